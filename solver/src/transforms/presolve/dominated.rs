//! Constraints that several others imply together: dominated rows, dominated columns and tight rows
//! [AndersenAndersen95].
//!
//! The rows bound the columns' values, and a row that those bounds satisfy is redundant.
//!
//! In the dual, a column with no upper bound has `z = c - a'y >= 0`, and one with no lower bound the reverse. These
//! constraints, with the signs that the rows allow, bound each `y`. If the bounds decide the sign of a `z`, its column
//! is fixed. If they keep a `y` away from zero, its row is an equation. Neither step enlarges the set of feasible
//! multipliers, so the bounds hold for every answer of the reduced LP.

use super::activity::Sum;
use super::dynamic_matrix::Lines;
use super::interval::{Interval, Pair, SIDES, Side};
use super::problem::Problem;
use super::propagation::Propagation;
use super::tolerance::is_huge;
use super::undo::Rule;
use crate::base::memory;

/// The lines that have entries. The short ones lead, as they give the best bounds for the least work.
fn short_first(lines: &Lines, short: usize) -> Vec<u32> {
    let mut order = memory::with_capacity(lines.count());
    order.extend((0..lines.count()).filter(|&line| (1..=short).contains(&lines.len(line))).map(|line| line as u32));
    order.extend((0..lines.count()).filter(|&line| lines.len(line) > short).map(|line| line as u32));
    order
}

impl Problem {
    /// One sweep gathers bounds, and a second tests the inequalities that the first met too early.
    pub fn remove_dominated_rows(&mut self) {
        let order = short_first(&self.matrix.rows, 2);
        let inequalities = memory::collect(order.iter().filter(|&&i| !self.row_bounds[i as usize].is_point()));
        if inequalities.is_empty() {
            return;
        }
        self.work += self.matrix.nonzeros;
        let mut x = Propagation::new(memory::copy(&self.col_bounds), self.matrix.rows.count());
        for i in order.iter().chain(inequalities).map(|&i| i as usize) {
            let Some(activity) = x.visit(i, &self.matrix.rows[i]) else { continue };
            let (bounds, shifts) = (self.row_bounds[i], self.row_shifts[i]);
            let limit = |side: Side| Sum { value: bounds[side], size: bounds[side].abs() + shifts };
            let holds = |side: Side| bounds[side].is_infinite() || x.is_redundant(i, &activity, side, limit(side));
            if holds(Side::Lower) && holds(Side::Upper) {
                self.count(Rule::RedundantRow);
                self.remove_row(i);
            } else {
                x.tighten(i, &self.matrix.rows[i], &activity, bounds, shifts);
            }
        }
    }

    /// One sweep: on Netlib a second costs more than it saves.
    pub fn remove_dominated_cols(&mut self) {
        self.work += self.matrix.nonzeros;
        let signs =
            |bounds: &Interval| Pair(SIDES.map(|side| if bounds[!side].is_finite() { side.infinity() } else { 0.0 }));
        let mut y = Propagation::new(memory::collect(self.row_bounds.iter().map(signs)), self.matrix.cols.count());
        for j in short_first(&self.matrix.cols, 1).into_iter().map(|j| j as usize) {
            let Some(activity) = y.visit(j, &self.matrix.cols[j]) else { continue };
            let (bounds, cost, shifts) = (self.col_bounds[j], self.cost[j], self.cost_shifts[j]);
            let limit = Sum { value: cost, size: cost.abs() + shifts };
            let is_dominated = |side: Side| !is_huge(bounds[side]) && y.is_redundant(j, &activity, !side, limit);
            if let Some(side) = SIDES.into_iter().find(|&side| is_dominated(side)) {
                self.count(Rule::DominatedColumn);
                self.fix_at(j, side);
            } else {
                let limits = Pair(SIDES.map(|side| if bounds[side].is_infinite() { cost } else { side.infinity() }));
                y.tighten(j, &self.matrix.cols[j], &activity, limits, shifts);
            }
        }
        for (i, multiplier) in y.bounds.iter().enumerate().filter(|_| !y.has_crossed) {
            let bounds = self.row_bounds[i];
            let is_tight = |&side: &Side| side.sign() * multiplier[side] > 0.0 && !is_huge(bounds[side]);
            if let Some(side) = SIDES.into_iter().find(is_tight).filter(|_| !bounds.is_point()) {
                self.make_tight(i, side);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::super::checks::*;
    use super::*;
    use crate::testing::{INF, lp};

    #[test]
    fn a_row_that_others_imply_goes() {
        let rows = [(-INF, &[1.0, 1.0][..], 2.0), (-INF, &[1.0, 2.0], 7.0)];
        let lp = lp(&[-1.0, -2.0], &[(0.0, INF); 2], &rows);
        assert_reduces(&lp, Rule::RedundantRow, (1, 2), Problem::remove_dominated_rows);
    }

    #[test]
    fn a_column_that_costs_at_least_as_much_as_its_substitutes_is_fixed() {
        for cost in [3.0, 4.0] {
            let rows = [(1.0, &[1.0, 0.0, 1.0][..], INF), (2.0, &[0.0, 1.0, 1.0], INF)];
            let lp = lp(&[1.0, 2.0, cost], &[(0.0, INF); 3], &rows);
            assert_reduces(&lp, Rule::DominatedColumn, (2, 2), Problem::remove_dominated_cols);
        }
    }

    #[test]
    fn of_two_equal_columns_one_stays() {
        let lp = lp(&[1.0, 1.0], &[(0.0, INF); 2], &[(1.0, &[1.0, 1.0], INF)]);
        assert_reduces(&lp, Rule::DominatedColumn, (1, 1), Problem::remove_dominated_cols);
    }

    #[test]
    fn a_row_with_a_positive_multiplier_becomes_an_equation() {
        let lp = lp(&[1.0, 2.0], &[(-INF, 2.0), (0.0, 9.0)], &[(3.0, &[1.0, 1.0], INF)]);
        assert_reduces(&lp, Rule::TightRow, (1, 2), Problem::remove_dominated_cols);
    }
}
