//! The checks of an answer against the data.

mod certificate;
mod doubt;
mod errors;
mod prices;

pub use certificate::Certificate;
pub use errors::Errors;
