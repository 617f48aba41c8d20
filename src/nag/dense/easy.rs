//! e04mbf, which e04mff replaced. It has no options and no warm start, and codes of its own.

use super::call::{check_data, column_major, fortran_entry, state_code};
use super::options::{DEFAULT_INFINITY, DenseOptions, Variant};
use super::printout::{SUMMARY_HEADING, residual, state_letters, summary_line, verdict, write};
use super::route;
use crate::host::format::{g, g1p};
use crate::host::guard::{slice, slice_mut, value, value_mut};
use crate::nag::arrays::{Language, at_least, require};
use crate::nag::{BAD_ARGUMENT, ClCode, Failure, Integer, Logical, advisory_unit, with_ifail};
use solver::internal::active_set::{Iteration, Outcome, Problem, Settings, State, Status};

const INFEASIBLE: i32 = 1;
const UNBOUNDED: i32 = 2;
/// NAG's code for cycling, the nearest to our "too ill-conditioned to go on".
const STUCK: i32 = 3;
const ITERATION_LIMIT: i32 = 4;
const INVALID_INPUT: i32 = 5;

const DEFAULT_ITERATIONS: usize = 50;

/// Solves a dense LP, or with `linobj` false finds a feasible point. `a` is stored by columns.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn e04mbf_(
    itmax: *const Integer,
    msglvl: *const Integer,
    n: *const Integer,
    nclin: *const Integer,
    nctotl: *const Integer,
    nrowa: *const Integer,
    a: *const f64,
    bl: *const f64,
    bu: *const f64,
    cvec: *const f64,
    linobj: *const Logical,
    x: *mut f64,
    istate: *mut Integer,
    objlp: *mut f64,
    clamda: *mut f64,
    iwork: *mut Integer,
    liwork: *const Integer,
    work: *mut f64,
    lwork: *const Integer,
    ifail: *mut Integer,
) {
    // SAFETY: the caller passes what the prototype says. The solver has its own workspace, so theirs is only checked.
    unsafe {
        let solve = || {
            let (n, m) = (at_least("n", value("n", n)?, 1)?, at_least("nclin", value("nclin", nclin)?, 0)?);
            let (total, stride) = (value("nctotl", nctotl)?, at_least("nrowa", value("nrowa", nrowa)?, m.max(1))?);
            require(
                total.try_into() == Ok(n + m),
                ClCode::NE_INT,
                || format!("nctotl = {total}"),
                "nctotl = n + nclin",
            )?;
            at_least("liwork", value("liwork", liwork)?, 2 * n)?;
            at_least("lwork", value("lwork", lwork)?, needed_reals(n, m, stride))?;
            slice("iwork", iwork, 1).and(slice("work", work, 1))?;
            let problem = Problem {
                cols: n,
                rows: m,
                matrix: column_major(a, n, m, stride)?,
                stride,
                lower: slice("bl", bl, n + m)?,
                upper: slice("bu", bu, n + m)?,
                infinity: DEFAULT_INFINITY,
                cost: (value("linobj", linobj)? != 0).then(|| slice("cvec", cvec, n)).transpose()?,
            };
            let results = Results {
                x: slice_mut("x", x, n)?,
                istate: slice_mut("istate", istate, n + m)?,
                objlp: value_mut("objlp", objlp)?,
                clamda: slice_mut("clamda", clamda, n + m)?,
            };
            results.solve(&problem, value("itmax", itmax)?, value("msglvl", msglvl)?)
        };
        // Unless `ifail` asks for them anyway, `msglvl` 0 asks for complaints.
        let complains = value("msglvl", msglvl).is_ok_and(|l| l >= 0) && value("ifail", ifail).is_ok_and(|i| i > 0);
        with_ifail("e04mbf", ifail, || {
            solve().map_err(|failure: Failure| {
                if complains && matches!(failure.code, BAD_ARGUMENT | STUCK) {
                    write(advisory_unit(), failure.message.lines().map(|line| format!(" E04MBF: {line}")));
                }
                if failure.code == BAD_ARGUMENT { Failure { code: INVALID_INPUT, ..failure } } else { failure }
            })
        });
    }
}

/// The least `lwork`.
fn needed_reals(n: usize, m: usize, nrowa: usize) -> usize {
    let (n, m) = (n as u128, m as u128);
    (2 * n.min(m + 1).pow(2) + 6 * n + 4 * m + nrowa as u128).try_into().unwrap_or(usize::MAX)
}

struct Results<'a> {
    x: &'a mut [f64],
    istate: &'a mut [Integer],
    objlp: &'a mut f64,
    clamda: &'a mut [f64],
}

impl Results<'_> {
    fn solve(self, problem: &Problem, itmax: Integer, msglvl: Integer) -> Result<(), Failure> {
        check_data(problem, self.x, Language::Fortran, fortran_entry)?;
        let settings = Settings {
            iteration_limit: if itmax > 0 { itmax as usize } else { DEFAULT_ITERATIONS },
            minimise_violations: true,
            ..DenseOptions::new(Variant::Reentrant).settings(0)
        };
        let mut observer = |progress: &Iteration| {
            if progress.iteration == 0 {
                write(advisory_unit(), ["", SUMMARY_HEADING]);
            }
            write(advisory_unit(), [summary_line(progress)]);
        };
        let mut outcome = route::solve(problem, &settings, self.x, None, (msglvl > 1).then_some(&mut observer));
        let point = &mut outcome.point;
        match problem.cost {
            None => point.multipliers.fill(0.0),
            Some(_) if outcome.status == Status::Infeasible || point.violations() == 0 => {}
            Some(cost) => point.objective = cost.iter().zip(&point.values).map(|(c, x)| c * x).sum(),
        }
        self.x.copy_from_slice(&point.values[..problem.cols]);
        self.clamda.copy_from_slice(&point.multipliers);
        for (code, &state) in self.istate.iter_mut().zip(&point.states) {
            *code = if state == State::Temporary { 0 } else { state_code(state) };
        }
        *self.objlp = point.objective;
        if msglvl > 0 {
            print_result(problem, &outcome);
        }
        let code = match outcome.status {
            Status::Optimal | Status::WeakMinimum => return Ok(()),
            Status::Infeasible => INFEASIBLE,
            Status::Unbounded => UNBOUNDED,
            Status::IllConditioned => STUCK,
            Status::IterationLimit => ITERATION_LIMIT,
        };
        Err(Failure::new(code, verdict(outcome.status, problem.cost.is_some())))
    }
}

fn print_result(problem: &Problem, outcome: &Outcome) {
    let (point, unit) = (&outcome.point, advisory_unit());
    let number = |value: f64| if value.is_finite() { g1p(value, 15, 6) } else { format!("{:15}", "       NONE") };
    for (title, letter, range) in [("VARBL", 'V', 0..problem.cols), ("LNCON", 'L', problem.cols..point.values.len())] {
        let line = |j: usize| {
            let (lower, upper) = problem.bounds(j);
            let state = if point.states[j] == State::Temporary { "TB" } else { state_letters(point.states[j]) };
            let numbers = [point.values[j], lower, upper, point.multipliers[j], residual(problem, point, j)];
            format!(" {letter}{:4}   {state} {}", j + 1 - range.start, numbers.map(number).concat())
        };
        if !range.is_empty() {
            let columns = "STATE      VALUE       LOWER BOUND    UPPER BOUND     LAGR MULT       RESIDUAL";
            write(unit, ["", &format!(" {title} {columns}"), ""]);
            write(unit, range.clone().map(line));
        }
    }
    let exit = format!(" EXIT E04MBF - {}", verdict(outcome.status, problem.cost.is_some()).to_uppercase());
    let is_a_sum = outcome.status == Status::Infeasible || problem.cost.is_none();
    let measure = if is_a_sum { "SUM OF INFEASIBILITIES" } else { "LP OBJECTIVE VALUE" };
    write(unit, ["", &exit, "", &format!(" FINAL {measure} ={}", g(point.objective, 16, 7))]);
}
