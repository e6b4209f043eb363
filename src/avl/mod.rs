//! Disjoint sets of positions as AVL trees, with the Union and ChangeList of Lemma 5.
//!
//! This file has the nodes. `join.rs` keeps trees balanced, and `union.rs` unites them.

mod join;
mod union;

use crate::letters::NONE;

/// A set of positions in a [`Forest`], named by its root. A union uses up the trees given to it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Tree(u32);

impl Tree {
    /// The empty set.
    pub const EMPTY: Self = Self(NONE);
}

#[derive(Clone, Copy)]
struct Node {
    position: u32,
    left: Tree,
    right: Tree,
    /// The nodes in this subtree.
    size: u32,
    /// The position's successor, if that has changed since the ChangeList was last taken.
    new_next: u32,
    /// The nodes on the longest path down. The heights of `left` and `right` differ by at most 1.
    height: u8,
}

/// The root of a tree, for those who check its shape.
#[derive(Clone, Copy, Debug)]
pub struct Shape {
    /// The root's position.
    pub position: u32,
    /// The smaller positions.
    pub left: Tree,
    /// The larger positions.
    pub right: Tree,
    /// The stored height.
    pub height: u8,
    /// The stored size.
    pub size: u32,
}

/// One node for each position. Unions relink the nodes, and never make or drop one.
pub struct Forest {
    nodes: Vec<Node>,
    /// The nodes that have a `new_next`.
    changed: Vec<Tree>,
    /// Room for the smaller tree of a union, flattened.
    scratch: Vec<Tree>,
    steps: u64,
}

impl Forest {
    /// Makes a tree of one node for each of the positions, which must be distinct.
    pub fn new(positions: Vec<u32>) -> Self {
        let leaf = |position| Node {
            position,
            left: Tree::EMPTY,
            right: Tree::EMPTY,
            size: 1,
            new_next: NONE,
            height: 1,
        };
        Self {
            nodes: positions.into_iter().map(leaf).collect(),
            changed: Vec::new(),
            scratch: Vec::new(),
            steps: 0,
        }
    }

    /// The tree made for `positions[index]`, until its first union.
    #[inline]
    pub fn single(&self, index: usize) -> Tree {
        Tree(index as u32)
    }

    /// The positions of a tree, ascending.
    pub fn positions(&self, tree: Tree) -> Vec<u32> {
        let mut nodes = Vec::new();
        self.flatten(tree, &mut nodes);
        nodes.iter().map(|&node| self.node(node).position).collect()
    }

    /// The root of a tree, unless it is empty.
    pub fn shape(&self, tree: Tree) -> Option<Shape> {
        self.nodes.get(tree.0 as usize).map(|node| Shape {
            position: node.position,
            left: node.left,
            right: node.right,
            height: node.height,
            size: node.size,
        })
    }

    /// The comparisons made and the nodes linked by all unions so far. Each other operation of a
    /// union can be charged to one of these.
    pub fn steps(&self) -> u64 {
        self.steps
    }

    /// Appends the nodes of `tree` in order.
    fn flatten(&self, mut tree: Tree, nodes: &mut Vec<Tree>) {
        while tree != Tree::EMPTY {
            self.flatten(self.node(tree).left, nodes);
            nodes.push(tree);
            tree = self.node(tree).right;
        }
    }

    fn node(&self, tree: Tree) -> &Node {
        &self.nodes[tree.0 as usize]
    }

    fn node_mut(&mut self, tree: Tree) -> &mut Node {
        &mut self.nodes[tree.0 as usize]
    }

    fn height(&self, tree: Tree) -> u8 {
        self.nodes.get(tree.0 as usize).map_or(0, |n| n.height)
    }

    fn size(&self, tree: Tree) -> u32 {
        self.nodes.get(tree.0 as usize).map_or(0, |n| n.size)
    }
}
