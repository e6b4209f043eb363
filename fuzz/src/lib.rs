//! The checks of `tests/`, built once for all fuzz targets.

#[path = "../../tests/checks/mod.rs"]
pub mod checks;
