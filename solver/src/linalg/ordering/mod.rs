//! Fill-reducing orderings. No one of them is the best on every LP.

mod dense;
mod dissection;
mod fill;
#[allow(unsafe_code)]
mod metis;
mod queue;

pub use dissection::Domains;

use super::Graph;
use crate::base::Deadline;
use fill::Score;

#[derive(Clone, Copy)]
pub enum Ordering<'a> {
    /// Approximate minimum fill, which is the best of the quick ones most often.
    Fill,
    /// The same, with the fill divided among all the vertices that go together.
    MeanFill,
    /// Approximate minimum degree.
    Degree,
    /// Nested dissection of all but these domains.
    Dissection(&'a Domains),
}

impl Ordering<'_> {
    /// The vertices in the order of their elimination. `None` if the deadline passes during a long ordering, or if
    /// dissection finds none.
    pub fn order(self, graph: &Graph, deadline: Deadline) -> Option<Vec<u32>> {
        let deadline = deadline.for_work(self.price(graph.vertices() as f64, graph.edges() as f64, 0.0));
        match self {
            Self::Fill => fill::greedy_order(graph, Score::Fill, deadline),
            Self::MeanFill => fill::greedy_order(graph, Score::MeanFill, deadline),
            Self::Degree => fill::greedy_order(graph, Score::Degree, deadline),
            Self::Dissection(domains) => dissection::order(graph, domains, deadline),
        }
    }

    /// The estimated nanoseconds of ordering a graph and pricing the result, in the units of [`super::factor::Cost`].
    pub fn price(self, vertices: f64, edges: f64, factor_nonzeros: f64) -> f64 {
        match self {
            Self::Fill | Self::MeanFill | Self::Degree => 500.0 * vertices + 70.0 * edges + 15.0 * factor_nonzeros,
            Self::Dissection(domains) => {
                let left = vertices - domains.vertices.len() as f64;
                200.0 * vertices + 4000.0 * left + (60.0 + 240.0 * (left / vertices).sqrt()) * edges
            }
        }
    }
}
