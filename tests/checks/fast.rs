//! The fast engine with its thresholds turned down, so that short words reach every path.

use std::ops::ControlFlow;

use closed_substrings::internals::Tuning;

use super::engines::refused;
use super::{Expected, Verdict};

/// `count`, `mrc` and `batches` under `tuning`.
pub fn all_calls<T: Ord>(tuning: Tuning, word: &[T], expected: &Expected) -> Verdict {
    let calls = || {
        expected.counted(tuning.count(word, &mut ()).map_err(refused)?)?;
        expected.ordered(0, tuning.mrc(word, &mut ()).map_err(refused)?.entries())?;
        let (min_border, mut streamed) = (expected.some_border(), Vec::new());
        let outcome = tuning.batches(word, min_border, &mut (), <[_]>::to_vec, |batch| {
            streamed.extend(batch);
            ControlFlow::Continue(())
        });
        outcome.map_err(refused)?;
        expected.ordered(min_border, streamed)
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
