import Closed.Proof.Sturmian.Word

/-!
# The letters of an image

An image starts with `0` and has no `11`. So every `1` is lone, and a `0` is lone when it starts a
long block that does not follow a short one.
-/

namespace Closed.Sturmian

/-- A binary word that starts with `0` and has no `11`. -/
structure Sparse (x : Nat → Nat) : Prop where
  zero : x 0 = 0
  apart : ∀ i, x i + x (i + 1) ≤ 1

/-- How many of the first `n` letters are `c` and lone. -/
def lone (x : Nat → Nat) (c n : Nat) : Nat := countBelow (fun i => IsLone x i ∧ x i = c) n

variable {s : Nat} {x y π : Nat → Nat}

theorem lone_succ (x : Nat → Nat) (c n : Nat) :
    lone x c (n + 1) = lone x c n + if IsLone x n ∧ x n = c then 1 else 0 :=
  countBelow_succ ..

namespace Sparse

variable (h : Sparse x)
include h

theorem binary (i : Nat) : x i ≤ 1 := Nat.le_of_add_right_le (h.apart i)

theorem lone_one_succ (n : Nat) : lone x 1 (n + 1) = lone x 1 n + x n := by
  have := h.apart n
  have := h.apart (n - 1)
  simp only [lone_succ, IsLone, DiffersBefore]
  grind

theorem countBelow_isLone (n : Nat) : countBelow (IsLone x) n = lone x 0 n + lone x 1 n := by
  induction n with
  | zero => rfl
  | succ n ih =>
    have := h.binary n
    rw [countBelow_succ, lone_succ, lone_succ]
    grind

end Sparse

namespace Image

variable (h : Image s x y π)
include h

theorem sparse : Sparse y := by
  refine ⟨by simpa [h.zero] using h.head 0, fun I => ?_⟩
  obtain ⟨i, _⟩ := h.marking.position I
  have := h.block i
  have := h.head i
  have := h.head (i + 1)
  grind

/-- Each block is a `0`, and perhaps a `1`. -/
theorem lone_one (n : Nat) : lone y 1 (π n) + n = π n := by
  induction n with
  | zero => rw [h.zero]; rfl
  | succ n ih =>
    have := h.head n
    rcases h.block n with ⟨-, e, -⟩ | ⟨-, e, _⟩ <;> simp only [e, h.sparse.lone_one_succ] <;> omega

theorem length (sparse : Sparse x) (n : Nat) :
    s = 0 ∧ π n = n + lone x 1 n ∨ s = 1 ∧ π n + lone x 1 n = 2 * n := by
  have := h.binary
  induction n with
  | zero => simp [h.zero, lone]; omega
  | succ n ih =>
    have := h.block n
    rw [sparse.lone_one_succ]
    omega

theorem lone_zero_succ (n : Nat) : lone y 0 (π (n + 1))
    = lone y 0 (π n) + if x n ≠ s ∧ (n = 0 ∨ x (n - 1) ≠ s) then 1 else 0 := by
  have := h.head n
  have before : DiffersBefore y (π n) (π n + 1) ↔ n = 0 ∨ x (n - 1) ≠ s := by
    have := h.marking.inj n 0
    have := h.marking.last (i := n)
    have := h.block (n - 1)
    have := h.zero
    rw [DiffersBefore, Nat.add_sub_cancel]
    omega
  rcases h.block n with ⟨_, e, _⟩ | ⟨_, e, _⟩ <;> simp only [e, lone_succ, IsLone, before] <;> grind

/-- If `1` has the long block there is no lone `0`. Otherwise there is one at the start, and one for
each `00`. -/
theorem lone_zero (sparse : Sparse x) (n : Nat) :
    s = 0 ∧ lone y 0 (π (n + 1)) = 0 ∨
      s = 1 ∧ lone y 0 (π (n + 1)) + 2 * lone x 1 (n + 1) = n + 1 + x n := by
  have := h.binary
  induction n with
  | zero =>
    rw [h.lone_zero_succ, sparse.lone_one_succ, h.zero, sparse.zero]
    simp only [lone, countBelow_zero]
    grind
  | succ n ih =>
    have := sparse.apart n
    rw [h.lone_zero_succ, sparse.lone_one_succ, Nat.add_sub_cancel]
    split <;> omega

end Image

end Closed.Sturmian
