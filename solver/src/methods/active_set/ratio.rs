//! The length of a step, and the constraint that ends it.
//!
//! Satisfied constraints go through the two passes of EXPAND. The first finds the longest step that keeps them all
//! within a working tolerance. The second takes, of those that reach their bounds by then, the one that the direction
//! meets most squarely. The working tolerance grows at each iteration, so that every step can be positive.
//!
//! The sum of violations is convex and piecewise linear along the direction. A step passes its breakpoints for as long
//! as it keeps falling, and so can satisfy many constraints at once.

use super::State;
use super::solver::Solver;
use crate::base::memory::Grow;

/// Iterations by which each EXPAND cycle is longer than the last.
const CYCLE_GROWTH: usize = 10;
/// What is left of the slope, relative to its first value, when the sum of violations counts as level.
const LEVEL: f64 = 1e-12;
/// The least rate at which a step that gives up satisfied constraints may end.
const ELASTIC_PIVOT: f64 = 1e-5;

/// The schedule of the working tolerance, as a share of each constraint's tolerance.
pub struct Expand {
    /// The length of this cycle. `None` keeps the working tolerance still.
    cycle: Option<usize>,
    position: usize,
    /// The share that the cycle ends at.
    reach: f64,
}

impl Expand {
    pub fn new(frequency: Option<usize>) -> Self {
        Self { cycle: frequency, position: 0, reach: 1.0 }
    }

    fn increment(&self) -> f64 {
        self.cycle.map_or(0.0, |cycle| 0.5 * self.reach / cycle as f64)
    }

    fn share(&self) -> f64 {
        0.5 * self.reach + (self.position + 1) as f64 * self.increment()
    }

    /// Counts an iteration, and tells whether it ends the cycle.
    pub fn advance(&mut self) -> bool {
        self.position += 1;
        let ended = self.cycle == Some(self.position);
        if ended {
            self.cycle = Some(self.position + CYCLE_GROWTH);
        }
        ended
    }

    pub fn restart(&mut self) {
        self.position = 0;
    }

    /// Uses less of the tolerance from now on.
    pub fn narrow(&mut self) {
        self.reach *= 0.1;
    }
}

/// Where a constraint meets a bound along the direction.
#[derive(Clone, Copy)]
pub struct Breakpoint {
    step: f64,
    constraint: usize,
    /// The size of its rate of change.
    pivot: f64,
    at_upper: bool,
}

/// The end of a step.
pub struct Block {
    pub constraint: usize,
    pub state: State,
    pub step: f64,
    pub pivot: f64,
}

impl Solver<'_> {
    /// The rate of change of the function being minimised.
    pub fn slope(&self) -> f64 {
        if self.violated == 0 {
            self.rates[..self.set.free().len()].iter().map(|&(j, rate)| self.cost[j] * rate).sum()
        } else {
            self.rates.iter().map(|&(j, rate)| self.constraints[j].side * self.constraints[j].unit * rate).sum()
        }
    }

    /// The end of the step along a direction with this negative slope, if it has one.
    pub fn ratio_test(&mut self, slope: f64) -> Option<Block> {
        let sound = |end: &Breakpoint, solver: &Self| {
            end.pivot > ELASTIC_PIVOT && end.step * end.pivot > solver.constraints[end.constraint].tolerance
        };
        let mut end = None;
        if self.elastic {
            end = self.least_violation(slope, f64::INFINITY, true).filter(|end| sound(end, self));
        }
        if end.is_none() {
            end = self.first_satisfied_bound();
            if self.violated > 0 {
                end = self.least_violation(slope, end.map_or(f64::INFINITY, |end| end.step), false).or(end);
            }
        }
        end.map(|Breakpoint { step, constraint, pivot, at_upper }| Block {
            constraint,
            state: self.constraints[constraint].held(at_upper),
            step,
            pivot,
        })
    }

    /// The two passes of EXPAND, over the bounds that hold at present.
    fn first_satisfied_bound(&mut self) -> Option<Breakpoint> {
        let (share, increment) = (self.expand.share(), self.expand.increment());
        let mut limit = f64::MAX;
        self.breakpoints.clear();
        for &(j, rate) in &self.rates {
            let (constraint, value, pivot) = (&self.constraints[j], self.values[j], rate.abs());
            let slack = [value - constraint.lower, constraint.upper - value][usize::from(rate > 0.0)];
            if slack < limit * pivot && pivot > 0.0 && constraint.side * rate <= 0.0 {
                let least = increment * constraint.tolerance;
                limit = limit.min((slack + share * constraint.tolerance).max(least) / pivot);
                self.breakpoints.append_one(Breakpoint {
                    step: slack / pivot,
                    constraint: j,
                    pivot,
                    at_upper: rate > 0.0,
                });
            }
        }
        let reached = self.breakpoints.iter().filter(|point| point.step <= limit);
        let best = *reached.max_by(|a, b| a.pivot.total_cmp(&b.pivot))?;
        let least = increment * self.constraints[best.constraint].tolerance / best.pivot;
        Some(Breakpoint { step: best.step.max(least.min(limit)), ..best })
    }

    /// The breakpoint, no further than `limit`, at which the sum of violations stops falling. With `give_up`,
    /// satisfied bounds are breakpoints too.
    fn least_violation(&mut self, slope: f64, limit: f64, give_up: bool) -> Option<Breakpoint> {
        self.breakpoints.clear();
        for &(j, rate) in &self.rates {
            let (constraint, value, pivot) = (&self.constraints[j], self.values[j], rate.abs());
            let mut note = |at_upper: bool| {
                let distance = (if at_upper { constraint.upper } else { constraint.lower } - value) * rate.signum();
                if distance.is_finite() && distance <= limit * pivot {
                    let step = distance.max(0.0) / pivot;
                    self.breakpoints.append_one(Breakpoint { step, constraint: j, pivot, at_upper });
                }
            };
            if constraint.side * rate < 0.0 {
                note(rate < 0.0);
            }
            if give_up && rate != 0.0 && constraint.side * rate <= 0.0 {
                note(rate > 0.0);
            }
        }
        self.breakpoints.sort_unstable_by(|a, b| a.step.total_cmp(&b.step));
        let mut remaining = slope;
        let level = self.breakpoints.iter().find(|point| {
            remaining += point.pivot * self.constraints[point.constraint].unit;
            remaining >= LEVEL * slope
        });
        level.or(self.breakpoints.last().filter(|_| limit == f64::INFINITY)).copied()
    }
}
