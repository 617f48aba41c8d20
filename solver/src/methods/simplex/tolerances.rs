//! What the simplex methods may overlook, in the units of the scaled LP.

use super::packed::{Entry, largest};
use crate::model::rounding::SOLVE_ROUNDING;

/// A pivot below this is checked by refinement.
pub const SMALL_PIVOT: f64 = 1e-6;
/// A violation above this is never taken for a matter of tolerances, however small it is once unscaled.
pub const SLIGHT: f64 = 1e-6;

#[derive(Clone, Copy)]
pub struct Tolerances {
    /// On values, and on reduced costs.
    pub primal: f64,
    pub dual: f64,
    /// A violation is left alone if it is this small beside the terms that it was computed from.
    pub rounding: f64,
    /// Relative to 1 + the size of the cost or bound.
    pub perturbation: f64,
    /// Smaller entries of the tableau do not stop a step. `None` stands for [`negligible`].
    pub least_entry: Option<f64>,
    /// Smaller violations of a bound, and of a reduced cost's sign, are not made into rays.
    pub least_infeasibility: f64,
    pub least_gain: f64,
}

impl Tolerances {
    /// For the bulk of the steps from a cold start: loose tolerances allow large pivots. A clean-up follows.
    pub fn rough() -> Self {
        Self {
            primal: 1e-7,
            dual: 1e-7,
            rounding: SOLVE_ROUNDING,
            perturbation: 1e-6,
            least_entry: Some(1e-9),
            least_infeasibility: 0.0,
            least_gain: 0.0,
        }
    }
}

/// The size below which entries of a line of the tableau are noise.
pub fn negligible(line: &[Entry]) -> f64 {
    (1e-13 * largest(line)).clamp(1e-11, SMALL_PIVOT)
}

/// Whether a pivot's values from its row and from its column are close enough to trust the factors.
pub fn pivots_agree(one: f64, other: f64) -> bool {
    (one - other).abs() <= 1e-6 * other.abs()
}
