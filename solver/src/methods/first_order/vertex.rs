//! A basic solution of the simplex method's scaled form of an LP.

use crate::base::memory;
use crate::methods::simplex::form::Form;
use crate::model::BasisStatus::{self, AtLower, AtUpper, Basic, Free};
use crate::model::{Basis, Lp, Solution};

/// The statuses and values are those of the columns, and then of the rows.
pub struct Vertex {
    pub statuses: Vec<BasisStatus>,
    pub values: Vec<f64>,
    pub multipliers: Vec<f64>,
}

impl Vertex {
    pub fn copy(&self) -> Self {
        let Self { statuses, values, multipliers } = self;
        Self { statuses: memory::copy(statuses), values: memory::copy(values), multipliers: memory::copy(multipliers) }
    }

    pub fn reduced_cost(&self, form: &Form, j: usize) -> f64 {
        form.cost[j] - form.matrix.column_dot(j, &self.multipliers)
    }

    pub fn set_status(&mut self, form: &Form, j: usize, status: BasisStatus) {
        self.statuses[j] = status;
        self.values[j] = match status {
            Basic => self.values[j],
            AtLower => form.lower[j],
            AtUpper => form.upper[j],
            Free => 0.0,
        };
    }

    /// Of a bound by a basic variable, or of a sign by the reduced cost of another. It is not positive if there is none.
    pub fn violation(&self, form: &Form, j: usize) -> f64 {
        match self.statuses[j] {
            Basic => (form.lower[j] - self.values[j]).max(self.values[j] - form.upper[j]),
            AtLower => -self.reduced_cost(form, j),
            AtUpper => self.reduced_cost(form, j),
            Free => self.reduced_cost(form, j).abs(),
        }
    }

    /// In the terms of `lp`, with what the tolerance has let pass cut off.
    pub fn unscaled(&self, lp: &Lp, form: &Form) -> (Solution, Basis) {
        let mut statuses = memory::copy(&self.statuses);
        let mut trimmed = |j: usize, multiplier: f64| {
            if statuses[j] != Basic && form.lower[j] == form.upper[j] {
                statuses[j] = if multiplier < 0.0 { AtUpper } else { AtLower };
            }
            match statuses[j] {
                AtLower => multiplier.max(0.0),
                AtUpper => multiplier.min(0.0),
                Basic | Free => 0.0,
            }
        };
        let x = (0..lp.cols()).map(|j| (self.values[j] * form.scale[j]).max(lp.col_lower[j]).min(lp.col_upper[j]));
        let y = self.multipliers.iter().zip(lp.cols()..).map(|(y, j)| trimmed(j, y * form.cost_scale / form.scale[j]));
        let y = memory::collect(y);
        let z = memory::collect(lp.reduced_costs(&y).into_iter().enumerate().map(|(j, z)| trimmed(j, z)));
        let (cols, rows) = statuses.split_at(lp.cols());
        (Solution { x: memory::collect(x), y, z }, Basis { cols: memory::copy(cols), rows: memory::copy(rows) })
    }
}
