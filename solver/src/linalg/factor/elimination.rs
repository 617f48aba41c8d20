//! Factorises a panel that has had all its updates, with dynamic regularisation of its pivots:
//!
//! ```text
//! d[k] = m[k][k] - sum(l[k][j]^2 d[j])     l[i][k] = (m[i][k] - sum(l[i][j] d[j] l[k][j])) / d[k]     over j < k
//! ```
//!
//! The columns go in blocks that fit the registers. A block of a band takes the product of the band's earlier columns,
//! and is then solved with the block's own triangle. In the bands of the diagonal, the diagonal and what lies above it
//! become zero.

use super::lanes::{LANES, Lanes, Tile};
use super::panel::{bands_together, block_width, product, with_block};
use super::update::Target;

/// Each pivot is moved from zero by this share of the sizes of the terms that made it. That covers its rounding error,
/// so a singular matrix stays definite, and no error is magnified by a pivot that is itself only error.
const DYNAMIC_REGULARISATION: f64 = 1e-15;
/// A pivot that still has under this share of that move is replaced by this multiple of its terms, which drops its row.
const LOST_PIVOT: f64 = 0.25;
const REPAIRED_PIVOT: f64 = 1e6;

/// For each lane, ones in the lanes after it.
const BELOW: [Tile; LANES] = {
    let (mut below, mut k) = ([[0.0; LANES]; LANES], 0);
    while k < LANES * LANES {
        below[k / LANES][k % LANES] = if k % LANES > k / LANES { 1.0 } else { 0.0 };
        k += 1;
    }
    below
};

#[inline(always)]
pub fn regularised_pivot(entry: f64, size: f64, sign: f64) -> f64 {
    let moved = entry + sign * DYNAMIC_REGULARISATION * size;
    if sign * moved > LOST_PIVOT * DYNAMIC_REGULARISATION * size {
        moved
    } else {
        sign * if size > 0.0 { REPAIRED_PIVOT * size } else { 1.0 }
    }
}

/// `scratch` has room for a square as wide as the panel's padded width, and for a column more.
#[inline(always)]
pub fn factorise<S: Lanes>(simd: S, target: Target, signs: &[f64], scratch: &mut [f64]) {
    let Target { entries, sizes, panel } = target;
    if let [sign] = *signs {
        entries[0] = regularised_pivot(entries[0], sizes[0], sign);
        let inverse = entries[0].recip();
        sizes[0] = inverse;
        return entries[1..].iter_mut().for_each(|entry| *entry *= inverse);
    }
    let (width, count) = (signs.len(), panel.padded_height() / LANES);
    let (inverses, scaled) = scratch.split_at_mut(sizes.len());
    let (tiles, scaled) = (entries.as_chunks_mut().0, scaled.as_chunks_mut().0);
    let mut work = Elimination { simd, tiles, width, scaled, pivots: sizes, inverses };
    let mut band = 0;
    while band < count {
        let is_diagonal = band * LANES < width;
        let together = if is_diagonal { 1 } else { bands_together::<S>(count - band) };
        for first in (0..width.min(band * LANES)).step_by(block_width::<S>()) {
            with_block!(S, width - first, |N| if S::ROOMY && together == 3 {
                work.solve_block::<3, N>(band, first);
            } else {
                work.solve_block::<1, N>(band, first);
            });
        }
        if is_diagonal {
            work.factorise_diagonal(band, signs);
        }
        band += together;
    }
}

struct Elimination<'a, S> {
    simd: S,
    tiles: &'a mut [Tile],
    width: usize,
    /// The finished bands of the diagonal, times `-D`.
    scaled: &'a mut [Tile],
    /// The sizes, for the columns that are not yet finished.
    pivots: &'a mut [f64],
    inverses: &'a mut [f64],
}

impl<S: Lanes> Elimination<'_, S> {
    /// Finishes up to `N` columns from `first` in `R` bands from `band`, which lie below their diagonal.
    #[inline(always)]
    fn solve_block<const R: usize, const N: usize>(&mut self, band: usize, first: usize) {
        let (simd, width, lane) = (self.simd, self.width, (first % LANES).min(LANES - N));
        let (tiles, scaled) = (&mut self.tiles[band * width..], &self.scaled[first / LANES * width..][..width]);
        let mut sums = product::<S, R, N>(simd, (tiles, width), (&scaled[..first], lane));
        // Written out, since a loop over the sums would move them from the registers to memory.
        macro_rules! finish_columns {
            ($($j:literal)*) => {$(
                if $j < N && first + $j < width {
                    let (inverse, factors) = (simd.splat(self.inverses[first + $j]), &scaled[first + $j]);
                    for (r, sums) in sums.iter_mut().enumerate() {
                        let tile = &mut tiles[r * width + first + $j];
                        let column = simd.mul(simd.add(simd.load(tile), sums[$j % N]), inverse);
                        *tile = simd.unload(column);
                        for later in $j + 1..N {
                            sums[later] = simd.mul_add(column, simd.splat(factors[lane + later]), sums[later]);
                        }
                    }
                }
            )*};
        }
        finish_columns!(0 1 2 3 4 5 6 7);
    }

    /// Finishes the columns whose diagonal lies in `band`, in that band.
    #[inline(always)]
    fn factorise_diagonal(&mut self, band: usize, signs: &[f64]) {
        let (simd, width, begin) = (self.simd, self.width, band * LANES);
        let (tiles, scaled) = (&mut self.tiles[band * width..][..width], &mut self.scaled[band * width..][..width]);
        let mut sizes = simd.load(&self.pivots.as_chunks().0[band]);
        for k in 0..begin {
            let factors = simd.mul(simd.load(&tiles[k]), simd.splat(-self.pivots[k]));
            scaled[k] = simd.unload(factors);
            sizes = simd.add(sizes, simd.abs(simd.mul(factors, simd.load(&tiles[k]))));
        }
        let end = width.min(begin + LANES);
        for first in (begin..end).step_by(block_width::<S>()).filter(|_| begin > 0) {
            with_block!(S, end - first, |N| {
                let [sums] = product::<S, 1, N>(simd, (tiles, width), (&scaled[..begin], first - begin));
                for (tile, sum) in tiles[first..end].iter_mut().zip(sums) {
                    *tile = simd.unload(simd.add(simd.load(tile), sum));
                }
            });
        }
        for (k, lane) in (begin..end).zip(0..LANES) {
            let mut whole = simd.load(&tiles[k]);
            for earlier in begin..k {
                whole = simd.mul_add(simd.load(&tiles[earlier]), simd.splat(scaled[earlier][lane]), whole);
            }
            self.pivots[k] = regularised_pivot(simd.unload(whole)[lane], simd.unload(sizes)[lane], signs[k]);
            self.inverses[k] = self.pivots[k].recip();
            let below = simd.mul(whole, simd.load(&BELOW[lane]));
            let column = simd.mul(below, simd.splat(self.inverses[k]));
            (tiles[k], scaled[k]) = (simd.unload(column), simd.unload(simd.mul(below, simd.splat(-1.0))));
            sizes = simd.add(sizes, simd.abs(simd.mul(column, below)));
        }
    }
}
