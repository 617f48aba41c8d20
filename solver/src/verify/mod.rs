//! The verifier, which alone gives a verdict, on the caller's own data. Every tolerance that decides one is in this
//! folder. `docs/internals/verification.md` states the checks.
//!
//! A method offers a [`Candidate`] or a [`Ray`]. The [`Verifier`] grades it, and keeps the best that it has seen.

pub mod absolute;
mod candidate;
mod certificate;
mod doubt;
mod errors;
pub mod exactness;
pub mod near_miss;
mod outcome;
mod prices;
mod standard;
mod verifier;

pub use candidate::{Candidate, Ray, Source};
pub use certificate::Certificate;
pub use errors::{Errors, Workspace};
pub use outcome::{Outcome, Status};
pub use standard::{Grade, NEARLY_OPTIMAL, Review};
pub use verifier::{Standing, Verifier};
