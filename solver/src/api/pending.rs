//! Edits of the matrix that wait until it is needed, so that each costs its own size and not the matrix's.

use crate::base::memory;
use crate::model::Matrix;
use std::cmp::Reverse;

/// Entries as `(row, column, value)`. Each replaces what the matrix or an earlier one has in its position.
#[derive(Default)]
pub struct Pending(Vec<(u32, u32, f64)>);

impl Pending {
    pub fn len(&self) -> usize {
        self.0.len()
    }

    /// In the order in which they were made.
    pub fn entries(&self) -> impl Iterator<Item = (usize, usize, f64)> {
        self.0.iter().map(|&(i, j, value)| (i as usize, j as usize, value))
    }

    /// Takes all `count` entries, or none if memory runs out.
    pub fn add(&mut self, count: usize, entries: impl Iterator<Item = (usize, usize, f64)>) {
        memory::make_room(&mut self.0, count);
        entries.for_each(|(i, j, value)| self.0.push((i as u32, j as u32, value)));
    }

    /// `matrix` with these edits, grown to the given size. What lies between two edits is copied in one piece, so a few
    /// edits cost little more than a copy.
    pub fn merged(&self, matrix: &Matrix, rows: usize, cols: usize) -> Matrix {
        let position = |i: u32, j: u32| u64::from(j) << 32 | u64::from(i);
        let mut order = memory::collect(self.0.iter().enumerate().map(|(k, &(i, j, _))| (position(i, j), Reverse(k))));
        order.sort_unstable();
        order.dedup_by_key(|&mut (position, _)| position);

        let old_start = |j: usize| matrix.starts()[j.min(matrix.cols())];
        let room = matrix.nonzeros() + order.len();
        let (mut indices, mut values) = (memory::with_capacity(room), memory::with_capacity(room));
        let (mut starts, mut passed) = (memory::with_capacity(cols + 1), 0);
        let edits = order.iter().map(|&(_, Reverse(k))| self.0[k]);
        // A last edit, beyond the last column, brings in the rest.
        for (i, j, value) in edits.chain([(0, cols as u32, 0.0)]) {
            let j = j as usize;
            starts.extend((starts.len()..=j).map(|column| indices.len() + old_start(column) - passed));
            let found = matrix.indices()[old_start(j)..old_start(j + 1)].binary_search(&i);
            let place = old_start(j) + found.unwrap_or_else(|place| place);
            indices.extend_from_slice(&matrix.indices()[passed..place]);
            values.extend_from_slice(&matrix.values()[passed..place]);
            passed = place + usize::from(found.is_ok());
            if value != 0.0 {
                indices.push(i);
                values.push(value);
            }
        }
        Matrix::from_columns(rows, starts, indices, values)
    }
}
