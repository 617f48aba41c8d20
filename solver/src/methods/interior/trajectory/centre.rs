//! The analytic centre: the feasible point that minimises `-sum log s`.
//!
//! With no objective, the central path stands still at that point. So these are Newton steps towards `s z = mu` for
//! one fixed `mu`. If the feasible set is unbounded or has no interior, the slacks or the multipliers grow for ever.

use super::units::Units;
use super::{StepReport, curve};
use crate::base::memory;
use crate::linalg::vector;
use crate::methods::interior::point::Point;
use crate::methods::interior::{Core, Measures, Step};

/// The share of the way to the boundary that a step may go.
const REACH: f64 = 0.9;
/// Newton's method converges quadratically, so a full step this small, relative to each slack, leaves the centre.
const CONVERGED: f64 = 1e-6;
/// Growth of the iterate, and a count of steps, beyond which there is taken to be no centre.
const DIVERGED: f64 = 1e9;
const MOST_STEPS: usize = 100;

pub struct Centre {
    units: Units,
    target: f64,
    first_size: f64,
    direction: [Point; 1],
    products: Vec<f64>,
    steps: usize,
    /// The largest relative change of a slack or a multiplier in the last direction.
    change: f64,
}

fn size(point: &Point) -> f64 {
    vector::largest(&point.x).max(vector::largest(&point.z)).max(1.0)
}

impl Centre {
    pub fn new(core: &Core) -> Self {
        let pairs = core.point.s.len();
        Self {
            units: Units::of(&core.form),
            target: core.measures.mu,
            first_size: size(&core.point),
            direction: [Point::zero(&core.form, pairs)],
            products: memory::zeros(pairs),
            steps: 0,
            change: f64::INFINITY,
        }
    }

    pub fn step(&mut self, core: &mut Core) -> Step {
        // The gap never closes here, and must not excuse inexact solves.
        let closed = Measures { complementarity: 0.0, dual_objective: core.measures.primal_objective, ..core.measures };
        if !core.newton.factorise(&core.form, &core.point, &closed) {
            return Step::default();
        }
        let target = self.target;
        vector::set(&mut self.products, [&core.point.s, &core.point.z], move |[s, z]| target - s * z);
        core.solve(1.0, &self.products, &mut self.direction[0]);
        let (point, [direction]) = (&mut core.point, &self.direction);
        let inputs = [&point.s[..], &direction.s, &point.z, &direction.z];
        self.change = vector::max(inputs, |[s, ds, z, dz]| (ds / s).abs().max((dz / z).abs()));
        let primal = REACH * curve::boundary(&point.s, &self.direction, |term| &term.s, REACH.recip());
        let dual = REACH * curve::boundary(&point.z, &self.direction, |term| &term.z, REACH.recip());
        point.add(primal, dual, direction);
        self.steps += 1;
        Step { primal, dual, sigma: 1.0 }
    }

    pub fn is_reached(&self) -> bool {
        self.change <= CONVERGED
    }

    pub fn is_out_of_reach(&self, core: &Core) -> bool {
        !core.measures.is_finite() || self.steps >= MOST_STEPS || size(&core.point) > DIVERGED * self.first_size
    }

    pub fn report(&self, core: &Core) -> StepReport {
        let (measures, target) = (self.units.measures(core), self.target * self.units.product);
        StepReport { measures, target, order: 1, ..StepReport::default() }
    }
}
