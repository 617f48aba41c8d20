//! Many dense lines of one length, stored without indices for products and for their Gram matrix.
//!
//! A *chunk* of consecutive lines is laid out as a panel whose columns they are.

use super::lanes::{LANES, Lanes, Tile, with_lanes};
use super::panel::{Aligned, bands_together, block_width};
use crate::base::{Deadline, memory, parallel};
use std::ops::Range;

/// The lines in a chunk. The last is padded with zeros.
const CHUNK: usize = 128;
/// A product is cut into pieces of at least this many tiles, for the threads.
const TASK_TILES: usize = 4096;
/// A task of the Gram matrix has up to this many bands of its columns, and fewer if there would not be this many tasks.
const TASK_BANDS: usize = 6;
const LEAST_TASKS: usize = 4;

pub struct DenseLines {
    values: Aligned,
    length: usize,
    bands: usize,
    chunks: usize,
}

impl DenseLines {
    /// The entries are `(line, place in it, value)`.
    pub fn new(lines: usize, length: usize, entries: impl Iterator<Item = (usize, usize, f64)>) -> Self {
        let (bands, chunks) = (length.div_ceil(LANES), lines.div_ceil(CHUNK));
        let mut values = Aligned::zeros(chunks * bands * CHUNK * LANES);
        let slots = &mut *values;
        entries.for_each(|(line, place, value)| slots[slot(bands, line, place)] = value);
        Self { values, length, bands, chunks }
    }

    pub fn get(&self, line: usize, place: usize) -> f64 {
        self.values[slot(self.bands, line, place)]
    }

    /// The bands of a chunk.
    #[inline(always)]
    fn chunk(&self, chunk: usize) -> &[[Tile; CHUNK]] {
        &self.values.as_chunks::<LANES>().0.as_chunks().0[chunk * self.bands..][..self.bands]
    }

    /// Where to cut some chunks in two, if they are many.
    fn middle(&self, chunks: &Range<usize>) -> Option<usize> {
        (chunks.len() > 1 && chunks.len() * self.bands * CHUNK > 2 * TASK_TILES)
            .then(|| chunks.start + chunks.len() / 2)
    }

    /// The sum of the lines, each times its factor.
    pub fn combination(&self, factors: &[f64]) -> Vec<f64> {
        let mut sum = self.combine(0..self.chunks, factors).into_flattened();
        sum.truncate(self.length);
        sum
    }

    fn combine(&self, chunks: Range<usize>, factors: &[f64]) -> Vec<Tile> {
        if let Some(middle) = self.middle(&chunks) {
            let (mut sum, other) = parallel::join(
                || self.combine(chunks.start..middle, factors),
                || self.combine(middle..chunks.end, factors),
            );
            sum.as_flattened_mut().iter_mut().zip(other.as_flattened()).for_each(|(sum, other)| *sum += other);
            return sum;
        }
        let mut sum = memory::filled(self.bands, [0.0; LANES]);
        with_lanes!(|simd| for chunk in chunks {
            let factors = padded(factors, chunk);
            for (sum, band) in sum.iter_mut().zip(self.chunk(chunk)) {
                let mut sums = [simd.load(sum), simd.splat(0.0), simd.splat(0.0), simd.splat(0.0)];
                for (tiles, factors) in band.as_chunks::<4>().0.iter().zip(factors.as_chunks::<4>().0) {
                    for k in 0..4 {
                        sums[k] = simd.mul_add(simd.load(&tiles[k]), simd.splat(factors[k]), sums[k]);
                    }
                }
                *sum = simd.unload(simd.add(simd.add(sums[0], sums[1]), simd.add(sums[2], sums[3])));
            }
        });
        sum
    }

    /// The product of each line with `x`, and then some zeros.
    pub fn products(&self, x: &[f64]) -> Vec<f64> {
        let (mut tiles, mut out) = (memory::zeros(self.bands * LANES), memory::zeros(self.chunks * CHUNK));
        tiles[..self.length].copy_from_slice(x);
        self.multiply(0..self.chunks, tiles.as_chunks().0, out.as_chunks_mut().0);
        out
    }

    fn multiply(&self, chunks: Range<usize>, x: &[Tile], out: &mut [[f64; CHUNK]]) {
        if let Some(middle) = self.middle(&chunks) {
            let (left, right) = out.split_at_mut(middle - chunks.start);
            parallel::join(
                || self.multiply(chunks.start..middle, x, left),
                || self.multiply(middle..chunks.end, x, right),
            );
            return;
        }
        with_lanes!(|simd| for (chunk, out) in chunks.zip(out) {
            let mut sums = [simd.splat(0.0); CHUNK];
            for (band, x) in self.chunk(chunk).iter().zip(x) {
                let x = simd.load(x);
                for k in 0..CHUNK {
                    sums[k] = simd.mul_add(simd.load(&band[k]), x, sums[k]);
                }
            }
            for k in 0..CHUNK {
                out[k] = simd.sum(sums[k]);
            }
        });
    }

    /// Makes `gram` the sum of each line's outer product with itself, times its weight, unless the deadline passes.
    pub fn gram(&self, weights: &[f64], gram: &mut Gram, deadline: Deadline) {
        let group = (self.bands / LEAST_TASKS).clamp(1, TASK_BANDS);
        let tasks = gram.values.as_chunks_mut().0.chunks_mut(group * LANES * self.bands).zip((0..).step_by(group));
        parallel::for_each(tasks, |(out, first)| {
            out.fill([0.0; LANES]);
            let mut scaled = memory::filled(out.len() / self.bands / LANES, Scaled::EMPTY);
            for chunk in (0..self.chunks).take_while(|_| !deadline.has_passed()) {
                let (bands, weights) = (&self.chunk(chunk)[first..], padded(weights, chunk));
                with_lanes!(|simd| add_chunk(simd, bands, &weights, &mut scaled, (&mut out[first..], self.bands)));
            }
        });
    }
}

/// A symmetric matrix, of which the lower triangle is kept by columns.
pub struct Gram {
    values: Aligned,
    height: usize,
}

impl Gram {
    pub fn of(lines: &DenseLines) -> Self {
        let height = lines.bands * LANES;
        Self { values: Aligned::zeros(height * height), height }
    }

    #[inline]
    pub fn get(&self, one: usize, other: usize) -> f64 {
        self.values[one.min(other) * self.height + one.max(other)]
    }
}

#[inline(always)]
fn slot(bands: usize, line: usize, place: usize) -> usize {
    ((line / CHUNK * bands + place / LANES) * CHUNK + line % CHUNK) * LANES + place % LANES
}

/// The values of a chunk's lines.
#[inline(always)]
fn padded(values: &[f64], chunk: usize) -> [f64; CHUNK] {
    let (values, mut padded) = (&values[chunk * CHUNK..], [0.0; CHUNK]);
    let count = values.len().min(CHUNK);
    padded[..count].copy_from_slice(&values[..count]);
    padded
}

/// A band of a chunk times the weights, without the tiles that are zero.
#[derive(Clone)]
#[repr(align(64))]
struct Scaled {
    tiles: [Tile; CHUNK],
    lines: [u8; CHUNK],
    count: usize,
}

impl Scaled {
    const EMPTY: Self = Self { tiles: [[0.0; LANES]; CHUNK], lines: [0; CHUNK], count: 0 };
}

/// Adds the products of all the `bands` with the first few, as many as `scaled` holds. The columns of `out` are `stride`
/// tiles apart.
#[inline(always)]
fn add_chunk<S: Lanes>(
    simd: S,
    bands: &[[Tile; CHUNK]],
    weights: &[f64; CHUNK],
    scaled: &mut [Scaled],
    (out, stride): (&mut [Tile], usize),
) {
    for (scaled, band) in scaled.iter_mut().zip(bands) {
        let mut count = 0;
        for k in 0..CHUNK {
            let tile = simd.mul(simd.load(&band[k]), simd.splat(weights[k]));
            (scaled.tiles[count], scaled.lines[count]) = (simd.unload(tile), k as u8);
            count += usize::from(simd.sum(simd.abs(tile)) != 0.0);
        }
        scaled.count = count;
    }
    let mut band = 0;
    while band < bands.len() {
        let together = bands_together::<S>(bands.len() - band);
        let left = &bands[band..];
        for column in (0..scaled.len().min(band + together) * LANES).step_by(block_width::<S>()) {
            let right = (&scaled[column / LANES], column % LANES);
            let out = (&mut out[column * stride + band..], stride);
            match (S::ROOMY, together) {
                (true, 3) => add_block::<S, 3, 8>(simd, left, right, out),
                (true, _) => add_block::<S, 1, 8>(simd, left, right, out),
                (false, _) => add_block::<S, 1, 4>(simd, left, right, out),
            }
        }
        band += together;
    }
}

#[inline(always)]
fn add_block<S: Lanes, const R: usize, const N: usize>(
    simd: S,
    left: &[[Tile; CHUNK]],
    (right, lane): (&Scaled, usize),
    (out, stride): (&mut [Tile], usize),
) {
    let (left, lane) = (&left[..R], lane.min(LANES - N));
    let mut sums = [[simd.splat(0.0); N]; R];
    for (tile, &line) in right.tiles[..right.count].iter().zip(&right.lines) {
        let mut entries = [simd.splat(0.0); R];
        for r in 0..R {
            entries[r] = simd.load(&left[r][usize::from(line) % CHUNK]);
        }
        for j in 0..N {
            let factor = simd.splat(tile[lane + j]);
            for r in 0..R {
                sums[r][j] = simd.mul_add(entries[r], factor, sums[r][j]);
            }
        }
    }
    for (r, sums) in sums.iter().enumerate() {
        for (j, &sum) in sums.iter().enumerate() {
            let out = &mut out[j * stride + r];
            *out = simd.unload(simd.add(simd.load(out), sum));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::super::lanes::HIGHEST_LEVEL;
    use super::*;
    use crate::testing::Random;

    #[test]
    fn products_and_the_gram_matrix_match_the_plain_sums_in_each_instruction_set() {
        let random = &mut Random(1);
        for (level, (count, length)) in (0..3).flat_map(|level| [(1, 1), (130, 70), (3000, 25)].map(|s| (level, s))) {
            HIGHEST_LEVEL.set(level);
            let mut whole = |len: usize| (0..len).map(|_| random.whole(-9, 9)).collect::<Vec<_>>();
            let plain: Vec<_> = (0..count).map(|_| whole(length)).collect();
            let (weights, x) = (whole(count), whole(length));
            let entries = (0..count).flat_map(|k| (0..length).map(move |p| (k, p)));
            let lines = DenseLines::new(count, length, entries.map(|(k, p)| (k, p, plain[k][p])));
            let weighted =
                |term: &dyn Fn(&[f64]) -> f64| plain.iter().zip(&weights).map(|(a, w)| w * term(a)).sum::<f64>();

            assert_eq!(lines.combination(&weights), (0..length).map(|p| weighted(&|a| a[p])).collect::<Vec<_>>());
            let products: Vec<f64> = plain.iter().map(|a| a.iter().zip(&x).map(|(a, x)| a * x).sum()).collect();
            assert_eq!(lines.products(&x)[..count], products);
            let mut gram = Gram::of(&lines);
            lines.gram(&weights, &mut gram, Deadline::default());
            for (p, q) in (0..length).flat_map(|p| (0..=p).map(move |q| (p, q))) {
                assert_eq!(gram.get(p, q), weighted(&|a| a[p] * a[q]));
            }
        }
    }
}
