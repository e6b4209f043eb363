import Closed.Proof.Partition.Split

/-!
# What `refine` returns

The small classes are disjoint whole classes, and of two positions that the refinement has parted,
at least one is in a small class. Nothing here depends on which class of a family is left out.
-/
namespace Closed.Partition

variable {old p : Partition} {group : List Nat} {groups : List (List Nat)}

theorem Families.of_mem_smallClasses (h : Families old p) (mem : group ∈ p.smallClasses) :
    ∃ c, group.Pairwise (· < ·) ∧ ∀ j, j ∈ group ↔ j < old.absent ∧ p.classOf.get j = c := by
  simp only [smallClasses, List.mem_flatMap, List.mem_filter, List.mem_map] at mem
  obtain ⟨parent, is_parent, ⟨c, hc, rfl⟩, _⟩ := mem
  exact ⟨c, h.absent_eq ▸
    h.linked.members_spec (h.lt_classCount is_parent (List.mem_of_mem_erase hc))⟩

/-- A position determines its class and its family, and neither is listed twice. -/
theorem Families.smallClasses_disjoint (h : Families old p) :
    p.smallClasses.Pairwise fun a b => ∀ i ∈ a, i ∉ b := by
  have member {parent c i : Nat} (is_parent : parent ∈ p.parents)
      (hc : c ∈ (p.family parent).erase (p.largest parent)) (hi : i ∈ p.members c) :
      p.classOf.get i = c ∧ old.classOf.get i = parent := by
    have hc := List.mem_of_mem_erase hc
    have ⟨lt, same⟩ := ((h.linked.members_spec (h.lt_classCount is_parent hc)).2 i).1 hi
    exact ⟨same, h.old_eq (h.parent_lt is_parent) (h.absent_eq ▸ lt) (same ▸ hc)⟩
  refine List.pairwise_flatMap.2 ⟨fun parent is_parent => ?_, ?_⟩
  · refine (List.pairwise_map.2 ?_).filter _
    exact ((h.family_nodup parent).erase _).imp_of_mem fun hc hd ne i hi hi' =>
      ne ((member is_parent hc hi).1.symm.trans (member is_parent hd hi').1)
  · refine h.parents_nodup.imp_of_mem fun ha hb ne => ?_
    simp only [List.mem_filter, List.mem_map]
    rintro _ ⟨⟨c, hc, rfl⟩, _⟩ _ ⟨⟨d, hd, rfl⟩, _⟩ i hi hi'
    exact ne ((member ha hc hi).2.symm.trans (member hb hd hi').2)

/-- Two parted positions are in different classes of one family, and only one class is left out. -/
theorem Families.parted_small (h : Families old p) {i j : Nat} (hi : i < old.absent)
    (hj : j < old.absent) (together : old.classOf.get i = old.classOf.get j)
    (parted : p.classOf.get i ≠ p.classOf.get j) :
    ∃ group ∈ p.smallClasses, i ∈ group ∨ j ∈ group := by
  have family_i := h.mem_family i hi
  have family_j := together ▸ h.mem_family j hj
  generalize old.classOf.get i = parent at family_i family_j
  have is_parent : parent ∈ p.parents := (h.mem_parents _).2 fun none => by
    simp only [family, none, List.mem_singleton] at family_i family_j
    omega
  have small {x : Nat} (hx : x < old.absent) (mem : p.classOf.get x ∈ p.family parent)
      (ne : p.classOf.get x ≠ p.largest parent) : ∃ group ∈ p.smallClasses, x ∈ group := by
    have listed := ((h.linked.members_spec (h.lt_classCount is_parent mem)).2 x).2
      ⟨h.absent_eq ▸ hx, rfl⟩
    refine ⟨_, List.mem_flatMap.2 ⟨parent, is_parent, List.mem_filter.2 ⟨?_, ?_⟩⟩, listed⟩
    · exact List.mem_map_of_mem ((List.mem_erase_of_ne ne).2 mem)
    · simpa using List.ne_nil_of_mem listed
  by_cases largest : p.classOf.get i = p.largest parent
  · exact (small hj family_j (by omega)).imp fun _ => And.imp_right Or.inr
  · exact (small hi family_i largest).imp fun _ => And.imp_right Or.inl

/-- `p` is `old` split by `groups`, and `small` will do as its small classes. -/
structure Refined (old : Partition) (groups : List (List Nat)) (p : Partition)
    (small : List (List Nat)) : Prop where
  settled : p.Settled
  absent_eq : p.absent = old.absent
  same_class_iff : ∀ i < old.absent, ∀ j < old.absent, (p.classOf.get i = p.classOf.get j ↔
    old.classOf.get i = old.classOf.get j ∧ ∀ group ∈ groups, (i ∈ group ↔ j ∈ group))
  small_groups : Groups old.absent small
  small_class : ∀ group ∈ small, ∃ c, ∀ j < old.absent, (j ∈ group ↔ p.classOf.get j = c)
  parted_small : ∀ i < old.absent, ∀ j < old.absent, old.classOf.get i = old.classOf.get j →
    p.classOf.get i ≠ p.classOf.get j → ∃ group ∈ small, i ∈ group ∨ j ∈ group

theorem Settled.refine (h : old.Settled) (valid : Groups old.absent groups) :
    Refined old groups (old.refine groups).1 (old.refine groups).2 := by
  have ⟨families, same⟩ := h.families.foldl_splitBy valid fun _ _ _ _ => rfl
  refine ⟨families.forgetFamilies, families.absent_eq, same,
    ⟨fun _ mem => ?_, fun _ mem => ?_, families.smallClasses_disjoint⟩, fun _ mem => ?_,
    fun _ hi _ hj => families.parted_small hi hj⟩
  all_goals obtain ⟨c, ascending, mem_iff⟩ := families.of_mem_smallClasses mem
  · exact fun i hi => ((mem_iff i).1 hi).1
  · exact ascending
  · exact ⟨c, fun j hj => (mem_iff j).trans (and_iff_right hj)⟩

end Closed.Partition
