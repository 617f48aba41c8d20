//! The predictor-corrector step [Mehrotra92] with weighted centrality correctors [Gondzio96] [ColomboGondzio08].
//!
//! One factorisation serves several solves of the Newton equations, which differ in the change of `s z` that they ask
//! for:
//!
//! ```text
//! predictor     -s z                          gives (ds, dz), and sigma = (mu after it / mu)^4
//! corrector     sigma mu - s z - clip(ds dz)  replaces it
//! centrality    clip(p) - p                   p = (s + a ds)(z + a dz) at a longer step a; is added with a weight
//! ```
//!
//! Alone, it is the infeasible primal-dual method. With an [`Embedding`], it is the self-dual method. The constants
//! were chosen by iteration counts on Netlib and on Meszaros's and Kennington's LPs, which vary little around them.

use super::newton::Shares;
use super::point::{Measures, Point};
use super::self_dual::Embedding;
use super::{Core, Step};
use crate::base::SelfDualReport;
use crate::base::memory;
use crate::linalg::vector;
use crate::options::Correctors;
use std::array::from_fn;

/// The centring parameter is this power of the share of `mu` that the affine step would leave, within these limits.
const CENTRING_POWER: i32 = 4;
const CENTRING_LIMITS: (f64, f64) = (1e-6, 0.12);
/// The second-order term is cut to this many times `mu`. A larger one comes from far beyond the step that can be taken,
/// and would spoil the direction.
const SECOND_ORDER_LIMIT: f64 = 8.0;
/// A residual that has fallen this much further than `mu` goes on at the pace of `mu`. Were it to vanish first on an
/// LP without interior, the other side's variables would grow without bound.
const FAR_AHEAD: f64 = 1e-2;
/// A step this long needs no corrector.
const LONG_STEP: f64 = 0.9;
/// Where the factorisation is so cheap that it allows only this many, a step of this length will do.
const CHEAP_FACTOR: (usize, f64) = (3, 0.7);
/// A corrector aims at a step this many times as long, plus this.
const AIM: (f64, f64) = (1.5, 0.3);
/// It pulls the products into this range, relative to their target.
const CENTRAL_RANGE: (f64, f64) = (0.75, 8.0);
/// That is at least this share of the `mu` that the steps so far would leave: short steps cannot reach a low target.
const LEAST_TARGET: f64 = 0.27;
/// It is used if it lengthens a step by this factor, and followed by another if it lengthens both by this.
const USEFUL_GAIN: f64 = 1.005;
const PROMISING_GAIN: f64 = 1.1;
/// The weights that are tried for it, from one down to the product of the steps.
const WEIGHTS: usize = 3;
/// A step leaves the product that blocks it at this share of `mu`, and its variable at a share within these limits.
const BLOCKING_PRODUCT: f64 = 0.02;
const LEFT_LIMITS: (f64, f64) = (1e-6, 0.15);

/// For the primal and the dual part.
type Pair = [f64; 2];

pub struct PredictorCorrector {
    embedding: Option<Embedding>,
    correctors: Correctors,
    initial: Measures,
    direction: Point,
    correction: Point,
    /// The wanted change of the products `s z`.
    products: Vec<f64>,
    inverse_z: Vec<f64>,
}

impl PredictorCorrector {
    pub fn new(core: &mut Core, correctors: Correctors, self_dual: bool) -> Self {
        let embedding = self_dual.then(|| Embedding::new(core));
        let pairs = core.point.s.len();
        let [products, inverse_z] = [pairs; 2].map(memory::zeros);
        let (direction, correction) = (Point::zero(&core.form, pairs), Point::zero(&core.form, pairs));
        Self { embedding, correctors, initial: core.measures, direction, correction, products, inverse_z }
    }

    pub fn self_dual_progress(&self, core: &Core) -> Option<SelfDualReport> {
        self.embedding.as_ref().map(|embedding| embedding.progress(core))
    }

    /// The direction of the last step.
    pub fn direction(&self) -> &Point {
        &self.direction
    }

    /// A corrector costs a solve and a few passes over the data, and each saves fewer iterations than the one before.
    pub fn corrector_limit(&self, core: &Core) -> usize {
        match self.correctors {
            Correctors::Fixed(count) => count,
            Correctors::ByCost(most) => {
                let (factorise, solve) = core.newton.kkt.costs;
                let passes = 2.0 * core.form.product_cost() + 6.0 * self.products.len() as f64;
                most.min((4.0 * factorise / (solve + passes).max(1.0)).max(2.0).log2() as usize)
            }
        }
    }

    pub fn step(&mut self, core: &mut Core) -> Step {
        if !core.factorise() {
            return Step::default();
        }
        vector::set(&mut self.inverse_z, [&core.point.z], |[z]| z.recip());
        let mut mu = core.measures.mu;
        if let Some(embedding) = &mut self.embedding {
            embedding.prepare(core, &mut self.products);
            mu = core.point.mu();
        } else {
            core.newton.defer_refinement();
        }
        let sigma = self.predict(core, mu);
        let steps = self.correct(core, sigma, mu);
        core.newton.include(&core.form, [1.0; 2]);
        let mut steps = self.centre(core, sigma * mu, steps);
        if core.newton.finish(&core.form, &core.point, &mut self.correction) {
            self.direction.add(1.0, 1.0, &self.correction);
            steps = self.longest_steps(core);
        }
        let [primal, dual] = self.step_lengths(&core.point, steps);
        core.point.add(primal, dual, &self.direction);
        if let Some(embedding) = &mut self.embedding {
            embedding.normalise(&mut core.point);
        }
        Step { primal, dual, sigma }
    }

    /// Solves for `self.products` into `self.correction`.
    fn solve(&mut self, core: &mut Core, shares: Shares) {
        core.newton.solve(&core.form, &core.point, &core.residuals, shares, &self.products, &mut self.correction);
        if let Some(embedding) = &self.embedding {
            embedding.complete(core, shares.primal, &self.products, &mut self.correction);
        }
    }

    /// Solves for `self.products` into `self.direction`. Returns the longest steps along it.
    fn solve_direction(&mut self, core: &mut Core, shares: Shares) -> Pair {
        self.solve(core, shares);
        std::mem::swap(&mut self.direction, &mut self.correction);
        self.longest_steps(core)
    }

    fn longest_steps(&self, core: &Core) -> Pair {
        let sides = [[&self.direction.s[..], &core.newton.inverse_s], [&self.direction.z, &self.inverse_z]];
        self.tie(sides.map(|side| vector::max(side, |[change, inverse]| -change * inverse).max(1.0).recip()))
    }

    /// The embedding has one step for both parts.
    fn tie(&self, [primal, dual]: Pair) -> Pair {
        if self.embedding.is_some() { [primal.min(dual); 2] } else { [primal, dual] }
    }

    fn mu_after(&self, point: &Point, [primal, dual]: Pair) -> f64 {
        let inputs = [&point.s[..], &self.direction.s, &point.z, &self.direction.z];
        vector::sum(inputs, move |[s, ds, z, dz]| (s + primal * ds) * (z + dual * dz)) / point.s.len().max(1) as f64
    }

    /// Finds the affine direction, which aims at zero residuals and products. Returns the centring parameter.
    fn predict(&mut self, core: &mut Core, mu: f64) -> f64 {
        vector::set(&mut self.products, [&core.point.s, &core.point.z], |[s, z]| -s * z);
        let steps = self.solve_direction(core, Shares::both(1.0));
        let left = if mu > 0.0 { self.mu_after(&core.point, steps) / mu } else { 0.0 };
        left.powi(CENTRING_POWER).clamp(CENTRING_LIMITS.0, CENTRING_LIMITS.1)
    }

    /// Replaces the direction by one that aims at products of `sigma mu`, and allows for its second-order term.
    fn correct(&mut self, core: &mut Core, sigma: f64, mu: f64) -> Pair {
        let (target, most) = (sigma * mu, SECOND_ORDER_LIMIT * mu);
        let inputs = [&self.direction.s[..], &self.direction.z];
        vector::update(&mut self.products, inputs, move |affine, [ds, dz]| {
            affine + target - (ds * dz).max(-most).min(most)
        });
        let (now, initial) = (core.measures, self.initial);
        let share = |residual: f64, at_start: f64| {
            let paced = self.embedding.is_some() || residual * initial.mu < FAR_AHEAD * at_start * now.mu;
            if paced { 1.0 - sigma } else { 1.0 }
        };
        let primal = share(now.primal_residual, initial.primal_residual);
        self.solve_direction(core, Shares { primal, dual: share(now.dual_residual, initial.dual_residual) })
    }

    /// Adds centrality correctors while they lengthen the steps.
    fn centre(&mut self, core: &mut Core, mut target: f64, mut steps: Pair) -> Pair {
        let (start, refinements) = (core.clock.now(), core.newton.work.refinements);
        let limit = self.corrector_limit(core);
        let enough = if limit <= CHEAP_FACTOR.0 { CHEAP_FACTOR.1 } else { LONG_STEP };
        for count in 0..limit {
            if steps[0].min(steps[1]) > enough {
                break;
            }
            if count == 0 {
                target = target.max(LEAST_TARGET * self.mu_after(&core.point, steps));
            }
            self.find_corrector(core, target, steps);
            let [primal, dual] = self.weigh_corrector(core, steps);
            if primal.0 == 0.0 && dual.0 == 0.0 {
                break;
            }
            self.direction.add(primal.0, dual.0, &self.correction);
            core.newton.include(&core.form, [primal.0, dual.0]);
            core.newton.work.correctors += 1;
            let before = std::mem::replace(&mut steps, [primal.1, dual.1]);
            if steps[0] + steps[1] < PROMISING_GAIN * (before[0] + before[1]) {
                break;
            }
        }
        core.newton.work.corrector_seconds += core.clock.now() - start;
        core.newton.work.corrector_refinements += core.newton.work.refinements - refinements;
        steps
    }

    /// The correction that pulls the outlying products of longer steps towards `target`.
    fn find_corrector(&mut self, core: &mut Core, target: f64, steps: Pair) {
        let [primal, dual] = steps.map(|step| (AIM.0 * step + AIM.1).min(1.0));
        let (low, high) = (CENTRAL_RANGE.0 * target, CENTRAL_RANGE.1 * target);
        let inputs = [&core.point.s[..], &self.direction.s, &core.point.z, &self.direction.z];
        vector::set(&mut self.products, inputs, move |[s, ds, z, dz]| {
            let product = (s + primal * ds) * (z + dual * dz);
            (product.max(low).min(high) - product).max(-high)
        });
        self.solve(core, Shares::both(0.0));
    }

    /// For each part, the weight of the correction that allows the longest step, and that step.
    fn weigh_corrector(&self, core: &Core, steps: Pair) -> [(f64, f64); 2] {
        let primal = [&self.direction.s[..], &self.correction.s, &core.newton.inverse_s];
        let dual = [&self.direction.z[..], &self.correction.z, &self.inverse_z];
        let weights: [f64; WEIGHTS] = from_fn(|k| 1.0 - (1.0 - steps[0] * steps[1]) * k as f64 / (WEIGHTS - 1) as f64);
        let [primal, dual] = [primal, dual].map(|side| {
            let rates = vector::maxima(side, move |[change, correction, inverse]| -> [f64; WEIGHTS] {
                from_fn(|k| -(change + weights[k] * correction) * inverse)
            });
            rates.map(|rate| rate.max(1.0).recip())
        });
        let reached: [Pair; WEIGHTS] = from_fn(|k| self.tie([primal[k], dual[k]]));
        from_fn(|part| {
            let longer = |best: usize, k: usize| {
                if reached[best][part] < LONG_STEP && reached[k][part] > reached[best][part] { k } else { best }
            };
            let best = (1..WEIGHTS).fold(0, longer);
            let step = reached[best][part];
            if step > USEFUL_GAIN * steps[part] { (weights[best], step) } else { (0.0, steps[part]) }
        })
    }

    /// Mehrotra's rule: each step stops where the product that blocks it is a set share of the `mu` of the `full`
    /// steps.
    fn step_lengths(&self, point: &Point, full: Pair) -> Pair {
        let floor = BLOCKING_PRODUCT * self.mu_after(point, full).max(0.0);
        let reach = |inputs: [&[f64]; 4], partner_step: f64| {
            let rate = vector::max(inputs, move |[value, change, partner, partner_change]| {
                // The share `floor / (value * partner)` of the value is left, with one division in all.
                let partner = (partner + partner_step * partner_change).max(LEFT_LIMITS.0 * partner);
                let product = value * partner;
                -change * partner / (product - floor.max(LEFT_LIMITS.0 * product).min(LEFT_LIMITS.1 * product))
            });
            rate.max(1.0).recip()
        };
        let Point { s: ds, z: dz, .. } = &self.direction;
        self.tie([reach([&point.s, ds, &point.z, dz], full[1]), reach([&point.z, dz, &point.s, ds], full[0])])
    }
}
