//! What it means when the sum of violations can fall no further.
//!
//! The multipliers then combine the violated constraints and the working set into a contradiction of the size of that
//! sum. It proves the LP infeasible unless rounding explains it, or the feasibility tolerance covers it. In those cases
//! the bounds concerned are relaxed by as much as is needed, and the iteration goes on.
//!
//! The tolerance must not be magnified. With `x <= 1e9 y`, `y <= 0` and `x >= 5`, the contradiction is 5e-9 if the
//! second row takes the blame, and 5 if another does. So it is covered only if it is small for each of its rows.

use super::accuracy::DATA_NOISE;
use super::kernels::largest;
use super::solver::Solver;
use super::{DEFAULT_TOLERANCE, State, Status};

/// The largest violation, relative to the terms of the constraint, that is ever put down to rounding.
const LARGEST_EXCUSE: f64 = 1e-7;
/// A contradiction is small for a row if it is within this many feasibility tolerances, relative to the row's terms.
const LARGEST_BLAME: f64 = 100.0;
/// A weight below this share of the largest in a contradiction is rounding error.
const WEIGHT_NOISE: f64 = 1e-12;
/// How often bounds may be relaxed in one solve. No iteration need lie between, so the iteration limit is no bound.
const MOST_CONCESSIONS: usize = 100;
/// Bounds are relaxed by this multiple of the least that would do, so that one concession is usually enough.
const MARGIN: f64 = 1.5;

impl Solver<'_> {
    /// Gives the verdict, or `None` if the iteration is to go on.
    pub fn review_infeasibility(&mut self) -> Option<Status> {
        let violated = || self.constraints.iter().enumerate().filter(|(_, constraint)| constraint.side != 0.0);
        let violation = |j: usize| self.constraints[j].violation(self.values[j]);
        let sum: f64 = violated().map(|(j, c)| c.unit * violation(j)).sum();
        let terms: f64 = violated().map(|(j, c)| c.unit * self.magnitudes[j]).sum();
        let noise = DATA_NOISE * (terms + self.through_rows(&self.pricing.expansion.coefficients, &self.magnitudes));
        let room: f64 = self.constraints.iter().enumerate().map(|(j, c)| self.pressure(j).abs() * c.room).sum();
        // Bending can move the objective by far more than the tolerance, so it needs the caller's word that the data
        // are inexact.
        let may_bend = self.settings.feasibility_tolerance > DEFAULT_TOLERANCE;

        if !sum.is_finite() || self.concessions == MOST_CONCESSIONS {
            return Some(Status::IllConditioned);
        } else if violated().all(|(j, c)| violation(j) <= c.room) && (sum <= noise || self.is_small_for_each_row(sum)) {
            if sum > noise && self.forgiven.is_none() {
                self.forgiven = Some(self.point(&self.pricing.expansion.coefficients, 0.0));
            }
            self.accept_violations(false);
        } else if may_bend && sum < room {
            self.bend((MARGIN * sum / room).min(0.5 + 0.5 * sum / room));
        } else if sum > noise {
            let finished = self.elastic || !self.settings.minimise_violations;
            self.elastic = true;
            return finished.then_some(Status::Infeasible);
        } else if violated().all(|(j, _)| violation(j) <= LARGEST_EXCUSE * (1.0 + self.magnitudes[j])) {
            self.accept_violations(true);
        } else {
            return Some(Status::IllConditioned);
        }
        self.concessions += 1;
        self.elastic = false;
        self.reset();
        None
    }

    /// Whether each row of a contradiction of size `sum` could end it alone, by giving way a little.
    fn is_small_for_each_row(&self, sum: f64) -> bool {
        let least = WEIGHT_NOISE * largest((0..self.constraints.len()).map(|j| self.pressure(j)));
        (self.problem.cols..self.constraints.len()).all(|i| {
            let weight = self.pressure(i).abs();
            let terms = 1.0 / self.constraints[i].unit + self.magnitudes[i];
            weight <= least || sum <= weight * LARGEST_BLAME * self.settings.feasibility_tolerance * terms
        })
    }

    /// A constraint's weight in the contradiction: negative on its lower bound and positive on its upper one.
    fn pressure(&self, j: usize) -> f64 {
        match self.set.states()[j] {
            State::Inactive => self.constraints[j].side * self.constraints[j].unit,
            State::Temporary => 0.0,
            _ => -self.pricing.expansion.coefficients[j],
        }
    }

    /// Moves each violated bound to the present value.
    fn accept_violations(&mut self, as_rounding: bool) {
        for (constraint, &value) in self.constraints.iter_mut().zip(&self.values).filter(|(c, _)| c.side != 0.0) {
            let violation = constraint.violation(value);
            constraint.give_way(constraint.side * violation);
            if as_rounding {
                constraint.excused += violation;
            } else {
                constraint.room -= violation;
            }
        }
    }

    /// Moves each bound of the contradiction outward by this share of its room.
    fn bend(&mut self, share: f64) {
        for j in 0..self.constraints.len() {
            let (pressure, constraint) = (self.pressure(j), &mut self.constraints[j]);
            if pressure != 0.0 && constraint.room > 0.0 {
                constraint.give_way((share * constraint.room).copysign(pressure));
                constraint.room *= 1.0 - share;
                if self.set.states()[j] == State::Equality {
                    self.set.restate(j, constraint.held(pressure > 0.0));
                }
            }
        }
    }
}
