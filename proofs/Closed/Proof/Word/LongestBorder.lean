import Closed.Proof.Word.Agree

/-!
# A closed word is closed through its longest border
-/

namespace Closed

variable {α : Type} [DecidableEq α]

theorem isClosed_iff_longestBorder (u : List α) :
    IsClosed u ↔ u.length = 1 ∨ (0 < longestBorder u ∧
      ∀ j < u.length - longestBorder u, 0 < j → ¬ OccursAt (u.take (longestBorder u)) u j) := by
  refine or_congr_right ⟨fun ⟨k, _, pos, border, only⟩ => ?_, fun ⟨pos, only⟩ => ?_⟩
  · -- A longer border would start with an inner occurrence of this one.
    have whole : 0 + u.length ≤ u.length := by omega
    rw [longestBorder_eq border fun b longer => Nat.le_of_not_lt fun _ => ?_]
    · exact ⟨pos, only⟩
    obtain ⟨_, agree⟩ := (hasBorder_slice_iff whole).1 (by rwa [slice_zero_length])
    have occurs := (occursAt_take_slice_iff (j := u.length - b) (k := k) whole (by omega)).2
      (agree.part ..)
    rw [slice_zero_length] at occurs
    exact only _ (by omega) (by omega) occurs
  · have nonempty : 0 < u.length := by cases u <;> simp_all [longestBorder]
    have border := hasBorder_longestBorder nonempty
    exact ⟨_, border.1, pos, border, only⟩

end Closed
