//! What a model keeps from one solve to the next.

use super::{BasisFactors, Simplex};
use crate::base::AttemptReport;
use crate::base::memory::{self, Grow};
use crate::methods::interior::KnownOrdering;
use crate::model::rounding::SOLVE_ROUNDING;
use crate::model::{Basis, BasisStatus, Lp, Solution};
use crate::verify::{Outcome, Status, Workspace};
use std::sync::Arc;

/// It finds changed bounds and costs, and appended rows and columns, by itself. It must be told of other edits.
#[derive(Default)]
pub struct WarmStart {
    state: State,
    /// The caller's `x` and perhaps `y`, for the next solve alone.
    point: Option<(Vec<f64>, Option<Vec<f64>>)>,
    /// The Farkas ray of the latest solve, if that left no solver. It may well prove the next LP infeasible too.
    ray: Option<Vec<f64>>,
    /// The most work that a solve from nothing has taken, in the units of a simplex budget, or zero.
    pub cold_work: u64,
    /// What the latest interior-point solve has found for its pattern.
    pub ordering: Option<Arc<KnownOrdering>>,
    pub spare: Spare,
    /// The count of simplex iterations at which the running solve gave its solver back.
    kept_at: Option<usize>,
}

/// Memory for the next solve to use again.
#[derive(Default)]
pub struct Spare {
    pub attempts: Vec<AttemptReport>,
    pub row_values: Vec<f64>,
    pub check: Workspace,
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

    pub fn has_point(&self) -> bool {
        self.point.is_some()
    }

    /// With the basis and the point, but not the factors.
    pub fn copy(&self, lp: &Lp) -> Self {
        Self {
            state: self.basis(lp).map_or(State::Cold, State::Basis),
            point: self.point.as_ref().map(|(x, y)| (memory::copy(x), y.as_deref().map(memory::copy))),
            ray: self.ray.as_deref().map(memory::copy),
            cold_work: self.cold_work,
            ordering: self.ordering.clone(),
            ..Self::default()
        }
    }

    /// Takes back the memory of an answer.
    pub fn recycle(&mut self, point: Solution, basis: Basis) {
        if let State::Simplex(simplex) = &mut self.state {
            simplex.tableau.spare.point = point;
            simplex.tableau.spare.basis = basis;
        }
    }

    pub fn set_point(&mut self, x: Vec<f64>, y: Option<Vec<f64>>) {
        self.point = Some((x, y));
    }

    /// With zeros for the columns and rows that have been added since.
    pub fn take_point(&mut self, lp: &Lp) -> Option<(Vec<f64>, Option<Vec<f64>>)> {
        self.point.take().map(|(x, y)| (padded(x, lp.cols()), y.map(|y| padded(y, lp.rows()))))
    }

    pub(super) fn take_ray(&mut self, lp: &Lp) -> Option<Vec<f64>> {
        self.ray.take().map(|y| padded(y, lp.rows()))
    }

    /// Gives `work` the factors of the basis, if there is one, and keeps them.
    pub fn with_factors<T>(&mut self, lp: &Lp, work: impl FnOnce(&mut BasisFactors) -> T) -> Option<T> {
        let mut simplex = self.take_simplex(lp)?;
        let result = work(&mut simplex.factors(lp));
        self.state = State::Simplex(simplex);
        Some(result)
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
        self.point = None;
        self.ray = None;
    }

    pub fn delete_rows(&mut self, deleted: &[bool]) {
        let duals = self.point.iter_mut().flat_map(|(_, y)| y);
        duals.chain(&mut self.ray).for_each(|y| memory::delete(y, deleted));
        match &mut self.state {
            State::Cold => {}
            State::Basis(basis) => memory::delete(&mut basis.rows, deleted),
            State::Simplex(simplex) => simplex.delete_rows(deleted),
        }
    }

    pub fn delete_columns(&mut self, deleted: &[bool]) {
        self.point.iter_mut().for_each(|(x, _)| memory::delete(x, deleted));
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

    /// Follows each solve of `lp`.
    pub fn remember(&mut self, lp: &Lp, outcome: &Outcome) {
        self.point = None;
        self.ray = None;
        let kept_at = self.kept_at.take();
        if kept_at == Some(outcome.statistics.simplex_iterations) {
            return;
        }
        if let Some(basis) = &outcome.basis {
            match &mut self.state {
                State::Simplex(simplex) if kept_at.is_some() => simplex.load(basis),
                state => *state = State::Basis(basis.clone()),
            }
        } else if outcome.status == Status::Infeasible && !outcome.ray.is_empty() {
            self.ray = Some(memory::copy(&outcome.ray));
            if !self.has_basis() {
                self.state = State::Basis(basis_of_ray(lp, &outcome.ray));
            }
        }
    }
}

fn padded(mut values: Vec<f64>, length: usize) -> Vec<f64> {
    values.append_all((values.len()..length).map(|_| 0.0));
    values
}

/// Statuses whose basis has the Farkas ray `y` as a row of its inverse, if any has: the bounds that the proof uses are
/// active, and the columns that cancel in it are basic.
fn basis_of_ray(lp: &Lp, y: &[f64]) -> Basis {
    let side = |multiplier: f64| if multiplier < 0.0 { BasisStatus::AtUpper } else { BasisStatus::AtLower };
    let cols = (0..lp.cols()).map(|j| {
        let terms: f64 = lp.matrix.entries(j).map(|(i, a)| (a * y[i]).abs()).sum();
        match -lp.matrix.column_dot(j, y) {
            _ if terms == 0.0 => side(lp.cost[j]),
            z if z.abs() <= SOLVE_ROUNDING * terms => BasisStatus::Basic,
            z => side(z),
        }
    });
    let rows = y.iter().map(|&y| if y == 0.0 { BasisStatus::Basic } else { side(y) });
    Basis { cols: memory::collect(cols), rows: memory::collect(rows) }
}
