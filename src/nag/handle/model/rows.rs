//! The linear constraints, in a form where each edit costs its own size.
//!
//! Entries are kept as a journal: a later entry overrides an earlier one in the same position, and a replaced row
//! disowns all its earlier entries. The journal is rewritten when edits have doubled it, and before a solve.

use super::Bounds;
use solver::internal::memory::{self, Grow};

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Entry {
    pub row: u32,
    pub column: u32,
    pub value: f64,
}

pub struct Row {
    pub bounds: Bounds,
    pub enabled: bool,
    /// This row's entries before this place in the journal are void.
    valid_from: usize,
}

#[derive(Default)]
pub struct Rows {
    pub rows: Vec<Row>,
    journal: Vec<Entry>,
    /// The entries written, and the rows replaced, by edits since the journal last had nothing void or overridden.
    edits: usize,
}

impl Rows {
    /// `entries` are those of the new rows, numbered from 0, with no position repeated.
    pub fn append(&mut self, bounds: impl ExactSizeIterator<Item = Bounds>, entries: impl Iterator<Item = Entry>) {
        memory::reserved(self.rows.try_reserve(bounds.len()));
        memory::reserved(self.journal.try_reserve(entries.size_hint().0));
        let first = self.rows.len() as u32;
        self.journal.append_all(entries.map(|entry| Entry { row: first + entry.row, ..entry }));
        self.rows.extend(bounds.map(|bounds| Row { bounds, enabled: true, valid_from: 0 }));
    }

    pub fn replace(&mut self, row: usize, bounds: Bounds, entries: impl ExactSizeIterator<Item = Entry>) {
        self.make_room(entries.len());
        self.rows[row] = Row { bounds, valid_from: self.journal.len(), ..self.rows[row] };
        self.journal.extend(entries.map(|entry| Entry { row: row as u32, ..entry }));
    }

    pub fn set_entry(&mut self, entry: Entry) {
        self.make_room(1);
        self.journal.push(entry);
    }

    fn make_room(&mut self, count: usize) {
        if self.edits > self.journal.len() / 2 + self.rows.len() {
            self.compact();
        }
        memory::reserved(self.journal.try_reserve(count));
        self.edits += count.max(1);
    }

    /// The entries that count, in no order.
    pub fn compact(&mut self) -> &[Entry] {
        if self.edits > 0 {
            self.journal = self.sorted_entries();
            self.rows.iter_mut().for_each(|row| row.valid_from = 0);
            self.edits = 0;
        }
        &self.journal
    }

    /// The entries that count, by rows and then by columns.
    pub fn sorted_entries(&self) -> Vec<Entry> {
        let valid =
            self.journal.iter().enumerate().filter(|(at, entry)| *at >= self.rows[entry.row as usize].valid_from);
        let mut order = memory::collect(valid.map(|(at, entry)| (entry.row, entry.column, std::cmp::Reverse(at))));
        order.sort_unstable();
        order.dedup_by_key(|&mut (row, column, _)| (row, column));
        memory::collect(order.iter().map(|(.., latest)| self.journal[latest.0]))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::Random;

    #[test]
    fn random_edits_agree_with_a_dense_matrix_and_keep_the_journal_short() {
        let (mut random, mut rows, mut dense) = (Random(5), Rows::default(), [[0.0; 6]; 4]);
        rows.append([Bounds::FREE; 4].into_iter(), std::iter::empty());
        for step in 1..3000 {
            let (row, column, value) = (random.below(4), random.below(6), f64::from(step));
            let entry = Entry { row: row as u32, column: column as u32, value };
            if random.below(8) == 0 {
                rows.replace(row, Bounds::FREE, [entry].into_iter());
                dense[row] = [0.0; 6];
            } else {
                rows.set_entry(entry);
            }
            dense[row][column] = value;
            let mut found = [[0.0; 6]; 4];
            rows.sorted_entries().iter().for_each(|e| found[e.row as usize][e.column as usize] += e.value);
            assert_eq!(found, dense);
            assert!(rows.journal.len() < 64);
        }
    }
}
