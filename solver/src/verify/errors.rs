//! How far a solution is from optimal, measured on the LP's own data.
//!
//! The usual measures, a norm over 1 + a norm, pass anything where the data are tiny or the point is huge. So each row
//! and bound is also held to a unit of its own, and tiny costs lower the 1 in the dual measures.

use super::doubt::Signs;
use crate::base::memory::Grow;
use crate::model::rounding::{GATHERED_ROUNDING, SOLVE_ROUNDING, SUM_ROUNDING};
use crate::model::{Lp, Solution};
use std::hint::select_unpredictable;

/// A row has all but no multiplier if that times its terms is below this, in an LP whose costs are not tiny.
const UNPRICED: f64 = 1e-6;
/// One row or column may be this many times further off, relative to its own terms, than the whole in the 2-norm.
const SINGLE_LINE_ALLOWANCE: f64 = 100.0;
/// And this many times, relative to its own unit, which large terms do not raise.
const OWN_UNIT_ALLOWANCE: f64 = 500.0;
/// No line has a smaller unit, since a bound far below this may be the noise of the sums that made it.
const LEAST_UNIT: f64 = 1e-6;
/// The share of its terms in the unit of a line that has a bound other than zero to go by.
const TERMS_SHARE: f64 = 0.01;
/// A variable is in use if it is further from zero than this share of its reach.
const IN_USE: f64 = 1e-4;
/// A term carries a row if the row would be violated without it, by this share of its other terms.
const CARRIES: f64 = 0.1;
/// The longest chain of small values that is followed.
const MOST_LINKS: usize = 12;
/// An entry below this is taken for one that should have been zero, and raises no doubt.
const STRAY_ENTRY: f64 = 1e-11;
/// A row is active within this share of the sizes of its terms from a bound.
const ACTIVE: f64 = 1e-6;
/// Costs are tiny if this many times the largest is below 1.
const TINY_COST_MARGIN: f64 = 10.0;

/// Rounding excuses a measure only up to this many times the tolerance: huge terms must not excuse anything at all.
const ROUNDING_ALLOWANCE: f64 = 50.0;

/// The error measures of a solution. Norms are 2-norms.
#[derive(Clone, Copy, Debug, Default)]
pub struct Errors {
    pub primal_objective: f64,
    pub dual_objective: f64,
    /// The violation of bounds and rows.
    pub primal_absolute: f64,
    /// That, over 1 + the norm of the nearest values within the bounds.
    pub primal_relative: f64,
    /// The largest violation of one bound or row.
    pub worst_violation: f64,
    /// The largest violation of one bound or row, over 1 + the sum of the sizes of its terms.
    pub primal_worst_line: f64,
    /// `c - A'y - z`, with each multiplier on an infinite bound counted in full.
    pub dual_absolute: f64,
    /// That, over 1 + the norm of the cost.
    pub dual_relative: f64,
    /// The sum of each multiplier times the distance to its bound.
    pub complementarity: f64,
    /// The larger of `complementarity` and the difference of the objectives, over 1 + the size of the objective.
    pub gap_relative: f64,
    /// How much of the relative primal, dual and gap measures rounding can account for.
    pub(super) rounding: [f64; 3],
    /// The largest violation of one bound or row beyond rounding, in its own unit.
    pub(super) own_unit_violation: f64,
    /// Zero, or the [`Lp::worst_column_residual`] of the iterate that the solution came from.
    pub(super) column_residual: f64,
    /// What the relative dual and gap measures are multiplied by, to make up for tiny costs.
    pub(super) magnification: [f64; 2],
    /// The solution is an exact one, rounded to doubles. Rounding then excuses all that it can account for.
    pub(super) is_rounded_vertex: bool,
    /// `dual_relative` without the residuals that are rounding error in columns whose value is exactly zero.
    pub(super) dual_relative_in_use: f64,
    /// Those residuals are excused in full: presolve has shown, and no multiplier need, that the columns belong there.
    pub(super) are_zeros_proved: bool,
    pub signs: Signs,
}

/// The memory of one check, for the next.
#[derive(Default)]
pub struct Workspace {
    rows: Vec<Line>,
    small: Vec<usize>,
}

impl Errors {
    pub fn of(lp: &Lp, solution: &Solution) -> Self {
        Self::within(&mut Workspace::default(), lp, solution)
    }

    pub fn within(Workspace { rows, small }: &mut Workspace, lp: &Lp, solution: &Solution) -> Self {
        rows.clear();
        rows.append_all(std::iter::repeat_n(Line::EMPTY, lp.rows()));
        let rows = rows.as_mut_slice();
        let mut sums = Sums::default();
        // The columns that are neither zero nor in use.
        small.clear();
        let (largest_cost, cost_squares) = lp.cost.iter().fold((0.0, 0.0), |(largest, squares), cost| {
            (if cost.abs() > largest { cost.abs() } else { largest }, squares + cost * cost)
        });
        let one = if largest_cost > 0.0 { (TINY_COST_MARGIN * largest_cost).min(1.0) } else { 1.0 };
        let mut duals = DualSums::default();
        let data = lp.matrix.columns().zip(&lp.cost).zip(lp.col_lower.iter().zip(&lp.col_upper));
        let point = solution.x.iter().zip(&solution.z);
        for (j, (((entries, &cost), (&lower, &upper)), (&x, &z))) in data.zip(point).enumerate() {
            let mut price = Price { residual: cost - z, size: cost.abs(), length: 0.0 };
            // Most columns of a vertex rest at zero, where they add to no other measure.
            if x == 0.0 && lower == 0.0 && upper >= 0.0 && (0.0..=f64::MAX).contains(&z) {
                let reach = if 0.0 < upper && upper < 1.0 { upper } else { 1.0 };
                for (i, a) in entries {
                    rows[i].reach += a.abs() * reach;
                    price.add(a, solution.y[i]);
                }
                duals.add(price, 0.0, 0.0, one);
                continue;
            }
            let column = Line::column(x, lower, upper);
            for (i, a) in entries {
                rows[i].add(a, column);
                price.add(a, solution.y[i]);
            }
            if column.least.is_infinite() && x != 0.0 && lower < upper {
                small.append_one(j);
            }
            sums.objective_size += price.size * x.abs();
            duals.add(price, x, sums.add_line(column, z, lower, upper), one);
        }
        sums.dual_squares += duals.squares;
        raise(&mut sums.signs.backward_error, duals.backward_error, 1.0);
        for (i, &row) in rows.iter().enumerate() {
            let unheld = sums.add_line(row, solution.y[i], lp.row_lower[i], lp.row_upper[i]);
            raise(&mut sums.signs.backward_error, unheld, one);
            let violation = (lp.row_lower[i] - row.value).max(row.value - lp.row_upper[i]);
            if violation > 0.0 && lp.row_lower[i] < lp.row_upper[i] {
                raise(&mut sums.signs.violated_inequality, violation, row.size.max(row.reach) * row.terms);
                if solution.y[i].abs() * row.size <= UNPRICED * one {
                    raise(&mut sums.signs.unpriced_violation, violation, row.size.max(row.reach));
                }
            }
        }
        sums.signs.violation_of_carrying_term = violation_of_carrying_term(lp, &solution.x, small, rows);
        let (primal_objective, dual_objective) = (lp.objective(&solution.x), lp.offset + sums.dual_objective);
        let primal_absolute = sums.violation_squares.sqrt();
        let dual_absolute = (sums.dual_squares + duals.idle_squares).sqrt();
        let gap = (primal_objective - dual_objective).abs().max(sums.complementarity.abs());
        let primal_unit = 1.0 + sums.value_squares.sqrt();
        let cost_norm = f64::sqrt(cost_squares);
        let dual_unit = 1.0 + cost_norm;
        let gap_unit = 1.0 + primal_objective.abs();
        Self {
            own_unit_violation: sums.own_unit_violation,
            column_residual: 0.0,
            is_rounded_vertex: false,
            dual_relative_in_use: sums.dual_squares.sqrt() / dual_unit,
            are_zeros_proved: false,
            signs: Signs {
                rounding_of_objective: SUM_ROUNDING * sums.objective_size / gap_unit,
                priced_violation: sums.priced_violation / gap_unit,
                ..sums.signs
            },
            worst_violation: sums.worst_violation,
            magnification: [dual_unit / (one + cost_norm), gap_unit / (one + primal_objective.abs())],
            rounding: [
                sums.primal_rounding_squares.sqrt() / primal_unit,
                duals.rounding_squares.sqrt() / dual_unit,
                SUM_ROUNDING * sums.objective_size / gap_unit,
            ],
            primal_objective,
            dual_objective,
            primal_absolute,
            primal_relative: primal_absolute / primal_unit,
            primal_worst_line: sums.worst_line,
            dual_absolute,
            dual_relative: dual_absolute / dual_unit,
            complementarity: sums.complementarity.abs(),
            gap_relative: gap / gap_unit,
        }
    }

    /// The measure that a feasible point must bring within the tolerance. A NaN counts as infinite.
    pub fn infeasibility(&self) -> f64 {
        largest([
            self.beyond(self.primal_relative, self.rounding[0]),
            self.primal_worst_line / SINGLE_LINE_ALLOWANCE,
            self.own_unit_violation / OWN_UNIT_ALLOWANCE,
        ])
    }

    /// The measure that an optimum must bring within the tolerance. A NaN counts as infinite.
    pub fn worst(&self) -> f64 {
        let dual = self.beyond(self.dual_relative, self.rounding[1]);
        largest([
            self.infeasibility(),
            self.column_residual / OWN_UNIT_ALLOWANCE,
            if self.are_zeros_proved { self.dual_relative_in_use } else { dual } * self.magnification[0],
            self.beyond(self.gap_relative, self.rounding[2]) * self.magnification[1],
        ])
    }

    /// The difference of the objectives, over 1 + the size of the dual one.
    pub fn objective_difference(&self) -> f64 {
        (self.primal_objective - self.dual_objective).abs() / (1.0 + self.dual_objective.abs())
    }

    /// How much of that rounding can account for.
    pub fn gap_rounding(&self) -> f64 {
        self.rounding[2]
    }

    fn beyond(&self, measure: f64, rounding: f64) -> f64 {
        let least = if self.is_rounded_vertex { 0.0 * measure } else { measure / ROUNDING_ALLOWANCE };
        (measure - rounding).max(least)
    }
}

/// The largest violation, or rounding, of a row or bound beside the term of a small value that carries a row in use:
/// through a big M, or through a chain of conversions among the `small` columns. It marks the rows along such chains as
/// in use.
fn violation_of_carrying_term(lp: &Lp, x: &[f64], small: &mut Vec<usize>, rows: &mut [Line]) -> f64 {
    let excess = |i: usize, value: f64| (lp.row_lower[i] - value).max(value - lp.row_upper[i]);
    let mut worst = 0.0;
    for _ in 0..MOST_LINKS {
        let before = small.len();
        small.retain(|&j| {
            let carries = lp.matrix.entries(j).any(|(i, a)| {
                let (Line { value, size, least, .. }, term) = (rows[i], a * x[j]);
                let lack = excess(i, value - term);
                lack > CARRIES * (size - term.abs()) && (least.is_finite() || lack > IN_USE)
            });
            if carries {
                raise(&mut worst, (lp.col_lower[j] - x[j]).max(x[j] - lp.col_upper[j]), x[j].abs());
                for (i, a) in lp.matrix.entries(j).filter(|(_, a)| a.abs() > STRAY_ENTRY) {
                    raise(&mut worst, excess(i, rows[i].value) + f64::EPSILON * rows[i].size, (a * x[j]).abs());
                    rows[i].least = 0.0;
                }
            }
            !carries
        });
        if small.len() == before {
            break;
        }
    }
    worst
}

/// Raises `worst` to `error / unit`, without a division where it stays.
#[inline]
fn raise(worst: &mut f64, error: f64, unit: f64) {
    if error > *worst * unit {
        *worst = error / unit;
    }
}

fn largest<const N: usize>(measures: [f64; N]) -> f64 {
    measures.into_iter().map(|measure| if measure.is_nan() { f64::INFINITY } else { measure }).fold(0.0, f64::max)
}

/// The size that its bounds suggest for a variable, up to 1.
fn reach(lower: f64, upper: f64) -> f64 {
    let finite = |bound: f64| if bound.is_finite() { bound.abs() } else { 0.0 };
    let size = finite(lower).max(finite(upper));
    if size > 0.0 { size.min(1.0) } else { 1.0 }
}

/// A variable, or the activity of a row.
#[derive(Clone, Copy)]
struct Line {
    value: f64,
    /// The sum of the sizes of its terms.
    size: f64,
    /// That sum with each variable at its [`reach`].
    reach: f64,
    /// The size of its smallest term, among the variables that are in use.
    least: f64,
    /// The number of its terms, without those of columns that rest at zero.
    terms: f64,
}

impl Line {
    const EMPTY: Self = Self { value: 0.0, size: 0.0, reach: 0.0, least: f64::INFINITY, terms: 0.0 };

    #[inline]
    fn column(value: f64, lower: f64, upper: f64) -> Self {
        let (size, reach) = (value.abs(), reach(lower, upper));
        let is_in_use = (lower < upper) & (size > IN_USE * reach);
        Self { value, size, reach, least: select_unpredictable(is_in_use, size.max(reach), f64::INFINITY), terms: 1.0 }
    }

    #[inline]
    fn add(&mut self, entry: f64, column: Self) {
        self.terms += 1.0;
        self.value += entry * column.value;
        self.size += entry.abs() * column.size;
        self.reach += entry.abs() * column.reach;
        if entry.abs() > STRAY_ENTRY {
            let term = entry.abs() * column.least;
            self.least = if term < self.least { term } else { self.least };
        }
    }

    /// What a violation of `bound` is compared with: 1 + the bound, or less if the whole line is small. At a bound of
    /// zero all terms may vanish, and then say nothing about the line's scale.
    fn unit(self, bound: f64) -> f64 {
        let scale = if bound == 0.0 { self.size.max(self.reach) } else { TERMS_SHARE * self.size };
        bound.abs() + scale.clamp(LEAST_UNIT, 1.0)
    }
}

/// `c - A'y - z` in one column.
#[derive(Clone, Copy)]
struct Price {
    residual: f64,
    /// The sum of the sizes of its terms.
    size: f64,
    /// The 1-norm of the column.
    length: f64,
}

impl Price {
    #[inline]
    fn add(&mut self, entry: f64, multiplier: f64) {
        self.residual -= entry * multiplier;
        self.size += (entry * multiplier).abs();
        self.length += entry.abs();
    }
}

/// Over the dual residuals of the columns.
#[derive(Default)]
struct DualSums {
    squares: f64,
    /// Of those that are rounding error in columns whose value is exactly zero.
    idle_squares: f64,
    rounding_squares: f64,
    backward_error: f64,
}

impl DualSums {
    /// `unheld` is the size of a multiplier that has no bound, and `one` the unit of the costs.
    #[inline(always)]
    fn add(&mut self, Price { residual, size, length }: Price, x: f64, unheld: f64, one: f64) {
        let (residual, rounding) = (residual.abs(), SUM_ROUNDING * size);
        if x == 0.0 && residual <= SOLVE_ROUNDING * size {
            self.idle_squares += residual * residual;
        } else {
            self.squares += residual * residual;
        }
        self.rounding_squares += if residual < rounding { residual } else { rounding }.powi(2);
        raise(&mut self.backward_error, residual + unheld, size + one * length);
    }
}

#[derive(Default)]
struct Sums {
    violation_squares: f64,
    value_squares: f64,
    worst_line: f64,
    worst_violation: f64,
    priced_violation: f64,
    signs: Signs,
    own_unit_violation: f64,
    dual_squares: f64,
    primal_rounding_squares: f64,
    objective_size: f64,
    dual_objective: f64,
    complementarity: f64,
}

impl Sums {
    /// Returns the size of the multiplier if it has no bound to belong to.
    #[inline]
    fn add_line(&mut self, line: Line, multiplier: f64, lower: f64, upper: f64) -> f64 {
        let Line { value, size, reach, least, .. } = line;
        let nearest = value.max(lower).min(upper);
        self.value_squares += nearest * nearest;
        if value != nearest {
            let violation = (value - nearest).abs();
            self.violation_squares += violation * violation;
            self.priced_violation += violation * multiplier.abs();
            self.primal_rounding_squares += violation.min(SUM_ROUNDING * size).powi(2);
            raise(&mut self.worst_violation, violation, 1.0);
            raise(&mut self.worst_line, violation, 1.0 + size);
            raise(&mut self.own_unit_violation, violation - GATHERED_ROUNDING * size, line.unit(nearest));
            raise(&mut self.signs.backward_error, violation, size.max(reach));
            raise(&mut self.signs.violation_of_least_term, violation, least);
        }
        let is_active = (value - lower).min(upper - value) < ACTIVE * size;
        raise(&mut self.signs.rounding_of_least_term, f64::from(is_active) * f64::EPSILON * size, least);
        let bound = select_unpredictable(multiplier > 0.0, lower, upper);
        let (held, unheld) = select_unpredictable(bound.is_finite(), (multiplier, 0.0), (0.0, multiplier));
        let bound = select_unpredictable(bound.is_finite(), bound, value);
        self.dual_objective += held * bound;
        self.complementarity += held * (value - bound);
        self.dual_squares += unheld * unheld;
        unheld.abs()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{INF, lp};

    fn worst(lp: &Lp, x: &[f64]) -> f64 {
        Errors::of(lp, &Solution { x: x.to_vec(), ..Solution::origin(lp) }).worst()
    }

    #[test]
    fn huge_terms_excuse_only_their_rounding() {
        let lp = lp(&[0.0; 2], &[(0.0, INF); 2], &[(0.0, &[1.0, -1.0], 0.0)]);
        assert!(worst(&lp, &[1e9 + 1.0, 1e9]) > 1e-4);
        assert!(worst(&lp, &[1e9f64.next_up(), 1e9]) < 1e-12);
    }

    #[test]
    fn a_tiny_row_counts() {
        assert!(worst(&lp(&[0.0], &[(0.0, INF)], &[(1e-9, &[1e-9], INF)]), &[0.5]) > 1e-7);
    }

    #[test]
    fn tiny_costs_count() {
        assert!(worst(&lp(&[-1e-9], &[(0.0, INF)], &[]), &[0.0]) > 1e-2);
    }
}
