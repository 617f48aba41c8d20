//! One rank's part of an instance of MUMPS. The numbers are those of its user guide, release 5.5.1.

use super::world;
use std::ffi::{c_int, c_void};
use std::ptr::null_mut;

unsafe extern "C" {
    safe fn centralpath_mumps_size() -> usize;
    fn centralpath_mumps_describe(mumps: *mut c_void, symmetry: i32);
    fn centralpath_mumps_icntl(mumps: *mut c_void, number: c_int) -> *mut i32;
    fn centralpath_mumps_cntl(mumps: *mut c_void, number: c_int) -> *mut f64;
    fn centralpath_mumps_infog(mumps: *mut c_void, number: c_int) -> *mut i32;
    fn centralpath_mumps_pattern(
        mumps: *mut c_void,
        order: i32,
        entries: i64,
        rows: *mut i32,
        columns: *mut i32,
        places: *mut i32,
    );
    fn centralpath_mumps_run(mumps: *mut c_void, job: i32, matrix: *mut f64, vector: *mut f64);
}

const JOB_START: i32 = -1;
const JOB_END: i32 = -2;

#[derive(Clone, Copy, PartialEq)]
pub enum Job {
    Analyse = 1,
    Factorise = 2,
    Solve = 3,
}

/// `SYM`.
#[derive(Clone, Copy, PartialEq)]
pub enum Symmetry {
    Definite = 1,
    Indefinite = 2,
}

/// Entries of `ICNTL`.
#[derive(Clone, Copy)]
pub enum Control {
    ErrorUnit = 1,
    WarningUnit = 2,
    StatisticsUnit = 3,
    PrintLevel = 4,
    Matching = 6,
    Ordering = 7,
    Scaling = 8,
    SymmetricOrdering = 12,
    SparePercent = 14,
}

/// Entries of `INFOG`, which are the same on every rank.
#[derive(Clone, Copy)]
pub enum Info {
    Status = 1,
    Detail = 2,
    NegativePivots = 12,
}

/// What a value of `INFOG(1)` asks of us.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Ending {
    /// Perhaps with a warning.
    Done,
    /// An array or a buffer was too small: factorise again with a larger `ICNTL(14)`.
    Cramped,
    /// A pivot was zero, or negative in the root of a definite matrix.
    Singular,
    OutOfMemory,
    Failed,
}

impl Ending {
    pub fn of(status: i32) -> Self {
        match status {
            0.. => Self::Done,
            -8 | -9 | -11 | -14 | -17 | -20 => Self::Cramped,
            -10 | -40 => Self::Singular,
            -5 | -7 | -13 | -19 => Self::OutOfMemory,
            _ => Self::Failed,
        }
    }
}

/// The entries of a triangle and each variable's place in the order of elimination, all counted from 1.
#[derive(Default)]
pub struct Pattern {
    pub rows: Vec<i32>,
    pub columns: Vec<i32>,
    pub places: Vec<i32>,
}

/// Making one, running a job and dropping it are collective.
pub struct Instance {
    /// A `DMUMPS_STRUC_C`.
    fields: Vec<u64>,
    /// Empty on all ranks but 0.
    pattern: Pattern,
}

impl Instance {
    pub fn new(symmetry: Symmetry, pattern: Pattern) -> Self {
        let mut instance = Self { fields: vec![0; centralpath_mumps_size().div_ceil(size_of::<u64>())], pattern };
        // SAFETY: the fields are zeros of the structure's size and alignment.
        unsafe { centralpath_mumps_describe(instance.raw(), symmetry as i32) };
        instance.call(JOB_START, null_mut(), null_mut());
        for control in [Control::ErrorUnit, Control::WarningUnit, Control::StatisticsUnit, Control::PrintLevel] {
            *instance.control(control) = 0;
        }
        let (raw, Pattern { rows, columns, places }) = (instance.raw(), &mut instance.pattern);
        assert_eq!(rows.len(), columns.len());
        let (order, entries) = (places.len() as i32, rows.len() as i64);
        // SAFETY: the arrays have these lengths, and stay where they are for as long as the instance lives.
        unsafe {
            centralpath_mumps_pattern(
                raw,
                order,
                entries,
                rows.as_mut_ptr(),
                columns.as_mut_ptr(),
                places.as_mut_ptr(),
            );
        }
        instance
    }

    fn raw(&mut self) -> *mut c_void {
        self.fields.as_mut_ptr().cast()
    }

    pub fn control(&mut self, control: Control) -> &mut i32 {
        // SAFETY: the entry lies within the fields.
        unsafe { &mut *centralpath_mumps_icntl(self.raw(), control as c_int) }
    }

    /// `CNTL(1)`.
    pub fn set_pivot_threshold(&mut self, threshold: f64) {
        // SAFETY: the entry lies within the fields.
        unsafe { *centralpath_mumps_cntl(self.raw(), 1) = threshold };
    }

    pub fn info(&mut self, info: Info) -> i32 {
        // SAFETY: the entry lies within the fields.
        unsafe { *centralpath_mumps_infog(self.raw(), info as c_int) }
    }

    /// `values` is the matrix to factorise or the vector to solve for, and otherwise empty, as on all ranks but 0.
    pub fn run(&mut self, job: Job, values: &mut [f64]) -> Ending {
        let (length, matrix, vector) = match job {
            Job::Analyse => (0, null_mut(), null_mut()),
            Job::Factorise => (self.pattern.rows.len(), values.as_mut_ptr(), null_mut()),
            Job::Solve => (self.pattern.places.len(), null_mut(), values.as_mut_ptr()),
        };
        assert_eq!(values.len(), length);
        if length == 0 {
            self.call(job as i32, null_mut(), null_mut())
        } else {
            self.call(job as i32, matrix, vector)
        }
        Ending::of(self.info(Info::Status))
    }

    fn call(&mut self, job: i32, matrix: *mut f64, vector: *mut f64) {
        world::assert_turn();
        // SAFETY: this thread has the turn, and each array is null or as long as the pattern says. MUMPS reads the
        // matrix only while it factorises, since we leave its refinement and error analysis off.
        unsafe { centralpath_mumps_run(self.raw(), job, matrix, vector) }
    }
}

impl Drop for Instance {
    fn drop(&mut self) {
        self.call(JOB_END, null_mut(), null_mut());
    }
}
