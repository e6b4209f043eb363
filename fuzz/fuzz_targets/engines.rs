//! Every engine and view against the definitions, on structured words.

#![no_main]

use closed_substrings_fuzz::checks::{recipe::Recipe, targets};

libfuzzer_sys::fuzz_target!(|recipe: Recipe| targets::engines(recipe));
