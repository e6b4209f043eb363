import Closed.Proof.Word.Next

/-!
# The list `mrc w i`

Its members, its order, and how to show that a list equals it: `eq_mrc`.
-/

namespace Closed

/-- Two lists in the same strict order with the same members are equal. -/
theorem eq_of_sorted_of_mem_iff {β : Type} (key : β → Nat) {a b : List β}
    (ha : a.Pairwise fun x y => key x < key y) (hb : b.Pairwise fun x y => key x < key y)
    (h : ∀ x, x ∈ a ↔ x ∈ b) : a = b := by
  have nodup {l : List β} (hl : l.Pairwise fun x y => key x < key y) : l.Nodup :=
    hl.imp fun lt e => by subst e; omega
  exact List.Perm.eq_of_pairwise (le := fun x y => key x < key y) (fun _ _ _ _ _ _ => by omega)
    ha hb ((List.perm_ext_iff_of_nodup (nodup ha) (nodup hb)).2 h)

variable {α : Type} [DecidableEq α] {w : List α} {i : Nat} {r s : Nat × Nat}

theorem mem_mrc_iff_rightMaximal :
    r ∈ mrc w i ↔ RightMaximal w i r.1 ∧ r.2 = longestBorder (slice w i r.1) := by
  simp only [mrc, List.mem_map, List.mem_filter, List.mem_range, decide_eq_true_eq]
  constructor
  · rintro ⟨len, ⟨_, h⟩, rfl⟩
    exact ⟨h, rfl⟩
  · exact fun ⟨h, e⟩ => ⟨r.1, ⟨by have := h.1.1; omega, h⟩, by rw [← e]⟩

/-- An entry (length, border) is a next occurrence of the border that one more letter separates. -/
theorem mem_mrc :
    r ∈ mrc w i ↔ ∃ j, IsNext w i j r.2 ∧ i + r.1 = j + r.2 ∧ w[i + r.2]? ≠ w[j + r.2]? := by
  rw [mem_mrc_iff_rightMaximal, rightMaximal_iff]
  constructor
  · rintro ⟨⟨j, k, h, e, differ⟩, border⟩
    rw [border, h.longestBorder_eq e]
    exact ⟨j, h, e, differ⟩
  · exact fun ⟨j, h, e, differ⟩ => ⟨⟨j, _, h, e, differ⟩, (h.longestBorder_eq e).symm⟩

/-- `mem_mrc` without letters: the two positions agree on the border and no further. -/
theorem mem_mrc_iff_not_agree :
    r ∈ mrc w i ↔ ∃ j, IsNext w i j r.2 ∧ i + r.1 = j + r.2 ∧ ¬ Agree w i j (r.2 + 1) := by
  rw [mem_mrc]
  refine exists_congr fun j => and_congr_right fun h => ?_
  rw [agree_succ_of_ne (Nat.ne_of_lt h.lt), and_iff_right h.agree]

theorem border_lt_length_of_mem_mrc (h : r ∈ mrc w i) : r.2 < r.1 := by
  obtain ⟨j, next, _, _⟩ := mem_mrc.1 h
  have := next.lt
  omega

theorem length_lt_iff_border_lt (hr : r ∈ mrc w i) (hs : s ∈ mrc w i) : r.1 < s.1 ↔ r.2 < s.2 := by
  obtain ⟨j, h, _, _⟩ := mem_mrc.1 hr
  obtain ⟨j', h', _, _⟩ := mem_mrc.1 hs
  have := h.mono h'
  have := h'.mono h
  omega

theorem mrc_sorted_by_length (w : List α) (i : Nat) : (mrc w i).Pairwise fun r s => r.1 < s.1 :=
  List.pairwise_map.2 (List.pairwise_lt_range.filter _)

theorem mrc_sorted_by_border (w : List α) (i : Nat) : (mrc w i).Pairwise fun r s => r.2 < s.2 :=
  (mrc_sorted_by_length w i).imp_of_mem fun hr hs => (length_lt_iff_border_lt hr hs).1

theorem mrc_eq_nil (h : w.length ≤ i) : mrc w i = [] :=
  List.eq_nil_iff_forall_not_mem.2 fun r hr => by
    have := (mem_mrc_iff_rightMaximal.1 hr).1.1.1
    have := border_lt_length_of_mem_mrc hr
    omega

/-- A list sorted by border that has the right members is `mrc w i`. -/
theorem eq_mrc {l : List (Nat × Nat)} (sorted : l.Pairwise fun r s => r.2 < s.2)
    (mem : ∀ r, r ∈ l ↔ r ∈ mrc w i) : l = mrc w i :=
  eq_of_sorted_of_mem_iff (·.2) sorted (mrc_sorted_by_border w i) mem

end Closed
