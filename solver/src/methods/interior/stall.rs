//! Tells when a method has stopped making progress.

use super::Measures;
use crate::base::Statistics;
use crate::methods::Reason;
use crate::verify::Grade;

/// An iteration makes progress if it brings a measure under this share of its least earlier value.
const PROGRESS: f64 = 0.9;
/// Iterations in a row without progress that end a method: far from an optimum, and near one.
const PATIENCE: usize = 8;
const PATIENCE_WHEN_NEAR: usize = 3;
/// The same where only the difference of the objectives is large: a tiny residual meets huge multipliers.
const PATIENCE_WHEN_JAMMED: usize = 6;
const NEAR: f64 = 1e-6;
/// A measure under this share of the worst error is not what holds the method back, and its fall is no progress.
const IRRELEVANT: f64 = 1e-4;
/// A relative residual under this may be all rounding.
const ROUNDING_RESIDUAL: f64 = 1e-12;
/// Below this, `tau` has shown all that it can.
const VANISHED_TAU: f64 = 1e-30;
/// The primal-dual method has diverged when `mu` is this many times its least earlier value.
const DIVERGENCE: f64 = 1e6;
/// Checks on the caller's data that fail, in a row and without halving the error, before a method ends.
const MOST_IDLE_CHECKS: usize = 3;
/// An iterate in doubt is followed by another if that may clear it. Each lowers the residuals by at most this factor.
const MOST_CLEARED: f64 = 1e4;

/// Follows the grades of the iterates that are checked on the caller's data.
#[derive(Default)]
pub struct Checks {
    best: Option<Grade>,
    idle: usize,
}

impl Checks {
    /// Whether another iteration may do better than `grade`.
    pub fn are_improving(&mut self, grade: Grade) -> bool {
        match (self.best, grade) {
            (_, Grade::InDoubt(doubt)) if doubt > MOST_CLEARED => return false,
            (Some(Grade::InDoubt(least)), _) if grade > Grade::InDoubt(least / 10.0) => return false,
            (Some(Grade::Rejected(least)), _) if grade > Grade::Rejected(least / 2.0) => self.idle += 1,
            _ => (self.best, self.idle) = (Some(grade), 0),
        }
        self.idle < MOST_IDLE_CHECKS
    }
}

pub struct Watch {
    /// The least of the worst error, `tau`, the complementarity and the two residuals.
    least: [f64; 5],
    /// The primal and the dual infeasibility of the iterate that was judged last.
    residuals: [f64; 2],
    idle: usize,
    still: usize,
    /// The iterations that have not halved the worst error, though its parts are small, and the error before them.
    jammed: (usize, f64),
    share: f64,
    patience: usize,
}

impl Watch {
    /// `chosen` stands in for `PROGRESS` and `PATIENCE`.
    pub fn new(chosen: Option<(f64, usize)>) -> Self {
        let (share, patience) = chosen.unwrap_or((PROGRESS, PATIENCE));
        let (least, residuals) = ([f64::INFINITY; 5], [f64::INFINITY; 2]);
        Self { least, residuals, idle: 0, still: 0, jammed: (0, f64::INFINITY), share, patience }
    }

    /// Whether the step to a new iterate has left more than a tenth of a residual that is more than rounding.
    pub fn is_stuck(&self, measures: &Measures) -> bool {
        let now = [measures.primal_infeasibility(), measures.dual_infeasibility()];
        now.into_iter().zip(self.residuals).any(|(now, before)| now > ROUNDING_RESIDUAL.max(before / 10.0))
    }

    pub fn judge(&mut self, measures: &Measures, progress: &Statistics) -> Option<Reason> {
        let tau = progress.self_dual.map_or(1.0, |embedding| embedding.tau);
        if !measures.is_finite() || tau < VANISHED_TAU {
            return Some(Reason::Stalled);
        }
        let [least_worst, _, least_complementarity, ..] = self.least;
        let near = least_worst < NEAR;
        if progress.self_dual.is_none() && !near && measures.complementarity > DIVERGENCE * least_complementarity {
            return Some(Reason::Diverged);
        }
        let worst = measures.worst();
        let (primal, dual) = (measures.primal_infeasibility(), measures.dual_infeasibility());
        self.residuals = [primal, dual];
        // Among millions of products the mean is small long before their sum is.
        let products = measures.complementarity / (1.0 + measures.primal_objective.abs());
        let is_small = primal.max(dual).max(progress.complementarity) < NEAR && products < NEAR.max(worst / 2.0);
        let (count, before) = self.jammed;
        self.jammed = if is_small && worst > before / 2.0 { (count + 1, before) } else { (0, worst) };
        if self.jammed.0 >= PATIENCE_WHEN_JAMMED {
            return Some(Reason::Converged);
        }
        let matters = |relative: f64| relative > IRRELEVANT * worst.min(1.0);
        let now = [
            (worst, worst > f64::EPSILON),
            (tau, true),
            (measures.complementarity, matters(products)),
            (primal, !near && matters(primal)),
            (dual, !near && matters(dual)),
        ];
        self.idle += 1;
        for (least, (now, counts)) in self.least.iter_mut().zip(now) {
            if now < self.share * *least {
                *least = now;
                self.idle = if counts { 0 } else { self.idle };
            }
        }
        // However patient the caller is, steps of no length lead nowhere.
        self.still = if progress.primal_step.max(progress.dual_step) > f64::EPSILON { 0 } else { self.still + 1 };
        (self.still > PATIENCE || self.idle >= if near { PATIENCE_WHEN_NEAR } else { self.patience })
            .then_some(if is_small { Reason::Converged } else { Reason::Stalled })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn short_steps_are_a_jam_only_if_the_products_are_not_what_is_left_of_the_gap() {
        let ones = Measures { primal_size: 1.0, dual_size: 1.0, ..Measures::default() };
        let progress = Statistics { primal_step: 0.1, complementarity: 1e-11, ..Statistics::default() };
        for (share, trouble) in [(1.0, None), (1e-3, Some(Reason::Converged))] {
            let mut watch = Watch::new(None);
            let gaps = (0..20).map(|k| 1e-4 * 0.93f64.powi(k));
            let mut iterates = gaps.map(|gap| Measures { primal_objective: gap, complementarity: share * gap, ..ones });
            assert_eq!(iterates.find_map(|measures| watch.judge(&measures, &progress)), trouble);
        }
    }

    #[test]
    fn steps_of_no_length_end_a_method_whatever_the_patience() {
        let ones = Measures { primal_size: 1.0, dual_size: 1.0, ..Measures::default() };
        let measures = Measures { primal_residual: 1.0, complementarity: 1.0, ..ones };
        for (primal_step, stalls) in [(0.0, true), (0.1, false)] {
            let (mut watch, progress) =
                (Watch::new(Some((0.99, usize::MAX))), Statistics { primal_step, ..Statistics::default() });
            assert_eq!((0..100).any(|_| watch.judge(&measures, &progress).is_some()), stalls);
        }
    }
}
