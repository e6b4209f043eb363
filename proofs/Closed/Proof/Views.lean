import Closed.Spec.Programs
import Closed.Proof.Word.Blocks
import Closed.Proof.Word.Kinds

/-!
# Algorithms 4 and 5 are correct
-/

namespace Closed

theorem algorithm4_correct : Statement.algorithm4_correct := by
  intro _ _ w array h
  simp [algorithm4, h, compact_eq_blocksFrom]

theorem filter_isLeftMaximal {α : Type} [DecidableEq α] (w : Array α) (i : Nat) :
    (mrc w.toList i).filter (isLeftMaximal w i) =
      ((List.range (w.size + 1)).filter (IsMCS w.toList i ·)).map
        fun len => (len, longestBorder (slice w.toList i len)) := by
  rw [List.filter_congr (q := fun r => IsMCS w.toList i r.1) fun r hr => by
    simp [isLeftMaximal, isMCS_iff_of_mem_mrc hr]]
  rw [mrc, List.filter_map, List.filter_filter]
  exact congrArg _ (List.filter_congr fun len _ => by simpa using fun h : IsMCS .. => h.2)

theorem algorithm5_correct : Statement.algorithm5_correct := by
  intro _ _ w array h
  rw [algorithm5, Array.toList_mapIdx, h]
  exact List.ext_getElem (by simp) fun i _ _ => by simpa using filter_isLeftMaximal w i

theorem kind_correct : Statement.kind_correct := by
  intro _ _ w i len maximal
  obtain ⟨j, k, next, e⟩ := closedAt_iff.1 maximal.1.1
  have := next.lt
  have border := next.longestBorder_eq e
  rw [Kind.of, border]
  by_cases zero : k = 0
  · have := isNext_zero.1 (zero ▸ next)
    rw [if_pos zero]
    omega
  · by_cases overlap : k ≥ len - k
    · rw [if_neg zero, if_pos overlap]
      exact isRun_iff.2 ⟨maximal, by omega⟩
    · rw [if_neg zero, if_neg overlap]
      exact isGappedMCS_iff.2 ⟨maximal, by omega, by omega⟩

end Closed
