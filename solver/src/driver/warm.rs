//! What a model keeps from one solve to the next.

use crate::base::memory::{self, Grow};
use crate::model::{Basis, BasisStatus, Lp};

/// It finds changed bounds and costs, and appended rows and columns, by itself. It must be told of other edits.
#[derive(Default)]
pub struct WarmStart {
    basis: Option<Basis>,
}

impl WarmStart {
    /// The basis that the next solve of `lp` would start from, before any repair.
    pub fn basis(&self, lp: &Lp) -> Option<Basis> {
        let Basis { cols, rows } = self.basis.as_ref()?;
        let (mut cols, mut rows) = (memory::copy(cols), memory::copy(rows));
        cols.append_all((cols.len()..lp.cols()).map(|_| BasisStatus::AtLower));
        rows.append_all((rows.len()..lp.rows()).map(|_| BasisStatus::Basic));
        Some(Basis { cols, rows })
    }

    /// Any statuses will do: the next solve repairs them.
    pub fn set_basis(&mut self, basis: Basis) {
        self.basis = Some(basis);
    }

    pub fn delete_rows(&mut self, deleted: &[bool]) {
        self.basis.iter_mut().for_each(|basis| delete(&mut basis.rows, deleted));
    }

    pub fn delete_columns(&mut self, deleted: &[bool]) {
        self.basis.iter_mut().for_each(|basis| delete(&mut basis.cols, deleted));
    }

    pub fn note_changed_entries(&mut self) {}
}

fn delete<T>(items: &mut Vec<T>, deleted: &[bool]) {
    let mut deleted = deleted.iter();
    items.retain(|_| deleted.next() != Some(&true));
}
