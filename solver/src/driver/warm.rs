//! What a model keeps from one solve to the next.

use super::Outcome;
use super::effort;
use crate::base::memory::{self, Grow};
use crate::methods::simplex::Simplex;
use crate::model::{Basis, BasisStatus, Lp};

/// It finds changed bounds and costs, and appended rows and columns, by itself. It must be told of other edits.
#[derive(Default)]
pub struct WarmStart {
    state: State,
    /// The most work that a solve from nothing has taken, in the units of a simplex budget, or zero.
    cold_work: u64,
    /// The count of simplex iterations at which the running solve gave its solver back.
    kept_at: Option<usize>,
}

#[derive(Default)]
enum State {
    #[default]
    Cold,
    /// From the caller or from a cold solve. It is scaled and factorised only if the model is solved again.
    Basis(Basis),
    Simplex(Box<Simplex>),
}

impl WarmStart {
    /// The basis that the next solve of `lp` would start from, before any repair.
    pub fn basis(&self, lp: &Lp) -> Option<Basis> {
        let Basis { mut cols, mut rows } = match &self.state {
            State::Cold => return None,
            State::Basis(basis) => Basis { cols: memory::copy(&basis.cols), rows: memory::copy(&basis.rows) },
            State::Simplex(simplex) => simplex.basis(),
        };
        cols.append_all((cols.len()..lp.cols()).map(|j| {
            match (lp.col_lower[j].is_finite(), lp.col_upper[j].is_finite()) {
                (true, _) => BasisStatus::AtLower,
                (false, true) => BasisStatus::AtUpper,
                (false, false) => BasisStatus::Free,
            }
        }));
        rows.append_all((rows.len()..lp.rows()).map(|_| BasisStatus::Basic));
        Some(Basis { cols, rows })
    }

    /// Any statuses will do: the next solve repairs them.
    pub fn set_basis(&mut self, basis: Basis) {
        self.state = State::Basis(basis);
    }

    pub fn delete_rows(&mut self, deleted: &[bool]) {
        match &mut self.state {
            State::Cold => {}
            State::Basis(basis) => memory::delete(&mut basis.rows, deleted),
            State::Simplex(simplex) => simplex.delete_rows(deleted),
        }
    }

    pub fn delete_columns(&mut self, deleted: &[bool]) {
        match &mut self.state {
            State::Cold => {}
            State::Basis(basis) => memory::delete(&mut basis.cols, deleted),
            State::Simplex(simplex) => simplex.delete_columns(deleted),
        }
    }

    pub fn note_changed_entries(&mut self) {
        if let State::Simplex(simplex) = &mut self.state {
            simplex.note_changed_entries();
        }
    }

    /// The solver is taken out while it works, so that one which fails half way, for want of memory, is not used again.
    pub(super) fn take_simplex(&mut self, lp: &Lp) -> Option<Box<Simplex>> {
        match std::mem::take(&mut self.state) {
            State::Cold => None,
            State::Basis(basis) => Some(Box::new(Simplex::from_basis(lp, &basis))),
            State::Simplex(simplex) => Some(simplex),
        }
    }

    pub(super) fn keep_simplex(&mut self, simplex: Box<Simplex>, iterations: usize) {
        (self.state, self.kept_at) = (State::Simplex(simplex), Some(iterations));
    }

    /// The work after which a warm start is not worth going on with: half of a cold solve, since one that has come so
    /// far is seldom near its end.
    pub(super) fn patience(&self, lp: &Lp) -> u64 {
        let cold_work = if self.cold_work > 0 { self.cold_work } else { effort::typical(lp) };
        (cold_work + effort::overhead(lp)) / 2
    }

    /// Follows each solve.
    pub(super) fn remember(&mut self, lp: &Lp, outcome: &Outcome) {
        if self.kept_at.take() != Some(outcome.progress.simplex_iterations)
            && let Some(Basis { cols, rows }) = &outcome.basis
        {
            self.state = State::Basis(Basis { cols: memory::copy(cols), rows: memory::copy(rows) });
            self.cold_work = self.cold_work.max(effort::spent(lp, &outcome.progress));
        }
    }
}
