import Closed.Spec.Statements
import Closed.Proof.Word.Blocks
import Closed.Proof.Word.Bound
import Closed.Proof.Word.Cover
import Closed.Proof.Word.Kinds
import Closed.Proof.Word.LongestBorder

/-!
# The theorems

One theorem for each statement of `Spec/Statements.lean`, each naming the lemma that proves it.
-/

namespace Closed

/-! ## All words -/

theorem closed_iff_longest_border : Statement.closed_iff_longest_border :=
  fun _ _ => isClosed_iff_longestBorder

theorem shortest_right_maximal_is_unary : Statement.shortest_right_maximal_is_unary :=
  fun _ _ _ _ => RightMaximal.unary_of_shortest

theorem compact_exact : Statement.compact_exact :=
  fun _ _ _ _ _ => closedAt_iff_in_block

theorem compact_separated : Statement.compact_separated :=
  fun _ _ w i => ⟨fun _ => block_nonempty, blocks_separated w i⟩

theorem right_maximal_count_le : Statement.right_maximal_count_le :=
  fun _ _ => countSpans_rightMaximal_le

theorem mcs_test : Statement.mcs_test :=
  fun _ _ _ _ _ => isMCS_iff_of_mem_mrc

theorem run_iff : Statement.run_iff :=
  fun _ _ _ _ _ => isRun_iff

theorem gapped_iff : Statement.gapped_iff :=
  fun _ _ _ _ _ => isGappedMCS_iff

theorem cover_of_cover : Statement.cover_of_cover :=
  fun _ _ _ _ hu _ shorter => ⟨(·.of_length_le hu (by omega) shorter), (·.trans hu)⟩

/-! ## Fibonacci words -/

end Closed
