/-!
# Definitions

What the theorems speak of. No kernel can check that a definition means what it should, so this
file and `Statements.lean` are the two to read. `Examples.lean` evaluates the definitions on words
whose answers are published.

Numbers such as "Definition 1" follow Jain and Mhaskar, *Efficient Algorithms to Compute Closed
Substrings*. A word is a list. Positions count from 0 and a substring is a start and a length, so
the paper's `w[i..j]` is `slice w (i - 1) (j - i + 1)`. Past the end of the word `w[i]?` is `none`,
which differs from every letter. Subtraction stops at 0.
-/
set_option autoImplicit false

namespace Closed

variable {α : Type}

/-! ## Words -/

/-- The `len` letters of `w` from position `i`; fewer if `w` ends first. -/
def slice (w : List α) (i len : Nat) : List α := (w.drop i).take len

/-- `u` occurs in `w` at position `i`. -/
def OccursAt (u w : List α) (i : Nat) : Prop :=
  i + u.length ≤ w.length ∧ slice w i u.length = u

/-- `u` has a border of length `k`: its prefix of that length is a proper suffix too. -/
def HasBorder (u : List α) (k : Nat) : Prop :=
  k < u.length ∧ u.take k = u.drop (u.length - k)

/-- Any two letters of `u` at distance `p` are equal. -/
def HasPeriod (u : List α) (p : Nat) : Prop :=
  0 < p ∧ ∀ i < u.length - p, u[i]? = u[i + p]?

/-- `u` covers `w`: every position of `w` lies in an occurrence of `u`. A word covers itself. -/
def Covers (u w : List α) : Prop :=
  ∀ x < w.length, ∃ i < x + 1, x < i + u.length ∧ OccursAt u w i

/-! ## Closed substrings -/

/-- A closed word is one letter, or has a non-empty border that occurs in it only as prefix and
suffix. The empty word is not closed. -/
def IsClosed (u : List α) : Prop :=
  u.length = 1 ∨
    ∃ k < u.length, 0 < k ∧ HasBorder u k ∧
      ∀ j < u.length - k, 0 < j → ¬ OccursAt (u.take k) u j

/-- The `len` letters from position `i` lie within `w` and form a closed word. -/
def ClosedAt (w : List α) (i len : Nat) : Prop :=
  i + len ≤ w.length ∧ IsClosed (slice w i len)

/-- A maximal right-closed substring: closed, and no longer so with the next letter added (or
there is no next letter). -/
def RightMaximal (w : List α) (i len : Nat) : Prop :=
  ClosedAt w i len ∧ ¬ ClosedAt w i (len + 1)

/-- A maximal left-closed substring: closed, and no longer so with the previous letter added (or
there is no previous letter). -/
def LeftMaximal (w : List α) (i len : Nat) : Prop :=
  ClosedAt w i len ∧ (i = 0 ∨ ¬ ClosedAt w (i - 1) (len + 1))

/-- A maximal closed substring (MCS): maximal on both sides. -/
def IsMCS (w : List α) (i len : Nat) : Prop :=
  LeftMaximal w i len ∧ RightMaximal w i len

/-! ## Repeats -/

/-- A run: a substring with least period `p`, at least `2p` long, where `p` breaks on both sides. -/
def IsRun (w : List α) (i len : Nat) : Prop :=
  i + len ≤ w.length ∧
    ∃ p < len, 2 * p ≤ len ∧ HasPeriod (slice w i len) p ∧
      (∀ q < p, ¬ HasPeriod (slice w i len) q) ∧
      (i = 0 ∨ w[i - 1]? ≠ w[i - 1 + p]?) ∧ w[i + len]? ≠ w[i + len - p]?

/-- A maximal gapped repeat: `u v u` with `u` of length `arm`, neither part empty, and arms that
cannot both grow to the left or both grow to the right. -/
def IsMaximalGappedRepeat (w : List α) (i len arm : Nat) : Prop :=
  i + len ≤ w.length ∧ 0 < arm ∧ 2 * arm < len ∧ HasBorder (slice w i len) arm ∧
    (i = 0 ∨ w[i - 1]? ≠ w[i + len - arm - 1]?) ∧ w[i + len]? ≠ w[i + arm]?

/-- A gapped MCS: a maximal gapped repeat whose arm occurs in it exactly twice. Asking only that
it be closed would admit `10101` in `f_5`, against Lemmas 9 and 15 and Theorem 6. -/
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

/-- The length of the longest border of `u`; 0 if the empty border is the only one. -/
def longestBorder (u : List α) : Nat :=
  ((List.range u.length).filter (HasBorder u ·)).getLastD 0

/-- Definition 1, the list `MRC[i]`: (length, longest border) of each maximal right-closed
substring at `i`. Shortest first, where the paper lists the longest first. -/
def mrc (w : List α) (i : Nat) : List (Nat × Nat) :=
  ((List.range (w.length + 1)).filter (RightMaximal w i ·)).map
    fun len => (len, longestBorder (slice w i len))

/-- The compact form at `i`, by Equations 2 and 3: a block (shortest length, longest length) for
each entry of `mrc w i`. -/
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

/-- The Fibonacci word `f_n`: `0`, `1`, `10`, `101`, `10110`, and so on. -/
def fibWord : Nat → List Nat
  | 0 => [0]
  | 1 => [1]
  | n + 2 => fibWord (n + 1) ++ fibWord n

/-- The Fibonacci number `F_n`, the length of `f_n`: 1, 1, 2, 3, 5, and so on. -/
def F (n : Nat) : Nat := (fibWord n).length

/-- The central word `p_n`: `f_n` without its last two letters. -/
def central (n : Nat) : List Nat := (fibWord n).take (F n - 2)

end Closed
