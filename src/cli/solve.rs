//! The solve, with its log and an end to it after Ctrl-C.

use super::arguments::Choices;
use super::interrupt;
use crate::host::units;
use crate::nag::handle::{Key, Log, Task};
use solver::internal::driver::{self, Clock};
use solver::internal::{extension, memory};
use solver::{Error, Model, Sense, Solution, Status};
use std::io::{self, Write};

/// Applies the options that are about the model, and gives the options the model's sense.
pub fn reconcile(model: &mut Model, Choices { nag, .. }: &mut Choices) -> Result<(), Error> {
    if nag.is_given(Key::Task) {
        model.set_sense(if nag.task() == Task::Maximise { Sense::Maximize } else { Sense::Minimize });
    } else if model.sense() == Sense::Maximize {
        nag.set_task(Task::Maximise);
    }
    if nag.task() == Task::FeasiblePoint {
        model.set_costs((0..model.columns()).map(|column| (column, 0.0)))?;
        model.set_constant(0.0)?;
    }
    if nag.is_given(Key::InfiniteBoundSize) {
        let infinite = nag.real(Key::InfiniteBoundSize);
        let widened = |(lower, upper): (&[f64], &[f64])| {
            let wide = |bound: f64| if bound >= infinite { f64::INFINITY } else { bound };
            memory::collect((0..lower.len()).map(|k| (k, -wide(-lower[k]), wide(upper[k]))))
        };
        model.set_column_bounds(widened(model.column_bounds()).iter().copied())?;
        model.set_row_bounds(widened(model.row_bounds()).iter().copied())?;
    }
    Ok(())
}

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
