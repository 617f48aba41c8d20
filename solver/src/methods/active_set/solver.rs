//! The iterate and the main loop. Everything here is in scaled units.

use super::kernels::largest;
use super::pricing::{Pricing, Release};
use super::ratio::{Block, Breakpoint, Expand};
use super::scaling::{power_of_two_near, scale};
use super::working_set::{Expansion, WorkingSet};
use super::{Observer, Point, Problem, Settings, State, Status, Step};
use crate::base::memory;

/// After a step this long, the rounding errors of the updated values approach the default tolerance.
const LONG_STEP: f64 = 1e5;

/// A constraint's data.
pub struct Constraint {
    pub lower: f64,
    pub upper: f64,
    /// The caller's value of one unit, which is also the constraint's weight in the sum of violations.
    pub unit: f64,
    /// The violation allowed at present.
    pub tolerance: f64,
    /// What is left of the feasibility tolerance after the bounds have given way. A fixed variable has none.
    pub room: f64,
    /// The violation that rounding explains, once a larger one has been met at a verdict. It then caps the tolerance.
    pub ceiling: Option<f64>,
    /// How far they have given way besides, to rounding errors.
    pub excused: f64,
    /// The slope of the violation: -1 below the lower bound, 1 above the upper bound, and otherwise 0.
    pub side: f64,
}

impl Constraint {
    /// The state of this constraint when it is held at its upper or lower bound.
    pub fn held(&self, at_upper: bool) -> State {
        match (self.lower == self.upper, at_upper) {
            (true, _) => State::Equality,
            (false, true) => State::AtUpper,
            (false, false) => State::AtLower,
        }
    }

    /// The bound that a member of the working set is held at.
    pub fn target(&self, state: State) -> f64 {
        if state == State::AtUpper { self.upper } else { self.lower }
    }

    pub fn violation(&self, value: f64) -> f64 {
        (self.lower - value).max(value - self.upper).max(0.0)
    }

    /// Lowers the lower bound or raises the upper one. Bounds only ever move apart, so concessions cannot cycle.
    pub fn give_way(&mut self, shift: f64) {
        self.lower += shift.min(0.0);
        self.upper += shift.max(0.0);
    }

    /// The `side` that a value calls for. With `sticky`, one within the tolerance of a violated bound stays violated.
    pub fn side_of(&self, value: f64, sticky: bool) -> f64 {
        let margin = |side: f64| if sticky && self.side == side { -self.tolerance } else { self.tolerance };
        f64::from(value > self.upper + margin(1.0)) - f64::from(value < self.lower - margin(-1.0))
    }
}

pub struct Solver<'a> {
    pub problem: &'a Problem<'a>,
    pub settings: &'a Settings,
    pub constraints: Vec<Constraint>,
    /// `x`, then `Ax`.
    pub values: Vec<f64>,
    /// The sum of the sizes of the terms of each value, as of the last time that they were computed afresh.
    pub magnitudes: Vec<f64>,
    pub cost: Vec<f64>,
    /// The caller's value of one unit of the objective.
    pub cost_unit: f64,
    pub set: WorkingSet,
    pub pricing: Pricing,
    pub expand: Expand,
    /// The normals of the constraints that leave and enter the working set.
    pub leaving: Expansion,
    pub entering: Expansion,
    /// Each outsider's rate of change along the unit search direction. The free variables come first.
    pub rates: Vec<(usize, f64)>,
    pub breakpoints: Vec<Breakpoint>,
    /// How many constraints have a `side`. The feasibility phase lasts while there are any.
    pub violated: usize,
    /// Whether satisfied constraints may be given up to lower the sum of violations.
    pub elastic: bool,
    /// Whether values and multipliers have been computed afresh since the last step.
    pub fresh: bool,
    /// How often bounds have given way.
    pub concessions: usize,
    /// The point at which the LP was proved infeasible as it stands, if the tolerance then covered that.
    pub forgiven: Option<Point>,
    pub iterations: usize,
}

/// What comes of a search direction.
pub enum Search {
    Blocked(Block),
    /// The descent along it is only rounding error.
    Flat,
    Ends(Status),
}

impl<'a> Solver<'a> {
    pub fn new(problem: &'a Problem<'a>, settings: &'a Settings) -> Self {
        let (n, m) = (problem.cols, problem.rows);
        let (matrix, units) = scale(problem);
        let constraints = memory::collect(units.iter().enumerate().map(|(j, &unit)| {
            let (lower, upper) = problem.bounds(j);
            let is_fixed = j < n && problem.is_equality(j);
            Constraint {
                lower: lower / unit,
                upper: upper / unit,
                unit,
                tolerance: 0.0,
                room: if is_fixed { 0.0 } else { settings.feasibility_tolerance / unit },
                ceiling: None,
                excused: 0.0,
                side: 0.0,
            }
        }));
        let mut cost = memory::collect((0..n).map(|j| problem.cost.map_or(0.0, |cost| cost[j] * units[j])));
        let cost_unit = power_of_two_near(largest(cost.iter().copied()));
        cost.iter_mut().for_each(|entry| *entry /= cost_unit);
        let set = WorkingSet::new(matrix, n, m);
        Self {
            problem,
            settings,
            constraints,
            values: memory::zeros(n + m),
            magnitudes: memory::zeros(n + m),
            pricing: Pricing::new(problem, settings, &set, &cost, cost_unit, &units),
            cost,
            cost_unit,
            expand: Expand::new(settings.expand_frequency),
            leaving: set.new_expansion(),
            entering: set.new_expansion(),
            set,
            rates: memory::with_capacity(m + n.min(m + 1)),
            breakpoints: Vec::new(),
            violated: 0,
            elastic: false,
            fresh: false,
            concessions: 0,
            forgiven: None,
            iterations: 0,
        }
    }

    pub fn run(&mut self, mut observer: Option<Observer>) -> Status {
        self.reset();
        let mut step = Some(Step::default());
        loop {
            if let (Some(observer), Some(step)) = (&mut observer, step) {
                observer(&self.progress(step));
            }
            step = match self.iterate() {
                Ok(step) => step,
                Err(Status::IterationLimit) => {
                    self.reset();
                    return Status::IterationLimit;
                }
                Err(_) if !self.fresh => {
                    self.reset_at_end();
                    None
                }
                Err(Status::Infeasible) => match self.review_infeasibility() {
                    Some(status) => return status,
                    None => None,
                },
                Err(Status::Optimal | Status::Unbounded) if self.reopen_violations() => None,
                Err(status) => return status,
            }
        }
    }

    /// Takes a step, or rules out one direction, or ends with the status that the iterate seems to have.
    fn iterate(&mut self) -> Result<Option<Step>, Status> {
        if self.violated == 0 && self.problem.cost.is_none() {
            return Err(Status::Optimal);
        }
        let release = if self.aim_along_null_space() {
            None
        } else {
            let minimum = if self.violated == 0 { Status::Optimal } else { Status::Infeasible };
            let release = self.choose_release().ok_or(minimum)?;
            self.aim_along_edge(&release);
            Some(release)
        };
        let status = match self.search() {
            Search::Blocked(block) if self.iterations < self.settings.iteration_limit => {
                return Ok(Some(self.take_step(release, block)));
            }
            Search::Blocked(_) => Err(Status::IterationLimit),
            Search::Ends(status) => Err(status),
            Search::Flat => {
                self.pricing.rule_out(release.as_ref());
                Ok(None)
            }
        };
        if let Some(release) = release {
            self.set_side(release.constraint, 0.0);
            self.hold(release.constraint, release.state);
        }
        status
    }

    /// Releases a member, and takes the direction that moves it alone.
    fn aim_along_edge(&mut self, release: &Release) {
        self.set.release(release.constraint, &mut self.leaving);
        if release.into_violation {
            self.set_side(release.constraint, release.direction);
        }
        let first = self.set.rows().len();
        self.entering.projection[first] = release.direction * self.leaving.projection[first].signum();
        self.set.rates(&self.entering.projection, 1, &mut self.rates);
    }

    /// Adds a constraint to the working set, with no change to the prices.
    pub fn hold(&mut self, j: usize, state: State) {
        self.set.project_normal(j, &mut self.entering);
        self.set.add(j, state, &mut self.entering);
    }

    fn take_step(&mut self, release: Option<Release>, block: Block) -> Step {
        self.rates.iter().for_each(|&(j, rate)| self.values[j] += block.step * rate);
        let nonoptimal = release.as_ref().filter(|_| self.violated == 0).map(|release| release.rivals);
        let objective_unit = self.objective_unit();
        let step = Step {
            released: release.as_ref().map(|release| (release.constraint, release.state)),
            multiplier: release
                .as_ref()
                .map_or(0.0, |release| release.multiplier * objective_unit / self.constraints[release.constraint].unit),
            nonoptimal,
            added: Some((block.constraint, block.state)),
            length: block.step * self.changes_in_x().map(|(_, change)| change * change).sum::<f64>().sqrt(),
        };
        if self.violated > 0 {
            self.update_sides(block.constraint, release.as_ref().is_some_and(|release| release.into_violation));
        }
        self.exchange(release.as_ref(), &block);
        self.iterations += 1;
        self.fresh = false;
        let drifted = self.iterations.is_multiple_of(self.settings.check_frequency) && self.has_drifted();
        if drifted {
            self.refactorise();
        }
        if self.expand.advance() || drifted || block.step > LONG_STEP {
            self.reset();
        }
        step
    }

    /// The free variables and their rates of change, in the caller's units.
    pub fn changes_in_x(&self) -> impl Iterator<Item = (usize, f64)> {
        self.rates[..self.set.free().len()].iter().map(|&(j, rate)| (j, rate * self.constraints[j].unit))
    }

    /// The caller's value of one unit of the function being minimised.
    pub fn objective_unit(&self) -> f64 {
        if self.violated == 0 { self.cost_unit } else { 1.0 }
    }

    /// Notes which constraints a step of the feasibility phase has satisfied or given up.
    fn update_sides(&mut self, added: usize, mut changed: bool) {
        for k in 0..self.rates.len() {
            let j = self.rates[k].0;
            let constraint = &self.constraints[j];
            if constraint.side != 0.0 || self.elastic {
                let side = if j == added { 0.0 } else { constraint.side_of(self.values[j], self.elastic) };
                changed |= side != constraint.side;
                self.set_side(j, side);
            }
        }
        self.elastic &= self.violated > 0;
        if changed {
            self.pricing.forget_gradient();
        }
    }

    pub fn set_side(&mut self, j: usize, side: f64) {
        let old = std::mem::replace(&mut self.constraints[j].side, side);
        self.violated = self.violated + usize::from(side != 0.0) - usize::from(old != 0.0);
    }
}
