//! All words up to renaming of letters.

use super::Letter;

/// Every word of `length` letters over at most `alphabet_size`, in lexicographic order. Of the words
/// that differ only by renaming it gives the one whose letters first appear as 0, 1, 2, ….
pub fn short_words(length: usize, alphabet_size: usize) -> impl Iterator<Item = Vec<Letter>> {
    std::iter::successors(Some(vec![0; length]), move |word| {
        let can_grow = |&i: &usize| {
            word[i] as usize + 1 < alphabet_size && word[..i].iter().any(|&c| c >= word[i])
        };
        let i = (0..length).rfind(can_grow)?;
        let mut next = word.clone();
        next[i] += 1;
        next[i + 1..].fill(0);
        Some(next)
    })
}
