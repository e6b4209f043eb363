//! What is read from an MRC array, against the definitions.

use super::{Case, Row, Verdict, same};

/// Definition 1: the list at each start, from either end, and none past the word.
pub fn lists(case: &Case) -> Verdict {
    let (mrc, n) = (&case.mrc, case.word.len());
    same("word length", [mrc.word_length()], [n])?;
    let lists = case.entries.chunk_by(|a, b| a.start == b.start);
    for (start, list) in lists.chain([&[][..], &[]]).enumerate() {
        let (found, list) = (mrc.at(start), list.iter().copied());
        same("list length", [found.len()], [list.len()])?;
        same("list", found.clone().map(Row::from), list.clone())?;
        same("reversed list", found.rev().map(Row::from), list.rev())?;
    }
    Ok(())
}

/// Algorithm 4: a block for each longest stretch of closed lengths at one start.
pub fn compact(case: &Case) -> Verdict {
    let stretches = case
        .closed
        .chunk_by(|a, b| a.start == b.start && a.length + 1 == b.length);
    same(
        "(start, shortest, longest)",
        (case.mrc.compact()).map(|block| (block.start(), block.shortest(), block.longest())),
        stretches.map(|rows| (rows[0].start, rows[0].length, rows[rows.len() - 1].length)),
    )
}

/// Theorem 4: every closed substring, with its longest border.
pub fn closed_substrings(case: &Case) -> Verdict {
    let found = case.mrc.closed_substrings().map(Row::from);
    same("substring", found, case.closed.iter().copied())
}

/// Algorithm 5: the MCSs, with all that they say of themselves.
pub fn maximal(case: &Case) -> Verdict {
    same(
        "(MCS, kind, range, period)",
        (case.mrc.maximal()).map(|u| (Row::from(u), u.kind(), u.range(), u.period())),
        case.maximal.iter().map(|&u| {
            let range = u.start..u.start + u.length;
            (u, u.kind(), range, u.length - u.border)
        }),
    )
}
