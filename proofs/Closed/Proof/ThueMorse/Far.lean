import Closed.Proof.ThueMorse.Near

/-!
# Pairs at a long distance

The pairs at distance `2p ≥ 8` are the images of the pairs at distance `p` in the word before, and
there are none at an odd distance above nine. So from one word to the next the count changes only by
near pairs.
-/

namespace Closed.ThueMorse

variable {runs : Bool} {n i p : Nat}

/-! ## Far pairs -/

/-- A letter recurs within three positions, so the border has two letters or more and its image four
or more, which cannot occur at an odd position. Conversely, a repeat at two odd positions grows to
the left. -/
theorem isPair_double {I : Nat} (far : 4 ≤ p) :
    IsPair letter (least runs (2 * p)) (2 * n) I (I + 2 * p) ↔
      ∃ i, IsPair letter (least runs p) n i (i + p) ∧ 2 * i = I := by
  have left (i : Nat) :
      DiffersBefore letter (2 * i) (2 * (i + p)) ↔ DiffersBefore letter i (i + p) := by
    have := block (i - 1)
    have := block (i + p - 1)
    unfold DiffersBefore
    grind
  constructor
  · rintro ⟨differs, k, long, bound, recurs⟩
    have pos : 0 < k := Nat.pos_of_ne_zero fun zero => by
      have := recurs_zero.1 (zero ▸ recurs)
      omega
    obtain ⟨i, rfl | rfl⟩ : ∃ i, I = 2 * i ∨ I = 2 * i + 1 := ⟨I / 2, by omega⟩
    · rw [← Nat.mul_add] at differs recurs
      exact ⟨i, ⟨(left i).1 differs, (k + 1) / 2, by unfold least at *; grind, by omega, by omega,
        same_double.1 recurs.same, fun m _ _ earlier =>
          recurs.first (2 * m) (by omega) (by omega) (same_double.2 earlier)⟩, rfl⟩
    · have := block i
      have := block (i + p)
      have := recurs.same.get_at (2 * i + 1) (2 * (i + p) + 1)
      rw [DiffersBefore, Nat.add_sub_cancel, show 2 * i + 1 + 2 * p - 1 = 2 * (i + p) by omega]
        at differs
      omega
  · rintro ⟨i, ⟨differs, k, long, bound, recurs⟩, rfl⟩
    have : ¬ k ≤ 1 := fun _ => by
      have other (q : Nat) (_ : 0 < q ∧ q < 4) : letter i ≠ letter (i + q) := fun e =>
        recurs.first (i + q) (by omega) (by omega) fun t _ => by rwa [show t = 0 by omega]
      have := other 1; have := other 2; have := other 3
      have := letter_le_one
      exact no_cube (i + 1) (by grind)
    have half : (2 * k + 1) / 2 = k := by omega
    rw [← Nat.mul_add]
    refine ⟨(left i).2 differs, 2 * k, by unfold least at *; grind, by omega, by omega,
      same_double.2 (half.symm ▸ recurs.same), fun m _ _ earlier => ?_⟩
    have := parity_of_same earlier (by omega)
    exact recurs.first (m / 2) (by omega) (by omega) (half ▸ same_double.1 (earlier.part _ _ _))

theorem not_isPair_odd {least : Nat} (far : 9 < p) (odd : p % 2 = 1) :
    ¬ IsPair letter least n i (i + p) := by
  rintro ⟨-, k, -, -, -, same, first⟩
  have := parity_of_same same
  obtain ⟨q, _, _, earlier⟩ := exists_same_three i
  exact first (i + q) (by omega) (by omega) (earlier.part _ _ _)

/-! ## Sums over the distances -/

open Classical in
/-- The number of pairs at distance `p` in the first `n` letters. -/
noncomputable def pairCount (runs : Bool) (n p : Nat) : Nat :=
  countBelow (fun i => IsPair letter (least runs p) n i (i + p)) n

open Classical in
theorem card_pairCount (runs : Bool) (n p : Nat) :
    Card (fun i => IsPair letter (least runs p) n i (i + p)) (pairCount runs n p) :=
  (card_countBelow ..).congr fun _ => and_iff_right_of_imp fun h => by have := h.inside; omega

/-- The number of runs, or of all MCSs, in the first `n` letters. -/
def count (runs : Bool) (n : Nat) : Nat :=
  if runs then runCount (initial letter n) else totalCount (initial letter n)

theorem count_eq_sum {bound : Nat} (h : n < bound) :
    count runs n = sumBelow (pairCount runs n) bound := by
  have all : Card (fun s : Nat × Nat => IsPair letter (least runs (s.2 - s.1)) n s.1 s.2)
      (count runs n) := by
    cases runs
    · simpa [count, totalCount, least, mcsCount_zero] using card_isPair letter 0 n
    · simpa [count, runCount, least] using card_runs letter n
  refine all.unique ((card_sumBelow (card_pairCount runs n) bound).image
    (fun s => (s.2, s.2 + s.1)) (by grind) fun ⟨i, j⟩ => ⟨fun pair => ?_, ?_⟩)
  · have : i < j ∧ j + _ ≤ n := pair.inside
    have e : i + (j - i) = j := by omega
    exact ⟨(j - i, i), ⟨by dsimp only; omega, by rwa [e]⟩, by rw [e]⟩
  · rintro ⟨⟨p, i⟩, ⟨-, pair⟩, ⟨⟩⟩
    simpa using pair

/-- The pairs at distances 1 to 3. Their images are not always pairs. -/
def dropped (runs : Bool) (n : Nat) : Nat := sumBelow (nearCount runs n) 4

/-- The pairs at distances 1 to 7 and 9, which are not the images of far pairs. -/
def added (runs : Bool) (n : Nat) : Nat := sumBelow (nearCount runs n) 8 + nearCount runs n 9

open Classical in
theorem count_double (runs : Bool) (n : Nat) :
    count runs (2 * n) + dropped runs n = count runs n + added runs (2 * n) := by
  have near (n p : Nat) (h : p ≤ 7 ∨ p = 9) : nearCount runs n p = pairCount runs n p :=
    countBelow_congr fun _ _ => isNear_iff h
  have even (p : Nat) (far : 4 ≤ p) : pairCount runs (2 * n) (2 * p) = pairCount runs n p :=
    (card_pairCount ..).unique
      ((card_pairCount ..).image (2 * ·) (by omega) fun _ => isPair_double far)
  have odd (p : Nat) (far : 5 ≤ p) : pairCount runs (2 * n) (2 * p + 1) = 0 :=
    (card_pairCount ..).unique ⟨[], by simpa using fun _ => not_isPair_odd (by omega) (by omega)⟩
  have sums (b : Nat) : sumBelow (pairCount runs (2 * n)) (2 * (b + 5)) + dropped runs n
      = sumBelow (pairCount runs n) (b + 5) + added runs (2 * n) := by
    induction b with
    | zero =>
      have := even 4 (by omega)
      simp [dropped, added, sumBelow_succ, near] at this ⊢
      omega
    | succ b ih =>
      rw [show 2 * (b + 1 + 5) = 2 * (b + 5) + 1 + 1 by omega, Nat.add_right_comm b, sumBelow_succ,
        sumBelow_succ, sumBelow_succ _ (b + 5), even _ (by omega), odd _ (by omega)]
      omega
  rw [count_eq_sum (bound := 2 * (n + 5)) (by omega), count_eq_sum (bound := n + 5) (by omega)]
  exact sums n

end Closed.ThueMorse
