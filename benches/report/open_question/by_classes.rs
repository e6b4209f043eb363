//! Algorithm 3 in parallel. Within a level, each class is split by one thread, independently of the
//! others. A parallel sort first brings together the positions that leave each class.

use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

use rayon::prelude::*;

use super::Found;

const NONE: u32 = u32::MAX;

/// A level with fewer moves is not worth waking a thread for.
const PARALLEL_MOVES: usize = 2048;

/// A number that one thread at a time writes, with a join in between.
struct Shared(AtomicU32);

impl Shared {
    fn new(value: u32) -> Self {
        Self(AtomicU32::new(value))
    }

    fn get(&self) -> u32 {
        self.0.load(Relaxed)
    }

    fn set(&self, value: u32) {
        self.0.store(value, Relaxed);
    }
}

/// A position's place in its class, which is an ascending, doubly linked list.
struct Link {
    class: Shared,
    previous: Shared,
    next: Shared,
}

/// Class `c` owns the numbers `c..c + size` and names its children from them, so that threads need
/// no common counter.
struct Class {
    size: Shared,
    last: Shared,
}

/// A position that leaves the class `from`, because the next one is in the small class `by`.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Move {
    from: u32,
    by: u32,
    position: u32,
}

/// What splitting some classes gives. The moves of the next level do not yet know their `from`.
#[derive(Default)]
struct Outcome {
    found: Found,
    moves: Vec<Move>,
}

impl Outcome {
    fn add_small(&mut self, class: u32, positions: impl Iterator<Item = u32>) {
        let before = positions.filter_map(|position| position.checked_sub(1));
        self.moves.extend(before.map(|position| Move {
            from: NONE,
            by: class,
            position,
        }));
    }
}

struct Classes<'a> {
    word: &'a [u8],
    links: Vec<Link>,
    classes: Vec<Class>,
}

pub fn find(word: &[u8]) -> Found {
    // At level 0 the positions `0..=n` are one class, and each leaves it by its own letter.
    let n = word.len() as u32;
    let link = |i: u32| Link {
        class: Shared::new(0),
        previous: Shared::new(i.wrapping_sub(1)),
        next: Shared::new(if i < n { i + 1 } else { NONE }),
    };
    let class = |_| Class {
        size: Shared::new(n + 1),
        last: Shared::new(n),
    };
    let classes = Classes {
        word,
        links: (0..=n).into_par_iter().map(link).collect(),
        classes: (0..=n).into_par_iter().map(class).collect(),
    };
    let by_letter = |(position, &letter)| Move {
        from: NONE,
        by: u32::from(letter),
        position,
    };
    let mut moves: Vec<_> = (0..).zip(word).map(by_letter).collect();
    let mut found = Found::default();
    while !moves.is_empty() {
        let outcome = classes.refine(&mut moves);
        (found, moves) = (found + outcome.found, outcome.moves);
    }
    found
}

impl Classes<'_> {
    fn link(&self, position: u32) -> Option<&Link> {
        self.links.get(position as usize)
    }

    fn class_of(&self, position: u32) -> Option<u32> {
        self.link(position).map(|link| link.class.get())
    }

    fn refine(&self, moves: &mut [Move]) -> Outcome {
        let look_up = |one: &mut Move| one.from = self.links[one.position as usize].class.get();
        let same_class = |a: &Move, b: &Move| a.from == b.from;
        let split = |outcome, moves: &[Move]| self.split(moves, outcome);
        if moves.len() < PARALLEL_MOVES {
            moves.iter_mut().for_each(look_up);
            moves.sort_unstable();
            return moves.chunk_by(same_class).fold(Outcome::default(), split);
        }
        moves.par_iter_mut().for_each(look_up);
        moves.par_sort_unstable();
        let outcomes = moves.par_chunk_by(same_class).fold(Outcome::default, split);
        let outcomes: Vec<_> = outcomes.collect();
        Outcome {
            found: outcomes.iter().map(|outcome| outcome.found).sum(),
            moves: outcomes
                .par_iter()
                .flat_map(|outcome| &outcome.moves)
                .copied()
                .collect(),
        }
    }

    /// Makes the `moves` out of one class, and notes its entries and its family's small classes.
    fn split(&self, mut moves: &[Move], mut outcome: Outcome) -> Outcome {
        let parent = moves[0].from;
        let Class { size, last } = &self.classes[parent as usize];
        if moves.len() == size.get() as usize {
            // If all would leave, the last group may as well stay.
            let by = moves[moves.len() - 1].by;
            moves = &moves[..moves.partition_point(|one| one.by < by)];
        }
        let groups = || moves.chunk_by(|a, b| a.by == b.by);
        for group in groups() {
            size.set(size.get() - group.len() as u32);
            for one in group {
                self.links[one.position as usize]
                    .class
                    .set(parent + size.get());
            }
        }
        for &Move { position, .. } in moves {
            let link = &self.links[position as usize];
            let (previous, next) = (link.previous.get(), link.next.get());
            // A pair of which both leave is noted from its first position.
            if self.class_of(previous) == Some(parent) {
                outcome.found.note(self.word, previous, position);
            }
            if self
                .class_of(next)
                .is_some_and(|class| class != link.class.get())
            {
                outcome.found.note(self.word, position, next);
            }
        }

        let largest = groups().max_by_key(|group| group.len());
        let largest = largest.filter(|group| group.len() > size.get() as usize);
        for group in groups() {
            let child = self.relink(group, last);
            if largest.is_none_or(|largest| largest[0].by != group[0].by) {
                outcome.add_small(child, group.iter().map(|one| one.position));
            }
        }
        if largest.is_some() {
            let earlier = |&position: &u32| Some(self.link(position)?.previous.get());
            let staying = std::iter::successors(Some(last.get()), earlier);
            outcome.add_small(parent, staying.take(size.get() as usize));
        }
        outcome
    }

    /// Takes a group out of the list that ends at `last`, into that of its class, which it returns.
    fn relink(&self, group: &[Move], last: &Shared) -> u32 {
        let mut newest = NONE;
        for &Move { position, .. } in group {
            let link = &self.links[position as usize];
            let (previous, next) = (link.previous.get(), link.next.get());
            self.link(previous).inspect(|link| link.next.set(next));
            self.link(next)
                .map_or(last, |link| &link.previous)
                .set(previous);
            self.link(newest).inspect(|link| link.next.set(position));
            link.previous.set(newest);
            link.next.set(NONE);
            newest = position;
        }
        let child = self.links[newest as usize].class.get();
        self.classes[child as usize].size.set(group.len() as u32);
        self.classes[child as usize].last.set(newest);
        child
    }
}
