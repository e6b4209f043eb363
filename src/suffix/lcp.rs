//! The LCP array in linear time (Kasai et al., in the form of Kärkkäinen, Manzini and Puglisi).

use crate::letters::NONE;

/// For each rank, the letters that its suffix shares with that of the rank before; 0 for the first.
///
/// In text order the value falls by at most 1 a step, so each comparison resumes where the last
/// one stopped, less a letter, and at most `2n` comparisons succeed.
pub fn lcp_array<T: Eq>(word: &[T], suffixes: &[u32]) -> Vec<u32> {
    // Each slot first holds the suffix just before its own in the order, and then their LCP.
    let mut by_position = vec![NONE; word.len()];
    for pair in suffixes.windows(2) {
        by_position[pair[1] as usize] = pair[0];
    }
    let mut shared = 0;
    for (i, slot) in by_position.iter_mut().enumerate() {
        // The smallest suffix has none before it, and `shared` is 0 when its turn comes.
        if *slot != NONE {
            let (ours, theirs) = (&word[i + shared..], &word[*slot as usize + shared..]);
            shared += ours.iter().zip(theirs).take_while(|(a, b)| a == b).count();
        }
        *slot = shared as u32;
        shared = shared.saturating_sub(1);
    }
    suffixes.iter().map(|&i| by_position[i as usize]).collect()
}
