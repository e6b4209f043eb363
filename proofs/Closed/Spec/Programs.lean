import Closed.Spec.Definitions
import Closed.Model.Algorithm2
import Closed.Model.Algorithm3
import Closed.Model.Compact
import Closed.Model.Maximal

/-!
# Statements about the programs

Each program of `Model/` equals a definition on every word. The right-hand sides mention only
`Definitions.lean`, so the programs need not be read to be trusted. Nothing here speaks of time
or memory.
-/

namespace Closed.Statement

/-- Theorem 2. Algorithm 2 returns the MRC array. -/
def algorithm2_correct : Prop :=
  ∀ (w : Array Nat), (algorithm2 w).toList = (List.range w.size).map (mrc w.toList)

/-- The suffix array lists every position once, in ascending order of the suffixes. -/
def suffix_array_correct : Prop :=
  ∀ (w : Array Nat), (suffixArray w).toList.Perm (List.range w.size) ∧
    (suffixArray w).toList.Pairwise fun i j => w.toList.drop i < w.toList.drop j

/-- The LCP array starts with 0. After that, a suffix and the one before it share their first `k`
letters exactly when `k` is at most its entry. -/
def lcp_array_correct : Prop :=
  ∀ (w : Array Nat),
    let suffixes := suffixArray w
    let lcp := lcpArray w suffixes
    lcp.size = w.size ∧ lcp[0]! = 0 ∧ ∀ rank k, rank + 1 < w.size →
      (slice w.toList suffixes[rank]! k = slice w.toList suffixes[rank + 1]! k ↔ k ≤ lcp[rank + 1]!)

/-- Theorem 3. Algorithm 3 returns the MRC array. -/
def algorithm3_correct : Prop :=
  ∀ (w : Array Nat), (algorithm3 w).toList = (List.range w.size).map (mrc w.toList)

/-- Theorem 4. Given the MRC array, Algorithm 4 returns the compact form. -/
def algorithm4_correct : Prop :=
  ∀ (α : Type) [DecidableEq α] (w : Array α) (array : Array (List (Nat × Nat))),
    array.toList = (List.range w.size).map (mrc w.toList) →
      (algorithm4 array).toList = (List.range w.size).map (compact w.toList)

/-- Theorem 5. Given the MRC array, Algorithm 5 returns at each start the length and the longest
border of every MCS, once and shortest first. -/
def algorithm5_correct : Prop :=
  ∀ (α : Type) [DecidableEq α] (w : Array α) (array : Array (List (Nat × Nat))),
    array.toList = (List.range w.size).map (mrc w.toList) →
      (algorithm5 w array).toList = (List.range w.size).map fun i =>
        ((List.range (w.size + 1)).filter (IsMCS w.toList i ·)).map
          fun len => (len, longestBorder (slice w.toList i len))

/-- The kind computed from an MCS's length and border is the kind that the definitions give. -/
def kind_correct : Prop :=
  ∀ (α : Type) [DecidableEq α] (w : List α) (i len : Nat), IsMCS w i len →
    match Kind.of len (longestBorder (slice w i len)) with
    | .singleton => len = 1
    | .run => IsRun w i len
    | .gapped => IsGappedMCS w i len

end Closed.Statement
