//! How far each cost and each bound may move before the optimal basis changes.

use super::error::fallible;
use super::{Error, ErrorKind, Model, Options, Sense, Solution, Status};
use crate::analysis::ranging::{self, Intervals, Obstacle};
use crate::base::memory;
use crate::model::{self, Lp};
use crate::verify::Errors;

/// A solution is taken for that of another model if its relative errors on this one exceed its own by so much.
const MISFIT: f64 = 1e-6;

/// For each cost and each bound, the interval `[least, greatest]` over which the basis stays optimal while all other
/// data stay as they are. An end may be an infinity.
///
/// Within a cost's interval `x` stays the same, and within a bound's the duals do. Equal bounds move together, as the
/// right-hand side of an equation, and both get that interval.
///
/// ```
/// use centralpath_solver::{Model, Options, Sense};
///
/// // Maximize 45 chairs + 80 tables, with 400 units of wood and 450 hours.
/// let mut model = Model::new();
/// model.set_sense(Sense::Maximize);
/// let chairs = model.add_column(45.0, 0.0, f64::INFINITY, &[])?;
/// let tables = model.add_column(80.0, 0.0, f64::INFINITY, &[])?;
/// let wood = model.add_row(0.0, 400.0, &[(chairs, 5.0), (tables, 20.0)])?;
/// model.add_row(0.0, 450.0, &[(chairs, 10.0), (tables, 15.0)])?;
///
/// let solution = model.solve(&Options::default())?;
/// let ranging = model.ranging(&solution, &Options::default())?;
/// // The plan is the best as long as a table earns from 67.5 to 180.
/// assert_eq!(ranging.costs[tables].map(|end| end as f32), [67.5, 180.0]);
/// // The price of wood holds for a stock from 225 to 600.
/// assert_eq!(ranging.row_upper[wood].map(|end| end as f32), [225.0, 600.0]);
/// # Ok::<(), centralpath_solver::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Ranging {
    /// For the cost of each column, in the model's sense.
    pub costs: Vec<[f64; 2]>,
    /// For the lower bound of each column.
    pub column_lower: Vec<[f64; 2]>,
    /// For the upper bound of each column.
    pub column_upper: Vec<[f64; 2]>,
    /// For the lower bound of each row.
    pub row_lower: Vec<[f64; 2]>,
    /// For the upper bound of each row.
    pub row_upper: Vec<[f64; 2]>,
}

impl Model {
    /// Ranges every cost and bound, given the solve that found an optimal vertex of the model as it is now. Of the
    /// options, it obeys the time limit and the stop flag. See [`Ranging`] for an example.
    pub fn ranging(&self, solution: &Solution, options: &Options) -> Result<Ranging, Error> {
        options.check()?;
        if solution.status() != Status::Optimal {
            return Err(unavailable("ranging needs an optimum, and the solve found none"));
        }
        let basis = solution.basis().ok_or(unavailable("ranging needs a vertex: solve with crossover = yes"))?;
        fallible(|| {
            let lp = self.current_lp();
            let optimum = self.optimum(&lp, solution).ok_or(unavailable("the solution is not that of this model"))?;
            let basis = model::Basis { cols: memory::copy(&basis.columns), rows: memory::copy(&basis.rows) };
            let intervals = options.within_limits(|| (), |deadline| ranging::ranging(&lp, &optimum, &basis, deadline));
            let intervals = intervals.map_err(|obstacle| match obstacle {
                Obstacle::Singular => unavailable("the basis is too nearly singular for ranging"),
                Obstacle::TimeLimit => unavailable("ranging reached the time limit, or was interrupted"),
            })?;
            Ok(Ranging::of(intervals, self.sense))
        })
    }

    /// The solution in the terms of the minimisation `lp`, if it fits that.
    fn optimum(&self, lp: &Lp, solution: &Solution) -> Option<model::Solution> {
        let turned = |duals: &[f64]| memory::collect(duals.iter().map(|&dual| self.sense.turned(dual)));
        let point = model::Solution { x: memory::copy(solution.x()), y: turned(solution.y()), z: turned(solution.z()) };
        let errors = ((point.y.len(), point.x.len()) == (lp.rows(), lp.cols())).then(|| Errors::of(lp, &point))?;
        let fits = errors.primal_relative <= solution.primal_infeasibility() + MISFIT
            && errors.dual_relative <= solution.dual_infeasibility() + MISFIT
            && errors.gap_relative <= solution.gap() + MISFIT;
        fits.then_some(point)
    }
}

impl Ranging {
    fn of(Intervals { mut costs, lower, upper }: Intervals, sense: Sense) -> Self {
        for interval in &mut costs {
            *interval = interval.map(|end| sense.turned(end));
            interval.sort_unstable_by(f64::total_cmp);
        }
        let [(column_lower, row_lower), (column_upper, row_upper)] = [lower, upper].map(|mut intervals| {
            let rows = memory::copy(&intervals[costs.len()..]);
            intervals.truncate(costs.len());
            (intervals, rows)
        });
        Self { costs, column_lower, column_upper, row_lower, row_upper }
    }
}

fn unavailable(message: &'static str) -> Error {
    Error::new(ErrorKind::Unavailable, message)
}
