//! `closed explain`.

mod diagram;

use std::ops::{Range, RangeInclusive};

use closed_substrings::internals::input::Letters;
use closed_substrings::{Explanation, MAX_LENGTH};

use crate::failure::{Failure, Result};
use crate::options::number_range;
use crate::output::Destination;
use crate::source::Input;
use crate::table::Positions;
use crate::table::escape::readable;
use crate::word::Letter;

/// Why a word, or a range of it, is closed or open, and maximal or not
///
/// It shows the longest border and its occurrences under the word, and then the same with a letter
/// added on each side. The text is for people, and its wording may change.
#[derive(clap::Args)]
#[command(after_help = "Example:\n  closed explain --text mississippi --range 2..5")]
pub struct Explain {
    /// The substring to explain in each record [default: all of it]
    #[arg(long, value_name = "START..END", value_parser = number_range)]
    range: Option<RangeInclusive<usize>>,
    #[command(flatten)]
    input: Input,
    #[command(flatten)]
    positions: Positions,
    #[command(flatten)]
    destination: Destination,
}

impl Explain {
    pub fn run(&self) -> Result<()> {
        let first = usize::from(!self.positions.zero_based);
        let range = match &self.range {
            None => None,
            Some(range) if *range.start() >= first => Some(range.start() - first..*range.end()),
            Some(_) => {
                let cause = "positions count from 1; change --range, or pass --zero-based";
                return Err(Failure::new(cause));
            }
        };
        let records = self.input.records(MAX_LENGTH)?;
        let mut output = self.destination.open(&self.input.origins())?;
        for (index, item) in records.enumerate() {
            let (origin, record) = item?;
            let range = range.clone().unwrap_or(0..record.letters.length());
            let text = match &record.letters {
                Letters::Bytes(word) => Telling { word, first }.all(range),
                Letters::Chars(word) => Telling { word, first }.all(range),
            };
            let text = text.map_err(|failure| failure.at(origin.place(&record)))?;
            let gap = if index == 0 { "" } else { "\n" };
            output.write(format!("{gap}{}: {text}", readable(&record.name)).as_bytes())?;
        }
        output.finish()
    }
}

/// A word, and the number that its first position has for the user.
struct Telling<'a, T> {
    word: &'a [T],
    first: usize,
}

impl<T: Letter> Telling<'_, T> {
    fn all(&self, range: Range<usize>) -> Result<String> {
        let it = Explanation::new(self.word, range.clone())?;
        if range.is_empty() {
            return Ok("the empty word is not counted as closed.\n".into());
        }
        let verdict = match (it.is_closed(), it.is_maximal()) {
            (false, _) => "open",
            (true, false) => "closed, but not maximal",
            (true, true) => "closed and maximal",
        };
        let mut text = format!("{} is {verdict}.\n", self.span(&range)) + &self.reason(&it);
        if it.is_closed() {
            let Range { start, end } = range;
            let left = start.checked_sub(1).map(|before| before..end);
            let right = (end < self.word.len()).then(|| start..end + 1);
            text += &self.side("left", "begins", left)?;
            text += &self.side("right", "ends", right)?;
        }
        Ok(text)
    }

    fn side(&self, side: &str, verb: &str, wider: Option<Range<usize>>) -> Result<String> {
        let Some(wider) = wider else {
            return Ok(format!("\nIt is {side}-maximal, as it {verb} the word.\n"));
        };
        let (span, it) = (self.span(&wider), Explanation::new(self.word, wider)?);
        let verdict = if it.is_closed() {
            format!("\nIt is not {side}-maximal, as {span} is closed.\n")
        } else {
            format!("\nIt is {side}-maximal, as {span} is open.\n")
        };
        Ok(verdict + &self.reason(&it))
    }

    fn reason(&self, it: &Explanation) -> String {
        let longest = format!("Its longest border has length {}, and occurs", it.border());
        let sentence = match it.occurrences().len() {
            0 if it.is_closed() => "It is a single letter.".into(),
            0 => "It has no border.".into(),
            2 => format!("{longest} exactly twice."),
            count => format!("{longest} {count} times."),
        };
        format!("{sentence}\n\n{}", self.diagram(it))
    }

    fn span(&self, range: &Range<usize>) -> String {
        format!("{}..{}", range.start + self.first, range.end)
    }
}
