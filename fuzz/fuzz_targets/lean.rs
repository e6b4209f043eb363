//! Every engine against the proved Lean programs, on structured words. It needs the oracle that
//! `proofs/lake build oracle` leaves.

#![no_main]

#[path = "../../tests/lean/oracle.rs"]
mod oracle;

use std::path::Path;
use std::sync::LazyLock;

use closed_substrings_fuzz::checks::{self, recipe::Recipe};

use oracle::{FUZZ_LENGTH, Oracle};

static ORACLE: LazyLock<Oracle> =
    LazyLock::new(|| Oracle::start(&Path::new(env!("CARGO_MANIFEST_DIR")).join("..")));

libfuzzer_sys::fuzz_target!(
    // Before any input, so that a missing oracle is not taken for a fault in some word.
    init: LazyLock::force(&ORACLE),
    |recipe: Recipe| checks::verify(&recipe.word(FUZZ_LENGTH), |word| ORACLE.check(word))
);
