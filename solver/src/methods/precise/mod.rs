//! Settles a verdict that is in doubt, on the caller's own data. `docs/internals/precise.md` gives the method.
//!
//! The simplex method first mends what iterative refinement shows, in double precision. If that does not settle it, the
//! basis is factorised in double-double arithmetic, which gives its values and reduced costs to about 32 digits, less
//! those that its condition takes. [`steps`] in that arithmetic follow: the precision boosting of [EiflerEtAl25].

mod double_double;
mod lu;
mod steps;
mod tableau;
#[cfg(test)]
mod tests;

use super::simplex::{conclude, correct, with_budget};
use super::{Context, Ending, Method, Reason};
use crate::base::memory;
use crate::methods::simplex::{Budget, Finish, Halt, Report};
use crate::model::rounding::DATUM_ROUNDING;
use crate::model::{Basis, BasisStatus, Lp, Solution};
use crate::verify::{Candidate, Source};
use std::ops::ControlFlow;
use std::rc::Rc;
use steps::Steps;
use tableau::Tableau;

/// The exchanges between two factorisations.
const MOST_UPDATES: usize = 20;
/// Enough steps to solve an LP from nothing: this many for each variable, and `SPARE_STEPS` more.
const STEPS_PER_VARIABLE: usize = 10;
const SPARE_STEPS: usize = 500;
/// What a product in double-double arithmetic costs, in the units of a [`Budget`].
const PRODUCT_WORK: u64 = 5;

pub struct PreciseSimplex;

impl Method for PreciseSimplex {
    fn name(&self) -> &'static str {
        "precise simplex"
    }

    fn run(&self, lp: &Lp, start: Option<&Rc<Candidate>>, cx: &mut Context) -> Ending {
        let Some(start) = start else { return Reason::Unsuited.into() };
        let basis = start.basis.clone().unwrap_or_else(|| statuses_near(lp, &start.solution));
        let basis = match correct(lp, basis, cx) {
            ControlFlow::Continue(basis) => basis,
            ControlFlow::Break(ending) => return ending,
        };
        let finish = with_budget(lp, cx, |budget| solve(lp, &basis, budget));
        conclude(finish, Source::ExactVertex, cx)
    }
}

/// From any statuses to a verdict that holds to the rounding of the data.
pub fn solve(lp: &Lp, basis: &Basis, budget: &mut Budget) -> Finish {
    let mut tableau = Tableau::new(lp);
    tableau.load(basis);
    run(&mut Steps::new(tableau), budget).unwrap_or_else(Finish::Halted)
}

fn run(steps: &mut Steps, budget: &mut Budget) -> Result<Finish, Halt> {
    // Columns that only the rounding of the data makes independent would be a poor start.
    factorise(&mut steps.tableau, 4.0 * DATUM_ROUNDING, budget)?;
    for _ in 0..SPARE_STEPS + STEPS_PER_VARIABLE * steps.tableau.variables().len() {
        let (finish, updates) = (steps.take(), steps.tableau.lu.updates());
        match finish {
            // A ray has been checked. Any other verdict needs fresh factors.
            Some(finish) if updates == 0 || matches!(finish, Finish::Infeasible(_)) => return Ok(finish),
            None if updates < MOST_UPDATES => {}
            _ => factorise(&mut steps.tableau, double_double::CANCELLED, budget)?,
        }
        budget.iterations += usize::from(steps.tableau.lu.updates() > 0);
        charge(budget, std::mem::take(&mut steps.tableau.work))?;
    }
    Ok(Finish::Failed)
}

fn factorise(tableau: &mut Tableau, cancelled: f64, budget: &Budget) -> Result<(), Halt> {
    tableau.factorise(cancelled, budget.work_limit.saturating_sub(budget.work) / PRODUCT_WORK).ok_or(Halt::WorkLimit)
}

fn charge(budget: &mut Budget, products: u64) -> Result<(), Halt> {
    budget.work += PRODUCT_WORK * products;
    budget.allow(|| Report { objective: f64::NAN, ..Report::default() })
}

/// Statuses to start from where there is only a point: basic wherever the nearer bound is further than the multiplier
/// is large.
fn statuses_near(lp: &Lp, point: &Solution) -> Basis {
    let statuses = |values: &[f64], multipliers: &[f64], lower: &[f64], upper: &[f64]| {
        memory::collect((0..values.len()).map(|k| match (values[k] - lower[k], upper[k] - values[k]) {
            (below, above) if below.min(above) > multipliers[k].abs() => BasisStatus::Basic,
            (below, above) if below <= above => BasisStatus::AtLower,
            _ => BasisStatus::AtUpper,
        }))
    };
    Basis {
        cols: statuses(&point.x, &point.z, &lp.col_lower, &lp.col_upper),
        rows: statuses(&lp.activities(&point.x), &point.y, &lp.row_lower, &lp.row_upper),
    }
}
