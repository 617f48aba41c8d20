//! The primal simplex method, with steepest-edge pricing.
//!
//! An iteration moves a nonbasic variable in the direction in which the objective falls, until a basic variable reaches
//! a bound and leaves the basis. A bound that a basic value has passed is shifted to it. The method ends with reduced
//! costs of the right signs, or with an edge along which the objective falls for ever.

use super::packed::entry_of;
use super::pricing::Pricing;
use super::primal_edges::PrimalEdges;
use super::ratio::{Breakpoint, Leeway};
use super::tableau::{Place, Tableau};
use super::tolerances::{SLIGHT, SMALL_PIVOT, Tolerances, negligible, pivots_agree};
use super::{Job, Stop};
use crate::base::memory;
use crate::linalg::vector;

/// A step this long may be an endless one that only noise stops.
const LONG_STEP: f64 = 1e9;
/// A reduced cost below this share of the largest multiplier may be nothing but their rounding error.
const MULTIPLIER_NOISE: f64 = 1e-12;
/// Degenerate steps before the bounds are perturbed. Steepest edge mostly finds its way out sooner without.
const PATIENCE: usize = 100;

/// Returns an unbounded ray, if it finds one.
pub fn run(job: &mut Job, tolerances: &Tolerances) -> Result<Option<Vec<f64>>, Stop> {
    let variables = job.tableau.form.variables();
    let mut primal = Primal {
        pricing: job.tableau.spare.pricing.renew(variables, tolerances.dual),
        edges: job.tableau.primal_edges.take().unwrap_or_else(|| PrimalEdges::new(job.tableau)),
        job,
        tolerances,
        stalled: 0,
        ray: None,
    };
    primal.job.tableau.mark_sound();
    primal.admit_values();
    while primal.ray.is_none() {
        let measure = |j: usize| (primal.job.tableau.sign_violation(j), primal.edges.weights[j]);
        let Some(entering) = primal.pricing.choose(|| 0..variables, measure) else { break };
        primal.job.tableau.counts.work += std::mem::take(&mut primal.pricing.work);
        primal.job.check_limits()?;
        primal.iterate(entering);
        if primal.job.tableau.needs_refactorisation() {
            primal.refresh();
        }
    }
    primal.job.tableau.primal_edges = Some(primal.edges);
    primal.job.tableau.spare.pricing = primal.pricing;
    Ok(primal.ray)
}

struct Primal<'r, 'a, 'b> {
    job: &'r mut Job<'a, 'b>,
    tolerances: &'r Tolerances,
    pricing: Pricing,
    edges: PrimalEdges,
    /// Steps without progress since the last perturbation.
    stalled: usize,
    ray: Option<Vec<f64>>,
}

impl Primal<'_, '_, '_> {
    fn admit_values(&mut self) {
        let tableau = &mut *self.job.tableau;
        let count = if tableau.violates_a_bound(self.tolerances.primal) { tableau.form.variables() } else { 0 };
        for j in 0..count {
            if tableau.bound_violation(j) > self.tolerances.primal {
                shift_bound(tableau, j);
            }
        }
        self.pricing.forget();
    }

    fn refresh(&mut self) {
        self.job.tableau.refresh();
        self.admit_values();
    }

    fn iterate(&mut self, entering: usize) {
        let tableau = &mut *self.job.tableau;
        let reduced = tableau.reduced[entering];
        tableau.compute_column(entering);
        let own = (tableau.data.cost[entering], tableau.data.cost[entering].abs());
        let terms = tableau.step.column.pairs().map(|(j, value)| -value * tableau.data.cost[j]);
        let (sum, size) = terms.fold(own, |(sum, size), term| (sum + term, size + term.abs()));
        if reduced.abs() <= self.tolerances.rounding * size {
            return self.pricing.excuse(entering);
        }
        if (sum - reduced).abs() > reduced.abs() / 2.0 {
            let is_noise = reduced.abs() <= MULTIPLIER_NOISE * vector::largest(&tableau.multipliers);
            if tableau.lu.updates() > 0 && !is_noise {
                return self.refresh();
            }
            // Fresh factors would not settle it, and steps that follow such signs go round in circles.
            if is_noise || sum * reduced <= 0.0 {
                return self.pricing.excuse(entering);
            }
        }
        let (direction, far_side) = if reduced < 0.0 { (1.0, Place::Upper) } else { (-1.0, Place::Lower) };
        let range = (tableau.value_at(entering, far_side) - tableau.values[entering]).abs();
        let leaving = self.choose_leaving(entering, direction, range);
        let tableau = &mut *self.job.tableau;
        match leaving {
            Some(leaving) => self.pivot(entering, direction, leaving),
            None if range.is_finite() => {
                tableau.move_values(entering, direction * range);
                tableau.rest_at(entering, far_side);
                tableau.counts.steps += 1;
            }
            None if self.ray.is_some() => {}
            None => {
                tableau.accuracy.is_stuck |= reduced.abs() > SLIGHT * (1.0 + size);
                self.pricing.excuse(entering);
            }
        }
    }

    /// A small pivot or a very long step is believed only of the refined column.
    fn choose_leaving(&mut self, entering: usize, direction: f64, range: f64) -> Option<Breakpoint> {
        let (tableau, tolerance) = (&mut *self.job.tableau, self.tolerances.primal / 2.0);
        let negligible = self.tolerances.least_entry.unwrap_or_else(|| negligible(&tableau.step.column));
        let leaving = tableau.primal_ratio_test(direction, Leeway { tolerance, negligible }, range);
        if leaving.map_or(range < LONG_STEP, |point| point.pivot.abs() >= SMALL_PIVOT && point.step() < LONG_STEP) {
            return leaving;
        }
        tableau.refine_column(entering);
        if tableau.reduced[entering].abs() > self.tolerances.least_gain {
            self.ray = self.unbounded_ray(entering, direction);
            if self.ray.is_some() {
                return None;
            }
        }
        self.job.tableau.primal_ratio_test(direction, Leeway { tolerance, negligible: 0.0 }, range)
    }

    /// The entering edge in the LP's own scale, if it is a certificate.
    fn unbounded_ray(&self, entering: usize, direction: f64) -> Option<Vec<f64>> {
        let (form, column) = (&self.job.tableau.form, &self.job.tableau.step.column);
        let mut ray = memory::zeros(form.cols());
        for (j, value) in column.pairs().chain([(entering, -1.0)]) {
            if let Some(change) = ray.get_mut(j) {
                *change = -direction * value * form.scale[j];
            }
        }
        self.job.lp.is_improving_ray(&ray).then_some(ray)
    }

    fn pivot(&mut self, entering: usize, direction: f64, point: Breakpoint) {
        let (Breakpoint { variable: leaving, pivot, slack, .. }, tableau) = (point, &mut *self.job.tableau);
        tableau.compute_inverse_row(leaving);
        tableau.price();
        if tableau.lu.updates() > 0 && !pivots_agree(entry_of(&tableau.step.row, entering), pivot) {
            return self.refresh();
        }
        shift_bound(tableau, leaving);
        tableau.move_values(entering, direction * point.step());
        tableau.move_reduced_costs(leaving, tableau.reduced[entering] / pivot);
        // For the dual method, should it follow: the new row of `B^-1` is the old one over the pivot.
        tableau.weights[entering] = tableau.step.inverse_row.pairs().map(|(_, p)| p * p).sum::<f64>() / (pivot * pivot);
        self.edges.update(tableau, &mut self.pricing, [leaving, entering], pivot);
        tableau.exchange(leaving, if direction * pivot > 0.0 { Place::Lower } else { Place::Upper }, entering, pivot);
        self.pricing.note(leaving, tableau.sign_violation(leaving), self.edges.weights[leaving]);
        self.stalled += usize::from(slack <= self.tolerances.primal);
        if self.stalled > PATIENCE {
            self.perturb();
        }
    }

    /// Moves the bounds away from the basic values that are near them, which breaks the ties of a degenerate vertex.
    fn perturb(&mut self) {
        let tableau = &mut *self.job.tableau;
        for j in memory::collect(tableau.lu.basics().filter(|&j| tableau.form.lower[j] < tableau.form.upper[j])) {
            let (value, jitter) = (tableau.values[j], tableau.jitter.draw());
            let size = self.tolerances.perturbation * (1.0 + value.abs());
            if value - tableau.data.lower[j] < size {
                tableau.data.lower[j] = value - size * jitter;
            }
            if tableau.data.upper[j] - value < size {
                tableau.data.upper[j] = value + size * jitter;
            }
        }
        tableau.data.has_shifted_bounds = true;
        tableau.counts.work += 8 * tableau.form.rows() as u64;
        self.stalled = 0;
    }
}

/// Widens a variable's bounds to hold its value.
fn shift_bound(tableau: &mut Tableau, j: usize) {
    tableau.data.has_shifted_bounds |= tableau.bound_violation(j) > 0.0;
    tableau.data.lower[j] = tableau.data.lower[j].min(tableau.values[j]);
    tableau.data.upper[j] = tableau.data.upper[j].max(tableau.values[j]);
}
