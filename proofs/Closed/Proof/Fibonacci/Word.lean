import Closed.Proof.Infinite.Marking

/-!
# The infinite Fibonacci word

Every `f_n` with `n ≥ 1` is a prefix of one infinite word, `letter`, which the morphism
`1 ↦ 10, 0 ↦ 1` maps to itself. The block of letter `i` starts at `start i`.
-/

namespace Closed.Fibonacci

variable {n k : Nat}

/-! ## Lengths -/

theorem F_add_two (n : Nat) : F (n + 2) = F (n + 1) + F n := by simp [F, fibWord]

theorem F_eq (h : 2 ≤ n) : F n = F (n - 1) + F (n - 2) := by
  obtain ⟨n, rfl⟩ := Nat.exists_eq_add_of_le' h
  exact F_add_two n

theorem F_pos : ∀ n, 0 < F n
  | 0 | 1 => by decide
  | n + 2 => by have := F_pos n; rw [F_add_two]; omega

theorem F_mono (h : k ≤ n) : F k ≤ F n := by
  induction h with
  | refl => omega
  | @step n _ ih =>
    cases n with
    | zero => exact ih
    | succ n => rw [F_add_two]; omega

theorem le_F : ∀ n, n ≤ F n
  | 0 | 1 => by decide
  | n + 2 => by have := le_F (n + 1); have := F_pos n; rw [F_add_two]; omega

theorem lt_of_F_lt (h : F k < F n) : k < n :=
  Nat.lt_of_not_le fun le => Nat.not_le_of_lt h (F_mono le)

theorem F_small : F 1 = 1 ∧ F 2 = 2 ∧ F 3 = 3 ∧ F 4 = 5 ∧ F 5 = 8 ∧ F 6 = 13 := by decide

/-! ## The morphism -/

def letter : Nat → Nat := limit fun n => fibWord (n + 1)

def morphism (c : Nat) : List Nat := if c = 0 then [1] else [1, 0]

def start : Nat → Nat := blockStart morphism letter

theorem fibWord_eq (h : 1 ≤ n) : fibWord n = initial letter (F n) := by
  obtain ⟨n, rfl⟩ := Nat.exists_eq_add_of_le' h
  exact (initial_limit (word := fun n => fibWord (n + 1)) (fun _ => List.prefix_append ..)
    (fun n => le_F (n + 1)) n).symm

theorem central_eq (h : 1 ≤ n) : central n = initial letter (F n - 2) := by
  rw [central, fibWord_eq h, take_initial (by omega)]

theorem flatMap_fibWord : ∀ n, (fibWord n).flatMap morphism = fibWord (n + 1)
  | 0 | 1 => rfl
  | n + 2 => by
    rw [fibWord, List.flatMap_append, flatMap_fibWord (n + 1), flatMap_fibWord n]
    rfl

theorem letter_le_one (i : Nat) : letter i ≤ 1 := by
  have binary (n : Nat) : ∀ c ∈ fibWord n, c ≤ 1 := by
    fun_induction fibWord n <;> grind
  refine binary (i + 1) _ ?_
  rw [fibWord_eq (by omega)]
  exact List.mem_map_of_mem (List.mem_range.2 (le_F (i + 1)))

theorem start_F (h : 1 ≤ n) : start (F n) = F (n + 1) := by
  rw [start, blockStart, ← fibWord_eq h, flatMap_fibWord, F]

private theorem getElem?_morphism (i t : Nat) (ht : t < (morphism (letter i)).length) :
    (morphism (letter i))[t]? = some (letter (start i + t)) :=
  getElem?_block (fun i => ⟨F (i + 1), F (i + 2), le_F (i + 1), by
    rw [← fibWord_eq (by omega), flatMap_fibWord, fibWord_eq (by omega)]⟩) i t ht

theorem letter_start (i : Nat) : letter (start i) = 1 := by
  have := getElem?_morphism i 0
  unfold morphism at this
  grind

theorem start_succ (i : Nat) : start (i + 1) = start i + 1 + letter i := by
  have := letter_le_one i
  rw [start, blockStart_succ, morphism]
  grind

theorem letter_start_succ (i : Nat) : letter (start i + 1) + letter i = 1 := by
  have := letter_le_one i
  have := getElem?_morphism i 1
  have := letter_start (i + 1)
  rw [start_succ] at this
  unfold morphism at *
  grind

theorem marking : Marking letter letter 1 start where
  zero := rfl
  head := letter_start
  code i j := by have := letter_start_succ i; have := letter_start_succ j; omega
  step i := by have := letter_start_succ i; have := start_succ i; omega

theorem lt_start {i : Nat} (pos : 0 < i) : i < start i := by
  have := marking.add_le (i := 1) pos
  have : start 1 = 2 := by decide
  omega

/-! ## How `f_n` ends -/

/-- `f_k` is a suffix of `f_n` if their indices have the same parity. -/
theorem same_suffix (pos : 1 ≤ k) (le : k ≤ n) (parity : k % 2 = n % 2) :
    Same letter 0 (F n - F k) (F k) := by
  have suffix (d : Nat) : fibWord k <:+ fibWord (k + 2 * d) := by
    induction d with
    | zero => exact List.suffix_rfl
    | succ d ih => exact ih.trans (List.suffix_append ..)
  have drop := List.suffix_iff_eq_drop.1 (suffix ((n - k) / 2))
  rw [show k + 2 * ((n - k) / 2) = n by omega] at drop
  refine (occursAt_initial (n := F n)).1 ?_ |>.2
  rw [← fibWord_eq pos, ← fibWord_eq (by omega)]
  have := F_mono le
  exact ⟨by unfold F at *; omega, by rw [slice, F, F, ← drop, List.take_length]⟩

/-- `f_n` ends with `101` for odd `n` and with `110` for even `n`. -/
theorem ending (h : 3 ≤ n) :
    letter (F n - 3) = 1 ∧ letter (F n - 2) + n % 2 = 1 ∧ letter (F n - 1) = n % 2 := by
  have := F_small
  rcases Nat.mod_two_eq_zero_or_one n with parity | parity
  · have suffix := same_suffix (k := 4) (n := n) (by omega) (by omega) (by omega)
    have := F_mono (k := 4) (n := n) (by omega)
    rw [← suffix.get_at 2 (F n - 3), ← suffix.get_at 3 (F n - 2), ← suffix.get_at 4 (F n - 1),
      parity]
    decide
  · have suffix := same_suffix (k := 3) (n := n) (by omega) (by omega) (by omega)
    have := F_mono h
    rw [← suffix.get_at 0 (F n - 3), ← suffix.get_at 1 (F n - 2), ← suffix.get_at 2 (F n - 1),
      parity]
    decide

theorem start_last (h : 3 ≤ n) : start (F n - 1) + 1 + n % 2 = F (n + 1) := by
  rw [← start_F (by omega), ← (ending h).2.2, ← start_succ, Nat.sub_add_cancel (F_pos n)]

/-- The image of `p_n`, with one more `1`, is `p_(n+1)`. -/
theorem start_central (h : 2 ≤ n) : start (F n - 2) + 3 = F (n + 1) := by
  rcases Nat.eq_or_lt_of_le h with rfl | h
  · decide
  · have := start_last h
    have := ending h
    have := le_F n
    have step := start_succ (F n - 2)
    rw [show F n - 2 + 1 = F n - 1 by omega] at step
    omega

end Closed.Fibonacci
