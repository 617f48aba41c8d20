//! The model, and how to read its data back. `edit` changes it, and `solve` solves it.

use super::error::fallible;
use super::names::Names;
use super::pending::Pending;
use super::{Error, Options, Point, Statistics};
use crate::base::memory;
use crate::formats::Labels;
use crate::methods::simplex::WarmStart;
use crate::model::{Lp, Matrix};
use std::borrow::Cow;
use std::fmt;

/// A linear program that can be changed and solved again:
///
/// ```text
/// minimize or maximize  c'x + constant   subject to   row lower <= Ax <= row upper,   column lower <= x <= column upper
/// ```
///
/// Rows and columns are numbered from 0. A lower bound of -1e20 or less is none, and so is an upper bound of 1e20 or
/// more. Bounds that no number satisfies, such as a lower bound above its upper bound, make the model infeasible.
///
/// ```
/// use centralpath_solver::{Model, Options, Sense};
///
/// let mut model = Model::new();
/// let x = model.add_column(3.0, 0.0, 4.0, &[])?;
/// let y = model.add_column(2.0, 0.0, f64::INFINITY, &[])?;
/// model.add_row(f64::NEG_INFINITY, 10.0, &[(x, 1.0), (y, 2.0)])?;
/// model.set_sense(Sense::Maximize);
/// assert_eq!(model.solve(&Options::default())?.x(), [4.0, 3.0]);
///
/// model.set_column_bounds([(x, 0.0, 2.0)])?;
/// assert_eq!(model.solve(&Options::default())?.x(), [2.0, 4.0]);
/// # Ok::<(), centralpath_solver::Error>(())
/// ```
pub struct Model {
    /// A minimisation. Its bounds may cross, and its matrix lags behind the rest until [`Self::merge_pending`].
    pub(crate) lp: Lp,
    pub(super) pending: Pending,
    pub(super) sense: Sense,
    pub(super) column_names: Names,
    pub(super) row_names: Names,
    /// Those of the file that it came from.
    pub(super) labels: Labels,
    pub(super) warm: WarmStart,
}

/// Whether the objective is to be least or greatest.
///
/// ```
/// use centralpath_solver::{Model, Sense};
///
/// assert_eq!(Model::new().sense(), Sense::Minimize);
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(rename_all = "snake_case"))]
pub enum Sense {
    /// Least.
    #[default]
    Minimize,
    /// Greatest.
    Maximize,
}

impl Sense {
    /// Takes a cost, an objective or a dual from this sense to a minimisation's, or back. Zero keeps a plus sign.
    #[inline]
    pub(super) fn turned(self, value: f64) -> f64 {
        if self == Self::Maximize { 0.0 - value } else { value + 0.0 }
    }

    pub(super) fn of_point(self, mut point: Point) -> Point {
        point.y.iter_mut().chain(&mut point.z).for_each(|dual| *dual = self.turned(*dual));
        point
    }

    /// The options for the minimisation that stands for a model of this sense.
    pub(super) fn of_options(self, options: &Options) -> Cow<'_, Options> {
        match options.objective_limit {
            Some(limit) => Cow::Owned(Options { objective_limit: Some(self.turned(limit)), ..options.clone() }),
            None => Cow::Borrowed(options),
        }
    }

    pub(super) fn of_statistics(self, mut statistics: Statistics) -> Statistics {
        statistics.primal_objective = self.turned(statistics.primal_objective);
        statistics.dual_objective = self.turned(statistics.dual_objective);
        statistics
    }
}

/// Compressed columns, or compressed rows: line `k` has the entries `starts[k]..starts[k + 1]`.
///
/// The default stands for any number of lines with no entries.
///
/// ```
/// use centralpath_solver::{Model, Sparse};
///
/// let mut model = Model::new();
/// model.add_rows(&[1.0, 1.0], &[5.0, 5.0], Sparse::default())?;
/// let columns = Sparse { starts: &[0, 2, 3], indices: &[0, 1, 1], values: &[1.0, 2.0, 3.0] };
/// model.add_columns(&[1.0, 1.0], &[0.0, 0.0], &[9.0, 9.0], columns)?;
/// assert_eq!(model.matrix()?, columns);
/// # Ok::<(), centralpath_solver::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Sparse<'a> {
    /// One more than there are lines, never falling.
    pub starts: &'a [usize],
    /// The row of each entry of a column, or the column of each entry of a row. In any order, but none twice in a line.
    pub indices: &'a [u32],
    /// The value of each entry. Zeros are dropped.
    pub values: &'a [f64],
}

impl Default for Model {
    fn default() -> Self {
        Self::new()
    }
}

/// It panics for lack of memory, where [`Model::try_clone`] gives an error.
impl Clone for Model {
    fn clone(&self) -> Self {
        self.try_clone().expect("the model cannot be copied")
    }
}

impl fmt::Debug for Model {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let mut fields = out.debug_struct("Model");
        fields.field("rows", &self.rows()).field("columns", &self.columns()).field("sense", &self.sense);
        fields.finish_non_exhaustive()
    }
}

impl Model {
    /// A minimisation with no rows and no columns.
    ///
    /// ```
    /// let model = centralpath_solver::Model::new();
    /// assert_eq!((model.rows(), model.columns()), (0, 0));
    /// ```
    pub fn new() -> Self {
        let [cost, col_lower, col_upper, row_lower, row_upper] = Default::default();
        let matrix = Matrix::from_columns(0, vec![0], Vec::new(), Vec::new());
        Self::of(Lp { cost, offset: 0.0, matrix, col_lower, col_upper, row_lower, row_upper }, Sense::Minimize)
    }

    /// `lp` is the minimisation that stands for a model of this sense.
    pub(crate) fn of(lp: Lp, sense: Sense) -> Self {
        let (pending, column_names, row_names, labels, warm) = Default::default();
        Self { lp, pending, sense, column_names, row_names, labels, warm }
    }

    /// A copy with the same data, names and basis.
    ///
    /// ```
    /// # let mut model = centralpath_solver::Model::new();
    /// let mut copy = model.try_clone()?;
    /// copy.add_column(1.0, 0.0, 1.0, &[])?;
    /// assert_eq!(copy.columns(), model.columns() + 1);
    /// # Ok::<(), centralpath_solver::Error>(())
    /// ```
    pub fn try_clone(&self) -> Result<Self, Error> {
        fallible(|| {
            let mut copy = Self::of(self.current_lp().into_owned(), self.sense);
            (copy.column_names, copy.row_names) = (self.column_names.compacted(), self.row_names.compacted());
            copy.labels = self.labels.clone();
            copy.warm = self.warm.copy(&copy.lp);
            Ok(copy)
        })
    }

    /// The number of rows.
    pub fn rows(&self) -> usize {
        self.lp.row_lower.len()
    }

    /// The number of columns.
    pub fn columns(&self) -> usize {
        self.lp.cost.len()
    }

    /// Whether the objective is minimized or maximized.
    pub fn sense(&self) -> Sense {
        self.sense
    }

    /// The objective's constant term. See [`Self::set_constant`].
    pub fn constant(&self) -> f64 {
        self.sense.turned(self.lp.offset)
    }

    /// The cost of each column.
    ///
    /// ```
    /// # let mut model = centralpath_solver::Model::new();
    /// model.add_column(2.5, 0.0, 1.0, &[])?;
    /// assert!(model.costs().eq([2.5]));
    /// # Ok::<(), centralpath_solver::Error>(())
    /// ```
    pub fn costs(&self) -> impl ExactSizeIterator<Item = f64> + Clone {
        self.lp.cost.iter().map(|&cost| self.sense.turned(cost))
    }

    /// The lower and the upper bounds of the columns. A missing bound is an infinity.
    ///
    /// ```
    /// # let mut model = centralpath_solver::Model::new();
    /// model.add_column(0.0, 1.0, 1e30, &[])?;
    /// let (lower, upper) = model.column_bounds();
    /// assert_eq!((lower[0], upper[0]), (1.0, f64::INFINITY));
    /// # Ok::<(), centralpath_solver::Error>(())
    /// ```
    pub fn column_bounds(&self) -> (&[f64], &[f64]) {
        (&self.lp.col_lower, &self.lp.col_upper)
    }

    /// The lower and the upper bounds of the rows, like [`Self::column_bounds`]. See [`Self::set_row_bounds`].
    pub fn row_bounds(&self) -> (&[f64], &[f64]) {
        (&self.lp.row_lower, &self.lp.row_upper)
    }

    /// The matrix by columns, each with its rows in rising order. See [`Sparse`] for an example.
    ///
    /// It needs `&mut self` because edits of the matrix wait in a list until it is next read or solved.
    pub fn matrix(&mut self) -> Result<Sparse<'_>, Error> {
        fallible(|| {
            self.merge_pending();
            Ok(())
        })?;
        let matrix = &self.lp.matrix;
        Ok(Sparse { starts: matrix.starts(), indices: matrix.indices(), values: matrix.values() })
    }

    /// The name of a column, if there is such a column and it has one. See [`Self::set_column_name`].
    pub fn column_name(&self, column: usize) -> Option<&str> {
        self.column_names.text(column)
    }

    /// The name of a row, if there is such a row and it has one. See [`Self::set_row_name`].
    pub fn row_name(&self, row: usize) -> Option<&str> {
        self.row_names.text(row)
    }

    fn is_merged(&self) -> bool {
        self.pending.len() == 0 && (self.lp.rows(), self.lp.cols()) == (self.rows(), self.columns())
    }

    /// Brings the matrix of `lp` up to date.
    pub(super) fn merge_pending(&mut self) {
        if !self.is_merged() {
            self.lp.matrix = self.pending.merged(&self.lp.matrix, self.rows(), self.columns());
            self.pending = Pending::default();
        }
    }

    /// The LP with every edit in it.
    pub(super) fn current_lp(&self) -> Cow<'_, Lp> {
        if self.is_merged() {
            return Cow::Borrowed(&self.lp);
        }
        let lp = &self.lp;
        let matrix = self.pending.merged(&lp.matrix, self.rows(), self.columns());
        let [cost, col_lower, col_upper, row_lower, row_upper] =
            [&lp.cost, &lp.col_lower, &lp.col_upper, &lp.row_lower, &lp.row_upper].map(|part| memory::copy(part));
        Cow::Owned(Lp { cost, offset: lp.offset, matrix, col_lower, col_upper, row_lower, row_upper })
    }
}
