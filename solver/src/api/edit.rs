//! Changes to a model. Each checks all of its input, and gets all of its memory, before it changes anything.

use super::checks::{self, Axis, invalid};
use super::error::fallible;
use super::{Error, Model, Sense, Sparse};
use crate::base::memory;
use crate::formats::saturated;
use crate::methods::simplex::WarmStart;
use crate::model::Matrix;

impl Model {
    /// Adds a column with entries `(row, value)`, and returns its number.
    ///
    /// ```
    /// # let mut model = centralpath_solver::Model::new();
    /// let demand = model.add_row(5.0, f64::INFINITY, &[])?;
    /// let (cost, lower, upper) = (2.0, 0.0, 8.0);
    /// assert_eq!(model.add_column(cost, lower, upper, &[(demand, 1.0)])?, 0);
    /// # Ok::<(), centralpath_solver::Error>(())
    /// ```
    pub fn add_column(&mut self, cost: f64, lower: f64, upper: f64, entries: &[(usize, f64)]) -> Result<usize, Error> {
        self.add_line(Axis::Column, &[cost], lower, upper, entries)
    }

    /// Adds the row `lower <= sum of value * x[column] <= upper` from entries `(column, value)`, and returns its number.
    ///
    /// ```
    /// # let mut model = centralpath_solver::Model::new();
    /// # let (x, y) = (model.add_column(0.0, 0.0, 1.0, &[])?, model.add_column(0.0, 0.0, 1.0, &[])?);
    /// // x - 2y = 1
    /// assert_eq!(model.add_row(1.0, 1.0, &[(x, 1.0), (y, -2.0)])?, 0);
    /// # Ok::<(), centralpath_solver::Error>(())
    /// ```
    pub fn add_row(&mut self, lower: f64, upper: f64, entries: &[(usize, f64)]) -> Result<usize, Error> {
        self.add_line(Axis::Row, &[], lower, upper, entries)
    }

    /// Adds a column for each element of `cost`, `lower` and `upper`. See [`Sparse`] for an example.
    pub fn add_columns(&mut self, cost: &[f64], lower: &[f64], upper: &[f64], entries: Sparse) -> Result<(), Error> {
        checks::length("cost", cost.len(), lower.len())?;
        fallible(|| self.add_lines(Axis::Column, cost, lower, upper, entries))
    }

    /// Adds a row for each element of `lower` and `upper`.
    ///
    /// ```
    /// # use centralpath_solver::{Model, Sparse};
    /// # let mut model = Model::new();
    /// model.add_columns(&[1.0; 2], &[0.0; 2], &[9.0; 2], Sparse::default())?;
    /// // 1 <= x0 + x1 <= 4 and 3 x1 = 6
    /// let rows = Sparse { starts: &[0, 2, 3], indices: &[0, 1, 1], values: &[1.0, 1.0, 3.0] };
    /// model.add_rows(&[1.0, 6.0], &[4.0, 6.0], rows)?;
    /// assert_eq!(model.rows(), 2);
    /// # Ok::<(), centralpath_solver::Error>(())
    /// ```
    pub fn add_rows(&mut self, lower: &[f64], upper: &[f64], entries: Sparse) -> Result<(), Error> {
        fallible(|| self.add_lines(Axis::Row, &[], lower, upper, entries))
    }

    /// Adds a row for each element of `lower` and `upper`. `values` has an entry for each column, row after row.
    ///
    /// ```
    /// # use centralpath_solver::{Model, Sparse};
    /// # let mut model = Model::new();
    /// model.add_columns(&[1.0; 2], &[0.0; 2], &[9.0; 2], Sparse::default())?;
    /// model.add_dense_rows(&[1.0, 6.0], &[4.0, 6.0], &[1.0, 2.0, 0.0, 3.0])?;
    /// assert_eq!(model.matrix()?.values, [1.0, 2.0, 3.0]);
    /// # Ok::<(), centralpath_solver::Error>(())
    /// ```
    pub fn add_dense_rows(&mut self, lower: &[f64], upper: &[f64], values: &[f64]) -> Result<(), Error> {
        let (first, columns) = (self.rows(), self.columns());
        checks::numbers("value", values, lower.len().saturating_mul(columns))?;
        fallible(|| {
            self.prepare_lines(Axis::Row, &[], lower, upper)?;
            if values.len() >= self.merge_cost() + self.pending.len() {
                self.merge_pending();
                self.lp.matrix = self.lp.matrix.with_dense_rows(lower.len(), values);
            } else {
                let entries = values.iter().enumerate().filter(|(_, value)| **value != 0.0);
                let entries = entries.map(|(k, &value)| (first + k / columns, k % columns, value));
                self.pending.add(entries.clone().count(), entries);
            }
            self.append_lines(Axis::Row, &[], lower, upper);
            Ok(())
        })
    }

    /// Deletes columns, given in any order. The later ones move up.
    ///
    /// Each call rewrites the matrix, so delete many at once.
    ///
    /// ```
    /// # use centralpath_solver::{Model, Sparse};
    /// # let mut model = Model::new();
    /// model.add_columns(&[1.0, 2.0, 3.0], &[0.0; 3], &[1.0; 3], Sparse::default())?;
    /// model.delete_columns([2, 0])?;
    /// assert!(model.costs().eq([2.0]));
    /// # Ok::<(), centralpath_solver::Error>(())
    /// ```
    pub fn delete_columns(&mut self, columns: impl IntoIterator<Item = usize>) -> Result<(), Error> {
        fallible(|| self.marked(Axis::Column, columns).map(|deleted| self.delete_lines(Axis::Column, &deleted)))
    }

    /// Deletes rows, like [`Self::delete_columns`].
    ///
    /// ```
    /// # let mut model = centralpath_solver::Model::new();
    /// let cut = model.add_row(0.0, 1.0, &[])?;
    /// model.delete_rows([cut])?;
    /// assert_eq!(model.rows(), 0);
    /// # Ok::<(), centralpath_solver::Error>(())
    /// ```
    pub fn delete_rows(&mut self, rows: impl IntoIterator<Item = usize>) -> Result<(), Error> {
        fallible(|| self.marked(Axis::Row, rows).map(|deleted| self.delete_lines(Axis::Row, &deleted)))
    }

    /// Sets bounds from `(column, lower, upper)`. If a column is given twice, the later holds.
    ///
    /// ```
    /// # let mut model = centralpath_solver::Model::new();
    /// let x = model.add_column(1.0, 0.0, 1.0, &[])?;
    /// model.set_column_bounds([(x, -2.0, 2.0)])?;
    /// assert_eq!(model.column_bounds().0, [-2.0]);
    /// # Ok::<(), centralpath_solver::Error>(())
    /// ```
    pub fn set_column_bounds(
        &mut self,
        bounds: impl IntoIterator<Item = (usize, f64, f64), IntoIter: Clone>,
    ) -> Result<(), Error> {
        self.set_bounds(Axis::Column, bounds.into_iter())
    }

    /// Sets bounds from `(row, lower, upper)`, like [`Self::set_column_bounds`].
    ///
    /// ```
    /// # let mut model = centralpath_solver::Model::new();
    /// let row = model.add_row(0.0, 1.0, &[])?;
    /// model.set_row_bounds([(row, 0.0, 5.0)])?;
    /// assert_eq!(model.row_bounds().1, [5.0]);
    /// # Ok::<(), centralpath_solver::Error>(())
    /// ```
    pub fn set_row_bounds(
        &mut self,
        bounds: impl IntoIterator<Item = (usize, f64, f64), IntoIter: Clone>,
    ) -> Result<(), Error> {
        self.set_bounds(Axis::Row, bounds.into_iter())
    }

    /// Sets costs from `(column, cost)`.
    ///
    /// ```
    /// # use centralpath_solver::{Model, Sparse};
    /// # let mut model = Model::new();
    /// model.add_columns(&[0.0; 2], &[0.0; 2], &[1.0; 2], Sparse::default())?;
    /// model.set_costs([4.0, 5.0].into_iter().enumerate())?;
    /// assert!(model.costs().eq([4.0, 5.0]));
    /// # Ok::<(), centralpath_solver::Error>(())
    /// ```
    pub fn set_costs(&mut self, costs: impl IntoIterator<Item = (usize, f64), IntoIter: Clone>) -> Result<(), Error> {
        let costs = costs.into_iter();
        for (k, (column, cost)) in costs.clone().enumerate() {
            checks::index(Axis::Column, k, column, self.columns())?;
            checks::finite("cost", k, cost)?;
        }
        costs.for_each(|(column, cost)| self.lp.cost[column] = self.sense.turned(cost));
        Ok(())
    }

    /// Sets entries of the matrix from `(row, column, value)`. A value of zero removes one.
    ///
    /// ```
    /// # let mut model = centralpath_solver::Model::new();
    /// let x = model.add_column(1.0, 0.0, 1.0, &[])?;
    /// let row = model.add_row(0.0, 1.0, &[(x, 2.0)])?;
    /// model.set_entries([(row, x, 7.0)])?;
    /// assert_eq!(model.matrix()?.values, [7.0]);
    /// # Ok::<(), centralpath_solver::Error>(())
    /// ```
    pub fn set_entries(
        &mut self,
        entries: impl IntoIterator<Item = (usize, usize, f64), IntoIter: Clone>,
    ) -> Result<(), Error> {
        let (entries, mut count) = (entries.into_iter(), 0);
        for (row, column, value) in entries.clone() {
            checks::index(Axis::Row, count, row, self.rows())?;
            checks::index(Axis::Column, count, column, self.columns())?;
            checks::finite("value", count, value)?;
            count += 1;
        }
        fallible(|| {
            if self.pending.len() > self.merge_cost() {
                self.merge_pending();
            }
            self.pending.add(count, entries);
            self.warm.note_changed_entries();
            Ok(())
        })
    }

    /// Sets the sense. The costs and the constant stay as they are.
    ///
    /// ```
    /// # use centralpath_solver::{Model, Options, Sense};
    /// # let mut model = Model::new();
    /// model.add_column(2.0, 0.0, 3.0, &[])?;
    /// model.set_constant(1.0)?;
    /// model.set_sense(Sense::Maximize);
    /// assert_eq!(model.solve(&Options::default())?.objective(), 7.0);
    /// # Ok::<(), centralpath_solver::Error>(())
    /// ```
    pub fn set_sense(&mut self, sense: Sense) {
        if std::mem::replace(&mut self.sense, sense) != sense {
            self.lp.cost.iter_mut().chain([&mut self.lp.offset]).for_each(|cost| *cost = 0.0 - *cost);
        }
    }

    /// Sets the objective's constant term.
    ///
    /// ```
    /// # let mut model = centralpath_solver::Model::new();
    /// model.set_constant(2.5)?;
    /// assert_eq!(model.constant(), 2.5);
    /// # Ok::<(), centralpath_solver::Error>(())
    /// ```
    pub fn set_constant(&mut self, constant: f64) -> Result<(), Error> {
        if !constant.is_finite() {
            return Err(invalid(format!("constant is {constant}, but must be finite")));
        }
        self.lp.offset = self.sense.turned(constant);
        Ok(())
    }

    /// Names a column. An empty name is none. Names need not differ.
    ///
    /// ```
    /// # let mut model = centralpath_solver::Model::new();
    /// let x = model.add_column(1.0, 0.0, 1.0, &[])?;
    /// model.set_column_name(x, "chairs")?;
    /// assert_eq!(model.column_name(x), Some("chairs"));
    /// # Ok::<(), centralpath_solver::Error>(())
    /// ```
    pub fn set_column_name(&mut self, column: usize, name: &str) -> Result<(), Error> {
        self.set_name(Axis::Column, column, name)
    }

    /// Names a row, like [`Self::set_column_name`].
    ///
    /// ```
    /// # let mut model = centralpath_solver::Model::new();
    /// let row = model.add_row(0.0, 400.0, &[])?;
    /// model.set_row_name(row, "wood")?;
    /// assert_eq!(model.row_name(row), Some("wood"));
    /// # Ok::<(), centralpath_solver::Error>(())
    /// ```
    pub fn set_row_name(&mut self, row: usize, name: &str) -> Result<(), Error> {
        self.set_name(Axis::Row, row, name)
    }

    fn count(&self, axis: Axis) -> usize {
        if axis == Axis::Row { self.rows() } else { self.columns() }
    }

    fn bounds_mut(&mut self, axis: Axis) -> [&mut Vec<f64>; 2] {
        match axis {
            Axis::Row => [&mut self.lp.row_lower, &mut self.lp.row_upper],
            Axis::Column => [&mut self.lp.col_lower, &mut self.lp.col_upper],
        }
    }

    /// The work of rewriting the matrix, apart from the edits themselves.
    pub(super) fn merge_cost(&self) -> usize {
        self.lp.matrix.nonzeros() + self.columns()
    }

    fn add_line(
        &mut self,
        axis: Axis,
        cost: &[f64],
        lower: f64,
        upper: f64,
        entries: &[(usize, f64)],
    ) -> Result<usize, Error> {
        let across = axis.other();
        entries.iter().enumerate().try_for_each(|(k, entry)| checks::index(across, k, entry.0, self.count(across)))?;
        fallible(|| {
            let indices = &memory::collect(entries.iter().map(|entry| entry.0 as u32));
            let values = &memory::collect(entries.iter().map(|entry| entry.1));
            self.add_lines(axis, cost, &[lower], &[upper], Sparse { starts: &[0, entries.len()], indices, values })?;
            Ok(self.count(axis) - 1)
        })
    }

    /// Rows have no `cost`.
    fn add_lines(&mut self, axis: Axis, cost: &[f64], lower: &[f64], upper: &[f64], new: Sparse) -> Result<(), Error> {
        let (first, added, across) = (self.count(axis), lower.len(), self.count(axis.other()));
        self.prepare_lines(axis, cost, lower, upper)?;
        checks::entries(new, added, axis.other(), across)?;
        let placed = move |line: usize, other: usize| if axis == Axis::Row { (line, other) } else { (other, line) };
        let entries = new.starts.windows(2).enumerate().flat_map(|(k, ends)| {
            (ends[0]..ends[1]).map(move |p| {
                let (row, column) = placed(first + k, new.indices[p] as usize);
                (row, column, new.values[p])
            })
        });
        let count = new.starts.last().map_or(0, |end| end - new.starts[0]);
        // A batch that outweighs all that is there pays for a new matrix, and so needs no copy and no sorting.
        if count >= self.merge_cost() + self.pending.len() + cost.len() {
            self.merge_pending();
            let (rows, columns) = placed(first + added, across);
            let appended =
                (axis == Axis::Column).then(|| self.lp.matrix.with_columns(new.starts, new.indices, new.values));
            self.lp.matrix = appended
                .flatten()
                .unwrap_or_else(|| Matrix::from_triplets(rows, columns, self.lp.matrix.triplets().chain(entries)));
        } else {
            self.pending.add(count, entries);
        }
        self.append_lines(axis, cost, lower, upper);
        Ok(())
    }

    /// Checks the costs and bounds of new lines, and makes room for them.
    fn prepare_lines(&mut self, axis: Axis, cost: &[f64], lower: &[f64], upper: &[f64]) -> Result<(), Error> {
        checks::length("upper", upper.len(), lower.len())?;
        checks::room(self.rows() + self.columns(), lower.len())?;
        checks::costs_and_bounds(cost, lower, upper)?;
        memory::make_room(&mut self.lp.cost, cost.len());
        self.bounds_mut(axis).into_iter().for_each(|bounds| memory::make_room(bounds, lower.len()));
        Ok(())
    }

    fn append_lines(&mut self, axis: Axis, cost: &[f64], lower: &[f64], upper: &[f64]) {
        self.lp.cost.extend(cost.iter().map(|&cost| self.sense.turned(cost)));
        for (bounds, given) in self.bounds_mut(axis).into_iter().zip([lower, upper]) {
            bounds.extend(given.iter().copied().map(saturated));
        }
    }

    fn marked(&self, axis: Axis, indices: impl IntoIterator<Item = usize>) -> Result<Vec<bool>, Error> {
        let mut marks = memory::filled(self.count(axis), false);
        for (k, index) in indices.into_iter().enumerate() {
            checks::index(axis, k, index, marks.len())?;
            marks[index] = true;
        }
        Ok(marks)
    }

    fn delete_lines(&mut self, axis: Axis, deleted: &[bool]) {
        if !deleted.contains(&true) {
            return;
        }
        self.merge_pending();
        let matrix =
            (if axis == Axis::Row { Matrix::without_rows } else { Matrix::without_columns })(&self.lp.matrix, deleted);
        // Should this step run out of memory, the model keeps its data and has no basis.
        let mut warm = std::mem::take(&mut self.warm);
        (if axis == Axis::Row { WarmStart::delete_rows } else { WarmStart::delete_columns })(&mut warm, deleted);
        (self.warm, self.lp.matrix) = (warm, matrix);
        self.bounds_mut(axis).into_iter().for_each(|bounds| remove(bounds, deleted));
        if axis == Axis::Row {
            self.row_names.delete(deleted);
        } else {
            self.column_names.delete(deleted);
            remove(&mut self.lp.cost, deleted);
        }
    }

    fn set_bounds(&mut self, axis: Axis, bounds: impl Iterator<Item = (usize, f64, f64)> + Clone) -> Result<(), Error> {
        let [lowers, uppers] = self.bounds_mut(axis);
        for (k, (index, lower, upper)) in bounds.clone().enumerate() {
            checks::index(axis, k, index, lowers.len())?;
            checks::bounds(k, lower, upper)?;
        }
        bounds.for_each(|(index, lower, upper)| (lowers[index], uppers[index]) = (saturated(lower), saturated(upper)));
        Ok(())
    }

    fn set_name(&mut self, axis: Axis, index: usize, name: &str) -> Result<(), Error> {
        checks::line(axis, index, self.count(axis))?;
        fallible(|| {
            if axis == Axis::Row { &mut self.row_names } else { &mut self.column_names }.set(index, name);
            Ok(())
        })
    }
}

/// `deleted` may be longer than `items`.
pub fn remove<T>(items: &mut Vec<T>, deleted: &[bool]) {
    let mut marks = deleted.iter();
    items.retain(|_| marks.next() != Some(&true));
}
