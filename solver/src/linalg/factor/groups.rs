//! Cuts the elimination tree into the groups of subtrees that threads work on side by side.
//!
//! Groups are small as a rule, so that any number of threads can share them evenly. But a model with many periods has a
//! *chain* of thin nodes above them, through which one thread would have to go alone. So the tree is given a new root in
//! the middle of its chain, which adds no fill [Liu88], and each half becomes one group:
//!
//! ```text
//! 1 > 2 > 3 > 4 > 5     becomes     1 > 2 > 3 < 4 < 5
//! ```

use super::structure::{Leaves, PANEL_WIDTH, starts_of};
use super::supernodes::{Cost, LEAF_HEIGHT, Node, Supernodes};
use crate::base::memory::{self, Grow};
use crate::linalg::{Graph, NONE, invert};

/// A small group has at most this share of the work of a factorisation, and of a solve.
const GROUP_SHARE: f64 = 1.0 / 16.0;
/// A group may always have this many nanoseconds of work in an iteration.
const SMALL_GROUP: f64 = 30_000.0;
/// A node with up to this many rows is thin: too small for threads to share.
const THIN_HEIGHT: u32 = 2 * PANEL_WIDTH as u32;
/// A tree is a chain if the thin nodes above its small groups have this share of its work, and an iteration takes this
/// many nanoseconds. A shorter one loses more to moving its values between the cores' caches.
const CHAIN_SHARE: f64 = 0.4;
const LONG_CHAIN: f64 = 1e6;
/// A half of a chain has at most this share of the work.
const HALF: f64 = 0.6;
/// The new order may cost this many times the old, since its nodes are merged differently.
const TURNED_COST: f64 = 1.1;

/// The cost of each node's subtree.
struct Subtrees {
    total: Cost,
    costs: Vec<Cost>,
}

impl Subtrees {
    fn new(supernodes: &Supernodes) -> Self {
        let nodes = &supernodes.nodes;
        let mut costs = memory::collect(nodes.iter().map(Node::cost));
        for (s, node) in nodes.iter().enumerate().filter(|(_, node)| node.parent != NONE) {
            let own = costs[s];
            costs[node.parent as usize] += own;
        }
        Self { total: supernodes.cost, costs }
    }

    fn is_small(&self, cost: &Cost) -> bool {
        cost.iteration() <= SMALL_GROUP
            || (cost.factorise <= GROUP_SHARE * self.total.factorise && cost.solve <= GROUP_SHARE * self.total.solve)
    }

    fn share(&self, s: usize) -> f64 {
        self.costs[s].iteration() / self.total.iteration()
    }
}

impl Supernodes {
    /// With the root in the middle, if the tree is a chain.
    pub fn balanced(self, graph: &Graph) -> Self {
        let order = self.middle_of_chain().map(|middle| self.order_towards(graph, middle));
        let turned = order.map(|order| Self { has_halves: true, ..Self::new(graph, &order) });
        turned.filter(|turned| turned.cost.iteration() <= TURNED_COST * self.cost.iteration()).unwrap_or(self)
    }

    fn middle_of_chain(&self) -> Option<usize> {
        let subtrees = (self.cost.iteration() >= LONG_CHAIN).then(|| Subtrees::new(self))?;
        let top = || (0..self.nodes.len()).filter(|&s| !subtrees.is_small(&subtrees.costs[s]));
        let thin = top().map(|s| self.nodes[s]).filter(|node| node.width + node.below <= THIN_HEIGHT);
        let is_chain = thin.map(|node| node.cost().iteration()).sum::<f64>() >= CHAIN_SHARE * self.cost.iteration();
        let larger_half = |s: usize| subtrees.share(s).max(1.0 - subtrees.share(s));
        top().min_by(|&a, &b| larger_half(a).total_cmp(&larger_half(b))).filter(|&s| is_chain && larger_half(s) <= HALF)
    }

    /// The vertices of the ancestors of `middle` go last, and those that are joined to the lowest nodes last of all.
    fn order_towards(&self, graph: &Graph, middle: usize) -> Vec<u32> {
        // For each node, the first one of the path from `middle` to the root that has it in its subtree.
        let mut joins = memory::filled(self.nodes.len(), NONE);
        let parent = |&s: &u32| Some(self.nodes[s as usize].parent).filter(|&parent| parent != NONE);
        std::iter::successors(Some(middle as u32), parent).for_each(|s| joins[s as usize] = s);
        for (s, node) in self.nodes.iter().enumerate().rev() {
            if joins[s] == NONE && node.parent != NONE {
                joins[s] = joins[node.parent as usize];
            }
        }
        let mut level = memory::filled(graph.vertices(), NONE);
        self.columns.iter().for_each(|&(vertex, s)| level[vertex as usize] = joins[s as usize]);

        let (mut order, mut ancestors) = (memory::with_capacity(graph.vertices()), Vec::new());
        for &(vertex, s) in &self.columns {
            if joins[s as usize] == s && s as usize != middle {
                let lowest = graph.around(vertex).iter().map(|&other| level[other as usize]).fold(s, u32::min);
                ancestors.append_one((!lowest, vertex));
            } else {
                order.push(vertex);
            }
        }
        ancestors.sort_unstable();
        order.extend(ancestors.into_iter().map(|(_, vertex)| vertex));
        order
    }
}

/// Renumbers the nodes so that the top comes last. Returns them, each old node's number, and each group's end and
/// leaves.
pub(super) fn cut(supernodes: &Supernodes) -> (Vec<Node>, Vec<u32>, Vec<(usize, Leaves)>) {
    let (nodes, subtrees) = (&supernodes.nodes, Subtrees::new(supernodes));
    let mut is_grouped = memory::filled(nodes.len(), false);
    for (s, node) in nodes.iter().enumerate().rev() {
        is_grouped[s] = (node.parent != NONE && is_grouped[node.parent as usize])
            || subtrees.is_small(&subtrees.costs[s])
            || (supernodes.has_halves && subtrees.share(s) <= HALF);
    }
    let in_group = |s: u32| s != NONE && is_grouped[s as usize];

    let (mut sequence, mut group_ends) = (memory::with_capacity(nodes.len()), Vec::new());
    let (mut group, mut subtree_begin) = (Cost::default(), 0);
    for s in (0..nodes.len() as u32).filter(|&s| in_group(s)) {
        sequence.push(s);
        if !in_group(nodes[s as usize].parent) {
            group += subtrees.costs[s as usize];
            if subtree_begin > 0 && !subtrees.is_small(&group) {
                group_ends.append_one(subtree_begin);
                group = subtrees.costs[s as usize];
            }
            subtree_begin = sequence.len();
        }
    }
    if !sequence.is_empty() {
        group_ends.append_one(sequence.len());
    }
    let mut begin = 0;
    let group_ends = memory::collect(
        group_ends
            .into_iter()
            .map(|end| (end, put_leaves_first(nodes, &mut sequence[std::mem::replace(&mut begin, end)..end]))),
    );
    sequence.extend((0..nodes.len() as u32).filter(|&s| !in_group(s)));
    let number = invert(&sequence);
    let renumbered = sequence.iter().map(|&s| {
        let node = nodes[s as usize];
        Node { parent: if node.parent == NONE { NONE } else { number[node.parent as usize] }, ..node }
    });
    (memory::collect(renumbered), number, group_ends)
}

/// Sorts the leaves of a group to its front, by height, and counts them. Nodes keep their order otherwise.
fn put_leaves_first(nodes: &[Node], group: &mut [u32]) -> Leaves {
    let class = |s: u32| Some(nodes[s as usize]).filter(Node::is_leaf).map_or(LEAF_HEIGHT, |leaf| leaf.below) as usize;
    let mut counts = [0; LEAF_HEIGHT as usize + 1];
    group.iter().for_each(|&s| counts[class(s)] += 1);
    let mut next: Vec<usize> = starts_of(counts.into_iter()).collect();
    for s in memory::copy(group) {
        group[next[class(s)]] = s;
        next[class(s)] += 1;
    }
    std::array::from_fn(|below| counts[below])
}
