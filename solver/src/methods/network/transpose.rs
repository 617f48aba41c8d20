//! The dual of an LP whose rows have at most two entries, as difference constraints do.
//!
//! It has a row `A'y + z = c` for each column. Each finite bound has a multiplier of one sign, whose cost is minus that
//! bound. For one bound of each column that is not fixed, the multiplier is the slack of its row. The others are the
//! dual's columns.

use super::Vertex;
use super::start::{level, resting};
use crate::base::memory::{self, Grow};
use crate::model::{Basis, BasisStatus, Lp, Matrix};
use crate::verify::Ray;

pub struct Dual {
    pub lp: Lp,
    /// The cost of the value of each row.
    pub logical_costs: Vec<f64>,
    /// For each of its columns: a column of the LP, or the number of those plus a row; and which of its bounds.
    bounds: Vec<(usize, BasisStatus)>,
}

/// Whether no row has more than two entries.
pub fn has_short_rows(matrix: &Matrix) -> bool {
    matrix.nonzeros() <= 2 * matrix.rows() && {
        let mut lengths = memory::filled(matrix.rows(), 0u8);
        matrix.indices().iter().all(|&i| {
            lengths[i as usize] += 1;
            lengths[i as usize] <= 2
        })
    }
}

/// The range of the multiplier of one bound. That of two equal bounds has either sign, and that of none is zero.
fn multiplier_range(side: BasisStatus, is_fixed: bool) -> (f64, f64) {
    let least = if is_fixed || side == BasisStatus::AtUpper { f64::NEG_INFINITY } else { 0.0 };
    (least, if is_fixed || side == BasisStatus::AtLower { f64::INFINITY } else { 0.0 })
}

impl Dual {
    pub fn of(lp: &Lp) -> Self {
        let by_rows = lp.matrix.transpose();
        let [mut cost, mut col_lower, mut col_upper, mut row_lower, mut row_upper] = [const { Vec::new() }; 5];
        let (mut starts, mut indices, mut values) = (vec![0], Vec::new(), Vec::new());
        let mut logical_costs = Vec::new();
        let mut bounds = Vec::new();
        for (line, (lower, upper)) in lp.ranges().enumerate() {
            // A free slack would rest where its row is zero, and not where it is itself.
            let slack = if line < lp.cols() && lower < upper { resting(lower, upper) } else { BasisStatus::Free };
            if line < lp.cols() {
                let (least, most) = multiplier_range(slack, false);
                row_lower.append_one(lp.cost[line] - most);
                row_upper.append_one(lp.cost[line] - least);
                logical_costs.append_one(level(slack, lower, upper));
            }
            for (side, bound) in [(BasisStatus::AtLower, lower), (BasisStatus::AtUpper, upper)] {
                if bound.is_infinite() || slack == side || (side == BasisStatus::AtUpper && lower == upper) {
                    continue;
                }
                let (rows, entries) = match line.checked_sub(lp.cols()) {
                    Some(i) => by_rows.column(i),
                    None => (&[line as u32][..], &[1.0][..]),
                };
                indices.append_all(rows.iter().copied());
                values.append_all(entries.iter().copied());
                starts.append_one(indices.len());
                let (least, most) = multiplier_range(side, lower == upper);
                cost.append_one(-bound);
                col_lower.append_one(least);
                col_upper.append_one(most);
                bounds.append_one((line, side));
            }
        }
        let matrix = Matrix::from_columns(lp.cols(), starts, indices, values);
        Self { lp: Lp { cost, offset: 0.0, matrix, col_lower, col_upper, row_lower, row_upper }, logical_costs, bounds }
    }

    /// The multipliers of the rows of `lp`, from values of the dual's columns.
    fn multipliers(&self, lp: &Lp, values: &[f64]) -> Vec<f64> {
        let mut y = memory::zeros(lp.rows());
        for (&(line, _), value) in self.bounds.iter().zip(values).filter(|(bound, _)| bound.0 >= lp.cols()) {
            y[line - lp.cols()] += value;
        }
        y
    }

    /// A vertex of `lp` from one of the dual. A bound is active where its multiplier is basic.
    pub fn restore(&self, lp: &Lp, Vertex { x, y, basis, halt }: Vertex) -> Vertex {
        let mut cols = memory::filled(lp.cols(), BasisStatus::Basic);
        let mut rows = memory::filled(lp.rows(), BasisStatus::Basic);
        for j in (0..lp.cols()).filter(|&j| basis.rows[j] == BasisStatus::Basic) {
            cols[j] = resting(lp.col_lower[j], lp.col_upper[j]);
        }
        for (&(line, side), _) in self.bounds.iter().zip(&basis.cols).filter(|pair| *pair.1 == BasisStatus::Basic) {
            *line.checked_sub(lp.cols()).map_or_else(|| &mut cols[line], |i| &mut rows[i]) = side;
        }
        let basic = (0..lp.cols()).filter(|&j| cols[j] == BasisStatus::Basic).map(|j| (j, 0.0 - y[j]));
        Vertex { x: super::values(lp, &cols, basic), y: self.multipliers(lp, &x), basis: Basis { cols, rows }, halt }
    }

    /// Each kind of ray of the dual is the other kind for `lp`.
    pub fn restore_ray(&self, lp: &Lp, ray: Ray) -> Ray {
        match ray {
            Ray::Improving(direction) => Ray::Farkas(self.multipliers(lp, &direction)),
            Ray::Farkas(y) => Ray::Improving(memory::collect(y.iter().map(|y| 0.0 - y))),
        }
    }
}
