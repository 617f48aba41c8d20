//! The choice of a system and of its ordering, kept for a later LP with the same pattern.

use crate::base::{Formulation, memory};
use crate::linalg::factor::Supernodes;
use crate::model::Matrix;

pub struct KnownOrdering {
    /// The pattern of the form's matrix.
    rows: usize,
    starts: Vec<usize>,
    indices: Vec<u32>,
    /// What the caller asked for.
    forced: Option<Formulation>,
    pub(super) formulation: Formulation,
    pub(super) supernodes: Supernodes,
}

impl KnownOrdering {
    pub(super) fn new(
        matrix: &Matrix,
        forced: Option<Formulation>,
        formulation: Formulation,
        supernodes: Supernodes,
    ) -> Self {
        let (starts, indices) = (memory::copy(matrix.starts()), memory::copy(matrix.indices()));
        Self { rows: matrix.rows(), starts, indices, forced, formulation, supernodes }
    }

    pub(super) fn fits(&self, matrix: &Matrix, forced: Option<Formulation>) -> bool {
        (self.rows, self.forced) == (matrix.rows(), forced)
            && self.starts == matrix.starts()
            && self.indices == matrix.indices()
    }
}
