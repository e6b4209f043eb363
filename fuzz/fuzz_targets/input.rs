//! The readers against a naive twin on any bytes, and on records written in every equivalent form.

#![no_main]

use closed_substrings_fuzz::checks::targets;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| targets::input(bytes));
