//! A basis with its values and reduced costs, and the operations that the pushes and both simplex methods share.
//!
//! With `M = [A -I]` and basis `B`, the tableau is `B^-1 M`. Raising a nonbasic variable by `t` lowers the basic values
//! by `t` times its column. Lowering a basic reduced cost by `t` lowers the others by `t` times its row, and raises the
//! multipliers by `t` times its row of `B^-1`.

mod accounts;
mod factors;
mod pivot;
mod spare;

use super::form::Form;
use super::lu::Lu;
use super::primal_edges::PrimalEdges;
use super::row_matrix::RowMatrix;
use crate::base::{Jitter, memory};
use accounts::Counts;
use factors::Recovery;
pub use pivot::Vectors;
use spare::Spare;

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

/// The form's data, with the shifts that the simplex methods make.
pub struct WorkingData {
    pub cost: Vec<f64>,
    pub lower: Vec<f64>,
    pub upper: Vec<f64>,
    pub has_shifted_costs: bool,
    pub has_shifted_bounds: bool,
}

/// What is known of the accuracy of the values and the multipliers.
#[derive(Default)]
pub struct Accuracy {
    /// The sum of the sizes of each row's terms, when the values were last computed.
    pub row_sizes: Vec<f64>,
    /// The count of steps at which the values were refined, unless they were computed since.
    pub values_refined_at: Option<u64>,
    /// The same for the multipliers.
    pub multipliers_refined_at: Option<u64>,
    /// Whether a violation that is more than slight was left with neither a pivot nor a ray.
    pub is_stuck: bool,
}

pub struct Tableau {
    pub form: Form,
    pub data: WorkingData,
    pub lu: Lu,
    recovery: Recovery,
    /// Changed only through [`Self::set_place`], which keeps `by_rows` in step.
    place: Vec<Place>,
    /// Made when it is first needed.
    by_rows: Option<RowMatrix>,
    pub values: Vec<f64>,
    /// Not kept up for fixed variables.
    pub reduced: Vec<f64>,
    pub multipliers: Vec<f64>,
    pub accuracy: Accuracy,
    /// For each basic variable, an estimate of the squared norm of its row of `B^-1`.
    pub weights: Vec<f64>,
    /// Made by the first primal step.
    pub primal_edges: Option<PrimalEdges>,
    pub step: Vectors,
    pub spare: Spare,
    pub counts: Counts,
    pub jitter: Jitter,
}

impl Tableau {
    /// There is no basis until [`Self::choose_basis`].
    pub fn new(form: Form) -> Self {
        let variables = form.variables();
        let [cost, lower, upper] = [&form.cost, &form.lower, &form.upper].map(|part| memory::copy(part));
        Self {
            data: WorkingData { cost, lower, upper, has_shifted_costs: false, has_shifted_bounds: false },
            lu: Lu::default(),
            recovery: Recovery::default(),
            place: memory::filled(variables, Place::Superbasic),
            by_rows: None,
            values: memory::zeros(variables),
            reduced: memory::zeros(variables),
            multipliers: memory::zeros(form.rows()),
            accuracy: Accuracy { row_sizes: memory::zeros(form.rows()), ..Accuracy::default() },
            weights: memory::filled(variables, 1.0),
            primal_edges: None,
            step: Vectors::default(),
            spare: Spare::default(),
            counts: Counts::default(),
            jitter: Jitter::default(),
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

    /// Where a nonbasic variable with no reduced cost should rest: the nearer bound, or zero if it has no near one.
    pub fn resting_place(&self, j: usize) -> Place {
        match self.form.near_bounds(j) {
            (true, true) if self.data.upper[j] - self.values[j] < self.values[j] - self.data.lower[j] => Place::Upper,
            (true, _) => Place::Lower,
            (false, true) => Place::Upper,
            (false, false) => Place::Superbasic,
        }
    }

    #[inline]
    pub fn value_at(&self, j: usize, place: Place) -> f64 {
        match place {
            Place::Lower | Place::Fixed | Place::SetAside => self.data.lower[j],
            Place::Upper => self.data.upper[j],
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
        let is_fixed = self.data.lower[j] == self.data.upper[j] || self.form.lower[j] == self.form.upper[j];
        self.set_place(j, if is_fixed { Place::Fixed } else { place });
    }

    #[inline]
    pub fn bound_violation(&self, j: usize) -> f64 {
        violation(self.values[j], self.data.lower[j], self.data.upper[j])
    }

    #[inline]
    pub fn sign_violation(&self, j: usize) -> f64 {
        sign_violation(self.place[j], self.reduced[j])
    }

    /// Changes a nonbasic variable's cost so that its reduced cost is `reduced`.
    #[inline]
    pub fn shift_cost(&mut self, j: usize, reduced: f64) {
        self.data.has_shifted_costs |= reduced != self.reduced[j];
        self.data.cost[j] += reduced - std::mem::replace(&mut self.reduced[j], reduced);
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
