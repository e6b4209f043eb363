import Closed.Proof.Word.Slice

/-!
# Two positions that start with the same letters

`Agree w i j k` says that the longest common extension of `i` and `j` is at least `k`.
-/

namespace Closed

variable {α : Type} {w : List α} {i j k l m len : Nat}

/-- The `k` letters at `i` and the `k` letters at `j` exist and are equal. -/
def Agree (w : List α) (i j k : Nat) : Prop :=
  i + k ≤ w.length ∧ j + k ≤ w.length ∧ ∀ x < k, w[i + x]? = w[j + x]?

instance [DecidableEq α] (w : List α) (i j k : Nat) : Decidable (Agree w i j k) := by
  unfold Agree; infer_instance

theorem Agree.left_le (h : Agree w i j k) : i + k ≤ w.length := h.1

theorem Agree.right_le (h : Agree w i j k) : j + k ≤ w.length := h.2.1

theorem Agree.get (h : Agree w i j k) {x : Nat} (hx : x < k) : w[i + x]? = w[j + x]? := h.2.2 x hx

/-- `Agree.get` with the positions given up to arithmetic. -/
theorem Agree.get_at (h : Agree w i j k) (a b : Nat)
    (hab : i ≤ a ∧ a < i + k ∧ a + j = b + i := by omega) : w[a]? = w[b]? := by
  have := h.get (x := a - i) (by omega)
  rwa [show i + (a - i) = a by omega, show j + (a - i) = b by omega] at this

theorem Agree.refl (h : i + k ≤ w.length) : Agree w i i k := ⟨h, h, fun _ _ => rfl⟩

theorem Agree.symm (h : Agree w i j k) : Agree w j i k :=
  ⟨h.2.1, h.1, fun _ hx => (h.get hx).symm⟩

theorem Agree.trans (h : Agree w i j k) (h' : Agree w j m k) : Agree w i m k :=
  ⟨h.1, h'.2.1, fun _ hx => (h.get hx).trans (h'.get hx)⟩

/-- Matching parts of two equal substrings are equal. -/
theorem Agree.part (h : Agree w i j k) (a b l : Nat)
    (hab : i ≤ a ∧ a + l ≤ i + k ∧ a + j = b + i := by omega) : Agree w a b l := by
  have := h.left_le
  have := h.right_le
  exact ⟨by omega, by omega, fun x _ => h.get_at _ _⟩

theorem Agree.mono (h : Agree w i j k) (hl : l ≤ k) : Agree w i j l := h.part i j l

@[simp] theorem agree_zero : Agree w i j 0 ↔ i ≤ w.length ∧ j ≤ w.length := by simp [Agree]

theorem agree_add : Agree w i j (k + l) ↔ Agree w i j k ∧ Agree w (i + k) (j + k) l := by
  refine ⟨fun h => ⟨h.part .., h.part ..⟩, fun ⟨h, h'⟩ => ?_⟩
  have := h'.left_le
  have := h'.right_le
  refine ⟨by omega, by omega, fun x _ => ?_⟩
  by_cases hx : x < k
  · exact h.get hx
  · exact h'.get_at _ _

theorem agree_one : Agree w i j 1 ↔ i < w.length ∧ w[i]? = w[j]? := by
  simp only [Agree, Nat.lt_one_iff, forall_eq, Nat.add_zero]
  grind

theorem agree_succ :
    Agree w i j (k + 1) ↔ Agree w i j k ∧ i + k < w.length ∧ w[i + k]? = w[j + k]? := by
  rw [agree_add, agree_one]

/-- Of two different positions at most one reaches the end, so no bound is needed. -/
theorem agree_succ_of_ne (hne : i ≠ j) :
    Agree w i j (k + 1) ↔ Agree w i j k ∧ w[i + k]? = w[j + k]? := by
  rw [agree_succ]
  refine and_congr_right fun h => ?_
  have := h.left_le
  have := h.right_le
  grind

theorem agree_succ_left :
    Agree w i j (k + 1) ↔ w[i]? = w[j]? ∧ Agree w (i + 1) (j + 1) k := by
  rw [Nat.add_comm k, agree_add, agree_one]
  exact ⟨fun h => ⟨h.1.2, h.2⟩, fun h => ⟨⟨by have := h.2.left_le; omega, h.1⟩, h.2⟩⟩

theorem agree_iff_slice_eq :
    Agree w i j k ↔ i + k ≤ w.length ∧ j + k ≤ w.length ∧ slice w i k = slice w j k := by
  rw [Agree, slice_eq_slice_iff]

theorem occursAt_slice_iff (h : i + k ≤ w.length) : OccursAt (slice w i k) w j ↔ Agree w i j k := by
  rw [OccursAt, length_slice h, agree_iff_slice_eq, eq_comm]
  simp [h]

theorem occursAt_take_slice_iff (h : i + len ≤ w.length) (hj : j + k ≤ len) :
    OccursAt ((slice w i len).take k) (slice w i len) j ↔ Agree w i (i + j) k := by
  rw [take_slice (by omega), OccursAt, length_slice h, length_slice (by omega), slice_slice hj,
    agree_iff_slice_eq]
  grind

theorem hasBorder_slice_iff (h : i + len ≤ w.length) :
    HasBorder (slice w i len) k ↔ k < len ∧ Agree w i (i + len - k) k := by
  rw [hasBorder_iff, length_slice h]
  refine and_congr_right fun _ => ?_
  rw [Agree, and_iff_right (by omega), and_iff_right (by omega)]
  refine forall_congr' fun x => imp_congr_right fun _ => ?_
  rw [getElem?_slice_of_lt (by omega), getElem?_slice_of_lt (by omega)]
  rw [show i + (len - k + x) = i + len - k + x by omega]

theorem hasPeriod_slice_iff_agree {p : Nat} (h : i + len ≤ w.length) (hp : p ≤ len) :
    HasPeriod (slice w i len) p ↔ 0 < p ∧ Agree w i (i + p) (len - p) := by
  rw [hasPeriod_slice_iff h, Agree]
  exact and_congr_right fun _ => ⟨fun h => ⟨by omega, by omega, h⟩, fun h => h.2.2⟩

/-- A common prefix of two different positions grows to a longest one. -/
theorem Agree.exists_longest {k : Nat} (h : Agree w i j k) (hne : i ≠ j) :
    ∃ l, k ≤ l ∧ Agree w i j l ∧ w[i + l]? ≠ w[j + l]? := by
  by_cases heq : w[i + k]? = w[j + k]?
  · have longer := (agree_succ_of_ne hne).2 ⟨h, heq⟩
    have := longer.left_le
    obtain ⟨l, _, hl⟩ := longer.exists_longest hne
    exact ⟨l, by omega, hl⟩
  · exact ⟨k, Nat.le_refl k, h, heq⟩
termination_by w.length - k

end Closed
