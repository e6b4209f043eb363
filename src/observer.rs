//! Watching an engine at work: for the progress bar, the trace and the cost tests.

use crate::avl::Forest;
use crate::engine::avl::StackItem;
use crate::partition::Partition;

/// Hears of an engine's steps. An empty method compiles to nothing, so `()` watches for free.
pub trait Observer {
    /// The engine has come `done` of the way to `total`. Called very often.
    fn progress(&mut self, _done: usize, _total: usize) {}

    /// Algorithm 2 is about to unite the trees of `stack[first..]`.
    fn before_union(&mut self, _forest: &Forest, _stack: &[StackItem], _first: usize) {}

    /// Algorithm 3 has the classes of a level, and has not yet reported its entries.
    fn level(&mut self, _partition: &Partition) {}

    /// The engine has done this many more elementary operations.
    fn steps(&mut self, _count: u64) {}
}

impl Observer for () {}
