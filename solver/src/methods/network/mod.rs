//! The primal network simplex method. `docs/internals/network.md` describes it.
//!
//! It sees the LP, or its dual in [`transpose`], as a [`graph`]. From a [`start`], the [`solver`] takes the arcs that
//! [`pricing`] finds into a spanning [`tree`].

mod graph;
mod lists;
mod pricing;
mod pseudoflow;
mod solver;
mod start;
#[cfg(test)]
mod tests;
mod transpose;
mod tree;

use super::simplex::{self, Finish, Halt};
use super::{Context, Ending, Method, Reason};
use crate::base::memory;
use crate::model::{Basis, BasisStatus, Lp, Solution};
use crate::verify::{Candidate, Ray, Source};
use graph::Graph;
use solver::{End, Solver};
use std::rc::Rc;
use transpose::Dual;

pub struct Network;

impl Network {
    /// Whether the counts of entries allow a network. For most LPs their total decides.
    pub fn may_suit(lp: &Lp) -> bool {
        Self::may_start_warm(lp) || transpose::has_short_rows(&lp.matrix)
    }

    /// The same, for a start from the model's basis, which the dual does not have.
    pub fn may_start_warm(lp: &Lp) -> bool {
        graph::has_short_columns(&lp.matrix)
    }
}

impl Method for Network {
    fn name(&self) -> &'static str {
        "network simplex"
    }

    fn run(&self, lp: &Lp, _: Option<&Rc<Candidate>>, cx: &mut Context) -> Ending {
        let basis = cx.form.is_original().then(|| cx.warm.basis(lp)).flatten();
        let is_warm = basis.is_some();
        let found = match Graph::of(lp, memory::zeros(lp.rows())) {
            Some(graph) => Some(solve(lp, &graph, basis, cx)),
            None if !is_warm && transpose::has_short_rows(&lp.matrix) => solve_dual(lp, cx),
            None => None,
        };
        let Vertex { x, mut y, mut basis, halt } = match found {
            None => return Reason::Unsuited.into(),
            Some(Err(ray)) => return if cx.propose_ray(ray) { Reason::Finished } else { Reason::Failed }.into(),
            Some(Ok(Vertex { halt: Some(Halt::WorkLimit), .. })) => return Reason::OutOfWork.into(),
            Some(Ok(vertex)) => vertex,
        };
        trim(&mut y, &mut basis.rows, &lp.row_lower, &lp.row_upper);
        let mut z = lp.reduced_costs(&y);
        trim(&mut z, &mut basis.cols, &lp.col_lower, &lp.col_upper);
        let point = Solution { x, y, z };
        let Some(halt) = halt else { return simplex::conclude(Finish::Vertex(point, basis), Source::Vertex, cx) };
        cx.propose(&Candidate::point(point, Source::Vertex));
        if cx.form.is_original() {
            cx.warm.set_basis(basis);
        }
        Reason::from(halt).into()
    }
}

/// Where the steps have ended.
struct Vertex {
    x: Vec<f64>,
    y: Vec<f64>,
    basis: Basis,
    /// The limit that has ended them early.
    halt: Option<Halt>,
}

fn solve(lp: &Lp, graph: &Graph, basis: Option<Basis>, cx: &mut Context) -> Result<Vertex, Ray> {
    let (mut solver, halt) = simplex::with_budget(lp, cx, |budget| {
        let mut solver = Solver::new(graph, basis, budget);
        loop {
            match solver.run(budget) {
                End::Optimal => return Ok((solver, None)),
                End::Short(y) if lp.is_infeasibility_ray(&y) => return Err(Ray::Farkas(y)),
                End::Short(_) => solver.drop_artificials(),
                End::Unblocked(direction) => return Err(Ray::Improving(direction)),
                End::Halted(halt) => {
                    solver.drop_artificials();
                    return Ok((solver, Some(halt)));
                }
            }
        }
    })?;
    let columns = solver.basic_flows().filter(|&(arc, _)| arc < lp.cols());
    let x = values(lp, &solver.statuses, columns.map(|(j, flow)| (j, graph.columns.value(j, flow))));
    let y = graph.multipliers(&solver.tree.potentials);
    let rows = memory::copy(&solver.statuses[lp.cols()..]);
    solver.statuses.truncate(lp.cols());
    Ok(Vertex { x, y, basis: Basis { cols: solver.statuses, rows }, halt })
}

fn solve_dual(lp: &Lp, cx: &mut Context) -> Option<Result<Vertex, Ray>> {
    // With no objective the dual would end with free columns at zero, where a basis should hold all that it can.
    let has_free_column = lp.ranges().take(lp.cols()).any(|(lower, upper)| lower.is_infinite() && upper.is_infinite());
    if has_free_column && lp.cost.iter().all(|&cost| cost == 0.0) {
        return None;
    }
    let dual = Dual::of(lp);
    let graph = Graph::of(&dual.lp, memory::copy(&dual.logical_costs))?;
    let found = solve(&dual.lp, &graph, None, cx);
    Some(found.map(|vertex| dual.restore(lp, vertex)).map_err(|ray| dual.restore_ray(lp, ray)))
}

/// The value of each column, given those of the basic ones. What rounding has left beyond a bound is cut off.
fn values(lp: &Lp, statuses: &[BasisStatus], basic: impl Iterator<Item = (usize, f64)>) -> Vec<f64> {
    let columns = statuses.iter().zip(&lp.col_lower).zip(&lp.col_upper);
    let mut x = memory::collect(columns.map(|((&status, &lower), &upper)| start::level(status, lower, upper)));
    basic.for_each(|(j, value)| x[j] = value.max(lp.col_lower[j]).min(lp.col_upper[j]));
    x
}

/// Gives each multiplier the sign of its status, or a fixed variable the status of its multiplier.
fn trim(multipliers: &mut [f64], statuses: &mut [BasisStatus], lower: &[f64], upper: &[f64]) {
    for ((multiplier, status), (lower, upper)) in multipliers.iter_mut().zip(statuses).zip(lower.iter().zip(upper)) {
        let side = if *multiplier < 0.0 { BasisStatus::AtUpper } else { BasisStatus::AtLower };
        if *status != side {
            if lower == upper && *status != BasisStatus::Basic {
                *status = side;
            } else {
                *multiplier = 0.0;
            }
        }
    }
}
