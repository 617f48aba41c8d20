//! Whether an LP is tall or wide enough, and its first working set.

use super::part::{Lines, rest};
use crate::base::memory;
use crate::model::Lp;

/// A smaller LP is solved as quickly whole.
const LEAST_LINES: usize = 1000;
/// The rows that a tall LP has for each column, and the columns that a wide one has for each row.
const TALL: usize = 20;
const WIDE: usize = 40;
/// A round admits as many lines as the short side has, or this many.
const LEAST_BATCH: usize = 50;
/// The first set has this many times as many.
const FIRST_BATCHES: usize = 3;
/// One in this many lines may be such that it has to be in from the start.
const FEW_NEEDED: usize = 10;

pub struct Shape {
    pub short: usize,
    pub long: usize,
    is_tall: bool,
}

impl Shape {
    pub fn of(lp: &Lp) -> Option<Self> {
        let (short, long, is_tall) = (lp.rows().min(lp.cols()), lp.rows().max(lp.cols()), lp.rows() > lp.cols());
        let ratio = if is_tall { TALL } else { WIDE };
        (short > 0 && long >= LEAST_LINES.max(ratio * short)).then_some(Self { short, long, is_tall })
    }

    /// The most lines that a round admits.
    pub fn batch(&self) -> usize {
        self.short.max(LEAST_BATCH)
    }

    /// The whole short side. Of the long one, a sample with the equations, or with the columns that cannot rest.
    pub(super) fn first_lines(&self, lp: &Lp) -> Option<Lines> {
        let all = memory::collect(0..self.short);
        Some(if self.is_tall {
            Lines { rows: self.sample(|i| lp.row_lower[i] == lp.row_upper[i])?, cols: all }
        } else {
            Lines { rows: all, cols: self.sample(|j| rest(lp, j).is_none())? }
        })
    }

    /// `None` if too many lines are needed. Multiples of the golden ratio spread the others evenly, and follow no period
    /// of the LP's.
    fn sample(&self, is_needed: impl Fn(usize) -> bool) -> Option<Vec<usize>> {
        const GOLDEN: u64 = 0x9e37_79b9_7f4a_7c15;
        let threshold = (u64::MAX / self.long as u64).saturating_mul((FIRST_BATCHES * self.batch()) as u64);
        let is_taken = |&line: &usize| is_needed(line) || (line as u64).wrapping_mul(GOLDEN) < threshold;
        let needed = (0..self.long).filter(|&line| is_needed(line)).count();
        (FEW_NEEDED * needed <= self.long).then(|| memory::collect((0..self.long).filter(is_taken)))
    }
}
