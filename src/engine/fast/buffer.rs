//! Collecting some of many items without a branch on which, since none could be predicted.

use crate::ClosedSubstring;

/// The entries of a batch.
#[derive(Clone, Default)]
pub struct Buffer {
    room: Vec<ClosedSubstring>,
    filled: usize,
}

impl Buffer {
    pub fn clear(&mut self) {
        self.filled = 0;
    }

    pub fn entries(&self) -> &[ClosedSubstring] {
        &self.room[..self.filled]
    }

    /// Writes every candidate, and moves past those marked to be kept.
    #[inline]
    pub fn extend(&mut self, candidates: impl ExactSizeIterator<Item = (ClosedSubstring, bool)>) {
        let needed = self.filled + candidates.len();
        if self.room.len() < needed {
            self.room
                .resize(2 * needed, ClosedSubstring::spanning(0, 1, 0));
        }
        let (room, mut filled) = (&mut self.room[..], self.filled);
        for (entry, keep) in candidates {
            room[filled] = entry;
            filled += usize::from(keep);
        }
        self.filled = filled;
    }
}
