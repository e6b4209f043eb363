//! Definition 1: the MRC array.

use crate::engine::{self, run};
use crate::letters::Ranked;
use crate::{ClosedSubstring, Engine, Error, memory, suffix};

/// The maximal right-closed (MRC) array of a word.
///
/// For each start it lists the closed substrings that are no longer closed with the next letter
/// added, or that end the word. There are `O(n log n)` such entries (Lemma 4), and every other
/// closed substring follows from them. Every [`Engine`] gives an equal array.
///
/// ```
/// use closed_substrings::Mrc;
///
/// let mrc = Mrc::new(b"mississippi")?;
/// let paper_order: Vec<_> = mrc.at(3).rev().map(|r| (r.length(), r.border())).collect();
/// assert_eq!(paper_order, [(5, 2), (3, 1), (1, 0)]);
///
/// // Letters can be anything ordered.
/// let tokens: Vec<_> = "to be or not to be".split(' ').collect();
/// assert_eq!(Mrc::new(&tokens)?.at(0).last().unwrap().border(), 2);
/// # Ok::<(), closed_substrings::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Mrc {
    /// The list at `i` is `pairs[offsets[i]..offsets[i + 1]]`.
    offsets: Vec<usize>,
    /// (length, border).
    pairs: Vec<(u32, u32)>,
    /// The word, ranked, for Algorithm 5.
    pub(crate) letters: Vec<u32>,
}

impl Mrc {
    /// Computes the array with [`Engine::Auto`].
    ///
    /// # Errors
    ///
    /// As [`Engine::mrc`].
    pub fn new<T: Ord>(word: &[T]) -> Result<Self, Error> {
        Engine::Auto.mrc(word)
    }

    /// Computes the array by Algorithm 2 from the caller's suffix and LCP arrays, of any integer
    /// type, after checking them in linear time.
    ///
    /// `suffixes` lists the starts of the non-empty suffixes in ascending order. `lcp[r]` is the
    /// length of the prefix that the suffixes of ranks `r - 1` and `r` share, and `lcp[0]` is 0.
    ///
    /// ```
    /// use closed_substrings::Mrc;
    ///
    /// let mrc = Mrc::from_suffix_array(b"banana", &[5, 3, 1, 0, 4, 2], &[0, 1, 3, 0, 0, 2])?;
    /// assert_eq!(mrc, Mrc::new(b"banana")?);
    /// # Ok::<(), closed_substrings::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::WrongSuffixArray`], [`Error::WrongLcpArray`], or as [`Engine::mrc`].
    pub fn from_suffix_array<T: Ord, I: Copy + TryInto<u32>>(
        word: &[T],
        suffixes: &[I],
        lcp: &[I],
    ) -> Result<Self, Error> {
        run::admit(Engine::Avl, word.len())?;
        let (suffixes, lcp) = suffix::check_arrays(word, suffixes, lcp)?;
        let mut entries = Unsorted::default();
        engine::avl::visit_with(word, suffixes, &lcp, &mut (), &mut |r| entries.push(r));
        entries.into_mrc(word)
    }

    /// The number of letters in the word, and so of lists in the array.
    pub fn word_length(&self) -> usize {
        self.letters.len()
    }

    /// The entries at `start`, shortest first; `.rev()` gives the paper's order. There are none
    /// past the end of the word.
    pub fn at(
        &self,
        start: usize,
    ) -> impl DoubleEndedIterator<Item = ClosedSubstring> + ExactSizeIterator + Clone + '_ {
        let list = match self.offsets.get(start..) {
            Some(&[from, to, ..]) => &self.pairs[from..to],
            _ => &[],
        };
        list.iter().map(move |&(length, border)| ClosedSubstring {
            start: start as u32,
            length,
            border,
        })
    }

    /// Every entry, by start and then by length.
    pub fn entries(&self) -> impl Iterator<Item = ClosedSubstring> + '_ {
        (0..self.word_length()).flat_map(|start| self.at(start))
    }
}

/// Arrays are equal when their entries are, whatever the letters.
impl PartialEq for Mrc {
    fn eq(&self, other: &Self) -> bool {
        self.entries().eq(other.entries())
    }
}

impl Eq for Mrc {}

/// Entries that come by start and then by length, and so go straight into the array.
pub struct InOrder {
    offsets: Vec<usize>,
    pairs: Vec<(u32, u32)>,
    /// As in [`Unsorted`].
    refused: usize,
}

impl InOrder {
    pub fn new(word_length: usize) -> Result<Self, Error> {
        memory::require(array_bytes(word_length, word_length))?;
        Ok(Self {
            offsets: vec![0; word_length + 1],
            pairs: Vec::new(),
            refused: 0,
        })
    }

    pub fn extend(&mut self, entries: &[ClosedSubstring]) {
        if self.refused > 0 || !memory::reserve(&mut self.pairs, entries.len()) {
            self.refused += entries.len();
            return;
        }
        for entry in entries {
            self.pairs.push((entry.length, entry.border));
            // No list is empty, so each end gets set.
            self.offsets[entry.start() + 1] = self.pairs.len();
        }
    }

    pub fn into_mrc<T: Ord>(mut self, word: &[T]) -> Result<Mrc, Error> {
        self.pairs.shrink_to_fit();
        if self.refused > 0 || memory::require(4 * word.len() as u64).is_err() {
            let array = array_bytes(word.len(), self.pairs.len() + self.refused);
            let bytes = array + engine::fast::least_memory(word.len());
            return Err(Error::OutOfMemory { bytes });
        }
        Ok(Mrc {
            offsets: self.offsets,
            pairs: self.pairs,
            letters: Ranked::new(word).letters,
        })
    }
}

/// The size of an [`Mrc`].
fn array_bytes(word_length: usize, entries: usize) -> u64 {
    8 * entries as u64 + 12 * word_length as u64
}

/// Entries in the order in which an engine finds them.
#[derive(Default)]
pub struct Unsorted {
    entries: Vec<ClosedSubstring>,
    /// Entries that found no memory. They are counted, so that the error can say what is needed.
    refused: usize,
}

impl Unsorted {
    #[inline]
    pub fn push(&mut self, entry: ClosedSubstring) {
        if self.refused == 0 && memory::reserve(&mut self.entries, 1) {
            self.entries.push(entry);
        } else {
            self.refused += 1;
        }
    }

    /// Sorts the entries into lists, by counting.
    pub fn into_mrc<T: Ord>(mut self, word: &[T]) -> Result<Mrc, Error> {
        self.entries.shrink_to_fit();
        let total = (self.entries.len() + self.refused) as u64;
        let array_bytes = array_bytes(word.len(), total as usize);
        if self.refused > 0 || memory::require(array_bytes).is_err() {
            let bytes = array_bytes + size_of::<ClosedSubstring>() as u64 * total;
            return Err(Error::OutOfMemory { bytes });
        }

        // Each offset begins at the end of its list, and moves down as the list fills.
        let mut offsets = vec![0; word.len() + 1];
        for entry in &self.entries {
            offsets[entry.start()] += 1;
        }
        for i in 1..offsets.len() {
            offsets[i] += offsets[i - 1];
        }
        let mut pairs = vec![(0, 0); self.entries.len()];
        for entry in self.entries {
            offsets[entry.start()] -= 1;
            pairs[offsets[entry.start()]] = (entry.length, entry.border);
        }
        // Algorithm 2 finds a list longest first and Algorithm 3 shortest first, so this sort
        // only reverses it or leaves it.
        for list in offsets.windows(2) {
            pairs[list[0]..list[1]].sort_unstable();
        }
        Ok(Mrc {
            offsets,
            pairs,
            letters: Ranked::new(word).letters,
        })
    }
}
