//! The matrix by rows, for *PRICE*: the product of a row of `B^-1` with the columns that can enter the basis.
//!
//! Each row has the entries of those columns first, so that basic and fixed columns cost nothing [Bixby02]. Each entry
//! knows its place in the other copy of the matrix, so a column changes sides in the time of its own length.

use super::lu::DROP;
use super::packed::{Entry, Packed};
use crate::base::memory::{self, Grow};
use crate::model::Matrix;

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
}

impl RowMatrix {
    pub fn new(matrix: &Matrix, can_enter: impl Fn(usize) -> bool) -> Self {
        if u32::try_from(matrix.nonzeros()).is_err() {
            memory::fail();
        }
        // Each row fills from both of its ends.
        let mut cursors = memory::filled(matrix.rows(), [0u32; 2]);
        matrix.indices().iter().for_each(|&row| cursors[row as usize][0] += 1);
        let mut total = 0;
        let mut spans = memory::collect(cursors.iter_mut().map(|cursor| {
            let start = total;
            total += cursor[0];
            *cursor = [total.wrapping_sub(1), start];
            Span { start, end: start }
        }));
        let mut items = memory::filled(matrix.nonzeros(), Item::default());
        let mut position = memory::with_capacity(matrix.nonzeros());
        for column in 0..matrix.cols() {
            let (side, step) = if can_enter(column) { (1, 1) } else { (0, -1) };
            position.extend(matrix.entries(column).enumerate().map(|(k, (row, value))| {
                let at = cursors[row][side];
                cursors[row][side] = at.wrapping_add_signed(step);
                items[at as usize] = Item { column: column as u32, rank: k as u32, value };
                at
            }));
        }
        spans.iter_mut().zip(cursors).for_each(|(span, cursor)| span.end = cursor[1]);
        Self { spans, items, position, sums: memory::zeros(matrix.cols()) }
    }

    /// Follows the matrix from `old` to `new`, which has further rows, and a column for each after the others.
    pub fn append_rows(&mut self, old: &Matrix, new: &Matrix, can_enter: impl Fn(usize) -> bool) {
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
        result.fill(terms.min(columns), |room| {
            let mut kept = 0;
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
        terms + 6 * inverse_row.len() + if is_dense { columns } else { 2 * terms }
    }
}
