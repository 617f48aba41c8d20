//! What every layer may use: choices of method, progress reports, clocks, memory and threads.

mod choices;
mod clock;
pub mod memory;
pub mod parallel;
#[allow(unsafe_code)]
pub mod platform;
mod progress;
pub mod trajectory;

pub use choices::*;
pub use clock::{Clock, Deadline};
pub use progress::*;
