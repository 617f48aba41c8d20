//! The work of each routine, on the arguments that its FL and CL forms share.
//!
//! Arrays come as pointers, since their lengths can be trusted only after a check against the model.
//!
//! # Safety
//! In every function here, a pointer that is not null leads to as many values as NAG's manual says.

use crate::host::guard::{slice, slice_mut, value, value_mut};
use crate::host::units::{self, Unit};
use crate::mpi;
use crate::nag::failure::{MERE_WARNING, guarded};
use crate::nag::handle::codes::*;
use crate::nag::handle::model::checks::{self, MOST_COMPONENTS, MOST_ENTRIES, Triplets};
use crate::nag::handle::model::{Bounds, Component, Domain, Model};
use crate::nag::handle::options::{Key, Options, Value};
use crate::nag::handle::results::{self, Proof};
use crate::nag::handle::solve::{self, Solver};
use crate::nag::handle::{Problem, describe, keyword, registry, statistics};
use crate::nag::{Failure, Integer};
use solver::LinearSolver;
use std::ffi::c_void;

type Handle = *mut c_void;
type Done = Result<(), Failure>;
/// The row indices, column indices and values of a sparse matrix.
type Arrays = (*const Integer, *const Integer, *const f64);

const COMPONENTS: [(&str, Component); 2] =
    [("X|VAR|VARIABLE", Component::Variable), ("LC|LINEAR CONSTRAINT", Component::Row)];

const PROPERTIES: [(&str, Option<Domain>); 5] = [
    ("CONTINUOUS|CONT", Some(Domain::Continuous)),
    ("INTEGER|INT", Some(Domain::Integer)),
    ("BINARY|BIN", Some(Domain::Binary)),
    ("LINEAR|LIN", None),
    ("GENERIC|GEN", None),
];

/// The handle that the caller keeps at `place`.
pub unsafe fn handle_at(place: *mut Handle) -> Result<Handle, Failure> {
    // SAFETY: see the module.
    unsafe { value("handle", place) }.map_err(|_| registry::bad_handle())
}

/// Changes the model. `change` is also told the size from which a bound is infinite.
fn edit(handle: Handle, change: impl FnOnce(&mut Model, f64) -> Done) -> Done {
    registry::change(handle, |problem| {
        change(&mut problem.model, problem.options.real(Key::InfiniteBoundSize))?;
        problem.results.proof = Proof::None;
        Ok(())
    })
}

pub unsafe fn init(place: *mut Handle, nvar: Integer) -> Done {
    // SAFETY: see the module.
    let place = unsafe { value_mut("handle", place) }?;
    *place = registry::insert(Problem::new(Model::new(nvar)?));
    Ok(())
}

pub unsafe fn free(place: *mut Handle) -> Done {
    // SAFETY: see the module.
    let handle = unsafe { handle_at(place) }?;
    if !handle.is_null() {
        registry::remove(handle)?;
        // SAFETY: `handle_at` has checked the pointer.
        unsafe { place.write(std::ptr::null_mut()) };
    }
    Ok(())
}

pub unsafe fn set_linobj(handle: Handle, nvar: Integer, cvec: *const f64) -> Done {
    // SAFETY: see the module.
    edit(handle, |model, _| model.set_dense_objective(unsafe { slice("cvec", cvec, model.matching(nvar)?) }?))
}

/// The length to read of arrays whose elements must have distinct places. If there are more elements than places, one
/// more than that shows the fault, and a wildly wrong count takes us no further into the caller's memory.
fn length_to_check(name: &str, count: Integer, places: usize) -> Result<usize, Failure> {
    Ok(checks::size(name, count, MOST_ENTRIES)?.min(places.saturating_add(1)))
}

unsafe fn triplets<'a>(names: [&'static str; 3], arrays: Arrays, len: usize) -> Result<Triplets<'a>, Failure> {
    // SAFETY: see the module.
    unsafe {
        let (rows, columns) = (slice(names[0], arrays.0, len)?, slice(names[1], arrays.1, len)?);
        Ok(Triplets { names, rows, columns, values: slice(names[2], arrays.2, len)? })
    }
}

pub unsafe fn set_quadobj(
    handle: Handle,
    (nnzc, idxc, c): (Integer, *const Integer, *const f64),
    nnzh: Integer,
    hessian: Arrays,
) -> Done {
    edit(handle, |model, _| {
        let n = model.variables();
        let (nnzc, nnzh) = (length_to_check("nnzc", nnzc, n)?, length_to_check("nnzh", nnzh, n.saturating_mul(n))?);
        // SAFETY: see the module.
        unsafe {
            let hessian = triplets(["irowh", "icolh", "h"], hessian, nnzh)?;
            model.set_objective(slice("idxc", idxc, nnzc)?, slice("c", c, nnzc)?, &hessian)
        }
    })
}

pub unsafe fn set_simplebounds(handle: Handle, nvar: Integer, bl: *const f64, bu: *const f64) -> Done {
    edit(handle, |model, infinite| {
        let n = model.matching(nvar)?;
        // SAFETY: see the module.
        unsafe { model.set_variable_bounds(slice("bl", bl, n)?, slice("bu", bu, n)?, infinite) }
    })
}

pub unsafe fn set_linconstr(
    handle: Handle,
    (nclin, bl, bu): (Integer, *const f64, *const f64),
    nnzb: Integer,
    matrix: Arrays,
    idlc: *mut Integer,
) -> Done {
    edit(handle, |model, infinite| {
        // SAFETY: see the module. `idlc` is written only when a row was added, since otherwise it may be a constant.
        unsafe {
            let given = value("idlc", idlc)?;
            let nclin = checks::size("nclin", nclin, if given == 0 { model.room() } else { MOST_COMPONENTS })?;
            let nnzb = length_to_check("nnzb", nnzb, nclin.saturating_mul(model.variables()))?;
            let replaced = model.replaced_row(given, nclin)?;
            if nclin == 0 {
                return Ok(());
            }
            let bounds = (slice("bl", bl, nclin)?, slice("bu", bu, nclin)?);
            model.set_rows(replaced, bounds, &triplets(["irowb", "icolb", "b"], matrix, nnzb)?, infinite)?;
            if replaced.is_none() {
                idlc.write(model.rows() as Integer);
            }
        }
        Ok(())
    })
}

pub unsafe fn add_vars(handle: Handle, nadd: Integer, nvar: *mut Integer) -> Done {
    edit(handle, |model, _| {
        // SAFETY: see the module.
        let nvar = unsafe { value_mut("nvar", nvar) }?;
        *nvar = model.add_variables(nadd)? as Integer;
        Ok(())
    })
}

unsafe fn index_list<'a>(lidx: Integer, idx: *const Integer) -> Result<&'a [Integer], Failure> {
    // SAFETY: see the module.
    Ok(unsafe { slice("idx", idx, checks::size("lidx", lidx, MOST_COMPONENTS)?) }?)
}

pub unsafe fn set_enabled(handle: Handle, comp: &[u8], lidx: Integer, idx: *const Integer, enabled: bool) -> Done {
    // SAFETY: see the module.
    let idx = || unsafe { index_list(lidx, idx) };
    edit(handle, |model, _| model.set_enabled(keyword("comp", comp, &COMPONENTS)?, idx()?, enabled))
}

pub unsafe fn set_property(handle: Handle, ptype: &[u8], lidx: Integer, idx: *const Integer) -> Done {
    // SAFETY: see the module.
    edit(handle, |model, _| model.set_domain(keyword("ptype", ptype, &PROPERTIES)?, unsafe { index_list(lidx, idx) }?))
}

pub fn set_bound(handle: Handle, comp: &[u8], idx: Integer, lower: f64, upper: f64) -> Done {
    let bounds = Bounds { lower, upper };
    edit(handle, |model, infinite| model.set_bounds(keyword("comp", comp, &COMPONENTS)?, idx, bounds, infinite))
}

pub fn set_linobj_coeff(handle: Handle, idxci: Integer, ci: f64) -> Done {
    edit(handle, |model, _| model.set_cost(idxci, ci))
}

pub fn set_linconstr_coeff(handle: Handle, idlc: Integer, icolbj: Integer, bij: f64) -> Done {
    edit(handle, |model, _| model.set_entry(idlc, icolbj, bij))
}

/// Changes the options, and warns of any setting that was ignored.
fn set_options(handle: Handle, set: impl FnOnce(&mut Options) -> Done) -> Done {
    registry::change(handle, |problem| {
        set(&mut problem.options)?;
        problem.options.take_warning().map_or(Ok(()), |text| Err(Failure::new(MERE_WARNING, text)))
    })
}

pub fn opt_set(handle: Handle, optstr: &[u8]) -> Done {
    set_options(handle, |options| Ok(options.set(optstr)?))
}

/// `name` is that of the unit's argument, here and in `print`.
pub fn opt_set_file(handle: Handle, name: &str, unit: Integer) -> Done {
    set_options(handle, |options| {
        let unit = checks::size(name, unit, i32::MAX as usize)? as Unit;
        options.read(units::option_lines(units::text(unit))).map_err(|fault| fault.in_file(name))
    })
}

/// Stores the value of a numerical option, or gives that of a character one to `store_word`, which says if it fits.
/// `store_type` is told which: 1 for an integer, 2 for a real and 3 for characters.
pub unsafe fn opt_get(
    handle: Handle,
    optstr: &[u8],
    (ivalue, rvalue): (*mut Integer, *mut f64),
    store_type: impl FnOnce(Integer) -> Done,
    store_word: impl FnOnce(&[u8]) -> Result<bool, Failure>,
) -> Done {
    let value = registry::read(handle, |view| Ok(view.problem.options.get(optstr)?))?;
    store_type(match value {
        Value::Integer(_) => 1,
        Value::Real(_) => 2,
        Value::Word(_) => 3,
    })?;
    match value {
        // SAFETY: see the module.
        Value::Integer(value) => *unsafe { value_mut("ivalue", ivalue) }? = value as Integer,
        // SAFETY: see the module.
        Value::Real(value) => *unsafe { value_mut("rvalue", rvalue) }? = value,
        Value::Word(word) if store_word(word.as_bytes())? => {}
        Value::Word(word) => {
            return Err(Failure::new(TRUNCATED, format!("cvalue is too short for '{word}', which was cut.")));
        }
    }
    Ok(())
}

pub fn print(handle: Handle, name: &str, unit: Integer, cmdstr: &[u8]) -> Done {
    registry::read(handle, |view| {
        describe::describe(view, name, checks::size(name, unit, i32::MAX as usize)? as Unit, cmdstr)
    })
}

/// Stores an item's true length in `length`, after a look at whether what was there `fits` it.
unsafe fn exchange_length(
    name: &'static str,
    length: *mut Integer,
    len: usize,
    fits: fn(&usize, &usize) -> bool,
) -> Done {
    // SAFETY: see the module.
    let given = unsafe { value(name, length) }?;
    if given != len as Integer {
        // SAFETY: just checked.
        unsafe { length.write(len as Integer) };
    }
    if usize::try_from(given).is_ok_and(|given| fits(&given, &len)) {
        return Ok(());
    }
    Err(Failure::new(WRONG_LENGTH, format!("On entry, {name} = {given}, but the item has {len} elements.")))
}

unsafe fn copy_out<T: Copy>(item: &[T], names: [&'static str; 2], length: *mut Integer, array: *mut T) -> Done {
    // SAFETY: see the module.
    unsafe {
        exchange_length(names[0], length, item.len(), usize::ge)?;
        slice_mut(names[1], array, item.len())?.copy_from_slice(item);
    }
    Ok(())
}

pub unsafe fn set_get_real(
    handle: Handle,
    cmdstr: &[u8],
    ioflag: Integer,
    lrarr: *mut Integer,
    rarr: *mut f64,
) -> Done {
    // SAFETY: see the module.
    unsafe {
        if ioflag != 0 {
            return registry::read(handle, |view| {
                copy_out(&results::real_item(view, cmdstr)?, ["lrarr", "rarr"], lrarr, rarr)
            });
        }
        registry::change(handle, |problem| {
            results::store_real_item(problem, cmdstr, |len| {
                exchange_length("lrarr", lrarr, len, usize::eq)?;
                Ok(slice("rarr", rarr, len)?)
            })
        })
    }
}

pub unsafe fn set_get_integer(
    handle: Handle,
    cmdstr: &[u8],
    ioflag: Integer,
    liarr: *mut Integer,
    iarr: *mut Integer,
) -> Done {
    // SAFETY: see the module.
    unsafe {
        if ioflag != 0 {
            return registry::read(handle, |view| {
                copy_out(&results::integer_item(view, cmdstr)?, ["liarr", "iarr"], liarr, iarr)
            });
        }
        registry::change(handle, |problem| {
            results::store_integer_item(problem, cmdstr, |len| {
                exchange_length("liarr", liarr, len, usize::eq)?;
                Ok(slice("iarr", iarr, len)?)
            })
        })
    }
}

pub unsafe fn solve_lp(
    handle: Handle,
    (nvar, x): (Integer, *mut f64),
    (nnzu, u): (Integer, *mut f64),
    (rinfo, stats): (*mut f64, *mut f64),
    method: Solver,
) -> Done {
    registry::change(handle, |problem| {
        let solver = match method {
            Solver::InteriorPoint(_) => problem.options.linear_solver(),
            Solver::Simplex => LinearSolver::BuiltIn,
        };
        let call = || {
            let (nvar, nnzu) = solve::check(&problem.model, nvar, nnzu)?;
            let outputs =
                [("x", x, nvar), ("u", u, nnzu), ("rinfo", rinfo, statistics::LEN), ("stats", stats, statistics::LEN)];
            // SAFETY: see the module. No slice lives while the monitor runs, which may use these arrays itself.
            let output = |(name, array, len)| unsafe { slice_mut::<f64>(name, array, len) };
            outputs.into_iter().try_for_each(|array| output(array).map(drop))?;
            let report = solve::solve(handle, problem, method)?;
            let point = &problem.results.point;
            for (array, values) in outputs.into_iter().zip([&point.x, &point.u[..nnzu], &report.rinfo, &report.stats]) {
                output(array)?.copy_from_slice(values);
            }
            report.ending
        };
        let ending = guarded(|| mpi::together(solver, call));
        ending.map_err(|failure| Failure { silent: mpi::is_silent(solver), ..failure })
    })
}
