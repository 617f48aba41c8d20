//! What the interior point asks of a factorisation.

use super::{Factor, Supernodes, Triangle};
use crate::base::memory;
use crate::linalg::Graph;

pub trait Backend: Send {
    /// The vertex of each column, and the triangle of the matrix in that order.
    fn pattern(&self) -> (&[u32], &Triangle);

    /// Factorises the matrix whose triangle has these values, which it may change.
    fn factorise(&mut self, matrix: &mut [f64]);

    /// Replaces a right-hand side, indexed by vertex, with the solution.
    fn solve(&mut self, vector: &mut [f64]);
}

impl Backend for Factor {
    fn pattern(&self) -> (&[u32], &Triangle) {
        (&self.structure().order, &self.structure().triangle)
    }

    fn factorise(&mut self, matrix: &mut [f64]) {
        Factor::factorise(self, matrix);
    }

    fn solve(&mut self, vector: &mut [f64]) {
        Factor::solve(self, vector);
    }
}

/// The pattern for a back end that lays out its own factor.
pub fn pattern(graph: &Graph, supernodes: &Supernodes) -> (Vec<u32>, Triangle) {
    let order = memory::collect(supernodes.columns.iter().map(|&(vertex, _)| vertex));
    let triangle = Triangle::new(graph, &order);
    (order, triangle)
}
