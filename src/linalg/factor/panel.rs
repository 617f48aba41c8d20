//! The arithmetic on one panel: subtracting another's product, and factorising it.

use super::structure::{Panel, Structure};
use crate::linalg::dense::{self, Block};
use crate::memory;
use pulp::Simd;
use std::array::from_fn;

/// Each pivot is moved from zero by this share of the sizes of the terms that made it. That covers its rounding error,
/// so a singular matrix stays definite, and no error is magnified by a pivot that is itself only error.
const LIFT: f64 = 1e-15;
/// A pivot that still has under this share of its lift is replaced by this multiple of its terms, which drops its row.
const LOST_PIVOT: f64 = 0.25;
const REPAIRED_PIVOT: f64 = 1e6;
/// Columns that are factorised one by one, between matrix products.
const STRIP: usize = 8;
/// The values of a product that are computed before being scattered, few enough to stay in the cache.
const BUFFER: usize = 48 * 1024;
/// They come in multiples of this many rows, which the product's kernels work on at once.
const TILE: usize = 48;
/// Columns that are scattered together, sharing the look-up of each row.
const FUSED: usize = 4;
/// Runs of consecutive rows pay for a vector loop from this mean length.
const LONG_RUN: usize = 12;

/// The working memory of one thread.
pub struct Scratch {
    /// Where each row lies in the current target.
    position: Vec<u32>,
    /// Where the current source's rows do.
    places: Vec<u32>,
    /// The right-hand factor of a product: rows of `L`, times `-D`.
    scaled: Vec<f64>,
    product: Vec<f64>,
    runs: Vec<(u32, u32)>,
}

impl Scratch {
    pub fn new(structure: &Structure) -> Self {
        let most = |of: fn(&Panel) -> u32| structure.panels.iter().map(of).max().unwrap_or(0) as usize;
        let (width, height) = (most(|panel| panel.width), most(|panel| panel.height));
        Self {
            position: memory::filled(structure.order.len(), 0),
            places: memory::filled(height, 0),
            scaled: memory::zeros(width * width),
            product: memory::zeros(BUFFER.min(width * height)),
            runs: memory::with_capacity(height / LONG_RUN),
        }
    }

    /// Prepares for updates to the target with these rows.
    #[inline(always)]
    pub fn enter(&mut self, rows: &[u32]) {
        rows.iter().zip(0..).for_each(|(&row, place)| self.position[row as usize] = place);
    }
}

/// A panel being worked on. What lies above its diagonal has no meaning.
pub struct Target<'a> {
    pub values: &'a mut [f64],
    /// For each column, the sum of the sizes of the terms of its diagonal entry.
    pub sizes: &'a mut [f64],
    pub height: usize,
}

impl Target<'_> {
    /// Subtracts `L D L'` of a finished panel, over its last rows `rows`, of which the first `count` are our columns.
    #[inline(always)]
    pub fn subtract<S: Simd>(
        &mut self,
        simd: S,
        source: &Panel,
        values: &[f64],
        rows: &[u32],
        count: usize,
        scratch: &mut Scratch,
    ) {
        let (width, stride) = (source.width as usize, source.height as usize);
        let lower = Block { data: &values[stride - rows.len()..], rows: rows.len(), cols: width, stride };
        let pivot = |k: usize| values[k * (stride + 1)];
        if width == 1 && count < FUSED {
            return self.subtract_column(lower.column(0), pivot(0), rows, count, &scratch.position);
        }
        let Scratch { position, places, scaled, product, runs } = scratch;
        let places = &mut places[..rows.len()];
        places.iter_mut().zip(rows).for_each(|(place, &row)| *place = position[row as usize]);
        if width <= 2 && !is_run(places) {
            return match width {
                1 => self.subtract_thin::<1>(lower, from_fn(pivot), places, count),
                _ => self.subtract_thin::<2>(lower, from_fn(pivot), places, count),
            };
        }
        let sizes = &mut product[..count];
        sizes.fill(0.0);
        let right = scale_rows(lower.part(0, count), pivot, scaled, sizes);
        places.iter().zip(sizes).for_each(|(&column, size)| self.sizes[column as usize] += *size);

        let direct = is_run(places);
        let step = if direct || product.len() / count >= rows.len() {
            rows.len()
        } else {
            product.len() / count / TILE * TILE
        };
        for first in (0..rows.len()).step_by(step) {
            let part = &places[first..rows.len().min(first + step)];
            let (out, stride) = if direct {
                (&mut self.values[places[0] as usize * (self.height + 1)..], self.height)
            } else {
                (&mut product[..], part.len())
            };
            dense::multiply(simd, out, stride, lower.part(first, part.len()), right, direct);
            if !direct {
                let product = Block { data: product, rows: part.len(), cols: count, stride: part.len() };
                self.add_scattered(product, first, part, &places[..count], runs);
            }
        }
    }

    /// The lean path: a source of one column that meets few of ours.
    #[inline(always)]
    fn subtract_column(&mut self, lower: &[f64], pivot: f64, rows: &[u32], count: usize, position: &[u32]) {
        for j in 0..count {
            let (column, factor) = (position[rows[j] as usize] as usize, lower[j] * pivot);
            self.sizes[column] += (factor * lower[j]).abs();
            let column = &mut self.values[column * self.height..][..self.height];
            for (&row, entry) in rows[j..].iter().zip(&lower[j..]) {
                column[position[row as usize] as usize] -= entry * factor;
            }
        }
    }

    /// A source of `W` columns, whose product is not worth storing.
    #[inline(always)]
    fn subtract_thin<const W: usize>(&mut self, lower: Block, pivots: [f64; W], places: &[u32], count: usize) {
        let whole = count / FUSED * FUSED;
        for j in (0..whole).step_by(FUSED) {
            self.subtract_thin_columns::<W, FUSED>(lower.part(j, places.len() - j), pivots, &places[j..]);
        }
        for j in whole..count {
            self.subtract_thin_columns::<W, 1>(lower.part(j, places.len() - j), pivots, &places[j..]);
        }
    }

    /// The part of that in the columns at the first `N` of `places`.
    #[inline(always)]
    fn subtract_thin_columns<const W: usize, const N: usize>(
        &mut self,
        lower: Block,
        pivots: [f64; W],
        places: &[u32],
    ) {
        let lower: [&[f64]; W] = from_fn(|k| &lower.column(k)[..places.len()]);
        let factors: [[f64; W]; N] = from_fn(|j| from_fn(|k| -lower[k][j] * pivots[k]));
        for j in 0..N {
            self.sizes[places[j] as usize] += (0..W).map(|k| (factors[j][k] * lower[k][j]).abs()).sum::<f64>();
        }
        self.scatter::<N>(places, places, |i| from_fn(|j| (0..W).map(|k| lower[k][i] * factors[j][k]).sum()));
    }

    /// Adds `product`, whose row 0 is row `first` of the whole update, at the given places.
    #[inline(always)]
    fn add_scattered(
        &mut self,
        product: Block,
        first: usize,
        rows: &[u32],
        columns: &[u32],
        runs: &mut Vec<(u32, u32)>,
    ) {
        if columns.len() >= FUSED && find_long_runs(rows, runs) {
            for (j, &column) in columns.iter().enumerate() {
                let column = &mut self.values[column as usize * self.height..][..self.height];
                let mut values = product.column(j);
                for &(place, len) in runs.iter() {
                    let (run, rest) = values.split_at(len as usize);
                    column[place as usize..][..run.len()].iter_mut().zip(run).for_each(|(out, value)| *out += value);
                    values = rest;
                }
            }
            return;
        }
        let below = |j: usize| j.saturating_sub(first).min(rows.len());
        let whole = columns.len() / FUSED * FUSED;
        for j in (0..whole).step_by(FUSED) {
            let rows = &rows[below(j)..];
            let values: [&[f64]; FUSED] = from_fn(|k| &product.column(j + k)[below(j)..][..rows.len()]);
            self.scatter::<FUSED>(&columns[j..], rows, |i| from_fn(|k| values[k][i]));
        }
        for j in whole..columns.len() {
            let rows = &rows[below(j)..];
            let values = &product.column(j)[below(j)..][..rows.len()];
            self.scatter::<1>(&columns[j..], rows, |i| [values[i]]);
        }
    }

    /// Adds `values(i)` to row `rows[i]` of the first `N` of `columns`.
    #[inline(always)]
    fn scatter<const N: usize>(&mut self, columns: &[u32], rows: &[u32], values: impl Fn(usize) -> [f64; N]) {
        let (mut rest, mut passed, height) = (&mut *self.values, 0, self.height);
        let columns: [&mut [f64]; N] = from_fn(|j| {
            let start = columns[j] as usize * height;
            let (column, after) = std::mem::take(&mut rest)[start - passed..].split_at_mut(height);
            (rest, passed) = (after, start + height);
            column
        });
        for i in 0..rows.len() {
            let values = values(i);
            for j in 0..N {
                columns[j][..height][rows[i] as usize] += values[j];
            }
        }
    }

    /// Factorises strip by strip. After each, the last 2^k strips update the next 2^k, as a recursive halving would.
    #[inline(always)]
    pub fn factorise<S: Simd>(&mut self, simd: S, signs: &[f64], scratch: &mut Scratch) {
        let (width, height) = (signs.len(), self.height);
        for begin in (0..width).step_by(STRIP) {
            let end = width.min(begin + STRIP);
            for (j, &sign) in (begin..end).zip(&signs[begin..]) {
                self.finish_column(begin, j, sign);
            }
            if end < width {
                let span = STRIP << (end / STRIP).trailing_zeros();
                let (first, count) = (end - span, span.min(width - end));
                let (left, right) = self.values.split_at_mut(end * height);
                let lower =
                    Block { data: &left[first * height + end..], rows: height - end, cols: span, stride: height };
                let pivot = |k: usize| left[(first + k) * (height + 1)];
                let scaled = scale_rows(lower.part(0, count), pivot, &mut scratch.scaled, &mut self.sizes[end..]);
                dense::multiply(simd, &mut right[end..], height, lower, scaled, true);
            }
        }
    }

    /// Updates column `j` by those from `begin` and divides it by its pivot.
    #[inline(always)]
    fn finish_column(&mut self, begin: usize, j: usize, sign: f64) {
        let (left, right) = self.values.split_at_mut(j * self.height);
        let (column, mut size) = (&mut right[j..self.height], self.sizes[j]);
        if j > begin {
            let (rows, stride) = (column.len(), self.height);
            let lower = Block { data: &left[begin * stride + j..], rows, cols: j - begin, stride };
            let mut factors = [0.0; STRIP];
            for (k, factor) in (begin..j).zip(&mut factors) {
                *factor = left[k * stride + j] * left[k * stride + k];
                size += (*factor * left[k * stride + j]).abs();
            }
            dense::subtract_product(column, lower, &factors);
        }
        column[0] += sign * LIFT * size;
        let sound = sign * column[0] > LOST_PIVOT * LIFT * size;
        if !sound {
            column[0] = sign * if size > 0.0 { REPAIRED_PIVOT * size } else { 1.0 };
        }
        let inverse = 1.0 / column[0];
        column[1..].iter_mut().for_each(|entry| *entry *= inverse);
    }
}

/// Writes `-rows D` to `out`, and adds the sizes of the terms of each diagonal entry of `rows D rows'` to `sizes`.
#[inline(always)]
fn scale_rows<'a>(rows: Block, pivot: impl Fn(usize) -> f64, out: &'a mut [f64], sizes: &mut [f64]) -> Block<'a> {
    let sizes = &mut sizes[..rows.rows];
    for k in 0..rows.cols {
        let (column, out, pivot) = (rows.column(k), &mut out[k * rows.rows..][..rows.rows], pivot(k));
        for i in 0..rows.rows {
            out[i] = -column[i] * pivot;
            sizes[i] += (out[i] * column[i]).abs();
        }
    }
    Block { data: out, stride: rows.rows, ..rows }
}

#[inline(always)]
fn is_run(places: &[u32]) -> bool {
    (places[places.len() - 1] - places[0]) as usize == places.len() - 1
}

/// Lists the first place and the length of each run of consecutive places, if the runs are long on average.
#[inline(always)]
fn find_long_runs(places: &[u32], runs: &mut Vec<(u32, u32)>) -> bool {
    let breaks = places.iter().zip(&places[1..]).filter(|(a, b)| **a + 1 != **b).count();
    let long = (breaks + 1) * LONG_RUN <= places.len();
    if long {
        runs.clear();
        runs.extend(places.chunk_by(|a, b| a + 1 == *b).map(|run| (run[0], run.len() as u32)));
    }
    long
}
