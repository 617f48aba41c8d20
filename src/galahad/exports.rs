//! The C functions: one generic body each, and the symbols of the four variants.
//!
//! Every function here is unsafe in the same way: each pointer must be null or lead to what `galahad_lpb.h` says.

use super::options::Controls;
use super::pattern::{Indices, Pattern, Storage};
use super::problem::{self, Values};
use super::records::{Control, Image, Inform, Int, Real};
use super::report::{Report, Summary};
use super::status::{Code, Refusal, require};
use super::{solve, specfile};
use crate::host::guard;
use crate::host::handles::{self, Loan};
use crate::host::platform;
use crate::host::units::{self, WriteLine};
use solver::Point;
use std::ffi::{c_char, c_void};

type Data = *mut *mut c_void;

/// What a handle holds.
struct Session {
    options: Controls,
    pattern: Option<Pattern>,
    report: Report,
}

fn guarded<T>(body: impl FnOnce() -> Result<T, Refusal>) -> Result<T, Refusal> {
    guard::run(body).unwrap_or_else(|fault| Err(fault.into()))
}

/// Runs an export's body, and stores its code unless `status` is null.
unsafe fn with_status<I: Int>(status: *mut I, body: impl FnOnce() -> Result<Code, Refusal>) {
    let code = guarded(body).unwrap_or_else(|refusal| refusal.code);
    // SAFETY: the module's contract.
    if let Ok(status) = unsafe { guard::value_mut("status", status) } {
        *status = I::of(code as i64);
    }
}

unsafe fn borrow(data: Data) -> Result<Loan<Session>, Refusal> {
    // SAFETY: the module's contract.
    Ok(Loan::of(unsafe { guard::value("data", data) }?)?)
}

unsafe fn read_control<I: Int, R: Real>(source: *const Control<I, R>) -> Result<Image<Control<I, R>>, Refusal> {
    let mut control = Control::defaults();
    // SAFETY: the module's contract.
    unsafe { control.read("control", source) }?;
    Ok(control)
}

unsafe fn initialize<I: Int, R: Real>(data: Data, target: *mut Control<I, R>) -> Result<Code, Refusal> {
    let control = Control::defaults();
    // SAFETY: the module's contract.
    let data = unsafe { guard::value_mut("data", data) }?;
    *data = std::ptr::null_mut();
    // SAFETY: the module's contract.
    unsafe { control.write("control", target) }?;
    *data = handles::open(Session { options: Controls::of(&control), pattern: None, report: Report::NoSolve });
    Ok(Code::Ok)
}

unsafe fn edit_control<I: Int, R: Real>(
    target: *mut Control<I, R>,
    edit: impl FnOnce(&mut Image<Control<I, R>>) -> Result<(), Refusal>,
) {
    // These functions have no status: a refusal leaves the controls as they were.
    let _ = guarded(|| {
        // SAFETY: the module's contract.
        let mut control = unsafe { read_control(target) }?;
        edit(&mut control)?;
        // SAFETY: the module's contract.
        Ok(unsafe { control.write("control", target) }?)
    });
}

/// Gives a handle new controls, unless `change` refuses. A refusal is printed, and kept for `lpb_information`.
unsafe fn set_controls<I: Int, R: Real>(
    routine: &str,
    control: *const Control<I, R>,
    data: Data,
    change: impl FnOnce(&Control<I, R>, &mut Session) -> Result<(), Refusal>,
) -> Result<Code, Refusal> {
    // SAFETY: the module's contract.
    let (control, loan) = unsafe { (read_control(control), borrow(data)) };
    let options = control.as_ref().ok().map(|control| Controls::of(control));
    let mut loan = loan.inspect_err(|refusal| options.iter().for_each(|new| new.printing.refusal(routine, refusal)))?;
    if let Err(refusal) = guarded(|| change(&*control?, &mut loan)) {
        options.as_ref().unwrap_or(&loan.options).printing.refusal(routine, &refusal);
        loan.report = Report::Refused(refusal);
        return Ok(loan.report.code());
    }
    if let Some(options) = options {
        loan.options = options;
    }
    Ok(Code::Ok)
}

unsafe fn import<I: Int, R: Real>(
    control: *const Control<I, R>,
    data: Data,
    (n, m): (I, I),
    storage: *const c_char,
    indices: Indices<I>,
) -> Result<Code, Refusal> {
    // SAFETY: the module's contract.
    unsafe {
        set_controls("LPB_import", control, data, |control, session| {
            let (storage, base) = (Storage::named(guard::c_string("A_type", storage)?)?, control.f_indexing.get());
            session.pattern = Some(Pattern::import((n.into(), m.into()), storage, base.into(), indices)?);
            if let Report::Refused(_) = session.report {
                session.report = Report::NoSolve;
            }
            Ok(())
        })
    }
}

unsafe fn reset_control<I: Int, R: Real>(control: *const Control<I, R>, data: Data) -> Result<Code, Refusal> {
    // SAFETY: the module's contract.
    unsafe { set_controls("LPB_reset_control", control, data, |_, _| Ok(())) }
}

/// The arguments of `lpb_solve_lp`.
struct Call<I, R> {
    n: I,
    m: I,
    g: *const R,
    f: R,
    entry_count: I,
    entries: *const R,
    row_bounds: [*const R; 2],
    col_bounds: [*const R; 2],
    x: *mut R,
    c: *mut R,
    y: *mut R,
    z: *mut R,
    x_stat: *mut I,
    c_stat: *mut I,
}

unsafe fn solve_lp<I: Int, R: Real>(data: Data, call: Call<I, R>) -> Result<Code, Refusal> {
    // SAFETY: the module's contract.
    let mut loan = unsafe { borrow(data) }?;
    let session = &mut *loan;
    session.report = match guarded(|| {
        // SAFETY: the module's contract.
        crate::mpi::together(session.options.settings.interior.linear_solver, || unsafe { call.solve(session) })
    }) {
        Ok(summary) => Report::Solved(Box::new(summary)),
        Err(refusal) => {
            session.options.printing.refusal("LPB_solve", &refusal);
            Report::Refused(refusal)
        }
    };
    Ok(session.report.code())
}

impl<I: Int, R: Real> Call<I, R> {
    unsafe fn solve(&self, session: &Session) -> Result<Summary, Refusal> {
        let Session { options, pattern, .. } = session;
        let pattern = pattern.as_ref().ok_or_else(|| Code::Restriction.because("data has had no lpb_import"))?;
        let (n, m) = pattern.dimensions()?;
        self.check_sizes(pattern)?;
        options.fault.clone().map_or(Ok(()), Err)?;
        // SAFETY: the module's contract. No slice outlives this block, so outputs may share the memory of inputs.
        let (lp, guess) = unsafe {
            // Every pointer is checked before any array is read. The bounds come first: the Fortran modules allocate
            // `g` and `c` only if the bounds bear out the sizes.
            let values = Values {
                col_bounds: [guard::slice("x_l", self.col_bounds[0], n)?, guard::slice("x_u", self.col_bounds[1], n)?],
                row_bounds: [guard::slice("c_l", self.row_bounds[0], m)?, guard::slice("c_u", self.row_bounds[1], m)?],
                g: guard::slice("g", self.g, n)?,
                f: self.f,
                entries: guard::slice("A_val", self.entries, pattern.entries())?,
            };
            let guess = [guard::slice("x", self.x, n)?, guard::slice("y", self.y, m)?, guard::slice("z", self.z, n)?];
            guard::slice("c", self.c, m)?;
            for (name, statuses, length) in [("x_stat", self.x_stat, n), ("c_stat", self.c_stat, m)] {
                guard::slice(name, statuses, if statuses.is_null() { 0 } else { length })?;
            }
            (problem::load(pattern, &values, options)?, problem::guess(guess, options))
        };
        let wants_statuses = !self.x_stat.is_null() && (m == 0 || !self.c_stat.is_null());
        let answer = solve::solve(lp, options, guess, wants_statuses)?;
        let (Point { x, y, z }, c) = (&answer.point, &answer.row_values);
        for (target, values) in [(self.x, x), (self.c, c), (self.y, y), (self.z, z)] {
            // SAFETY: the module's contract.
            unsafe { write_array(target, values, R::of) };
        }
        for (target, statuses) in [(self.x_stat, &answer.statuses[..n]), (self.c_stat, &answer.statuses[n..])] {
            // SAFETY: the module's contract.
            unsafe { write_array(target, statuses, |status| I::of(status.into())) };
        }
        Ok(answer.summary)
    }

    /// Other sizes than those imported would make us run past the caller's arrays.
    fn check_sizes(&self, pattern: &Pattern) -> Result<(), Refusal> {
        for (name, given, imported) in [("n", self.n.into(), pattern.n), ("m", self.m.into(), pattern.m)] {
            require(given == imported, || format!("{name} = {given}, but {imported} was imported"))?;
        }
        let (given, imported) = (self.entry_count.into(), pattern.entries());
        let is_enough = pattern.storage != Storage::Coordinate || given >= imported as i64;
        require(is_enough, || format!("a_ne = {given}, but {imported} was imported"))
    }
}

/// Does nothing if `target` is null.
unsafe fn write_array<T: Copy, U>(target: *mut U, values: &[T], convert: impl Fn(T) -> U) {
    // SAFETY: the module's contract.
    if let Ok(target) = unsafe { guard::slice_mut("", target, values.len()) } {
        target.iter_mut().zip(values).for_each(|(slot, &value)| *slot = convert(value));
    }
}

unsafe fn information<I: Int, R: Real>(data: Data, target: *mut Inform<I, R>) -> Result<Code, Refusal> {
    // SAFETY: the module's contract.
    let loan = unsafe { borrow(data) };
    let inform = match &loan {
        Ok(loan) => loan.report.inform(),
        Err(refusal) => Report::Refused(refusal.clone()).inform(),
    };
    // SAFETY: the module's contract.
    let written = unsafe { inform.write("inform", target) }.map_err(Refusal::from);
    // This refusal is only printed, so that the record of the solve can still be asked for.
    let printing = &loan?.options.printing;
    written.inspect_err(|refusal| printing.refusal("LPB_information", refusal)).map(|()| Code::Ok)
}

unsafe fn terminate<I: Int, R: Real>(data: Data, target: *mut Inform<I, R>) -> Result<(), Refusal> {
    // SAFETY: the module's contract.
    let inform = match unsafe { borrow(data) } {
        Ok(mut loan) => {
            let report = std::mem::take(&mut loan.report);
            loan.close();
            // SAFETY: `borrow` has read it.
            unsafe { data.write(std::ptr::null_mut()) };
            let mut inform = report.inform::<I, R>();
            (inform.status, inform.alloc_status) = (I::of(0), I::of(0));
            inform.bad_alloc.set("");
            inform
        }
        Err(refusal) => Report::Refused(refusal).inform(),
    };
    // SAFETY: the module's contract.
    Ok(unsafe { inform.write("inform", target) }?)
}

/// For the Fortran modules: until it is given null, this thread's output goes through a WRITE that they compiled.
#[unsafe(no_mangle)]
unsafe extern "C" fn centralpath_lpb_set_writer(write_line: Option<WriteLine>) {
    // SAFETY: the modules take it back before they return.
    unsafe { units::set_writer(write_line) }
}

/// Exports the functions of one variant. `include/galahad_lpb_functions.h` documents them.
macro_rules! variant {
    ($module:ident, $suffix:literal, $I:ty, $R:ty) => {
        mod $module {
            use super::*;

            type Control = super::Control<$I, $R>;
            type Inform = super::Inform<$I, $R>;

            #[unsafe(export_name = concat!("lpb_initialize", $suffix))]
            unsafe extern "C" fn lpb_initialize(data: Data, control: *mut Control, status: *mut $I) {
                // SAFETY: the module's contract.
                unsafe { with_status(status, || initialize(data, control)) }
            }

            #[unsafe(export_name = concat!("lpb_read_specfile", $suffix))]
            unsafe extern "C" fn lpb_read_specfile(control: *mut Control, specfile: *const c_char) {
                // SAFETY: the module's contract.
                unsafe {
                    edit_control(control, |control| {
                        match guard::c_string("specfile", specfile).map(<[u8]>::trim_ascii_end) {
                            Ok(name) => specfile::read_file(control, &platform::path(name)),
                            Err(pointer) => specfile::warn(control, &pointer.to_string()),
                        }
                        Ok(())
                    })
                }
            }

            /// For the Fortran modules, which read the unit themselves.
            #[unsafe(export_name = concat!("centralpath_lpb_read_spectext", $suffix))]
            unsafe extern "C" fn read_spectext(control: *mut Control, text: *const c_char, block: *const c_char) {
                // SAFETY: the module's contract.
                unsafe {
                    edit_control(control, |control| {
                        specfile::read_text(control, guard::c_string("text", text)?, guard::c_string("block", block)?);
                        Ok(())
                    })
                }
            }

            #[unsafe(export_name = concat!("lpb_import", $suffix))]
            #[rustfmt::skip]
            unsafe extern "C" fn lpb_import(
                control: *mut Control, data: Data, status: *mut $I, n: $I, m: $I,
                storage: *const c_char, count: $I, row: *const $I, col: *const $I, ptr: *const $I,
            ) {
                let indices = Indices { count, row, col, ptr };
                // SAFETY: the module's contract.
                unsafe { with_status(status, || import(control, data, (n, m), storage, indices)) }
            }

            #[unsafe(export_name = concat!("lpb_reset_control", $suffix))]
            unsafe extern "C" fn lpb_reset_control(control: *mut Control, data: Data, status: *mut $I) {
                // SAFETY: the module's contract.
                unsafe { with_status(status, || reset_control(control, data)) }
            }

            #[unsafe(export_name = concat!("lpb_solve_lp", $suffix))]
            #[rustfmt::skip]
            unsafe extern "C" fn lpb_solve_lp(
                data: Data, status: *mut $I, n: $I, m: $I, g: *const $R, f: $R, entry_count: $I, entries: *const $R,
                c_l: *const $R, c_u: *const $R, x_l: *const $R, x_u: *const $R,
                x: *mut $R, c: *mut $R, y: *mut $R, z: *mut $R, x_stat: *mut $I, c_stat: *mut $I,
            ) {
                let (row_bounds, col_bounds) = ([c_l, c_u], [x_l, x_u]);
                let call =
                    Call { n, m, g, f, entry_count, entries, row_bounds, col_bounds, x, c, y, z, x_stat, c_stat };
                // SAFETY: the module's contract.
                unsafe { with_status(status, || solve_lp(data, call)) }
            }

            #[unsafe(export_name = concat!("lpb_information", $suffix))]
            unsafe extern "C" fn lpb_information(data: Data, inform: *mut Inform, status: *mut $I) {
                // SAFETY: the module's contract.
                unsafe { with_status(status, || information(data, inform)) }
            }

            #[unsafe(export_name = concat!("lpb_terminate", $suffix))]
            unsafe extern "C" fn lpb_terminate(data: Data, _control: *mut Control, inform: *mut Inform) {
                // SAFETY: the module's contract. The only refusal left is that there is no `inform` to report in.
                let _ = guarded(|| unsafe { terminate(data, inform) });
            }
        }
    };
}

variant!(double_32, "", i32, f64);
variant!(double_64, "_64", i64, f64);
variant!(single_32, "_s", i32, f32);
variant!(single_64, "_s_64", i64, f32);
