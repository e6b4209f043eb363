//! Options about how to compute, which several commands share.

use std::num::NonZeroUsize;
use std::ops::RangeInclusive;

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use closed_substrings::Engine;

use crate::driver::{self, Job};
use crate::failure::{Failure, Result, cause};
use crate::source::{Input, Records};
use crate::table::Table;
use crate::word::Split;

/// Parses one of `choices` by its name, so that `--help` and the completions can list them.
pub fn one_of<T: Copy + Send + Sync + 'static>(
    choices: Vec<(PossibleValue, T)>,
) -> impl TypedValueParser<Value = T> {
    let names = PossibleValuesParser::new(choices.iter().map(|(name, _)| name.clone()));
    names.try_map(move |given| {
        let choice = choices.iter().find(|(name, _)| name.matches(&given, false));
        choice.map(|&(_, value)| value).ok_or("no such value")
    })
}

/// A [`PossibleValue`] with its help, for [`one_of`].
pub fn choice<T>(name: &'static str, value: T, help: &'static str) -> (PossibleValue, T) {
    (PossibleValue::new(name).help(help), value)
}

#[derive(Clone, Copy, clap::Args)]
#[command(next_help_heading = "Computation")]
struct EngineChoice {
    /// The algorithm: naive is the definitions, avl Algorithm 2, crochemore Algorithm 3. All give
    /// the same output
    #[arg(long, default_value = "auto", value_parser = engines())]
    engine: Engine,
}

fn engines() -> impl TypedValueParser<Value = Engine> {
    let engines = [Engine::Auto].iter().chain(Engine::ALL);
    one_of(engines.map(|&e| (e.name().into(), e)).collect())
}

#[derive(Clone, Copy, Default, clap::Args)]
#[command(next_help_heading = "Computation")]
pub struct Threads {
    /// The most threads to use [default: all cores]
    #[arg(short = 'j', long, value_name = "N", allow_negative_numbers = true)]
    #[arg(value_parser = at_least_one)]
    threads: Option<NonZeroUsize>,
}

fn at_least_one(text: &str) -> std::result::Result<NonZeroUsize, &'static str> {
    match text.parse::<NonZeroUsize>() {
        Err(error) if *error.kind() == std::num::IntErrorKind::PosOverflow => Ok(NonZeroUsize::MAX),
        parsed => parsed.map_err(|_| "give a whole number, 1 or more"),
    }
}

impl Threads {
    /// Starts rayon's threads, of which the caller is one. Call it once.
    pub fn start(self) -> Result<()> {
        /// More than this would only cost memory.
        const MOST_PER_CORE: usize = 4;
        const MEMORY_PER_THREAD: usize = 3 << 20;
        let cores = std::thread::available_parallelism().map_or(1, usize::from);
        let asked = self.threads.map_or(cores, usize::from);
        let count = asked.min(MOST_PER_CORE * cores);
        // A thread that gets its stack but not the few pages after it would abort.
        let stacks = MEMORY_PER_THREAD * (count - 1);
        let mut probe = Vec::<u8>::new();
        if !closed_substrings::internals::reserve(&mut probe, stacks) {
            return Err(Failure::new(format!(
                "out of memory: {count} threads need {} MiB to start; allow more, or pass -j 1",
                stacks >> 20
            )));
        }
        drop(std::hint::black_box(probe));
        let pool = rayon::ThreadPoolBuilder::new().num_threads(count);
        pool.use_current_thread().build_global().map_err(|error| {
            let cause = cause(&error);
            Failure::new(format!("cannot start {count} threads: {cause}; pass -j 1"))
        })
    }
}

/// The options of a command that runs an engine on each word.
#[derive(clap::Args)]
pub struct Common {
    #[command(flatten)]
    pub input: Input,
    #[command(flatten)]
    pub split: Split,
    #[command(flatten)]
    choice: EngineChoice,
    #[command(flatten)]
    pub threads: Threads,
}

impl Common {
    pub fn engine(&self) -> Engine {
        self.choice.engine
    }

    /// The records, for a command that goes through them itself.
    pub fn records(&self) -> Result<Records<'_>> {
        let limit = self.split.record_limit(self.engine().max_length());
        self.input.records(limit)
    }

    /// See [`driver::run`].
    pub fn run(&self, job: &impl Job, table: Table) -> Result<()> {
        let limit = self.engine().max_length();
        driver::run(job, &self.input, &self.split, self.threads, limit, table)
    }
}

/// [`Common`] without `--split-at`, for an answer that is not made of its pieces' answers.
#[derive(clap::Args)]
pub struct Unsplit {
    #[command(flatten)]
    input: Input,
    #[command(flatten)]
    choice: EngineChoice,
    #[command(flatten)]
    threads: Threads,
}

impl Unsplit {
    pub fn engine(&self) -> Engine {
        self.choice.engine
    }

    /// See [`driver::run`].
    pub fn run(&self, job: &impl Job, table: Table) -> Result<()> {
        let (split, limit) = (Split::default(), self.engine().max_length());
        driver::run(job, &self.input, &split, self.threads, limit, table)
    }
}

/// Parses `2..5`, or the same as `2..=5` or `2-5`.
pub fn number_range(text: &str) -> std::result::Result<RangeInclusive<usize>, String> {
    let ends = ["..=", "..", "-"]
        .iter()
        .find_map(|mark| text.split_once(mark));
    match ends.map(|(first, last)| (first.parse(), last.parse())) {
        Some((Ok(first), Ok(last))) if first <= last => Ok(first..=last),
        Some((Ok(_), Ok(_))) => Err("put the smaller number first".into()),
        _ => Err("a range is two whole numbers, such as 2..5".into()),
    }
}
