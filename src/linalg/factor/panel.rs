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

/// The working memory of one thread.
pub struct Scratch {
    /// Where each row lies in the current target.
    position: Vec<u32>,
    /// Where the current source's rows do.
    places: Vec<u32>,
    /// The right-hand factor of a product: rows of `L`, times `-D`.
    scaled: Vec<f64>,
    product: Vec<f64>,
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
        match width {
            1 => return self.subtract_thin::<1>(lower, from_fn(pivot), rows, count, &scratch.position),
            2 => return self.subtract_thin::<2>(lower, from_fn(pivot), rows, count, &scratch.position),
            3 if count < 4 => return self.subtract_thin::<3>(lower, from_fn(pivot), rows, count, &scratch.position),
            _ => {}
        }
        let Scratch { position, places, scaled, product, .. } = scratch;
        let places = &mut places[..rows.len()];
        places.iter_mut().zip(rows).for_each(|(place, &row)| *place = position[row as usize]);

        let sizes = &mut product[..count];
        sizes.fill(0.0);
        let right = scale_rows(lower.part(0, count), pivot, scaled, sizes);
        places.iter().zip(sizes).for_each(|(&column, size)| self.sizes[column as usize] += *size);

        let is_run = |places: &[u32]| (places[places.len() - 1] - places[0]) as usize == places.len() - 1;
        if is_run(places) {
            let corner = places[0] as usize * (self.height + 1);
            return dense::multiply::<S, true>(simd, &mut self.values[corner..], self.height, lower, right);
        }
        let step = (product.len() / count).min(rows.len());
        let step = if step < rows.len() { step - step % 48 } else { step };
        for first in (0..rows.len()).step_by(step) {
            let part = &places[first..rows.len().min(first + step)];
            dense::multiply::<S, false>(simd, product, part.len(), lower.part(first, part.len()), right);
            for (j, (&column, product)) in places[..count].iter().zip(product.chunks_exact(part.len())).enumerate() {
                let column = &mut self.values[column as usize * self.height..][..self.height];
                let skip = j.saturating_sub(first).min(part.len());
                for (&place, value) in part[skip..].iter().zip(&product[skip..]) {
                    column[place as usize] += value;
                }
            }
        }
    }

    /// The same for a source of `W` columns, entry by entry.
    #[inline(always)]
    fn subtract_thin<const W: usize>(
        &mut self,
        lower: Block,
        pivots: [f64; W],
        rows: &[u32],
        count: usize,
        position: &[u32],
    ) {
        let lower: [&[f64]; W] = from_fn(|k| &lower.column(k)[..rows.len()]);
        for j in 0..count {
            let column = position[rows[j] as usize] as usize;
            let factors: [f64; W] = from_fn(|k| lower[k][j] * pivots[k]);
            self.sizes[column] += (0..W).map(|k| (factors[k] * lower[k][j]).abs()).sum::<f64>();
            let column = &mut self.values[column * self.height..][..self.height];
            for i in j..rows.len() {
                column[position[rows[i] as usize] as usize] -= (0..W).map(|k| lower[k][i] * factors[k]).sum::<f64>();
            }
        }
    }

    /// Factorises strip by strip. After each, the last 2^k strips update the next 2^k, as a recursive halving would.
    #[inline(always)]
    pub fn factorise<S: Simd>(&mut self, simd: S, signs: &[f64], scratch: &mut Scratch) {
        let (width, height) = (signs.len(), self.height);
        for begin in (0..width).step_by(STRIP) {
            let end = width.min(begin + STRIP);
            for j in begin..end {
                self.finish_column(begin, j, signs[j]);
            }
            if end < width {
                let span = STRIP << (end / STRIP).trailing_zeros();
                let (first, count) = (end - span, span.min(width - end));
                let (left, right) = self.values.split_at_mut(end * height);
                let lower =
                    Block { data: &left[first * height + end..], rows: height - end, cols: span, stride: height };
                let pivot = |k: usize| left[(first + k) * (height + 1)];
                let scaled = scale_rows(lower.part(0, count), pivot, &mut scratch.scaled, &mut self.sizes[end..]);
                dense::multiply::<S, true>(simd, &mut right[end..], height, lower, scaled);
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
