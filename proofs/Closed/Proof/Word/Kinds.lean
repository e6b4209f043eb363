import Closed.Proof.Word.Mrc

/-!
# Singletons, runs and gapped MCSs

An MCS is a triple `i`, `j`, `k` (`isMCS_iff`). It is a singleton if `k = 0`, gapped if the two
copies of its border leave a gap (`i + k < j`), and a run if they touch or overlap.
-/

namespace Closed

variable {α : Type} {w : List α} {i j k len : Nat}

theorem IsNext.isMCS_iff (h : IsNext w i j k) (e : i + len = j + k) :
    IsMCS w i len ↔ w[i + k]? ≠ w[j + k]? ∧ (i = 0 ∨ w[i - 1]? ≠ w[j - 1]?) := by
  rw [IsMCS, h.leftMaximal_iff e, h.rightMaximal_iff e, and_comm]

theorem isMCS_iff_of_mem_mrc [DecidableEq α] {r : Nat × Nat} (hr : r ∈ mrc w i) :
    IsMCS w i r.1 ↔ i = 0 ∨ w[i - 1]? ≠ w[i + r.1 - r.2 - 1]? := by
  obtain ⟨j, h, e, differ⟩ := mem_mrc.1 hr
  rw [h.isMCS_iff e, and_iff_right differ, show i + r.1 - r.2 = j by omega]

/-- A substring with period `p` also has every smaller period `q` that holds for `p` comparisons:
any later comparison repeats the one `p` places before it. -/
theorem Agree.spread_period {p q : Nat} (hp : Agree w i (i + p) k) (hq : Agree w i (i + q) p)
    (lt : q < p) : Agree w i (i + q) (k + p - q) := by
  have := hp.right_le
  refine ⟨by omega, by omega, fun x => ?_⟩
  induction x using Nat.strongRecOn with
  | _ x ih =>
    intro _
    by_cases hx : x < p
    · exact hq.get hx
    · rw [← hp.get_at (i + (x - p)) (i + x), ih (x - p) (by omega) (by omega)]
      exact hp.get_at _ _

theorem isRun_iff_next :
    IsRun w i len ↔ ∃ j k, IsNext w i j k ∧ i + len = j + k ∧ j ≤ i + k ∧
      w[i + k]? ≠ w[j + k]? ∧ (i = 0 ∨ w[i - 1]? ≠ w[j - 1]?) := by
  constructor
  · rintro ⟨bound, p, _, _, period, least, left, right⟩
    obtain ⟨_, agree⟩ := (hasPeriod_slice_iff_agree bound (by omega)).1 period
    refine ⟨i + p, len - p, ⟨by omega, agree, fun m _ _ earlier => ?_⟩, by omega, by omega, ?_, ?_⟩
    · obtain ⟨q, rfl⟩ : ∃ q, m = i + q := ⟨m - i, by omega⟩
      have spread := agree.spread_period (earlier.mono (by omega)) (by omega)
      exact least q (by omega)
        ((hasPeriod_slice_iff_agree bound (by omega)).2 ⟨by omega, spread.mono (by omega)⟩)
    · rw [show i + (len - p) = i + len - p by omega, show i + p + (len - p) = i + len by omega]
      exact right.symm
    · grind
  · rintro ⟨j, k, h, e, _, right, left⟩
    have := h.lt
    have bound : i + len ≤ w.length := e ▸ h.le_length
    refine ⟨bound, j - i, by omega, by omega, ?_, fun q _ period => ?_, by grind, ?_⟩
    · rw [hasPeriod_slice_iff_agree bound (by omega)]
      exact ⟨by omega, h.agree.part ..⟩
    · obtain ⟨_, agree⟩ := (hasPeriod_slice_iff_agree bound (by omega)).1 period
      exact h.first (i + q) (by omega) (by omega) (agree.mono (by omega))
    · rw [show i + len - (j - i) = i + k by omega, e]
      exact right.symm

theorem isMaximalGappedRepeat_iff (e : i + len = j + k) :
    IsMaximalGappedRepeat w i len k ↔ Agree w i j k ∧ 0 < k ∧ i + k < j ∧
      w[i + k]? ≠ w[j + k]? ∧ (i = 0 ∨ w[i - 1]? ≠ w[j - 1]?) := by
  have hj : i + len - k = j := by omega
  constructor
  · rintro ⟨bound, pos, _, border, left, right⟩
    rw [hasBorder_slice_iff bound, hj] at border
    exact ⟨border.2, pos, by omega, e ▸ right.symm, hj ▸ left⟩
  · rintro ⟨agree, pos, _, right, left⟩
    have bound : i + len ≤ w.length := e ▸ agree.right_le
    refine ⟨bound, pos, by omega, ?_, hj ▸ left, e ▸ right.symm⟩
    rw [hasBorder_slice_iff bound, hj]
    exact ⟨by omega, agree⟩

theorem isGappedMCS_iff_next :
    IsGappedMCS w i len ↔ ∃ j k, IsNext w i j k ∧ i + len = j + k ∧ 0 < k ∧ i + k < j ∧
      w[i + k]? ≠ w[j + k]? ∧ (i = 0 ∨ w[i - 1]? ≠ w[j - 1]?) := by
  constructor
  · rintro ⟨k, _, gapped, twice⟩
    have e : i + len = i + len - k + k := by omega
    obtain ⟨agree, rest⟩ := (isMaximalGappedRepeat_iff e).1 gapped
    refine ⟨_, k, ⟨by omega, agree, fun m _ _ earlier => ?_⟩, e, rest⟩
    exact twice (m - i) (by omega) (by omega)
      ((occursAt_slice_iff agree.left_le).2 (earlier.part ..))
  · rintro ⟨j, k, h, e, rest⟩
    refine ⟨k, by omega, (isMaximalGappedRepeat_iff e).2 ⟨h.agree, rest⟩, fun m _ _ => ?_⟩
    rw [occursAt_slice_iff h.agree.left_le]
    exact h.first _ (by omega) (by omega)

variable [DecidableEq α]

theorem isRun_iff :
    IsRun w i len ↔ IsMCS w i len ∧ len ≤ 2 * longestBorder (slice w i len) := by
  rw [isRun_iff_next, isMCS_iff]
  constructor
  · rintro ⟨j, k, h, e, _, maximal⟩
    exact ⟨⟨j, k, h, e, maximal⟩, by rw [h.longestBorder_eq e]; omega⟩
  · rintro ⟨⟨j, k, h, e, maximal⟩, long⟩
    rw [h.longestBorder_eq e] at long
    exact ⟨j, k, h, e, by omega, maximal⟩

theorem isGappedMCS_iff :
    IsGappedMCS w i len ↔ IsMCS w i len ∧ 1 < len ∧ 2 * longestBorder (slice w i len) < len := by
  rw [isGappedMCS_iff_next, isMCS_iff]
  constructor
  · rintro ⟨j, k, h, e, _, _, maximal⟩
    exact ⟨⟨j, k, h, e, maximal⟩, by rw [h.longestBorder_eq e]; omega⟩
  · rintro ⟨⟨j, k, h, e, maximal⟩, _, short⟩
    rw [h.longestBorder_eq e] at short
    have pos : 0 < k := Nat.pos_of_ne_zero fun zero => by
      have := isNext_zero.1 (zero ▸ h)
      omega
    exact ⟨j, k, h, e, pos, by omega, maximal⟩

end Closed
