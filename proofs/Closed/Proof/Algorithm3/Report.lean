import Closed.Proof.Algorithm3.Level
import Closed.Proof.Word.Mrc

/-!
# A level reports its entries, each once

An entry with border `k` is a pair of neighbours of level `k` that the next letter separates. One of
the two leaves the class, so `reportLevel` meets the pair, once or twice.
-/
namespace Closed.Crochemore

variable {w : Array Nat} {k i j : Nat} {p : Partition} {small : List (List Nat)}
  {found : Array (List (Nat × Nat))} {done : Nat → Prop} {r : Nat × Nat}

/-- The entries at `i` whose border is below `k`, longest first. -/
def entriesBelow (w : Array Nat) (k i : Nat) : List (Nat × Nat) :=
  ((mrc w.toList i).filter (·.2 < k)).reverse

theorem entriesBelow_succ_of_mem (mem : r ∈ mrc w.toList i) :
    entriesBelow w (r.2 + 1) i = r :: entriesBelow w r.2 i := by
  have sorted := mrc_sorted_by_border w.toList i
  obtain ⟨before, after, e⟩ := List.append_of_mem mem
  rw [e, List.pairwise_append, List.pairwise_cons] at sorted
  have kept (b) (hb : r.2 ≤ b) : before.filter (·.2 < b) = before :=
    List.filter_eq_self.2 fun s hs => by have := sorted.2.2 s hs r (by simp); grind
  have dropped (b) (hb : b ≤ r.2 + 1) : after.filter (·.2 < b) = [] :=
    List.filter_eq_nil_iff.2 fun s hs => by have := sorted.2.1.1 s hs; grind
  simp [entriesBelow, e, kept, dropped]

theorem entriesBelow_succ_of_not_mem (none : ∀ r ∈ mrc w.toList i, r.2 ≠ k) :
    entriesBelow w (k + 1) i = entriesBelow w k i :=
  congrArg _ (List.filter_congr fun r mem => by have := none r mem; grind)

/-- `found` holds exactly the entries whose border is below `k`. -/
def Recorded (w : Array Nat) (k : Nat) (found : Array (List (Nat × Nat))) : Prop :=
  found.size = w.size ∧ ∀ i < w.size, found[i]? = some (entriesBelow w k i)

/-- Part of the way through level `k`: the positions in `done`, at least, are finished with. -/
def Recording (w : Array Nat) (k : Nat) (done : Nat → Prop) (found : Array (List (Nat × Nat))) :
    Prop :=
  found.size = w.size ∧ ∀ i < w.size, found[i]? = some (entriesBelow w (k + 1) i) ∨
    found[i]? = some (entriesBelow w k i) ∧ ¬ done i

theorem Recording.mono {fewer : Nat → Prop} (h : Recording w k done found)
    (subset : ∀ i, fewer i → done i) : Recording w k fewer found :=
  ⟨h.1, fun i hi => (h.2 i hi).imp_right (And.imp_right (mt (subset i)))⟩

/-- The test in `report`. -/
def Parted (w : Array Nat) (k i j : Nat) : Prop := i ≤ w.size ∧ j ≤ w.size ∧ w[i + k]? ≠ w[j + k]?

theorem Recording.report (h : Recording w k done found)
    (neighbours : i ≤ w.size → j ≤ w.size → IsNext w.toList i j k) :
    Recording w k (fun x => done x ∨ x = i ∧ Parted w k i j) (report w k i j found) := by
  rw [Crochemore.report]
  split
  next parted =>
    have next := neighbours parted.1 parted.2.1
    have step : entriesBelow w (k + 1) i = (j + k - i, k) :: entriesBelow w k i :=
      entriesBelow_succ_of_mem (r := (j + k - i, k))
        (mem_mrc.2 ⟨j, next, by have := next.lt; simp only; omega, by simpa using parted.2.2⟩)
    have first : addOnce (j + k - i) k (entriesBelow w k i) = entriesBelow w (k + 1) i := by
      rw [step, addOnce, if_neg]
      intro newest
      obtain ⟨s, head, border⟩ := (Option.any_eq_true ..).1 newest
      have := List.mem_of_mem_head? head
      grind [entriesBelow]
    have again : addOnce (j + k - i) k (entriesBelow w (k + 1) i) = entriesBelow w (k + 1) i := by
      simp [step, addOnce]
    refine ⟨by simpa using h.1, fun x hx => ?_⟩
    have := h.2 x hx
    rw [Array.getElem?_modify]
    grind
  next together => exact h.mono fun x hx => hx.resolve_right fun both => together both.2

theorem Recording.foldl (h : Recording w k done found) (level : Level w.toList k p small)
    (movers : List Nat) (lt : ∀ i ∈ movers, i < p.absent) :
    Recording w k
      (fun x => done x ∨ ∃ i ∈ movers,
        x = p.previous.get i ∧ Parted w k x i ∨ x = i ∧ Parted w k i (p.next.get i))
      (movers.foldl (init := found) fun found i =>
        Crochemore.report w k i (p.next.get i)
          (Crochemore.report w k (p.previous.get i) i found)) := by
  have absent_eq : p.absent = w.size + 1 := level.absent_eq
  induction movers generalizing done found with
  | nil => simpa using h
  | cons i rest ih =>
    rw [List.forall_mem_cons] at lt
    have left := h.report fun _ _ => level.isNext_previous lt.1 (by omega)
    have right := left.report fun _ _ => level.isNext_next lt.1 (by omega)
    exact (ih right lt.2).mono (by grind)

theorem Recorded.reportLevel (h : Recorded w k found) (level : Level w.toList k p small) :
    Recorded w (k + 1) (reportLevel w k p (small.map leaving) found) := by
  have start : Recording w k (fun _ => False) found := ⟨h.1, fun i hi => .inr ⟨h.2 i hi, id⟩⟩
  have finish := start.foldl level (small.map leaving).flatten fun i mem =>
    have ⟨group, is_group, hi⟩ := List.mem_flatten.1 mem
    level.leaving_groups.lt group is_group i hi
  rw [List.foldl_flatten] at finish
  refine ⟨finish.1, fun i hi => (finish.2 i hi).elim id fun ⟨unchanged, missed⟩ => ?_⟩
  -- A position that was never reported has no entry with this border.
  refine unchanged.trans (congrArg some (entriesBelow_succ_of_not_mem ?_).symm)
  rintro ⟨_, _⟩ mem rfl
  obtain ⟨j, next, _, differ⟩ := mem_mrc.1 mem
  have ⟨next_eq, previous_eq⟩ := level.links_of_isNext next
  have parted : Parted w _ i j :=
    ⟨Nat.le_of_lt hi, Nat.le_of_add_right_le next.le_length, by simpa using differ⟩
  have alike (group) (is_group : group ∈ small.map leaving) : i ∈ group ↔ j ∈ group :=
    iff_of_false
      (fun leaves => missed (.inr ⟨i, List.mem_flatten_of_mem is_group leaves,
        .inr ⟨rfl, next_eq ▸ parted⟩⟩))
      (fun leaves => missed (.inr ⟨j, List.mem_flatten_of_mem is_group leaves,
        .inl ⟨previous_eq.symm, parted⟩⟩))
  exact differ (((level.agree_succ_iff (Nat.ne_of_lt next.lt) next.agree).2 alike).get
    (Nat.lt_succ_self _))

end Closed.Crochemore
