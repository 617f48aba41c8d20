//! The weights by which the dual method prices its rows.
//!
//! A *steepest-edge* weight is the squared norm of a row of `B^-1` [ForrestGoldfarb92]. With `p` the leaving row of
//! `B^-1`, `a` the entering column of the tableau, `t = B^-1 p` and `r = a_i / a_leaving`, a step changes it by
//!
//! ```text
//! w_i <- w_i - 2 r t_i + r^2 p'p
//! ```
//!
//! Where `t` fills in and the other vectors do not, that solve costs more than it saves, and *Devex* weights take over
//! [Harris73]. They measure a row of the tableau only in the variables that were basic when they were last reset.

use super::pricing::Pricing;
use super::tableau::Vectors;
use super::tableau::{Place, Tableau, violation};
use crate::base::memory;

/// The updates may start from guesses, and may not take a weight below this.
const LEAST_WEIGHT: f64 = 1e-4;
/// The iterations over which the cost of the extra solve is judged.
const TRIAL: usize = 1000;
/// It is too costly if it reaches this many times as many slots as the other vectors have nonzeros.
const COSTLY: usize = 32;
/// The reference framework is renewed when a weight is this many times its true value.
pub const MOST_DRIFT: f64 = 9.0;

#[derive(Default)]
pub struct Edges {
    /// The reference framework, once Devex has taken over.
    reference: Option<Vec<bool>>,
    /// In the current trial: its iterations, the slots that FTRAN reached, and the nonzeros of the other vectors.
    iterations: usize,
    reached: usize,
    needed: usize,
}

impl Edges {
    pub fn is_steepest(&self) -> bool {
        self.reference.is_none()
    }

    /// Computes the entering column, and for steepest edge `t` beside it.
    pub fn compute_column(&mut self, tableau: &mut Tableau, entering: usize) {
        if self.iterations == TRIAL {
            if self.reached > COSTLY * self.needed {
                self.reset_devex(tableau);
            }
            (self.iterations, self.reached, self.needed) = (0, 0, 0);
        }
        if !self.is_steepest() {
            return tableau.compute_column(entering);
        }
        let Tableau { lu, form, step: Vectors { inverse_row, column, beside, .. }, .. } = tableau;
        self.reached += lu.ftran_entering_with(form.matrix.entries(entering), inverse_row, column, beside);
        self.needed += column.len() + inverse_row.len() + tableau.step.row.len() + 20;
        self.iterations += 1;
        tableau.counts.work += 6 * column.len() as u64;
    }

    fn reset_devex(&mut self, tableau: &mut Tableau) {
        self.reference = Some(memory::collect(tableau.places().iter().map(|&place| place == Place::Basic)));
        tableau.weights.fill(1.0);
        tableau.counts.work += tableau.weights.len() as u64;
    }

    /// Raises the entering variable by `change`, and in the same pass updates the weights and the list of violations.
    pub fn move_values(
        &mut self,
        tableau: &mut Tableau,
        pricing: &mut Pricing,
        [leaving, entering]: [usize; 2],
        pivot: f64,
        change: f64,
    ) {
        let mut weight = tableau.weights[leaving];
        if let Some(reference) = &self.reference {
            let measured = tableau.step.row.pairs().map(|(j, value)| f64::from(reference[j]) * value * value);
            let estimate = weight;
            weight = (f64::from(reference[leaving]) + measured.sum::<f64>()).max(1.0);
            self.needed += 1;
            if estimate > MOST_DRIFT * weight && self.needed > TRIAL / 10 {
                self.reset_devex(tableau);
                pricing.forget();
                (weight, self.needed) = (1.0, 0);
            }
        }
        let (unit, inverse) = (weight / (pivot * pivot), 1.0 / pivot);
        if self.is_steepest() {
            // The new row of `B^-1` has the product `-r` with the leaving column, which bounds its norm from below.
            let floor = inverse * inverse / tableau.form.matrix.entries(leaving).map(|(_, a)| a * a).sum::<f64>();
            let beside = std::mem::take(&mut tableau.step.beside);
            sweep(tableau, pricing, change, beside.iter().copied(), |weight, a, t| {
                let (new, least) = (weight + a * (a * unit - 2.0 * inverse * t), LEAST_WEIGHT + a * a * floor);
                if new > least { new } else { least }
            });
            tableau.step.beside = beside;
            tableau.weights[entering] = unit.max(LEAST_WEIGHT);
        } else {
            let grown = |weight: f64, a: f64, _| if a * a * unit > weight { a * a * unit } else { weight };
            sweep(tableau, pricing, change, std::iter::repeat(0.0), grown);
            tableau.weights[entering] = unit.max(1.0);
        }
        tableau.values[entering] += change;
        pricing.note(entering, tableau.bound_violation(entering), tableau.weights[entering]);
    }

    /// Devex weights say nothing to a later run.
    pub fn finish(&self, tableau: &mut Tableau) {
        if !self.is_steepest() {
            tableau.weights.fill(1.0);
        }
    }
}

#[inline(always)]
fn sweep(
    tableau: &mut Tableau,
    pricing: &mut Pricing,
    change: f64,
    beside: impl Iterator<Item = f64>,
    update: impl Fn(f64, f64, f64) -> f64,
) {
    let count = tableau.values.len();
    let (values, weights) = (&mut tableau.values[..count], &mut tableau.weights[..count]);
    let (lower, upper) = (&tableau.data.lower[..count], &tableau.data.upper[..count]);
    for ((j, a), t) in tableau.step.column.pairs().zip(beside) {
        values[j] -= change * a;
        weights[j] = update(weights[j], a, t);
        pricing.note(j, violation(values[j], lower[j], upper[j]), weights[j]);
    }
}
