//! The LP that a model's enabled variables and rows make, and the way back from its answers.

use super::{Bounds, Model};
use crate::nag::handle::Task;
use solver::internal::memory;
use solver::internal::{Lp, Matrix};

const DISABLED: u32 = u32::MAX;

/// The enabled ones among a model's variables, or among its rows.
pub struct Selection {
    /// The index in the LP of each.
    places: Vec<u32>,
    len: usize,
}

impl Selection {
    fn new(enabled: impl Iterator<Item = bool>) -> Self {
        let mut len = 0;
        let place = |enabled| {
            len += usize::from(enabled);
            if enabled { len as u32 - 1 } else { DISABLED }
        };
        Self { places: memory::collect(enabled.map(place)), len }
    }

    /// The model's index of each of the LP's.
    pub fn originals(&self) -> impl Iterator<Item = usize> {
        self.places.iter().enumerate().filter(|(_, place)| **place != DISABLED).map(|(index, _)| index)
    }

    /// The LP's `values` in the model's numbering.
    pub fn spread<T: Copy>(&self, values: &[T], disabled: T) -> impl Iterator<Item = T> {
        self.places.iter().map(move |&place| if place == DISABLED { disabled } else { values[place as usize] })
    }

    fn gather(&self, value: impl Fn(usize) -> f64) -> Vec<f64> {
        let mut values = memory::with_capacity(self.len);
        values.extend(self.originals().map(value));
        values
    }
}

impl Model {
    /// The enabled columns, and the enabled rows.
    pub fn selections(&self) -> (Selection, Selection) {
        let columns = Selection::new((0..self.variables).map(|j| self.enabled.get(j)));
        (columns, Selection::new(self.constraints.rows.iter().map(|row| row.enabled)))
    }

    pub fn variable_bounds(&self, j: usize) -> Bounds {
        self.bounds.as_ref().map_or(Bounds::FREE, |bounds| bounds.get(j))
    }

    /// The minimisation that does `task`, with the selections of its columns and its rows.
    pub fn enabled_lp(&mut self, task: Task) -> (Lp, Selection, Selection) {
        let (columns, rows) = self.selections();
        let (m, n) = (rows.len, columns.len);
        let is_whole = (m, n) == (self.rows(), self.variables);
        let entries = self.constraints.compact().iter().map(|e| (e.row as usize, e.column as usize, e.value));
        let matrix = if is_whole {
            Matrix::from_triplets(m, n, entries)
        } else {
            let placed = entries.map(|(i, j, value)| (rows.places[i] as usize, columns.places[j] as usize, value));
            Matrix::from_triplets(m, n, placed.filter(|&(i, j, _)| i < m && j < n))
        };
        let objective = self.objective.as_ref().filter(|_| task != Task::FeasiblePoint);
        let sense = if task == Task::Maximise { -1.0 } else { 1.0 };
        let lp = Lp {
            cost: columns.gather(|j| objective.map_or(0.0, |objective| sense * objective.cost.get(j))),
            offset: objective.map_or(0.0, |objective| sense * objective.offset),
            matrix,
            col_lower: columns.gather(|j| self.variable_bounds(j).lower),
            col_upper: columns.gather(|j| self.variable_bounds(j).upper),
            row_lower: rows.gather(|i| self.constraints.rows[i].bounds.lower),
            row_upper: rows.gather(|i| self.constraints.rows[i].bounds.upper),
        };
        (lp, columns, rows)
    }
}
