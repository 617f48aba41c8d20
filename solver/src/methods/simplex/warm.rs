//! What a model keeps from one solve to the next.

use super::Simplex;
use crate::base::memory::{self, Grow};
use crate::model::{Basis, BasisStatus, Lp};

/// It finds changed bounds and costs, and appended rows and columns, by itself. It must be told of other edits.
#[derive(Default)]
pub struct WarmStart {
    state: State,
    /// The most work that a solve from nothing has taken, in the units of a simplex budget, or zero.
    pub cold_work: u64,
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
    pub fn has_basis(&self) -> bool {
        !matches!(self.state, State::Cold)
    }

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

    /// The solver, if this solve has taken no steps since it gave that back.
    pub(super) fn take_current(&mut self, iterations: usize) -> Option<Box<Simplex>> {
        match self.kept_at.take_if(|kept_at| *kept_at == iterations).map(|_| std::mem::take(&mut self.state)) {
            Some(State::Simplex(simplex)) => Some(simplex),
            _ => None,
        }
    }

    /// Follows each solve, with the basis of its answer and its count of simplex iterations.
    pub fn remember(&mut self, basis: Option<&Basis>, iterations: usize) {
        if self.kept_at.take() != Some(iterations)
            && let Some(basis) = basis
        {
            self.state = State::Basis(basis.clone());
        }
    }
}
