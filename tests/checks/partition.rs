//! Crochemore's classes at every level, against grouping the positions by their next letters.

use std::collections::{BTreeMap, BTreeSet};

use closed_substrings::internals::{Partition, Ranked};

use super::{Letter, Verdict, ensure, same};

/// The naive twin: the positions `0..=n`, grouped by their suffixes cut to `level` letters. The
/// classes are ascending, and in the order of their first positions.
pub fn naive_classes(word: &[Letter], level: usize) -> Vec<Vec<u32>> {
    let mut classes = BTreeMap::<_, Vec<u32>>::new();
    for i in 0..=word.len() {
        classes
            .entry(cut(word, i, level))
            .or_default()
            .push(i as u32);
    }
    let mut classes: Vec<_> = classes.into_values().collect();
    classes.sort();
    classes
}

fn cut(word: &[Letter], start: usize, level: usize) -> &[Letter] {
    &word[start..word.len().min(start + level)]
}

/// Each level has the right classes and the right small ones, and the last leaves all alone.
pub fn check(word: &[Letter]) -> Verdict {
    let mut partition = Partition::new(&Ranked::new(word));
    let mut times_small = vec![0; word.len() + 1];
    for level in 1.. {
        same("level", [partition.level() as usize], [level])?;
        check_level(word, &partition).map_err(|why| format!("level {level}: {why}"))?;
        if !partition.has_small_classes() {
            break;
        }
        for &position in partition.small_classes().flatten() {
            times_small[position as usize] += 1;
        }
        partition.refine();
    }
    same(
        "classes at the end",
        [partition.class_count()],
        [word.len() + 1],
    )?;
    let most = (word.len() + 1).ilog2() + 1;
    ensure(times_small.iter().all(|&times| times <= most), || {
        format!("a position is small more than {most} times: {times_small:?}")
    })
}

fn check_level(word: &[Letter], partition: &Partition) -> Verdict {
    let level = partition.level() as usize;
    let classes = naive_classes(word, level);
    same("classes", &partition.classes(), &classes)?;
    same("class count", [partition.class_count()], [classes.len()])?;
    for class in &classes {
        for (place, &position) in class.iter().enumerate() {
            let expected = (
                class[..place].last().copied(),
                class.get(place + 1).copied(),
            );
            let found = (partition.previous(position), partition.next(position));
            same("neighbours", [(position, found)], [(position, expected)])?;
        }
    }

    let small: BTreeSet<&[u32]> = partition.small_classes().collect();
    let known = classes.iter().filter(|class| small.contains(&class[..]));
    same(
        "small classes",
        [partition.small_classes().count()],
        [known.count()],
    )?;
    same(
        "any small",
        [partition.has_small_classes()],
        [!small.is_empty()],
    )?;
    if level == 1 {
        return same("small classes", [small.len()], [classes.len()]);
    }

    // In each family exactly one class is not small, and none is larger than it.
    let mut families = BTreeMap::<_, Vec<&[u32]>>::new();
    for class in &classes {
        let parent = cut(word, class[0] as usize, level - 1);
        families.entry(parent).or_default().push(class);
    }
    families.values().try_for_each(|family| {
        let large = family.iter().filter(|&class| !small.contains(class));
        let largest = family.iter().map(|class| class.len()).max();
        let verdict = same(
            "size of the class left out",
            large.map(|c| c.len()),
            largest,
        );
        verdict.map_err(|why| format!("family {family:?}: {why}"))
    })
}
