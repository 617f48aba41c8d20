//! The method's point in the whole LP and in its units, and how firmly each row and column rests there.
//!
//! A *penalty* is a column with one entry that can grow without end at a cost, such as the slack of a soft constraint.
//! All that it does is cap the multiplier of its row. So the steps leave it on its bound, and obey the cap.

use super::steps::{Caps, Pair};
use crate::base::{memory, parallel};
use crate::linalg::scaling::{self, Scaling};
use crate::linalg::vector;
use crate::model::{Lp, Matrix, Solution};

const RUIZ_PASSES: usize = 6;

/// A value of some kind for each row and each column.
pub struct PerLine<T> {
    pub rows: Vec<T>,
    pub cols: Vec<T>,
}

impl PerLine<f64> {
    fn copy(&self) -> Self {
        Self { rows: memory::copy(&self.rows), cols: memory::copy(&self.cols) }
    }
}

pub struct Whole<'a> {
    pub lp: &'a Lp,
    pub caps: Caps,
    is_penalty: Vec<bool>,
    /// Factors that even out the entries.
    pub base: PerLine<f64>,
    /// Those, [`balanced`] for the whole matrix.
    pub scale: PerLine<f64>,
    pub point: Pair,
    activities: Vec<f64>,
    reduced_costs: Vec<f64>,
}

impl<'a> Whole<'a> {
    pub fn new(lp: &'a Lp) -> Self {
        let mut caps = Caps {
            lower: memory::filled(lp.rows(), f64::NEG_INFINITY),
            upper: memory::filled(lp.rows(), f64::INFINITY),
        };
        let Solution { mut x, y, .. } = Solution::origin(lp);
        let is_penalty = memory::collect((0..lp.cols()).map(|j| {
            let (&[i], &[entry]) = lp.matrix.column(j) else { return false };
            let (near, far) = (lp.col_lower[j], lp.col_upper[j]);
            let (near, far) = if lp.cost[j] > 0.0 { (near, far) } else { (far, near) };
            let cap = lp.cost[j] / entry;
            let side = if cap > 0.0 { &mut caps.upper[i as usize] } else { &mut caps.lower[i as usize] };
            let is_penalty = cap.is_normal() && near.is_finite() && far.is_infinite() && side.is_infinite();
            if is_penalty {
                (*side, x[j]) = (cap, near);
            }
            is_penalty
        }));
        let (rows, cols) = scaling::factors(&lp.matrix, Scaling::Arithmetic);
        let base = (0..RUIZ_PASSES).fold(PerLine { rows, cols }, |base, _| equilibrated(&lp.matrix, base));
        let scale = balanced(&lp.matrix, &base, base.copy());
        let [activities, reduced_costs] = Default::default();
        let mut whole = Self { lp, caps, is_penalty, base, scale, point: Pair { x, y }, activities, reduced_costs };
        whole.price();
        whole
    }

    /// Follows each change of the point.
    pub fn price(&mut self) {
        let Self { lp, point, .. } = &*self;
        (self.activities, self.reduced_costs) =
            parallel::join(|| lp.activities(&point.x), || lp.reduced_costs(&point.y));
    }

    /// How far each line is from moving, in scaled units: the signed reduced cost of a column on a bound, and the signed
    /// slack of a row whose multiplier is zero or at a cap. It is zero for the others, and infinite if it cannot move.
    pub fn margins(&self) -> PerLine<f64> {
        let Self { lp, point: Pair { x, y }, .. } = self;
        let of_row = |i: usize| {
            let (above, below) = (self.activities[i] - lp.row_lower[i], lp.row_upper[i] - self.activities[i]);
            match y[i] {
                0.0 => above.min(below),
                y if y == self.caps.upper[i] => -above,
                y if y == self.caps.lower[i] => -below,
                _ => 0.0,
            }
        };
        let of_col = |j: usize| match (x[j] == lp.col_lower[j], x[j] == lp.col_upper[j]) {
            _ if self.is_penalty[j] => f64::INFINITY,
            (true, true) => f64::INFINITY,
            (true, false) => self.reduced_costs[j],
            (false, true) => -self.reduced_costs[j],
            (false, false) => 0.0,
        };
        PerLine {
            rows: memory::collect((0..lp.rows()).map(|i| of_row(i) * self.scale.rows[i])),
            cols: memory::collect((0..lp.cols()).map(|j| of_col(j) * self.scale.cols[j])),
        }
    }

    /// The point, with each penalty making up for its row if that is at its cap.
    pub fn solution(&self) -> Solution {
        let (lp, Pair { mut x, y }) = (self.lp, self.point.copy());
        for j in (0..lp.cols()).filter(|&j| self.is_penalty[j]) {
            for (i, entry) in lp.matrix.entries(j).filter(|&(i, entry)| y[i] == lp.cost[j] / entry) {
                let lack = |side: f64| side - self.activities[i];
                x[j] +=
                    if y[i] > 0.0 { lack(lp.row_lower[i]).max(0.0) } else { lack(lp.row_upper[i]).min(0.0) } / entry;
            }
        }
        let z = self.reduced_costs.iter().enumerate().map(|(j, &reduced)| {
            let bound = if reduced > 0.0 { lp.col_lower[j] } else { lp.col_upper[j] };
            if x[j] == bound { reduced } else { 0.0 }
        });
        let z = memory::collect(z);
        Solution { x, y, z }
    }
}

/// The factors `base`, each divided by the square root of the 1-norm that they give its line. The matrix then has a norm
/// of at most 1. An empty line keeps its factor in `otherwise`.
pub fn balanced(matrix: &Matrix, base: &PerLine<f64>, otherwise: PerLine<f64>) -> PerLine<f64> {
    over_root_of_norm(matrix, base, otherwise, |sum, size| sum + size)
}

/// The same with the largest entry as the norm, which is a pass of Ruiz's equilibration.
fn equilibrated(matrix: &Matrix, base: PerLine<f64>) -> PerLine<f64> {
    over_root_of_norm(matrix, &base, base.copy(), |most, size| if size > most { size } else { most })
}

fn over_root_of_norm(
    matrix: &Matrix,
    base: &PerLine<f64>,
    mut otherwise: PerLine<f64>,
    add: impl Fn(f64, f64) -> f64,
) -> PerLine<f64> {
    let mut of_rows = memory::zeros(matrix.rows());
    let of_cols = memory::collect(base.cols.iter().enumerate().map(|(j, col)| {
        matrix.entries(j).fold(0.0, |norm, (i, entry)| {
            let size = (base.rows[i] * entry * col).abs();
            of_rows[i] = add(of_rows[i], size);
            add(norm, size)
        })
    }));
    let divided = |otherwise: f64, [base, norm]: [f64; 2]| if norm > 0.0 { base / norm.sqrt() } else { otherwise };
    vector::update(&mut otherwise.rows, [&base.rows, &of_rows], divided);
    vector::update(&mut otherwise.cols, [&base.cols, &of_cols], divided);
    otherwise
}
