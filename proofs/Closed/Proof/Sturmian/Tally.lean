import Closed.Proof.Sturmian.Lifts

/-!
# What one morphism does to the counts

Seven numbers describe a standard word, and they fix those of both its images. The total follows
from lifting, as for the Fibonacci words. That needs the word without its last letter as well.
-/

namespace Closed.Sturmian

structure Tally where
  length : Nat
  ones : Nat
  /-- The last letter. -/
  last : Nat
  /-- The lone `0`s before the last letter. -/
  zeros : Nat
  /-- The gapped MCSs that are not suffixes. -/
  inner : Nat
  /-- The MCSs other than singletons that the last letter adds. They are as many as the gapped
  suffixes. -/
  suffix : Nat
  total : Nat

/-- The first `m + 2` letters of `x` have these numbers. They are `01`, or they end with `001` or
`010`. -/
structure Describes (t : Tally) (x : Nat → Nat) (m : Nat) : Prop where
  sparse : Sparse x
  tight : Tight x
  ends : x m + x (m + 1) = 1
  before : x (m - 1) = 0
  length : t.length = m + 2
  ones : t.ones = lone x 1 (m + 2)
  last : t.last = x (m + 1)
  zeros : t.zeros = lone x 0 (m + 1)
  inner : Card (fun p : Nat × Nat => IsInner x (m + 2) p.1 p.2) t.inner
  runs : mcsCount x 1 (m + 1) = runCount (initial x (m + 2)) + t.inner
  suffix : mcsCount x 1 (m + 2) = mcsCount x 1 (m + 1) + t.suffix
  total : t.total = mcsCount x 0 (m + 2)

/-- From the numbers `t` of a word to the numbers `u` of its image under `morphism s`. -/
def Step (s : Nat) (t u : Tally) : Prop :=
  u.length = t.length + u.ones ∧
  (s = 0 → u.ones = t.ones ∧ u.last = t.last ∧ u.zeros = 0 ∧ u.inner + 1 = t.inner + t.ones) ∧
  (s = 1 → u.ones + t.ones = t.length ∧ u.last + t.last = 1 ∧
    u.zeros + 2 * t.ones = t.length + t.last ∧
    u.inner + (if t.length = 2 then 1 else 0) = t.zeros) ∧
  (t.last = s → u.suffix = (if s = 0 ∨ t.length = 2 then 1 else 0) ∧
    u.total + t.suffix = t.total + u.zeros + u.ones) ∧
  (t.last ≠ s → u.suffix = t.suffix ∧ u.total + 1 = t.total + u.zeros + u.ones)

variable {s m m' : Nat} {t u : Tally} {x y π : Nat → Nat}

/-- The singletons and the other MCSs of a prefix that ends with two different letters, with and
without its last letter. -/
theorem Sparse.mcsCount_zero (h : Sparse x) (differ : x m ≠ x (m + 1)) :
    mcsCount x 0 (m + 2) = lone x 0 (m + 1) + lone x 1 (m + 1) + 1 + mcsCount x 1 (m + 2) ∧
      mcsCount x 0 (m + 1) = lone x 0 (m + 1) + lone x 1 (m + 1) + mcsCount x 1 (m + 1) := by
  rw [← h.countBelow_isLone]
  constructor
  · rw [mcsCount_zero_succ, if_pos (.inr differ)]
  · simp [mcsCount_zero_succ, countBelow_succ, IsLone, differ]

namespace Describes

variable (h : Describes t x m)
include h

/-- The last letter but one is lone unless it is the second `0` of `001`. -/
theorem lone_zero : lone x 0 (m + 1) = lone x 0 m + if m = 0 then 1 else 0 := by
  have := h.ends
  have := h.before
  simp only [lone_succ, IsLone, DiffersBefore]
  grind

theorem ending (image : Image s x y π) : ∃ m', π (m + 2) = m' + 2 ∧ y (m' - 1) = 0 ∧
    (x (m + 1) = s ∧ y m' = 1 ∧ y (m' + 1) = 0 ∨
      x (m + 1) + s = 1 ∧ y m' = 0 ∧ y (m' + 1) = 1) := by
  have := h.ends
  have := image.binary
  have := image.head m
  have := image.head (m + 1)
  have := image.block m
  rcases image.block (m + 1) with _ | _
  · exact ⟨π m + 1, by grind⟩
  · exact ⟨π (m + 1), by grind⟩

/-- Of the image and the image without its last letter, one ends with a mark and the other with a
long block. -/
theorem mcsCount_image (image : Image s x y π) (e : π (m + 2) = m' + 2) :
    x (m + 1) = s ∧ mcsCount y 1 (m' + 2) = mcsCount x 0 (m + 1) ∧
        mcsCount y 1 (m' + 1) = lone x 0 m + lone x 1 m + mcsCount x 1 (m + 1) ∨
      x (m + 1) + s = 1 ∧ mcsCount y 1 (m' + 1) = mcsCount x 0 (m + 1) ∧
        mcsCount y 1 (m' + 2) = lone x 0 (m + 1) + lone x 1 (m + 1) + mcsCount x 1 (m + 2) := by
  have mark := image.marking.mcsCount_mark (m + 1)
  simp only [← h.sparse.countBelow_isLone]
  rcases image.block (m + 1) with ⟨short, step, -⟩ | ⟨long, step, -⟩
  · have := h.ends
    have := image.block m
    have : π (m + 2) = _ := step
    rw [show m' + 2 = π (m + 1) + 1 by omega, show m' + 1 = π m + 2 by omega]
    exact .inl ⟨short, mark, image.marking.mcsCount_long (by omega)⟩
  · obtain rfl : m' = π (m + 1) := Nat.add_right_cancel (e.symm.trans step)
    exact .inr ⟨long, mark, image.marking.mcsCount_long step⟩

/-- The inner gapped MCSs of the image come from the near squares of the word without its last
letter, and the new runs from those of the whole word. The rest is arithmetic, in four cases: by the
morphism and by the last letter. -/
theorem step (image : Image s x y π) :
    ∃ u m', π (m + 2) = m' + 2 ∧ Describes u y m' ∧ Step s t u := by
  obtain ⟨m', e, before, ending⟩ := h.ending image
  have ends := h.ends
  have inner := image.card_isInner h.tight (h.tight.card_isNear
    (h.inner.congr fun _ => h.tight.isInner_succ h.sparse (by omega)) (1 - s))
  have runs := image.runCount_eq (h.tight.card_isNear h.inner s)
  have ones := image.lone_one (m + 2)
  have length := image.length h.sparse (m + 2)
  have zeros := image.lone_zero h.sparse (m + 1)
  have last : lone y 0 (m' + 2) = lone y 0 (m' + 1) := by
    have := e ▸ image.head (m + 2)
    rw [lone_succ, if_neg fun h => h.1.2 (h.2.trans this.symm), Nat.add_zero]
  simp only [Nat.add_assoc, Nat.reduceAdd, e] at inner runs ones length zeros
  have lifted := h.mcsCount_image image e
  have := h.sparse.mcsCount_zero (m := m) (by omega)
  have := (image.sparse.mcsCount_zero (m := m') (by omega)).1
  have := h.lone_zero
  have := h.sparse.lone_one_succ m
  have : lone x 1 (m + 2) = _ := h.sparse.lone_one_succ (m + 1)
  have : lone y 1 (m' + 2) = _ := image.sparse.lone_one_succ (m' + 1)
  have : m = 0 → x m = 0 := fun e => e ▸ h.sparse.zero
  have := h.runs
  have := h.suffix
  obtain rfl | rfl : s = 0 ∨ s = 1 := by have := image.binary; omega
  all_goals
    simp only [Nat.sub_self, Nat.sub_zero, Nat.zero_ne_one, ↓reduceIte] at inner runs
    refine ⟨⟨m' + 2, lone y 1 (m' + 2), y (m' + 1), lone y 0 (m' + 1), _,
        mcsCount y 1 (m' + 2) - mcsCount y 1 (m' + 1), mcsCount y 0 (m' + 2)⟩, m', e,
      ⟨image.sparse, image.tight h.tight, by omega, before, rfl, rfl, rfl, rfl, inner, ?_, ?_, rfl⟩,
      ?_⟩
    all_goals
      simp only [Step, h.length, h.ones, h.last, h.zeros, h.total]
      grind

end Describes

/-- `w` is a prefix of an infinite word that `t` describes. -/
def HasTally (w : List Nat) (t : Tally) : Prop := ∃ x m, w = initial x (m + 2) ∧ Describes t x m

variable {w : List Nat}

theorem HasTally.step (h : HasTally w t) (hs : s ≤ 1) :
    ∃ u, HasTally (w.flatMap (morphism s)) u ∧ Step s t u := by
  obtain ⟨x, m, rfl, h⟩ := h
  obtain ⟨y, π, image, word⟩ := exists_image hs h.sparse.binary
  obtain ⟨u, m', e, h', step⟩ := h.step image
  exact ⟨u, ⟨y, m', e ▸ word _, h'⟩, step⟩

/-- `01` starts `0101…`, in which every border that stops at a mismatch is empty. -/
theorem hasTally_zero_one : HasTally [0, 1] ⟨2, 1, 1, 1, 0, 0, 2⟩ := by
  refine ⟨(· % 2), 0, rfl, ⟨rfl, by omega⟩, fun i j k stops pos _ => ?_, rfl, rfl, rfl, by decide,
    rfl, by decide, ⟨[], by simp [IsInner]; omega⟩, by decide, by decide, by decide⟩
  have := stops.recurs.same 0 pos
  have := stops.right
  omega

theorem HasTally.counts (h : HasTally w t) :
    singletonCount w + t.last = t.zeros + t.ones + 1 ∧ gappedCount w = t.inner + t.suffix ∧
      totalCount w = t.total := by
  obtain ⟨x, m, rfl, h⟩ := h
  have differ : x m ≠ x (m + 1) := by have := h.ends; omega
  have singletons := countSpans_singleton_initial (x := x) (n := m + 1)
  rw [if_pos (.inr differ), h.sparse.countBelow_isLone] at singletons
  have kinds := countSpans_isMCS (initial x (m + 2))
  have split := (h.sparse.mcsCount_zero differ).1
  have ones := h.sparse.lone_one_succ (m + 1)
  have runs := h.runs
  have := h.suffix
  simp only [singletonCount, runCount, gappedCount, totalCount, length_initial, h.last, h.zeros,
    h.ones, h.total, mcsCount_zero, Nat.add_assoc, Nat.reduceAdd, and_true] at *
  omega

end Closed.Sturmian
