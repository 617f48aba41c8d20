//! Many LPs that share a matrix, solved warm and side by side.
//!
//! The first scenario is solved alone. The others are cut into runs by their count alone, each run starts from the first
//! one's basis, and each scenario of a run from the one before it. So no result depends on the number of threads.

use super::checks::{self, invalid};
use super::error::fallible;
use super::{Error, Model, Options, Solution};
use crate::base::parallel::{self, Team};
use crate::base::{Clock, Deadline, memory};
use crate::driver;
use crate::formats::saturated;
use crate::methods::simplex::WarmStart;
use crate::model::Lp;
use std::num::NonZeroUsize;

/// A thread is started for this many entries, rows and columns over all scenarios: about a millisecond of work.
const SIZE_PER_THREAD: usize = 20_000;

/// Costs and bounds to take the place of a model's. Each array holds the values of one scenario after another.
///
/// ```
/// use centralpath_solver::{Model, Options, Scenarios};
///
/// let mut model = Model::new();
/// let cheap = model.add_column(1.0, 0.0, 4.0, &[])?;
/// let dear = model.add_column(3.0, 0.0, 9.0, &[])?;
/// model.add_row(0.0, f64::INFINITY, &[(cheap, 1.0), (dear, 1.0)])?;
/// let demands = Scenarios::new(3).row_lower(&[2.0, 4.0, 6.0]);
/// let solutions = model.solve_scenarios(&demands, &Options::default())?;
/// assert!(solutions.iter().map(|solution| solution.objective()).eq([2.0, 4.0, 10.0]));
/// # Ok::<(), centralpath_solver::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Scenarios<'a> {
    count: usize,
    costs: Option<&'a [f64]>,
    /// In the order of [`BOUND_NAMES`].
    bounds: [Option<&'a [f64]>; 4],
}

const BOUND_NAMES: [&str; 4] = ["column_lower", "column_upper", "row_lower", "row_upper"];

impl<'a> Scenarios<'a> {
    /// So many scenarios, which have the model's own data until they are given other.
    pub fn new(count: usize) -> Self {
        Self { count, costs: None, bounds: [None; 4] }
    }

    /// A cost for each column, in each scenario.
    pub fn costs(self, costs: &'a [f64]) -> Self {
        Self { costs: Some(costs), ..self }
    }

    /// A lower bound for each column, in each scenario.
    pub fn column_lower(self, bounds: &'a [f64]) -> Self {
        self.with_bounds(0, bounds)
    }

    /// An upper bound for each column, in each scenario.
    pub fn column_upper(self, bounds: &'a [f64]) -> Self {
        self.with_bounds(1, bounds)
    }

    /// A lower bound for each row, in each scenario.
    pub fn row_lower(self, bounds: &'a [f64]) -> Self {
        self.with_bounds(2, bounds)
    }

    /// An upper bound for each row, in each scenario.
    pub fn row_upper(self, bounds: &'a [f64]) -> Self {
        self.with_bounds(3, bounds)
    }

    fn with_bounds(mut self, kind: usize, bounds: &'a [f64]) -> Self {
        self.bounds[kind] = Some(bounds);
        self
    }

    fn check(&self, rows: usize, columns: usize) -> Result<(), Error> {
        let check = |name: &str, given: Option<&[f64]>, width: usize, is_refused: fn(&f64) -> bool| {
            let Some(values) = given else { return Ok(()) };
            checks::length(name, values.len(), self.count.saturating_mul(width))?;
            values.iter().position(is_refused).map_or(Ok(()), |k| {
                Err(invalid(format!("{name}[{}] of scenario {} is {}", k % width, k / width, values[k])))
            })
        };
        check("costs", self.costs, columns, |cost| !cost.is_finite())?;
        let widths = [columns, columns, rows, rows];
        (0..4).try_for_each(|kind| check(BOUND_NAMES[kind], self.bounds[kind], widths[kind], |bound| bound.is_nan()))
    }
}

/// What all the solves share.
struct Batch<'a> {
    model: &'a Model,
    scenarios: &'a Scenarios<'a>,
    deadline: Deadline,
}

impl Batch<'_> {
    /// Gives `lp` the data of scenario `k`, and solves it.
    fn solve(&self, k: usize, lp: &mut Lp, options: &Options, warm: &mut WarmStart) -> Solution {
        let (started, sense) = (Clock::Wall.now(), self.model.sense);
        if let Some(costs) = self.scenarios.costs {
            let given = &costs[k * lp.cols()..];
            lp.cost.iter_mut().zip(given).for_each(|(own, &cost)| *own = sense.turned(cost));
        }
        let all_bounds = [&mut lp.col_lower, &mut lp.col_upper, &mut lp.row_lower, &mut lp.row_upper];
        for (own, given) in all_bounds.into_iter().zip(self.scenarios.bounds) {
            let given = given.map_or(&[][..], |given| &given[k * own.len()..]);
            own.iter_mut().zip(given).for_each(|(own, &bound)| *own = saturated(bound));
        }
        let outcome = driver::resolve_unwatched(lp, options, warm, self.deadline);
        Solution::of(lp, sense, outcome, Clock::Wall.now() - started)
    }

    fn solve_all(&self, options: &Options) -> Vec<Solution> {
        let count = self.scenarios.count;
        let mut lp = self.model.current_lp().into_owned();
        let mut first = self.model.warm.copy(&lp);
        let mut solutions = memory::collect((0..count).map(|_| None));
        let Some((head, rest)) = solutions.split_first_mut() else { return Vec::new() };
        *head = Some(self.solve(0, &mut lp, options, &mut first));

        // The start of a run costs as much as several warm solves, so both the runs and their number grow with the count.
        let run_length = count.isqrt();
        let size = count.saturating_mul(lp.matrix.nonzeros() + lp.rows() + lp.cols());
        let mut team = Team::new(options.threads.map(usize::from));
        team.grow(rest.len().div_ceil(run_length).min(size / SIZE_PER_THREAD));
        let mut workspaces = memory::collect((0..team.size()).map(|_| lp.clone()));
        let options = Options { threads: NonZeroUsize::new(1), ..options.clone() };
        let runs = rest.chunks_mut(run_length).enumerate();
        team.run(|| {
            parallel::for_each_with(&mut workspaces, runs, |own, (run, places)| {
                let mut warm = first.copy(&lp);
                for (k, place) in (1 + run * run_length..).zip(places) {
                    *place = Some(self.solve(k, own, &options, &mut warm));
                }
            });
        });
        memory::collect(solutions.into_iter().flatten())
    }
}

impl Model {
    /// Solves the model under each scenario, warm and on several threads. Scenarios that are alike should be neighbours.
    ///
    /// The time limit and the stop flag are for the whole call. See [`Scenarios`] for an example.
    pub fn solve_scenarios(&self, scenarios: &Scenarios, options: &Options) -> Result<Vec<Solution>, Error> {
        options.check()?;
        scenarios.check(self.rows(), self.columns())?;
        let options = self.sense.of_options(options);
        let solve_all = |deadline| Batch { model: self, scenarios, deadline }.solve_all(&options);
        fallible(|| Ok(options.within_limits(|| (), solve_all)))
    }
}
