//! The files that `extremal --shard` writes and `extremal --merge` reads.
//!
//! Each row names its shard, and says how many rows the shard has. So files may be joined or
//! renamed, and a shard that is missing, cut short or given twice is still noticed.

use std::collections::BTreeMap;
use std::io::{BufRead, BufReader, Read};
use std::str::FromStr;

use closed_substrings::extremal::{self, Row, Search};
use closed_substrings::internals::extremal::{count_mcs, row};

use crate::failure::{Failure, Result};
use crate::source::Origin;
use crate::table::Rows;

pub const COLUMNS: [&str; 8] = [
    "length", "letters", "mcs", "word", "shard", "up_to", "rows", "version",
];

/// It stands for these columns, and for how the words are dealt out to the shards.
const VERSION: usize = 1;

/// Longer than any row.
const LONGEST_LINE: u64 = 256;

/// `I/K`.
#[derive(Clone, Copy)]
pub struct Shard {
    pub number: usize,
    pub count: usize,
}

impl FromStr for Shard {
    type Err = &'static str;

    fn from_str(text: &str) -> std::result::Result<Self, Self::Err> {
        let numbers = text.split_once('/').map(|(i, k)| (i.parse(), k.parse()));
        match numbers {
            Some((Ok(number), Ok(count))) if (1..=count).contains(&number) => {
                Ok(Self { number, count })
            }
            _ => Err("give I/K with I from 1 to K, such as 3/8"),
        }
    }
}

impl Shard {
    pub fn write(self, letters: usize, best: &[Row], rows: &mut Rows) -> Result<()> {
        let name = format!("{}/{}", self.number, self.count);
        let total = best.iter().map(|row| row.words.len()).sum();
        for row in best {
            for word in &row.words {
                let cells = rows.row().number(row.length).number(letters);
                let cells = cells.number(row.mcs).letters(word.as_bytes());
                let cells = cells.letters(name.as_bytes()).number(best.len());
                cells.number(total).number(VERSION).finish()?;
            }
        }
        Ok(())
    }
}

/// What all shards of one search have in common.
#[derive(Clone, Copy, PartialEq)]
struct Job {
    up_to: usize,
    letters: usize,
    shards: usize,
}

/// A row of a shard's file.
struct Line {
    job: Job,
    shard: usize,
    rows: usize,
    word: String,
    mcs: usize,
}

impl FromStr for Line {
    type Err = &'static str;

    fn from_str(text: &str) -> std::result::Result<Self, Self::Err> {
        const FOREIGN: &str = "not a row that extremal --shard writes";
        let cells: Vec<_> = text.split('\t').collect();
        let &[length, letters, mcs, word, shard, up_to, rows, version] = &cells[..] else {
            return Err(FOREIGN);
        };
        let number = |cell: &str| cell.parse::<usize>().map_err(|_| FOREIGN);
        if number(version)? != VERSION {
            return Err("a later release wrote this shard; merge with that release");
        }
        let shard: Shard = shard.parse().map_err(|_| FOREIGN)?;
        let job = Job {
            up_to: number(up_to)?,
            letters: number(letters)?,
            shards: shard.count,
        };
        Search::new(job.up_to, job.letters).map_err(|_| FOREIGN)?;

        let ranks: Vec<u8> = word.bytes().map(|c| c.wrapping_sub(b'a')).collect();
        let is_right = (1..=job.up_to).contains(&word.len())
            && word.len() == number(length)?
            && ranks.iter().all(|&rank| usize::from(rank) < job.letters)
            && count_mcs(&ranks) == number(mcs)?;
        if !is_right {
            return Err("the word does not fit the rest of its row; run the shard again");
        }
        Ok(Self {
            job,
            shard: shard.number,
            rows: number(rows)?,
            word: word.to_owned(),
            mcs: number(mcs)?,
        })
    }
}

/// The number of letters and the rows of the whole search, if `files` hold each shard once.
pub fn merge(files: &[Origin]) -> Result<(usize, Vec<Row>)> {
    let mut lines = Vec::new();
    for &file in files {
        read(file, &mut lines)?;
    }
    let Some(job) = lines.first().map(|line| line.job) else {
        return Err(Failure::new(
            "the files hold no shard; write them with extremal --shard",
        ));
    };

    let mut shards = BTreeMap::<usize, Vec<&Line>>::new();
    for line in &lines {
        shards.entry(line.shard).or_default().push(line);
    }
    let count = job.shards;
    if let Some(first) = (1..=count).find(|number| !shards.contains_key(number)) {
        let missing = count - shards.len();
        return Err(Failure::new(format!(
            "shard {first}/{count} is missing ({missing} missing in all); run it, and merge again"
        )));
    }
    for (number, lines) in &mut shards {
        lines.sort_unstable_by_key(|line| &line.word);
        let fault = if lines.windows(2).any(|pair| pair[0].word == pair[1].word) {
            "is given twice; give each shard once"
        } else if lines.iter().any(|line| line.rows != lines.len()) {
            "is not whole; run it again"
        } else {
            continue;
        };
        return Err(Failure::new(format!("shard {number}/{count} {fault}")));
    }
    let rows = lines.iter().map(|line| row(&line.word, line.mcs));
    Ok((job.letters, extremal::merge(rows)))
}

fn read(file: Origin, lines: &mut Vec<Line>) -> Result<()> {
    let mut reader = BufReader::new(file.open()?);
    let header = COLUMNS.join("\t");
    for number in 1_u64.. {
        let mut bytes = Vec::new();
        let read = (&mut reader)
            .take(LONGEST_LINE)
            .read_until(b'\n', &mut bytes);
        if read.map_err(|error| file.failure(error))? == 0 {
            break;
        }
        let text = String::from_utf8_lossy(&bytes);
        let text = text.trim_start_matches('\u{feff}').trim();
        if text.is_empty() || text == header {
            continue;
        }
        let failure = |cause| file.failure(format_args!("line {number}: {cause}"));
        let line: Line = text.parse().map_err(failure)?;
        if lines.first().is_some_and(|first| first.job != line.job) {
            return Err(failure(
                "its --length, --letters or K differs from the rows before; merge one search at a time",
            ));
        }
        lines.push(line);
    }
    Ok(())
}
