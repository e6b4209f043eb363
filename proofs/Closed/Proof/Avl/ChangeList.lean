import Std.Data.HashSet.Lemmas
import Closed.Proof.Avl.Union

/-!
# The union of many trees, and its ChangeList

While the parts are united one by one, the latest change of `x` in the log is its successor so far,
unless that successor came in the same part as `x`. So the latest changes at the end are Equation 5.
-/

namespace Closed.Avl

variable {first tree part : Tree} {parts : List Tree} {log kept : List (Nat × Nat)} {x y : Nat}
  {seen : Std.HashSet Nat}

/-- Some tree holds both positions. -/
def Together (trees : List Tree) (x y : Nat) :
    Prop := ∃ tree ∈ trees, x ∈ tree.toList ∧ y ∈ tree.toList

@[simp] theorem together_nil : ¬ Together [] x y := by simp [Together]

theorem together_cons :
    Together (tree :: parts) x y ↔ x ∈ tree.toList ∧ y ∈ tree.toList ∨ Together parts x y := by
  simp [Together]

/-- The log is right for `tree`, in which the pairs that satisfy `old` are not to be reported. -/
def Logs (log : List (Nat × Nat)) (tree : Tree) (old : Nat → Nat → Prop) : Prop :=
  ∀ x y, log.lookup x = some y ↔ tree.Successor x y ∧ ¬ old x y

/-- If the union notes a change of `x`, that is its successor, and comes from the other tree. If
not, `x` keeps its successor, and with it its place in the log. -/
theorem Logs.union {old : Nat → Nat → Prop} (logs : Logs log tree old)
    (inside : ∀ x y, old x y → x ∈ tree.toList ∧ y ∈ tree.toList)
    (ht : tree.Valid) (hp : part.Valid) (disjoint : tree.Disjoint part) :
    Logs ((union tree part).2.reverseAux log) (union tree part).1
      fun x y => old x y ∨ x ∈ part.toList ∧ y ∈ part.toList := by
  intro x y
  have changes y := mem_changes_union (x := x) (y := y) ht hp disjoint
  have subset : tree.toList ⊆ (Avl.union tree part).1.toList := fun _ h => mem_union.2 (.inl h)
  rw [List.reverseAux_eq, List.lookup_append]
  cases latest : (Avl.union tree part).2.reverse.lookup x with
  | some z =>
    obtain ⟨_, _, e, _⟩ := List.lookup_eq_some_iff.1 latest
    obtain ⟨next, _, _⟩ := (changes z).1 (List.mem_reverse.1 (by simp [e]))
    have := next.unique (z := y)
    have := inside x z
    grind
  | none =>
    have unchanged z : (x, z) ∉ (Avl.union tree part).2 := fun mem => by
      simpa using List.lookup_eq_none_iff.1 latest _ (List.mem_reverse.2 mem)
    simp only [changes] at unchanged
    rw [Option.none_or, logs x y]
    constructor
    · rintro ⟨next, new⟩
      have := disjoint x next.1
      obtain ⟨z, hz⟩ := exists_successor (subset next.1) (subset next.2.1) next.2.2.1
      obtain rfl := next.unique ((hz.subset_iff subset).2 (by grind))
      grind
    · exact fun ⟨next, new⟩ => ⟨(next.subset_iff subset).2 (by grind), by grind⟩

theorem mem_unionEach :
    x ∈ (unionEach tree log parts).1.toList ↔ ∃ part ∈ tree :: parts, x ∈ part.toList := by
  induction parts generalizing tree log <;> simp [unionEach, mem_union, or_assoc, *]

theorem unionEach_spec {old : Nat → Nat → Prop} (logs : Logs log tree old)
    (inside : ∀ x y, old x y → x ∈ tree.toList ∧ y ∈ tree.toList)
    (valid : ∀ part ∈ tree :: parts, part.Valid)
    (disjoint : (tree :: parts).Pairwise Tree.Disjoint) :
    (unionEach tree log parts).1.Valid ∧ Logs (unionEach tree log parts).2
      (unionEach tree log parts).1 fun x y => old x y ∨ Together parts x y := by
  induction parts generalizing tree log old with
  | nil => simpa [unionEach, logs] using valid
  | cons part parts ih =>
    simp only [List.forall_mem_cons, List.pairwise_cons] at valid disjoint ih
    obtain ⟨ht, hp, valid⟩ := valid
    obtain ⟨⟨apart, fromTree⟩, fromPart, disjoint⟩ := disjoint
    simp only [unionEach, together_cons, ← or_assoc]
    refine ih (logs.union inside ht hp apart) (by grind [mem_union])
      ⟨union_valid ht hp apart, valid⟩ ⟨fun other mem x hx => ?_, disjoint⟩
    exact (mem_union.1 hx).elim (fromTree other mem x) (fromPart other mem x)

theorem mem_changeList :
    (x, y) ∈ changeList seen kept log ↔ (x, y) ∈ kept ∨ x ∉ seen ∧ log.lookup x = some y := by
  fun_induction changeList <;> grind

theorem changeList_distinct (distinct : kept.Pairwise (·.1 ≠ ·.1)) (h : ∀ c ∈ kept, c.1 ∈ seen) :
    (changeList seen kept log).Pairwise (·.1 ≠ ·.1) := by
  fun_induction changeList with
  | case1 => exact distinct
  | case2 _ _ _ _ _ ih => exact ih distinct h
  | case3 _ _ _ _ _ ih => exact ih (List.pairwise_cons.2 ⟨by grind, distinct⟩) (by grind)

theorem mem_unionAll :
    x ∈ (unionAll first parts).1.toList ↔ ∃ part ∈ first :: parts, x ∈ part.toList := mem_unionEach

theorem unionAll_distinct : (unionAll first parts).2.Pairwise (·.1 ≠ ·.1) :=
  changeList_distinct .nil (by simp)

section

variable (valid : ∀ part ∈ first :: parts, part.Valid)
  (disjoint : (first :: parts).Pairwise Tree.Disjoint)
include valid disjoint

theorem unionAll_spec : (unionAll first parts).1.Valid ∧ ∀ x y, (x, y) ∈ (unionAll first parts).2 ↔
    (unionAll first parts).1.Successor x y ∧ ¬ Together (first :: parts) x y := by
  have start : Logs [] first fun x y => x ∈ first.toList ∧ y ∈ first.toList := fun x y => by
    simp +contextual [Tree.Successor]
  obtain ⟨valid, logs⟩ := unionEach_spec start (fun _ _ h => h) valid disjoint
  exact ⟨valid, fun x y => by simp [unionAll, mem_changeList, logs x y, together_cons]⟩

/-- Equation 5, where a position without a successor counts as changed when it gets one. -/
theorem mem_changes_unionAll : (x, y) ∈ (unionAll first parts).2 ↔
    (unionAll first parts).1.Successor x y ∧ ∀ part ∈ first :: parts, ¬ part.Successor x y := by
  rw [(unionAll_spec valid disjoint).2, Together, not_exists]
  refine and_congr_right fun next => forall_congr' fun part => ?_
  rw [not_and]
  exact imp_congr_right fun mem => by rw [next.subset_iff fun _ h => mem_unionAll.2 ⟨part, mem, h⟩]

end

end Closed.Avl

open Closed.Avl in
theorem Closed.union_all_correct : Closed.Statement.union_all_correct := fun _ _ valid disjoint =>
  ⟨(unionAll_spec valid disjoint).1, fun _ => mem_unionAll,
    unionAll_distinct.imp fun ne e => ne (congrArg Prod.fst e),
    fun _ _ => mem_changes_unionAll valid disjoint⟩
