import Closed.Spec.Definitions

/-!
# Statements about other families of words

Exact counts that the paper leaves open. Each is written without fractions, and with its negative
terms moved to the other side; `docs/results/families.md` has them in the usual form.
-/

namespace Closed

/-- `0`, `01`, `0110`, …: each word is the one before, followed by its complement. -/
def thueMorse : Nat → List Nat
  | 0 => [0]
  | n + 1 => thueMorse n ++ (thueMorse n).map (1 - ·)

/-- The m-bonacci words: from `1`, by `1 ↦ 12`, `2 ↦ 13`, …, `m ↦ 1`. With `m = 3` they are the
Tribonacci words `1`, `12`, `1213`, `1213121`, … -/
def bonacci (m : Nat) : Nat → List Nat
  | 0 => [1]
  | n + 1 => (bonacci m n).flatMap fun c => if c < m then [1, c + 1] else [1]

/-- The length of an m-bonacci word. -/
def T (m n : Nat) : Nat := (bonacci m n).length

/-- `T m 0 + … + T m (n - 1)`. -/
def sumT (m n : Nat) : Nat := ((List.range n).map (T m)).sum

/-- The standard Sturmian words of the directive sequence `d 1, d 2, …`: from `s_(-1) = 1` and
`s_0 = 0`, by `s_n = s_(n-1)^(d n) s_(n-2)`. -/
def sturmian (d : Nat → Nat) : Nat → List Nat
  | 0 => [0]
  | 1 => List.replicate (d 1) 0 ++ [1]
  | n + 2 => (List.replicate (d (n + 2)) (sturmian d (n + 1))).flatten ++ sturmian d n

def singletonCount (w : List Nat) : Nat := countSpans w.length fun i len => len = 1 ∧ IsMCS w i len

def runCount (w : List Nat) : Nat := countSpans w.length (IsRun w)

def gappedCount (w : List Nat) : Nat := countSpans w.length (IsGappedMCS w)

def totalCount (w : List Nat) : Nat := countSpans w.length (IsMCS w)

namespace Statement

/-- The singletons, runs, gapped MCSs and all MCSs of a Thue–Morse word. -/
def thue_morse_counts : Prop :=
  ∀ n, 3 ≤ n →
    3 * singletonCount (thueMorse n) = 2 ^ n + 2 + 2 * (n % 2) ∧
    6 * runCount (thueMorse n) + 9 * n = 5 * 2 ^ n + 4 + n % 2 ∧
    12 * gappedCount (thueMorse n) + 12 * n + 20 + 8 * (n % 2) = 11 * 2 ^ n ∧
    12 * totalCount (thueMorse n) + 30 * n + 4 = 25 * 2 ^ n + 2 * (n % 2)

/-- The singletons, runs and all MCSs of the m-bonacci word of index `n = r + m`. The gapped MCSs
are the rest. -/
def bonacci_counts : Prop :=
  ∀ m r n, 3 ≤ m → n = r + m →
    singletonCount (bonacci m n) + 4 * T m (n - 1) = 3 * T m n + (if n % m = 0 then 2 else 0) ∧
    runCount (bonacci m n) + 2 + r + (m - 3) * (r / m) = (m - 2) * sumT m r + 2 * T m r ∧
    totalCount (bonacci m n) + sumT m n + n + 1 = 3 * T m n + n / m ∧
    singletonCount (bonacci m n) + runCount (bonacci m n) + gappedCount (bonacci m n)
      = totalCount (bonacci m n)

/-- The singletons, gapped MCSs and all MCSs of a standard Sturmian word. The runs are the rest.
The three conditions on `z` define it, from `n + 1` downwards. No difference here is negative. -/
def sturmian_counts : Prop :=
  ∀ (d z : Nat → Nat) (n : Nat), 4 ≤ n → (∀ k < n, 0 < d (k + 1)) →
    z (n + 1) = 0 → z n = 1 → (∀ k < n, z k = d (k + 1) * z (k + 1) + z (k + 2)) →
    let w := sturmian d n
    let even := 1 - n % 2
    let isOne k := if d k = 1 then 1 else 0
    let excess := ((List.range n).map fun k => d (k + 1) - 1).sum
    singletonCount w = z 1 + isOne 1 * (z 1 - z 2 + even) + even ∧
    gappedCount w + isOne 1 * even = (d 1 - 1) * (z 1 - 1) + isOne 2 * (z 2 - z 3) + 1 ∧
    totalCount w + excess + isOne (1 + n % 2) + isOne n = z 0 + 2 * z 1 + even ∧
    singletonCount w + runCount w + gappedCount w = totalCount w

end Statement

end Closed
