//! From the values given to `lpb_solve_lp` to an LP.

use super::options::Controls;
use super::pattern::Pattern;
use super::records::Real;
use super::status::{Code, Refusal, require};
use solver::Point;
use solver::internal::Lp;
use solver::internal::memory;

/// The caller's arrays, each of the length that the pattern says.
pub struct Values<'a, R> {
    pub g: &'a [R],
    pub f: R,
    pub entries: &'a [R],
    pub row_bounds: [&'a [R]; 2],
    pub col_bounds: [&'a [R]; 2],
}

pub fn load<R: Real>(pattern: &Pattern, values: &Values<R>, options: &Controls) -> Result<Lp, Refusal> {
    require(values.f.into().is_finite(), || "f is not finite".into())?;
    for (name, array) in [("g", values.g), ("A_val", values.entries)] {
        if let Some(k) = array.iter().position(|&value| !value.into().is_finite()) {
            return Err(Code::Restriction.because(format!("{name}[{}] is not finite", k + pattern.base)));
        }
    }
    let (col_lower, col_upper) = bounds("x", values.col_bounds, pattern.base, options)?;
    let (row_lower, row_upper) = bounds("c", values.row_bounds, pattern.base, options)?;
    let matrix = pattern.matrix(values.entries);
    require(matrix.values().iter().all(|sum| sum.is_finite()), || "repeated entries of A_val overflow".into())?;
    let cost = memory::collect(values.g.iter().map(|&value| value.into()));
    Ok(Lp { cost, offset: values.f.into(), matrix, col_lower, col_upper, row_lower, row_upper })
}

/// The caller's `x`, `y` and `z` if the solve reads them, with 0 for each value that is not finite.
pub fn guess<R: Real>(given: [&[R]; 3], options: &Controls) -> Point {
    if !options.reads_guess() {
        return Point::default();
    }
    let finite = |&value: &R| Some(value.into()).filter(|value: &f64| value.is_finite()).unwrap_or(0.0);
    let [x, y, z] = given.map(|values| memory::collect(values.iter().map(finite)));
    Point { x, y, z }
}

/// Makes huge bounds infinite, and nearly identical ones equal.
fn bounds<R: Real>(
    name: &str,
    given: [&[R]; 2],
    base: usize,
    options: &Controls,
) -> Result<(Vec<f64>, Vec<f64>), Refusal> {
    let widen = |&bound: &R| match bound.into() {
        bound if bound.abs() >= options.infinity => f64::INFINITY.copysign(bound),
        bound => bound,
    };
    let [mut lowers, mut uppers] = given.map(|side| memory::collect(side.iter().map(widen)));
    for (k, (lower, upper)) in (base..).zip(lowers.iter_mut().zip(&mut uppers)) {
        require(!lower.is_nan(), || format!("{name}_l[{k}] is not a number"))?;
        require(!upper.is_nan(), || format!("{name}_u[{k}] is not a number"))?;
        let width = *upper - *lower;
        if width.is_nan() || width < -options.identical_bounds {
            let message = format!("no value lies between {name}_l[{k}] = {lower:e} and {name}_u[{k}] = {upper:e}");
            return Err(Code::BadBounds.because(message));
        }
        if width <= options.identical_bounds {
            *lower += width / 2.0;
            *upper = *lower;
        }
    }
    Ok((lowers, uppers))
}
