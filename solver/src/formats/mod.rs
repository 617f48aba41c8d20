//! Models as text.

pub mod mps;
