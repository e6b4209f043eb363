//! Making balanced trees. In each call the positions of `left` lie below that of the node
//! `middle`, and those of `right` above it.

use super::{Forest, Member, Node, Tree};

impl Forest {
    /// A tree of all three parts, in time linear in the difference of the heights, plus 1.
    #[inline]
    pub(super) fn join(&mut self, left: Tree, middle: u32, right: Tree) -> Tree {
        if left.height.abs_diff(right.height) <= 1 {
            self.link(left, middle, right)
        } else {
            self.join_uneven(left, middle, right)
        }
    }

    /// Goes down the inner edge of the taller tree until the heights match.
    fn join_uneven(&mut self, left: Tree, middle: u32, right: Tree) -> Tree {
        if left.height > right.height {
            let (outer, inner) = self.children(left);
            let joined = self.join(inner, middle, right);
            self.rebalance(outer, left.root, joined)
        } else {
            let (inner, outer) = self.children(right);
            let joined = self.join(left, middle, inner);
            self.rebalance(joined, right.root, outer)
        }
    }

    /// A tree of the ascending `members`, in linear time.
    #[inline]
    pub(super) fn build(&mut self, members: &[Member]) -> Tree {
        match members {
            [] => Tree::EMPTY,
            [only] => self.link(Tree::EMPTY, only.node, Tree::EMPTY),
            _ => {
                let half = members.len() / 2;
                let left = self.build(&members[..half]);
                let right = self.build(&members[half + 1..]);
                self.link(left, members[half].node, right)
            }
        }
    }

    /// Links parts whose heights differ by at most 2, with a single or double rotation if by 2.
    fn rebalance(&mut self, left: Tree, middle: u32, right: Tree) -> Tree {
        if left.height > right.height + 1 {
            let (outer, inner) = self.children(left);
            if outer.height >= inner.height {
                let upper = self.link(inner, middle, right);
                self.link(outer, left.root, upper)
            } else {
                let (low, high) = self.children(inner);
                let lower = self.link(outer, left.root, low);
                let upper = self.link(high, middle, right);
                self.link(lower, inner.root, upper)
            }
        } else if right.height > left.height + 1 {
            let (inner, outer) = self.children(right);
            if outer.height >= inner.height {
                let lower = self.link(left, middle, inner);
                self.link(lower, right.root, outer)
            } else {
                let (low, high) = self.children(inner);
                let lower = self.link(left, middle, low);
                let upper = self.link(high, right.root, outer);
                self.link(lower, inner.root, upper)
            }
        } else {
            self.link(left, middle, right)
        }
    }

    /// Hangs `left` and `right`, whose heights differ by at most 1, under `middle`.
    #[inline]
    fn link(&mut self, left: Tree, middle: u32, right: Tree) -> Tree {
        self.steps += 1;
        let node = &mut self.nodes[middle as usize];
        (node.left, node.right) = (left, right);
        Tree {
            root: middle,
            height: left.height.max(right.height) + 1,
        }
    }

    fn children(&self, tree: Tree) -> (Tree, Tree) {
        let Node { left, right, .. } = self.root(tree);
        (left, right)
    }
}
