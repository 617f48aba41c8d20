//! Dense kernels on column-major blocks. Large products go to faer; small ones are not worth its packing.

use crate::memory;
use faer::linalg::matmul::matmul;
use faer::{Accum, MatMut, MatRef, Par};
use pulp::Simd;
use std::array::from_fn;
use std::cell::OnceCell;

/// The multiplications in a product from which faer is the faster.
const LARGE_PRODUCT: usize = 40_000;
/// The least depth and width at which its packing pays.
const LARGE_SIDE: usize = 8;
/// Address space for faer's buffer, most of which it never touches: enough for a last-level cache of 1 GiB.
const FAER_BUFFER_BYTES: usize = 2 << 30;

/// `rows` by `cols` entries, with column `j` at `data[j * stride..]`.
#[derive(Clone, Copy)]
pub struct Block<'a> {
    pub data: &'a [f64],
    pub rows: usize,
    pub cols: usize,
    pub stride: usize,
}

impl<'a> Block<'a> {
    #[inline(always)]
    pub fn column(&self, j: usize) -> &'a [f64] {
        &self.data[j * self.stride..][..self.rows]
    }

    /// The `count` rows from `first`.
    #[inline(always)]
    pub fn part(&self, first: usize, count: usize) -> Self {
        Self { data: &self.data[first..], rows: count, ..*self }
    }

    fn as_faer(&self) -> MatRef<'a, f64> {
        MatRef::from_column_major_slice_with_stride(self.data, self.rows, self.cols, self.stride)
    }
}

/// `out += a b'`, or `out = a b'` unless `add`. Column `j` of `out` is at `out[j * stride..]`.
#[inline(always)]
pub fn multiply<S: Simd>(simd: S, out: &mut [f64], stride: usize, a: Block, b: Block, add: bool) {
    if a.cols.min(b.rows) >= LARGE_SIDE && a.rows * a.cols * b.rows >= LARGE_PRODUCT && faer_has_its_buffer() {
        return multiply_large(out, stride, a, b, if add { Accum::Add } else { Accum::Replace });
    }
    let mut j = 0;
    while j + 4 <= b.rows {
        multiply_columns::<S, 4>(simd, &mut out[j * stride..], stride, a, b.part(j, 4), add);
        j += 4;
    }
    if j + 2 <= b.rows {
        multiply_columns::<S, 2>(simd, &mut out[j * stride..], stride, a, b.part(j, 2), add);
        j += 2;
    }
    if j < b.rows {
        multiply_columns::<S, 1>(simd, &mut out[j * stride..], stride, a, b.part(j, 1), add);
    }
}

#[inline(never)]
fn multiply_large(out: &mut [f64], stride: usize, a: Block, b: Block, accumulate: Accum) {
    let out = MatMut::from_column_major_slice_with_stride_mut(out, a.rows, b.rows, stride);
    matmul(out, accumulate, a.as_faer(), b.as_faer().transpose(), 1.0, Par::Seq);
}

/// On its first large product in a thread, faer reserves twice the last-level cache, and aborts if it cannot.
fn faer_has_its_buffer() -> bool {
    thread_local!(static AVAILABLE: OnceCell<bool> = const { OnceCell::new() });
    AVAILABLE.with(|available| *available.get_or_init(|| memory::is_available(FAER_BUFFER_BYTES)))
}

#[inline(always)]
fn multiply_columns<S: Simd, const N: usize>(simd: S, out: &mut [f64], stride: usize, a: Block, b: Block, add: bool) {
    let mut i = 0;
    while i + 3 * S::F64_LANES <= a.rows {
        multiply_tile::<S, 3, N>(simd, &mut out[i..], stride, a.part(i, 3 * S::F64_LANES), b, add);
        i += 3 * S::F64_LANES;
    }
    while i + S::F64_LANES <= a.rows {
        multiply_tile::<S, 1, N>(simd, &mut out[i..], stride, a.part(i, S::F64_LANES), b, add);
        i += S::F64_LANES;
    }
    while i < a.rows {
        multiply_tile::<_, 1, N>(pulp::Scalar::new(), &mut out[i..], stride, a.part(i, 1), b, add);
        i += 1;
    }
}

/// `V` vectors of rows by `N` columns, held in registers.
#[inline(always)]
fn multiply_tile<S: Simd, const V: usize, const N: usize>(
    simd: S,
    out: &mut [f64],
    stride: usize,
    a: Block,
    b: Block,
    add: bool,
) {
    let mut sums = [[simd.splat_f64s(0.0); V]; N];
    for k in 0..a.cols {
        let (left, right) = (S::as_simd_f64s(a.column(k)).0, b.column(k));
        for j in 0..N {
            let factor = simd.splat_f64s(right[j]);
            for v in 0..V {
                sums[j][v] = simd.mul_add_e_f64s(left[v], factor, sums[j][v]);
            }
        }
    }
    for (j, sums) in sums.into_iter().enumerate() {
        let out = S::as_mut_simd_f64s(&mut out[j * stride..][..a.rows]).0;
        for v in 0..V {
            out[v] = if add { simd.add_f64s(out[v], sums[v]) } else { sums[v] };
        }
    }
}

/// `out -= a x`.
#[inline(always)]
pub fn subtract_product(out: &mut [f64], a: Block, x: &[f64]) {
    let (out, (fours, rest)) = (&mut out[..a.rows], x[..a.cols].as_chunks::<4>());
    for (j, x) in fours.iter().enumerate() {
        let (c0, c1, c2, c3) = (a.column(4 * j), a.column(4 * j + 1), a.column(4 * j + 2), a.column(4 * j + 3));
        for i in 0..a.rows {
            out[i] -= (c0[i] * x[0] + c1[i] * x[1]) + (c2[i] * x[2] + c3[i] * x[3]);
        }
    }
    for (j, x) in rest.iter().enumerate() {
        out.iter_mut().zip(a.column(4 * fours.len() + j)).for_each(|(out, entry)| *out -= entry * x);
    }
}

/// `out -= a' x`.
#[inline(always)]
pub fn subtract_transposed_product<S: Simd>(simd: S, out: &mut [f64], a: Block, x: &[f64]) {
    let (fours, rest) = out[..a.cols].as_chunks_mut::<4>();
    for (j, out) in fours.iter_mut().enumerate() {
        subtract_dots(simd, out, from_fn(|k| a.column(4 * j + k)), &x[..a.rows]);
    }
    for (j, out) in rest.iter_mut().enumerate() {
        subtract_dots(simd, std::array::from_mut(out), [a.column(4 * fours.len() + j)], &x[..a.rows]);
    }
}

#[inline(always)]
fn subtract_dots<S: Simd, const N: usize>(simd: S, out: &mut [f64; N], columns: [&[f64]; N], x: &[f64]) {
    let (vectors, tail) = S::as_simd_f64s(x);
    let mut heads = [vectors; N];
    for k in 0..N {
        heads[k] = &S::as_simd_f64s(columns[k]).0[..vectors.len()];
    }
    let mut sums = [simd.splat_f64s(0.0); N];
    for (i, &x) in vectors.iter().enumerate() {
        for k in 0..N {
            sums[k] = simd.mul_add_e_f64s(heads[k][i], x, sums[k]);
        }
    }
    for k in 0..N {
        out[k] -= simd.reduce_sum_f64s(sums[k]);
    }
    for (i, x) in (x.len() - tail.len()..).zip(tail) {
        for k in 0..N {
            out[k] -= columns[k][i] * x;
        }
    }
}
