//! The LP while it is being reduced. Rows and columns keep their original numbers.
//!
//! Every change goes through the functions here, which put the lines that it affects on the work lists.

use super::activity::Activity;
use super::dynamic_matrix::DynamicMatrix;
use super::interval::{Interval, Pair, SIDES};
use super::tolerance::denoised;
use super::undo::{Kept, Postsolve, Record, Rule, Span};
use crate::base::memory::{self, Grow};
use crate::model::{Lp, Matrix};

/// A proof that the LP, as reduced so far, has no optimum: the nonzeros of a ray.
pub enum Ray {
    Infeasible(Vec<(usize, f64)>),
    Improving(Vec<(usize, f64)>),
}

/// The outcome of trying a rule.
pub type Step = Result<(), Ray>;

/// Lines that wait to be looked at, each listed once.
pub struct WorkList {
    waiting: Vec<u32>,
    listed: Vec<bool>,
}

impl WorkList {
    fn all(count: usize) -> Self {
        Self { waiting: memory::collect(0..count as u32), listed: memory::filled(count, true) }
    }

    fn none(count: usize) -> Self {
        Self { waiting: memory::with_capacity(count), listed: memory::filled(count, false) }
    }

    #[inline]
    pub fn add(&mut self, line: usize) {
        if !std::mem::replace(&mut self.listed[line], true) {
            self.waiting.append_one(line as u32);
        }
    }

    pub fn is_empty(&self) -> bool {
        self.waiting.is_empty()
    }

    /// Moves the waiting lines to `batch`. None can be added again until it is released.
    pub fn take(&mut self, batch: &mut Vec<u32>) {
        batch.clear();
        std::mem::swap(&mut self.waiting, batch);
    }

    #[inline]
    pub fn release(&mut self, line: usize) {
        self.listed[line] = false;
    }
}

pub struct Problem {
    pub matrix: DynamicMatrix,
    pub cost: Vec<f64>,
    pub offset: f64,
    pub col_bounds: Vec<Interval>,
    pub row_bounds: Vec<Interval>,
    pub col_alive: Vec<bool>,
    pub row_alive: Vec<bool>,
    /// The sizes of all that has been added to each cost: the scale of its rounding error.
    pub cost_shifts: Vec<f64>,
    /// The same for the bounds of each row.
    pub row_shifts: Vec<f64>,
    /// What the undo of the substitutions so far multiplies an error in each value, and each multiplier, by.
    pub col_growth: Vec<f64>,
    pub row_growth: Vec<f64>,
    pub activities: Vec<Activity>,
    /// Zero if a row's activity is up to date, and otherwise one more than the requests that were refused.
    pub staleness: Vec<u32>,
    /// For each column bound, whether a row has seemed to imply it since that was last found false.
    pub seems_implied: Vec<Pair<bool>>,
    pub changed_rows: WorkList,
    pub changed_cols: WorkList,
    /// Columns that may have become implied free.
    pub candidates: WorkList,
    /// Entries visited so far.
    pub work: usize,
    pub postsolve: Postsolve,
}

impl Problem {
    pub fn new(lp: &Lp) -> Self {
        let (rows, cols) = (lp.rows(), lp.cols());
        let pairs =
            |lower: &[f64], upper: &[f64]| memory::collect(lower.iter().zip(upper).map(|(&l, &u)| Pair([l, u])));
        Self {
            matrix: DynamicMatrix::new(rows, lp.matrix.nonzeros(), (0..cols).map(|j| lp.matrix.entries(j))),
            cost: memory::copy(&lp.cost),
            offset: lp.offset,
            col_bounds: pairs(&lp.col_lower, &lp.col_upper),
            row_bounds: pairs(&lp.row_lower, &lp.row_upper),
            col_alive: memory::filled(cols, true),
            row_alive: memory::filled(rows, true),
            cost_shifts: memory::zeros(cols),
            row_shifts: memory::zeros(rows),
            col_growth: memory::filled(cols, 1.0),
            row_growth: memory::filled(rows, 1.0),
            activities: memory::filled(rows, Activity::default()),
            staleness: memory::filled(rows, 1),
            seems_implied: memory::filled(cols, Pair([false; 2])),
            changed_rows: WorkList::all(rows),
            changed_cols: WorkList::all(cols),
            candidates: WorkList::none(cols),
            work: 0,
            postsolve: Postsolve::with_room(cols / 4, lp.matrix.nonzeros() / 2),
        }
    }

    pub fn count(&mut self, rule: Rule) {
        self.postsolve.counts[rule as usize] += 1;
    }

    pub fn record(&mut self, record: Record) {
        self.postsolve.records.append_one(record);
    }

    pub fn save_row(&mut self, i: usize) -> Span {
        self.postsolve.saved.save(&self.matrix.rows[i])
    }

    pub fn save_col(&mut self, j: usize) -> Span {
        self.postsolve.saved.save(&self.matrix.cols[j])
    }

    fn touch_rows_of(&mut self, j: usize) {
        self.work += self.matrix.cols.len(j);
        for entry in &self.matrix.cols[j] {
            self.staleness[entry.index()] = self.staleness[entry.index()].max(1);
            self.changed_rows.add(entry.index());
        }
    }

    fn touch_cols_of(&mut self, i: usize) {
        self.work += self.matrix.rows.len(i);
        self.matrix.rows[i].iter().for_each(|entry| self.changed_cols.add(entry.index()));
    }

    pub fn set_col_bounds(&mut self, j: usize, bounds: Interval) {
        self.col_bounds[j] = bounds;
        self.changed_cols.add(j);
        self.touch_rows_of(j);
    }

    pub fn set_row_bounds(&mut self, i: usize, bounds: Interval) {
        self.row_bounds[i] = bounds;
        self.changed_rows.add(i);
        self.touch_cols_of(i);
    }

    /// Moves a constant term of a row into its bounds.
    #[inline]
    pub fn shift_row(&mut self, i: usize, term: f64) {
        self.row_shifts[i] += term.abs();
        self.row_bounds[i] = Pair(self.row_bounds[i].0.map(|bound| denoised(bound - term, term.abs())));
    }

    /// Moves `value` times column `j` into the row bounds and the offset.
    pub fn shift_col(&mut self, j: usize, value: f64) {
        if value != 0.0 {
            self.offset += self.cost[j] * value;
            for place in 0..self.matrix.cols.len(j) {
                let entry = self.matrix.cols[j][place];
                self.shift_row(entry.index(), entry.value * value);
            }
        }
    }

    /// Unless a record says otherwise, a removed row is restored as basic with no multiplier.
    pub fn remove_row(&mut self, i: usize) {
        self.touch_cols_of(i);
        self.matrix.clear_row(i);
        self.row_alive[i] = false;
    }

    pub fn remove_col(&mut self, j: usize) {
        self.touch_rows_of(j);
        self.matrix.clear_col(j);
        self.col_alive[j] = false;
    }

    /// What holds between any two rules. Only a debug build checks it.
    pub fn assert_invariants(&self) {
        debug_assert!(self.matrix.is_consistent());
        for (lines, alive, bounds) in [
            (&self.matrix.rows, &self.row_alive, &self.row_bounds),
            (&self.matrix.cols, &self.col_alive, &self.col_bounds),
        ] {
            debug_assert!((0..lines.count()).all(|k| alive[k] || lines.len(k) == 0), "a removed line has entries");
            debug_assert!(!(0..lines.count()).any(|k| alive[k] && bounds[k].width() < 0.0), "bounds have crossed");
        }
    }

    /// The remaining LP, numbered afresh, and the way back from it.
    pub fn finish(self) -> (Lp, Postsolve) {
        self.assert_invariants();
        let Self { matrix: DynamicMatrix { rows, cols, nonzeros }, mut postsolve, .. } = self;
        postsolve.rows = Kept::list(&self.row_alive, &self.row_bounds);
        postsolve.cols = Kept::list(&self.col_alive, &self.col_bounds);

        let mut next = memory::filled(cols.count(), 0);
        let mut starts = memory::with_capacity(postsolve.cols.len() + 1);
        let mut start = 0;
        for j in postsolve.cols.iter().map(Kept::index) {
            starts.push(start);
            next[j] = start;
            start += cols.len(j);
        }
        starts.push(start);
        drop(cols);
        let (mut indices, mut values) = (memory::filled(nonzeros, 0), memory::zeros(nonzeros));
        for (number, row) in postsolve.rows.iter().enumerate() {
            for entry in &rows[row.index()] {
                let place = &mut next[entry.index()];
                (indices[*place], values[*place]) = (number as u32, entry.value);
                *place += 1;
            }
        }

        let bounds = |kept: &[Kept], bounds: &[Interval]| {
            SIDES.map(|side| memory::collect(kept.iter().map(|line| bounds[line.index()][side])))
        };
        let [col_lower, col_upper] = bounds(&postsolve.cols, &self.col_bounds);
        let [row_lower, row_upper] = bounds(&postsolve.rows, &self.row_bounds);
        let cost = memory::collect(postsolve.cols.iter().map(|col| self.cost[col.index()]));
        let matrix = Matrix::from_columns(postsolve.rows.len(), starts, indices, values);
        (Lp { cost, offset: self.offset, matrix, col_lower, col_upper, row_lower, row_upper }, postsolve)
    }
}
