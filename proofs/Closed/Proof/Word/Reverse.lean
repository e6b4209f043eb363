import Closed.Proof.Word.Card

/-!
# Reading a word backwards

Reversal keeps a substring closed, and exchanges left and right. The `len` letters at `i` become the
`len` letters at `i'`, where `i + len + i'` is the length of the word.
-/

namespace Closed

variable {α : Type} {w : List α} {i i' j j' k len : Nat}

theorem Agree.reverse (h : Agree w i j k) (hi : i + k + i' = w.length)
    (hj : j + k + j' = w.length) : Agree w.reverse i' j' k := by
  refine ⟨by simp; omega, by simp; omega, fun x _ => ?_⟩
  rw [List.getElem?_reverse (by omega), List.getElem?_reverse (by omega)]
  exact h.get_at _ _

theorem IsNext.reverse (h : IsNext w i j k) (hi : i + k + i' = w.length)
    (hj : j + k + j' = w.length) : IsNext w.reverse j' i' k := by
  have := h.lt
  refine ⟨by omega, h.agree.symm.reverse hj hi, fun m _ _ between => ?_⟩
  have back := between.reverse (i' := j) (j' := w.length - k - m) (by simp; omega) (by simp; omega)
  rw [List.reverse_reverse] at back
  exact h.first _ (by omega) (by omega) (h.agree.trans back)

theorem ClosedAt.reverse (h : ClosedAt w i len) (mirror : i + len + i' = w.length) :
    ClosedAt w.reverse i' len := by
  obtain ⟨j, k, next, e⟩ := closedAt_iff.1 h
  have := next.lt
  exact (next.reverse (i' := i' + len - k) (j' := i') (by omega) (by omega)).closedAt (by omega)

theorem closedAt_reverse (mirror : i + len + i' = w.length) :
    ClosedAt w.reverse i' len ↔ ClosedAt w i len :=
  ⟨fun h => w.reverse_reverse ▸ h.reverse (by simp; omega), (·.reverse mirror)⟩

theorem rightMaximal_reverse (mirror : i + len + i' = w.length) :
    RightMaximal w.reverse i' len ↔ LeftMaximal w i len := by
  rw [RightMaximal, LeftMaximal, closedAt_reverse mirror]
  refine and_congr_right fun _ => ?_
  by_cases first : i = 0
  · exact iff_of_true (fun h => by have := h.1; simp at this; omega) (.inl first)
  · rw [closedAt_reverse (i := i - 1) (by omega), or_iff_right first]

theorem countSpans_leftMaximal [DecidableEq α] (w : List α) :
    countSpans w.length (LeftMaximal w) = countSpans w.length (RightMaximal w.reverse) := by
  have inside (i len) (h : RightMaximal w.reverse i len) : i < w.length ∧ i + len ≤ w.length := by
    simpa using h.1.inside
  refine (card_countSpans _ fun _ _ h => h.1.inside).unique
    ((card_countSpans _ inside).image (fun s => (w.length - s.1 - s.2, s.2)) ?_ fun s => ?_)
  · intro s t hs ht same
    have := inside _ _ hs
    have := inside _ _ ht
    simp only [Prod.ext_iff] at same ⊢
    omega
  · constructor
    · intro h
      have := h.1.inside
      exact ⟨(w.length - s.1 - s.2, s.2), (rightMaximal_reverse (by simp only; omega)).2 h,
        Prod.ext (by simp only; omega) rfl⟩
    · rintro ⟨t, h, rfl⟩
      have := inside _ _ h
      exact (rightMaximal_reverse (by simp only; omega)).1 h

end Closed
