//! A start from the caller's point, which need be neither optimal nor feasible.
//!
//! With multipliers it is a crossover. Without, only the distances tell which bounds are active. A point that violates
//! some bounds is taken to miss others by about as much on the inside, so those count as active too.

use super::push;
use crate::base::memory;
use crate::methods::simplex::form::Form;
use crate::methods::simplex::tableau::{Place, Tableau};
use crate::methods::simplex::{Job, Simplex, cleanup, conclude_with_solver, with_budget};
use crate::methods::{Context, Ending, Method, Reason, WorkLimit};
use crate::model::{Lp, Solution};
use crate::verify::{Candidate, Errors};
use std::rc::Rc;

/// From a point with this relative infeasibility, steps mostly take longer than a solve from nothing.
const FAR: f64 = 0.1;
/// A scaled value this near to a bound rests on it in any case.
const NEAR: f64 = 1e-7;
/// So does one within this many times the median violation.
const NOISE_MARGIN: f64 = 3.0;

pub struct GivenPoint;

impl Method for GivenPoint {
    fn name(&self) -> &'static str {
        "given point"
    }

    fn run(&self, lp: &Lp, _: Option<&Rc<Candidate>>, cx: &mut Context) -> Ending {
        let Some((x, y)) = cx.warm.take_point(lp) else { return Reason::Unsuited.into() };
        let has_budget = matches!(cx.work, WorkLimit::AtMost(_));
        if has_budget && Errors::of(lp, &Solution { x: memory::copy(&x), ..Solution::origin(lp) }).primal_relative > FAR
        {
            cx.note(format_args!("is too far from feasible to be of use"));
            return Reason::Unsuited.into();
        }
        let mut tableau = Tableau::new(Form::new(lp));
        let finish = with_budget(lp, cx, |budget| {
            Job { lp, tableau: &mut tableau, budget }.run(|job| {
                match y {
                    Some(y) => push::to_basis(job, &Solution { z: lp.reduced_costs(&y), x, y }, &[])?,
                    None => {
                        place_by_distance(lp, job.tableau, &x);
                        push::from_places(job)?;
                    }
                }
                cleanup::finish(job, false)
            })
        });
        conclude_with_solver(lp, Box::new(Simplex::new(tableau)), finish, cx)
    }
}

fn place_by_distance(lp: &Lp, tableau: &mut Tableau, x: &[f64]) {
    for (j, value) in x.iter().chain(&lp.activities(x)).enumerate() {
        tableau.values[j] = push::tame(value / tableau.form.scale[j]);
    }
    for variables in [0..lp.cols(), lp.cols()..tableau.form.variables()] {
        let violations = variables.clone().map(|j| tableau.bound_violation(j));
        let mut violations = memory::collect(violations.filter(|&violation| violation > 0.0));
        violations.sort_unstable_by(f64::total_cmp);
        let near = violations.get(violations.len() / 2).map_or(NEAR, |median| NEAR.max(NOISE_MARGIN * median));
        for j in variables {
            if tableau.bound_violation(j) >= -near {
                let is_lower = tableau.values[j] - tableau.data.lower[j] <= tableau.data.upper[j] - tableau.values[j];
                tableau.rest_at(j, if is_lower { Place::Lower } else { Place::Upper });
            }
        }
    }
}
