//! The C boundary. These layers check and translate arguments, and do no numerical work.

mod float_environment;
mod galahad;
pub mod guard;
mod handles;
pub mod nag;
