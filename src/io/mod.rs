//! Text in and out: files, Fortran units and number formats.

pub mod format;
#[allow(unsafe_code)]
pub mod units;
