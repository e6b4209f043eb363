import Closed.Proof.Partition.Links

/-!
# The families of a refinement

While `old` is being refined, the positions of each of its classes are spread over that class and
its children, and no class is in two families.
-/
namespace Closed.Partition

variable {old p : Partition} {i c parent : Nat}

/-- A partition between two refinements. -/
structure Settled (p : Partition) : Prop where
  linked : p.Linked
  children_eq : ∀ c, p.children.get c = []
  parents_eq : p.parents = []

theorem settled_whole (n : Nat) : (whole n).Settled :=
  ⟨linked_whole n, fun _ => Table.get_ofFn .., rfl⟩

/-- `p` is a stage in the refinement of `old`. -/
structure Families (old p : Partition) : Prop where
  linked : p.Linked
  absent_eq : p.absent = old.absent
  classCount_le : old.classCount ≤ p.classCount
  old_lt : ∀ i < old.absent, old.classOf.get i < old.classCount
  mem_family : ∀ i < old.absent, p.classOf.get i ∈ p.family (old.classOf.get i)
  child_new : ∀ parent, ∀ c ∈ p.children.get parent,
    parent < old.classCount ∧ old.classCount ≤ c ∧ c < p.classCount
  parent_unique : ∀ a b c, c ∈ p.children.get a → c ∈ p.children.get b → a = b
  children_nodup : ∀ parent, (p.children.get parent).Nodup
  mem_parents : ∀ parent, parent ∈ p.parents ↔ p.children.get parent ≠ []
  parents_nodup : p.parents.Nodup

theorem Settled.families (h : p.Settled) : Families p p := by
  refine ⟨h.linked, rfl, Nat.le_refl _, h.linked.classOf_lt, ?_, ?_, ?_, ?_, ?_, ?_⟩ <;>
    simp [family, h.children_eq, h.parents_eq]

theorem Families.addChild (h : Families old p) (is_old : parent < old.classCount) :
    Families old (p.addChild parent) := by
  have le := h.classCount_le
  have new := h.child_new
  refine ⟨h.linked.addChild _, h.absent_eq, Nat.le_succ_of_le le, h.old_lt, ?_, ?_, ?_, ?_, ?_, ?_⟩
  all_goals simp only [Partition.addChild, family, Table.get_set]
  · have := h.mem_family
    grind [family]
  · grind
  · have := h.parent_unique
    grind
  · have := h.children_nodup
    grind
  · have := h.mem_parents
    grind
  · have := h.mem_parents parent
    have := h.parents_nodup
    grind

theorem Families.move (h : Families old p) (hi : i < old.absent)
    (child : c ∈ p.children.get (old.classOf.get i))
    (earlier : ∀ j < old.absent, p.classOf.get j = c → j < i) : Families old (p.move i c) :=
  { h with
    linked := h.linked.move (h.absent_eq ▸ hi) (h.child_new _ _ child).2.2 (h.absent_eq ▸ earlier)
    mem_family := fun j hj => by
      have := h.mem_family j hj
      simp only [Partition.move, family, Table.get_set] at this ⊢
      grind }

theorem Families.parent_lt (h : Families old p) (mem : parent ∈ p.parents) :
    parent < old.classCount := by
  obtain ⟨c, hc⟩ := List.exists_mem_of_ne_nil _ ((h.mem_parents _).1 mem)
  exact (h.child_new _ _ hc).1

theorem Families.lt_classCount (h : Families old p) (mem : parent ∈ p.parents)
    (hc : c ∈ p.family parent) : c < p.classCount := by
  have := h.parent_lt mem
  have := h.classCount_le
  have := h.child_new parent c
  grind [family]

theorem Families.family_nodup (h : Families old p) (parent : Nat) : (p.family parent).Nodup :=
  List.nodup_cons.2 ⟨fun mem => by have := h.child_new _ _ mem; omega, h.children_nodup _⟩

/-- A position is in the family of its old class and in no other. -/
theorem Families.old_eq (h : Families old p) (is_old : parent < old.classCount)
    (hi : i < old.absent) (mem : p.classOf.get i ∈ p.family parent) :
    old.classOf.get i = parent := by
  have := h.mem_family i hi
  have := h.old_lt i hi
  have := h.child_new parent (p.classOf.get i)
  have := h.child_new (old.classOf.get i) (p.classOf.get i)
  have := h.parent_unique (old.classOf.get i) parent (p.classOf.get i)
  grind [family]

theorem Families.forgetFamilies (h : Families old p) : p.forgetFamilies.Settled := by
  have cleared (c : Nat) (parents : List Nat) (t : Table (List Nat)) :
      (parents.foldl (·.set · []) t).get c = if c ∈ parents then [] else t.get c := by
    induction parents generalizing t <;> grind [Table.get_set]
  refine ⟨{ h.linked with }, fun c => ?_, rfl⟩
  have := h.mem_parents c
  simp only [Partition.forgetFamilies, cleared]
  grind

end Closed.Partition
