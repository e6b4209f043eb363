import Closed.Proof.Partition.Families

/-!
# Splitting by groups

After `splitBy`, two positions share a class exactly when they did before and the group holds both
or neither.
-/
namespace Closed.Partition

variable {old start p : Partition} {i : Nat} {moved group : List Nat} {groups : List (List Nat)}

/-- `p` is `start` after the positions `moved`, which begin a group, have left their classes. -/
structure Splitting (old start p : Partition) (moved : List Nat) : Prop where
  families : Families old p
  classCount_le : start.classCount ≤ p.classCount
  start_lt : ∀ i < old.absent, start.classOf.get i < start.classCount
  stays : ∀ i, i ∉ moved → p.classOf.get i = start.classOf.get i
  in_newest : ∀ i ∈ moved, start.classCount ≤ p.classOf.get i ∧
    (p.children.get (start.classOf.get i)).head? = some (p.classOf.get i)

/-- The child made for this group holds only positions that have moved, and they all precede `i`.
If there is no such child, no position of this class has moved, so a new child displaces none. -/
theorem Splitting.moveToChild (h : Splitting old start p moved) (hi : i < old.absent)
    (unmoved : start.classOf.get i = old.classOf.get i) (ascending : ∀ j ∈ moved, j < i) :
    Splitting old start (moveToChild start.classCount p i) (moved ++ [i]) := by
  have ⟨families, le, start_lt, stays, in_newest⟩ := h
  have here : p.classOf.get i = old.classOf.get i := by grind
  simp only [Partition.moveToChild, here]
  split
  next child found =>
    obtain ⟨newest, fresh⟩ := Option.filter_eq_some_iff.1 found
    refine ⟨families.move hi (List.mem_of_mem_head? newest) (by grind), le, start_lt, ?_, ?_⟩ <;>
      simp only [move, Table.get_set] <;> grind
  next missing =>
    rw [Option.filter_eq_none_iff] at missing
    refine ⟨(families.addChild (families.old_lt i hi)).move hi ?_ fun j hj same => ?_,
      Nat.le_succ_of_le le, start_lt, ?_, ?_⟩
    · simp [addChild, Table.get_set]
    · exact absurd same (Nat.ne_of_lt (families.linked.classOf_lt j (families.absent_eq ▸ hj)))
    all_goals simp only [move, addChild, Table.get_set]; grind

theorem Splitting.foldl (h : Splitting old start p moved)
    (unmoved : ∀ i ∈ group, i < old.absent ∧ start.classOf.get i = old.classOf.get i)
    (ascending : (moved ++ group).Pairwise (· < ·)) :
    Splitting old start (group.foldl (Partition.moveToChild start.classCount) p)
      (moved ++ group) := by
  induction group generalizing p moved with
  | nil => simpa using h
  | cons i rest ih =>
    have ⟨hi, same⟩ := unmoved i (by simp)
    have step := h.moveToChild hi same fun j hj =>
      (List.pairwise_append.1 ascending).2.2 j hj i (by simp)
    simpa using ih step (fun j hj => unmoved j (by simp [hj])) (by simpa using ascending)

theorem Families.splitBy (h : Families old p)
    (unmoved : ∀ i ∈ group, i < old.absent ∧ p.classOf.get i = old.classOf.get i)
    (ascending : group.Pairwise (· < ·)) : Splitting old p (p.splitBy group) group :=
  Splitting.foldl (moved := [])
    ⟨h, Nat.le_refl _, h.absent_eq ▸ h.linked.classOf_lt, fun _ _ => rfl, by simp⟩ unmoved ascending

theorem Splitting.same_class_iff (h : Splitting old start p group) {i j : Nat}
    (hi : i < old.absent) (hj : j < old.absent) :
    p.classOf.get i = p.classOf.get j ↔
      start.classOf.get i = start.classOf.get j ∧ (i ∈ group ↔ j ∈ group) := by
  have := h.start_lt i hi
  have := h.start_lt j hj
  by_cases mi : i ∈ group <;> by_cases mj : j ∈ group
  · have ⟨_, newest_i⟩ := h.in_newest i mi
    have ⟨_, newest_j⟩ := h.in_newest j mj
    refine ⟨fun e => ⟨?_, iff_of_true mi mj⟩, fun e => ?_⟩
    · exact h.families.parent_unique _ _ _ (List.mem_of_mem_head? newest_i)
        (e ▸ List.mem_of_mem_head? newest_j)
    · exact Option.some.inj (by rw [← newest_i, ← newest_j, e.1])
  · have := (h.in_newest i mi).1
    exact iff_of_false (by rw [h.stays j mj]; omega) (by simp [mi, mj])
  · have := (h.in_newest j mj).1
    exact iff_of_false (by rw [h.stays i mi]; omega) (by simp [mi, mj])
  · simp [h.stays, mi, mj]

/-- Disjoint ascending lists of positions below `bound`. -/
structure Groups (bound : Nat) (groups : List (List Nat)) : Prop where
  lt : ∀ group ∈ groups, ∀ i ∈ group, i < bound
  ascending : ∀ group ∈ groups, group.Pairwise (· < ·)
  disjoint : groups.Pairwise fun a b => ∀ i ∈ a, i ∉ b

/-- The groups are disjoint, so each position moves at most once, and from a class of `old`. -/
theorem Families.foldl_splitBy (h : Families old p) (valid : Groups old.absent groups)
    (unmoved : ∀ group ∈ groups, ∀ i ∈ group, p.classOf.get i = old.classOf.get i) :
    Families old (groups.foldl Partition.splitBy p) ∧ ∀ i < old.absent, ∀ j < old.absent,
      ((groups.foldl Partition.splitBy p).classOf.get i =
          (groups.foldl Partition.splitBy p).classOf.get j ↔
        p.classOf.get i = p.classOf.get j ∧ ∀ group ∈ groups, (i ∈ group ↔ j ∈ group)) := by
  induction groups generalizing p with
  | nil => simpa using h
  | cons group rest ih =>
    obtain ⟨lt, ascending, disjoint⟩ := valid
    rw [List.forall_mem_cons] at lt ascending unmoved
    rw [List.pairwise_cons] at disjoint
    have step := h.splitBy (fun i hi => ⟨lt.1 i hi, unmoved.1 i hi⟩) ascending.1
    have ⟨families, same⟩ := ih step.families ⟨lt.2, ascending.2, disjoint.2⟩ fun g hg i hi =>
      (step.stays i fun mem => disjoint.1 g hg i mem hi).trans (unmoved.2 g hg i hi)
    refine ⟨families, fun i hi j hj => ?_⟩
    rw [List.foldl_cons, same i hi j hj, step.same_class_iff hi hj, List.forall_mem_cons, and_assoc]

end Closed.Partition
