//! When presolve takes two numbers for equal. Each `size` is the sum of the sizes of the terms behind a difference.

/// The rounding error that a value may have gathered, relative to its terms: some hundreds of roundings.
const REDUCTION_ROUNDING: f64 = 1e-13;
/// The most that is ever written off as rounding in a row or a reduced cost, however large its terms.
const LARGEST_ROUNDING: f64 = 1e-9;
/// A violation below this, relative to 1 + its terms, passes the check of a solution and so proves nothing.
const FEASIBILITY: f64 = 1e-9;
/// Adding a number of this size wipes out the digits that the check of a solution needs.
const HUGE: f64 = 1e9;

/// Whether a value is infinite, or too large to be moved into other data by choice.
#[inline]
pub fn is_huge(value: f64) -> bool {
    value.abs() >= HUGE
}

#[inline]
pub fn is_noise(value: f64, size: f64) -> bool {
    value.abs() <= REDUCTION_ROUNDING * size
}

/// Zero if a finite value is only the rounding error of its terms.
#[inline]
pub fn denoised(value: f64, size: f64) -> f64 {
    if is_noise(value, size) { 0.0 } else { value }
}

/// `value + change` for a finite `change`, and exactly zero if they cancel.
#[inline]
pub fn cancelling_sum(value: f64, change: f64) -> f64 {
    denoised(value + change, change.abs())
}

/// Whether `excess <= 0` can be relied on. Among ordinary terms a tie counts; among huge ones it may hide anything.
#[inline]
pub fn is_at_most_zero(excess: f64, size: f64) -> bool {
    let noise = REDUCTION_ROUNDING * size;
    excess <= if size < HUGE { noise.min(LARGEST_ROUNDING) } else { -noise } && size.is_finite()
}

/// Whether a bound is missed by enough to call the LP infeasible.
#[inline]
pub fn is_violation(excess: f64, size: f64) -> bool {
    excess > FEASIBILITY * (1.0 + size)
}

/// Whether a value is positive by far more than rounding could explain.
#[inline]
pub fn is_clearly_positive(value: f64, size: f64) -> bool {
    value > FEASIBILITY * size
}
