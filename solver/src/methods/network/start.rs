//! The first statuses of the arcs, and the spanning tree that they give.

use super::graph::Graph;
use super::lists::Lists;
use super::pricing::Offer;
use super::tree::{Link, Tree};
use crate::base::{DisjointSets, memory};
use crate::model::accurate::AccurateSum;
use crate::model::{Basis, BasisStatus};
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// The status of the bound that is nearer to zero.
#[inline]
pub fn resting(lower: f64, upper: f64) -> BasisStatus {
    if upper.abs() < lower.abs() {
        BasisStatus::AtUpper
    } else if lower.is_finite() {
        BasisStatus::AtLower
    } else {
        BasisStatus::Free
    }
}

/// The value of a nonbasic variable, and zero for a basic one.
#[inline]
pub fn level(status: BasisStatus, lower: f64, upper: f64) -> f64 {
    let other = if status == BasisStatus::AtUpper { upper } else { 0.0 };
    if status == BasisStatus::AtLower { lower } else { other }
}

/// Every arc at rest.
pub fn cold(graph: &Graph) -> Vec<BasisStatus> {
    let mut statuses = memory::with_capacity(graph.ends.len());
    for (_, arcs) in graph.parts() {
        statuses.extend(arcs.lower.iter().zip(arcs.upper.iter()).map(|(&lower, &upper)| resting(lower, upper)));
    }
    statuses
}

/// The statuses of a basis, but for those that the bounds do not allow.
pub fn warm(graph: &Graph, basis: Basis) -> Vec<BasisStatus> {
    memory::collect(basis.cols.into_iter().chain(basis.rows).enumerate().map(|(arc, status)| {
        let (lower, upper) = graph.bounds(arc);
        if status != BasisStatus::Free && level(status, lower, upper).is_finite() {
            status
        } else {
            resting(lower, upper)
        }
    }))
}

/// What the nonbasic arcs bring to each node.
pub fn excesses(graph: &Graph, statuses: &[BasisStatus]) -> Vec<AccurateSum> {
    let mut excesses = memory::filled(graph.root() + 1, AccurateSum::default());
    for (first, arcs) in graph.parts() {
        for (k, ((&status, &lower), &upper)) in statuses[first..].iter().zip(&*arcs.lower).zip(&*arcs.upper).enumerate()
        {
            let flow = level(status, lower, upper);
            if flow != 0.0 {
                let [tail, head] = graph.ends[first + k];
                excesses[tail as usize].add(flow, -1.0);
                excesses[head as usize].add(flow, 1.0);
            }
        }
    }
    excesses
}

/// Makes each of these arcs basic, in turn, unless it closes a cycle.
pub fn make_forest_basic(graph: &Graph, statuses: &mut [BasisStatus], arcs: impl Iterator<Item = u32>) {
    let mut sets = DisjointSets::new(graph.root() + 1);
    for arc in arcs {
        let [tail, head] = graph.ends[arc as usize].map(|node| sets.find(node as usize));
        if tail != head {
            sets.join(tail, head);
            statuses[arc as usize] = BasisStatus::Basic;
        }
    }
}

/// Makes basic the shortest paths from the nodes that are in balance to those that lack flow, which the steps would find
/// one arc at a time. Returns the nodes from which no path leads on.
pub fn add_shortest_paths(graph: &Graph, statuses: &mut [BasisStatus]) -> Vec<u32> {
    let root = graph.root();
    let excesses = excesses(graph, statuses);
    let targets = memory::collect((0..root as u32).filter(|&node| excesses[node as usize].value() < 0.0));
    if targets.is_empty() {
        return targets;
    }
    let may_hang = |node: usize| node != root && excesses[node].value() == 0.0;
    let arcs = (0..graph.ends.len()).filter(|&arc| graph.ends[arc].iter().any(|&node| may_hang(node as usize)));
    let offers = arcs.flat_map(|arc| Offer::all_of(graph, arc, statuses[arc]));
    let usable = memory::collect(offers.filter(|offer| may_hang(offer.ends[0] as usize)));
    let incoming =
        Lists::new(root + 1, usable.iter().map(|&Offer { arc, ends, cost }| (ends[1], (ends[0], arc, cost as f32))));
    let mut distances = memory::filled(root + 1, f32::INFINITY);
    let mut paths = memory::filled(root + 1, None);
    // A key holds a distance and then a place in `reached`, so that ties go to the fewest arcs.
    let mut reached: Vec<u32> = memory::with_capacity(targets.len() + incoming.items.len());
    let mut queue = BinaryHeap::from(memory::with_capacity(reached.capacity()));
    for node in targets {
        distances[node as usize] = 0.0;
        queue.push(Reverse(reached.len() as u64));
        reached.push(node);
    }
    while let Some(Reverse(key)) = queue.pop() {
        let (distance, node) = (f32::from_bits((key >> 32) as u32), reached[key as u32 as usize] as usize);
        if distance > distances[node] {
            continue;
        }
        for &(tail, arc, cost) in incoming.of(node) {
            let further = distance + cost.max(0.0);
            if further < distances[tail as usize] {
                (distances[tail as usize], paths[tail as usize]) = (further, Some(arc));
                queue.push(Reverse(u64::from(further.to_bits()) << 32 | reached.len() as u64));
                reached.push(tail);
            }
        }
    }
    paths.iter().flatten().for_each(|&arc| statuses[arc as usize] = BasisStatus::Basic);
    memory::collect((0..root as u32).filter(|&node| paths[node as usize].is_none()))
}

/// A tree of the basic arcs, whose links have only their `arc`. An arc that would close a cycle is put to rest, and
/// logicals join what is apart: if possible at a `preferred` node.
pub fn span(graph: &Graph, statuses: &mut [BasisStatus], preferred: &[u32]) -> Tree {
    let root = graph.root();
    let mut sets = DisjointSets::new(root + 1);
    let mut basic = memory::with_capacity(root);
    let mut joins = |arc: usize| {
        let [tail, head] = graph.ends[arc].map(|node| sets.find(node as usize));
        sets.join(tail, head);
        basic.extend((tail != head).then_some(arc as u32));
        tail != head
    };
    for (arc, status) in statuses.iter_mut().enumerate().filter(|(_, status)| **status == BasisStatus::Basic) {
        if !joins(arc) {
            let (lower, upper) = graph.bounds(arc);
            *status = resting(lower, upper);
        }
    }
    for arc in preferred.iter().map(|&node| node as usize).chain(0..root).map(|node| graph.logical(node)) {
        if joins(arc) {
            statuses[arc] = BasisStatus::Basic;
        }
    }
    let both_ways = |&arc: &u32| {
        let [tail, head] = graph.ends[arc as usize];
        [(tail, (head, arc)), (head, (tail, arc))]
    };
    let neighbours = Lists::new(root + 1, basic.iter().flat_map(both_ways));
    let mut parents = memory::filled(root + 1, root as u32);
    let mut links = memory::filled(root + 1, Link::default());
    let mut order = memory::with_capacity(root + 1);
    let mut stack = memory::with_capacity(root + 1);
    stack.push(root as u32);
    while let Some(node) = stack.pop() {
        order.push(node);
        for &(child, arc) in neighbours.of(node as usize) {
            if child != parents[node as usize] {
                (parents[child as usize], links[child as usize].arc) = (node, arc);
                stack.push(child);
            }
        }
    }
    Tree::new(&order, &parents, links)
}
