//! Good words, found quickly. The exact search drops what cannot match them, so better words make
//! it faster. No choice made here can make it wrong.

use std::cmp::Reverse;

use super::Row;
use super::prefix::{count_mcs, extensions, read};

/// How many words of each length are kept.
const BEAM_WIDTH: usize = 2000;

/// A good word of each length from 1, by growing the best words of the length before.
///
/// A word has as many MCSs as its mirror image, so growing both grows the word at either end.
pub fn good_words(length: usize, letters: usize) -> Vec<Row> {
    let mut beam = vec![Vec::new()];
    let mut rows = Vec::new();
    for length in 1..=length {
        let longer = beam.iter().flat_map(|word| extensions(word, letters));
        let mut scored: Vec<_> = longer
            .flat_map(|word| {
                let mcs = Reverse(count_mcs(&word));
                [(mcs, mirror(&word)), (mcs, word)]
            })
            .collect();
        scored.sort_unstable();
        scored.dedup();
        scored.truncate(BEAM_WIDTH);
        beam = scored.into_iter().map(|(_, word)| word).collect();

        let (best, occurrences) = read(&beam[0]);
        rows.push(Row {
            length,
            mcs: best.mcs,
            words: vec![occurrences.spell(length)],
        });
    }
    rows
}

/// The word backwards, renamed so that its letters first appear in the order 0, 1, 2, ….
fn mirror(word: &[u8]) -> Vec<u8> {
    let mut names = [None; super::MAX_LETTERS];
    let mut unused = 0..;
    let rename = |&letter: &u8| {
        let name = &mut names[usize::from(letter)];
        *name = name.or_else(|| unused.next());
        *name
    };
    word.iter().rev().filter_map(rename).collect()
}
