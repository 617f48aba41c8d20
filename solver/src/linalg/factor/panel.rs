//! How a panel is stored, and the product that every kernel is built on.
//!
//! A panel of several columns is cut into *bands* of eight rows, the last padded with zeros. A band holds a [`Tile`]
//! for each column. So the kernels have no ragged ends, read memory in order, and need no packing. After the bands
//! comes a value for each column: the sum of the sizes of the terms of its pivot, and once it is finished, the pivot. A
//! panel of one column is not padded, keeps its pivot on the diagonal, and the inverse of that after its rows.

use super::lanes::{LANES, Lanes, Tile};
use crate::base::memory;
use std::ops::{Deref, DerefMut, Range};

#[derive(Clone, Copy, Default)]
pub struct Panel {
    pub offset: usize,
    /// Where its rows start in `Structure::rows`. The first `width` are its own columns.
    pub rows: usize,
    pub first: u32,
    pub width: u32,
    pub height: u32,
}

impl Panel {
    /// What the offset, and the number of rows that are stored, are multiples of.
    #[inline(always)]
    pub fn grain(width: u32) -> usize {
        if width == 1 { 1 } else { LANES }
    }

    #[inline(always)]
    fn padded(&self, count: u32) -> usize {
        let spare = Self::grain(self.width) - 1;
        (count as usize + spare) & !spare
    }

    #[inline(always)]
    pub fn padded_height(&self) -> usize {
        self.padded(self.height)
    }

    /// The values before those that it has for each column.
    #[inline(always)]
    pub fn entries(&self) -> usize {
        self.padded_height() * self.width as usize
    }

    #[inline(always)]
    pub fn len(&self) -> usize {
        self.entries() + self.padded(self.width)
    }

    /// Where its row `row` lies in its first column. Each further column is [`LANES`] on.
    #[inline(always)]
    pub fn place(&self, row: u32) -> u32 {
        (row & !(LANES as u32 - 1)) * self.width + row % LANES as u32
    }

    pub fn columns(&self) -> Range<usize> {
        self.first as usize..(self.first + self.width) as usize
    }

    pub fn rows_below(&self) -> Range<usize> {
        self.rows + self.width as usize..self.rows + self.height as usize
    }

    /// The bands and the pivots of a finished panel of several columns, from the values that start with its own.
    #[inline(always)]
    pub fn open<'a>(&self, values: &'a [f64]) -> (Bands<'a>, &'a [f64]) {
        let (entries, pivots) = values[..self.len()].split_at(self.entries());
        let count = self.padded_height() / LANES;
        (Bands { tiles: entries.as_chunks().0, width: self.width as usize, count }, pivots)
    }
}

#[derive(Clone, Copy)]
pub struct Bands<'a> {
    pub tiles: &'a [Tile],
    pub width: usize,
    pub count: usize,
}

impl<'a> Bands<'a> {
    #[inline(always)]
    pub fn band(&self, band: usize) -> &'a [Tile] {
        &self.tiles[band * self.width..][..self.width]
    }

    #[inline(always)]
    pub fn from(&self, band: usize) -> Self {
        Self { tiles: &self.tiles[band * self.width..], width: self.width, count: self.count - band }
    }
}

/// For `R` bands, each `width` tiles after the last, and `N` lanes of `right` from `lane`: the sums over `k` of the
/// band's tile `k` times that lane of `right[k]`.
#[inline(always)]
pub fn product<S: Lanes, const R: usize, const N: usize>(
    simd: S,
    (left, width): (&[Tile], usize),
    (right, lane): (&[Tile], usize),
) -> [[S::Vector; N]; R] {
    let mut bands = [right; R];
    for (r, band) in bands.iter_mut().enumerate() {
        *band = &left[r * width..][..right.len()];
    }
    let (mut sums, lane) = ([[simd.splat(0.0); N]; R], lane.min(LANES - N));
    for (k, right) in right.iter().enumerate() {
        let mut left = [simd.splat(0.0); R];
        for r in 0..R {
            left[r] = simd.load(&bands[r][k]);
        }
        for j in 0..N {
            let factor = simd.splat(right[lane + j]);
            for r in 0..R {
                sums[r][j] = simd.mul_add(left[r], factor, sums[r][j]);
            }
        }
    }
    sums
}

/// Evaluates `$body` with the constant `$n` set to the least size of block that holds `$count` columns.
macro_rules! with_block {
    ($simd:ty, $count:expr, |$n:ident| $body:expr) => {
        if <$simd>::ROOMY && $count > 4 {
            const $n: usize = 8;
            $body
        } else if $count > 2 {
            const $n: usize = 4;
            $body
        } else {
            const $n: usize = 2;
            $body
        }
    };
}
pub(super) use with_block;

/// The most columns in a block.
pub const fn block_width<S: Lanes>() -> usize {
    if S::ROOMY { 8 } else { 4 }
}

/// The bands that are worked on together, where that many are left.
#[inline(always)]
pub fn bands_together<S: Lanes>(left: usize) -> usize {
    if S::ROOMY && left >= 3 { 3 } else { 1 }
}

/// Values that start on a cache line.
pub struct Aligned {
    values: Vec<f64>,
    range: Range<usize>,
}

impl Aligned {
    pub fn zeros(len: usize) -> Self {
        let values = memory::zeros(len + LANES);
        let skip = values.as_ptr().align_offset(size_of::<Tile>()) % LANES;
        Self { values, range: skip..skip + len }
    }
}

impl Deref for Aligned {
    type Target = [f64];

    #[inline(always)]
    fn deref(&self) -> &[f64] {
        &self.values[self.range.clone()]
    }
}

impl DerefMut for Aligned {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut [f64] {
        &mut self.values[self.range.clone()]
    }
}
