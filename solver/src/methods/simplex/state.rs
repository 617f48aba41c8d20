//! A simplex solver that keeps its scaling, factors and weights between solves, and follows the edits of its LP.
//!
//! A new row enters with its logical basic, and a new column nonbasic. Neither changes the multipliers, and the factors
//! are only bordered or renumbered. A deletion or a changed entry needs a new factorisation, which keeps as many of the
//! basic variables as are independent.

use super::form::Form;
use super::tableau::{Place, Tableau};
use super::{BasisFactors, Budget, Finish, Job, cleanup, cold, correction, vertex};
use crate::base::memory;
use crate::model::{Basis, BasisStatus, Lp, Solution};
use crate::verify::exactness::cost_unit;

/// The factors are bordered with up to this many rows, and computed afresh for more.
const MOST_BORDERS: usize = 20;

pub struct Simplex {
    pub(super) tableau: Tableau,
    /// The tableau's variables whose columns, and whose rows, the LP still has.
    columns: Vec<u32>,
    rows: Vec<u32>,
    has_changed_entries: bool,
}

impl Simplex {
    pub fn new(tableau: Tableau) -> Self {
        let (cols, variables) = (tableau.form.cols() as u32, tableau.form.variables() as u32);
        let (columns, rows) = (memory::collect(0..cols), memory::collect(cols..variables));
        Self { tableau, columns, rows, has_changed_entries: false }
    }

    /// Solves from nothing.
    pub fn solve(lp: &Lp, budget: &mut Budget) -> (Self, Finish) {
        let mut tableau = Tableau::new(Form::new(lp));
        let finish = Job { lp, tableau: &mut tableau, budget }.run(cold::solve);
        (Self::new(tableau), finish)
    }

    /// The statuses are repaired as needed. Columns beyond those of `basis` are nonbasic, and rows basic.
    pub fn from_basis(lp: &Lp, basis: &Basis) -> Self {
        let mut tableau = Tableau::new(Form::new(lp));
        let cols = (0..lp.cols()).map(|j| basis.cols.get(j).copied().unwrap_or(BasisStatus::Free));
        tableau.load(cols.chain((0..lp.rows()).map(|i| basis.rows.get(i).copied().unwrap_or(BasisStatus::Basic))));
        // Neither the values nor the reduced costs are known yet.
        (tableau.data.has_shifted_bounds, tableau.data.has_shifted_costs) = (true, true);
        Self::new(tableau)
    }

    /// Takes another basis of the LP that was last solved, and keeps its scaling.
    pub fn load(&mut self, basis: &Basis) {
        self.tableau.load(basis.cols.iter().chain(&basis.rows).copied());
        self.tableau.data.has_shifted_bounds = true;
        self.tableau.data.has_shifted_costs = true;
    }

    pub fn delete_columns(&mut self, deleted: &[bool]) {
        memory::delete(&mut self.columns, deleted);
    }

    pub fn delete_rows(&mut self, deleted: &[bool]) {
        memory::delete(&mut self.rows, deleted);
    }

    pub fn note_changed_entries(&mut self) {
        self.has_changed_entries = true;
    }

    /// Of the rows and columns that the last solve had, and that are still there.
    pub fn basis(&self) -> Basis {
        let statuses = |kept: &[u32]| memory::collect(kept.iter().map(|&j| vertex::status(&self.tableau, j as usize)));
        Basis { cols: statuses(&self.columns), rows: statuses(&self.rows) }
    }

    /// Where the steps on `lp` were halted.
    pub fn point(&self, lp: &Lp) -> Solution {
        vertex::unscale(lp, &self.tableau, true, true)
    }

    /// Solves `lp`, which is the last one after its edits. A vertex is left to the caller to check.
    pub fn resolve(&mut self, lp: &Lp, budget: &mut Budget) -> Finish {
        self.tableau.be_bold();
        self.follow_matrix(lp);
        self.follow_costs_and_bounds(lp);
        Job { lp, tableau: &mut self.tableau, budget }.run(cleanup::finish_quickly)
    }

    /// Of the basis that a solve of `lp` would start from.
    pub fn factors(&mut self, lp: &Lp) -> BasisFactors<'_> {
        if self.follow_matrix(lp) {
            self.follow_costs_and_bounds(lp);
            self.tableau.restore_bounds(false);
        }
        BasisFactors::new(&mut self.tableau)
    }

    /// Goes on with the same LP, and with tighter tolerances as long as its vertex is in doubt.
    pub fn polish(&mut self, lp: &Lp, has_optimum: bool, budget: &mut Budget) -> Finish {
        Job { lp, tableau: &mut self.tableau, budget }.run(|job| cleanup::finish(job, has_optimum))
    }

    /// Goes on with the same LP against the violations in the last digits. Also says whether none is left.
    pub fn correct(&mut self, lp: &Lp, budget: &mut Budget) -> (Finish, bool) {
        let mut is_exact = false;
        let finish = Job { lp, tableau: &mut self.tableau, budget }.run(|job| {
            is_exact = correction::run(job)?;
            let (point, basis) = vertex::with_basis(lp, job.tableau);
            Ok(Finish::Vertex(point, basis))
        });
        (finish, is_exact)
    }

    /// Whether `basis` is the one that the steps on `lp` ended at, and is optimal without any tolerance. They may have
    /// returned an earlier one, whose vertex had the smaller error.
    pub fn is_exactly_optimal(&mut self, lp: &Lp, basis: &Basis) -> bool {
        self.basis() == *basis && self.tableau.is_exactly_optimal(cost_unit(lp))
    }

    /// Whether the matrix has at most gained rows and columns.
    fn is_extended(&self) -> bool {
        let form = &self.tableau.form;
        self.columns.len() == form.cols() && self.rows.len() == form.rows() && !self.has_changed_entries
    }

    /// Returns whether the matrix has changed.
    fn follow_matrix(&mut self, lp: &Lp) -> bool {
        let is_extended = self.is_extended();
        let old = &mut self.tableau;
        let (old_cols, old_rows) = (old.form.cols(), old.form.rows());
        if is_extended && (lp.cols(), lp.rows()) == (old_cols, old_rows) {
            return false;
        }
        let form = old.form.adapted(lp, &self.columns, &self.rows, self.has_changed_entries);
        let mut new = Tableau::new(form);
        let kept = || (0..).zip(&self.columns).chain((lp.cols()..).zip(&self.rows)).map(|(j, &was)| (j, was as usize));
        for (j, was) in kept() {
            (new.values[j], new.reduced[j], new.weights[j]) = (old.values[was], old.reduced[was], old.weights[was]);
            new.set_place(j, old.place(was));
        }
        (self.columns.len()..lp.cols()).for_each(|j| new.set_place(j, Place::Fixed));
        let new_rows = self.rows.len()..lp.rows();
        new_rows.clone().for_each(|i| new.set_place(lp.cols() + i, Place::Basic));
        if is_extended && lp.cols() == old_cols {
            new.inherit_rows(old);
        }
        if is_extended && new_rows.len() <= MOST_BORDERS.min(old.lu.room() / 2) {
            new.lu = std::mem::take(&mut old.lu);
            new.lu.renumber(new.form.variables(), |j| if j < old_cols { j } else { j - old_cols + lp.cols() });
            border(&mut new, new_rows);
            new.multipliers[..old_rows].copy_from_slice(&old.multipliers);
            new.data.has_shifted_costs = old.data.has_shifted_costs || new.form.cost_scale != old.form.cost_scale;
            new.data.has_shifted_costs |= new.data.cost[..old_cols] != old.data.cost[..old_cols];
        } else {
            new.factorise_places();
            new.data.has_shifted_costs = true;
        }
        new.data.has_shifted_bounds = true;
        *self = Self::new(new);
        true
    }

    fn follow_costs_and_bounds(&mut self, lp: &Lp) {
        let tableau = &mut self.tableau;
        tableau.data.has_shifted_costs |= tableau.form.take_costs(lp);
        tableau.restore_costs(false);
        let mut has_moved = false;
        let mut changed = std::mem::take(&mut tableau.spare.variables);
        tableau.form.take_bounds(lp, &mut changed);
        for j in changed.iter().map(|&j| j as usize) {
            (tableau.data.lower[j], tableau.data.upper[j]) = (tableau.form.lower[j], tableau.form.upper[j]);
            let before = tableau.values[j];
            tableau.reseat(j);
            has_moved |= tableau.values[j] != before;
        }
        tableau.spare.variables = changed;
        if has_moved && !tableau.data.has_shifted_bounds {
            tableau.compute_values();
        }
    }
}

/// Borders the factors with `rows`, which are the last of the matrix.
fn border(tableau: &mut Tableau, rows: std::ops::Range<usize>) {
    let (matrix, cols) = (&tableau.form.matrix, tableau.form.cols());
    let last_entries = |j| matrix.entries(j).rev().take_while(|&(i, _)| i >= rows.start).map(move |(i, a)| (i, j, a));
    let entries = memory::collect(tableau.lu.basics().filter(|&j| j < cols).flat_map(last_entries));
    for row in rows {
        tableau.lu.append_row(cols + row, entries.iter().filter(|entry| entry.0 == row).map(|&(_, j, a)| (j, a)));
    }
}
