//! What a point of the steps shows of the optimal basis.
//!
//! The steps put variables exactly on their bounds. If the optimum is not degenerate, those that are off their bounds soon
//! number as many as the rows. Otherwise the point is in the midst of a face, and they do not.

use crate::base::memory;
use crate::model::{Lp, Solution};

/// The variables that the finish may doubt at a time: a share of the long basic columns, or more.
const BATCH_SHARE: f64 = 0.03;
const LEAST_BATCH: usize = 30;
/// A rough point promises to become a basis if its misfit is within this many batches.
const PROMISING: usize = 2;
/// About this share of the long basic columns ends in the dense block of the factors, if the LP has no small separators.
const DENSE_SHARE: f64 = 0.4;
/// The work of the dense factors over the cube of their order, in the units of a simplex budget.
const DENSE_WORK: f64 = 0.02;

pub struct Guess {
    /// The columns with several entries that are off their bounds.
    pub long_columns: usize,
    /// By how many the variables that are off their bounds are more or fewer than the rows.
    pub misfit: usize,
}

impl Guess {
    pub fn of(lp: &Lp, point: &Solution) -> Self {
        let count = |is_counted: &dyn Fn(usize) -> bool, end: usize| (0..end).filter(|&j| is_counted(j)).count();
        let long_columns = count(&|j| is_off_bounds(lp, point, j) & lp.matrix.is_long(j), lp.cols());
        let off_bounds = count(&|j| is_off_bounds(lp, point, j), lp.cols() + lp.rows());
        Self { long_columns, misfit: off_bounds.abs_diff(lp.rows()) }
    }

    pub fn batch(&self) -> usize {
        LEAST_BATCH.max((BATCH_SHARE * self.long_columns as f64) as usize)
    }

    pub fn is_nearly_a_basis(&self) -> bool {
        self.misfit <= self.batch()
    }

    pub fn is_promising(&self) -> bool {
        self.misfit <= PROMISING * self.batch()
    }

    fn dense_order(&self) -> f64 {
        DENSE_SHARE * self.long_columns as f64
    }

    pub fn factor_work(&self) -> f64 {
        DENSE_WORK * self.dense_order().powi(3)
    }

    pub fn fits_in_memory(&self) -> bool {
        memory::is_available((2.0 * size_of::<f64>() as f64 * self.dense_order().powi(2)) as usize)
    }
}

/// Of a column, or after those of a row's logical.
#[inline]
pub fn is_off_bounds(lp: &Lp, point: &Solution, j: usize) -> bool {
    match j.checked_sub(lp.cols()) {
        None => (lp.col_lower[j] < point.x[j]) & (point.x[j] < lp.col_upper[j]),
        Some(i) => (point.y[i] == 0.0) & (lp.row_lower[i] < lp.row_upper[i]),
    }
}
