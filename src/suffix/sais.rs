//! The suffix array in linear time, by induced sorting (SA-IS; Nong, Zhang and Chan).
//!
//! A suffix is of type S if it is smaller than the next one, else of type L. The empty suffix is
//! the smallest of all, so the last letter is L. An S suffix just after an L suffix is leftmost-S
//! (LMS). The order of the LMS suffixes gives that of all others in two scans, and comes itself
//! from the suffix array of a word at most half as long.

use crate::letters::{NONE, Ranked};

/// The starts of the suffixes, in ascending order of the suffixes.
pub fn suffix_array(word: &Ranked) -> Vec<u32> {
    if word.letters.is_empty() {
        return Vec::new();
    }
    let sorter = Sorter::new(word);
    let lms: Vec<u32> = (0..word.letters.len() as u32)
        .filter(|&i| sorter.is_lms(i as usize))
        .collect();

    let reduced = sorter.name_lms_substrings(&lms);
    let mut sorted_lms = if reduced.alphabet_size < lms.len() {
        suffix_array(&reduced)
    } else {
        inverse(&reduced.letters) // The names are distinct, so they decide the order alone.
    };
    for index in &mut sorted_lms {
        *index = lms[*index as usize];
    }
    sorter.induce(&sorted_lms)
}

fn inverse(permutation: &[u32]) -> Vec<u32> {
    let mut inverse = vec![0; permutation.len()];
    for (index, &value) in (0..).zip(permutation) {
        inverse[value as usize] = index;
    }
    inverse
}

struct Sorter<'a> {
    letters: &'a [u32],
    is_s: Vec<bool>,
    /// The suffixes that begin with the letter `c` have the ranks `buckets[c]..buckets[c + 1]`.
    buckets: Vec<u32>,
}

impl<'a> Sorter<'a> {
    fn new(word: &'a Ranked) -> Self {
        let letters = &word.letters[..];
        let mut is_s = vec![false; letters.len()];
        for i in (0..letters.len() - 1).rev() {
            is_s[i] = if letters[i] == letters[i + 1] {
                is_s[i + 1]
            } else {
                letters[i] < letters[i + 1]
            };
        }
        let mut buckets = vec![0; word.alphabet_size + 1];
        for &letter in letters {
            buckets[letter as usize + 1] += 1;
        }
        for letter in 1..buckets.len() {
            buckets[letter] += buckets[letter - 1];
        }
        Self {
            letters,
            is_s,
            buckets,
        }
    }

    fn is_lms(&self, i: usize) -> bool {
        i > 0 && self.is_s[i] && !self.is_s[i - 1]
    }

    /// Sorts all suffixes, given the LMS suffixes in order. Given them in any order, it still sorts
    /// the LMS substrings: the stretches from one LMS position to the next, both included.
    fn induce(&self, lms: &[u32]) -> Vec<u32> {
        let n = self.letters.len();
        let letter = |i: u32| self.letters[i as usize] as usize;
        let mut suffixes = vec![NONE; n];

        let mut tails = self.buckets[1..].to_vec();
        for &i in lms.iter().rev() {
            tails[letter(i)] -= 1;
            suffixes[tails[letter(i)] as usize] = i;
        }

        // An L suffix is larger than the next one, so a rising scan has met that one already. The
        // scan begins with the empty suffix, which has no slot.
        let mut heads = self.buckets.clone();
        for slot in 0..=n {
            let next = slot.checked_sub(1).map_or(n as u32, |rank| suffixes[rank]);
            if next != NONE && next > 0 && !self.is_s[next as usize - 1] {
                let head = &mut heads[letter(next - 1)];
                suffixes[*head as usize] = next - 1;
                *head += 1;
            }
        }

        // A falling scan places the S suffixes likewise, over the LMS suffixes placed at first.
        tails.copy_from_slice(&self.buckets[1..]);
        for rank in (0..n).rev() {
            let next = suffixes[rank];
            if next > 0 && self.is_s[next as usize - 1] {
                let tail = &mut tails[letter(next - 1)];
                *tail -= 1;
                suffixes[*tail as usize] = next - 1;
            }
        }
        suffixes
    }

    /// The reduced word: the rank of each LMS substring, in text order.
    fn name_lms_substrings(&self, lms: &[u32]) -> Ranked {
        // No two LMS positions are neighbours, so half of a position is a slot of its own.
        let mut names = vec![0; self.letters.len().div_ceil(2)];
        let mut alphabet_size = 0;
        let mut previous = None;
        let sorted = self.induce(lms).into_iter().map(|i| i as usize);
        for i in sorted.filter(|&i| self.is_lms(i)) {
            let substring = self.lms_substring(i);
            if substring.is_none() || substring != previous {
                alphabet_size += 1;
            }
            names[i / 2] = alphabet_size as u32 - 1;
            previous = substring;
        }
        Ranked {
            letters: lms.iter().map(|&i| names[i as usize / 2]).collect(),
            alphabet_size,
        }
    }

    /// The LMS substring at `i`, or `None` for the last: it runs off the end, and equals no other.
    fn lms_substring(&self, i: usize) -> Option<&[u32]> {
        let end = (i + 1..self.letters.len()).find(|&j| self.is_lms(j))?;
        Some(&self.letters[i..=end])
    }
}
