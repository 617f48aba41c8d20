//! Aligned storage, and the vector loops that the method spends its time in.
//!
//! Every vector is padded with zeros to a whole number of blocks, so that no loop has a remainder to deal with.

use std::ops::{Deref, DerefMut, Range};

use pulp::Simd;

use crate::base::memory;
use crate::linalg::simd::with_simd;
use crate::model::accurate::add_product;

/// Entries in a cache line: two AVX registers.
const BLOCK: usize = 8;

pub fn padded(len: usize) -> usize {
    len.next_multiple_of(BLOCK)
}

/// The whole blocks that cover `start..end`.
pub fn blocks(start: usize, end: usize) -> Range<usize> {
    start - start % BLOCK..padded(end)
}

pub fn largest(values: impl IntoIterator<Item = f64>) -> f64 {
    values.into_iter().fold(0.0, |most, value| if value.abs() > most { value.abs() } else { most })
}

pub fn norm(values: &[f64]) -> f64 {
    values.iter().map(|value| value * value).sum::<f64>().sqrt()
}

/// A padded vector that starts on a cache line.
pub struct Vector {
    data: Vec<f64>,
    start: usize,
}

impl Vector {
    pub fn zeros(len: usize) -> Self {
        let mut data = memory::zeros(padded(len) + BLOCK);
        let start = data.as_ptr().align_offset(BLOCK * size_of::<f64>()).min(BLOCK);
        data.truncate(start + padded(len));
        Self { data, start }
    }
}

impl Deref for Vector {
    type Target = [f64];

    #[inline(always)]
    fn deref(&self) -> &[f64] {
        &self.data[self.start..]
    }
}

impl DerefMut for Vector {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut [f64] {
        &mut self.data[self.start..]
    }
}

/// A matrix whose columns are padded and aligned.
pub struct Columns {
    entries: Vector,
    height: usize,
}

impl Columns {
    pub fn zeros(rows: usize, cols: usize) -> Self {
        let height = padded(rows);
        let len = height.checked_mul(cols).filter(|&len| len < isize::MAX as usize).unwrap_or_else(|| memory::fail());
        Self { entries: Vector::zeros(len), height }
    }

    #[inline(always)]
    pub fn col(&self, j: usize) -> &[f64] {
        &self.entries[j * self.height..][..self.height]
    }

    #[inline(always)]
    pub fn col_mut(&mut self, j: usize) -> &mut [f64] {
        &mut self.entries[j * self.height..][..self.height]
    }

    pub fn row(&self, i: usize) -> impl Iterator<Item = f64> {
        self.entries.chunks_exact(self.height).map(move |column| column[i])
    }

    pub fn swap_rows(&mut self, first: usize, second: usize) {
        if first != second {
            self.entries.chunks_exact_mut(self.height).for_each(|column| column.swap(first, second));
        }
    }

    /// Replaces the columns `(u, v)` by `(cos u + sin v, cos v - sin u)` within `rows`.
    #[inline(always)]
    pub fn rotate<S: Simd>(&mut self, simd: S, [u, v]: [usize; 2], rows: Range<usize>, cos: f64, sin: f64) {
        let ranges = [u, v].map(|j| j * self.height + rows.start..j * self.height + rows.end);
        let [u, v] = self.entries.get_disjoint_mut(ranges).expect("two columns");
        let (cos, sin) = (simd.splat_f64s(cos), simd.splat_f64s(sin));
        for (u, v) in pairs_mut::<S>(u).iter_mut().zip(pairs_mut::<S>(v)) {
            for half in 0..2 {
                let (old_u, old_v) = (u[half], v[half]);
                u[half] = simd.mul_add_e_f64s(sin, old_v, simd.mul_f64s(cos, old_u));
                v[half] = simd.negate_mul_add_e_f64s(sin, old_u, simd.mul_f64s(cos, old_v));
            }
        }
    }

    /// Sets `sum`, within `rows`, to the combination of the columns `which` with the given `weights`.
    pub fn combine(&self, which: &[usize], weights: &[f64], rows: Range<usize>, sum: &mut [f64]) {
        let sum = &mut sum[rows.clone()];
        sum.fill(0.0);
        let (fours, rest) = which.as_chunks::<4>();
        let (four_weights, other_weights) = weights[..which.len()].as_chunks::<4>();
        let part = |j: usize| &self.col(j)[rows.clone()];
        with_simd!(|simd| {
            for (&[a, b, c, d], &weights) in fours.iter().zip(four_weights) {
                add_multiples(simd, weights, [part(a), part(b), part(c), part(d)], sum);
            }
            for (&j, &weight) in rest.iter().zip(other_weights) {
                add_multiples(simd, [weight], [part(j)], sum);
            }
        })
    }
}

#[inline(always)]
fn pairs<S: Simd>(values: &[f64]) -> &[[S::f64s; 2]] {
    debug_assert_eq!(values.len() % BLOCK, 0);
    S::as_simd_f64s(values).0.as_chunks().0
}

#[inline(always)]
fn pairs_mut<S: Simd>(values: &mut [f64]) -> &mut [[S::f64s; 2]] {
    debug_assert_eq!(values.len() % BLOCK, 0);
    S::as_mut_simd_f64s(values).0.as_chunks_mut().0
}

/// The inner products of `shared` with the same length of each of `others`, in one pass.
#[inline(always)]
pub fn dots<S: Simd, const N: usize>(simd: S, shared: &[f64], others: [&[f64]; N]) -> [f64; N] {
    let shared = pairs::<S>(shared);
    let mut cut = [shared; N];
    for k in 0..N {
        cut[k] = &pairs::<S>(others[k])[..shared.len()];
    }
    let mut sums = [[simd.splat_f64s(0.0); 2]; N];
    for i in 0..shared.len() {
        for k in 0..N {
            for half in 0..2 {
                sums[k][half] = simd.mul_add_e_f64s(shared[i][half], cut[k][i][half], sums[k][half]);
            }
        }
    }
    let mut totals = [0.0; N];
    for k in 0..N {
        totals[k] = simd.reduce_sum_f64s(simd.add_f64s(sums[k][0], sums[k][1]));
    }
    totals
}

/// Adds a multiple of each of `terms` to `sum`, in one pass.
#[inline(always)]
pub fn add_multiples<S: Simd, const N: usize>(simd: S, weights: [f64; N], terms: [&[f64]; N], sum: &mut [f64]) {
    let sum = pairs_mut::<S>(sum);
    let mut cut: [&[[S::f64s; 2]]; N] = [&[]; N];
    for k in 0..N {
        cut[k] = &pairs::<S>(terms[k])[..sum.len()];
    }
    for i in 0..sum.len() {
        for half in 0..2 {
            let mut total = sum[i][half];
            for k in 0..N {
                total = simd.mul_add_e_f64s(simd.splat_f64s(weights[k]), cut[k][i][half], total);
            }
            sum[i][half] = total;
        }
    }
}

/// A matrix-vector product in twice the working precision.
pub struct AccurateProduct {
    pub high: Vector,
    /// The rounding errors of `high`.
    pub low: Vector,
    /// The sum of the sizes of the terms.
    pub magnitude: Vector,
}

impl AccurateProduct {
    pub fn new(rows: usize) -> Self {
        Self { high: Vector::zeros(rows), low: Vector::zeros(rows), magnitude: Vector::zeros(rows) }
    }

    pub fn compute(&mut self, matrix: &Columns, x: &[f64]) {
        for part in [&mut self.high, &mut self.low, &mut self.magnitude] {
            part.fill(0.0);
        }
        with_simd!(|_simd| {
            for (j, &weight) in x.iter().enumerate() {
                if weight != 0.0 {
                    add_accurately(weight, matrix.col(j), &mut self.high, &mut self.low, &mut self.magnitude);
                }
            }
        })
    }
}

#[inline(always)]
fn add_accurately(weight: f64, column: &[f64], high: &mut [f64], low: &mut [f64], magnitude: &mut [f64]) {
    for ((high, low), (&entry, magnitude)) in high.iter_mut().zip(low).zip(column.iter().zip(magnitude)) {
        add_product(high, low, weight, entry);
        *magnitude += (weight * entry).abs();
    }
}
