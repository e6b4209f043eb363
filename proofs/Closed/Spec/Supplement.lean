import Closed.Spec.Definitions

/-!
# Further statements about all words

Claims of the paper that complete the 19 of `Statements.lean`.
-/

namespace Closed.Statement

/-- Lemma 4, the other half. A word of length `n` has at most `2n⌊log₂ n⌋ + n` maximal
left-closed substrings. -/
def left_maximal_count_le : Prop :=
  ∀ (α : Type) [DecidableEq α] (w : List α),
    countSpans w.length (LeftMaximal w) ≤ 2 * w.length * w.length.log2 + w.length

end Closed.Statement
