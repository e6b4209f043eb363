//! Algorithms 1 to 4 as the paper prints them, 1-based and on plain vectors, for `errata.rs`.
//!
//! Each has all its repairs, unless it is told to go without one.

use std::collections::BTreeSet;

use crate::checks::Letter;
use crate::checks::partition::naive_classes;
use crate::checks::suffix::naive_arrays;

/// The lists of (length, border) for the positions from 1; index 0 is unused.
pub type Lists = Vec<Vec<(usize, usize)>>;

/// A way to read the paper that gives a wrong answer.
#[derive(Clone, Copy, PartialEq)]
pub enum Slip {
    IndexFromZero,
    UndefinedNextIsNoChange,
    JoinedChangeLists,
    TreeDroppedOnEmptyStack,
    EndTestedAtN,
    EndIsNoClass,
    InsertAtOtherEnd,
}

fn insert(list: &mut Vec<(usize, usize)>, entry: (usize, usize), append: bool) {
    list.insert(if append { list.len() } else { 0 }, entry);
}

fn algorithm_1(w: &[Letter], mrc: &mut Lists, append: bool) {
    for i in (1..=w.len()).filter(|&i| i == w.len() || w[i - 1] != w[i]) {
        insert(&mut mrc[i], (1, 0), append);
    }
}

type Set = BTreeSet<usize>;

fn next(set: &Set, x: usize) -> Option<usize> {
    set.range(x + 1..).next().copied()
}

/// Equation 5, with the union.
fn change_list(parts: &[Set], slip: Option<Slip>) -> (Set, Vec<(usize, usize)>) {
    if let (Some(Slip::JoinedChangeLists), [earlier @ .., _, _, _]) = (slip, parts) {
        let (earlier, last) = parts.split_at(earlier.len() + 2);
        let (so_far, listed) = change_list(earlier, slip);
        let (united, more) = change_list(&[so_far, last[0].clone()], slip);
        return (united, [listed, more].concat());
    }
    let united: Set = parts.iter().flatten().copied().collect();
    let mut pairs = Vec::new();
    for part in parts {
        for &x in part {
            let (old, new) = (next(part, x), next(&united, x));
            if old != new && (old.is_some() || slip != Some(Slip::UndefinedNextIsNoChange)) {
                pairs.extend(new.map(|y| (x, y)));
            }
        }
    }
    (united, pairs)
}

/// `None` if it reads outside an array or from an empty stack.
pub fn algorithm_2(w: &[Letter], slip: Option<Slip>) -> Option<Lists> {
    let (suffixes, lcps) = naive_arrays(w);
    let sa = |i: usize| Some(*suffixes.get(i.checked_sub(1)?)? as usize + 1);
    let lcp = |i: usize| Some(*lcps.get(i.checked_sub(1)?)? as usize);
    let append = slip != Some(Slip::InsertAtOtherEnd);

    let mut i = usize::from(slip != Some(Slip::IndexFromZero));
    let end = i + w.len();
    let mut mrc = vec![Vec::new(); w.len() + 1];
    let mut stack: Vec<(Set, usize)> = Vec::new();
    while !stack.is_empty() || i < end {
        while i < end && (stack.is_empty() || lcp(i)? >= stack.last()?.1) {
            stack.push((Set::from([sa(i)?]), lcp(i)?));
            i += 1;
        }
        let lcp_max = stack.last()?.1;
        let mut parts = Vec::new();
        while let Some((set, _)) = stack.pop_if(|top| top.1 == lcp_max) {
            parts.insert(0, set);
        }
        if lcp_max != 0 {
            let (set, previous_lcp) = stack.pop()?;
            parts.insert(0, set);
            let (united, pairs) = change_list(&parts, slip);
            for (x, y) in pairs {
                insert(&mut mrc[x], (y + lcp_max - x, lcp_max), append);
            }
            if !stack.is_empty() || slip != Some(Slip::TreeDroppedOnEmptyStack) {
                stack.push((united, previous_lcp));
            }
        }
    }
    algorithm_1(w, &mut mrc, append);
    Some(mrc)
}

/// The classes of level `k`. With `with_end`, a position that has run off the end is a class too.
pub fn classes(w: &[Letter], k: usize, with_end: bool) -> Vec<Set> {
    let classes = naive_classes(w, k).into_iter();
    classes
        .filter(|class| with_end || class[0] as usize + k <= w.len())
        .map(|class| class.iter().map(|&i| i as usize + 1).collect())
        .collect()
}

/// All classes of level 1; later, all but a largest of each family.
fn small_classes(w: &[Letter], k: usize, with_end: bool) -> Vec<Set> {
    let mut small = classes(w, k, with_end);
    if k > 1 {
        for parent in classes(w, k - 1, with_end) {
            let family = (0..small.len()).filter(|&c| small[c].is_subset(&parent));
            if let Some(largest) = family.min_by_key(|&c| parent.len() - small[c].len()) {
                small.remove(largest);
            }
        }
    }
    small
}

/// The lists, and each (level, position) at which `T` was set.
pub fn algorithm_3(w: &[Letter], slip: Option<Slip>) -> (Lists, BTreeSet<(usize, usize)>) {
    let n = w.len();
    let append = slip == Some(Slip::InsertAtOtherEnd);
    let with_end = slip != Some(Slip::EndIsNoClass);
    let end = n + usize::from(slip != Some(Slip::EndTestedAtN));

    let mut mrc = vec![Vec::new(); n + 1];
    algorithm_1(w, &mut mrc, append);
    let mut t = BTreeSet::new();
    for k in 1.. {
        let small = small_classes(w, k, with_end);
        if small.is_empty() {
            break;
        }
        let mut classes = classes(w, k, with_end);
        for leaving in small.iter().flatten().map(|after| after - 1) {
            let Some(class) = classes.iter_mut().find(|class| class.contains(&leaving)) else {
                continue;
            };
            let before = class.range(..leaving).next_back().map(|&i| (i, leaving));
            let after = next(class, leaving).map(|j| (leaving, j));
            for (i, j) in before.into_iter().chain(after) {
                let is_maximal = j + k == end || (j + k < end && w[i + k - 1] != w[j + k - 1]);
                if t.insert((k, i)) && is_maximal {
                    insert(&mut mrc[i], (j + k - i, k), append);
                }
            }
            class.remove(&leaving);
        }
    }
    (mrc, t)
}

/// The triples `(i, |p|, |r|)`, from lists that it takes to be shortest first.
pub fn algorithm_4(mrc: &Lists) -> Vec<(usize, usize, usize)> {
    let mut compact = Vec::new();
    for (i, list) in mrc.iter().enumerate() {
        for (j, &(r, b)) in list.iter().enumerate() {
            let p = if j == 0 { 1 } else { r - b + list[j - 1].1 + 1 };
            compact.push((i, p, r));
        }
    }
    compact
}
