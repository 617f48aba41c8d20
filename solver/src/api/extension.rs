//! What the other interfaces of this workspace need of a [`Model`] beyond its public methods.

use super::{Error, Model, Options, Sense, Solution};
use crate::driver::{Clock, Outcome, Progress, Settings, WarmStart};
use crate::model::Lp;

/// A minimisation that takes over the arrays of `lp`.
pub fn model_of_lp(lp: Lp) -> Model {
    Model::of(lp, Sense::Minimize)
}

/// The minimisation that stands for `model`.
pub fn lp(model: &mut Model) -> &Lp {
    model.merge_pending();
    &model.lp
}

/// [`Model::solve`] with `run` in the driver's place: it may adjust the settings, watch the solve and spread it over
/// other processes. Lack of memory unwinds.
pub fn solve(
    model: &mut Model,
    options: &Options,
    run: impl FnOnce(&Lp, &mut WarmStart, Settings) -> Outcome,
) -> Result<Solution, Error> {
    let (settings, start) = (options.settings()?, Clock::Wall.now());
    model.merge_pending();
    let outcome = model.run(settings, run);
    let mut solution = Solution::of(&model.lp, model.sense, outcome);
    solution.seconds = Clock::Wall.now() - start;
    Ok(solution)
}

/// The counts and times of every phase of a solve.
pub fn statistics(solution: &Solution) -> &Progress {
    &solution.progress
}
