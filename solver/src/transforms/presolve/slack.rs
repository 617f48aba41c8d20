//! Slack columns: those with one entry and no cost. Their range goes into the bounds of their row.
//!
//! The row's new activity is the sum of two bounded parts, the old activity and minus the slack's term. So is a merger
//! of parallel columns. However such a sum is split, the two distances to the bounds on one side add up to the sum's
//! own, so the complementarity stays as it was.

use super::dynamic_matrix::Entry;
use super::interval::{Interval, Pair, SIDES, Side};
use super::problem::Problem;
use super::tolerance::is_noise;
use super::undo::{Point, Record, Rule, Saved, Span};
use crate::base::memory;
use crate::model::BasisStatus;

impl Problem {
    fn is_slack(&self, j: usize) -> bool {
        self.matrix.cols.len(j) == 1 && self.cost[j] == 0.0
    }

    pub fn remove_slacks(&mut self) {
        for j in 0..self.matrix.cols.count() {
            if self.is_slack(j) {
                self.remove_slacks_of(self.matrix.cols[j][0].index());
            }
        }
    }

    /// All of a row's slacks go at once, so that a long row is saved once.
    fn remove_slacks_of(&mut self, i: usize) {
        let mut bounds = self.row_bounds[i];
        let slacks =
            memory::collect(self.matrix.rows[i].iter().filter(|entry| self.is_slack(entry.index())).map(|&entry| {
                let slack = Slack { entry, bounds: self.col_bounds[entry.index()], row_bounds: bounds };
                bounds = bounds.plus(slack.bounds.times(-entry.value));
                slack
            }));
        for slack in &slacks {
            self.count(Rule::SlackColumn);
            self.row_shifts[i] += (slack.entry.value * slack.bounds.nearest(0.0)).abs();
            self.remove_col(slack.entry.index());
        }
        self.set_row_bounds(i, bounds);
        let others = self.save_row(i);
        self.record(Record::Slacks(Slacks { row: i, slacks, others }));
    }
}

pub struct Slacks {
    row: usize,
    slacks: Vec<Slack>,
    others: Span,
}

struct Slack {
    entry: Entry,
    bounds: Interval,
    /// Those that the row had with this slack in it.
    row_bounds: Interval,
}

impl Slacks {
    pub fn undo(&self, point: &mut Point, saved: &Saved) {
        let mut activity = -point.remainder(0.0, &saved[self.others], &point.x);
        for slack in self.slacks.iter().rev() {
            let parts = Parts { first: slack.row_bounds, second: slack.bounds, ratio: -slack.entry.value };
            let [row, col] = parts.split(point, activity, point.row_status(self.row));
            let j = slack.entry.index();
            (activity, point.x[j], point.z[j]) = (row.0, col.0, parts.ratio * point.y[self.row]);
            point.set_row_status(self.row, row.1);
            point.set_col_status(j, col.1);
        }
    }
}

/// The bounds of the two variables in the sum `first + ratio * second`.
#[derive(Clone, Copy)]
pub struct Parts {
    pub first: Interval,
    pub second: Interval,
    pub ratio: f64,
}

/// The value and status of a part.
type Share = (f64, BasisStatus);

impl Parts {
    /// The two parts, given the value of the sum and, at a vertex, its status.
    pub fn split(&self, point: &Point, sum: f64, status: Option<BasisStatus>) -> [Share; 2] {
        let parts = Self { first: point.bounds(self.first), second: point.bounds(self.second), ..*self };
        match status {
            None => parts.split_small(point, sum).map(|value| (value, BasisStatus::Basic)),
            Some(BasisStatus::AtLower) => parts.both_at(Side::Lower),
            Some(BasisStatus::AtUpper) => parts.both_at(Side::Upper),
            Some(BasisStatus::Basic) => parts.split_with_one_basic(point, sum),
            Some(BasisStatus::Free) => {
                let [first, second] = parts.split_with_one_basic(point, sum);
                [nonbasic(first.0, parts.first), nonbasic(second.0, parts.second)]
            }
        }
    }

    fn first_given(&self, point: &Point, sum: f64, second: f64) -> f64 {
        point.less(sum, [self.ratio * second])
    }

    fn second_given(&self, point: &Point, sum: f64, first: f64) -> f64 {
        point.less(sum, [first]) / self.ratio
    }

    fn both_at(&self, side: Side) -> [Share; 2] {
        let other = side.times(self.ratio);
        [(self.first[side], side.status()), (self.second[other], other.status())]
    }

    /// Keeps the second part as near to zero as the bounds allow.
    fn split_small(&self, point: &Point, sum: f64) -> [f64; 2] {
        let room = Pair(SIDES.map(|side| self.second_given(point, sum, self.first[(!side).times(self.ratio)])));
        let wanted = room.nearest(0.0);
        let second = self.second.nearest(wanted);
        let first = self.first_given(point, sum, second);
        [if second == wanted { self.first.nearest(first) } else { first }, second]
    }

    /// Rests the second part. If that puts the first out of bounds, the second moves until one of them meets a bound.
    fn split_with_one_basic(&self, point: &Point, sum: f64) -> [Share; 2] {
        let rest = self.second.rest();
        let first = self.first_given(point, sum, rest.0);
        let passed = SIDES.into_iter().find(|&side| side.sign() * (self.first[side] - first) > 0.0);
        let Some(side) = passed.or(self.first.resting_side().filter(|_| self.second.is_free())) else {
            return [(first, BasisStatus::Basic), rest];
        };
        let (needed, limit) = (self.second_given(point, sum, self.first[side]), side.times(self.ratio));
        if limit.sign() * (self.second[limit] - needed) > 0.0 {
            let second = self.second[limit];
            [(self.first_given(point, sum, second), BasisStatus::Basic), (second, limit.status())]
        } else {
            [(self.first[side], side.status()), (needed, BasisStatus::Basic)]
        }
    }
}

fn nonbasic(value: f64, bounds: Interval) -> Share {
    let side = SIDES.into_iter().find(|&side| is_noise(value - bounds[side], value.abs()));
    side.map_or((value, BasisStatus::Free), |side| (bounds[side], side.status()))
}

#[cfg(test)]
mod tests {
    use super::super::checks::*;
    use super::*;
    use crate::testing::{INF, lp};

    #[test]
    fn slacks_go_into_their_row() {
        for cost in [-1.0, 1.0] {
            for (bounds, row_upper) in [((0.0, 3.0), 4.0), ((-9.0, 9.0), 4.0), ((0.0, 3.0), 6.0), ((-9.0, 9.0), 6.0)] {
                let lp =
                    lp(&[cost, 0.0, 0.0], &[bounds, (0.0, 1.0), (-1.0, 2.0)], &[(4.0, &[1.0, 2.0, -1.0], row_upper)]);
                assert_reduces(&lp, Rule::SlackColumn, (1, 1), Problem::remove_slacks);
            }
        }
        let unlimited = lp(&[1.0, 0.0], &[(0.0, 3.0), (1.0, INF)], &[(4.0, &[1.0, 2.0], 4.0)]);
        assert_reduces(&unlimited, Rule::SlackColumn, (1, 1), Problem::remove_slacks);
    }
}
