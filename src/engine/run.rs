//! Running any engine under an [`Observer`]. The methods of [`Engine`] are these, unobserved.

use std::ops::ControlFlow;

use super::fast::{self, Tuning};
use super::{avl, crochemore};
use crate::counts::Tally;
use crate::maximal::is_left_maximal;
use crate::mrc::Unsorted;
use crate::observer::Observer;
use crate::{ClosedSubstring, Counts, Engine, Error, Mrc, memory, naive};

/// Whether `engine` stands for the fast one. It is the quickest on every word of the benchmarks.
fn is_fast(engine: Engine) -> bool {
    matches!(engine, Engine::Auto | Engine::Fast)
}

/// Refuses a word that the engine cannot take or the system has no memory for.
///
/// The fast engine's need also depends on the letters, so it asks again once it has seen them.
#[inline]
pub fn admit(engine: Engine, length: usize) -> Result<(), Error> {
    const BYTES_PER_LETTER: u64 = 56;
    let limit = engine.max_length();
    if length > limit {
        return Err(Error::TooLong { length, limit });
    }
    memory::require(if is_fast(engine) {
        fast::least_memory(length)
    } else {
        BYTES_PER_LETTER * length as u64
    })
}

/// See [`Engine::visit`].
pub fn visit<T: Ord>(
    engine: Engine,
    word: &[T],
    observer: &mut impl Observer,
    each: &mut impl FnMut(ClosedSubstring),
) -> Result<(), Error> {
    admit(engine, word.len())?;
    match engine {
        Engine::Auto | Engine::Fast => {
            Tuning::DEFAULT.batches(word, 0, observer, <[_]>::to_vec, |batch| {
                batch.into_iter().for_each(&mut *each);
                ControlFlow::Continue(())
            })?;
        }
        Engine::Avl => avl::visit(word, observer, each),
        Engine::Crochemore => crochemore::visit(word, observer, each),
        Engine::Naive => {
            for start in 0..word.len() {
                for (length, border) in naive::mrc(word, start) {
                    each(ClosedSubstring {
                        start: start as u32,
                        length: length as u32,
                        border: border as u32,
                    });
                }
            }
        }
    }
    Ok(())
}

/// See [`Engine::mrc`].
pub fn mrc<T: Ord>(engine: Engine, word: &[T], observer: &mut impl Observer) -> Result<Mrc, Error> {
    if is_fast(engine) {
        admit(engine, word.len())?;
        return Tuning::DEFAULT.mrc(word, observer);
    }
    let mut entries = Unsorted::default();
    visit(engine, word, observer, &mut |entry| entries.push(entry))?;
    entries.into_mrc(word)
}

/// See [`Engine::count`].
pub fn count<T: Ord>(
    engine: Engine,
    word: &[T],
    observer: &mut impl Observer,
) -> Result<Counts, Error> {
    admit(engine, word.len())?;
    if is_fast(engine) {
        return Tuning::DEFAULT.count(word, observer);
    }
    let mut tally = Tally::new(word);
    visit(engine, word, observer, &mut |entry| tally.add(entry))?;
    Ok(tally.finish())
}

/// Which entries [`batches`] gives. A number stands for all those with that border or more.
#[derive(Clone, Copy, Debug)]
pub struct Wanted {
    /// The shortest border.
    pub min_border: usize,
    /// Only the MCSs.
    pub only_maximal: bool,
}

impl From<usize> for Wanted {
    fn from(min_border: usize) -> Self {
        Self {
            min_border,
            only_maximal: false,
        }
    }
}

/// Cuts the `wanted` entries into batches of whole lists, by start
/// and then by length. `render` may see the batches in any order, on any thread; `deliver` gets
/// the results in order, on the caller's thread, until it breaks.
pub fn batches<T: Ord, R: Send>(
    engine: Engine,
    word: &[T],
    wanted: impl Into<Wanted>,
    observer: &mut impl Observer,
    render: impl Fn(&[ClosedSubstring]) -> R + Sync,
    mut deliver: impl FnMut(R) -> ControlFlow<()>,
) -> Result<(), Error> {
    const STARTS_PER_BATCH: usize = 1024;
    let wanted = wanted.into();
    if is_fast(engine) {
        admit(engine, word.len())?;
        return Tuning::DEFAULT.batches(word, wanted, observer, render, deliver);
    }
    let mrc = mrc(engine, word, observer)?;
    let mut batch = Vec::new();
    for first in (0..word.len()).step_by(STARTS_PER_BATCH) {
        let starts = first..word.len().min(first + STARTS_PER_BATCH);
        let entries = starts.flat_map(|start| mrc.at(start));
        batch.clear();
        batch.extend(entries.filter(|&entry| {
            entry.border() >= wanted.min_border
                && (!wanted.only_maximal || is_left_maximal(word, entry))
        }));
        if deliver(render(&batch)).is_break() {
            break;
        }
    }
    Ok(())
}
