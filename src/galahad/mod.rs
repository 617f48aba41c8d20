//! GALAHAD's LPB: seven functions in four variants.
//!
//! `exports` turns the caller's pointers and number types into the values that the other modules share between all
//! variants. A solve goes `pattern` and `problem` (the LP), `solve` (the driver, watched by `monitor`), `report`
//! (the inform struct).

mod dump;
mod exports;
mod log;
mod monitor;
mod options;
mod pattern;
mod problem;
mod records;
mod report;
mod solve;
mod specfile;
mod status;
