//! The length of a step along a series.
//!
//! The primal and the dual part each go most of the way to their own boundary. The step is then halved until it stays
//! in the neighbourhood, where no product is far below the average and the products do not outrun the residuals, and
//! lowers the merit function `s'z + weight |r|` enough.

use super::Options;
use super::curve::{self, Curve};
use crate::base::memory;
use crate::linalg::vector;
use crate::methods::interior::Core;
use crate::methods::interior::point::Point;

/// The share of the decrease that the slope promises, which a step must reach.
const SUFFICIENT_DECREASE: f64 = 1e-4;
/// The value that blocks a step keeps a share of itself: this times the share of the products that is left, within
/// the two limits.
const BLOCKING_SHARE: f64 = 0.05;
const LEAST_LEFT: f64 = 1e-8;
const MOST_LEFT: f64 = 0.02;
/// A step that just misses the neighbourhood needs less than halving.
const FIRST_RETREAT: f64 = 0.9;
const MOST_HALVINGS: usize = 30;
/// A relative residual under this is the noise of the linear solves, and no step is judged by it.
const NOISE: f64 = 1e-10;

#[derive(Clone, Copy)]
pub struct Candidate {
    pub primal: f64,
    pub dual: f64,
    pub merit: f64,
    pub halvings: usize,
}

pub struct Search {
    /// The least product over the average, and the least sum of the products over the norm of the residuals.
    pub gammas: [f64; 2],
    /// Makes the residuals count as much as the products at the start, times the caller's weight.
    weight: f64,
    s: Vec<f64>,
    z: Vec<f64>,
}

/// The norms of the primal and the dual residual.
fn residuals(core: &Core) -> (f64, f64) {
    let measures = &core.measures;
    let beyond_noise = |residual: f64, size: f64| if residual > NOISE * size { residual } else { 0.0 };
    (
        beyond_noise(measures.primal_residual, measures.primal_size),
        beyond_noise(measures.dual_residual, measures.dual_size),
    )
}

/// The least product, or a value that is not positive if a factor is not.
fn least_product(s: &[f64], z: &[f64]) -> f64 {
    vector::max([s, z], |[s, z]| if s > 0.0 && z > 0.0 { (s * z).recip() } else { f64::INFINITY }).recip()
}

impl Search {
    /// At the starting point.
    pub fn new(core: &Core, options: &Options) -> Self {
        let Point { s, z, .. } = &core.point;
        let (primal, dual) = residuals(core);
        let balance = if primal + dual > 0.0 { core.measures.complementarity / primal.hypot(dual) } else { 1.0 };
        let spread = (least_product(s, z) / core.measures.mu).min(1.0);
        Self {
            gammas: [options.centrality.min(1.0) * spread, options.pace.min(1.0) * balance],
            weight: options.residual_weight * balance,
            s: memory::zeros(s.len()),
            z: memory::zeros(z.len()),
        }
    }

    /// Sets the trial slacks and multipliers, and returns the sum of their products.
    fn try_steps(&mut self, point: &Point, terms: &[Point], primal: f64, dual: f64) -> f64 {
        curve::evaluate(&mut self.s, &point.s, terms, |term| &term.s, primal);
        curve::evaluate(&mut self.z, &point.z, terms, |term| &term.z, dual);
        vector::dot(&self.s, &self.z)
    }

    /// The step along `terms`, the series of `curve` to some order, if there is one with a merit under `rival`.
    pub fn along(&mut self, core: &Core, curve: &Curve, terms: &[Point], rival: f64) -> Option<Candidate> {
        let (point, products, order) = (&core.point, core.measures.complementarity, terms.len());
        let (primal_residual, dual_residual) = residuals(core);
        let residual = |primal: f64, dual: f64| {
            (primal_residual * curve.residual_left(order, primal))
                .hypot(dual_residual * curve.residual_left(order, dual))
        };
        let longest = curve.longest_step(order);
        let beyond = longest / (1.0 - MOST_LEFT);
        let reach = [
            curve::boundary(&point.s, terms, |term| &term.s, beyond),
            curve::boundary(&point.z, terms, |term| &term.z, beyond),
        ];
        let [primal, dual] = reach.map(|reach| reach.min(longest));
        let full = self.try_steps(point, terms, primal, dual);
        if full + self.weight * residual(primal, dual) >= rival {
            return None;
        }
        let left = (BLOCKING_SHARE * full / products.max(f64::MIN_POSITIVE)).clamp(LEAST_LEFT, MOST_LEFT);
        let [mut primal, mut dual] = reach.map(|reach| ((1.0 - left) * reach).min(longest));

        let now = self.weight * residual(0.0, 0.0);
        let slope = curve.slope(products, point.s.len(), now);
        for halvings in 0..=MOST_HALVINGS {
            let (sum, residual) = (self.try_steps(point, terms, primal, dual), residual(primal, dual));
            let (merit, least) = (sum + self.weight * residual, least_product(&self.s, &self.z));
            let inside = least > self.gammas[0] * sum / point.s.len().max(1) as f64 && sum >= self.gammas[1] * residual;
            // A target above the average asks the products to rise.
            let falls = slope >= 0.0 || merit <= products + now + SUFFICIENT_DECREASE * primal.min(dual) * slope;
            if merit.is_finite() && (point.s.is_empty() || (inside && falls)) {
                return (merit < rival).then_some(Candidate { primal, dual, merit, halvings });
            }
            // Halving the longer step makes them equal in the end, and only then is the merit sure to fall.
            let shorter =
                |step: f64| if halvings == 0 { FIRST_RETREAT * step } else { step.min(primal.max(dual) / 2.0) };
            (primal, dual) = (shorter(primal), shorter(dual));
        }
        None
    }
}
