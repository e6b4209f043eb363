import Closed.Spec.Definitions

/-!
# Statements

The paper's claims as propositions, with the paper's numbers. For every `Statement.x`,
`import Closed` provides `theorem Closed.x : Closed.Statement.x`; `proofs/check` fails otherwise.

Letters come from any type `α`. A count is written with its negative terms moved to the other
side, because subtraction of natural numbers stops at 0.
-/
set_option autoImplicit false

namespace Closed

namespace Statement

/-- The paper's two definitions of closed agree: if some border occurs only as prefix and suffix,
then the longest border does. -/
def closed_iff_longest_border : Prop :=
  ∀ (α : Type) [DecidableEq α] (u : List α),
    IsClosed u ↔ u.length = 1 ∨ (0 < longestBorder u ∧
      ∀ j < u.length - longestBorder u, 0 < j → ¬ OccursAt (u.take (longestBorder u)) u j)

/-- Lemma 2. The shortest maximal right-closed substring at a position repeats one letter, and all
its non-empty prefixes are closed. -/
def shortest_right_maximal_is_unary : Prop :=
  ∀ (α : Type) (w : List α) (i m : Nat),
    RightMaximal w i m → (∀ l < m, ¬ RightMaximal w i l) →
      (∀ x < m, w[i + x]? = w[i]?) ∧ ∀ l < m, ClosedAt w i (l + 1)

/-- Lemma 3 and Theorem 1. The blocks of the compact form hold exactly the closed substrings. -/
def compact_exact : Prop :=
  ∀ (α : Type) [DecidableEq α] (w : List α) (i len : Nat),
    ClosedAt w i len ↔ ∃ block ∈ compact w i, block.1 ≤ len ∧ len ≤ block.2

/-- Theorem 1. No block is empty, no closed substring is listed twice, and no two blocks could be
joined. -/
def compact_separated : Prop :=
  ∀ (α : Type) [DecidableEq α] (w : List α) (i : Nat),
    (∀ block ∈ compact w i, block.1 ≤ block.2) ∧
      (compact w i).Pairwise fun a b => a.2 + 1 < b.1

/-- Lemma 4, with a constant. A word of length `n` has at most `2n⌊log₂ n⌋ + n` maximal
right-closed substrings. -/
def right_maximal_count_le : Prop :=
  ∀ (α : Type) [DecidableEq α] (w : List α),
    countSpans w.length (RightMaximal w) ≤ 2 * w.length * w.length.log2 + w.length

/-- Theorem 5. An MRC entry is an MCS exactly when it starts the word or the letters before its
longest border's two occurrences differ. -/
def mcs_test : Prop :=
  ∀ (α : Type) [DecidableEq α] (w : List α) (i : Nat), ∀ r ∈ mrc w i,
    (IsMCS w i r.1 ↔ i = 0 ∨ w[i - 1]? ≠ w[i + r.1 - r.2 - 1]?)

/-- The runs are the MCSs whose longest border is at least half their length. Theorem 7 relies
on this. -/
def run_iff : Prop :=
  ∀ (α : Type) [DecidableEq α] (w : List α) (i len : Nat),
    IsRun w i len ↔ IsMCS w i len ∧ len ≤ 2 * longestBorder (slice w i len)

/-- The gapped MCSs are the MCSs of two letters or more whose longest border is less than half
their length. With `run_iff`: every MCS is exactly one of singleton, run and gapped. -/
def gapped_iff : Prop :=
  ∀ (α : Type) [DecidableEq α] (w : List α) (i len : Nat),
    IsGappedMCS w i len ↔ IsMCS w i len ∧ 1 < len ∧ 2 * longestBorder (slice w i len) < len

/-- Lemma 6. `f_n` has `F_(n-2) + F_(n-4)` singleton MCSs, and two more if `n` is odd. -/
def fib_singleton_count : Prop :=
  ∀ n, 4 ≤ n →
    countSpans (F n) (fun i len => len = 1 ∧ IsMCS (fibWord n) i len)
      = F (n - 2) + F (n - 4) + 2 * (n % 2)

/-- Lemma 7. `f_n` has `2 F_(n-2) - 3` runs. -/
def fib_run_count : Prop :=
  ∀ n, 4 ≤ n → countSpans (F n) (IsRun (fibWord n)) + 3 = 2 * F (n - 2)

/-- Lemma 8. The arm of a maximal gapped repeat that ends `f_n` is a Fibonacci word. -/
def fib_suffix_arm : Prop :=
  ∀ n i len arm, IsMaximalGappedRepeat (fibWord n) i len arm → i + len = F n →
    ∃ k < n, slice (fibWord n) i arm = fibWord k

/-- Lemma 9. No gapped MCS ends `f_n`. -/
def fib_suffix_not_gapped : Prop :=
  ∀ n i len, 5 ≤ n → i + len = F n → ¬ IsGappedMCS (fibWord n) i len

/-- Lemma 10, from `n = 5` (it fails at 4). The arm of a maximal gapped repeat that does not end
`f_n` is one of the central words `p_3` to `p_(n-2)`. -/
def fib_inner_arm : Prop :=
  ∀ n i len arm, 5 ≤ n → IsMaximalGappedRepeat (fibWord n) i len arm → i + len < F n →
    ∃ k < n - 1, 3 ≤ k ∧ slice (fibWord n) i arm = central k

/-- Lemma 11. The non-empty borders of `p_n` are `p_3` to `p_(n-1)`. -/
def central_borders : Prop :=
  ∀ n b, 4 ≤ n → 0 < b →
    (HasBorder (central n) b ↔ ∃ k < n, 3 ≤ k ∧ (central n).take b = central k)

/-- Lemma 13. If `u` is a proper cover of `x`, then a word no longer than `u` covers `x` exactly
when it covers `u`. -/
def cover_of_cover : Prop :=
  ∀ (α : Type) (u v x : List α), Covers u x → u.length < x.length → v.length ≤ u.length →
    (Covers v x ↔ Covers v u)

/-- Lemmas 12 and 14. The covers of `p_n` are `p_4` to `p_n`. -/
def central_covers : Prop :=
  ∀ n u, 5 ≤ n → (Covers u (central n) ↔ ∃ k < n + 1, 4 ≤ k ∧ u = central k)

/-- Theorem 6. Every gapped MCS of `f_n` is `101`. -/
def fib_gapped_is_101 : Prop :=
  ∀ n i len, 5 ≤ n → IsGappedMCS (fibWord n) i len → slice (fibWord n) i len = [1, 0, 1]

/-- Lemma 15. `f_n` has `F_(n-5)` gapped MCSs, and one more if `n` is even. -/
def fib_gapped_count : Prop :=
  ∀ n, 5 ≤ n → countSpans (F n) (IsGappedMCS (fibWord n)) + n % 2 = F (n - 5) + 1

/-- Theorem 7. `f_n` has `F_n + F_(n-2) - 2` MCSs, and one more if `n` is odd. -/
def fib_mcs_count : Prop :=
  ∀ n, 5 ≤ n → countSpans (F n) (IsMCS (fibWord n)) + 2 = F n + F (n - 2) + n % 2

end Statement

end Closed
