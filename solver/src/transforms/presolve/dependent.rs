//! Equations that are combinations of others. They make `A A'` singular [Andersen95].
//!
//! An equation with a column that no other equation has is independent, and setting it aside may free others. What is
//! left goes through Gaussian elimination, shortest column first, until the work runs out. A row that vanishes is
//! dependent: it is removed if its right side vanishes too, and proves the LP infeasible if that clearly does not.

use super::dynamic_matrix::{DynamicMatrix, Entry, largest};
use super::interval::Side;
use super::problem::{Problem, Ray, Step};
use super::tolerance::{cancelling_sum, is_violation};
use super::undo::Rule;
use crate::base::memory::{self, Grow};
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// A pivot is at least this fraction of the largest entry of its column, with the rows scaled to a largest entry of 1.
const PIVOT_THRESHOLD: f64 = 0.1;
/// The entries that the elimination may visit, for each entry of the LP.
const WORK_PER_ENTRY: usize = 10;

impl Problem {
    pub fn remove_dependent_equations(&mut self) -> Step {
        let core = self.entangled_equations();
        if core.is_empty() {
            return Ok(());
        }
        let mut elimination = Elimination::new(self, &core);
        elimination.run(WORK_PER_ENTRY * self.matrix.nonzeros);
        for &row in &elimination.vanished {
            let Equation { scale, right_side, size } = elimination.equations[row];
            if is_violation(right_side.abs() / scale, size / scale) {
                let weights = elimination.combination(row, right_side.signum());
                return Err(Ray::Infeasible(memory::collect(core.iter().copied().zip(weights))));
            }
            self.count(Rule::DependentEquation);
            self.remove_row(core[row]);
        }
        Ok(())
    }

    /// The largest set of equations in which no column appears just once.
    fn entangled_equations(&self) -> Vec<usize> {
        let rows = &self.matrix.rows;
        let mut is_left = memory::collect((0..rows.count()).map(|i| rows.len(i) > 0 && self.row_bounds[i].is_point()));
        // For each column, the number of equations left and the exclusive or of their indices.
        let mut uses = memory::filled(self.matrix.cols.count(), (0u32, 0u32));
        for i in (0..rows.count()).filter(|&i| is_left[i]) {
            for entry in &rows[i] {
                let (count, which) = &mut uses[entry.index()];
                (*count, *which) = (*count + 1, *which ^ i as u32);
            }
        }
        let mut independent = memory::collect(uses.iter().filter(|uses| uses.0 == 1).map(|uses| uses.1));
        while let Some(i) = independent.pop() {
            if std::mem::take(&mut is_left[i as usize]) {
                for entry in &rows[i as usize] {
                    let (count, which) = &mut uses[entry.index()];
                    (*count, *which) = (*count - 1, *which ^ i);
                    if *count == 1 {
                        independent.append_one(*which);
                    }
                }
            }
        }
        memory::collect((0..rows.count()).filter(|&i| is_left[i]))
    }
}

#[derive(Clone, Copy)]
struct Equation {
    scale: f64,
    right_side: f64,
    /// The sizes of the terms behind the right side.
    size: f64,
}

struct Elimination {
    matrix: DynamicMatrix,
    equations: Vec<Equation>,
    /// Each `(target, source, factor)`: the target row received the source row times the factor.
    steps: Vec<(usize, usize, f64)>,
    vanished: Vec<usize>,
}

impl Elimination {
    fn new(problem: &Problem, core: &[usize]) -> Self {
        let mut numbers = memory::filled(problem.matrix.rows.count(), None);
        let equations = memory::collect(core.iter().enumerate().map(|(number, &i)| {
            let scale = 1.0 / largest(&problem.matrix.rows[i]);
            numbers[i] = Some((number, scale));
            let right_side = scale * problem.row_bounds[i][Side::Lower];
            Equation { scale, right_side, size: right_side.abs() + scale * problem.row_shifts[i] }
        }));
        let scaled = |entry: &Entry| numbers[entry.index()].map(|(number, scale)| (number, scale * entry.value));
        let columns = (0..problem.matrix.cols.count()).map(|j| problem.matrix.cols[j].iter().filter_map(scaled));
        let matrix = DynamicMatrix::new(core.len(), core.iter().map(|&i| problem.matrix.rows.len(i)).sum(), columns);
        Self { matrix, equations, steps: Vec::new(), vanished: Vec::new() }
    }

    fn run(&mut self, work_limit: usize) {
        let cols = &self.matrix.cols;
        let filled = (0..cols.count()).filter(|&j| cols.len(j) > 0);
        let mut by_length = BinaryHeap::from(memory::collect(filled.map(|j| Reverse((cols.len(j) as u32, j as u32)))));
        let (mut row, mut column, mut singletons) = (Vec::new(), Vec::new(), Vec::new());
        let (mut work, mut rows_left) = (0, self.equations.len());
        while work < work_limit && rows_left > self.vanished.len() {
            let Some(Reverse((listed, j))) = singletons.pop().or_else(|| by_length.pop()) else { break };
            let len = self.matrix.cols.len(j as usize) as u32;
            if len > listed && listed > 1 {
                by_length.push(Reverse((len, j)));
            } else if len > 0 {
                work += self.eliminate(j as usize, &mut row, &mut column);
                rows_left -= 1;
                let alone = row.iter().filter(|entry| self.matrix.cols.len(entry.index()) == 1);
                singletons.append_all(alone.map(|entry| Reverse((1, entry.index() as u32))));
            }
        }
    }

    /// Removes column `j` and its pivot row, of which `row` keeps the other entries. Returns the work done.
    fn eliminate(&mut self, j: usize, row: &mut Vec<Entry>, column: &mut Vec<Entry>) -> usize {
        column.clear();
        column.append_all(self.matrix.cols[j].iter().copied());
        let threshold = PIVOT_THRESHOLD * largest(column);
        let stable = column.iter().filter(|entry| entry.value.abs() >= threshold);
        let Some(pivot) = stable.min_by_key(|entry| self.matrix.rows.len(entry.index())) else { return 1 };
        let source = self.equations[pivot.index()];
        self.matrix.clear_col(j);
        row.clear();
        row.append_all(self.matrix.rows[pivot.index()].iter().copied());
        self.matrix.clear_row(pivot.index());
        let mut work = row.len();
        for target in column.iter().filter(|entry| entry.index() != pivot.index()) {
            let (i, factor) = (target.index(), -target.value / pivot.value);
            work += self.matrix.add_to_row(i, factor, row);
            let equation = &mut self.equations[i];
            equation.right_side = cancelling_sum(equation.right_side, factor * source.right_side);
            equation.size = equation.size.max(factor.abs() * source.size);
            self.steps.append_one((i, pivot.index(), factor));
            if self.matrix.rows.len(i) == 0 {
                self.vanished.append_one(i);
            }
        }
        work
    }

    /// The weight of each of the LP's own equations in `weight` times an eliminated row.
    fn combination(&self, row: usize, weight: f64) -> Vec<f64> {
        let mut weights = memory::zeros(self.equations.len());
        weights[row] = weight;
        for &(target, source, factor) in self.steps.iter().rev() {
            weights[source] = cancelling_sum(weights[source], factor * weights[target]);
        }
        weights.iter_mut().zip(&self.equations).for_each(|(weight, equation)| *weight *= equation.scale);
        weights
    }
}

#[cfg(test)]
mod tests {
    use super::super::checks::*;
    use super::*;
    use crate::testing::{INF, lp};

    /// Two sources and two sinks, of which the last takes `demand`.
    fn transport(demand: f64) -> crate::model::Lp {
        let rows = [
            (3.0, &[1.0, 1.0, 0.0, 0.0][..], 3.0),
            (4.0, &[0.0, 0.0, 2.0, 2.0], 4.0),
            (1.0, &[1.0, 0.0, 1.0, 0.0], 1.0),
            (demand, &[0.0, 1.0, 0.0, 1.0], demand),
        ];
        lp(&[1.0, 2.0, 4.0, 3.0], &[(0.0, INF); 4], &rows)
    }

    #[test]
    fn a_balanced_network_loses_one_equation() {
        let remove = |problem: &mut Problem| assert!(problem.remove_dependent_equations().is_ok());
        assert_reduces(&transport(4.0), Rule::DependentEquation, (3, 4), remove);
    }

    #[test]
    fn an_unbalanced_network_is_infeasible() {
        assert_proves(&transport(4.5), Verdict::Infeasible, Problem::remove_dependent_equations);
    }
}
