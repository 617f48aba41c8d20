//! The basis that a handle keeps for e04rwf and for a warm start. It lasts through every edit of the model.

use super::codes::{BAD_CHOICE, violated};
use super::model::{Model, Selection};
use crate::nag::{Failure, Integer};
use solver::internal::memory;
use solver::{Basis, BasisStatus};

const DISABLED: Integer = -1;

/// By the model's numbers. A variable or row has no status if it was disabled then, or has been added since.
pub struct StoredBasis {
    variables: Vec<Option<BasisStatus>>,
    rows: Vec<Option<BasisStatus>>,
}

/// The codes of e04mff's `istate`.
fn state(status: BasisStatus) -> Integer {
    match status {
        BasisStatus::Basic => 0,
        BasisStatus::AtLower => 1,
        BasisStatus::AtUpper => 2,
        BasisStatus::Free => 4,
    }
}

fn status(state: Integer) -> Option<BasisStatus> {
    match state {
        0 => Some(BasisStatus::Basic),
        // e04mff has 3 for equal bounds.
        1 | 3 => Some(BasisStatus::AtLower),
        2 => Some(BasisStatus::AtUpper),
        4 => Some(BasisStatus::Free),
        _ => None,
    }
}

impl StoredBasis {
    /// From a basis of the LP that the selections make.
    pub fn of(basis: &Basis, columns: &Selection, rows: &Selection) -> Self {
        let spread = |statuses: &[BasisStatus], selection: &Selection| {
            memory::collect(selection.spread(&memory::collect(statuses.iter().copied().map(Some)), None))
        };
        Self { variables: spread(&basis.columns, columns), rows: spread(&basis.rows, rows) }
    }

    /// From e04rwf's `iarr`. The statuses need not make a basis: a solve repairs them.
    pub fn of_states(states: &[Integer], variables: usize) -> Result<Self, Failure> {
        if let Some(k) = states.iter().position(|&state| state != DISABLED && status(state).is_none()) {
            return Err(violated(BAD_CHOICE, format_args!("iarr({}) = {}", k + 1, states[k]), "-1 <= iarr(i) <= 4"));
        }
        let statuses = |states: &[Integer]| memory::collect(states.iter().copied().map(status));
        Ok(Self { variables: statuses(&states[..variables]), rows: statuses(&states[variables..]) })
    }

    /// For the LP that `model` makes now. A row without a status is basic, and such a variable rests on a bound.
    pub fn for_lp(&self, model: &Model, columns: &Selection, rows: &Selection) -> Basis {
        let at_rest = |j| match model.variable_bounds(j) {
            bounds if bounds.lower.is_finite() => BasisStatus::AtLower,
            bounds if bounds.upper.is_finite() => BasisStatus::AtUpper,
            _ => BasisStatus::Free,
        };
        let of_variable = |j: usize| self.variables.get(j).copied().flatten().unwrap_or_else(|| at_rest(j));
        let of_row = |i: usize| self.rows.get(i).copied().flatten().unwrap_or(BasisStatus::Basic);
        Basis {
            columns: memory::collect(columns.originals().map(of_variable)),
            rows: memory::collect(rows.originals().map(of_row)),
        }
    }

    /// e04rwf's `BASIS`: the states of the variables, and then of the rows.
    pub fn states(&self, model: &Model) -> Vec<Integer> {
        let (columns, rows) = model.selections();
        let basis = self.for_lp(model, &columns, &rows);
        let [of_columns, of_rows] =
            [basis.columns, basis.rows].map(|list| memory::collect(list.into_iter().map(state)));
        memory::collect(columns.spread(&of_columns, DISABLED).chain(rows.spread(&of_rows, DISABLED)))
    }
}
