//! The weights by which the primal method prices its columns: *projected steepest edge* [ForrestGoldfarb92].
//!
//! A weight is the squared length of an edge, measured in the *reference* variables: those that were nonbasic when the
//! weights were last set to 1. With `a` the entering column of the tableau, `D` the choice of the reference variables,
//! `v = B^-T D a`, and `r` the leaving row of the tableau over its pivot, a step changes it by
//!
//! ```text
//! w_j <- w_j - 2 r_j M_j'v + r_j^2 w_entering
//! ```
//!
//! The weights last from one run to the next. Dual steps in between make them estimates.

use super::edges::MOST_DRIFT;
use super::lu::DROP;
use super::pricing::Pricing;
use super::tableau::{Place, Tableau, sign_violation};
use crate::base::memory;

/// No update takes a weight below this.
const LEAST_WEIGHT: f64 = 1e-4;
/// The weights are kept for at least this many steps, however far off they are.
const LEAST_AGE: usize = 20;

pub struct PrimalEdges {
    pub weights: Vec<f64>,
    reference: Vec<bool>,
    /// Steps since the weights were 1.
    age: usize,
    /// `v`, which is zero between steps.
    products: Vec<f64>,
}

impl PrimalEdges {
    pub fn new(tableau: &Tableau) -> Self {
        let variables = tableau.form.variables();
        let mut edges = Self {
            weights: memory::zeros(variables),
            reference: memory::filled(variables, false),
            age: 0,
            products: memory::zeros(tableau.form.rows()),
        };
        edges.reset(tableau);
        edges
    }

    fn reset(&mut self, tableau: &Tableau) {
        self.weights.fill(1.0);
        self.reference.iter_mut().zip(tableau.places()).for_each(|(is_in, &place)| *is_in = place != Place::Basic);
        self.age = 0;
    }

    /// Comes before the exchange, and lists the reduced costs that the step has given the wrong sign.
    pub fn update(
        &mut self,
        tableau: &mut Tableau,
        pricing: &mut Pricing,
        [leaving, entering]: [usize; 2],
        pivot: f64,
    ) {
        let Self { weights, reference, age, products } = self;
        let measured = tableau.step.column.pairs().map(|(j, value)| f64::from(reference[j]) * value * value);
        let weight = f64::from(reference[entering]) + measured.sum::<f64>();
        *age += 1;
        if weights[entering] > MOST_DRIFT * weight.max(1.0) && *age > LEAST_AGE {
            self.reset(tableau);
            self.reference.swap(leaving, entering);
            tableau.counts.work += self.weights.len() as u64;
            return pricing.forget();
        }
        tableau.lu.btran(tableau.step.column.pairs().filter(|&(j, _)| reference[j]), DROP, &mut tableau.step.solved);
        tableau.step.solved.pairs().for_each(|(i, value)| products[i] = value);
        let (places, reduced, matrix) = (tableau.places(), &tableau.reduced, &tableau.form.matrix);
        let (unit, own) = (weight / (pivot * pivot), f64::from(reference[entering]) / (pivot * pivot));
        let (twice, mut work) = (2.0 / pivot, 0);
        for (j, value) in tableau.step.row.pairs() {
            let new = weights[j] + value * (value * unit - twice * matrix.column_dot(j, products));
            // The edge's own variable and the entering one bound its length from below.
            weights[j] = new.max(f64::from(reference[j]) + own * value * value).max(LEAST_WEIGHT);
            pricing.note(j, sign_violation(places[j], reduced[j]), weights[j]);
            work += 4 + matrix.entries(j).len();
        }
        weights[leaving] = unit.max(LEAST_WEIGHT);
        tableau.step.solved.pairs().for_each(|(i, _)| products[i] = 0.0);
        tableau.counts.work += work as u64;
    }
}
