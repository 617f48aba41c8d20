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

/// The projections with one factor. Each makes up for the variables and multipliers that the one before took past their
/// bounds.
const ROUNDS: usize = 3;
/// The further metrics that are tried. Each holds the variables that have left their bounds so far.
const FACTORISATIONS: usize = 7;
/// They are given up when this many in a row have not halved the error.
const PATIENCE: usize = 2;

impl Path<'_> {
    /// Offers points near the iterate, in the variables of `lp`, that should have smaller residuals, until `judge` takes
    /// one. Of the others it gives the error. Each but the first takes a factorisation. The iterate stays.
    pub fn polish<T>(&mut self, lp: &Lp, mut judge: impl FnMut(Solution) -> Result<T, f64>) -> Option<T> {
        let Core { form, newton, point, residuals, .. } = &mut *self.core;
        let (mut new, mut change) = (Point::zero(form, 0), Point::zero(form, 0));
        let (no_rows, mut dual) = (memory::zeros(new.y.len()), memory::copy(&residuals.dual));
        new.y.copy_from_slice(&point.y);
        new.x.copy_from_slice(&point.x);
        let (mut least, mut idle) = (f64::INFINITY, 0);
        for stage in 0..=FACTORISATIONS {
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
            match judge(form.solution(lp, &new)) {
                Ok(taken) => return Some(taken),
                Err(error) if error < least / 2.0 => (least, idle) = (error, 0),
                Err(_) if idle + 1 == PATIENCE => break,
                Err(_) => idle += 1,
            }
        }
        None
    }
}

/// The `z` that goes with `y`. What has the wrong sign for it is left in `residual`.
fn bound_multipliers(form: &Form, y: &[f64], residual: &mut [f64]) -> Vec<f64> {
    form.transposed_times(y, residual, [&form.cost], |aty, [c]| c - aty);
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

#[cfg(test)]
mod tests {
    use super::super::Symbolic;
    use super::*;
    use crate::base::Deadline;
    use crate::base::parallel::Team;
    use crate::options::Method;
    use crate::testing::strict;
    use crate::testing::{Random, planted};
    use crate::verify::Errors;

    #[test]
    fn polishing_leaves_a_degenerate_optimum_only_the_residuals_of_rounding() {
        let settings = strict();
        let (mut rough, mut polished) = (0, 0);
        for seed in 0..20 {
            let (lp, team) = (planted(&mut Random(seed), 200, 400, 4).0, &mut Team::new(Some(1)));
            let mut core = Core::new(
                Symbolic::new(&lp, &settings, None, Deadline::default(), team),
                &settings,
                Deadline::default(),
                team,
            );
            let mut path = Path::start(&mut core, &lp, Method::PrimalDual, &settings);
            for _ in 0..50 {
                if path.measures().worst() > 1e-8 {
                    path.step();
                }
            }
            let is_clean = |point: Solution| {
                let errors = Errors::of(&lp, &point);
                let error = errors.signs.backward_error;
                if errors.worst() < 1e-7 && error < 2e-12 { Ok(()) } else { Err(error) }
            };
            rough += usize::from(is_clean(path.solution(&lp)).is_ok());
            polished += usize::from(path.polish(&lp, is_clean).is_some());
        }
        assert!(rough <= 5 && polished >= 18, "{rough} before, {polished} after");
    }
}
