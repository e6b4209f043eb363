//! Counting closed substrings from entries that come in any order and are not kept.

use std::ops::AddAssign;

use crate::maximal::is_left_maximal;
use crate::{ClosedSubstring, Kind};

/// How many closed substrings of each sort a word has. Every occurrence counts.
///
/// [`Engine::count`](crate::Engine::count) makes one, and `+=` sums those of several words.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Counts {
    /// Letters.
    pub length: u64,
    /// Closed substrings.
    pub closed: u64,
    /// Entries of the MRC array.
    pub mrc: u64,
    /// Maximal closed substrings: the sum of the next three.
    pub mcs: u64,
    /// MCSs of one letter.
    pub singletons: u64,
    /// MCSs whose borders touch or overlap.
    pub runs: u64,
    /// MCSs with letters between their borders.
    pub gapped: u64,
}

impl AddAssign for Counts {
    fn add_assign(&mut self, other: Self) {
        self.length += other.length;
        self.closed += other.closed;
        self.mrc += other.mrc;
        self.mcs += other.mcs;
        self.singletons += other.singletons;
        self.runs += other.runs;
        self.gapped += other.gapped;
    }
}

/// The counts of the entries seen so far.
pub struct Tally<'a, T> {
    word: &'a [T],
    counts: Counts,
    longest_borders: Vec<u32>,
}

impl<'a, T: Eq> Tally<'a, T> {
    pub fn new(word: &'a [T]) -> Self {
        Self {
            word,
            counts: Counts::default(),
            longest_borders: vec![0; word.len()],
        }
    }

    #[inline]
    pub fn add(&mut self, entry: ClosedSubstring) {
        let longest = &mut self.longest_borders[entry.start()];
        *longest = entry.border.max(*longest);
        self.counts.mrc += 1;
        let of_its_kind = match entry.kind() {
            Kind::Singleton => &mut self.counts.singletons,
            Kind::Run => &mut self.counts.runs,
            Kind::Gapped => &mut self.counts.gapped,
        };
        *of_its_kind += u64::from(is_left_maximal(self.word, entry));
    }

    pub fn finish(self) -> Counts {
        let counts = self.counts;
        Counts {
            length: self.word.len() as u64,
            // By Lemma 3, a start has one closed substring for each border from 0 to its longest.
            closed: self.longest_borders.iter().map(|&b| u64::from(b) + 1).sum(),
            mcs: counts.singletons + counts.runs + counts.gapped,
            ..counts
        }
    }
}
