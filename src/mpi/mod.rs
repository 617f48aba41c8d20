//! Factorisation by MUMPS, spread over the ranks of an MPI job. `docs/guide/mpi.md` is its manual.
//!
//! Rank 0 alone presolves, iterates and decides. The other ranks obey its orders: they take part in each phase of
//! MUMPS, show each iterate to their own observer, and receive the outcome. So no clock, instruction set or rounding
//! can send the ranks different ways.
//!
//! Each function that takes a [`LinearSolver`] does the plain thing for the built-in one, and leaves MPI alone.

#[cfg(not(feature = "mpi"))]
mod absent;
#[cfg(feature = "mpi")]
mod linked;

#[cfg(not(feature = "mpi"))]
use absent as mumps;
#[cfg(feature = "mpi")]
use linked as mumps;

use solver::{Callbacks, LinearSolver, Model, Observer, Options, Solution};

/// Only if [`AVAILABLE`], and inside [`together`] or [`command`].
pub const MUMPS: LinearSolver = LinearSolver::External(mumps::factor);

pub const AVAILABLE: bool = cfg!(feature = "mpi");
pub const HOW_TO_GET: &str =
    "This build has no MUMPS. Build one that has with `make deps-mpi mpi`: see docs/guide/mpi.md.";

/// The payload of the unwinding that ends a solve on every rank, other than for want of memory.
#[derive(Clone, Debug, PartialEq)]
pub struct Error {
    pub stage: Stage,
    pub message: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(not(feature = "mpi"), allow(dead_code))]
pub enum Stage {
    /// MPI cannot be used, or the ranks did not make the same call.
    Call,
    Analysis,
    Factorisation,
    Solution,
}

/// Solves the model, on rank 0.
pub fn solve(model: &mut Model, options: &Options, observer: &mut dyn Observer) -> Result<Solution, solver::Error> {
    if options.interior.linear_solver.is_external() {
        return Ok(mumps::solve(model, options, observer));
    }
    model.solve_with(options, Callbacks::default().observer(observer))
}

/// Runs one call of the library that may solve. If it ends early on one rank, it fails on the others too.
pub fn together<T>(solver: LinearSolver, call: impl FnOnce() -> T) -> T {
    if solver.is_external() { mumps::together(call) } else { call() }
}

/// Inside [`together`]: whether `holds` on any rank.
pub fn on_any_rank(solver: LinearSolver, holds: bool) -> bool {
    if solver.is_external() { mumps::on_any_rank(holds) } else { holds }
}

/// Whether this process leaves printing and files to rank 0.
pub fn is_silent(solver: LinearSolver) -> bool {
    solver.is_external() && mumps::is_silent()
}

/// Runs the whole command on rank 0 while the others assist, and then finalises MPI. Each gets the exit code.
pub fn command(solver: LinearSolver, run: impl FnOnce() -> u8) -> u8 {
    if solver.is_external() { mumps::command(run) } else { run() }
}
