//! Ending well when the system ends us. This is the command's only `unsafe` code.

#![allow(unsafe_code)]

#[cfg(unix)]
mod allocator;
pub mod cleanup;
