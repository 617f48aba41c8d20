//! Elimination of a column through an equation `a x_j + r'x = b`, which removes both.
//!
//! The column's bounds must not be needed. Either the rows imply them, or the equation has one other column, which
//! takes them over. An inequality serves as the equation if it alone stops the column from moving at a gain.
//!
//! Each other row of the column receives a multiple of the equation, so the limits here are on fill. A doubleton
//! equation needs none: it contracts a path in the graph of the augmented system.
//!
//! The undo multiplies an error in `x_k` by `r_k / a`, and one in the multiplier of another row by that row's entry
//! over `a`. Along a chain, such as the steps of an unstable system, these factors compound, and so do the entries. So
//! each line keeps its *growth*: the sum, over the eliminated lines, of what its own error is multiplied by.

use super::dynamic_matrix::{Entry, largest};
use super::interval::{SIDES, Side};
use super::problem::Problem;
use super::tolerance::{denoised, is_huge};
use super::undo::{Point, Record, Rule, Saved, Span};
use crate::model::BasisStatus;

/// A pivot is at least this fraction of the largest entry of its row, or else of its column.
const PIVOT_THRESHOLD: f64 = 0.01;
/// The most entries that one substitution may add to the matrix, less those that it removes. On Netlib and
/// the Kennington LPs, a larger limit leaves fewer rows but a dearer factor.
const FILL_LIMIT: usize = 2;
/// Fill is not even counted if the entries to update exceed this many times the entries removed.
const HOPELESS_UPDATES: usize = 3;
/// The most entries that one substitution may update, so that a chain of them is not quadratic.
const UPDATE_LIMIT: usize = 256;
/// The most growth that a line may take over from one that has grown already.
const GROWTH_LIMIT: f64 = 1e5;

impl Problem {
    /// Eliminates one column of row `i`, an equation with two entries.
    pub fn reduce_doubleton(&mut self, i: usize) {
        let row = [self.matrix.rows[i][0], self.matrix.rows[i][1]];
        let lengths = row.map(|entry| self.matrix.cols.len(entry.index()));
        let is_fixed = row.iter().any(|entry| self.col_bounds[entry.index()].is_point());
        if is_fixed || is_huge(self.row_bounds[i][Side::Lower]) {
            return;
        }
        let prefers_second = (lengths[1], row[0].value.abs()) < (lengths[0], row[1].value.abs());
        let mut place = usize::from(prefers_second);
        if row[place].value.abs() < PIVOT_THRESHOLD * row[1 - place].value.abs() {
            place = 1 - place;
        }
        if !self.is_growth_small(i, row[place].index(), row[place].value) {
            return;
        }
        self.count(Rule::DoubletonEquation);
        self.bound_by_row(i, 1 - place);
        self.substitute(i, row[place].index(), row[place].value);
    }

    /// Eliminates column `j` if it is implied free and has a good pivot.
    pub fn reduce_free_col(&mut self, j: usize) {
        let len = self.matrix.cols.len(j);
        if len > UPDATE_LIMIT {
            return;
        }
        self.work += len;
        let stop = SIDES.into_iter().find_map(|side| self.only_stop(j, side));
        if stop.is_none() && !self.matrix.cols[j].iter().any(|entry| self.row_bounds[entry.index()].is_point()) {
            return;
        }
        if self.is_implied(j, Side::Upper)
            && self.is_implied(j, Side::Lower)
            && let Some(pivot) = self.choose_pivot(j, stop.map(|stop| stop.0))
            && self.is_fill_small(pivot.index(), j)
            && self.is_growth_small(pivot.index(), j, pivot.value)
        {
            if let Some((i, side)) = stop.filter(|stop| stop.0 == pivot.index()) {
                self.make_tight(i, side);
            }
            self.count(if len == 1 { Rule::FreeSingleton } else { Rule::Substitution });
            self.substitute(pivot.index(), j, pivot.value);
        }
    }

    /// The inequality, and its side, that alone stops column `j` from moving towards `side` at no loss.
    fn only_stop(&self, j: usize, side: Side) -> Option<(usize, Side)> {
        if side.sign() * self.cost[j] < 0.0 {
            return None;
        }
        let mut locks = self.locks(j, side);
        let stop = locks.next().map(|entry| (entry.index(), side.times(entry.value)))?;
        let bounds = self.row_bounds[stop.0];
        (!bounds.is_point() && !is_huge(bounds[stop.1]) && locks.next().is_none()).then_some(stop)
    }

    /// The entry of column `j` in the shortest row that is stable as a pivot, among equations and the row `stop`.
    fn choose_pivot(&mut self, j: usize, stop: Option<usize>) -> Option<Entry> {
        let (column, rows) = (&self.matrix.cols[j], &self.matrix.rows);
        let threshold = PIVOT_THRESHOLD * largest(column);
        let mut best: Option<Entry> = None;
        for &entry in column {
            let (i, size) = (entry.index(), entry.value.abs());
            let bounds = self.row_bounds[i];
            if (stop == Some(i) || (bounds.is_point() && !is_huge(bounds[Side::Lower])))
                && (rows.len(i) - 1) * (column.len() - 1) <= UPDATE_LIMIT
                && best.is_none_or(|best| (rows.len(i), -size) < (rows.len(best.index()), -best.value.abs()))
                && (size >= threshold || size >= PIVOT_THRESHOLD * largest(&rows[i]))
            {
                best = Some(entry);
            }
        }
        best
    }

    fn is_fill_small(&mut self, i: usize, j: usize) -> bool {
        let (row, column) = (&self.matrix.rows[i], &self.matrix.cols[j]);
        let (updates, allowed) = ((row.len() - 1) * (column.len() - 1), row.len() + column.len() - 1 + FILL_LIMIT);
        if updates <= allowed || updates > HOPELESS_UPDATES * allowed {
            return updates <= allowed;
        }
        let mut fill = 0;
        for k in row.iter().map(Entry::index).filter(|&k| k != j) {
            for target in column.iter().map(Entry::index).filter(|&target| target != i) {
                self.work += self.matrix.search_length(target, k);
                fill += usize::from(self.matrix.find(target, k).is_none());
            }
            if fill > allowed {
                return false;
            }
        }
        true
    }

    /// The first link of a chain is let pass: its factor may be no more than a change of units.
    fn is_growth_small(&self, i: usize, j: usize, pivot: f64) -> bool {
        let is_small =
            |growth: f64, line: &[Entry]| growth == 1.0 || growth * largest(line) <= GROWTH_LIMIT * pivot.abs();
        is_small(self.col_growth[j], &self.matrix.rows[i]) && is_small(self.row_growth[i], &self.matrix.cols[j])
    }

    fn substitute(&mut self, i: usize, j: usize, pivot: f64) {
        let (right_side, cost) = (self.row_bounds[i][Side::Lower], self.cost[j]);
        let column = self.save_col(j);
        self.remove_col(j);
        let others = self.save_row(i);
        self.remove_row(i);
        self.record(Record::Substituted(Substituted { row: i, col: j, pivot, right_side, cost, column, others }));
        for entry in &self.postsolve.saved[others] {
            self.col_growth[entry.index()] += self.col_growth[j] * (entry.value / pivot).abs();
        }
        for place in 0..self.postsolve.saved[column].len() {
            let target = self.postsolve.saved[column][place];
            if target.index() != i {
                let factor = target.value / pivot;
                self.row_growth[target.index()] += self.row_growth[i] * factor.abs();
                self.work += self.matrix.add_to_row(target.index(), -factor, &self.postsolve.saved[others]);
                self.shift_row(target.index(), factor * right_side);
            }
        }
        if cost != 0.0 {
            let factor = cost / pivot;
            self.offset += factor * right_side;
            for entry in &self.postsolve.saved[others] {
                let (k, change) = (entry.index(), factor * entry.value);
                self.cost_shifts[k] += change.abs();
                self.cost[k] = denoised(self.cost[k] - change, self.cost_shifts[k]);
            }
        }
    }
}

/// The column is restored as basic, and its equation takes the multiplier that leaves it none.
pub struct Substituted {
    pub row: usize,
    col: usize,
    pivot: f64,
    right_side: f64,
    cost: f64,
    /// With the pivot, whose row has no multiplier until this is undone.
    column: Span,
    others: Span,
}

impl Substituted {
    pub fn restore_multiplier(&self, point: &mut Point, saved: &Saved) {
        point.y[self.row] = point.remainder(self.cost, &saved[self.column], &point.y) / self.pivot;
    }

    pub fn undo(&self, point: &mut Point, saved: &Saved) {
        self.restore_multiplier(point, saved);
        point.x[self.col] = point.remainder(self.right_side, &saved[self.others], &point.x) / self.pivot;
        point.z[self.col] = 0.0;
        point.set_col_status(self.col, BasisStatus::Basic);
        point.set_row_status(self.row, Side::of(point.y[self.row]).status());
    }
}

#[cfg(test)]
mod tests {
    use super::super::checks::*;
    use super::*;
    use crate::testing::{INF, lp};

    fn first_col(problem: &mut Problem) {
        problem.reduce_free_col(0);
    }

    #[test]
    fn a_doubleton_equation_hands_over_the_bounds_and_takes_back_their_multiplier() {
        for cost in [-3.0, 0.0, 3.0] {
            let rows = [(4.0, &[2.0, 1.0][..], 4.0), (3.0, &[1.0, 1.0, 1.0], INF)];
            let lp = lp(&[cost, 1.0, 1.0], &[(0.5, 3.0), (1.0, 9.0), (0.0, INF)], &rows);
            assert_reduces(&lp, Rule::DoubletonEquation, (1, 2), |problem| problem.reduce_doubleton(0));
        }
    }

    /// `x = 1 + y + w` or `x >= 1 + y + w`, which implies `x >= 1`, and a row with the given entry for `x`.
    fn with_defined_col(bounds: (f64, f64), row_upper: f64, entry: f64) -> crate::model::Lp {
        let rows = [(1.0, &[1.0, -1.0, -1.0][..], row_upper), (2.0, &[entry, 3.0, 2.0], INF)];
        lp(&[1.0, 0.0, 1.0], &[bounds, (0.0, 4.0), (0.0, 4.0)], &rows)
    }

    #[test]
    fn an_implied_free_column_is_substituted() {
        assert_reduces(&with_defined_col((1.0, 9.0), 1.0, 0.0), Rule::FreeSingleton, (1, 2), first_col);
        assert_reduces(&with_defined_col((0.0, 1e19), 1.0, -2.0), Rule::Substitution, (1, 2), first_col);
        assert_reduces(&with_defined_col((0.0, INF), INF, -1.0), Rule::TightRow, (1, 2), first_col);
    }

    #[test]
    fn a_bound_that_matters_is_kept_even_beside_a_huge_one() {
        assert_leaves_alone(&with_defined_col((1.001, 1e19), 1.0, -1.0), first_col);
        assert_leaves_alone(&with_defined_col((-1e19, 8.999), 1.0, -1.0), first_col);
    }

    #[test]
    fn a_small_pivot_is_refused() {
        let rows = [(1.0, &[1e-4, 1.0, 1.0][..], 1.0), (2.0, &[1.0, 3.0, 2.0], 9.0), (0.0, &[1.0, 1.0], 9.0)];
        assert_leaves_alone(&lp(&[1.0; 3], &[(-INF, INF), (0.0, 4.0), (0.0, 4.0)], &rows), first_col);
    }
}
