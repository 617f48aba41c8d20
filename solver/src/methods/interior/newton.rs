//! The Newton equations at an iterate, for a share `eta` of its residuals and a change `products` of `s z`:
//!
//! ```text
//! A dx = eta primal     E dx - ds = eta bound     A'dy + E'dz = eta dual     z ds + s dz = products
//! ```
//!
//! Eliminating `ds` and `dz` leaves the [`KktSystem`] with `D = E'(z / s)E`. A proximal term is added to `D`
//! [AltmanGondzio99]: it shortens the step in `x` but does not move the solution, so refinement leaves it in.
//! `R` is refined away.

use super::form::Form;
use super::kkt::{KktSystem, Shortlist};
use super::point::{Measures, Point, Residuals};
use super::refinement::{Equations, Refinement};
use crate::base::Deadline;
use crate::base::memory;
use crate::base::parallel::Team;
use crate::base::{Clock, Formulation, Work};
use crate::linalg::vector;
use crate::options::Options;

/// Terms for the diagonals, in the units of the scaled form. Each is divided by 1 + the size of its variable.
#[derive(Clone, Copy)]
struct Regularisation {
    columns: f64,
    rows: f64,
}

const FOR_NORMAL_EQUATIONS: Regularisation = Regularisation { columns: 1e-12, rows: 1e-12 };
/// An equation may be a pivot before any of its columns there, with nothing else on its diagonal.
const FOR_AUGMENTED_SYSTEM: Regularisation = Regularisation { columns: 1e-10, rows: 1e-8 };
/// The term for the columns grows by this factor, up to this, after an iteration whose solves were not accurate.
const PROXIMAL_GROWTH: (f64, f64) = (100.0, 1e-5);
/// A free variable weighs as if it had a bound at 1 + its size and this share of `mu` for its product, plus this.
const FREE_WEIGHT: (f64, f64) = (1e-4, 1e-10);
/// The normal equations lose the digits of its inverse weight. So the latter term grows by this factor, up to this,
/// after an iteration that needed refinement.
const FREE_GROWTH: (f64, f64) = (100.0, 1e-6);
/// For a damped projection: the least term of a column, the share that the rows keep of theirs, and a held column's.
const DAMPED: Regularisation = Regularisation { columns: 1e-2, rows: 1e-4 };
const HELD: f64 = 1e20;
/// A solve may leave this share of the residual that it is to remove.
const RESIDUAL_SHARE: f64 = 1e-2;
/// It may also leave what is harmless: this share of the relative gap, taken within these limits ...
const GAP_SHARE: f64 = 1e-3;
const GAP_LIMITS: (f64, f64) = (1e-10, 1e-3);
/// ... if that moves the objective by no more than this share of the complementarity.
const OBJECTIVE_SHARE: f64 = 0.1;
/// The solves with a factor go unchecked once the first has left under this share of what is allowed.
const TRUSTED: f64 = 0.1;
/// A solve that is only a part of the direction may leave this many times what is allowed, for the sum to remove.
const ROUGH: f64 = 1e3;
/// Solves that leave this many times what is allowed are inaccurate.
const INACCURATE: f64 = 3.0;
/// After this many inaccurate iterations in a row, the normal equations give way to the augmented system.
const FAILURES: usize = 4;

/// The shares of the primal (with the bound) and of the dual residuals that a direction removes.
#[derive(Clone, Copy, PartialEq)]
pub struct Shares {
    pub primal: f64,
    pub dual: f64,
}

impl Shares {
    pub fn both(eta: f64) -> Self {
        Self { primal: eta, dual: eta }
    }
}

pub struct Newton {
    pub kkt: KktSystem,
    /// What has been done since this was last taken.
    pub work: Work,
    /// `1 / s` at the iterate that was factorised.
    pub inverse_s: Vec<f64>,
    diagonal: Vec<f64>,
    row_diagonal: Vec<f64>,
    f: Vec<f64>,
    g: Vec<f64>,
    regularisation: Regularisation,
    least_free_weight: f64,
    refinement: Refinement,
    refinement_limit: usize,
    clock: Clock,
    /// The norms of the residuals in `f` and `g` that a solve may leave.
    allowed: (f64, f64),
    primal_size: f64,
    checking: Checking,
    /// Whether a solve with the current factor needed refinement.
    was_refined: bool,
    /// What a solve may leave, as a multiple of what is allowed.
    leeway: f64,
    /// Whether a solve with the current factor was inaccurate, and for how many factors in a row before it one was.
    inaccurate: bool,
    failures: usize,
}

#[derive(Clone, Copy, PartialEq)]
enum Checking {
    First,
    Every,
    None,
}

impl Newton {
    pub fn new(form: &Form, shortlist: Shortlist, options: &Options, deadline: Deadline, team: &mut Team) -> Self {
        let (n, m) = (form.cost.len(), form.rhs.len());
        Self {
            kkt: KktSystem::new(form, shortlist, options.interior.linear_solver, deadline, team),
            work: Work::default(),
            // With room for `tau`.
            inverse_s: memory::zeros(form.bounds.len() + 1),
            diagonal: memory::zeros(n),
            row_diagonal: memory::zeros(m),
            f: memory::zeros(n),
            g: memory::zeros(m),
            regularisation: FOR_NORMAL_EQUATIONS,
            least_free_weight: FREE_WEIGHT.1,
            was_refined: false,
            refinement: Refinement::default(),
            refinement_limit: options.interior.refinement_limit,
            clock: options.clock,
            allowed: (1.0, 1.0),
            primal_size: 1.0,
            checking: Checking::First,
            leeway: 1.0,
            inaccurate: false,
            failures: 0,
        }
    }

    /// Forgets the troubles of earlier iterations.
    pub fn reset(&mut self) {
        (self.inaccurate, self.failures) = (false, 0);
        (self.was_refined, self.least_free_weight) = (false, FREE_WEIGHT.1);
        self.regularisation = match self.kkt.report.formulation {
            Formulation::NormalEquations => FOR_NORMAL_EQUATIONS,
            Formulation::Augmented => FOR_AUGMENTED_SYSTEM,
        };
    }

    /// Switches to the augmented system if the normal equations stay inaccurate. Returns whether it did.
    pub fn augment_if_needed(&mut self, form: &Form, team: &mut Team) -> bool {
        let needed =
            self.inaccurate && self.failures + 1 >= FAILURES && self.kkt.report.formulation != Formulation::Augmented;
        if needed {
            self.kkt.augment(form, team);
            self.refinement = Refinement::default();
            self.reset();
        }
        needed
    }

    /// Returns whether it finished before the deadline.
    #[must_use]
    pub fn factorise(&mut self, form: &Form, point: &Point, measures: &Measures) -> bool {
        if self.inaccurate && self.kkt.report.formulation == Formulation::NormalEquations {
            self.regularisation.columns = (self.regularisation.columns * PROXIMAL_GROWTH.0).min(PROXIMAL_GROWTH.1);
        }
        if std::mem::take(&mut self.was_refined) && self.kkt.report.formulation == Formulation::NormalEquations {
            self.least_free_weight = (self.least_free_weight * FREE_GROWTH.0).min(FREE_GROWTH.1);
        }
        self.failures = if self.inaccurate { self.failures + 1 } else { 0 };
        (self.checking, self.inaccurate, self.leeway) = (Checking::First, false, 1.0);
        self.set_diagonals(form, point, measures.mu);
        self.set_allowed(point, measures);
        self.factorise_diagonals(form);
        !self.kkt.is_abandoned()
    }

    /// Factorises for `D = I`, for least-squares problems through [`KktSystem::solve`].
    pub fn factorise_identity(&mut self, form: &Form) {
        self.diagonal.fill(1.0);
        self.row_diagonal.fill(FOR_AUGMENTED_SYSTEM.rows);
        self.factorise_diagonals(form);
    }

    fn set_diagonals(&mut self, form: &Form, point: &Point, mu: f64) {
        let (Form { bounded, boxed, .. }, Regularisation { columns, rows }) = (form, self.regularisation);
        vector::set(&mut self.inverse_s[..point.s.len()], [&point.s], |[s]| s.recip());
        let (with_bound, free) = self.diagonal.split_at_mut(*bounded);
        let inputs = [&point.z[..], &self.inverse_s, &point.x];
        vector::set(with_bound, inputs, move |[z, inverse, x]| z * inverse + columns / (1.0 + x.abs()));
        let inputs = [&point.z[*bounded..], &self.inverse_s[*bounded..]];
        vector::update(&mut with_bound[..*boxed], inputs, |d, [z, inverse]| d + z * inverse);
        let (product, least) = (FREE_WEIGHT.0 * mu, self.least_free_weight.max(columns));
        vector::set(free, [&point.x[*bounded..]], move |[x]| (product / (1.0 + x.abs()) + least) / (1.0 + x.abs()));
        vector::set(&mut self.row_diagonal, [&point.y], move |[y]| rows / (1.0 + y.abs()));
        self.kkt.report.perturbation = rows;
    }

    fn set_allowed(&mut self, point: &Point, measures: &Measures) {
        let small = GAP_SHARE * measures.relative_gap().max(GAP_LIMITS.0).min(GAP_LIMITS.1);
        let objective =
            OBJECTIVE_SHARE * measures.complementarity.max(GAP_LIMITS.0 * (1.0 + measures.primal_objective.abs()));
        let allowed = |residual: f64, size: f64, multipliers: &[f64]| {
            let harmless = (small * size).min(objective / vector::norm(multipliers));
            (RESIDUAL_SHARE * residual).max(harmless).max(4.0 * f64::EPSILON * size)
        };
        // The equations in `f` hold exactly unless columns are kept.
        let dual = if self.kkt.kept().is_empty() {
            1.0
        } else {
            allowed(measures.dual_residual, measures.dual_size, &point.x)
        };
        self.allowed = (dual, allowed(measures.primal_residual, measures.primal_size, &point.y));
        self.primal_size = measures.primal_size;
    }

    fn factorise_diagonals(&mut self, form: &Form) {
        let start = self.clock.now();
        self.kkt.factorise(form, &self.diagonal, &self.row_diagonal);
        self.work.factorisations += 1;
        self.work.factor_seconds += self.clock.now() - start;
    }

    /// `point` is the iterate that was factorised. Entries of `direction` for `tau` and `kappa` are left alone.
    pub fn solve(
        &mut self,
        form: &Form,
        point: &Point,
        residuals: &Residuals,
        shares: Shares,
        products: &[f64],
        direction: &mut Point,
    ) {
        let start = self.clock.now();
        self.set_right_sides(form, point, residuals, shares, products);
        self.kkt.solve(form, &self.f, &self.g, &mut direction.x, &mut direction.y);
        if self.checking != Checking::None {
            self.refine(form, direction, |refinement, equations, kkt, direction| {
                refinement.measure(equations, kkt, &direction.x, &direction.y)
            });
        }
        let (pairs, eta) = (form.bounds.len(), shares.primal);
        let (lower, upper) = direction.s[..pairs].split_at_mut(form.bounded);
        if eta == 0.0 {
            vector::set(lower, [&direction.x], |[dx]| dx);
        } else {
            vector::set(lower, [&direction.x, &residuals.bound], move |[dx, bound]| dx - eta * bound);
        }
        vector::set(upper, [&direction.x, &residuals.bound[form.bounded..]], move |[dx, bound]| -dx - eta * bound);
        let inputs = [products, &point.z, &direction.s, &self.inverse_s];
        vector::set(&mut direction.z[..pairs], inputs, |[product, z, ds, inverse]| (product - z * ds) * inverse);
        self.work.solve_seconds += self.clock.now() - start;
    }

    /// Lets the solves with the current factor be rough. Each that goes into the direction must be passed to `include`,
    /// and `finish` must follow.
    pub fn defer_refinement(&mut self) {
        self.leeway = ROUGH;
    }

    /// Notes that the last solve went into the direction, with these weights for its primal and its dual part.
    pub fn include(&mut self, form: &Form, weights: [f64; 2]) {
        if self.leeway > 1.0 && self.checking != Checking::None {
            self.refinement.defer(form.rhs.len(), weights);
        }
    }

    /// Finds the `correction` that makes the direction accurate. Returns whether it needs one.
    pub fn finish(&mut self, form: &Form, point: &Point, correction: &mut Point) -> bool {
        if std::mem::replace(&mut self.leeway, 1.0) == 1.0 || self.checking == Checking::None {
            return false;
        }
        let (start, error) = (self.clock.now(), self.refinement.resume());
        if error > 1.0 {
            correction.x.fill(0.0);
            correction.y.fill(0.0);
            self.refine(form, correction, |_, _, _, _| error);
            let (lower, upper) = correction.s.split_at_mut(form.bounded);
            vector::set(lower, [&correction.x], |[dx]| dx);
            vector::set(upper, [&correction.x], |[dx]| -dx);
            let inputs = [&point.z[..], &correction.s, &self.inverse_s];
            vector::set(&mut correction.z, inputs, |[z, ds, inverse]| -z * ds * inverse);
        }
        self.work.solve_seconds += self.clock.now() - start;
        error > 1.0
    }

    /// Factorises for [`Self::project`] where the factor of the iterate fails: its `D` spans so many digits that the rows
    /// whose variables are all tiny are lost. The variables that are `held` will hardly move.
    pub fn factorise_damped(&mut self, form: &Form, x: &[f64], held: impl Iterator<Item = usize>) {
        vector::update(&mut self.diagonal, [x], |d, [x]| d.max(DAMPED.columns / (1.0 + x.abs())));
        held.for_each(|j| self.diagonal[j] = HELD);
        self.row_diagonal.fill(DAMPED.rows * self.regularisation.rows);
        self.factorise_diagonals(form);
    }

    /// The least `change`, in the metric of the `D` that was factorised, that makes `x` meet the equations.
    pub fn project(&mut self, form: &Form, x: &[f64], change: &mut Point) {
        self.f.fill(0.0);
        form.times(x, &mut self.g, [&form.rhs], |ax, [b]| b - ax);
        self.kkt.solve(form, &self.f, &self.g, &mut change.x, &mut change.y);
        let (allowed_f, allowed_g) = self.allowed;
        let equations = Equations { form, diagonal: &self.diagonal, f: &self.f, g: &self.g, allowed_f, allowed_g };
        self.refinement.measure(&equations, &self.kkt, &change.x, &change.y);
        let goal = RESIDUAL_SHARE * vector::norm(&self.g) / allowed_g;
        self.refinement.improve(&equations, &mut self.kkt, (&mut change.x, &mut change.y), goal, self.refinement_limit);
    }

    fn set_right_sides(&mut self, form: &Form, point: &Point, residuals: &Residuals, shares: Shares, products: &[f64]) {
        let Shares { primal, dual } = shares;
        let (with_bound, free) = self.f.split_at_mut(form.bounded);
        let pushed = move |[product, z, bound, inverse]: [f64; 4]| (product + primal * z * bound) * inverse;
        let inputs = [products, &point.z, &residuals.bound, &self.inverse_s];
        if shares == Shares::both(0.0) {
            vector::set(with_bound, [products, &self.inverse_s], |[product, inverse]| -product * inverse);
        } else {
            let [a, b, c, d] = inputs;
            vector::set(with_bound, [&residuals.dual, a, b, c, d], move |[residual, rest @ ..]| {
                dual * residual - pushed(rest)
            });
        }
        let upper = inputs.map(|input| &input[form.bounded..]);
        vector::update(&mut with_bound[..form.boxed], upper, move |f, rest| f + pushed(rest));
        vector::set(free, [&residuals.dual[form.bounded..]], move |[residual]| dual * residual);
        vector::set(&mut self.g, [&residuals.primal], move |[residual]| primal * residual);
    }

    fn refine(
        &mut self,
        form: &Form,
        direction: &mut Point,
        measure: impl Fn(&mut Refinement, &Equations, &KktSystem, &Point) -> f64,
    ) {
        let start = self.clock.now();
        let (allowed_f, allowed_g) = self.allowed;
        let equations = Equations { form, diagonal: &self.diagonal, f: &self.f, g: &self.g, allowed_f, allowed_g };
        let mut error = measure(&mut self.refinement, &equations, &self.kkt, direction);
        if self.checking == Checking::First {
            self.checking = if error < TRUSTED { Checking::None } else { Checking::Every };
        }
        if error > self.leeway {
            let Point { x, y, .. } = direction;
            let steps;
            (steps, error) =
                self.refinement.improve(&equations, &mut self.kkt, (x, y), self.leeway, self.refinement_limit);
            self.work.refinements += steps;
            self.was_refined = true;
        }
        self.inaccurate |= error > INACCURATE * self.leeway;
        self.work.solve_error = self.work.solve_error.max(error * allowed_g / self.primal_size);
        self.work.refinement_seconds += self.clock.now() - start;
    }
}
