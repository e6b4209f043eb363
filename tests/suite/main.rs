//! The library's tests, a module for each topic. `docs/evidence/testing.md` says what they cover.

#[path = "../checks/mod.rs"]
mod checks;

mod exhaustive;
mod extremal;
mod tools;
mod words;
