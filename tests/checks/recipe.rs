//! Structured words. A uniformly random word has only short repeats, so it never reaches deep
//! classes or long borders. A recipe builds a word in steps that make them.

use arbitrary::{Arbitrary, Result, Unstructured};

use super::Letter;

/// One change to the word so far. A place or length beyond the word wraps round, so that every list
/// of steps is a recipe.
#[derive(Clone, Debug)]
pub enum Step {
    /// Appends these letters.
    Append(Vec<Letter>),
    /// Appends the first `length` letters of the standard Sturmian word with this directive
    /// sequence, repeated. All ones give the Fibonacci word.
    Sturmian { directive: Vec<u8>, length: usize },
    /// Appends `count` letters, each larger than all so far: the way to a large alphabet.
    Fresh { count: usize },
    /// Goes on for `extra` letters with the word as period, which makes a fractional power.
    Power { extra: usize },
    /// Replaces each letter by its image, `times` times over.
    Morphism { images: Vec<Vec<Letter>>, times: u8 },
    /// Inserts at `at` a copy of the stretch at `from`: a planted repeat.
    Plant {
        from: usize,
        length: usize,
        at: usize,
    },
    /// Changes one letter, which turns a power into a near-power.
    Change { at: usize, letter: Letter },
    /// Drops a prefix, which leaves a factor.
    Skip { length: usize },
    /// Appends the word reversed.
    Mirror,
}

/// The word that `steps` make, cut to `max_length` after each step.
pub fn build(steps: &[Step], max_length: usize) -> Vec<Letter> {
    let mut word = Vec::new();
    for step in steps {
        step.apply(&mut word, max_length);
        word.truncate(max_length);
    }
    word
}

impl Step {
    fn apply(&self, word: &mut Vec<Letter>, max_length: usize) {
        let n = word.len();
        match *self {
            Self::Append(ref letters) => word.extend(letters),
            Self::Sturmian {
                ref directive,
                length,
            } => word.extend(sturmian(directive, length.min(max_length))),
            Self::Fresh { count } => {
                let first = word.iter().max().map_or(0, |largest| largest + 1);
                word.extend((first..).take(count));
            }
            _ if n == 0 => {}
            Self::Power { extra } => (0..extra).for_each(|i| word.push(word[i])),
            Self::Morphism { ref images, times } => {
                for _ in 0..times {
                    let image = |&c: &Letter| images.get(c as usize).cloned().unwrap_or(vec![c]);
                    *word = word.iter().flat_map(image).take(max_length).collect();
                }
            }
            Self::Plant { from, length, at } => {
                let copy: Vec<_> = word[from % n..].iter().copied().take(length).collect();
                let at = n - at % (n + 1);
                word.splice(at..at, copy);
            }
            Self::Change { at, letter } => word[at % n] = letter,
            Self::Skip { length } => drop(word.drain(..length % n)),
            Self::Mirror => (0..n).rev().for_each(|i| word.push(word[i])),
        }
    }
}

/// `s₋₁ = 1`, `s₀ = 0`, and each next word is the last one `d` times and then the one before.
fn sturmian(directive: &[u8], length: usize) -> Vec<Letter> {
    let (mut before, mut last) = (vec![1], vec![0]);
    let mut directive = directive.iter().cycle();
    while last.len() < length {
        let times = directive.next().map_or(1, |&d| d.max(1));
        let next = [last.repeat(times.into()), before].concat();
        (before, last) = (last, next);
    }
    last.truncate(length);
    last
}

/// The fuzz corpus is stored as the bytes that this reads, so a change here calls for a new corpus.
impl<'a> Arbitrary<'a> for Step {
    fn arbitrary(u: &mut Unstructured<'a>) -> Result<Self> {
        Ok(match u.int_in_range(0..=9)? {
            0 => Self::Append(list(u, 16, |u| u.int_in_range(0..=3))?),
            1 => Self::Append(list(u, 8, |u| u.int_in_range(0..=255))?),
            2 => Self::Sturmian {
                directive: list(u, 6, |u| u.int_in_range(1..=4))?,
                length: size(u)?,
            },
            3 => Self::Fresh { count: size(u)? },
            4 => Self::Power { extra: size(u)? },
            5 => Self::Morphism {
                images: list(u, 4, |u| list(u, 4, |u| u.int_in_range(0..=3)))?,
                times: u.int_in_range(1..=8)?,
            },
            6 => Self::Plant {
                from: size(u)?,
                length: size(u)?,
                at: size(u)?,
            },
            7 => Self::Change {
                at: size(u)?,
                letter: u.int_in_range(0..=3)?,
            },
            8 => Self::Skip { length: size(u)? },
            _ => Self::Mirror,
        })
    }
}

/// Mostly small, now and then up to 4,095.
pub fn size(u: &mut Unstructured) -> Result<usize> {
    match u.arbitrary::<u8>()? {
        byte @ ..240 => Ok(usize::from(byte) % 48),
        byte => Ok(usize::from(byte - 240) * 256 + usize::from(u.arbitrary::<u8>()?)),
    }
}

/// From one item to `most`.
fn list<T>(
    u: &mut Unstructured,
    most: u8,
    item: fn(&mut Unstructured) -> Result<T>,
) -> Result<Vec<T>> {
    (0..u.int_in_range(1..=most)?).map(|_| item(u)).collect()
}
