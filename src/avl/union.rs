//! Union, and the ChangeList of Equation 5.

use super::{Forest, Node, Tree};
use crate::letters::NONE;

impl Forest {
    /// Unites two disjoint trees of `m ≤ n` positions in `O(m log(n/m + 1))` time, and notes each
    /// position whose successor changes.
    ///
    /// The smaller tree goes down the larger as one sorted slice. Its positions share the upper
    /// parts of their paths, for which one insertion each would pay `m` times.
    pub fn union(&mut self, a: Tree, b: Tree) -> Tree {
        let (smaller, larger) = if self.size(a) < self.size(b) {
            (a, b)
        } else {
            (b, a)
        };
        let mut slice = std::mem::take(&mut self.scratch);
        slice.clear();
        self.flatten(smaller, &mut slice);
        let united = self.push_down(larger, &slice, Tree::EMPTY, Tree::EMPTY);
        self.scratch = slice;
        united
    }

    /// The ChangeList of all unions since the last call, in no set order: each position whose
    /// successor is not the one it had, or that had none, with its successor now.
    ///
    /// A later union may split a pair that an earlier one made, so only the last change counts.
    /// The caller must use the list up.
    pub fn take_change_list(&mut self) -> impl Iterator<Item = (u32, u32)> + '_ {
        self.changed.drain(..).map(|tree| {
            let node = &mut self.nodes[tree.0 as usize];
            (node.position, std::mem::replace(&mut node.new_next, NONE))
        })
    }

    /// Adds the ascending `slice` to `tree`, a subtree of the larger tree. `before` and `after` are
    /// the nodes of the larger tree that lie next to it on either side, if any.
    #[inline]
    fn push_down(&mut self, tree: Tree, slice: &[Tree], before: Tree, after: Tree) -> Tree {
        let (Some(&first), Some(&last)) = (slice.first(), slice.last()) else {
            return tree;
        };
        if tree == Tree::EMPTY {
            // The whole slice falls in one gap, so successors change only at its two ends.
            self.note_change(before, first);
            self.note_change(last, after);
            return self.build(slice);
        }
        let Node {
            position,
            left,
            right,
            ..
        } = *self.node(tree);
        let (below, above) = slice.split_at(slice.partition_point(|&node| {
            self.steps += 1;
            self.node(node).position < position
        }));
        let left = self.push_down(left, below, before, tree);
        let right = self.push_down(right, above, tree, after);
        self.join(left, tree, right)
    }

    fn note_change(&mut self, node: Tree, next: Tree) {
        if node != Tree::EMPTY && next != Tree::EMPTY {
            let next = self.node(next).position;
            if std::mem::replace(&mut self.node_mut(node).new_next, next) == NONE {
                self.changed.push(node);
            }
        }
    }
}
