//! What only the routines that stand in for other libraries need. [`crate::internal`] lists what they may use.

pub mod activity;
pub mod centre;
pub mod separable;

use crate::api::{Model, Sense, Solution};
use crate::model::Lp;
use crate::verify::Outcome;

/// A minimisation that takes over the arrays of `lp`.
pub fn model_of_lp(lp: Lp) -> Model {
    Model::of(lp, Sense::Minimize)
}

/// The minimisation that stands for a model from [`model_of_lp`], which has not been edited.
pub fn lp(model: &Model) -> &Lp {
    &model.lp
}

/// For an outcome of the model's [`lp`].
pub fn solution_of(model: &Model, outcome: Outcome) -> Solution {
    let seconds = outcome.statistics.total.seconds;
    Solution::of(&model.lp, model.sense(), outcome, seconds)
}
