//! Rank 0's values, copied to the other ranks. Each function fails on all ranks or on none.

use super::world::{self, Cause, Vote};
use crate::mpi::{Error, Stage};
use solver::internal::Lp;
use solver::internal::distributed::{Basis, Errors, Outcome};
use solver::internal::memory::OutOfMemory;
use solver::{BasisStatus, Point};
use solver::{Statistics, Status};
use std::hash::{DefaultHasher, Hash, Hasher};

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
plain!(bool, u8, usize, f64, Stage, BasisStatus, Errors, Statistics, Status, Option<f64>);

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

pub fn solution(solution: &mut Point) -> Result<(), Cause> {
    let Point { x, y, z } = solution;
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
            solution: Point::default(),
            errors: Errors::default(),
            basis: None,
            ray: Vec::new(),
            near_miss: None,
            statistics: Statistics::default(),
            attempts: Vec::new(),
        }),
    }
}

fn outcome(mut ours: Outcome) -> Result<Outcome, Cause> {
    solution(&mut ours.solution)?;
    if value(ours.basis.is_some()) {
        let Basis { cols, rows } = ours.basis.get_or_insert_default();
        [cols, rows].into_iter().try_for_each(|part| vector(part, BasisStatus::Basic))?;
    }
    vector(&mut ours.ray, 0.0)?;
    let (status, errors, near_miss) = (value(ours.status), value(ours.errors), value(ours.near_miss));
    Ok(Outcome { status, errors, near_miss, statistics: value(ours.statistics), ..ours })
}

fn cause(ours: Option<Cause>) -> Cause {
    if value(ours.as_ref().is_some_and(|cause| cause.is::<OutOfMemory>())) {
        return Box::<OutOfMemory>::default();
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
