import Closed.Proof.Fibonacci.Gapped

/-!
# The number of MCSs in `f_n`

Lemmas 6, 7 and 15 and Theorem 7. Singletons and gapped MCSs are counted through the lone letters.
The total follows from the morphism, and the runs are what is left.
-/

namespace Closed.Fibonacci

variable {n : Nat}

/-- There is no `00`, so of two blocks in a row at least one is long. -/
theorem start_add_two (i : Nat) : start i + 2 < start (i + 2) := by
  have := fun (zero : letter i = 0) => (marking.isLone_of_ne (I := i) (by omega)).2
  rw [start_succ, start_succ]
  omega

/-- The number of lone letters in `f_n` before its last letter. -/
def lone (n : Nat) : Nat := countBelow (IsLone letter) (F n - 1)

theorem differsBefore_last (h : 3 ≤ n) : DiffersBefore letter (F n - 1) (F n - 1 + 1) := by
  have := ending h
  exact .inr (show letter (F n - 2) ≠ letter (F n - 1) by omega)

theorem lone_eq (h : 4 ≤ n) : lone n + 1 = F (n - 2) + F (n - 4) + 2 * (n % 2) := by
  obtain ⟨n, rfl⟩ := Nat.exists_eq_add_of_le' h
  have top : start (F (n + 3)) = F (n + 4) := start_F (by omega)
  have count := marking.countBelow_isLone (by decide) start_add_two (F (n + 3) - 1)
  have next : letter (F (n + 4) - 1 + 1) = 1 := by
    rw [Nat.sub_add_cancel (F_pos _), ← top, letter_start]
  have split := countBelow_succ (IsLone letter) (F (n + 4) - 1)
  simp only [IsLone, differsBefore_last (n := n + 4) (by omega), next,
    (ending (n := n + 4) (by omega)).2.2, true_and] at split
  rw [Nat.sub_add_cancel (F_pos _)] at count split
  have : _ = F (n + 4) := start_last (n := n + 3) (by omega)
  have := F_add_two n
  have : F (n + 3) = F (n + 2) + F (n + 1) := F_add_two _
  have : F (n + 4) = F (n + 3) + F (n + 2) := F_add_two _
  have := F_pos n
  rw [top] at count
  show countBelow _ _ + 1 = F (n + 2) + F n + _
  split at split <;> omega

/-- Lemma 6. -/
theorem singleton_count (h : 4 ≤ n) :
    countSpans (F n) (fun i len => len = 1 ∧ IsMCS (fibWord n) i len)
      = F (n - 2) + F (n - 4) + 2 * (n % 2) := by
  have count := countSpans_singleton_initial (x := letter) (n := F n - 1)
  rw [if_pos (differsBefore_last (by omega)), Nat.sub_add_cancel (F_pos n),
    ← fibWord_eq (by omega)] at count
  exact count.trans (lone_eq h)

/-- Every `0` is lone, and the first `i` letters have `2 * i - start i` of them. -/
theorem countBelow_lone_one (i : Nat) :
    countBelow (fun j => IsLone letter j ∧ letter j = 1) i + 2 * i
      = countBelow (IsLone letter) i + start i := by
  induction i with
  | zero => rfl
  | succ i ih =>
    have := marking.isLone_of_ne (I := i)
    have := letter_le_one i
    rw [countBelow_succ, countBelow_succ, start_succ]
    grind

/-- Lemma 15. -/
theorem gapped_count (h : 5 ≤ n) :
    countSpans (F n) (IsGappedMCS (fibWord n)) + n % 2 = F (n - 5) + 1 := by
  obtain ⟨n, rfl⟩ := Nat.exists_eq_add_of_le' h
  have images := (card_countSpans (n := F (n + 5)) (IsGappedMCS (fibWord (n + 5)))
      fun _ _ gapped => (isGappedMCS_iff.1 gapped).1.inside).unique
    ((card_countBelow (fun j => IsLone letter j ∧ letter j = 1) (F (n + 4) - 1)).image
      (fun i => (start i, 3)) (by simp [marking.inj])
      fun _ => isGappedMCS_succ_iff (n := n + 4) (by omega))
  have := countBelow_lone_one (F (n + 4) - 1)
  have : countBelow _ _ + 1 = F (n + 2) + F n + _ := lone_eq (n := n + 4) (by omega)
  have : _ = F (n + 5) := start_last (n := n + 4) (by omega)
  have : F (n + 4) = F (n + 3) + F (n + 2) := F_add_two _
  have : F (n + 5) = F (n + 4) + F (n + 3) := F_add_two _
  have := F_pos (n + 4)
  rw [images, Nat.add_sub_cancel]
  omega

/-- One step of the morphism, for `f_n` and for `f_n` without its last letter. Of the two prefixes
`f_(n+1)` and `f_(n+1)` without its last letter, one ends with a mark and one with a long block, so
`mcsCount_mark` and `mcsCount_long` apply, one to each. -/
theorem mcsCount_succ (h : 3 ≤ n) (last : mcsCount letter 1 (F n) = mcsCount letter 1 (F n - 1)) :
    mcsCount letter 1 (F (n + 1)) = lone n + mcsCount letter 1 (F n) ∧
      mcsCount letter 1 (F (n + 1) - 1) = lone n + mcsCount letter 1 (F n) := by
  have ends := ending h
  have image := start_last h
  obtain ⟨p, hp⟩ : ∃ p, F n = p + 3 := ⟨F n - 3, by have := le_F n; omega⟩
  simp only [lone, hp, Nat.add_sub_cancel, Nat.add_one_sub_one,
    show p + 3 - 2 = p + 1 from rfl] at *
  have mark := marking.mcsCount_mark (p + 2)
  have count := countBelow_succ (IsLone letter) (p + 1)
  have lone : IsLone letter (p + 1) ↔ n % 2 = 1 := by simp [IsLone, DiffersBefore]; grind
  have left : DiffersBefore letter (p + 1) (p + 1 + 1) ↔ n % 2 = 1 := by simp [DiffersBefore]; omega
  rw [mcsCount_zero_succ] at mark
  rcases Nat.mod_two_eq_zero_or_one n with parity | parity
  · have step := start_succ (p + 1)
    have long := marking.mcsCount_long (n := p + 1) (by omega)
    grind
  · have step := start_succ (p + 2)
    have long := marking.mcsCount_long (n := p + 2) (by omega)
    grind

/-- The MCSs that are not singletons. The last letter of `f_n` adds none. -/
theorem mcsCount_one (h : 5 ≤ n) :
    mcsCount letter 1 (F n) = mcsCount letter 1 (F n - 1) ∧
      mcsCount letter 1 (F n) + F (n - 4) + 2 + n % 2 = F n := by
  obtain ⟨n, rfl⟩ := Nat.exists_eq_add_of_le' h
  induction n with
  | zero => decide +kernel
  | succ n ih =>
    obtain ⟨last, count : _ + F (n + 1) + 2 + _ = _⟩ := ih (by omega)
    have : _ = _ ∧ _ = _ := mcsCount_succ (by omega) last
    have : _ = F (n + 3) + F (n + 1) + _ := lone_eq (n := n + 5) (by omega)
    have : F (n + 4) = F (n + 3) + F (n + 2) := F_add_two _
    have : F (n + 5 + 1) = F (n + 5) + F (n + 4) := F_add_two _
    rw [show n + 1 + 5 - 4 = n + 2 from rfl, show n + 1 + 5 = n + 5 + 1 from rfl]
    omega

/-- Theorem 7. -/
theorem mcs_count (h : 5 ≤ n) :
    countSpans (F n) (IsMCS (fibWord n)) + 2 = F n + F (n - 2) + n % 2 := by
  have split := mcsCount_zero_succ (x := letter) (n := F n - 1)
  rw [if_pos (differsBefore_last (by omega)), Nat.sub_add_cancel (F_pos n), mcsCount_zero,
    ← fibWord_eq (by omega), ← lone] at split
  have := lone_eq (n := n) (by omega)
  have := (mcsCount_one h).2
  omega

/-- Lemma 7. -/
theorem run_count (h : 4 ≤ n) : countSpans (F n) (IsRun (fibWord n)) + 3 = 2 * F (n - 2) := by
  rcases Nat.eq_or_lt_of_le h with rfl | h
  · decide +kernel
  have kinds := countSpans_isMCS (fibWord n)
  rw [← F, singleton_count (by omega)] at kinds
  have := mcs_count h
  have := gapped_count h
  have := F_eq (n := n) (by omega)
  have : F (n - 1) = F (n - 2) + F (n - 3) := F_eq (by omega)
  have : F (n - 3) = F (n - 4) + F (n - 5) := F_eq (by omega)
  omega

end Closed.Fibonacci
