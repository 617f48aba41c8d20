//! Which variables will end on a bound, as far as the last step tells.
//!
//! Near the optimum each product `s z` falls because one of its factors does, while the other settles. So the *trend*
//!
//! ```text
//! (s now / s before) / (z now / z before)
//! ```
//!
//! tends to zero for a variable that ends on its bound, and to infinity for one that does not [ElBakry94].
//! Unlike `s / z`, it does not depend on the units of the variable.

use super::{Core, Path, Step};
use crate::base::memory;
use crate::model::Lp;

/// A trend within this factor of 1 says nothing yet.
const CLEAR_TREND: f64 = 3.0;

pub struct Partition {
    /// For each column of the LP and then each row, at the bound with the larger multiplier. It is 1 without a bound.
    pub trends: Vec<f64>,
    pub undecided: usize,
}

impl Path<'_> {
    /// Only for the primal-dual method. `lp` is the one that the core was made from.
    pub fn partition(&self, lp: &Lp) -> Option<Partition> {
        let (Core { form, point, .. }, Step { primal, dual, .. }) = (&*self.core, self.last_step);
        let direction = self.direction()?;
        let mut partition = Partition { trends: memory::filled(lp.cols() + lp.rows(), 1.0), undecided: 0 };
        for (j, &origin) in form.origin[..form.bounded].iter().enumerate() {
            let k = if j < form.boxed && point.z[form.bounded + j] > point.z[j] { form.bounded + j } else { j };
            let (s, z) = (point.s[k], point.z[k]);
            let trend = s * (z - dual * direction.z[k]) / (z * (s - primal * direction.s[k]));
            let trend = if trend > 0.0 && trend.is_finite() { trend } else { 1.0 };
            partition.trends[origin as usize] = trend;
            partition.undecided += usize::from((trend < CLEAR_TREND) & (trend * CLEAR_TREND > 1.0));
        }
        Some(partition)
    }
}
