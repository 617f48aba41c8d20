//! The solve, with its log and an end to it after Ctrl-C.

use super::arguments::Choices;
use super::interrupt;
use crate::host::units;
use crate::nag::handle::{Key, Log};
use solver::internal::driver::{self, Clock};
use solver::internal::extension;
use solver::{Error, Model, Sense, Solution, Status};
use std::io::{self, Write};

pub fn solve(model: &mut Model, Choices { options, nag }: &Choices) -> Result<Solution, Error> {
    let (maximise, watch) = (model.sense() == Sense::Maximize, interrupt::Watch::start());
    extension::solve(model, options, |lp, warm, settings| {
        let mut settings = nag.refine(settings);
        settings.deadline = settings.deadline.or_when(watch.flag());
        if settings.clock == Clock::Off {
            settings.clock = Clock::Wall;
        }
        let mut log = Log::new(nag, lp, maximise, settings.method);
        let outcome = match warm.basis(lp) {
            Some(_) => driver::resolve(lp, warm, &settings, &mut log),
            None => crate::mpi::solve(lp, &settings, &mut log),
        };
        log.summary(&outcome);
        if nag.integer(Key::PrintFile) == units::STANDARD_OUTPUT && nag.integer(Key::PrintLevel) > 0 {
            let _ = writeln!(io::stdout());
        }
        outcome
    })
}

/// There is none if the LP has no optimum.
pub fn objective(solution: &Solution) -> Option<f64> {
    let has_none = matches!(solution.status(), Status::Infeasible | Status::Unbounded | Status::InfeasibleOrUnbounded);
    (!has_none).then(|| solution.objective())
}
