//! The inner parts, for the command, tests, fuzz targets and benchmarks.
//!
//! Nothing here is promised: any of it may change in any release.

pub use crate::avl::{Forest, Node, Set, Tree};
pub use crate::compact::blocks;
pub use crate::engine::avl::StackItem;
pub use crate::engine::fast::Tuning;
pub use crate::engine::run;
pub use crate::letters::Ranked;
pub use crate::maximal::is_left_maximal;
pub use crate::memory::{available_under, is_asking, reserve};
pub use crate::observer::Observer;
pub use crate::partition::Partition;
pub use crate::suffix::{check_arrays, lcp_array, suffix_array};
pub use crate::tools::{distinct, draw, longest, oc};

/// The oracle.
pub mod naive {
    pub use crate::naive::*;
}

/// The search for extremal words.
pub mod extremal {
    pub use crate::extremal::inner::*;
}

/// The readers.
#[cfg(feature = "input")]
pub mod input {
    pub use crate::input::*;
}
