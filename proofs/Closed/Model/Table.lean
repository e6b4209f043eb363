/-!
# An array without an end

Crochemore's refinement numbers its classes as it makes them. A `Table` grows when it is written
beyond its end, so it behaves as a function on all of `Nat`, and no proof has to track its size.
-/
namespace Closed

/-- A function on `Nat` that is `default` wherever it has not been set. -/
structure Table (α : Type) where
  cells : Array α

namespace Table

variable {α : Type} [Inhabited α]

/-- The value at `i`, in constant time. -/
@[inline] def get (t : Table α) (i : Nat) : α := t.cells.getD i default

/-- The table that is `f` below `n`. -/
@[inline] def ofFn (n : Nat) (f : Nat → α) : Table α := ⟨Array.ofFn fun i : Fin n => f i⟩

/-- Writes in place, in amortised constant time, when nothing else refers to `t`. -/
@[inline] def set (t : Table α) (i : Nat) (value : α) : Table α :=
  if h : i < t.cells.size then ⟨t.cells.set i value⟩
  else ⟨(t.cells ++ Array.replicate (i - t.cells.size) default).push value⟩

end Table

end Closed
