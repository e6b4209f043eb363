//! The ways to find the MRC entries of a word. An engine knows nothing of views or other engines.

pub mod avl;
mod crochemore;
pub mod fast;
pub mod run;
mod singletons;

use std::fmt;
use std::ops::ControlFlow;

use crate::{ClosedSubstring, Counts, Error, MAX_LENGTH, Mrc};

/// An algorithm for the MRC array. All give the same answers.
///
/// ```
/// use closed_substrings::Engine;
///
/// assert_eq!(Engine::Avl.mrc(b"abaab")?, Engine::Crochemore.mrc(b"abaab")?);
/// # Ok::<(), closed_substrings::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Engine {
    /// The one that we expect to be quickest. The choice may change between releases.
    #[default]
    Auto,
    /// The definitions, transcribed. It takes at most 500 letters.
    Naive,
    /// Algorithm 2: the suffix and LCP arrays, and unions of AVL trees. `O(n log n)` time.
    Avl,
    /// Algorithm 3: Crochemore's refinement by small classes. `O(n log n)` time.
    Crochemore,
    /// Packed letters, partition and pivots, on the threads of the current [`rayon`] pool.
    /// `O(n log n)` time. It alone gives the entries in order without storing them all.
    Fast,
}

impl Engine {
    /// Every engine that is an algorithm of its own, so not [`Auto`](Self::Auto).
    pub const ALL: &'static [Self] = &[Self::Naive, Self::Avl, Self::Crochemore, Self::Fast];

    /// Its name on the command line, such as `avl`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Auto => "auto",
            Self::Naive => "naive",
            Self::Avl => "avl",
            Self::Crochemore => "crochemore",
            Self::Fast => "fast",
        }
    }

    /// The most letters that it takes.
    pub fn max_length(self) -> usize {
        match self {
            Self::Naive => 500,
            _ => MAX_LENGTH,
        }
    }

    /// Computes and stores the MRC array. The empty word has an empty one.
    ///
    /// # Errors
    ///
    /// [`Error::TooLong`] or [`Error::OutOfMemory`].
    pub fn mrc<T: Ord>(self, word: &[T]) -> Result<Mrc, Error> {
        run::mrc(self, word, &mut ())
    }

    /// Counts the closed substrings, MRC entries and MCSs in `O(n)` space.
    ///
    /// ```
    /// let counts = closed_substrings::Engine::Auto.count(b"mississippi")?;
    /// assert_eq!((counts.closed, counts.mrc, counts.mcs, counts.runs), (24, 17, 11, 4));
    /// # Ok::<(), closed_substrings::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As [`mrc`](Self::mrc).
    pub fn count<T: Ord>(self, word: &[T]) -> Result<Counts, Error> {
        run::count(self, word, &mut ())
    }

    /// Calls `each` once with every MRC entry, in an order of the engine's own, in `O(n)` space.
    ///
    /// ```
    /// let mut longest = 0;
    /// closed_substrings::Engine::Avl.visit(b"banana", |r| longest = r.length().max(longest))?;
    /// assert_eq!(longest, "anana".len());
    /// # Ok::<(), closed_substrings::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As [`mrc`](Self::mrc), before the first call.
    pub fn visit<T: Ord>(
        self,
        word: &[T],
        mut each: impl FnMut(ClosedSubstring),
    ) -> Result<(), Error> {
        run::visit(self, word, &mut (), &mut each)
    }

    /// Calls `each` with the MRC entries whose border has at least `min_border` letters, by start
    /// and then by length, until it breaks. The paper's engines store the array to order it.
    ///
    /// ```
    /// use std::ops::ControlFlow;
    ///
    /// let mut first = None;
    /// closed_substrings::Engine::Auto.visit_in_order(b"mississippi", 2, |entry| {
    ///     first = Some(entry.range());
    ///     ControlFlow::Break(())
    /// })?;
    /// assert_eq!(first, Some(1..8));
    /// # Ok::<(), closed_substrings::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As [`mrc`](Self::mrc), before the first call.
    pub fn visit_in_order<T: Ord>(
        self,
        word: &[T],
        min_border: usize,
        mut each: impl FnMut(ClosedSubstring) -> ControlFlow<()>,
    ) -> Result<(), Error> {
        let deliver = |batch: Vec<_>| batch.into_iter().try_for_each(&mut each);
        run::batches(self, word, min_border, &mut (), <[_]>::to_vec, deliver)
    }
}

impl fmt::Display for Engine {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}
