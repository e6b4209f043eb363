import Closed.Proof.Word.Cover
import Closed.Proof.Fibonacci.Word

/-!
# Borders and covers of the central words

Lemmas 11, 12 and 14. The central word `p_n` is the first `F n - 2` letters; `p_2` is empty.
-/

namespace Closed.Fibonacci

variable {n k j b : Nat}

/-- The morphism carries an occurrence of `p_k` to one of `p_(k+1)`, and back. -/
theorem same_central_succ (h : 2 ≤ k) :
    Same letter 0 (start j) (F (k + 1) - 2) ↔ Same letter 0 j (F k - 2) :=
  marking.same_iff (i := 0) (.inl (by have := start_central h; simp [marking.zero]; omega))

/-- `p_(n+1)` occurs at `F n`, so it is a suffix of `p_(n+2)`. -/
theorem same_central_at_F (h : 1 ≤ n) : Same letter 0 (F n) (F (n + 1) - 2) := by
  induction h with
  | refl => exact same_zero
  | @step n h ih => exact start_F h ▸ (same_central_succ (Nat.succ_le_succ h)).2 ih

theorem same_central_suffix (h : 2 ≤ k) (le : k ≤ n) : Same letter 0 (F n - F k) (F k - 2) := by
  induction le with
  | refl => simpa using Same.refl
  | @step n le ih =>
    have le : k ≤ n := le
    have suffix := same_central_at_F (n := n - 1) (by omega)
    have := F_eq (n := n + 1) (by omega)
    have := F_mono le
    have := le_F k
    rw [Nat.sub_add_cancel (by omega)] at suffix
    exact ih.trans (suffix.part _ _ _ (by simp at *; omega))

/-- A prefix that is a suffix of `p_n` is central. If it is not empty it starts with a mark, and it
ends with the mark that ends `p_n`; so it is the image of a prefix that is a suffix of `p_(n-1)`. -/
theorem central_of_suffix (h : 2 ≤ n) (same : Same letter 0 j b) (e : j + b + 2 = F n) :
    ∃ k, 2 ≤ k ∧ b + 2 = F k := by
  induction h generalizing j b with
  | refl => exact ⟨2, by omega, by have := F_small; omega⟩
  | @step n h ih =>
    rcases Nat.eq_zero_or_pos b with rfl | pos
    · exact ⟨2, by decide⟩
    obtain ⟨j, rfl⟩ := marking.exists_of_mark (I := j) (same.get_at 0 j).symm
    have e : start j + b + 2 = F (n + 1) := e
    have := start_central h
    have := marking.le_iff j (F n - 2)
    have := F_mono h
    have := F_small
    obtain ⟨l, hl⟩ : ∃ l, F n - 2 = j + l := ⟨F n - 2 - j, by omega⟩
    have below := (marking.same_iff (i := j) (j := 0) (l := l) (.inl (by rw [← hl]; omega))).1
      same.symm
    obtain ⟨k, hk, length⟩ := ih below.symm (by omega)
    have shift := marking.shift below
    rw [marking.zero, ← hl, show 0 + l = F k - 2 by omega] at shift
    exact ⟨k + 1, by omega, by have := start_central hk; omega⟩

theorem hasBorder_central_iff (h : 2 ≤ n) (pos : 0 < b) :
    HasBorder (central n) b ↔ ∃ k < n, 3 ≤ k ∧ (central n).take b = central k := by
  have := F_small
  rw [central_eq (by omega), hasBorder_initial]
  constructor
  · rintro ⟨_, same⟩
    obtain ⟨k, _, _⟩ := central_of_suffix h same (by omega)
    refine ⟨k, lt_of_F_lt (by omega), lt_of_F_lt (k := 2) (by omega), ?_⟩
    rw [take_initial (by omega), central_eq (by omega), show b = F k - 2 by omega]
  · rintro ⟨k, lt, hk, e⟩
    have length := congrArg List.length e
    rw [central_eq (by omega), List.length_take, length_initial, length_initial] at length
    have := F_eq h
    have := F_pos (n - 2)
    have := F_mono (k := k) (n := n - 1) (by omega)
    have := F_mono hk
    exact ⟨by omega, (same_central_suffix (k := k) (n := n) (by omega) (by omega)).part _ _ _⟩

/-- Lemma 12: the two copies of `p_n` at the ends of `p_(n+1)` leave no gap. -/
theorem covers_central_succ (h : 4 ≤ n) : Covers (central n) (central (n + 1)) := by
  have := F_eq (n := n + 1) (by omega)
  have := F_eq (n := n) (by omega)
  have := le_F (n - 2)
  have suffix := same_central_suffix (k := n) (n := n + 1) (by omega) (by omega)
  rw [central_eq (by omega), central_eq (by omega)]
  intro p hp
  simp only [occursAt_initial, length_initial] at hp ⊢
  simp at *
  by_cases p < F n - 2
  · exact ⟨0, by omega, by omega, by omega, .refl⟩
  · exact ⟨F (n + 1) - F n, by omega, by omega, by omega, suffix⟩

theorem covers_central (h : 4 ≤ k) (le : k ≤ n) : Covers (central k) (central n) := by
  induction le with
  | refl => exact .refl _
  | step le ih => exact ih.trans (covers_central_succ (Nat.le_trans h le))

/-- Lemma 14. A cover is a prefix and a suffix, so it is central; `p_3 = 1` misses the first `0`. -/
theorem covers_central_iff {u : List Nat} (h : 4 ≤ n) :
    Covers u (central n) ↔ ∃ k < n + 1, 4 ≤ k ∧ u = central k := by
  refine ⟨fun covers => ?_, fun ⟨k, lt, hk, e⟩ => e ▸ covers_central hk (by omega)⟩
  have := F_small
  have := F_mono h
  rw [central_eq (by omega)] at covers
  obtain ⟨fits, first⟩ := covers.occursAt_start (by simp; omega)
  have last := covers.occursAt_end (by simp; omega)
  obtain ⟨i, _, _, second⟩ := covers 1 (by simp; omega)
  rw [length_initial] at fits last
  rw [slice_initial .refl fits] at first
  generalize u.length = b at *
  subst first
  obtain ⟨k, _, _⟩ := central_of_suffix (n := n) (by omega) (occursAt_initial.1 last).2 (by omega)
  have : b ≠ 1 := fun _ => absurd ((occursAt_initial.1 second).2.get_at 0 1) (by decide)
  have := F_eq (n := n + 1) (by omega)
  have := F_pos (n + 1 - 2)
  refine ⟨k, lt_of_F_lt (by simp at *; omega), lt_of_F_lt (k := 3) (by omega), ?_⟩
  rw [central_eq (by omega), show b = F k - 2 by omega]

end Closed.Fibonacci
