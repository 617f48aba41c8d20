//! The scaled form that the iteration works on, and the way back from it.
//!
//! ```text
//! minimise c'x   subject to   Ax = b,   Ex - s = h,   s >= 0
//! maximise b'y + h'z   subject to   A'y + E'z = c,   z >= 0
//! ```
//!
//! Each inequality row gets a column for its activity. Fixed columns and free rows are left out. A column with only an
//! upper bound is negated, and the columns are sorted: both bounds, a lower bound, none. So `Ex` is the first `bounded`
//! entries of `x` and then the first `boxed` negated, and `h` is the lower bounds and then the upper ones negated.
//! `x` is never shifted by a bound, which may be huge.

use super::block::{Block, has_dense_block};
use super::point::Point;
use crate::base::memory::{self, Grow};
use crate::base::parallel;
use crate::linalg::scaling::{self, nearest_power_of_two};
use crate::linalg::vector::{Formula, Inputs};
use crate::linalg::{NONE, Product, vector};
use crate::model::{Lp, Matrix, Solution};
use crate::options::InteriorOptions;
use std::sync::OnceLock;

/// A bound this many times the size of the data that force a variable from zero says nothing about the solution's size.
const LOOSE_BOUND: f64 = 1e6;
/// The nanoseconds of an entry of a dense block in a product. A sparse one takes one.
const DENSE_ENTRY: f64 = 0.15;

pub struct Form {
    pub matrix: Matrix,
    transpose: OnceLock<Matrix>,
    pub block: Option<Block>,
    /// Multiplies by `A` without its dense block.
    pub rows: Product,
    /// Multiplies by the transpose of that.
    pub cols: Product,
    pub cost: Vec<f64>,
    pub rhs: Vec<f64>,
    pub cost_norm: f64,
    pub rhs_norm: f64,
    /// `h`.
    pub bounds: Vec<f64>,
    pub boxed: usize,
    pub bounded: usize,
    /// For each column, the LP's column, or its number of columns plus the row whose activity this is.
    pub origin: Vec<u32>,
    /// The LP's variable is this times ours, times `primal_unit`.
    pub col_scale: Vec<f64>,
    /// Our row for each of the LP's.
    pub row_number: Vec<u32>,
    /// For each of the LP's rows: its multiplier is this times ours, times `dual_unit`.
    pub row_scale: Vec<f64>,
    pub primal_unit: f64,
    pub dual_unit: f64,
    offset: f64,
}

impl Form {
    pub fn new(lp: &Lp, options: &InteriorOptions) -> Self {
        let n = lp.cols();
        let (row_scale, scale) = scaling::factors(&lp.matrix, options.scaling);
        let range = |v: usize| {
            if v < n { (lp.col_lower[v], lp.col_upper[v]) } else { (lp.row_lower[v - n], lp.row_upper[v - n]) }
        };
        let finite_bounds = |v: usize| usize::from(range(v).0.is_finite()) + usize::from(range(v).1.is_finite());
        let is_fixed = |v: usize| range(v).0 == range(v).1;

        let mut rhs = memory::with_capacity(lp.rows());
        let row_number = memory::collect((0..lp.rows()).map(|i| {
            if finite_bounds(n + i) == 0 {
                return NONE;
            }
            rhs.push(if is_fixed(n + i) { lp.row_lower[i] * row_scale[i] } else { 0.0 });
            rhs.len() as u32 - 1
        }));
        let scaled_column = |j: usize| {
            let entries = lp.matrix.entries(j).filter(|&(i, _)| row_number[i] != NONE);
            entries.map(|(i, a)| (row_number[i], a * row_scale[i]))
        };
        let mut offset = lp.offset;
        for j in (0..n).filter(|&j| is_fixed(j)) {
            offset += lp.cost[j] * lp.col_lower[j];
            scaled_column(j).for_each(|(i, a)| rhs[i as usize] -= a * lp.col_lower[j]);
        }

        let mut origin: Vec<u32> = memory::with_capacity(n + lp.rows());
        let [boxed, bounded, _] = [2, 1, 0].map(|count| {
            let candidates = 0..if count == 0 { n } else { n + lp.rows() };
            origin.extend(candidates.filter(|&v| finite_bounds(v) == count && !is_fixed(v)).map(|v| v as u32));
            origin.len()
        });
        let col_scale = memory::collect(origin.iter().map(|&v| {
            let v = v as usize;
            let size = if v < n { scale[v] } else { row_scale[v - n].recip() };
            if finite_bounds(v) == 1 && range(v).1.is_finite() { -size } else { size }
        }));
        let columns = || origin.iter().zip(&col_scale).map(|(&v, &scale)| (v as usize, scale));

        let most = lp.matrix.nonzeros() + lp.rows();
        let (mut indices, mut values) = (memory::with_capacity(most), memory::with_capacity(most));
        let mut starts = memory::with_capacity(origin.len() + 1);
        for (v, scale) in columns() {
            starts.push(indices.len());
            let mut add = |(i, a): (u32, f64)| {
                indices.push(i);
                values.push(a * scale);
            };
            if v < n { scaled_column(v).for_each(add) } else { add((row_number[v - n], -row_scale[v - n])) }
        }
        starts.push(indices.len());
        let matrix = Matrix::from_columns(rhs.len(), starts, indices, values);

        let mut cost = memory::collect(columns().map(|(v, scale)| if v < n { lp.cost[v] * scale } else { 0.0 }));
        let mut bounds = memory::with_capacity(bounded + boxed);
        bounds.append_all(
            columns().take(bounded).map(|(v, scale)| if scale > 0.0 { range(v).0 } else { range(v).1 } / scale),
        );
        bounds.append_all(columns().take(boxed).map(|(v, scale)| -range(v).1 / scale));

        let (primal_unit, dual_unit) = (primal_unit(&rhs, &bounds), typical_size(cost.iter()).unwrap_or(1.0));
        rhs.iter_mut().chain(&mut bounds).for_each(|value| *value /= primal_unit);
        cost.iter_mut().for_each(|value| *value /= dual_unit);

        debug_assert!(boxed <= bounded && bounded <= cost.len() && bounds.len() == bounded + boxed);
        debug_assert!(!(0..boxed).any(|k| bounds[k] > -bounds[bounded + k]), "bounds have crossed");

        let is_ours_to_choose = options.formulation.is_none() && !options.linear_solver.is_external();
        let (block, rest) =
            (is_ours_to_choose && has_dense_block(&matrix)).then(|| Block::split_off(&matrix)).flatten().unzip();
        let sparse = rest.as_ref().unwrap_or(&matrix);
        let by_rows = || {
            let transpose = sparse.transpose();
            (Product::of_columns(&transpose), transpose)
        };
        let ((rows, transpose), cols) = parallel::join(by_rows, || Product::of_columns(sparse));
        Self {
            matrix,
            transpose: if block.is_some() { OnceLock::new() } else { transpose.into() },
            block,
            rows,
            cols,
            cost_norm: vector::norm(&cost),
            rhs_norm: vector::norm(&rhs),
            cost,
            rhs,
            bounds,
            boxed,
            bounded,
            origin,
            col_scale,
            row_number,
            row_scale,
            primal_unit,
            dual_unit,
            offset,
        }
    }

    /// The estimated nanoseconds of a product with `A`.
    pub fn product_cost(&self) -> f64 {
        let dense = |block: &Block| DENSE_ENTRY * (block.columns.len() * self.rhs.len()) as f64;
        self.block.as_ref().map_or(self.matrix.nonzeros() as f64, dense)
    }

    pub fn transpose(&self) -> &Matrix {
        self.transpose.get_or_init(|| self.matrix.transpose())
    }

    /// `out[i] = formula((A x)[i], inputs[..][i])`.
    pub fn times<const N: usize>(&self, x: &[f64], out: &mut [f64], inputs: Inputs<N>, formula: impl Formula<N>) {
        let Some(block) = &self.block else { return self.rows.multiply_then(x, out, inputs, formula) };
        self.rows.multiply_and_add_then((x, &block.times(&block.gather(x))), out, inputs, formula);
    }

    /// The same with `A'y`.
    pub fn transposed_times<const N: usize>(
        &self,
        y: &[f64],
        out: &mut [f64],
        inputs: Inputs<N>,
        formula: impl Formula<N>,
    ) {
        let Some(block) = &self.block else { return self.cols.multiply_then(y, out, inputs, formula) };
        let mut of_block = memory::zeros(out.len());
        block.columns.iter().zip(block.transposed_times(y)).for_each(|(&j, product)| of_block[j as usize] = product);
        self.cols.multiply_and_add_then((y, &of_block), out, inputs, formula);
    }

    /// The LP's objective for a value of ours.
    pub fn objective(&self, scaled: f64) -> f64 {
        self.offset + scaled * self.primal_unit * self.dual_unit
    }

    /// The point in the variables of `lp`, from which the form was made, with `x` moved into its bounds.
    pub fn solution(&self, lp: &Lp, point: &Point) -> Solution {
        let mut x = memory::copy(&lp.col_lower);
        let (mut y, mut z) = (self.row_multipliers(&point.y), memory::zeros(lp.cols()));
        for (k, (&v, &scale)) in self.origin.iter().zip(&self.col_scale).enumerate() {
            let lower = if k < self.bounded { point.z[k] } else { 0.0 };
            let upper = if k < self.boxed { point.z[self.bounded + k] } else { 0.0 };
            let (j, multiplier) = (v as usize, (lower - upper) * self.dual_unit / scale);
            if j < lp.cols() {
                x[j] = (point.x[k] * scale * self.primal_unit).max(lp.col_lower[j]).min(lp.col_upper[j]);
                z[j] = multiplier;
            } else {
                // Equal to the row's own multiplier up to the dual residual, and sure to have the right sign.
                y[j - lp.cols()] = multiplier;
            }
        }
        for j in (0..lp.cols()).filter(|&j| lp.col_lower[j] == lp.col_upper[j]) {
            z[j] = lp.cost[j] - lp.matrix.column_dot(j, &y);
        }
        Solution { x, y, z }
    }

    /// The LP's row multipliers for our `y`.
    pub fn row_multipliers(&self, y: &[f64]) -> Vec<f64> {
        let unscale = |(&i, scale): (&u32, &f64)| if i == NONE { 0.0 } else { y[i as usize] * scale * self.dual_unit };
        memory::collect(self.row_number.iter().zip(&self.row_scale).map(unscale))
    }

    /// The direction in the columns of `lp` for one in ours.
    pub fn direction(&self, lp: &Lp, dx: &[f64]) -> Vec<f64> {
        let mut direction = memory::zeros(lp.cols());
        for ((&v, scale), dx) in self.origin.iter().zip(&self.col_scale).zip(dx) {
            if let Some(entry) = direction.get_mut(v as usize) {
                *entry = dx * scale;
            }
        }
        direction
    }
}

/// The power of two nearest the geometric mean of the sizes that are not zero.
fn typical_size<'a>(values: impl Iterator<Item = &'a f64>) -> Option<f64> {
    let exponents = values.filter(|value| value.is_normal()).map(|value| value.abs().to_bits() >> 52);
    let (sum, count) = exponents.fold((0, 0), |(sum, count), exponent| (sum + exponent, count + 1));
    (count > 0).then(|| f64::from_bits((sum / count) << 52))
}

/// The size of a typical variable, as far as the data tell.
fn primal_unit(rhs: &[f64], bounds: &[f64]) -> f64 {
    let forcing = || rhs.iter().chain(bounds.iter().filter(|&&bound| bound > 0.0));
    let limit = LOOSE_BOUND * typical_size(forcing()).unwrap_or(1.0);
    let tight = bounds.iter().filter(|&&bound| -limit < bound && bound < 0.0);
    nearest_power_of_two(typical_size(forcing().chain(tight)).unwrap_or(1.0))
}
