import Closed.Spec.Avl

/-!
# `join` and `build` return AVL trees

Order and balance never meet. Each function keeps the list of positions, whatever the heights are,
and keeps the balance, whatever the positions are.
-/

namespace Closed.Avl

variable {tree left right : Tree} {middle height size start stop : Nat} {slice : Array Nat}

@[simp] theorem height_empty : Tree.empty.height = 0 := rfl

@[simp] theorem height_node : (Tree.node left middle right height size).height = height := rfl

@[simp] theorem height_link : (link left middle right).height = max left.height right.height + 1 :=
  rfl

@[simp] theorem balanced_link :
    (link left middle right).Balanced ↔ left.Balanced ∧ right.Balanced ∧
      left.height ≤ right.height + 1 ∧ right.height ≤ left.height + 1 := by
  simp [link]

/-! ## The positions -/

@[simp] theorem toList_flatten (positions : Array Nat) :
    (tree.flatten positions).toList = positions.toList ++ tree.toList := by
  induction tree generalizing positions <;> simp [Tree.flatten, *]

@[simp] theorem toList_link :
    (link left middle right).toList = left.toList ++ middle :: right.toList :=
  rfl

@[simp] theorem toList_rebalance :
    (rebalance left middle right).toList = left.toList ++ middle :: right.toList := by
  fun_cases rebalance
  · fun_cases rotateRight <;> simp
  · fun_cases rotateLeft <;> simp
  · simp

@[simp] theorem toList_join :
    (join left middle right).toList = left.toList ++ middle :: right.toList := by
  unfold join
  split <;> rename_i taller <;> clear taller
  · fun_induction joinRight <;> simp [*]
  · fun_induction joinLeft <;> simp [*]

/-- The list `slice[start..stop)`. -/
def segment (slice : Array Nat) (start stop : Nat) : List Nat :=
  (List.range' start (stop - start)).map (slice[·]!)

theorem mem_segment {x : Nat} :
    x ∈ segment slice start stop ↔ ∃ index, start ≤ index ∧ index < stop ∧ slice[index]! = x := by
  simp only [segment, List.mem_map, List.mem_range'_1]
  exact exists_congr fun _ => by omega

theorem segment_eq_nil (h : ¬ start < stop) : segment slice start stop = [] := by
  simp [segment]; omega

theorem segment_eq_cons (h : start < stop) :
    segment slice start stop = slice[start]! :: segment slice (start + 1) stop := by
  rw [segment, show stop - start = stop - (start + 1) + 1 by omega]; rfl

theorem segment_append {cut : Nat} (h : start ≤ cut) (h' : cut ≤ stop) :
    segment slice start cut ++ segment slice cut stop = segment slice start stop := by
  obtain ⟨a, rfl⟩ := Nat.exists_eq_add_of_le h
  obtain ⟨b, rfl⟩ := Nat.exists_eq_add_of_le h'
  simp [segment, ← List.map_append, show start + a + b - start = a + b by omega]

theorem segment_whole : segment slice 0 slice.size = slice.toList :=
  List.ext_getElem (by simp [segment]) fun index _ h => by
    simp [segment, show index < slice.size from h]

@[simp] theorem toList_build : (build slice start stop).toList = segment slice start stop := by
  fun_induction build with
  | case1 start stop _ half left right =>
    rw [toList_link, left, right, ← segment_eq_cons (by omega), segment_append] <;> omega
  | case2 _ _ h => exact (segment_eq_nil h).symm

/-! ## The balance -/

/-- `tree` is balanced, and as tall as the taller of two parts or 1 taller. -/
def Tree.Joins (tree left right : Tree) : Prop :=
  tree.Balanced ∧ max left.height right.height ≤ tree.height ∧
    tree.height ≤ max left.height right.height + 1

theorem rotateRight_joins (hl : left.Balanced) (hr : right.Balanced)
    (h : left.height = right.height + 2) : (rotateRight left middle right).Joins left right := by
  fun_cases rotateRight <;> simp_all [Tree.Joins] <;> omega

theorem rotateLeft_joins (hl : left.Balanced) (hr : right.Balanced)
    (h : right.height = left.height + 2) : (rotateLeft left middle right).Joins left right := by
  fun_cases rotateLeft <;> simp_all [Tree.Joins] <;> omega

/-- Only a rotation can save the level that the new root adds. -/
theorem rebalance_joins (middle : Nat) (hl : left.Balanced) (hr : right.Balanced)
    (h : left.height ≤ right.height + 2 ∧ right.height ≤ left.height + 2) :
    (rebalance left middle right).Joins left right ∧
      (left.height ≤ right.height + 1 → right.height ≤ left.height + 1 →
        (rebalance left middle right).height = max left.height right.height + 1) := by
  fun_cases rebalance
  · exact ⟨rotateRight_joins hl hr (by omega), by omega⟩
  · exact ⟨rotateLeft_joins hl hr (by omega), by omega⟩
  · simp [Tree.Joins, hl, hr]; omega

/-- The inner subtree grows by at most 1, which one `rebalance` on each level repairs. -/
theorem joinRight_joins (hl : left.Balanced) (hr : right.Balanced)
    (h : right.height ≤ left.height + 1) : (joinRight left middle right).Joins left right := by
  fun_induction joinRight with
  | case1 => simp_all [Tree.Joins]
  | case2 outer top inner height _ taller ih =>
    obtain ⟨ho, hi, _, _, _, _⟩ := hl
    obtain ⟨joined, _, _⟩ := ih hi (by omega)
    obtain ⟨⟨balanced, _, _⟩, _⟩ := rebalance_joins top ho joined (by omega)
    exact ⟨balanced, by rw [height_node]; omega⟩
  | case3 => exact ⟨balanced_link.2 ⟨hl, hr, by rw [height_node]; omega, h⟩, by simp⟩

theorem joinLeft_joins (hl : left.Balanced) (hr : right.Balanced)
    (h : left.height ≤ right.height + 1) : (joinLeft left middle right).Joins left right := by
  fun_induction joinLeft with
  | case1 => simp_all [Tree.Joins]
  | case2 inner top outer height _ taller ih =>
    obtain ⟨hi, ho, _, _, _, _⟩ := hr
    obtain ⟨joined, _, _⟩ := ih hi (by omega)
    obtain ⟨⟨balanced, _, _⟩, _⟩ := rebalance_joins top joined ho (by omega)
    exact ⟨balanced, by rw [height_node]; omega⟩
  | case3 => exact ⟨balanced_link.2 ⟨hl, hr, h, by rw [height_node]; omega⟩, by simp⟩

theorem join_joins (hl : left.Balanced) (hr : right.Balanced) :
    (join left middle right).Joins left right := by
  fun_cases join
  · exact joinRight_joins hl hr (by omega)
  · exact joinLeft_joins hl hr (by omega)

/-- The height of a built tree: the binary digits of its size. -/
def digits (size : Nat) : Nat := if size = 0 then 0 else digits (size / 2) + 1

theorem digits_mono {a b : Nat} (h : a ≤ b) : digits a ≤ digits b := by
  fun_induction digits a generalizing b with
  | case1 => omega
  | case2 a _ ih =>
    have := ih (b := b / 2) (by omega)
    rw [digits.eq_def b, if_neg (by omega)]
    omega

/-- The two halves differ in size by at most 1, and so in height. -/
theorem build_balanced :
    (build slice start stop).Balanced ∧
      (build slice start stop).height = digits (stop - start) := by
  fun_induction build with
  | case1 start stop _ half left right =>
    have : digits (stop - (half + 1)) ≤ digits (half - start) := digits_mono (by omega)
    have : digits ((half - start) / 2) ≤ digits (stop - (half + 1)) := digits_mono (by omega)
    have : digits (half - start) ≤ digits ((half - start) / 2) + 1 := by
      rw [digits.eq_def (half - start)]; split <;> omega
    rw [digits, if_neg (by omega), show (stop - start) / 2 = half - start by omega]
    simp only [balanced_link, height_link, left, right, true_and]
    omega
  | case2 => rw [digits, if_pos (by omega)]; simp

/-- Balance makes a tree shallow: it is at most `2 log₂ (n + 1) + 1` high. -/
theorem Tree.Balanced.two_pow_le (h : tree.Balanced) :
    2 ^ (tree.height / 2) ≤ tree.toList.length + 1 := by
  induction tree with
  | empty => simp
  | node left _ right height _ ihl ihr =>
    obtain ⟨hl, hr, _, _, _, _⟩ := h
    have le {a b : Nat} (h : a ≤ b) : 2 ^ a ≤ 2 ^ b := Nat.pow_le_pow_right (by omega) h
    have := Nat.le_trans (le (show height / 2 - 1 ≤ left.height / 2 by omega)) (ihl hl)
    have := Nat.le_trans (le (show height / 2 - 1 ≤ right.height / 2 by omega)) (ihr hr)
    have := le (show height / 2 ≤ height / 2 - 1 + 1 by omega)
    simp only [height_node, toList, List.length_append, List.length_cons]
    omega

end Closed.Avl
