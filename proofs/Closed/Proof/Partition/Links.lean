import Closed.Model.Partition
import Closed.Proof.Partition.Table

/-!
# The links of a partition

`Linked` says that `previous`, `next` and `last` are what `classOf` makes them. It holds at level 0,
`move` and `addChild` keep it, and under it `members` lists a class in ascending order.
-/
namespace Closed.Partition

variable {p : Partition} {i c : Nat}

/-- Each link leads to the nearest position of the same class, or is `absent` if there is none. -/
structure Linked (p : Partition) : Prop where
  classOf_lt : ∀ i < p.absent, p.classOf.get i < p.classCount
  next_mem : ∀ i < p.absent, p.next.get i = p.absent ∨
    i < p.next.get i ∧ p.next.get i < p.absent ∧ p.classOf.get (p.next.get i) = p.classOf.get i
  next_nearest : ∀ i j, i < j → j < p.absent → p.classOf.get i = p.classOf.get j → p.next.get i ≤ j
  previous_mem : ∀ i < p.absent, p.previous.get i = p.absent ∨
    p.previous.get i < i ∧ p.classOf.get (p.previous.get i) = p.classOf.get i
  previous_nearest : ∀ i j, i < j → j < p.absent → p.classOf.get i = p.classOf.get j →
    i ≤ p.previous.get j ∧ p.previous.get j < j
  last_mem : ∀ c < p.classCount, p.last.get c = p.absent ∨
    p.last.get c < p.absent ∧ p.classOf.get (p.last.get c) = c
  last_greatest : ∀ i < p.absent,
    i ≤ p.last.get (p.classOf.get i) ∧ p.last.get (p.classOf.get i) < p.absent

theorem linked_whole (n : Nat) : (whole n).Linked := by
  constructor <;> simp only [whole, Table.get_ofFn] <;> grind

theorem Linked.next_previous (h : p.Linked) (hi : i < p.absent)
    (exists_previous : p.previous.get i < p.absent) : p.next.get (p.previous.get i) = i := by
  have := h.previous_mem i hi
  have := h.next_mem _ exists_previous
  have := h.next_nearest (p.previous.get i) i
  have := h.previous_nearest (p.next.get (p.previous.get i)) i
  omega

theorem Linked.previous_next (h : p.Linked) (hi : i < p.absent)
    (exists_next : p.next.get i < p.absent) : p.previous.get (p.next.get i) = i := by
  have := h.next_mem i hi
  have := h.previous_mem _ exists_next
  have := h.previous_nearest i (p.next.get i)
  have := h.next_nearest i (p.previous.get (p.next.get i))
  omega

theorem Linked.addChild (h : p.Linked) (parent : Nat) : (p.addChild parent).Linked := by
  refine ⟨fun i hi => Nat.lt_succ_of_lt (h.classOf_lt i hi), h.next_mem, h.next_nearest,
    h.previous_mem, h.previous_nearest, fun c => ?_, fun i => ?_⟩
  all_goals simp only [Partition.addChild, Table.get_set]
  · have := h.last_mem c
    grind
  · have := h.last_greatest i
    have := h.classOf_lt i
    grind

/-- A position may move to the end of a class that lies wholly before it.

The links that change are those of `i`, of its two old neighbours, which now face each other, and of
the old end of `c`. Each clause is checked by cases, from the same clause at those positions. -/
theorem Linked.move (h : p.Linked) (hi : i < p.absent) (hc : c < p.classCount)
    (earlier : ∀ j < p.absent, p.classOf.get j = c → j < i) : (p.move i c).Linked := by
  have after := h.next_mem i hi
  have before := h.previous_mem i hi
  have tail := h.last_mem c hc
  have leaves : p.classOf.get i ≠ c := fun e => Nat.lt_irrefl i (earlier i hi e)
  have tail_lt := earlier (p.last.get c)
  constructor <;> simp only [Partition.move, Table.get_set]
  case classOf_lt =>
    intro x
    have := h.classOf_lt x
    grind
  case next_mem =>
    intro x hx
    have := h.next_mem x hx
    have := h.previous_next hx
    clear earlier
    grind (splits := 30)
  case next_nearest =>
    intro x y
    have := h.next_nearest x y
    have := h.next_nearest i y
    have := h.next_nearest x (p.last.get c)
    have := h.previous_nearest y i
    have := h.last_greatest x
    have := h.last_greatest y
    have := earlier y
    clear earlier
    grind (splits := 30)
  case previous_mem =>
    intro x hx
    have := h.previous_mem x hx
    have := h.next_previous hx
    clear earlier
    grind (splits := 30)
  case previous_nearest =>
    intro x y
    have := h.previous_nearest x y
    have := h.previous_nearest x i
    have := h.next_nearest i x
    have := h.last_greatest x
    have := earlier y
    clear earlier
    grind (splits := 30)
  case last_mem =>
    intro d hd
    have := h.last_mem d hd
    have := h.last_greatest (p.next.get i)
    clear earlier
    grind (splits := 30)
  case last_greatest =>
    intro x hx
    have := h.last_greatest x hx
    have := h.previous_nearest x i
    have := h.next_nearest i x
    have := earlier x
    clear earlier
    grind (splits := 30)

/-- A walk from `i` lists the class of `i` as far as `i`. -/
theorem Linked.walk_eq (h : p.Linked) {fuel : Nat} (hi : i < p.absent) (enough : i < fuel)
    (later : List Nat) : ∃ seen, p.walk fuel i later = seen ++ later ∧ seen.Pairwise (· < ·) ∧
      ∀ j, j ∈ seen ↔ j ≤ i ∧ p.classOf.get j = p.classOf.get i := by
  induction fuel generalizing i later with
  | zero => omega
  | succ fuel ih =>
    have nearest := fun j => h.previous_nearest j i
    rw [walk, if_pos hi]
    rcases h.previous_mem i hi with none | ⟨lt, same⟩
    · refine ⟨[i], by cases fuel <;> simp [walk, none], by simp, fun j => ?_⟩
      have := nearest j
      grind
    · obtain ⟨seen, e, sorted, mem⟩ := ih (i := p.previous.get i) (by omega) (by omega) (i :: later)
      refine ⟨seen ++ [i], by simp [e], by grind, fun j => ?_⟩
      have := nearest j
      grind

theorem Linked.members_spec (h : p.Linked) (hc : c < p.classCount) :
    (p.members c).Pairwise (· < ·) ∧ ∀ j, j ∈ p.members c ↔ j < p.absent ∧ p.classOf.get j = c := by
  have greatest := h.last_greatest
  rcases h.last_mem c hc with none | ⟨lt, same⟩
  · have stops (fuel : Nat) : p.walk fuel p.absent [] = [] := by cases fuel <;> simp [walk]
    rw [members, none, stops]
    exact ⟨.nil, by grind⟩
  · obtain ⟨seen, e, sorted, mem⟩ := h.walk_eq lt lt []
    rw [members, e, List.append_nil]
    exact ⟨sorted, by grind⟩

end Closed.Partition
