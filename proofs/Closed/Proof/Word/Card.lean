import Closed.Proof.Word.Kinds

/-!
# Counting by bijection

`Card P n` says that exactly `n` things satisfy `P`. It turns `countSpans` into the size of a set,
which bijections and disjoint unions can then be applied to.
-/

namespace Closed

variable {α β γ : Type} {P P' : β → Prop} {Q : γ → Prop} {m n : Nat}

def Card (P : β → Prop) (n : Nat) : Prop :=
  ∃ list : List β, list.Nodup ∧ (∀ b, b ∈ list ↔ P b) ∧ list.length = n

theorem Card.unique (h : Card P m) (h' : Card P n) : m = n := by
  obtain ⟨l, nodup, mem, rfl⟩ := h
  obtain ⟨l', nodup', mem', rfl⟩ := h'
  exact ((List.perm_ext_iff_of_nodup nodup nodup').2 fun b => by rw [mem, mem']).length_eq

theorem Card.congr (h : Card P n) (same : ∀ b, P b ↔ P' b) : Card P' n := by
  rwa [← funext fun b => propext (same b)]

theorem Card.image (h : Card P n) (f : β → γ) (injective : ∀ b b', P b → P b' → f b = f b' → b = b')
    (onto : ∀ c, Q c ↔ ∃ b, P b ∧ f b = c) : Card Q n := by
  obtain ⟨l, nodup, mem, rfl⟩ := h
  refine ⟨l.map f, ?_, fun c => by simp [onto, mem], by simp⟩
  exact List.pairwise_map.2 (nodup.imp_of_mem fun hb hb' ne e =>
    ne (injective _ _ ((mem _).1 hb) ((mem _).1 hb') e))

theorem Card.union (h : Card P m) (h' : Card P' n) (disjoint : ∀ b, P b → ¬ P' b) :
    Card (fun b => P b ∨ P' b) (m + n) := by
  obtain ⟨l, nodup, mem, rfl⟩ := h
  obtain ⟨l', nodup', mem', rfl⟩ := h'
  exact ⟨l ++ l', List.nodup_append.2 ⟨nodup, nodup', by grind⟩, by simp [mem, mem'], by simp⟩

theorem card_single (b : β) (p : Prop) [Decidable p] :
    Card (fun b' => b' = b ∧ p) (if p then 1 else 0) := by
  by_cases h : p
  · exact ⟨[b], by simp [h]⟩
  · exact ⟨[], by simp [h]⟩

/-- How many of `0, …, n - 1` satisfy `P`. -/
def countBelow (P : Nat → Prop) [DecidablePred P] (n : Nat) : Nat := (List.range n).countP (P ·)

@[simp] theorem countBelow_zero (P : Nat → Prop) [DecidablePred P] : countBelow P 0 = 0 := rfl

theorem countBelow_succ (P : Nat → Prop) [DecidablePred P] (n : Nat) :
    countBelow P (n + 1) = countBelow P n + if P n then 1 else 0 := by
  simp [countBelow, List.range_succ, List.countP_cons]

theorem card_countBelow (P : Nat → Prop) [DecidablePred P] (n : Nat) :
    Card (fun i => i < n ∧ P i) (countBelow P n) :=
  ⟨(List.range n).filter (P ·), List.nodup_range.filter _, by simp,
    List.countP_eq_length_filter.symm⟩

theorem countBelow_add (P : Nat → Prop) [DecidablePred P] (m n : Nat) :
    countBelow P (m + n) = countBelow P m + countBelow (fun i => P (m + i)) n := by
  induction n with
  | zero => rfl
  | succ n ih => rw [← Nat.add_assoc, countBelow_succ, countBelow_succ, ih, Nat.add_assoc]

theorem countBelow_congr {P Q : Nat → Prop} [DecidablePred P] [DecidablePred Q]
    (same : ∀ i < n, P i ↔ Q i) : countBelow P n = countBelow Q n :=
  List.countP_congr (by simpa using same)

/-- `f 0 + … + f (n - 1)`. -/
def sumBelow (f : Nat → Nat) (n : Nat) : Nat := ((List.range n).map f).sum

@[simp] theorem sumBelow_zero (f : Nat → Nat) : sumBelow f 0 = 0 := rfl

theorem sumBelow_succ (f : Nat → Nat) (n : Nat) : sumBelow f (n + 1) = sumBelow f n + f n := by
  simp [sumBelow, List.range_succ]

theorem sumBelow_succ_left (f : Nat → Nat) (n : Nat) :
    sumBelow f (n + 1) = f 0 + sumBelow (fun i => f (i + 1)) n := by
  simp [sumBelow, List.range_succ_eq_map, Function.comp_def]

theorem card_sumBelow {P : Nat → β → Prop} {f : Nat → Nat} (rows : ∀ i, Card (P i) (f i))
    (n : Nat) : Card (fun s : Nat × β => s.1 < n ∧ P s.1 s.2) (sumBelow f n) := by
  induction n with
  | zero => exact ⟨[], by simp⟩
  | succ n ih =>
    have row : Card (fun s : Nat × β => s.1 = n ∧ P n s.2) (f n) :=
      (rows n).image (n, ·) (by simp) fun s => ⟨fun h => ⟨s.2, by grind⟩, by grind⟩
    exact sumBelow_succ .. ▸ (ih.union row (by grind)).congr (by grind)

theorem card_countSpans (P : Nat → Nat → Prop) [∀ i len, Decidable (P i len)]
    (inside : ∀ i len, P i len → i < n ∧ i + len ≤ n) :
    Card (fun s : Nat × Nat => P s.1 s.2) (countSpans n P) :=
  (card_sumBelow (fun i => card_countBelow (P i) (n - i + 1)) n).congr (by grind)

theorem ClosedAt.inside {w : List α} {i len : Nat} (h : ClosedAt w i len) :
    i < w.length ∧ i + len ≤ w.length := by
  obtain ⟨j, k, next, _⟩ := closedAt_iff.1 h
  have := next.lt
  have := next.le_length
  omega

theorem IsMCS.inside {w : List α} {i len : Nat} (h : IsMCS w i len) :
    i < w.length ∧ i + len ≤ w.length :=
  h.1.1.inside

/-- Every MCS is of exactly one kind. -/
theorem countSpans_isMCS [DecidableEq α] (w : List α) :
    countSpans w.length (IsMCS w) = countSpans w.length (fun i len => len = 1 ∧ IsMCS w i len)
      + countSpans w.length (IsRun w) + countSpans w.length (IsGappedMCS w) := by
  have singletons := card_countSpans (fun i len => len = 1 ∧ IsMCS w i len) fun _ _ h => h.2.inside
  have runs := card_countSpans (IsRun w) fun _ _ h => (isRun_iff.1 h).1.inside
  have gapped := card_countSpans (IsGappedMCS w) fun _ _ h => (isGappedMCS_iff.1 h).1.inside
  have short (i len) (h : IsMCS w i len) : longestBorder (slice w i len) < len := by
    obtain ⟨j, k, next, e, _⟩ := isMCS_iff.1 h
    have := next.lt
    rw [next.longestBorder_eq e]
    omega
  refine (card_countSpans (IsMCS w) fun _ _ h => h.inside).unique
    (((singletons.union runs ?_).union gapped ?_).congr ?_)
  all_goals
    intro s
    have := short s.1 s.2
    simp only [isRun_iff, isGappedMCS_iff]
    grind

end Closed
