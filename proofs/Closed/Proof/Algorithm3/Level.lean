import Std.Data.TreeMap.Lemmas
import Closed.Model.Algorithm3
import Closed.Proof.Partition.Refine
import Closed.Proof.Word.Next

/-!
# Small classes suffice

The invariant of Crochemore's refinement: it holds at level 1, and refining by the positions just
before the small classes carries it from each level to the next.
-/
namespace Closed.Crochemore

open Partition

variable {w : List Nat} {k i j : Nat} {p : Partition} {small : List (List Nat)}

/-- `p` holds the classes of level `k`, and `small` all of them but one in each family. -/
structure Level (w : List Nat) (k : Nat) (p : Partition) (small : List (List Nat)) : Prop where
  positive : 0 < k
  settled : p.Settled
  absent_eq : p.absent = w.length + 1
  same_class_iff : ∀ i < p.absent, ∀ j < p.absent, i ≠ j →
    (p.classOf.get i = p.classOf.get j ↔ Agree w i j k)
  small_groups : Groups p.absent small
  small_class : ∀ group ∈ small, ∃ c, ∀ j < p.absent, (j ∈ group ↔ p.classOf.get j = c)
  parted_small : ∀ i j, i ≠ j → Agree w i j (k - 1) → ¬ Agree w i j k →
    ∃ group ∈ small, i ∈ group ∨ j ∈ group

/-- A refinement of level `k` by groups that tell apart just what the next letter does. -/
theorem Level.of_refined {old : Partition} {groups : List (List Nat)}
    (h : Refined old groups p small) (absent_eq : old.absent = w.length + 1)
    (classes : ∀ i < old.absent, ∀ j < old.absent, i ≠ j →
      (old.classOf.get i = old.classOf.get j ↔ Agree w i j k))
    (next_letter : ∀ i j, i ≠ j → Agree w i j k →
      (Agree w i j (k + 1) ↔ ∀ group ∈ groups, (i ∈ group ↔ j ∈ group))) :
    Level w (k + 1) p small := by
  have same (i) (hi : i < old.absent) (j) (hj : j < old.absent) (ne : i ≠ j) :
      p.classOf.get i = p.classOf.get j ↔ Agree w i j (k + 1) := by
    rw [h.same_class_iff i hi j hj, classes i hi j hj ne]
    exact ⟨fun ⟨agree, alike⟩ => (next_letter i j ne agree).2 alike, fun longer =>
      have agree := longer.mono (Nat.le_succ k)
      ⟨agree, (next_letter i j ne agree).1 longer⟩⟩
  refine ⟨Nat.succ_pos k, h.settled, h.absent_eq.trans absent_eq, h.absent_eq ▸ same,
    h.absent_eq ▸ h.small_groups, h.absent_eq ▸ h.small_class, fun i j ne agree parted => ?_⟩
  have hi : i < old.absent := by have := agree.left_le; omega
  have hj : j < old.absent := by have := agree.right_le; omega
  exact h.parted_small i hi j hj ((classes i hi j hj ne).2 agree) (mt (same i hi j hj ne).1 parted)

/-! ## Level 1 -/

theorem getD_positionsByLetter (w : Array Nat) (letter : Nat) :
    (positionsByLetter w).getD letter [] = (List.range w.size).filter (w[·]! = letter) := by
  rw [positionsByLetter]
  induction List.range w.size with
  | nil => simp
  | cons i rest ih =>
    simp only [List.foldr_cons, Std.TreeMap.getD_insert, Nat.compare_eq_eq, List.filter_cons]
    by_cases same : w[i]! = letter
    · simp only [same, ih, decide_true, if_true]
    · simp only [same, ih, decide_false, if_false, Bool.false_eq_true]

theorem level_firstLevel (w : Array Nat) : Level w.toList 1 (firstLevel w).1 (firstLevel w).2 := by
  have group_eq (entry : Nat × List Nat) (mem : entry ∈ (positionsByLetter w).toList) :
      entry.2 = (List.range w.size).filter (w[·]! = entry.1) := by
    rw [← getD_positionsByLetter, Std.TreeMap.getD_eq_getD_getElem?,
      Std.TreeMap.mem_toList_iff_getElem?_eq_some.1 mem, Option.getD_some]
  have mem_group (entry) (mem : entry ∈ (positionsByLetter w).toList) (i : Nat) :
      i ∈ entry.2 ↔ w[i]? = some entry.1 := by
    rw [group_eq entry mem]
    grind
  have covered (i : Nat) (hi : i < w.size) :
      ∃ entry ∈ (positionsByLetter w).toList, i ∈ entry.2 := by
    have mem : i ∈ (positionsByLetter w).getD w[i]! [] := by simp [getD_positionsByLetter, hi]
    rw [Std.TreeMap.getD_eq_getD_getElem?] at mem
    cases e : (positionsByLetter w)[w[i]!]? with
    | none => rw [e] at mem; cases mem
    | some group =>
      exact ⟨(_, group), Std.TreeMap.mem_toList_iff_getElem?_eq_some.2 e, by rwa [e] at mem⟩
  refine Level.of_refined (k := 0) ((settled_whole w.size).refine ⟨?_, ?_, ?_⟩) rfl ?_ ?_
  · simp only [List.forall_mem_map, whole]
    grind
  · exact List.forall_mem_map.2 fun entry mem =>
      group_eq entry mem ▸ List.pairwise_lt_range.filter _
  · refine List.pairwise_map.2 (Std.TreeMap.distinct_keys_toList.imp_of_mem fun ha hb ne i => ?_)
    rw [mem_group _ ha, mem_group _ hb]
    rw [Nat.compare_eq_eq] at ne
    grind
  · simp only [whole, Table.get_ofFn, agree_zero, Array.length_toList]
    grind
  · intro i j ne agree
    rw [agree_succ_of_ne ne, and_iff_right agree, List.forall_mem_map]
    simp only [Nat.add_zero, Array.getElem?_toList]
    refine ⟨fun e entry mem => by rw [mem_group _ mem, mem_group _ mem, e], fun alike => ?_⟩
    have ⟨hi, hj⟩ := agree_zero.1 agree
    rw [Array.length_toList] at hi hj
    obtain ⟨entry, mem, _⟩ := covered (min i j) (by omega)
    have := alike entry mem
    have := mem_group entry mem
    grind

/-! ## From one level to the next -/

theorem mem_leaving {group : List Nat} : i ∈ leaving group ↔ i + 1 ∈ group := by
  simp only [leaving, List.mem_filterMap]
  exact ⟨by grind, fun mem => ⟨i + 1, mem, by simp⟩⟩

theorem Level.leaving_groups (h : Level w k p small) : Groups p.absent (small.map leaving) := by
  obtain ⟨lt, ascending, disjoint⟩ := h.small_groups
  refine ⟨List.forall_mem_map.2 fun group mem i hi => ?_,
    List.forall_mem_map.2 fun group mem => ?_, List.pairwise_map.2 (disjoint.imp ?_)⟩
  · exact Nat.lt_of_succ_lt (lt group mem _ (mem_leaving.1 hi))
  · exact (ascending group mem).filterMap _ (by grind)
  · simp only [mem_leaving]
    exact fun apart i => apart (i + 1)

/-- Two positions of one class stay together unless a small class draws out just one of them.

They agree on `k + 1` letters exactly when `i + 1` and `j + 1` share a class of level `k`. Those two
did share a class of level `k - 1`, so if they are apart now, one is in a small class. -/
theorem Level.agree_succ_iff (h : Level w k p small) (ne : i ≠ j) (agree : Agree w i j k) :
    Agree w i j (k + 1) ↔ ∀ group ∈ small.map leaving, (i ∈ group ↔ j ∈ group) := by
  have := h.positive
  have := h.absent_eq
  have hi : i + 1 < p.absent := by have := agree.left_le; omega
  have hj : j + 1 < p.absent := by have := agree.right_le; omega
  have same := h.same_class_iff _ hi _ hj (by omega)
  rw [agree_succ_left, and_iff_right (agree.get_at i j), List.forall_mem_map]
  simp only [mem_leaving]
  constructor
  · intro shifted group mem
    obtain ⟨c, whole⟩ := h.small_class group mem
    rw [whole _ hi, whole _ hj, same.2 shifted]
  · refine fun alike => Decidable.byContradiction fun parted => ?_
    obtain ⟨group, mem, one⟩ := h.parted_small (i + 1) (j + 1) (by omega) (agree.part ..) parted
    obtain ⟨c, whole⟩ := h.small_class group mem
    rw [← alike group mem, or_self] at one
    exact parted (same.1 (((whole _ hi).1 one).trans ((whole _ hj).1 ((alike _ mem).1 one)).symm))

theorem Level.refine (h : Level w k p small) :
    Level w (k + 1) (p.refine (small.map leaving)).1 (p.refine (small.map leaving)).2 :=
  .of_refined (h.settled.refine h.leaving_groups) h.absent_eq h.same_class_iff
    fun _ _ => h.agree_succ_iff

/-- With no small class nothing is ever parted again: a mismatch after `b ≥ k` equal letters would
show at level `k`, between the positions `k - 1` letters before it. -/
theorem Level.agree_succ_of_nil {b : Nat} (h : Level w k p []) (ne : i ≠ j) (deep : k ≤ b)
    (agree : Agree w i j b) : w[i + b]? = w[j + b]? := by
  have := h.positive
  have reaches : Agree w (i + b - (k - 1)) (j + b - (k - 1)) k :=
    Decidable.byContradiction fun parted => by
      simpa using h.parted_small _ _ (by omega) (agree.part ..) parted
  exact reaches.get_at _ _

/-! ## The links of a level are next occurrences -/

theorem Level.isNext_next (h : Level w k p small) (hi : i < p.absent)
    (hj : p.next.get i < p.absent) : IsNext w i (p.next.get i) k := by
  have linked := h.settled.linked
  have ⟨lt, _, same⟩ := (linked.next_mem i hi).resolve_left (by omega)
  refine ⟨lt, (h.same_class_iff i hi _ hj (by omega)).1 same.symm, fun m after before agree => ?_⟩
  have := linked.next_nearest i m after (by omega)
    ((h.same_class_iff i hi m (by omega) (by omega)).2 agree)
  omega

theorem Level.isNext_previous (h : Level w k p small) (hj : j < p.absent)
    (hi : p.previous.get j < p.absent) : IsNext w (p.previous.get j) j k := by
  have e := h.settled.linked.next_previous hj hi
  simpa only [e] using h.isNext_next hi (by omega)

theorem Level.links_of_isNext (h : Level w k p small) (next : IsNext w i j k) :
    p.next.get i = j ∧ p.previous.get j = i := by
  have lt := next.lt
  have hj : j < p.absent := by have := next.le_length; have := h.absent_eq; omega
  have hi : i < p.absent := by omega
  have := h.settled.linked.next_nearest i j lt hj
    ((h.same_class_iff i hi j hj (by omega)).2 next.agree)
  obtain rfl := (h.isNext_next hi (by omega)).unique next
  exact ⟨rfl, h.settled.linked.previous_next hi hj⟩

end Closed.Crochemore
