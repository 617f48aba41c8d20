//! The least and greatest values of a sum of bounded terms, and the bounds that they imply.
//!
//! `least = sum(min(a[j] l[j], a[j] u[j]))`, and `a'x <= U` gives `a[j] x[j] <= U - (least without its term j)`
//! [BrearleyMitraWilliams75].
//!
//! The sums are never updated, only computed afresh, so they cannot drift. The largest term is kept apart from the
//! others. Leaving any one term out then loses no digits, even if it is huge or infinite.

use super::dynamic_matrix::Entry;
use super::interval::{Interval, Pair, SIDES, Side};
use super::problem::Problem;
use super::tolerance::is_at_most_zero;

/// A row that has changed is summed again after one request for every so many entries. That keeps the work linear
/// when a long row changes between all its uses.
const ENTRIES_PER_REQUEST: usize = 32;

/// The relative error that a first, rough test for an implied bound allows itself.
const ROOM_MARGIN: f64 = 1e-9;

/// A value, and the sum of the sizes of the terms behind it.
#[derive(Clone, Copy)]
pub struct Sum {
    pub value: f64,
    pub size: f64,
}

/// One end of the range of a sum.
#[derive(Clone, Copy, Default)]
pub struct Extreme {
    peak: f64,
    rest: f64,
    rest_size: f64,
}

impl Extreme {
    #[inline]
    fn add(&mut self, term: f64) {
        let (peak, other) = if term.abs() > self.peak.abs() { (term, self.peak) } else { (self.peak, term) };
        *self = Self { peak, rest: self.rest + other, rest_size: self.rest_size + other.abs() };
    }

    #[inline]
    pub fn total(&self) -> Sum {
        Sum { value: self.peak + self.rest, size: self.peak.abs() + self.rest_size }
    }

    /// The sum without one of its terms, if that is finite.
    #[inline]
    pub fn without(&self, term: f64) -> Option<Sum> {
        let sum = if term == self.peak {
            Sum { value: self.rest, size: self.rest_size }
        } else {
            Sum { value: self.rest - term + self.peak, size: self.rest_size + self.peak.abs() }
        };
        sum.size.is_finite().then_some(sum)
    }
}

pub type Activity = Pair<Extreme>;

impl Activity {
    /// The range of a line times a vector within `bounds`.
    #[inline]
    pub fn of(line: &[Entry], bounds: &[Interval]) -> Self {
        let (mut least, mut most) = (Extreme::default(), Extreme::default());
        for entry in line {
            let terms = bounds[entry.index()].times(entry.value);
            least.add(terms[Side::Lower]);
            most.add(terms[Side::Upper]);
        }
        Self([least, most])
    }

    /// If the `limit` on `side` bounds any term: a little less than the width that a term needs to be bounded by it.
    #[inline]
    pub fn room(&self, side: Side, limit: f64) -> Option<f64> {
        let best = &self[!side];
        (limit.is_finite() && best.rest.is_finite()).then(|| {
            let room = side.sign() * (best.peak + best.rest - limit);
            room * (1.0 - ROOM_MARGIN) - ROOM_MARGIN * (best.rest_size + limit.abs())
        })
    }
}

impl Problem {
    #[inline]
    pub fn refresh_activity(&mut self, i: usize) {
        if self.staleness[i] != 0 {
            self.activities[i] = Activity::of(&self.matrix.rows[i], &self.col_bounds);
            self.staleness[i] = 0;
            self.work += self.matrix.rows.len(i);
        }
    }

    /// Whether the activity of a row is up to date, or was worth bringing up to date.
    #[inline]
    fn request_activity(&mut self, i: usize) -> bool {
        if self.staleness[i] != 0 {
            if self.staleness[i] as usize * ENTRIES_PER_REQUEST < self.matrix.rows.len(i) {
                self.staleness[i] += 1;
                return false;
            }
            self.refresh_activity(i);
        }
        true
    }

    /// Whether a bound of column `j` is infinite, or follows from one of its rows and the bounds of the other columns.
    pub fn is_implied(&mut self, j: usize, side: Side) -> bool {
        self.seems_implied[j][side] = self.col_bounds[j][side].is_infinite()
            || (0..self.matrix.cols.len(j)).any(|place| {
                let overshoot = self.overshoot(j, side, self.matrix.cols[j][place]);
                overshoot.is_some_and(|Sum { value, size }| is_at_most_zero(value, size))
            });
        self.seems_implied[j][side]
    }

    /// How far, in its own units, the row of `entry` lets column `j` pass its bound.
    #[inline]
    fn overshoot(&mut self, j: usize, side: Side, entry: Entry) -> Option<Sum> {
        let (i, row_side) = (entry.index(), side.times(entry.value));
        let row_bound = self.row_bounds[i][row_side];
        if row_bound.is_infinite() || !self.request_activity(i) {
            return None;
        }
        let others = self.activities[i][!row_side].without(entry.value * self.col_bounds[j][!side])?;
        let own = entry.value * self.col_bounds[j][side];
        let size = others.size + own.abs() + row_bound.abs() + self.row_shifts[i];
        Some(Sum { value: row_side.sign() * (own + others.value - row_bound), size })
    }

    /// Notes the column bounds that row `i`, as last summed, seems to imply.
    pub fn spot_implied_bounds(&mut self, i: usize) {
        for side in SIDES {
            let Some(room) = self.activities[i].room(side, self.row_bounds[i][side]) else { continue };
            for entry in &self.matrix.rows[i] {
                let j = entry.index();
                if entry.value.abs() * self.col_bounds[j].width() >= room {
                    self.seems_implied[j][side.times(entry.value)] = true;
                    if self.seems_free(j) {
                        self.candidates.add(j);
                    }
                }
            }
        }
    }

    #[inline]
    pub fn seems_free(&self, j: usize) -> bool {
        SIDES.into_iter().all(|side| self.seems_implied[j][side] || self.col_bounds[j][side].is_infinite())
    }
}
