//! Between the scaled form and the units of the LP, in which the method's options and measures are given.

use super::{Measures, Start};
use crate::base::memory;
use crate::linalg::{NONE, vector};
use crate::methods::interior::Core;
use crate::methods::interior::form::Form;
use crate::model::Lp;

/// The margins of a start are at least this, so that it is interior.
const LEAST_MARGIN: f64 = 1e-12;

/// What one of the form's units is in the LP's.
pub struct Units {
    rows: Vec<f64>,
    cols: Vec<f64>,
    /// Of the objective, and of a product `s z`.
    pub product: f64,
}

impl Units {
    pub fn of(form: &Form) -> Self {
        let kept = form.row_number.iter().zip(&form.row_scale).filter(|(number, _)| **number != NONE);
        Self {
            rows: memory::collect(kept.map(|(_, scale)| form.primal_unit / scale)),
            cols: memory::collect(form.col_scale.iter().map(|scale| form.primal_unit * scale.abs())),
            product: form.primal_unit * form.dual_unit,
        }
    }

    pub fn measures(&self, core: &Core) -> Measures {
        let largest = |residuals: &[f64], units: &[f64]| vector::max([residuals, units], |[r, unit]| r.abs() * unit);
        let (lower, upper) = core.residuals.bound.split_at(core.form.bounded);
        let bounds = largest(lower, &self.cols).max(largest(upper, &self.cols));
        let dual_squares = vector::sum([&core.residuals.dual, &self.cols], |[r, unit]| (r / unit).powi(2));
        Measures {
            primal: largest(&core.residuals.primal, &self.rows).max(bounds),
            dual: self.product * dual_squares.sqrt(),
            complementarity: self.product * core.measures.mu,
        }
    }
}

/// Sets the iterate to the guess, moved inside the bounds of `lp`. `target` is the product of a balanced start.
pub fn start_from_guess(core: &mut Core, lp: &Lp, start: &Start, target: f64) {
    let (form, point, guess) = (&core.form, &mut core.point, &start.guess);
    let product_unit = form.primal_unit * form.dual_unit;
    for (i, &number) in form.row_number.iter().enumerate().filter(|(_, number)| **number != NONE) {
        point.y[number as usize] = guess.y[i] / (form.row_scale[i] * form.dual_unit);
    }
    let values = memory::collect(guess.x.iter().copied().chain(lp.activities(&guess.x)));
    let z = if start.estimate_duals { &lp.reduced_costs(&guess.y) } else { &guess.z };
    for (k, (&v, scale)) in form.origin.iter().zip(&form.col_scale).enumerate() {
        let (v, unit) = (v as usize, scale * form.primal_unit);
        let lower = if k < form.bounded { form.bounds[k] } else { f64::NEG_INFINITY };
        let upper = if k < form.boxed { -form.bounds[form.bounded + k] } else { f64::INFINITY };
        let margin = (start.primal_margin.max(LEAST_MARGIN) / unit.abs()).min((upper - lower) / 2.0);
        let x = (values[v] / unit).max(lower + margin).min(upper - margin);
        point.x[k] = x;
        let multiplier = if v < lp.cols() { z[v] } else { guess.y[v - lp.cols()] };
        for (pair, distance) in [(k, x - lower), (form.bounded + k, upper - x)] {
            if distance.is_finite() {
                // Beside a huge bound, the margin is lost in `x`.
                point.s[pair] = distance.max(margin);
                let distance = point.s[pair] * unit.abs();
                let damping = if start.estimate_duals { 1.0 + distance * distance } else { 1.0 };
                let guessed = (multiplier.abs() / damping).max(start.dual_margin).max(LEAST_MARGIN);
                point.z[pair] = if start.balance { target / distance } else { guessed } * unit.abs() / product_unit;
            }
        }
    }
}
