import Closed.Proof.Avl.PushDown

/-!
# The union of two trees

It is an AVL tree of both sets, and its changes are the neighbours that come from different trees.
-/

namespace Closed.Avl

variable {a b tree : Tree} {x y z : Nat}

theorem Tree.Disjoint.symm (h : a.Disjoint b) : b.Disjoint a := fun x hb ha => h x ha hb

theorem Tree.Successor.unique (h : tree.Successor x y) (h' : tree.Successor x z) : y = z := by
  have := h.2.2.2 z h'.2.1
  have := h'.2.2.2 y h.2.1
  have := h.2.2.1
  have := h'.2.2.1
  omega

theorem exists_successor (hx : x ∈ tree.toList) (hy : y ∈ tree.toList) (lt : x < y) :
    ∃ z, tree.Successor x z := by
  induction y using Nat.strongRecOn with
  | _ y ih =>
    by_cases between : ∃ m ∈ tree.toList, x < m ∧ m < y
    · obtain ⟨m, mem, low, high⟩ := between
      exact ih m high mem low
    · exact ⟨y, hx, hy, lt, by grind⟩

/-- Neighbours stay neighbours in a subset that holds them both. -/
theorem Tree.Successor.subset_iff (h : tree.Successor x y) (subset : a.toList ⊆ tree.toList) :
    a.Successor x y ↔ x ∈ a.toList ∧ y ∈ a.toList :=
  ⟨fun h => ⟨h.1, h.2.1⟩, fun ⟨hx, hy⟩ => ⟨hx, hy, h.2.2.1, fun m mem => h.2.2.2 m (subset mem)⟩⟩

/-- Whichever tree is smaller, a union is one `pushDown` of a slice that holds the other. -/
theorem union_eq_pushDown (a b : Tree) :
    ∃ smaller larger slice, (smaller = a ∧ larger = b ∨ smaller = b ∧ larger = a) ∧
      slice.toList = smaller.toList ∧
      union a b = pushDown slice larger 0 slice.size none none [] := by
  by_cases h : a.size < b.size
  · exact ⟨a, b, a.flatten (.emptyWithCapacity a.size), by simp [union, h]⟩
  · exact ⟨b, a, b.flatten (.emptyWithCapacity b.size), by simp [union, h]⟩

theorem Tree.Ordered.ascends {slice : Array Nat} (h : tree.Ordered)
    (e : slice.toList = tree.toList) :
    Ascends slice slice.size := fun i j lt bound => by
  rw [Tree.Ordered, ← e, List.pairwise_iff_getElem] at h
  simpa [bound, Nat.lt_trans lt bound] using h i j (Nat.lt_trans lt bound) bound lt

theorem mem_union : x ∈ (union a b).1.toList ↔ x ∈ a.toList ∨ x ∈ b.toList := by
  obtain ⟨smaller, larger, slice, which, holds, e⟩ := union_eq_pushDown a b
  rw [e, mem_pushDown, segment_whole, holds]
  grind

theorem union_valid (ha : a.Valid) (hb : b.Valid) (disjoint : a.Disjoint b) :
    (union a b).1.Valid := by
  obtain ⟨smaller, larger, slice, which, holds, e⟩ := union_eq_pushDown a b
  have ⟨small, large, disjoint⟩ : smaller.Valid ∧ larger.Valid ∧ larger.Disjoint smaller := by
    have := disjoint.symm
    grind
  rw [e]
  exact ⟨pushDown_ordered large.1 (small.1.ascends holds) (by rwa [segment_whole, holds]),
    pushDown_balanced large.2⟩

theorem mem_changes_union (ha : a.Valid) (hb : b.Valid) (disjoint : a.Disjoint b) :
    (x, y) ∈ (union a b).2 ↔ (union a b).1.Successor x y ∧
      ¬ (x ∈ a.toList ∧ y ∈ a.toList) ∧ ¬ (x ∈ b.toList ∧ y ∈ b.toList) := by
  obtain ⟨smaller, larger, slice, which, holds, e⟩ := union_eq_pushDown a b
  have ⟨small, large, apart⟩ : smaller.Valid ∧ larger.Valid ∧ larger.Disjoint smaller := by
    have := disjoint.symm
    grind
  simp only [Tree.Successor, mem_union]
  rw [e, mem_changes_pushDown (by simpa [Tree.Ordered] using large.1) (small.1.ascends holds)
    (by rwa [segment_whole, holds]) (by simp), segment_whole, holds]
  have := disjoint x
  have := disjoint y
  rcases which with ⟨rfl, rfl⟩ | ⟨rfl, rfl⟩ <;> simp [Crosses] <;> grind

end Closed.Avl

open Closed.Avl in
theorem Closed.union_correct : Closed.Statement.union_correct := fun _ _ ha hb disjoint =>
  ⟨union_valid ha hb disjoint, fun _ => mem_union, fun _ _ =>
    (mem_changes_union ha hb disjoint).trans <| and_congr_right fun next => by
      rw [← next.subset_iff fun _ h => mem_union.2 (.inl h),
        ← next.subset_iff fun _ h => mem_union.2 (.inr h)]⟩
