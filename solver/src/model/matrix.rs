//! The sparse matrix: compressed columns with rising row indices.

use crate::base::memory::{self, Grow};

#[derive(Debug, PartialEq)]
pub struct Matrix {
    rows: usize,
    starts: Vec<usize>,
    indices: Vec<u32>,
    values: Vec<f64>,
}

impl Matrix {
    /// Column `j` is `starts[j]..starts[j + 1]`. Its row indices must rise strictly.
    pub fn from_columns(rows: usize, starts: Vec<usize>, indices: Vec<u32>, values: Vec<f64>) -> Self {
        let matrix = Self { rows, starts, indices, values };
        debug_assert!(
            matrix.starts[matrix.cols()] == matrix.indices.len() && matrix.indices.len() == matrix.nonzeros()
        );
        debug_assert!((0..matrix.cols()).all(|j| matrix.column(j).0.is_sorted_by(|a, b| a < b)));
        debug_assert!(matrix.indices.iter().all(|&i| (i as usize) < rows));
        matrix
    }

    /// Assembles `(row, column, value)` entries given in any order. Repeated positions are summed, and zeros dropped.
    pub fn from_triplets(rows: usize, cols: usize, entries: impl Iterator<Item = (usize, usize, f64)> + Clone) -> Self {
        let (mut starts, mut indices, mut values) = bucket(cols, entries.map(|(i, j, v)| (j, i as u32, v)));
        let mut unsorted = Vec::new();
        let mut kept = 0;
        for j in 0..cols {
            let (begin, end) = (starts[j], starts[j + 1]);
            if !indices[begin..end].is_sorted() {
                unsorted.clear();
                memory::reserved(unsorted.try_reserve(end - begin));
                unsorted.extend((begin..end).map(|p| (indices[p], p, values[p])));
                unsorted.sort_unstable_by_key(|&(i, p, _)| (i, p));
                for (p, &(i, _, value)) in (begin..end).zip(&unsorted) {
                    (indices[p], values[p]) = (i, value);
                }
            }
            starts[j] = kept;
            let mut sum = 0.0;
            for p in begin..end {
                sum += values[p];
                if p + 1 == end || indices[p + 1] != indices[p] {
                    (indices[kept], values[kept]) = (indices[p], sum);
                    kept += usize::from(sum != 0.0);
                    sum = 0.0;
                }
            }
        }
        starts[cols] = kept;
        indices.truncate(kept);
        values.truncate(kept);
        Self::from_columns(rows, starts, indices, values)
    }

    #[inline]
    pub fn rows(&self) -> usize {
        self.rows
    }

    #[inline]
    pub fn cols(&self) -> usize {
        self.starts.len() - 1
    }

    #[inline]
    pub fn nonzeros(&self) -> usize {
        self.values().len()
    }

    #[inline]
    pub fn starts(&self) -> &[usize] {
        &self.starts
    }

    #[inline]
    pub fn indices(&self) -> &[u32] {
        &self.indices
    }

    #[inline]
    pub fn values(&self) -> &[f64] {
        &self.values
    }

    /// The row indices and values of a column.
    #[inline]
    pub fn column(&self, j: usize) -> (&[u32], &[f64]) {
        let range = self.starts()[j]..self.starts()[j + 1];
        (&self.indices()[range.clone()], &self.values()[range])
    }

    /// The `(row, value)` pairs of a column.
    #[inline]
    pub fn entries(&self, j: usize) -> impl ExactSizeIterator<Item = (usize, f64)> + DoubleEndedIterator + Clone {
        let (indices, values) = self.column(j);
        indices.iter().zip(values).map(|(&i, &value)| (i as usize, value))
    }

    /// The [`Self::entries`] of each column, at less cost.
    #[inline]
    pub fn columns(&self) -> impl ExactSizeIterator<Item = impl Iterator<Item = (usize, f64)>> {
        let (indices, values) = (self.indices(), &self.values()[..self.indices().len()]);
        self.starts.windows(2).map(move |ends| (ends[0]..ends[1]).map(move |p| (indices[p] as usize, values[p])))
    }

    /// Whether a column has several entries.
    #[inline]
    pub fn is_long(&self, j: usize) -> bool {
        self.starts[j + 1] - self.starts[j] > 1
    }

    /// The number of such columns, and of their entries.
    pub fn long_columns(&self) -> (usize, usize) {
        let lengths = self.starts.windows(2).map(|pair| pair[1] - pair[0]).filter(|&length| length > 1);
        lengths.fold((0, 0), |(columns, entries), length| (columns + 1, entries + length))
    }

    /// Every `(row, column, value)`, by columns.
    pub fn triplets(&self) -> impl Iterator<Item = (usize, usize, f64)> + Clone {
        (0..self.cols()).flat_map(|j| self.entries(j).map(move |(i, value)| (i, j, value)))
    }

    #[inline(always)]
    pub fn column_dot(&self, j: usize, y: &[f64]) -> f64 {
        self.entries(j).fold(0.0, |sum, (i, value)| sum + value * y[i])
    }

    /// `out += scale * A x`.
    pub fn add_product(&self, scale: f64, x: &[f64], out: &mut [f64]) {
        for (j, &x) in x.iter().enumerate().filter(|(_, x)| **x != 0.0) {
            let x = scale * x;
            self.entries(j).for_each(|(i, value)| out[i] += value * x);
        }
    }

    /// Multiplies each entry by the factors of its row and its column.
    pub fn scale(&mut self, rows: &[f64], cols: &[f64]) {
        for (ends, col) in self.starts.windows(2).zip(cols) {
            (ends[0]..ends[1]).for_each(|p| self.values[p] *= rows[self.indices[p] as usize] * col);
        }
    }

    /// `[A -I]`, where `A` has this pattern and the given values.
    pub fn with_logicals(&self, mut values: Vec<f64>) -> Self {
        let (rows, nonzeros) = (self.rows, self.nonzeros());
        values.append_all(std::iter::repeat_n(-1.0, rows));
        let starts = memory::collect(self.starts.iter().copied().chain(nonzeros + 1..nonzeros + rows + 1));
        let indices = memory::collect(self.indices.iter().copied().chain(0..rows as u32));
        Self::from_columns(rows, starts, indices, values)
    }

    /// With further compressed columns, if they can be copied as they are: their rows rise, and no value is zero.
    pub fn with_columns(&self, starts: &[usize], indices: &[u32], values: &[f64]) -> Option<Self> {
        let range = *starts.first()?..*starts.last()?;
        let has_zero = values[range.clone()].iter().fold(false, |any, &value| any | (value == 0.0));
        (!has_zero && have_rising_indices(starts, indices)).then(|| {
            let moved = starts[1..].iter().map(|start| start - range.start + self.nonzeros());
            let starts = memory::collect(self.starts.iter().copied().chain(moved));
            let indices = memory::collect(self.indices.iter().chain(&indices[range.clone()]).copied());
            Self::from_columns(
                self.rows,
                starts,
                indices,
                memory::collect(self.values.iter().chain(&values[range]).copied()),
            )
        })
    }

    /// With further rows, whose values are given row by row. Zeros are dropped.
    pub fn with_dense_rows(&self, rows: usize, dense: &[f64]) -> Self {
        /// So many rows are read side by side, which keeps both their values and the columns' ends in the cache.
        const BAND: usize = 64;
        let cols = self.cols();
        let mut starts = memory::filled(cols + 1, 0);
        for row in dense.chunks_exact(cols.max(1)) {
            starts[1..].iter_mut().zip(row).for_each(|(count, &value)| *count += usize::from(value != 0.0));
        }
        (0..cols).for_each(|j| starts[j + 1] += starts[j] + self.column(j).0.len());
        let (mut indices, mut values) = (memory::filled(starts[cols], 0), memory::zeros(starts[cols]));
        let mut ends = memory::copy(&starts[..cols]);
        for (j, end) in ends.iter_mut().enumerate() {
            let (old_indices, old_values) = self.column(j);
            indices[*end..][..old_indices.len()].copy_from_slice(old_indices);
            values[*end..][..old_values.len()].copy_from_slice(old_values);
            *end += old_indices.len();
        }
        for first in (0..rows).step_by(BAND) {
            for (j, end) in ends.iter_mut().enumerate() {
                for i in (first..rows.min(first + BAND)).filter(|i| dense[i * cols + j] != 0.0) {
                    (indices[*end], values[*end]) = ((self.rows + i) as u32, dense[i * cols + j]);
                    *end += 1;
                }
            }
        }
        Self::from_columns(self.rows + rows, starts, indices, values)
    }

    /// Without the rows that `deleted` marks. The later ones move up.
    pub fn without_rows(&self, deleted: &[bool]) -> Self {
        let mut rows = 0;
        let places = memory::collect(deleted.iter().map(|&is_deleted| {
            rows += u32::from(!is_deleted);
            rows.wrapping_sub(1)
        }));
        let Self { mut starts, mut indices, mut values, .. } = self.clone();
        let mut kept = 0;
        for j in 0..self.cols() {
            for (i, value) in self.entries(j) {
                indices[kept] = places[i];
                values[kept] = value;
                kept += usize::from(!deleted[i]);
            }
            starts[j + 1] = kept;
        }
        indices.truncate(kept);
        values.truncate(kept);
        Self::from_columns(rows as usize, starts, indices, values)
    }

    /// The same for columns.
    pub fn without_columns(&self, deleted: &[bool]) -> Self {
        let mut starts = memory::with_capacity(self.cols() + 1);
        let (mut indices, mut values) =
            (memory::with_capacity(self.nonzeros()), memory::with_capacity(self.nonzeros()));
        starts.push(0);
        let mut first = 0;
        for run in deleted.chunk_by(|a, b| a == b) {
            let ends = &self.starts[first..=first + run.len()];
            first += run.len();
            if !run[0] {
                starts.extend(ends[1..].iter().map(|end| end - ends[0] + indices.len()));
                indices.extend_from_slice(&self.indices[ends[0]..ends[run.len()]]);
                values.extend_from_slice(&self.values[ends[0]..ends[run.len()]]);
            }
        }
        Self::from_columns(self.rows, starts, indices, values)
    }

    pub fn transpose(&self) -> Self {
        let (starts, indices, values) = bucket(self.rows(), self.triplets().map(|(i, j, v)| (i, j as u32, v)));
        Self::from_columns(self.cols(), starts, indices, values)
    }
}

impl Clone for Matrix {
    fn clone(&self) -> Self {
        let (starts, indices) = (memory::copy(self.starts()), memory::copy(self.indices()));
        Self::from_columns(self.rows(), starts, indices, memory::copy(self.values()))
    }
}

/// Whether the indices rise strictly within each of these compressed lines. Counting the falls takes no branch for a line.
pub fn have_rising_indices(starts: &[usize], indices: &[u32]) -> bool {
    let (Some(&first), Some(&last)) = (starts.first(), starts.last()) else { return true };
    let falls = indices[first..last].windows(2).filter(|pair| pair[0] >= pair[1]).count();
    let between_lines = starts.windows(2).filter(|ends| first < ends[0] && ends[0] < ends[1]);
    falls == between_lines.map(|ends| usize::from(indices[ends[0] - 1] >= indices[ends[0]])).sum()
}

/// Groups `(line, index, value)` entries by line, keeping their order within each.
fn bucket(lines: usize, entries: impl Iterator<Item = (usize, u32, f64)> + Clone) -> (Vec<usize>, Vec<u32>, Vec<f64>) {
    // Counted two places ahead, so that filling leaves each line's start in its own place.
    let mut starts = memory::filled(lines + 2, 0);
    entries.clone().for_each(|(line, ..)| starts[line + 2] += 1);
    for line in 2..lines + 2 {
        starts[line] += starts[line - 1];
    }
    let total = starts[lines + 1];
    let (mut indices, mut values) = (memory::filled(total, 0), memory::zeros(total));
    entries.for_each(|(line, index, value)| {
        let next = &mut starts[line + 1];
        (indices[*next], values[*next]) = (index, value);
        *next += 1;
    });
    starts.pop();
    (starts, indices, values)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn triplets_are_sorted_and_summed_and_zeros_dropped() {
        let entries = [(2, 0, 1.0), (0, 0, 2.0), (2, 0, 3.0), (1, 2, 5.0), (1, 2, -5.0), (0, 2, 7.0)];
        let matrix = Matrix::from_triplets(3, 3, entries.into_iter());
        assert_eq!(matrix.triplets().collect::<Vec<_>>(), [(0, 0, 2.0), (2, 0, 4.0), (0, 2, 7.0)]);
        assert_eq!(matrix.transpose().triplets().collect::<Vec<_>>(), [(0, 0, 2.0), (2, 0, 7.0), (0, 2, 4.0)]);
    }

    #[test]
    fn columns_are_copied_exactly_when_they_are_sorted_and_have_no_zero() {
        let old = Matrix::from_triplets(4, 1, [(3, 0, 1.0)].into_iter());
        for seed in 0..2000 {
            let random = &mut crate::testing::Random(seed);
            let mut starts: Vec<usize> = (0..=random.below(4)).map(|_| random.below(7)).collect();
            starts.sort_unstable();
            let (indices, values): (Vec<_>, Vec<_>) =
                (0..6).map(|_| (random.below(4) as u32, random.whole(0, 9))).unzip();
            let lines = || starts.windows(2).map(|ends| ends[0]..ends[1]);
            let is_plain =
                lines().all(|line| indices[line.clone()].is_sorted_by(|a, b| a < b) && !values[line].contains(&0.0));
            let new = lines().zip(1..).flat_map(|(line, j)| line.map(move |p| (p, j)));
            let entries = old.triplets().chain(new.map(|(p, j)| (indices[p] as usize, j, values[p])));
            let expected = is_plain.then(|| Matrix::from_triplets(4, starts.len(), entries));
            assert_eq!(old.with_columns(&starts, &indices, &values), expected, "seed {seed}");
        }
    }

    #[test]
    fn a_matrix_may_have_no_rows_or_columns() {
        for (rows, cols) in [(0, 0), (0, 3), (3, 0)] {
            let matrix = Matrix::from_triplets(rows, cols, std::iter::empty()).transpose();
            assert_eq!((matrix.rows(), matrix.cols(), matrix.nonzeros()), (cols, rows, 0));
        }
    }
}
