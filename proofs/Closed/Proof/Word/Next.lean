import Closed.Proof.Word.Agree

/-!
# Closed substrings are next occurrences

A closed substring reaches from an occurrence of its longest border to the end of the next
occurrence. The empty word next occurs one position on, so a single letter is the case `k = 0` of
every lemma here and needs no treatment of its own.
-/

namespace Closed

variable {α : Type} {w : List α} {i j j' k k' m len : Nat}

/-- `j` is the next occurrence after `i` of the `k` letters at `i`. -/
structure IsNext (w : List α) (i j k : Nat) : Prop where
  lt : i < j
  agree : Agree w i j k
  first : ∀ m, i < m → m < j → ¬ Agree w i m k

theorem IsNext.le_length (h : IsNext w i j k) : j + k ≤ w.length := h.agree.right_le

theorem IsNext.le_of_agree (h : IsNext w i j k) (hm : i < m) (agree : Agree w i m k) : j ≤ m :=
  Nat.le_of_not_lt fun lt => h.first m hm lt agree

/-- A longer prefix recurs no sooner. -/
theorem IsNext.mono (h : IsNext w i j k) (h' : IsNext w i j' k') (hk : k ≤ k') : j ≤ j' :=
  h.le_of_agree h'.lt (h'.agree.mono hk)

theorem IsNext.unique (h : IsNext w i j k) (h' : IsNext w i j' k) : j = j' :=
  Nat.le_antisymm (h.mono h' (Nat.le_refl k)) (h'.mono h (Nat.le_refl k))

/-- A substring is closed through one border only. -/
theorem IsNext.unique_of_end (h : IsNext w i j k) (h' : IsNext w i j' k') (e : j + k = j' + k') :
    j = j' ∧ k = k' := by
  have := h.mono h'
  have := h'.mono h
  omega

theorem isNext_zero : IsNext w i j 0 ↔ j = i + 1 ∧ i < w.length := by
  constructor
  · intro h
    have := h.lt
    have := h.le_length
    have := h.le_of_agree (m := i + 1) (by omega) (by simp; omega)
    omega
  · rintro ⟨rfl, _⟩
    exact ⟨by omega, by simp; omega, by omega⟩

/-- If the letters at `i` occur later at all, they have a next occurrence. -/
theorem Agree.exists_next (h : Agree w i m k) (hm : i < m) : ∃ j, j ≤ m ∧ IsNext w i j k := by
  induction m using Nat.strongRecOn with
  | _ m ih =>
    by_cases earlier : ∃ m', i < m' ∧ m' < m ∧ Agree w i m' k
    · obtain ⟨m', h1, h2, h3⟩ := earlier
      obtain ⟨j, _, hj⟩ := ih m' h2 h3 h1
      exact ⟨j, by omega, hj⟩
    · exact ⟨m, Nat.le_refl m, hm, h, fun m' h1 h2 h3 => earlier ⟨m', h1, h2, h3⟩⟩

/-- The next occurrence stays where it is for as long as the two positions agree. -/
theorem IsNext.extend (h : IsNext w i j k) (hk : k ≤ k') (agree : Agree w i j k') :
    IsNext w i j k' :=
  ⟨h.lt, agree, fun m h1 h2 h3 => h.first m h1 h2 (h3.mono hk)⟩

theorem IsNext.extend_left (h : IsNext w (i + 1) (j + 1) k) (e : w[i]? = w[j]?) :
    IsNext w i j (k + 1) :=
  ⟨by have := h.lt; omega, agree_succ_left.2 ⟨e, h.agree⟩,
    fun m _ _ agree => h.first (m + 1) (by omega) (by omega) (agree.part ..)⟩

/-! ## Closed -/

theorem closedAt_iff : ClosedAt w i len ↔ ∃ j k, IsNext w i j k ∧ i + len = j + k := by
  constructor
  · rintro ⟨bound, one | ⟨k, hk, _, border, only⟩⟩
    · rw [length_slice bound] at one
      exact ⟨i + 1, 0, isNext_zero.2 (by omega), by omega⟩
    · rw [length_slice bound] at hk only
      refine ⟨i + len - k, k, ⟨by omega, ((hasBorder_slice_iff bound).1 border).2, ?_⟩, by omega⟩
      intro m _ _ agree
      refine only (m - i) (by omega) (by omega) ((occursAt_take_slice_iff bound (by omega)).2 ?_)
      rwa [show i + (m - i) = m by omega]
  · rintro ⟨j, k, h, e⟩
    have := h.lt
    have bound : i + len ≤ w.length := e ▸ h.le_length
    refine ⟨bound, ?_⟩
    rw [IsClosed, length_slice bound]
    rcases Nat.eq_zero_or_pos k with rfl | pos
    · have := isNext_zero.1 h
      exact .inl (by omega)
    · refine .inr ⟨k, by omega, pos, (hasBorder_slice_iff bound).2 ⟨by omega, ?_⟩, ?_⟩
      · rw [show i + len - k = j by omega]; exact h.agree
      · intro m _ _
        rw [occursAt_take_slice_iff bound (by omega)]
        exact h.first _ (by omega) (by omega)

theorem IsNext.closedAt (h : IsNext w i j k) (e : i + len = j + k) : ClosedAt w i len :=
  closedAt_iff.2 ⟨j, k, h, e⟩

/-- A longer border would be an earlier occurrence. -/
theorem IsNext.longestBorder_eq [DecidableEq α] (h : IsNext w i j k) (e : i + len = j + k) :
    longestBorder (slice w i len) = k := by
  have := h.lt
  have bound : i + len ≤ w.length := e ▸ h.le_length
  apply Closed.longestBorder_eq
  · rw [hasBorder_slice_iff bound, show i + len - k = j by omega]
    exact ⟨by omega, h.agree⟩
  · intro b border
    obtain ⟨_, agree⟩ := (hasBorder_slice_iff bound).1 border
    exact Nat.le_of_not_lt fun _ => h.first _ (by omega) (by omega) (agree.mono (by omega))

/-! ## Maximal -/

/-- One letter more on the right keeps a substring closed exactly when its border grows too. -/
theorem IsNext.closedAt_succ_iff (h : IsNext w i j k) (e : i + len = j + k) :
    ClosedAt w i (len + 1) ↔ w[i + k]? = w[j + k]? := by
  constructor
  · intro closed
    obtain ⟨j', k', h', e'⟩ := closedAt_iff.1 closed
    have := h.mono h'
    have := h'.mono h
    exact h'.agree.get_at _ _
  · intro same
    have agree := (agree_succ_of_ne (Nat.ne_of_lt h.lt)).2 ⟨h.agree, same⟩
    exact (h.extend (by omega) agree).closedAt (by omega)

/-- The same on the left. A border that grew by more would recur before `j`; one that did not grow
is a suffix of the old border, and so would recur at the end of the old border's first copy. -/
theorem IsNext.closedAt_pred_iff (h : IsNext w i j k) (e : i + len = j + k) (hi : 0 < i) :
    ClosedAt w (i - 1) (len + 1) ↔ w[i - 1]? = w[j - 1]? := by
  have := h.lt
  constructor
  · intro closed
    obtain ⟨j', k', h', e'⟩ := closedAt_iff.1 closed
    have := h'.lt
    have : ¬ k + 1 < k' := fun _ => h.first (j' + 1) (by omega) (by omega) (h'.agree.part ..)
    have : ¬ k' ≤ k := fun _ =>
      h'.first (i + k - k') (by omega) (by omega) (h'.agree.trans (h.agree.symm.part ..))
    exact h'.agree.get_at _ _
  · intro same
    have h : IsNext w (i - 1 + 1) (j - 1 + 1) k := by
      rwa [Nat.sub_add_cancel hi, Nat.sub_add_cancel (by omega)]
    exact (h.extend_left same).closedAt (by omega)

theorem IsNext.rightMaximal_iff (h : IsNext w i j k) (e : i + len = j + k) :
    RightMaximal w i len ↔ w[i + k]? ≠ w[j + k]? := by
  rw [RightMaximal, h.closedAt_succ_iff e, and_iff_right (h.closedAt e)]

theorem IsNext.leftMaximal_iff (h : IsNext w i j k) (e : i + len = j + k) :
    LeftMaximal w i len ↔ i = 0 ∨ w[i - 1]? ≠ w[j - 1]? := by
  rw [LeftMaximal, and_iff_right (h.closedAt e)]
  rcases Nat.eq_zero_or_pos i with hi | hi
  · simp [hi]
  · rw [h.closedAt_pred_iff e hi]

theorem rightMaximal_iff :
    RightMaximal w i len ↔
      ∃ j k, IsNext w i j k ∧ i + len = j + k ∧ w[i + k]? ≠ w[j + k]? := by
  constructor
  · intro maximal
    obtain ⟨j, k, h, e⟩ := closedAt_iff.1 maximal.1
    exact ⟨j, k, h, e, (h.rightMaximal_iff e).1 maximal⟩
  · exact fun ⟨j, k, h, e, differ⟩ => (h.rightMaximal_iff e).2 differ

/-- An MCS as a triple: consecutive occurrences `i` and `j` of a word of length `k`, with different
letters after them and different letters before them. -/
theorem isMCS_iff :
    IsMCS w i len ↔ ∃ j k, IsNext w i j k ∧ i + len = j + k ∧ w[i + k]? ≠ w[j + k]? ∧
      (i = 0 ∨ w[i - 1]? ≠ w[j - 1]?) := by
  constructor
  · rintro ⟨left, right⟩
    obtain ⟨j, k, h, e, differ⟩ := rightMaximal_iff.1 right
    exact ⟨j, k, h, e, differ, (h.leftMaximal_iff e).1 left⟩
  · exact fun ⟨j, k, h, e, right, left⟩ =>
      ⟨(h.leftMaximal_iff e).2 left, (h.rightMaximal_iff e).2 right⟩

end Closed
