//! Reading back one row, one column or one entry of the matrix.

use super::checks::{self, Axis};
use super::error::fallible;
use super::{Error, Model};
use crate::base::memory::{self, Grow};
use crate::model::Matrix;

impl Model {
    /// The nonzeros of a column as `(row, value)`, by rising row.
    ///
    /// ```
    /// # let mut model = centralpath_solver::Model::new();
    /// let (x, y) = (model.add_column(1.0, 0.0, 1.0, &[])?, model.add_column(1.0, 0.0, 1.0, &[])?);
    /// let row = model.add_row(0.0, 1.0, &[(y, 3.0), (x, 2.0)])?;
    /// assert_eq!(model.row_entries(row)?, [(x, 2.0), (y, 3.0)]);
    /// model.set_entries([(row, x, 0.0)])?;
    /// assert_eq!((model.column_entries(x)?, model.entry(row, y)?), (vec![], 3.0));
    /// # Ok::<(), centralpath_solver::Error>(())
    /// ```
    pub fn column_entries(&mut self, column: usize) -> Result<Vec<(usize, f64)>, Error> {
        checks::line(Axis::Column, column, self.columns())?;
        let stored = |matrix: &Matrix| memory::collect((column..matrix.cols()).take(1).flat_map(|j| matrix.entries(j)));
        self.edited(stored, |i, j| (j == column).then_some(i))
    }

    /// The nonzeros of a row as `(column, value)`, by rising column. It takes a search in each column. See
    /// [`Self::column_entries`] for an example.
    pub fn row_entries(&mut self, row: usize) -> Result<Vec<(usize, f64)>, Error> {
        checks::line(Axis::Row, row, self.rows())?;
        let stored = |matrix: &Matrix| memory::collect((0..matrix.cols()).filter_map(|j| find(matrix, row, j)));
        self.edited(stored, |i, j| (i == row).then_some(j))
    }

    /// One entry of the matrix, which may be zero. See [`Self::column_entries`] for an example.
    pub fn entry(&mut self, row: usize, column: usize) -> Result<f64, Error> {
        checks::line(Axis::Row, row, self.rows())?;
        checks::line(Axis::Column, column, self.columns())?;
        let stored =
            |matrix: &Matrix| Vec::from_iter((column < matrix.cols()).then(|| find(matrix, row, column)).flatten());
        let found = self.edited(stored, |i, j| ((i, j) == (row, column)).then_some(j))?;
        Ok(found.first().map_or(0.0, |&(_, value)| value))
    }

    /// The `stored` entries, after the waiting edits to which `index` gives a place among them.
    fn edited(
        &mut self,
        stored: impl FnOnce(&Matrix) -> Vec<(usize, f64)>,
        index: impl Fn(usize, usize) -> Option<usize>,
    ) -> Result<Vec<(usize, f64)>, Error> {
        fallible(|| {
            // Where edits and reads alternate, this balances the passes over the edits against the merges.
            if self.pending.len() > 4 * self.merge_cost().isqrt() {
                self.merge_pending();
            }
            let mut entries = stored(&self.lp.matrix);
            entries.append_all(self.pending.entries().filter_map(|(i, j, value)| Some((index(i, j)?, value))));
            let mut order = memory::collect((0..entries.len()).map(|k| (entries[k].0, std::cmp::Reverse(k))));
            order.sort_unstable();
            order.dedup_by_key(|&mut (index, _)| index);
            Ok(memory::collect(order.iter().map(|(_, k)| entries[k.0]).filter(|&(_, value)| value != 0.0)))
        })
    }
}

/// The column with its value in the row, if it has one.
fn find(matrix: &Matrix, row: usize, column: usize) -> Option<(usize, f64)> {
    let (rows, values) = matrix.column(column);
    rows.binary_search(&(row as u32)).ok().map(|place| (column, values[place]))
}
