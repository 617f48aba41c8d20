//! The matrix by rows, for *PRICE*: the product of a row of `B^-1` with the columns that can enter the basis.
//!
//! Each row has the entries of those columns first, so that basic and fixed columns cost nothing [Bixby02]. Each entry
//! knows its place in the other copy of the matrix, so a column changes sides in the time of its own length.

use super::dense_rows::DenseRows;
use super::lu::DROP;
use super::packed::{Entry, Packed};
use crate::base::memory::{self, Grow};
use crate::model::Matrix;

/// The entries of dense rows that take the work of one with an index.
const DENSE_PER_WORK: usize = 3;

#[derive(Clone, Copy, Default)]
struct Item {
    column: u32,
    /// Its place among the entries of that column.
    rank: u32,
    value: f64,
}

#[derive(Clone, Copy, Default)]
struct Span {
    start: u32,
    /// Of the entries of the columns that can enter.
    end: u32,
}

pub struct RowMatrix {
    spans: Vec<Span>,
    items: Vec<Item>,
    /// Where each entry of the matrix by columns is in `items`.
    position: Vec<u32>,
    /// A value for each column, zero between uses.
    sums: Vec<f64>,
    /// The columns that are not among the items, and then whether each column can enter.
    dense: Option<(DenseRows, Vec<bool>)>,
}

impl RowMatrix {
    pub fn new(matrix: &Matrix, can_enter: impl Fn(usize) -> bool) -> Self {
        if u32::try_from(matrix.nonzeros()).is_err() {
            memory::fail();
        }
        let dense = DenseRows::new(matrix).map(|rows| (rows, memory::collect((0..matrix.cols()).map(&can_enter))));
        let is_dense = |column: usize| dense.is_some() && matrix.is_long(column);
        // Each row fills from both of its ends.
        let mut cursors = memory::filled(matrix.rows(), [0u32; 2]);
        let count = |&row: &u32| cursors[row as usize][0] += 1;
        if dense.is_some() {
            (0..matrix.cols()).filter(|&j| !is_dense(j)).flat_map(|j| matrix.column(j).0).for_each(count);
        } else {
            matrix.indices().iter().for_each(count);
        }
        let mut total = 0;
        let mut spans = memory::collect(cursors.iter_mut().map(|cursor| {
            let start = total;
            total += cursor[0];
            *cursor = [total.wrapping_sub(1), start];
            Span { start, end: start }
        }));
        let mut items = memory::filled(total as usize, Item::default());
        let mut position = memory::with_capacity(matrix.nonzeros());
        for column in 0..matrix.cols() {
            if is_dense(column) {
                position.resize(matrix.starts()[column + 1], 0);
                continue;
            }
            let (side, step) = if can_enter(column) { (1, 1) } else { (0, -1) };
            position.extend(matrix.entries(column).enumerate().map(|(k, (row, value))| {
                let at = cursors[row][side];
                cursors[row][side] = at.wrapping_add_signed(step);
                items[at as usize] = Item { column: column as u32, rank: k as u32, value };
                at
            }));
        }
        spans.iter_mut().zip(cursors).for_each(|(span, cursor)| span.end = cursor[1]);
        Self { spans, items, position, sums: memory::zeros(matrix.cols()), dense }
    }

    /// Follows the matrix from `old` to `new`, which has further rows, and a column for each after the others.
    pub fn append_rows(&mut self, old: &Matrix, new: &Matrix, can_enter: impl Fn(usize) -> bool) {
        if self.dense.is_some() {
            *self = Self::new(new, can_enter);
            return;
        }
        if u32::try_from(new.nonzeros()).is_err() {
            memory::fail();
        }
        let old_start = |column: usize| old.starts()[column.min(old.cols())];
        let (mut position, mut copied) = (memory::with_capacity(new.nonzeros()), 0);
        let mut added = Vec::new();
        for column in 0..new.cols() {
            let known = old_start(column + 1) - old_start(column);
            if new.starts()[column + 1] - new.starts()[column] > known {
                position.extend_from_slice(&self.position[copied..old_start(column + 1)]);
                copied = old_start(column + 1);
                for (rank, (row, value)) in (0..).zip(new.entries(column)).skip(known) {
                    added.append_one((row, !can_enter(column), Item { column: column as u32, rank, value }));
                    position.push(0);
                }
            }
        }
        added.sort_unstable_by_key(|&(row, is_idle, item)| (row, is_idle, item.column));
        for row in added.chunk_by(|a, b| a.0 == b.0) {
            let start = self.items.len() as u32;
            self.spans.append_one(Span { start, end: start + row.partition_point(|entry| !entry.1) as u32 });
            for &(_, _, item) in row {
                position[new.starts()[item.column as usize] + item.rank as usize] = self.items.len() as u32;
                self.items.append_one(item);
            }
        }
        self.position = position;
        self.sums.append_all(std::iter::repeat_n(0.0, new.cols() - old.cols()));
    }

    /// Moves a column to the other side.
    pub fn switch(&mut self, matrix: &Matrix, column: usize, can_enter: bool) {
        if let Some((_, flags)) = self.dense.as_mut().filter(|_| matrix.is_long(column)) {
            flags[column] = can_enter;
            return;
        }
        for origin in matrix.starts()[column]..matrix.starts()[column + 1] {
            let span = &mut self.spans[matrix.indices()[origin] as usize];
            let (from, to) = (self.position[origin], span.end - u32::from(!can_enter));
            span.end = to + u32::from(can_enter);
            let other = self.items[to as usize];
            self.position[matrix.starts()[other.column as usize] + other.rank as usize] = from;
            self.position[origin] = to;
            self.items.swap(from as usize, to as usize);
        }
    }

    /// Lists the nonzeros of the product. Returns the work.
    pub fn price(&mut self, inverse_row: &[Entry], result: &mut Packed) -> usize {
        let (sums, items, spans) = (self.sums.as_mut_slice(), self.items.as_slice(), self.spans.as_slice());
        let line = |entry: &Entry| &items[spans[entry.index()].start as usize..spans[entry.index()].end as usize];
        let mut terms = 0;
        for entry in inverse_row {
            terms += line(entry).len() + 2;
            line(entry).iter().for_each(|item| sums[item.column as usize] += entry.value * item.value);
        }
        let (columns, is_dense) = (sums.len(), 2 * terms > sums.len());
        let width = self.dense.as_ref().map_or(0, |(rows, _)| rows.width());
        result.fill(terms.min(columns) + width, |room| {
            let mut kept = 0;
            if let Some((rows, can_enter)) = &mut self.dense {
                for (column, value) in rows.price(inverse_row) {
                    room[kept] = Entry::new(column, value);
                    kept += usize::from(can_enter[column] & (value.abs() > DROP));
                }
            }
            let mut gather = |column: usize, sum: &mut f64| {
                let value = std::mem::take(sum);
                room[kept] = Entry::new(column, value);
                kept += usize::from(value.abs() > DROP);
            };
            if is_dense {
                sums.iter_mut().enumerate().for_each(|(column, sum)| gather(column, sum));
            } else {
                for entry in inverse_row {
                    line(entry).iter().for_each(|item| gather(item.column as usize, &mut sums[item.column as usize]));
                }
            }
            kept
        });
        let dense_work = width + width * inverse_row.len() / DENSE_PER_WORK;
        terms + dense_work + 6 * inverse_row.len() + if is_dense { columns } else { 2 * terms }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::Random;

    #[test]
    fn dense_rows_price_exactly_the_columns_that_can_enter() {
        let random = &mut Random(0);
        let entries: Vec<_> = (0..90 * 150).map(|k| (k % 90, k / 90, random.whole(-9, 9))).collect();
        let matrix = Matrix::from_triplets(90, 150, entries.into_iter());
        let matrix = matrix.with_logicals(matrix.values().to_vec());
        let mut by_rows = RowMatrix::new(&matrix, |j| j % 3 != 0);
        assert!(by_rows.dense.is_some());
        let switched = [0, 1, 150, 151];
        switched.into_iter().for_each(|j| by_rows.switch(&matrix, j, j % 3 == 0));
        for count in [0, 1, 6, 90] {
            let y: Vec<_> = (0..90).map(|i| if i < count { random.whole(1, 5) } else { 0.0 }).collect();
            let mut result = Packed::default();
            by_rows.price(&(0..count).map(|i| Entry::new(i, y[i])).collect::<Vec<_>>(), &mut result);
            let mut found: Vec<_> = result.pairs().collect();
            found.sort_by_key(|pair| pair.0);
            let entering = (0..matrix.cols()).filter(|j| (j % 3 != 0) != switched.contains(j));
            let expected = entering.map(|j| (j, matrix.column_dot(j, &y))).filter(|pair| pair.1 != 0.0);
            assert_eq!(found, expected.collect::<Vec<_>>());
        }
    }
}
