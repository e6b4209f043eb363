//! Algorithm 3: the MRC array from Crochemore's refinement.
//!
//! Neighbours in a class of level `k` are consecutive occurrences of a word of `k` letters. They
//! span an MRC entry exactly when the next level separates them, and then at least one of the two
//! leaves the class. So it is enough to look beside the positions that leave (Theorem 3).

use super::singletons::add_singletons;
use crate::ClosedSubstring;
use crate::batch::{BATCH, keep};
use crate::letters::{NONE, Ranked};
use crate::observer::Observer;
use crate::partition::Partition;

/// Visits the entries by rising border.
pub fn visit<T: Ord>(
    word: &[T],
    observer: &mut impl Observer,
    each: &mut impl FnMut(ClosedSubstring),
) {
    add_singletons(word, each);
    let mut partition = Partition::new(&Ranked::new(word));
    // The paper's T: the last level at which a start had an entry. Both ends of a pair may leave.
    let mut reported_at_level = vec![0; word.len()];
    let mut pairs = Vec::new();
    while partition.has_small_classes() {
        observer.level(&partition);
        let k = partition.level();
        // Past the end of the word there is no letter, which differs from every letter.
        let letter_after = |position: u32| word.get((position + k) as usize);
        let mut leaving = partition.leaving().peekable();
        while leaving.peek().is_some() {
            for position in leaving.by_ref().take(BATCH) {
                pairs.extend(partition.pairs_beside(position));
            }
            keep(&mut pairs, |&(x, y)| x != NONE && y != NONE);
            keep(&mut pairs, |&(x, y)| letter_after(x) != letter_after(y));
            keep(&mut pairs, |&(x, _)| {
                std::mem::replace(&mut reported_at_level[x as usize], k) != k
            });
            for (x, y) in pairs.drain(..) {
                each(ClosedSubstring::spanning(x, y, k));
            }
        }
        drop(leaving);
        partition.refine();
        observer.progress(partition.class_count(), word.len() + 1);
    }
    observer.steps(partition.steps());
}
