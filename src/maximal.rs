//! Algorithm 5: the maximal closed substrings (MCSs), and their three kinds.

use std::fmt;

use crate::{ClosedSubstring, Mrc};

/// The three kinds of MCS, told apart by how the two borders lie. There is no fourth.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Kind {
    /// One letter.
    Singleton,
    /// The borders touch or overlap, as in `ississi`.
    Run,
    /// Letters lie between the borders, as in `ippi`.
    Gapped,
}

impl Kind {
    /// `singleton`, `run` or `gapped`.
    #[inline]
    pub fn name(self) -> &'static str {
        match self {
            Self::Singleton => "singleton",
            Self::Run => "run",
            Self::Gapped => "gapped",
        }
    }
}

impl fmt::Display for Kind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl ClosedSubstring {
    /// How its borders lie. The MCSs of kind [`Kind::Run`] are exactly the runs of the word; a
    /// closed substring of that kind that is not maximal is a part of one.
    #[inline]
    pub fn kind(self) -> Kind {
        if self.border() == 0 {
            Kind::Singleton
        } else if self.border() >= self.period() {
            Kind::Run
        } else {
            Kind::Gapped
        }
    }
}

/// Theorem 5: an MRC entry is an MCS unless the same letter stands before both of its borders.
#[inline]
pub fn is_left_maximal<T: Eq>(word: &[T], entry: ClosedSubstring) -> bool {
    let start = entry.start();
    start == 0 || word[start - 1] != word[start + entry.period() - 1]
}

impl Mrc {
    /// Algorithm 5: the closed substrings that stop being closed with a letter added on either
    /// side, by start and then by length, in constant time per MRC entry.
    ///
    /// ```
    /// let word = "abaccaba";
    /// let mrc = closed_substrings::Mrc::new(word.as_bytes())?;
    /// let longer = mrc.maximal().filter(|mcs| mcs.length() > 1);
    /// let longer: Vec<_> = longer.map(|mcs| &word[mcs.range()]).collect();
    /// assert_eq!(longer, ["aba", "abaccaba", "acca", "cc", "aba"]);
    /// # Ok::<(), closed_substrings::Error>(())
    /// ```
    pub fn maximal(&self) -> impl Iterator<Item = ClosedSubstring> + '_ {
        self.entries()
            .filter(|&entry| is_left_maximal(&self.letters, entry))
    }
}
