//! The least change of bounds that makes a model feasible.

use super::callbacks::Reporter;
use super::checks;
use super::error::fallible;
use super::{Callbacks, Error, Model, Options, Sense, Solution};
use crate::base::memory;
use crate::formats::saturated;
use crate::transforms::elastic::Elastic;

/// A point that violates the bounds least, and its violations.
///
/// ```
/// use centralpath_solver::{Model, Options};
///
/// let mut model = Model::new();
/// let x = model.add_column(1.0, 0.0, 3.0, &[])?;
/// let demand = model.add_row(5.0, f64::INFINITY, &[(x, 1.0)])?;
/// // The row may give way, at 10 for each unit. The column may not.
/// let relaxation = model.feasibility_relaxation(&[10.0], &[f64::INFINITY], &Options::default())?;
/// assert_eq!((relaxation.solution.objective(), relaxation.row_violations[demand]), (20.0, 2.0));
/// # Ok::<(), centralpath_solver::Error>(())
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Relaxation {
    /// Its objective is the sum of each violation times its penalty, and its duals are the rates at which that sum
    /// changes with the bounds. It is infeasible if the bounds that may not move are. It has no basis.
    pub solution: Solution,
    /// How far each row's value lies outside its bounds.
    pub row_violations: Vec<f64>,
    /// The same for each column.
    pub column_violations: Vec<f64>,
}

impl Model {
    /// Finds the point whose violations of the bounds cost least, given a penalty from 0 for a unit of violation of each
    /// row and of each column. Bounds with an infinite penalty must hold. See [`Relaxation`] for an example.
    pub fn feasibility_relaxation(
        &self,
        row_penalties: &[f64],
        column_penalties: &[f64],
        options: &Options,
    ) -> Result<Relaxation, Error> {
        self.feasibility_relaxation_with(row_penalties, column_penalties, options, Callbacks::default())
    }

    /// The same, with reports to `callbacks` on the way.
    pub fn feasibility_relaxation_with(
        &self,
        row_penalties: &[f64],
        column_penalties: &[f64],
        options: &Options,
        callbacks: Callbacks,
    ) -> Result<Relaxation, Error> {
        options.check()?;
        checks::amounts("row_penalties", row_penalties, self.rows())?;
        checks::amounts("column_penalties", column_penalties, self.columns())?;
        // Only a vertex leaves the bounds that need not move exactly where they are.
        let options = Options { crossover: true, feasibility_only: false, objective_limit: None, ..options.clone() };
        fallible(|| {
            let lp = self.current_lp();
            let penalties = memory::collect(column_penalties.iter().chain(row_penalties).copied().map(saturated));
            let elastic = Elastic::with_penalties(&lp, &penalties);
            let mut reporter = Reporter::new(callbacks, Sense::Minimize).showing(self.columns());
            let found = Self::of(elastic.lp.clone(), Sense::Minimize).solve_reporting(&options, &mut reporter);
            let (x, mut column_violations) = elastic.violations(&lp, found.x());
            let mut solution = found.cut_to(&lp, x);
            solution.errors.worst_violation =
                column_violations.iter().fold(solution.worst_violation(), |a, &b| a.max(b));
            let row_violations = memory::copy(&column_violations[lp.cols()..]);
            column_violations.truncate(lp.cols());
            Ok(Relaxation { solution, row_violations, column_violations })
        })
    }
}
