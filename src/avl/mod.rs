//! Disjoint sets of positions as AVL trees, with the Union and ChangeList of Lemma 5.
//!
//! This file has the nodes. `join.rs` keeps trees balanced, and `union.rs` unites them.

mod join;
mod union;

use crate::batch::fetch;
use crate::letters::NONE;
use crate::memory;

/// A set of positions in a [`Forest`]. A union uses up the sets given to it.
#[derive(Clone, Copy, Debug)]
pub struct Set {
    tree: Tree,
    size: u32,
}

impl Set {
    /// The AVL tree that holds its positions.
    pub fn tree(self) -> Tree {
        self.tree
    }

    /// The number of its positions.
    pub fn size(self) -> usize {
        self.size as usize
    }
}

/// A tree or subtree. Its height is kept here, so that balancing need not fetch its root.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(Rust, packed)]
pub struct Tree {
    root: u32,
    height: u8,
}

impl Tree {
    /// The tree of no node.
    pub const EMPTY: Self = Self {
        root: NONE,
        height: 0,
    };

    /// The nodes on its longest path down.
    pub fn height(self) -> u8 {
        self.height
    }
}

/// The heights of `left` and `right` differ by at most 1.
#[derive(Clone, Copy, Debug)]
pub struct Node {
    /// The key.
    pub position: u32,
    /// The smaller positions.
    pub left: Tree,
    /// The larger positions.
    pub right: Tree,
    /// The position's successor, if that has changed since the ChangeList was last taken.
    new_next: u32,
}

/// A node's index with its position at hand.
#[derive(Clone, Copy)]
struct Member {
    node: u32,
    position: u32,
}

/// One node for each position. Unions relink the nodes, and never make or drop one.
pub struct Forest {
    nodes: Vec<Node>,
    /// The nodes that have a `new_next`.
    changed: Vec<u32>,
    /// Room for the smaller tree of a union, flattened.
    scratch: Vec<Member>,
    steps: u64,
}

impl Forest {
    /// Makes a tree of one node for each of the positions, which must be distinct.
    pub fn new(positions: Vec<u32>) -> Self {
        let leaf = |position| Node {
            position,
            left: Tree::EMPTY,
            right: Tree::EMPTY,
            new_next: NONE,
        };
        Self {
            nodes: memory::collect(positions.into_iter().map(leaf)),
            changed: Vec::new(),
            scratch: Vec::new(),
            steps: 0,
        }
    }

    /// The set of `positions[index]` alone, until its first union.
    #[inline]
    pub fn single(&self, index: usize) -> Set {
        let root = index as u32;
        let tree = Tree { root, height: 1 };
        Set { tree, size: 1 }
    }

    /// The positions of a set, ascending.
    pub fn positions(&self, set: Set) -> Vec<u32> {
        let mut members = Vec::new();
        self.flatten(set.tree, &mut members);
        members.iter().map(|member| member.position).collect()
    }

    /// The root of a tree, which must not be empty.
    #[inline]
    pub fn root(&self, tree: Tree) -> Node {
        self.nodes[tree.root as usize]
    }

    /// The comparisons made and the nodes linked by all unions so far. Each other operation of a
    /// union can be charged to one of these.
    pub fn steps(&self) -> u64 {
        self.steps
    }

    /// Brings the root of a tree, if it has one, into the cache while other work goes on.
    #[inline]
    fn fetch_root(&self, tree: Tree) {
        fetch(&self.nodes, tree.root, |node| node.position);
    }

    /// Appends the nodes of `tree` in order.
    fn flatten(&self, mut tree: Tree, members: &mut Vec<Member>) {
        while tree.height > 0 {
            let root = self.root(tree);
            if root.left.height > 0 {
                self.fetch_root(root.right);
                self.flatten(root.left, members);
            }
            members.push(Member {
                node: tree.root,
                position: root.position,
            });
            tree = root.right;
        }
    }
}
