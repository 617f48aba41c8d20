//! Rules that compare one row's bounds with the range of its activity: infeasible, empty, forcing, redundant and
//! singleton rows.
//!
//! The activity `a'x` lies in `[least, most]`. The side `a'x >= L` is infeasible if `most < L`, forcing if `most = L`,
//! and redundant if `least >= L` [BrearleyMitraWilliams75].

use super::activity::Sum;
use super::interval::{Pair, SIDES, Side};
use super::problem::{Problem, Ray, Step};
use super::tolerance::{is_at_most_zero, is_violation};
use super::undo::{Point, Record, Rule, Saved, Span};
use crate::model::BasisStatus;

impl Problem {
    pub fn reduce_row(&mut self, i: usize) -> Step {
        self.refresh_activity(i);
        let bounds = self.row_bounds[i];
        let mut redundant = Pair([true; 2]);
        let mut forcing = None;
        for side in SIDES.into_iter().filter(|&side| bounds[side].is_finite()) {
            let best = self.row_violation(i, side, !side);
            if is_violation(best.value, best.size) {
                return Err(Ray::Infeasible(vec![(i, side.sign())]));
            }
            if is_at_most_zero(-best.value, best.size) {
                forcing = Some(side);
            }
            let worst = self.row_violation(i, side, side);
            redundant[side] = is_at_most_zero(worst.value, worst.size);
        }
        let len = self.matrix.rows.len(i);
        if len == 0 || redundant == Pair([true; 2]) {
            self.count(if len == 0 { Rule::EmptyRow } else { Rule::RedundantRow });
            self.remove_row(i);
        } else if let Some(side) = forcing {
            self.force_row(i, side);
        } else if len == 1 {
            self.count(Rule::SingletonRow);
            self.bound_by_row(i, 0);
            self.remove_row(i);
        } else if !bounds.is_point()
            && let Some(side) = SIDES.into_iter().find(|&side| redundant[side] && bounds[side].is_finite())
        {
            self.count(Rule::RedundantSide);
            self.keep_one_side(i, !side, side.infinity());
        }
        Ok(())
    }

    /// By how much one `end` of the activity's range violates the bound on `side`.
    #[inline]
    fn row_violation(&self, i: usize, side: Side, end: Side) -> Sum {
        let (bound, activity) = (self.row_bounds[i][side], self.activities[i][end].total());
        Sum { value: side.sign() * (bound - activity.value), size: activity.size + bound.abs() + self.row_shifts[i] }
    }

    /// The bound on `side` is only just within reach, so every column must do its utmost.
    fn force_row(&mut self, i: usize, side: Side) {
        self.count(Rule::ForcingRow);
        let entries = self.save_row(i);
        self.record(Record::ForcingRow(Forcing { row: i, side, entries }));
        self.remove_row(i);
        for place in 0..self.postsolve.saved[entries].len() {
            let entry = self.postsolve.saved[entries][place];
            self.fix(entry.index(), self.col_bounds[entry.index()][(!side).times(entry.value)], None);
        }
    }

    /// Turns a row of one entry, or an equation of two, into bounds on the column at `place` in it.
    pub fn bound_by_row(&mut self, i: usize, place: usize) {
        let entry = self.matrix.rows[i][place];
        let partner = self.matrix.rows[i].get(1 - place).map(|other| (other.index(), other.value));
        let mut room = self.row_bounds[i];
        if let Some((j, value)) = partner {
            room = room.plus(self.col_bounds[j].times(-value));
        }
        let mut bounds = self.col_bounds[entry.index()];
        let moved = bounds.tighten(room.over(entry.value));
        if moved != Pair([false; 2]) {
            let record = BoundsFromRow { row: i, col: entry.index(), value: entry.value, moved, partner };
            self.record(Record::BoundsFromRow(record));
            self.set_col_bounds(entry.index(), bounds);
        }
    }

    /// Makes an equation of a row whose multiplier is known to belong to `side`.
    pub fn make_tight(&mut self, i: usize, side: Side) {
        self.count(Rule::TightRow);
        self.keep_one_side(i, side, self.row_bounds[i][side]);
    }

    fn keep_one_side(&mut self, i: usize, side: Side, other_bound: f64) {
        self.record(Record::OneSided(OneSided { row: i, side }));
        let mut bounds = self.row_bounds[i];
        bounds[!side] = other_bound;
        self.set_row_bounds(i, bounds);
    }
}

/// A row that fixed its columns. It takes the least multiplier that gives each of theirs the right sign.
pub struct Forcing {
    row: usize,
    side: Side,
    entries: Span,
}

impl Forcing {
    pub fn undo(&self, point: &mut Point, saved: &Saved) {
        let (mut y, mut basic) = (0.0, None);
        for entry in &saved[self.entries] {
            let needed = point.z[entry.index()] / entry.value;
            if self.side.sign() * (needed - y) > 0.0 {
                (y, basic) = (needed, Some(entry.index()));
            }
        }
        for entry in &saved[self.entries] {
            let (j, side) = (entry.index(), (!self.side).times(entry.value));
            point.z[j] = side.admitted(point.z[j] - entry.value * y);
            point.set_col_status(j, side.status());
        }
        if let Some(j) = basic {
            (point.y[self.row], point.z[j]) = (y, 0.0);
            point.set_col_status(j, BasisStatus::Basic);
            point.set_row_status(self.row, self.side.status());
        }
    }
}

/// A row whose other bound was moved. A multiplier of the wrong sign is a dual residual, and stays one.
pub struct OneSided {
    row: usize,
    side: Side,
}

impl OneSided {
    pub fn undo(&self, point: &mut Point) {
        point.y[self.row] = self.side.admitted(point.y[self.row]);
        if point.row_side(self.row).is_some() {
            point.set_row_status(self.row, self.side.status());
        }
    }
}

/// Bounds that a column took from a row. A multiplier on one of them goes back to the row.
pub struct BoundsFromRow {
    row: usize,
    col: usize,
    value: f64,
    moved: Pair<bool>,
    /// The other column of a doubleton equation, whose bounds these were, and its entry.
    partner: Option<(usize, f64)>,
}

impl BoundsFromRow {
    pub fn undo(&self, point: &mut Point) {
        let Some(side) = point.col_side(self.col).filter(|&side| self.moved[side]) else { return };
        let change = side.admitted(std::mem::take(&mut point.z[self.col])) / self.value;
        point.y[self.row] = point.less(point.y[self.row], [-change]);
        point.set_col_status(self.col, BasisStatus::Basic);
        let mut row_side = side.times(self.value);
        if let Some((j, value)) = self.partner {
            point.z[j] = -value * change;
            point.set_col_status(j, row_side.times(-value).status());
            row_side = Side::of(point.y[self.row]);
        }
        point.set_row_status(self.row, row_side.status());
    }
}

#[cfg(test)]
mod tests {
    use super::super::checks::*;
    use super::*;
    use crate::testing::{INF, lp};

    fn first_row(problem: &mut Problem) {
        assert!(problem.reduce_row(0).is_ok());
    }

    /// The given row above `x + y >= 3`, with both columns in `[0, 4]`.
    fn with_row(row: (f64, &[f64], f64)) -> crate::model::Lp {
        lp(&[1.0, 2.0], &[(0.0, 4.0); 2], &[row, (3.0, &[1.0, 1.0], INF)])
    }

    #[test]
    fn empty_free_and_redundant_rows_go() {
        assert_reduces(&with_row((-1.0, &[], 0.0)), Rule::EmptyRow, (1, 2), first_row);
        assert_reduces(&with_row((-INF, &[1.0, 2.0], INF)), Rule::RedundantRow, (1, 2), first_row);
        assert_reduces(&with_row((-4.0, &[2.0, -1.0], 8.0)), Rule::RedundantRow, (1, 2), first_row);
        assert_reduces(&with_row((-4.0, &[2.0, -1.0], 1.0)), Rule::RedundantSide, (2, 2), first_row);
    }

    #[test]
    fn a_singleton_row_gets_the_multiplier_of_its_bound() {
        for (lower, upper) in [(1.0, 2.0), (2.0, 2.0), (1.0, 7.0), (7.0, INF)] {
            assert_reduces(&with_row((lower, &[2.0], upper)), Rule::SingletonRow, (1, 2), first_row);
        }
    }

    #[test]
    fn a_forcing_row_fixes_its_columns() {
        assert_reduces(&with_row((8.0, &[2.0, -1.0], INF)), Rule::ForcingRow, (1, 0), first_row);
    }

    #[test]
    fn a_row_out_of_reach_is_a_proof() {
        for row in [(9.0, &[2.0, -1.0][..], INF), (1.0, &[], 2.0)] {
            assert_proves(&with_row(row), Verdict::Infeasible, |problem| problem.reduce_row(0));
        }
    }

    #[test]
    fn large_terms_do_not_hide_the_room_in_a_row() {
        for big in [1e6, 1e9, 1e17] {
            let lp = lp(&[-1.0, 0.0], &[(0.0, 5.0), (1.0, 2.0)], &[(-INF, &[1.0, big], big + 0.001)]);
            assert_leaves_alone(&lp, first_row);
        }
    }
}
