import Closed.Model.Algorithm2
import Closed.Proof.Avl.ChangeList
import Closed.Proof.Suffix.Intervals
import Closed.Proof.Word.Mrc

/-!
# The ChangeList of an interval is its MRC entries

An entry at `x` is a pair of occurrences `x` and `y` of its border. The invariant `Found` says that
it has been recorded exactly when `x` and `y` lie in one tree.
-/

namespace Closed.Avl

variable {w : List Nat} {k x y : Nat} {found : Array (List (Nat × Nat))}
  {changes : List (Nat × Nat)}
  {first : Tree} {parts rest trees : List Tree}

theorem addEntries_cons {change : Nat × Nat} : addEntries k (change :: changes) found =
    addEntries k changes (found.modify change.1 ((change.2 + k - change.1, k) :: ·)) := rfl

@[simp] theorem size_addEntries : (addEntries k changes found).size = found.size := by
  induction changes generalizing found with
  | nil => rfl
  | cons _ _ ih => simp [addEntries_cons, ih]

theorem addEntries_of_not_mem (h : ∀ y, (x, y) ∉ changes) :
    (addEntries k changes found)[x]! = found[x]! := by
  induction changes generalizing found with
  | nil => rfl
  | cons change _ ih =>
    have := h change.2
    rw [addEntries_cons, ih (by grind)]
    grind

theorem addEntries_of_mem (distinct : changes.Pairwise (·.1 ≠ ·.1)) (mem : (x, y) ∈ changes)
    (bound : x < found.size) : (addEntries k changes found)[x]! = (y + k - x, k) :: found[x]! := by
  induction changes generalizing found with
  | nil => contradiction
  | cons change _ ih =>
    obtain ⟨fresh, distinct⟩ := List.pairwise_cons.1 distinct
    rw [addEntries_cons]
    rcases List.mem_cons.1 mem with rfl | mem
    · rw [addEntries_of_not_mem fun _ mem => fresh _ mem rfl]
      simp [bound, Array.getElem_modify]
    · rw [ih distinct mem (by simpa)]
      simp [bound, Array.getElem_modify, show change.1 ≠ x from fresh _ mem]

/-- `entries` are those of `mrc w x` with a border of at least `k`, in their order. -/
def EntriesFrom (w : List Nat) (x k : Nat) (entries : List (Nat × Nat)) : Prop :=
  entries.Pairwise (·.2 < ·.2) ∧ ∀ r, r ∈ entries ↔ r ∈ mrc w x ∧ k ≤ r.2

/-- Each list is sorted, and has the entries whose two borders start in one tree. -/
structure Found (w : List Nat) (trees : List Tree) (found : Array (List (Nat × Nat))) : Prop where
  size : found.size = w.length
  sorted : ∀ x < w.length, found[x]!.Pairwise (·.2 < ·.2)
  mem : ∀ x < w.length, ∀ r, r ∈ found[x]! ↔ r ∈ mrc w x ∧ Together trees x (x + r.1 - r.2)

theorem Found.congr (h : Found w trees found)
    (same : ∀ x y, x ≠ y → (Together trees x y ↔ Together rest x y)) : Found w rest found :=
  ⟨h.size, h.sorted, fun x hx r => (h.mem x hx r).trans <| and_congr_right fun mem =>
    same _ _ (by have := border_lt_length_of_mem_mrc mem; omega)⟩

theorem together_iff_agree (sets : ∀ tree ∈ trees, IsOccurrenceSet w k tree.toList)
    (mem : ∃ tree ∈ trees, x ∈ tree.toList) (ne : x ≠ y) : Together trees x y ↔ Agree w x y k := by
  obtain ⟨tree, mem, hx⟩ := mem
  exact ⟨fun ⟨t, mem, hx, hy⟩ => (sets t mem x hx y ne).1 hy,
    fun agree => ⟨tree, mem, hx, (sets tree mem x hx y ne).2 agree⟩⟩

/-- The two borders of an entry share its border and no more. So where a tree holds the occurrences
of a word of length `k`, to lie in that tree is to have a border of at least `k`. -/
theorem together_iff_le_border {r : Nat × Nat}
    (together : ∀ y, x ≠ y → (Together trees x y ↔ Agree w x y k)) (mem : r ∈ mrc w x) :
    Together trees x (x + r.1 - r.2) ↔ k ≤ r.2 := by
  obtain ⟨y, next, e, differ⟩ := mem_mrc_iff_not_agree.1 mem
  rw [show x + r.1 - r.2 = y by omega, together y (Nat.ne_of_lt next.lt)]
  exact ⟨fun agree => Nat.le_of_not_lt fun lt => differ (agree.mono lt), next.agree.mono⟩

theorem Found.entriesFrom (h : Found w trees found) (hx : x < w.length)
    (together : ∀ y, x ≠ y → (Together trees x y ↔ Agree w x y k)) : EntriesFrom w x k found[x]! :=
  ⟨h.sorted x hx, fun r => (h.mem x hx r).trans (and_congr_right (together_iff_le_border together))⟩

theorem successor_iff_isNext {tree : Tree} (set : IsOccurrenceSet w k tree.toList)
    (hx : x ∈ tree.toList) : tree.Successor x y ↔ IsNext w x y k := by
  have mem y (lt : x < y) := set x hx y (Nat.ne_of_lt lt)
  constructor
  · exact fun ⟨_, hy, lt, gap⟩ => ⟨lt, (mem y lt).1 hy, fun m low _ agree => by
      have := gap m ((mem m low).2 agree); omega⟩
  · exact fun next => ⟨hx, (mem y next.lt).2 next.agree, next.lt, fun m hm =>
      (Nat.lt_or_ge x m).symm.imp_right fun lt => next.le_of_agree lt ((mem m lt).1 hm)⟩

/-- If `changes` holds the entry of `x` with border `k`, or there is none, the list gains a
level. -/
theorem EntriesFrom.addEntries (h : EntriesFrom w x (k + 1) found[x]!) (bound : x < found.size)
    (distinct : changes.Pairwise (·.1 ≠ ·.1))
    (exact : ∀ y, (x, y) ∈ changes ↔ IsNext w x y k ∧ ¬ Agree w x y (k + 1)) :
    EntriesFrom w x k (addEntries k changes found)[x]! := by
  have level (r : Nat × Nat) :
      r ∈ mrc w x ∧ r.2 = k ↔ ∃ y, (x, y) ∈ changes ∧ r = (y + k - x, k) := by
    simp only [mem_mrc_iff_not_agree, exact]
    constructor
    · rintro ⟨⟨y, next, _, differ⟩, rfl⟩
      exact ⟨y, ⟨next, differ⟩, Prod.ext (by simp; omega) rfl⟩
    · rintro ⟨y, ⟨next, differ⟩, rfl⟩
      exact ⟨⟨y, next, by have := next.lt; simp; omega, differ⟩, rfl⟩
  by_cases changed : ∃ y, (x, y) ∈ changes
  · obtain ⟨y, mem⟩ := changed
    have unique z (mem' : (x, z) ∈ changes) := ((exact z).1 mem').1.unique ((exact y).1 mem).1
    rw [addEntries_of_mem distinct mem bound]
    refine ⟨List.pairwise_cons.2 ⟨fun r mem => ((h.2 r).1 mem).2, h.1⟩, fun r => ?_⟩
    have := level r
    rw [List.mem_cons, h.2]
    clear level exact
    grind
  · rw [addEntries_of_not_mem (not_exists.1 changed)]
    refine ⟨h.1, fun r => ?_⟩
    have := level r
    rw [h.2]
    clear level exact
    grind

/-- One round of Algorithm 2. The parts are the occurrences of words of length `k + 1`, and their
union those of a word of length `k`. So a change is a next occurrence that one more letter
separates, which is an entry with border `k`. The positions in `rest` keep their trees and their
lists. -/
theorem Found.unionAll (h : Found w (first :: parts ++ rest) found)
    (valid : ∀ part ∈ first :: parts, part.Valid)
      (disjoint : (first :: parts).Pairwise Tree.Disjoint)
    (sets : ∀ part ∈ first :: parts, IsOccurrenceSet w (k + 1) part.toList)
    (set : IsOccurrenceSet w k (unionAll first parts).1.toList)
    (apart : ∀ tree ∈ rest, (unionAll first parts).1.Disjoint tree) :
    Found w ((unionAll first parts).1 :: rest) (addEntries k (unionAll first parts).2 found) := by
  have changes := (unionAll_spec valid disjoint).2
  have split x y : Together (first :: parts ++ rest) x y ↔
      Together (first :: parts) x y ∨ Together rest x y := by
    simp only [Together, List.mem_append, or_and_right, exists_or]
  suffices each : ∀ x < w.length, _ ∧ _ from
    ⟨by simp [h.size], fun x hx => (each x hx).1, fun x hx => (each x hx).2⟩
  intro x hx
  by_cases inside : x ∈ (Avl.unionAll first parts).1.toList
  · have absent y : ¬ Together rest x y := fun ⟨t, mem, hx, _⟩ => apart t mem x inside hx
    have old y := together_iff_agree (y := y) sets (mem_unionAll.1 inside)
    have before := h.entriesFrom (k := k + 1) hx fun y ne => by
      rw [split, or_iff_left (absent y), old y ne]
    have after := before.addEntries (h.size ▸ hx) unionAll_distinct fun y => by
      rw [changes, successor_iff_isNext set inside]
      exact and_congr_right fun next => not_congr (old y (Nat.ne_of_lt next.lt))
    refine ⟨after.1, fun r => (after.2 r).trans (and_congr_right fun mem => ?_)⟩
    exact (together_iff_le_border (fun y ne => by
      simp [together_cons, absent, inside, set x inside y ne]) mem).symm
  · have absent y : ¬ Together (first :: parts) x y := fun ⟨t, mem, hx, _⟩ =>
      inside (mem_unionAll.2 ⟨t, mem, hx⟩)
    rw [addEntries_of_not_mem fun y mem => inside ((changes x y).1 mem).1.1]
    refine ⟨h.sorted x hx, fun r => ?_⟩
    rw [h.mem x hx, split, or_iff_right (absent _), together_cons, or_iff_right (inside ·.1)]

end Closed.Avl
