import Closed.Proof.Suffix.Order
import Closed.Spec.Programs

/-!
# Prefix doubling sorts the suffixes

The invariant is `Names`: the names compare as the first `k` letters do.
-/

namespace Closed

/-- `suffixes` lists every position once, in ascending order of the suffixes. -/
structure IsSuffixArray (w suffixes : List Nat) : Prop where
  perm : suffixes.Perm (List.range w.length)
  sorted : suffixes.Pairwise fun i j => w.drop i < w.drop j

namespace Suffix

variable {w order : List Nat} {names renamed : Array Nat} {k i j previous : Nat}

/-- The names of any two positions, also beyond the end, compare as their first `k` letters do. -/
def Names (w : List Nat) (k : Nat) (names : Array Nat) : Prop :=
  ∀ i j, name names i < name names j ↔ slice w i k < slice w j k

theorem names_letters (w : Array Nat) : Names w.toList 1 (w.map (· + 1)) := fun i j => by
  simp only [name, slice, List.take_one, List.head?_drop, Array.getD_eq_getD_getElem?,
    Array.getElem?_map, Array.getElem?_toList]
  cases w[i]? <;> cases w[j]? <;> simp [List.cons_lt_cons_iff]

theorem Names.precedes_iff (h : Names w k names) :
    precedes names k i j ↔ slice w i (2 * k) < slice w j (2 * k) := by
  have same : name names i = name names j ↔ slice w i k = slice w j k := by
    have := h i j
    have := h j i
    grind
  simp [precedes, slice_double_lt_iff, h _ _, same]

theorem name_set (bound : i < renamed.size) (value : Nat) :
    name (renamed.set! i value) j = if i = j then value else name renamed j := by
  simp only [name, Array.getD_eq_getD_getElem?]
  grind

theorem name_rename_of_not_mem (h : i ∉ order) :
    name (rename names k previous renamed order) i = name renamed i := by
  fun_induction rename with
  | case1 => rfl
  | case2 _ _ _ _ _ ih =>
    rw [ih (by grind)]
    simp only [name, Array.getD_eq_getD_getElem?]
    grind

/-- Along the sorted order the name rises exactly where the letters do. -/
theorem rename_lt_iff {key : Nat → List Nat}
    (compares : ∀ i j, precedes names k i j ↔ key i < key j)
    (sorted : (previous :: order).Pairwise fun i j => key i ≤ key j)
    (nodup : (previous :: order).Nodup) (bound : ∀ i ∈ order, i < renamed.size) :
    ∀ i ∈ previous :: order, ∀ j ∈ previous :: order,
      name (rename names k previous renamed order) i < name
        (rename names k previous renamed order) j ↔
        key i < key j := by
  induction order generalizing previous renamed with
  | nil => simp [List.lt_irrefl]
  | cons head rest ih =>
    obtain ⟨least, sorted⟩ := List.pairwise_cons.1 sorted
    obtain ⟨fresh, nodup⟩ := List.nodup_cons.1 nodup
    have kept := name_rename_of_not_mem (names := names) (k := k) (previous := previous)
      (renamed := renamed) fresh
    have next : name (rename names k previous renamed (head :: rest)) head =
        name renamed previous + (precedes names k previous head).toNat := by
      rw [rename, name_rename_of_not_mem (List.nodup_cons.1 nodup).1,
        name_set (bound head (by simp)), if_pos rfl]
    have later := ih (renamed := renamed.set! head
      (name renamed previous + (precedes names k previous head).toNat)) sorted nodup
      (fun i mem => by simpa using bound i (by simp [mem]))
    rw [← rename] at later
    generalize rename names k previous renamed (head :: rest) = result at kept next later
    have step j (mem : j ∈ head :: rest) :
        (name result previous < name result j ↔ key previous < key j) ∧
        (name result j < name result previous ↔ key j < key previous) := by
      have := later head (by simp) j mem
      have := later j mem head (by simp)
      have := least head (by simp)
      have : key head ≤ key j := (List.mem_cons.1 mem).elim (· ▸ List.le_refl _)
        ((List.pairwise_cons.1 sorted).1 j)
      have := compares previous head
      clear ih later least sorted nodup bound fresh compares mem
      cases _ : precedes names k previous head <;> grind
    intro i hi j hj
    rcases List.mem_cons.1 hi with rfl | hi' <;> rcases List.mem_cons.1 hj with rfl | hj'
    · simp [List.lt_irrefl]
    · exact (step j hj').1
    · exact (step i hi').2
    · exact later i hi' j hj'

/-- Every position from the end on has the name and the letters of the empty suffix. -/
theorem Names.rename (h : Names w k names) (perm : order.Perm (List.range w.length))
    (sorted : order.Pairwise fun i j => slice w i (2 * k) ≤ slice w j (2 * k)) :
    Names w (2 * k) (rename names k w.length (.replicate w.length 0) order) := by
  have mem i : i ∈ order ↔ i < w.length := by simp [perm.mem_iff]
  have inside := rename_lt_iff (previous := w.length) (renamed := .replicate w.length 0)
    (fun _ _ => h.precedes_iff) (List.pairwise_cons.2 ⟨by simp [slice], sorted⟩)
    (List.nodup_cons.2 ⟨by simp [mem], perm.nodup_iff.2 List.nodup_range⟩) (by simp [mem])
  have standIn i : ∃ m ∈ w.length :: order, slice w i (2 * k) = slice w m (2 * k) ∧
      name (Suffix.rename names k w.length (.replicate w.length 0) order) i =
        name (Suffix.rename names k w.length (.replicate w.length 0) order) m := by
    by_cases lt : i < w.length
    · exact ⟨i, by simp [mem, lt], rfl, rfl⟩
    · refine ⟨w.length, by simp, by simp [slice]; omega, ?_⟩
      rw [name_rename_of_not_mem (by simp [mem, lt]), name_rename_of_not_mem (by simp [mem])]
      simp [name, lt]
  intro i j
  obtain ⟨i', hi, a, b⟩ := standIn i
  obtain ⟨j', hj, c, d⟩ := standIn j
  rw [a, b, c, d]
  exact inside i' hi j' hj

theorem Names.sorted_of_noTies (h : Names w k names) (noTies : noTies names k order) :
    order.Pairwise fun i j => w.drop i < w.drop j := by
  fun_induction Suffix.noTies with
  | case1 i j rest lt ih =>
    have lt := (lt_iff_take_drop (2 * k)).2 (.inl (h.precedes_iff.1 lt))
    have ih := ih noTies
    exact List.pairwise_cons.2 ⟨List.forall_mem_cons.2
      ⟨lt, fun m mem => List.lt_trans lt ((List.pairwise_cons.1 ih).1 m mem)⟩, ih⟩
  | case2 => contradiction
  | case3 order short => match order with
    | [] | [_] => simp
    | _ :: _ :: _ => exact (short _ _ _ rfl).elim

/-- Once `k` letters are whole suffixes there is no tie either, as their lengths differ. -/
theorem sorted_of_length_le (long : w.length ≤ k) (perm : order.Perm (List.range w.length))
    (sorted : order.Pairwise fun i j => slice w i k ≤ slice w j k) :
    order.Pairwise fun i j => w.drop i < w.drop j := by
  have whole i : slice w i k = w.drop i := List.take_of_length_le (by simp; omega)
  refine (sorted.and (perm.nodup_iff.2 List.nodup_range)).imp_of_mem fun hi hj ⟨le, ne⟩ => ?_
  rw [perm.mem_iff, List.mem_range] at hi hj
  rw [whole, whole] at le
  refine (List.le_iff_lt_or_eq.1 le).resolve_right fun e => ?_
  have := congrArg List.length e
  simp only [List.length_drop] at this
  omega

theorem sortTies_perm {done : Array Nat} :
    (sortTies names k done order).Perm (done.toList ++ order) := by
  fun_induction sortTies with
  | case1 => simp
  | case2 done i rest tied ties ih =>
    refine ih.trans ?_
    rw [Array.toList_append, List.append_assoc, Array.toList_mergeSort]
    exact .append_left _ (((List.mergeSort_perm ..).append_right _).trans (by simp))

/-- In a sorted list the positions that tie with the first are a prefix. -/
theorem lt_of_mem_dropWhile {key : Nat → Nat} {least : Nat} (low : ∀ j ∈ order, least ≤ key j)
    (sorted : order.Pairwise fun i j => key i ≤ key j)
    (mem : j ∈ order.dropWhile (key · == least)) : least < key j := by
  induction order with
  | nil => contradiction
  | cons head rest ih =>
    obtain ⟨first, sorted⟩ := List.pairwise_cons.1 sorted
    obtain ⟨_, low⟩ := List.forall_mem_cons.1 low
    rw [List.dropWhile_cons] at mem
    split at mem
    · exact ih low sorted mem
    · have := first j
      grind

/-- A run of ties is sorted within itself, and lies strictly before all that follows it. -/
theorem Names.sortTies {done : Array Nat} (h : Names w k names)
    (sorted : order.Pairwise fun i j => name names i ≤ name names j)
    (finished : done.toList.Pairwise fun i j => slice w i (2 * k) ≤ slice w j (2 * k))
    (before : ∀ i ∈ done.toList, ∀ j ∈ order, name names i < name names j) :
    (sortTies names k done order).Pairwise fun i j => slice w i (2 * k) ≤ slice w j (2 * k) := by
  have le i j : (!precedes names k j i) = true ↔ slice w i (2 * k) ≤ slice w j (2 * k) := by
    rw [← List.not_lt, ← h.precedes_iff]; simp
  fun_induction Suffix.sortTies with
  | case1 => exact finished
  | case2 done i rest tied ties ih =>
    obtain ⟨low, sorted⟩ := List.pairwise_cons.1 sorted
    have same j (mem : j ∈ ties.toList) : name names j = name names i := by
      rw [Array.toList_mergeSort, List.mem_mergeSort] at mem
      rcases List.mem_cons.1 mem with rfl | mem
      · rfl
      · exact beq_iff_eq.1 (List.all_eq_true.1 List.all_takeWhile j mem)
    simp only [Array.toList_append, List.pairwise_append, List.mem_append] at ih
    refine ih (sorted.sublist (List.dropWhile_sublist _)) ⟨finished, ?_, fun a ha b hb => ?_⟩ ?_
    · rw [Array.toList_mergeSort]
      refine (List.pairwise_mergeSort ?_ ?_ _).imp (le _ _).1
      · simp only [le]; exact fun _ _ _ => List.le_trans
      · simp only [Bool.or_eq_true, le]; exact fun _ _ => List.le_total ..
    · exact List.le_of_lt
        (slice_double_lt_iff.2 (.inl ((h a b).1 (same b hb ▸ before a ha i (by simp)))))
    · rintro a (ha | ha) b hb
      · exact before a ha b (List.mem_cons_of_mem _ ((List.dropWhile_sublist _).mem hb))
      · exact same a ha ▸ lt_of_mem_dropWhile low sorted hb

theorem isSuffixArray_double (h : Names w k names) (pos : 0 < k)
    (perm : order.Perm (List.range w.length))
    (sorted : order.Pairwise fun i j => name names i ≤ name names j) :
    IsSuffixArray w (double w.length k names order) := by
  fun_induction double with
  | case1 k _ _ order _ ih =>
    have perm : order.Perm _ := sortTies_perm.trans perm
    have sorted : order.Pairwise _ := h.sortTies sorted .nil (by simp)
    have renamed := h.rename perm sorted
    exact ih renamed (by omega) perm
      (sorted.imp fun le => Nat.le_of_not_lt fun lt => List.not_lt.2 le ((renamed _ _).1 lt))
  | case2 k _ _ order stop =>
    have perm : order.Perm _ := sortTies_perm.trans perm
    by_cases short : k < w.length
    · exact ⟨perm, h.sorted_of_noTies (by simpa [pos, short] using stop)⟩
    · exact ⟨perm, sorted_of_length_le (by omega) perm (h.sortTies sorted .nil (by simp))⟩

end Suffix

theorem isSuffixArray_suffixArray (w : Array Nat) :
    IsSuffixArray w.toList (suffixArray w).toList := by
  refine Suffix.isSuffixArray_double (Suffix.names_letters w) Nat.one_pos ?_ ?_ <;>
    rw [Array.toList_mergeSort, Array.toList_range]
  · exact List.mergeSort_perm ..
  · exact (List.pairwise_mergeSort (by simp; omega) (by simp; omega) _).imp of_decide_eq_true

theorem suffix_array_correct : Statement.suffix_array_correct := fun w =>
  ⟨(isSuffixArray_suffixArray w).perm, (isSuffixArray_suffixArray w).sorted⟩

end Closed
