//! The fast engine with its thresholds turned down, so that short words reach every path.

use std::ops::ControlFlow;

use closed_substrings::ClosedSubstring;
use closed_substrings::internals::Tuning;
use closed_substrings::internals::run::Wanted;

use super::engines::refused;
use super::{Expected, Row, Verdict, same};

fn streamed<T: Ord>(
    tuning: Tuning,
    word: &[T],
    min_border: usize,
    only_maximal: bool,
) -> Result<Vec<ClosedSubstring>, String> {
    let wanted = Wanted {
        min_border,
        only_maximal,
    };
    let mut entries = Vec::new();
    let outcome = tuning.batches(word, wanted, &mut (), <[_]>::to_vec, |batch| {
        entries.extend(batch);
        ControlFlow::Continue(())
    });
    outcome.map(|()| entries).map_err(refused)
}

/// `count`, `mrc` and `batches` under `tuning`.
pub fn all_calls<T: Ord>(tuning: Tuning, word: &[T], expected: &Expected) -> Verdict {
    let calls = || {
        expected.counted(tuning.count(word, &mut ()).map_err(refused)?)?;
        expected.ordered(0, tuning.mrc(word, &mut ()).map_err(refused)?.entries())?;
        let min_border = expected.some_border();
        expected.ordered(min_border, streamed(tuning, word, min_border, false)?)?;

        // The shallow MCSs are found by other code than the stored ones, so the filter varies.
        let min_border = min_border % 3;
        let is_mcs = |row: &&Row| {
            let before = |start: usize| word[..start].last();
            let second = row.start + row.length - row.border;
            row.border >= min_border && before(row.start) != before(second)
        };
        let found = streamed(tuning, word, min_border, true)?
            .into_iter()
            .map(Row::from);
        same(
            "MCSs",
            found,
            expected.entries.iter().filter(is_mcs).copied(),
        )
    };
    calls().map_err(|why| format!("{why}, under {tuning:?}"))
}

/// The word chooses the thresholds, so many words try many of them and a failure repeats.
pub fn turned_down(expected: &Expected) -> Verdict {
    let mix = |seed: u64, &letter| seed.wrapping_mul(1_000_003) ^ u64::from(letter);
    let seed = expected.word.iter().fold(1, mix);
    all_calls(Tuning::turned_down(seed), expected.word, expected)
}

/// Bytes are ranked by code of their own.
pub fn as_bytes(expected: &Expected) -> Verdict {
    let bytes = expected.word.iter().map(|&letter| u8::try_from(letter));
    let Ok(bytes) = bytes.collect::<Result<Vec<u8>, _>>() else {
        return Ok(());
    };
    let mut tuning = Tuning::DEFAULT;
    // Half of the short words go the way of the long ones, with the real thresholds.
    if expected.entries.len() % 2 == 1 {
        tuning.short_length = 0;
    }
    all_calls(tuning, &bytes, expected)
}
