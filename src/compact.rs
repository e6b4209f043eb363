//! Algorithm 4: every closed substring, in one block per MRC entry.

use crate::{ClosedSubstring, Mrc};

/// Closed substrings with one start and consecutive lengths: a triple `(i, |p|, |r|)` of the
/// paper's compact form.
///
/// ```
/// let word = "mississippi";
/// let mrc = closed_substrings::Mrc::new(word.as_bytes())?;
/// let block = mrc.compact().nth(2).unwrap();
/// assert_eq!((block.start(), block.shortest(), block.longest()), (1, 4, 7));
///
/// let letters: Vec<_> = block.substrings().map(|u| &word[u.range()]).collect();
/// assert_eq!(letters, ["issi", "issis", "ississ", "ississi"]);
/// # Ok::<(), closed_substrings::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Block {
    shortest: u32,
    entry: ClosedSubstring,
}

impl Block {
    /// The position at which all its substrings start.
    #[inline]
    pub fn start(self) -> usize {
        self.entry.start()
    }

    /// The length of its shortest substring.
    #[inline]
    pub fn shortest(self) -> usize {
        self.shortest as usize
    }

    /// The length of its longest substring, which is an MRC entry.
    #[inline]
    pub fn longest(self) -> usize {
        self.entry.length()
    }

    /// Its substrings, shortest first. They share a period, so the border grows with the length.
    #[inline]
    pub fn substrings(
        self,
    ) -> impl DoubleEndedIterator<Item = ClosedSubstring> + ExactSizeIterator + Clone {
        let Self { shortest, entry } = self;
        (shortest..entry.length + 1).map(move |length| ClosedSubstring {
            start: entry.start,
            length,
            border: entry.border - (entry.length - length),
        })
    }
}

/// The block of each entry, given whole lists by start and then by length.
///
/// A block begins with the border one longer than that of the entry before it (Equation 2). The
/// first entry at a start is a repeated letter (Lemma 2), and its block begins at length 1.
pub fn blocks(entries: impl Iterator<Item = ClosedSubstring>) -> impl Iterator<Item = Block> {
    let mut previous: Option<ClosedSubstring> = None;
    entries.map(move |entry| {
        let shortest = match previous.replace(entry) {
            Some(shorter) if shorter.start == entry.start => {
                entry.length - entry.border + shorter.border + 1
            }
            _ => 1,
        };
        Block { shortest, entry }
    })
}

impl Mrc {
    /// Algorithm 4: the compact form, by start and then by length, in constant time per block.
    ///
    /// The blocks hold each closed substring exactly once (Theorem 1).
    pub fn compact(&self) -> impl Iterator<Item = Block> + '_ {
        blocks(self.entries())
    }

    /// Every occurrence of a closed substring, by start and then by length. There can be about
    /// `n²/2`, so they are made as they are asked for.
    ///
    /// ```
    /// let word = "abab";
    /// let mrc = closed_substrings::Mrc::new(word.as_bytes())?;
    /// let all: Vec<_> = mrc.closed_substrings().map(|u| &word[u.range()]).collect();
    /// assert_eq!(all, ["a", "aba", "abab", "b", "bab", "a", "b"]);
    /// # Ok::<(), closed_substrings::Error>(())
    /// ```
    pub fn closed_substrings(&self) -> impl Iterator<Item = ClosedSubstring> + '_ {
        self.compact().flat_map(Block::substrings)
    }
}
