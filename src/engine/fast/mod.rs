//! The fast engine: three methods, each for the border lengths that suit it.
//!
//! Write `next(i, k)` for the next occurrence of the `k` letters at `i`. It spans an MRC entry with
//! `i` exactly when `next(i, k + 1)` is another position, or none.
//!
//! | borders | method | file |
//! | --- | --- | --- |
//! | shorter than a gram | tables of next occurrences, indexed by the letters | `shallow.rs` |
//! | within a few keys more | stable partition of each gram's occurrences | `buckets.rs`, `middle.rs` |
//! | longer | comparison with a pivot, which finds only the MCSs | `deep.rs`, `lce.rs`, `sample.rs` |
//!
//! Every other entry is an MCS less some first letters, so `store.rs` keeps MCSs and `shifts.rs`
//! restores the rest. `count.rs` and `stream.rs` put the parts together, and `short.rs` stands in
//! for them all on words that fit in a bit mask. The book's chapter on this engine has the proofs.

mod buckets;
mod count;
mod crew;
mod deep;
mod lce;
mod middle;
mod packed;
mod pass;
mod plan;
mod radix;
mod sample;
mod shallow;
mod shifts;
mod short;
mod store;
mod stream;
mod tuning;

use std::ops::ControlFlow;

pub use plan::least_memory;
pub use tuning::Tuning;

use super::run::Wanted;
use crate::mrc::InOrder;
use crate::observer::Observer;
use crate::{ClosedSubstring, Counts, Error, Mrc};
use plan::Plan;

/// The engine itself. A word must have at most [`MAX_LENGTH`](crate::MAX_LENGTH) letters.
impl Tuning {
    /// See [`Engine::count`](crate::Engine::count).
    pub fn count<T: Ord>(&self, word: &[T], observer: &mut impl Observer) -> Result<Counts, Error> {
        if word.len() <= self.short_length {
            return Ok(short::count(word, observer));
        }
        count::count(&Plan::new(word, self), observer)
    }

    /// See [`batches`](super::run::batches).
    pub fn batches<T: Ord, R: Send>(
        &self,
        word: &[T],
        wanted: impl Into<Wanted>,
        observer: &mut impl Observer,
        render: impl Fn(&[ClosedSubstring]) -> R + Sync,
        mut deliver: impl FnMut(R) -> ControlFlow<()>,
    ) -> Result<(), Error> {
        let wanted = wanted.into();
        if wanted.min_border >= word.len() {
            return Ok(());
        }
        if word.len() <= self.short_length {
            let _ = deliver(render(&short::entries(word, wanted, observer)));
            return Ok(());
        }
        let plan = Plan::new(word, self);
        stream::batches(&plan, wanted, observer, render, deliver)
    }

    /// See [`Engine::mrc`](crate::Engine::mrc).
    pub fn mrc<T: Ord>(&self, word: &[T], observer: &mut impl Observer) -> Result<Mrc, Error> {
        let mut lists = InOrder::new(word.len())?;
        self.batches(word, 0, observer, <[_]>::to_vec, |batch| {
            lists.extend(&batch);
            ControlFlow::Continue(())
        })?;
        lists.into_mrc(word)
    }
}
