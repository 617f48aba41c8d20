//! Whole solves: the course of one in `course`, and the verdicts on planted LPs in `verdicts`.

mod awkward;
mod choice;
mod course;
mod judge;
mod planted;
mod stopping;
mod verdicts;

use super::{Method, PresolveLevel};

const METHODS: [Method; 3] = [Method::PrimalDual, Method::SelfDual, Method::Trajectory];
const LEVELS: [PresolveLevel; 3] = [PresolveLevel::Off, PresolveLevel::Basic, PresolveLevel::Full];
