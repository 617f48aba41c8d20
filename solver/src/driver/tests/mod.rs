//! Whole solves: the course of one in `course` and `policy`, and the verdicts on planted LPs in `verdicts`.

mod awkward;
mod choice;
mod course;
mod judge;
mod near_miss;
mod planted;
mod policy;
mod shapes;
mod stopping;
mod verdicts;

use super::solve;
use crate::base::{Formulation, Statistics};
use crate::methods::Observer;
use crate::options::{InteriorOptions, Method, Options, Presolve, Scaling, Stop};
use crate::testing::strict;
use crate::verify::{Outcome, Status};

const METHODS: [Method; 3] = [Method::PrimalDual, Method::SelfDual, Method::Trajectory];
const LEVELS: [Presolve; 3] = [Presolve::No, Presolve::Basic, Presolve::Full];

/// Each method at each level of presolve.
fn routes() -> impl Iterator<Item = Options> {
    let methods = METHODS.into_iter().chain([Method::Simplex, Method::Auto]);
    methods.flat_map(|method| LEVELS.map(|presolve| Options { method, presolve, ..strict() }))
}
