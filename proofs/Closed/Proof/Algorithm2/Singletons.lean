import Closed.Model.Singletons
import Closed.Proof.Word.Mrc

/-!
# Algorithm 1 adds exactly the entries with an empty border
-/

namespace Closed

variable {w : Array Nat} {found : Array (List (Nat × Nat))} {i : Nat}

theorem mem_mrc_border_zero {α : Type} [DecidableEq α] {w : List α} {len : Nat} :
    (len, 0) ∈ mrc w i ↔ len = 1 ∧ w[i]? ≠ w[i + 1]? := by
  simp only [mem_mrc, isNext_zero]
  constructor
  · grind
  · exact fun _ => ⟨i + 1, by grind⟩

@[simp] theorem size_addSingletons : (addSingletons w found).size = found.size := by
  simp [addSingletons]

theorem getElem!_addSingletons (h : i < found.size) :
    (addSingletons w found)[i]! = if w[i]? ≠ w[i + 1]? then (1, 0) :: found[i]! else found[i]! := by
  simp [addSingletons, h]

theorem mem_addSingletons {r : Nat × Nat} (h : i < found.size) :
    r ∈ (addSingletons w found)[i]! ↔ r ∈ found[i]! ∨ (r ∈ mrc w.toList i ∧ r.2 = 0) := by
  have := mem_mrc_border_zero (w := w.toList) (i := i) (len := r.1)
  rw [getElem!_addSingletons h]
  grind

end Closed
