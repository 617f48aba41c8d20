//! When an interior-point method has found an optimum. The rule is chosen once for a solve.

use super::watch::Watch;
use super::{Method, Progress, Settings};
use crate::methods::interior::Path;
use crate::methods::interior::trajectory::Accuracy;
use crate::model::{Lp, Solution};
use crate::verify::Errors;

/// A caller who loosens the tolerance beyond this wants a rough answer soon, and no doubt settled.
const ROUGH_TOLERANCE: f64 = 1e-7;

pub trait StoppingRule {
    /// Takes in the starting point, and each iteration.
    fn note(&mut self, _progress: &Progress) {}

    /// What ends `method` when it makes no progress.
    fn watch(&self, _method: Method) -> Watch {
        Watch::new(None)
    }

    /// A point of `lp`, on which `path` runs, that is worth a check on the caller's data.
    fn candidate(&self, settings: &Settings, lp: &Lp, path: &mut Path, progress: &Progress) -> Option<Solution>;

    /// The check of a `point` of the caller's `lp`.
    fn accepts(&self, settings: &Settings, lp: &Lp, point: &Solution, errors: &Errors) -> bool;

    /// Whether a point that passes the check is examined further if it raises doubt.
    fn heeds_doubt(&self, settings: &Settings) -> bool;
}

pub fn rule_for(settings: &Settings) -> Box<dyn StoppingRule> {
    let options = &settings.trajectory;
    match settings.method {
        Method::Trajectory | Method::Centre => {
            Box::new(Absolute { accuracy: options.accuracy, patience: options.patience })
        }
        _ => Box::new(Relative),
    }
}

/// The measure that the tolerance bounds.
pub fn error(settings: &Settings, errors: &Errors) -> f64 {
    if settings.feasibility_only { errors.infeasibility() } else { errors.worst() }
}

/// The relative residuals and the whole gap are within the tolerance.
struct Relative;

impl StoppingRule for Relative {
    fn candidate(&self, settings: &Settings, lp: &Lp, path: &mut Path, progress: &Progress) -> Option<Solution> {
        let (measures, tolerance) = (path.measures(), settings.tolerance);
        let is_ready = if settings.feasibility_only {
            measures.primal_infeasibility() <= tolerance
        } else {
            let accurate = settings.method != Method::SelfDual
                || progress.self_dual.is_none_or(|embedding| embedding.accuracy <= settings.self_dual_tolerance);
            accurate && measures.worst() <= tolerance && path.unscaled_gap() <= tolerance
        };
        is_ready.then(|| path.solution(lp))
    }

    fn accepts(&self, settings: &Settings, _: &Lp, _: &Solution, errors: &Errors) -> bool {
        error(settings, errors) <= settings.tolerance
    }

    fn heeds_doubt(&self, settings: &Settings) -> bool {
        settings.tolerance <= ROUGH_TOLERANCE
    }
}

/// The trajectory method's absolute tolerances, and the test for the analytic centre.
struct Absolute {
    accuracy: Accuracy,
    patience: Option<(f64, usize)>,
}

impl StoppingRule for Absolute {
    fn note(&mut self, progress: &Progress) {
        if let Some(step) = progress.trajectory {
            self.accuracy.anchor(step.measures);
        }
    }

    fn watch(&self, method: Method) -> Watch {
        Watch::new(self.patience.filter(|_| method == Method::Trajectory))
    }

    fn candidate(&self, settings: &Settings, lp: &Lp, path: &mut Path, progress: &Progress) -> Option<Solution> {
        match path.is_ready(settings.tolerance, settings.feasibility_only, settings.crossover) {
            Some(true) => Some(path.solution(lp)),
            Some(false) => path.pounce(lp, settings.tolerance),
            // The self-dual method has taken over.
            None => Relative.candidate(settings, lp, path, progress),
        }
    }

    fn accepts(&self, settings: &Settings, lp: &Lp, point: &Solution, errors: &Errors) -> bool {
        self.accuracy.accepts(lp, point, errors, settings.tolerance)
    }

    fn heeds_doubt(&self, settings: &Settings) -> bool {
        settings.method != Method::Centre && !self.accuracy.is_loosened()
    }
}
