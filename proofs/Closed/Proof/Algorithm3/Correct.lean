import Closed.Proof.Algorithm2.Singletons
import Closed.Proof.Algorithm3.Report

/-!
# Algorithm 3 is correct

Each turn of the loop keeps `Level` and `Recorded`. The loop ends when no class is small or when the
level exceeds `n`, and in both cases no entry is left.
-/
namespace Closed.Crochemore

variable {w : Array Nat} {k : Nat} {p : Partition} {small : List (List Nat)}
  {found : Array (List (Nat × Nat))}

theorem recorded_singletons (w : Array Nat) :
    Recorded w 1 (addSingletons w (Array.replicate w.size [])) := by
  refine ⟨by simp, fun i hi => ?_⟩
  have nothing : entriesBelow w 0 i = [] := by simp [entriesBelow]
  by_cases same : w[i]? = w[i + 1]?
  · rw [entriesBelow_succ_of_not_mem, nothing]
    · grind [addSingletons]
    · rintro ⟨_, _⟩ mem rfl
      exact (mem_mrc_border_zero.1 mem).2 (by simpa using same)
  · rw [entriesBelow_succ_of_mem (mem_mrc_border_zero.2 ⟨rfl, by simpa using same⟩), nothing]
    grind [addSingletons]

theorem Recorded.finish (h : Recorded w k found)
    (shallow : ∀ i j b, IsNext w.toList i j b → w.toList[i + b]? ≠ w.toList[j + b]? → b < k) :
    (found.map List.reverse).toList = (List.range w.size).map (mrc w.toList) := by
  refine List.ext_getElem (by simpa using h.1) fun i _ hi => ?_
  obtain ⟨_, e⟩ := Array.getElem?_eq_some_iff.1 (h.2 i (by simpa using hi))
  simp only [Array.getElem_toList, Array.getElem_map, e, entriesBelow, List.reverse_reverse,
    List.getElem_map, List.getElem_range, List.filter_eq_self, decide_eq_true_eq]
  intro r mem
  obtain ⟨j, next, _, differ⟩ := mem_mrc.1 mem
  exact shallow i j r.2 next differ

theorem levels_correct {fuel : Nat} (level : Level w.toList k p small) (h : Recorded w k found)
    (enough : w.size < k + fuel) :
    ((levels w fuel k p small found).map List.reverse).toList =
      (List.range w.size).map (mrc w.toList) := by
  induction fuel generalizing k p small found with
  | zero =>
    refine h.finish fun i j b next _ => ?_
    have : j + b ≤ w.size := next.le_length
    omega
  | succ fuel ih =>
    rw [levels]
    split
    next none_small =>
      obtain rfl := List.isEmpty_iff.1 none_small
      exact h.finish fun i j b next differ => Nat.lt_of_not_le fun deep =>
        differ (level.agree_succ_of_nil (Nat.ne_of_lt next.lt) deep next.agree)
    next => exact ih level.refine (h.reportLevel level) (by omega)

end Crochemore

open Crochemore in
/-- Theorem 3: Algorithm 3 returns the MRC array. -/
theorem algorithm3_correct (w : Array Nat) :
    (algorithm3 w).toList = (List.range w.size).map (mrc w.toList) :=
  levels_correct (level_firstLevel w) (recorded_singletons w) (by omega)

end Closed
