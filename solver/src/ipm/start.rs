//! The starting point of [Mehrotra92], extended to bounds. With `x0` the point of the bounds nearest to zero:
//!
//! ```text
//! x = x0 + A'(A A')^-1 (b - A x0)     s = Ex - h     y = (A A')^-1 A c     E'z = c - A'y
//! ```
//!
//! The slacks and their multipliers are then shifted until they are positive and balanced.

use super::form::Form;
use super::newton::Newton;
use super::point::Point;
use crate::base::memory;
use crate::linalg::vector;

/// The first shift is this many times the worst violation, plus these for the slacks and the multipliers.
const SHIFT: f64 = 1.1;
const LEAST_SHIFTS: (f64, f64) = (0.1, 0.3);
/// The second is this share of the mean that each has when weighted by the other.
const BALANCE: f64 = 0.25;
/// A bound is far away at this many times the largest variable.
const FAR: f64 = 30.0;
/// The multipliers of the bounds are given at least this share of the cost, so that they are not all but zero.
const COST_SHARE: f64 = 0.05;

pub fn start(form: &Form, newton: &mut Newton, point: &mut Point) {
    least_squares(form, newton, point);
    let pairs = form.bounds.len();
    let (s, z) = (&mut point.s[..pairs], &mut point.z[..pairs]);
    let shift_s = SHIFT * vector::max([s], |[s]| -s) + LEAST_SHIFTS.0;
    let shift_z = SHIFT * vector::max([z], |[z]| -z) + LEAST_SHIFTS.1;

    // A bound that is far away must not drag every product up to its own: it gets a small multiplier instead.
    let far = FAR * (shift_s + vector::largest(&point.x)).max(1.0);
    let near = |term: fn(f64, f64) -> f64| {
        vector::sum([s, z], move |[s, z]| if s < far { term(s + shift_s, z + shift_z) } else { 0.0 })
    };
    let (products, count) = (near(|s, z| s * z), near(|_, _| 1.0));
    let (shift_s, shift_z) = if count > 0.0 {
        (shift_s + BALANCE * products / near(|_, z| z), shift_z + BALANCE * products / near(|s, _| s))
    } else {
        (shift_s, shift_z)
    };
    vector::update(z, [s], move |z, [s]| (z + shift_z) * if s < far { 1.0 } else { far / s });
    vector::update(s, [], move |s, []| s + shift_s);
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
    form.rows.multiply_then(&point.x, &mut rows, [&form.rhs], |ax, [b]| b - ax);
    newton.kkt.solve(form, &memory::zeros(n), &rows, &mut change, &mut point.y);
    vector::add_scaled(&mut point.x, 1.0, &change);
    vector::set(&mut point.s[..bounded], [&point.x, lower], |[x, lower]| x - lower);
    vector::set(&mut point.s[bounded..][..boxed], [&point.x, upper], |[x, negated]| -x - negated);

    // With this right-hand side, `change` is `A'y - c` for the `y` that makes it least.
    rows.fill(0.0);
    newton.kkt.solve(form, &form.cost, &rows, &mut change, &mut point.y);
    if vector::norm(&change) < COST_SHARE * vector::norm(&form.cost) {
        vector::update(&mut change, [&form.cost], |change, [c]| change - COST_SHARE * (change + c));
        vector::scale(&mut point.y, 1.0 - COST_SHARE);
    }
    vector::set(&mut point.z[..bounded], [&change], |[change]| -change);
    vector::set(&mut point.z[..boxed], [&change], |[change]| -0.5 * change);
    vector::set(&mut point.z[bounded..][..boxed], [&change], |[change]| 0.5 * change);
}
