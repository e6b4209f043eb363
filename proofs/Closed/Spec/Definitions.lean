/-!
# Definitions

Positions are 0-based; a substring is a start and a length. Numbers follow the paper.
-/
set_option autoImplicit false

namespace Closed

variable {α : Type}

/-! ## Words -/

def slice (w : List α) (i len : Nat) : List α := (w.drop i).take len

def OccursAt (u w : List α) (i : Nat) : Prop :=
  i + u.length ≤ w.length ∧ slice w i u.length = u

/-- The prefix of length `k` is a proper suffix too. -/
def HasBorder (u : List α) (k : Nat) : Prop :=
  k < u.length ∧ u.take k = u.drop (u.length - k)

def HasPeriod (u : List α) (p : Nat) : Prop :=
  0 < p ∧ ∀ i < u.length - p, u[i]? = u[i + p]?

/-- Every position of `w` lies in an occurrence of `u`. -/
def Covers (u w : List α) : Prop :=
  ∀ x < w.length, ∃ i < x + 1, x < i + u.length ∧ OccursAt u w i

/-! ## Closed substrings -/

/-- One letter, or a non-empty border that occurs only as prefix and suffix. -/
def IsClosed (u : List α) : Prop :=
  u.length = 1 ∨
    ∃ k < u.length, 0 < k ∧ HasBorder u k ∧
      ∀ j < u.length - k, 0 < j → ¬ OccursAt (u.take k) u j

def ClosedAt (w : List α) (i len : Nat) : Prop :=
  i + len ≤ w.length ∧ IsClosed (slice w i len)

def RightMaximal (w : List α) (i len : Nat) : Prop :=
  ClosedAt w i len ∧ ¬ ClosedAt w i (len + 1)

def LeftMaximal (w : List α) (i len : Nat) : Prop :=
  ClosedAt w i len ∧ (i = 0 ∨ ¬ ClosedAt w (i - 1) (len + 1))

def IsMCS (w : List α) (i len : Nat) : Prop :=
  LeftMaximal w i len ∧ RightMaximal w i len

/-! ## Repeats -/

/-- Least period `p`, at least `2p` long, and `p` breaks on both sides. -/
def IsRun (w : List α) (i len : Nat) : Prop :=
  i + len ≤ w.length ∧
    ∃ p < len, 2 * p ≤ len ∧ HasPeriod (slice w i len) p ∧
      (∀ q < p, ¬ HasPeriod (slice w i len) q) ∧
      (i = 0 ∨ w[i - 1]? ≠ w[i - 1 + p]?) ∧ w[i + len]? ≠ w[i + len - p]?

/-- `u v u` with `u` of length `arm`, neither part empty, and arms that cannot both grow. -/
def IsMaximalGappedRepeat (w : List α) (i len arm : Nat) : Prop :=
  i + len ≤ w.length ∧ 0 < arm ∧ 2 * arm < len ∧ HasBorder (slice w i len) arm ∧
    (i = 0 ∨ w[i - 1]? ≠ w[i + len - arm - 1]?) ∧ w[i + len]? ≠ w[i + arm]?

/-- A maximal gapped repeat whose arm occurs in it exactly twice. -/
def IsGappedMCS (w : List α) (i len : Nat) : Prop :=
  ∃ arm < len, IsMaximalGappedRepeat w i len arm ∧
    ∀ j < len - arm, 0 < j → ¬ OccursAt (slice w i arm) w (i + j)

/-! ## Every predicate above can be evaluated -/

variable [DecidableEq α]

instance (u w : List α) (i : Nat) : Decidable (OccursAt u w i) := by
  unfold OccursAt; infer_instance
instance (u : List α) (k : Nat) : Decidable (HasBorder u k) := by
  unfold HasBorder; infer_instance
instance (u : List α) (p : Nat) : Decidable (HasPeriod u p) := by
  unfold HasPeriod; infer_instance
instance (u w : List α) : Decidable (Covers u w) := by
  unfold Covers; infer_instance
instance (u : List α) : Decidable (IsClosed u) := by
  unfold IsClosed; infer_instance
instance (w : List α) (i len : Nat) : Decidable (ClosedAt w i len) := by
  unfold ClosedAt; infer_instance
instance (w : List α) (i len : Nat) : Decidable (RightMaximal w i len) := by
  unfold RightMaximal; infer_instance
instance (w : List α) (i len : Nat) : Decidable (LeftMaximal w i len) := by
  unfold LeftMaximal; infer_instance
instance (w : List α) (i len : Nat) : Decidable (IsMCS w i len) := by
  unfold IsMCS; infer_instance
set_option synthInstance.maxSize 512 in
instance (w : List α) (i len : Nat) : Decidable (IsRun w i len) := by
  unfold IsRun; infer_instance
instance (w : List α) (i len arm : Nat) : Decidable (IsMaximalGappedRepeat w i len arm) := by
  unfold IsMaximalGappedRepeat; infer_instance
instance (w : List α) (i len : Nat) : Decidable (IsGappedMCS w i len) := by
  unfold IsGappedMCS; infer_instance

/-! ## The MRC array and what is read from it -/

def longestBorder (u : List α) : Nat :=
  ((List.range u.length).filter (HasBorder u ·)).getLastD 0

/-- Definition 1, shortest first: (length, border) of each right-maximal substring at `i`. -/
def mrc (w : List α) (i : Nat) : List (Nat × Nat) :=
  ((List.range (w.length + 1)).filter (RightMaximal w i ·)).map
    fun len => (len, longestBorder (slice w i len))

/-- Equations 2 and 3: the (shortest, longest) length of each block of closed substrings. -/
def compact (w : List α) (i : Nat) : List (Nat × Nat) :=
  match mrc w i with
  | [] => []
  | first :: rest =>
    (1, first.1) ::
      List.zipWith (fun prev r => (r.1 - r.2 + prev.2 + 1, r.1)) (first :: rest) rest

/-- The number of (start, length) pairs within `n` letters that satisfy `P`. -/
def countSpans (n : Nat) (P : Nat → Nat → Prop) [∀ i len, Decidable (P i len)] : Nat :=
  ((List.range n).map fun i => (List.range (n - i + 1)).countP (P i ·)).sum

/-! ## Fibonacci words -/

def fibWord : Nat → List Nat
  | 0 => [0]
  | 1 => [1]
  | n + 2 => fibWord (n + 1) ++ fibWord n

def F (n : Nat) : Nat := (fibWord n).length

/-- The paper's `p_n`: `f_n` without its last two letters. -/
def central (n : Nat) : List Nat := (fibWord n).take (F n - 2)

end Closed
