import Closed.Proof.Algorithm2.Singletons
import Closed.Proof.Algorithm2.Stack

/-!
# Algorithm 2 computes the MRC array

The scan finds the entries with a border of 1 or more, and Algorithm 1 puts the others before them.
-/

namespace Closed

namespace Avl

theorem scanned_nil {w : List Nat} (R : Ranking w) : Scanned R 0 [] (.replicate w.length []) :=
  ⟨rfl, by simp, by simp, by simp +contextual, by simp +contextual⟩

theorem Scanned.scan {w suffixes : Array Nat} (sorted : IsSuffixArray w.toList suffixes.toList)
    {rank : Nat} {stack : List StackItem} {found : Array (List (Nat × Nat))}
    (h : Scanned sorted.ranking rank stack found) (le : rank ≤ w.size) :
    ∃ last, Scanned sorted.ranking w.size last
      (scan suffixes (lcpArray w suffixes) rank stack found) := by
  have size : suffixes.size = w.size := sorted.length
  fun_induction Avl.scan with
  | case1 rank _ _ lt _ _ _ e ih =>
    obtain ⟨intervals, entries⟩ := h.push (by simpa [size] using lt)
    obtain ⟨rfl, rfl⟩ := Prod.ext_iff.1 e
    exact ih (closeIntervals_scanned intervals entries) (by omega)
  | case2 rank stack => exact ⟨stack, by rwa [show w.size = rank by omega]⟩

theorem EntriesFrom.addSingletons {w : Array Nat} {found : Array (List (Nat × Nat))} {x : Nat}
    (h : EntriesFrom w.toList x 1 found[x]!) (bound : x < found.size) :
    (addSingletons w found)[x]! = mrc w.toList x := by
  refine eq_mrc ?_ fun r => ?_
  · rw [getElem!_addSingletons bound]
    split
    · exact List.pairwise_cons.2 ⟨fun r mem => ((h.2 r).1 mem).2, h.1⟩
    · exact h.1
  · rw [mem_addSingletons bound, h.2, ← and_or_left, and_iff_left (by omega)]

end Avl

/-- Theorem 2: Algorithm 2 computes the MRC array of every word. -/
theorem algorithm2_correct (w : Array Nat) :
    (algorithm2 w).toList = (List.range w.size).map (mrc w.toList) := by
  have sorted := isSuffixArray_suffixArray w
  obtain ⟨_, scanned⟩ := (Avl.scanned_nil sorted.ranking).scan sorted (Nat.zero_le _)
  have size : (algorithm2 w).size = w.size := size_addSingletons.trans scanned.entries.size
  refine List.ext_getElem (by simpa using size) fun x bound _ => ?_
  have hx : x < w.size := size ▸ bound
  rw [List.getElem_map, List.getElem_range, Array.getElem_toList, ← getElem!_pos
    (algorithm2 w) x bound]
  exact (scanned.entriesFrom hx).addSingletons (Nat.lt_of_lt_of_eq hx scanned.entries.size.symm)

end Closed
