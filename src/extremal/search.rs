//! The exact search: depth first through the words up to renaming, less those that cannot reach
//! the floor of any length.

use std::sync::atomic::{AtomicUsize, Ordering};

use rayon::prelude::*;

use super::prefix::{Occurrences, Prefix, extensions, letters_used, most_gained, read};
use super::{Row, Search, merge};

/// The work is cut at the first length with at least this many words. Shards deal out those words
/// in turn, so a change here or in their order needs a new version of the shard file.
const LEAST_PARTS: usize = 1 << 16;

/// Merges `floors`, one row for each length, with every word of the shard that is as good.
pub fn improve(
    search: Search,
    floors: Vec<Row>,
    progress: &(dyn Fn(usize, usize) + Sync),
) -> Vec<Row> {
    let needed = needed(&floors);
    let walk_from = |word: &[u8], length: usize| {
        let mut walk = Walk {
            letters: search.letters,
            needed: &needed,
            floors: &floors,
            occurrences: Occurrences::default(),
            found: Vec::new(),
        };
        let prefix;
        (prefix, walk.occurrences) = read(word);
        let mut longer = vec![Prefix::EMPTY; length - word.len()];
        walk.visit(&prefix, word.len(), letters_used(word), &mut longer);
        merge(walk.found)
    };

    // The parts stop short of the full length, so that even a small search has work to share.
    let mut parts = vec![Vec::new()];
    while parts.len() < LEAST_PARTS && parts[0].len() < search.length * 2 / 3 {
        let longer = parts
            .iter()
            .flat_map(|word| extensions(word, search.letters));
        parts = longer.collect();
    }
    let short_words = walk_from(&[], parts[0].len());

    let ours: Vec<_> = parts
        .iter()
        .skip(search.shard)
        .step_by(search.shards)
        .collect();
    let done = AtomicUsize::new(0);
    let long_words: Vec<Row> = ours
        .par_iter()
        .flat_map_iter(|word| {
            let rows = walk_from(word, search.length);
            progress(done.fetch_add(1, Ordering::Relaxed) + 1, ours.len());
            rows
        })
        .collect();
    merge(floors.into_iter().chain(short_words).chain(long_words))
}

/// `needed[length][repeats]` is the fewest MCSs with which a word, or a longer one that begins with
/// it, might still reach its floor.
fn needed(floors: &[Row]) -> Vec<Vec<usize>> {
    let mut needed: Vec<Vec<usize>> = (0..=floors.len()).map(|n| vec![0; n + 1]).collect();
    for floor in floors.iter().rev() {
        for repeats in 0..=floor.length {
            let later = needed.get(floor.length + 1).map_or(usize::MAX, |longer| {
                longer[repeats + 1].saturating_sub(most_gained(repeats))
            });
            needed[floor.length][repeats] = floor.mcs.min(later);
        }
    }
    needed
}

struct Walk<'a> {
    letters: usize,
    needed: &'a [Vec<usize>],
    floors: &'a [Row],
    /// The word being visited.
    occurrences: Occurrences,
    found: Vec<Row>,
}

impl Walk<'_> {
    /// Visits the extensions of a word of `length` letters, `used` of them distinct. `longer` is
    /// room for one [`Prefix`] for each letter that may still be added.
    fn visit(&mut self, prefix: &Prefix, length: usize, used: usize, longer: &mut [Prefix]) {
        let Some((next, longer)) = longer.split_first_mut() else {
            return;
        };
        let needed = &self.needed[length + 1];
        for letter in 0..self.letters.min(used + 1) {
            next.extend(prefix, self.occurrences.distances(letter, length));
            if next.mcs < needed[next.repeats] {
                continue;
            }
            self.occurrences.toggle(letter, length);
            if next.mcs >= self.floors[length].mcs {
                self.found.push(Row {
                    length: length + 1,
                    mcs: next.mcs,
                    words: vec![self.occurrences.spell(length + 1)],
                });
            }
            self.visit(next, length + 1, used.max(letter + 1), longer);
            self.occurrences.toggle(letter, length);
        }
    }
}

/// A cut too many would go unseen in the results: the words that need all of this slack are rare.
#[test]
fn a_word_is_kept_while_a_gain_that_rises_with_each_letter_could_reach_a_floor() {
    let floor = |length| Row {
        length,
        mcs: 20,
        words: Vec::new(),
    };
    assert_eq!(
        needed(&[1, 2, 3, 4].map(floor))[1],
        [20 - 2 - 3 - 4, 20 - 3 - 4 - 5]
    );
}
