//! Solves with a basis in the LP's own units.
//!
//! The tableau has factors of `R^-1 B S`, where `R` holds the scales of the rows and `S` those of the basic variables.

use super::tableau::{Place, Tableau};
use crate::base::memory;

pub struct BasisFactors<'a> {
    tableau: &'a mut Tableau,
    variables: Vec<usize>,
}

impl<'a> BasisFactors<'a> {
    pub(super) fn new(tableau: &'a mut Tableau) -> Self {
        let variables = memory::collect((0..tableau.form.variables()).filter(|&j| tableau.place(j) == Place::Basic));
        Self { tableau, variables }
    }

    /// The basic variables, rising. A *position* is an index into this.
    pub fn variables(&self) -> &[usize] {
        &self.variables
    }

    /// `B^-1 rhs`, from rows to positions.
    pub fn solve(&mut self, rhs: impl Iterator<Item = (usize, f64)>) -> Vec<f64> {
        let Tableau { form, lu, step, .. } = &mut *self.tableau;
        let row_scale = &form.scale[form.cols()..];
        lu.ftran(rhs.map(|(i, value)| (i, value / row_scale[i])), 0.0, &mut step.solved);
        lu.take_work();
        let mut result = memory::zeros(form.rows());
        for (j, value) in step.solved.pairs() {
            result[self.variables.partition_point(|&other| other < j)] = value * form.scale[j];
        }
        result
    }

    /// `B^-T rhs`, from positions to rows.
    pub fn solve_transposed(&mut self, rhs: impl Iterator<Item = (usize, f64)>) -> Vec<f64> {
        let Tableau { form, lu, step, .. } = &mut *self.tableau;
        let by_variable = rhs.map(|(position, value)| (self.variables[position], value));
        lu.btran(by_variable.map(|(j, value)| (j, value * form.scale[j])), 0.0, &mut step.solved);
        lu.take_work();
        let mut result = memory::zeros(form.rows());
        step.solved.pairs().for_each(|(i, value)| result[i] = value / form.scale[form.cols() + i]);
        result
    }
}
