//! Union, and the ChangeList of Equation 5.

use super::{Forest, Member, Set, Tree};
use crate::letters::NONE;

impl Forest {
    /// Unites two disjoint sets of `m ≤ n` positions in `O(m log(n/m + 1))` time, and notes each
    /// position whose successor changes.
    ///
    /// The smaller tree goes down the larger as one sorted slice. Its positions share the upper
    /// parts of their paths, for which one insertion each would pay `m` times.
    pub fn union(&mut self, a: Set, b: Set) -> Set {
        let (smaller, larger) = if a.size < b.size { (a, b) } else { (b, a) };
        let mut slice = std::mem::take(&mut self.scratch);
        slice.clear();
        self.flatten(smaller.tree, &mut slice);
        let tree = self.push_down(larger.tree, &slice, NONE, NONE);
        self.scratch = slice;
        let size = a.size + b.size;
        Set { tree, size }
    }

    /// The ChangeList of all unions since the last call, in no set order: each position whose
    /// successor is not the one it had, or that had none, with its successor now.
    ///
    /// A later union may split a pair that an earlier one made, so only the last change counts.
    /// The caller must use the list up.
    pub fn take_change_list(&mut self) -> impl Iterator<Item = (u32, u32)> + '_ {
        self.changed.drain(..).map(|node| {
            let node = &mut self.nodes[node as usize];
            (node.position, std::mem::replace(&mut node.new_next, NONE))
        })
    }

    /// Adds the ascending `slice` to `tree`, a subtree of the larger tree. Next to it in the larger
    /// tree lie the node `before` and the position `after`, or `NONE`.
    #[inline(always)]
    fn push_down(&mut self, tree: Tree, slice: &[Member], before: u32, after: u32) -> Tree {
        let (Some(first), Some(last)) = (slice.first(), slice.last()) else {
            return tree;
        };
        if tree.height > 0 {
            return self.push_past_root(tree, slice, before, after);
        }
        // The whole slice falls in one gap, so successors change only at its two ends.
        self.note_change(before, first.position);
        self.note_change(last.node, after);
        self.build(slice)
    }

    /// Cuts `slice` at the root of `tree`, and pushes each part down its side.
    fn push_past_root(&mut self, tree: Tree, slice: &[Member], before: u32, after: u32) -> Tree {
        let root = self.root(tree);
        self.fetch_root(root.left);
        self.fetch_root(root.right);
        let (below, above) = slice.split_at(slice.partition_point(|member| {
            self.steps += 1;
            member.position < root.position
        }));
        let left = self.push_down(root.left, below, before, root.position);
        let right = self.push_down(root.right, above, tree.root, after);
        self.join(left, tree.root, right)
    }

    #[inline]
    fn note_change(&mut self, node: u32, next: u32) {
        if node != NONE && next != NONE {
            let new_next = &mut self.nodes[node as usize].new_next;
            if std::mem::replace(new_next, next) == NONE {
                self.changed.push(node);
            }
        }
    }
}
