//! A dynamic sparse matrix: one that can be read by rows and by columns while it is being changed.
//!
//! Each entry is stored twice, and each copy knows where the other stands in its line. So an entry is removed in
//! constant time and lines have no holes. The entries of a line are in no particular order.

use super::tolerance::cancelling_sum;
use crate::linalg::lines;

#[derive(Clone, Copy, Debug, Default)]
pub struct Entry {
    index: u32,
    /// The place of the other copy, counted from the start of line `index`.
    twin: u32,
    pub value: f64,
}

impl Entry {
    /// The column of an entry of a row, or the row of an entry of a column.
    #[inline]
    pub fn index(&self) -> usize {
        self.index as usize
    }
}

/// All the rows, or all the columns.
pub type Lines = lines::Lines<Entry>;

/// Removes one copy of an entry by moving the last of its line into its place.
#[inline]
fn take_out(lines: &mut Lines, crossing: &mut Lines, line: usize, place: u32) {
    let last = lines.pop(line);
    if (place as usize) < lines.len(line) {
        *lines.item_mut(line, place) = last;
        crossing.item_mut(last.index(), last.twin).twin = place;
    }
}

fn clear(lines: &mut Lines, crossing: &mut Lines, line: usize) {
    for place in 0..lines.len(line) as u32 {
        let entry = *lines.item_mut(line, place);
        take_out(crossing, lines, entry.index(), entry.twin);
    }
    lines.clear(line);
}

pub struct DynamicMatrix {
    pub rows: Lines,
    pub cols: Lines,
    pub nonzeros: usize,
}

impl DynamicMatrix {
    /// From the `(row, value)` pairs of each column, of which there are at most `nonzeros`. Zeros are dropped.
    pub fn new<Column: Iterator<Item = (usize, f64)>>(
        rows: usize,
        nonzeros: usize,
        columns: impl ExactSizeIterator<Item = Column>,
    ) -> Self {
        // Room for the lines that fill moves, so that the pools seldom move themselves.
        let room = nonzeros + nonzeros / 2;
        let (mut rows, mut cols) = (Lines::with_room(rows, room), Lines::with_room(columns.len(), room));
        let mut nonzeros = 0;
        for (j, column) in columns.enumerate() {
            let entries = column.filter(|entry| entry.1 != 0.0).inspect(|entry| rows.expect(entry.0, 1));
            cols.set_from(j, entries.map(|(i, value)| Entry { index: i as u32, twin: 0, value }));
            nonzeros += cols.len(j);
        }
        rows.lay_out();
        for j in 0..cols.count() {
            for (entry, place) in cols.line_mut(j).iter_mut().zip(0..) {
                entry.twin = rows.len(entry.index()) as u32;
                rows.push(entry.index(), Entry { index: j as u32, twin: place, value: entry.value });
            }
        }
        Self { rows, cols, nonzeros }
    }

    pub fn clear_row(&mut self, i: usize) {
        self.nonzeros -= self.rows.len(i);
        clear(&mut self.rows, &mut self.cols, i);
    }

    pub fn clear_col(&mut self, j: usize) {
        self.nonzeros -= self.cols.len(j);
        clear(&mut self.cols, &mut self.rows, j);
    }

    /// Whether the two copies of each entry agree, none is zero, and the count is right.
    pub fn is_consistent(&self) -> bool {
        let has_twin = |i: usize, entry: &Entry| {
            let twin = self.cols[entry.index()].get(entry.twin as usize);
            twin.is_some_and(|twin| twin.index() == i && twin.value.to_bits() == entry.value.to_bits())
        };
        let entries = |lines: &Lines| (0..lines.count()).map(|line| lines.len(line)).sum::<usize>();
        (0..self.rows.count()).all(|i| self.rows[i].iter().all(|entry| entry.value != 0.0 && has_twin(i, entry)))
            && [entries(&self.rows), entries(&self.cols)] == [self.nonzeros; 2]
    }

    /// The work of looking for an entry.
    #[inline]
    pub fn search_length(&self, i: usize, j: usize) -> usize {
        self.rows.len(i).min(self.cols.len(j))
    }

    /// The places of an entry in its row and in its column.
    #[inline]
    pub fn find(&self, i: usize, j: usize) -> Option<(u32, u32)> {
        let search = |line: &[Entry], index: usize| {
            line.iter().position(|entry| entry.index == index as u32).map(|place| (place as u32, line[place].twin))
        };
        if self.rows.len(i) < self.cols.len(j) {
            search(&self.rows[i], j)
        } else {
            search(&self.cols[j], i).map(|(in_col, in_row)| (in_row, in_col))
        }
    }

    /// Adds `factor` times the entries of some row to row `i`, and returns the work done. Entries that cancel go.
    pub fn add_to_row(&mut self, i: usize, factor: f64, entries: &[Entry]) -> usize {
        let mut work = 0;
        for entry in entries {
            work += 1 + self.search_length(i, entry.index());
            self.add(i, entry.index(), factor * entry.value);
        }
        work
    }

    #[inline]
    fn add(&mut self, i: usize, j: usize, change: f64) {
        if let Some((in_row, in_col)) = self.find(i, j) {
            let value = cancelling_sum(self.rows.item_mut(i, in_row).value, change);
            if value == 0.0 {
                take_out(&mut self.rows, &mut self.cols, i, in_row);
                take_out(&mut self.cols, &mut self.rows, j, in_col);
                self.nonzeros -= 1;
            } else {
                self.rows.item_mut(i, in_row).value = value;
                self.cols.item_mut(j, in_col).value = value;
            }
        } else if change != 0.0 {
            let (in_row, in_col) = (self.rows.len(i) as u32, self.cols.len(j) as u32);
            self.rows.push(i, Entry { index: j as u32, twin: in_col, value: change });
            self.cols.push(j, Entry { index: i as u32, twin: in_row, value: change });
            self.nonzeros += 1;
        }
    }
}

/// The size of the largest entry of a line.
pub fn largest(line: &[Entry]) -> f64 {
    line.iter().fold(0.0, |most, entry| if entry.value.abs() > most { entry.value.abs() } else { most })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::Random;

    #[test]
    fn rows_and_columns_follow_a_dense_copy_through_random_changes() {
        const SIZE: usize = 9;
        let mut random = Random(1);
        let mut dense = [[0.0; SIZE]; SIZE];
        (0..SIZE).for_each(|k| dense[k][k] = 1.0);
        let mut matrix = DynamicMatrix::new(SIZE, SIZE, (0..SIZE).map(|j| [(j, 1.0)].into_iter()));
        for _ in 0..3000 {
            let (i, j) = (random.below(SIZE), random.below(SIZE));
            match random.below(30) {
                0 => {
                    matrix.clear_row(i);
                    dense[i].fill(0.0);
                }
                1 => {
                    matrix.clear_col(j);
                    dense.iter_mut().for_each(|row| row[j] = 0.0);
                }
                _ => {
                    let change = random.whole(-2, 2);
                    matrix.add(i, j, change);
                    dense[i][j] += change;
                }
            }
            let (mut by_rows, mut by_cols) = ([[0.0; SIZE]; SIZE], [[0.0; SIZE]; SIZE]);
            for k in 0..SIZE {
                matrix.rows[k].iter().for_each(|entry| by_rows[k][entry.index()] += entry.value);
                matrix.cols[k].iter().for_each(|entry| by_cols[entry.index()][k] += entry.value);
            }
            assert_eq!((by_rows, by_cols), (dense, dense));
            assert_eq!(matrix.nonzeros, dense.as_flattened().iter().filter(|a| **a != 0.0).count());
        }
    }
}
