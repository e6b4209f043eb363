import Closed.Proof.Fibonacci.Arms

/-!
# The only gapped MCS is `101`

Lemma 9 and Theorem 6. A longer arm always occurs a third time between its two copies.
-/

namespace Closed.Fibonacci

variable {n i j l len : Nat}

/-- The arm is some `f_k`, with `k` of the parity of `n`. For `k ≥ 3` the suffix `f_(k+2)` starts
with `f_k f_k`, and the second of these overlaps the final `f_k`. The arms `1` and `10` are found in
the suffixes `0101` and `110110`, where they grow to the left. -/
theorem suffix_no_gap (h : 5 ≤ n) (left : DiffersBefore letter i j) (recurs : Recurs letter i j l)
    (pos : 0 < l) (e : j + l = F n) : j ≤ i + l := by
  have := F_small
  have first := same_prefix recurs.lt left recurs.same
  have last := first.trans recurs.same
  have nearest (m : Nat) (same : Same letter 0 m l) (lt : m < j) : m ≤ i :=
    Nat.le_of_not_lt fun gt => recurs.first m gt lt (first.symm.trans same)
  have final := (ending (n := n) (by omega)).2.2
  rw [← last.get_at (l - 1) (F n - 1)] at final
  obtain ⟨k, hk, rfl⟩ := fibonacci_of_suffix (by omega) last pos e
  obtain rfl | rfl | long : k = 1 ∨ k = 2 ∨ 3 ≤ k := by omega
  · have suffix := same_suffix (k := 5) (by omega) h final
    have := F_mono h
    have := nearest (j - 2)
      (Same.trans (j := 5) (by decide) (suffix.part _ _ _)) (by omega)
    refine Nat.le_of_not_lt fun _ => left.elim (by omega) fun differ => differ ?_
    rw [← suffix.get_at 4 (i - 1), ← suffix.get_at 6 (j - 1)]
    decide
  · have even : 0 = n % 2 := final
    have suffix := same_suffix (k := 6) (n := n) (by omega) (by omega) even
    have := F_mono (k := 6) (n := n) (by omega)
    have := nearest (j - 3)
      (Same.trans (j := 8) (by decide) (suffix.part _ _ _)) (by omega)
    refine Nat.le_of_not_lt fun _ => left.elim (by omega) fun differ => differ ?_
    rw [← suffix.get_at 7 (i - 1), ← suffix.get_at 10 (j - 1)]
    decide
  · have := (ending long).2.2
    have : k < n := lt_of_F_lt (by have := recurs.lt; omega)
    have suffix := same_suffix (k := k + 2) (n := n) (by omega) (by omega) (by omega)
    have := F_mono (k := k + 2) (n := n) (by omega)
    have := F_add_two k
    have : F (k + 1) = F k + F (k - 1) := F_eq (by omega)
    have := le_F (k - 1)
    have := F_mono (Nat.sub_le k 1)
    have := nearest (j - F (k - 1))
      (((same_central_at_F hk).part 0 (F k) _).trans (suffix.part _ _ _)) (by omega)
    omega

/-- The arm is some `p_k`, and for `k ≥ 4` another copy covers the first letter of the gap. -/
theorem inner_gap (left : DiffersBefore letter i j) (recurs : Recurs letter i j l)
    (differ : letter (i + l) ≠ letter (j + l)) (gap : i + l < j) : l ≤ 1 := by
  have := F_small
  obtain ⟨k, _, _⟩ := central_of_maximal recurs.lt left recurs.same differ
  refine Nat.le_of_not_lt fun _ => ?_
  have covers := covers_central (k := k) (n := k + j + 2) (lt_of_F_lt (by omega)) (by omega)
  rw [central_eq (by omega), central_eq (by omega), show F k - 2 = l by omega] at covers
  obtain ⟨m, _, after, occurs⟩ := covers (i + l) (by have := le_F (k + j + 2); simp; omega)
  rw [length_initial] at after
  exact recurs.first m (by omega) (by omega)
    ((same_prefix recurs.lt left recurs.same).symm.trans (occursAt_initial.1 occurs).2)

private theorem isGappedMCS_iff_recurs (h : 1 ≤ n) :
    IsGappedMCS (fibWord n) i len ↔ ∃ j l, i + len = j + l ∧ 0 < l ∧ i + l < j ∧ j + l ≤ F n ∧
      Recurs letter i j l ∧ DiffersBefore letter i j ∧
      (j + l = F n ∨ letter (i + l) ≠ letter (j + l)) := by
  rw [fibWord_eq h, isGappedMCS_iff_next]
  refine exists_congr fun j => exists_congr fun l => ?_
  have := differsBefore_initial (x := letter) (n := F n) (i := i) (j := j)
  have := differsAfter_initial (x := letter) (n := F n) (i := i) (j := j) (k := l)
  rw [isNext_initial]
  grind

/-- Lemma 9. -/
theorem suffix_not_gapped (h : 5 ≤ n) (e : i + len = F n) : ¬ IsGappedMCS (fibWord n) i len := by
  rw [isGappedMCS_iff_recurs (by omega)]
  rintro ⟨j, l, _, pos, _, _, recurs, left, -⟩
  have := suffix_no_gap h left recurs pos (by omega)
  omega

/-- The gapped MCSs of `f_(n+1)` are the images of the lone `1`s of `f_n` other than its last
letter. -/
theorem isGappedMCS_succ_iff {I : Nat} (h : 4 ≤ n) :
    IsGappedMCS (fibWord (n + 1)) I len ↔
      ∃ i, (i < F n - 1 ∧ IsLone letter i ∧ letter i = 1) ∧ (start i, 3) = (I, len) := by
  have top := start_F (n := n) (by omega)
  rw [isGappedMCS_iff_recurs (by omega)]
  constructor
  · rintro ⟨J, l, _, pos, gap, _, recurs, left, right⟩
    have inner : J + l ≠ F (n + 1) := fun e =>
      Nat.not_le_of_lt gap (suffix_no_gap (by omega) left recurs pos e)
    have differ := right.resolve_left inner
    obtain rfl : l = 1 := Nat.le_antisymm (inner_gap left recurs differ gap) pos
    obtain ⟨i, j, rfl, rfl⟩ := marking.exists_of_differsBefore left (recurs.same 0 pos)
    obtain rfl := recurs_zero.1 ((marking.recurs_iff (l := 0) (.inl rfl)).1 recurs)
    have := start_succ i
    have := letter_le_one i
    have := marking.lt_iff (i + 1) (F n)
    exact ⟨i, ⟨by omega, ⟨(marking.differsBefore_iff (by omega)).1 left,
      mt (marking.code ..).2 differ⟩, by omega⟩, by congr 1; omega⟩
  · rintro ⟨i, ⟨_, ⟨left, differ⟩, _⟩, ⟨⟩⟩
    have := start_succ i
    have := marking.lt_iff (i + 1) (F n)
    exact ⟨start (i + 1), 1, by omega, by omega, by omega, by omega,
      (marking.recurs_iff (l := 0) (.inl rfl)).2 (recurs_zero.2 rfl),
      (marking.differsBefore_iff (by omega)).2 left, .inr (mt (marking.code ..).1 differ)⟩

/-- Theorem 6. -/
theorem gapped_is_101 (h : 5 ≤ n) (gapped : IsGappedMCS (fibWord n) i len) :
    slice (fibWord n) i len = [1, 0, 1] := by
  have bound : i + len ≤ F n := (isGappedMCS_iff.1 gapped).1.inside.2
  obtain ⟨n, rfl⟩ : ∃ m, n = m + 1 := ⟨n - 1, by omega⟩
  obtain ⟨i, ⟨-, -, one⟩, ⟨⟩⟩ := (isGappedMCS_succ_iff (by omega)).1 gapped
  have first : Same letter 0 (start i) 3 :=
    (same_central_succ (k := 3) (by omega)).2 (same_succ.2 ⟨same_zero, one.symm⟩)
  rw [fibWord_eq (by omega), slice_initial first bound]
  decide

end Closed.Fibonacci
