import Closed.Proof.Word.Slice

/-!
# Covers

A cover is a prefix and a suffix, covering is transitive, and Lemma 13.
-/

namespace Closed

variable {α : Type} {u v x : List α} {i j : Nat}

theorem OccursAt.trans (hv : OccursAt v u j) (hu : OccursAt u x i) : OccursAt v x (i + j) := by
  rw [occursAt_iff] at *
  refine ⟨by omega, fun y hy => ?_⟩
  rw [Nat.add_assoc, hu.2 _ (by omega), hv.2 y hy]

/-- An occurrence that lies inside an occurrence of `u` is an occurrence in `u`. -/
theorem OccursAt.inside (hv : OccursAt v x (i + j)) (hu : OccursAt u x i)
    (fits : j + v.length ≤ u.length) : OccursAt v u j := by
  rw [occursAt_iff] at *
  refine ⟨fits, fun y hy => ?_⟩
  rw [← hu.2 _ (by omega), ← Nat.add_assoc, hv.2 y hy]

theorem Covers.refl (u : List α) : Covers u u :=
  fun _ _ => ⟨0, by omega, by omega, by simp [OccursAt]⟩

theorem Covers.occursAt_start (h : Covers u x) (pos : 0 < x.length) : OccursAt u x 0 := by
  obtain ⟨i, _, _, occurs⟩ := h 0 pos
  rwa [show i = 0 by omega] at occurs

theorem Covers.occursAt_end (h : Covers u x) (pos : 0 < x.length) :
    OccursAt u x (x.length - u.length) := by
  obtain ⟨i, _, _, occurs⟩ := h (x.length - 1) (by omega)
  have := occurs.1
  rwa [show i = x.length - u.length by omega] at occurs

theorem Covers.trans (hv : Covers v u) (hu : Covers u x) : Covers v x := by
  intro p hp
  obtain ⟨i, _, _, outer⟩ := hu p hp
  obtain ⟨j, _, _, inner⟩ := hv (p - i) (by omega)
  exact ⟨i + j, by omega, by omega, inner.trans outer⟩

/-- Of two covers the shorter covers the longer. Both are prefixes of `x`, so the occurrences of
`v` in `x` serve until one sticks out of `u`; both are suffixes, so `v` ends `u` and covers the
rest. -/
theorem Covers.of_length_le (hv : Covers v x) (hu : Covers u x) (pos : 0 < x.length)
    (shorter : v.length ≤ u.length) : Covers v u := by
  intro p _
  have start := hu.occursAt_start pos
  have := start.1
  obtain ⟨i, h1, h2, occurs⟩ := hv p (by omega)
  by_cases fits : i + v.length ≤ u.length
  · exact ⟨i, h1, h2, OccursAt.inside (by rwa [Nat.zero_add]) start fits⟩
  · refine ⟨u.length - v.length, by omega, by omega, .inside ?_ (hu.occursAt_end pos) (by omega)⟩
    rw [show x.length - u.length + (u.length - v.length) = x.length - v.length by omega]
    exact hv.occursAt_end pos

end Closed
