//! The choice of a search direction: steepest descent in the null space, or else the steepest edge.
//!
//! Member `j` has a multiplier `l[j]`, and a weight `w[j]`: the squared length of the edge that moves it by one. The
//! slope along that edge is `l[j] / sqrt(w[j])`. When a constraint with normal `a = W'u + Z Z'a` joins the set,
//!
//! ```text
//! w[new] = 1 / |Z'a|^2,   w[j] += u[j]^2 w[new],   l[new] = (Z'a)'(Z'g) w[new],   l[j] -= u[j] l[new]
//! ```
//!
//! and a release undoes the same. So an exchange needs the expansions of two normals in the members that stay, and
//! both come from one pass over the data.

use super::kernels::{largest, norm};
use super::ratio::Block;
use super::solver::Solver;
use super::working_set::{Expansion, WorkingSet};
use super::{DEFAULT_TOLERANCE, Problem, Settings, State};
use crate::base::memory;
use crate::linalg::simd::with_simd;

/// Multipliers below this, relative to the terms that they are computed from, are not worth a look.
const MULTIPLIER_NOISE: f64 = 2.0 * f64::EPSILON;
/// The optimality tolerance of the feasibility phase, relative to the lightest violated constraint. It is tight
/// because a verdict of infeasibility rests on it.
const VIOLATION_SLOPE: f64 = 1e-12;
/// Along an edge between nearly parallel constraints, a multiplier far inside the tolerance can be worth much. So
/// unless the caller has loosened the tolerance, edges are tried down to this share of it, and rounding decides.
const TRIED_SHARE: f64 = 1e-6;
/// No edge is shorter than the reciprocal of its normal's length, and scaled normals are shorter than `sqrt(2)`.
const LEAST_WEIGHT: f64 = 0.5;
/// The score of a constraint that is not to be released.
const NO_DESCENT: f64 = -1.0;

/// A member to leave the working set.
pub struct Release {
    pub constraint: usize,
    pub state: State,
    pub multiplier: f64,
    /// 1 if its value is to rise, and -1 if it is to fall.
    pub direction: f64,
    pub into_violation: bool,
    /// How many members could have been released.
    pub rivals: usize,
}

pub struct Pricing {
    /// The gradient of the function being minimised.
    pub gradient: Vec<f64>,
    /// Its expansion, whose coefficients are the multipliers.
    pub expansion: Expansion,
    weights: Vec<f64>,
    scores: Vec<f64>,
    /// The largest multiplier of the wrong sign that each constraint may have at a minimum of the cost.
    pub tolerances: Vec<f64>,
    /// The share of them from which a member is released.
    tried_share: f64,
    /// The least of them among the variables, which applies to the reduced gradient.
    least_tolerance: f64,
    /// The least and the greatest weight of a violated constraint.
    violated_weights: (f64, f64),
    gradient_known: bool,
    multipliers_known: bool,
    weights_known: bool,
    /// Whether the null space has been found to offer no descent from this point.
    stationary: bool,
}

impl Pricing {
    pub fn new(
        problem: &Problem,
        settings: &Settings,
        set: &WorkingSet,
        cost: &[f64],
        cost_unit: f64,
        units: &[f64],
    ) -> Self {
        // The tolerance shrinks with small costs. Unless the caller has loosened it, it also stays small beside the
        // least of the scaled costs, so that neither units nor penalty terms hide a part of the objective.
        let tolerance = settings.optimality_tolerance;
        let per_unit = tolerance * largest(problem.cost.unwrap_or_default().iter().copied()).min(1.0) / cost_unit;
        let least_cost = cost.iter().filter(|&&entry| entry != 0.0).fold(1.0, |least, entry| entry.abs().min(least));
        let cap = if tolerance > DEFAULT_TOLERANCE { f64::INFINITY } else { tolerance * least_cost };
        let tolerances = memory::collect(units.iter().map(|unit| (per_unit * unit).min(cap)));
        Self {
            gradient: memory::zeros(cost.len()),
            expansion: set.new_expansion(),
            weights: memory::filled(units.len(), 1.0),
            scores: memory::zeros(units.len()),
            least_tolerance: tolerances[..cost.len()].iter().copied().fold(f64::INFINITY, f64::min),
            tolerances,
            tried_share: if tolerance > DEFAULT_TOLERANCE { 1.0 } else { TRIED_SHARE },
            violated_weights: (0.0, 0.0),
            gradient_known: false,
            multipliers_known: false,
            weights_known: false,
            stationary: false,
        }
    }

    pub fn forget_gradient(&mut self) {
        (self.gradient_known, self.multipliers_known, self.stationary) = (false, false, false);
    }

    pub fn forget_weights(&mut self) {
        self.weights_known = false;
    }

    /// Keeps an edge, or else the null space, from being chosen again at this point.
    pub fn rule_out(&mut self, release: Option<&Release>) {
        match release {
            Some(release) => self.expansion.coefficients[release.constraint] = 0.0,
            None => self.stationary = true,
        }
    }
}

impl Solver<'_> {
    fn update_gradient(&mut self) {
        if std::mem::replace(&mut self.pricing.gradient_known, true) {
            return;
        }
        if self.violated == 0 {
            self.pricing.gradient.copy_from_slice(&self.cost);
            self.pricing.violated_weights = (0.0, 0.0);
        } else {
            let constraints = &self.constraints;
            self.set.combine_outsiders(|j| constraints[j].side * constraints[j].unit, &mut self.pricing.gradient);
            let weights = self.set.outsiders().filter(|&j| constraints[j].side != 0.0).map(|j| constraints[j].unit);
            self.pricing.violated_weights =
                weights.fold((f64::INFINITY, 0.0), |(least, most), weight| (weight.min(least), weight.max(most)));
        }
    }

    pub fn update_multipliers(&mut self) {
        self.update_gradient();
        if !std::mem::replace(&mut self.pricing.multipliers_known, true) {
            expand_gradient(&mut self.set, &self.pricing.gradient, &mut self.pricing.expansion);
        }
    }

    /// The multipliers at this point, found without effect on the course of the solve.
    pub fn inspect_multipliers(&mut self) -> Vec<f64> {
        self.update_gradient();
        let mut expansion = self.set.new_expansion();
        expand_gradient(&mut self.set, &self.pricing.gradient, &mut expansion);
        expansion.coefficients
    }

    /// The size of the terms that multipliers and slopes are computed from.
    pub fn gradient_size(&self) -> f64 {
        let pricing = &self.pricing;
        let rows = if pricing.multipliers_known { self.set.rows() } else { &[] };
        let on_free = largest(self.set.free().iter().map(|&j| pricing.gradient[j]));
        on_free.max(largest(rows.iter().map(|&i| pricing.expansion.coefficients[i]))).max(pricing.violated_weights.1)
    }

    /// Computes `Z'g`, and returns its largest entry, or zero if that is negligible.
    pub fn reduce_gradient(&mut self) -> f64 {
        self.update_gradient();
        let null_space = self.set.factor().null_space();
        if null_space.is_empty() || self.pricing.stationary {
            return 0.0;
        }
        self.set.project(&self.pricing.gradient, null_space.start, &mut self.pricing.expansion.projection);
        let size = largest(self.pricing.expansion.projection[null_space].iter().copied());
        let pricing = &self.pricing;
        let tolerance =
            if self.violated == 0 { pricing.tried_share * pricing.least_tolerance } else { self.violation_tolerance() };
        if size > tolerance.max(MULTIPLIER_NOISE * self.gradient_size()) { size } else { 0.0 }
    }

    fn violation_tolerance(&self) -> f64 {
        VIOLATION_SLOPE * self.pricing.violated_weights.0
    }

    /// Takes the direction of steepest descent that keeps the whole working set, if there is one.
    pub fn aim_along_null_space(&mut self) -> bool {
        let size = self.reduce_gradient();
        if size == 0.0 {
            return false;
        }
        let null_space = self.set.factor().null_space();
        let weights = &mut self.entering.projection[null_space.clone()];
        let reduced = &self.pricing.expansion.projection[null_space.clone()];
        weights.iter_mut().zip(reduced).for_each(|(weight, entry)| *weight = -entry / size);
        let length = norm(weights);
        weights.iter_mut().for_each(|weight| *weight /= length);
        self.set.rates(&self.entering.projection, null_space.len(), &mut self.rates);
        true
    }

    /// The member with the steepest descending edge.
    pub fn choose_release(&mut self) -> Option<Release> {
        self.update_multipliers();
        self.score_members();
        let scores = &self.pricing.scores;
        let (mut best, mut best_score, mut rivals) = (None, NO_DESCENT, 0);
        let mut consider = |j: usize, score: f64| {
            rivals += usize::from(score > NO_DESCENT);
            if score > best_score {
                (best, best_score) = (Some(j), score);
            }
        };
        scores[..self.problem.cols].iter().enumerate().for_each(|(j, &score)| consider(j, score));
        self.set.rows().iter().for_each(|&i| consider(i, scores[i]));
        let j = best?;
        // Few members descend after a warm start, so the weights wait until there is a choice to make.
        if rivals > 1 && !self.pricing.weights_known {
            self.compute_weights();
            return self.choose_release();
        }
        let (state, multiplier) = (self.set.states()[j], self.pricing.expansion.coefficients[j]);
        let into_violation = descent_within_bounds(state, multiplier) <= 0.0;
        Some(Release { constraint: j, state, multiplier, direction: -multiplier.signum(), into_violation, rivals })
    }

    /// Gives each variable and working row the squared slope of its edge, or `NO_DESCENT`.
    fn score_members(&mut self) {
        let floor = (MULTIPLIER_NOISE * self.gradient_size()).max(self.violation_tolerance());
        let (feasible, share) = (self.violated == 0, self.pricing.tried_share);
        let Pricing { expansion, weights, tolerances, scores, .. } = &mut self.pricing;
        let (n, multipliers, states) = (self.problem.cols, &expansion.coefficients, self.set.states());
        let score = |descent: f64, tolerance: f64, weight: f64| {
            let squared_slope = descent * descent / weight;
            if (descent > floor) & (!feasible | (descent > share * tolerance)) { squared_slope } else { NO_DESCENT }
        };
        with_simd!(|_simd| {
            let members = states.iter().zip(multipliers).zip(tolerances.iter().zip(weights.iter()));
            for (slot, ((&state, &multiplier), (&tolerance, &weight))) in scores[..n].iter_mut().zip(members) {
                *slot = score(descent_within_bounds(state, multiplier), tolerance, weight);
            }
        });
        let others = if self.elastic { self.set.fixed() } else { &[] };
        for &j in self.set.rows().iter().chain(others) {
            let mut descent = descent_within_bounds(states[j], multipliers[j]);
            if self.elastic {
                descent = descent.max(multipliers[j].abs() - self.constraints[j].unit);
            }
            scores[j] = score(descent, tolerances[j], weights[j]);
        }
    }

    fn compute_weights(&mut self) {
        for j in 0..self.constraints.len() {
            let state = self.set.states()[j];
            if state != State::Inactive {
                self.pricing.weights[j] = self.set.edge_weight(j);
            }
        }
        self.pricing.weights_known = true;
    }

    /// Adds the blocking constraint, and brings the prices up to date with that and with the release before it.
    pub fn exchange(&mut self, release: Option<&Release>, block: &Block) {
        let added = block.constraint;
        self.pricing.stationary = false;
        let pivot = self.set.project_normal(added, &mut self.entering);
        // A constraint that only crosses to its other bound changes no price.
        if release.is_none_or(|release| release.constraint != added) {
            if self.pricing.weights_known {
                self.update_prices(release, added, pivot);
            } else {
                self.pricing.multipliers_known = false;
            }
        }
        self.set.add(added, block.state, &mut self.entering);
    }

    fn update_prices(&mut self, release: Option<&Release>, added: usize, pivot: f64) {
        let null_space = self.set.factor().null_space();
        self.set.load_normal(added, &mut self.entering);
        let (old_multiplier, old_weight) = if let Some(release) = release {
            self.set.load_normal(release.constraint, &mut self.leaving);
            self.set.expand([&mut self.leaving, &mut self.entering]);
            (release.multiplier, self.leaving.projection[null_space.start].powi(-2))
        } else {
            self.set.expand([&mut self.entering]);
            (0.0, 0.0)
        };
        let Pricing { gradient, expansion, weights, .. } = &mut self.pricing;
        self.set.project(gradient, null_space.start, &mut expansion.projection);
        let overlap: f64 = null_space.map(|c| self.entering.projection[c] * expansion.projection[c]).sum();
        let new_weight = pivot.powi(-2);
        let new_multiplier = overlap * new_weight;
        let update = |multiplier: &mut f64, weight: &mut f64, old: f64, new: f64| {
            let without_old = *weight - old * old * old_weight;
            *weight = if without_old > LEAST_WEIGHT { without_old } else { LEAST_WEIGHT } + new * new * new_weight;
            *multiplier += old * old_multiplier - new * new_multiplier;
        };
        let (multipliers, old, new) =
            (&mut expansion.coefficients, &self.leaving.coefficients, &self.entering.coefficients);
        // The free variables go along, so that the loop is vectorised. Their entries are never used.
        with_simd!(|_simd| {
            let prices = multipliers[..gradient.len()].iter_mut().zip(weights.iter_mut());
            for ((multiplier, weight), (&old, &new)) in prices.zip(old.iter().zip(new)) {
                update(multiplier, weight, old, new);
            }
        });
        self.set.rows().iter().for_each(|&i| update(&mut multipliers[i], &mut weights[i], old[i], new[i]));
        (expansion.coefficients[added], weights[added]) = (new_multiplier, new_weight);
    }
}

fn expand_gradient(set: &mut WorkingSet, gradient: &[f64], expansion: &mut Expansion) {
    set.project(gradient, 0, &mut expansion.projection);
    expansion.coefficients[..gradient.len()].copy_from_slice(gradient);
    set.expand([expansion]);
}

/// How fast the objective falls as a member moves off its bound to the feasible side. Positive for a wrong sign.
#[inline(always)]
pub fn descent_within_bounds(state: State, multiplier: f64) -> f64 {
    // Written without branches: the states of the members follow no pattern.
    let rising = if (state == State::AtLower) | (state == State::Temporary) { -multiplier } else { 0.0 };
    let falling = if (state == State::AtUpper) | (state == State::Temporary) { multiplier } else { 0.0 };
    if rising > falling { rising } else { falling }
}
