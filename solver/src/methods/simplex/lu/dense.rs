//! The end of an elimination that has filled in: left-looking LU with partial pivoting on a dense block.

use super::elimination::Record;
use super::markowitz::Nucleus;
use crate::base::memory::{self, Grow};
use crate::linalg::simd::with_simd;

/// Columns that are brought up to date together, so that each finished column is read from memory once for all.
const PANEL: usize = 16;
/// Dense multiply-adds that cost as much as one entry of a sparse solve.
const FLOPS_PER_WORK: u64 = 6;
/// Entries of a factor this small are rounding error; the columns are scaled to a largest entry near 1.
const DROP: f64 = 1e-18;

/// A block by columns, with the names that its lines have in the record.
pub struct DenseBlock {
    pub values: Vec<f64>,
    pub row_names: Vec<u32>,
    pub column_names: Vec<u32>,
}

/// The pivots so far. Pivot `k` has been swapped into row `k`.
struct Statistics {
    /// The column of each pivot.
    pivots: Vec<usize>,
    /// How many pivots each column has been updated with.
    applied: Vec<usize>,
    flops: u64,
}

impl DenseBlock {
    pub fn of(nucleus: &Nucleus) -> Self {
        let (row_names, column_names, entries) = nucleus.remainder();
        let mut values = memory::zeros(row_names.len() * column_names.len());
        entries.for_each(|(row, column, value)| values[column * row_names.len() + row] = value);
        Self { values, row_names, column_names }
    }

    pub fn eliminate(mut self, floors: &[f64], record: &mut Record) {
        let (rows, columns) = (self.row_names.len(), self.column_names.len());
        let mut progress = Statistics { pivots: Vec::new(), applied: memory::filled(columns, 0), flops: 0 };
        let mut waiting = memory::collect(0..columns);
        for &floor in floors {
            for panel in std::mem::take(&mut waiting).chunks(PANEL) {
                if progress.pivots.len() == rows {
                    break;
                }
                self.catch_up(panel, &mut progress);
                for &column in panel {
                    self.catch_up(&[column], &mut progress);
                    if !self.try_pivot(column, floor, &mut progress) {
                        waiting.append_one(column);
                    }
                }
            }
        }
        record.work += progress.flops / FLOPS_PER_WORK;
        self.write(&progress.pivots, record);
    }

    /// Applies to `columns` the pivots that they have missed.
    fn catch_up(&mut self, columns: &[usize], progress: &mut Statistics) {
        let rows = self.row_names.len();
        let first = columns.iter().map(|&column| progress.applied[column]).min().unwrap_or(0);
        with_simd!(|_simd| {
            for (k, &source) in progress.pivots.iter().enumerate().skip(first) {
                for &target in columns.iter().filter(|&&target| progress.applied[target] <= k) {
                    let factor = self.values[target * rows + k];
                    if factor.abs() > DROP {
                        let below = |column: usize| column * rows + k + 1..(column + 1) * rows;
                        let pair = self.values.get_disjoint_mut([below(source), below(target)]);
                        let [source, target] = pair.expect("a pivot column is not updated again");
                        target.iter_mut().zip(source).for_each(|(t, s)| *t -= factor * *s);
                        progress.flops += (rows - k) as u64;
                    }
                }
            }
        });
        columns.iter().for_each(|&column| progress.applied[column] = progress.pivots.len());
    }

    fn try_pivot(&mut self, column: usize, floor: f64, progress: &mut Statistics) -> bool {
        let (rows, k) = (self.row_names.len(), progress.pivots.len());
        let size = |row: usize| self.values[column * rows + row].abs();
        let best = (k..rows).max_by(|&a, &b| size(a).total_cmp(&size(b)));
        let Some(row) = best.filter(|&row| size(row) >= floor) else { return false };
        self.row_names.swap(k, row);
        self.values.chunks_exact_mut(rows).for_each(|values| values.swap(k, row));
        let pivot = self.values[column * rows + k];
        self.values[column * rows + k + 1..(column + 1) * rows].iter_mut().for_each(|value| *value /= pivot);
        progress.pivots.append_one(column);
        true
    }

    fn write(&self, pivots: &[usize], record: &mut Record) {
        let rows = self.row_names.len();
        for (k, &column) in pivots.iter().enumerate() {
            let (name, values) = (self.column_names[column] as usize, &self.values[column * rows..][..rows]);
            record.add_pivot(self.row_names[k] as usize, name, values[k]);
            for (i, &value) in values.iter().enumerate().filter(|&(i, value)| i != k && value.abs() > DROP) {
                let add = if i < k { Record::add_upper } else { Record::add_lower };
                add(record, self.row_names[i] as usize, name, value);
            }
        }
    }
}
