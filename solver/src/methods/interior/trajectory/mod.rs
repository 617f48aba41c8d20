//! The trajectory-following method of [GouldOrbanRobinson13], and the analytic centre.
//!
//! Each iteration factorises once, expands a [`curve`] from the iterate towards a target as a power series, and takes
//! the best step among the orders of that series and the plain Newton step, which safeguards convergence.

mod centre;
mod curve;
mod path;
mod search;
#[cfg(test)]
mod tests;
mod units;

pub(super) use centre::Centre;
pub(super) use units::start_from_guess;

use super::point::Point;
use super::{Core, Step};
use crate::base::memory;
use crate::base::trajectory::{Arc, Measures, Series, StepReport};
use crate::linalg::vector;
use crate::model::rounding::SOLVE_ROUNDING;
use crate::options::trajectory::{Demand, Options, Start, Tolerance};
use curve::Curve;
use search::{Candidate, Search};
use units::Units;

/// The target, in the units of the LP, under which `Arc::ZhangThenZhaoSun` changes over.
const ZHAO_SUN_TARGET: f64 = 1e-4;
/// The target over the average product: at first, after a step of no length, and after a full step far from the end.
/// These, and the shares in `search`, gave the fewest iterations on Netlib's LPs.
const FIRST_CENTRING: f64 = 0.3;
const MOST_CENTRING: f64 = 0.9;
const LEAST_CENTRING: f64 = 0.002;
/// The iterations that are spent on a sound point to bring it within the absolute tolerances.
const POLISHING_STEPS: usize = 3;

pub(super) struct Trajectory {
    /// Without the start.
    options: Options,
    units: Units,
    search: Search,
    terms: Vec<Point>,
    /// The safeguard's term, unless the series has it as its first order.
    newton: Vec<Point>,
    products: Vec<f64>,
    /// The iterate before the last step.
    previous: Point,
    /// The average product that the next step aims at.
    target: f64,
    steps: usize,
    polishing_steps: usize,
    may_extrapolate: bool,
    pub report: StepReport,
}

impl Trajectory {
    pub fn new(core: &Core, options: &Options) -> Self {
        let mut options = Options { start: None, ..*options };
        let (units, pairs) = (Units::of(&core.form), core.point.s.len());
        let points = |count: usize| (0..count).map(|_| Point::zero(&core.form, pairs)).collect();
        let has_newton = (options.arc, options.series) == (Arc::Zhang, Series::Taylor)
            && (options.every_order || options.order == 1);
        options.accuracy.anchor(units.measures(core));
        let mut rule = Self {
            search: Search::new(core, &options),
            terms: points(options.order),
            newton: points(usize::from(!has_newton)),
            products: memory::zeros(pairs),
            previous: Point::zero(&core.form, pairs),
            target: options.first_target.map_or(FIRST_CENTRING * core.measures.mu, |target| target / units.product),
            steps: 0,
            polishing_steps: 0,
            may_extrapolate: false,
            report: StepReport::default(),
            options,
            units,
        };
        rule.report.gammas = rule.search.gammas;
        rule.describe(core);
        rule
    }

    pub fn step(&mut self, core: &mut Core) -> Step {
        if !core.factorise() {
            return Step::default();
        }
        let (mu, target) = (core.measures.mu, self.target * self.units.product);
        let arc = match self.options.arc {
            Arc::ZhangThenZhaoSun if target > ZHAO_SUN_TARGET => Arc::Zhang,
            Arc::ZhangThenZhaoSun => Arc::ZhaoSun,
            arc => arc,
        };
        let pull = (target.min(1.0), mu);
        let curve = Curve::new(arc, self.options.series, self.target, pull);
        let straight = Curve::new(Arc::Zhang, Series::Taylor, self.target, pull);
        curve.expand(core, &mut self.terms, &mut self.products);
        straight.expand(core, &mut self.newton, &mut self.products);

        let lowest = if self.options.every_order { 1 } else { self.options.order };
        let series = (lowest..=self.options.order).rev().map(|order| (order, &curve, &self.terms[..order]));
        let safeguard = (!self.newton.is_empty()).then_some((0, &straight, &self.newton[..]));
        let mut best = (Candidate { primal: 0.0, dual: 0.0, merit: f64::INFINITY, halvings: 0 }, 0, &[][..]);
        for (order, curve, terms) in series.chain(safeguard) {
            best = self.search.along(core, curve, terms, best.0.merit).map_or(best, |better| (better, order, terms));
        }
        let (Candidate { primal, dual, halvings, .. }, order, terms) = best;
        std::mem::swap(&mut core.point, &mut self.previous);
        advance(&mut core.point, &self.previous, terms, primal, dual);

        let (arc, series) = if order == 0 { (Arc::Zhang, Series::Taylor) } else { (arc, self.options.series) };
        self.report = StepReport { order, arc, series, bisections: halvings, ..self.report };
        self.may_extrapolate = target <= self.options.extrapolation_target && primal.min(dual) < 1.0;
        Step { primal, dual, sigma: self.target / mu }
    }

    /// Sets the next target, once the iterate after `step` has been measured.
    pub fn aim(&mut self, core: &Core, step: Step) {
        self.steps += 1;
        if self.steps >= self.options.fixed_target_iterations {
            self.target = next_target(core, step);
        }
        self.describe(core);
    }

    fn describe(&mut self, core: &Core) {
        self.report.measures = self.units.measures(core);
        self.report.feasible = self.report.measures.primal <= self.options.accuracy.0[0].absolute;
        self.report.target = self.target * self.units.product;
    }

    /// The first term of the last series.
    pub fn direction(&self) -> &Point {
        &self.terms[0]
    }

    /// Whether the iterate is worth a check on the caller's data. Of the three measures, the first `count` matter, and
    /// `errors` are their relative forms, which must be within `soundness`. A point that only starts a crossover is not
    /// `polished`.
    fn is_ready(&mut self, errors: &[f64], soundness: f64, polished: bool) -> bool {
        let tests = || self.options.accuracy.0.iter().zip(self.report.measures.all()).zip(errors);
        let is_met = |((tolerance, measure), &error): ((&Tolerance, f64), &f64)| {
            measure <= tolerance.absolute || error <= SOLVE_ROUNDING
        };
        if !tests().all(|test| *test.1 <= soundness || (test.0.0.demand() == Demand::Looser && is_met(test))) {
            return false;
        }
        self.polishing_steps += 1;
        !polished || self.polishing_steps > POLISHING_STEPS || tests().all(is_met)
    }

    /// The end of the last series, with its signs put right, if it may be an answer.
    fn extrapolate(&self, core: &Core, soundness: f64) -> Option<Point> {
        if !self.may_extrapolate {
            return None;
        }
        let mut end = Point::zero(&core.form, self.products.len());
        advance(&mut end, &self.previous, &self.terms, 1.0, 1.0);
        let overshoot = |values: &[f64]| vector::sum([values], |[value]| value.min(0.0).powi(2)).sqrt();
        let products = vector::sum([&end.s, &end.z], |[s, z]| (s * z).abs());
        let is_near = overshoot(&end.s) <= soundness * core.measures.primal_size
            && overshoot(&end.z) <= soundness * core.measures.dual_size
            && products * self.units.product <= self.options.accuracy.0[2].absolute * end.s.len() as f64;
        vector::update(&mut end.z, [], |z, []| z.max(0.0));
        is_near.then_some(end)
    }
}

fn advance(point: &mut Point, from: &Point, terms: &[Point], primal: f64, dual: f64) {
    curve::evaluate(&mut point.x, &from.x, terms, |term| &term.x, primal);
    curve::evaluate(&mut point.s, &from.s, terms, |term| &term.s, primal);
    curve::evaluate(&mut point.y, &from.y, terms, |term| &term.y, dual);
    curve::evaluate(&mut point.z, &from.z, terms, |term| &term.z, dual);
}

/// The shorter the last step was, the nearer the next one aims at the present average product.
fn next_target(core: &Core, step: Step) -> f64 {
    let short = 1.0 - step.primal.min(step.dual);
    let least = LEAST_CENTRING.min(core.measures.relative_gap().sqrt());
    core.measures.mu * (MOST_CENTRING * short.powi(3)).max(least)
}
