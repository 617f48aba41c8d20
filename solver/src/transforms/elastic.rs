//! The *elastic* LP, which finds the least total violation of the bounds:
//!
//! ```text
//! minimise sum(e) + sum(w f)   subject to   row_lower <= A (x + unit f) + unit e <= row_upper
//! ```
//!
//! Here `e` and `f` stand for one variable from 0 up for each finite bound of a row and of a column, with the sign that
//! relaxes it. Unless the caller gives penalties, the weights `w` are such that a column's bound is relaxed only where
//! its rows cannot be, and a fixed column stays fixed.

use crate::base::memory::{self, Grow};
use crate::model::rounding::DATUM_ROUNDING;
use crate::model::{Lp, Matrix, Solution, are_crossed};
use crate::verify::near_miss::{Relaxation, Shift};

pub struct Elastic {
    pub lp: Lp,
    /// The shift of a bound by one unit, in the order of the added columns.
    units: Vec<Shift>,
}

impl Elastic {
    pub fn new(lp: &Lp, unit: f64) -> Self {
        let weight = |index: usize| match index < lp.cols() {
            true if lp.col_lower[index] == lp.col_upper[index] => f64::INFINITY,
            true => 2.0 + 2.0 * lp.matrix.entries(index).map(|(_, a)| a.abs()).sum::<f64>(),
            false => 1.0,
        };
        Self::weighted(lp, unit, weight)
    }

    /// With the caller's weights, for the columns and then the rows. A value between two crossed bounds misses them by
    /// their distance in all, so they trade places at that cost.
    pub fn with_penalties(lp: &Lp, penalties: &[f64]) -> Self {
        let mut uncrossed = lp.without_objective();
        let Lp { col_lower, col_upper, row_lower, row_upper, offset, .. } = &mut uncrossed;
        let ranges = col_lower.iter_mut().chain(row_lower).zip(col_upper.iter_mut().chain(row_upper));
        for ((lower, upper), penalty) in ranges.zip(penalties) {
            let cost = penalty * (*lower - *upper);
            if lower > upper && cost.is_finite() {
                *offset += cost;
                std::mem::swap(lower, upper);
            }
        }
        let mut elastic = Self::weighted(&uncrossed, 1.0, |index| penalties[index]);
        elastic.lp.offset = uncrossed.offset;
        elastic
    }

    /// A bound with an infinite weight stays where it is.
    fn weighted(lp: &Lp, unit: f64, weight: impl Fn(usize) -> f64) -> Self {
        let movable = lp.ranges().enumerate().filter(|&(index, _)| weight(index).is_finite());
        let sides = movable.flat_map(|(index, (lower, upper))| [(index, lower, -unit), (index, upper, unit)]);
        let units = memory::collect(sides.filter(|side| side.1.is_finite()).map(|(index, _, by)| Shift { index, by }));
        let entries_of = |&Shift { index, by }: &Shift| {
            let row = index.checked_sub(lp.cols());
            let of_column = row.is_none().then(|| lp.matrix.entries(index).map(move |(i, a)| (i, a * by)));
            of_column.into_iter().flatten().chain(row.map(|i| (i, -by)))
        };
        let added = units.iter().zip(lp.cols()..).flat_map(|(shift, j)| entries_of(shift).map(move |(i, a)| (i, j, a)));
        let mut elastic = lp.without_objective();
        elastic.matrix = Matrix::from_triplets(lp.rows(), lp.cols() + units.len(), lp.matrix.triplets().chain(added));
        elastic.cost.append_all(units.iter().map(|shift| weight(shift.index)));
        elastic.col_lower.append_all(units.iter().map(|_| 0.0));
        elastic.col_upper.append_all(units.iter().map(|_| f64::INFINITY));
        Self { lp: elastic, units }
    }

    /// From now on no bound may shift by more than this.
    pub fn limit_shifts(&mut self, limit: f64) {
        let uppers = self.lp.col_upper.iter_mut().rev().zip(self.units.iter().rev());
        uppers.for_each(|(upper, unit)| *upper = limit / unit.by.abs());
    }

    /// The point of `lp` that a point of ours stands for, and how far its columns and then its rows lie outside their
    /// bounds. A line that has used no shift misses them by rounding at most, which does not count.
    pub fn violations(&self, lp: &Lp, point: &[f64]) -> (Vec<f64>, Vec<f64>) {
        let (own, shares) = point.split_at(lp.cols());
        let mut x = memory::copy(own);
        let mut has_moved = memory::collect(lp.ranges().map(|(lower, upper)| lower > upper));
        for (share, unit) in shares.iter().zip(&self.units).filter(|(share, _)| **share > 0.0) {
            has_moved[unit.index] = true;
            x.get_mut(unit.index).into_iter().for_each(|x| *x += unit.by * share);
        }
        let activities = lp.activities(&x);
        let lines = x.iter().chain(&activities).zip(lp.ranges()).zip(has_moved);
        let violations = memory::collect(lines.map(|((value, (lower, upper)), has_moved)| {
            if has_moved { (lower - value).max(0.0) + (value - upper).max(0.0) } else { 0.0 }
        }));
        (x, violations)
    }

    /// What an optimal vertex stands for.
    pub fn relaxation(&self, Solution { x, y, .. }: Solution) -> Relaxation {
        let shares = x[x.len() - self.units.len()..].iter().zip(&self.units).filter(|(share, _)| **share > 0.0);
        let shifts = shares.map(|(share, unit)| Shift { by: unit.by * share, ..*unit });
        Relaxation { shifts: memory::collect(shifts), multipliers: Some(y) }
    }
}

/// The shifts that take each pair of crossed bounds to its midpoint.
pub fn uncrossing(lp: &Lp) -> Relaxation {
    let crossed = lp.ranges().enumerate().filter(|&(_, (lower, upper))| are_crossed(lower, upper));
    let shifts = crossed.flat_map(|(index, (lower, upper))| {
        let half = if (lower - upper).is_nan() { f64::INFINITY } else { (lower - upper) / 2.0 };
        [Shift { index, by: -half }, Shift { index, by: half }]
    });
    Relaxation { shifts: memory::collect(shifts), multipliers: None }
}

/// The LP with its bounds shifted. Crossed bounds meet. Any other goes a rounding further, so that it surely suffices.
pub fn relaxed(lp: &Lp, relaxation: &Relaxation) -> Lp {
    let mut lp = lp.clone();
    for &Shift { index, by } in &relaxation.shifts {
        let (lower, upper) = match index.checked_sub(lp.cols()) {
            None => (&mut lp.col_lower[index], &mut lp.col_upper[index]),
            Some(i) => (&mut lp.row_lower[i], &mut lp.row_upper[i]),
        };
        if relaxation.multipliers.is_none() {
            *lower = lower.midpoint(*upper);
            *upper = *lower;
        } else {
            let bound = if by < 0.0 { lower } else { upper };
            *bound += by + (DATUM_ROUNDING * bound.abs()).copysign(by);
        }
    }
    lp
}
