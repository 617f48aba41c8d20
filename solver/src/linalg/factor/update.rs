//! Subtracts `L D L'` of a finished panel, the source, from a later one, the target.
//!
//! The product goes from the registers straight to its places. What lands above the target's diagonal has no meaning.

use super::lanes::{LANES, Lanes, Piece, Tile};
use super::panel::{Aligned, Bands, Panel, bands_together, block_width, product, with_block};
use super::structure::{Structure, Update};
use crate::base::memory;

/// A source of one column that meets fewer of the target's, or has no more rows left, is added entry by entry.
const FEW_COLUMNS: usize = 3;
const FEW_ROWS: usize = 5;

/// The working memory of one thread.
pub struct Scratch {
    /// The [`Panel::place`] of each row in the current target.
    places: Vec<u32>,
    column: Aligned,
    pub product: ProductScratch,
}

pub struct ProductScratch {
    /// The right-hand factor of a product: bands of `L`, times `-D`.
    pub scaled: Aligned,
    /// The target's column for each row of that.
    columns: Vec<u32>,
    pieces: Vec<Piece>,
    /// Where the pieces of each of the source's bands start.
    starts: Vec<u32>,
}

impl Scratch {
    pub fn new(structure: &Structure) -> Self {
        let most = |of: fn(&Panel) -> u32| structure.panels.iter().map(of).max().unwrap_or(0) as usize;
        let [width, height] =
            [most(|panel| panel.width), most(|panel| panel.height)].map(|n| n.next_multiple_of(LANES));
        let product = ProductScratch {
            scaled: Aligned::zeros(width * (width + 1)),
            columns: memory::filled(width, 0),
            pieces: memory::filled(height + 1, Piece::default()),
            starts: memory::filled(height / LANES + 1, 0),
        };
        Self { places: memory::filled(structure.order.len(), 0), column: Aligned::zeros(height), product }
    }

    /// Prepares for updates to the target with these rows.
    #[inline(always)]
    pub fn enter(&mut self, target: &Panel, rows: &[u32]) {
        rows.iter().zip(0..).for_each(|(&row, own)| self.places[row as usize] = target.place(own));
    }
}

/// A panel being worked on.
pub struct Target<'a> {
    pub entries: &'a mut [f64],
    /// For each column, the sum of the sizes of the terms of its diagonal entry.
    pub sizes: &'a mut [f64],
    pub panel: Panel,
}

/// The rows of a source from the first that is a column of the target.
#[derive(Clone, Copy)]
struct Source<'a> {
    bands: Bands<'a>,
    /// The lanes of the first band that lie above them.
    skip: usize,
    pivots: &'a [f64],
    rows: &'a [u32],
    /// How many of them are columns of the target.
    count: usize,
}

impl Target<'_> {
    /// `values` start with the source's, and `rows` are all its rows.
    #[inline(always)]
    pub fn subtract<S: Lanes>(
        &mut self,
        simd: S,
        (panel, values, rows): (&Panel, &[f64], &[u32]),
        update: Update,
        scratch: &mut Scratch,
    ) {
        let (first, count) = (update.first as usize, update.count as usize);
        let (rows, Scratch { places, column, product }) = (&rows[first..], scratch);
        let source = if panel.width == 1 {
            let lower = &values[first..][..rows.len()];
            if count < FEW_COLUMNS || rows.len() <= FEW_ROWS {
                return self.subtract_entries(lower, values[0], rows, count, places);
            }
            column[..lower.len()].copy_from_slice(lower);
            let bands = Bands { tiles: column.as_chunks().0, width: 1, count: rows.len().div_ceil(LANES) };
            Source { bands, skip: 0, pivots: values, rows, count }
        } else {
            let (bands, pivots) = panel.open(values);
            let source = Source { bands: bands.from(first / LANES), skip: first % LANES, pivots, rows, count };
            if count == 1 {
                return self.subtract_from_one_column(simd, source, places, column, product);
            }
            source
        };
        self.scale_rows(simd, source, product);
        list_pieces(source, places, product);
        self.add_product(simd, source, product);
    }

    /// The lean path: a source of one column that meets few of ours.
    #[inline(always)]
    fn subtract_entries(&mut self, lower: &[f64], pivot: f64, rows: &[u32], count: usize, places: &[u32]) {
        for j in 0..count {
            let (column, factor) = ((rows[j] - self.panel.first) as usize, lower[j] * pivot);
            self.sizes[column] += (factor * lower[j]).abs();
            let column = &mut self.entries[column * LANES..];
            for (&row, entry) in rows[j..].iter().zip(&lower[j..]) {
                column[places[row as usize] as usize] -= entry * factor;
            }
        }
    }

    #[inline(always)]
    fn subtract_from_one_column<S: Lanes>(
        &mut self,
        simd: S,
        source: Source,
        places: &[u32],
        sums: &mut [f64],
        scratch: &mut ProductScratch,
    ) {
        self.scale_rows(simd, source, scratch);
        let (bands, right) = (source.bands, &scratch.scaled.as_chunks().0[..source.bands.width]);
        for (band, sum) in sums.as_chunks_mut().0[..bands.count].iter_mut().enumerate() {
            *sum = simd.unload(product::<S, 1, 1>(simd, (bands.band(band), 0), (right, 0))[0][0]);
        }
        let column = &mut self.entries[scratch.columns[0] as usize * LANES..];
        for (&row, sum) in source.rows.iter().zip(&sums[source.skip..]) {
            column[places[row as usize] as usize] += sum;
        }
    }

    /// Makes the right-hand factor, in bands that start with the source's first row, and adds to the sizes.
    #[inline(always)]
    fn scale_rows<S: Lanes>(&mut self, simd: S, source: Source, scratch: &mut ProductScratch) {
        let Source { bands, skip, pivots, rows, count } = source;
        let (scaled, pivots) = (scratch.scaled.as_chunks_mut().0, &pivots[..bands.width]);
        for (band, rows) in rows[..count].chunks(LANES).enumerate() {
            let (low, high) = (bands.band(band), bands.band((band + 1).min(bands.count - 1)));
            let (scaled, mut sizes) = (&mut scaled[band * bands.width..][..bands.width], simd.splat(0.0));
            for k in 0..bands.width {
                let entries = if skip == 0 { simd.load(&low[k]) } else { simd.shifted(&low[k], &high[k], skip) };
                let factors = simd.mul(entries, simd.splat(-pivots[k]));
                scaled[k] = simd.unload(factors);
                sizes = simd.add(sizes, simd.abs(simd.mul(factors, entries)));
            }
            for ((&row, size), column) in rows.iter().zip(simd.unload(sizes)).zip(&mut scratch.columns[band * LANES..])
            {
                *column = row - self.panel.first;
                self.sizes[*column as usize] += size;
            }
        }
    }

    /// A few bands at a time stay in the nearest cache while the right-hand factor passes them.
    #[inline(always)]
    fn add_product<S: Lanes>(&mut self, simd: S, source: Source, scratch: &ProductScratch) {
        let (Source { bands, skip, count, .. }, scaled) = (source, scratch.scaled.as_chunks().0);
        let (out, mut band) = (self.entries.as_chunks_mut().0, 0);
        while band < bands.count {
            let together = bands_together::<S>(bands.count - band);
            let (left, end) = (bands.from(band), count.min((band + together) * LANES - skip));
            let pieces = (&scratch.pieces[..], &scratch.starts[band..]);
            for first in (0..end).step_by(block_width::<S>()) {
                let columns = &scratch.columns[first..end.min(first + block_width::<S>())];
                let right = (&scaled[first / LANES * bands.width..][..bands.width], first % LANES);
                with_block!(S, columns.len(), |N| if S::ROOMY && together == 3 {
                    add_block::<S, 3, N>(simd, out, columns, left, right, pieces);
                } else {
                    add_block::<S, 1, N>(simd, out, columns, left, right, pieces);
                });
            }
            band += together;
        }
    }
}

#[inline(always)]
fn add_block<S: Lanes, const R: usize, const N: usize>(
    simd: S,
    out: &mut [Tile],
    columns: &[u32],
    left: Bands,
    right: (&[Tile], usize),
    (pieces, starts): (&[Piece], &[u32]),
) {
    let sums = product::<S, R, N>(simd, (left.tiles, left.width), right);
    // Written out, since a loop over the sums would move them from the registers to memory.
    macro_rules! add_bands {
        ($($r:literal)*) => {$(
            if let Some(sums) = sums.get($r) {
                for &piece in &pieces[starts[$r] as usize..starts[$r + 1] as usize] {
                    simd.add_piece(&mut out[piece.tile as usize..], columns, sums, piece);
                }
            }
        )*};
    }
    add_bands!(0 1 2);
}

/// Cuts each of the source's bands where its rows pass into another band of the target.
#[inline(always)]
fn list_pieces(source: Source, places: &[u32], scratch: &mut ProductScratch) {
    let (pieces, starts) = (&mut scratch.pieces[..], &mut scratch.starts[..]);
    let (mut count, mut piece) = (0, Piece { tile: u32::MAX, skip: 0, mask: 0 });
    starts[0] = 0;
    for (k, &row) in (source.skip..).zip(source.rows) {
        let place = places[row as usize];
        let (tile, bit) = (place / LANES as u32, 1 << (place % LANES as u32));
        let is_new = (tile != piece.tile) | (k % LANES == 0);
        count += usize::from(is_new);
        let (skip, mask) = std::hint::select_unpredictable(is_new, ((k % LANES) as u8, 0), (piece.skip, piece.mask));
        piece = Piece { tile, skip, mask: mask | bit };
        pieces[count - 1] = piece;
        starts[k / LANES + 1] = count as u32;
    }
}
