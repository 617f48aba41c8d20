//! Rows that are multiples of each other, and columns that are: `a[k] = ratio a[j]`. Hashing finds them
//! [AchterbergEtAl20].
//!
//! Parallel rows become one row with the tighter bounds. Parallel columns whose costs are in the same ratio become one
//! column, their sum; this mends a free variable that was split in two. Of those with different costs, one that can
//! grow without limit pushes all dearer ones to their bounds.

use super::dynamic_matrix::{Entry, Lines};
use super::interval::{Pair, SIDES, Side};
use super::problem::{Problem, Ray, Step};
use super::slack::Parts;
use super::tolerance::{is_at_most_zero, is_clearly_positive, is_huge, is_noise, is_violation};
use super::undo::{Point, Record, Rule};
use crate::base::memory::{self, Grow};
use crate::model::BasisStatus;

/// The low bits of a fingerprint that rounding may have changed.
const UNSURE_BITS: u32 = 24;
/// The most slots of the hash table that one line tries.
const PROBES: usize = 16;

/// A line that is `ratio` times the line `leader`.
#[derive(Clone, Copy)]
struct Multiple {
    leader: usize,
    line: usize,
    ratio: f64,
}

/// A hash of a line that depends neither on its scale nor on the order of its entries.
fn fingerprint(line: &[Entry]) -> u64 {
    const GOLDEN: u64 = 0x9e37_79b9_7f4a_7c15;
    let (mut pattern, mut weighted, mut size) = (0u64, 0.0, 0.0);
    for entry in line {
        let spread = (entry.index() as u64 + 1).wrapping_mul(GOLDEN);
        let mixed = (spread ^ (spread >> 32)).wrapping_mul(GOLDEN);
        pattern = pattern.wrapping_add(mixed);
        weighted += f64::from((mixed >> 32) as u32) * entry.value;
        size += entry.value.abs();
    }
    let shape = ((weighted / size).abs().to_bits() + (1 << (UNSURE_BITS - 1))) >> UNSURE_BITS;
    (pattern ^ shape).wrapping_mul(GOLDEN)
}

/// The ratio of `line` to `leader`, if it has one. `dense` is zero on entry and on return.
fn ratio(line: &[Entry], leader: &[Entry], dense: &mut [f64]) -> Option<f64> {
    if line.len() != leader.len() {
        return None;
    }
    leader.iter().for_each(|entry| dense[entry.index()] = entry.value);
    let ratio = line[0].value / dense[line[0].index()];
    let matches = |entry: &Entry| is_noise(entry.value - ratio * dense[entry.index()], entry.value.abs());
    let is_parallel = ratio.is_normal() && line.iter().all(matches);
    leader.iter().for_each(|entry| dense[entry.index()] = 0.0);
    is_parallel.then_some(ratio)
}

/// Each line that is a multiple of an earlier one.
fn find_multiples(lines: &Lines, width: usize) -> Vec<Multiple> {
    const EMPTY: (u32, u32) = (0, u32::MAX);
    let filled = || (0..lines.count()).filter(|&line| lines.len(line) > 0);
    let slots = (2 * filled().count()).next_power_of_two();
    let mut table = memory::filled(slots + PROBES, EMPTY);
    let mut dense = memory::zeros(width);
    let mut multiples = Vec::new();
    for line in filled() {
        let hash = fingerprint(&lines[line]);
        let (first, tag) = ((hash >> 32) as usize & (slots - 1), hash as u32);
        for slot in &mut table[first..first + PROBES] {
            let leader = slot.1 as usize;
            if *slot == EMPTY {
                *slot = (tag, line as u32);
                break;
            } else if slot.0 == tag
                && let Some(ratio) = ratio(&lines[line], &lines[leader], &mut dense)
            {
                multiples.append_one(Multiple { leader, line, ratio });
                break;
            }
        }
    }
    multiples
}

impl Problem {
    pub fn merge_parallel_rows(&mut self) -> Step {
        self.work += self.matrix.nonzeros;
        find_multiples(&self.matrix.rows, self.matrix.cols.count())
            .into_iter()
            .try_for_each(|pair| self.merge_rows(pair))
    }

    fn merge_rows(&mut self, Multiple { leader, line, ratio }: Multiple) -> Step {
        let (mut bounds, mut other) = (self.row_bounds[leader], self.row_bounds[line].over(ratio));
        let shifts = self.row_shifts[leader] + self.row_shifts[line] / ratio.abs();
        for side in SIDES {
            let (excess, size) = (side.sign() * (other[side] - bounds[!side]), shifts + bounds[!side].abs());
            let scale = ratio.abs().max(1.0);
            if is_violation(scale * excess, scale * size) {
                return Err(Ray::Infeasible(vec![(line, side.sign() / ratio), (leader, -side.sign())]));
            } else if is_at_most_zero(-excess, size) {
                other = Pair([bounds[!side]; 2]);
            }
        }
        let moved = bounds.tighten(other);
        self.count(Rule::ParallelRow);
        self.remove_row(line);
        if moved != Pair([false; 2]) {
            self.record(Record::MergedRows(MergedRows { kept: leader, removed: line, ratio, moved }));
            self.row_shifts[leader] = shifts;
            self.set_row_bounds(leader, bounds);
        }
        Ok(())
    }

    pub fn merge_parallel_cols(&mut self) -> Step {
        self.work += self.matrix.nonzeros;
        let mut multiples = find_multiples(&self.matrix.cols, self.matrix.rows.count());
        multiples.sort_unstable_by_key(|multiple| (multiple.leader, multiple.line));
        let mut class = Vec::new();
        for followers in multiples.chunk_by(|a, b| a.leader == b.leader) {
            let leader = followers[0].leader;
            class.clear();
            class.append_all(followers.iter().copied().chain([Multiple { leader, line: leader, ratio: 1.0 }]));
            class.sort_unstable_by(|a, b| self.price(a).total_cmp(&self.price(b)).then(a.line.cmp(&b.line)));
            class.dedup_by(|next, kept| self.merge_cols(kept, next));
            self.fix_outpriced(class.iter(), Side::Lower)?;
            self.fix_outpriced(class.iter().rev(), Side::Upper)?;
        }
        Ok(())
    }

    /// The cost of a column for each unit of its leader's entries.
    fn price(&self, col: &Multiple) -> f64 {
        self.cost[col.line] / col.ratio
    }

    fn price_size(&self, col: &Multiple) -> f64 {
        (self.cost[col.line].abs() + self.cost_shifts[col.line]) / col.ratio.abs()
    }

    /// Merges two columns of a class if their prices are equal.
    fn merge_cols(&mut self, kept: &Multiple, removed: &Multiple) -> bool {
        let (j, k) = (kept.line, removed.line);
        let parts = Parts { first: self.col_bounds[j], second: self.col_bounds[k], ratio: removed.ratio / kept.ratio };
        let bounds = parts.first.plus(parts.second.times(parts.ratio));
        // A free column may be nonbasic at zero. Its parts must then be on their bounds.
        let origin = if bounds.resting_side().is_none() {
            parts.first.rest().0 + parts.ratio * parts.second.rest().0
        } else {
            0.0
        };
        if is_huge(origin)
            || !is_noise(self.price(kept) - self.price(removed), self.price_size(kept) + self.price_size(removed))
        {
            return false;
        }
        self.count(Rule::ParallelColumn);
        self.record(Record::MergedColumns(MergedColumns { kept: j, removed: k, parts, origin }));
        self.remove_col(k);
        self.shift_col(j, origin);
        self.col_bounds[j] = Pair(bounds.0.map(|bound| bound - origin));
        self.changed_cols.add(j);
        true
    }

    /// Finds the first column of a class that can move away from `side` for ever, and fixes all later ones at `side`.
    /// Sides are those of the leader.
    fn fix_outpriced<'a>(&mut self, mut class: impl Iterator<Item = &'a Multiple>, side: Side) -> Step {
        let is_unlimited = |col: &&Multiple| self.col_bounds[col.line][(!side).times(col.ratio)].is_infinite();
        let Some(best) = class.by_ref().filter(|col| self.col_alive[col.line]).find(is_unlimited) else {
            return Ok(());
        };
        for col in class {
            let own_side = side.times(col.ratio);
            let (bound, loss) =
                (self.col_bounds[col.line][own_side], side.sign() * (self.price(col) - self.price(best)));
            if bound.is_infinite() && is_clearly_positive(loss, self.price_size(col) + self.price_size(best)) {
                let ray = vec![(best.line, side.sign() / best.ratio), (col.line, -side.sign() / col.ratio)];
                return Err(Ray::Improving(ray));
            } else if self.col_alive[col.line] && !is_huge(bound) {
                self.count(Rule::DominatedColumn);
                self.fix_at(col.line, own_side);
            }
        }
        Ok(())
    }
}

/// A multiplier on a bound that came from the removed row goes back to it.
pub struct MergedRows {
    kept: usize,
    removed: usize,
    ratio: f64,
    moved: Pair<bool>,
}

impl MergedRows {
    pub fn undo(&self, point: &mut Point) {
        if let Some(side) = point.row_side(self.kept).filter(|&side| self.moved[side]) {
            point.y[self.removed] = std::mem::take(&mut point.y[self.kept]) / self.ratio;
            point.set_row_status(self.removed, side.times(self.ratio).status());
            point.set_row_status(self.kept, BasisStatus::Basic);
        }
    }
}

/// The kept column stands for `kept + ratio * removed - origin`.
pub struct MergedColumns {
    kept: usize,
    removed: usize,
    parts: Parts,
    origin: f64,
}

impl MergedColumns {
    pub fn undo(&self, point: &mut Point) {
        let sum = point.x[self.kept] + point.datum(self.origin);
        let parts = self.parts.split(point, sum, point.col_status(self.kept));
        for (j, (value, status)) in [self.kept, self.removed].into_iter().zip(parts) {
            point.x[j] = value;
            point.set_col_status(j, status);
        }
        point.z[self.removed] = self.parts.ratio * point.z[self.kept];
    }
}

#[cfg(test)]
mod tests {
    use super::super::checks::*;
    use super::*;
    use crate::testing::{INF, lp};

    fn two_rows(lower: f64, upper: f64) -> crate::model::Lp {
        lp(&[1.0, 3.0], &[(0.0, 9.0); 2], &[(2.0, &[1.0, 2.0], 5.0), (lower, &[0.3, 0.6], upper)])
    }

    #[test]
    fn parallel_rows_keep_the_tighter_bounds() {
        for (lower, upper) in [(0.9, INF), (0.3, 1.2), (1.5, INF), (-INF, 0.6)] {
            let merge = |problem: &mut Problem| assert!(problem.merge_parallel_rows().is_ok());
            assert_reduces(&two_rows(lower, upper), Rule::ParallelRow, (1, 2), merge);
        }
        assert_proves(&two_rows(1.6, INF), Verdict::Infeasible, Problem::merge_parallel_rows);
    }

    fn merge(problem: &mut Problem) {
        assert!(problem.merge_parallel_cols().is_ok());
    }

    /// The second column is -2 times the first, which costs 1.
    fn two_cols(cost: f64, first: (f64, f64), second: (f64, f64)) -> crate::model::Lp {
        let rows = [(-3.0, &[1.0, -2.0, 1.0][..], INF), (-INF, &[2.0, -4.0, -1.0], 8.0)];
        lp(&[1.0, cost, 2.0], &[first, second, (0.0, 5.0)], &rows)
    }

    #[test]
    fn a_split_free_variable_becomes_one_free_column() {
        for lower in [0.0, 1.0] {
            let lp = two_cols(-2.0, (lower, INF), (0.0, INF));
            assert_reduces(&lp, Rule::ParallelColumn, (2, 2), |problem| {
                merge(problem);
                assert!(problem.col_bounds[0].is_free());
            });
        }
    }

    #[test]
    fn bounded_columns_merge_too() {
        for upper in [1.0, 7.0] {
            assert_reduces(&two_cols(-2.0, (1.0, 4.0), (0.0, upper)), Rule::ParallelColumn, (2, 2), merge);
        }
    }

    #[test]
    fn a_cheaper_unlimited_column_fixes_a_dearer_one() {
        assert_reduces(&two_cols(-3.0, (0.0, INF), (0.0, 4.0)), Rule::DominatedColumn, (2, 2), merge);
        assert_leaves_alone(&two_cols(-1.0, (0.0, INF), (0.0, INF)), merge);
        assert_proves(&two_cols(-3.0, (0.0, INF), (0.0, INF)), Verdict::DualInfeasible, Problem::merge_parallel_cols);
    }
}
