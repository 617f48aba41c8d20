//! The LP, its solution and basis.
//!
//! The form, used everywhere:
//!
//! ```text
//! minimise c'x + offset   subject to   row_lower <= Ax <= row_upper,   col_lower <= x <= col_upper
//! ```
//!
//! A missing bound is an IEEE infinity. The multipliers satisfy `c = A'y + z`: each is positive on a lower bound and
//! negative on an upper one. A caller that maximises negates the cost.

pub mod accurate;
mod matrix;
pub mod rounding;

pub use matrix::{Matrix, have_rising_indices};

use crate::base::memory;

/// The most rows and columns together.
pub const MOST_LINES: usize = (1 << 30) - 1;

/// An LP. Costs and entries are finite, and no lower bound exceeds its upper bound.
#[derive(Debug, PartialEq)]
pub struct Lp {
    pub cost: Vec<f64>,
    pub offset: f64,
    pub matrix: Matrix,
    pub col_lower: Vec<f64>,
    pub col_upper: Vec<f64>,
    pub row_lower: Vec<f64>,
    pub row_upper: Vec<f64>,
}

impl Lp {
    pub fn rows(&self) -> usize {
        self.matrix.rows()
    }

    pub fn cols(&self) -> usize {
        self.matrix.cols()
    }

    pub fn objective(&self, x: &[f64]) -> f64 {
        self.offset + self.cost.iter().zip(x).map(|(c, x)| c * x).sum::<f64>()
    }

    /// `Ax`.
    pub fn activities(&self, x: &[f64]) -> Vec<f64> {
        let mut activities = memory::zeros(self.rows());
        self.matrix.add_product(1.0, x, &mut activities);
        activities
    }

    /// `c - A'y`.
    pub fn reduced_costs(&self, y: &[f64]) -> Vec<f64> {
        let mut z = memory::copy(&self.cost);
        for (z, column) in z.iter_mut().zip(self.matrix.columns()) {
            *z -= column.fold(0.0, |sum, (i, a)| sum + a * y[i]);
        }
        z
    }

    /// The lower and upper bound of each column, and then of each row.
    pub fn ranges(&self) -> impl Iterator<Item = (f64, f64)> + Clone {
        let lowers = self.col_lower.iter().chain(&self.row_lower).copied();
        lowers.zip(self.col_upper.iter().chain(&self.row_upper).copied())
    }

    /// Whether some column or row has bounds that no number satisfies. Only a model's own LP may.
    pub fn has_crossed_bounds(&self) -> bool {
        // Every solve makes this pass, so it has no branch.
        let any =
            |lower: &[f64], upper: &[f64]| lower.iter().zip(upper).fold(false, |any, (&l, &u)| any | are_crossed(l, u));
        any(&self.col_lower, &self.col_upper) || any(&self.row_lower, &self.row_upper)
    }

    /// The costs and bounds of some rows and columns, with their `matrix` and no offset.
    pub fn part(&self, rows: &[usize], cols: &[usize], matrix: Matrix) -> Self {
        let of = |lines: &[usize], values: &[f64]| memory::collect(lines.iter().map(|&line| values[line]));
        Self {
            cost: of(cols, &self.cost),
            offset: 0.0,
            matrix,
            col_lower: of(cols, &self.col_lower),
            col_upper: of(cols, &self.col_upper),
            row_lower: of(rows, &self.row_lower),
            row_upper: of(rows, &self.row_upper),
        }
    }

    /// The same constraints with no objective.
    pub fn without_objective(&self) -> Self {
        Self { cost: memory::zeros(self.cols()), offset: 0.0, ..self.clone() }
    }
}

/// Whether no number lies between the bounds. An infinite one on the wrong side leaves NaN or minus infinity.
#[inline]
pub fn are_crossed(lower: f64, upper: f64) -> bool {
    let has_room = upper - lower >= 0.0;
    !has_room
}

impl Clone for Lp {
    fn clone(&self) -> Self {
        Self {
            cost: memory::copy(&self.cost),
            offset: self.offset,
            matrix: self.matrix.clone(),
            col_lower: memory::copy(&self.col_lower),
            col_upper: memory::copy(&self.col_upper),
            row_lower: memory::copy(&self.row_lower),
            row_upper: memory::copy(&self.row_upper),
        }
    }
}

/// A point with its row multipliers `y` and bound multipliers `z`.
#[derive(Debug, Default, PartialEq)]
pub struct Solution {
    /// The value of each column.
    pub x: Vec<f64>,
    /// The dual of each row.
    pub y: Vec<f64>,
    /// The dual of each column.
    pub z: Vec<f64>,
}

impl Solution {
    pub(crate) fn clear_duals(&mut self) {
        self.y.fill(0.0);
        self.z.fill(0.0);
    }

    /// The point of the column bounds nearest to zero, with no multipliers.
    pub fn origin(lp: &Lp) -> Self {
        let x = memory::collect(lp.col_lower.iter().zip(&lp.col_upper).map(|(&l, &u)| 0f64.max(l).min(u)));
        Self { x, y: memory::zeros(lp.rows()), z: memory::zeros(lp.cols()) }
    }
}

impl Clone for Solution {
    fn clone(&self) -> Self {
        Self { x: memory::copy(&self.x), y: memory::copy(&self.y), z: memory::copy(&self.z) }
    }
}

/// Where a column, or a row's value, stands in a basis.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(rename_all = "snake_case"))]
pub enum BasisStatus {
    /// Its value follows from those of the nonbasic ones.
    Basic,
    /// At its lower bound.
    AtLower,
    /// At its upper bound.
    AtUpper,
    /// Nonbasic with no bound to rest on; its multiplier is zero.
    Free,
}

/// As many entries are `Basic` as the LP has rows, and they form a nonsingular part of `[A -I]`.
#[derive(Debug, Default, PartialEq, Eq)]
pub struct Basis {
    pub cols: Vec<BasisStatus>,
    pub rows: Vec<BasisStatus>,
}

impl Clone for Basis {
    fn clone(&self) -> Self {
        Self { cols: memory::copy(&self.cols), rows: memory::copy(&self.rows) }
    }
}
