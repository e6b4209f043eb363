import Closed.Spec.Families
import Closed.Proof.Infinite.Marking

/-!
# Standard Sturmian words, by two morphisms

Every standard word is built from `0` by `0 ↦ 0, 1 ↦ 01` and `0 ↦ 01, 1 ↦ 0`. Both mark each letter
with `0`, and they differ only in the letter `s` whose block is short.
-/

namespace Closed.Sturmian

def morphism (s c : Nat) : List Nat := if c = s then [0] else [0, 1]

/-- `k` times the morphism that puts one more `0` before each `1`. -/
def pad : Nat → List Nat → List Nat
  | 0, w => w
  | k + 1, w => (pad k w).flatMap (morphism 0)

theorem pad_append (k : Nat) (u v : List Nat) : pad k (u ++ v) = pad k u ++ pad k v := by
  induction k <;> simp [pad, *]

theorem pad_flatten_replicate (k m : Nat) (w : List Nat) :
    pad k (List.replicate m w).flatten = (List.replicate m (pad k w)).flatten := by
  induction m with
  | zero => induction k <;> simp_all [pad]
  | succ m ih => simp [List.replicate_succ, pad_append, ih]

theorem pad_zero_letter (k : Nat) : pad k [0] = [0] := by
  induction k <;> simp [pad, morphism, *]

theorem pad_zero_one (k : Nat) : pad k [0, 1] = List.replicate (k + 1) 0 ++ [1] := by
  induction k with
  | zero => rfl
  | succ k ih => simp [pad, ih, List.flatMap_replicate, morphism, List.replicate_succ' (n := k + 1)]

/-- A standard word is an image of the word of the directive sequence without its first term. -/
theorem sturmian_succ {d : Nat → Nat} (pos : 0 < d 1) (n : Nat) : sturmian d (n + 1)
    = pad (d 1 - 1) ((sturmian (fun k => d (k + 1)) n).flatMap (morphism 1)) := by
  have first : sturmian d 1 = pad (d 1 - 1) [0, 1] := by
    rw [pad_zero_one, Nat.sub_add_cancel pos, sturmian]
  have power (m : Nat) (w : List Nat) : (List.replicate m w).flatten.flatMap (morphism 1)
      = (List.replicate m (w.flatMap (morphism 1))).flatten := by
    induction m <;> simp [List.replicate_succ, *]
  induction n using sturmian.induct with
  | case1 => exact first
  | case2 =>
    rw [sturmian.eq_3 d 0, first]
    simp [sturmian, List.flatMap_replicate, morphism, pad_append, pad_flatten_replicate,
      pad_zero_letter]
  | case3 n ih ih' =>
    rw [sturmian.eq_3 d (n + 1), ih, ih', sturmian, List.flatMap_append, pad_append, power,
      pad_flatten_replicate]

/-- `y` is the image of the binary word `x` under `morphism s`, and block `i` starts at `π i`. -/
structure Image (s : Nat) (x y π : Nat → Nat) : Prop where
  binary : s ≤ 1
  zero : π 0 = 0
  head : ∀ i, y (π i) = 0
  block : ∀ i, x i = s ∧ π (i + 1) = π i + 1 ∧ y (π i + 1) = 0 ∨
    x i + s = 1 ∧ π (i + 1) = π i + 2 ∧ y (π i + 1) = 1

variable {s : Nat} {x y π : Nat → Nat}

theorem exists_image (hs : s ≤ 1) (binary : ∀ i, x i ≤ 1) :
    ∃ y π, Image s x y π ∧ ∀ n, (initial x n).flatMap (morphism s) = initial y (π n) := by
  obtain ⟨y, image⟩ := exists_flatMap_initial (φ := morphism s) (by grind [morphism]) x
  have letters := getElem?_block fun i => ⟨i + 1, _, i.lt_succ_self, image _⟩
  have head (i : Nat) : y (blockStart (morphism s) x i) = 0 := by
    have := letters i 0
    grind [morphism]
  refine ⟨y, _, ⟨hs, rfl, head, fun i => ?_⟩, image⟩
  have := binary i
  have := letters i 1
  have := head (i + 1)
  have := blockStart_succ (x := x) (i := i) (morphism s)
  grind [morphism]

theorem Image.marking (h : Image s x y π) : Marking x y 0 π where
  zero := h.zero
  head := h.head
  code i j := by have := h.block i; have := h.block j; have := h.binary; omega
  step i := by have := h.block i; omega

end Closed.Sturmian
