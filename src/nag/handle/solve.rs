//! e04mtf and e04mkf: from a problem to the solver's model and back, with the monitor and the printout on the way.

use super::basis::StoredBasis;
use super::codes::*;
use super::model::{Model, Selection};
use super::options::Key;
use super::registry::{self, View};
use super::results::{Point, Proof, Results};
use super::statistics::{self, LEN};
use super::{Log, Problem, Task};
use crate::host::guard::{self, Fault};
use crate::nag::{ClCode, Failure, Integer};
use solver::internal::{self, memory};
use solver::{Callbacks, Solution, Status};
use solver::{Method, Observer, PresolveReport, Statistics};
use std::ffi::c_void;
use std::ops::ControlFlow;

/// The caller's monitor: takes `rinfo` and `stats`, and gives `inform`.
pub type Monitor<'a> = &'a dyn Fn(&[f64], &[f64]) -> Integer;

#[derive(Clone, Copy)]
pub enum Solver<'a> {
    /// e04mtf.
    InteriorPoint(Option<Monitor<'a>>),
    /// e04mkf.
    Simplex,
}

/// How a solve ended. Its point is in the problem's results.
pub struct Report {
    pub rinfo: [f64; LEN],
    pub stats: [f64; LEN],
    pub ending: Result<(), Failure>,
}

/// The lengths of `x` and `u`, if the model is an LP and the caller's sizes fit it.
pub fn check(model: &Model, nvar: Integer, nnzu: Integer) -> Result<(usize, usize), Failure> {
    if model.is_quadratic() || model.has_integer_variables() {
        let cause = if model.is_quadratic() { "The objective is quadratic" } else { "Some variables are integer" };
        let message = format!("This solver does not support this problem type.\n{cause}.");
        return Err(Failure::new(NOT_NOW, message).in_cl(ClCode::NE_SETUP_ERROR));
    }
    let (variables, multipliers) = (model.matching(nvar)?, model.multipliers());
    if nnzu == 0 || usize::try_from(nnzu) == Ok(multipliers) {
        return Ok((variables, nnzu as usize));
    }
    let correct = if multipliers == 0 { "0 for no constraints".into() } else { format!("either 0 or {multipliers}") };
    let message = format!(
        "On entry, nnzu = {nnzu}.\nnnzu does not match the size of the Lagrangian multipliers for constraints.\n\
         The correct value is {correct}."
    );
    Err(Failure::new(WRONG_LENGTH, message))
}

pub fn solve(handle: *mut c_void, problem: &mut Problem, solver: Solver) -> Result<Report, Failure> {
    problem.options.begin_solve(problem.model.objective.is_some());
    problem.results = Results::default();
    let (lp, columns, rows) = problem.model.enabled_lp(problem.options.task());
    let layout = Layout { columns, rows, has_bounds: problem.model.bounds.is_some() };
    let mut model = internal::model_of_lp(lp);
    let (solution, rinfo, stats) = match solver {
        Solver::InteriorPoint(monitor) => by_interior_point(handle, problem, &mut model, &layout, monitor),
        Solver::Simplex => by_simplex(problem, &mut model, &layout),
    }
    // The handle holds only options that the solver accepts.
    .map_err(|_| Fault::OutOfMemory)?;
    let point = layout.point(solution.x(), solution.y(), solution.z());
    problem.results = Results { point, proof: layout.proof(&solution) };
    Ok(Report { rinfo, stats, ending: ending(solution.status()) })
}

/// With `rinfo` and `stats`.
type Solved = Result<(Solution, [f64; LEN], [f64; LEN]), solver::Error>;

fn by_simplex(problem: &mut Problem, model: &mut solver::Model, layout: &Layout) -> Solved {
    let (options, Layout { columns, rows, .. }) = (&problem.options, layout);
    if let Some(basis) = problem.basis.as_ref().filter(|_| options.word(Key::WarmStart) == "YES") {
        model.set_basis(&basis.for_lp(&problem.model, columns, rows))?;
    }
    let maximise = options.task() == Task::Maximise;
    let mut log = Log::of_e04mkf(options, model, maximise).numbered(columns, rows);
    let mut chosen = options.for_simplex();
    // An optimal vertex is all that is asked for, unless the steps are limited, printed or started from a basis.
    if chosen.iteration_limit.is_none() && !log.shows_iterations() && model.basis()?.is_none() {
        chosen.method = Method::Auto;
    }
    let solution = model.solve_with(&chosen, Callbacks::default().observer(&mut log))?;
    log.summary(model, &solution);
    let last = statistics::in_sense(*solution.statistics(), maximise);
    if let Some(basis) = model.basis()? {
        problem.basis = Some(StoredBasis::of(solution.basis().unwrap_or(&basis), columns, rows));
    }
    Ok((solution, statistics::simplex_rinfo(&last), statistics::simplex_stats(&last)))
}

fn by_interior_point(
    handle: *mut c_void,
    problem: &mut Problem,
    model: &mut solver::Model,
    layout: &Layout,
    monitor: Option<Monitor>,
) -> Solved {
    problem.basis = None;
    let options = &problem.options;
    let maximise = options.task() == Task::Maximise;
    let chosen = options.refine(options.common());
    let method = chosen.method;
    let log = Log::new(options, model, maximise, method).numbered(&layout.columns, &layout.rows);
    let mut watcher = Watcher { handle, problem, layout, method, maximise, monitor, log };
    let solution = crate::mpi::solve(model, &chosen, &mut watcher)?;
    watcher.log.summary(model, &solution);
    let last = statistics::in_sense(*solution.statistics(), maximise);
    problem.basis = solution.basis().map(|basis| StoredBasis::of(basis, &layout.columns, &layout.rows));
    if solution.iterations() > 0 {
        problem.options.record_formulation(last.system.formulation);
    }
    Ok((solution, statistics::rinfo(&last, method), statistics::stats(&last, &last.total)))
}

fn ending(status: Status) -> Result<(), Failure> {
    let (code, message) = match status {
        Status::Optimal => return Ok(()),
        Status::Interrupted => (USER_STOP, "User requested termination during a monitoring step."),
        Status::IterationLimit => (ITERATION_LIMIT, "Maximum number of iterations exceeded."),
        Status::TimeLimit => (TIME_LIMIT, "The solver terminated after the maximum time allowed was exhausted."),
        Status::Suboptimal => (SUBOPTIMAL, "Suboptimal solution."),
        Status::Infeasible => (INFEASIBLE, "The problem was found to be primal infeasible."),
        Status::Unbounded => (UNBOUNDED, "The problem was found to be dual infeasible."),
        Status::InfeasibleOrUnbounded => {
            (SEEMS_INFEASIBLE, "The problem seems to be primal or dual infeasible, the algorithm was stopped.")
        }
        _ => (NO_PROGRESS, "No progress, stopping early."),
    };
    Err(Failure::new(code, message))
}

/// Where the LP's answers go in the caller's arrays.
struct Layout {
    columns: Selection,
    rows: Selection,
    has_bounds: bool,
}

/// The multipliers of a lower and an upper bound, from the one signed multiplier.
pub fn multiplier_pair(signed: f64) -> [f64; 2] {
    [if signed <= 0.0 { 0.0 } else { signed }, if signed >= 0.0 { 0.0 } else { -signed }]
}

impl Layout {
    fn point(&self, x: &[f64], y: &[f64], z: &[f64]) -> Point {
        let of_bounds = self.columns.spread(z, f64::NAN).take(if self.has_bounds { usize::MAX } else { 0 });
        Point {
            x: memory::collect(self.columns.spread(x, f64::NAN)),
            u: memory::collect(of_bounds.chain(self.rows.spread(y, f64::NAN)).flat_map(multiplier_pair)),
        }
    }

    fn proof(&self, solution: &Solution) -> Proof {
        match (solution.infeasibility_ray(), solution.unbounded_ray()) {
            (Some(ray), _) => Proof::InfeasibilityRay(memory::collect(self.rows.spread(ray, 0.0))),
            (_, Some(ray)) => Proof::UnboundedRay(memory::collect(self.columns.spread(ray, 0.0))),
            _ => Proof::None,
        }
    }
}

struct Watcher<'a> {
    handle: *mut c_void,
    problem: &'a Problem,
    layout: &'a Layout,
    method: Method,
    maximise: bool,
    monitor: Option<Monitor<'a>>,
    log: Log<'a>,
}

impl Observer for Watcher<'_> {
    fn follows_steps(&self) -> bool {
        false
    }

    fn presolved(&mut self, report: &PresolveReport) {
        self.log.presolved(report);
    }

    fn iteration(&mut self, progress: &Statistics, point: &dyn Fn() -> solver::Point) -> ControlFlow<()> {
        let frequency = self.problem.options.integer(Key::MonitorFrequency) as usize;
        let is_due = progress.iteration > 0 && progress.iteration.is_multiple_of(frequency);
        let inform = self.monitor.filter(|_| is_due).map_or(0, |monitor| {
            let progress = statistics::in_sense(*progress, self.maximise);
            let rinfo = statistics::rinfo(&progress, self.method);
            let stats = statistics::stats(&progress, &progress.last);
            let iterate = || {
                let solver::Point { x, y, z } = point();
                self.layout.point(&x, &y, &z)
            };
            let view = View { problem: self.problem, iterate: Some(&iterate) };
            registry::show_during(self.handle, view, || guard::in_host(|| monitor(&rinfo, &stats)))
        });
        self.log.iteration(progress, point)?;
        if inform < 0 { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use ClCode::*;

    #[test]
    fn each_status_has_the_manuals_ifail_and_its_cl_name() {
        let cases = [
            (Status::Interrupted, 20, NE_USER_STOP),
            (Status::IterationLimit, 22, NE_TOO_MANY_ITER),
            (Status::TimeLimit, 23, NE_TIME_LIMIT),
            (Status::Stalled, 24, NE_NO_IMPROVEMENT),
            (Status::Suboptimal, 50, NW_NOT_CONVERGED),
            (Status::Infeasible, 51, NE_INFEASIBLE),
            (Status::Unbounded, 52, NE_UNBOUNDED),
            (Status::InfeasibleOrUnbounded, 53, NE_MAYBE_INFEASIBLE),
        ];
        assert_eq!(ending(Status::Optimal), Ok(()));
        for (status, ifail, name) in cases {
            let failure = ending(status).unwrap_err();
            assert_eq!((failure.code, cl_code(&failure)), (ifail, name), "{status:?}");
        }
    }
}
