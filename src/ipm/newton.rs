//! The Newton equations at an iterate, for a share `eta` of its residuals and a change `products` of `s z`:
//!
//! ```text
//! A dx = eta primal     E dx - ds = eta bound     A'dy + E'dz = eta dual     z ds + s dz = products
//! ```
//!
//! Eliminating `ds` and `dz` leaves the [`System`] with `D = E'(z / s)E`. A proximal term keeps `D` away from zero.

use super::form::Form;
use super::point::{Measures, Point, Residuals};
use super::refinement::{Equations, Refinement};
use super::system::System;
use crate::driver::{Clock, Formulation, Settings, Work};
use crate::linalg::vector;
use crate::memory;
use crate::parallel::Team;
use crate::tuned;

pub struct Newton {
    pub system: System,
    /// What has been done since this was last taken.
    pub work: Work,
    /// `1 / s` at the iterate that was factorised.
    pub inverse_s: Vec<f64>,
    diagonal: Vec<f64>,
    row_diagonal: Vec<f64>,
    f: Vec<f64>,
    g: Vec<f64>,
    refinement: Refinement,
    refinement_limit: usize,
    clock: Clock,
    /// The norms of the dual and the primal residual that a solve may leave, and their scales.
    allowed: (f64, f64),
    sizes: (f64, f64),
    checking: Checking,
    /// The largest residual since the factorisation, in units of the allowed one.
    shortfall: f64,
    pub repairs: usize,
    lift: f64,
    boost: f64,
    failures: usize,
}

/// The first solve with a factor is checked. The others are checked only if that one needed refinement.
#[derive(Clone, Copy, PartialEq)]
enum Checking {
    First,
    Every,
    None,
}

impl Newton {
    pub fn new(form: &Form, settings: &Settings, team: &mut Team) -> Self {
        let (n, m) = (form.cost.len(), form.rhs.len());
        Self {
            system: System::new(form, settings.formulation, team),
            work: Work::default(),
            inverse_s: memory::zeros(form.bounds.len()),
            diagonal: memory::zeros(n),
            row_diagonal: memory::zeros(m),
            f: memory::zeros(n),
            g: memory::zeros(m),
            refinement: Refinement::default(),
            refinement_limit: settings.refinement_limit,
            clock: settings.clock,
            allowed: (1.0, 1.0),
            sizes: (1.0, 1.0),
            checking: Checking::First,
            shortfall: 0.0,
            repairs: 0,
            boost: 1.0,
            failures: 0,
            lift: tuned!("LIFT", 1e-15),
        }
    }

    pub fn shortfall(&self) -> f64 {
        self.shortfall
    }

    /// Switches to the augmented system if the normal equations stay inaccurate. Returns whether it did.
    pub fn augment_if_needed(&mut self, form: &Form, team: &mut Team) -> bool {
        let needed =
            self.failures >= tuned!("FAILS", 3.0) as usize && self.system.report.formulation != Formulation::Augmented;
        if needed {
            self.system = System::new(form, Some(Formulation::Augmented), team);
            (self.refinement, self.boost, self.shortfall, self.failures) = (Refinement::default(), 1.0, 0.0, 0);
        }
        needed
    }

    pub fn factorise(&mut self, form: &Form, point: &Point, measures: &Measures) {
        let Form { bounded, boxed, .. } = *form;
        vector::set(&mut self.inverse_s, [&point.s], |[s]| s.recip());
        let (rho, delta) = if self.system.report.formulation == Formulation::Augmented {
            (tuned!("RHOA", 1e-10), tuned!("DELTAA", 1e-8))
        } else {
            (tuned!("RHO", 1e-12), tuned!("DELTA", 1e-12))
        };
        self.failures = if self.shortfall > tuned!("SHORT", 10.0) { self.failures + 1 } else { 0 };
        let rel = tuned!("REL", 1.0);
        if self.shortfall > tuned!("BOOSTAT", 3.0) && self.system.report.formulation != Formulation::Augmented {
            self.boost *= tuned!("BOOST", 100.0);
        }
        let rho = (rho * self.boost).min(1e-5);
        let (with_bound, free) = self.diagonal.split_at_mut(bounded);
        vector::set(with_bound, [&point.z, &self.inverse_s, &point.x], move |[z, inverse, x]| {
            z * inverse + rho / (1.0 + rel * x.abs())
        });
        vector::update(
            &mut with_bound[..boxed],
            [&point.z[bounded..], &self.inverse_s[bounded..]],
            |d, [z, inverse]| d + z * inverse,
        );
        let weight = tuned!("FREE", 1e-4) * measures.mu;
        let rho_free = tuned!("RHOF", 1e-10);
        vector::set(free, [&point.x[bounded..]], move |[x]| (weight / (1.0 + x.abs()) + rho_free) / (1.0 + x.abs()));
        vector::set(&mut self.row_diagonal, [&point.y], move |[y]| delta / (1.0 + y.abs()));
        self.system.report.perturbation = delta;

        let floor = tuned!("FLOOR", 1e-3) * measures.relative_gap().clamp(1e-10, 1e-3);
        let allowed = |residual: f64, size: f64, harmless: f64| {
            (tuned!("ALLOW", 1e-2) * residual).max((floor * size).min(harmless)).max(1e-15 * size)
        };
        self.sizes = (measures.dual_size, measures.primal_size);
        let harmless = |partner: &[f64]| {
            tuned!("HARM", 0.1) * measures.complementarity.max(1e-9 * (1.0 + measures.primal_objective.abs()))
                / vector::norm(partner)
        };
        self.allowed = (
            allowed(measures.dual_residual, self.sizes.0, harmless(&point.x)),
            allowed(measures.primal_residual, self.sizes.1, harmless(&point.y)),
        );
        (self.checking, self.shortfall) = (Checking::First, 0.0);
        self.factorise_diagonals();
    }

    /// Factorises for the given `D`, for least-squares problems through [`System::solve`].
    pub fn factorise_with(&mut self, diagonal: &[f64]) {
        self.diagonal.copy_from_slice(diagonal);
        self.row_diagonal.fill(1e-8);
        self.factorise_diagonals();
    }

    fn factorise_diagonals(&mut self) {
        let start = self.clock.now();
        self.repairs = self.system.factorise(&self.diagonal, &self.row_diagonal, self.lift);
        while self.repairs > tuned!("MAXREP", 1e9) as usize && self.lift < 1e-11 {
            self.lift *= 8.0;
            self.repairs = self.system.factorise(&self.diagonal, &self.row_diagonal, self.lift);
            self.work.factorisations += 1;
        }
        self.work.factorisations += 1;
        self.work.factor_seconds += self.clock.now() - start;
    }

    /// `point` is the iterate that was factorised. Entries of `direction` for `tau` and `kappa` are left alone.
    pub fn solve(
        &mut self,
        form: &Form,
        point: &Point,
        residuals: &Residuals,
        (eta, eta_dual): (f64, f64),
        products: &[f64],
        direction: &mut Point,
    ) {
        let start = self.clock.now();
        let Form { bounded, boxed, .. } = *form;
        let pairs = form.bounds.len();
        let (with_bound, free) = self.f.split_at_mut(bounded);
        let inputs = [&residuals.dual[..], products, &point.z, &residuals.bound, &self.inverse_s];
        vector::set(with_bound, inputs, move |[dual, product, z, bound, inverse]| {
            eta_dual * dual - (product + eta * z * bound) * inverse
        });
        let inputs = [products, &point.z, &residuals.bound, &self.inverse_s].map(|input| &input[bounded..]);
        vector::update(&mut with_bound[..boxed], inputs, move |f, [product, z, bound, inverse]| {
            f + (product + eta * z * bound) * inverse
        });
        vector::set(free, [&residuals.dual[bounded..]], move |[dual]| eta_dual * dual);
        vector::set(&mut self.g, [&residuals.primal], move |[primal]| eta * primal);

        self.system.solve(form, &self.f, &self.g, &mut direction.x, &mut direction.y);
        if self.checking != Checking::None {
            self.refine(form, direction);
        }

        let (lower, upper) = direction.s[..pairs].split_at_mut(bounded);
        vector::set(lower, [&direction.x, &residuals.bound], move |[dx, bound]| dx - eta * bound);
        vector::set(upper, [&direction.x, &residuals.bound[bounded..]], move |[dx, bound]| -dx - eta * bound);
        let inputs = [products, &point.z, &direction.s, &self.inverse_s];
        vector::set(&mut direction.z[..pairs], inputs, |[product, z, ds, inverse]| (product - z * ds) * inverse);
        self.work.solve_seconds += self.clock.now() - start;
    }

    fn refine(&mut self, form: &Form, direction: &mut Point) {
        let start = self.clock.now();
        let (allowed_f, allowed_g) = self.allowed;
        let equations = Equations { form, diagonal: &self.diagonal, f: &self.f, g: &self.g, allowed_f, allowed_g };
        let mut error = self.refinement.measure(&equations, &self.system, &direction.x, &direction.y);
        if self.checking == Checking::First {
            self.checking = if error < tuned!("TRUST", 0.1) { Checking::None } else { Checking::Every };
        }
        if error > 1.0 {
            let steps;
            (steps, error) = self.refinement.improve(
                &equations,
                &mut self.system,
                &mut direction.x,
                &mut direction.y,
                self.refinement_limit,
            );
            self.work.refinements += steps;
        }
        self.shortfall = self.shortfall.max(error);
        self.work.solve_error = self.work.solve_error.max(error * allowed_g / self.sizes.1);
        self.work.refinement_seconds += self.clock.now() - start;
    }
}
