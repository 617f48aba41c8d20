//! The order in which the rules are tried, and when to stop.
//!
//! The cheap rules and the substitutions run from work lists until those are empty. The rules that need a pass over
//! the whole matrix follow, and the cycle repeats while it pays.

use super::problem::{Problem, Step};
use crate::base::Deadline;
use crate::base::memory::Grow;
use crate::options::Presolve;

/// The entries that presolve may visit, for each entry, row and column of the LP.
const WORK_PER_ENTRY: usize = 100;
/// Lines longer than this wait until the others have settled, so that a long cascade does not read them at each step.
const LONG_LINE: usize = 100;
/// Another cycle follows if the passes of the last led to the removal of this fraction of the entries.
const WORTHWHILE: f64 = 0.25;
/// The entries visited between looks at the deadline.
const POLL: usize = 200_000;

struct Schedule<'a> {
    problem: &'a mut Problem,
    is_full: bool,
    work_limit: usize,
    deadline: Deadline,
    next_poll: usize,
    batch: Vec<u32>,
    long_rows: Vec<u32>,
    long_cols: Vec<u32>,
}

pub fn reduce(problem: &mut Problem, level: Presolve, deadline: Deadline) -> Step {
    let size = problem.matrix.nonzeros + problem.matrix.rows.count() + problem.matrix.cols.count();
    let (is_full, work_limit) = (level == Presolve::Full, WORK_PER_ENTRY.saturating_mul(size));
    let mut schedule = Schedule {
        problem,
        is_full,
        work_limit,
        deadline,
        next_poll: POLL,
        batch: Vec::new(),
        long_rows: Vec::new(),
        long_cols: Vec::new(),
    };
    match level {
        Presolve::No => Ok(()),
        Presolve::Basic => schedule.empty_work_lists(),
        Presolve::Full => schedule.run_cycles(),
    }
}

impl Schedule<'_> {
    fn has_work_left(&mut self) -> bool {
        if self.problem.work > self.next_poll {
            self.next_poll = self.problem.work + POLL;
            if self.deadline.has_passed() {
                self.work_limit = 0;
            }
        }
        self.problem.work <= self.work_limit
    }

    fn run_cycles(&mut self) -> Step {
        self.substitute()?;
        while self.has_work_left() {
            self.problem.assert_invariants();
            let before = self.problem.matrix.nonzeros as f64;
            self.pass(|problem| {
                problem.remove_dominated_rows();
                problem.remove_dominated_cols();
                Ok(())
            })?;
            self.substitute()?;
            self.pass(|problem| {
                problem.remove_slacks();
                problem.merge_parallel_rows()
            })?;
            self.empty_work_lists()?;
            self.pass(Problem::merge_parallel_cols)?;
            self.substitute()?;
            if self.problem.matrix.nonzeros as f64 >= (1.0 - WORTHWHILE) * before {
                break;
            }
        }
        self.pass(Problem::remove_dependent_equations)?;
        self.empty_work_lists()
    }

    /// Applies rules that read the whole matrix, unless the time is up.
    fn pass(&mut self, rules: impl FnOnce(&mut Problem) -> Step) -> Step {
        if self.has_work_left() || self.work_limit > 0 { rules(self.problem) } else { Ok(()) }
    }

    /// Eliminates implied free columns, with the cheap rules in between, until neither finds more.
    fn substitute(&mut self) -> Step {
        self.empty_work_lists()?;
        while !self.problem.candidates.is_empty() && self.has_work_left() {
            self.problem.candidates.take(&mut self.batch);
            // Short columns first: they cause no fill.
            for is_short in [true, false] {
                self.batch.retain(|&j| {
                    let (j, problem) = (j as usize, &mut *self.problem);
                    if is_short && problem.matrix.cols.len(j) > 2 {
                        return true;
                    }
                    problem.candidates.release(j);
                    if problem.col_alive[j] && problem.work <= self.work_limit {
                        problem.reduce_free_col(j);
                    }
                    false
                });
            }
            self.empty_work_lists()?;
        }
        Ok(())
    }

    /// Applies the cheap rules to the lines that have changed, until none has.
    fn empty_work_lists(&mut self) -> Step {
        let mut batch = std::mem::take(&mut self.batch);
        while self.has_work_left() {
            if !self.problem.changed_cols.is_empty() || !self.problem.changed_rows.is_empty() {
                self.problem.changed_cols.take(&mut batch);
                batch.iter().try_for_each(|&j| self.visit_col(j as usize, LONG_LINE))?;
                self.problem.changed_rows.take(&mut batch);
                batch.iter().try_for_each(|&i| self.visit_row(i as usize, LONG_LINE))?;
            } else if !self.long_cols.is_empty() || !self.long_rows.is_empty() {
                std::mem::take(&mut self.long_cols)
                    .into_iter()
                    .try_for_each(|j| self.visit_col(j as usize, usize::MAX))?;
                std::mem::take(&mut self.long_rows)
                    .into_iter()
                    .try_for_each(|i| self.visit_row(i as usize, usize::MAX))?;
            } else {
                break;
            }
        }
        self.batch = batch;
        Ok(())
    }

    fn visit_col(&mut self, j: usize, longest: usize) -> Step {
        let problem = &mut *self.problem;
        if problem.matrix.cols.len(j) > longest {
            self.long_cols.append_one(j as u32);
        } else if problem.col_alive[j] {
            problem.work += 1 + problem.matrix.cols.len(j);
            problem.changed_cols.release(j);
            if problem.seems_free(j) {
                problem.candidates.add(j);
            }
            problem.reduce_col(j)?;
        }
        Ok(())
    }

    fn visit_row(&mut self, i: usize, longest: usize) -> Step {
        if self.problem.matrix.rows.len(i) > longest {
            self.long_rows.append_one(i as u32);
        } else if self.problem.row_alive[i] && self.has_work_left() {
            let problem = &mut *self.problem;
            problem.changed_rows.release(i);
            problem.reduce_row(i)?;
            if self.is_full && problem.matrix.rows.len(i) == 2 && problem.row_bounds[i].is_point() {
                problem.reduce_doubleton(i);
            }
            if self.is_full {
                problem.spot_implied_bounds(i);
            }
        }
        Ok(())
    }
}
