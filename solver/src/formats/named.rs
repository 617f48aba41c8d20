//! An LP with its names and its sense: what every reader makes, and every writer takes.

use super::{INFINITE_BOUND, Names};
use crate::model::Lp;

/// What a model file says, in any format.
#[derive(Debug, PartialEq)]
pub struct NamedModel {
    /// Always a minimisation: its cost and offset are the file's, negated if `maximise` is set. Its bounds may cross.
    pub lp: Lp,
    pub maximise: bool,
    pub labels: Labels,
    /// How many of the LP's rows come before the objective in the file. `None` if the file has no objective.
    pub objective_position: Option<usize>,
    /// Readers name every row and column. Writers make up the names that are missing or repeated.
    pub row_names: Names,
    pub col_names: Names,
    /// The columns that are marked as integer, in rising order.
    pub integers: Vec<usize>,
}

/// The names of the problem, of its objective row, and of its sets of right-hand sides, ranges and bounds.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Labels {
    pub problem: Vec<u8>,
    pub objective: Vec<u8>,
    pub rhs: Vec<u8>,
    pub ranges: Vec<u8>,
    pub bounds: Vec<u8>,
}

impl NamedModel {
    /// A minimisation with no names.
    pub fn unnamed(lp: Lp) -> Self {
        let (labels, row_names, col_names) = Default::default();
        Self { lp, maximise: false, labels, objective_position: Some(0), row_names, col_names, integers: Vec::new() }
    }

    /// Keeps the file's objective, and changes whether it is maximised.
    pub fn set_sense(&mut self, maximise: bool) {
        if std::mem::replace(&mut self.maximise, maximise) != maximise {
            self.lp.cost.iter_mut().chain([&mut self.lp.offset]).for_each(|cost| *cost = 0.0 - *cost);
        }
    }

    /// A cost, an objective value or a multiplier of `lp`, in the file's own sense. Zero keeps a plus sign.
    pub fn in_own_sense(&self, value: f64) -> f64 {
        if self.maximise { 0.0 - value } else { value + 0.0 }
    }
}

/// A bound with the file's infinity made IEEE's.
pub fn saturated(value: f64) -> f64 {
    if value.abs() >= INFINITE_BOUND { f64::INFINITY.copysign(value) } else { value }
}
