//! Which variables will end on a bound, as far as the last step tells.
//!
//! Near the optimum each product `s z` falls because one of its factors does, while the other settles. So the *indicator*
//!
//! ```text
//! (s now / s before) / (z now / z before)
//! ```
//!
//! tends to zero for a variable that ends on its bound, and to infinity for one that does not [ElBakry94].
//! Unlike `s / z`, it does not depend on the units of the variable.
//!
//! Crossover needs this partition, and not the last digits. Most LPs show it an iteration or two before they meet the
//! tolerance. Those whose data span many digits show it only afterwards, and would pay for each wrong guess with a
//! simplex step.

use super::{Core, Path, Step};
use crate::base::memory;
use crate::model::Lp;

/// An indicator within this factor of 1 says nothing yet.
const CLEAR_INDICATOR: f64 = 3.0;
/// The largest error at which the indicators are believed.
const NEAR: f64 = 1e-3;
/// Simplex steps settle this many variables in about the time of an iteration.
const FEW_UNDECIDED: usize = 20;
/// Past the tolerance the iterations go on while each halves the error, down to this share of it.
const BEYOND: f64 = 1e-2;

struct Partition {
    /// For each column of the LP and then each row, at the bound with the larger multiplier. It is 1 without a bound.
    indicators: Vec<f64>,
    undecided: usize,
}

impl Path<'_> {
    /// The indicators to cross over with, if it is time. `error_before` is that of the iterate before.
    pub fn indicators_if_ready(&self, lp: &Lp, error_before: f64, tolerance: f64) -> Option<Vec<f64>> {
        let error = self.measures().worst();
        let partition = (error <= NEAR.max(tolerance)).then(|| self.partition(lp))??;
        let is_spent = error <= tolerance && (error <= BEYOND * tolerance || error > error_before / 2.0);
        (partition.undecided <= FEW_UNDECIDED || is_spent).then_some(partition.indicators)
    }

    /// Only for the primal-dual method. `lp` is the one that the core was made from.
    fn partition(&self, lp: &Lp) -> Option<Partition> {
        let (Core { form, point, .. }, Step { primal, dual, .. }) = (&*self.core, self.last_step);
        let direction = self.direction()?;
        let mut partition = Partition { indicators: memory::filled(lp.cols() + lp.rows(), 1.0), undecided: 0 };
        for (j, &origin) in form.origin[..form.bounded].iter().enumerate() {
            let k = if j < form.boxed && point.z[form.bounded + j] > point.z[j] { form.bounded + j } else { j };
            let (s, z) = (point.s[k], point.z[k]);
            let indicator = s * (z - dual * direction.z[k]) / (z * (s - primal * direction.s[k]));
            let indicator = if indicator > 0.0 && indicator.is_finite() { indicator } else { 1.0 };
            partition.indicators[origin as usize] = indicator;
            partition.undecided += usize::from((indicator < CLEAR_INDICATOR) & (indicator * CLEAR_INDICATOR > 1.0));
        }
        Some(partition)
    }
}
