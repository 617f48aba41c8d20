//! The LP as the simplex method sees it: scaled, and with a variable for each row.
//!
//! ```text
//! minimise c'v   subject to   [A -I] v = 0,   lower <= v <= upper
//! ```
//!
//! The *logical* of a row is its activity, and its reduced cost is the multiplier of the row. All scale factors are
//! powers of two, so scaling changes no digit.

use crate::base::memory::{self, Grow};
use crate::model::{Lp, Matrix};

/// A bound beyond this stands for "no bound" in most models. Resting on one would cost the other values their digits.
const FAR: f64 = 1e9;
/// Costs and bounds below this are likely to be what a cancellation left, and do not steer the scaling.
const DUST: f64 = 1e-13;
const MOST_PASSES: usize = 20;
/// Balancing ends when no column's scale moves by this many powers of two.
const SETTLED: f32 = 0.5;
/// The widest scale, as a power of two. Products of a few such factors stay finite.
const WIDEST_SCALE: f32 = 200.0;
/// Typical costs and bounds are brought between 1 and this, where absolute tolerances make sense.
const LARGEST_TYPICAL: f64 = 64.0;

pub struct Form<'a> {
    pub lp: &'a Lp,
    /// `[A -I]`, and its transpose.
    pub matrix: Matrix,
    pub by_rows: Matrix,
    pub cost: Vec<f64>,
    pub lower: Vec<f64>,
    pub upper: Vec<f64>,
    /// A variable of the LP is this times the scaled one.
    pub scale: Vec<f64>,
    /// The LP's objective is this times the scaled one.
    pub cost_scale: f64,
    /// The least scaled cost that is not dust.
    pub least_cost: f64,
}

impl<'a> Form<'a> {
    pub fn new(lp: &'a Lp) -> Self {
        let mut scale = balance(&lp.matrix);
        let matrix = scaled_matrix(&lp.matrix, &mut scale);
        let lower = || lp.col_lower.iter().chain(&lp.row_lower);
        let upper = || lp.col_upper.iter().chain(&lp.row_upper);
        let bounds = lower().zip(&scale).chain(upper().zip(&scale)).filter(|(b, _)| (DUST..FAR).contains(&b.abs()));
        let bound_scale = excess(&mut memory::collect(bounds.map(|(bound, scale)| bound.abs() / scale)));
        scale.iter_mut().for_each(|scale| *scale *= bound_scale);

        let dust = DUST * lp.cost.iter().fold(0.0, |most, cost| cost.abs().max(most)).min(1.0);
        let costs = lp.cost.iter().zip(&scale);
        let mut sizes = memory::collect(costs.clone().filter(|(c, _)| c.abs() > dust).map(|(c, s)| c.abs() * s));
        let cost_scale = excess(&mut sizes);
        Self {
            lp,
            by_rows: matrix.transpose(),
            matrix,
            cost: memory::collect(costs.map(|(c, s)| c * s / cost_scale).chain(std::iter::repeat_n(0.0, lp.rows()))),
            lower: memory::collect(lower().zip(&scale).map(|(bound, scale)| bound / scale)),
            upper: memory::collect(upper().zip(&scale).map(|(bound, scale)| bound / scale)),
            least_cost: sizes.iter().fold(f64::INFINITY, |least, size| size.min(least)) / cost_scale,
            scale,
            cost_scale,
        }
    }

    pub fn rows(&self) -> usize {
        self.matrix.rows()
    }

    pub fn variables(&self) -> usize {
        self.matrix.cols()
    }

    /// Whether the lower and the upper bound of a variable are fit to rest on without need.
    #[inline]
    pub fn near_bounds(&self, j: usize) -> (bool, bool) {
        (self.lower[j] * self.scale[j] > -FAR, self.upper[j] * self.scale[j] < FAR)
    }
}

/// The base-two logarithm of a size, to within 0.09, read from its bits.
#[inline]
pub fn rough_log(value: f64) -> f32 {
    (value.abs().to_bits() >> 44) as f32 / 256.0 - 1023.0
}

pub fn power_of_two(exponent: f32) -> f64 {
    f64::from_bits(((exponent.clamp(-WIDEST_SCALE, WIDEST_SCALE) + 1023.5) as u64) << 52)
}

/// The power of two by which the median of `sizes` lies outside the typical range.
fn excess(sizes: &mut [f64]) -> f64 {
    if sizes.is_empty() {
        return 1.0;
    }
    let median = *sizes.select_nth_unstable_by((sizes.len() - 1) / 2, f64::total_cmp).1;
    power_of_two(rough_log(median / median.clamp(1.0, LARGEST_TYPICAL)))
}

/// Scales of the variables that bring each row's geometric mean near 1, by alternating with the columns' (Curtis and
/// Reid's objective). Only the logicals' are set.
fn balance(matrix: &Matrix) -> Vec<f64> {
    let logs = memory::collect(matrix.values().iter().map(|&value| rough_log(value)));
    let mut counts = memory::filled(matrix.rows(), 0f32);
    matrix.indices().iter().for_each(|&row| counts[row as usize] += 1.0);
    let (mut row_logs, mut sums) = (memory::filled(matrix.rows(), 0f32), memory::filled(matrix.rows(), 0f32));
    let mut column_logs = memory::filled(matrix.cols(), 0f32);
    for pass in 0..MOST_PASSES {
        let mut moved = 0f32;
        for (column_log, range) in column_logs.iter_mut().zip(matrix.starts().windows(2)) {
            let entries = matrix.indices()[range[0]..range[1]].iter().zip(&logs[range[0]..range[1]]);
            if pass > 0 && entries.len() > 0 {
                let sum: f32 = entries.clone().map(|(&row, log)| log - row_logs[row as usize]).sum();
                let mean = sum / entries.len() as f32;
                moved = moved.max((mean - std::mem::replace(column_log, mean)).abs());
            }
            entries.for_each(|(&row, log)| sums[row as usize] += log - *column_log);
        }
        for ((row_log, sum), count) in row_logs.iter_mut().zip(&mut sums).zip(&counts) {
            *row_log = std::mem::take(sum) / count.max(1.0);
        }
        if pass > 0 && moved < SETTLED {
            break;
        }
    }
    memory::collect(std::iter::repeat_n(1.0, matrix.cols()).chain(row_logs.into_iter().map(power_of_two)))
}

/// `[A -I]` with the rows divided by their scales. Sets each column's scale so that its largest entry is near 1.
fn scaled_matrix(matrix: &Matrix, scale: &mut [f64]) -> Matrix {
    let (rows, nonzeros) = (matrix.rows(), matrix.nonzeros());
    let (column_scale, row_scale) = scale.split_at_mut(matrix.cols());
    let mut values: Vec<f64> = memory::with_capacity(nonzeros + rows);
    for (j, scale) in column_scale.iter_mut().enumerate() {
        let start = values.len();
        values.extend(matrix.entries(j).map(|(i, value)| value / row_scale[i]));
        if let Some(most) = values[start..].iter().map(|value| value.abs()).reduce(f64::max) {
            *scale = power_of_two(-rough_log(most));
            values[start..].iter_mut().for_each(|value| *value *= *scale);
        }
    }
    values.append_all(std::iter::repeat_n(-1.0, rows));
    let starts = memory::collect(matrix.starts().iter().copied().chain(nonzeros + 1..nonzeros + rows + 1));
    let indices = memory::collect(matrix.indices().iter().copied().chain(0..rows as u32));
    Matrix::from_columns(rows, starts, indices, values)
}
