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
        if let Ok(bytes) = castaway::cast!(word, &[u8]) {
            let (ranks, alphabet_size) = rank_bytes(bytes);
            let letters = bytes.iter().map(|&byte| ranks[usize::from(byte)]).collect();
            return Self {
                letters,
                alphabet_size,
            };
        }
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

/// The rank of each byte that occurs in `word`, and how many do. A table is far quicker than a tree.
pub fn rank_bytes(word: &[u8]) -> ([u32; 256], usize) {
    let mut ranks = [0; 256];
    for &byte in word {
        ranks[usize::from(byte)] = 1;
    }
    let mut alphabet_size = 0;
    for rank in &mut ranks {
        alphabet_size += std::mem::replace(rank, alphabet_size);
    }
    (ranks, alphabet_size as usize)
}
