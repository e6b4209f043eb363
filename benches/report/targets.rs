//! Each engine against the time and memory that it is meant to keep within.

use crate::inputs::{E_COLI, Source};
use crate::measure::{Job, in_turns};
use crate::pages::{BENCHMARKS, Table, grouped, of_runs, rounded};
use crate::{Bench, Result};

/// Words that come near these lengths are Fibonacci 33, Tribonacci 25 and Thue–Morse 22.
const FIVE_MILLION: usize = 5_000_000;
const TEN_MILLION: usize = 10_000_000;
const CHROMOSOME: usize = 250_000_000;

/// The most units, and the most bytes per letter.
type Target = (f64, f64);

fn table(first_column: &str) -> Table {
    let measured = ["letters", "seconds", "units", "bytes per letter"];
    let columns = [&[first_column, "word"], &measured[..], &["target", "met"]];
    Table::new(2, &columns.concat())
}

/// Adds a row for each of `jobs`, which are given by command and engine.
fn measure(
    bench: &Bench,
    table: &mut Table,
    (source, length): (Source, usize),
    jobs: &[(&str, &str)],
    (threads, turns): (usize, usize),
    (most_units, most_bytes): Target,
) -> Result<()> {
    let input = bench.inputs.word(source, length)?;
    let job = |&(command, engine)| Job::new(command, engine, threads, &input.path);
    let jobs: Vec<_> = jobs.iter().map(job).collect();
    let (unit, all) = in_turns(turns, Some(&input.letters), &jobs)?;
    for (job, runs) in jobs.iter().zip(all) {
        let (units, bytes) = (
            runs.over(&unit),
            runs.peak_bytes / input.letters.len() as f64,
        );
        table.row(&[
            format!(
                "`{}`",
                if job.engine == "fast" {
                    job.command
                } else {
                    job.engine
                }
            ),
            source.name(),
            grouped(input.letters.len() as u64),
            rounded(runs.median()),
            rounded(units),
            rounded(bytes),
            format!("{most_units} and {most_bytes}"),
            yes_or_no(units <= most_units && bytes <= most_bytes),
        ]);
    }
    Ok(())
}

pub fn yes_or_no(answer: bool) -> String {
    if answer { "yes" } else { "**no**" }.into()
}

pub fn fast_engine(bench: &Bench) -> Result<()> {
    const PLAIN: Target = (2.0, 24.0);
    const REPETITIVE: Target = (6.0, 24.0);
    let s_aureus = Source::Genome("*S. aureus* COL", "S.Aureus", "COL");
    let h_pylori = Source::Genome("*H. pylori* G27", "H.Pylori", "G27");
    let chromosome = bench.either(CHROMOSOME, CHROMOSOME / 10);
    let rows = [
        ("count", E_COLI, 0, PLAIN),
        ("count", s_aureus, 0, PLAIN),
        ("count", h_pylori, 0, PLAIN),
        ("count", Source::Random(2), TEN_MILLION, PLAIN),
        ("count", Source::Random(4), TEN_MILLION, PLAIN),
        ("count", Source::Random(20), TEN_MILLION, PLAIN),
        ("count", Source::Fibonacci, FIVE_MILLION, REPETITIVE),
        ("count", Source::ThueMorse, FIVE_MILLION, REPETITIVE),
        ("count", Source::Tribonacci, FIVE_MILLION, REPETITIVE),
        ("count", Source::Satellite, FIVE_MILLION, REPETITIVE),
        ("mcs", E_COLI, 0, (6.0, 32.0)),
        ("count", Source::Random(4), chromosome, PLAIN),
    ];
    let (turns, longest_turns) = bench.either((7, 3), (3, 1));
    let mut table = table("command");
    for (command, source, length, target) in rows {
        let turns = if length == chromosome {
            longest_turns
        } else {
            turns
        };
        let jobs = [(command, "fast")];
        measure(
            bench,
            &mut table,
            (source, length),
            &jobs,
            (2, turns),
            target,
        )?;
    }
    let method = format!("{} The last row has {longest_turns}.", of_runs(turns));
    bench.pages.write(BENCHMARKS, "targets", &table, &method)?;
    records(bench, turns)
}

fn records(bench: &Bench, turns: usize) -> Result<()> {
    const MOST: f64 = 1.5;
    let many = bench.inputs.records(1_000_000, 20)?;
    let one = bench.inputs.records(1, 20_000_000)?;
    let columns = [
        "command",
        "a million records, seconds",
        "one record, seconds",
    ];
    let mut table = Table::new(1, &[&columns[..], &["ratio", "target", "met"]].concat());
    for (command, turns) in [("count", turns), ("mcs", turns.min(3))] {
        let jobs = [&many, &one].map(|input| Job {
            compared: false,
            ..Job::new(command, "fast", 2, input)
        });
        let (_, runs) = in_turns(turns, None, &jobs)?;
        let ratio = runs[0].over(&runs[1]);
        table.row(&[
            format!("`{command}`"),
            rounded(runs[0].median()),
            rounded(runs[1].median()),
            rounded(ratio),
            MOST.to_string(),
            yes_or_no(ratio <= MOST),
        ]);
    }
    let method = format!("{} The last row has {}.", of_runs(turns), turns.min(3));
    bench.pages.write(BENCHMARKS, "records", &table, &method)
}

pub fn paper_engines(bench: &Bench) -> Result<()> {
    let turns = bench.either(3, 1);
    let jobs = [("count", "avl"), ("count", "crochemore")];
    let mut table = table("engine");
    for word in [
        (E_COLI, 0),
        (Source::Fibonacci, FIVE_MILLION),
        (Source::Tribonacci, FIVE_MILLION),
    ] {
        measure(bench, &mut table, word, &jobs, (1, turns), (30.0, 64.0))?;
    }
    bench
        .pages
        .write(BENCHMARKS, "paper-engines", &table, &of_runs(turns))
}
