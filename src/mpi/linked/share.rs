//! Rank 0's values, copied to the other ranks. Each function fails on all ranks or on none.

use super::world::{self, Cause, Vote};
use crate::mpi::{Error, Stage};
use solver::internal::driver::{Outcome, Progress, Status};
use solver::internal::memory::OutOfMemory;
use solver::internal::model::{Basis, BasisStatus, Errors, Lp, Solution};
use std::hash::{DefaultHasher, Hash, Hasher};
use std::mem::discriminant;

/// A type that means the same in another process of the same build.
///
/// # Safety
/// It holds no pointer.
pub unsafe trait Plain: Copy {}

macro_rules! plain {
    ($($kind:ty),+) => {$(
        // SAFETY: it is made of numbers, and of enums without references.
        unsafe impl Plain for $kind {}
    )+};
}
plain!(bool, u8, usize, f64, Stage, BasisStatus, Errors, Progress);

pub fn value<T: Plain>(value: T) -> T {
    let mut one = [value];
    // SAFETY: one plain item on every rank.
    unsafe { world::broadcast(&mut one) };
    one[0]
}

fn vector<T: Plain>(items: &mut Vec<T>, blank: T) -> Result<(), Cause> {
    let length = value(items.len());
    let has_room = items.try_reserve_exact(length.saturating_sub(items.len())).is_ok();
    if let Some(cause) = if has_room { Vote::GO_ON } else { Vote::OUT_OF_MEMORY }.cast().fault() {
        return Err(cause);
    }
    items.resize(length, blank);
    // SAFETY: `length` plain items on every rank.
    unsafe { world::broadcast(items) };
    Ok(())
}

pub fn solution(solution: &mut Solution) -> Result<(), Cause> {
    let Solution { x, y, z } = solution;
    [x, y, z].into_iter().try_for_each(|part| vector(part, 0.0))
}

/// `ours` is present on rank 0 alone.
pub fn result(ours: Option<Result<Outcome, Cause>>) -> Result<Outcome, Cause> {
    let has_failed = value(matches!(ours, Some(Err(_))));
    match ours {
        Some(Ok(ours)) => outcome(ours),
        Some(Err(ours)) => Err(cause(Some(ours))),
        None if has_failed => Err(cause(None)),
        None => outcome(Outcome {
            status: Status::Stalled,
            solution: Solution::default(),
            errors: Errors::default(),
            basis: None,
            progress: Progress::default(),
        }),
    }
}

fn outcome(mut ours: Outcome) -> Result<Outcome, Cause> {
    solution(&mut ours.solution)?;
    if value(ours.basis.is_some()) {
        let Basis { cols, rows } = ours.basis.get_or_insert_default();
        [cols, rows].into_iter().try_for_each(|part| vector(part, BasisStatus::Basic))?;
    }
    Ok(Outcome { status: status(ours.status)?, errors: value(ours.errors), progress: value(ours.progress), ..ours })
}

fn status(mut ours: Status) -> Result<Status, Cause> {
    use Status::*;
    let number: usize = match ours {
        Optimal => 0,
        Infeasible(_) => 1,
        Unbounded(_) => 2,
        SeemsInfeasibleOrUnbounded => 3,
        Suboptimal => 4,
        Stalled => 5,
        IterationLimit => 6,
        TimeLimit => 7,
        Stopped => 8,
    };
    let (no_y, no_x) = (Infeasible(Vec::new()), Unbounded(Vec::new()));
    let all =
        [Optimal, no_y, no_x, SeemsInfeasibleOrUnbounded, Suboptimal, Stalled, IterationLimit, TimeLimit, Stopped];
    let leading = &all[value(number)];
    if discriminant(leading) != discriminant(&ours) {
        ours = leading.clone();
    }
    if let Infeasible(ray) | Unbounded(ray) = &mut ours {
        vector(ray, 0.0)?;
    }
    Ok(ours)
}

fn cause(ours: Option<Cause>) -> Cause {
    if value(ours.as_ref().is_some_and(|cause| cause.is::<OutOfMemory>())) {
        return Box::new(OutOfMemory);
    }
    let error = ours.as_ref().and_then(|cause| cause.downcast_ref::<Error>());
    if !value(error.is_some()) {
        return ours.unwrap_or_else(|| Box::new("the solve failed on rank 0"));
    }
    let stage = value(error.map_or(Stage::Call, |error| error.stage));
    let mut message = error.map(|error| error.message.clone().into_bytes()).unwrap_or_default();
    vector(&mut message, 0).err().unwrap_or_else(|| world::error(stage, String::from_utf8_lossy(&message)))
}

/// Whether every rank has this LP, and this build of the library. Otherwise rank 0's answer is not theirs.
pub fn is_same_lp(lp: &Lp) -> bool {
    let mut hasher = DefaultHasher::new();
    (env!("CARGO_PKG_VERSION"), size_of::<Outcome>(), lp.matrix.starts(), lp.matrix.indices()).hash(&mut hasher);
    let Lp { cost, offset, matrix, col_lower, col_upper, row_lower, row_upper } = lp;
    for values in [&[*offset][..], cost, matrix.values(), col_lower, col_upper, row_lower, row_upper] {
        values.iter().for_each(|value| hasher.write_u64(value.to_bits()));
    }
    world::is_same_everywhere(hasher.finish())
}
