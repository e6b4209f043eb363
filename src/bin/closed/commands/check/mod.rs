//! `closed check`: our engines against each other, or another program's table against them.

mod against;
mod cells;
mod claims;
mod engines;
mod reason;

use std::path::PathBuf;

use clap::ValueHint;

use crate::failure::{Failure, Result};
use crate::options::Common;
use crate::output::Destination;
use crate::table::Positions;

/// Compare the engines with each other, or judge another program's MRC array
///
/// Exits with 0 if all is right, with 1 at a difference, and with 2 if it cannot read the input or
/// the table.
#[derive(clap::Args)]
#[command(after_help = "Examples:
  closed check genome.fa.gz
  closed check word.txt --against theirs.tsv")]
#[command(mut_arg("engine", |arg| arg.requires("against")))]
#[command(mut_arg("zero_based", |arg| arg.requires("against")))]
pub struct Check {
    /// The table to judge: columns start, length, border and perhaps record, in any order, under a
    /// header; - is standard input
    #[arg(long, value_name = "TABLE", value_hint = ValueHint::FilePath)]
    against: Option<PathBuf>,
    #[command(flatten)]
    common: Common,
    #[command(flatten)]
    destination: Destination,
    #[command(flatten)]
    positions: Positions,
}

impl Check {
    pub fn run(&self) -> Result<()> {
        let mut differs = false;
        let outcome = match &self.against {
            Some(table) => against::judge(self, table, &mut differs),
            None => engines::compare(self, &mut differs),
        };
        match outcome {
            // The verdict stands even if nobody reads why.
            Ok(()) | Err(Failure::ClosedPipe) if differs => Err(Failure::Reported(1)),
            other => other,
        }
    }
}

/// Such as `1 row` or `2 rows`.
fn counted(count: impl Into<u64>, one: &str, many: &str) -> String {
    match count.into() {
        1 => format!("1 {one}"),
        count => format!("{count} {many}"),
    }
}

fn letters(count: usize) -> String {
    counted(count as u64, "letter", "letters")
}
