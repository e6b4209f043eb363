import Closed.Proof.Word.Kinds

/-!
# Infinite words and their prefixes

An infinite word is a function `x : Nat → α`. A family such as the Fibonacci words consists of
prefixes of one infinite word, and arguments about that word need no bounds. `Same` and `Recurs`
are `Agree` and `IsNext` without the bounds.
-/

namespace Closed

variable {α : Type} {x : Nat → α} {n i j j' k k' l m : Nat}

/-- The first `n` letters. -/
def initial (x : Nat → α) (n : Nat) : List α := (List.range n).map x

@[simp] theorem length_initial : (initial x n).length = n := by simp [initial]

theorem getElem?_initial : (initial x n)[i]? = if i < n then some (x i) else none := by
  unfold initial; grind

theorem initial_succ : initial x (n + 1) = initial x n ++ [x n] := by
  simp [initial, List.range_succ]

theorem take_initial (h : k ≤ n) : (initial x n).take k = initial x k := by
  simp [initial, ← List.map_take, List.take_range, Nat.min_eq_left h]

theorem initial_prefix (h : k ≤ n) : initial x k <+: initial x n :=
  take_initial h ▸ List.take_prefix ..

/-- The `k` letters at `i` are the `k` letters at `j`. -/
def Same (x : Nat → α) (i j k : Nat) : Prop := ∀ t < k, x (i + t) = x (j + t)

instance [DecidableEq α] : Decidable (Same x i j k) := by unfold Same; infer_instance

theorem Same.get_at (h : Same x i j k) (a b : Nat)
    (hab : i ≤ a ∧ a < i + k ∧ a + j = b + i := by omega) : x a = x b := by
  have := h (a - i) (by omega)
  rwa [show i + (a - i) = a by omega, show j + (a - i) = b by omega] at this

theorem Same.part (h : Same x i j k) (a b l : Nat)
    (hab : i ≤ a ∧ a + l ≤ i + k ∧ a + j = b + i := by omega) : Same x a b l :=
  fun _ _ => h.get_at _ _

theorem Same.refl : Same x i i k := fun _ _ => rfl

theorem Same.symm (h : Same x i j k) : Same x j i k := fun t ht => (h t ht).symm

theorem Same.trans (h : Same x i j k) (h' : Same x j m k) : Same x i m k :=
  fun t ht => (h t ht).trans (h' t ht)

@[simp] theorem same_zero : Same x i j 0 := nofun

theorem same_succ : Same x i j (k + 1) ↔ Same x i j k ∧ x (i + k) = x (j + k) :=
  Nat.forall_lt_succ_right

/-- `j` is the next occurrence after `i` of the `k` letters at `i`. -/
structure Recurs (x : Nat → α) (i j k : Nat) : Prop where
  lt : i < j
  same : Same x i j k
  first : ∀ m, i < m → m < j → ¬ Same x i m k

theorem recurs_zero : Recurs x i j 0 ↔ j = i + 1 := by
  refine ⟨fun h => ?_, fun _ => ⟨by omega, same_zero, by omega⟩⟩
  have := h.lt
  have := h.first (i + 1)
  simp at this
  omega

theorem Recurs.extend (h : Recurs x i j k) (hk : k ≤ k') (same : Same x i j k') : Recurs x i j k' :=
  ⟨h.lt, same, fun m h1 h2 h3 => h.first m h1 h2 (h3.part i m k)⟩

/-- A repeat at `i` and `j` cannot grow to the left. -/
def DiffersBefore (x : Nat → α) (i j : Nat) : Prop := i = 0 ∨ x (i - 1) ≠ x (j - 1)

instance [DecidableEq α] : Decidable (DiffersBefore x i j) := by
  unfold DiffersBefore; infer_instance

/-! ## From a prefix to the infinite word -/

theorem agree_initial : Agree (initial x n) i j k ↔ i + k ≤ n ∧ j + k ≤ n ∧ Same x i j k := by
  simp only [Agree, length_initial, getElem?_initial, Same]
  refine and_congr_right fun _ => and_congr_right fun _ => forall_congr' fun t => ?_
  grind

theorem isNext_initial : IsNext (initial x n) i j k ↔ j + k ≤ n ∧ Recurs x i j k := by
  constructor
  · rintro ⟨lt, agree, first⟩
    obtain ⟨_, bound, same⟩ := agree_initial.1 agree
    exact ⟨bound, lt, same, fun m h1 h2 h => first m h1 h2 (agree_initial.2 ⟨‹_›, by omega, h⟩)⟩
  · rintro ⟨bound, lt, same, first⟩
    exact ⟨lt, agree_initial.2 ⟨by omega, bound, same⟩,
      fun m h1 h2 h => first m h1 h2 (agree_initial.1 h).2.2⟩

/-- The first `j - i` letters of a run do not recur sooner than its border does. -/
theorem Recurs.shorten (h : Recurs x i j k) (long : j - i ≤ k) : Recurs x i j (j - i) := by
  have := h.lt
  refine ⟨h.lt, h.same.part _ _ _, fun m h1 h2 earlier => h.first m h1 h2 ?_⟩
  have spread := Agree.spread_period (w := initial x (j + k)) (i := i) (k := k) (p := j - i)
    (q := m - i) (agree_initial.2 ⟨by omega, by omega, h.same.part _ _ _⟩)
    (agree_initial.2 ⟨by omega, by omega, earlier.part _ _ _⟩) (by omega)
  exact (agree_initial.1 spread).2.2.part _ _ _

theorem differsBefore_initial (lt : i < j) (le : j ≤ n) :
    (i = 0 ∨ (initial x n)[i - 1]? ≠ (initial x n)[j - 1]?) ↔ DiffersBefore x i j := by
  simp only [getElem?_initial, DiffersBefore]
  grind

theorem differsAfter_initial (lt : i < j) (le : j + k ≤ n) :
    (initial x n)[i + k]? ≠ (initial x n)[j + k]? ↔ j + k = n ∨ x (i + k) ≠ x (j + k) := by
  simp only [getElem?_initial]
  grind

theorem slice_initial (h : Same x 0 i k) (le : i + k ≤ n) :
    slice (initial x n) i k = initial x k := by
  refine List.ext_getElem? fun t => ?_
  have := h t
  simp only [getElem?_slice, getElem?_initial]
  grind

theorem occursAt_initial :
    OccursAt (initial x k) (initial x n) i ↔ i + k ≤ n ∧ Same x 0 i k := by
  simp only [occursAt_iff, length_initial, getElem?_initial, Same]
  refine and_congr_right fun _ => forall_congr' fun t => ?_
  grind

theorem hasBorder_initial : HasBorder (initial x n) k ↔ k < n ∧ Same x 0 (n - k) k := by
  simp only [hasBorder_iff, length_initial, getElem?_initial, Same]
  refine and_congr_right fun _ => forall_congr' fun t => ?_
  grind

/-! ## The limit of a growing family -/

/-- The infinite word of which all of `word 0, word 1, …` are prefixes, if there is one. -/
def limit [Inhabited α] (word : Nat → List α) (i : Nat) : α := (word i)[i]!

theorem initial_limit [Inhabited α] {word : Nat → List α} (grows : ∀ n, word n <+: word (n + 1))
    (long : ∀ n, n < (word n).length) (n : Nat) :
    initial (limit word) (word n).length = word n := by
  have chain {a b : Nat} (h : a ≤ b) : word a <+: word b := by
    induction h with
    | refl => exact List.prefix_rfl
    | step _ ih => exact ih.trans (grows _)
  refine List.ext_getElem (by simp) fun i _ hi => ?_
  simp only [initial, List.getElem_map, List.getElem_range, limit, getElem!_pos (word i) i (long i)]
  rcases Nat.le_total i n with h | h
  · exact (chain h).getElem (long i)
  · exact ((chain h).getElem hi).symm

/-! ## Images under morphisms -/

/-- Where the image of letter `i` starts in the image of `x`. -/
def blockStart (φ : α → List α) (x : Nat → α) (i : Nat) : Nat := ((initial x i).flatMap φ).length

theorem blockStart_succ (φ : α → List α) :
    blockStart φ x (i + 1) = blockStart φ x i + (φ (x i)).length := by
  simp [blockStart, initial_succ]

/-- A morphism that erases no letter takes an infinite word to an infinite word. -/
theorem exists_flatMap_initial [Inhabited α] {φ : α → List α} (keeps : ∀ c, 0 < (φ c).length)
    (x : Nat → α) : ∃ y, ∀ n, (initial x n).flatMap φ = initial y (blockStart φ x n) := by
  have long (n : Nat) : n ≤ blockStart φ x n := by
    induction n with
    | zero => exact Nat.zero_le _
    | succ n ih => have := keeps (x n); rw [blockStart_succ]; omega
  refine ⟨limit fun n => (initial x (n + 1)).flatMap φ, fun n => ?_⟩
  cases n with
  | zero => rfl
  | succ n =>
    exact (initial_limit (word := fun n => (initial x (n + 1)).flatMap φ)
      (fun n => by simp [initial_succ (n := n + 1)]) (fun n => long (n + 1)) n).symm

/-- If `φ` maps ever longer prefixes of `x` to prefixes of `y`, then `y` is the image of `x`. -/
theorem getElem?_block {φ : α → List α} {y : Nat → α}
    (maps : ∀ i, ∃ n m, i < n ∧ (initial x n).flatMap φ = initial y m) (i t : Nat)
    (ht : t < (φ (x i)).length) : (φ (x i))[t]? = some (y (blockStart φ x i + t)) := by
  obtain ⟨n, m, lt, image⟩ := maps i
  obtain ⟨rest, split⟩ := initial_prefix (x := x) lt
  have := congrArg (·[blockStart φ x i + t]?) image
  simp only [← split, initial_succ, List.flatMap_append, List.append_assoc, blockStart,
    List.flatMap_singleton, getElem?_initial] at this
  rw [List.getElem?_append_right (by omega), Nat.add_sub_cancel_left,
    List.getElem?_append_left ht] at this
  unfold blockStart
  grind

end Closed
