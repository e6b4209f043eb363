//! The paper's notions beyond the oracle's, transcribed, and the words that several modules try.

use std::collections::BTreeSet;

use closed_substrings::words::{self, Family};

use crate::checks::{Letter, letters, short_words};

/// The starts of `u` in `w`.
pub fn occurrences(u: &[Letter], w: &[Letter]) -> Vec<usize> {
    (0..=w.len()).filter(|&i| w[i..].starts_with(u)).collect()
}

pub fn least_period(u: &[Letter]) -> usize {
    (1..=u.len()).find(|&p| u.starts_with(&u[p..])).unwrap()
}

/// Every position of `w` lies in an occurrence of `u`.
pub fn covers(u: &[Letter], w: &[Letter]) -> bool {
    let starts = occurrences(u, w);
    (0..w.len()).all(|x| starts.iter().any(|&i| i <= x && x < i + u.len()))
}

/// A stretch in which each letter equals the one `period` later, and that cannot grow with it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Repeat {
    pub start: usize,
    pub period: usize,
    /// How many letters have that twin. If fewer than `period`, they are the arm of `uvu`.
    pub arm: usize,
}

impl Repeat {
    pub fn length(self) -> usize {
        self.period + self.arm
    }

    pub fn letters(self, w: &[Letter]) -> &[Letter] {
        &w[self.start..][..self.length()]
    }

    pub fn arm_letters(self, w: &[Letter]) -> &[Letter] {
        &w[self.start..][..self.arm]
    }

    pub fn is_suffix(self, w: &[Letter]) -> bool {
        self.start + self.length() == w.len()
    }
}

fn maximal_repeats(w: &[Letter]) -> impl Iterator<Item = Repeat> {
    let pairs = (0..w.len()).flat_map(|i| (i + 1..w.len()).map(move |j| (i, j)));
    pairs
        .filter(|&(i, j)| w[i] == w[j] && (i == 0 || w[i - 1] != w[j - 1]))
        .map(|(i, j)| Repeat {
            start: i,
            period: j - i,
            arm: w[i..]
                .iter()
                .zip(&w[j..])
                .take_while(|(a, b)| a == b)
                .count(),
        })
}

/// At least twice their least period, which breaks on both sides.
pub fn runs(w: &[Letter]) -> Vec<Repeat> {
    maximal_repeats(w)
        .filter(|r| r.arm >= r.period && least_period(r.letters(w)) == r.period)
        .collect()
}

/// `uvu` with neither part empty, whose arms cannot both grow.
pub fn maximal_gapped_repeats(w: &[Letter]) -> Vec<Repeat> {
    maximal_repeats(w).filter(|r| r.arm < r.period).collect()
}

/// The maximal gapped repeats whose arm occurs in them exactly twice.
pub fn gapped_mcss(w: &[Letter]) -> Vec<Repeat> {
    let mut repeats = maximal_gapped_repeats(w);
    repeats.retain(|r| occurrences(r.arm_letters(w), r.letters(w)).len() == 2);
    repeats
}

/// The (start, length) of each.
pub fn spans(repeats: &[Repeat]) -> BTreeSet<(usize, usize)> {
    repeats.iter().map(|r| (r.start, r.length())).collect()
}

/// The paper's `f_n`.
pub fn fibonacci(n: usize) -> Vec<Letter> {
    letters(words::fibonacci(n).unwrap())
}

/// The paper's `p_n`: `f_n` less its last two letters.
pub fn central(n: usize) -> Vec<Letter> {
    let word = fibonacci(n);
    word[..word.len() - 2].to_vec()
}

/// Up to renaming, all words of up to 12 letters over two, 8 over three and 6 over any number.
pub fn small_words() -> impl Iterator<Item = Vec<Letter>> {
    let tiers = [(0..=6, 6), (7..=8, 3), (9..=12, 2)].into_iter();
    tiers.flat_map(|(lengths, size)| lengths.flat_map(move |length| short_words(length, size)))
}

/// Words of `length` letters that strain different parts, each with its name.
pub fn families(length: usize) -> Vec<(&'static str, Vec<Letter>)> {
    let prefix = |family: Family| letters(family.prefix(length).unwrap());
    let random = |size| words::random(length, &Vec::from_iter(0..size), 1).unwrap();
    vec![
        ("unary", vec![0; length]),
        ("Fibonacci", prefix(Family::fibonacci())),
        ("Tribonacci", prefix(Family::tribonacci())),
        ("Thue–Morse", prefix(Family::thue_morse())),
        ("de Bruijn", prefix(Family::de_bruijn(b"01").unwrap())),
        ("random over 2 letters", random(2)),
        ("random over 4 letters", random(4)),
        ("random over 1000 letters", random(1000)),
    ]
}
