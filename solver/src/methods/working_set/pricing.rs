//! Finds the rows and columns outside a part that contradict its answer, and picks those to admit.

use super::part::{Lines, Part};
use crate::base::memory;
use crate::linalg::vector;
use crate::model::{Lp, Solution};
use std::cell::OnceCell;

/// A violation is put down to rounding below this share of the largest that the line's terms could be.
const ROUNDING: f64 = 1e-13;

pub struct Pricing<'a> {
    lp: &'a Lp,
    /// The most rows, and the most columns, that a round admits.
    batch: usize,
    row_norms: OnceCell<Vec<f64>>,
}

impl<'a> Pricing<'a> {
    pub fn new(lp: &'a Lp, batch: usize) -> Self {
        Self { lp, batch, row_norms: OnceCell::new() }
    }

    fn row_norms(&self) -> &[f64] {
        self.row_norms.get_or_init(|| {
            let (matrix, mut norms) = (&self.lp.matrix, memory::zeros(self.lp.rows()));
            matrix.indices().iter().zip(matrix.values()).for_each(|(&i, a)| norms[i as usize] += a.abs());
            norms
        })
    }

    pub fn violated_by(&self, part: &Part, point: &Solution) -> Lines {
        let lp = self.lp;
        let excess = |i: usize, activity: f64| (lp.row_lower[i] - activity).max(activity - lp.row_upper[i]);
        Lines { rows: self.rows(part, &point.x, excess), cols: self.cols(part, &point.y, |j| point.z[j]) }
    }

    /// The rows that block an improving ray.
    pub fn rows_against(&self, part: &Part, direction: &[f64]) -> Lines {
        let bound = |i: usize, change: f64| if change > 0.0 { self.lp.row_upper[i] } else { self.lp.row_lower[i] };
        let rate = |i: usize, change: f64| if bound(i, change).is_finite() { change.abs() } else { 0.0 };
        Lines { rows: self.rows(part, direction, rate), cols: Vec::new() }
    }

    /// The columns that weaken a proof of infeasibility.
    pub fn columns_against(&self, part: &Part, y: &[f64]) -> Lines {
        Lines { rows: Vec::new(), cols: self.cols(part, y, |j| -self.lp.matrix.column_dot(j, y)) }
    }

    /// `violation` takes a row and its product with `x`.
    fn rows(&self, part: &Part, x: &[f64], violation: impl Fn(usize, f64) -> f64) -> Vec<usize> {
        if part.rows_outside().next().is_none() {
            return Vec::new();
        }
        let (activities, norms) = (self.lp.activities(x), self.row_norms());
        let violations = part.rows_outside().map(|i| (i, violation(i, activities[i])));
        self.pick(violations, |i| norms[i], vector::largest(x))
    }

    fn cols(&self, part: &Part, y: &[f64], reduced_cost: impl Fn(usize) -> f64) -> Vec<usize> {
        let lp = self.lp;
        let movable = part.cols_outside().filter(|&j| lp.col_lower[j] < lp.col_upper[j]);
        let violations = movable.map(|j| (j, if lp.col_lower[j].is_finite() { -1.0 } else { 1.0 } * reduced_cost(j)));
        self.pick(violations, |j| lp.matrix.column(j).1.iter().map(|a| a.abs()).sum(), vector::largest(y))
    }

    /// Neighbours are often near copies. So the violated lines are cut into runs, and each run gives its worst.
    fn pick(
        &self,
        violations: impl Iterator<Item = (usize, f64)>,
        norm: impl Fn(usize) -> f64,
        largest_factor: f64,
    ) -> Vec<usize> {
        let distances = violations.filter(|line| line.1 > 0.0).map(|(line, violation)| (line, violation / norm(line)));
        let violated = memory::collect(distances.filter(|line| line.1 > ROUNDING * largest_factor));
        let runs = violated.chunks(violated.len().div_ceil(self.batch).max(1));
        memory::collect(runs.filter_map(|run| run.iter().max_by(|a, b| a.1.total_cmp(&b.1))).map(|line| line.0))
    }
}
