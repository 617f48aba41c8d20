//! Which violations a basis may have and still count as exactly optimal. Both the simplex method and the steps in extra
//! precision know their values to about twice the working precision, and ask this of each violation that shows then.

use crate::linalg::vector;
use crate::model::Lp;

/// The largest violation, in the caller's units, that is put down to the data. Entries such as 1 have no rounding, so
/// even a violation of 1e-12 beside terms of 1000 can be real, and decide the optimum through a trace coefficient.
const HARMLESS: f64 = 1e-16;

/// What the violation of a reduced cost's sign is relative to.
pub fn cost_unit(lp: &Lp) -> f64 {
    vector::largest(&lp.cost).min(1.0)
}

/// Whether a violation of this `size` is passed over: a few roundings of the data, which come to `noise`, could cause
/// it, and it is minute beside `unit`. `reach` gives the most that it is multiplied by in the caller's data.
#[inline(always)]
pub fn is_harmless(size: f64, noise: f64, reach: impl FnOnce() -> f64, unit: f64) -> bool {
    size <= 0.0 || (size <= noise && size * reach() <= HARMLESS * unit)
}
