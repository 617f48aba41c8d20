//! A basis with its values and reduced costs, and the operations that the pushes and both simplex methods share.
//!
//! With `M = [A -I]` and basis `B`, the tableau is `B^-1 M`. Raising a nonbasic variable by `t` lowers the basic values
//! by `t` times its column. Lowering a basic reduced cost by `t` lowers the others by `t` times its row, and raises the
//! multipliers by `t` times its row of `B^-1`.

use super::form::Form;
use super::lu::{Lu, PivotRule};
use super::packed::Packed;
use super::primal_edges::PrimalEdges;
use super::ratio::Breakpoint;
use super::row_matrix::RowMatrix;
use super::tolerances::SLIGHT;
use super::{Budget, Halt, Report, Stop};
use crate::base::memory;
use crate::model::BasisStatus;

/// For a basis that should be nonsingular.
const FACTOR_RULE: PivotRule = PivotRule { threshold: 0.1, floors: &[1e-13], binds_singletons: false };
/// The threshold after numerical trouble.
const CAREFUL_THRESHOLD: f64 = 0.5;
/// What an iteration costs at the least.
const ITERATION_WORK: u64 = 400;
/// How often a singular basis is given up for the last sound one, before it is repaired instead.
const MOST_BACKTRACKS: usize = 8;
/// After this many singular bases, the steps are taken to go round in a circle.
const MOST_SINGULAR_BASES: usize = 100;

/// The two low bits say whether the variable can enter the basis by rising, and by falling.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Place {
    /// Nonbasic with equal bounds.
    Fixed = 0,
    Lower = 1,
    Upper = 2,
    /// Nonbasic between its bounds.
    Superbasic = 3,
    Basic = 4,
    /// At its lower bound, and left out of the working set by sifting.
    SetAside = 8,
}

impl Place {
    #[inline]
    pub fn can_enter(self) -> bool {
        self as u8 & 3 != 0
    }

    #[inline]
    pub fn can_move(self, falls: bool) -> bool {
        self as u8 >> u8::from(falls) & 1 != 0
    }
}

pub struct Tableau {
    pub form: Form,
    pub lu: Lu,
    /// Changed only through [`Self::set_place`], which keeps `by_rows` in step.
    place: Vec<Place>,
    /// Made when it is first needed.
    by_rows: Option<RowMatrix>,
    pub values: Vec<f64>,
    /// Not kept up for fixed variables.
    pub reduced: Vec<f64>,
    pub multipliers: Vec<f64>,
    /// For each basic variable, an estimate of the squared norm of its row of `B^-1`.
    pub weights: Vec<f64>,
    /// Made by the first primal step.
    pub primal_edges: Option<PrimalEdges>,
    /// The form's data, with the shifts that the simplex methods make.
    pub cost: Vec<f64>,
    pub lower: Vec<f64>,
    pub upper: Vec<f64>,
    pub has_shifted_costs: bool,
    pub has_shifted_bounds: bool,
    /// The sum of the sizes of each row's terms, when the values were last computed.
    pub row_sizes: Vec<f64>,
    /// The entering column of the tableau, by basic variable.
    pub column: Packed,
    /// The leaving row of `B^-1`, and of the tableau. The latter has only the variables that can enter.
    pub inverse_row: Packed,
    pub row: Packed,
    /// Room for any other solve, and for a value beside each entry of `column`.
    pub solved: Packed,
    pub beside: Vec<f64>,
    pub breakpoints: Vec<Breakpoint>,
    /// Changes of the basis or of a nonbasic variable's bound.
    pub steps: u64,
    /// The count of steps at which the values, and the multipliers, were refined, unless they were computed since.
    pub values_refined_at: Option<u64>,
    pub multipliers_refined_at: Option<u64>,
    /// Whether a violation that is more than slight was left with neither a pivot nor a ray.
    pub is_stuck: bool,
    /// Operations outside the factors, and changes of the basis, since a budget was last charged.
    pub work: u64,
    iterations: usize,
    rule: PivotRule,
    /// The places at the last factorisation that was not singular.
    sound_places: Vec<Place>,
    singular_bases: usize,
    random: u64,
}

impl Tableau {
    /// There is no basis until [`Self::choose_basis`].
    pub fn new(form: Form) -> Self {
        let variables = form.variables();
        Self {
            lu: Lu::default(),
            place: memory::filled(variables, Place::Superbasic),
            by_rows: None,
            values: memory::zeros(variables),
            reduced: memory::zeros(variables),
            multipliers: memory::zeros(form.rows()),
            weights: memory::filled(variables, 1.0),
            primal_edges: None,
            cost: memory::copy(&form.cost),
            lower: memory::copy(&form.lower),
            upper: memory::copy(&form.upper),
            has_shifted_costs: false,
            has_shifted_bounds: false,
            row_sizes: memory::zeros(form.rows()),
            column: Packed::default(),
            inverse_row: Packed::default(),
            row: Packed::default(),
            solved: Packed::default(),
            beside: Vec::new(),
            breakpoints: Vec::new(),
            steps: 0,
            values_refined_at: None,
            multipliers_refined_at: None,
            is_stuck: false,
            work: 0,
            iterations: 0,
            rule: FACTOR_RULE,
            sound_places: Vec::new(),
            singular_bases: 0,
            random: 1,
            form,
        }
    }

    #[inline]
    pub fn place(&self, j: usize) -> Place {
        self.place[j]
    }

    #[inline]
    pub fn places(&self) -> &[Place] {
        &self.place
    }

    #[inline]
    pub fn set_place(&mut self, j: usize, place: Place) {
        if std::mem::replace(&mut self.place[j], place).can_enter() != place.can_enter()
            && let Some(by_rows) = &mut self.by_rows
        {
            by_rows.switch(&self.form.matrix, j, place.can_enter());
        }
    }

    /// Takes over the matrix by rows from `old`, which has the same columns and places, and fewer rows.
    pub fn inherit_rows(&mut self, old: &mut Self) {
        self.by_rows = old.by_rows.take().map(|mut by_rows| {
            by_rows.append_rows(&old.form.matrix, &self.form.matrix, |j| self.place[j].can_enter());
            by_rows
        });
    }

    /// Starts from statuses that may have too many or too few basic variables, or name a bound that is missing.
    pub fn load(&mut self, statuses: impl Iterator<Item = BasisStatus>) {
        for (j, status) in statuses.enumerate().take(self.place.len()) {
            match status {
                BasisStatus::Basic => self.set_place(j, Place::Basic),
                BasisStatus::AtLower => self.rest_near(j, Place::Lower),
                BasisStatus::AtUpper => self.rest_near(j, Place::Upper),
                BasisStatus::Free => self.rest(j),
            }
        }
        self.factorise_places();
    }

    /// Makes a basis from the variables that are marked basic. Returns whether they were one.
    pub fn factorise_places(&mut self) -> bool {
        let offered = memory::collect((0..self.place.len() as u32).filter(|&j| self.place[j as usize] == Place::Basic));
        self.factorise_among(&offered) && offered.len() == self.form.rows()
    }

    /// Returns whether all that were offered are basic. The others go to rest.
    fn factorise_among(&mut self, offered: &[u32]) -> bool {
        self.choose_basis(offered, self.rule);
        let mut has_all = true;
        for j in offered.iter().map(|&j| j as usize) {
            if self.place[j] != Place::Basic {
                self.rest(j);
                has_all = false;
            }
        }
        has_all
    }

    /// Makes a basis from `offered`. The variables that are left out keep their values.
    pub fn choose_basis(&mut self, offered: &[u32], rule: PivotRule) {
        let mut lu = std::mem::take(&mut self.lu);
        lu.factorise(&self.form.matrix, offered, rule);
        for j in offered.iter().map(|&j| j as usize).filter(|&j| !lu.is_basic(j)) {
            self.set_place(j, Place::Superbasic);
        }
        lu.basics().for_each(|j| self.set_place(j, Place::Basic));
        self.lu = lu;
    }

    /// Factorises afresh. If the basis has become singular, logicals replace the dependent columns. Returns whether
    /// the basis is the same.
    pub fn refactorise(&mut self) -> bool {
        let is_sound = self.factorise_among(&memory::collect(self.lu.basics().map(|j| j as u32)));
        if !is_sound {
            self.be_careful();
        }
        is_sound
    }

    /// Notes the basis as one to go back to.
    pub fn mark_sound(&mut self) {
        self.sound_places.clear();
        memory::Grow::append_all(&mut self.sound_places, self.place.iter().copied());
    }

    /// Factorises afresh, and computes the values and reduced costs again. From a singular basis it backtracks to the
    /// last sound one, whose feasibility a repair would lose, and goes on with more frequent factorisations.
    pub fn refresh(&mut self) {
        let is_singular = !self.refactorise() && !self.sound_places.is_empty();
        self.singular_bases += usize::from(is_singular);
        if is_singular && self.singular_bases <= MOST_BACKTRACKS {
            for j in 0..self.place.len() {
                match self.sound_places[j] {
                    place if place == self.place[j] => {}
                    Place::Basic => self.set_place(j, Place::Basic),
                    place => self.rest_at(j, place),
                }
            }
            self.factorise_places();
        }
        self.mark_sound();
        self.compute_values();
        self.compute_reduced_costs();
    }

    /// Each backtrack halves the updates that are allowed, from 64.
    pub fn needs_refactorisation(&self) -> bool {
        let backtracks = self.singular_bases.min(MOST_BACKTRACKS);
        self.lu.needs_refactorisation() || (backtracks > 0 && self.lu.updates() > 128 >> backtracks)
    }

    /// Trades sparsity for accuracy in later factorisations.
    pub fn be_careful(&mut self) {
        self.rule.threshold = CAREFUL_THRESHOLD;
    }

    /// Forgets the numerical trouble of earlier solves.
    pub fn be_bold(&mut self) {
        (self.rule, self.singular_bases) = (FACTOR_RULE, 0);
    }

    /// Where a nonbasic variable with no reduced cost should rest: the nearer bound, or zero if it has no near one.
    pub fn resting_place(&self, j: usize) -> Place {
        match self.form.near_bounds(j) {
            (true, true) if self.upper[j] - self.values[j] < self.values[j] - self.lower[j] => Place::Upper,
            (true, _) => Place::Lower,
            (false, true) => Place::Upper,
            (false, false) => Place::Superbasic,
        }
    }

    #[inline]
    pub fn value_at(&self, j: usize, place: Place) -> f64 {
        match place {
            Place::Lower | Place::Fixed | Place::SetAside => self.lower[j],
            Place::Upper => self.upper[j],
            Place::Basic | Place::Superbasic => 0.0,
        }
    }

    pub fn rest(&mut self, j: usize) {
        self.rest_at(j, self.resting_place(j));
    }

    /// Rests a variable at a bound if it has that one.
    pub fn rest_near(&mut self, j: usize, place: Place) {
        if self.value_at(j, place).is_finite() { self.rest_at(j, place) } else { self.rest(j) }
    }

    /// Makes a variable nonbasic at `place`. The basic values do not follow.
    #[inline]
    pub fn rest_at(&mut self, j: usize, place: Place) {
        self.values[j] = self.value_at(j, place);
        let is_fixed = self.lower[j] == self.upper[j] || self.form.lower[j] == self.form.upper[j];
        self.set_place(j, if is_fixed { Place::Fixed } else { place });
    }

    #[inline]
    pub fn bound_violation(&self, j: usize) -> f64 {
        violation(self.values[j], self.lower[j], self.upper[j])
    }

    #[inline]
    pub fn sign_violation(&self, j: usize) -> f64 {
        sign_violation(self.place[j], self.reduced[j])
    }

    /// Changes a nonbasic variable's cost so that its reduced cost is `reduced`.
    #[inline]
    pub fn shift_cost(&mut self, j: usize, reduced: f64) {
        self.has_shifted_costs |= reduced != self.reduced[j];
        self.cost[j] += reduced - std::mem::replace(&mut self.reduced[j], reduced);
    }

    pub fn compute_column(&mut self, entering: usize) {
        self.lu.ftran_entering(self.form.matrix.entries(entering), Some(&mut self.column));
        self.work += 8 * self.column.len() as u64;
    }

    pub fn compute_inverse_row(&mut self, leaving: usize) {
        self.lu.btran_leaving(leaving, Some(&mut self.inverse_row));
    }

    /// Computes `row` from `inverse_row`. Returns the work that it and its later uses take.
    pub fn price(&mut self) -> u64 {
        let by_rows = self.by_rows.get_or_insert_with(|| {
            self.work += 6 * self.form.matrix.nonzeros() as u64;
            RowMatrix::new(&self.form.matrix, |j| self.place[j].can_enter())
        });
        let work = (by_rows.price(&self.inverse_row, &mut self.row) + 5 * self.row.len()) as u64;
        self.work += work;
        work
    }

    /// Raises the entering variable by `change`.
    pub fn move_values(&mut self, entering: usize, change: f64) {
        let values = self.values.as_mut_slice();
        values[entering] += change;
        self.column.iter().for_each(|entry| values[entry.index()] -= change * entry.value);
    }

    /// Lowers the leaving variable's reduced cost by `change`.
    pub fn move_reduced_costs(&mut self, leaving: usize, change: f64) {
        if change != 0.0 {
            let (reduced, multipliers) = (self.reduced.as_mut_slice(), self.multipliers.as_mut_slice());
            reduced[leaving] -= change;
            self.row.iter().for_each(|entry| reduced[entry.index()] -= change * entry.value);
            self.inverse_row.iter().for_each(|entry| multipliers[entry.index()] += change * entry.value);
        }
    }

    /// Changes the basis. The factors must have made the half solves for both variables.
    pub fn exchange(&mut self, leaving: usize, place: Place, entering: usize, pivot: f64) {
        self.lu.update(leaving, entering, pivot);
        self.rest_at(leaving, place);
        self.set_place(entering, Place::Basic);
        self.reduced[entering] = 0.0;
        self.steps += 1;
        self.iterations += 1;
    }

    /// Moves the counts to the budget.
    pub fn charge(&mut self, budget: &mut Budget) {
        budget.work += std::mem::take(&mut self.work) + self.lu.take_work();
        budget.iterations += std::mem::take(&mut self.iterations);
    }

    /// Asks the budget for another iteration.
    pub fn check_limits(&mut self, budget: &mut Budget) -> Result<(), Stop> {
        self.work += ITERATION_WORK;
        self.charge(budget);
        if self.singular_bases > MOST_SINGULAR_BASES {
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

    #[cold]
    fn report(&self) -> Report {
        let sum = |term: &dyn Fn(usize) -> f64| (0..self.place.len()).map(term).sum::<f64>();
        Report {
            objective: self.form.offset + self.form.cost_scale * sum(&|j| self.form.cost[j] * self.values[j]),
            primal_infeasibility: sum(&|j| self.bound_violation(j).max(0.0)),
            dual_infeasibility: sum(&|j| self.sign_violation(j).max(0.0)),
            ..Report::default()
        }
    }

    /// The next number of a fixed sequence that is uniform between 1 and 2.
    pub fn jitter(&mut self) -> f64 {
        // Knuth's 64-bit linear congruential generator.
        self.random = self.random.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        f64::from_bits(1f64.to_bits() | self.random >> 12)
    }
}

/// How far a value lies outside its bounds. It is negative within them.
#[inline(always)]
pub fn violation(value: f64, lower: f64, upper: f64) -> f64 {
    let (below, above) = (lower - value, value - upper);
    if below > above { below } else { above }
}

/// The rate at which the objective falls if a variable moves in the better of the directions that are open to it.
#[inline(always)]
pub fn sign_violation(place: Place, reduced: f64) -> f64 {
    f64::from_bits(reduced.abs().to_bits() * u64::from(place.can_move(reduced > 0.0)))
}
