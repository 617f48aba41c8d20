//! The solver's own copy of the matrix, scaled by powers of two so that it is exactly the caller's LP in other units.
//!
//! Rows get a length near one, which makes the rate of change along a unit direction a cosine. An orthogonal
//! factorisation also depends on the units of the variables, so columns of very different size are evened out first.

use super::Problem;
use super::kernels::Columns;
use crate::base::memory;
use crate::linalg::scaling::nearest_power_of_two;
use crate::linalg::simd::with_simd;

/// Columns whose typical entries are within this many binary orders of each other keep their units.
const EVEN_COLUMNS: f64 = 4.0;
/// Entries this many binary orders below the largest of their row are taken for noise, and do not steer the scaling.
const NEGLIGIBLE_ORDERS: f64 = 50.0;
/// Sweeps of the least-squares scaling of Curtis and Reid (1972). Most of the gain comes in the first few.
const SWEEPS: usize = 6;
/// The largest binary order of a column's unit, which keeps scaled bounds and costs far from overflow.
const WIDEST_UNIT: f64 = 100.0;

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
    even_out_columns(&matrix, col_units);
    normalise_rows(&mut matrix, col_units, row_units, &mut sizes);
    (matrix, units)
}

/// A power of two within a factor `sqrt(2)` of `size`, with a finite reciprocal; one for zero.
pub fn power_of_two_near(size: f64) -> f64 {
    nearest_power_of_two(if size == 0.0 { 1.0 } else { size.clamp(1e-250, 1e250) })
}

/// The binary order of an entry of a row whose largest is near one, and whether the entry counts (one or zero).
#[inline(always)]
fn order_of(entry: f64) -> (f64, f64) {
    // Putting the exponent's bits at the foot of 2^52 converts them with instructions that vectorise.
    const CARRIER: f64 = (1u64 << 52) as f64;
    let order = f64::from_bits(CARRIER.to_bits() | entry.abs().to_bits() >> 52) - (CARRIER + 1023.0);
    (order, if order > -NEGLIGIBLE_ORDERS { 1.0 } else { 0.0 })
}

/// Chooses units that bring the logarithms of the entries near zero in the least-squares sense.
fn even_out_columns(matrix: &Columns, units: &mut [f64]) {
    let height = matrix.col(0).len();
    let (mut row_orders, mut counts) = (memory::zeros(height), memory::zeros(height));
    let mut col_orders = memory::zeros(units.len());
    for sweep in 0..SWEEPS {
        row_orders.fill(0.0);
        counts.fill(0.0);
        let (mut least, mut most) = (f64::INFINITY, f64::NEG_INFINITY);
        with_simd!(|_simd| {
            for (j, col_order) in col_orders.iter().enumerate() {
                for ((sum, count), &entry) in row_orders.iter_mut().zip(&mut counts).zip(matrix.col(j)) {
                    let (order, counted) = order_of(entry);
                    *sum += counted * (order - col_order);
                    *count += counted;
                }
            }
            row_orders.iter_mut().zip(&counts).for_each(|(sum, count)| *sum /= count.max(1.0));
            for (j, col_order) in col_orders.iter_mut().enumerate() {
                if let Some(mean) = mean_order(matrix.col(j), &row_orders) {
                    *col_order = mean;
                    (least, most) = (least.min(mean), most.max(mean));
                }
            }
        });
        if sweep == 0 && most - least <= EVEN_COLUMNS {
            return;
        }
    }
    for (unit, order) in units.iter_mut().zip(col_orders) {
        *unit = 2f64.powi(-order.clamp(-WIDEST_UNIT, WIDEST_UNIT).round() as i32);
    }
}

/// The mean order of a column's entries relative to their rows, unless it has none.
#[inline(always)]
fn mean_order(column: &[f64], row_orders: &[f64]) -> Option<f64> {
    const LANES: usize = 4;
    let (mut sums, mut counts) = ([0.0; LANES], [0.0; LANES]);
    for (entries, row_orders) in column.as_chunks::<LANES>().0.iter().zip(row_orders.as_chunks::<LANES>().0) {
        for lane in 0..LANES {
            let (order, counted) = order_of(entries[lane]);
            sums[lane] += counted * (order - row_orders[lane]);
            counts[lane] += counted;
        }
    }
    let count: f64 = counts.iter().sum();
    (count > 0.0).then(|| sums.iter().sum::<f64>() / count)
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
