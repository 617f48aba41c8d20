//! Several objectives, each optimised over the optimal face of those before it.
//!
//! By complementarity, the optimal face is the feasible set with each bound active whose dual is not zero. Fixing those
//! bounds keeps the vertex feasible and its basis valid, where a row `c'x <= optimum` would leave a sliver that rounding
//! can close. Such a row is added only for an objective that has slack, or that a later one has been seen to worsen.

use super::callbacks::Reporter;
use super::checks::{self, invalid};
use super::error::fallible;
use super::{Callbacks, Error, Model, Options, Solution, Status};
use crate::analysis;
use crate::base::{Clock, memory};
use crate::model::accurate::AccurateSum;
use crate::model::rounding::{GATHERED_ROUNDING, SOLVE_ROUNDING};

/// One of the objectives of [`Model::solve_lexicographic`].
///
/// ```
/// use centralpath_solver::{Model, Objective, Options};
///
/// let mut model = Model::new();
/// let x = model.add_column(0.0, 0.0, 9.0, &[])?;
/// let y = model.add_column(0.0, 0.0, 9.0, &[])?;
/// model.add_row(4.0, f64::INFINITY, &[(x, 1.0), (y, 1.0)])?;
/// // The least total, and of all such points the one with the greatest y.
/// let (total, most_y) = (Objective::new(&[1.0, 1.0]), Objective::new(&[0.0, -1.0]));
/// assert_eq!(model.solve_lexicographic(&[total, most_y], &Options::default())?.x(), [0.0, 4.0]);
/// let within_a_half = total.relative_slack(0.5);
/// assert_eq!(model.solve_lexicographic(&[within_a_half, most_y], &Options::default())?.x(), [0.0, 6.0]);
/// # Ok::<(), centralpath_solver::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Objective<'a> {
    costs: &'a [f64],
    absolute_slack: f64,
    relative_slack: f64,
}

impl<'a> Objective<'a> {
    /// A cost for each column, in the model's sense.
    pub fn new(costs: &'a [f64]) -> Self {
        Self { costs, absolute_slack: 0.0, relative_slack: 0.0 }
    }

    /// Lets the later objectives worsen this one by so much.
    pub fn absolute_slack(self, absolute_slack: f64) -> Self {
        Self { absolute_slack, ..self }
    }

    /// Lets them worsen it by this share of the size of its optimum. Of two slacks, the larger holds.
    pub fn relative_slack(self, relative_slack: f64) -> Self {
        Self { relative_slack, ..self }
    }

    fn check(&self, k: usize, columns: usize) -> Result<(), Error> {
        checks::numbers(&format!("objectives[{k}]"), self.costs, columns)?;
        checks::amount("absolute_slack", k, self.absolute_slack)?;
        checks::amount("relative_slack", k, self.relative_slack)
    }
}

/// An objective that has been optimised, as a minimisation.
struct Earlier {
    costs: Vec<f64>,
    /// The greatest value that it may take from now on.
    limit: f64,
    /// By how much a solution may exceed that.
    tolerance: f64,
}

impl Earlier {
    fn is_worsened_by(&self, solution: &Solution) -> bool {
        if let Some(ray) = solution.unbounded_ray() {
            let rate = dot(&self.costs, ray);
            return rate.value() > SOLVE_ROUNDING * rate.size;
        }
        let value = dot(&self.costs, solution.x());
        solution.status() == Status::Optimal
            && value.value() > self.limit + self.tolerance + GATHERED_ROUNDING * value.size
    }

    fn add_as_row(&self, model: &mut Model) -> Result<(), Error> {
        let entries = memory::collect(self.costs.iter().copied().enumerate().filter(|&(_, cost)| cost != 0.0));
        model.add_row(f64::NEG_INFINITY, self.limit, &entries).map(drop)
    }
}

fn dot(costs: &[f64], x: &[f64]) -> AccurateSum {
    let mut sum = AccurateSum::default();
    costs.iter().zip(x).for_each(|(&cost, &x)| sum.add(cost, x));
    sum
}

impl Model {
    /// Optimises the `objectives` in turn, in the place of the model's costs, each among the optima of those before it.
    ///
    /// The solution is that of the last objective, or of the first that has no optimum. Its duals are those of that last
    /// LP, it has no basis, and its counts and the time limit are for all the solves. See [`Objective`] for an example.
    pub fn solve_lexicographic(&self, objectives: &[Objective], options: &Options) -> Result<Solution, Error> {
        self.solve_lexicographic_with(objectives, options, Callbacks::default())
    }

    /// The same, with reports to `callbacks` on the way.
    pub fn solve_lexicographic_with(
        &self,
        objectives: &[Objective],
        options: &Options,
        callbacks: Callbacks,
    ) -> Result<Solution, Error> {
        options.check()?;
        if objectives.is_empty() {
            return Err(invalid("there must be at least one objective".into()));
        }
        objectives.iter().enumerate().try_for_each(|(k, objective)| objective.check(k, self.columns()))?;
        fallible(|| {
            let lp = self.current_lp();
            let mut stages = Stages {
                model: Self { warm: self.warm.copy(&lp), ..Self::of(lp.as_ref().clone(), self.sense) },
                options: Options { crossover: true, feasibility_only: false, objective_limit: None, ..options.clone() },
                end: options.time_limit.map(|seconds| Clock::Wall.now() + seconds),
                reporter: Reporter::new(callbacks, self.sense),
                on_faces: Vec::new(),
                iterations: 0,
                simplex_iterations: 0,
            };
            let mut solution = stages.optimise(&objectives[0])?;
            for pair in objectives.windows(2) {
                if solution.status() != Status::Optimal {
                    break;
                }
                stages.hold(&pair[0], &solution)?;
                solution = stages.optimise(&pair[1])?;
            }
            solution.statistics.iteration = stages.iterations;
            solution.statistics.simplex_iterations = stages.simplex_iterations;
            let x = memory::copy(solution.x());
            Ok(solution.cut_to(&lp, x))
        })
    }
}

struct Stages<'a> {
    /// A copy, which the earlier objectives have narrowed.
    model: Model,
    options: Options,
    /// The time limit, on the wall clock.
    end: Option<f64>,
    reporter: Reporter<'a>,
    /// The earlier objectives that only fixed bounds hold.
    on_faces: Vec<Earlier>,
    iterations: usize,
    simplex_iterations: usize,
}

impl Stages<'_> {
    fn optimise(&mut self, objective: &Objective) -> Result<Solution, Error> {
        self.model.set_costs(objective.costs.iter().copied().enumerate())?;
        loop {
            self.options.time_limit = self.end.map(|end| (end - Clock::Wall.now()).max(0.0));
            let solution = self.model.solve_reporting(&self.options, &mut self.reporter);
            self.iterations += solution.iterations();
            self.simplex_iterations += solution.simplex_iterations();
            // A dual too small to tell from zero may still matter over a long way.
            let Some(k) = self.on_faces.iter().position(|earlier| earlier.is_worsened_by(&solution)) else {
                return Ok(solution);
            };
            self.on_faces.remove(k).add_as_row(&mut self.model)?;
        }
    }

    /// Narrows the model to the points where `objective` is as good as at its `optimum`, but for its slack.
    fn hold(&mut self, objective: &Objective, optimum: &Solution) -> Result<(), Error> {
        let size = optimum.objective().abs();
        // An infinite share of zero is NaN, which `max` passes over.
        let slack = objective.absolute_slack.max(objective.relative_slack * size);
        let costs = memory::copy(&self.model.lp.cost);
        let value = dot(&costs, optimum.x()).value();
        let unit = costs.iter().fold(0.0, |largest, cost| cost.abs().max(largest)).min(1.0);
        let earlier = Earlier { costs, limit: value + slack, tolerance: self.options.tolerance * (unit + value.abs()) };
        if slack > 0.0 || optimum.basis().is_none() {
            return earlier.add_as_row(&mut self.model);
        }
        let turned = |duals: &[f64]| memory::collect(duals.iter().map(|&dual| self.model.sense.turned(dual)));
        let (y, z) = (turned(optimum.y()), turned(optimum.z()));
        analysis::narrow_to_optimal_face(&mut self.model.lp, &y, &z);
        self.on_faces.push(earlier);
        Ok(())
    }
}
