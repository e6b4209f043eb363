//! Questions about closed substrings that the MRC entries, or the borders alone, answer.
//!
//! The free functions are the methods of [`Engine`](crate::Engine) under an observer.

mod borders;
pub mod distinct;
pub mod draw;
pub mod explain;
pub mod longest;
pub mod oc;
