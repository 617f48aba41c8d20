//! The primal simplex method, with Devex pricing.
//!
//! A bound that a basic value has passed is shifted to it. The method ends with reduced costs of the right signs, or
//! with an edge along which the objective falls for ever.

use super::Stop;
use super::cleanup::{Care, SLIGHT, SMALL_PIVOT, STALL, negligible, pivots_agree};
use super::lu::Entry;
use super::pricing::Pricing;
use super::ratio::{self, Breakpoint};
use super::tableau::{Place, Tableau, entry_of};
use crate::base::memory;

/// The reference framework is renewed when a weight is this many times its true value.
const WEIGHT_DRIFT: f64 = 9.0;
/// A step this long may be an endless one that only noise stops.
const LONG_STEP: f64 = 1e9;

/// Returns an improving ray, if it finds one.
pub fn run(tableau: &mut Tableau, care: &Care) -> Result<Option<Vec<f64>>, Stop> {
    let pricing = Pricing::new(tableau.form.variables(), care.dual_tolerance);
    let reference = memory::collect(tableau.place.iter().map(|&place| place != Place::Basic));
    let mut primal = Primal { tableau, care, pricing, reference, framework_age: 0, stalled: 0, ray: None };
    primal.start();
    while primal.ray.is_none()
        && let Some(entering) = primal.pricing.choose(|j| primal.tableau.sign_violation(j))
    {
        primal.tableau.work += 2 * primal.pricing.len() as u64;
        primal.tableau.check_limits()?;
        primal.iterate(entering);
    }
    Ok(primal.ray)
}

struct Primal<'t, 'a, 'b> {
    tableau: &'t mut Tableau<'a, 'b>,
    care: &'t Care,
    pricing: Pricing,
    /// The variables in which the lengths of edges are measured.
    reference: Vec<bool>,
    /// Steps since `reference` was set.
    framework_age: usize,
    /// Steps without progress since the last perturbation.
    stalled: usize,
    ray: Option<Vec<f64>>,
}

impl Primal<'_, '_, '_> {
    fn start(&mut self) {
        let tableau = &mut *self.tableau;
        for j in 0..tableau.form.variables() {
            if tableau.bound_violation(j) > self.care.primal_tolerance {
                shift_bound(tableau, j);
            }
            self.pricing.note(j, tableau.sign_violation(j));
        }
    }

    fn refresh(&mut self) {
        self.tableau.refactorise();
        self.tableau.compute_values();
        self.tableau.compute_reduced_costs();
        self.start();
    }

    fn iterate(&mut self, entering: usize) {
        let tableau = &mut *self.tableau;
        let reduced = tableau.reduced[entering];
        tableau.compute_column(entering);
        let terms = tableau.column.iter().map(|entry| -entry.value * tableau.cost[entry.index()]);
        let terms = terms.chain([tableau.cost[entering]]);
        let (sum, size) = terms.fold((0.0, 0.0), |(sum, size), term| (sum + term, size + term.abs()));
        if reduced.abs() <= self.care.rounding * size {
            return self.pricing.excuse(entering, reduced.abs());
        }
        if tableau.lu.updates() > 0 && (sum - reduced).abs() > reduced.abs() / 2.0 {
            return self.refresh();
        }
        let (direction, far_side) = if reduced < 0.0 { (1.0, Place::Upper) } else { (-1.0, Place::Lower) };
        let range = (tableau.value_at(entering, far_side) - tableau.values[entering]).abs();
        match self.choose_leaving(entering, direction, range) {
            Some(leaving) => self.pivot(entering, direction, leaving),
            None if range.is_finite() => {
                self.tableau.move_values(entering, direction * range);
                self.tableau.rest_at(entering, far_side);
                self.tableau.steps += 1;
            }
            None if self.ray.is_some() => {}
            None => {
                self.tableau.is_stuck |= reduced.abs() > SLIGHT * (1.0 + size);
                self.pricing.excuse(entering, reduced.abs());
            }
        }
    }

    /// A small pivot or a very long step is believed only of the refined column.
    fn choose_leaving(&mut self, entering: usize, direction: f64, range: f64) -> Option<Breakpoint> {
        let (tableau, tolerance) = (&mut *self.tableau, self.care.primal_tolerance / 2.0);
        tableau.find_primal_breakpoints(direction, negligible(&tableau.column));
        let leaving = ratio::harris(&tableau.breakpoints, tolerance, range);
        if leaving.map_or(range < LONG_STEP, |point| point.pivot.abs() >= SMALL_PIVOT && point.step() < LONG_STEP) {
            return leaving;
        }
        tableau.refine_column(entering);
        if tableau.reduced[entering].abs() > self.care.least_gain {
            self.ray = improving_ray(tableau, entering, direction);
            if self.ray.is_some() {
                return None;
            }
        }
        tableau.find_primal_breakpoints(direction, 0.0);
        ratio::harris(&tableau.breakpoints, tolerance, range)
    }

    fn pivot(&mut self, entering: usize, direction: f64, point: Breakpoint) {
        let Breakpoint { variable: leaving, pivot, slack } = point;
        self.tableau.compute_row(leaving);
        if self.tableau.lu.updates() > 0 && !pivots_agree(entry_of(&self.tableau.row, entering), pivot) {
            return self.refresh();
        }
        self.update_weights(leaving, entering, pivot);
        let tableau = &mut *self.tableau;
        shift_bound(tableau, leaving);
        tableau.move_values(entering, direction * point.step());
        tableau.move_reduced_costs(leaving, tableau.reduced[entering] / pivot);
        tableau.exchange(leaving, if direction * pivot > 0.0 { Place::Lower } else { Place::Upper }, entering, pivot);
        for j in tableau.row.iter().map(Entry::index).chain([leaving]) {
            self.pricing.note(j, tableau.sign_violation(j));
        }
        self.stalled += usize::from(slack <= self.care.primal_tolerance);
        if self.stalled > STALL {
            self.perturb();
        }
        if self.tableau.lu.is_worn() {
            self.refresh();
        }
    }

    fn update_weights(&mut self, leaving: usize, entering: usize, pivot: f64) {
        let (tableau, weights) = (&mut *self.tableau, &mut self.pricing.weights);
        let measured = tableau.column.iter().filter(|entry| self.reference[entry.index()]);
        let weight = f64::from(self.reference[entering]) + measured.map(|entry| entry.value.powi(2)).sum::<f64>();
        self.framework_age += 1;
        if weights[entering] > WEIGHT_DRIFT * weight.max(1.0) && self.framework_age > STALL {
            weights.fill(1.0);
            self.reference.iter_mut().zip(&tableau.place).for_each(|(is_in, &place)| *is_in = place != Place::Basic);
            self.framework_age = 0;
            tableau.work += weights.len() as u64;
            return;
        }
        let unit = weight / (pivot * pivot);
        for (j, value) in tableau.row.iter().map(Entry::pair) {
            weights[j] = weights[j].max(unit * value * value);
        }
        weights[leaving] = unit.max(1.0);
    }

    /// Moves the bounds away from the basic values that are near them, which breaks the ties of a degenerate vertex.
    fn perturb(&mut self) {
        let tableau = &mut *self.tableau;
        for j in memory::collect(tableau.lu.basics().filter(|&j| tableau.form.lower[j] < tableau.form.upper[j])) {
            let (value, jitter) = (tableau.values[j], tableau.jitter());
            let size = self.care.perturbation * (1.0 + value.abs());
            if value - tableau.lower[j] < size {
                tableau.lower[j] = value - size * jitter;
            }
            if tableau.upper[j] - value < size {
                tableau.upper[j] = value + size * jitter;
            }
        }
        tableau.work += 4 * tableau.form.rows() as u64;
        self.stalled = 0;
    }
}

/// Widens a variable's bounds to hold its value.
fn shift_bound(tableau: &mut Tableau, j: usize) {
    tableau.lower[j] = tableau.lower[j].min(tableau.values[j]);
    tableau.upper[j] = tableau.upper[j].max(tableau.values[j]);
}

/// The entering edge in the LP's own scale, if it is a proof.
fn improving_ray(tableau: &Tableau, entering: usize, direction: f64) -> Option<Vec<f64>> {
    let form = tableau.form;
    let mut ray = memory::zeros(form.lp.cols());
    for (j, value) in tableau.column.iter().map(Entry::pair).chain([(entering, -1.0)]) {
        if let Some(change) = ray.get_mut(j) {
            *change = -direction * value * form.scale[j];
        }
    }
    form.lp.is_improving_ray(&ray).then_some(ray)
}
