//! Which vertices are set aside and ordered last.
//!
//! A linking variable of a multi-period model, such as a capacity, meets every period. It hides the small separators
//! between periods from dissection, and is counted once for each period in the degree bounds of a greedy ordering.
//! Ordering `k` vertices last makes at most `k^2 / 2` entries among them, so it is safe while each has `k` neighbours.

use crate::base::memory;
use crate::linalg::Graph;

/// A vertex with this many times the square root of their number as neighbours is always dense.
const ALWAYS: f64 = 10.0;
/// Otherwise it needs this many times the mean, and this many in all.
const RATIO: f64 = 12.0;
const LEAST: f64 = 100.0;

/// The most neighbours of a vertex that is not dense.
pub fn sparse_limit(graph: &Graph) -> usize {
    let vertices = graph.vertices() as f64;
    let always = (ALWAYS * vertices.sqrt()).max(16.0) as usize;
    let least = (RATIO * graph.neighbours.len() as f64 / vertices).max(LEAST) as usize;
    let mut degrees = memory::collect(graph.starts.windows(2).map(|pair| pair[1] - pair[0]).filter(|&d| d > least));
    degrees.sort_unstable_by(|a, b| b.cmp(a));
    let first_sparse = degrees.iter().enumerate().find(|&(count, &degree)| degree < count);
    always.min(first_sparse.map_or(least, |(_, &degree)| degree))
}

/// Completes an order of the other vertices.
pub fn append_dense(order: &mut Vec<u32>, graph: &Graph, sparse_limit: usize) {
    let sparse = order.len();
    order.extend((0..graph.vertices() as u32).filter(|&vertex| graph.around(vertex).len() > sparse_limit));
    order[sparse..].sort_unstable_by_key(|&vertex| (graph.around(vertex).len(), vertex));
}
