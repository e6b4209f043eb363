//! Crochemore's classes at each level against their definition, on structured words.

#![no_main]

use closed_substrings_fuzz::checks::{recipe::Recipe, targets};

libfuzzer_sys::fuzz_target!(|recipe: Recipe| targets::partition(recipe));
