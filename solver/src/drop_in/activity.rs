//! Which bounds are active at a solution.
//!
//! At a vertex the basis says. At an interior point each bound has a distance `s > 0` and a multiplier `w > 0` whose
//! product goes to zero, and an *indicator* guesses which of the two is the one that vanishes [ElBakry94].

use crate::api::{Basis, Side};
use crate::base::memory;
use crate::model::{BasisStatus, Lp, Solution};

/// A basic variable this near to a bound, relative to 1 + its size, is on it.
const ON_BOUND: f64 = 1e-9;

/// Where a variable or a row stands. Equations and fixed variables count as on their lower bound.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Activity {
    Inactive,
    Active(Side),
    /// On the bound, but dependent on the other active constraints, or with a vanishing multiplier.
    Degenerate(Side),
}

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

/// A variable or a row.
#[derive(Clone, Copy)]
struct Line {
    value: f64,
    multiplier: f64,
    lower: f64,
    upper: f64,
}

impl Line {
    fn nearer_side(self) -> Side {
        let is_lower = self.lower == self.upper || self.value - self.lower <= self.upper - self.value;
        if is_lower { Side::Lower } else { Side::Upper }
    }

    /// The distance to the bound on `side`, and its multiplier.
    fn pair(self, side: Side) -> (f64, f64) {
        let (distance, multiplier) = match side {
            Side::Lower => (self.value - self.lower, self.multiplier),
            Side::Upper => (self.upper - self.value, -self.multiplier),
        };
        (distance.max(0.0), multiplier.max(0.0))
    }

    fn indicated(self, indicator: Indicator, previous: Option<Self>) -> Activity {
        let side = self.nearer_side();
        let (s, w) = self.pair(side);
        let (active, degenerate) = match (indicator, previous.map(|previous| previous.pair(side))) {
            _ if self.lower == self.upper => (true, false),
            _ if s.is_infinite() => (false, false),
            (Indicator::Primal(tolerance), _) => (s < tolerance, w < tolerance),
            (Indicator::PrimalDual(tolerance), _) => (s <= tolerance * w, false),
            (Indicator::Tapia(tolerance), Some((old_s, old_w))) => (s <= tolerance * old_s, w <= tolerance * old_w),
            (Indicator::Tapia(_), None) => (s <= w, w == 0.0),
        };
        match (active, degenerate) {
            (false, _) => Activity::Inactive,
            (true, false) => Activity::Active(side),
            (true, true) => Activity::Degenerate(side),
        }
    }

    fn in_basis(self, status: BasisStatus) -> Activity {
        let (side, is_fixed) = (self.nearer_side(), self.lower == self.upper);
        match status {
            BasisStatus::AtUpper if !is_fixed => Activity::Active(Side::Upper),
            BasisStatus::AtLower | BasisStatus::AtUpper => Activity::Active(Side::Lower),
            BasisStatus::Basic if is_fixed || self.pair(side).0 <= ON_BOUND * (1.0 + self.value.abs()) => {
                Activity::Degenerate(side)
            }
            BasisStatus::Basic | BasisStatus::Free => Activity::Inactive,
        }
    }
}

/// The variables, then the rows.
fn lines(lp: &Lp, point: &Solution) -> impl Iterator<Item = Line> {
    let values = point.x.iter().copied().chain(lp.activities(&point.x)).zip(point.z.iter().chain(&point.y));
    let bounds = lp.col_lower.iter().chain(&lp.row_lower).zip(lp.col_upper.iter().chain(&lp.row_upper));
    values.zip(bounds).map(|((value, &multiplier), (&lower, &upper))| Line { value, multiplier, lower, upper })
}

/// Of the variables, then the rows, at an interior point. `previous` is the iterate before it.
pub fn by_indicator(lp: &Lp, point: &Solution, previous: Option<&Solution>, indicator: Indicator) -> Vec<Activity> {
    let mut previous = previous.into_iter().flat_map(|previous| lines(lp, previous));
    memory::collect(lines(lp, point).map(|line| line.indicated(indicator, previous.next())))
}

/// Of the variables, then the rows, at a vertex.
pub fn by_basis(lp: &Lp, vertex: &Solution, basis: &Basis) -> Vec<Activity> {
    let statuses = basis.columns.iter().chain(&basis.rows);
    memory::collect(lines(lp, vertex).zip(statuses).map(|(line, &status)| line.in_basis(status)))
}

/// Makes the variables exactly complementary: of each distance to a bound and its multiplier, the smaller becomes zero.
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
    use super::Activity::*;
    use super::*;
    use crate::testing::{INF, lp};

    #[test]
    fn each_indicator_has_its_own_rule() {
        let lp = lp(&[0.0; 5], &[(0.0, INF), (-INF, 1.0), (0.0, 4.0), (2.0, 2.0), (-INF, INF)], &[]);
        let point = |x: [f64; 5], z: [f64; 5]| Solution { x: x.into(), y: vec![], z: z.into() };
        let now = point([1e-9, 1.0 - 1e-5, 1.0, 2.0, 0.0], [1.0, -1e-4, 1e-9, -3.0, 0.0]);
        let before = point([1e-7, 1.0 - 1e-4, 1.0, 2.0, 0.0], [1.0, -1e-3, 1e-7, -3.0, 0.0]);
        for (indicator, second) in [
            (Indicator::Primal(1e-8), Inactive),
            (Indicator::Primal(1e-3), Degenerate(Side::Upper)),
            (Indicator::PrimalDual(1.0), Active(Side::Upper)),
            (Indicator::Tapia(0.9), Degenerate(Side::Upper)),
        ] {
            let expected = [Active(Side::Lower), second, Inactive, Active(Side::Lower), Inactive];
            assert_eq!(by_indicator(&lp, &now, Some(&before), indicator), expected);
        }
        let mut moved = now.clone();
        move_onto_bounds(&lp, &mut moved);
        assert_eq!(moved, point([0.0, 1.0, 1.0, 2.0, 0.0], [1.0, -1e-4, 0.0, -3.0, 0.0]));
    }
}
