//! Some rows and columns of an LP, in the order of their admission. Any other row has a zero multiplier, and any other
//! column rests on a bound.

use crate::base::memory::{self, Grow};
use crate::linalg::NONE;
use crate::linalg::vector::scatter;
use crate::model::{Basis, BasisStatus, Lp, Matrix, Solution};
use crate::verify::{Ray, Status};

/// A search in a column takes as long as reading this many of its entries.
const SEARCH_COST: usize = 50;

/// Rows and columns of the whole LP, each list rising.
pub struct Lines {
    pub rows: Vec<usize>,
    pub cols: Vec<usize>,
}

impl Lines {
    pub fn is_empty(&self) -> bool {
        self.rows.is_empty() && self.cols.is_empty()
    }
}

/// The bound on which a column may stay outside. One with two bounds may only if its cost does not draw it away from the
/// lower, since any number of such columns can end on their upper bounds.
pub fn rest(lp: &Lp, j: usize) -> Option<(BasisStatus, f64)> {
    let (lower, upper) = (lp.col_lower[j], lp.col_upper[j]);
    match (lower.is_finite(), upper.is_finite()) {
        (true, true) if lp.cost[j] < 0.0 && lower < upper => None,
        (true, _) => Some((BasisStatus::AtLower, lower)),
        (false, true) => Some((BasisStatus::AtUpper, upper)),
        (false, false) => None,
    }
}

pub struct Part<'a> {
    whole: &'a Lp,
    rows: Vec<usize>,
    cols: Vec<usize>,
    /// The place in the part of each row of the whole.
    row_places: Vec<u32>,
    has_col: Vec<bool>,
    /// The value of each column outside, and zero for the others.
    resting: Vec<f64>,
    entries: Vec<(usize, usize, f64)>,
}

impl<'a> Part<'a> {
    pub fn new(whole: &'a Lp) -> Self {
        Self {
            whole,
            rows: Vec::new(),
            cols: Vec::new(),
            row_places: memory::filled(whole.rows(), NONE),
            has_col: memory::filled(whole.cols(), false),
            resting: memory::collect((0..whole.cols()).map(|j| rest(whole, j).map_or(0.0, |(_, value)| value))),
            entries: Vec::new(),
        }
    }

    pub fn rows_outside(&self) -> impl Iterator<Item = usize> {
        (0..self.whole.rows()).filter(|&i| self.row_places[i] == NONE)
    }

    pub fn cols_outside(&self) -> impl Iterator<Item = usize> {
        (0..self.whole.cols()).filter(|&j| !self.has_col[j])
    }

    pub fn admit(&mut self, lines: &Lines) {
        let (matrix, old_rows, old_cols) = (&self.whole.matrix, self.rows.len(), self.cols.len());
        lines.rows.iter().zip(old_rows as u32..).for_each(|(&i, place)| self.row_places[i] = place);
        self.rows.append_all(lines.rows.iter().copied());
        self.cols.append_all(lines.cols.iter().copied());
        for &j in &lines.cols {
            self.has_col[j] = true;
            self.resting[j] = 0.0;
        }
        let first = if lines.rows.is_empty() { old_cols } else { 0 };
        for (col, &j) in self.cols.iter().enumerate().skip(first) {
            let first_row = if col < old_cols { old_rows } else { 0 };
            let (indices, values) = matrix.column(j);
            if SEARCH_COST * (self.rows.len() - first_row) < indices.len() {
                let find = |row: usize| Some((row, col, values[indices.binary_search(&(self.rows[row] as u32)).ok()?]));
                (first_row..self.rows.len()).filter_map(find).for_each(|entry| self.entries.append_one(entry));
            } else {
                let entries = matrix.entries(j).map(|(i, value)| (self.row_places[i], value));
                for (row, value) in entries.filter(|(row, _)| (first_row as u32..NONE).contains(row)) {
                    self.entries.append_one((row as usize, col, value));
                }
            }
        }
    }

    pub fn lp(&self) -> Lp {
        let matrix = Matrix::from_triplets(self.rows.len(), self.cols.len(), self.entries.iter().copied());
        let mut lp = self.whole.part(&self.rows, &self.cols, matrix);
        lp.offset = self.whole.objective(&self.resting);
        let taken = self.whole.activities(&self.resting);
        for (place, &i) in self.rows.iter().enumerate() {
            lp.row_lower[place] -= taken[i];
            lp.row_upper[place] -= taken[i];
        }
        lp
    }

    pub fn whole_point(&self, point: &Solution) -> Solution {
        let whole = self.whole;
        let x = scatter(memory::copy(&self.resting), &self.cols, &point.x);
        let y = scatter(memory::zeros(whole.rows()), &self.rows, &point.y);
        let mut z = scatter(memory::zeros(whole.cols()), &self.cols, &point.z);
        self.cols_outside().for_each(|j| z[j] = whole.cost[j] - whole.matrix.column_dot(j, &y));
        Solution { x, y, z }
    }

    pub fn whole_basis(&self, basis: &Basis) -> Basis {
        let resting = (0..self.whole.cols()).map(|j| rest(self.whole, j).map_or(BasisStatus::Free, |rest| rest.0));
        Basis {
            cols: scatter(memory::collect(resting), &self.cols, &basis.cols),
            rows: scatter(memory::filled(self.whole.rows(), BasisStatus::Basic), &self.rows, &basis.rows),
        }
    }

    /// Pads the proof of `Infeasible` or `Unbounded` with zeros.
    pub fn whole_ray(&self, status: Status, ray: &[f64]) -> Ray {
        if status == Status::Infeasible {
            Ray::Farkas(scatter(memory::zeros(self.whole.rows()), &self.rows, ray))
        } else {
            Ray::Improving(scatter(memory::zeros(self.whole.cols()), &self.cols, ray))
        }
    }
}
