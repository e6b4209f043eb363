import Closed.Proof.Infinite.Pairs

/-!
# Morphisms that mark each letter

The Fibonacci morphism `1 ↦ 10, 0 ↦ 1` and the Tribonacci morphism `1 ↦ 12, 2 ↦ 13, 3 ↦ 1` start
every block with the same letter, the *mark*, which occurs nowhere else. The letter after a mark
tells which letter the block came from, even when it is the mark of the next block. So a repeat in
the image that starts with a mark is the image of a repeat, and the MCSs of a prefix become the
MCSs of its image other than the singletons.
-/

namespace Closed

variable {α : Type}

/-- `y` is the image of `x` under a morphism that marks each letter, and the block of letter `i`
starts at `π i`. -/
structure Marking (x y : Nat → α) (mark : α) (π : Nat → Nat) : Prop where
  zero : π 0 = 0
  head : ∀ i, y (π i) = mark
  code : ∀ i j, y (π i + 1) = y (π j + 1) ↔ x i = x j
  step : ∀ i, y (π i + 1) = mark ∧ π (i + 1) = π i + 1 ∨ y (π i + 1) ≠ mark ∧ π (i + 1) = π i + 2

/-- The `L` letters at `π i` tell exactly the `l` letters at `i`: they end with the mark that
follows these `l` blocks, or with the letter that tells the last of them. -/
def Tells (π : Nat → Nat) (i l L : Nat) : Prop :=
  π i + L = π (i + l) + 1 ∨ 0 < l ∧ π i + L = π (i + l - 1) + 2

namespace Marking

variable {x y : Nat → α} {mark : α} {π : Nat → Nat} {i j l n I J L : Nat} (h : Marking x y mark π)
include h

theorem add_le (le : i ≤ j) : π i + j ≤ π j + i := by
  induction le with
  | refl => omega
  | @step j _ _ => have := h.step j; simp only [Nat.succ_eq_add_one]; omega

theorem le_iff (i j : Nat) : π i ≤ π j ↔ i ≤ j := by
  have := h.add_le (i := i) (j := j)
  have := h.add_le (i := j) (j := i)
  omega

theorem lt_iff (i j : Nat) : π i < π j ↔ i < j := by
  have := h.le_iff j i
  omega

theorem inj (i j : Nat) : π i = π j ↔ i = j := by
  simp only [Nat.le_antisymm_iff, h.le_iff]

theorem position (I : Nat) : ∃ i, I = π i ∨ I = π i + 1 ∧ y I ≠ mark := by
  induction I with
  | zero => exact ⟨0, .inl h.zero.symm⟩
  | succ I ih =>
    obtain ⟨i, _⟩ := ih
    have := h.step i
    by_cases I + 1 = π (i + 1)
    · exact ⟨i + 1, by omega⟩
    · exact ⟨i, by grind⟩

theorem exists_of_mark (e : y I = mark) : ∃ i, I = π i := by
  obtain ⟨i, _⟩ := h.position I
  exact ⟨i, by grind⟩

/-- A block ends with the letter that tells it. -/
theorem last (pos : 0 < i) : y (π i - 1) = y (π (i - 1) + 1) := by
  obtain ⟨i, rfl⟩ : ∃ i', i = i' + 1 := ⟨i - 1, by omega⟩
  have := h.step i
  have := h.head i
  grind

theorem differsBefore_iff (lt : i < j) : DiffersBefore y (π i) (π j) ↔ DiffersBefore x i j := by
  unfold DiffersBefore
  rcases Nat.eq_zero_or_pos i with rfl | pos
  · simp [h.zero]
  · have := h.lt_iff 0 i
    rw [h.last pos, h.last (by omega), Ne, h.code]
    grind

/-- Any other letter follows a mark, so a repeat that starts with one grows to the left. -/
theorem exists_of_differsBefore (left : DiffersBefore y I J) (e : y I = y J) :
    ∃ i j, I = π i ∧ J = π j := by
  obtain ⟨i, _⟩ := h.position I
  obtain ⟨j, _⟩ := h.position J
  have := h.head i
  have := h.head j
  exact ⟨i, j, by unfold DiffersBefore at left; grind⟩

/-! ## Repeats -/

/-- Equal words have images of equal length. -/
theorem shift (same : Same x i j l) : π (i + l) + π j = π (j + l) + π i := by
  induction l with
  | zero => exact Nat.add_comm ..
  | succ l ih =>
    obtain ⟨same, e⟩ := same_succ.1 same
    have := ih same
    have := (h.code _ _).2 e
    have := h.step (i + l)
    have := h.step (j + l)
    grind

private theorem same_iff_succ (e : π i + L = π (i + l) + 1)
    (ih : Same y (π i) (π j) L ↔ Same x i j l) :
    Same y (π i) (π j) (L + 1) ↔ Same x i j (l + 1) := by
  rw [same_succ, same_succ, ih]
  refine and_congr_right fun same => ?_
  have := h.shift same
  rw [e, show π j + L = π (j + l) + 1 by omega, h.code]

/-- By induction on `l`: the next letter of `y` compares the next letters of `x`, and if their
blocks are long, the letter after it is a mark in both places. -/
private theorem same_iff_of_mark (e : π i + L = π (i + l) + 1) :
    Same y (π i) (π j) L ↔ Same x i j l := by
  induction l generalizing L with
  | zero =>
    obtain rfl : L = 1 := by simpa using e
    simp [same_succ, h.head]
  | succ l ih =>
    obtain ⟨K, hK⟩ : ∃ K, π i + K = π (i + l) + 1 :=
      ⟨π (i + l) + 1 - π i, by have := h.le_iff i (i + l); omega⟩
    have longer := h.same_iff_succ hK (ih hK)
    rw [← Nat.add_assoc] at e
    rcases h.step (i + l) with ⟨-, _⟩ | ⟨-, _⟩
    · rwa [show L = K + 1 by omega]
    · rw [show L = K + 1 + 1 by omega, same_succ, longer, and_iff_left_iff_imp]
      intro same
      have := h.shift same
      simp only [← Nat.add_assoc] at this
      rw [show π i + (K + 1) = π (i + l + 1) by omega,
        show π j + (K + 1) = π (j + l + 1) by omega, h.head, h.head]

theorem same_iff (tells : Tells π i l L) : Same y (π i) (π j) L ↔ Same x i j l := by
  rcases tells with e | ⟨pos, e⟩
  · exact h.same_iff_of_mark e
  · have := h.le_iff i (i + l - 1)
    have e' : π i + (L - 1) = π (i + (l - 1)) + 1 := by
      rw [show i + (l - 1) = i + l - 1 by omega]; omega
    have := h.same_iff_succ (j := j) e' (h.same_iff_of_mark e')
    rwa [Nat.sub_add_cancel pos, Nat.sub_add_cancel (by omega)] at this

theorem exists_tells (i : Nat) (pos : 0 < L) : ∃ l, Tells π i l L := by
  obtain ⟨e, he⟩ := h.position (π i + L - 1)
  have := h.le_iff i e
  have := h.head i
  obtain ⟨l, rfl⟩ : ∃ l, e = i + l := ⟨e - i, by grind⟩
  rcases he with _ | ⟨_, -⟩
  · exact ⟨l, .inl (by omega)⟩
  · exact ⟨l + 1, .inr ⟨by omega, show _ = π (i + l) + 2 by omega⟩⟩

theorem tells_of_same (tells : Tells π i l L) (same : Same x i j l) : Tells π j l L := by
  have := h.shift same
  have := h.shift (same.part i j (l - 1))
  unfold Tells at *
  grind

theorem pos_of_tells (tells : Tells π i l L) : 0 < L := by
  have := h.le_iff i (i + l)
  have := h.le_iff i (i + l - 1)
  unfold Tells at tells
  omega

theorem recurs_iff (tells : Tells π i l L) : Recurs y (π i) (π j) L ↔ Recurs x i j l := by
  constructor
  · rintro ⟨lt, same, first⟩
    exact ⟨(h.lt_iff ..).1 lt, (h.same_iff tells).1 same, fun m h1 h2 earlier =>
      first (π m) ((h.lt_iff ..).2 h1) ((h.lt_iff ..).2 h2) ((h.same_iff tells).2 earlier)⟩
  · rintro ⟨lt, same, first⟩
    refine ⟨(h.lt_iff ..).2 lt, (h.same_iff tells).2 same, fun M h1 h2 earlier => ?_⟩
    obtain ⟨m, rfl⟩ := h.exists_of_mark (I := M)
      ((earlier 0 (h.pos_of_tells tells)).symm.trans (h.head i))
    exact first m ((h.lt_iff ..).1 h1) ((h.lt_iff ..).1 h2) ((h.same_iff tells).1 earlier)

/-- A repeat that stops at a mismatch ends with a mark, and comes from one that stops likewise. -/
theorem exists_of_mismatch (same : Same y (π i) (π j) L) (differ : y (π i + L) ≠ y (π j + L)) :
    ∃ l, π i + L = π (i + l) + 1 ∧ Same x i j l ∧ x (i + l) ≠ x (j + l) := by
  have side {i j} (same : Same y (π i) (π j) L) (differ : y (π i + L) ≠ y (π j + L))
      (other : y (π i + L) ≠ mark) :
      ∃ l, π i + L = π (i + l) + 1 ∧ Same x i j l ∧ x (i + l) ≠ x (j + l) := by
    obtain ⟨e, he | ⟨he, -⟩⟩ := h.position (π i + L)
    · exact absurd (he ▸ h.head e) other
    · have := h.le_iff i e
      have := h.head i
      obtain ⟨l, rfl⟩ : ∃ l, e = i + l := ⟨e - i, by grind⟩
      have same := (h.same_iff (.inl he)).1 same
      have := h.shift same
      rw [he, show π j + L = π (j + l) + 1 by omega, Ne, h.code] at differ
      exact ⟨l, he, same, differ⟩
  by_cases e : y (π i + L) = mark
  · obtain ⟨l, _, same, differ⟩ := side same.symm differ.symm (e ▸ differ.symm)
    have := h.shift same
    exact ⟨l, by omega, same.symm, differ.symm⟩
  · exact side same differ e

/-! ## Counting -/

/-- A pair of `x` is a pair of `y` as soon as the prefix of `y` tells its border. -/
theorem isPair_iff :
    IsPair y 1 n I J ↔ ∃ i j l, I = π i ∧ J = π j ∧ DiffersBefore x i j ∧ Recurs x i j l ∧
      π j < n ∧ (0 < l → π (j + l - 1) + 2 ≤ n) := by
  constructor
  · rintro ⟨left, L, pos, bound, recurs⟩
    obtain ⟨i, j, rfl, rfl⟩ := h.exists_of_differsBefore left (recurs.same 0 pos)
    obtain ⟨l, tells⟩ := h.exists_tells i pos
    have recurs := (h.recurs_iff tells).1 recurs
    refine ⟨i, j, l, rfl, rfl, (h.differsBefore_iff recurs.lt).1 left, recurs, by omega, ?_⟩
    have := h.lt_iff (j + l - 1) (j + l)
    rcases h.tells_of_same tells recurs.same with _ | _ <;> omega
  · rintro ⟨i, j, l, rfl, rfl, left, recurs, _, _⟩
    obtain ⟨L, tells, bound⟩ : ∃ L, Tells π j l L ∧ π j + L ≤ n := by
      rcases Nat.eq_zero_or_pos l with rfl | pos
      · exact ⟨1, .inl rfl, by omega⟩
      · have := h.le_iff j (j + l - 1)
        exact ⟨π (j + l - 1) + 2 - π j, .inr (by omega), by omega⟩
    exact ⟨(h.differsBefore_iff recurs.lt).2 left, L, h.pos_of_tells tells, bound,
      (h.recurs_iff (h.tells_of_same tells recurs.same.symm)).2 recurs⟩

/-- Pairs of positions are as many as their lifts. -/
theorem card_image {P : Nat × Nat → Prop} {Q : Nat → Nat → Prop} (card : Card P n)
    (onto : ∀ I J, Q I J ↔ ∃ i j, I = π i ∧ J = π j ∧ P (i, j)) :
    Card (fun p : Nat × Nat => Q p.1 p.2) n := by
  refine card.image (fun p => (π p.1, π p.2)) (fun p q _ _ e => ?_) fun p => ?_
  · simpa only [Prod.ext_iff, h.inj] using e
  · rw [onto]
    exact ⟨fun ⟨i, j, _⟩ => ⟨(i, j), by grind⟩, fun ⟨q, _⟩ => ⟨q.1, q.2, by grind⟩⟩

/-- Any other letter stands between two marks. -/
theorem isLone_of_ne (other : y I ≠ mark) : IsLone y I := by
  obtain ⟨i, _⟩ := h.position I
  have := h.step i
  have := h.head i
  have := h.head (i + 1)
  unfold IsLone DiffersBefore
  grind

variable [DecidableEq α]

/-- In a long block the second letter is lone, and so is the mark unless the block before is short.
Suppose that the first block is long, and so is one of any two neighbours. -/
theorem countBelow_isLone (first : π 1 = 2) (apart : ∀ i, π i + 2 < π (i + 2)) (i : Nat) :
    countBelow (IsLone y) (π (i + 1)) + 4 * i + 2 = 2 * π (i + 1) + π i := by
  induction i with
  | zero =>
    have other : y 1 ≠ mark := by have := h.step 0; have := h.zero; grind
    have : IsLone y 0 := ⟨.inl rfl, (h.zero ▸ h.head 0) ▸ other.symm⟩
    simp [first, countBelow_succ, h.zero, h.isLone_of_ne other, this]
  | succ i ih =>
    have := h.step i
    have : _ < π (i + 1 + 1) := apart i
    have lone : IsLone y (π (i + 1)) ↔ y (π i + 1) ≠ mark ∧ y (π (i + 1) + 1) ≠ mark := by
      rw [IsLone, DiffersBefore, Nat.add_sub_cancel, h.last (by omega), h.head]
      grind
    rcases h.step (i + 1) with ⟨_, e⟩ | ⟨other, e⟩
    · simp only [e, countBelow_succ, lone]
      grind
    · simp only [e, countBelow_succ, lone, h.isLone_of_ne other]
      grind

/-- The image of a prefix, with one more mark, has one MCS that is no singleton for each MCS of the
prefix. -/
theorem mcsCount_mark (n : Nat) : mcsCount y 1 (π n + 1) = mcsCount x 0 n := by
  refine (card_isPair ..).unique (h.card_image (card_isPair x 0 n) fun I J => ?_)
  rw [h.isPair_iff]
  refine exists_congr fun i => exists_congr fun j => ?_
  have := h.le_iff j n
  constructor
  · rintro ⟨l, hI, hJ, left, recurs, _⟩
    have := h.lt_iff (j + l - 1) n
    exact ⟨hI, hJ, left, l, by omega, by dsimp only; omega, recurs⟩
  · rintro ⟨hI, hJ, left, l, -, bound : j + l ≤ n, recurs⟩
    have := h.lt_iff (j + l - 1) n
    exact ⟨l, hI, hJ, left, recurs, by omega⟩

/-- If the last block is long and no mark follows, only a singleton at the very end is lost. -/
theorem mcsCount_long (long : π (n + 1) = π n + 2) :
    mcsCount y 1 (π n + 2) = countBelow (IsLone x) n + mcsCount x 1 (n + 1) := by
  have kept : Card (fun p : Nat × Nat => IsPair y 1 (π n + 2) p.1 p.2 ∨
      p = (π n, π (n + 1)) ∧ DiffersBefore x n (n + 1)) (mcsCount x 0 (n + 1)) := by
    refine h.card_image (Q := fun I J => IsPair y 1 (π n + 2) I J ∨
      (I, J) = (π n, π (n + 1)) ∧ DiffersBefore x n (n + 1)) (card_isPair x 0 (n + 1)) fun I J => ?_
    rw [h.isPair_iff, Prod.mk.injEq]
    constructor
    · rintro (⟨i, j, l, hI, hJ, left, recurs, _⟩ | ⟨⟨hI, hJ⟩, left⟩)
      · have := h.lt_iff j (n + 1)
        have := h.le_iff (j + l - 1) n
        exact ⟨i, j, hI, hJ, left, l, by omega, by dsimp only; omega, recurs⟩
      · exact ⟨n, n + 1, hI, hJ, left, 0, by omega, Nat.le_refl _, recurs_zero.2 rfl⟩
    · rintro ⟨i, j, hI, hJ, left, l, -, bound : j + l ≤ n + 1, recurs⟩
      have := h.le_iff j n
      have := h.le_iff (j + l - 1) n
      by_cases j ≤ n
      · exact .inl ⟨i, j, l, hI, hJ, left, recurs, by omega⟩
      · obtain ⟨rfl, rfl⟩ : l = 0 ∧ j = n + 1 := by omega
        obtain rfl : n = i := Nat.succ.inj (recurs_zero.1 recurs)
        exact .inr ⟨⟨hI, hJ⟩, left⟩
  have := kept.unique ((card_isPair ..).union (card_single ..) (by
    rintro _ ⟨-, _, _, _, -⟩ ⟨rfl, -⟩
    omega))
  rw [mcsCount_zero_succ] at this
  omega

end Marking

end Closed
