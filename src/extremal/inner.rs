//! What `internals` opens of the search.

#[cfg(feature = "internals")]
pub use super::prefix::count_mcs;
use super::{Row, Search};

/// [`Search::run`], which tells `progress` how many parts of how many are done.
pub fn run(search: Search, progress: &(dyn Fn(usize, usize) + Sync)) -> Vec<Row> {
    super::search::improve(search, floors(search), progress)
}

/// The good words that the search starts from.
pub fn floors(search: Search) -> Vec<Row> {
    super::floor::good_words(search.length, search.letters)
}

/// The search from floors of the caller's. With floors of 0 it prunes nothing. It finds every
/// best word that is as good as its floor.
pub fn run_from(search: Search, floors: &[usize]) -> Vec<Row> {
    let floors = (1..).zip(floors).map(|(length, &mcs)| Row {
        length,
        mcs,
        words: Vec::new(),
    });
    super::search::improve(search, floors.collect(), &|_, _| ())
}

/// The row of one word, such as one read from a shard's file.
pub fn row(word: &str, mcs: usize) -> Row {
    Row {
        length: word.len(),
        mcs,
        words: vec![word.to_owned()],
    }
}
