//! Timing whole `closed` processes, and libsais, in turns.

use std::path::Path;
use std::process::{Command, Stdio};
use std::time::Instant;

use crate::Result;

/// The first argument of this program when it is only to launch `closed`.
const LAUNCHER: &str = "launch-closed";

/// One call of `closed`.
#[derive(Clone, Copy)]
pub struct Job<'a> {
    pub command: &'a str,
    pub engine: &'a str,
    pub threads: usize,
    pub input: &'a Path,
    /// Whether to keep the output and hold it against that of the other jobs, or discard it.
    pub compared: bool,
}

impl<'a> Job<'a> {
    pub fn new(command: &'a str, engine: &'a str, threads: usize, input: &'a Path) -> Self {
        Self {
            command,
            engine,
            threads,
            input,
            compared: command == "count",
        }
    }
}

/// The runs of one job.
#[derive(Clone, Default)]
pub struct Runs {
    pub seconds: Vec<f64>,
    /// The most memory that was resident in any run.
    pub peak_bytes: f64,
}

impl Runs {
    pub fn median(&self) -> f64 {
        median(self.seconds.clone())
    }

    /// The median of the ratios within each turn, which cancels slow changes in the machine.
    pub fn over(&self, other: &Self) -> f64 {
        let pairs = self.seconds.iter().zip(&other.seconds);
        median(pairs.map(|(ours, theirs)| ours / theirs).collect())
    }
}

fn median(mut values: Vec<f64>) -> f64 {
    values.sort_by(f64::total_cmp);
    values[values.len() / 2]
}

/// The result of `work`, and its seconds.
pub fn timed<R>(work: impl FnOnce() -> R) -> (R, f64) {
    let started = Instant::now();
    (work(), started.elapsed().as_secs_f64())
}

/// Runs libsais on `yardstick`, if given, and then each job, `turns` times over.
pub fn in_turns(turns: usize, yardstick: Option<&[u8]>, jobs: &[Job]) -> Result<(Runs, Vec<Runs>)> {
    let (mut unit, mut all) = (Runs::default(), vec![Runs::default(); jobs.len()]);
    let mut agreed = None;
    for _ in 0..turns {
        unit.seconds.extend(yardstick.map(libsais));
        for (job, runs) in jobs.iter().zip(&mut all) {
            let (output, seconds, bytes) = launch(job)?;
            if job.compared && *agreed.get_or_insert_with(|| output.clone()) != output {
                return Err(format!("{} differs on {}", job.engine, job.input.display()).into());
            }
            runs.seconds.push(seconds);
            runs.peak_bytes = runs.peak_bytes.max(bytes);
        }
    }
    Ok((unit, all))
}

/// One unit: the seconds that libsais takes on one thread for the suffix and LCP arrays.
#[allow(unsafe_code)]
fn libsais(word: &[u8]) -> f64 {
    use libsais_sys::libsais::{libsais, libsais_lcp, libsais_plcp};
    let n = i32::try_from(word.len()).expect("a word is within the library's limit");
    let mut arrays = [(); 3].map(|()| vec![0; word.len()]);
    let [suffixes, by_position, lcp] = arrays.each_mut().map(|array| array.as_mut_ptr());
    // SAFETY: the word and the three distinct arrays have `n` elements, and each call reads only
    // what the calls before it have filled, if they succeeded.
    let (succeeded, seconds) = timed(|| unsafe {
        libsais(word.as_ptr(), suffixes, n, 0, std::ptr::null_mut()) == 0
            && libsais_plcp(word.as_ptr(), suffixes, by_position, n) == 0
            && libsais_lcp(by_position, suffixes, lcp, n) == 0
    });
    assert!(succeeded, "libsais failed");
    seconds
}

/// The output, seconds and peak bytes of a job.
///
/// A child's peak starts from its parent's, and ours is large. So a fresh copy of this program,
/// which is small, launches `closed` and reports on it.
fn launch(job: &Job) -> Result<(Vec<u8>, f64, f64)> {
    let launcher = Command::new(std::env::current_exe()?)
        .args([LAUNCHER, job.command, "--engine", job.engine])
        .args(["-j", &job.threads.to_string()])
        .arg(job.input)
        .stdout(if job.compared {
            Stdio::piped()
        } else {
            Stdio::null()
        })
        .output()?;
    let messages = String::from_utf8_lossy(&launcher.stderr);
    let report = messages
        .lines()
        .last()
        .filter(|_| launcher.status.success());
    let (seconds, bytes) = report
        .and_then(|line| line.split_once(' '))
        .ok_or(messages.trim())?;
    Ok((launcher.stdout, seconds.parse()?, bytes.parse()?))
}

/// `None`, unless this process is the copy that [`launch`] started.
pub fn as_launcher() -> Option<Result<()>> {
    let mut arguments = std::env::args_os().skip(1);
    (arguments.next()? == LAUNCHER).then(|| {
        let mut closed = Command::new(env!("CARGO_BIN_EXE_closed"));
        let (status, seconds) = timed(|| closed.args(arguments).status());
        if !status?.success() {
            return Err(format!("{closed:?} failed").into());
        }
        eprintln!("{seconds} {}", peak_bytes_of_children()?);
        Ok(())
    })
}

#[cfg(unix)]
#[allow(unsafe_code)]
fn peak_bytes_of_children() -> Result<u64> {
    // SAFETY: `rusage` is plain numbers, so zeros are a value, and the call only writes to it.
    let (status, usage) = unsafe {
        let mut usage = std::mem::zeroed();
        (libc::getrusage(libc::RUSAGE_CHILDREN, &mut usage), usage)
    };
    if status != 0 {
        return Err(std::io::Error::last_os_error().into());
    }
    let unit = if cfg!(target_os = "macos") { 1 } else { 1024 };
    Ok(u64::try_from(usage.ru_maxrss)? * unit)
}

#[cfg(not(unix))]
fn peak_bytes_of_children() -> Result<u64> {
    Err("the benchmarks read peak memory on Unix only".into())
}
