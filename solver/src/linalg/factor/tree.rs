//! The elimination tree of an ordering, and the length of each column of the factor.
//!
//! The parent of column `j` is the first row below the diagonal in column `j` of `L`. Row `i` of `L` is the subtree
//! that joins the entries of row `i` of the matrix to `i` [Liu90].

use crate::base::memory;
use crate::linalg::{Graph, NONE, invert};

/// Columns are numbered in a postorder of the tree.
pub struct Tree {
    /// The vertex of each column.
    pub order: Vec<u32>,
    pub parent: Vec<u32>,
    /// The entries below the diagonal.
    pub below: Vec<u32>,
}

impl Tree {
    pub fn new(graph: &Graph, order: &[u32]) -> Self {
        let parent = parents(graph, order);
        let place = postorder_places(&parent);
        let visit = invert(&place);
        let order = memory::collect(visit.iter().map(|&k| order[k as usize]));
        let renumber = |k: u32| if k == NONE { NONE } else { place[k as usize] };
        let parent = memory::collect(visit.iter().map(|&k| renumber(parent[k as usize])));
        let below = column_lengths(graph, &order, &parent);
        Self { order, parent, below }
    }
}

/// With path compression [Liu90].
fn parents(graph: &Graph, order: &[u32]) -> Vec<u32> {
    let rank = invert(order);
    let (mut parent, mut ancestor) = (memory::filled(order.len(), NONE), memory::filled(order.len(), NONE));
    for (&vertex, k) in order.iter().zip(0..) {
        for &neighbour in graph.around(vertex) {
            let mut i = rank[neighbour as usize];
            while i < k {
                let next = std::mem::replace(&mut ancestor[i as usize], k);
                if next == NONE {
                    parent[i as usize] = k;
                }
                i = next;
            }
        }
    }
    parent
}

/// Each node's place in a postorder that keeps siblings in order. Parents must be numbered after their children.
pub fn postorder_places(parent: &[u32]) -> Vec<u32> {
    let mut size = memory::filled(parent.len(), 1u32);
    for (k, &p) in parent.iter().enumerate().filter(|(_, p)| **p != NONE) {
        size[p as usize] += size[k];
    }
    // From the roots down: a subtree takes the last places that its parent has left.
    let (mut place, mut free_end) = (memory::filled(parent.len(), 0), memory::filled(parent.len(), 0));
    let mut roots_end = parent.len() as u32;
    for k in (0..parent.len()).rev() {
        let end = if parent[k] == NONE { &mut roots_end } else { &mut free_end[parent[k] as usize] };
        place[k] = *end - 1;
        *end -= size[k];
        free_end[k] = place[k];
    }
    place
}

/// By [GilbertNgPeyton94]: a column's length is the number of row subtrees that hold it. Each subtree adds
/// one at each of its leaves, and takes one off where two leaves' paths meet and at its root.
fn column_lengths(graph: &Graph, order: &[u32], parent: &[u32]) -> Vec<u32> {
    let (n, rank) = (order.len(), invert(order));
    let mut first_descendant = memory::collect(0..n as u32);
    for (k, &p) in parent.iter().enumerate().filter(|(_, p)| **p != NONE) {
        first_descendant[p as usize] = first_descendant[p as usize].min(first_descendant[k]);
    }
    let mut weight = memory::filled(n, 0i64);
    let mut last_column = memory::filled(n, NONE);
    let mut set = memory::collect(0..n as u32);
    for (&vertex, k) in order.iter().zip(0..) {
        for &neighbour in graph.around(vertex) {
            let row = rank[neighbour as usize];
            if row < k {
                continue;
            }
            let previous = std::mem::replace(&mut last_column[row as usize], k);
            if previous == NONE {
                weight[k as usize] += 1;
                weight[row as usize] -= 1;
            } else if previous < first_descendant[k as usize] {
                weight[k as usize] += 1;
                weight[find(&mut set, previous) as usize] -= 1;
            }
        }
        if parent[k as usize] != NONE {
            set[k as usize] = parent[k as usize];
        }
    }
    for (k, &p) in parent.iter().enumerate().filter(|(_, p)| **p != NONE) {
        weight[p as usize] += weight[k];
    }
    memory::collect(weight.iter().map(|&length| length as u32))
}

fn find(set: &mut [u32], mut k: u32) -> u32 {
    while set[k as usize] != k {
        set[k as usize] = set[set[k as usize] as usize];
        k = set[k as usize];
    }
    k
}
