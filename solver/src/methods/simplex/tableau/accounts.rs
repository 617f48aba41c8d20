//! The count of the steps' work, and the budget's leave to go on.

use super::Tableau;
use crate::methods::simplex::tolerances::SLIGHT;
use crate::methods::simplex::{Budget, Halt, Report, Stop};

/// What an iteration costs at the least.
const ITERATION_WORK: u64 = 400;

#[derive(Default)]
pub struct Counts {
    /// Changes of the basis or of a nonbasic variable's bound.
    pub steps: u64,
    /// Operations outside the factors, since a budget was last charged.
    pub work: u64,
    /// Changes of the basis since then.
    pub(super) iterations: usize,
}

impl Tableau {
    /// Moves the counts to the budget.
    pub fn charge(&mut self, budget: &mut Budget) {
        budget.work += std::mem::take(&mut self.counts.work) + self.lu.take_work();
        budget.iterations += std::mem::take(&mut self.counts.iterations);
    }

    /// Asks the budget for another iteration.
    pub fn check_limits(&mut self, budget: &mut Budget) -> Result<(), Stop> {
        self.counts.work += ITERATION_WORK;
        self.charge(budget);
        if self.recovery.is_hopeless() {
            return Err(Stop::Failed);
        }
        if let Some(forecast) = &mut budget.forecast
            && forecast.is_due(budget.work, budget.iterations)
        {
            let violations = self.lu.basics().filter(|&j| self.bound_violation(j) > SLIGHT).count();
            if !forecast.review(budget.work, budget.iterations, violations as u64) {
                return Err(Stop::Halted(Halt::WorkLimit));
            }
        }
        budget.allow(|| self.report()).map_err(Stop::Halted)
    }

    /// At the current values, with the true costs and in the LP's own units.
    pub fn objective(&self) -> f64 {
        let terms = self.form.cost.iter().zip(&self.values).map(|(cost, value)| cost * value);
        self.form.offset + self.form.cost_scale * terms.sum::<f64>()
    }

    #[cold]
    fn report(&self) -> Report {
        let sum = |term: &dyn Fn(usize) -> f64| (0..self.place.len()).map(term).sum::<f64>();
        Report {
            objective: self.objective(),
            primal_infeasibility: sum(&|j| self.bound_violation(j).max(0.0)),
            dual_infeasibility: sum(&|j| self.sign_violation(j).max(0.0)),
            ..Report::default()
        }
    }
}
