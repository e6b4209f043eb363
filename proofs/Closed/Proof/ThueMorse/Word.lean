import Closed.Spec.Families
import Closed.Proof.Infinite.Prefix

/-!
# The infinite Thue–Morse word

Letter `i` is the parity of the number of ones in the binary form of `i`. The word is made of blocks
`01` and `10`, any four letters show where the blocks start, and two copies of a word never overlap.
-/

namespace Closed.ThueMorse

variable {n i j k p t : Nat}

/-- The recursion is on a bound `fuel ≥ i`, so that the kernel can run it. -/
private def parity : (fuel i : Nat) → Nat
  | 0, _ | _, 0 => 0
  | fuel + 1, i => (parity fuel (i / 2) + i) % 2

def letter (i : Nat) : Nat := parity i i

private theorem parity_eq {fuel fuel' : Nat} (h : i ≤ fuel) (h' : i ≤ fuel') :
    parity fuel i = parity fuel' i := by
  induction fuel generalizing i fuel' with
  | zero => cases fuel' <;> simp_all [parity]
  | succ fuel ih =>
    match i, fuel', h' with
    | 0, fuel', _ => cases fuel' <;> rfl
    | i + 1, fuel' + 1, _ => simp only [parity]; rw [ih (fuel' := fuel') (by omega) (by omega)]

theorem letter_eq : ∀ i, letter i = (letter (i / 2) + i) % 2
  | 0 => rfl
  | i + 1 => by
    simp only [letter, parity]
    rw [parity_eq (fuel' := (i + 1) / 2) (by omega) (by omega)]

theorem letter_le_one (i : Nat) : letter i ≤ 1 := by have := letter_eq i; omega

/-- The block of letter `i`. -/
theorem block (i : Nat) : letter (2 * i) = letter i ∧ letter (2 * i + 1) + letter i = 1 := by
  have := letter_le_one i
  rw [letter_eq (2 * i), letter_eq (2 * i + 1), show 2 * i / 2 = i by omega,
    show (2 * i + 1) / 2 = i by omega]
  omega

theorem letter_pow_mul_add (h : t < 2 ^ n) (b : Nat) :
    letter (2 ^ n * b + t) = (letter b + letter t) % 2 := by
  induction n generalizing t with
  | zero =>
    obtain rfl : t = 0 := by omega
    have := letter_le_one b
    simp [show letter 0 = 0 from rfl]; omega
  | succ n ih =>
    rw [Nat.pow_succ', Nat.mul_assoc, letter_eq, letter_eq t,
      show (2 * (2 ^ n * b) + t) / 2 = 2 ^ n * b + t / 2 by omega, ih (by omega)]
    omega

theorem letter_pow_add (h : t < 2 ^ n) : letter (2 ^ n + t) + letter t = 1 := by
  have e := letter_pow_mul_add h 1
  rw [Nat.mul_one, show letter 1 = 1 from rfl] at e
  have := letter_le_one t
  omega

theorem letter_pow_pred (n : Nat) : letter (2 ^ n - 1) = n % 2 := by
  induction n with
  | zero => rfl
  | succ n ih =>
    have := Nat.two_pow_pos n
    have := block (2 ^ n - 1)
    rw [show 2 ^ (n + 1) - 1 = 2 * (2 ^ n - 1) + 1 by omega]
    omega

theorem thueMorse_eq (n : Nat) : thueMorse n = initial letter (2 ^ n) := by
  induction n with
  | zero => rfl
  | succ n ih =>
    rw [thueMorse, ih, Nat.two_pow_succ]
    simp only [initial, List.range_add, List.map_append, List.map_map]
    refine congrArg _ (List.map_congr_left fun t ht => ?_)
    have := letter_pow_add (List.mem_range.1 ht)
    simp; omega

/-! ## Repeats -/

theorem same_double : Same letter (2 * i) (2 * j) k ↔ Same letter i j ((k + 1) / 2) := by
  constructor
  · intro same t _
    rw [← (block (i + t)).1, ← (block (j + t)).1]
    exact same.get_at _ _
  · intro same t _
    rw [letter_eq, letter_eq (2 * j + t), same.get_at ((2 * i + t) / 2) ((2 * j + t) / 2)]
    omega

theorem same_sixteen (first : letter i = letter j) (second : letter (i + 1) = letter (j + 1)) :
    Same letter (16 * i) (16 * j) 32 := by
  have same : Same letter i j 2 := same_succ.2 ⟨same_succ.2 ⟨same_zero, first⟩, second⟩
  have : Same letter (2 * (2 * (2 * (2 * i)))) (2 * (2 * (2 * (2 * j)))) 32 := by
    simpa only [same_double] using same
  simpa only [← Nat.mul_assoc] using this

/-- Of three letters in a row, two are a block. -/
theorem no_cube (i : Nat) : ¬ (letter i = letter (i + 1) ∧ letter (i + 1) = letter (i + 2)) := by
  have := block (i / 2)
  have := block (i / 2 + 1)
  obtain ⟨i, rfl | rfl⟩ : ∃ i', i = 2 * i' ∨ i = 2 * i' + 1 := ⟨i / 2, by omega⟩ <;> grind

/-- Four letters at an even position are two blocks. At an odd position, they would make three equal
letters in the word below. -/
theorem parity_of_same (same : Same letter i j k) (long : 4 ≤ k) : i % 2 = j % 2 := by
  have mixed (a b : Nat) (same : Same letter (2 * a) (2 * b + 1) k) : False := by
    have := block a
    have := block (a + 1)
    have := block b
    have := block (b + 1)
    have := block (b + 2)
    have := same.get_at (2 * a) (2 * b + 1)
    have := same.get_at (2 * a + 1) (2 * (b + 1))
    have := same.get_at (2 * (a + 1)) (2 * (b + 1) + 1)
    have := same.get_at (2 * (a + 1) + 1) (2 * (b + 2))
    exact no_cube b (by omega)
  have := fun (_ : i % 2 = 0 ∧ j % 2 = 1) => mixed (i / 2) (j / 2) (same.part _ _ _)
  have := fun (_ : i % 2 = 1 ∧ j % 2 = 0) => mixed (j / 2) (i / 2) (same.symm.part _ _ _)
  grind

/-- Thue's theorem: two copies of a word do not overlap. -/
theorem le_of_same (pos : 0 < p) (same : Same letter i (i + p) k) : k ≤ p := by
  induction p using Nat.strongRecOn generalizing i k with
  | _ p ih =>
    refine Nat.le_of_not_lt fun _ => ?_
    by_cases even : p % 2 = 0
    · refine absurd (ih (p / 2) (by omega) (i := i / 2) (k := p / 2 + 1) (by omega) fun t _ => ?_)
        (by omega)
      have e := same.get_at (i + 2 * t) (i + p + 2 * t)
      rw [letter_eq, letter_eq (i + p + 2 * t), show (i + 2 * t) / 2 = i / 2 + t by omega,
        show (i + p + 2 * t) / 2 = i / 2 + p / 2 + t by omega] at e
      have := letter_le_one (i / 2 + t)
      have := letter_le_one (i / 2 + p / 2 + t)
      omega
    · have := parity_of_same same
      exact no_cube i ⟨same.get_at _ _, same.get_at _ _⟩

/-- Any three letters recur within nine positions. These twelve letters lie in two blocks of
sixteen, and all four pairs of such blocks occur among the first seven. -/
theorem exists_same_three (i : Nat) : ∃ p < 10, 0 < p ∧ Same letter i (i + p) 3 := by
  have pairs : ∀ c ≤ 1, ∀ d ≤ 1, ∃ b < 6, letter b = c ∧ letter (b + 1) = d := by decide
  obtain ⟨b, _, first, second⟩ := pairs _ (letter_le_one (i / 16)) _ (letter_le_one (i / 16 + 1))
  have copy := same_sixteen first.symm second.symm
  have early : ∀ i < 96, ∃ p < 10, 0 < p ∧ Same letter i (i + p) 3 := by decide +kernel
  obtain ⟨p, lt, pos, same⟩ := early (16 * b + i % 16) (by omega)
  exact ⟨p, lt, pos, ((copy.part i _ 3).trans same).trans (copy.symm.part _ _ _)⟩

end Closed.ThueMorse
