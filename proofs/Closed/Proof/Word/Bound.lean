import Closed.Proof.Word.Next

/-!
# There are O(n log n) right-maximal substrings

The class of a position at level `k` is the set of positions that agree with it on `k` letters. A
right-maximal substring that does not end the word is a pair of neighbours in a class that the next
letter separates, so one of the two goes on into a class of at most half the size. That happens to
a position at most `log₂ n` times, and each time it has at most two neighbours.
-/

namespace Closed

/-! ## Counting -/

/-- If each member of `l` has a payer in `payers` and nobody pays twice, `l` is no longer. -/
theorem length_le_of_charging {β γ : Type} (Pays : γ → β → Prop) {l : List β} {payers : List γ}
    (nodup : l.Nodup) (paid : ∀ a ∈ l, ∃ p ∈ payers, Pays p a)
    (once : ∀ p a b, Pays p a → Pays p b → a = b) : l.length ≤ payers.length := by
  induction l generalizing payers with
  | nil => exact Nat.zero_le _
  | cons a l ih =>
    obtain ⟨fresh, nodup⟩ := List.nodup_cons.1 nodup
    obtain ⟨p, mem, pays⟩ := paid a List.mem_cons_self
    obtain ⟨before, after, rfl⟩ := List.append_of_mem mem
    have := @ih (before ++ after) nodup fun b hb => by
      obtain ⟨q, hq, pays'⟩ := paid b (.tail _ hb)
      exact ⟨q, by grind, pays'⟩
    simp only [List.length_append, List.length_cons] at *
    omega

theorem countP_add_countP_le {β : Type} {p q r : β → Bool} (l : List β)
    (disjoint : ∀ a, p a → ¬ q a) (hp : ∀ a, p a → r a) (hq : ∀ a, q a → r a) :
    l.countP p + l.countP q ≤ l.countP r := by
  induction l <;> grind

/-- The pairs `(i, x)` with `i < n` and `x` in `row i`. -/
def pairsBelow (n : Nat) (row : Nat → List Nat) : List (Nat × Nat) :=
  (List.range n).flatMap fun i => (row i).map (i, ·)

theorem mem_pairsBelow {n i x : Nat} {row : Nat → List Nat} :
    (i, x) ∈ pairsBelow n row ↔ i < n ∧ x ∈ row i := by
  simp [pairsBelow]

theorem nodup_pairsBelow {row : Nat → List Nat} (n : Nat) (h : ∀ i, (row i).Nodup) :
    (pairsBelow n row).Nodup :=
  List.pairwise_flatMap.2 ⟨fun i _ => List.pairwise_map.2 ((h i).imp (by simp)),
    List.nodup_range.imp (by grind)⟩

theorem length_pairsBelow_le {row : Nat → List Nat} {c : Nat} (n : Nat)
    (h : ∀ i, (row i).length ≤ c) : (pairsBelow n row).length ≤ n * c := by
  induction n with
  | zero => simp [pairsBelow]
  | succ n ih =>
    have := h n
    simp only [pairsBelow, List.range_succ, List.flatMap_append, List.length_append,
      List.flatMap_singleton, List.length_map, Nat.succ_mul] at *
    omega

/-! ## Classes -/

variable {α : Type} {w : List α} {i i' j k : Nat}

theorem IsNext.unique_start (h : IsNext w i j k) (h' : IsNext w i' j k) : i = i' := by
  have agree := h.agree.trans h'.agree.symm
  have : ¬ i < i' := fun lt => h.first i' lt h'.lt agree
  have : ¬ i' < i := fun lt => h'.first i lt h.lt agree.symm
  omega

variable [DecidableEq α]

/-- The number of positions that agree with `i` on `k` letters. -/
def classSize (w : List α) (i k : Nat) : Nat := (List.range w.length).countP (Agree w i · k)

theorem classSize_succ_le (w : List α) (i k : Nat) : classSize w i (k + 1) ≤ classSize w i k :=
  List.countP_mono_left fun _ _ h => decide_eq_true ((of_decide_eq_true h).mono (Nat.le_succ k))

theorem classSize_pos (h : i + k < w.length) : 0 < classSize w i (k + 1) :=
  List.countP_pos_iff.2 ⟨i, List.mem_range.2 (by omega), decide_eq_true (.refl h)⟩

theorem Agree.classSize_eq (h : Agree w i j k) : classSize w i k = classSize w j k :=
  List.countP_congr fun _ _ => by simpa using ⟨h.symm.trans, h.trans⟩

/-- After level `k`, position `i` goes on into a class of at most half the size. -/
def Halves (w : List α) (i k : Nat) : Prop :=
  0 < classSize w i (k + 1) ∧ 2 * classSize w i (k + 1) ≤ classSize w i k

instance (w : List α) (i k : Nat) : Decidable (Halves w i k) := by
  unfold Halves; infer_instance

theorem IsNext.halves (h : IsNext w i j k) (inner : j + k < w.length)
    (differ : w[i + k]? ≠ w[j + k]?) : Halves w i k ∨ Halves w j k := by
  have := h.lt
  have : classSize w i (k + 1) + classSize w j (k + 1) ≤ classSize w i k := by
    apply countP_add_countP_le <;> simp only [decide_eq_true_eq]
    · exact fun _ hi hj => differ ((hi.trans hj.symm).get (Nat.lt_succ_self k))
    · exact fun _ hi => hi.mono (Nat.le_succ k)
    · exact fun _ hj => h.agree.trans (hj.mono (Nat.le_succ k))
  have := h.agree.classSize_eq
  have := classSize_pos inner
  have := classSize_pos (w := w) (i := i) (k := k) (by omega)
  unfold Halves
  omega

/-- The levels below `levels` after which the class of `i` halves. -/
def halvings (w : List α) (levels i : Nat) : List Nat := (List.range levels).filter (Halves w i ·)

theorem two_pow_halvings_le (pos : 0 < w.length) (i levels : Nat) :
    2 ^ (halvings w levels i).length * max 1 (classSize w i levels) ≤ w.length := by
  induction levels with
  | zero =>
    have : classSize w i 0 ≤ (List.range w.length).length := List.countP_le_length
    simp [halvings] at *
    omega
  | succ k ih =>
    refine Nat.le_trans ?_ ih
    have := classSize_succ_le w i k
    by_cases h : Halves w i k
    · rw [show (halvings w (k + 1) i).length = (halvings w k i).length + 1 by
        simp [halvings, List.range_succ, h], Nat.pow_succ, Nat.mul_assoc]
      exact Nat.mul_le_mul_left _ (by unfold Halves at h; omega)
    · rw [show halvings w (k + 1) i = halvings w k i by simp [halvings, List.range_succ, h]]
      exact Nat.mul_le_mul_left _ (by omega)

theorem length_halvings_le (w : List α) (i : Nat) :
    (halvings w w.length i).length ≤ w.length.log2 := by
  rcases Nat.eq_zero_or_pos w.length with zero | pos
  · simp [halvings, zero]
  · exact (Nat.le_log2 (by omega)).2 <|
      Nat.le_trans (Nat.le_mul_of_pos_right _ (by omega)) (two_pow_halvings_le pos i w.length)

/-! ## The charge -/

/-- Who pays for a right-maximal substring. -/
inductive Payer
  /-- Its start, if it ends the word. -/
  | suffix (i : Nat)
  /-- The first occurrence of its border, whose class halves after level `k`. -/
  | left (i k : Nat)
  /-- The second occurrence of its border, whose class halves after level `k`. -/
  | right (j k : Nat)

/-- The (start, length) that a payer answers for. -/
def Payer.Pays (w : List α) : Payer → Nat × Nat → Prop
  | .suffix i, s => s.1 = i ∧ s.1 + s.2 = w.length
  | .left i k, s => s.1 = i ∧ ∃ j, IsNext w i j k ∧ i + s.2 = j + k
  | .right j k, s => IsNext w s.1 j k ∧ s.1 + s.2 = j + k

omit [DecidableEq α] in
theorem Payer.pays_once : ∀ (p : Payer) (a b : Nat × Nat), p.Pays w a → p.Pays w b → a = b
  | .suffix _, _, _, ⟨_, _⟩, ⟨_, _⟩ => by ext <;> omega
  | .left _ _, _, _, ⟨_, _, h, _⟩, ⟨_, _, h', _⟩ => by have := h.unique h'; ext <;> omega
  | .right _ _, _, _, ⟨h, _⟩, ⟨h', _⟩ => by have := h.unique_start h'; ext <;> omega

theorem countSpans_rightMaximal_le (w : List α) :
    countSpans w.length (RightMaximal w) ≤ 2 * w.length * w.length.log2 + w.length := by
  let spans := pairsBelow w.length fun i =>
    (List.range (w.length - i + 1)).filter (RightMaximal w i ·)
  let halved := pairsBelow w.length (halvings w w.length)
  let payers := (List.range w.length).map Payer.suffix ++
    halved.map (fun p => .left p.1 p.2) ++ halved.map (fun p => .right p.1 p.2)
  have count : countSpans w.length (RightMaximal w) = spans.length := by
    simp [countSpans, spans, pairsBelow, List.countP_eq_length_filter]
  have few : halved.length ≤ _ := length_pairsBelow_le w.length (length_halvings_le w)
  have charged : spans.length ≤ payers.length := by
    refine length_le_of_charging (Payer.Pays w)
      (nodup_pairsBelow _ fun _ => List.nodup_range.filter _) ?_ Payer.pays_once
    rintro ⟨i, len⟩ mem
    obtain ⟨hi, mem⟩ := mem_pairsBelow.1 mem
    obtain ⟨j, k, h, e, differ⟩ := rightMaximal_iff.1 (of_decide_eq_true (List.mem_filter.1 mem).2)
    have := h.le_length
    by_cases inner : j + k < w.length
    · have listed {x : Nat} (hx : x < w.length) (halves : Halves w x k) : (x, k) ∈ halved :=
        mem_pairsBelow.2 ⟨hx, by simp [halvings, halves]; omega⟩
      rcases h.halves inner differ with halves | halves
      · exact ⟨.left i k, by simp [payers, listed hi halves], rfl, j, h, e⟩
      · exact ⟨.right j k, by simp [payers, listed (by omega) halves], h, e⟩
    · exact ⟨.suffix i, by simp [payers, hi], rfl, by simp only; omega⟩
  simp only [payers, List.length_append, List.length_map, List.length_range] at charged
  rw [Nat.mul_assoc]
  omega

end Closed
