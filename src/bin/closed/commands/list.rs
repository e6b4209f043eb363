//! `closed list`.

use closed_substrings::internals::blocks;

use crate::driver::Job;
use crate::entries::{Selection, write_rows};
use crate::failure::Result;
use crate::options::Common;
use crate::table::{Positions, Rows, TableOptions};
use crate::word::{Letter, Word};

/// Every closed substring, a row each
///
/// Columns: record, start, end, length, border. A word of n letters can have n(n+1)/2 rows; count
/// says how many there are, and compact holds them all in O(n log n).
#[derive(clap::Args)]
#[command(after_help = "Example:\n  closed list --text abaab --substring")]
pub struct List {
    #[command(flatten)]
    common: Common,
    #[command(flatten)]
    selection: Selection,
    #[command(flatten)]
    table: TableOptions<true>,
    #[command(flatten)]
    positions: Positions,
}

impl List {
    pub fn run(&self) -> Result<()> {
        let columns = ["record", "start", "end", "length", "border"];
        let table = self.table.table(&self.selection.columns(&columns));
        self.common.run(self, table.with(self.positions))
    }
}

impl Job for List {
    fn word<T: Letter>(&self, word: Word<T>, rows: &mut Rows) -> Result<()> {
        let (engine, selection) = (self.common.engine(), self.selection);
        write_rows(engine, word, selection.min_border, rows, |batch, rows| {
            for (entry, block) in batch.iter().zip(blocks(batch.iter().copied())) {
                // A block has one period, so each filter is a least length, and no row is made to
                // be dropped. Where the entry before it was left out for its short border, the
                // block seems to begin at length 1, and the bound on the border corrects that.
                let (start, period) = (entry.start(), entry.period());
                let shortest = block.shortest().max(selection.min_length);
                for length in shortest.max(period + selection.min_border)..entry.length() + 1 {
                    let bed = rows.is_bed();
                    let row = rows.row().record(word).start(start).end(start + length);
                    let row = if bed {
                        row.bed_name("closed", length - period)
                    } else {
                        row.number(length).number(length - period)
                    };
                    selection.finish(row, word, start, length)?;
                }
            }
            Ok(())
        })
    }
}
