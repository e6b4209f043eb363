import Closed.Proof.Algorithm2.Entries

/-!
# The stack of intervals

The items cut the ranks scanned so far into intervals. Inside each, `lcp` is higher than at both its
ends, and the items' own `lcp` never falls towards the top. So the items that `closeIntervals` pops
are exactly the parts of one interval.
-/

namespace Closed.Avl

variable {w : List Nat} {R : Ranking w} {low middle high k x : Nat} {top : StackItem}
  {stack below : List StackItem} {parts : List Tree} {found : Array (List (Nat × Nat))}

/-- `item` holds the ranks `[low, high)`, which share more with each other than with any outside. -/
structure Holds (R : Ranking w) (item : StackItem) (low high : Nat) : Prop where
  lt : low < high
  valid : item.tree.Valid
  mem : ∀ x, x ∈ item.tree.toList ↔ R.Within low high x
  lcp : item.lcp = R.lcp low
  deeper : ∀ r, low < r → r < high → R.lcp low < R.lcp r ∧ R.lcp high < R.lcp r

/-- The stack, top first, holds the ranks below `high`. -/
def Stack (R : Ranking w) : List StackItem → Nat → Prop
  | [], high => high = 0
  | top :: below, high =>
    ∃ low, Holds R top low high ∧ Stack R below low ∧ ∀ item ∈ below, item.lcp ≤ top.lcp

theorem Holds.isOccurrenceSet (h : Holds R top low high) (e : max (R.lcp low) (R.lcp high) = k) :
    IsOccurrenceSet w (k + 1) top.tree.toList :=
  R.isOccurrenceSet h.mem (by omega) (by omega) fun r a b => by have := h.deeper r a b; omega

theorem Stack.mem_iff (h : Stack R stack high) :
    (∃ tree ∈ stack.map (·.tree), x ∈ tree.toList) ↔ R.Within 0 high x := by
  induction stack generalizing high with
  | nil => simp [Ranking.Within, show high = 0 from h]
  | cons top below ih =>
    obtain ⟨low, holds, lower, _⟩ := h
    have := holds.lt
    simp only [List.map_cons, List.mem_cons, exists_eq_or_imp, holds.mem, ih lower, Ranking.Within]
    omega

/-- `parts` cut the ranks `[low, high)`, which share `k` letters, by the letter after those. -/
structure Parts (R : Ranking w) (k : Nat) (parts : List Tree) (low high : Nat) : Prop where
  lt : low < high
  valid : ∀ part ∈ parts, part.Valid
  sets : ∀ part ∈ parts, IsOccurrenceSet w (k + 1) part.toList
  disjoint : parts.Pairwise Tree.Disjoint
  mem : ∀ x, (∃ part ∈ parts, x ∈ part.toList) ↔ R.Within low high x
  inside : ∀ r, low < r → r < high → k ≤ R.lcp r

theorem Holds.toParts (h : Holds R top low high) (e : max (R.lcp low) (R.lcp high) = k) :
    Parts R k [top.tree] low high :=
  ⟨h.lt, by simpa using h.valid, by simpa using h.isOccurrenceSet e, by simp, by simpa using h.mem,
    fun r a b => by have := h.deeper r a b; omega⟩

theorem Parts.cons (h : Parts R k parts middle high) (holds : Holds R top low middle)
    (le : top.lcp ≤ k) (e : R.lcp middle = k) : Parts R k (top.tree :: parts) low high := by
  have := h.lt
  have := holds.lt
  have := holds.lcp
  refine ⟨by omega, List.forall_mem_cons.2 ⟨holds.valid, h.valid⟩,
    List.forall_mem_cons.2 ⟨holds.isOccurrenceSet (by omega), h.sets⟩,
    List.pairwise_cons.2 ⟨fun part mem x own other => ?_, h.disjoint⟩, fun x => ?_, fun r _ _ => ?_⟩
  · have := ((holds.mem x).1 own).2.2
    have := ((h.mem x).1 ⟨part, mem, other⟩).2.1
    omega
  · simp only [List.mem_cons, exists_eq_or_imp, holds.mem, h.mem, Ranking.Within]
    omega
  · have := h.inside r
    have := holds.deeper r
    by_cases r = middle <;> grind

/-- The popping stops before the stack is empty, because `lcp 0 = 0`. -/
theorem Stack.popParts (h : Stack R stack middle) (le : ∀ item ∈ stack, item.lcp ≤ k)
    (e : R.lcp middle = k) (pos : 0 < k) (popped : Parts R k parts middle high) :
    ∃ parts' first rest low, popParts k parts stack = (parts', first :: rest) ∧
      Parts R k (first.tree :: parts') low high ∧ first.lcp = R.lcp low ∧ first.lcp < k ∧
      Stack R rest low ∧ (∀ item ∈ rest, item.lcp ≤ first.lcp) ∧
      ∀ tree, tree ∈ parts ++ stack.map (·.tree) ↔
        tree ∈ first.tree :: parts' ++ rest.map (·.tree) := by
  induction stack generalizing parts middle with
  | nil => rw [show middle = 0 from h, R.lcp_zero] at e; omega
  | cons top below ih =>
    obtain ⟨low, holds, lower, ordered⟩ := h
    obtain ⟨topLe, le⟩ := List.forall_mem_cons.1 le
    have more := popped.cons holds topLe e
    have moved tree : tree ∈ parts ++ (top :: below).map (·.tree) ↔
        tree ∈ top.tree :: parts ++ below.map (·.tree) := List.perm_middle.mem_iff
    simp only [Avl.popParts, moved]
    split
    · exact ih lower le (holds.lcp ▸ ‹_›) more
    · exact ⟨_, _, _, low, rfl, more, holds.lcp, by omega, lower, ordered, fun _ => .rfl⟩

/-- The state of the scan between two pushes. -/
structure Scanned (R : Ranking w) (high : Nat) (stack : List StackItem)
    (found : Array (List (Nat × Nat))) : Prop where
  intervals : Stack R stack high
  closed : ∀ item ∈ stack, item.lcp ≤ R.lcp high
  entries : Found w (stack.map (·.tree)) found

/-- The united interval has `lcp ≥ top.lcp` inside it and less at both ends. That makes it a
proper item again, and makes `Found.unionAll` apply. -/
theorem closeIntervals_scanned (h : Stack R (top :: below) high)
    (entries : Found w ((top :: below).map (·.tree)) found) :
    Scanned R high (closeIntervals (R.lcp high) top below found).1
      (closeIntervals (R.lcp high) top below found).2 := by
  fun_induction closeIntervals with
  | case1 top _ _ _ _ e =>
    obtain ⟨_, holds, lower, ordered⟩ := h
    have := holds.lcp
    obtain ⟨_, _, _, _, e', _⟩ :=
      lower.popParts ordered this.symm (by omega) (holds.toParts (by omega))
    simp [e] at e'
  | case2 top below found falls parts first rest e tree changes united ih =>
    obtain ⟨_, holds, lower, ordered⟩ := h
    have := holds.lcp
    obtain ⟨_, _, _, low, e', popped, lcp, less, lower, ordered, same⟩ :=
      lower.popParts ordered this.symm (by omega) (holds.toParts (by omega))
    obtain ⟨⟩ := e.symm.trans e'
    obtain ⟨rfl, rfl⟩ := Prod.ext_iff.1 united
    have mem x := (mem_unionAll (x := x)).trans (popped.mem x)
    refine ih ⟨low, ⟨popped.lt, (unionAll_spec popped.valid popped.disjoint).1, mem, lcp,
      fun r a b => by have := popped.inside r a b; omega⟩, lower, ordered⟩ ?_
    refine Found.unionAll
      (entries.congr fun x y _ => exists_congr fun t => and_congr_left' (same t))
      popped.valid popped.disjoint popped.sets
        (R.isOccurrenceSet mem (by omega) falls popped.inside)
      fun t other x hx ht => ?_
    have := ((mem x).1 hx).2.1
    have := (lower.mem_iff.1 ⟨t, other, ht⟩).2.2
    omega
  | case3 top below _ _ =>
    have ⟨_, _, _, ordered⟩ := h
    exact ⟨h, List.forall_mem_cons.2 ⟨by omega, fun item mem => by have := ordered item mem; omega⟩,
      entries⟩

theorem Scanned.push (h : Scanned R high stack found) (bound : high < w.length) :
    let top : StackItem := ⟨single (R.start high), R.lcp high⟩
    Stack R (top :: stack) (high + 1) ∧ Found w ((top :: stack).map (·.tree)) found := by
  refine ⟨⟨high, ⟨by omega, by simp [single, Tree.Valid, Tree.Ordered, Tree.size], fun x => ?_, rfl,
    by omega⟩, h.intervals, h.closed⟩, h.entries.congr fun x y ne => ?_⟩
  · have := R.start_lt high bound
    have := R.rank_start high bound
    have := R.start_rank x
    simp only [single, Tree.toList, List.nil_append, List.mem_singleton, Ranking.Within]
    grind
  · simp only [List.map_cons, together_cons, single, Tree.toList, List.nil_append,
      List.mem_singleton]
    exact (or_iff_right (by omega)).symm

/-- When all items share nothing, each holds the occurrences of one letter. -/
theorem Stack.isOccurrenceSet (h : Stack R stack high) (zero : R.lcp high = 0)
    (closed : ∀ item ∈ stack, item.lcp ≤ 0) :
    ∀ tree ∈ stack.map (·.tree), IsOccurrenceSet w 1 tree.toList := by
  induction stack generalizing high with
  | nil => simp
  | cons top below ih =>
    obtain ⟨low, holds, lower, _⟩ := h
    obtain ⟨_, closed⟩ := List.forall_mem_cons.1 closed
    have := holds.lcp
    exact List.forall_mem_cons.2 ⟨holds.isOccurrenceSet (by omega), ih lower (by omega) closed⟩

theorem Scanned.entriesFrom (h : Scanned R w.length stack found) (hx : x < w.length) :
    EntriesFrom w x 1 found[x]! :=
  h.entries.entriesFrom hx fun _ => together_iff_agree
    (h.intervals.isOccurrenceSet R.lcp_length (R.lcp_length ▸ h.closed))
    (h.intervals.mem_iff.2 ⟨hx, Nat.zero_le _, R.rank_lt x hx⟩)

end Closed.Avl
