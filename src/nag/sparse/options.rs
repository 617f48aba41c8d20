//! The options of the family, and their place in the caller's arrays.
//!
//! Each is one real number, kept as it was given. One that is out of range stands for the default.

use super::NOT_PREPARED;
use crate::host::guard::{slice, slice_mut};
use crate::host::units::Unit;
use crate::nag::{ClCode, Failure, Integer};

/// The least length of `cw`, `iw` and `rw`.
pub const LEAST_LENGTH: usize = 600;
/// Where programs read the iteration count: `iw(421)`.
pub const ITERATIONS_PLACE: usize = 420;
/// In the first integer, once the arrays have been prepared.
const PREPARED: Integer = 0x4e51_4631;

/// The options that have an effect.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Key {
    FeasibilityTolerance,
    OptimalityTolerance,
    InfiniteBound,
    IterationLimit,
    ElasticMode,
    ElasticObjective,
    ElasticWeight,
    PrintFile,
    SummaryFile,
    SolutionFile,
    PrintLevel,
    OldBasisFile,
    InsertFile,
    LoadFile,
    /// 1 minimises, -1 maximises, and 0 seeks a feasible point.
    Direction,
    PrintsSolution,
    PrintsParameters,
    List,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Kind {
    Whole,
    Real,
    /// Only [`PHRASES`] set it.
    Hidden,
}

use Kind::{Hidden, Real, Whole};

/// Each name, kind and default: first in the order of [`Key`], and then those that are only stored.
pub const TABLE: [(&str, Kind, f64); 42] = [
    ("Feasibility Tolerance", Real, 1e-6),
    ("Optimality Tolerance", Real, 1e-6),
    ("Infinite Bound Size", Real, 1e20),
    ("Iterations Limit", Whole, -1.0),
    ("Elastic Mode", Whole, 1.0),
    ("Elastic Objective", Whole, 1.0),
    ("Elastic Weight", Real, 1.0),
    ("Print File", Whole, 0.0),
    ("Summary File", Whole, 0.0),
    ("Solution File", Whole, 0.0),
    ("Print Level", Whole, 1.0),
    ("Old Basis File", Whole, 0.0),
    ("Insert File", Whole, 0.0),
    ("Load File", Whole, 0.0),
    ("", Hidden, 1.0),
    ("", Hidden, 1.0),
    ("", Hidden, 1.0),
    ("", Hidden, 0.0),
    ("Backup Basis File", Whole, 0.0),
    ("Check Frequency", Whole, 60.0),
    ("Crash Option", Whole, 3.0),
    ("Crash Tolerance", Real, 0.1),
    ("Dump File", Whole, 0.0),
    ("Expand Frequency", Whole, 10000.0),
    ("Factorization Frequency", Whole, 50.0),
    ("LU Density Tolerance", Real, 0.6),
    ("LU Factor Tolerance", Real, 100.0),
    ("LU Singularity Tolerance", Real, 0.0),
    ("LU Update Tolerance", Real, 10.0),
    ("New Basis File", Whole, 0.0),
    ("Partial Price", Whole, 1.0),
    ("Pivot Tolerance", Real, 1e-10),
    ("Print Frequency", Whole, 100.0),
    ("Punch File", Whole, 0.0),
    ("Reduced Hessian Dimension", Whole, -1.0),
    ("Save Frequency", Whole, 100.0),
    ("Scale Option", Whole, 2.0),
    ("Scale Tolerance", Real, 0.9),
    ("Summary Frequency", Whole, 100.0),
    ("Superbasics Limit", Whole, -1.0),
    ("Timing Level", Whole, 0.0),
    ("Unbounded Step Size", Real, 1e20),
];

/// The options that take no number, and what each sets, if anything.
pub const PHRASES: [(&str, Option<(Key, f64)>); 17] = [
    ("Minimize", Some((Key::Direction, 1.0))),
    ("Maximize", Some((Key::Direction, -1.0))),
    ("Feasible Point", Some((Key::Direction, 0.0))),
    ("Solution Yes", Some((Key::PrintsSolution, 1.0))),
    ("Solution No", Some((Key::PrintsSolution, 0.0))),
    ("Suppress Parameters", Some((Key::PrintsParameters, 0.0))),
    ("List", Some((Key::List, 1.0))),
    ("Nolist", Some((Key::List, 0.0))),
    ("LU Partial Pivoting", None),
    ("LU Complete Pivoting", None),
    ("LU Rook Pivoting", None),
    ("QPSolver Cholesky", None),
    ("QPSolver CG", None),
    ("QPSolver QN", None),
    ("Scale Print", None),
    ("System Information No", None),
    ("System Information Yes", None),
];

/// The values, in the order of [`TABLE`].
#[derive(Clone, Copy)]
pub struct SparseOptions(pub [f64; TABLE.len()]);

impl Default for SparseOptions {
    fn default() -> Self {
        Self(TABLE.map(|(_, _, default)| default))
    }
}

impl SparseOptions {
    pub fn get(&self, key: Key) -> f64 {
        let value = self.0[key as usize];
        let is_in_range = match key {
            Key::FeasibilityTolerance | Key::OptimalityTolerance | Key::InfiniteBound => value > 0.0,
            Key::ElasticMode | Key::ElasticObjective => (0.0..=2.0).contains(&value),
            Key::ElasticWeight => value >= 0.0,
            _ => true,
        };
        if is_in_range { value } else { TABLE[key as usize].2 }
    }

    pub fn is(&self, key: Key) -> bool {
        self.get(key) > 0.0
    }

    pub fn unit(&self, key: Key) -> Option<Unit> {
        self.is(key).then(|| self.get(key) as Unit)
    }

    /// No model has a finite bound beyond the default.
    pub fn infinite_bound(&self) -> f64 {
        self.get(Key::InfiniteBound).min(TABLE[Key::InfiniteBound as usize].2)
    }

    pub fn iteration_limit(&self, rows: usize, cols: usize) -> usize {
        let given = self.get(Key::IterationLimit);
        if given >= 0.0 { given as usize } else { Self::usual_iteration_limit(rows, cols) }
    }

    pub fn usual_iteration_limit(rows: usize, cols: usize) -> usize {
        rows.max(cols).saturating_mul(10).max(10_000)
    }
}

/// The caller's memory. It holds plain values, so a copy of it is as good as the original.
#[derive(Clone, Copy)]
pub struct Saved {
    /// The name of each array, and its start.
    pub integers: (&'static str, *mut Integer),
    pub reals: (&'static str, *mut f64),
}

/// In each of these the pointers are null, or lead to one integer and to a real for each option.
impl Saved {
    pub unsafe fn load(self) -> Result<SparseOptions, Failure> {
        let (name, mut options) = (self.integers.0, SparseOptions::default());
        // SAFETY: the caller's promise.
        unsafe {
            if slice(name, self.integers.1, 1)? != [PREPARED] {
                let message = format!("On entry, {name} was not prepared by e04npf or e04npc, or has been altered.");
                return Err(Failure::new(NOT_PREPARED, message).in_cl(ClCode::NE_E04NPC_NOT_INIT));
            }
            options.0.copy_from_slice(slice(self.reals.0, self.reals.1, TABLE.len())?);
        }
        Ok(options)
    }

    pub unsafe fn store(self, options: &SparseOptions) -> Result<(), Failure> {
        // SAFETY: the caller's promise.
        unsafe {
            slice_mut(self.reals.0, self.reals.1, TABLE.len())?.copy_from_slice(&options.0);
            slice_mut(self.integers.0, self.integers.1, 1)?.fill(PREPARED);
        }
        Ok(())
    }

    /// What `change` has done lasts even if it then fails.
    pub unsafe fn change(self, change: impl FnOnce(&mut SparseOptions) -> Result<(), Failure>) -> Result<(), Failure> {
        // SAFETY: the caller's promise.
        unsafe {
            let mut options = self.load()?;
            let result = change(&mut options);
            self.store(&options).and(result)
        }
    }
}
