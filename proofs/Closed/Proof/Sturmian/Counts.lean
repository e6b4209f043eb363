import Closed.Proof.Sturmian.Tally

/-!
# The counts of a standard Sturmian word

Each term `d` of the directive sequence is one step with `morphism 1` and `d - 1` steps with
`morphism 0`. The formulas follow by induction on the number of terms, once they are corrected for
the first three words.
-/

namespace Closed.Sturmian

variable {w : List Nat} {t : Tally} {d z : Nat → Nat} {n : Nat}

/-- Each `morphism 0` leaves the total one further below the length plus the number of `1`s, unless
it gives the word its gapped suffix. -/
theorem HasTally.pad (h : HasTally w t) (last : t.last ≤ 1) (k : Nat) :
    ∃ u, HasTally (pad k w) u ∧ u.ones = t.ones ∧ u.last = t.last ∧
      u.length = t.length + k * t.ones ∧ u.inner + k = t.inner + k * t.ones ∧
      u.zeros = (if k = 0 then t.zeros else 0) ∧
      u.suffix = (if k = 0 ∨ t.last = 1 then t.suffix else 1) ∧
      u.total + k + t.suffix = t.total + k * t.ones + u.suffix := by
  induction k with
  | zero => exact ⟨t, h, by simp⟩
  | succ k ih =>
    obtain ⟨u, hu, _⟩ := ih
    obtain ⟨v, hv, step⟩ := hu.step (Nat.zero_le 1)
    refine ⟨v, hv, ?_⟩
    rw [Nat.succ_mul]
    generalize k * t.ones = added at *
    unfold Step at step
    grind

/-- The numbers of `sturmian d n`, for `n ≥ 1`. -/
structure Formulas (d z : Nat → Nat) (n : Nat) (t : Tally) : Prop where
  length : t.length = z 0 + z 1
  ones : t.ones = z 1
  pos : 0 < z 1 ∧ z 1 ≤ z 0
  shortest : t.length = 2 ↔ n = 1 ∧ d 1 = 1
  last : t.last = n % 2
  zeros : if d 1 = 1 then t.zeros + z 2 + n % 2 = z 1 + 1 else t.zeros = 0
  even : n % 2 = 0 → t.suffix = if d 1 = 1 ∧ (n = 2 → d 2 ≠ 1) then 0 else 1
  odd : n % 2 = 1 → 4 ≤ n → t.suffix = if d 2 = 1 then 0 else 1
  inner : 3 ≤ n → t.inner = (d 1 - 1) * (z 1 - 1) + if d 2 = 1 then z 2 - z 3 + n % 2 else 0
  total : t.total + sumBelow (fun k => d (k + 1) - 1) n + (if 2 ≤ n ∧ d n = 1 then 1 else 0) + n % 2
    = z 0 + 2 * z 1 + t.suffix

private theorem formulas_one (pos : 0 < d 1) (two : z 2 = 0) (one : z 1 = 1) (zero : z 0 = d 1) :
    ∃ t, HasTally (sturmian d 1) t ∧ Formulas d z 1 t := by
  obtain ⟨t, h, facts⟩ := hasTally_zero_one.pad (Nat.le_refl 1) (d 1 - 1)
  simp only [Nat.mul_one, or_true, ↓reduceIte] at facts
  refine ⟨t, sturmian_succ pos 0 ▸ h, ?_⟩
  constructor <;> grind [sumBelow_succ, sumBelow_zero]

private theorem formulas_succ (pos : 0 < d 1) (hn : 0 < n) (first : z 0 = d 1 * z 1 + z 2)
    (second : z 1 = d 2 * z 2 + z 3) (h : HasTally (sturmian (fun k => d (k + 1)) n) t)
    (formulas : Formulas (fun k => d (k + 1)) (fun k => z (k + 1)) n t)
    (falls : 2 ≤ n → z 3 ≤ z 2) :
    ∃ v, HasTally (sturmian d (n + 1)) v ∧ Formulas d z (n + 1) v := by
  obtain ⟨length, ones, positive, shortest, last, zeros, even, -, -, total⟩ := formulas
  simp only [Nat.zero_add, Nat.reduceAdd] at length ones positive shortest zeros even total
  obtain ⟨u, hu, grows, -, step, short, long⟩ := h.step (Nat.le_refl 1)
  obtain ⟨uones, ulast, uzeros, uinner⟩ := step rfl
  obtain ⟨k, hk⟩ : ∃ k, d 1 = k + 1 := ⟨d 1 - 1, by omega⟩
  obtain ⟨v, hv, vones, vlast, vlength, vinner, vzeros, vsuffix, vtotal⟩ := hu.pad (by omega) k
  refine ⟨v, by rwa [sturmian_succ pos, hk], ?_⟩
  rw [show u.ones = z 1 by omega] at vlength vinner vtotal
  rw [hk, Nat.succ_mul] at first
  have product : (d 1 - 1) * (z 1 - 1) = k * z 1 - k := by rw [hk, Nat.mul_sub_one]; rfl
  have : k ≤ k * z 1 := Nat.le_mul_of_pos_right _ (by omega)
  have : k = 0 → k * z 1 = 0 := fun e => by simp [e]
  have sum := sumBelow_succ_left (fun k => d (k + 1) - 1) n
  clear step second
  generalize k * z 1 = added at *
  refine ⟨by omega, by omega, by omega, by omega, by omega, ?_, ?_, ?_, ?_, ?_⟩
  · grind
  · grind
  · grind
  · rw [product]; grind
  · rw [sum]; grind

theorem exists_formulas (hn : 0 < n) (pos : ∀ k < n, 0 < d (k + 1)) (above : z (n + 1) = 0)
    (top : z n = 1) (down : ∀ k < n, z k = d (k + 1) * z (k + 1) + z (k + 2)) :
    ∃ t, HasTally (sturmian d n) t ∧ Formulas d z n t := by
  induction n generalizing d z with
  | zero => omega
  | succ n ih =>
    rcases Nat.eq_zero_or_pos n with rfl | hn
    · exact formulas_one (pos 0 hn) above top (by simpa [top, above] using down 0 hn)
    obtain ⟨t, h, formulas⟩ := ih (d := fun k => d (k + 1)) (z := fun k => z (k + 1)) hn
      (fun k _ => pos (k + 1) (by omega)) above top fun k _ => down (k + 1) (by omega)
    refine formulas_succ (pos 0 (by omega)) hn (down 0 (by omega)) (down 1 (by omega)) h formulas
      fun _ => ?_
    exact down 2 (by omega) ▸ Nat.le_add_right_of_le (Nat.le_mul_of_pos_left _ (pos 2 (by omega)))

theorem counts : Statement.sturmian_counts := by
  intro d z n hn pos above top down
  obtain ⟨t, h, -, ones, -, -, last, zeros, even, odd, inner, total⟩ :=
    exists_formulas (by omega) pos above top down
  obtain ⟨singletons, gapped, all⟩ := h.counts
  have : z 2 ≤ z 1 :=
    down 1 (by omega) ▸ Nat.le_add_right_of_le (Nat.le_mul_of_pos_left _ (pos 1 (by omega)))
  replace inner := inner (by omega)
  simp only [sumBelow] at total
  clear pos down
  refine ⟨?_, ?_, ?_, (countSpans_isMCS _).symm⟩
  all_goals
    rcases Nat.mod_two_eq_zero_or_one n with parity | parity <;> simp only [parity] at * <;> grind

end Closed.Sturmian
