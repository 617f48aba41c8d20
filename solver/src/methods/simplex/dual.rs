//! The dual simplex method, with steepest-edge pricing and bound flipping [Koberstein05].
//!
//! An iteration takes a basic variable that is outside its bounds to the bound, and moves the multipliers along its row
//! of `B^-1` as far as the reduced costs keep their signs. The variable that stops them enters the basis.
//!
//! It starts from any basis: variables are flipped, or costs shifted, until the reduced costs have the right signs. It
//! ends with values within their bounds, or with a row of `B^-1` that proves there are none.

use super::edges::Edges;
use super::lu::DROP;
use super::packed::entry_of;
use super::pricing::Pricing;
use super::ratio::{Leeway, LongStep, WIDEST_FLIP};
use super::sifting::{self, Sifting};
use super::tableau::Place;
use super::tolerances::{SLIGHT, SMALL_PIVOT, Tolerances, negligible, pivots_agree};
use super::{Job, Stop, cutoff};
use crate::base::memory;

/// The leaving variable is chosen again if its weight was under this share of the true one.
const WEIGHT_ERROR: f64 = 0.25;
/// That happens at most this often for one step: in a given basis, every weight may be far too low.
const MOST_REJECTIONS: usize = 3;
/// Degenerate steps before the costs are perturbed.
const STALL: usize = 20;
/// True costs are perturbed early: where most of them are zero, the steps wander until then.
const FIRST_STALL: usize = 4;

/// With `sifting`, the columns that it sets aside may end with reduced costs of the wrong sign.
pub fn run(job: &mut Job, tolerances: &Tolerances, sifting: Option<&mut Sifting>) -> Result<(), Stop> {
    Dual::new(job, tolerances, sifting).run(false).map(|_| ())
}

/// Ends at the first violation that no pivot can mend, and returns its variable. Its refined row is left in the tableau.
pub fn run_until_stuck(job: &mut Job, tolerances: &Tolerances) -> Result<Option<usize>, Stop> {
    Dual::new(job, tolerances, None).run(true)
}

struct Dual<'r, 'a, 'b> {
    job: &'r mut Job<'a, 'b>,
    tolerances: &'r Tolerances,
    pricing: Pricing,
    edges: Edges,
    sifting: Option<&'r mut Sifting>,
    /// The steps without progress that may still come before a perturbation.
    patience: usize,
    /// The leaving variables in a row that were turned down for their weights.
    rejections: usize,
    /// The latest variable whose violation was passed over.
    excused: Option<usize>,
}

impl<'r, 'a, 'b> Dual<'r, 'a, 'b> {
    fn new(job: &'r mut Job<'a, 'b>, tolerances: &'r Tolerances, sifting: Option<&'r mut Sifting>) -> Self {
        let pricing = job.tableau.spare.pricing.renew(job.tableau.form.variables(), tolerances.primal);
        let patience = if job.tableau.data.has_shifted_costs { STALL } else { FIRST_STALL };
        Self { job, tolerances, pricing, edges: Edges::default(), sifting, patience, rejections: 0, excused: None }
    }

    fn run(mut self, ends_when_stuck: bool) -> Result<Option<usize>, Stop> {
        self.job.tableau.mark_sound();
        self.correct_signs();
        let result = self.iterate_to_the_end(ends_when_stuck);
        self.edges.finish(self.job.tableau);
        self.job.tableau.spare.pricing = self.pricing;
        result.map(|()| self.excused)
    }

    fn iterate_to_the_end(&mut self, ends_when_stuck: bool) -> Result<(), Stop> {
        loop {
            let tableau = &*self.job.tableau;
            let measure = |j: usize| (tableau.bound_violation(j), tableau.weights[j]);
            let Some(leaving) = self.pricing.choose(|| tableau.lu.basics(), measure) else { return Ok(()) };
            self.job.tableau.counts.work += std::mem::take(&mut self.pricing.work);
            self.job.check_limits()?;
            cutoff::check(self.job)?;
            self.iterate(leaving)?;
            if ends_when_stuck && self.excused.is_some() {
                return Ok(());
            }
            if self.job.tableau.needs_refactorisation() {
                self.refresh();
            }
        }
    }

    fn correct_signs(&mut self) {
        let (tableau, mut has_flipped) = (&mut *self.job.tableau, false);
        let count = if tableau.violates_a_sign(self.tolerances.dual) { tableau.form.variables() } else { 0 };
        for j in 0..count {
            let violation = tableau.sign_violation(j);
            if violation <= self.tolerances.dual {
                continue;
            }
            if violation > SLIGHT && tableau.data.upper[j] - tableau.data.lower[j] <= WIDEST_FLIP {
                tableau.rest_at(j, if tableau.reduced[j] > 0.0 { Place::Lower } else { Place::Upper });
                tableau.counts.steps += 1;
                has_flipped = true;
            } else {
                tableau.shift_cost(j, 0.0);
            }
        }
        if has_flipped {
            tableau.compute_values();
        }
        self.pricing.forget();
    }

    fn refresh(&mut self) {
        self.job.tableau.refresh();
        if let Some(sifting) = &mut self.sifting {
            sifting.review(self.job.tableau, self.job.budget.work);
        }
        self.correct_signs();
    }

    fn iterate(&mut self, leaving: usize) -> Result<(), Stop> {
        let tableau = &mut *self.job.tableau;
        tableau.compute_inverse_row(leaving);
        let (norm, terms) = tableau.step.inverse_row.pairs().fold((0.0, 0.0), |(norm, terms), (i, value)| {
            (norm + value * value, terms + value.abs() * tableau.accuracy.row_sizes[i])
        });
        let was_underrated =
            self.edges.is_steepest() && std::mem::replace(&mut tableau.weights[leaving], norm) < WEIGHT_ERROR * norm;
        if was_underrated && self.rejections < MOST_REJECTIONS {
            self.rejections += 1;
            return Ok(());
        }
        self.rejections = 0;
        let violation = tableau.bound_violation(leaving);
        let (direction, place) = if tableau.values[leaving] > tableau.data.upper[leaving] {
            (1.0, Place::Upper)
        } else {
            (-1.0, Place::Lower)
        };
        let is_rounding = violation <= self.tolerances.rounding * terms;
        let step = if is_rounding { None } else { self.choose_entering(leaving, direction, violation)? };
        let tableau = &mut *self.job.tableau;
        let Some(LongStep { entering, flips, .. }) = step else {
            tableau.accuracy.is_stuck |= violation > SLIGHT * (1.0 + terms);
            self.pricing.excuse(leaving);
            self.excused = Some(leaving);
            return Ok(());
        };
        let (pivot, length, entering) = (entering.pivot, entering.step(), entering.variable);
        self.edges.compute_column(tableau, entering);
        if tableau.lu.updates() > 0 && !pivots_agree(entry_of(&tableau.step.column, leaving), pivot) {
            self.refresh();
            return Ok(());
        }
        self.flip(flips);

        let tableau = &mut *self.job.tableau;
        if length == 0.0 {
            tableau.shift_cost(entering, 0.0);
        }
        tableau.move_reduced_costs(leaving, direction * length);
        let change = (tableau.values[leaving] - tableau.value_at(leaving, place)) / pivot;
        self.edges.move_values(tableau, &mut self.pricing, [leaving, entering], pivot, change);
        tableau.exchange(leaving, place, entering, pivot);
        self.patience -= usize::from(length * pivot.abs() <= self.tolerances.dual);
        if self.patience == 0 {
            self.perturb();
        }
        Ok(())
    }

    /// A small pivot, or none, is believed only of the refined row.
    fn choose_entering(&mut self, leaving: usize, direction: f64, violation: f64) -> Result<Option<LongStep>, Stop> {
        let (tableau, tolerance) = (&mut *self.job.tableau, self.tolerances.dual / 2.0);
        let work = tableau.price();
        let leeway = Leeway {
            tolerance,
            negligible: self.tolerances.least_entry.unwrap_or_else(|| negligible(&tableau.step.row)),
        };
        let step = tableau.long_step(direction, leeway, violation);
        if let Some(step) = step.filter(|step| !step.is_endless && step.entering.pivot.abs() >= SMALL_PIVOT) {
            self.sifting.iter_mut().for_each(|sifting| sifting.note(work, step.flips));
            return Ok(Some(step));
        }
        if sifting::admit_for_row(tableau, direction) {
            return self.choose_entering(leaving, direction, violation);
        }
        tableau.refine_row(leaving);
        if violation > self.tolerances.least_infeasibility
            && let Some(ray) = self.farkas_ray(direction)
        {
            return Err(Stop::Infeasible(ray));
        }
        Ok(self.job.tableau.long_step(direction, Leeway { tolerance, negligible: 0.0 }, violation))
    }

    /// The leaving row of `B^-1` in the LP's own scale, if it is a certificate.
    fn farkas_ray(&self, direction: f64) -> Option<Vec<f64>> {
        let (form, inverse_row) = (&self.job.tableau.form, &self.job.tableau.step.inverse_row);
        let mut ray = memory::zeros(form.rows());
        for (i, value) in inverse_row.pairs() {
            ray[i] = direction * value / form.scale[form.cols() + i];
        }
        self.job.lp.is_infeasibility_ray(&ray).then_some(ray)
    }

    /// Moves the variables of the first `count` breakpoints to their other bounds.
    fn flip(&mut self, count: usize) {
        if count == 0 {
            return;
        }
        let tableau = &mut *self.job.tableau;
        for k in 0..count {
            let j = tableau.step.breakpoints[k].variable;
            let before = tableau.values[j];
            tableau.rest_at(j, if tableau.place(j) == Place::Lower { Place::Upper } else { Place::Lower });
            // The slack has served, and now holds the change.
            tableau.step.breakpoints[k].slack = tableau.values[j] - before;
        }
        let (matrix, flipped) = (&tableau.form.matrix, tableau.step.breakpoints[..count].iter());
        let rhs = flipped.flat_map(|point| matrix.entries(point.variable).map(|(i, a)| (i, a * point.slack)));
        tableau.lu.ftran(rhs, DROP, &mut tableau.step.solved);
        for (j, change) in tableau.step.solved.pairs() {
            tableau.values[j] -= change;
            self.pricing.note(j, tableau.bound_violation(j), tableau.weights[j]);
        }
        tableau.counts.work += (30 * count + 5 * tableau.step.solved.len()) as u64;
    }

    /// Gives the reduced costs that are near zero distinct sizes, which breaks the ties of a degenerate vertex. Long
    /// columns get more, so that the steps prefer those that disturb few rows.
    fn perturb(&mut self) {
        let tableau = &mut *self.job.tableau;
        for j in 0..tableau.form.variables() {
            let size = self.tolerances.perturbation * (1.0 + tableau.data.cost[j].abs());
            if tableau.reduced[j].abs() < size && matches!(tableau.place(j), Place::Lower | Place::Upper) {
                let sign = if tableau.place(j) == Place::Lower { 1.0 } else { -1.0 };
                let length = tableau.form.matrix.entries(j).map(|(_, a)| a * a).sum::<f64>().sqrt();
                let reduced = sign * size * length.max(1.0) * tableau.jitter.draw();
                tableau.shift_cost(j, reduced);
                tableau.counts.work += 10 + tableau.form.matrix.entries(j).len() as u64;
            }
        }
        tableau.counts.work += 2 * tableau.form.variables() as u64;
        self.patience = STALL;
    }
}
