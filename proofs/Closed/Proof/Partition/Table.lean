import Closed.Model.Table

/-! # A table behaves as a function -/
namespace Closed.Table

variable {α : Type} [Inhabited α]

theorem get_ofFn (n : Nat) (f : Nat → α) (i : Nat) :
    (ofFn n f).get i = if i < n then f i else default := by
  simp only [get, ofFn, Array.getD_eq_getD_getElem?, Array.getElem?_ofFn]
  grind

theorem get_set (t : Table α) (i j : Nat) (value : α) :
    (t.set i value).get j = if j = i then value else t.get j := by
  simp only [get, set, Array.getD_eq_getD_getElem?]
  split <;> grind

end Closed.Table
