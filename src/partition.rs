//! Crochemore's classes: the positions of a word, grouped by their next `k` letters, for
//! `k = 1, 2, …` in `O(n log n)` time in all (Lemma 1).
//!
//! The positions are `0..=n`. Two share a class at level `k` when their suffixes, cut to `k`
//! letters, are equal. So `n`, the empty suffix, is alone from the start, and a position that runs
//! off the end leaves its class by the same rule as any other.
//!
//! The classes that one class splits into are a family. All but a largest one are *small*. Two
//! positions of a class part at the next level exactly when the positions after them lie in
//! different classes of one family. Then one of those is small, so it is enough to move the
//! positions just before small classes. A small class has at most half of its family, so a position
//! is in at most `log₂ n + 1` of them.

use crate::batch::{BATCH, fetch, keep};
use crate::letters::{NONE, Ranked};

/// A position's place in its class, which is an ascending, doubly linked list.
#[derive(Clone, Copy)]
struct Link {
    class: u32,
    previous: u32,
    next: u32,
}

#[derive(Clone, Copy)]
struct Class {
    size: u32,
    last: u32,
    /// While one small class is used: the class that takes in the positions leaving this one.
    child: u32,
    /// While small classes are chosen: the largest of this class's family so far, if not itself.
    largest: u32,
}

const EMPTY: Class = Class {
    size: 0,
    last: NONE,
    child: NONE,
    largest: NONE,
};

/// The classes of one level.
pub struct Partition {
    level: u32,
    links: Vec<Link>,
    classes: Vec<Class>,
    /// Classes that lost every position, to be used again.
    unused: Vec<u32>,
    /// The positions of the small classes, class after class, each ascending.
    small: Vec<u32>,
    /// The number of positions in each small class.
    small_sizes: Vec<u32>,
    /// The (parent, child) pairs of the refinement under way.
    splits: Vec<(u32, u32)>,
    /// For each small class not yet copied: its last position, and the end of its room in `small`.
    walks: Vec<(u32, u32)>,
    steps: u64,
}

impl Partition {
    /// Level 1: a class for each letter and one for the end, all of them small.
    pub fn new(word: &Ranked) -> Self {
        let end = word.alphabet_size as u32;
        let unlinked = Link {
            class: NONE,
            previous: NONE,
            next: NONE,
        };
        let mut partition = Self {
            level: 1,
            links: vec![unlinked; word.letters.len() + 1],
            classes: vec![EMPTY; word.alphabet_size + 1],
            unused: Vec::new(),
            small: Vec::new(),
            small_sizes: Vec::new(),
            splits: Vec::new(),
            walks: Vec::new(),
            steps: 0,
        };
        for (position, &letter) in (0..).zip(word.letters.iter().chain([&end])) {
            partition.append(position, letter);
        }
        for class in 0..=end {
            partition.mark_small(class);
        }
        partition.copy_small_classes();
        partition
    }

    /// The number of letters by which positions are grouped.
    pub fn level(&self) -> u32 {
        self.level
    }

    /// False once a level has split nothing. Every position is then alone.
    pub fn has_small_classes(&self) -> bool {
        !self.small.is_empty()
    }

    /// The positions that the next refinement moves: those just before a small class.
    pub fn leaving(&self) -> impl Iterator<Item = u32> + '_ {
        self.small.iter().filter_map(|after| after.checked_sub(1))
    }

    /// The position paired with each of its neighbours in its class, the earlier of a pair first.
    /// A missing neighbour is `u32::MAX`.
    #[inline]
    pub fn pairs_beside(&self, position: u32) -> [(u32, u32); 2] {
        let link = self.links[position as usize];
        [(link.previous, position), (position, link.next)]
    }

    /// The nearest earlier position of the same class.
    #[inline]
    pub fn previous(&self, position: u32) -> Option<u32> {
        Some(self.links[position as usize].previous).filter(|&p| p != NONE)
    }

    /// The nearest later position of the same class.
    #[inline]
    pub fn next(&self, position: u32) -> Option<u32> {
        Some(self.links[position as usize].next).filter(|&p| p != NONE)
    }

    /// The small classes, each ascending.
    pub fn small_classes(&self) -> impl Iterator<Item = &[u32]> {
        cut(&self.small, &self.small_sizes)
    }

    /// Every class, ascending, in the order of their first positions. It takes `O(n)` time.
    pub fn classes(&self) -> Vec<Vec<u32>> {
        (0..self.links.len() as u32)
            .filter(|&position| self.previous(position).is_none())
            .map(|first| std::iter::successors(Some(first), |&p| self.next(p)).collect())
            .collect()
    }

    /// The number of classes, which grows to `n + 1`.
    pub fn class_count(&self) -> usize {
        self.classes.len() - self.unused.len()
    }

    /// How many times a position has been put in a class or listed as small.
    pub fn steps(&self) -> u64 {
        self.steps
    }

    /// Goes to the next level, in time linear in the sizes of this level's small classes.
    pub fn refine(&mut self) {
        let small = std::mem::take(&mut self.small);
        let small_sizes = std::mem::take(&mut self.small_sizes);
        let mut ahead = Lookahead {
            batches: small.chunks(BATCH),
            fetched: 0,
        };
        for class in cut(&small, &small_sizes) {
            self.split_by(class, &mut ahead);
        }
        // The lists' memory serves again.
        (self.small, self.small_sizes) = (small, small_sizes);
        self.choose_small_classes();
        self.level += 1;
    }

    /// Moves the positions just before `small_class` from each class to a new child of it.
    fn split_by(&mut self, small_class: &[u32], ahead: &mut Lookahead) {
        let earlier_splits = self.splits.len();
        for after in small_class {
            ahead.step(self);
            let Some(position) = after.checked_sub(1) else {
                continue;
            };
            let parent = self.links[position as usize].class;
            let Class {
                size, mut child, ..
            } = self.classes[parent as usize];
            if child == NONE {
                if size == 1 {
                    continue; // It is alone already, and none will join it.
                }
                child = self.new_class();
                self.classes[parent as usize].child = child;
                self.splits.push((parent, child));
            }
            self.remove(position);
            self.append(position, child);
        }
        for &(parent, _) in &self.splits[earlier_splits..] {
            self.classes[parent as usize].child = NONE;
        }
    }

    /// Each child meets the largest class of its family so far, and the smaller of them is small.
    fn choose_small_classes(&mut self) {
        self.small.clear();
        self.small_sizes.clear();
        for split in 0..self.splits.len() {
            let (parent, child) = self.splits[split];
            let rival = match self.classes[parent as usize].largest {
                NONE => parent,
                largest => largest,
            };
            if self.classes[child as usize].size > self.classes[rival as usize].size {
                self.classes[parent as usize].largest = child;
                self.mark_small(rival);
            } else {
                self.mark_small(child);
            }
        }
        for (parent, _) in self.splits.drain(..) {
            self.classes[parent as usize].largest = NONE;
        }
        self.copy_small_classes();
    }

    /// Makes room for the class in the small list. An empty class is put by instead.
    fn mark_small(&mut self, class: u32) {
        let Class { size, last, .. } = self.classes[class as usize];
        if size == 0 {
            self.unused.push(class);
            return;
        }
        self.small.resize(self.small.len() + size as usize, NONE);
        self.small_sizes.push(size);
        self.walks.push((last, self.small.len() as u32));
        self.steps += u64::from(size);
        if self.walks.len() == BATCH {
            self.copy_small_classes();
        }
    }

    /// Copies the marked classes to the small list, since the next refinement will change the
    /// links. They are walked in step, because each alone would wait for memory at every link.
    fn copy_small_classes(&mut self) {
        while !self.walks.is_empty() {
            for (position, slot) in &mut self.walks {
                *slot -= 1;
                self.small[*slot as usize] = *position;
                *position = self.links[*position as usize].previous;
            }
            keep(&mut self.walks, |&(position, _)| position != NONE);
        }
    }

    fn new_class(&mut self) -> u32 {
        self.unused.pop().unwrap_or_else(|| {
            self.classes.push(EMPTY);
            self.classes.len() as u32 - 1
        })
    }

    fn remove(&mut self, position: u32) {
        let link = self.links[position as usize];
        let class = &mut self.classes[link.class as usize];
        class.size -= 1;
        if link.previous != NONE {
            self.links[link.previous as usize].next = link.next;
        }
        if link.next == NONE {
            class.last = link.previous;
        } else {
            self.links[link.next as usize].previous = link.previous;
        }
    }

    /// Puts `position` in `class`, whose positions must all be smaller.
    fn append(&mut self, position: u32, class: u32) {
        let target = &mut self.classes[class as usize];
        let previous = std::mem::replace(&mut target.last, position);
        target.size += 1;
        if previous != NONE {
            self.links[previous as usize].next = position;
        }
        self.links[position as usize] = Link {
            class,
            previous,
            next: NONE,
        };
        self.steps += 1;
    }
}

/// Fetches what the next moves will touch, a batch at a time. It changes nothing but the speed.
struct Lookahead<'a> {
    batches: std::slice::Chunks<'a, u32>,
    /// How many of the coming moves are served.
    fetched: usize,
}

impl Lookahead<'_> {
    #[inline]
    fn step(&mut self, partition: &Partition) {
        let Partition { links, classes, .. } = partition;
        if self.fetched == 0 {
            let batch = self.batches.next().unwrap_or_default();
            self.fetched = batch.len();
            for after in batch {
                fetch(links, after.saturating_sub(1), |link| link.class);
            }
            for after in batch {
                let link = links[after.saturating_sub(1) as usize];
                fetch(classes, link.class, |class| class.size);
                fetch(links, link.previous, |link| link.next);
                fetch(links, link.next, |link| link.previous);
            }
        }
        self.fetched -= 1;
    }
}

/// Cuts `positions` into consecutive pieces of the given sizes.
fn cut<'a>(mut positions: &'a [u32], sizes: &'a [u32]) -> impl Iterator<Item = &'a [u32]> {
    sizes
        .iter()
        .map_while(move |&size| positions.split_off(..size as usize))
}
