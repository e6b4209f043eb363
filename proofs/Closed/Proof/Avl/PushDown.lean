import Closed.Model.Union
import Closed.Proof.Avl.Tree

/-!
# Pushing a sorted slice down a tree

`pushDown` returns an AVL tree of both sets, and notes exactly the pairs of neighbours of which one
comes from the tree, or from next to it, and one from the slice.
-/

namespace Closed.Avl

variable {slice : Array Nat} {tree : Tree} {position start stop x y : Nat}
  {before after : Option Nat} {changes : List (Nat × Nat)}

theorem partitionPoint_bounds (slice : Array Nat) (position : Nat) (h : start ≤ stop) :
    start ≤ partitionPoint slice position start stop ∧
      partitionPoint slice position start stop ≤ stop := by
  fun_induction partitionPoint <;> omega

/-- The array ascends strictly below `stop`. -/
def Ascends (slice : Array Nat) (stop : Nat) : Prop :=
  ∀ a b, a < b → b < stop → slice[a]! < slice[b]!

theorem Ascends.mono {cut : Nat} (h : Ascends slice stop) (le : cut ≤ stop) : Ascends slice cut :=
  fun a b lt _ => h a b lt (by omega)

theorem Ascends.le {a b : Nat} (h : Ascends slice stop) (le : a ≤ b) (lt : b < stop) :
    slice[a]! ≤ slice[b]! := by
  rcases Nat.eq_or_lt_of_le le with rfl | less
  · exact Nat.le_refl _
  · exact Nat.le_of_lt (h a b less lt)

theorem Ascends.pairwise (h : Ascends slice stop) : (segment slice start stop).Pairwise (· < ·) :=
  List.pairwise_map.2 <| (List.pairwise_lt_range' ..).imp_of_mem fun _ mem lt =>
    h _ _ lt (by have := List.mem_range'_1.1 mem; omega)

theorem lt_partitionPoint_iff {index : Nat} (h : Ascends slice stop) (low : start ≤ index)
    (high : index < stop) :
    index < partitionPoint slice position start stop ↔ slice[index]! < position := by
  fun_induction partitionPoint with
  | case1 start stop _ half _ ih =>
    have := partitionPoint_bounds slice position (show half + 1 ≤ stop by omega)
    have := h.le (a := index) (b := half)
    have := ih h
    omega
  | case2 start stop _ half _ ih =>
    have := partitionPoint_bounds slice position (show start ≤ half by omega)
    have := h.le (a := half) (b := index)
    have := ih (h.mono (by omega))
    omega
  | case3 => omega

/-- The cut separates the positions below `position` from the others. -/
theorem mem_segment_partitionPoint (h : Ascends slice stop) (le : start ≤ stop) (position x : Nat) :
    (x ∈ segment slice start (partitionPoint slice position start stop) ↔
      x ∈ segment slice start stop ∧ x < position) ∧
    (x ∈ segment slice (partitionPoint slice position start stop) stop ↔
      x ∈ segment slice start stop ∧ position ≤ x) := by
  have := partitionPoint_bounds slice position le
  have side index :=
    lt_partitionPoint_iff (position := position) (start := start) (index := index) h
  simp only [mem_segment]
  refine ⟨⟨?_, ?_⟩, ?_, ?_⟩
  · exact fun ⟨i, _, _, e⟩ => ⟨⟨i, by omega, by omega, e⟩, by have := side i; omega⟩
  · exact fun ⟨⟨i, _, _, e⟩, _⟩ => ⟨i, by omega, by have := side i; omega, e⟩
  · exact fun ⟨i, _, _, e⟩ => ⟨⟨i, by omega, by omega, e⟩, by have := side i; omega⟩
  · exact fun ⟨⟨i, _, _, e⟩, _⟩ => ⟨i, by have := side i; omega, by omega, e⟩

theorem pushDown_balanced (h : tree.Balanced) :
    (pushDown slice tree start stop before after changes).1.Balanced := by
  fun_induction pushDown with
  | case1 => exact build_balanced.1
  | case2 _ _ _ _ _ _ _ _ _ _ _ _ _ _ el _ _ er left right =>
    rw [el] at left
    rw [er] at right
    exact (join_joins (left h.1) (right h.2.1)).1
  | case3 => exact h

theorem mem_pushDown :
    x ∈ (pushDown slice tree start stop before after changes).1.toList ↔
      x ∈ tree.toList ∨ x ∈ segment slice start stop := by
  fun_induction pushDown with
  | case1 => simp
  | case2 start stop _ _ _ lt _ position _ _ _ cut _ _ el _ _ er left right =>
    have bounds := partitionPoint_bounds slice position (Nat.le_of_lt lt)
    rw [el] at left
    rw [er] at right
    rw [← segment_append bounds.1 bounds.2]
    simp only [toList_join, Tree.toList, List.mem_append, List.mem_cons, left, right]
    grind
  | case3 _ _ _ _ _ _ h => simp [segment_eq_nil h]

theorem pushDown_ordered (ordered : tree.Ordered) (ascends : Ascends slice stop)
    (disjoint : ∀ x ∈ tree.toList, x ∉ segment slice start stop) :
    (pushDown slice tree start stop before after changes).1.Ordered := by
  induction tree generalizing start stop before after changes <;> unfold pushDown <;> split <;>
    try exact ordered
  · simpa [Tree.Ordered] using ascends.pairwise
  · rename_i left position right _ _ ihl ihr lt
    have bounds := partitionPoint_bounds slice position (Nat.le_of_lt lt)
    have sides := mem_segment_partitionPoint ascends (Nat.le_of_lt lt) position
    simp only [Tree.Ordered, toList_join, Tree.toList, List.pairwise_append, List.pairwise_cons,
      List.mem_append, List.mem_cons, mem_pushDown, sides] at ordered disjoint ⊢
    refine ⟨ihl ordered.1 (ascends.mono bounds.2) ?_, ⟨?_, ihr ordered.2.1.2 ascends ?_⟩, ?_⟩ <;>
      clear ihl ihr <;> grind

/-- `x` and `y` are neighbours in the union of `a` and `b`, and come from different sides. -/
def Crosses (a b : List Nat) (x y : Nat) : Prop :=
  x < y ∧ (x ∈ a ∧ y ∈ b ∨ x ∈ b ∧ y ∈ a) ∧ ∀ m, m ∈ a ∨ m ∈ b → m ≤ x ∨ y ≤ m

/-- No pair of neighbours lies on both sides of a member. -/
theorem crosses_split {low high b below above : List Nat}
    (hlow : ∀ m ∈ low, m < position) (hhigh : ∀ m ∈ high, position < m) (fresh : position ∉ b)
    (sides : ∀ m, (m ∈ below ↔ m ∈ b ∧ m < position) ∧ (m ∈ above ↔ m ∈ b ∧ position ≤ m)) :
    Crosses (low ++ position :: high) b x y ↔
      Crosses (low ++ [position]) below x y ∨ Crosses (position :: high) above x y := by
  simp only [Crosses, List.mem_append, List.mem_cons, sides, List.not_mem_nil, or_false]
  constructor
  · rintro ⟨lt, ends, gap⟩
    rcases gap position (by simp) with h | h
    · exact .inr ⟨lt, by grind, by grind⟩
    · exact .inl ⟨lt, by grind, by grind⟩
  · rintro (⟨lt, ends, gap⟩ | ⟨lt, ends, gap⟩)
    · have : y ≤ position := by grind
      exact ⟨lt, by grind, by grind⟩
    · have : position ≤ x := by grind
      exact ⟨lt, by grind, by grind⟩

/-- A set that falls into one gap meets the other set only at its two ends. -/
theorem crosses_gap {b : List Nat} {first last : Nat} (hfirst : first ∈ b) (hlast : last ∈ b)
    (ends : ∀ m ∈ b, first ≤ m ∧ m ≤ last)
    (inside : ∀ m ∈ b, (∀ p ∈ before, p < m) ∧ ∀ p ∈ after, m < p) :
    Crosses (before.toList ++ after.toList) b x y ↔
      before = some x ∧ first = y ∨ last = x ∧ after = some y := by
  simp only [Crosses, List.mem_append, Option.mem_toList, Option.mem_def] at inside ⊢
  constructor
  · rintro ⟨lt, sides, gap⟩
    have := gap first (.inr hfirst)
    have := gap last (.inr hlast)
    grind
  · rintro (⟨_, rfl⟩ | ⟨rfl, _⟩) <;> exact ⟨by grind, by grind, by grind⟩

theorem mem_noteChange : (x, y) ∈ noteChange before after changes ↔
    before = some x ∧ after = some y ∨ (x, y) ∈ changes := by
  fun_cases noteChange <;> grind

/-- By induction on the tree, together with its two outer neighbours: `crosses_gap` at an empty
subtree, and `crosses_split` at a node, which is an outer neighbour of both its children. -/
theorem mem_changes_pushDown
    (ordered : (before.toList ++ tree.toList ++ after.toList).Pairwise (· < ·))
    (ascends : Ascends slice stop) (disjoint : ∀ x ∈ tree.toList, x ∉ segment slice start stop)
    (inside : ∀ m ∈ segment slice start stop, (∀ p ∈ before, p < m) ∧ ∀ p ∈ after, m < p) :
    (x, y) ∈ (pushDown slice tree start stop before after changes).2 ↔ (x, y) ∈ changes ∨
      Crosses (before.toList ++ tree.toList ++ after.toList) (segment slice start stop) x y := by
  induction tree generalizing start stop before after changes <;> unfold pushDown <;> split <;>
    rename_i lt <;> try (simp [segment_eq_nil lt, Crosses]; done)
  · have gap := crosses_gap (x := x) (y := y) (mem_segment.2 ⟨start, Nat.le_refl _, lt, rfl⟩)
      (mem_segment.2 ⟨stop - 1, by omega, by omega, rfl⟩) (fun m mem => by
        obtain ⟨index, low, high, rfl⟩ := mem_segment.1 mem
        exact ⟨ascends.le low high, ascends.le (by omega) (by omega)⟩) inside
    simp only [mem_noteChange, Tree.toList, List.append_nil, gap, Option.some.injEq]
    ac_nf
  · rename_i left position right _ _ ihl ihr
    have bounds := partitionPoint_bounds slice position (Nat.le_of_lt lt)
    have sides := mem_segment_partitionPoint ascends (Nat.le_of_lt lt) position
    have fresh := disjoint position (by simp)
    rw [show before.toList ++ (Tree.node left position right _ _).toList ++ after.toList =
      (before.toList ++ left.toList) ++ position :: (right.toList ++ after.toList) by simp]
      at ordered ⊢
    obtain ⟨low, high, across⟩ := List.pairwise_append.1 ordered
    have hlow m mem := across m mem position List.mem_cons_self
    rw [crosses_split hlow (List.pairwise_cons.1 high).1 fresh sides]
    dsimp only
    rw [ihr (by simpa using high) ascends, ihl _ (ascends.mono bounds.2), or_assoc]
    · rfl
    · exact fun m mem h => disjoint m (by simp [mem]) ((sides m).1.1 h).1
    · exact fun m h => ⟨(inside m ((sides m).1.1 h).1).1, by simpa using ((sides m).1.1 h).2⟩
    · exact List.pairwise_append.2 ⟨low, by simp, by simpa using hlow⟩
    · exact fun m mem h => disjoint m (by simp [mem]) ((sides m).2.1 h).1
    · intro m h
      obtain ⟨mem, le⟩ := (sides m).2.1 h
      exact ⟨by simpa using Nat.lt_of_le_of_ne le fun e => fresh (e ▸ mem), (inside m mem).2⟩

end Closed.Avl
