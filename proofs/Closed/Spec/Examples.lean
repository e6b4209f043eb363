import Closed.Spec.Families

/-!
# The definitions mean what they should

Each `#guard` evaluates a definition and fails the build unless it gives a published answer, or
for the Sturmian words what the `closed` command prints. These are tests of the definitions; no
theorem depends on them.
-/

namespace Closed.Examples

/-- The 1-based starts and the lengths of the substrings of `w` that satisfy `P`. -/
def spans {α : Type} (w : List α) (P : List α → Nat → Nat → Prop)
    [∀ i len, Decidable (P w i len)] : List (Nat × Nat) :=
  (List.range w.length).flatMap fun i =>
    ((List.range (w.length + 1)).filter (P w i ·)).map (i + 1, ·)

def binaryWords : Nat → List (List Nat)
  | 0 => [[]]
  | n + 1 => (binaryWords n).flatMap fun w => [0 :: w, 1 :: w]

/-- The largest value of `f` on the binary words of length `n`. -/
def most (f : List Nat → Nat) (n : Nat) : Nat := ((binaryWords n).map f).foldl max 0

def mississippi := "mississippi".toList

-- The paper's Table 1, which lists the longest entry first.
#guard (List.range 11).map (mrc mississippi · |>.reverse) =
  [[(1, 0)], [(7, 4), (1, 0)], [(6, 3), (2, 1)], [(5, 2), (3, 1), (1, 0)], [(4, 1), (1, 0)],
   [(2, 1)], [(1, 0)], [(4, 1), (1, 0)], [(2, 1)], [(1, 0)], [(1, 0)]]

-- The paper's Table 2: the compact form, the number of closed substrings, and the MCSs.
#guard ((List.range 11).flatMap fun i => (compact mississippi i).reverse.map (i + 1, ·)) =
  [(1, 1, 1), (2, 4, 7), (2, 1, 1), (3, 5, 6), (3, 1, 2), (4, 5, 5), (4, 3, 3), (4, 1, 1),
   (5, 4, 4), (5, 1, 1), (6, 1, 2), (7, 1, 1), (8, 4, 4), (8, 1, 1), (9, 1, 2), (10, 1, 1),
   (11, 1, 1)]
#guard countSpans 11 (ClosedAt mississippi) = 24
#guard spans mississippi IsMCS =
  [(1, 1), (2, 1), (2, 7), (3, 2), (4, 3), (5, 1), (6, 2), (8, 1), (8, 4), (9, 2), (11, 1)]

-- Of those, `ississi`, `ss`, `ss` and `pp` are runs; `sis` and `ippi` are gapped.
#guard spans mississippi IsRun = [(2, 7), (3, 2), (6, 2), (9, 2)]
#guard spans mississippi IsGappedMCS = [(4, 3), (8, 4)]

-- The example of the paper's Section 2.
#guard spans "abaccaba".toList IsMCS =
  [(1, 1), (1, 3), (1, 8), (2, 1), (3, 1), (3, 4), (4, 2), (6, 1), (6, 3), (7, 1), (8, 1)]

-- Closed binary words of lengths 0 to 10: none, then OEIS A226452.
#guard (List.range 11).map (binaryWords · |>.countP (IsClosed ·)) =
  [0, 2, 2, 4, 6, 12, 20, 36, 62, 116, 204]

-- The most runs in a binary word of lengths 3 to 8, from the McMaster run tables.
#guard (List.range' 3 6).map (most fun w => countSpans w.length (IsRun w)) = [1, 2, 2, 3, 4, 5]

-- Fibonacci words, and the open and closed prefixes of one.
#guard fibWord 5 = [1, 0, 1, 1, 0, 1, 0, 1] ∧ central 5 = [1, 0, 1, 1, 0, 1]
#guard (List.range 8).map F = [1, 1, 2, 3, 5, 8, 13, 21]
#guard (List.range' 1 16).map (if ClosedAt (fibWord 7) 0 · then 1 else 0) =
  [1, 0, 1, 0, 1, 1, 0, 0, 1, 1, 1, 0, 0, 0, 1, 1]

-- `10101` in `f_5` is a closed maximal gapped repeat, but its arm `1` occurs three times.
#guard IsMaximalGappedRepeat (fibWord 5) 3 5 1 ∧ ClosedAt (fibWord 5) 3 5 ∧
  ¬ IsGappedMCS (fibWord 5) 3 5

#guard Covers "aba".toList "ababaaba".toList ∧ ¬ Covers "aba".toList "abaaaba".toList

/-- The directive sequence that repeats `period`, as `closed gen sturmian` reads it. -/
def repeating (period : List Nat) (k : Nat) : Nat := period[(k - 1) % period.length]!

def digits (w : List Nat) : String := String.join (w.map toString)

-- `closed gen sturmian 1,2,7 0..4`
#guard (List.range 5).map (sturmian (repeating [1, 2, 7]) · |> digits) =
  ["0", "01", "01010", "0101001010010100101001010010100101001",
   "010100101001010010100101001010010100101010"]

-- `closed gen sturmian 2,1 0..4`
#guard (List.range 5).map (sturmian (repeating [2, 1]) · |> digits) =
  ["0", "001", "0010", "00100010001", "001000100010010"]

-- `closed gen sturmian 3,1,2 4 | closed count`
#guard [totalCount, singletonCount, runCount, gappedCount].map
  (· (sturmian (repeating [3, 1, 2]) 4)) = [53, 11, 19, 23]

end Closed.Examples
