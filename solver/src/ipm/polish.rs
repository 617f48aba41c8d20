//! Removes what is left of the residuals of a converged iterate, at first with the factor that is at hand.
//!
//! A step stops short of the bounds and so leaves a share of each residual. An answer need not lie strictly within them,
//! so it can take the whole of the least changes, in the metric of `D`, that meet the equations:
//!
//! ```text
//! minimise dx'D dx        subject to   A dx = b - Ax
//! minimise dz'D^-1 dz     subject to   A'dy + dz = c - A'y - E'z
//! ```
//!
//! Those fall on the variables that are far from their bounds, and on the multipliers that are far from zero, so the
//! complementarity hardly changes.

use super::form::Form;
use super::point::Point;
use super::{Core, Path};
use crate::base::memory;
use crate::linalg::vector;
use crate::model::{Lp, Solution};

/// The projections with one factor. Each makes up for the variables and multipliers that the one before took past their bounds.
const ROUNDS: usize = 2;
/// The further metrics that are tried. Each holds the variables that have left their bounds so far.
const FACTORISATIONS: usize = 3;

impl Path<'_> {
    /// Offers points near the iterate, in the variables of `lp`, that should have smaller residuals, until one is
    /// accepted. Each but the first takes a factorisation. The iterate stays.
    pub fn polish<T>(&mut self, lp: &Lp, mut accept: impl FnMut(Solution) -> Option<T>) -> Option<T> {
        let Core { form, newton, point, residuals, .. } = &mut *self.core;
        let (mut new, mut change) = (Point::zero(form, 0), Point::zero(form, 0));
        let (no_rows, mut dual) = (memory::zeros(new.y.len()), memory::copy(&residuals.dual));
        new.y.copy_from_slice(&point.y);
        new.x.copy_from_slice(&point.x);
        (0..=FACTORISATIONS).find_map(|stage| {
            if stage > 0 {
                newton.factorise_damped(form, &new.x, out_of_bounds(form, &new.x));
            }
            for _ in 0..ROUNDS {
                move_into_bounds(form, &mut new.x);
                newton.project(form, &new.x, &mut change);
                vector::add_scaled(&mut new.x, 1.0, &change.x);
                newton.kkt.solve(form, &dual, &no_rows, &mut change.x, &mut change.y);
                vector::add_scaled(&mut new.y, 1.0, &change.y);
                new.z = bound_multipliers(form, &new.y, &mut dual);
            }
            accept(form.solution(lp, &new))
        })
    }
}

/// The `z` that goes with `y`. What has the wrong sign for it is left in `residual`.
fn bound_multipliers(form: &Form, y: &[f64], residual: &mut [f64]) -> Vec<f64> {
    form.cols.multiply_then(y, residual, [&form.cost], |aty, [c]| c - aty);
    let (lower, upper) = (residual[..form.bounded].iter(), residual[..form.boxed].iter());
    let z = memory::collect(lower.map(|z| z.max(0.0)).chain(upper.map(|z| (-z).max(0.0))));
    residual[..form.boxed].fill(0.0);
    vector::update(&mut residual[form.boxed..form.bounded], [], |z, []| z.min(0.0));
    z
}

fn out_of_bounds<'a>(form: &'a Form, x: &'a [f64]) -> impl Iterator<Item = usize> + 'a {
    let (lower, upper) = form.bounds.split_at(form.bounded);
    (0..form.bounded).filter(move |&j| x[j] < lower[j] || upper.get(j).is_some_and(|negated| x[j] > -negated))
}

fn move_into_bounds(form: &Form, x: &mut [f64]) {
    let (lower, upper) = form.bounds.split_at(form.bounded);
    vector::update(&mut x[..form.bounded], [lower], |x, [lower]| x.max(lower));
    vector::update(&mut x[..form.boxed], [upper], |x, [negated]| x.min(-negated));
}
