//! The place of each row's entry in the few columns that meet much of the nucleus. Nearly every pivot changes such a
//! column, so a search through it each time would make the elimination quadratic.

use super::elimination::NONE;
use super::lines::refill;
use crate::base::memory::Grow;
use crate::methods::simplex::packed::Entry;

/// A long column has at least this many entries,
const LEAST_LENGTH: usize = 1000;
/// and one in this many rows of the nucleus.
const SHARE: usize = 8;

#[derive(Default)]
pub struct LongColumns {
    rows: usize,
    /// For each column, the number of its block in `places`, or `NONE`.
    blocks: Vec<u32>,
    places: Vec<u32>,
}

impl LongColumns {
    pub fn reset(&mut self, rows: usize, columns: usize) {
        self.rows = rows;
        refill(&mut self.blocks, columns, NONE);
        self.places.clear();
    }

    pub fn add_if_long(&mut self, column: usize, entries: &[Entry]) {
        if entries.len() >= LEAST_LENGTH.max(self.rows / SHARE) {
            let start = self.places.len();
            self.blocks[column] = (start / self.rows) as u32;
            self.places.append_all(std::iter::repeat_n(NONE, self.rows));
            entries.iter().zip(0..).for_each(|(entry, place)| self.places[start + entry.index()] = place);
        }
    }

    /// By row, with `NONE` where the column has no entry. Whoever changes the column keeps them up, or forgets it.
    #[inline]
    pub fn places(&mut self, column: usize) -> Option<&mut [u32]> {
        let block = Some(self.blocks[column]).filter(|&block| block != NONE)?;
        Some(&mut self.places[block as usize * self.rows..][..self.rows])
    }

    #[inline]
    pub fn forget(&mut self, column: usize) {
        self.blocks[column] = NONE;
    }
}
