//! `x_stat` and `c_stat`: which bounds are active.
//!
//! A status is -1 or +1 on the lower or upper bound, -2 or +2 there if the constraint is dependent or degenerate, and
//! 0 otherwise. Equalities and fixed variables count as on their lower bound.

use solver::internal::driver::{self, Deadline, Settings};
use solver::internal::memory;
use solver::internal::model::{Basis, BasisStatus, Lp, Solution};

/// A basic variable this near to a bound, relative to 1 + its size, is on it.
const ON_BOUND: f64 = 1e-9;

/// A test of the distance `s` to the nearer bound, and the multiplier `w` of that bound, with its tolerance.
#[derive(Clone, Copy)]
pub enum Indicator {
    /// `s` is small.
    Primal(f64),
    /// `s` is small beside `w`.
    PrimalDual(f64),
    /// `s` fell in the last iteration.
    Tapia(f64),
}

/// A variable or a constraint.
#[derive(Clone, Copy)]
struct Line {
    value: f64,
    multiplier: f64,
    lower: f64,
    upper: f64,
}

impl Line {
    /// The nearer bound: -1 or +1.
    fn side(self) -> i8 {
        if self.lower == self.upper || self.value - self.lower <= self.upper - self.value { -1 } else { 1 }
    }

    /// The distance to the bound on `side`, and its multiplier.
    fn pair(self, side: i8) -> (f64, f64) {
        let distance = if side < 0 { self.value - self.lower } else { self.upper - self.value };
        (distance.max(0.0), (-f64::from(side) * self.multiplier).max(0.0))
    }

    fn indicated(self, indicator: Indicator, previous: Option<Self>) -> i8 {
        let side = self.side();
        let (s, w) = self.pair(side);
        let (active, degenerate) = match (indicator, previous.map(|previous| previous.pair(side))) {
            _ if self.lower == self.upper => (true, false),
            _ if s.is_infinite() => (false, false),
            (Indicator::Primal(tolerance), _) => (s < tolerance, w < tolerance),
            (Indicator::PrimalDual(tolerance), _) => (s <= tolerance * w, false),
            (Indicator::Tapia(tolerance), Some((old_s, old_w))) => (s <= tolerance * old_s, w <= tolerance * old_w),
            (Indicator::Tapia(_), None) => (s <= w, w == 0.0),
        };
        side * i8::from(active) * (1 + i8::from(degenerate))
    }

    fn in_basis(self, status: BasisStatus) -> i8 {
        match status {
            BasisStatus::AtLower | BasisStatus::AtUpper if self.lower == self.upper => -1,
            BasisStatus::AtLower => -1,
            BasisStatus::AtUpper => 1,
            BasisStatus::Basic if self.lower == self.upper => -2,
            BasisStatus::Basic if self.pair(self.side()).0 <= ON_BOUND * (1.0 + self.value.abs()) => 2 * self.side(),
            BasisStatus::Basic | BasisStatus::Free => 0,
        }
    }
}

/// The variables, then the constraints.
fn lines(lp: &Lp, point: &Solution) -> impl Iterator<Item = Line> {
    let values = point.x.iter().copied().chain(lp.activities(&point.x)).zip(point.z.iter().chain(&point.y));
    let bounds = lp.col_lower.iter().chain(&lp.row_lower).zip(lp.col_upper.iter().chain(&lp.row_upper));
    values.zip(bounds).map(|((value, &multiplier), (&lower, &upper))| Line { value, multiplier, lower, upper })
}

/// The statuses of the variables, then the constraints, at an interior point. `previous` is the iterate before it.
pub fn by_indicator(lp: &Lp, point: &Solution, previous: Option<&Solution>, indicator: Indicator) -> Vec<i8> {
    let mut previous = previous.into_iter().flat_map(|previous| lines(lp, previous));
    memory::collect(lines(lp, point).map(|line| line.indicated(indicator, previous.next())))
}

/// The statuses of the variables, then the constraints, at a vertex.
pub fn by_basis(lp: &Lp, vertex: &Solution, basis: &Basis) -> Vec<i8> {
    let statuses = basis.cols.iter().chain(&basis.rows);
    memory::collect(lines(lp, vertex).zip(statuses).map(|(line, &status)| line.in_basis(status)))
}

/// For a point that no crossover has moved, and whose constraints have no multipliers: changes to -2 or +2 the
/// statuses of those active constraints that depend on the others. Returns whether it could tell which.
pub fn mark_dependent(lp: &Lp, statuses: &mut [i8], deadline: Deadline) -> bool {
    // Only the matrix matters, so any basis will do of the LP that holds the active lines at 0 and frees the rest.
    let bounds =
        |statuses: &[i8], free: f64| memory::collect(statuses.iter().map(|&s| if s == 0 { free } else { 0.0 }));
    let (cols, rows) = statuses.split_at(lp.cols());
    let held = Lp {
        cost: memory::zeros(lp.cols()),
        offset: 0.0,
        matrix: lp.matrix.clone(),
        col_lower: bounds(cols, f64::NEG_INFINITY),
        col_upper: bounds(cols, f64::INFINITY),
        row_lower: bounds(rows, f64::NEG_INFINITY),
        row_upper: bounds(rows, f64::INFINITY),
    };
    let settings = Settings { crossover: true, deadline, ..Settings::default() };
    let Some(basis) = driver::solve(&held, &settings, &mut ()).basis else { return false };
    for (status, &place) in statuses.iter_mut().zip(basis.cols.iter().chain(&basis.rows)) {
        *status = status.signum() * if place == BasisStatus::Basic { 2 } else { 1 };
    }
    true
}

/// `feasol`: of each variable's distance to its bound and its multiplier, the smaller becomes zero.
pub fn move_onto_bounds(lp: &Lp, point: &mut Solution) {
    for (j, (x, z)) in point.x.iter_mut().zip(&mut point.z).enumerate() {
        let bound = if *z > 0.0 { lp.col_lower[j] } else { lp.col_upper[j] };
        if z.abs() < (*x - bound).abs() {
            *z = 0.0;
        } else {
            *x = bound;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{INF, lp};

    #[test]
    fn each_indicator_has_its_own_rule() {
        let lp = lp(&[0.0; 5], &[(0.0, INF), (-INF, 1.0), (0.0, 4.0), (2.0, 2.0), (-INF, INF)], &[]);
        let point = |x: [f64; 5], z: [f64; 5]| Solution { x: x.into(), y: vec![], z: z.into() };
        let now = point([1e-9, 1.0 - 1e-5, 1.0, 2.0, 0.0], [1.0, -1e-4, 1e-9, -3.0, 0.0]);
        let before = point([1e-7, 1.0 - 1e-4, 1.0, 2.0, 0.0], [1.0, -1e-3, 1e-7, -3.0, 0.0]);
        let statuses = |indicator| by_indicator(&lp, &now, Some(&before), indicator);
        assert_eq!(statuses(Indicator::Primal(1e-8)), [-1, 0, 0, -1, 0]);
        assert_eq!(statuses(Indicator::Primal(1e-3)), [-1, 2, 0, -1, 0]);
        assert_eq!(statuses(Indicator::PrimalDual(1.0)), [-1, 1, 0, -1, 0]);
        assert_eq!(statuses(Indicator::Tapia(0.9)), [-1, 2, 0, -1, 0]);
        let mut moved = now.clone();
        move_onto_bounds(&lp, &mut moved);
        assert_eq!(moved, point([0.0, 1.0, 1.0, 2.0, 0.0], [1.0, -1e-4, 0.0, -3.0, 0.0]));
    }
}
