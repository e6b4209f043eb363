import Closed.Spec.Definitions

/-!
# Slices, occurrences and borders, letter by letter

Each definition restated in terms of `w[i + x]?`, the form that `omega` and `grind` can use.
-/

namespace Closed

variable {α : Type} {u w : List α} {i j k len : Nat}

theorem getElem?_slice (w : List α) (i len x : Nat) :
    (slice w i len)[x]? = if x < len then w[i + x]? else none := by
  simp [slice, List.getElem?_take]

theorem getElem?_slice_of_lt {x : Nat} (h : x < len) : (slice w i len)[x]? = w[i + x]? := by
  simp [getElem?_slice, h]

theorem length_slice (h : i + len ≤ w.length) : (slice w i len).length = len := by
  simp [slice]; omega

@[simp] theorem slice_zero_length (w : List α) : slice w 0 w.length = w := by
  simp [slice]

theorem take_slice (h : k ≤ len) : (slice w i len).take k = slice w i k := by
  simp [slice, List.take_take, Nat.min_eq_left h]

theorem slice_eq_slice_iff {v : List α} :
    slice w i k = slice v j k ↔ ∀ x < k, w[i + x]? = v[j + x]? := by
  simp only [List.ext_getElem?_iff, getElem?_slice]
  exact forall_congr' fun x => by grind

theorem slice_slice (h : j + k ≤ len) : slice (slice w i len) j k = slice w (i + j) k :=
  slice_eq_slice_iff.2 fun x _ => by rw [getElem?_slice_of_lt (by omega), Nat.add_assoc]

theorem occursAt_iff :
    OccursAt u w i ↔ i + u.length ≤ w.length ∧ ∀ x < u.length, w[i + x]? = u[x]? := by
  have := @slice_eq_slice_iff α w i 0 u.length u
  simp only [slice_zero_length, Nat.zero_add] at this
  rw [OccursAt, this]

theorem hasBorder_iff :
    HasBorder u k ↔ k < u.length ∧ ∀ x < k, u[x]? = u[u.length - k + x]? := by
  refine and_congr_right fun _ => ?_
  have := @slice_eq_slice_iff α u 0 (u.length - k) k u
  simp only [slice, List.drop_zero, Nat.zero_add] at this
  rw [← this, List.take_of_length_le (l := u.drop _) (by simp; omega)]

theorem hasPeriod_slice_iff {p : Nat} (h : i + len ≤ w.length) :
    HasPeriod (slice w i len) p ↔ 0 < p ∧ ∀ x < len - p, w[i + x]? = w[i + p + x]? := by
  rw [HasPeriod, length_slice h]
  refine and_congr_right fun _ => forall_congr' fun x => imp_congr_right fun _ => ?_
  rw [getElem?_slice_of_lt (by omega), getElem?_slice_of_lt (by omega)]
  rw [show i + (x + p) = i + p + x by omega]

/-! ## The longest border -/

variable [DecidableEq α]

private theorem getLastD_filter_range (p : Nat → Bool) (h : p 0) (n : Nat) :
    p (((List.range n).filter p).getLastD 0) ∧
      ∀ k < n, p k → k ≤ ((List.range n).filter p).getLastD 0 := by
  induction n with
  | zero => simpa using h
  | succ n ih =>
    rw [List.range_succ, List.filter_append]
    by_cases hn : p n
    · simp [hn]; omega
    · simp only [List.filter_cons_of_neg hn, List.filter_nil, List.append_nil]
      exact ⟨ih.1, fun k _ hk => ih.2 k (by grind) hk⟩

theorem hasBorder_longestBorder (h : 0 < u.length) : HasBorder u (longestBorder u) := by
  have := (getLastD_filter_range (HasBorder u ·) (by simp [HasBorder, h]) u.length).1
  exact of_decide_eq_true this

theorem HasBorder.le_longestBorder (h : HasBorder u k) : k ≤ longestBorder u :=
  (getLastD_filter_range (HasBorder u ·) (by have := h.1; simp [HasBorder]; omega) u.length).2
    k h.1 (decide_eq_true h)

theorem longestBorder_eq (h : HasBorder u k) (longest : ∀ b, HasBorder u b → b ≤ k) :
    longestBorder u = k :=
  Nat.le_antisymm (longest _ (hasBorder_longestBorder (by have := h.1; omega))) h.le_longestBorder

end Closed
