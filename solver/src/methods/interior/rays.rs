//! Reads rays off a diverging iterate.
//!
//! Without an optimum, the iterate is a bounded part plus a growing multiple of a ray. Dropping its small entries
//! removes the bounded part outside the ray's support; the checks on the LP decide whether what is left is a proof.
//!
//! A Farkas certificate has `A'y + E'z = 0`, `z >= 0` and `b'y + h'z > 0`. An unbounded ray has `A dx = 0`, `E dx >= 0`
//! and `c'dx < 0`.

use super::{Path, Rule};
use crate::methods::rays;
use crate::model::Lp;

/// Rays are tried once weak duality fails by this many times the other terms of their equations.
const DOMINANCE: f64 = 1e4;

impl Path<'_> {
    /// Row multipliers of `lp` that may prove it infeasible.
    pub fn infeasibility_rays(&self, lp: &Lp) -> impl Iterator<Item = Vec<f64>> {
        let measures = &self.core.measures;
        let gap = measures.dual_objective - measures.primal_objective.max(0.0);
        let is_hidden = gap < DOMINANCE * (measures.dual_size + measures.dual_residual);
        let rays =
            (!is_hidden).then(|| cleaned(&self.core.point.y, self.direction().map(|direction| &direction.y[..])));
        rays.into_iter().flatten().map(|y| rays::farkas(lp, self.core.form.row_multipliers(&y)))
    }

    /// Directions in the columns of `lp` along which the objective may fall for ever.
    pub fn improving_rays(&self, lp: &Lp) -> impl Iterator<Item = Vec<f64>> {
        let measures = &self.core.measures;
        let gap = measures.dual_objective.min(0.0) - measures.primal_objective;
        let is_hidden = gap < DOMINANCE * (measures.primal_size + measures.primal_residual);
        let rays =
            (!is_hidden).then(|| cleaned(&self.core.point.x, self.direction().map(|direction| &direction.x[..])));
        rays.into_iter().flatten().map(|dx| rays::improving(lp, self.core.form.direction(lp, &dx)))
    }

    pub(super) fn direction(&self) -> Option<&super::Point> {
        match &self.rule {
            Rule::PredictorCorrector(rule) => Some(rule.direction()),
            Rule::Trajectory(rule) => Some(rule.direction()),
            Rule::Centre(_) => None,
        }
    }
}

/// The last direction and the iterate, each under every cut.
fn cleaned<'a>(iterate: &'a [f64], direction: Option<&'a [f64]>) -> impl Iterator<Item = Vec<f64>> {
    direction.into_iter().chain([iterate]).flat_map(rays::cleaned)
}
