//! Algorithm 1: the MRC entries of one letter.

use crate::ClosedSubstring;

/// A letter is right-maximal unless the same letter follows it.
pub fn add_singletons<T: Eq>(word: &[T], each: &mut impl FnMut(ClosedSubstring)) {
    for (i, letter) in (0..).zip(word) {
        if word.get(i as usize + 1) != Some(letter) {
            each(ClosedSubstring::spanning(i, i + 1, 0));
        }
    }
}
