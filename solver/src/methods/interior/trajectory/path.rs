//! What the driver asks of a path that has one of these rules.

use super::Measures;
use crate::methods::interior::{Path, Rule};
use crate::model::{Lp, Solution};

impl Path<'_> {
    /// Whether the iterate is worth a check on the caller's data, if the rule has its own test of that.
    pub fn is_ready(&mut self, tolerance: f64, feasibility_only: bool, crossover: bool) -> Option<bool> {
        let measures = &self.core.measures;
        let gap = measures.relative_gap().max(self.unscaled_gap());
        let errors = [measures.primal_infeasibility(), measures.dual_infeasibility(), gap];
        let errors = if feasibility_only { &errors[..1] } else { &errors };
        match &mut self.rule {
            Rule::PredictorCorrector(_) => None,
            Rule::Trajectory(rule) => Some(rule.is_ready(errors, tolerance, !crossover)),
            Rule::Centre(rule) => Some(rule.is_reached()),
        }
    }

    /// Whether to give up, if the rule has its own test of that.
    pub fn is_hopeless(&self) -> Option<bool> {
        let Rule::Centre(rule) = &self.rule else { return None };
        Some(rule.is_out_of_reach(self.core))
    }

    /// The end of the last trajectory in the variables of `lp`, if it meets the absolute tolerances there.
    pub fn extrapolate(&self, lp: &Lp, soundness: f64) -> Option<Solution> {
        let Rule::Trajectory(rule) = &self.rule else { return None };
        let end = self.core.form.solution(lp, &rule.extrapolate(self.core, soundness)?);
        let mut tests = rule.options.accuracy.0.iter().zip(Measures::of(lp, &end).all());
        tests.all(|(tolerance, measure)| measure <= tolerance.absolute).then_some(end)
    }
}
