//! Working on many items at a time. On long words the paper's engines mostly wait for memory, and
//! a loop whose branches do not depend on what it fetches can wait for many items at once.

/// Enough items to keep the memory busy, and few enough to stay in the first-level cache.
pub const BATCH: usize = 256;

/// [`Vec::retain`], with no branch on the answer.
#[inline]
pub fn keep<T: Copy>(items: &mut Vec<T>, mut wanted: impl FnMut(&T) -> bool) {
    let mut kept = 0;
    for index in 0..items.len() {
        let item = items[index];
        items[kept] = item;
        kept += usize::from(wanted(&item));
    }
    items.truncate(kept);
}

/// Fetches `items[index]`, if there is one, into the cache for a later use.
#[inline]
pub fn fetch<T, U>(items: &[T], index: u32, field: impl Fn(&T) -> U) {
    // Index 0 stands in for one out of range, which spares a branch.
    let index = if (index as usize) < items.len() {
        index
    } else {
        0
    };
    std::hint::black_box(field(&items[index as usize]));
}
