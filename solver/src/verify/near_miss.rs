//! When an infeasible LP is taken for a feasible one whose data were rounded.
//!
//! A *conflict* is a Farkas ray: multipliers `m` of some bounds, whose sum of products is a value `v > 0`. Relaxing its
//! member `k` alone by `v / |m[k]|` mends it. That is tiny for `y <= 0` in `x <= 1e9 y, y <= 0, x >= 50`, and 50 for the
//! other two. So a conflict is put down to rounding only if the shift is small whichever member takes the blame.

use super::Errors;
use crate::base::{DisjointSets, memory};
use crate::model::Lp;
use crate::options::Options;

/// A near miss is named even under a feasibility tolerance of zero, if no member of a conflict needs more than this.
const NEAR_MISS: f64 = 1e-6;
/// One member alone may need a shift of this many tolerances, relative to 1 + its bound: many rounded data add up. The
/// shifts may also leave a gap of this many tolerances on the caller's data, relative to the objective and the costs.
const MAGNIFICATION: f64 = 10.0;

/// A column's sum this small beside its terms has cancelled, and its bounds take no part in a conflict.
const CANCELLED: f64 = 1e-13;

/// The move of one bound. A lower one falls.
#[derive(Clone, Copy, Debug)]
pub struct Shift {
    /// A column, or the number of columns plus a row.
    pub index: usize,
    pub by: f64,
}

/// Shifts that make an LP feasible, or that part its crossed bounds.
pub struct Relaxation {
    pub shifts: Vec<Shift>,
    /// The row multipliers of the conflicts that call for them. Crossed bounds have none.
    pub multipliers: Option<Vec<f64>>,
}

impl Relaxation {
    pub fn largest_shift(&self) -> f64 {
        self.shifts.iter().fold(0.0, |most, shift| shift.by.abs().max(most))
    }

    /// Whether the conflicts are all rounding.
    pub(super) fn is_rounding(&self, lp: &Lp, tolerance: f64) -> bool {
        let blame = self.multipliers.as_ref().map_or(0.0, |y| worst_blame(lp, y, &self.shifts));
        blame.max(worst_effect(lp, &self.shifts)) <= most_blame(tolerance)
    }

    /// By how much the LP misses, if that is little. Each of two crossed bounds moves half of the way.
    pub(super) fn miss(&self, tolerance: f64) -> Option<f64> {
        let miss = self.largest_shift() * if self.multipliers.is_some() { 1.0 } else { 2.0 };
        (miss <= most_blame(tolerance)).then_some(miss)
    }
}

fn most_blame(tolerance: f64) -> f64 {
    NEAR_MISS.max(MAGNIFICATION * tolerance)
}

/// Whether a Farkas ray leaves it open that the LP is a near miss. Every point misses some bound by `v / |m|_1`. A basic
/// ray is a single conflict, which can be judged at once: its heaviest row stands for whichever is relaxed.
pub(super) fn is_possible(lp: &Lp, y: &[f64], is_basic: bool, tolerance: f64) -> bool {
    let certificate = lp.farkas_certificate(y);
    let blame = || {
        let heaviest = (0..lp.rows()).max_by(|&a, &b| y[a].abs().total_cmp(&y[b].abs()));
        let shift = heaviest.map(|i| Shift { index: lp.cols() + i, by: certificate.value() / y[i] });
        worst_blame(lp, y, shift.as_slice())
    };
    certificate.least_violation() <= most_blame(tolerance) && (!is_basic || blame() <= most_blame(tolerance))
}

/// The scale of a shift of one of these bounds.
fn unit(lower: f64, upper: f64) -> f64 {
    let least = lower.abs().min(upper.abs());
    if least.is_finite() { 1.0 + least } else { least }
}

/// The most that the shift of a column's bound moves a row, relative to the row's bounds.
fn worst_effect(lp: &Lp, shifts: &[Shift]) -> f64 {
    let of_columns = shifts.iter().filter(|shift| shift.index < lp.cols());
    let moves = of_columns.flat_map(|shift| lp.matrix.entries(shift.index).map(|(i, a)| (i, a * shift.by)));
    moves.map(|(i, by)| by.abs() / unit(lp.row_lower[i], lp.row_upper[i])).fold(0.0, f64::max)
}

/// The largest relative shift that one member of a conflict would need, to mend it alone.
///
/// `y` is the sum of several conflicts, and its rows are parted into those that share no column. A fixed column is a
/// constant, which joins no rows. Of those in a row, only the one that can best take the blame is a member.
fn worst_blame(lp: &Lp, y: &[f64], shifts: &[Shift]) -> f64 {
    let held = |multiplier: f64, lower: f64, upper: f64| {
        let bound = if multiplier > 0.0 { lower } else { upper };
        multiplier.abs() * unit(bound, bound)
    };
    let mut conflicts = DisjointSets::new(lp.rows());
    // For each row: the least weight among itself and the columns that it stands for, and that of its constants.
    let mut weights = memory::collect((0..lp.rows()).map(|i| held(y[i], lp.row_lower[i], lp.row_upper[i])));
    let mut constants = memory::zeros(lp.rows());
    // For each column, and then each row: its multiplier, and a row of its conflict.
    let mut members = memory::with_capacity(lp.cols() + lp.rows());
    for j in 0..lp.cols() {
        let terms = lp.matrix.entries(j).map(|(i, a)| (i, a * y[i]));
        let (lower, upper) = (lp.col_lower[j], lp.col_upper[j]);
        if lower == upper {
            terms.for_each(|(i, term)| constants[i] = held(term, lower, upper).max(constants[i]));
            members.push(None);
            continue;
        }
        let noise = CANCELLED * terms.clone().map(|(_, term)| term.abs()).sum::<f64>();
        let rows = terms.filter(|(_, term)| term.abs() > noise).map(|(i, _)| i);
        let first = rows.clone().next();
        rows.zip(first.into_iter().cycle()).for_each(|(i, first)| conflicts.join(i, first));
        let z = -lp.matrix.column_dot(j, y);
        let member = first.filter(|_| z.abs() > noise).map(|i| (z, i));
        member.inspect(|&(z, i)| weights[i] = weights[i].min(held(z, lower, upper)));
        members.push(member);
    }
    members.extend((0..lp.rows()).map(|i| (y[i] != 0.0).then_some((y[i], i))));

    let mut values = memory::zeros(lp.rows());
    for shift in shifts {
        // A shift that no conflict calls for could only serve the objective.
        let Some((multiplier, row)) = members[shift.index] else { return f64::INFINITY };
        values[conflicts.find(row)] += (multiplier * shift.by).abs();
    }
    let least_weight = |i: usize| if constants[i] > 0.0 { weights[i].min(constants[i]) } else { weights[i] };
    (0..lp.rows()).filter(|&i| y[i] != 0.0).map(|i| values[conflicts.find(i)] / least_weight(i)).fold(0.0, f64::max)
}

/// Whether the multipliers of a relaxed optimum, which has these `errors` on `lp`, magnify the shifts into a gain.
pub(super) fn is_magnified(lp: &Lp, errors: &Errors, options: &Options) -> bool {
    let size = 1.0 + errors.primal_objective.abs() + lp.cost.iter().map(|cost| cost.abs()).sum::<f64>();
    errors.complementarity > MAGNIFICATION * options.feasibility_tolerance.max(options.tolerance) * size
}
