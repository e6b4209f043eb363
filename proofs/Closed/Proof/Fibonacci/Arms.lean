import Closed.Proof.Fibonacci.Central

/-!
# The arms of maximal repeats

Lemmas 8 and 10. A repeat that cannot grow to the left is a prefix of the Fibonacci word. It is
central if it stops at a mismatch, and a Fibonacci word if it stops at the end of `f_n`.
-/

namespace Closed.Fibonacci

variable {n i j l len arm : Nat}

/-- Both copies start with a mark, so they are images of an earlier repeat of the same sort. -/
theorem same_prefix (lt : i < j) (left : DiffersBefore letter i j) (same : Same letter i j l) :
    Same letter 0 i l := by
  induction j using Nat.strongRecOn generalizing i l with
  | _ j ih =>
    rcases Nat.eq_zero_or_pos l with rfl | pos
    · exact same_zero
    obtain ⟨i, j, rfl, rfl⟩ := marking.exists_of_differsBefore left (same 0 pos)
    obtain ⟨l, tells⟩ := marking.exists_tells i pos
    have lt := (marking.lt_iff ..).1 lt
    have below := ih j (lt_start (by omega)) lt ((marking.differsBefore_iff lt).1 left)
      ((marking.same_iff tells).1 same)
    exact ((marking.same_iff (j := 0) tells).2 below.symm).symm

/-- The longest prefix that occurs at `j` is central: unless it is empty, it is the image of the
longest prefix at an earlier position, with one more mark. -/
theorem central_of_mismatch (same : Same letter 0 j l) (differ : letter l ≠ letter (j + l)) :
    ∃ k, 2 ≤ k ∧ l + 2 = F k := by
  induction l using Nat.strongRecOn generalizing j with
  | _ l ih =>
    rcases Nat.eq_zero_or_pos l with rfl | pos
    · exact ⟨2, by decide⟩
    obtain ⟨j, rfl⟩ := marking.exists_of_mark (I := j) (same.get_at 0 j).symm
    obtain ⟨b, e, same, differ⟩ :=
      marking.exists_of_mismatch (i := 0) same (by simpa [marking.zero] using differ)
    have := marking.add_le (Nat.zero_le b)
    simp only [marking.zero, Nat.zero_add] at e differ this
    obtain ⟨k, hk, _⟩ := ih b (by omega) same differ
    have := start_central hk
    rw [show F k - 2 = b by omega] at this
    exact ⟨k + 1, by omega, by omega⟩

theorem central_of_maximal (lt : i < j) (left : DiffersBefore letter i j)
    (same : Same letter i j l) (differ : letter (i + l) ≠ letter (j + l)) :
    ∃ k, 2 ≤ k ∧ l + 2 = F k := by
  have first := same_prefix lt left same
  by_cases e : letter l = letter (i + l)
  · exact central_of_mismatch (first.trans same) (e ▸ differ)
  · exact central_of_mismatch first e

/-- A border of `f_n`, less its last two letters, is a border of `p_n`. -/
theorem fibonacci_of_suffix (h : 2 ≤ n) (same : Same letter 0 j l) (pos : 0 < l) (e : j + l = F n) :
    ∃ k, 1 ≤ k ∧ l = F k := by
  by_cases one : l = 1
  · exact ⟨1, by omega, one⟩
  · obtain ⟨k, _, _⟩ := central_of_suffix h (same.part 0 j (l - 2)) (by omega)
    exact ⟨k, by omega, by omega⟩

private theorem unfold_repeat (h : 1 ≤ n) (gapped : IsMaximalGappedRepeat (fibWord n) i len arm) :
    ∃ j, i + len = j + arm ∧ 0 < arm ∧ i + arm < j ∧ DiffersBefore letter i j ∧
      Same letter i j arm ∧ (j + arm = F n ∨ letter (i + arm) ≠ letter (j + arm)) := by
  have e : i + len = i + len - arm + arm := by have := gapped.2.2.1; omega
  rw [fibWord_eq h, isMaximalGappedRepeat_iff e, agree_initial] at gapped
  obtain ⟨⟨_, bound, same⟩, pos, gap, right, left⟩ := gapped
  exact ⟨_, e, pos, gap, (differsBefore_initial (by omega) (by omega)).1 left, same,
    (differsAfter_initial (by omega) bound).1 right⟩

/-- Lemma 8. -/
theorem suffix_arm (gapped : IsMaximalGappedRepeat (fibWord n) i len arm) (e : i + len = F n) :
    ∃ k < n, slice (fibWord n) i arm = fibWord k := by
  have := F_small
  have : 2 < n := lt_of_F_lt (by have := gapped.2.1; have := gapped.2.2.1; omega)
  obtain ⟨j, _, pos, _, left, same, -⟩ := unfold_repeat (by omega) gapped
  have first := same_prefix (by omega) left same
  obtain ⟨k, hk, rfl⟩ := fibonacci_of_suffix (n := n) (by omega) (first.trans same) pos (by omega)
  refine ⟨k, lt_of_F_lt (by omega), ?_⟩
  rw [fibWord_eq (by omega), slice_initial first (by omega), fibWord_eq hk]

/-- Lemma 10. Two copies of `p_(n-1)`, a gap and one more letter fit into `f_n` only for `n = 5`,
and there the letters do not match. -/
theorem inner_arm (h : 5 ≤ n) (gapped : IsMaximalGappedRepeat (fibWord n) i len arm)
    (inner : i + len < F n) : ∃ k < n - 1, 3 ≤ k ∧ slice (fibWord n) i arm = central k := by
  have := F_small
  obtain ⟨j, _, pos, _, left, same, right⟩ := unfold_repeat (by omega) gapped
  obtain ⟨k, _, _⟩ := central_of_maximal (by omega) left same (by omega)
  refine ⟨k, lt_of_F_lt ?_, lt_of_F_lt (k := 2) (by omega), ?_⟩
  · rcases Nat.eq_or_lt_of_le h with rfl | _
    · have : ¬ (i = 0 ∧ j = 4) := fun _ => absurd (same.get_at 0 4) (by decide)
      show F k < F 4
      omega
    · have := F_eq (n := n) (by omega)
      have step := F_eq (n := n - 1) (by omega)
      have := le_F (n - 1 - 2)
      rw [show n - 1 - 1 = n - 2 by omega] at step
      omega
  · rw [fibWord_eq (by omega), slice_initial (same_prefix (by omega) left same) (by omega),
      central_eq (by omega), show arm = F k - 2 by omega]

end Closed.Fibonacci
