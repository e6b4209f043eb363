//! The words with the most MCSs, by exact search: the paper's Figure 7 and beyond.
//!
//! `prefix.rs` counts MCSs letter by letter, `floor.rs` finds good words quickly, and `search.rs`
//! walks through all words that might match them. `docs/results/extremal.md` has the arguments.
//!
//! ```
//! use closed_substrings::extremal::Search;
//!
//! let table = Search::new(8, 2)?.run();
//! let most: Vec<_> = table.iter().map(|row| row.mcs).collect();
//! assert_eq!(most, [1, 2, 4, 5, 6, 8, 9, 11]);
//! assert_eq!(table[2].words, ["aba"]);
//! # Ok::<(), closed_substrings::extremal::Error>(())
//! ```

mod floor;
pub(crate) mod inner;
mod prefix;
mod search;

/// The longest words that can be searched: a set of distances has to fit in 64 bits.
const MAX_LENGTH: usize = 63;
/// The letters are `a` to `z`.
const MAX_LETTERS: usize = 26;

/// Why a search cannot be made.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The length is over 63.
    #[error("the length must be at most {MAX_LENGTH}")]
    Length,
    /// The number of letters is 0, or over 26.
    #[error("the number of letters must be from 1 to {MAX_LETTERS}")]
    Letters,
    /// The shard's number is not one of `1..=count`.
    #[error("a shard I/K needs 1 <= I <= K")]
    Shard,
}

/// The most MCSs in a word of one length, and the words that have them.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Row {
    /// The length of the words.
    pub length: usize,
    /// The number of MCSs in each.
    pub mcs: usize,
    /// All such words up to renaming, in ascending order: letters first appear in the order `a`,
    /// `b`, `c`, …. A word and its mirror image are both listed. Never empty.
    pub words: Vec<String>,
}

impl Row {
    /// Keeps the words with more MCSs, or those of both rows if they tie.
    fn absorb(&mut self, mut other: Self) {
        if other.mcs > self.mcs {
            *self = other;
        } else if other.mcs == self.mcs {
            self.words.append(&mut other.words);
        }
    }
}

/// A search through all words up to a length. Its time grows exponentially with the length.
#[derive(Clone, Copy, Debug)]
pub struct Search {
    length: usize,
    letters: usize,
    /// From 0.
    shard: usize,
    shards: usize,
}

impl Search {
    /// The words of 1 to `length` letters, over an alphabet of at most `letters`.
    ///
    /// # Errors
    ///
    /// [`Error::Length`] or [`Error::Letters`].
    pub fn new(length: usize, letters: usize) -> Result<Self, Error> {
        if length > MAX_LENGTH {
            Err(Error::Length)
        } else if !(1..=MAX_LETTERS).contains(&letters) {
            Err(Error::Letters)
        } else {
            Ok(Self {
                length,
                letters,
                shard: 0,
                shards: 1,
            })
        }
    }

    /// Part `number`, from 1, of `count` parts that share the work about evenly. The rows of one
    /// shard are only lower bounds, until [`merge`] has joined those of all.
    ///
    /// # Errors
    ///
    /// [`Error::Shard`].
    pub fn shard(self, number: usize, count: usize) -> Result<Self, Error> {
        if !(1..=count).contains(&number) {
            return Err(Error::Shard);
        }
        Ok(Self {
            shard: number - 1,
            shards: count,
            ..self
        })
    }

    /// Searches on the threads of the current rayon pool, and gives a row for each length from 1.
    pub fn run(self) -> Vec<Row> {
        inner::run(self, &|_, _| ())
    }
}

/// Joins the rows of all shards of one search into the rows of the whole.
///
/// ```
/// use closed_substrings::extremal::{Search, merge};
///
/// let search = Search::new(12, 3)?;
/// let halves = [search.shard(1, 2)?.run(), search.shard(2, 2)?.run()];
/// assert_eq!(merge(halves.concat()), search.run());
/// # Ok::<(), closed_substrings::extremal::Error>(())
/// ```
pub fn merge(rows: impl IntoIterator<Item = Row>) -> Vec<Row> {
    let mut by_length = std::collections::BTreeMap::<usize, Row>::new();
    for row in rows {
        match by_length.get_mut(&row.length) {
            Some(best) => best.absorb(row),
            None => drop(by_length.insert(row.length, row)),
        }
    }
    let mut rows: Vec<Row> = by_length.into_values().collect();
    for row in &mut rows {
        row.words.sort_unstable();
        row.words.dedup();
    }
    rows
}
