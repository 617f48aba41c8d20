//! The suite's C symbols. `fl` and `cl` are two spellings of the calls in `routines`.

mod cl;
mod fl;
mod rays;
mod routines;
