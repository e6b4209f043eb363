import Closed.Proof.Bonacci.Word

/-!
# Every pair is a lone letter, lifted some times

After `k` lifts the pair `i`, `i + 1` has a border of `sumT m k` letters, and its distance is the
length of the k-th image of the letter at `i`. Comparing the two tells which pairs are runs.
-/

namespace Closed.Bonacci

/-- Where the k-th image of the letter at `i` starts. -/
def lift (m : Nat) : Nat → Nat → Nat
  | 0, i => i
  | k + 1, i => start m (lift m k i)

/-- The length of the k-th image of the letter `c`. -/
def width (m : Nat) : Nat → Nat → Nat
  | 0, _ => 1
  | k + 1, c => width m k 1 + if c < m then width m k (c + 1) else 0

variable {m k n i j c d : Nat}

theorem lift_succ (k i : Nat) : lift m (k + 1) i = lift m k (start m i) := by
  induction k with
  | zero => rfl
  | succ k ih => exact congrArg (start m) ih

theorem width_pos (k c : Nat) : 0 < width m k c := by
  induction k generalizing c with
  | zero => exact Nat.one_pos
  | succ k ih => exact Nat.add_pos_left (ih 1) _

/-- A larger letter has a shorter image, strictly so once it has passed `m`. -/
theorem width_le (lt : c < d) (le : d ≤ m) :
    width m k d ≤ width m k c ∧ (m < d + k → width m k d < width m k c) := by
  induction k generalizing c d with
  | zero => simp [width, le]
  | succ k ih =>
    have := @ih (c + 1) (d + 1)
    have := width_pos (m := m) k (c + 1)
    rw [width, width, if_pos (c := c < m) (by omega)]
    split <;> omega

variable (hm : 3 ≤ m)
include hm

theorem lift_le_iff (k i j : Nat) : lift m k i ≤ lift m k j ↔ i ≤ j := by
  induction k with
  | zero => rfl
  | succ k ih => rw [lift, lift, (marking hm).le_iff, ih]

theorem lift_T (k n : Nat) : lift m k (T m n) = T m (n + k) := by
  induction k with
  | zero => rfl
  | succ k ih => rw [lift, ih, start_T hm]; rfl

theorem lift_add_one (k i : Nat) : lift m k (i + 1) = lift m k i + width m k (letter m i) := by
  induction k generalizing i with
  | zero => rfl
  | succ k ih =>
    rw [lift_succ, lift_succ, width]
    rcases block hm i with ⟨-, long, e, second⟩ | ⟨short, e, -⟩
    · rw [e, ih, ih, second, letter_start hm, if_pos long, Nat.add_assoc]
    · rw [e, ih, letter_start hm, if_neg (by omega)]; rfl

theorem width_one (k : Nat) : width m k 1 = T m k := by
  have zero (k : Nat) : lift m k 0 = 0 := by
    induction k with
    | zero => rfl
    | succ k ih => exact congrArg (start m) ih
  have e : lift m k (T m 0) = lift m k 0 + width m k 1 := lift_add_one hm k 0
  rw [lift_T hm, zero, Nat.zero_add] at e
  omega

/-- The border reaches the distance once the letter has passed `m`. -/
theorem width_le_sumT_iff (le : c ≤ m) : width m k c ≤ sumT m k ↔ m < c + k := by
  induction k generalizing c with
  | zero => simp [width, sumT, le]
  | succ k ih =>
    have := @ih (c + 1)
    rw [width, sumT_succ, width_one hm]
    split <;> omega

/-- Every k-th image starts with the same `sumT m k` letters, if what follows it is counted in. -/
theorem same_lift (k : Nat) : start m (sumT m k) + 1 = sumT m (k + 1) ∧
    ∀ i, Same (letter m) 0 (lift m k i) (sumT m k) := by
  induction k with
  | zero => exact ⟨rfl, fun _ => same_zero⟩
  | succ k ih =>
    refine ⟨?_, fun i => ((marking hm).same_iff (i := 0) (.inl ?_)).2 (ih.2 i)⟩
    · have shift := (marking hm).shift (ih.2 (T m 0))
      rw [lift_T hm, Nat.zero_add, Nat.zero_add, start_T hm, (marking hm).zero,
        Nat.add_comm (T m k), ← sumT_succ] at shift
      rw [sumT_succ m (k + 1)]
      omega
    · simpa [(marking hm).zero] using ih.1.symm

theorem lift_of_isLone (lone : IsLone (letter m) i) (k : Nat) :
    DiffersBefore (letter m) (lift m k i) (lift m k (i + 1)) ∧
      Recurs (letter m) (lift m k i) (lift m k (i + 1)) (sumT m k) ∧
      letter m (lift m k i + sumT m k) ≠ letter m (lift m k (i + 1) + sumT m k) := by
  induction k with
  | zero => exact ⟨lone.1, recurs_zero.2 rfl, lone.2⟩
  | succ k ih =>
    have e (i : Nat) :
        start m (lift m k i) + sumT m (k + 1) = start m (lift m k i + sumT m k) + 1 := by
      have shift := (marking hm).shift ((same_lift hm k).2 i)
      have := (same_lift hm k).1
      rw [(marking hm).zero, Nat.zero_add] at shift
      omega
    refine ⟨((marking hm).differsBefore_iff ih.2.1.lt).2 ih.1,
      ((marking hm).recurs_iff (.inl (e i))).2 ih.2.1, ?_⟩
    rw [lift, lift, e, e, Ne, (marking hm).code]
    exact ih.2.2

/-- If its two letters differ, a pair is a lone letter. If not, it is the lift of another. -/
theorem exists_lift {I J L : Nat} (left : DiffersBefore (letter m) I J)
    (recurs : Recurs (letter m) I J L) :
    ∃ k i, IsLone (letter m) i ∧ lift m k i = I ∧ lift m k (i + 1) = J := by
  induction J using Nat.strongRecOn generalizing I L with
  | _ J ih =>
    by_cases e : letter m I = letter m J
    · have longer : Recurs (letter m) I J (max L 1) := recurs.extend (by omega) fun t _ => by
        by_cases t < L
        · exact recurs.same t ‹_›
        · rwa [show t = 0 by omega]
      obtain ⟨i, j, rfl, rfl⟩ := (marking hm).exists_of_differsBefore left e
      obtain ⟨l, tells⟩ := (marking hm).exists_tells (L := max L 1) i (by omega)
      have below := ((marking hm).recurs_iff tells).1 longer
      have := (marking hm).add_le (i := 1) (j := j) (by have := below.lt; omega)
      have := start_one hm
      obtain ⟨k, i, lone, rfl, rfl⟩ :=
        ih j (by omega) (((marking hm).differsBefore_iff below.lt).1 left) below
      exact ⟨k + 1, i, lone, rfl, rfl⟩
    · obtain rfl : L = 0 := Nat.eq_zero_of_not_pos fun pos => e (recurs.same 0 pos)
      obtain rfl := recurs_zero.1 recurs
      exact ⟨0, I, ⟨left, e⟩, rfl, rfl⟩

/-- The length of the border tells the number of lifts. -/
theorem lift_injective {l : Nat} (hi : IsLone (letter m) i) (hj : IsLone (letter m) j)
    (first : lift m k i = lift m l j) (second : lift m k (i + 1) = lift m l (j + 1)) :
    k = l ∧ i = j := by
  have mono {a b : Nat} (lt : a < b) : sumT m a < sumT m b := by
    induction lt with
    | refl => have := lt_T hm a; rw [sumT_succ]; omega
    | step _ ih => rw [sumT_succ]; omega
  obtain ⟨-, recurs, differ⟩ := lift_of_isLone hm hi k
  obtain ⟨-, recurs', differ'⟩ := lift_of_isLone hm hj l
  rw [first, second] at recurs differ
  obtain rfl : k = l := by
    have := mt (fun lt => recurs.same _ (mono lt)) differ'
    have := mt (fun lt => recurs'.same _ (mono lt)) differ
    omega
  exact ⟨rfl, by simpa only [Nat.le_antisymm_iff, lift_le_iff hm] using first⟩

/-- The lone letter at `i` in the word of index `r` is, after `k` lifts, a run of that word's k-th
image. The `1` before the last letter never is: the word ends before its square does. -/
def LiftsToRun (m k r i : Nat) : Prop :=
  IsLone (letter m) i ∧ m < letter m i + k ∧ ¬ (i + 2 = T m r ∧ letter m i = 1)

omit hm in
instance {r : Nat} : DecidablePred (LiftsToRun m k r) := fun _ => by
  unfold LiftsToRun; infer_instance

private theorem square_fits {r : Nat} (lone : IsLone (letter m) i) (long : m < letter m i + k) :
    lift m k (i + 1) + width m k (letter m i) ≤ lift m k (T m r) ↔
      i < T m r - 1 ∧ ¬ (i + 2 = T m r ∧ letter m i = 1) := by
  have widest (j : Nat) : width m k (letter m j) ≤ width m k 1 := by
    have := letter_range hm j
    rcases Nat.eq_or_lt_of_le this.1 with e | lt
    · exact e ▸ Nat.le_refl _
    · exact (width_le lt this.2).1
  have := widest i
  have := width_pos (m := m) k (letter m i)
  have step := lift_add_one hm k (i + 1)
  rcases Nat.lt_trichotomy (i + 2) (T m r) with inner | last | outer
  · have := (lift_le_iff hm k (i + 1 + 1 + 1) (T m r)).2 inner
    have next := lift_add_one hm k (i + 1 + 1)
    rcases one_of_two hm (i + 1) with one | one
    · rw [one] at step; omega
    · rw [one] at next; omega
  · rw [← last, step]
    have := lone.2
    have range := letter_range hm (i + 1)
    rcases one_of_two hm i with one | one
    · have := (width_le (k := k) (c := 1) (by omega) range.2).2 (by omega)
      rw [one]; omega
    · rw [one]; omega
  · have := (lift_le_iff hm k (T m r) (i + 1)).2 (by omega)
    omega

theorem isRunPair_iff {I J : Nat} :
    IsPair (letter m) (J - I) (T m n) I J ↔ ∃ k i, k < n ∧ i < T m (n - k) - 1 ∧
      LiftsToRun m k (n - k) i ∧ lift m k i = I ∧ lift m k (i + 1) = J := by
  constructor
  · rintro ⟨left, L, long, bound, recurs⟩
    obtain ⟨k, i, lone, rfl, rfl⟩ := exists_lift hm left recurs
    have := lift_add_one hm k i
    have := mt (recurs.same _) (lift_of_isLone hm lone k).2.2
    have passed := (width_le_sumT_iff hm (k := k) (letter_range hm i).2).1 (by omega)
    have lt : k < n := Nat.lt_of_not_le fun le => by
      have := (lift_le_iff hm n (T m 0) (T m (k - n))).2 (Nat.zero_lt_of_lt (lt_T hm _))
      have := (lift_le_iff hm k (T m 0) (i + 1)).2 (Nat.succ_pos i)
      have := width_pos (m := m) k (letter m i)
      simp only [lift_T hm, Nat.zero_add, Nat.sub_add_cancel le] at *
      omega
    have fits := (square_fits hm (r := n - k) lone passed).1
      (by rw [lift_T hm, Nat.sub_add_cancel (by omega)]; omega)
    exact ⟨k, i, lt, fits.1, ⟨lone, passed, fits.2⟩, rfl, rfl⟩
  · rintro ⟨k, i, _, inside, ⟨lone, passed, whole⟩, rfl, rfl⟩
    have := lift_add_one hm k i
    have := (width_le_sumT_iff hm (letter_range hm i).2).2 passed
    have fits := (square_fits hm lone passed).2 ⟨inside, whole⟩
    rw [lift_T hm, Nat.sub_add_cancel (by omega)] at fits
    obtain ⟨left, recurs, -⟩ := lift_of_isLone hm lone k
    exact ⟨left, _, Nat.le_refl _, by omega, recurs.shorten (by omega)⟩

end Closed.Bonacci
