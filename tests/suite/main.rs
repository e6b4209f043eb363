//! The library's tests, a module for each topic. `docs/evidence/testing.md` says what they cover.

#[path = "../checks/mod.rs"]
mod checks;

mod exhaustive;
mod tools;
mod words;
mod extremal;
