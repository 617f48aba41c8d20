//! The dual simplex method, with steepest-edge pricing and bound flipping.
//!
//! It starts from any basis: costs are shifted until the reduced costs have the right signs. It ends with values within
//! their bounds, or with a row of `B^-1` that proves there are none.

use super::Stop;
use super::cleanup::{Care, SLIGHT, SMALL_PIVOT, STALL, negligible, pivots_agree};
use super::lu::{DROP, Entry};
use super::pricing::Pricing;
use super::ratio::{self, LongStep};
use super::tableau::{Place, Tableau, entry_of};
use crate::base::memory;

/// A variable flips only between bounds this close, lest the other values lose their digits.
const WIDEST_FLIP: f64 = 1e7;
/// The updates of the weights start from guesses, and may not take one below this.
const LEAST_WEIGHT: f64 = 1e-4;

pub fn run(tableau: &mut Tableau, care: &Care) -> Result<(), Stop> {
    let pricing = Pricing::new(tableau.form.variables(), care.primal_tolerance);
    let mut dual = Dual { tableau, care, pricing, solved: Vec::new(), stalled: 0 };
    dual.start();
    while let Some(leaving) = dual.pricing.choose(|j| dual.tableau.bound_violation(j)) {
        dual.tableau.work += 2 * dual.pricing.len() as u64;
        dual.tableau.check_limits()?;
        dual.iterate(leaving)?;
    }
    Ok(())
}

struct Dual<'t, 'a, 'b> {
    tableau: &'t mut Tableau<'a, 'b>,
    care: &'t Care,
    pricing: Pricing,
    solved: Vec<Entry>,
    /// Steps without progress since the last perturbation.
    stalled: usize,
}

impl Dual<'_, '_, '_> {
    fn start(&mut self) {
        let tableau = &mut *self.tableau;
        for j in 0..tableau.form.variables() {
            if tableau.sign_violation(j) > self.care.dual_tolerance {
                shift_cost(tableau, j, 0.0);
            }
            self.pricing.note(j, tableau.bound_violation(j));
        }
    }

    fn refresh(&mut self) {
        self.tableau.refactorise();
        self.tableau.compute_values();
        self.tableau.compute_reduced_costs();
        self.start();
    }

    fn iterate(&mut self, leaving: usize) -> Result<(), Stop> {
        let tableau = &mut *self.tableau;
        let violation = tableau.bound_violation(leaving);
        let (direction, place) =
            if tableau.values[leaving] > tableau.upper[leaving] { (1.0, Place::Upper) } else { (-1.0, Place::Lower) };
        tableau.compute_row(leaving);
        let terms: f64 = tableau.inverse_row.iter().map(|e| e.value.abs() * tableau.row_sizes[e.index()]).sum();
        let is_rounding = violation <= self.care.rounding * terms;
        let step = if is_rounding { None } else { self.choose_entering(leaving, direction, violation)? };
        let Some(LongStep { entering, flips, .. }) = step else {
            self.tableau.is_stuck |= violation > SLIGHT * (1.0 + terms);
            self.pricing.excuse(leaving, violation);
            return Ok(());
        };
        let (pivot, length, entering) = (entering.pivot, entering.step(), entering.variable);
        self.tableau.compute_column(entering);
        if self.tableau.lu.updates() > 0 && !pivots_agree(entry_of(&self.tableau.column, leaving), pivot) {
            self.refresh();
            return Ok(());
        }
        self.update_weights(leaving, entering, pivot);
        self.flip(flips);

        let tableau = &mut *self.tableau;
        if length == 0.0 {
            shift_cost(tableau, entering, 0.0);
        }
        tableau.move_reduced_costs(leaving, direction * length);
        tableau.move_values(entering, (tableau.values[leaving] - tableau.value_at(leaving, place)) / pivot);
        tableau.exchange(leaving, place, entering, pivot);
        for j in tableau.column.iter().map(Entry::index).chain([entering]) {
            self.pricing.note(j, tableau.bound_violation(j));
        }
        self.stalled += usize::from(length * pivot.abs() <= self.care.dual_tolerance);
        if self.stalled > STALL {
            self.perturb();
        }
        if self.tableau.lu.is_worn() {
            self.refresh();
        }
        Ok(())
    }

    /// A small pivot, or none, is believed only of the refined row.
    fn choose_entering(&mut self, leaving: usize, direction: f64, violation: f64) -> Result<Option<LongStep>, Stop> {
        let step = self.ratio_test(direction, violation, negligible(&self.tableau.row));
        if step.as_ref().is_some_and(|step| !step.is_endless && step.entering.pivot.abs() >= SMALL_PIVOT) {
            return Ok(step);
        }
        self.tableau.refine_row(leaving);
        if violation > self.care.least_infeasibility
            && let Some(ray) = self.infeasibility_ray(direction)
        {
            return Err(Stop::Infeasible(ray));
        }
        Ok(self.ratio_test(direction, violation, 0.0))
    }

    fn ratio_test(&mut self, direction: f64, violation: f64, negligible: f64) -> Option<LongStep> {
        self.tableau.find_dual_breakpoints(direction, negligible);
        let Tableau { breakpoints, lower, upper, place, .. } = &mut *self.tableau;
        let range = |j: usize| {
            let range = upper[j] - lower[j];
            if range <= WIDEST_FLIP && place[j] != Place::Between { range } else { f64::INFINITY }
        };
        ratio::long_step(breakpoints, self.care.dual_tolerance / 2.0, violation, range)
    }

    /// The leaving row of `B^-1` in the LP's own scale, if it is a proof.
    fn infeasibility_ray(&self, direction: f64) -> Option<Vec<f64>> {
        let form = self.tableau.form;
        let mut ray = memory::zeros(form.rows());
        for (i, value) in self.tableau.inverse_row.iter().map(Entry::pair) {
            ray[i] = direction * value / form.scale[form.lp.cols() + i];
        }
        form.lp.is_infeasibility_ray(&ray).then_some(ray)
    }

    /// Forrest and Goldfarb's update of the squared norms of the rows of `B^-1`.
    fn update_weights(&mut self, leaving: usize, entering: usize, pivot: f64) {
        let (tableau, weights) = (&mut *self.tableau, &mut self.pricing.weights);
        let weight: f64 = tableau.inverse_row.iter().map(|entry| entry.value * entry.value).sum();
        tableau.lu.solve(tableau.inverse_row.iter().map(Entry::pair), DROP, &mut self.solved);
        self.solved.iter().for_each(|entry| tableau.scratch[entry.index()] = entry.value);
        for (j, value) in tableau.column.iter().map(Entry::pair).filter(|&(j, _)| j != leaving) {
            let ratio = value / pivot;
            weights[j] = (weights[j] + ratio * (ratio * weight - 2.0 * tableau.scratch[j])).max(LEAST_WEIGHT);
        }
        self.solved.iter().for_each(|entry| tableau.scratch[entry.index()] = 0.0);
        weights[entering] = (weight / (pivot * pivot)).max(LEAST_WEIGHT);
    }

    /// Moves the variables of the first `count` breakpoints to their other bounds.
    fn flip(&mut self, count: usize) {
        if count == 0 {
            return;
        }
        let tableau = &mut *self.tableau;
        let changes = memory::collect((0..count).map(|k| {
            let j = tableau.breakpoints[k].variable;
            let before = tableau.values[j];
            tableau.rest_at(j, if tableau.place[j] == Place::Lower { Place::Upper } else { Place::Lower });
            (j, tableau.values[j] - before)
        }));
        let matrix = &tableau.form.matrix;
        let rhs = changes.iter().flat_map(|&(j, change)| matrix.entries(j).map(move |(i, a)| (i, a * change)));
        tableau.lu.solve(rhs, DROP, &mut self.solved);
        for (j, change) in self.solved.iter().map(Entry::pair) {
            tableau.values[j] -= change;
            self.pricing.note(j, tableau.bound_violation(j));
        }
    }

    /// Gives the reduced costs that are near zero distinct sizes, which breaks the ties of a degenerate vertex.
    fn perturb(&mut self) {
        let tableau = &mut *self.tableau;
        for j in 0..tableau.form.variables() {
            let size = self.care.perturbation * (1.0 + tableau.cost[j].abs());
            if matches!(tableau.place[j], Place::Lower | Place::Upper) && -tableau.sign_violation(j) < size {
                let sign = if tableau.place[j] == Place::Lower { 1.0 } else { -1.0 };
                let reduced = sign * size * tableau.jitter();
                shift_cost(tableau, j, reduced);
            }
        }
        tableau.work += tableau.form.variables() as u64;
        self.stalled = 0;
    }
}

/// Changes a nonbasic variable's cost so that its reduced cost is `reduced`.
fn shift_cost(tableau: &mut Tableau, j: usize, reduced: f64) {
    tableau.cost[j] += reduced - std::mem::replace(&mut tableau.reduced[j], reduced);
}
