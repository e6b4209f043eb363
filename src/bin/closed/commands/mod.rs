//! The commands, a file each. The doc of a command's struct is its help.

mod check;
mod compact;
mod count;
mod extremal;
mod list;
mod manual;
mod mcs;
mod mrc;
mod trace;

use crate::failure::Result;

#[derive(clap::Subcommand)]
pub enum Command {
    Mrc(mrc::Mrc),
    Compact(compact::Compact),
    Mcs(mcs::Mcs),
    List(list::List),
    Count(count::Count),
    Extremal(extremal::Extremal),
    Trace(trace::Trace),
    Check(check::Check),
    Completions(manual::Completions),
    Man(manual::Man),
}

impl Command {
    pub fn run(&self) -> Result<()> {
        match self {
            Self::Mrc(command) => command.run(),
            Self::Compact(command) => command.run(),
            Self::Mcs(command) => command.run(),
            Self::List(command) => command.run(),
            Self::Count(command) => command.run(),
            Self::Extremal(command) => command.run(),
            Self::Trace(command) => command.run(),
            Self::Check(command) => command.run(),
            Self::Completions(command) => command.run(),
            Self::Man(command) => command.run(),
        }
    }
}
