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

use super::Transform;
use super::presolve::tolerance::cancelling_sum;
use crate::base::Deadline;
use crate::base::memory::{self, Grow};
use crate::model::{Lp, Matrix, Solution};
use crate::verify::{Candidate, Ray};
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
}

impl Transform for Folding {
    fn name(&self) -> &'static str {
        "folded"
    }

    fn lp(&self) -> &Lp {
        &self.lp
    }

    fn reductions(&self) -> Vec<(&'static str, usize)> {
        let kinds = [("folded rows", &self.rows), ("folded columns", &self.cols)];
        kinds.map(|(name, classes)| (name, classes.of.len() - classes.sizes.len())).into()
    }

    fn keeps_bases(&self) -> bool {
        false
    }

    fn restore(&self, _: &Lp, point: &Candidate) -> Candidate {
        let Solution { x, y, z } = &point.solution;
        let solution = Solution { x: self.cols.copied(x), y: self.rows.shared(y), z: self.cols.shared(z) };
        Candidate { solution, basis: None, source: point.source.clone() }
    }

    fn restore_ray(&self, _: &Lp, ray: Ray) -> Ray {
        match ray {
            Ray::Farkas(y) => Ray::Farkas(self.rows.shared(&y)),
            Ray::Improving(direction) => Ray::Improving(self.cols.copied(&direction)),
        }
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
