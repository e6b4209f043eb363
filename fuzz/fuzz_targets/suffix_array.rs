//! The suffix array, the LCP array and their checker against sorting, on structured words.

#![no_main]

use closed_substrings_fuzz::checks::{recipe::Recipe, targets};

libfuzzer_sys::fuzz_target!(|recipe: Recipe| targets::suffix_array(recipe));
