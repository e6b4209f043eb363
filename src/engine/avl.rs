//! Algorithm 2: the MRC array from the suffix and LCP arrays, by unions of AVL trees.
//!
//! The suffixes that begin with a word `u` fill an interval of the suffix array, which splits into
//! parts by the letter after `u`. Unite the parts. Two positions that only now become neighbours
//! are consecutive occurrences of `u` with different letters after them, so they span an MRC entry
//! with border `u`. The scan meets the intervals from the inside out (Theorem 2).

use super::singletons::add_singletons;
use crate::ClosedSubstring;
use crate::avl::{Forest, Set};
use crate::letters::Ranked;
use crate::observer::Observer;
use crate::suffix::{lcp_array, suffix_array};

/// The starts of the suffixes in an interval of ranks.
#[derive(Clone, Copy, Debug)]
pub struct StackItem {
    /// The starts.
    pub set: Set,
    /// The letters that these suffixes share with those of the item below. It never falls towards
    /// the top of the stack.
    pub lcp: u32,
}

/// Visits the entries, those at one start longest first.
pub fn visit<T: Ord>(
    word: &[T],
    observer: &mut impl Observer,
    each: &mut impl FnMut(ClosedSubstring),
) {
    let suffixes = suffix_array(&Ranked::new(word));
    let lcp = lcp_array(word, &suffixes);
    visit_with(word, suffixes, &lcp, observer, each);
}

/// [`visit`], given the word's suffix and LCP arrays.
pub fn visit_with<T: Eq>(
    word: &[T],
    suffixes: Vec<u32>,
    lcp: &[u32],
    observer: &mut impl Observer,
    each: &mut impl FnMut(ClosedSubstring),
) {
    // Nodes are numbered by rank, so that each tree lies in one stretch of memory.
    let mut forest = Forest::new(suffixes);
    let mut stack = Vec::new();
    for rank in 0..word.len() {
        stack.push(StackItem {
            set: forest.single(rank),
            lcp: lcp[rank],
        });
        let next_lcp = lcp.get(rank + 1).copied().unwrap_or(0);
        // An interval ends here if the next suffix shares less than the interval's suffixes do.
        while let Some(border) = stack.last().map(|top| top.lcp).filter(|&l| l > next_lcp) {
            // Its first part is the highest item that shares less with the one below it. The
            // bottom item shares nothing, so there is one.
            let mut first = stack.len() - 1;
            while stack[first].lcp == border {
                first -= 1;
            }
            observer.before_union(&forest, &stack, first);
            for part in first + 1..stack.len() {
                stack[first].set = forest.union(stack[first].set, stack[part].set);
            }
            stack.truncate(first + 1);
            for (x, y) in forest.take_change_list() {
                each(ClosedSubstring::spanning(x, y, border));
            }
        }
        observer.progress(rank + 1, word.len());
    }
    observer.steps(forest.steps());
    add_singletons(word, each);
}
