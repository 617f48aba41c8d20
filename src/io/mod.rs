//! Text in and out: files, Fortran units and number formats.

pub mod format;
pub mod mps;
pub mod specfile;
#[allow(unsafe_code)]
pub mod units;
