//! From any ordered letters to small integers.

use std::collections::BTreeMap;

/// The most letters that a word may have: 2³¹ − 1.
pub const MAX_LENGTH: usize = i32::MAX as usize;

/// Stands for "no position" or "no node". No word is long enough to need this value.
pub const NONE: u32 = u32::MAX;

/// A word with each letter replaced by the number of distinct smaller letters in the word.
#[derive(Clone, Debug)]
pub struct Ranked {
    /// The rank of each letter.
    pub letters: Vec<u32>,
    /// How many distinct letters there are.
    pub alphabet_size: usize,
}

impl Ranked {
    /// Ranks the letters in `O(n log σ)` comparisons.
    pub fn new<T: Ord>(word: &[T]) -> Self {
        let mut first_seen = BTreeMap::new();
        let mut letters = Vec::with_capacity(word.len());
        for letter in word {
            let unused = first_seen.len() as u32;
            letters.push(*first_seen.entry(letter).or_insert(unused));
        }
        let mut ranks = vec![0; first_seen.len()];
        for (rank, &number) in (0..).zip(first_seen.values()) {
            ranks[number as usize] = rank;
        }
        for letter in &mut letters {
            *letter = ranks[*letter as usize];
        }
        Self {
            letters,
            alphabet_size: ranks.len(),
        }
    }
}
