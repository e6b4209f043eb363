//! Suffix and LCP arrays. They hold the `n` non-empty suffixes, and need no sentinel letter.

mod check;
mod lcp;
mod sais;

pub use check::check_arrays;
pub use lcp::lcp_array;
pub use sais::suffix_array;
