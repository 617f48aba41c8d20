//! The column and the row of one step, and the exchange that ends it.

use super::{Place, Tableau};
use crate::methods::simplex::lu::DROP;
use crate::methods::simplex::packed::Packed;
use crate::methods::simplex::ratio::Breakpoint;
use crate::methods::simplex::row_matrix::RowMatrix;

/// They are filled anew in each step.
#[derive(Default)]
pub struct Vectors {
    /// The entering column of the tableau, by basic variable.
    pub column: Packed,
    /// The leaving row of `B^-1`.
    pub inverse_row: Packed,
    /// The leaving row of the tableau, with only the variables that can enter.
    pub row: Packed,
    /// Room for any other solve.
    pub solved: Packed,
    /// Room for a value beside each entry of `column`.
    pub beside: Vec<f64>,
    pub breakpoints: Vec<Breakpoint>,
}

impl Tableau {
    pub fn compute_column(&mut self, entering: usize) {
        self.compute_rough_column(entering, DROP);
    }

    /// Values up to `drop` count as zero, and so do not spread.
    pub fn compute_rough_column(&mut self, entering: usize, drop: f64) {
        self.lu.ftran_entering(self.form.matrix.entries(entering), Some((&mut self.step.column, drop)));
        self.counts.work += 8 * self.step.column.len() as u64;
    }

    pub fn compute_inverse_row(&mut self, leaving: usize) {
        self.lu.btran_leaving(leaving, Some(&mut self.step.inverse_row));
    }

    /// Computes `row` from `inverse_row`. Returns the work that it and its later uses take.
    pub fn price(&mut self) -> u64 {
        let by_rows = self.by_rows.get_or_insert_with(|| {
            self.counts.work += 6 * self.form.matrix.nonzeros() as u64;
            RowMatrix::new(&self.form.matrix, |j| self.place[j].can_enter())
        });
        let work = (by_rows.price(&self.step.inverse_row, &mut self.step.row) + 5 * self.step.row.len()) as u64;
        self.counts.work += work;
        work
    }

    /// Raises the entering variable by `change`.
    pub fn move_values(&mut self, entering: usize, change: f64) {
        let values = self.values.as_mut_slice();
        values[entering] += change;
        self.step.column.iter().for_each(|entry| values[entry.index()] -= change * entry.value);
    }

    /// Lowers the leaving variable's reduced cost by `change`.
    pub fn move_reduced_costs(&mut self, leaving: usize, change: f64) {
        if change != 0.0 {
            let (reduced, multipliers) = (self.reduced.as_mut_slice(), self.multipliers.as_mut_slice());
            reduced[leaving] -= change;
            self.step.row.iter().for_each(|entry| reduced[entry.index()] -= change * entry.value);
            self.step.inverse_row.iter().for_each(|entry| multipliers[entry.index()] += change * entry.value);
        }
    }

    /// Changes the basis. The factors must have made the half solves for both variables.
    pub fn exchange(&mut self, leaving: usize, place: Place, entering: usize, pivot: f64) {
        self.lu.update(leaving, entering, pivot);
        self.rest_at(leaving, place);
        self.set_place(entering, Place::Basic);
        self.reduced[entering] = 0.0;
        self.counts.steps += 1;
        self.counts.iterations += 1;
    }
}
