import Closed.Spec.Families
import Closed.Proof.Infinite.Marking

/-!
# The infinite m-bonacci word

The morphism `1 ↦ 12, 2 ↦ 13, …, m ↦ 1` marks each letter with `1`. Here `m ≥ 3`: for `m = 2`, the
Fibonacci words, the last letters behave differently.
-/

namespace Closed.Bonacci

def letter (m : Nat) : Nat → Nat := limit (bonacci m)

def morphism (m c : Nat) : List Nat := if c < m then [1, c + 1] else [1]

def start (m : Nat) : Nat → Nat := blockStart (morphism m) (letter m)

theorem sumT_succ (m n : Nat) : sumT m (n + 1) = sumT m n + T m n := sumBelow_succ ..

variable {m n i : Nat} (hm : 3 ≤ m)
include hm

/-- How the remainder and the quotient by `m` move on, in a form that `omega` can use. -/
theorem succ_mod_div (n : Nat) :
    n % m + 1 < m ∧ (n + 1) % m = n % m + 1 ∧ (n + 1) / m = n / m ∨
      n % m + 1 = m ∧ (n + 1) % m = 0 ∧ (n + 1) / m = n / m + 1 := by
  have pos : 0 < m := by omega
  have := Nat.mod_lt n pos
  have := Nat.mod_add_div n m
  by_cases n % m + 1 < m
  · exact .inl ⟨‹_›, ((Nat.div_mod_unique pos).2 (by omega)).symm⟩
  · exact .inr ⟨by omega, ((Nat.div_mod_unique pos).2 (by rw [Nat.mul_succ]; omega)).symm⟩

private theorem grows (n : Nat) : ∃ c rest, bonacci m (n + 1) = bonacci m n ++ c :: rest := by
  induction n with
  | zero => exact ⟨2, [], by simp [bonacci]; omega⟩
  | succ n ih =>
    obtain ⟨c, rest, e⟩ := ih
    have image : bonacci m (n + 1 + 1)
        = bonacci m (n + 1) ++ (morphism m c ++ rest.flatMap (morphism m)) :=
      (congrArg (List.flatMap (morphism m)) e).trans List.flatMap_append
    rw [image, morphism]
    split <;> exact ⟨_, _, rfl⟩

theorem T_lt_succ (n : Nat) : T m n < T m (n + 1) := by
  obtain ⟨c, rest, e⟩ := grows hm n
  simp [T, e]

theorem lt_T (n : Nat) : n < T m n := by
  induction n with
  | zero => exact Nat.one_pos
  | succ n ih => have := T_lt_succ hm n; omega

theorem bonacci_eq (n : Nat) : bonacci m n = initial (letter m) (T m n) :=
  (initial_limit (fun n => have ⟨_, _, e⟩ := grows hm n; ⟨_, e.symm⟩) (lt_T hm) n).symm

theorem start_T (n : Nat) : start m (T m n) = T m (n + 1) := by
  rw [start, blockStart, ← bonacci_eq hm]
  rfl

theorem letter_range (i : Nat) : 1 ≤ letter m i ∧ letter m i ≤ m := by
  have all (n : Nat) : ∀ c ∈ bonacci m n, 1 ≤ c ∧ c ≤ m := by
    cases n <;> simp only [bonacci, List.mem_flatMap] <;> grind
  refine all i _ ?_
  rw [bonacci_eq hm]
  exact List.mem_map_of_mem (List.mem_range.2 (lt_T hm i))

private theorem getElem?_morphism (i t : Nat) (ht : t < (morphism m (letter m i)).length) :
    (morphism m (letter m i))[t]? = some (letter m (start m i + t)) :=
  getElem?_block (fun i => ⟨T m i, T m (i + 1), lt_T hm i, by
    rw [← bonacci_eq hm, ← bonacci_eq hm]; rfl⟩) i t ht

theorem letter_start (i : Nat) : letter m (start m i) = 1 := by
  have := getElem?_morphism hm i 0
  unfold morphism at this
  grind

theorem block (i : Nat) :
    1 ≤ letter m i ∧ letter m i < m ∧ start m (i + 1) = start m i + 2 ∧
        letter m (start m i + 1) = letter m i + 1 ∨
      letter m i = m ∧ start m (i + 1) = start m i + 1 ∧ letter m (start m i + 1) = 1 := by
  have := letter_range hm i
  have := getElem?_morphism hm i 1
  have := letter_start hm (i + 1)
  have : start m (i + 1) = start m i + _ := blockStart_succ _
  unfold morphism at *
  grind

theorem marking : Marking (letter m) (letter m) 1 (start m) where
  zero := rfl
  head := letter_start hm
  code i j := by have := block hm i; have := block hm j; omega
  step i := by have := block hm i; omega

theorem start_one : start m 1 = 2 := by
  have : letter m 0 = 1 := rfl
  have : start m 0 = 0 := rfl
  have := block hm 0
  simp only [Nat.zero_add] at this
  omega

theorem one_of_two (i : Nat) : letter m i = 1 ∨ letter m (i + 1) = 1 := by
  obtain ⟨j, rfl | ⟨rfl, _⟩⟩ := (marking hm).position i
  · exact .inl (letter_start hm j)
  · have := block hm j
    exact .inr (show start m (j + 1) = start m j + 1 + 1 by omega ▸ letter_start hm (j + 1))

/-! ## How the words end -/

/-- The last letter runs through `1, …, m` in turn. Before it stands `1`, or `2` if it is `1`. -/
theorem ending (n : Nat) : letter m (T m n - 1) = n % m + 1 ∧
    (0 < n → letter m (T m n - 2) = if n % m = 0 then 2 else 1) := by
  induction n with
  | zero => exact ⟨by rw [Nat.zero_mod]; rfl, nofun⟩
  | succ n ih =>
    have := lt_T hm n
    have := succ_mod_div hm n
    have step := block hm (T m n - 1)
    rw [Nat.sub_add_cancel (by omega), start_T hm] at step
    have := letter_start hm (T m n - 1)
    by_cases n % m + 1 < m
    · rw [show T m (n + 1) - 1 = start m (T m n - 1) + 1 by omega,
        show T m (n + 1) - 2 = start m (T m n - 1) by omega, if_neg (by omega)]
      omega
    · have := Nat.mod_le n m
      have before := ih.2 (by omega)
      rw [if_neg (by omega)] at before
      have := block hm (T m n - 2)
      rw [show T m (n + 1) - 1 = start m (T m n - 1) by omega,
        show T m (n + 1) - 2 = start m (T m n - 1) - 1 by omega, (marking hm).last (by omega),
        if_pos (by omega), show T m n - 1 - 1 = T m n - 2 from rfl]
      omega

theorem last_differs (pos : 0 < n) : letter m (T m n - 2) ≠ letter m (T m n - 1) := by
  have ends := ending hm n
  rw [ends.1, ends.2 pos]
  split <;> omega

/-- The last block of the word before, and whether it is long. -/
theorem start_last (n : Nat) :
    (n + 1) % m ≠ 0 ∧ T m (n + 1) = start m (T m n - 1) + 2 ∨
      (n + 1) % m = 0 ∧ T m (n + 1) = start m (T m n - 1) + 1 := by
  have := succ_mod_div hm n
  have := (ending hm n).1
  have step := block hm (T m n - 1)
  rw [Nat.sub_add_cancel (by have := lt_T hm n; omega), start_T hm] at step
  omega

/-- Unless the word ends with `1`, the `1` before its last letter is lone. -/
theorem isLone_before_last (h : n % m ≠ 0) : IsLone (letter m) (T m n - 2) := by
  obtain ⟨n, rfl⟩ : ∃ k, n = k + 1 := ⟨n - 1, by have := Nat.mod_le n m; omega⟩
  have := lt_T hm (n + 1)
  refine ⟨?_, show T m (n + 1) - 1 = T m (n + 1) - 2 + 1 by omega ▸ last_differs hm (by omega)⟩
  rw [show T m (n + 1) - 2 = start m (T m n - 1) by have := start_last hm n; omega]
  rcases Nat.eq_zero_or_pos n with rfl | pos
  · exact .inl rfl
  · have := lt_T hm n
    have before := (ending hm n).2 pos
    have := block hm (T m n - 2)
    right
    rw [Nat.add_sub_cancel, letter_start hm, (marking hm).last (by omega),
      show T m n - 1 - 1 = T m n - 2 from rfl]
    split at before <;> omega

end Closed.Bonacci
