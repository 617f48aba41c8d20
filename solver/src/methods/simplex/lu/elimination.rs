//! Gaussian elimination on any set of columns: singletons first, then the nucleus that they leave.
//!
//! The columns may be more or fewer than the rows, and dependent. Those that get no pivot are left out.

use super::dense::DenseBlock;
use super::factor::Term;
use super::lines::{Lines, refill};
use super::markowitz::Nucleus;
use crate::base::memory::Grow;
use crate::methods::simplex::packed::Entry;
use crate::model::Matrix;

pub const NONE: u32 = u32::MAX;
/// Dense elimination is faster once one entry in this many is nonzero.
const DENSE_SHARE: usize = 4;

/// Which entries may be pivots.
#[derive(Clone, Copy)]
pub struct PivotRule {
    /// The least size relative to the rest of the column.
    pub threshold: f64,
    /// Least absolute sizes, falling. Each holds until no pivot meets it, which reveals the rank as complete pivoting
    /// does, since the columns are scaled.
    pub floors: &'static [f64],
    /// Whether singletons must obey too. They cause no growth, so this matters only where there is a choice of columns.
    pub binds_singletons: bool,
}

#[derive(Clone, Copy)]
pub struct Pivot {
    pub row: u32,
    /// The position among the columns that were offered.
    pub column: u32,
    pub value: f64,
}

/// The factors, numbered by the matrix's rows and the offered columns.
#[derive(Default)]
pub struct Record {
    pub pivots: Vec<Pivot>,
    pub lower: Vec<Term>,
    pub upper: Vec<Term>,
    /// The position in `pivots` of each row and column, or `NONE`.
    pub row_slot: Vec<u32>,
    pub column_slot: Vec<u32>,
    pub work: u64,
}

impl Record {
    #[inline]
    pub fn add_pivot(&mut self, row: usize, column: usize, value: f64) {
        let slot = self.pivots.len() as u32;
        (self.row_slot[row], self.column_slot[column]) = (slot, slot);
        self.pivots.append_one(Pivot { row: row as u32, column: column as u32, value });
    }

    #[inline]
    pub fn add_lower(&mut self, row: usize, column: usize, value: f64) {
        self.lower.append_one(Term { source: row as u32, target: column as u32, value });
    }

    #[inline]
    pub fn add_upper(&mut self, row: usize, column: usize, value: f64) {
        self.upper.append_one(Term { target: row as u32, source: column as u32, value });
    }

    /// Covers a row that got no pivot.
    pub fn add_logical(&mut self, row: usize) {
        self.row_slot[row] = self.pivots.len() as u32;
        self.pivots.append_one(Pivot { row: row as u32, column: NONE, value: -1.0 });
    }

    /// Renumbers the factors, divides `U` by its diagonal, and leaves out the columns that got no pivot.
    pub fn number_by_slots(&mut self, inverse_pivots: &[f64]) {
        let (row_slot, column_slot) = (self.row_slot.as_slice(), self.column_slot.as_slice());
        for term in &mut self.lower {
            (term.source, term.target) = (row_slot[term.source as usize], column_slot[term.target as usize]);
        }
        self.upper.retain_mut(|term| {
            (term.source, term.target) = (column_slot[term.source as usize], row_slot[term.target as usize]);
            inverse_pivots.get(term.source as usize).map(|inverse| term.value *= inverse).is_some()
        });
    }

    #[inline]
    fn row_is_open(&self, row: usize) -> bool {
        self.row_slot[row] == NONE
    }

    #[inline]
    fn column_is_open(&self, column: usize) -> bool {
        self.column_slot[column] == NONE
    }
}

#[derive(Default)]
pub struct Elimination {
    pub record: Record,
    /// The offered columns in each row.
    pattern: Lines<u32>,
    /// Entries in lines that have no pivot yet.
    row_count: Vec<u32>,
    column_count: Vec<u32>,
    queue: Vec<u32>,
    entries: Vec<Entry>,
    pub nucleus: Nucleus,
}

impl Elimination {
    /// Factorises the columns `offered` of `matrix`. Among singletons, the earlier are preferred.
    pub fn run(&mut self, matrix: &Matrix, offered: &[u32], rule: PivotRule) {
        if let Some(floors) = self.run_while_sparse(matrix, offered, rule, DENSE_SHARE, || false) {
            DenseBlock::of(&self.nucleus).eliminate(floors, &mut self.record);
        }
    }

    /// The same, until it `must_stop` or one entry in `dense_share` of the nucleus is nonzero. If it stops there,
    /// it returns the floors that are left.
    pub fn run_while_sparse(
        &mut self,
        matrix: &Matrix,
        offered: &[u32],
        rule: PivotRule,
        dense_share: usize,
        must_stop: impl Fn() -> bool,
    ) -> Option<&'static [f64]> {
        let record = &mut self.record;
        record.pivots.clear();
        record.lower.clear();
        record.upper.clear();
        record.work = 0;
        refill(&mut record.row_slot, matrix.rows(), NONE);
        refill(&mut record.column_slot, offered.len(), NONE);
        let floor = if rule.binds_singletons { rule.floors[0] } else { 0.0 };
        self.take_unit_columns(matrix, offered, floor);
        self.index_rows(matrix, offered);
        self.take_column_singletons(matrix, offered, floor);
        self.take_row_singletons(matrix, offered, floor);
        self.load_nucleus(matrix, offered);
        self.nucleus.eliminate(rule, dense_share, must_stop, &mut self.record)
    }

    /// Takes the columns with one entry, which are commonly half of a basis, before anything is indexed.
    fn take_unit_columns(&mut self, matrix: &Matrix, offered: &[u32], floor: f64) {
        for (column, &variable) in offered.iter().enumerate() {
            if let (&[row], &[value]) = matrix.column(variable as usize)
                && self.record.row_is_open(row as usize)
                && value.abs() > floor
            {
                self.record.add_pivot(row as usize, column, value);
            }
        }
    }

    fn index_rows(&mut self, matrix: &Matrix, offered: &[u32]) {
        let record = &self.record;
        refill(&mut self.row_count, matrix.rows(), 0);
        refill(&mut self.column_count, offered.len(), 0);
        let open_columns = || (0..offered.len()).filter(|&column| record.column_is_open(column));
        let open_rows = |column: usize| {
            let rows = matrix.column(offered[column] as usize).0.iter();
            rows.map(|&row| row as usize).filter(|&row| record.row_is_open(row))
        };
        open_columns().flat_map(open_rows).for_each(|row| self.row_count[row] += 1);
        self.pattern.reset(matrix.rows());
        self.row_count.iter().enumerate().for_each(|(row, &count)| self.pattern.expect(row, count as usize));
        self.pattern.lay_out();
        for column in open_columns() {
            for row in open_rows(column) {
                self.pattern.push(row, column as u32);
                self.column_count[column] += 1;
            }
        }
    }

    fn queue_singletons(queue: &mut Vec<u32>, counts: &[u32]) {
        queue.clear();
        queue.append_all((0..counts.len() as u32).filter(|&line| counts[line as usize] == 1));
    }

    fn take_column_singletons(&mut self, matrix: &Matrix, offered: &[u32], floor: f64) {
        Self::queue_singletons(&mut self.queue, &self.column_count);
        let mut next = 0;
        while let Some(&column) = self.queue.get(next) {
            next += 1;
            let (column, record) = (column as usize, &mut self.record);
            let entries = matrix.entries(offered[column] as usize);
            let open = entries.clone().find(|&(row, value)| record.row_is_open(row) && value.abs() > floor);
            let Some((row, pivot)) = open else { continue };
            record.add_pivot(row, column, pivot);
            entries.filter(|&(i, _)| i != row).for_each(|(i, value)| record.add_upper(i, column, value));
            self.row_count[row] = 0;
            for &other in self.pattern.line(row) {
                self.column_count[other as usize] -= 1;
                if self.column_count[other as usize] == 1 {
                    self.queue.append_one(other);
                }
            }
        }
    }

    fn take_row_singletons(&mut self, matrix: &Matrix, offered: &[u32], floor: f64) {
        Self::queue_singletons(&mut self.queue, &self.row_count);
        while let Some(row) = self.queue.pop() {
            let (row, record) = (row as usize, &mut self.record);
            let open = self.pattern.line(row).iter().find(|&&column| record.column_is_open(column as usize));
            let Some(column) = open.map(|&column| column as usize) else { continue };
            let entries = matrix.entries(offered[column] as usize);
            let Some((_, pivot)) = entries.clone().find(|&(i, value)| i == row && value.abs() > floor) else {
                continue;
            };
            record.add_pivot(row, column, pivot);
            for (i, value) in entries.filter(|&(i, _)| i != row) {
                if record.row_is_open(i) {
                    record.add_lower(i, column, value / pivot);
                    self.row_count[i] -= 1;
                    if self.row_count[i] == 1 {
                        self.queue.append_one(i as u32);
                    }
                } else {
                    record.add_upper(i, column, value);
                }
            }
        }
    }

    fn load_nucleus(&mut self, matrix: &Matrix, offered: &[u32]) {
        let record = &mut self.record;
        let rows = (0..matrix.rows()).filter(|&row| record.row_is_open(row) && self.row_count[row] > 0);
        let columns = (0..offered.len()).filter(|&k| record.column_is_open(k) && self.column_count[k] > 0);
        self.nucleus.reset(rows.map(|row| (row, self.row_count[row] as usize)), columns.count());
        // The counts have served: the array now gives each open row its number in the nucleus.
        for (local, &row) in self.nucleus.row_names.iter().enumerate() {
            self.row_count[row as usize] = local as u32;
        }
        for (column, &variable) in offered.iter().enumerate() {
            if !record.column_is_open(column) || self.column_count[column] == 0 {
                continue;
            }
            self.entries.clear();
            for (row, value) in matrix.entries(variable as usize) {
                if record.row_is_open(row) {
                    self.entries.append_one(Entry::new(self.row_count[row] as usize, value));
                } else {
                    record.add_upper(row, column, value);
                }
            }
            self.nucleus.add_column(column, &self.entries);
        }
    }
}
