//! The solver's own copy of the matrix, scaled by powers of two so that it is exactly the caller's LP in other units.
//!
//! Rows get a length near one, which makes the rate of change along a unit direction a cosine. An orthogonal
//! factorisation also depends on the units of the variables, so columns of very different size are evened out first.

use super::kernels::Columns;
use super::{Problem, sparse_columns};
use crate::base::memory;
use crate::linalg::curtis_reid::{curtis_reid, power_of_two};
use crate::linalg::scaling::nearest_power_of_two;
use crate::linalg::simd::with_simd;

/// Columns whose typical entries are within this many binary orders of each other keep their units.
const EVEN_COLUMNS: f64 = 4.0;
/// Entries below this share of the largest of their row are taken for noise, and do not steer the scaling.
const NEGLIGIBLE: f64 = 1e-15;

/// The scaled matrix, and for each constraint the caller's value of one scaled unit.
pub fn scale(problem: &Problem) -> (Columns, Vec<f64>) {
    let (n, m) = (problem.cols, problem.rows);
    let mut matrix = Columns::zeros(m, n);
    let mut units = memory::filled(n + m, 1.0);
    let (col_units, row_units) = units.split_at_mut(n);
    let mut sizes = memory::zeros(m);
    with_simd!(|_simd| {
        for j in 0..n {
            for (size, entry) in sizes.iter_mut().zip(problem.column(j)) {
                *size = if entry.abs() > *size { entry.abs() } else { *size };
            }
        }
    });
    for (unit, size) in row_units.iter_mut().zip(&mut sizes) {
        *unit = power_of_two_near(*size);
        *size = 1.0 / *unit;
    }
    with_simd!(|_simd| {
        for j in 0..n {
            for ((scaled, entry), factor) in matrix.col_mut(j).iter_mut().zip(problem.column(j)).zip(&sizes) {
                *scaled = entry * factor;
            }
        }
    });
    if !has_even_columns(&matrix, n) {
        let significant = sparse_columns(m, (0..n).map(|j| &matrix.col(j)[..m]), NEGLIGIBLE);
        col_units.iter_mut().zip(curtis_reid(&significant).columns).for_each(|(unit, log)| *unit = power_of_two(-log));
    }
    normalise_rows(&mut matrix, col_units, row_units, &mut sizes);
    (matrix, units)
}

/// A power of two within a factor `sqrt(2)` of `size`, with a finite reciprocal; one for zero.
pub fn power_of_two_near(size: f64) -> f64 {
    nearest_power_of_two(if size == 0.0 { 1.0 } else { size.clamp(1e-250, 1e250) })
}

/// Whether the columns need no units of their own. Most dense LPs end their scaling with this one pass.
fn has_even_columns(matrix: &Columns, cols: usize) -> bool {
    let (mut least, mut most) = (f64::INFINITY, f64::NEG_INFINITY);
    for column in (0..cols).map(|j| matrix.col(j)) {
        let (exponents, count) = with_simd!(|_simd| {
            column.iter().fold((0u64, 0u64), |(exponents, count), entry| {
                let counts = u64::from(entry.abs() > NEGLIGIBLE);
                (exponents + ((entry.abs().to_bits() >> 52) & counts.wrapping_neg()), count + counts)
            })
        });
        // That of an empty column is NaN, which is passed over.
        let mean = exponents as f64 / count as f64;
        (least, most) = (least.min(mean), most.max(mean));
    }
    most - least <= EVEN_COLUMNS
}

/// Applies the units of the columns, and then gives each row a length near one.
fn normalise_rows(matrix: &mut Columns, col_units: &[f64], row_units: &mut [f64], factors: &mut [f64]) {
    factors.fill(0.0);
    with_simd!(|_simd| {
        for (j, unit) in col_units.iter().enumerate() {
            for (squares, entry) in factors.iter_mut().zip(matrix.col(j)) {
                *squares += (entry * unit) * (entry * unit);
            }
        }
        for (unit, factor) in row_units.iter_mut().zip(factors.iter_mut()) {
            let length = power_of_two_near(factor.sqrt());
            *unit *= length;
            *factor = 1.0 / length;
        }
        for (j, unit) in col_units.iter().enumerate() {
            matrix.col_mut(j).iter_mut().zip(&*factors).for_each(|(entry, factor)| *entry *= unit * factor);
        }
    })
}
