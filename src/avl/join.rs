//! Making balanced trees. In each call the positions of `left` lie below that of the node
//! `middle`, and those of `right` above it.

use super::{Forest, Node, Tree};

impl Forest {
    /// A tree of all three parts, in time linear in the difference of the heights, plus 1.
    ///
    /// It goes down the inner edge of the taller tree until the heights match.
    #[inline]
    pub(super) fn join(&mut self, left: Tree, middle: Tree, right: Tree) -> Tree {
        if self.height(left) > self.height(right) + 1 {
            let taller = *self.node(left);
            let joined = self.join(taller.right, middle, right);
            self.rebalance(taller.left, left, joined)
        } else if self.height(right) > self.height(left) + 1 {
            let taller = *self.node(right);
            let joined = self.join(left, middle, taller.left);
            self.rebalance(joined, right, taller.right)
        } else {
            self.link(left, middle, right)
        }
    }

    /// A tree of the ascending `nodes`, in linear time.
    pub(super) fn build(&mut self, nodes: &[Tree]) -> Tree {
        if nodes.is_empty() {
            return Tree::EMPTY;
        }
        let half = nodes.len() / 2;
        let left = self.build(&nodes[..half]);
        let right = self.build(&nodes[half + 1..]);
        self.link(left, nodes[half], right)
    }

    /// Links parts whose heights differ by at most 2, with a single or double rotation if by 2.
    fn rebalance(&mut self, left: Tree, middle: Tree, right: Tree) -> Tree {
        if self.height(left) > self.height(right) + 1 {
            let (outer, inner) = self.children(left);
            if self.height(outer) >= self.height(inner) {
                let right = self.link(inner, middle, right);
                self.link(outer, left, right)
            } else {
                let (low, high) = self.children(inner);
                let left = self.link(outer, left, low);
                let right = self.link(high, middle, right);
                self.link(left, inner, right)
            }
        } else if self.height(right) > self.height(left) + 1 {
            let (inner, outer) = self.children(right);
            if self.height(outer) >= self.height(inner) {
                let left = self.link(left, middle, inner);
                self.link(left, right, outer)
            } else {
                let (low, high) = self.children(inner);
                let left = self.link(left, middle, low);
                let right = self.link(high, right, outer);
                self.link(left, inner, right)
            }
        } else {
            self.link(left, middle, right)
        }
    }

    /// Hangs `left` and `right`, whose heights differ by at most 1, under `middle`.
    #[inline]
    fn link(&mut self, left: Tree, middle: Tree, right: Tree) -> Tree {
        self.steps += 1;
        let height = self.height(left).max(self.height(right)) + 1;
        let size = self.size(left) + self.size(right) + 1;
        let node = self.node_mut(middle);
        (node.left, node.right, node.height, node.size) = (left, right, height, size);
        middle
    }

    fn children(&self, tree: Tree) -> (Tree, Tree) {
        let Node { left, right, .. } = *self.node(tree);
        (left, right)
    }
}
