//! Sequences of unions against sorted vectors: order, balance, cost and ChangeList.

#![no_main]

use closed_substrings_fuzz::checks::{avl::Script, targets};

libfuzzer_sys::fuzz_target!(|script: Script| targets::avl(script));
