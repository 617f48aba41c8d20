//! The scaling of Curtis and Reid (1972): sizes of the rows and columns whose products fit the entries best.
//!
//! It minimises the sum of `(log |a[i][j]| - rows[i] - columns[j])^2`, by taking means over rows and columns in turn.

use crate::base::memory;
use crate::model::Matrix;

const MOST_PASSES: usize = 20;
/// The passes end when no column's size moves by this many powers of two.
const SETTLED: f32 = 0.5;
/// The widest scale, as a power of two. Products of a few such factors stay finite.
const WIDEST_SCALE: f32 = 200.0;

/// The base-two logarithms of the sizes.
pub struct Logs {
    pub rows: Vec<f32>,
    pub columns: Vec<f32>,
}

pub fn curtis_reid(matrix: &Matrix) -> Logs {
    let logs = memory::collect(matrix.values().iter().map(|&value| rough_log(value)));
    let mut counts = memory::filled(matrix.rows(), 0f32);
    matrix.indices().iter().for_each(|&row| counts[row as usize] += 1.0);
    let mut sums = memory::filled(matrix.rows(), 0f32);
    let mut rows = memory::filled(matrix.rows(), 0f32);
    let mut columns = memory::filled(matrix.cols(), 0f32);
    for pass in 0..MOST_PASSES {
        let mut moved = 0f32;
        for (column_log, range) in columns.iter_mut().zip(matrix.starts().windows(2)) {
            let entries = matrix.indices()[range[0]..range[1]].iter().zip(&logs[range[0]..range[1]]);
            if pass > 0 && entries.len() > 0 {
                let sum: f32 = entries.clone().map(|(&row, log)| log - rows[row as usize]).sum();
                let mean = sum / entries.len() as f32;
                moved = moved.max((mean - std::mem::replace(column_log, mean)).abs());
            }
            entries.for_each(|(&row, log)| sums[row as usize] += log - *column_log);
        }
        for ((row_log, sum), count) in rows.iter_mut().zip(&mut sums).zip(&counts) {
            *row_log = std::mem::take(sum) / count.max(1.0);
        }
        if pass > 0 && moved < SETTLED {
            break;
        }
    }
    Logs { rows, columns }
}

/// The base-two logarithm of a size, to within 0.09, read from its bits.
#[inline]
pub fn rough_log(value: f64) -> f32 {
    (value.abs().to_bits() >> 44) as f32 / 256.0 - 1023.0
}

pub fn power_of_two(exponent: f32) -> f64 {
    f64::from_bits(((exponent.clamp(-WIDEST_SCALE, WIDEST_SCALE) + 1023.5) as u64) << 52)
}
