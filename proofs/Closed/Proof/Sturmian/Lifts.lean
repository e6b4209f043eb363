import Closed.Proof.Sturmian.Letters

/-!
# Which lifts are runs, and which are gapped

Call `u c u` a *near square* if it is an MCS that stops at a mismatch, and `c` is one letter. A lone
letter is one, with `u` empty. The lift puts a mark after each copy of `u`. If the block of `c` is
short, that closes the gap and gives a run. If it is long, a gap `1` is left. So no gap ever has two
letters, and the runs of an image come from runs and from near squares.
-/

namespace Closed.Sturmian

/-- The infinite word has an MCS with a border of `k` letters at `i` and at `j`. -/
structure Stops (x : Nat → Nat) (i j k : Nat) : Prop where
  left : DiffersBefore x i j
  recurs : Recurs x i j k
  right : x (i + k) ≠ x (j + k)

/-- A near square `u c u` at `i`, with the second `u` at `j` and the next letter before `n`. -/
def IsNear (x : Nat → Nat) (c n i j : Nat) : Prop :=
  ∃ k, j = i + k + 1 ∧ j + k < n ∧ x (i + k) = c ∧ Stops x i j k

/-- A gapped MCS of the first `n` letters that is not a suffix of them. -/
def IsInner (x : Nat → Nat) (n i j : Nat) : Prop :=
  ∃ k, 0 < k ∧ i + k < j ∧ j + k < n ∧ Stops x i j k

/-- Every gap is a single `1`, and the border beside it ends with `0`. -/
def Tight (x : Nat → Nat) : Prop :=
  ∀ i j k, Stops x i j k → 0 < k → i + k < j → j = i + k + 1 ∧ x (i + k) = 1 ∧ x (j + k - 1) = 0

variable {s c n g i j k I J L : Nat} {x y π : Nat → Nat}

theorem stops_zero : Stops x i j 0 ↔ j = i + 1 ∧ IsLone x i := by
  constructor
  · rintro ⟨left, recurs, right⟩
    obtain rfl := recurs_zero.1 recurs
    exact ⟨rfl, left, right⟩
  · rintro ⟨rfl, left, right⟩
    exact ⟨left, recurs_zero.2 rfl, right⟩

namespace Tight

variable (tight : Tight x)
include tight

theorem le_succ (stops : Stops x i j k) : j ≤ i + k + 1 := by
  rcases Nat.eq_zero_or_pos k with rfl | pos
  · exact Nat.le_of_eq (stops_zero.1 stops).1
  · have := tight i j k stops pos
    omega

theorem card_isNear (inner : Card (fun p : Nat × Nat => IsInner x (n + 1) p.1 p.2) g) (c : Nat) :
    Card (fun p : Nat × Nat => IsNear x c (n + 1) p.1 p.2)
      (lone x c n + if c = 1 then g else 0) := by
  have letters : Card (fun p : Nat × Nat => p.2 = p.1 + 1 ∧ p.1 < n ∧ IsLone x p.1 ∧ x p.1 = c)
      (lone x c n) :=
    (card_countBelow ..).image (fun i => (i, i + 1)) (by simp) fun p =>
      ⟨fun h => ⟨p.1, by grind⟩, by grind⟩
  have others : Card (fun p : Nat × Nat => c = 1 ∧ IsInner x (n + 1) p.1 p.2)
      (if c = 1 then g else 0) := by
    split
    · exact inner.congr (by simp [*])
    · exact ⟨[], by simp [*]⟩
  refine (letters.union others (by rintro _ ⟨_, -⟩ ⟨-, k, _, _, -⟩; omega)).congr fun p => ?_
  constructor
  · rintro (⟨e, _, lone, letter⟩ | ⟨_, k, pos, gap, bound, stops⟩)
    · exact ⟨0, e, by omega, letter, stops_zero.2 ⟨e, lone⟩⟩
    · have := tight _ _ _ stops pos gap
      exact ⟨k, by omega, bound, by omega, stops⟩
  · rintro ⟨k, e, bound, letter, stops⟩
    rcases Nat.eq_zero_or_pos k with rfl | pos
    · exact .inl ⟨e, by omega, (stops_zero.1 stops).2, letter⟩
    · have := tight _ _ _ stops pos
      exact .inr ⟨by omega, k, pos, by omega, bound, stops⟩

/-- A gapped MCS ends with `0`, and so does the letter after it. -/
theorem isInner_succ (sparse : Sparse x) (differ : x n ≠ x (n + 1)) :
    IsInner x (n + 2) i j ↔ IsInner x (n + 1) i j := by
  refine exists_congr fun k => ?_
  refine ⟨fun ⟨pos, gap, _, stops⟩ => ⟨pos, gap, ?_, stops⟩, by grind⟩
  have := tight i j k stops pos gap
  have := stops.right
  have := sparse.binary (j + k)
  grind

end Tight

namespace Image

variable (h : Image s x y π)
include h

theorem stops_iff (pos : 0 < L) : Stops y I J L ↔ ∃ i j l, I = π i ∧ J = π j ∧
    I + L = π (i + l) + 1 ∧ J + L = π (j + l) + 1 ∧ Stops x i j l := by
  constructor
  · rintro ⟨left, recurs, right⟩
    obtain ⟨i, j, rfl, rfl⟩ := h.marking.exists_of_differsBefore left (recurs.same 0 pos)
    obtain ⟨l, e, same, right⟩ := h.marking.exists_of_mismatch recurs.same right
    have recurs := (h.marking.recurs_iff (.inl e)).1 recurs
    have := h.marking.shift same
    exact ⟨i, j, l, rfl, rfl, e, by omega, (h.marking.differsBefore_iff recurs.lt).1 left, recurs,
      right⟩
  · rintro ⟨i, j, l, rfl, rfl, e, e', left, recurs, right⟩
    exact ⟨(h.marking.differsBefore_iff recurs.lt).2 left, (h.marking.recurs_iff (.inl e)).2 recurs,
      by rwa [e, e', Ne, h.marking.code]⟩

/-- A gapped MCS of the image is the lift of a near square whose middle has the long block. -/
theorem exists_near (tight : Tight x) (stops : Stops y I J L) (pos : 0 < L) (gap : I + L < J) :
    ∃ i k, I = π i ∧ J = π (i + k + 1) ∧ I + L = π (i + k) + 1 ∧ J + L = π (i + k + 1 + k) + 1 ∧
      x (i + k) + s = 1 ∧ Stops x i (i + k + 1) k := by
  obtain ⟨i, j, k, hI, hJ, e, e', stops⟩ := (h.stops_iff pos).1 stops
  have := tight.le_succ stops
  have := h.marking.le_iff j (i + k)
  obtain rfl : j = i + k + 1 := by omega
  have := h.block (i + k)
  exact ⟨i, k, hI, hJ, e, e', by omega, stops⟩

theorem tight (tight : Tight x) : Tight y := by
  intro I J L stops pos gap
  obtain ⟨i, k, -, _, e, e', _, -⟩ := h.exists_near tight stops pos gap
  have := h.block (i + k)
  rw [e, e', Nat.add_sub_cancel, h.head]
  omega

theorem card_isInner (tight : Tight x)
    (near : Card (fun p : Nat × Nat => IsNear x (1 - s) n p.1 p.2) g) :
    Card (fun p : Nat × Nat => IsInner y (π (n + 1)) p.1 p.2) g := by
  refine h.marking.card_image near fun I J => ?_
  have := h.binary
  -- The letter after the near square has the short block, so the mismatch is the next mark.
  have fits {i j k} (stops : Stops x i j k) (long : x (i + k) + s = 1) :
      π (j + k) + 1 < π (n + 1) ↔ j + k < n := by
    have := stops.right
    have := h.block (j + k)
    have := h.marking.lt_iff (j + k + 1) (n + 1)
    omega
  constructor
  · rintro ⟨L, pos, gap, _, stops⟩
    obtain ⟨i, k, hI, hJ, -, _, long, stops⟩ := h.exists_near tight stops pos gap
    exact ⟨i, _, hI, hJ, k, rfl, (fits stops long).1 (by omega), by simp only; omega, stops⟩
  · rintro ⟨i, j, rfl, rfl, k, e, bound, long, stops⟩
    simp only at e bound long stops
    have := (fits stops (by omega)).2 bound
    have := h.marking.shift stops.recurs.same
    have := h.marking.le_iff i (i + k)
    have := e ▸ h.block (i + k)
    exact ⟨π (i + k) + 1 - π i, by omega, by omega, by omega,
      (h.stops_iff (by omega)).2 ⟨i, j, k, rfl, rfl, by omega, by omega, stops⟩⟩

/-- The image of the `k + 1` letters at `i` tells all of them if the last has the long block, and
all but the last if it has the short one. -/
theorem tells_period (e : j = i + k + 1) :
    x (i + k) = s ∧ Tells π i k (π j - π i) ∨ x (i + k) ≠ s ∧ Tells π i (k + 1) (π j - π i) := by
  have := h.marking.le_iff i (i + k)
  subst e
  rcases h.block (i + k) with _ | _
  · exact .inl ⟨by omega, .inl (by omega)⟩
  · exact .inr ⟨by omega, .inr ⟨by omega, show _ = π (i + k) + 2 by omega⟩⟩

/-- A square in the image that starts with a mark is the image of a square, or of a word
`u s u c` with `c ≠ s`, because the block of `s` is a prefix of that of `c`. -/
theorem isRunPair_iff : IsPair y (J - I) (π n) I J ↔ ∃ i j, I = π i ∧ J = π j ∧
    (IsPair x (j - i) n i j ∨ IsNear x s n i j) := by
  constructor
  · rintro ⟨left, L, long, bound, recurs⟩
    have lt := recurs.lt
    obtain ⟨i, j, rfl, rfl⟩ := h.marking.exists_of_differsBefore left (recurs.same 0 (by omega))
    have recurs := recurs.shorten long
    have lt' := (h.marking.lt_iff ..).1 lt
    have left := (h.marking.differsBefore_iff lt').1 left
    obtain ⟨k, e⟩ : ∃ k, j = i + k + 1 := ⟨j - i - 1, by omega⟩
    have inside (same : Same x i j k) : j + k < n := by
      have := h.marking.shift same
      have := h.marking.lt_iff (i + k) j
      have := h.marking.lt_iff (j + k) n
      omega
    refine ⟨i, j, rfl, rfl, ?_⟩
    rcases h.tells_period e with ⟨short, tells⟩ | ⟨-, tells⟩
    · have recurs := (h.marking.recurs_iff tells).1 recurs
      by_cases next : x (i + k) = x (j + k)
      · exact .inl ⟨left, k + 1, by omega, inside recurs.same,
          recurs.extend k.le_succ (same_succ.2 ⟨recurs.same, next⟩)⟩
      · exact .inr ⟨k, e, inside recurs.same, short, left, recurs, next⟩
    · have recurs := (h.marking.recurs_iff tells).1 recurs
      exact .inl ⟨left, k + 1, by omega, inside (same_succ.1 recurs.same).1, recurs⟩
  · rintro ⟨i, j, rfl, rfl, ⟨left, l, long, bound, recurs⟩ | ⟨k, e, bound, short, left, recurs, -⟩⟩
    · have lt := recurs.lt
      have := h.marking.lt_iff i j
      have recurs := recurs.shorten long
      have shift := h.marking.shift recurs.same
      have := h.marking.le_iff (j + (j - i)) n
      have e : i + (j - i) = j := by omega
      rw [e] at shift
      have above := (h.marking.recurs_iff (L := π j - π i + 1) (.inl (by rw [e]; omega))).2 recurs
      exact ⟨(h.marking.differsBefore_iff lt).2 left, _, Nat.le_refl _, by omega,
        above.shorten (by omega)⟩
    · have := h.marking.shift recurs.same
      have := h.marking.lt_iff (j + k) n
      have := h.marking.lt_iff i j
      have := e ▸ h.block (i + k)
      exact ⟨(h.marking.differsBefore_iff recurs.lt).2 left, _, Nat.le_refl _, by omega,
        (h.marking.recurs_iff (.inl (by omega))).2 recurs⟩

theorem runCount_eq (near : Card (fun p : Nat × Nat => IsNear x s n p.1 p.2) g) :
    runCount (initial y (π n)) = runCount (initial x n) + g := by
  simp only [runCount, length_initial]
  refine (card_runs ..).unique (h.marking.card_image (Q := fun I J => IsPair y (J - I) (π n) I J)
    ((card_runs x n).union near ?_) fun _ _ => h.isRunPair_iff)
  rintro p ⟨-, l, _, -, recurs⟩ ⟨k, _, -, -, stops⟩
  exact stops.right (recurs.same k (by omega))

end Image

end Closed.Sturmian
