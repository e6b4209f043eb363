//! The proved Lean programs, asked through `oracle --batch`. The `lean` fuzz target shares this file.

use std::io::{BufRead, BufReader, Write};
use std::path::Path;
use std::process::{Child, ChildStdout, Command, Stdio};
use std::sync::Mutex;

use closed_substrings::Mrc;

use crate::checks::{Expected, Letter, Row, Verdict, check_engines, same};

/// The longest word that a fuzz input becomes.
pub const FUZZ_LENGTH: usize = 1000;

/// One process, which answers with one program's rows in one view.
struct Server {
    process: Child,
    output: BufReader<ChildStdout>,
}

impl Server {
    fn start(path: &Path, engine: &str, view: &str) -> Self {
        let mut process = Command::new(path)
            .args([engine, "--view", view, "--batch"])
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()
            .unwrap_or_else(|error| {
                let path = path.display();
                panic!("cannot run {path}: {error}; build it with `proofs/lake build oracle`")
            });
        let output = BufReader::new(process.stdout.take().unwrap());
        Self { process, output }
    }

    fn ask(&mut self, line: &str) {
        let input = self.process.stdin.as_mut().unwrap();
        let sent = input.write_all(line.as_bytes());
        sent.expect("the oracle has stopped");
    }

    fn rows(&mut self) -> Vec<String> {
        let mut rows = Vec::new();
        for line in (&mut self.output).lines() {
            match line.expect("the oracle's output is unreadable") {
                line if line.is_empty() => return rows,
                line => rows.push(line),
            }
        }
        panic!("the oracle stopped before the end of its answer");
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        let _ = self.process.kill();
        let _ = self.process.wait();
    }
}

/// Algorithms 2 and 3, with Algorithm 4 after the one and Algorithm 5 after the other.
pub struct Oracle(Mutex<[Server; 4]>);

/// The rows that the oracle prints for one word.
pub struct Answer {
    pub mrc: Vec<String>,
    pub compact: Vec<String>,
    pub mcs: Vec<String>,
}

impl Oracle {
    /// Starts the oracle that was built in the checkout at `root`, or panics and says how to build it.
    pub fn start(root: &Path) -> Self {
        let path = root.join("proofs/.lake/build/bin/oracle");
        let jobs = [
            ("avl", "mrc"),
            ("crochemore", "mrc"),
            ("avl", "compact"),
            ("crochemore", "mcs"),
        ];
        let servers = jobs.map(|(engine, view)| Server::start(&path, engine, view));
        Self(Mutex::new(servers))
    }

    /// What both programs say of `word`.
    pub fn answer(&self, word: &[Letter]) -> Result<Answer, String> {
        let line = word.iter().map(|c| format!("{c} ")).collect::<String>() + "\n";
        let mut servers = self.0.lock().expect("the oracle has stopped");
        servers.iter_mut().for_each(|server| server.ask(&line));
        let [mrc, second, compact, mcs] = servers.each_mut().map(Server::rows);
        same("Lean's Algorithm 3 against its Algorithm 2", &second, &mrc)?;
        Ok(Answer { mrc, compact, mcs })
    }

    /// Every Rust engine, and Algorithms 4 and 5 in Rust, agree with the proved programs.
    pub fn check(&self, word: &[Letter]) -> Verdict {
        let answer = self.answer(word)?;
        check_engines(&answer.expected(word))?;

        let mrc = Mrc::new(word).map_err(|error| error.to_string())?;
        let compact = mrc.compact().map(|block| {
            let (start, shortest) = (block.start() + 1, block.shortest());
            format!("{start}\t{shortest}\t{}", block.longest())
        });
        same("compact form", compact, answer.compact)?;
        let mcs = mrc.maximal().map(|u| {
            let numbers = [u.start() + 1, u.end(), u.length(), u.border(), u.period()];
            numbers.map(|n| format!("{n}\t")).concat() + u.kind().name()
        });
        same("MCSs", mcs, answer.mcs)
    }
}

impl Answer {
    /// The entries and the counts that these rows stand for.
    pub fn expected<'a>(&self, word: &'a [Letter]) -> Expected<'a> {
        let entries = numbers(&self.mrc).map(|[i, length, b]| Row::new(i - 1, length, b));
        let maximal = numbers(&self.mcs).map(|[i, _, length, b]| Row::new(i - 1, length, b));
        let maximal: Vec<_> = maximal.collect();
        let closed = numbers(&self.compact).map(|[_, shortest, longest]| longest - shortest + 1);
        Expected::new(word, entries.collect(), &maximal, closed.sum())
    }
}

/// The first `N` columns of each row.
fn numbers<const N: usize>(rows: &[String]) -> impl Iterator<Item = [usize; N]> {
    rows.iter().map(|row| {
        let mut columns = row.split('\t');
        [(); N].map(|()| columns.next().unwrap().parse().unwrap())
    })
}
