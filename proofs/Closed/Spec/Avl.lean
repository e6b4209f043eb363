import Closed.Model.Union

/-!
# Statements about Union

Lemma 5, less its bound on time. To trust `algorithm2_correct` one need not read this file.
-/

namespace Closed.Avl

/-- The positions from left to right. -/
@[simp, grind] def Tree.toList : Tree → List Nat
  | .empty => []
  | .node left position right _ _ => left.toList ++ position :: right.toList

/-- The positions ascend from left to right. -/
def Tree.Ordered (tree : Tree) : Prop := tree.toList.Pairwise (· < ·)

/-- Every stored height and size is right, and the heights of siblings differ by at most 1. -/
@[simp] def Tree.Balanced : Tree → Prop
  | .empty => True
  | .node left _ right height size =>
    left.Balanced ∧ right.Balanced ∧ left.height ≤ right.height + 1 ∧
      right.height ≤ left.height + 1 ∧ height = max left.height right.height + 1 ∧
      size = left.size + right.size + 1

/-- An AVL tree. -/
def Tree.Valid (tree : Tree) : Prop := tree.Ordered ∧ tree.Balanced

/-- No position lies in both trees. -/
def Tree.Disjoint (a b : Tree) : Prop := ∀ x ∈ a.toList, x ∉ b.toList

/-- The paper's `next(x) = y`: both lie in the tree, and `y` is its least position above `x`. -/
def Tree.Successor (tree : Tree) (x y : Nat) : Prop :=
  x ∈ tree.toList ∧ y ∈ tree.toList ∧ x < y ∧ ∀ m ∈ tree.toList, m ≤ x ∨ y ≤ m

end Closed.Avl

namespace Closed.Statement

open Avl

/-- The union of two disjoint AVL trees is an AVL tree of the positions of both. It reports a
position with its successor exactly when that was not its successor before. -/
def union_correct : Prop :=
  ∀ (a b : Tree), a.Valid → b.Valid → a.Disjoint b →
    let (tree, changes) := union a b
    tree.Valid ∧ (∀ x, x ∈ tree.toList ↔ x ∈ a.toList ∨ x ∈ b.toList) ∧
      ∀ x y, (x, y) ∈ changes ↔ tree.Successor x y ∧ ¬ a.Successor x y ∧ ¬ b.Successor x y

/-- Lemma 5 and Equation 5. The same holds for any number of trees, and no pair is reported
twice. -/
def union_all_correct : Prop :=
  ∀ (first : Tree) (parts : List Tree),
    (∀ part ∈ first :: parts, part.Valid) → (first :: parts).Pairwise Tree.Disjoint →
      let (tree, changes) := unionAll first parts
      tree.Valid ∧ (∀ x, x ∈ tree.toList ↔ ∃ part ∈ first :: parts, x ∈ part.toList) ∧
        changes.Nodup ∧ ∀ x y, (x, y) ∈ changes ↔
          tree.Successor x y ∧ ∀ part ∈ first :: parts, ¬ part.Successor x y

end Closed.Statement
