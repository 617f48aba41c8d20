//! Elimination of the nucleus by Markowitz's rule with a threshold.
//!
//! A pivot in a row of `r` entries and a column of `c` makes at most `(r - 1)(c - 1)` new ones. The shortest lines are
//! searched for the least such product. Values are kept by columns. The rows hold only column numbers, and are cleaned
//! lazily: they may name a column that is gone, or whose entry has cancelled.

use super::buckets::Buckets;
use super::elimination::{PivotRule, Record};
use super::lines::{Lines, refill};
use super::long_columns::LongColumns;
use crate::base::memory::{self, Grow};
use crate::methods::simplex::packed::{Entry, largest};

/// The search ends after this many lines with an acceptable pivot (Zlatev).
const SEARCHED_LINES: usize = 4;
/// A difference this small beside its operand is rounding error.
const CANCELLATION: f64 = 1e-14;
/// Dense elimination gains nothing while the pivot column is shorter than this.
const DENSE_LENGTH: usize = 12;
/// A column is long if it has this many times the entries of the pivot column.
const LONG: usize = 24;
/// What one entry of a sparse elimination costs, in entries of a solve.
const ENTRY_WORK: u64 = 4;

#[derive(Default)]
pub struct Nucleus {
    pub row_names: Vec<u32>,
    column_names: Vec<u32>,
    columns: Lines<Entry>,
    rows: Lines<u32>,
    row_count: Vec<u32>,
    /// For a long column it may be too high.
    column_largest: Vec<f64>,
    long_columns: LongColumns,
    column_buckets: Buckets,
    row_buckets: Buckets,
    nonzeros: usize,
    open_rows: usize,
    open_columns: usize,
    /// The pivot column over the pivot, as a list and by row.
    multipliers: Vec<Entry>,
    multiplier_of: Vec<f64>,
    /// The last column update that met each row.
    seen: Vec<u64>,
    stamp: u64,
}

#[derive(Clone, Copy)]
struct Candidate {
    row: usize,
    column: usize,
    fill: usize,
    /// Relative to the column's largest entry.
    size: f64,
}

impl Candidate {
    #[inline]
    fn offer(self, best: &mut Option<Self>) {
        if best.is_none_or(|best| self.fill < best.fill || (self.fill == best.fill && self.size > best.size)) {
            *best = Some(self);
        }
    }
}

impl Nucleus {
    /// Starts with the given `(name, number of entries)` of the rows, and room for `columns` columns.
    pub fn reset(&mut self, rows: impl Iterator<Item = (usize, usize)>, columns: usize) {
        self.row_names.clear();
        self.row_count.clear();
        for (name, count) in rows {
            self.row_names.append_one(name as u32);
            self.row_count.append_one(count as u32);
        }
        let rows = self.row_names.len();
        self.rows.reset(rows);
        self.row_buckets.reset(rows, columns);
        for (row, &count) in self.row_count.iter().enumerate() {
            self.rows.expect(row, 2 * count as usize);
            self.row_buckets.place(row, count as usize);
        }
        self.rows.lay_out();
        self.columns.reset(columns);
        self.column_buckets.reset(columns, rows);
        self.column_names.clear();
        self.column_largest.clear();
        self.long_columns.reset(columns);
        refill(&mut self.multiplier_of, rows, 0.0);
        refill(&mut self.seen, rows, 0);
        (self.nonzeros, self.open_rows, self.open_columns) = (0, rows, columns);
    }

    pub fn add_column(&mut self, name: usize, entries: &[Entry]) {
        let column = self.column_names.len();
        self.column_names.append_one(name as u32);
        self.column_largest.append_one(largest(entries));
        self.columns.set(column, entries);
        entries.iter().for_each(|entry| self.rows.push(entry.index(), column as u32));
        self.nonzeros += entries.len();
    }

    /// As [`Elimination::run_while_sparse`](super::elimination::Elimination::run_while_sparse).
    pub fn eliminate(
        &mut self,
        rule: PivotRule,
        dense_share: usize,
        must_stop: impl Fn() -> bool,
        record: &mut Record,
    ) -> Option<&'static [f64]> {
        for (stage, &floor) in rule.floors.iter().enumerate() {
            for column in (0..self.column_names.len()).rev() {
                self.column_buckets.place(column, self.columns.line(column).len());
            }
            while let Some(Candidate { row, column, .. }) = self.search(rule.threshold, floor) {
                let is_dense = self.nonzeros * dense_share >= self.open_rows * self.open_columns;
                if self.columns.line(column).len() >= DENSE_LENGTH && (is_dense || must_stop()) {
                    return Some(&rule.floors[stage..]);
                }
                self.pivot(row, column, record);
            }
        }
        None
    }

    /// Lines with no acceptable entry leave their lists until they change.
    fn search(&mut self, threshold: f64, floor: f64) -> Option<Candidate> {
        let (mut best, mut searched, mut count) = (None, 0, 0);
        let enough = |best: Option<Candidate>, searched: usize, least_fill: usize| {
            best.is_some_and(|best| searched >= SEARCHED_LINES || best.fill <= least_fill)
        };
        while !self.column_buckets.is_empty() && !enough(best, searched, count * count) {
            count += 1;
            let mut next = self.column_buckets.first(count);
            while let Some(column) = next {
                next = self.column_buckets.after(column);
                if self.long_columns.places(column).is_some() {
                    self.column_largest[column] = largest(self.columns.line(column));
                }
                if self.column_largest[column] < floor {
                    self.column_buckets.remove(column);
                    continue;
                }
                for entry in self.columns.line(column) {
                    self.consider(*entry, column, threshold, floor, &mut best);
                }
                searched += 1;
                if enough(best, searched, (count - 1) * (count - 1)) {
                    return best;
                }
            }
            next = if count <= self.column_names.len() { self.row_buckets.first(count) } else { None };
            while let Some(row) = next {
                next = self.row_buckets.after(row);
                if self.search_row(row, threshold, floor, &mut best) {
                    searched += 1;
                } else {
                    self.row_buckets.remove(row);
                }
                if enough(best, searched, count * (count - 1)) {
                    return best;
                }
            }
        }
        best
    }

    /// Whether the row has an acceptable entry.
    fn search_row(&mut self, row: usize, threshold: f64, floor: f64, best: &mut Option<Candidate>) -> bool {
        self.rows.retain(row, |column| !self.columns.line(*column as usize).is_empty());
        let mut found = false;
        for &column in self.rows.line(row) {
            let entries = self.columns.line(column as usize);
            if best.is_some_and(|best| (self.row_count[row] as usize - 1) * (entries.len() - 1) > best.fill) {
                found = true;
                continue;
            }
            let place = match self.long_columns.places(column as usize) {
                None => entries.iter().position(|entry| entry.index() == row),
                Some(places) => places.get(row),
            };
            found |= place.is_some_and(|place| self.consider(entries[place], column as usize, threshold, floor, best));
        }
        found
    }

    #[inline]
    fn consider(&self, entry: Entry, column: usize, threshold: f64, floor: f64, best: &mut Option<Candidate>) -> bool {
        let (row, size, most) = (entry.index(), entry.value.abs(), self.column_largest[column]);
        let acceptable = size >= threshold * most && size >= floor;
        if acceptable {
            let fill = (self.row_count[row] as usize - 1) * (self.columns.line(column).len() - 1);
            Candidate { row, column, fill, size: size / most }.offer(best);
        }
        acceptable
    }

    fn pivot(&mut self, row: usize, column: usize, record: &mut Record) {
        let (row_name, column_name) = (self.row_names[row] as usize, self.column_names[column] as usize);
        let pivot = self.take_entry(row, column).expect("the search found this entry");
        record.add_pivot(row_name, column_name, pivot);
        self.multipliers.clear();
        self.multipliers.append_all(self.columns.line(column).iter().map(|e| Entry::new(e.index(), e.value / pivot)));
        self.columns.retain(column, |_| false);
        self.long_columns.forget(column);
        self.column_buckets.remove(column);
        self.row_buckets.remove(row);
        self.nonzeros -= self.multipliers.len();
        for (i, multiplier) in self.multipliers.iter().map(Entry::pair) {
            record.add_lower(self.row_names[i] as usize, column_name, multiplier);
            self.multiplier_of[i] = multiplier;
            self.row_count[i] -= 1;
        }
        for position in 0..self.rows.line(row).len() {
            let other = self.rows.line(row)[position] as usize;
            if let Some(value) = self.take_entry(row, other) {
                record.add_upper(row_name, self.column_names[other] as usize, value);
                let visited = self.update_column(other, value);
                record.work += ENTRY_WORK * (visited + self.multipliers.len() + 8) as u64;
            }
        }
        for i in self.multipliers.iter().map(Entry::index) {
            self.multiplier_of[i] = 0.0;
            self.row_buckets.place(i, self.row_count[i] as usize);
            self.open_rows -= usize::from(self.row_count[i] == 0);
        }
        self.row_count[row] = 0;
        self.open_rows -= 1;
        self.open_columns -= 1;
    }

    #[inline]
    fn take_entry(&mut self, row: usize, column: usize) -> Option<f64> {
        let entries = self.columns.line(column);
        let position = match self.long_columns.places(column) {
            None => entries.iter().position(|entry| entry.index() == row)?,
            Some(places) => {
                let place = places.remove(row)?;
                if let Some(last) = entries[place + 1..].last() {
                    places.set(last.index(), place);
                }
                place
            }
        };
        self.nonzeros -= 1;
        Some(self.columns.swap_remove(column, position).value)
    }

    /// Subtracts `factor` times the multipliers from a column. Returns how many of its entries that visited.
    fn update_column(&mut self, column: usize, factor: f64) -> usize {
        let is_long = self.columns.line(column).len() > LONG * (1 + self.multipliers.len());
        let is_in_place = is_long && self.update_in_place(column, factor);
        if !is_in_place {
            self.long_columns.forget(column);
            self.update_whole_column(column, factor);
            if is_long {
                self.long_columns.note_pass(column, self.columns.line(column));
            }
        }
        let count = self.columns.line(column).len();
        self.column_buckets.place(column, count);
        self.open_columns -= usize::from(count == 0);
        if is_in_place { 4 * (1 + self.multipliers.len()) } else { count }
    }

    /// Returns whether it could: the column needs a table of its places.
    fn update_in_place(&mut self, column: usize, factor: f64) -> bool {
        for k in 0..self.multipliers.len() {
            let Some(places) = self.long_columns.places(column) else { return false };
            let (row, multiplier) = self.multipliers[k].pair();
            let place = places.get(row).unwrap_or_else(|| {
                places.set(row, self.columns.len(column));
                self.columns.push(column, Entry::new(row, 0.0));
                self.rows.push(row, column as u32);
                self.row_count[row] += 1;
                self.nonzeros += 1;
                self.columns.len(column) - 1
            });
            let entry = self.columns.item_mut(column, place as u32);
            let old = entry.value;
            entry.value -= factor * multiplier;
            self.column_largest[column] = self.column_largest[column].max(entry.value.abs());
            if entry.value.abs() <= CANCELLATION * old.abs() {
                self.take_entry(row, column);
                self.row_count[row] -= 1;
            }
        }
        self.long_columns.places(column).is_some()
    }

    fn update_whole_column(&mut self, column: usize, factor: f64) {
        self.stamp += 1;
        self.nonzeros -= self.columns.line(column).len();
        let (multiplier_of, seen, stamp) = (self.multiplier_of.as_slice(), self.seen.as_mut_slice(), self.stamp);
        let mut most = 0.0;
        let mut note = |value: f64| most = if value.abs() > most { value.abs() } else { most };
        self.columns.retain(column, |entry| {
            let (row, old) = entry.pair();
            entry.value -= factor * multiplier_of[row];
            seen[row] = stamp;
            if entry.value.abs() <= CANCELLATION * old.abs() && multiplier_of[row] != 0.0 {
                self.row_count[row] -= 1;
                return false;
            }
            note(entry.value);
            true
        });
        for (row, multiplier) in self.multipliers.iter().map(Entry::pair).filter(|&(row, _)| seen[row] != stamp) {
            note(factor * multiplier);
            self.columns.push(column, Entry::new(row, -factor * multiplier));
            self.rows.push(row, column as u32);
            self.row_count[row] += 1;
        }
        self.column_largest[column] = most;
        self.nonzeros += self.columns.line(column).len();
    }

    /// What is left, with the shortest columns first: the names of its rows and columns, and its entries by place.
    pub fn remainder(&self) -> (Vec<u32>, Vec<u32>, impl Iterator<Item = (usize, usize, f64)>) {
        let mut columns = memory::collect((0..self.column_names.len()).filter(|&k| !self.columns.line(k).is_empty()));
        columns.sort_unstable_by_key(|&column| (self.columns.line(column).len(), column));
        let (mut row_names, mut position) = (Vec::new(), memory::filled(self.row_names.len(), 0));
        for row in (0..self.row_names.len()).filter(|&row| self.row_count[row] > 0) {
            position[row] = row_names.len();
            row_names.append_one(self.row_names[row]);
        }
        let column_names = memory::collect(columns.iter().map(|&column| self.column_names[column]));
        let lines = columns.into_iter().map(|column| self.columns.line(column)).enumerate();
        let entries = lines.flat_map(|(k, line)| line.iter().map(move |entry| (k, entry)));
        (row_names, column_names, entries.map(move |(k, entry)| (position[entry.index()], k, entry.value)))
    }
}
