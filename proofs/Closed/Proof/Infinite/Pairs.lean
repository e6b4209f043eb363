import Closed.Proof.Word.Card
import Closed.Proof.Infinite.Prefix

/-!
# The MCSs of a prefix, as pairs of positions

An MCS is fixed by the starts `i` and `j` of the two copies of its border, since the border then
grows as far as it can. So to count MCSs one may forget the condition on the right, and count the
pairs that differ on the left and are consecutive occurrences of some word.
-/

namespace Closed

variable {α : Type} {x : Nat → α} {least n i j : Nat}

/-- The first `n` letters have an MCS whose border starts at `i` and at `j` and has at least `least`
letters. -/
def IsPair (x : Nat → α) (least n i j : Nat) : Prop :=
  DiffersBefore x i j ∧ ∃ k, least ≤ k ∧ j + k ≤ n ∧ Recurs x i j k

theorem IsPair.inside (h : IsPair x least n i j) : i < j ∧ j + least ≤ n := by
  obtain ⟨-, k, _, _, recurs⟩ := h
  exact ⟨recurs.lt, by omega⟩

/-- The letter at `i` differs from both its neighbours. -/
def IsLone (x : Nat → α) (i : Nat) : Prop := DiffersBefore x i (i + 1) ∧ x i ≠ x (i + 1)

variable [DecidableEq α]

instance : DecidablePred (IsLone x) := fun _ => by unfold IsLone; infer_instance

/-- The number of MCSs in the first `n` letters whose border has at least `least` letters. -/
def mcsCount (x : Nat → α) (least n : Nat) : Nat :=
  countSpans n fun i len =>
    IsMCS (initial x n) i len ∧ least ≤ longestBorder (slice (initial x n) i len)

theorem mcsCount_zero : mcsCount x 0 n = countSpans n (IsMCS (initial x n)) := by
  simp [mcsCount, countSpans]

/-- An MCS goes to its start and the start of its last border. Two MCSs with the same pair have
borders that stop at the same mismatch. A pair comes from the MCS whose border reaches that
mismatch. -/
theorem card_isPair_by_period (x : Nat → α) (least : Nat → Nat) (n : Nat) :
    Card (fun p : Nat × Nat => IsPair x (least (p.2 - p.1)) n p.1 p.2)
      (countSpans n fun i len => IsMCS (initial x n) i len ∧
        least (len - longestBorder (slice (initial x n) i len))
          ≤ longestBorder (slice (initial x n) i len)) := by
  refine (card_countSpans _ fun _ _ h => by simpa using h.1.inside).image
    (fun s => (s.1, s.1 + s.2 - longestBorder (slice (initial x n) s.1 s.2))) ?_ ?_
  · rintro ⟨i, len⟩ ⟨i', len'⟩ ⟨mcs, -⟩ ⟨mcs', -⟩ same
    obtain ⟨j, k, next, e, differ, -⟩ := isMCS_iff.1 mcs
    obtain ⟨j', k', next', e', differ', -⟩ := isMCS_iff.1 mcs'
    simp only [next.longestBorder_eq e, next'.longestBorder_eq e', Prod.mk.injEq] at *
    obtain ⟨rfl, rfl⟩ : i = i' ∧ j = j' := by omega
    have := mt (next.agree.get (x := k')) differ'
    have := mt (next'.agree.get (x := k)) differ
    omega
  · rintro ⟨i, j⟩
    constructor
    · rintro ⟨left, k, long, bound, recurs⟩
      have lt : i < j := recurs.lt
      have next : IsNext (initial x n) i j k := isNext_initial.2 ⟨bound, recurs⟩
      obtain ⟨l, le, agree, differ⟩ := next.agree.exists_longest (by omega)
      have next := next.extend le agree
      have e : i + (j + l - i) = j + l := by omega
      refine ⟨(i, j + l - i), ?_⟩
      simp only [next.longestBorder_eq e, next.isMCS_iff e, Prod.mk.injEq]
      rw [show j + l - i - l = j - i by omega]
      exact ⟨⟨⟨differ, (differsBefore_initial lt (by omega)).2 left⟩, Nat.le_trans long le⟩,
        trivial, by omega⟩
    · rintro ⟨⟨i', len⟩, ⟨mcs, long⟩, same⟩
      obtain ⟨j', k, next, e, -, left⟩ := isMCS_iff.1 mcs
      simp only [next.longestBorder_eq e, Prod.mk.injEq] at *
      obtain ⟨rfl, rfl⟩ : i' = i ∧ j' = j := by omega
      obtain ⟨bound, recurs⟩ := isNext_initial.1 next
      rw [show len - k = j' - i' by omega] at long
      exact ⟨(differsBefore_initial recurs.lt (by omega)).1 left, k, long, bound, recurs⟩

theorem card_isPair (x : Nat → α) (least n : Nat) :
    Card (fun p : Nat × Nat => IsPair x least n p.1 p.2) (mcsCount x least n) :=
  card_isPair_by_period x (fun _ => least) n

/-- The runs are the pairs whose border is as long as their distance. -/
theorem card_runs (x : Nat → α) (n : Nat) :
    Card (fun p : Nat × Nat => IsPair x (p.2 - p.1) n p.1 p.2)
      (countSpans n (IsRun (initial x n))) := by
  have card := card_isPair_by_period x id n
  simp only [countSpans, isRun_iff, id, Nat.sub_le_iff_le_add, Nat.two_mul] at card ⊢
  exact card

/-- The singletons are the lone letters, and the last letter if it differs from the one before. -/
theorem countSpans_singleton_initial :
    countSpans (n + 1) (fun i len => len = 1 ∧ IsMCS (initial x (n + 1)) i len)
      = countBelow (IsLone x) n + if DiffersBefore x n (n + 1) then 1 else 0 := by
  refine (card_countSpans _ fun _ _ h => by simpa using h.2.inside).unique
    (((card_countBelow (IsLone x) n).union (card_single n _) (by omega)).image (·, 1) (by simp) ?_)
  have single (i : Nat) : IsMCS (initial x (n + 1)) i 1 ↔
      i < n ∧ IsLone x i ∨ i = n ∧ DiffersBefore x n (n + 1) := by
    by_cases h : i < n + 1
    · rw [(isNext_zero.2 ⟨rfl, by simpa using h⟩).isMCS_iff (len := 1) rfl,
        differsBefore_initial (by omega) h, differsAfter_initial (by omega) h, IsLone]
      grind
    · exact ⟨fun mcs => absurd (by simpa using mcs.inside.1) h, by omega⟩
  exact fun s => ⟨fun h => ⟨s.1, by grind⟩, by grind⟩

/-- The MCSs with an empty border are the singletons. -/
theorem mcsCount_zero_succ :
    mcsCount x 0 (n + 1) = countBelow (IsLone x) n + (if DiffersBefore x n (n + 1) then 1 else 0)
      + mcsCount x 1 (n + 1) := by
  rw [← countSpans_singleton_initial, mcsCount_zero]
  have border (i len) (h : IsMCS (initial x (n + 1)) i len) :
      len = 1 ↔ longestBorder (slice (initial x (n + 1)) i len) = 0 := by
    obtain ⟨j, k, next, e, _⟩ := isMCS_iff.1 h
    have := next.lt
    rw [next.longestBorder_eq e]
    exact ⟨by omega, by rintro rfl; have := isNext_zero.1 next; omega⟩
  refine (card_countSpans _ fun _ _ h => by simpa using h.inside).unique
    (((card_countSpans _ fun _ _ h => by simpa using h.2.inside).union
      (card_countSpans _ fun _ _ h => by simpa using h.1.inside) ?_).congr ?_)
  all_goals
    intro s
    have := border s.1 s.2
    grind

end Closed
