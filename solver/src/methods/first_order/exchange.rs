//! Solves with a basis that differs from a factorised one, `B`, in some columns.
//!
//! With `E` the entering columns, `S` is the square block of `B^-1 E` in the slots of the leaving ones. To solve for a
//! right-hand side `r`, the entering variables take `S^-1` times those slots of `B^-1 r`, and `B` makes up the rest.

use super::vertex::Vertex;
use crate::base::{Deadline, memory, parallel};
use crate::linalg::factor::dense_lu::DenseLu;
use crate::methods::simplex::form::Form;
use crate::methods::simplex::lu::SplitLu;

/// With no larger pivot, the new basis counts as singular.
const LEAST_PIVOT: f64 = 1e-11;

pub struct Exchange<'a> {
    form: &'a Form,
    lu: &'a SplitLu,
    /// Their slots, in the order of the rows of `block`.
    leaving: Vec<usize>,
    entering: Vec<usize>,
    block: DenseLu,
}

impl<'a> Exchange<'a> {
    /// `entry` gives `S` by the places in the two lists. `None` if it is singular, or the deadline passes.
    pub fn new(
        form: &'a Form,
        lu: &'a SplitLu,
        leaving: Vec<usize>,
        entering: Vec<usize>,
        entry: impl Fn(usize, usize) -> f64,
        deadline: Deadline,
    ) -> Option<Self> {
        let order = leaving.len();
        let entries = (0..order * order).map(|k| (k / order, k % order, entry(k / order, k % order)));
        let block = DenseLu::new(order, entries, LEAST_PIVOT, deadline).filter(|lu| !lu.is_replaced.contains(&true))?;
        let leaving = memory::collect(block.rows.iter().map(|&row| leaving[row]));
        Some(Self { form, lu, leaving, entering, block })
    }

    /// One pass of refinement of the basic values and of the multipliers.
    pub fn correct(&self, Vertex { values, multipliers, .. }: &mut Vertex) {
        parallel::join(|| self.correct_values(values), || self.correct_multipliers(multipliers));
    }

    fn correct_values(&self, values: &mut [f64]) {
        let mut residuals = memory::zeros(self.form.rows());
        self.form.matrix.add_product(-1.0, values, &mut residuals);
        let mut changes = self.lu.ftran(&residuals);
        if !self.entering.is_empty() {
            let mut entered = self.padded(self.leaving.iter().map(|&slot| changes[slot]));
            self.block.solve(&mut entered);
            for (&j, change) in self.entering.iter().zip(entered) {
                values[j] += change;
                self.form.matrix.entries(j).for_each(|(i, entry)| residuals[i] -= entry * change);
            }
            changes = self.lu.ftran(&residuals);
            self.leaving.iter().for_each(|&slot| changes[slot] = 0.0);
        }
        self.lu.basics().iter().zip(changes).for_each(|(&j, change)| values[j as usize] += change);
    }

    fn correct_multipliers(&self, y: &mut [f64]) {
        let Form { matrix, cost, .. } = self.form;
        let residual = |j: usize| cost[j] - matrix.column_dot(j, y);
        let mut residuals = memory::collect(self.lu.basics().iter().map(|&j| residual(j as usize)));
        self.leaving.iter().for_each(|&slot| residuals[slot] = 0.0);
        let mut changes = self.lu.btran(&residuals);
        if !self.entering.is_empty() {
            let mut left = self.padded(self.entering.iter().map(|&j| residual(j) - matrix.column_dot(j, &changes)));
            self.block.solve_transposed(&mut left);
            self.leaving.iter().zip(left).for_each(|(&slot, value)| residuals[slot] = value);
            changes = self.lu.btran(&residuals);
        }
        y.iter_mut().zip(changes).for_each(|(y, change)| *y += change);
    }

    fn padded(&self, values: impl Iterator<Item = f64>) -> Vec<f64> {
        memory::collect(values.chain(std::iter::repeat(0.0)).take(self.block.padded_order()))
    }
}
