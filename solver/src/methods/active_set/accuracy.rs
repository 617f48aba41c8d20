//! Telling facts from rounding errors.
//!
//! The iteration works with updated values and has no pivot tolerance. Whenever it is about to rely on something
//! small (a slope, a pivot, a last violation), the quantity is computed afresh in extra precision, and compared with
//! what rounding each datum in its last digits could do to it. That test does not depend on units.

use super::kernels::largest;
use super::ratio::Block;
use super::solver::{Search, Solver};
use super::{DEFAULT_TOLERANCE, State, Status};
use crate::base::memory;
use crate::model::rounding::DATUM_ROUNDING;

/// The relative error allowed for in data, which are commonly the results of short computations.
pub const DATA_NOISE: f64 = 64.0 * f64::EPSILON;
/// A slope below this, relative to the gradient, is looked at closely.
const SMALL_SLOPE: f64 = 1e-9;
/// So is a pivot below this cosine.
const SMALL_PIVOT: f64 = 1e-7;
/// The factorisation cannot represent a constraint that is this near to the span of the working set.
const HOPELESS_PIVOT: f64 = 1e-15;
/// What refinement leaves of an entry of a unit direction that should be zero.
const REFINED_NOISE: f64 = 1e-24;
/// The error of a unit direction within the null space, which refinement does not touch.
const NULL_SPACE_NOISE: f64 = 1e-11;
/// A correction to `x` this small leaves an error far below any tolerance.
const SMALL_CORRECTION: f64 = 1e-7;
/// The relative drift of the working rows that calls for a new factorisation.
const DRIFT: f64 = 1e-11;

impl Solver<'_> {
    /// Puts the working set exactly on its bounds, computes every value afresh, and starts a new EXPAND cycle.
    pub fn reset(&mut self) {
        self.return_to_bounds();
        if self.set.rows().iter().any(|&i| self.is_off_target(i)) {
            self.refactorise();
            self.return_to_bounds();
        }
        let tolerance = self.settings.feasibility_tolerance;
        self.violated = 0;
        for (j, constraint) in self.constraints.iter_mut().enumerate() {
            // The tolerance holds in the caller's units and in the scaled ones, so a row of tiny entries still counts.
            let allowed = tolerance.min(constraint.room).min(constraint.ceiling.unwrap_or(f64::INFINITY));
            constraint.tolerance = allowed.max(DATUM_ROUNDING * self.magnitudes[j]);
            let outside = self.set.states()[j] == State::Inactive;
            constraint.side = if outside { constraint.side_of(self.values[j], self.elastic) } else { 0.0 };
            self.violated += usize::from(constraint.side != 0.0);
        }
        self.elastic &= self.violated > 0;
        self.pricing.forget_gradient();
        self.expand.restart();
        self.fresh = true;
    }

    /// The reset before a verdict. If it finds more constraints violated, the steps that follow stay nearer to the bounds.
    pub fn reset_at_end(&mut self) {
        let before = self.violated;
        self.reset();
        if self.violated > before {
            self.expand.narrow();
        }
    }

    /// Before a verdict that rests on a feasible point: sends each violation that is more than rounding back to the
    /// feasibility phase, which removes it or shows what it is worth. Tells whether there was any.
    pub fn reopen_violations(&mut self) -> bool {
        if self.settings.feasibility_tolerance > DEFAULT_TOLERANCE {
            return false;
        }
        let least = f64::EPSILON * largest(self.set.free().iter().map(|&j| self.values[j]));
        let mut any = false;
        for j in 0..self.constraints.len() {
            let violation = self.constraints[j].violation(self.values[j]);
            let is_open = self.set.states()[j] == State::Inactive && self.constraints[j].ceiling.is_none();
            if is_open && violation > least.max(DATA_NOISE * self.magnitudes[j]) {
                self.expand_normal(j);
                let terms = self.magnitudes[j] + self.through_rows(&self.entering.coefficients, &self.magnitudes);
                if violation > DATA_NOISE * terms {
                    self.constraints[j].ceiling = Some(least.max(DATA_NOISE * terms));
                    any = true;
                }
            }
        }
        if any {
            self.reset();
        }
        any
    }

    /// Expands an outsider's normal in `entering`. Returns the length of its part in the null space.
    pub fn expand_normal(&mut self, j: usize) -> f64 {
        let in_null_space = self.set.project_normal(j, &mut self.entering);
        self.set.load_normal(j, &mut self.entering);
        self.set.expand([&mut self.entering]);
        in_null_space
    }

    fn return_to_bounds(&mut self) {
        let states = self.set.states();
        for j in self.set.members().filter(|&j| states[j] != State::Temporary) {
            self.values[j] = self.constraints[j].target(states[j]);
        }
        let targets = &mut self.entering.coefficients;
        self.set.rows().iter().for_each(|&i| targets[i] = self.values[i]);
        self.set.refine(|i| targets[i], SMALL_CORRECTION, &mut self.values, &mut self.magnitudes);
    }

    fn is_off_target(&self, row: usize) -> bool {
        let target = self.constraints[row].target(self.set.states()[row]);
        (self.values[row] - target).abs() > DRIFT * (1.0 + self.magnitudes[row])
    }

    /// Whether the working rows have moved, though every step was meant to keep them.
    pub fn has_drifted(&mut self) -> bool {
        let (n, actual) = (self.problem.cols, &mut self.entering.coefficients);
        actual[..n].copy_from_slice(&self.values[..n]);
        self.set.evaluate(actual, &mut self.magnitudes);
        self.set.rows().iter().any(|&i| (actual[i] - self.values[i]).abs() > DRIFT * (1.0 + self.magnitudes[i]))
    }

    /// Follows the search direction to the end of its step.
    pub fn search(&mut self) -> Search {
        let slope = self.slope();
        if slope < -SMALL_SLOPE * self.gradient_size()
            && let Some(block) = self.ratio_test(slope)
            && block.pivot > SMALL_PIVOT
        {
            return self.unless_infinite(block);
        }
        self.search_closely()
    }

    fn search_closely(&mut self) -> Search {
        let magnitudes = self.refine_rates();
        let least_slope = self.slope_noise(&magnitudes);
        loop {
            let slope = self.slope();
            if slope >= -least_slope || slope.is_nan() {
                return Search::Flat;
            }
            let Some(block) = self.ratio_test(slope) else {
                return if self.violated == 0 { Search::Ends(Status::Unbounded) } else { Search::Flat };
            };
            if block.pivot > SMALL_PIVOT || block.pivot > self.rate_noise(block.constraint, &magnitudes) {
                let usable = block.pivot > HOPELESS_PIVOT;
                return if usable { self.unless_infinite(block) } else { Search::Ends(Status::IllConditioned) };
            }
            self.rates.iter_mut().filter(|(j, _)| *j == block.constraint).for_each(|(_, rate)| *rate = 0.0);
        }
    }

    /// Makes the direction keep the working rows to extra precision. Returns the magnitudes of all its rates.
    fn refine_rates(&mut self) -> Vec<f64> {
        let (mut rates, mut magnitudes) = (memory::zeros(self.values.len()), memory::zeros(self.values.len()));
        self.rates.iter().for_each(|&(j, rate)| rates[j] = rate);
        self.set.refine(|_| 0.0, REFINED_NOISE, &mut rates, &mut magnitudes);
        for (j, rate) in &mut self.rates {
            *rate = if rates[*j].abs() > REFINED_NOISE + DATA_NOISE * magnitudes[*j] { rates[*j] } else { 0.0 };
        }
        magnitudes
    }

    /// How far rounding of the data could move the slope.
    fn slope_noise(&mut self, magnitudes: &[f64]) -> f64 {
        let multipliers = self.inspect_multipliers();
        let weight = |j: usize| match self.violated {
            0 => self.cost.get(j).map_or(0.0, |cost| cost.abs()),
            _ => self.constraints[j].side.abs() * self.constraints[j].unit,
        };
        let direct: f64 = self.set.outsiders().map(|j| weight(j) * magnitudes[j]).sum();
        DATA_NOISE * (direct + self.through_rows(&multipliers, magnitudes)) + REFINED_NOISE * self.gradient_size()
    }

    /// How far rounding of the data could move the rate of an outsider.
    fn rate_noise(&mut self, j: usize, magnitudes: &[f64]) -> f64 {
        let in_null_space = self.expand_normal(j);
        let through_rows = self.through_rows(&self.entering.coefficients, magnitudes);
        let ambiguous = self.set.factor().null_space().len() > 1;
        DATA_NOISE * (magnitudes[j] + through_rows) + if ambiguous { NULL_SPACE_NOISE * in_null_space } else { 0.0 }
    }

    /// The size of the terms of a combination of the working rows.
    pub fn through_rows(&self, coefficients: &[f64], magnitudes: &[f64]) -> f64 {
        self.set.rows().iter().map(|&i| coefficients[i].abs() * magnitudes[i]).sum()
    }

    /// Applies the caller's idea of infinity to a step of the optimality phase.
    fn unless_infinite(&self, block: Block) -> Search {
        let infinite = |(j, rate): (usize, f64)| {
            let (old, change) = (self.values[j] * self.constraints[j].unit, block.step * rate);
            change.abs() > self.settings.infinite_step || (old + change).abs() > self.problem.infinity.max(old.abs())
        };
        if self.violated == 0 && self.changes_in_x().any(infinite) {
            Search::Ends(Status::Unbounded)
        } else {
            Search::Blocked(block)
        }
    }
}
