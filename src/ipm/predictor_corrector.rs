//! Mehrotra's predictor-corrector step with weighted centrality correctors (Gondzio; Colombo and Gondzio).
//!
//! Alone, it is the infeasible primal-dual method. With an [`Embedding`], it is the self-dual method.

use super::point::Point;
use super::self_dual::Embedding;
use super::{Core, Step};
use crate::driver::{Correctors, SelfDualProgress};
use crate::linalg::vector;
use crate::memory;
use crate::tuned;

pub struct PredictorCorrector {
    embedding: Option<Embedding>,
    correctors: Correctors,
    initial: super::Measures,
    direction: Point,
    correction: Point,
    /// The wanted change of the products `s z`.
    products: Vec<f64>,
    inverse_s: Vec<f64>,
    inverse_z: Vec<f64>,
}

impl PredictorCorrector {
    pub fn new(core: &mut Core, correctors: Correctors, self_dual: bool) -> Self {
        let embedding = self_dual.then(|| Embedding::new(core));
        let pairs = core.point.s.len();
        let [products, inverse_s, inverse_z] = [pairs; 3].map(memory::zeros);
        let (direction, correction) = (Point::zero(&core.form, pairs), Point::zero(&core.form, pairs));
        Self { initial: core.measures, embedding, correctors, direction, correction, products, inverse_s, inverse_z }
    }

    pub fn self_dual_progress(&self, core: &Core) -> Option<SelfDualProgress> {
        self.embedding.as_ref().map(|embedding| embedding.progress(core))
    }

    /// The direction of the last step.
    pub fn direction(&self) -> &Point {
        &self.direction
    }

    /// A corrector costs a solve and a few passes over the vectors, and saves a share of the factorisations.
    pub fn corrector_limit(&self, core: &Core) -> usize {
        match self.correctors {
            Correctors::Fixed(count) => count,
            Correctors::ByCost(most) => {
                let (factorise, solve) = core.newton.system.costs;
                let passes = 2.0 * core.form.matrix.nonzeros() as f64 + 6.0 * self.products.len() as f64;
                let ratio = factorise / (solve + passes).max(1.0);
                most.min((tuned!("KC0", 1.0) + tuned!("KC1", 1.0) * ratio.max(1.0).log2()) as usize)
            }
        }
    }

    pub fn step(&mut self, core: &mut Core) -> Step {
        core.factorise();
        vector::set(&mut self.inverse_s, [&core.point.s], |[s]| s.recip());
        vector::set(&mut self.inverse_z, [&core.point.z], |[z]| z.recip());
        if let Some(embedding) = &mut self.embedding {
            embedding.prepare(core, &mut self.products);
        }
        let mu = core.point.mu();
        let mut steps = self.predict(core);
        let sigma = self.centring(core, mu, steps);
        steps = self.correct(core, sigma, mu, steps);

        let (start, refinements) = (core.clock.now(), core.newton.work.refinements);
        for _ in 0..self.corrector_limit(core) {
            if steps.0.min(steps.1) > tuned!("ENOUGH", 0.9) {
                break;
            }
            let Some(longer) = self.centre(core, sigma * mu, steps) else { break };
            core.newton.work.correctors += 1;
            let gain = (longer.0 + longer.1) / (steps.0 + steps.1);
            steps = longer;
            if gain < tuned!("GAIN", 1.01) {
                break;
            }
        }
        core.newton.work.corrector_seconds += core.clock.now() - start;
        core.newton.work.corrector_refinements += core.newton.work.refinements - refinements;

        let (primal, dual) = self.step_lengths(&core.point);
        match &mut self.embedding {
            Some(embedding) => embedding.advance(&mut core.point, (primal, dual), &self.direction),
            None => core.point.add(primal, dual, &self.direction),
        }
        Step { primal, dual, sigma }
    }

    /// Solves for `self.products` into `self.correction`.
    fn solve(&mut self, core: &mut Core, etas: (f64, f64)) {
        core.solve_apart(etas, &self.products, &mut self.correction);
        if let Some(embedding) = &self.embedding {
            embedding.complete(core, etas.0, &self.products, &mut self.correction);
        }
    }

    /// Sets the direction to the affine one, which aims at zero residuals and products. Returns its longest steps.
    fn predict(&mut self, core: &mut Core) -> (f64, f64) {
        vector::set(&mut self.products, [&core.point.s, &core.point.z], |[s, z]| -s * z);
        self.solve(core, (1.0, 1.0));
        std::mem::swap(&mut self.direction, &mut self.correction);
        let (primal, dual) = self.boundary();
        self.tie((primal.min(1.0), dual.min(1.0)))
    }

    fn tie(&self, (primal, dual): (f64, f64)) -> (f64, f64) {
        if self.embedding.is_some() && tuned!("TIE", 1.0) > 0.0 {
            (primal.min(dual), primal.min(dual))
        } else {
            (primal, dual)
        }
    }

    /// The steps at which the first slack and the first multiplier reach zero.
    fn boundary(&self) -> (f64, f64) {
        let reach = |change: &[f64], inverse: &[f64]| {
            vector::max([change, inverse], |[change, inverse]| -change * inverse).recip()
        };
        (reach(&self.direction.s, &self.inverse_s), reach(&self.direction.z, &self.inverse_z))
    }

    fn mu_after(&self, point: &Point, (primal, dual): (f64, f64)) -> f64 {
        let inputs = [&point.s[..], &self.direction.s, &point.z, &self.direction.z];
        vector::sum(inputs, move |[s, ds, z, dz]| (s + primal * ds) * (z + dual * dz)) / point.s.len().max(1) as f64
    }

    /// The less the affine direction would lower `mu`, the more the step aims at the central path.
    fn centring(&self, core: &Core, mu: f64, steps: (f64, f64)) -> f64 {
        if mu > 0.0 {
            (self.mu_after(&core.point, steps) / mu)
                .max(0.0)
                .powf(tuned!("SIGP", 3.0))
                .clamp(tuned!("SIGMIN", 1e-6), tuned!("SIGMAX", 0.5))
        } else {
            0.0
        }
    }

    /// Adds Mehrotra's corrector: the centring term, less the affine direction's own second-order term.
    fn correct(&mut self, core: &mut Core, sigma: f64, mu: f64, steps: (f64, f64)) -> (f64, f64) {
        let target = sigma * mu;
        vector::set(&mut self.products, [&self.direction.s, &self.direction.z], move |[ds, dz]| target - ds * dz);
        // The embedding's residuals must fall at the rate of `mu`.
        let m = &core.measures;
        let lag = |residual: f64, initial: f64| {
            if self.embedding.is_some() || residual / initial < tuned!("AHEAD", 1e-2) * m.mu / self.initial.mu {
                -sigma
            } else {
                0.0
            }
        };
        self.solve(
            core,
            (lag(m.primal_residual, self.initial.primal_residual), lag(m.dual_residual, self.initial.dual_residual)),
        );
        let least = (steps.0 * steps.1).max(tuned!("WMIN", 0.0));
        let [primal, dual] = self.best_weights(least);
        self.direction.add(primal.0, dual.0, &self.correction);
        (primal.1, dual.1)
    }

    /// Adds a corrector that pulls the outlying products of a longer step towards `target`, if that lengthens the steps.
    fn centre(&mut self, core: &mut Core, target: f64, steps: (f64, f64)) -> Option<(f64, f64)> {
        let aim = |step: f64| (tuned!("AIM1", 1.5) * step + tuned!("AIM0", 0.1)).min(1.0);
        let (primal, dual) = (aim(steps.0), aim(steps.1));
        let (low, high) = (tuned!("BLO", 0.1) * target, tuned!("BHI", 10.0) * target);
        let inputs = [&core.point.s[..], &self.direction.s, &core.point.z, &self.direction.z];
        vector::set(&mut self.products, inputs, move |[s, ds, z, dz]| {
            let product = (s + primal * ds) * (z + dual * dz);
            (product.max(low).min(high) - product).max(-high)
        });
        self.solve(core, (0.0, 0.0));
        let [primal, dual] = self.best_weights(steps.0 * steps.1);
        let keep = |(weight, step): (f64, f64), old: f64| {
            if step > old * tuned!("KEEP", 1.005) { (weight, step) } else { (0.0, old) }
        };
        let (primal, dual) = (keep(primal, steps.0), keep(dual, steps.1));
        (primal.0 > 0.0 || dual.0 > 0.0).then(|| {
            self.direction.add(primal.0, dual.0, &self.correction);
            (primal.1, dual.1)
        })
    }

    /// For the primal and the dual part, the weight of the correction, from `least` to 1, that allows the longest step,
    /// and that step. The step is unimodal in the weight, so the search ends when it first falls.
    fn best_weights(&self, least: f64) -> [(f64, f64); 2] {
        let sides = [
            [&self.direction.s[..], &self.correction.s, &self.inverse_s],
            [&self.direction.z, &self.correction.z, &self.inverse_z],
        ];
        let step = |side: usize, weight: f64| {
            vector::max(sides[side], move |[change, correction, inverse]| -(change + weight * correction) * inverse)
                .max(1.0)
                .recip()
        };
        let search = |step: &dyn Fn(f64) -> f64| {
            let mut best = (1.0, step(1.0));
            let count = tuned!("NW", 4.0) as usize;
            for k in 1..=count {
                let weight = 1.0 - (1.0 - least) * k as f64 / count as f64;
                if best.1 >= tuned!("WENOUGH", 0.9) {
                    break;
                }
                match step(weight) {
                    longer if longer > best.1 => best = (weight, longer),
                    _ => break,
                }
            }
            best
        };
        if self.embedding.is_some() {
            let best = search(&|weight| step(0, weight).min(step(1, weight)));
            if tuned!("TIE", 1.0) > 0.0 { [best; 2] } else { [(best.0, step(0, best.0)), (best.0, step(1, best.0))] }
        } else {
            [0, 1].map(|side| search(&|weight| step(side, weight)))
        }
    }

    /// Mehrotra's rule: each step stops where the product that blocks it is a set share of the `mu` of the full steps.
    fn step_lengths(&self, point: &Point) -> (f64, f64) {
        let (primal, dual) = self.boundary();
        let full = self.tie((primal.min(1.0), dual.min(1.0)));
        let floor = tuned!("BLOCK", 0.1) * self.mu_after(point, full);
        let Point { s: ds, z: dz, .. } = &self.direction;
        // The step at which a value falls to the floor over its partner, but to no more than a share of itself.
        let (least, most) = (tuned!("LEFTMIN", 1e-6), tuned!("LEFTMAX", 0.1));
        let reach = |inputs: [&[f64]; 4], partner_step: f64| {
            let rate = vector::max(inputs, move |[value, change, partner, partner_change]| {
                let left = (floor / (partner + partner_step * partner_change).max(f64::MIN_POSITIVE))
                    .max(least * value)
                    .min(most * value);
                -change / (value - left)
            });
            rate.max(1.0).recip()
        };
        let (primal, mut dual) =
            (reach([&point.s, ds, &point.z, dz], full.1), reach([&point.z, dz, &point.s, ds], full.0));
        if self.embedding.is_some() && ds[ds.len() - 1] < 0.0 {
            dual = dual.min(primal.max(-0.9 / ds[ds.len() - 1]));
        }
        self.tie((primal, dual))
    }
}
