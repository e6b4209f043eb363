import Closed.Proof.Bonacci.Lifts
import Closed.Proof.Bonacci.Total

/-!
# The runs of an m-bonacci word

The runs of the word of index `n` are the lone letters of the words of index `n - k` that `k` lifts
turn into runs. One more lift admits one more letter at each of the first `m` levels, so the sum
over `k` grows by a number that is easy to count.
-/

namespace Closed.Bonacci

def runsFrom (m k r : Nat) : Nat := countBelow (LiftsToRun m k r) (T m r - 1)

/-- The runs that come from the words of index `n` down to 1, the first of them by `k` lifts. -/
def runsFromAll (m k n : Nat) : Nat := sumBelow (fun j => runsFrom m (k + j) (n - j)) n

/-- The number of letters `c` before the last letter of the word of index `r`. -/
def occurrences (m c r : Nat) : Nat := countBelow (letter m · = c) (T m r - 1)

variable {m k n r c : Nat}

theorem runsFromAll_succ :
    runsFromAll m k (n + 1) = runsFrom m k (n + 1) + runsFromAll m (k + 1) n := by
  simp [runsFromAll, sumBelow_succ_left, Nat.add_assoc, Nat.add_comm 1]

variable (hm : 3 ≤ m)
include hm

theorem runCount_eq (n : Nat) : runCount (bonacci m n) = runsFromAll m 0 n := by
  have runs := card_runs (letter m) (T m n)
  rw [← bonacci_eq hm] at runs
  refine runs.unique ((card_sumBelow (fun _ => card_countBelow ..) n).image
    (fun s => (lift m s.1 s.2, lift m s.1 (s.2 + 1))) (fun s t hs ht e => ?_) fun s => ?_)
  · exact Prod.ext_iff.2
      (lift_injective hm hs.2.2.1 ht.2.2.1 (Prod.ext_iff.1 e).1 (Prod.ext_iff.1 e).2)
  · simp only [isRunPair_iff hm, Prod.exists, Prod.ext_iff, Nat.zero_add, and_assoc]

/-! ## Counting letters -/

theorem letter_le {i : Nat} (inside : i < T m n - 1) : letter m i ≤ n := by
  induction n generalizing i with
  | zero => exact absurd inside (Nat.not_lt_zero i)
  | succ n ih =>
    obtain ⟨j, rfl | ⟨rfl, _⟩⟩ := (marking hm).position i
    · have := letter_start hm j; omega
    · have := block hm j
      have := (marking hm).lt_iff (j + 1) (T m n)
      have := start_T hm n
      have := @ih j
      omega

theorem occurrences_succ (range : 1 ≤ c ∧ c < m) :
    occurrences m (c + 1) (r + 1) = occurrences m c r := by
  refine (card_countBelow ..).unique
    ((card_countBelow ..).image (start m · + 1) (by simp [(marking hm).inj]) fun I => ?_)
  have := start_T hm r
  constructor
  · intro h
    obtain ⟨j, rfl | ⟨rfl, _⟩⟩ := (marking hm).position I
    · have := letter_start hm j; omega
    · have := block hm j
      have := (marking hm).lt_iff (j + 1) (T m r)
      exact ⟨j, by omega, rfl⟩
  · rintro ⟨j, _, rfl⟩
    have := block hm j
    have := (marking hm).lt_iff (j + 1) (T m r)
    omega

theorem occurrences_one (r : Nat) :
    occurrences m 1 (r + 1) + (if (r + 1) % m = 0 then 1 else 0) = T m r := by
  have marks (i : Nat) : countBelow (letter m · = 1) (start m i) = i := by
    induction i with
    | zero => rfl
    | succ i ih =>
      rcases block hm i with ⟨_, -, e, second⟩ | ⟨-, e, -⟩
      · simp [e, countBelow_succ, ih, letter_start hm, second]; omega
      · simp [e, countBelow_succ, ih, letter_start hm]
  have split := countBelow_succ (letter m · = 1) (T m (r + 1) - 1)
  rw [(ending hm _).1, Nat.sub_add_cancel (by have := lt_T hm (r + 1); omega)] at split
  have all := marks (T m r)
  rw [start_T hm, split] at all
  simpa [occurrences] using all

/-! ## One more lift -/

theorem runsFromAll_eq_zero (few : k + n ≤ m) : runsFromAll m k n = 0 := by
  induction n generalizing k with
  | zero => rfl
  | succ n ih =>
    rw [runsFromAll_succ, ih (by omega)]
    refine (card_countBelow ..).unique ⟨[], .nil, fun i => ⟨nofun, fun ⟨inside, _, run⟩ => ?_⟩, rfl⟩
    have := letter_le hm inside
    omega

theorem runsFrom_zero : runsFrom m 0 r = 0 :=
  (card_countBelow ..).unique
    ⟨[], by simpa using fun i _ run => by have := letter_range hm i; have := run.2.1; omega⟩

private theorem liftsToRun_iff {i : Nat} (few : k < m) :
    LiftsToRun m k r i ↔ m < letter m i + k :=
  ⟨(·.2.1), fun h => ⟨(marking hm).isLone_of_ne (by omega), h, by omega⟩⟩

theorem runsFrom_succ (e : k + c = m) (other : 2 ≤ c) :
    runsFrom m (k + 1) r = runsFrom m k r + occurrences m c r := by
  have old := @liftsToRun_iff m k r hm
  have new := @liftsToRun_iff m (k + 1) r hm
  exact (card_countBelow ..).unique
    (((card_countBelow ..).union (card_countBelow ..) (by grind)).congr (by grind))

/-- After `m - 1` lifts every letter but `1` is a run. -/
theorem runsFrom_pred (e : k + 1 = m) : runsFrom m k r + occurrences m 1 r = T m r - 1 := by
  have run := @liftsToRun_iff m k r hm
  have range := letter_range hm
  refine ((card_countBelow ..).union (card_countBelow ..) (by grind)).unique
    ⟨List.range (T m r - 1), List.nodup_range, by grind, by simp⟩

/-- After `m` lifts or more every lone letter is a run, but for a `1` before the last letter. -/
theorem runsFrom_of_le (many : m ≤ k) (pos : 0 < r) :
    runsFrom m k r + (if r % m ≠ 0 then 1 else 0) = lone m r := by
  have := lt_T hm r
  have := (ending hm r).2 pos
  have := isLone_before_last hm (n := r)
  refine (((card_countBelow ..).union (card_single (T m r - 2) _) fun i => ?_).congr
    fun i => ?_).unique (card_countBelow ..)
  all_goals
    have := letter_range hm i
    unfold LiftsToRun
    grind

theorem runsFromAll_stable (many : m ≤ k) : runsFromAll m (k + 1) n = runsFromAll m k n := by
  induction n generalizing k with
  | zero => rfl
  | succ n ih =>
    have := runsFrom_of_le hm many n.succ_pos
    have := runsFrom_of_le hm (k := k + 1) (by omega) n.succ_pos
    rw [runsFromAll_succ, runsFromAll_succ, ih (by omega)]
    simp only [Nat.succ_eq_add_one] at *
    omega

/-- One more lift admits the letter `c + 1` in the word of index `r + c + 1`, then `c` in the word
before, and so on. These are equally many, except that of the `1`s only the lone ones count. -/
theorem runsFromAll_step (e : k + c + 1 = m) :
    runsFromAll m (k + 1) (r + c + 1) + runsFrom m (m - 1) (r + 1)
      = runsFromAll m k (r + c + 1) + c * occurrences m 1 (r + 1) + runsFrom m m (r + 1) := by
  have equal (c : Nat) (lt : c < m) :
      occurrences m (c + 1) (r + c + 1) = occurrences m 1 (r + 1) := by
    induction c with
    | zero => rfl
    | succ c ih => exact (occurrences_succ hm (by omega)).trans (ih (by omega))
  induction c generalizing k with
  | zero =>
    rw [runsFromAll_succ, runsFromAll_succ, runsFromAll_stable hm (k := k + 1) (by omega),
      show m - 1 = k by omega, show k + 1 = m from e]
    omega
  | succ c ih =>
    have := @ih (k + 1) (by omega)
    rw [runsFromAll_succ, runsFromAll_succ (k := k),
      runsFrom_succ hm (c := c + 1 + 1) (by omega) (by omega), equal _ (by omega), Nat.succ_mul,
      ← Nat.add_assoc r]
    omega

theorem run_count (r : Nat) :
    runCount (bonacci m (r + m)) + 2 + r + (m - 3) * (r / m) = (m - 2) * sumT m r + 2 * T m r := by
  rw [runCount_eq hm]
  induction r with
  | zero => rw [runsFromAll_eq_zero hm (by omega), Nat.zero_div]; rfl
  | succ r ih =>
    have step := runsFromAll_step hm (k := 0) (c := m - 1) (r := r) (by omega)
    rw [show r + (m - 1) + 1 = r + m by omega] at step
    rw [Nat.add_right_comm r, runsFromAll_succ, runsFrom_zero hm, sumT_succ]
    have pred := runsFrom_pred hm (k := m - 1) (r := r + 1) (by omega)
    have many := runsFrom_of_le hm (r := r + 1) (Nat.le_refl m) (by omega)
    have lones := lone_succ hm r
    have := lt_T hm (r + 1)
    have ones := occurrences_one hm r
    have scaled := congrArg ((m - 3) * ·) ones
    have : (m - 1) * occurrences m 1 (r + 1) = (m - 3 + 2) * occurrences m 1 (r + 1) := by
      rw [show m - 1 = m - 3 + 2 by omega]
    rw [show m - 2 = m - 3 + 1 by omega] at ih ⊢
    rcases succ_mod_div hm r with ⟨-, rest, turns⟩ | ⟨-, rest, turns⟩
    all_goals
      simp [rest, turns, Nat.mul_add, Nat.add_mul] at many lones ones scaled this ih step ⊢
      omega

omit hm in
theorem counts : Statement.bonacci_counts := by
  rintro m r n hm rfl
  have singletons := lone_succ hm (r + m - 1)
  rw [Nat.sub_add_cancel (by omega), ← singletonCount_eq hm] at singletons
  exact ⟨singletons, run_count hm r, total_count hm (by omega), (countSpans_isMCS _).symm⟩

end Closed.Bonacci
