//! Counting closed substrings from entries that come in any order and are not kept.

use std::ops::AddAssign;

use crate::batch::{BATCH, keep};
use crate::maximal::is_left_maximal;
use crate::{ClosedSubstring, Kind, memory};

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
    /// Entries wait here to be counted together, so that their cache misses overlap.
    waiting: Vec<ClosedSubstring>,
    /// For each start, the longest border of an MCS there.
    longest_borders: Vec<u32>,
}

impl<'a, T: Eq> Tally<'a, T> {
    pub fn new(word: &'a [T]) -> Self {
        Self {
            word,
            counts: Counts::default(),
            waiting: Vec::new(),
            longest_borders: memory::zeroed(word.len()),
        }
    }

    #[inline]
    pub fn add(&mut self, entry: ClosedSubstring) {
        self.waiting.push(entry);
        if self.waiting.len() == BATCH {
            self.count_waiting();
        }
    }

    fn count_waiting(&mut self) {
        self.counts.mrc += self.waiting.len() as u64;
        keep(&mut self.waiting, |&entry| {
            is_left_maximal(self.word, entry)
        });
        for mcs in self.waiting.drain(..) {
            let longest = &mut self.longest_borders[mcs.start()];
            *longest = mcs.border.max(*longest);
            self.counts.mcs += 1;
            self.counts.singletons += u64::from(mcs.kind() == Kind::Singleton);
            self.counts.runs += u64::from(mcs.kind() == Kind::Run);
            self.counts.gapped += u64::from(mcs.kind() == Kind::Gapped);
        }
    }

    pub fn finish(mut self) -> Counts {
        self.count_waiting();
        self.counts.length = self.word.len() as u64;
        // By Lemma 3, a start has one closed substring for each border from 0 to its longest. An
        // entry that is no MCS is an entry of the start before, less its first letter.
        let mut longest = 0_u32;
        for of_an_mcs in self.longest_borders {
            longest = of_an_mcs.max(longest.saturating_sub(1));
            self.counts.closed += u64::from(longest) + 1;
        }
        self.counts
    }
}
