//! Row and column factors that bring the entries of the matrix near one. They are powers of two, so scaling is exact.
//!
//! The scaled matrix is `R A C`. Sweeps set `C[j] = 1 / mean(|R[i] a[i][j]|)` and then `R[i] = 1 / mean(|a[i][j]
//! C[j]|)`, with the arithmetic mean, or the geometric mean of the least and the largest [Tomlin75].

use crate::base::memory;
use crate::model::Matrix;

/// Which mean of the entries of each row and column is brought near 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Scaling {
    /// None.
    Off,
    /// The default.
    Arithmetic,
    /// The geometric mean.
    Geometric,
}

/// Sweeps over rows and columns; later ones change little.
const SWEEPS: usize = 5;
/// They end early once no row's factor changes by this ratio.
const CONVERGED: f64 = 1.5;
/// No factor goes beyond this or its inverse, so that the scaled data stay far from overflow.
const LARGEST_FACTOR: f64 = 1e15;

/// The factors `(rows, cols)`: the scaled entry is `rows[i] * a * cols[j]`.
pub fn factors(matrix: &Matrix, scaling: Scaling) -> (Vec<f64>, Vec<f64>) {
    let (mut rows, mut cols) = (memory::filled(matrix.rows(), 1.0), memory::filled(matrix.cols(), 1.0));
    match scaling {
        Scaling::Off => {}
        Scaling::Arithmetic => balance::<Arithmetic>(matrix, &mut rows, &mut cols),
        Scaling::Geometric => balance::<Geometric>(matrix, &mut rows, &mut cols),
    }
    rows.iter_mut().chain(&mut cols).for_each(|factor| *factor = nearest_power_of_two(*factor));
    (rows, cols)
}

/// Within a factor `sqrt(2)` of a positive value.
pub fn nearest_power_of_two(value: f64) -> f64 {
    const EXPONENT: u64 = 0x7ff << 52;
    f64::from_bits((value * std::f64::consts::SQRT_2).to_bits() & EXPONENT)
}

/// A mean of the sizes of a line's entries. That of no entries is NaN.
trait Mean: Copy {
    const EMPTY: Self;
    fn with(self, size: f64) -> Self;
    fn value(self) -> f64;
}

#[derive(Clone, Copy)]
struct Arithmetic {
    sum: f64,
    count: f64,
}

impl Mean for Arithmetic {
    const EMPTY: Self = Self { sum: 0.0, count: 0.0 };

    fn with(self, size: f64) -> Self {
        Self { sum: self.sum + size, count: self.count + 1.0 }
    }

    fn value(self) -> f64 {
        self.sum / self.count
    }
}

/// Of the smallest and the largest.
#[derive(Clone, Copy)]
struct Geometric {
    smallest: f64,
    largest: f64,
}

impl Mean for Geometric {
    const EMPTY: Self = Self { smallest: f64::INFINITY, largest: 0.0 };

    fn with(self, size: f64) -> Self {
        Self { smallest: self.smallest.min(size), largest: self.largest.max(size) }
    }

    fn value(self) -> f64 {
        (self.smallest * self.largest).sqrt()
    }
}

/// Divides columns and rows in turn by their means.
fn balance<M: Mean>(matrix: &Matrix, rows: &mut [f64], cols: &mut [f64]) {
    let inverse = |mean: M| match mean.value() {
        mean if mean > 0.0 => mean.recip().clamp(LARGEST_FACTOR.recip(), LARGEST_FACTOR),
        _ => 1.0,
    };
    let mut means = memory::filled(rows.len(), M::EMPTY);
    for sweep in 1..=SWEEPS {
        for (j, col) in cols.iter_mut().enumerate() {
            *col = inverse(matrix.entries(j).fold(M::EMPTY, |mean, (i, a)| mean.with(a.abs() * rows[i])));
            if sweep < SWEEPS {
                matrix.entries(j).for_each(|(i, a)| means[i] = means[i].with(a.abs() * *col));
            }
        }
        if sweep == SWEEPS {
            break;
        }
        let mut converged = true;
        for (row, mean) in rows.iter_mut().zip(&mut means) {
            let old = std::mem::replace(row, inverse(std::mem::replace(mean, M::EMPTY)));
            converged &= row.max(old) < CONVERGED * row.min(old);
        }
        if converged {
            break;
        }
    }
}
