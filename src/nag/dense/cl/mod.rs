//! e04mfc, the C form of e04mff, and the routines of its option struct.

mod members;
mod option_file;
mod output;
mod printout;
mod types;

use super::call::{check_data, column_major, ifail_of, state_code, wanted_states};
use super::route;
use crate::host::guard::{self, c_string, slice, slice_mut, value_mut};
use crate::nag::arrays::{Language, at_least, require};
use crate::nag::cl::{Boolean, Nag_Start, NagComm, NagError, number_of, with_fail};
use crate::nag::{BAD_ARGUMENT, ClCode, Failure, Integer, quoted};
use members::ARRAYS;
use output::Output;
use printout::Printer;
use solver::internal::active_set::{self, Iteration, Problem, State, Status};
use solver::internal::memory;
use std::ffi::{c_char, c_int};
use types::Nag_E04_Opt;

/// Solves a dense LP. Row i and column j of the matrix are at `a[i * tda + j]`. `options` may be `E04_DEFAULT`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn e04mfc(
    n: Integer,
    nclin: Integer,
    a: *const f64,
    tda: Integer,
    bl: *const f64,
    bu: *const f64,
    cvec: *const f64,
    x: *mut f64,
    objf: *mut f64,
    options: *mut Nag_E04_Opt,
    comm: *mut NagComm,
    fail: *mut NagError,
) {
    // SAFETY: the caller keeps to the prototype. No reference to an output is held while `print_fun` runs.
    unsafe {
        with_fail(c"e04mfc", fail, || {
            let (cols, rows) = (at_least("n", n, 1)?, at_least("nclin", nclin, 0)?);
            let found = || format!("tda = {tda} and n = {n}");
            require(rows == 0 || tda >= n, ClCode::NE_2_INT_ARG_LT, found, "tda >= n")?;
            let given = if options.is_null() { Nag_E04_Opt::new() } else { guard::value("options", options)? };
            given.check_prepared()?;
            let (resolved, settings) = given.resolved(cols + rows)?;
            let has_costs = !given.has_cost() || !cvec.is_null();
            require(has_costs, ClCode::NE_CVEC_NULL, || "cvec is null".into(), "options.prob = Nag_LP needs costs")?;
            let matrix = by_columns(a, cols, rows, tda as usize)?;
            let problem = Problem {
                cols,
                rows,
                matrix: &matrix,
                stride: rows,
                lower: slice("bl", bl, cols + rows)?,
                upper: slice("bu", bu, cols + rows)?,
                infinity: given.inf_bound.min(f64::MAX),
                cost: given.has_cost().then(|| slice("cvec", cvec, cols)).transpose()?,
            };
            let start = memory::copy(slice("x", x, cols)?);
            guard::value("objf", objf)?;
            check_data(&problem, &start, Language::C, |i, j| Language::C.element("a", i * tda as usize + j))?;
            let warm = warm_start(&given, cols + rows)?;

            let mut printer = Printer::new(resolved, &problem, comm)?;
            printer.parameters();
            let watched = printer.follows_iterations();
            let mut observer = |progress: &Iteration| printer.iteration(progress);
            let outcome = route::solve(&problem, &settings, &start, warm.as_deref(), watched.then_some(&mut observer));
            printer.result(&outcome);
            if let Some(options) = options.as_mut() {
                store(options, &outcome, cols)?;
            }
            slice_mut("x", x, cols)?.copy_from_slice(&outcome.point.values[..cols]);
            *objf = outcome.point.objective;
            let code = match outcome.status {
                Status::Optimal => return printer.close(),
                Status::WeakMinimum => ClCode::NW_SOLN_NOT_UNIQUE,
                Status::Unbounded => ClCode::NE_UNBOUNDED,
                Status::Infeasible => ClCode::NW_NOT_FEASIBLE,
                Status::IterationLimit => ClCode::NW_TOO_MANY_ITER,
                Status::IllConditioned => ClCode::NW_OVERFLOW_WARN,
            };
            Err(Failure::new(ifail_of(outcome.status), printout::verdict(outcome.status, given.has_cost())).in_cl(code))
        });
    }
}

/// # Safety
/// `a` is null or leads to `rows` rows, each `stride` after the last.
unsafe fn by_columns(a: *const f64, cols: usize, rows: usize, stride: usize) -> Result<Vec<f64>, Failure> {
    // SAFETY: the caller's promise. The rows of a matrix are the columns of its transpose.
    let entries = unsafe { column_major(a, rows, cols, stride) }?;
    let mut matrix = memory::zeros(rows * cols);
    for i in 0..rows {
        matrix[i..].iter_mut().step_by(rows).zip(&entries[i * stride..]).for_each(|(to, &from)| *to = from);
    }
    Ok(matrix)
}

/// # Safety
/// `options.state` is null, ours, or has an element for each constraint.
unsafe fn warm_start(options: &Nag_E04_Opt, constraints: usize) -> Result<Option<Vec<State>>, Failure> {
    if number_of(options.start) != Nag_Start::Nag_Warm as c_int {
        return Ok(None);
    }
    let fits = options.is_callers(0) || (!options.state.is_null() && options.private_states == constraints);
    let found = || "options.start = Nag_Warm".into();
    require(fits, ClCode::NE_WARM_START, found, "options.state holds the states of n + nclin constraints")?;
    // SAFETY: the caller's promise, or the length that we allocated.
    let codes = unsafe { slice("options.state", options.state, constraints) }?;
    wanted_states(codes, |j| Language::C.element("options.state", j)).map(Some)
}

/// # Safety
/// Each array that is the caller's is long enough.
unsafe fn store(options: &mut Nag_E04_Opt, outcome: &active_set::Outcome, cols: usize) -> Result<(), Failure> {
    let (point, all) = (&outcome.point, outcome.point.values.len());
    options.renew_arrays(cols, all - cols);
    options.iter = outcome.iterations as Integer;
    // SAFETY: the caller's promise, or the lengths just allocated.
    unsafe {
        let codes = slice_mut("options.state", options.state, all)?;
        codes.iter_mut().zip(&point.states).for_each(|(code, &state)| *code = state_code(state));
        slice_mut("options.ax", options.ax, all - cols)?.copy_from_slice(&point.values[cols..]);
        slice_mut("options.lambda", options.lambda, all)?.copy_from_slice(&point.multipliers);
    }
    Ok(())
}

/// Gives every option its default. It does not free the arrays of an earlier solve.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn e04xxc(options: *mut Nag_E04_Opt) {
    // This routine has no way to report a bad pointer.
    // SAFETY: the caller passes a struct.
    let _ = guard::run(|| unsafe { value_mut("options", options) }.map(|options| *options = Nag_E04_Opt::new()));
}

/// Reads the options of the routine `name` from `opt_file`, which may be "stdin". With `print`, they are echoed on
/// `outfile`, which may be "stdout". `options` is initialized first if it has not been.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn e04xyc(
    name: *const c_char,
    opt_file: *const c_char,
    options: *mut Nag_E04_Opt,
    print: Boolean,
    outfile: *const c_char,
    fail: *mut NagError,
) {
    // SAFETY: the caller keeps to the prototype.
    unsafe {
        with_fail(c"e04xyc", fail, || {
            let options = value_mut("options", options)?;
            if options.check_prepared().is_err() {
                *options = Nag_E04_Opt::new();
            }
            let (name, opt_file) = (c_string("name", name)?, c_string("opt_file", opt_file)?);
            let found = || format!("name = {}", quoted(name));
            require(option_file::names_e04mfc(name), ClCode::NE_NOT_FUN_NAME, found, "name is e04mfc or nag_opt_lp")?;
            let output = if print != 0 { Some(Output::open(c_string("outfile", outfile)?)?) } else { None };
            let mut changed = *options;
            let members = option_file::read(opt_file, &mut changed)?;
            *options = changed;
            let Some(mut output) = output else { return Ok(()) };
            let title = format!("Optional parameter setting for {}.", String::from_utf8_lossy(name));
            let source = format!("Option file: {}", String::from_utf8_lossy(opt_file));
            output.lines(["", &title, &"-".repeat(title.len()), "", &source, ""]);
            output.lines(members.iter().map(|name| format!("{name} set to {}", changed.member(name).text())));
            output.close()
        });
    }
}

/// Frees the arrays that e04mfc allocated: "state", "ax", "lambda", or with "all" or "" each of them.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn e04xzc(options: *mut Nag_E04_Opt, p_name: *const c_char, fail: *mut NagError) {
    // SAFETY: the caller keeps to the prototype.
    unsafe {
        with_fail(c"e04xzc", fail, || {
            let (options, name) = (value_mut("options", options)?, c_string("p_name", p_name)?);
            options.check_prepared()?;
            let is_named =
                |k: &usize| ["", "all", ARRAYS[*k]].iter().any(|word| name.eq_ignore_ascii_case(word.as_bytes()));
            if (0..ARRAYS.len()).filter(is_named).map(|k| options.free_array(k)).count() > 0 {
                return Ok(());
            }
            let message = format!("On entry, p_name = {} is not all, state, ax or lambda.", quoted(name));
            Err(Failure::new(BAD_ARGUMENT, message).in_cl(ClCode::NE_STR_UNKNOWN))
        });
    }
}
