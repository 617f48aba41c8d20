//! Tells when a method has stopped making progress.

use crate::driver::Progress;
use crate::ipm::Measures;

/// An iteration makes progress if it brings a measure under this share of its least earlier value.
const PROGRESS: f64 = 0.9;
/// Iterations in a row without progress that end a method: far from an optimum, and near one.
const PATIENCE: usize = 8;
const PATIENCE_WHEN_NEAR: usize = 3;
const NEAR: f64 = 1e-6;
/// A measure under this has nothing left to gain.
const EXHAUSTED: f64 = 1e-15;
/// The primal-dual method has diverged when `mu` is this many times its least earlier value.
const DIVERGENCE: f64 = 1e6;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Trouble {
    Stalled,
    Diverged,
}

pub struct Watch {
    /// The least of the residuals, the complementarity, `tau` and the worst error.
    least: [f64; 5],
    idle: usize,
    share: f64,
    patience: usize,
}

impl Watch {
    /// `chosen` stands in for `PROGRESS` and `PATIENCE`.
    pub fn new(chosen: Option<(f64, usize)>) -> Self {
        let (share, patience) = chosen.unwrap_or((PROGRESS, PATIENCE));
        Self { least: [f64::INFINITY; 5], idle: 0, share, patience }
    }

    pub fn judge(&mut self, measures: &Measures, progress: &Progress) -> Option<Trouble> {
        if !measures.is_finite() {
            return Some(Trouble::Stalled);
        }
        let tau = progress.self_dual.map_or(1.0, |embedding| embedding.tau);
        let complementarity = measures.complementarity;
        let (primal, dual) = (measures.primal_infeasibility(), measures.dual_infeasibility());
        let worst = measures.worst();
        let near = self.least[4] < NEAR;
        let now = [primal, dual, complementarity, tau, worst];
        self.idle += 1;
        for (k, (least, now)) in self.least.iter_mut().zip(now).enumerate() {
            // Near an optimum, only the measure that holds it back counts.
            if now < self.share * *least {
                if now > EXHAUSTED * if k == 3 { EXHAUSTED } else { 1.0 }
                    && (!near || k >= 3)
                    && (k >= 2 || now > 1e-3 * worst.min(1e-6))
                {
                    self.idle = 0;
                }
                *least = now;
            }
        }
        if progress.self_dual.is_none() && !near && complementarity > DIVERGENCE * self.least[2] {
            return Some(Trouble::Diverged);
        }
        (self.idle >= if near { PATIENCE_WHEN_NEAR } else { self.patience }).then_some(Trouble::Stalled)
    }
}
