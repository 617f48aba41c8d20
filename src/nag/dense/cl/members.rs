//! The members of `Nag_E04_Opt`: their defaults and ranges, their text, and the arrays that the library owns.

use super::types::{Nag_DPrintType, Nag_E04_Opt, Nag_InitType, Nag_PrintType, Nag_ProblemType};
use crate::host::format::{c_e, parse_real};
use crate::nag::arrays::violation;
use crate::nag::cl::{Boolean, Nag_Start, assign_c_string, number_of};
use crate::nag::dense::options::{DEFAULT_INFINITY, DenseOptions, NO_EXPAND, Real, Variant, Whole};
use crate::nag::{BAD_ARGUMENT, ClCode, Failure, Integer, UNIT_ROUNDOFF};
use solver::internal::active_set::Settings;
use solver::internal::memory;
use std::ffi::{c_int, c_void};
use std::mem::MaybeUninit;
use std::ptr::null_mut;

/// Tells a struct that e04xxc has prepared from stack garbage.
const MARK: usize = 0x4530_344f_7074_2101_u64 as usize;
/// In `max_iter` and `inf_step`, whose defaults depend on the LP and on `inf_bound`.
const NOT_SET: Integer = -11111;

pub const ARRAYS: [&str; 3] = ["state", "ax", "lambda"];
/// The members that hold a setting.
pub const SETTINGS: [&str; 14] = [
    "prob",
    "start",
    "list",
    "print_level",
    "outfile",
    "max_iter",
    "crash_tol",
    "ftol",
    "optim_tol",
    "reset_ftol",
    "fcheck",
    "inf_bound",
    "inf_step",
    "min_infeas",
];
/// The rest, which a file cannot set.
pub const OTHERS: [&str; 6] = ["print_fun", "iter", "minor_print_level", "print_deriv", "init_state", "rank_tol"];

type Names = &'static [(&'static str, c_int)];

macro_rules! names {
    ($type:ident: $($name:ident),+) => { &[$((stringify!($name), $type::$name as c_int)),+] };
}

const PROBLEMS: Names = names!(Nag_ProblemType: Nag_FP, Nag_LP);
const STARTS: Names = names!(Nag_Start: Nag_Cold, Nag_Warm);
const LEVELS: Names = names!(Nag_PrintType: Nag_NoPrint, Nag_Soln, Nag_Iter, Nag_Iter_Long, Nag_Soln_Iter,
    Nag_Soln_Iter_Long, Nag_Soln_Iter_Const, Nag_Soln_Iter_Full);
const TRUTHS: Names = &[("Nag_FALSE", 0), ("Nag_TRUE", 1), ("FALSE", 0), ("TRUE", 1)];

/// A setting, with its least and greatest values or its choices.
pub enum Member<'a> {
    Whole(&'a mut Integer, Integer, Integer),
    Real(&'a mut f64, f64, f64),
    Choice(&'a mut c_int, Names),
    Truth(&'a mut Boolean),
    File(&'a mut [u8]),
}

fn choice<T>(value: &mut MaybeUninit<T>, names: Names) -> Member<'_> {
    const { assert!(size_of::<T>() == size_of::<c_int>()) };
    // SAFETY: an int of C's or of ours is there, and any int may be stored.
    Member::Choice(unsafe { &mut *value.as_mut_ptr().cast() }, names)
}

impl Member<'_> {
    /// Whether `text` is a value of the right type.
    pub fn assign(&mut self, text: &[u8]) -> bool {
        let named = |names: Names| names.iter().find(|(name, _)| text.eq_ignore_ascii_case(name.as_bytes()));
        let word = String::from_utf8_lossy(text);
        match self {
            Self::Whole(value, ..) => word.parse().map(|new| **value = new).is_ok(),
            Self::Real(value, ..) => parse_real(&word).map(|new| **value = new).is_some(),
            Self::Choice(value, names) => named(names).map(|new| **value = new.1).is_some(),
            Self::Truth(value) => named(TRUTHS).map(|new| **value = new.1).is_some(),
            Self::File(name) => assign_c_string(name, text),
        }
    }

    pub fn text(&self) -> String {
        let name_in = |names: Names, value| names.iter().find(|name| name.1 == value).map(|name| name.0.into());
        match self {
            Self::Whole(value, ..) => value.to_string(),
            Self::Real(value, ..) => c_e(**value, 0, 2),
            Self::Choice(value, names) => name_in(names, **value).unwrap_or_else(|| value.to_string()),
            Self::Truth(value) => TRUTHS[usize::from(**value != 0)].0.into(),
            Self::File(name) => String::from_utf8_lossy(up_to_nul(name)).into(),
        }
    }

    pub fn check(&self, name: &str) -> Result<(), Failure> {
        use ClCode::*;
        let (code, constraint) = match *self {
            Self::Whole(&mut value, least, Integer::MAX) if value < least => {
                (NE_INVALID_INT_RANGE_1, format!(">= {least}"))
            }
            Self::Whole(&mut value, least, most) if !(least..=most).contains(&value) => {
                (NE_INVALID_INT_RANGE_2, format!("is from {least} to {most}"))
            }
            Self::Real(&mut value, least, most) if !(least..=most).contains(&value) => match (least, most) {
                (f64::MIN_POSITIVE, _) => (NE_INVALID_REAL_RANGE_F, "> 0".into()),
                (_, f64::INFINITY) => (NE_INVALID_REAL_RANGE_F, format!(">= {}", c_e(least, 0, 2))),
                _ => (NE_INVALID_REAL_RANGE_FF, format!("is from {least} to {most}")),
            },
            Self::Choice(&mut value, names) if names.iter().all(|name| name.1 != value) => {
                (NE_BAD_PARAM, format!("is one of {}", names.iter().map(|name| name.0).collect::<Vec<_>>().join(", ")))
            }
            _ => return Ok(()),
        };
        Err(violation(code, format!("options.{name} = {}", self.text()), &format!("{name} {constraint}")))
    }
}

fn up_to_nul(bytes: &[u8]) -> &[u8] {
    bytes.split(|&byte| byte == 0).next().unwrap_or_default()
}

impl Nag_E04_Opt {
    pub(super) fn new() -> Self {
        let usual = DenseOptions::new(Variant::Reentrant);
        let settings = usual.settings(0);
        let mut options = Self {
            prob: MaybeUninit::new(Nag_ProblemType::Nag_LP),
            start: MaybeUninit::new(Nag_Start::Nag_Cold),
            list: 1,
            print_level: MaybeUninit::new(Nag_PrintType::Nag_Soln_Iter),
            outfile: [0; _],
            print_fun: None,
            max_iter: NOT_SET,
            crash_tol: settings.crash_tolerance,
            ftol: settings.feasibility_tolerance,
            optim_tol: UNIT_ROUNDOFF.powf(0.8),
            reset_ftol: usual.expand_frequency() as Integer,
            fcheck: settings.check_frequency as Integer,
            inf_bound: DEFAULT_INFINITY,
            inf_step: NOT_SET as f64,
            min_infeas: 0,
            state: null_mut(),
            ax: null_mut(),
            lambda: null_mut(),
            iter: 0,
            minor_print_level: MaybeUninit::new(Nag_PrintType::Nag_NoPrint),
            print_deriv: MaybeUninit::new(Nag_DPrintType::Nag_D_NoPrint),
            init_state: MaybeUninit::new(Nag_InitType::Nag_Init_None),
            rank_tol: 0.0,
            private_mark: MARK,
            private_arrays: [null_mut(); _],
            private_states: 0,
        };
        assign_c_string(options.outfile_bytes(), b"stdout");
        options
    }

    pub(super) fn check_prepared(&self) -> Result<(), Failure> {
        let message = "On entry, options has not been initialized by nag_opt_init (e04xxc) or nag_opt_read (e04xyc).";
        (self.private_mark == MARK)
            .then_some(())
            .ok_or_else(|| Failure::new(BAD_ARGUMENT, message).in_cl(ClCode::NE_OPT_NOT_INIT))
    }

    fn outfile_bytes(&mut self) -> &mut [u8] {
        // SAFETY: `c_char` is a byte.
        unsafe { std::slice::from_raw_parts_mut(self.outfile.as_mut_ptr().cast(), self.outfile.len()) }
    }

    pub(super) fn outfile_name(&mut self) -> &[u8] {
        up_to_nul(self.outfile_bytes())
    }

    /// `name` is one of [`SETTINGS`].
    pub(super) fn member(&mut self, name: &str) -> Member<'_> {
        let positive = |value| Member::Real(value, f64::MIN_POSITIVE, f64::INFINITY);
        match name {
            "prob" => choice(&mut self.prob, PROBLEMS),
            "start" => choice(&mut self.start, STARTS),
            "list" => Member::Truth(&mut self.list),
            "print_level" => choice(&mut self.print_level, LEVELS),
            "outfile" => Member::File(self.outfile_bytes()),
            "max_iter" => Member::Whole(&mut self.max_iter, 0, Integer::MAX),
            "crash_tol" => Member::Real(&mut self.crash_tol, 0.0, 1.0),
            "ftol" => positive(&mut self.ftol),
            "optim_tol" => Member::Real(&mut self.optim_tol, UNIT_ROUNDOFF, f64::INFINITY),
            "reset_ftol" => Member::Whole(&mut self.reset_ftol, 1, NO_EXPAND as Integer),
            "fcheck" => Member::Whole(&mut self.fcheck, 1, Integer::MAX),
            "inf_bound" => positive(&mut self.inf_bound),
            "inf_step" => positive(&mut self.inf_step),
            "min_infeas" => Member::Truth(&mut self.min_infeas),
            _ => unreachable!("{name} is no setting"),
        }
    }

    /// A checked copy with the values that were not set filled in, for an LP with this many variables and rows in all.
    pub(super) fn resolved(mut self, constraints: usize) -> Result<(Self, Settings), Failure> {
        let mut usual = DenseOptions::new(Variant::Reentrant);
        usual.set_real(Real::InfiniteBound, self.inf_bound.min(f64::MAX));
        usual.set_whole(Whole::ExpandFrequency, self.reset_ftol);
        let usual = usual.settings(constraints);
        if self.max_iter == NOT_SET {
            self.max_iter = usual.iteration_limit as Integer;
        }
        if self.inf_step == NOT_SET as f64 {
            self.inf_step = usual.infinite_step;
        }
        SETTINGS.iter().try_for_each(|name| self.member(name).check(name))?;
        let settings = Settings {
            feasibility_tolerance: self.ftol.clamp(UNIT_ROUNDOFF, f64::MAX),
            optimality_tolerance: self.optim_tol.min(f64::MAX),
            crash_tolerance: self.crash_tol,
            infinite_step: self.inf_step.min(f64::MAX),
            check_frequency: self.fcheck as usize,
            iteration_limit: self.max_iter as usize,
            minimise_violations: self.min_infeas != 0,
            ..usual
        };
        Ok((self, settings))
    }

    pub(super) fn has_cost(&self) -> bool {
        number_of(self.prob) == Nag_ProblemType::Nag_LP as c_int
    }

    /// In the order of [`ARRAYS`].
    fn arrays(&self) -> [*mut c_void; 3] {
        [self.state.cast(), self.ax.cast(), self.lambda.cast()]
    }

    fn set_array(&mut self, k: usize, array: *mut c_void) {
        let mut arrays = self.arrays();
        (arrays[k], self.private_arrays[k]) = (array, array);
        (self.state, self.ax, self.lambda) = (arrays[0].cast(), arrays[1].cast(), arrays[2].cast());
    }

    /// Whether the caller has pointed this member at an array of their own.
    pub(super) fn is_callers(&self, k: usize) -> bool {
        !self.arrays()[k].is_null() && self.arrays()[k] != self.private_arrays[k]
    }

    /// An array of ours that its member no longer points to is left alone: the caller has taken it, or freed it.
    pub(super) fn free_array(&mut self, k: usize) {
        if !self.is_callers(k) {
            // SAFETY: it is null, or what `renew_arrays` allocated.
            unsafe { libc::free(self.arrays()[k]) };
            self.set_array(k, null_mut());
        }
    }

    /// Gives each member that is not the caller's a new array.
    pub(super) fn renew_arrays(&mut self, cols: usize, rows: usize) {
        let shapes = [(cols + rows, size_of::<Integer>()), (rows, size_of::<f64>()), (cols + rows, size_of::<f64>())];
        self.private_states = cols + rows;
        for (k, (length, size)) in shapes.into_iter().enumerate() {
            self.free_array(k);
            if !self.is_callers(k) {
                // SAFETY: any sizes may be asked for.
                self.set_array(k, unsafe { libc::calloc(length.max(1), size) });
            }
        }
        if self.arrays().contains(&null_mut()) {
            memory::fail();
        }
    }
}
