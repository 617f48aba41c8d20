//! Rules that look at one column's cost, bounds and signs: fixed, empty and forcing columns, and dual fixing.
//!
//! A row *locks* a side of a column if moving the column towards that side can violate the row. A column that gains,
//! or loses nothing, by moving towards an unlocked side may go all the way [AndersenAndersen95]: its
//! `z = c - a'y` has that side's sign for every `y` that the rows allow.

use super::dynamic_matrix::Entry;
use super::interval::{Interval, SIDES, Side};
use super::problem::{Problem, Ray, Step};
use super::tolerance::{is_clearly_positive, is_huge};
use super::undo::{Point, Record, Rule, Saved, Span};
use crate::base::memory;
use crate::model::BasisStatus;

impl Problem {
    pub fn reduce_col(&mut self, j: usize) -> Step {
        let (bounds, cost) = (self.col_bounds[j], self.cost[j]);
        let is_empty = self.matrix.cols.len(j) == 0;
        if bounds.is_point() {
            self.count(Rule::FixedColumn);
            self.fix(j, bounds[Side::Lower], None);
            return Ok(());
        }
        for side in SIDES {
            let gain = side.sign() * cost;
            if gain < 0.0 || self.locks(j, side).next().is_some() {
                continue;
            }
            let rule = |otherwise| if is_empty { Rule::EmptyColumn } else { otherwise };
            if bounds[side].is_infinite() && is_clearly_positive(gain, self.cost_shifts[j]) {
                return Err(Ray::Improving(vec![(j, -side.sign())]));
            } else if bounds[side].is_infinite() || (is_empty && gain == 0.0) {
                self.count(rule(Rule::ForcingColumn));
                self.remove_forcing_col(j, side);
                break;
            } else if gain > 0.0 || !is_huge(bounds[side]) {
                self.count(rule(Rule::DualFixing));
                self.fix_at(j, side);
                break;
            }
        }
        Ok(())
    }

    /// The entries of column `j` in the rows that lock `side`.
    #[inline]
    pub fn locks(&self, j: usize, side: Side) -> impl Iterator<Item = &Entry> {
        self.matrix.cols[j]
            .iter()
            .filter(move |entry| self.row_bounds[entry.index()][side.times(entry.value)].is_finite())
    }

    /// Removes a column whose multiplier is known to belong to `side`.
    pub fn fix_at(&mut self, j: usize, side: Side) {
        self.fix(j, self.col_bounds[j][side], Some(side));
    }

    pub fn fix(&mut self, j: usize, value: f64, side: Option<Side>) {
        let entries = self.save_col(j);
        self.record(Record::Fixed(Fixed { col: j, value, cost: self.cost[j], side, entries }));
        self.shift_col(j, value);
        self.remove_col(j);
    }

    /// Removes a column that can move towards `side` for ever at no cost, and the rows that it thereby satisfies.
    fn remove_forcing_col(&mut self, j: usize, side: Side) {
        let column = self.save_col(j);
        self.remove_col(j);
        let rows = memory::collect((0..self.postsolve.saved[column].len()).map(|place| {
            let entry = self.postsolve.saved[column][place];
            let (i, others) = (entry.index(), self.save_row(entry.index()));
            self.remove_row(i);
            SatisfiedRow { entry, bound: self.row_bounds[i][(!side).times(entry.value)], others }
        }));
        self.record(Record::ForcingColumn(Forcing { col: j, side, bounds: self.col_bounds[j], rows }));
    }
}

pub struct Fixed {
    col: usize,
    value: f64,
    cost: f64,
    /// Where the multiplier belongs, if it cannot take either sign.
    side: Option<Side>,
    entries: Span,
}

impl Fixed {
    pub fn undo(&self, point: &mut Point, saved: &Saved) {
        let z = point.remainder(self.cost, &saved[self.entries], &point.y);
        let side = self.side.unwrap_or(Side::of(z));
        (point.x[self.col], point.z[self.col]) = (point.datum(self.value), side.admitted(z));
        point.set_col_status(self.col, side.status());
    }
}

/// A column that goes just as far towards `side` as its rows need. None of them has a multiplier.
pub struct Forcing {
    col: usize,
    side: Side,
    bounds: Interval,
    rows: Vec<SatisfiedRow>,
}

struct SatisfiedRow {
    entry: Entry,
    bound: f64,
    others: Span,
}

impl Forcing {
    pub fn undo(&self, point: &mut Point, saved: &Saved) {
        let bounds = point.bounds(self.bounds);
        let (mut x, mut status) =
            if point.is_vertex() { bounds.rest() } else { (bounds.nearest(0.0), BasisStatus::Free) };
        let mut tight = None;
        for row in self.rows.iter().filter(|row| row.bound.is_finite()) {
            let needed = point.remainder(row.bound, &saved[row.others], &point.x) / row.entry.value;
            if self.side.sign() * (x - needed) > 0.0 || (point.is_vertex() && status == BasisStatus::Free) {
                (x, status, tight) = (needed, BasisStatus::Basic, Some(row.entry));
            }
        }
        (point.x[self.col], point.z[self.col]) = (x, 0.0);
        point.set_col_status(self.col, status);
        if let Some(entry) = tight {
            point.set_row_status(entry.index(), (!self.side).times(entry.value).status());
        }
    }
}

#[cfg(test)]
mod tests {
    use super::super::checks::*;
    use super::*;
    use crate::testing::{INF, lp};

    fn first_col(problem: &mut Problem) {
        assert!(problem.reduce_col(0).is_ok());
    }

    /// The first column has the given cost, bounds and entries in two rows that bound it from below.
    fn with_col(cost: f64, bounds: (f64, f64), entries: [f64; 2]) -> crate::model::Lp {
        lp(&[cost, 1.0], &[bounds, (1.0, 9.0)], &[(5.0, &[entries[0], 1.0], INF), (3.0, &[entries[1], 2.0], INF)])
    }

    #[test]
    fn fixed_and_empty_columns_go() {
        assert_reduces(&with_col(3.0, (2.0, 2.0), [1.0, -1.0]), Rule::FixedColumn, (2, 1), first_col);
        for (cost, bounds) in [(1.0, (2.0, INF)), (0.0, (2.0, 1e15)), (0.0, (-INF, INF))] {
            assert_reduces(&with_col(cost, bounds, [0.0; 2]), Rule::EmptyColumn, (2, 1), first_col);
        }
    }

    #[test]
    fn a_column_that_no_row_stops_goes_to_its_bound() {
        for cost in [-1.0, 0.0] {
            assert_reduces(&with_col(cost, (0.0, 2.0), [1.0, 1.0]), Rule::DualFixing, (2, 1), first_col);
        }
        assert_leaves_alone(&with_col(1.0, (0.0, 2.0), [1.0, 1.0]), first_col);
        assert_leaves_alone(&with_col(0.0, (0.0, 1e15), [1.0, 1.0]), first_col);
    }

    #[test]
    fn without_that_bound_it_satisfies_its_rows_or_is_a_ray() {
        for lower in [-INF, 0.0, 7.0] {
            assert_reduces(&with_col(0.0, (lower, INF), [1.0, 3.0]), Rule::ForcingColumn, (0, 1), first_col);
        }
        let unbounded = with_col(-1e-9, (0.0, INF), [1.0, 3.0]);
        assert_proves(&unbounded, Verdict::DualInfeasible, |problem| problem.reduce_col(0));
    }
}
