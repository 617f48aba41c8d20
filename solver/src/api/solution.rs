//! What a solve returns.

use super::{AttemptReport, BasisStatus, Error, ErrorKind, Sense, Statistics, Status};
use crate::base::memory;
use crate::model::{self, Lp};
use crate::verify::{Errors, Outcome};

/// The status of each column, and of each row's value, at a vertex.
///
/// ```
/// use centralpath_solver::{BasisStatus, Model, Options};
///
/// let mut model = Model::new();
/// let x = model.add_column(1.0, 0.0, 9.0, &[])?;
/// model.add_row(2.0, f64::INFINITY, &[(x, 1.0)])?;
/// let solution = model.solve(&Options::default())?;
/// let basis = solution.basis().unwrap();
/// assert_eq!((basis.columns[x], basis.rows[0]), (BasisStatus::Basic, BasisStatus::AtLower));
/// # Ok::<(), centralpath_solver::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Basis {
    /// One for each column.
    pub columns: Vec<BasisStatus>,
    /// One for each row.
    pub rows: Vec<BasisStatus>,
}

impl Basis {
    pub(super) fn of(basis: model::Basis) -> Self {
        Self { columns: basis.cols, rows: basis.rows }
    }
}

/// The result of a solve. Without an optimum, its point is the best that was reached.
///
/// A dual is the rate at which the objective, in the model's sense, changes with the active bound. So `c = A'y + z`.
///
/// ```
/// use centralpath_solver::{Model, Options, Status};
///
/// // Minimize 3x + 5y with x + y >= 4 and x <= 1.
/// let mut model = Model::new();
/// let x = model.add_column(3.0, 0.0, 1.0, &[])?;
/// let y = model.add_column(5.0, 0.0, f64::INFINITY, &[])?;
/// model.add_row(4.0, f64::INFINITY, &[(x, 1.0), (y, 1.0)])?;
///
/// let solution = model.solve(&Options::default())?;
/// assert_eq!(solution.status(), Status::Optimal);
/// assert_eq!((solution.objective(), solution.dual_objective()), (18.0, 18.0));
/// assert_eq!((solution.x(), solution.row_values()), (&[1.0, 3.0][..], &[4.0][..]));
/// assert_eq!((solution.y(), solution.z()), (&[5.0][..], &[-2.0, 0.0][..]));
/// assert!(solution.primal_infeasibility().max(solution.dual_infeasibility()).max(solution.gap()) < 1e-12);
/// println!("{} + {} iterations, {} s", solution.iterations(), solution.simplex_iterations(), solution.seconds());
/// # Ok::<(), centralpath_solver::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Solution {
    pub(super) status: Status,
    pub(super) sense: Sense,
    /// With the duals in the model's sense.
    pub(super) point: model::Solution,
    pub(super) row_values: Vec<f64>,
    pub(super) basis: Option<Basis>,
    /// The proof of the status, or empty.
    pub(super) ray: Vec<f64>,
    pub(crate) errors: Errors,
    pub(super) near_miss: Option<f64>,
    pub(super) statistics: Statistics,
    pub(super) attempts: Vec<AttemptReport>,
    pub(super) seconds: f64,
}

impl Solution {
    /// `lp` is the minimisation that stands for a model of this sense.
    pub(crate) fn of(lp: &Lp, sense: Sense, outcome: Outcome, seconds: f64) -> Self {
        Self::reusing(Vec::new(), lp, sense, outcome, seconds)
    }

    /// The same, with the memory of an array for the rows' values.
    pub(super) fn reusing(spare: Vec<f64>, lp: &Lp, sense: Sense, outcome: Outcome, seconds: f64) -> Self {
        let mut row_values = memory::collect_in(spare, std::iter::repeat_n(0.0, lp.rows()));
        lp.matrix.add_product(1.0, &outcome.solution.x, &mut row_values);
        let Outcome { status, solution, basis, ray, errors, near_miss, statistics, attempts } = outcome;
        Self {
            status,
            sense,
            row_values,
            point: sense.of_point(solution),
            basis: basis.map(Basis::of),
            ray,
            errors,
            near_miss,
            statistics: sense.of_statistics(statistics),
            attempts,
            seconds,
        }
    }

    /// For a solution of an LP that was made from `lp`, perhaps with more rows or columns. `x` takes its point's place.
    pub(super) fn cut_to(mut self, lp: &Lp, x: Vec<f64>) -> Self {
        self.row_values = lp.activities(&x);
        self.point.x = x;
        self.point.y.truncate(lp.rows());
        self.point.z.truncate(lp.cols());
        self.ray.truncate(if self.status == Status::Infeasible { lp.rows() } else { lp.cols() });
        Self { basis: None, ..self }
    }

    /// How the solve ended.
    pub fn status(&self) -> Status {
        self.status
    }

    /// The solution if it is [`Status::Optimal`], and else an error of the kind [`ErrorKind::NoOptimum`].
    ///
    /// ```
    /// # use centralpath_solver::{ErrorKind, Model, Options, Status};
    /// # let mut model = Model::new();
    /// let x = model.add_column(1.0, 2.0, 3.0, &[])?;
    /// assert_eq!(model.solve(&Options::default())?.optimal()?.x(), [2.0]);
    /// model.add_row(4.0, 5.0, &[(x, 1.0)])?;
    /// let error = model.solve(&Options::default())?.optimal().unwrap_err();
    /// assert_eq!(error.kind(), ErrorKind::NoOptimum(Status::Infeasible));
    /// # Ok::<(), centralpath_solver::Error>(())
    /// ```
    pub fn optimal(self) -> Result<Self, Error> {
        match self.status {
            Status::Optimal => Ok(self),
            status => Err(Error::new(ErrorKind::NoOptimum(status), format!("no optimum: the status is {status}"))),
        }
    }

    /// `c'x + constant`. It is an infinity if the model is unbounded, and NaN if it is or may be infeasible. At the
    /// objective limit it is a bound on the optimum.
    pub fn objective(&self) -> f64 {
        self.if_meaningful(self.errors.primal_objective)
    }

    /// The constant plus each dual times its active bound. Without an optimum it is like [`Self::objective`].
    pub fn dual_objective(&self) -> f64 {
        self.if_meaningful(self.errors.dual_objective)
    }

    fn if_meaningful(&self, objective: f64) -> f64 {
        match self.status {
            Status::Infeasible | Status::InfeasibleOrUnbounded => f64::NAN,
            Status::Unbounded => self.sense.turned(f64::NEG_INFINITY),
            Status::ObjectiveLimit => self.sense.turned(self.errors.dual_objective),
            _ => self.sense.turned(objective),
        }
    }

    /// The value of each column.
    pub fn x(&self) -> &[f64] {
        &self.point.x
    }

    /// `Ax`.
    pub fn row_values(&self) -> &[f64] {
        &self.row_values
    }

    /// The dual of each row: its shadow price.
    pub fn y(&self) -> &[f64] {
        &self.point.y
    }

    /// The dual of each column: its reduced cost.
    pub fn z(&self) -> &[f64] {
        &self.point.z
    }

    /// The basis, if the point is a vertex that was reached by simplex steps.
    pub fn basis(&self) -> Option<&Basis> {
        self.basis.as_ref()
    }

    /// The Farkas ray of an infeasible model: a multiplier `y` for each row. With `z = -A'y`, each positive multiplier
    /// times its lower bound and each negative one times its upper bound add up to more than zero.
    ///
    /// There is none if a row's or a column's own two bounds conflict.
    ///
    /// ```
    /// # use centralpath_solver::{Model, Options};
    /// # let mut model = Model::new();
    /// let x = model.add_column(0.0, 0.0, 1.0, &[])?;
    /// model.add_row(2.0, f64::INFINITY, &[(x, 1.0)])?;
    /// assert!(model.solve(&Options::default())?.infeasibility_ray().unwrap()[0] > 0.0);
    /// # Ok::<(), centralpath_solver::Error>(())
    /// ```
    pub fn infeasibility_ray(&self) -> Option<&[f64]> {
        Some(&self.ray[..]).filter(|ray| self.status == Status::Infeasible && !ray.is_empty())
    }

    /// The ray of an unbounded model: a direction for `x` that improves the objective and that no bound stops.
    ///
    /// ```
    /// # use centralpath_solver::{Model, Options};
    /// # let mut model = Model::new();
    /// model.add_column(1.0, f64::NEG_INFINITY, 0.0, &[])?;
    /// assert!(model.solve(&Options::default())?.unbounded_ray().unwrap()[0] < 0.0);
    /// # Ok::<(), centralpath_solver::Error>(())
    /// ```
    pub fn unbounded_ray(&self) -> Option<&[f64]> {
        Some(&self.ray[..]).filter(|_| self.status == Status::Unbounded)
    }

    /// The 2-norm of the violations of rows and bounds, over 1 + that of the nearest values within the bounds.
    pub fn primal_infeasibility(&self) -> f64 {
        self.errors.primal_relative
    }

    /// The most by which the point misses any one row or bound, in that line's own units.
    pub fn worst_violation(&self) -> f64 {
        self.errors.worst_violation
    }

    /// How far the bounds are from feasible, if that is only rounding in the data: the most that one must be relaxed,
    /// when they are relaxed least in total. That is at most 1e-6, or ten times the
    /// [`feasibility_tolerance`](super::Options::feasibility_tolerance) if that is more.
    ///
    /// ```
    /// # use centralpath_solver::{Model, Options, Status};
    /// let mut model = Model::new();
    /// let x = model.add_column(1.0, 0.0, 1.0, &[])?;
    /// model.add_row(1.0 + 3e-8, 2.0, &[(x, 1.0)])?;
    /// let mut options = Options::default();
    /// let solution = model.solve(&options)?;
    /// assert!(solution.status() == Status::Optimal && solution.bounds_gave_way());
    /// assert!((solution.worst_violation() - 3e-8).abs() < 1e-15);
    ///
    /// options.feasibility_tolerance = 0.0;
    /// let solution = model.solve(&options)?;
    /// assert_eq!(solution.status(), Status::Infeasible);
    /// assert!((solution.near_miss().unwrap() - 3e-8).abs() < 1e-15);
    /// # Ok::<(), centralpath_solver::Error>(())
    /// ```
    pub fn near_miss(&self) -> Option<f64> {
        self.near_miss
    }

    /// Whether the model is infeasible as it stands, and this is the result with its bounds shifted by up to
    /// [`Self::near_miss`].
    pub fn bounds_gave_way(&self) -> bool {
        self.near_miss().is_some() && self.status != Status::Infeasible
    }

    /// `|c - A'y - z| / (1 + |c|)`, where a dual on a missing bound counts as a residual.
    pub fn dual_infeasibility(&self) -> f64 {
        self.errors.dual_relative
    }

    /// The larger of the complementarity and the difference of the objectives, over 1 + the size of the objective.
    pub fn gap(&self) -> f64 {
        self.errors.gap_relative
    }

    /// The number of interior-point and first-order iterations.
    pub fn iterations(&self) -> usize {
        self.statistics.iteration
    }

    /// The number of simplex steps.
    pub fn simplex_iterations(&self) -> usize {
        self.statistics.simplex_iterations
    }

    /// The time of the solve on the wall clock.
    pub fn seconds(&self) -> f64 {
        self.seconds
    }

    /// The counts and times of each phase. See [`Statistics`] for an example.
    pub fn statistics(&self) -> &Statistics {
        &self.statistics
    }

    /// What was tried, in the order in which each ended. See [`AttemptReport`] for an example.
    pub fn attempts(&self) -> &[AttemptReport] {
        &self.attempts
    }
}
