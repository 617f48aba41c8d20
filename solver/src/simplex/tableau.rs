//! A basis with its values and reduced costs, and the operations that the pushes and both simplex methods share.
//!
//! With `M = [A -I]` and basis `B`, the tableau is `B^-1 M`. Raising a nonbasic variable by `t` lowers the basic values
//! by `t` times its column. Lowering a basic reduced cost by `t` lowers the others by `t` times its row.

use super::form::Form;
use super::lu::{DROP, Entry, Lu, PivotRule};
use super::ratio::Breakpoint;
use super::{Budget, Report, Stop};
use crate::base::memory::{self, Grow};
use crate::model::BasisStatus;

/// For a basis that should be nonsingular.
const FACTOR_RULE: PivotRule = PivotRule { threshold: 0.1, floors: &[1e-13], binds_singletons: false };
/// The threshold after numerical trouble.
const CAREFUL_THRESHOLD: f64 = 0.5;
/// What an iteration costs at the least.
const ITERATION_WORK: u64 = 100;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Place {
    Basic,
    Lower,
    Upper,
    /// Nonbasic with equal bounds.
    Fixed,
    /// Nonbasic between its bounds.
    Between,
}

pub struct Tableau<'a, 'b> {
    pub form: &'a Form<'a>,
    pub lu: Lu,
    pub place: Vec<Place>,
    pub values: Vec<f64>,
    /// Not kept up for fixed variables.
    pub reduced: Vec<f64>,
    /// The form's data, with the shifts that the simplex methods make.
    pub cost: Vec<f64>,
    pub lower: Vec<f64>,
    pub upper: Vec<f64>,
    /// The row multipliers, and the sum of the sizes of each row's terms, when they were last computed.
    pub multipliers: Vec<f64>,
    pub row_sizes: Vec<f64>,
    /// The entering column of the tableau, by basic variable.
    pub column: Vec<Entry>,
    /// The leaving row of `B^-1`, and of the tableau. The latter has only the variables that can enter.
    pub inverse_row: Vec<Entry>,
    pub row: Vec<Entry>,
    pub breakpoints: Vec<Breakpoint>,
    /// As long as `values`, and zero between uses.
    pub scratch: Vec<f64>,
    /// Changes of the basis or of a nonbasic variable's bound.
    pub steps: u64,
    /// Whether a violation that is more than slight was left with neither a pivot nor a ray.
    pub is_stuck: bool,
    /// Operations outside the factors.
    pub work: u64,
    rule: PivotRule,
    budget: &'a mut Budget<'b>,
    charged: u64,
    random: u64,
}

impl<'a, 'b> Tableau<'a, 'b> {
    /// There is no basis until [`Self::choose_basis`].
    pub fn new(form: &'a Form<'a>, budget: &'a mut Budget<'b>) -> Self {
        let variables = form.variables();
        Self {
            form,
            lu: Lu::new(&form.matrix),
            place: memory::filled(variables, Place::Between),
            values: memory::zeros(variables),
            reduced: memory::zeros(variables),
            cost: memory::copy(&form.cost),
            lower: memory::copy(&form.lower),
            upper: memory::copy(&form.upper),
            multipliers: memory::zeros(form.rows()),
            row_sizes: memory::zeros(form.rows()),
            column: Vec::new(),
            inverse_row: Vec::new(),
            row: Vec::new(),
            breakpoints: Vec::new(),
            scratch: memory::zeros(variables),
            steps: 0,
            is_stuck: false,
            work: 0,
            rule: FACTOR_RULE,
            budget,
            charged: 0,
            random: 1,
        }
    }

    /// Starts from statuses that may have too many or too few basic variables, or name a bound that is missing.
    pub fn load(&mut self, statuses: impl Iterator<Item = BasisStatus>) {
        for (j, status) in statuses.enumerate().take(self.place.len()) {
            match status {
                BasisStatus::Basic => self.place[j] = Place::Basic,
                BasisStatus::AtLower if self.lower[j].is_finite() => self.rest_at(j, Place::Lower),
                BasisStatus::AtUpper if self.upper[j].is_finite() => self.rest_at(j, Place::Upper),
                _ => self.rest(j),
            }
        }
        let offered = memory::collect((0..self.place.len() as u32).filter(|&j| self.place[j as usize] == Place::Basic));
        self.choose_basis(&offered, self.rule);
    }

    /// Makes a basis from `offered`. The variables that are left out keep their values.
    pub fn choose_basis(&mut self, offered: &[u32], rule: PivotRule) {
        self.lu.factorise(&self.form.matrix, offered, rule);
        for j in offered.iter().map(|&j| j as usize).filter(|&j| !self.lu.is_basic(j)) {
            self.place[j] = Place::Between;
        }
        self.lu.basics().for_each(|j| self.place[j] = Place::Basic);
    }

    /// Factorises afresh. If the basis has become singular, logicals replace the dependent columns.
    pub fn refactorise(&mut self) {
        let basics = memory::collect(self.lu.basics().map(|j| j as u32));
        self.choose_basis(&basics, self.rule);
        for j in basics.into_iter().map(|j| j as usize) {
            if self.place[j] != Place::Basic {
                self.rest(j);
                self.be_careful();
            }
        }
    }

    /// Trades sparsity for accuracy in later factorisations.
    pub fn be_careful(&mut self) {
        self.rule.threshold = CAREFUL_THRESHOLD;
    }

    /// Where a nonbasic variable with no reduced cost should rest: the nearer bound, or zero if it has no near one.
    pub fn resting_place(&self, j: usize) -> Place {
        match self.form.near_bounds(j) {
            (true, true) if self.upper[j] - self.values[j] < self.values[j] - self.lower[j] => Place::Upper,
            (true, _) => Place::Lower,
            (false, true) => Place::Upper,
            (false, false) => Place::Between,
        }
    }

    #[inline]
    pub fn value_at(&self, j: usize, place: Place) -> f64 {
        match place {
            Place::Lower | Place::Fixed => self.lower[j],
            Place::Upper => self.upper[j],
            Place::Basic | Place::Between => 0.0,
        }
    }

    pub fn rest(&mut self, j: usize) {
        self.rest_at(j, self.resting_place(j));
    }

    /// Makes a variable nonbasic at `place`. The basic values do not follow.
    #[inline]
    pub fn rest_at(&mut self, j: usize, place: Place) {
        self.values[j] = self.value_at(j, place);
        self.place[j] = if self.form.lower[j] == self.form.upper[j] { Place::Fixed } else { place };
    }

    #[inline]
    pub fn bound_violation(&self, j: usize) -> f64 {
        let (below, above) = (self.lower[j] - self.values[j], self.values[j] - self.upper[j]);
        if below > above { below } else { above }
    }

    #[inline]
    pub fn sign_violation(&self, j: usize) -> f64 {
        match self.place[j] {
            Place::Lower => -self.reduced[j],
            Place::Upper => self.reduced[j],
            Place::Between => self.reduced[j].abs(),
            Place::Basic | Place::Fixed => 0.0,
        }
    }

    pub fn compute_column(&mut self, entering: usize) {
        self.lu.prepare_entering(self.form.matrix.entries(entering));
        self.lu.entering_column(&mut self.column);
        self.work += 4 * self.column.len() as u64;
    }

    pub fn compute_row(&mut self, leaving: usize) {
        self.lu.prepare_leaving(leaving);
        self.lu.leaving_row(&mut self.inverse_row);
        let Form { matrix, by_rows, .. } = self.form;
        let terms: usize = self.inverse_row.iter().map(|entry| by_rows.column(entry.index()).0.len()).sum();
        let (scratch, place) = (self.scratch.as_mut_slice(), self.place.as_slice());
        let can_enter = |j: usize| !matches!(place[j], Place::Basic | Place::Fixed);
        self.row.clear();
        for (i, factor) in self.inverse_row.iter().map(Entry::pair) {
            by_rows.entries(i).for_each(|(j, value)| scratch[j] += factor * value);
        }
        // Every entry is written and few are kept, which spares the processor a branch that it cannot predict.
        self.row.append_all(std::iter::repeat_n(Entry::default(), terms.min(matrix.cols()) + 1));
        let (row, mut kept) = (self.row.as_mut_slice(), 0);
        let mut gather = |j: usize| {
            let value = std::mem::take(&mut scratch[j]);
            row[kept] = Entry::new(j, value);
            kept += usize::from((value.abs() > DROP) & can_enter(j));
        };
        if terms > matrix.cols() {
            (0..matrix.cols()).for_each(gather);
        } else {
            for entry in &self.inverse_row {
                by_rows.column(entry.index()).0.iter().for_each(|&j| gather(j as usize));
            }
        }
        self.row.truncate(kept);
        self.work += (2 * terms + 4 * kept) as u64;
    }

    /// Lists the basic variables that a move of the entering one in `direction` drives towards a bound.
    pub fn find_primal_breakpoints(&mut self, direction: f64, negligible: f64) {
        self.breakpoints.clear();
        for (j, pivot) in self.column.iter().map(Entry::pair) {
            let falls = direction * pivot > 0.0;
            let slack = if falls { self.values[j] - self.lower[j] } else { self.upper[j] - self.values[j] };
            if slack < f64::INFINITY && pivot.abs() > negligible {
                self.breakpoints.append_one(Breakpoint { variable: j, slack, pivot });
            }
        }
    }

    /// Lists the nonbasic variables whose reduced costs near the wrong sign as `direction` times the row is subtracted.
    pub fn find_dual_breakpoints(&mut self, direction: f64, negligible: f64) {
        self.breakpoints.clear();
        for (j, pivot) in self.row.iter().map(Entry::pair) {
            let (slack, safe) = if direction * pivot > 0.0 {
                (self.reduced[j], Place::Upper)
            } else {
                (-self.reduced[j], Place::Lower)
            };
            if self.place[j] != safe && pivot.abs() > negligible {
                self.breakpoints.append_one(Breakpoint { variable: j, slack, pivot });
            }
        }
    }

    /// Raises the entering variable by `change`.
    pub fn move_values(&mut self, entering: usize, change: f64) {
        self.values[entering] += change;
        self.column.iter().for_each(|entry| self.values[entry.index()] -= change * entry.value);
    }

    /// Lowers the leaving variable's reduced cost by `change`.
    pub fn move_reduced_costs(&mut self, leaving: usize, change: f64) {
        self.reduced[leaving] -= change;
        self.row.iter().for_each(|entry| self.reduced[entry.index()] -= change * entry.value);
    }

    /// Changes the basis. Both variables must be prepared in the factors.
    pub fn exchange(&mut self, leaving: usize, place: Place, entering: usize, pivot: f64) {
        self.lu.update(leaving, entering, pivot);
        self.rest_at(leaving, place);
        (self.place[entering], self.reduced[entering]) = (Place::Basic, 0.0);
        self.steps += 1;
        self.budget.iterations += 1;
    }

    /// Counts an iteration against the limits.
    pub fn check_limits(&mut self) -> Result<(), Stop> {
        self.work += ITERATION_WORK;
        let work = self.work + self.lu.work();
        let new = work - std::mem::replace(&mut self.charged, work);
        self.budget.allow(new, Report::default).map_err(Stop::Halted)
    }

    /// The next number of a fixed sequence that is uniform between 1 and 2.
    pub fn jitter(&mut self) -> f64 {
        // Knuth's 64-bit linear congruential generator.
        self.random = self.random.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        f64::from_bits(1f64.to_bits() | self.random >> 12)
    }
}

/// The value of `variable` in a row or column of the tableau.
pub fn entry_of(entries: &[Entry], variable: usize) -> f64 {
    entries.iter().find(|entry| entry.index() == variable).map_or(0.0, |entry| entry.value)
}
