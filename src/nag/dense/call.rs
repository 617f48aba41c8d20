//! One call of e04mff or e04mfa: the checks of its arguments, the solve, and the outputs.

use super::options::{DenseOptions, Flag};
use super::printout::{Printer, Workspace, verdict};
use super::route;
use crate::host::guard::{slice, slice_mut, value, value_mut};
use crate::nag::arrays::{Language, check_bounds, check_finite};
use crate::nag::{BAD_ARGUMENT, ClCode, Failure, Integer};
use solver::internal::active_set::{Iteration, Problem, State, Status};
use solver::internal::memory;

const UNKNOWN_PROBLEM_TYPE: i32 = 7;

/// The arguments that the two routines share.
pub(super) struct Arguments {
    pub n: *const Integer,
    pub nclin: *const Integer,
    pub a: *const f64,
    pub lda: *const Integer,
    pub bl: *const f64,
    pub bu: *const f64,
    pub cvec: *const f64,
    pub istate: *mut Integer,
    pub x: *mut f64,
    pub iter: *mut Integer,
    pub obj: *mut f64,
    pub ax: *mut f64,
    pub clamda: *mut f64,
    pub iwork: *mut Integer,
    pub liwork: *const Integer,
    pub work: *mut f64,
    pub lwork: *const Integer,
}

impl Arguments {
    /// No output is written unless all the arguments are valid.
    ///
    /// # Safety
    /// Each pointer is null or leads to as many values as NAG's prototype says.
    pub unsafe fn solve(&self, options: &DenseOptions) -> Result<(), Failure> {
        // SAFETY: the caller's promise.
        let ((n, m, stride), provided) = unsafe {
            let sizes = dimensions(value("n", self.n)?, value("nclin", self.nclin)?, value("lda", self.lda)?)?;
            (sizes, [value("liwork", self.liwork)?, value("lwork", self.lwork)?])
        };
        if options.is(Flag::UnknownType) {
            return Err(Failure::new(UNKNOWN_PROBLEM_TYPE, "Problem Type not recognized. Problem abandoned."));
        }
        let has_cost = !options.is(Flag::FeasiblePoint);
        let settings = options.settings(n + m);
        let workspace = Workspace { provided: provided.map(i128::from), needed: needed_workspace(n, m, has_cost) };
        let mut printer = Printer::new(options, &settings, n);
        printer.parameters(m, &workspace);
        check_workspace(&workspace)?;

        // SAFETY: the caller's promise. The solver has its own workspace, so `iwork` and `work` are only checked.
        let (problem, istate, x, ax, clamda, iter, obj) = unsafe {
            slice("iwork", self.iwork, 1).and(slice("work", self.work, 1))?;
            let problem = Problem {
                cols: n,
                rows: m,
                matrix: column_major(self.a, n, m, stride)?,
                stride,
                lower: slice("bl", self.bl, n + m)?,
                upper: slice("bu", self.bu, n + m)?,
                infinity: options.infinite_bound(),
                cost: has_cost.then(|| slice("cvec", self.cvec, n)).transpose()?,
            };
            let (istate, x) = (slice_mut("istate", self.istate, n + m)?, slice_mut("x", self.x, n)?);
            let (ax, clamda) = (slice_mut("ax", self.ax, m)?, slice_mut("clamda", self.clamda, n + m)?);
            (problem, istate, x, ax, clamda, value_mut("iter", self.iter)?, value_mut("obj", self.obj)?)
        };
        check_data(&problem, x, Language::Fortran, fortran_entry)?;
        let element = |j| Language::Fortran.element("istate", j);
        let warm = options.is(Flag::WarmStart).then(|| wanted_states(istate, element)).transpose()?;

        let watched = printer.follows_iterations();
        let mut observer = |progress: &Iteration| printer.iteration(progress);
        let outcome = route::solve(&problem, &settings, x, warm.as_deref(), watched.then_some(&mut observer));
        printer.result(&problem, &outcome);
        let point = &outcome.point;
        x.copy_from_slice(&point.values[..n]);
        ax.copy_from_slice(&point.values[n..]);
        clamda.copy_from_slice(&point.multipliers);
        istate.iter_mut().zip(&point.states).for_each(|(code, &state)| *code = state_code(state));
        (*iter, *obj) = (outcome.iterations as Integer, point.objective);
        match ifail_of(outcome.status) {
            0 => Ok(()),
            code => Err(Failure::new(code, verdict(outcome.status, has_cost))),
        }
    }
}

pub(super) fn ifail_of(status: Status) -> i32 {
    match status {
        Status::Optimal => 0,
        Status::WeakMinimum => 1,
        Status::Unbounded => 2,
        Status::Infeasible => 3,
        // Callers take 3 for a proof of infeasibility, so an undecided solve shares the code of an unfinished one.
        Status::IterationLimit | Status::IllConditioned => 4,
    }
}

/// # Safety
/// `a` is null or leads to `cols` columns, each `stride` after the last, which stay unchanged for `'a`.
pub(super) unsafe fn column_major<'a>(
    a: *const f64,
    cols: usize,
    rows: usize,
    stride: usize,
) -> Result<&'a [f64], Failure> {
    let entries = if rows == 0 || cols == 0 { 0 } else { stride.saturating_mul(cols - 1).saturating_add(rows) };
    // SAFETY: the caller's promise.
    Ok(unsafe { slice("a", a, entries) }?)
}

fn refuse<T>(message: String) -> Result<T, Failure> {
    Err(Failure::new(BAD_ARGUMENT, message))
}

fn dimensions(n: Integer, nclin: Integer, lda: Integer) -> Result<(usize, usize, usize), Failure> {
    if n <= 0 {
        refuse(format!("On entry, n = {n}.\nConstraint: n > 0."))
    } else if nclin < 0 {
        refuse(format!("On entry, nclin = {nclin}.\nConstraint: nclin >= 0."))
    } else if lda < nclin.max(1) {
        refuse(format!("On entry, lda = {lda} and nclin = {nclin}.\nConstraint: lda >= max(1,nclin)."))
    } else {
        Ok((n as usize, nclin as usize, lda as usize))
    }
}

/// The least `liwork` and `lwork`.
fn needed_workspace(n: usize, m: usize, has_cost: bool) -> [i128; 2] {
    let (n, m) = (n as i128, m as i128);
    let factors = if m == 0 { 1 } else { n.min(m + 1).pow(2).saturating_mul(2) };
    [2 * n + 3, factors.saturating_add(if has_cost { 7 } else { 6 } * n + 5 * m)]
}

fn check_workspace(workspace: &Workspace) -> Result<(), Failure> {
    let Workspace { provided: [liwork, lwork], needed: [integers, reals] } = workspace;
    if liwork >= integers && lwork >= reals {
        return Ok(());
    }
    refuse(format!(
        "Not enough workspace to solve problem.\nWorkspace provided is iwork({liwork}) and work({lwork}).\n\
         To solve problem we need iwork({integers}) and work({reals})."
    ))
}

pub(super) fn fortran_entry(i: usize, j: usize) -> String {
    format!("a({},{})", i + 1, j + 1)
}

/// `entry` names the element of `a` that holds a row and a column.
pub(super) fn check_data(
    problem: &Problem,
    x: &[f64],
    language: Language,
    entry: impl Fn(usize, usize) -> String,
) -> Result<(), Failure> {
    for (name, values) in [("cvec", problem.cost.unwrap_or_default()), ("x", x)] {
        check_finite(name, values, |j| language.element(name, j))?;
    }
    (0..problem.cols).try_for_each(|j| check_finite("a", problem.column(j), |i| entry(i, j)))?;
    check_bounds([problem.lower, problem.upper], problem.cols, problem.infinity, language)
}

/// The states in the order of their codes in `istate`.
const STATES: [State; 7] = [
    State::BelowLower,
    State::AboveUpper,
    State::Inactive,
    State::AtLower,
    State::AtUpper,
    State::Equality,
    State::Temporary,
];
const LEAST_CODE: Integer = -2;

pub(super) fn state_code(state: State) -> Integer {
    LEAST_CODE + STATES.iter().take_while(|&&other| other != state).count() as Integer
}

pub(super) fn wanted_states(istate: &[Integer], element: impl Fn(usize) -> String) -> Result<Vec<State>, Failure> {
    let mut states = memory::with_capacity(istate.len());
    for (j, &code) in istate.iter().enumerate() {
        match usize::try_from(code.saturating_sub(LEAST_CODE)).ok().and_then(|place| STATES.get(place)) {
            Some(&state) => states.push(state),
            None => {
                let message = format!("On entry with a Warm Start, {} = {code}.", element(j));
                return Err(Failure::new(BAD_ARGUMENT, message).in_cl(ClCode::NE_STATE_VAL));
            }
        }
    }
    Ok(states)
}
