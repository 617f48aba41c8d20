//! The starting point of [Mehrotra92], extended to bounds. With `x0` the point of the bounds nearest to zero:
//!
//! ```text
//! x = x0 + A'(A A')^-1 (b - A x0)     s = Ex - h     y = (A A')^-1 A c     E'z = c - A'y
//! ```
//!
//! A slack or multiplier that is negative is reflected, and all are then shifted until they are positive and balanced.
//! Mehrotra's own shift, by the worst violation, lets one outlier move every variable far from the data.

use super::form::Form;
use super::newton::Newton;
use super::point::Point;
use crate::base::memory;
use crate::linalg::vector;

/// For the slacks and the multipliers: a negative one becomes this share of its size.
const REFLECTION: [f64; 2] = [0.25, 0.4];
/// The first shift is these shares of the root mean square of the violations and of the worst, plus the least shift.
const SHIFT: (f64, f64) = (0.9, 0.07);
const LEAST_SHIFTS: [f64; 2] = [0.1, 0.45];
/// The second is this share of the mean that each has when weighted by the other.
const BALANCE: [f64; 2] = [1.0, 0.5];
/// A bound is far away at this many times the largest variable.
const FAR_RATIO: f64 = 60.0;
/// Two slacks that overfill their box shrink at most as if they did so this many times.
const MOST_OVERFILL: f64 = 1e3;
/// The multipliers of the bounds are given at least this share of the cost, so that they are not all but zero.
const COST_SHARE: f64 = 0.05;

pub fn start(form: &Form, newton: &mut Newton, point: &mut Point) {
    least_squares(form, newton, point);
    let pairs = form.bounds.len();
    let (s, z) = (&mut point.s[..pairs], &mut point.z[..pairs]);
    let shift_s = reflect(s, REFLECTION[0]) + LEAST_SHIFTS[0];
    let shift_z = reflect(z, REFLECTION[1]) + LEAST_SHIFTS[1];

    // A bound that is far away must not drag every product up to its own: it gets a small multiplier instead.
    let far = FAR_RATIO * (shift_s + vector::largest(&point.x)).max(1.0);
    let near = |term: fn(f64, f64) -> f64| {
        vector::sum([s, z], move |[s, z]| if s < far { term(s + shift_s, z + shift_z) } else { 0.0 })
    };
    let (products, count) = (near(|s, z| s * z), near(|_, _| 1.0));
    let (shift_s, shift_z) = if count > 0.0 {
        (shift_s + BALANCE[0] * products / near(|_, z| z), shift_z + BALANCE[1] * products / near(|s, _| s))
    } else {
        (shift_s, shift_z)
    };
    vector::update(z, [s], move |z, [s]| (z + shift_z) * if s < far { 1.0 } else { far / s });
    vector::update(s, [], move |s, []| s + shift_s);
    shrink_into_boxes(form, s, z);
}

/// Replaces each negative value by a `share` of its size. Returns the shift that they call for.
fn reflect(values: &mut [f64], share: f64) -> f64 {
    let mean_square = vector::sum([values], |[value]| value.min(0.0).powi(2)) / values.len().max(1) as f64;
    let shift = SHIFT.0 * mean_square.sqrt() + SHIFT.1 * vector::max([values], |[value]| -value);
    vector::update(values, [], move |value, []| value.max(-share * value));
    shift
}

/// The two slacks of a boxed variable should add up to its range. They go most of the way, and keep their products.
fn shrink_into_boxes(form: &Form, s: &mut [f64], z: &mut [f64]) {
    for (lower, upper) in (0..form.boxed).zip(form.bounded..) {
        let overfill = (s[lower] + s[upper]) / (form.bounds[lower] + form.bounds[upper]).abs();
        let root = overfill.clamp(1.0, MOST_OVERFILL).sqrt();
        let factor = root * root.sqrt();
        for k in [lower, upper] {
            (s[k], z[k]) = (s[k] / factor, z[k] * factor);
        }
    }
}

fn least_squares(form: &Form, newton: &mut Newton, point: &mut Point) {
    let Form { bounded, boxed, .. } = *form;
    let (n, m) = (form.cost.len(), form.rhs.len());
    let (lower, upper) = form.bounds.split_at(bounded);
    newton.factorise_identity(form);

    // The point of the bounds nearest to zero, plus the least change that meets the equations.
    point.x.fill(0.0);
    vector::set(&mut point.x[..bounded], [lower], |[lower]| lower.max(0.0));
    vector::update(&mut point.x[..boxed], [upper], |x, [negated]| x.min(-negated));
    let (mut rows, mut change) = (memory::zeros(m), memory::zeros(n));
    form.times(&point.x, &mut rows, [&form.rhs], |ax, [b]| b - ax);
    newton.kkt.solve(form, &memory::zeros(n), &rows, &mut change, &mut point.y);
    vector::add_scaled(&mut point.x, 1.0, &change);
    vector::set(&mut point.s[..bounded], [&point.x, lower], |[x, lower]| x - lower);
    vector::set(&mut point.s[bounded..][..boxed], [&point.x, upper], |[x, negated]| -x - negated);

    // With this right-hand side, `change` is `A'y - c` for the `y` that makes it least.
    rows.fill(0.0);
    newton.kkt.solve(form, &form.cost, &rows, &mut change, &mut point.y);
    if vector::norm(&change) < COST_SHARE * form.cost_norm {
        vector::update(&mut change, [&form.cost], |change, [c]| change - COST_SHARE * (change + c));
        vector::scale(&mut point.y, 1.0 - COST_SHARE);
    }
    vector::set(&mut point.z[..bounded], [&change], |[change]| -change);
    vector::set(&mut point.z[..boxed], [&change], |[change]| -0.5 * change);
    vector::set(&mut point.z[bounded..][..boxed], [&change], |[change]| 0.5 * change);
}
