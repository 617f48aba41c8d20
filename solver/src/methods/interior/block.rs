//! The dense block of a matrix: its columns of several entries, if enough of their entries are not zero.

use crate::base::memory;
use crate::linalg::factor::DenseLines;
use crate::model::Matrix;

/// From this share of nonzeros, dense kernels are the faster.
const LEAST_DENSITY: f64 = 0.15;
/// A block with fewer entries, or with a side shorter than this, gains nothing.
const LEAST_ENTRIES: usize = 2000;
const LEAST_SIDE: usize = 4;
/// With more equations than this for each of its columns, a sparse factor is the smaller.
const MOST_EQUATIONS: usize = 2;

pub struct Block {
    pub columns: Vec<u32>,
    /// The rows that no other column meets.
    pub equations: Vec<u32>,
    /// Whether the lines are its rows. Otherwise they are its columns.
    pub is_tall: bool,
    pub lines: DenseLines,
}

pub fn has_dense_block(matrix: &Matrix) -> bool {
    let (columns, entries) = matrix.long_columns();
    entries >= LEAST_ENTRIES
        && matrix.rows().min(columns) >= LEAST_SIDE
        && entries as f64 >= LEAST_DENSITY * matrix.rows() as f64 * columns as f64
}

/// The multiplications of a Gram matrix of so many `lines` of a `length`, and of factorising a matrix of an `order`.
fn multiplications(lines: usize, length: usize, order: usize) -> f64 {
    lines as f64 * (length as f64).powi(2) / 2.0 + (order as f64).powi(3) / 6.0
}

impl Block {
    /// Also returns the matrix without the block's entries. `None` if there are too many equations.
    pub fn split_off(matrix: &Matrix) -> Option<(Self, Matrix)> {
        let rows = matrix.rows();
        let columns = memory::collect((0..matrix.cols()).filter(|&j| matrix.is_long(j)).map(|j| j as u32));
        let singletons = (0..matrix.cols()).filter(|&j| !matrix.is_long(j));
        let singletons = singletons.flat_map(|j| matrix.entries(j).map(move |(i, a)| (i, j, a)));
        let rest = Matrix::from_triplets(rows, matrix.cols(), singletons);
        let mut is_equation = memory::filled(rows, true);
        rest.indices().iter().for_each(|&i| is_equation[i as usize] = false);
        let equations = memory::collect((0..rows as u32).filter(|&i| is_equation[i as usize]));

        let width = columns.len();
        if equations.len() > MOST_EQUATIONS * width {
            return None;
        }
        let is_tall = multiplications(rows, width, width + equations.len()) < multiplications(width, rows, rows);
        let entries =
            columns.iter().enumerate().flat_map(|(k, &j)| matrix.entries(j as usize).map(move |(i, a)| (i, k, a)));
        let lines = if is_tall {
            DenseLines::new(rows, width, entries)
        } else {
            DenseLines::new(width, rows, entries.map(|(i, k, a)| (k, i, a)))
        };
        Some((Self { columns, equations, is_tall, lines }, rest))
    }

    /// The entries of a vector over all the columns that belong to the block's.
    pub fn gather(&self, x: &[f64]) -> Vec<f64> {
        memory::collect(self.columns.iter().map(|&j| x[j as usize]))
    }

    /// `B x`, for an entry of `x` to each of its columns. Zeros may follow.
    pub fn times(&self, x: &[f64]) -> Vec<f64> {
        if self.is_tall { self.lines.products(x) } else { self.lines.combination(x) }
    }

    /// `B'y`, likewise.
    pub fn transposed_times(&self, y: &[f64]) -> Vec<f64> {
        if self.is_tall { self.lines.combination(y) } else { self.lines.products(y) }
    }
}
