//! Why a model has no optimum.

use super::checks::Axis;
use super::error::fallible;
use super::{Error, ErrorKind, Model, Options, Side, Solution};
use crate::analysis;
use crate::model::are_crossed;

/// An irreducible infeasible subsystem (IIS): bounds of rows and of columns that cannot all hold.
///
/// ```
/// use centralpath_solver::{Model, Options, Side};
///
/// let mut model = Model::new();
/// let x = model.add_column(1.0, 0.0, 1.0, &[])?;
/// model.add_row(0.0, 9.0, &[(x, 1.0)])?;
/// let demand = model.add_row(4.0, 9.0, &[(x, 2.0)])?;
/// model.set_row_name(demand, "demand")?;
///
/// let solution = model.solve(&Options::default())?;
/// let conflict = model.conflict(&solution, &Options::default())?;
/// assert_eq!(conflict.rows, [(demand, Side::Lower)]);
/// assert_eq!(conflict.columns, [(x, Side::Upper)]);
/// assert_eq!(model.row_name(conflict.rows[0].0), Some("demand"));
/// # Ok::<(), centralpath_solver::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Conflict {
    /// The rows' bounds that take part, by rising row.
    pub rows: Vec<(usize, Side)>,
    /// The columns' bounds that take part, by rising column.
    pub columns: Vec<(usize, Side)>,
    /// Whether the rest can hold once any one is left out. If not, a limit ended the search.
    pub is_irreducible: bool,
}

impl Model {
    /// Finds a small conflict, given the solve that proved the model infeasible. Of the options, it obeys the time
    /// limit, the stop flag and the threads. See [`Conflict`] for an example.
    pub fn conflict(&self, solution: &Solution, options: &Options) -> Result<Conflict, Error> {
        options.check()?;
        if let Some((axis, index)) = self.crossed_bounds() {
            return Ok(self.conflict_within(axis, index));
        }
        fallible(|| {
            let lp = self.current_lp();
            let ray = solution.infeasibility_ray().filter(|ray| ray.len() == lp.rows() && lp.is_infeasibility_ray(ray));
            let ray = ray.ok_or(Error::new(ErrorKind::Unavailable, "the solve did not prove this model infeasible"))?;
            let analysis::Conflict { rows, bounds, irreducible } = analysis::conflict(&lp, ray, options);
            Ok(Conflict { rows, columns: bounds, is_irreducible: irreducible })
        })
    }

    /// Given the solve that proved the model unbounded, finds a ray that moves few columns. Each comes with its rate of
    /// change, the fastest first and at a rate of 1 or -1. It obeys the same options as [`Self::conflict`].
    ///
    /// ```
    /// # use centralpath_solver::{Model, Options};
    /// let (mut model, options) = (Model::new(), Options::default());
    /// model.add_column(0.0, 0.0, f64::INFINITY, &[])?;
    /// let runaway = model.add_column(1.0, f64::NEG_INFINITY, 0.0, &[])?;
    /// let solution = model.solve(&options)?;
    /// assert_eq!(model.short_unbounded_ray(&solution, &options)?, [(runaway, -1.0)]);
    /// # Ok::<(), centralpath_solver::Error>(())
    /// ```
    pub fn short_unbounded_ray(&self, solution: &Solution, options: &Options) -> Result<Vec<(usize, f64)>, Error> {
        options.check()?;
        fallible(|| {
            let lp = self.current_lp();
            let ray = solution.unbounded_ray().filter(|ray| ray.len() == lp.cols() && lp.is_improving_ray(ray));
            let ray = ray.ok_or(Error::new(ErrorKind::Unavailable, "the solve did not prove this model unbounded"))?;
            Ok(analysis::short_unbounded_ray(&lp, ray, options))
        })
    }

    /// The first column, or else row, whose own bounds no number satisfies.
    pub(super) fn crossed_bounds(&self) -> Option<(Axis, usize)> {
        let index = self.lp.ranges().position(|(lower, upper)| are_crossed(lower, upper))?;
        Some(index.checked_sub(self.columns()).map_or((Axis::Column, index), |row| (Axis::Row, row)))
    }

    fn bounds(&self, axis: Axis) -> (&[f64], &[f64]) {
        if axis == Axis::Row { self.row_bounds() } else { self.column_bounds() }
    }

    fn conflict_within(&self, axis: Axis, index: usize) -> Conflict {
        let (lower, upper) = self.bounds(axis);
        let members = match (lower[index], upper[index]) {
            (f64::INFINITY, _) => vec![(index, Side::Lower)],
            (_, f64::NEG_INFINITY) => vec![(index, Side::Upper)],
            _ => vec![(index, Side::Lower), (index, Side::Upper)],
        };
        let (rows, columns) = if axis == Axis::Row { (members, Vec::new()) } else { (Vec::new(), members) };
        Conflict { rows, columns, is_irreducible: true }
    }
}
