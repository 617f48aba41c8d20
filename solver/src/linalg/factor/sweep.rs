//! Forward and backward substitution through a run of panels.
//!
//! For a panel with the triangle `T` on its columns `c`, and the block `B` in the rows `r` below:
//!
//! ```text
//! forward    v = T^-1 x[c];   x[r] -= B v;   x[c] = D^-1 v          backward    x[c] = T'^-1 (x[c] - B' x[r])
//! ```

use super::lanes::{LANES, Lanes, Tile, with_lanes};
use super::panel::{Bands, Panel, block_width, with_block};
use crate::base::parallel;
use crate::linalg::simd::prefetch;

/// The tiles below a panel's diagonal from which their product is cut in pieces for several threads.
const THREADED_TILES: usize = 6 * 1024;
/// Bands that the backward sweep reads side by side: few enough for the processor to see each as a stream.
const STREAMS: usize = 8;
/// The processor cannot foresee a sweep through small panels, so each asks for the values this far on.
const AHEAD: isize = 512;
/// A factor of up to this many values stays in the cache.
const CACHED: usize = 100_000;

pub struct Sweep<'a> {
    /// Where each row of each panel lies in the vector.
    pub places: &'a [u32],
    pub values: &'a [f64],
}

/// The places of the rows of each band.
type Places<'a> = &'a [[u32; LANES]];

impl Sweep<'_> {
    #[inline(always)]
    fn look_ahead(&self, panel: &Panel, distance: isize) {
        let lines = |count: usize, per_line: usize| (0..(count as isize).min(AHEAD)).step_by(per_line);
        if self.values.len() > CACHED {
            lines(panel.len(), LANES).for_each(|k| prefetch(self.values, panel.offset as isize + distance + k));
            lines(panel.padded_height(), 2 * LANES)
                .for_each(|k| prefetch(self.places, panel.rows as isize + distance / 4 + k));
        }
    }

    /// Applies the inverse of `L D`. `gathered` has room for the rows of a panel.
    pub fn forward(&self, panels: &[Panel], x: &mut [f64], gathered: &mut [f64]) {
        with_lanes!(|simd| for panel in panels {
            self.look_ahead(panel, AHEAD);
            let (values, places) = (&self.values[panel.offset..], &self.places[panel.rows..][..panel.padded_height()]);
            if panel.width == 1 {
                let solved = x[places[0] as usize];
                x[places[0] as usize] = solved * values[places.len()];
                places[1..].iter().zip(&values[1..]).for_each(|(&place, entry)| x[place as usize] -= entry * solved);
            } else {
                forward(simd, panel.open(values), places.as_chunks().0, x, gathered.as_chunks_mut().0);
            }
        });
    }

    /// Applies the inverse of `L'`.
    pub fn backward(&self, panels: &[Panel], x: &mut [f64], gathered: &mut [f64]) {
        with_lanes!(|simd| for panel in panels.iter().rev() {
            self.look_ahead(panel, -AHEAD);
            let (values, places) = (&self.values[panel.offset..], &self.places[panel.rows..][..panel.padded_height()]);
            if panel.width == 1 {
                let below = places[1..].iter().zip(&values[1..]);
                x[places[0] as usize] -= below.map(|(&place, entry)| entry * x[place as usize]).sum::<f64>();
            } else {
                backward(simd, panel.open(values).0, places.as_chunks().0, x, gathered.as_chunks_mut().0);
            }
        });
    }
}

#[inline(always)]
fn gather(x: &[f64], places: &[u32; LANES]) -> Tile {
    let mut tile = [0.0; LANES];
    tile.iter_mut().zip(places).for_each(|(entry, &place)| *entry = x[place as usize]);
    tile
}

#[inline(always)]
fn is_threaded(below: Bands) -> bool {
    below.count * below.width >= THREADED_TILES && parallel::threads() > 1
}

/// The sum of the first tiles of a band, each times its factor.
#[inline(always)]
fn combine<S: Lanes>(simd: S, band: &[Tile], factors: &[f64]) -> Tile {
    let ((fours, rest), (four_factors, rest_factors)) =
        (band[..factors.len()].as_chunks::<4>(), factors.as_chunks::<4>());
    let mut sums = [simd.splat(0.0); 4];
    for (tiles, factors) in fours.iter().zip(four_factors) {
        for k in 0..4 {
            sums[k] = simd.mul_add(simd.load(&tiles[k]), simd.splat(factors[k]), sums[k]);
        }
    }
    for (k, sum) in sums[..3].iter_mut().enumerate() {
        if let (Some(tile), Some(&factor)) = (rest.get(k), rest_factors.get(k)) {
            *sum = simd.mul_add(simd.load(tile), simd.splat(factor), *sum);
        }
    }
    simd.unload(simd.add(simd.add(sums[0], sums[1]), simd.add(sums[2], sums[3])))
}

#[inline(always)]
fn forward<S: Lanes>(simd: S, (bands, pivots): (Bands, &[f64]), places: Places, x: &mut [f64], gathered: &mut [Tile]) {
    let diagonal = bands.width.div_ceil(LANES);
    let (solved, sums) = gathered[..bands.count].split_at_mut(diagonal);
    for (band, (places, pivots)) in places.iter().zip(pivots.as_chunks::<LANES>().0).enumerate() {
        let mut own = gather(x, places);
        if band > 0 {
            let sum = combine(simd, bands.band(band), solved[..band].as_flattened());
            (0..LANES).for_each(|lane| own[lane] -= sum[lane]);
        }
        let triangle = &bands.band(band)[band * LANES..];
        for k in 0..LANES {
            x[places[k] as usize] = match triangle.get(k) {
                Some(column) => {
                    (k + 1..LANES).for_each(|lane| own[lane] -= column[lane] * own[k]);
                    own[k] / pivots[k]
                }
                None => own[k],
            };
        }
        solved[band] = own;
    }
    let (below, solved) = (bands.from(diagonal), &solved.as_flattened()[..bands.width]);
    if is_threaded(below) {
        combine_threaded(below, solved, sums);
    } else {
        combine_each(simd, below, solved, sums);
    }
    for (places, sum) in places[diagonal..].iter().zip(sums) {
        (0..LANES).for_each(|lane| x[places[lane] as usize] -= sum[lane]);
    }
}

#[inline(always)]
fn combine_each<S: Lanes>(simd: S, bands: Bands, factors: &[f64], sums: &mut [Tile]) {
    for (band, sum) in sums.iter_mut().enumerate() {
        *sum = combine(simd, bands.band(band), factors);
    }
}

#[inline(never)]
fn combine_threaded(bands: Bands, factors: &[f64], sums: &mut [Tile]) {
    let share = bands.count.div_ceil(parallel::threads());
    parallel::for_each(sums.chunks_mut(share).enumerate(), |(piece, sums)| {
        with_lanes!(|simd| combine_each(simd, bands.from(piece * share), factors, sums));
    });
}

#[inline(always)]
fn backward<S: Lanes>(simd: S, bands: Bands, places: Places, x: &mut [f64], gathered: &mut [Tile]) {
    let diagonal = bands.width.div_ceil(LANES);
    let gathered = &mut gathered[..bands.count];
    gathered.iter_mut().zip(places).for_each(|(tile, places)| *tile = gather(x, places));
    let (own, known) = gathered.split_at_mut(diagonal);
    let (below, columns) = (bands.from(diagonal), &mut own.as_flattened_mut()[..bands.width]);
    if is_threaded(below) {
        subtract_dots_threaded(below, known, columns);
    } else {
        subtract_dots(simd, below, known, 0, columns);
    }
    for band in (0..diagonal).rev() {
        let (first, end) = (band * LANES, bands.width.min((band + 1) * LANES));
        let (earlier, later) = own.split_at_mut(band + 1);
        subtract_dots(simd, bands.from(band + 1), later, first, &mut earlier[band][..end - first]);
        let (triangle, mut solved) = (&bands.band(band)[first..], earlier[band]);
        for k in (0..LANES).rev() {
            if let Some(column) = triangle.get(k) {
                (k + 1..LANES).rev().for_each(|lane| solved[k] -= column[lane] * solved[lane]);
                x[places[band][k] as usize] = solved[k];
            }
        }
        earlier[band] = solved;
    }
}

/// Subtracts from each of `out` the product of a column of the first bands, from `first` on, with `known`.
#[inline(always)]
fn subtract_dots<S: Lanes>(simd: S, bands: Bands, known: &[Tile], first: usize, out: &mut [f64]) {
    for (group, known) in known.chunks(STREAMS).enumerate() {
        let tiles = &bands.from(group * STREAMS).tiles[first..];
        for (block, out) in out.chunks_mut(block_width::<S>()).enumerate() {
            let tiles = &tiles[block * block_width::<S>()..];
            with_block!(S, out.len(), |N| {
                let mut sums = [simd.splat(0.0); N];
                for (band, known) in known.iter().enumerate() {
                    let tiles = &tiles[band * bands.width..][..out.len()];
                    for (j, sum) in sums.iter_mut().enumerate() {
                        *sum = simd.mul_add(simd.load(&tiles[j.min(tiles.len() - 1)]), simd.load(known), *sum);
                    }
                }
                for (j, &sum) in sums.iter().enumerate() {
                    if let Some(out) = out.get_mut(j) {
                        *out -= simd.sum(sum);
                    }
                }
            });
        }
    }
}

/// Each column's sum is the same wherever the columns are cut.
#[inline(never)]
fn subtract_dots_threaded(bands: Bands, known: &[Tile], out: &mut [f64]) {
    let share = out.len().div_ceil(parallel::threads()).next_multiple_of(LANES);
    parallel::for_each(out.chunks_mut(share).enumerate(), |(piece, out)| {
        with_lanes!(|simd| subtract_dots(simd, bands, known, piece * share, out));
    });
}
