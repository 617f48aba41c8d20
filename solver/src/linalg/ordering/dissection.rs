//! Nested dissection of what a greedy ordering leaves once its cheap eliminations are done [OstSchulzStrash20].
//!
//! Most vertices of an LP's graph lie in small *domains* with few neighbours, which any ordering eliminates at little
//! cost. Doing so first joins the neighbours of each domain in a clique, and leaves a much smaller graph to dissect.

use super::dense::{append_dense, sparse_limit};
use super::metis;
use crate::base::Deadline;
use crate::base::memory::{self, Grow};
use crate::linalg::{Graph, NONE};

/// Vertices that are eliminated first.
#[derive(Default)]
pub struct Domains {
    /// In their order of elimination, each domain's together.
    pub vertices: Vec<u32>,
    /// Where each domain ends. No edge joins two of them.
    pub ends: Vec<usize>,
}

pub fn order(graph: &Graph, domains: &Domains, deadline: Deadline) -> Option<Vec<u32>> {
    let limit = sparse_limit(graph);
    let mut domain_of = memory::filled(graph.vertices(), NONE);
    let members =
        |domain: usize| &domains.vertices[domain.checked_sub(1).map_or(0, |d| domains.ends[d])..domains.ends[domain]];
    for domain in 0..domains.ends.len() {
        members(domain).iter().for_each(|&vertex| domain_of[vertex as usize] = domain as u32);
    }
    let is_left = |&vertex: &u32| domain_of[vertex as usize] == NONE && graph.around(vertex).len() <= limit;
    let left = memory::collect((0..graph.vertices() as u32).filter(is_left));
    let mut number = memory::filled(graph.vertices(), NONE);
    left.iter().zip(0..).for_each(|(&vertex, new)| number[vertex as usize] = new);

    // Each domain's neighbours among those that are left, and then the graph of those.
    let mut seen = memory::filled(left.len(), NONE);
    let mut cliques = Graph { starts: vec![0], neighbours: Vec::new() };
    for domain in 0..domains.ends.len() as u32 {
        let around = members(domain as usize).iter().flat_map(|&vertex| graph.around(vertex));
        let around = around.map(|&vertex| number[vertex as usize]).filter(|&new| new != NONE);
        cliques
            .neighbours
            .append_all(around.filter(|&new| std::mem::replace(&mut seen[new as usize], domain) != domain));
        cliques.starts.append_one(cliques.neighbours.len());
    }
    seen.fill(NONE);
    let mut rest = Graph { starts: vec![0], neighbours: Vec::new() };
    for (&vertex, own) in left.iter().zip(0..) {
        seen[own as usize] = own;
        for &other in graph.around(vertex) {
            let reached = match (domain_of[other as usize], &number[other as usize]) {
                (NONE, &NONE) => &[],
                (NONE, new) => std::slice::from_ref(new),
                (domain, _) => cliques.around(domain),
            };
            let is_new = |&new: &u32| std::mem::replace(&mut seen[new as usize], own) != own;
            rest.neighbours.append_all(reached.iter().copied().filter(is_new));
        }
        rest.starts.append_one(rest.neighbours.len());
    }
    drop((cliques, seen, number));

    let mut order = memory::with_capacity(graph.vertices());
    order.extend(domains.vertices.iter().filter(|&&vertex| graph.around(vertex).len() <= limit));
    order.extend(metis::nested_dissection(&rest, deadline)?.iter().map(|&new| left[new as usize]));
    append_dense(&mut order, graph, limit);
    Some(order)
}
