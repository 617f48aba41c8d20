//! The options of the family: their values, their defaults, and their place in e04mfa's arrays.
//!
//! A value is kept as it was given. One that is out of range stands for the default, which is worked out at the solve.

use super::route::default_iteration_limit;
use crate::host::guard::{slice, slice_mut};
use crate::nag::{BAD_ARGUMENT, Failure, Integer, Logical, UNIT_ROUNDOFF};
use solver::internal::active_set::{DEFAULT_TOLERANCE, Settings};

/// The lengths of `lwsav`, `iwsav` and `rwsav`.
pub(super) const SAVED_LOGICALS: usize = 120;
pub(super) const SAVED_INTEGERS: usize = 610;
pub(super) const SAVED_REALS: usize = 475;

/// Follows the options in `iwsav` once e04wbf has prepared the arrays.
const PREPARED: Integer = 0x4d46_4131;
/// An Expand Frequency from here up turns the procedure off.
pub(super) const NO_EXPAND: usize = 9_999_999;
pub(super) const DEFAULT_INFINITY: f64 = 1e20;
/// Out of range for every option that has a rule for its default.
const UNSET: Integer = -1;

/// Whose options these are.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Variant {
    /// e04mff, which prints by default.
    Shared,
    /// e04mfa, which does not.
    Reentrant,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Whole {
    CheckFrequency,
    ExpandFrequency,
    IterationLimit,
    MonitoringFile,
    PrintLevel,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Real {
    CrashTolerance,
    FeasibilityTolerance,
    InfiniteBound,
    InfiniteStep,
    OptimalityTolerance,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Flag {
    WarmStart,
    List,
    MinimumSum,
    /// Problem Type FP.
    FeasiblePoint,
    /// The last Problem Type was neither LP nor FP.
    UnknownType,
    /// The echo of option strings has printed its title since the last solve or file.
    Titled,
}

const WHOLES: usize = Whole::PrintLevel as usize + 1;
const REALS: usize = Real::OptimalityTolerance as usize + 1;
const FLAGS: usize = Flag::Titled as usize + 1;

#[derive(Clone, Copy, PartialEq)]
pub(super) struct DenseOptions {
    pub variant: Variant,
    wholes: [Integer; WHOLES],
    reals: [f64; REALS],
    flags: [bool; FLAGS],
}

impl DenseOptions {
    pub const fn new(variant: Variant) -> Self {
        let mut options =
            Self { variant, wholes: [UNSET; WHOLES], reals: [UNSET as f64; REALS], flags: [false; FLAGS] };
        let prints = matches!(variant, Variant::Shared);
        options.wholes[Whole::PrintLevel as usize] = if prints { 10 } else { 0 };
        options.flags[Flag::List as usize] = prints;
        options
    }

    pub fn whole(&self, option: Whole) -> Integer {
        self.wholes[option as usize]
    }

    pub fn is(&self, flag: Flag) -> bool {
        self.flags[flag as usize]
    }

    pub fn set_whole(&mut self, option: Whole, value: Integer) {
        self.wholes[option as usize] = value;
    }

    pub fn set_real(&mut self, option: Real, value: f64) {
        self.reals[option as usize] = value;
    }

    pub fn set_flag(&mut self, flag: Flag, value: bool) {
        self.flags[flag as usize] = value;
    }

    /// Makes the next option string start a new listing.
    pub fn end_listing(&mut self) -> &Self {
        self.set_flag(Flag::Titled, false);
        self
    }

    fn count_from(&self, option: Whole, least: usize) -> Option<usize> {
        usize::try_from(self.whole(option)).ok().filter(|&count| count >= least)
    }

    fn real_within(&self, option: Real, least: f64, most: f64) -> Option<f64> {
        Some(self.reals[option as usize]).filter(|value| (least..=most).contains(value))
    }

    pub fn infinite_bound(&self) -> f64 {
        self.real_within(Real::InfiniteBound, f64::MIN_POSITIVE, f64::MAX).unwrap_or(DEFAULT_INFINITY)
    }

    pub fn expand_frequency(&self) -> usize {
        self.count_from(Whole::ExpandFrequency, 1).unwrap_or(5)
    }

    /// The solver's settings for an LP with this many variables and rows in all.
    pub fn settings(&self, constraints: usize) -> Settings {
        let tolerance = |option| self.real_within(option, UNIT_ROUNDOFF, f64::MAX).unwrap_or(DEFAULT_TOLERANCE);
        let default_limit = default_iteration_limit(constraints);
        let default_step = self.infinite_bound().max(DEFAULT_INFINITY);
        Settings {
            feasibility_tolerance: tolerance(Real::FeasibilityTolerance),
            optimality_tolerance: tolerance(Real::OptimalityTolerance),
            crash_tolerance: self.real_within(Real::CrashTolerance, 0.0, 1.0).unwrap_or(0.01),
            infinite_step: self.real_within(Real::InfiniteStep, f64::MIN_POSITIVE, f64::MAX).unwrap_or(default_step),
            check_frequency: self.count_from(Whole::CheckFrequency, 1).unwrap_or(50),
            expand_frequency: Some(self.expand_frequency()).filter(|&frequency| frequency < NO_EXPAND),
            iteration_limit: self.count_from(Whole::IterationLimit, 0).unwrap_or(default_limit),
            minimise_violations: self.is(Flag::MinimumSum),
        }
    }
}

/// The caller's arrays for e04mfa. They hold plain values, so a copy of them is as good as the original.
pub(super) struct Saved {
    pub lwsav: *mut Logical,
    pub iwsav: *mut Integer,
    pub rwsav: *mut f64,
}

impl Saved {
    /// # Safety
    /// Each pointer is null or leads to an array of its full length.
    pub unsafe fn initialise(&self) -> Result<(), Failure> {
        // SAFETY: the caller's promise.
        unsafe {
            let logicals = slice_mut("lwsav", self.lwsav, SAVED_LOGICALS)?;
            let integers = slice_mut("iwsav", self.iwsav, SAVED_INTEGERS)?;
            slice_mut("rwsav", self.rwsav, SAVED_REALS)?.fill(0.0);
            logicals.fill(0);
            integers.fill(0);
            integers[WHOLES] = PREPARED;
            self.store(&DenseOptions::new(Variant::Reentrant))
        }
    }

    /// Lets `change` work on the options. The arrays are written only if it alters something.
    ///
    /// # Safety
    /// As for `initialise`.
    pub unsafe fn change<T>(&self, change: impl FnOnce(&mut DenseOptions) -> T) -> Result<T, Failure> {
        // SAFETY: the caller's promise.
        let before = unsafe { self.load() }?;
        let mut after = before;
        let result = change(&mut after);
        if after != before {
            // SAFETY: the caller's promise.
            unsafe { self.store(&after) }?;
        }
        Ok(result)
    }

    unsafe fn load(&self) -> Result<DenseOptions, Failure> {
        // SAFETY: the promise made to `change`.
        let (logicals, integers, reals) = unsafe {
            (
                slice("lwsav", self.lwsav, FLAGS)?,
                slice("iwsav", self.iwsav, WHOLES + 1)?,
                slice("rwsav", self.rwsav, REALS)?,
            )
        };
        if integers[WHOLES] != PREPARED {
            return Err(Failure::new(BAD_ARGUMENT, "On entry, iwsav was not prepared by e04wbf, or has been altered."));
        }
        Ok(DenseOptions {
            variant: Variant::Reentrant,
            wholes: std::array::from_fn(|k| integers[k]),
            reals: std::array::from_fn(|k| reals[k]),
            flags: std::array::from_fn(|k| logicals[k] != 0),
        })
    }

    unsafe fn store(&self, options: &DenseOptions) -> Result<(), Failure> {
        // SAFETY: the promise made to `change` or `initialise`.
        unsafe {
            slice_mut("lwsav", self.lwsav, FLAGS)?.copy_from_slice(&options.flags.map(Logical::from));
            slice_mut("iwsav", self.iwsav, WHOLES)?.copy_from_slice(&options.wholes);
            slice_mut("rwsav", self.rwsav, REALS)?.copy_from_slice(&options.reals);
        }
        Ok(())
    }
}
