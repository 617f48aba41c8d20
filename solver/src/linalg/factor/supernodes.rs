//! Groups the columns of the factor into supernodes, merges them where explicit zeros cost less than they save, and
//! prices the result [AshcraftGrimes89].
//!
//! A supernode is `w` consecutive columns with the same `r` rows below them. It has `w (w + 1) / 2 + w r` entries, and
//! takes `w (w^2 / 6 + w r / 2 + r^2 / 2)` multiplications.

use super::lanes::LANES;
use super::tree::{Tree, postorder_places};
use crate::base::memory::{self, Grow};
use crate::linalg::ordering::Domains;
use crate::linalg::{Graph, NONE};

// Operation counts are weighted by these times in nanoseconds, on one core of a 2.7 GHz processor with AVX-512. Only
// their ratios matter, and being constants they make every choice repeatable. The mean time on Netlib varies
// little around them.
const MULTIPLICATION: f64 = 0.028;
const SCATTERED_ENTRY: f64 = 0.3;
const STORED_ENTRY: f64 = 0.5;
const UPDATED_COLUMN: f64 = 3.0;
const FACTORED_NODE: f64 = 30.0;
const SOLVED_ENTRY: f64 = 0.3;
const SOLVED_ROW: f64 = 1.2;
const SOLVED_NODE: f64 = 20.0;
const SOLVED_LEAF: f64 = 2.0;
/// The share of `SOLVED_NODE` and of `FACTORED_NODE` that a node of one column costs.
const LEAN_NODE: f64 = 0.5;
/// Merging counts up to this much more for each entry that a solve reads, as the factor outgrows a cache of this many.
const UNCACHED_ENTRY: f64 = 0.5;
const CACHED_ENTRIES: f64 = 1e6;
/// Solves for each factorisation in a typical iteration.
const SOLVES: f64 = 4.0;

/// The most entries of a leaf, its diagonal included.
pub(super) const LEAF_HEIGHT: u32 = 8;

/// The size of a factor, and the estimated nanoseconds of its operations.
#[derive(Clone, Copy, Debug, Default)]
pub struct Cost {
    pub nonzeros: f64,
    /// With the padding.
    pub stored: f64,
    pub flops: f64,
    pub factorise: f64,
    pub solve: f64,
}

impl Cost {
    /// Of a supernode of `width` columns with `below` rows under its diagonal block.
    pub fn of_node(width: u32, below: u32) -> Self {
        let (w, r) = (f64::from(width), f64::from(below));
        let nonzeros = w * (w + 1.0) / 2.0 + w * r;
        let multiplications = w * (w * w / 6.0 + w * r / 2.0 + r * r / 2.0);
        let padded_height = f64::from((width + below).next_multiple_of(LANES as u32));
        let skipped = (w - LANES as f64).max(0.0) / 2.0;
        let (stored, node) = if width == 1 { (nonzeros, LEAN_NODE) } else { (w * (padded_height - skipped), 1.0) };
        let scatter = SCATTERED_ENTRY * r * (r + 1.0) / 2.0 + UPDATED_COLUMN * r;
        Self {
            nonzeros,
            stored,
            flops: 2.0 * multiplications,
            factorise: FACTORED_NODE * node + MULTIPLICATION * multiplications + STORED_ENTRY * stored + scatter,
            solve: SOLVED_NODE * node + SOLVED_ENTRY * stored + SOLVED_ROW * r,
        }
    }

    /// Of a leaf with `below` rows under its diagonal.
    fn of_leaf(below: u32) -> Self {
        let (node, r) = (Self::of_node(1, below), f64::from(below));
        Self { solve: SOLVED_LEAF + SOLVED_ROW * r, ..node }
    }

    /// The nanoseconds of the Gram matrix of so many dense `lines` of a `length`.
    pub fn of_gram(lines: usize, length: usize) -> f64 {
        lines as f64 * length as f64 * (MULTIPLICATION * length as f64 / 2.0 + STORED_ENTRY)
    }

    /// The memory of the factor's values.
    pub fn bytes(&self) -> f64 {
        size_of::<f64>() as f64 * self.stored
    }

    pub fn fits_in_memory(&self) -> bool {
        /// A smaller factor is not worth the question.
        const LARGE: f64 = 64e6;
        self.bytes() < LARGE || memory::is_available(self.bytes() as usize)
    }

    pub fn iteration(&self) -> f64 {
        self.factorise + SOLVES * self.solve
    }
}

impl std::ops::AddAssign for Cost {
    fn add_assign(&mut self, other: Self) {
        self.nonzeros += other.nonzeros;
        self.stored += other.stored;
        self.flops += other.flops;
        self.factorise += other.factorise;
        self.solve += other.solve;
    }
}

#[derive(Clone, Copy)]
pub(super) struct Node {
    pub width: u32,
    pub below: u32,
    pub parent: u32,
    pub has_children: bool,
}

impl Node {
    /// A leaf is one short column that no other updates. Leaves of one height are solved in a loop without branches.
    pub fn is_leaf(&self) -> bool {
        self.width == 1 && !self.has_children && self.below < LEAF_HEIGHT
    }

    pub fn cost(&self) -> Cost {
        if self.is_leaf() { Cost::of_leaf(self.below) } else { Cost::of_node(self.width, self.below) }
    }
}

/// The tree of supernodes for one ordering.
pub struct Supernodes {
    /// In postorder.
    pub(super) nodes: Vec<Node>,
    /// Each vertex with its node, in an order of elimination.
    pub(super) columns: Vec<(u32, u32)>,
    pub cost: Cost,
    /// Whether the tree is a chain whose root has been moved to its middle.
    pub(super) has_halves: bool,
}

impl Clone for Supernodes {
    fn clone(&self) -> Self {
        Self { nodes: memory::copy(&self.nodes), columns: memory::copy(&self.columns), ..*self }
    }
}

impl Supernodes {
    pub fn new(graph: &Graph, order: &[u32]) -> Self {
        let tree = Tree::new(graph, order);
        let (mut nodes, node_of_column) = exact_supernodes(&tree);
        let merged_into = merge(&mut nodes);

        let kept = memory::collect((0..nodes.len()).filter(|&s| merged_into[s] as usize == s));
        let mut number = memory::filled(nodes.len(), NONE);
        kept.iter().zip(0..).for_each(|(&s, new)| number[s] = new);
        let survivor = |s: u32| if s == NONE { NONE } else { number[merged_into[s as usize] as usize] };
        let place = postorder_places(&memory::collect(kept.iter().map(|&s| survivor(nodes[s].parent))));
        let placed = |s: u32| if s == NONE { NONE } else { place[survivor(s) as usize] };

        let mut sorted = memory::filled(kept.len(), Node { width: 0, below: 0, parent: NONE, has_children: false });
        let mut cost = Cost::default();
        for (&s, &place) in kept.iter().zip(&place) {
            sorted[place as usize] = Node { parent: placed(nodes[s].parent), ..nodes[s] };
            cost += nodes[s].cost();
        }
        let columns = memory::collect(tree.order.iter().zip(node_of_column).map(|(&vertex, s)| (vertex, placed(s))));
        Self { nodes: sorted, columns, cost, has_halves: false }
    }

    /// The largest subtrees in which no column has over `longest` entries.
    pub fn domains(&self, longest: u32) -> Domains {
        let mut is_low = memory::collect(self.nodes.iter().map(|node| node.width + node.below <= longest));
        for (s, node) in self.nodes.iter().enumerate().filter(|(_, node)| node.parent != NONE) {
            is_low[node.parent as usize] &= is_low[s];
        }
        let (mut ends, mut count) = (Vec::new(), 0);
        let mut next = memory::filled(self.nodes.len(), 0);
        for (s, node) in self.nodes.iter().enumerate().filter(|&(s, _)| is_low[s]) {
            (next[s], count) = (count, count + node.width as usize);
            if node.parent == NONE || !is_low[node.parent as usize] {
                ends.append_one(count);
            }
        }
        let mut vertices = memory::filled(count, 0);
        for &(vertex, s) in self.columns.iter().filter(|column| is_low[column.1 as usize]) {
            vertices[next[s as usize]] = vertex;
            next[s as usize] += 1;
        }
        Domains { vertices, ends }
    }
}

/// Joins each column to its parent where they have the same rows.
fn exact_supernodes(tree: &Tree) -> (Vec<Node>, Vec<u32>) {
    let mut nodes: Vec<Node> = Vec::new();
    let mut node_of_column = memory::with_capacity(tree.order.len());
    for (k, (&parent, &below)) in tree.parent.iter().zip(&tree.below).enumerate() {
        match nodes.last_mut() {
            Some(node) if node.parent as usize == k && node.below == below + 1 => {
                *node = Node { width: node.width + 1, below, parent, ..*node };
            }
            // In postorder a column comes straight after its last child.
            _ => nodes.append_one(Node {
                width: 1,
                below,
                parent,
                has_children: k > 0 && tree.parent[k - 1] as usize == k,
            }),
        }
        node_of_column.push(nodes.len() as u32 - 1);
    }
    for node in nodes.iter_mut().filter(|node| node.parent != NONE) {
        node.parent = node_of_column[node.parent as usize];
    }
    (nodes, node_of_column)
}

/// Merges children into their parents, longest first, while that lowers the cost. Returns where each node ends up.
fn merge(nodes: &mut [Node]) -> Vec<u32> {
    let mut children = memory::collect((0..nodes.len() as u32).filter(|&s| nodes[s as usize].parent != NONE));
    children.sort_unstable_by_key(|&s| (nodes[s as usize].parent, !nodes[s as usize].below, s));
    let mut merged_into = memory::collect(0..nodes.len() as u32);
    let entries: f64 = nodes.iter().map(|node| f64::from(node.width) * f64::from(node.width / 2 + node.below)).sum();
    let traffic = SOLVES * UNCACHED_ENTRY * (entries / CACHED_ENTRIES).min(1.0);
    let price = |node: &Node| {
        let cost = node.cost();
        cost.iteration() + traffic * cost.stored
    };
    for s in children {
        let child = nodes[s as usize];
        let parent = &mut nodes[child.parent as usize];
        let merged = Node { width: parent.width + child.width, ..*parent };
        if price(&merged) < price(parent) + price(&child) {
            *parent = merged;
            merged_into[s as usize] = child.parent;
        }
    }
    for s in (0..nodes.len()).rev() {
        merged_into[s] = merged_into[merged_into[s] as usize];
    }
    merged_into
}
