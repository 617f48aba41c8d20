//! Fills the matrix to be factorised below its diagonal, from lists that are made once.
//!
//! Each value is a sum of terms `weight[j] * a[i][j] * a[k][j]`. For a short column the products are stored, so that
//! the loop over them has no branch. For a long one that would take too much memory, and they are formed each time.

use super::super::form::Form;
use crate::base::memory::{self, Grow};
use crate::base::parallel;
use crate::linalg::factor::Triangle;
use crate::linalg::{NONE, invert};
use std::ops::Range;

/// The longest column whose products are stored: as a rule, and in a matrix so small that they stay in the cache.
const SHORT: [usize; 2] = [12, 24];
const CACHED_ENTRIES: usize = 30_000;
/// The products in one task.
const TASK_PRODUCTS: usize = 10_000;

/// Adds `weights[weight] * product` to the entry `entry` of a task's values.
struct Term {
    entry: u32,
    weight: u32,
    product: f64,
}

/// The entries from `first` to the end of a long column, the first of which is in the row being formed.
struct Tail {
    first: usize,
    len: u32,
    weight: u32,
}

struct Task {
    values: Range<usize>,
    terms: Range<usize>,
    /// Into `long_columns`.
    long: Range<usize>,
}

pub struct Assembly {
    terms: Vec<Term>,
    /// The columns of the triangle that have tails, with the range of those.
    long_columns: Vec<(usize, Range<usize>)>,
    tails: Vec<Tail>,
    /// The entries of the eliminated columns of `A`, with permuted rows, each column sorted.
    rows: Vec<u32>,
    entries: Vec<f64>,
    tasks: Vec<Task>,
    /// For each thread, a dense column that is zero between uses.
    sums: Vec<Vec<f64>>,
}

impl Assembly {
    /// After the weights of the columns must come a one.
    pub fn new(form: &Form, kept: &[u32], order: &[u32], triangle: &Triangle) -> Self {
        let (matrix, rank) = (&form.matrix, invert(order));
        let (m, unit) = (matrix.rows(), matrix.cols() as u32);
        let mut column_of_kept = memory::filled(matrix.cols(), NONE);
        kept.iter().zip(&rank[m..]).for_each(|(&j, &column)| column_of_kept[j as usize] = column);
        let (rows, entries) = permuted_columns(form, order);
        let lengths = matrix.starts().windows(2).map(|pair| pair[1] - pair[0]);
        let short = SHORT[usize::from(matrix.nonzeros() <= CACHED_ENTRIES)];
        let stored = lengths.zip(&column_of_kept).map(|(len, &kept)| match kept {
            NONE if len <= short => len * len.saturating_sub(1) / 2,
            NONE => 0,
            _ => len,
        });
        let (mut terms, mut tails) = (memory::with_capacity(stored.sum()), Vec::new());
        let (mut long_columns, mut tasks) = (Vec::new(), Vec::new());

        let mut next = memory::copy(matrix.starts());
        let mut entry_of = memory::filled(order.len(), 0);
        let (mut task, mut formed) = (Task { values: 0..0, terms: 0..0, long: 0..0 }, 0);
        for (column, &vertex) in order.iter().enumerate() {
            triangle.column(column).for_each(|p| entry_of[triangle.rows[p] as usize] = (p - task.values.start) as u32);
            let mut add =
                |row: u32, weight, product| terms.push(Term { entry: entry_of[row as usize], weight, product });
            let (first_tail, is_below) = (tails.len(), |row: u32| row as usize > column);
            if let Some(k) = (vertex as usize).checked_sub(m) {
                matrix
                    .entries(kept[k] as usize)
                    .filter(|&(i, _)| is_below(rank[i]))
                    .for_each(|(i, a)| add(rank[i], unit, a));
            } else {
                for (j, a) in form.transpose().entries(vertex as usize) {
                    let (first, end) = (next[j], matrix.starts()[j + 1]);
                    next[j] += 1;
                    if column_of_kept[j] != NONE {
                        if is_below(column_of_kept[j]) {
                            add(column_of_kept[j], unit, a);
                        }
                    } else if end - matrix.starts()[j] <= short {
                        (first + 1..end).for_each(|p| add(rows[p], j as u32, a * entries[p]));
                    } else if first + 1 < end {
                        tails.append_one(Tail { first, len: (end - first) as u32, weight: j as u32 });
                        formed += end - first;
                    }
                }
            }
            if tails.len() > first_tail {
                long_columns.append_one((column, first_tail..tails.len()));
            }
            (task.values.end, task.terms.end, task.long.end) =
                (triangle.starts[column + 1], terms.len(), long_columns.len());
            if formed + task.terms.len() >= TASK_PRODUCTS || column + 1 == order.len() {
                let after = |range: &Range<usize>| range.end..range.end;
                let following =
                    Task { values: after(&task.values), terms: after(&task.terms), long: after(&task.long) };
                tasks.append_one(std::mem::replace(&mut task, following));
                formed = 0;
            }
        }
        let (rows, entries) = if tails.is_empty() { Default::default() } else { (rows, entries) };
        Self { terms, long_columns, tails, rows, entries, tasks, sums: Vec::new() }
    }

    pub fn fill(&mut self, weights: &[f64], triangle: &Triangle, values: &mut [f64]) {
        let Self { terms, long_columns, tails, rows, entries, tasks, sums } = self;
        let dense = if tails.is_empty() { 0 } else { triangle.starts.len() };
        sums.resize_with(parallel::threads().min(tasks.len()).max(1), || memory::zeros(dense));
        let pieces = parallel::pieces(values, tasks.iter().map(|task| task.values.len()));
        parallel::for_each_with(sums, tasks.iter().zip(pieces), |sums, (task, values)| {
            values.fill(0.0);
            for term in &terms[task.terms.clone()] {
                values[term.entry as usize] += weights[term.weight as usize] * term.product;
            }
            let sums = sums.as_mut_slice();
            for (column, range) in &long_columns[task.long.clone()] {
                for tail in &tails[range.clone()] {
                    let range = tail.first + 1..tail.first + tail.len as usize;
                    let factor = weights[tail.weight as usize] * entries[tail.first];
                    for (&row, entry) in rows[range.clone()].iter().zip(&entries[range]) {
                        sums[row as usize] += factor * entry;
                    }
                }
                let range = triangle.column(*column);
                for (value, &row) in values[range.start - task.values.start..].iter_mut().zip(&triangle.rows[range]) {
                    *value += std::mem::take(&mut sums[row as usize]);
                }
            }
        });
    }
}

/// The indices and values of `A`, with each row replaced by its place in `order` and each column sorted again.
fn permuted_columns(form: &Form, order: &[u32]) -> (Vec<u32>, Vec<f64>) {
    let mut next = memory::copy(form.matrix.starts());
    let (mut rows, mut entries) = (memory::filled(form.matrix.nonzeros(), 0), memory::zeros(form.matrix.nonzeros()));
    for (&vertex, place) in order.iter().zip(0..).filter(|(vertex, _)| (**vertex as usize) < form.matrix.rows()) {
        for (j, a) in form.transpose().entries(vertex as usize) {
            (rows[next[j]], entries[next[j]]) = (place, a);
            next[j] += 1;
        }
    }
    (rows, entries)
}
