import Closed.Proof.Bonacci.Word

/-!
# The singletons and the total of an m-bonacci word

As for the Fibonacci words, the MCSs of one word lift to the MCSs of the next that are not
singletons. The last letter is lost at each step, and from index `2m` on one more at every m-th.
-/

namespace Closed.Bonacci

/-- The number of lone letters before the last letter of the word of index `n`. -/
def lone (m n : Nat) : Nat := countBelow (IsLone (letter m)) (T m n - 1)

variable {m n : Nat} (hm : 3 ≤ m)
include hm

theorem lone_succ (n : Nat) :
    lone m (n + 1) + 1 + 4 * T m n = 3 * T m (n + 1) + if (n + 1) % m = 0 then 2 else 0 := by
  have count := (marking hm).countBelow_isLone (start_one hm) (fun i => by
    have := block hm i
    have := block hm (i + 1)
    have := one_of_two hm i
    show _ < start m (i + 1 + 1)
    omega) (T m n - 1)
  have := lt_T hm n
  have := T_lt_succ hm n
  have last := (ending hm (n + 1)).1
  have next : letter m (T m (n + 1) - 1 + 1) = 1 := by
    rw [Nat.sub_add_cancel (by omega), ← start_T hm, letter_start hm]
  have split := countBelow_succ (IsLone (letter m)) (T m (n + 1) - 1)
  rw [Nat.sub_add_cancel (by omega)] at count split
  rw [start_T hm, split, ← lone] at count
  rcases start_last hm n with ⟨other, _⟩ | ⟨one, _⟩
  · rw [if_pos ((marking hm).isLone_of_ne (by omega))] at count
    rw [if_neg other]
    omega
  · rw [if_neg fun h => h.2 (by omega)] at count
    rw [if_pos one]
    omega

private theorem differsBefore_last (n : Nat) :
    DiffersBefore (letter m) (T m n - 1) (T m n - 1 + 1) := by
  rcases Nat.eq_zero_or_pos n with rfl | pos
  · exact .inl rfl
  · exact .inr (last_differs hm pos)

theorem singletonCount_eq (n : Nat) : singletonCount (bonacci m n) = lone m n + 1 := by
  have count := countSpans_singleton_initial (x := letter m) (n := T m n - 1)
  rwa [if_pos (differsBefore_last hm n), Nat.sub_add_cancel (by have := lt_T hm n; omega),
    ← bonacci_eq hm] at count

private theorem totalCount_eq (n : Nat) :
    totalCount (bonacci m n) = lone m n + 1 + mcsCount (letter m) 1 (T m n) := by
  have count := mcsCount_zero_succ (x := letter m) (n := T m n - 1)
  rwa [if_pos (differsBefore_last hm n), Nat.sub_add_cancel (by have := lt_T hm n; omega),
    mcsCount_zero, ← bonacci_eq hm] at count

private theorem mcsCount_but_last (n : Nat) :
    mcsCount (letter m) 0 (T m n - 1) = lone m n + mcsCount (letter m) 1 (T m n - 1) := by
  rcases Nat.eq_zero_or_pos n with rfl | pos
  · rfl
  have differ := last_differs hm pos
  rw [lone]
  rw [show T m n - 1 = T m n - 2 + 1 by have := lt_T hm n; omega] at differ ⊢
  simp [mcsCount_zero_succ, countBelow_succ, IsLone, differ]

/-- The MCSs that are not singletons, in the next word and in that word without its last letter. -/
private theorem mcsCount_succ (n : Nat) :
    (n + 1) % m ≠ 0 ∧
        mcsCount (letter m) 1 (T m (n + 1)) = lone m n + mcsCount (letter m) 1 (T m n) ∧
        mcsCount (letter m) 1 (T m (n + 1) - 1) = lone m n + mcsCount (letter m) 1 (T m n - 1) ∨
      (n + 1) % m = 0 ∧
        mcsCount (letter m) 1 (T m (n + 1)) = lone m n + mcsCount (letter m) 1 (T m n - 1) ∧
        mcsCount (letter m) 1 (T m (n + 1) - 1) + 1 = mcsCount (letter m) 1 (T m (n + 1)) := by
  have := lt_T hm n
  have mark := (marking hm).mcsCount_mark (T m n - 1)
  rw [mcsCount_but_last hm] at mark
  rcases start_last hm n with ⟨other, e⟩ | ⟨one, e⟩
  · have long := (marking hm).mcsCount_long (n := T m n - 1)
    rw [Nat.sub_add_cancel (by omega), start_T hm] at long
    exact .inl ⟨other, e ▸ long e, e ▸ mark⟩
  · have := succ_mod_div hm n
    have := Nat.mod_le n m
    have before := (ending hm n).2 (by omega)
    rw [if_neg (by omega)] at before
    have step := block hm (T m n - 2)
    have long := (marking hm).mcsCount_long (n := T m n - 2) (by omega)
    have count := countBelow_succ (IsLone (letter m)) (T m n - 2)
    rw [show T m n - 2 + 1 = T m n - 1 by omega] at step long count
    rw [if_pos (isLone_before_last hm (by omega)), ← lone] at count
    rw [show start m (T m n - 2) + 2 = T m (n + 1) - 1 by omega] at long
    rw [← e] at mark
    omega

/-- The last letter adds an MCS that is no singleton as soon as the word has once ended with `1`. -/
theorem total_count (h : m ≤ n) :
    totalCount (bonacci m n) + sumT m n + n + 1 = 3 * T m n + n / m := by
  have all (n : Nat) :
      mcsCount (letter m) 1 (T m n) = mcsCount (letter m) 1 (T m n - 1) + min 1 (n / m) ∧
      lone m n + mcsCount (letter m) 1 (T m n) + sumT m n + n + 3
        = 3 * T m n + n / m + min 1 (n / m) := by
    induction n with
    | zero =>
      have one : mcsCount (letter m) 1 1 = 0 := (marking hm).mcsCount_mark 0
      rw [Nat.zero_div, show T m 0 = 1 from rfl, one]
      exact ⟨rfl, rfl⟩
    | succ n ih =>
      have := succ_mod_div hm n
      have := mcsCount_succ hm n
      have count := lone_succ hm n
      rw [sumT_succ]
      generalize n / m = turns, (n + 1) / m = turns' at *
      split at count <;> omega
  have := (all n).2
  have := Nat.div_pos h (by omega)
  rw [totalCount_eq hm]
  omega

end Closed.Bonacci
