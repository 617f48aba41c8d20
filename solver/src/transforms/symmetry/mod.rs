//! Folding: an LP with symmetry has an optimum that is constant on each class of alike columns [GroheEtAl14].
//!
//! The rows fall into classes `P` with equal bounds, and the columns into classes `Q` with equal costs and bounds. The
//! partition is *equitable*: all rows of a class have the same entries in each `Q`, in some order, and all columns of a
//! class have the same in each `P`. The folded LP has a row for each `P` and a column for each `Q`:
//!
//! ```text
//! cost[Q] = |Q| c[j]     entry[P][Q] = the sum of a[i][j] over j in Q, for any one i in P
//! x[j] = x[Q]            y[i] = y[P] / |P|          z[j] = z[Q] / |Q|
//! ```
//!
//! Rays unfold alike. An unfolded optimum is seldom a vertex.

mod partition;
mod screen;
#[cfg(test)]
mod tests;

use super::presolve::tolerance::cancelling_sum;
use crate::base::Deadline;
use crate::base::memory::{self, Grow};
use crate::model::{Basis, Lp, Matrix, Solution};
use partition::Classes;

/// An LP with fewer entries is solved in about the time that its symmetry would save.
const LEAST_ENTRIES: usize = 2000;
/// The nanoseconds that finding the classes takes for each entry.
const ENTRY: f64 = 50.0;

/// The folded LP, and the way back from it.
pub struct Folding {
    pub lp: Lp,
    rows: Classes,
    cols: Classes,
}

impl Folding {
    /// `None` unless the classes number at most `share` of the rows, and of the columns.
    pub fn find(lp: &Lp, share: f64, deadline: Deadline) -> Option<Self> {
        if lp.matrix.nonzeros() < LEAST_ENTRIES {
            return None;
        }
        let most = [lp.rows(), lp.cols()].map(|count| (share * count as f64) as usize);
        let colours = screen::colours(lp, most)?;
        let transpose = lp.matrix.transpose();
        let [rows, cols] = partition::equitable(
            [&transpose, &lp.matrix],
            colours,
            most,
            deadline.for_work(ENTRY * lp.matrix.nonzeros() as f64),
        )?;

        let (first_rows, first_cols) = (rows.first_members(), cols.first_members());
        let pick = |members: &[usize], values: &[f64]| memory::collect(members.iter().map(|&k| values[k]));
        let mut cost = pick(&first_cols, &lp.cost);
        cost.iter_mut().zip(&cols.sizes).for_each(|(cost, &size)| *cost *= f64::from(size));
        let lp = Lp {
            cost,
            offset: lp.offset,
            matrix: folded_matrix(&transpose, &first_rows, &cols),
            col_lower: pick(&first_cols, &lp.col_lower),
            col_upper: pick(&first_cols, &lp.col_upper),
            row_lower: pick(&first_rows, &lp.row_lower),
            row_upper: pick(&first_rows, &lp.row_upper),
        };
        let is_finite = lp.cost.iter().chain(lp.matrix.values()).all(|value| value.is_finite());
        is_finite.then_some(Self { lp, rows, cols })
    }

    /// The rows and the columns that have gone, under their names in the log.
    pub fn reductions(&self) -> [(&'static str, usize); 2] {
        [("folded rows", &self.rows), ("folded columns", &self.cols)]
            .map(|(name, classes)| (name, classes.of.len() - classes.sizes.len()))
    }

    /// Unfolds a point or an improving ray.
    pub fn values(&self, x: &[f64]) -> Vec<f64> {
        self.cols.copied(x)
    }

    /// Unfolds row multipliers or an infeasibility ray.
    pub fn multipliers(&self, y: &[f64]) -> Vec<f64> {
        self.rows.shared(y)
    }

    pub fn solution(&self, folded: &Solution) -> Solution {
        Solution { x: self.values(&folded.x), y: self.multipliers(&folded.y), z: self.cols.shared(&folded.z) }
    }

    /// Each line takes the status of its class. That says which bounds hold, but is no basis until it is repaired.
    pub fn statuses(&self, folded: &Basis) -> Basis {
        Basis { cols: self.cols.copied(&folded.cols), rows: self.rows.copied(&folded.rows) }
    }
}

fn folded_matrix(transpose: &Matrix, first_rows: &[usize], cols: &Classes) -> Matrix {
    let (mut sums, mut entries) = (memory::zeros(cols.sizes.len()), Vec::new());
    for (class, &i) in first_rows.iter().enumerate() {
        let line = transpose.entries(i).map(|(j, a)| (cols.of[j] as usize, a));
        line.clone().for_each(|(q, a)| sums[q] = cancelling_sum(sums[q], a));
        entries.append_all(line.map(|(q, _)| (class, q, std::mem::take(&mut sums[q]))).filter(|entry| entry.2 != 0.0));
    }
    Matrix::from_triplets(first_rows.len(), cols.sizes.len(), entries.iter().copied())
}
