//! Edits of the matrix that wait until it is needed, so that each costs its own size and not the matrix's.

use crate::base::memory;
use crate::model::Matrix;

/// `(row, column, value)`.
pub type Triplet = (usize, usize, f64);

#[derive(Default)]
pub struct Pending {
    /// The entries of new rows and columns. No position is here twice, or in the matrix too.
    added: Vec<(u32, u32, f64)>,
    /// Values that replace what is in the matrix or in `added`, the latest last.
    replaced: Vec<(u32, u32, f64)>,
}

impl Pending {
    pub fn len(&self) -> usize {
        self.added.len() + self.replaced.len()
    }

    /// Takes all `count` entries, or none if memory runs out.
    pub fn add(&mut self, count: usize, entries: impl Iterator<Item = Triplet>) {
        append(&mut self.added, count, entries);
    }

    pub fn replace(&mut self, count: usize, entries: impl Iterator<Item = Triplet>) {
        append(&mut self.replaced, count, entries);
    }

    /// `matrix` with these edits and the further new entries `more`, grown to the given size.
    pub fn merged(
        &self,
        matrix: &Matrix,
        (rows, cols): (usize, usize),
        more: impl Iterator<Item = Triplet> + Clone,
    ) -> Matrix {
        let widened = |&(i, j, value): &(u32, u32, f64)| (i as usize, j as usize, value);
        let entries = matrix.triplets().chain(self.added.iter().map(widened));
        if self.replaced.is_empty() {
            return Matrix::from_triplets(rows, cols, entries.chain(more));
        }
        let mut latest = memory::collect(self.replaced.iter().enumerate().map(|(k, &(i, j, _))| (j, i, !k)));
        latest.sort_unstable();
        latest.dedup_by_key(|&mut (j, i, _)| (j, i));
        let mut is_touched = memory::filled(cols, false);
        latest.iter().for_each(|&(j, ..)| is_touched[j as usize] = true);
        let stays = |&(i, j, _): &Triplet| {
            !is_touched[j] || latest.binary_search_by_key(&(j as u32, i as u32), |&(j, i, _)| (j, i)).is_err()
        };
        let replacements = latest.iter().map(|&(.., k)| widened(&self.replaced[!k]));
        Matrix::from_triplets(rows, cols, entries.filter(stays).chain(replacements).chain(more))
    }
}

fn append(list: &mut Vec<(u32, u32, f64)>, count: usize, entries: impl Iterator<Item = Triplet>) {
    memory::make_room(list, count);
    entries.for_each(|(i, j, value)| list.push((i as u32, j as u32, value)));
}
