//! Linear algebra: vector passes, sparse products, scaling, lines that grow, orderings and the sparse factorisation.

pub mod curtis_reid;
pub mod expansion;
pub mod factor;
mod graph;
pub mod lines;
pub mod ordering;
mod product;
pub mod scaling;
pub mod simd;
pub mod vector;

pub use graph::Graph;
pub use product::Product;

/// Marks the absence of an index.
pub const NONE: u32 = u32::MAX;

/// The inverse of a permutation.
pub fn invert(order: &[u32]) -> Vec<u32> {
    let mut rank = crate::base::memory::filled(order.len(), 0);
    order.iter().zip(0..).for_each(|(&item, position)| rank[item as usize] = position);
    rank
}
