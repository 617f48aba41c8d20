//! The columns of several entries by rows and without indices, for the PRICE of a matrix in which they are nearly full.

use super::packed::Entry;
use crate::base::memory;
use crate::linalg::simd::with_simd;
use crate::model::Matrix;

const LEAST_DENSITY: f64 = 0.6;
const LEAST_ENTRIES: usize = 10_000;
/// With more columns than this for each row, sifting sets most aside, which only indices can pass over.
const WIDEST: usize = 12;
/// The rows that are added in one pass over the sums.
const TOGETHER: usize = 4;

pub struct DenseRows {
    /// Rising.
    columns: Vec<u32>,
    values: Vec<f64>,
    sums: Vec<f64>,
}

impl DenseRows {
    pub fn new(matrix: &Matrix) -> Option<Self> {
        let (width, entries) = matrix.long_columns();
        let is_dense = entries as f64 >= LEAST_DENSITY * matrix.rows() as f64 * width as f64;
        if !is_dense || entries < LEAST_ENTRIES || width > WIDEST * matrix.rows() {
            return None;
        }
        let columns = memory::collect((0..matrix.cols()).filter(|&j| matrix.is_long(j)).map(|j| j as u32));
        let mut values = memory::zeros(matrix.rows() * width);
        for (k, &j) in columns.iter().enumerate() {
            matrix.entries(j as usize).for_each(|(i, value)| values[i * width + k] = value);
        }
        Some(Self { columns, values, sums: memory::zeros(width) })
    }

    pub fn width(&self) -> usize {
        self.columns.len()
    }

    /// Each column, with its product with `inverse_row`.
    pub fn price(&mut self, inverse_row: &[Entry]) -> impl Iterator<Item = (usize, f64)> {
        let (sums, values) = (self.sums.as_mut_slice(), self.values.as_slice());
        let width = sums.len();
        sums.fill(0.0);
        with_simd!(|_simd| for entries in inverse_row.chunks(TOGETHER) {
            let (mut rows, mut factors) = ([&values[..width]; TOGETHER], [0.0; TOGETHER]);
            for (r, entry) in entries.iter().enumerate() {
                (rows[r], factors[r]) = (&values[entry.index() * width..][..width], entry.value);
            }
            let [a, b, c, d] = rows;
            for ((((sum, a), b), c), d) in sums.iter_mut().zip(a).zip(b).zip(c).zip(d) {
                *sum = *sum + factors[0] * a + factors[1] * b + factors[2] * c + factors[3] * d;
            }
        });
        self.columns.iter().map(|&j| j as usize).zip(self.sums.iter().copied())
    }
}
