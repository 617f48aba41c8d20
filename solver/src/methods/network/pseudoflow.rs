//! A start for networks in which most arcs cost nothing, such as maximum flows: Hochbaum's pseudoflow algorithm.
//!
//! There nearly every reduced cost is zero or a tie, so pricing has nothing to go by. Distance labels do. Each arc with
//! a cost is put on its cheaper bound, and the excess that this leaves is sent over the free arcs as far as it will go.
//! The rest then goes over any arc. Only the arcs of a forest are ever off their bounds, so the result is a basis.

use super::graph::Graph;
use super::lists::Lists;
use super::start;
use crate::base::memory::{self, Grow};
use crate::methods::simplex::Budget;
use crate::model::BasisStatus;

const NONE: u32 = u32::MAX;
/// The label of a node from which no deficit can be reached.
const CUT_OFF: u32 = u32::MAX;
/// The labels are made exact after this much work for each node and each way.
const RELABEL_INTERVAL: usize = 3;

/// Whether at least half of the columns cost nothing, and all other costs are of one size.
pub fn suits(graph: &Graph) -> bool {
    let costs = &graph.columns.cost;
    let size = costs.iter().find(|&&cost| cost != 0.0).map_or(0.0, |cost| cost.abs());
    costs.iter().all(|cost| *cost == 0.0 || cost.abs() == size)
        && 2 * costs.iter().filter(|&&cost| cost == 0.0).count() >= costs.len()
}

/// Changes the statuses of arcs at rest to those of a forest. It ends early, with one all the same, if the budget does.
pub fn add_forest(graph: &Graph, statuses: &mut [BasisStatus], budget: &mut Budget) {
    let (mut forest, closed) = Forest::new(graph, statuses);
    forest.send_excesses(budget);
    forest.relabel_all();
    let is_cut_off = memory::collect(forest.labels.iter().map(|&label| label == CUT_OFF));
    closed.into_iter().for_each(|(way, room)| forest.ways.items[way].room = room);
    forest.send_excesses(budget);

    let ways = &forest.ways.items;
    for way in ways.iter().filter(|way| way.room == 0.0) {
        let is_forward = graph.ends[way.arc as usize][1] == way.head;
        statuses[way.arc as usize] = if is_forward { BasisStatus::AtUpper } else { BasisStatus::AtLower };
    }
    let basic = forest.nodes.iter().filter(|node| node.parent != NONE).map(|node| ways[node.way_up as usize].arc);
    // Free arcs within one side of the minimum cut join the trees, which gives each side one potential.
    let joins = (0..graph.ends.len() as u32).filter(|&arc| {
        let [tail, head] = graph.ends[arc as usize].map(|node| is_cut_off[node as usize]);
        tail == head && graph.cost(arc as usize) == 0.0
    });
    start::make_forest_basic(graph, statuses, basic.chain(joins));
}

/// An arc, or its reverse, among those that leave a node.
#[derive(Clone, Copy, Default)]
struct Way {
    /// How much more may flow.
    room: f64,
    head: u32,
    arc: u32,
}

#[derive(Clone, Copy)]
struct Node {
    /// Zero but at the top of a tree.
    excess: f64,
    parent: u32,
    /// The way to the parent, which has room.
    way_up: u32,
    first_child: u32,
    /// Among its siblings. For a top with an excess, `next` is the next such top with its label.
    previous: u32,
    next: u32,
    /// No earlier way of this node leads to a lower label.
    current_way: u32,
}

struct Forest {
    ways: Lists<Way>,
    reverse: Vec<u32>,
    nodes: Vec<Node>,
    /// A lower bound on the number of ways to a deficit. It never falls from a parent to a child.
    labels: Vec<u32>,
    /// For each label: the number of its nodes, and the first of its tops that have an excess.
    counts: Vec<u32>,
    waiting: Vec<u32>,
    /// No top with a higher label waits.
    highest: usize,
    work: usize,
}

impl Forest {
    /// The ways of the arcs that have a cost get no room. Their places and true rooms are returned beside.
    fn new(graph: &Graph, statuses: &[BasisStatus]) -> (Self, Vec<(usize, f64)>) {
        let count = graph.root() + 1;
        let may_change = |&arc: &usize| {
            let ((lower, upper), [tail, head]) = (graph.bounds(arc), graph.ends[arc]);
            lower < upper && tail != head
        };
        let arcs = memory::collect((0..graph.ends.len()).filter(may_change));
        let mut ways = Lists::with_room(count, arcs.iter().flat_map(|&arc| graph.ends[arc]));
        let mut reverse = memory::filled(ways.items.len(), 0);
        let mut excesses = memory::collect(start::excesses(graph, statuses).iter().map(|sum| sum.value()));
        let plenty = plenty(graph);
        let mut closed = Vec::new();
        for &arc in &arcs {
            let ((lower, upper), [tail, head], cost) = (graph.bounds(arc), graph.ends[arc], graph.cost(arc));
            let rest = start::level(statuses[arc], lower, upper);
            let flow = if cost == 0.0 { rest } else { (-plenty * cost.signum()).clamp(lower, upper) };
            excesses[tail as usize] -= flow - rest;
            excesses[head as usize] += flow - rest;
            let places = [(tail, head, upper - flow), (head, tail, flow - lower)].map(|(tail, head, room)| {
                let place = ways.add(tail, Way { room: if cost == 0.0 { room } else { 0.0 }, head, arc: arc as u32 });
                if cost != 0.0 {
                    closed.append_one((place, room));
                }
                place
            });
            (reverse[places[0]], reverse[places[1]]) = (places[1] as u32, places[0] as u32);
        }
        let alone = |excess| Node {
            excess,
            parent: NONE,
            way_up: NONE,
            first_child: NONE,
            previous: NONE,
            next: NONE,
            current_way: 0,
        };
        let nodes = memory::collect(excesses.into_iter().map(alone));
        let [labels, counts, waiting] = [count, count + 2, count + 2].map(|length| memory::filled(length, 0));
        (Self { ways, reverse, nodes, labels, counts, waiting, highest: 0, work: 0 }, closed)
    }

    /// Until no excess can reach a deficit. The top with the highest label goes first.
    fn send_excesses(&mut self, budget: &mut Budget) {
        let interval = RELABEL_INTERVAL * (self.nodes.len() + self.reverse.len());
        while budget.work <= budget.work_limit && !budget.deadline.has_passed() {
            self.relabel_all();
            self.work = 0;
            let is_done = loop {
                let Some(top) = self.take_highest() else { break true };
                self.merge_or_relabel(top);
                if self.work > interval {
                    break false;
                }
            };
            budget.work += (2 * self.work + interval) as u64;
            if is_done {
                return;
            }
        }
    }

    /// A search backwards from the deficits.
    fn relabel_all(&mut self) {
        self.labels.fill(CUT_OFF);
        self.counts.fill(0);
        self.waiting.fill(NONE);
        let mut queue = memory::with_capacity(self.nodes.len());
        queue.extend((0..self.nodes.len() as u32).filter(|&node| self.nodes[node as usize].excess < 0.0));
        queue.iter().for_each(|&node| self.labels[node as usize] = 0);
        let mut searched = 0;
        while let Some(&node) = queue.get(searched) {
            searched += 1;
            let (label, range) = (self.labels[node as usize], self.ways.range(node as usize));
            self.counts[label as usize] += 1;
            self.nodes[node as usize].current_way = range.start as u32;
            self.wait(node);
            for (way, &back) in self.ways.items[range.clone()].iter().zip(&self.reverse[range]) {
                let mut found = way.head;
                if self.labels[found as usize] == CUT_OFF && self.ways.items[back as usize].room > 0.0 {
                    while self.labels.get(found as usize) == Some(&CUT_OFF) {
                        self.labels[found as usize] = label + 1;
                        queue.push(found);
                        found = self.nodes[found as usize].parent;
                    }
                }
            }
        }
    }

    fn wait(&mut self, top: u32) {
        let label = self.labels[top as usize] as usize;
        if self.nodes[top as usize].excess > 0.0 {
            self.nodes[top as usize].next = std::mem::replace(&mut self.waiting[label], top);
            self.highest = self.highest.max(label);
        }
    }

    fn take_highest(&mut self) -> Option<u32> {
        while self.waiting[self.highest] == NONE {
            self.highest = self.highest.checked_sub(1)?;
        }
        let top = self.waiting[self.highest];
        self.waiting[self.highest] = self.nodes[top as usize].next;
        Some(top)
    }

    /// Searches the nodes of this tree that have the label of its top for a way down. Those that have none are raised.
    fn merge_or_relabel(&mut self, top: u32) {
        let label = self.labels[top as usize];
        if label as usize >= self.nodes.len() || (label > 0 && self.counts[label as usize - 1] == 0) {
            return self.cut_off(top);
        }
        let (mut node, mut child) = (top, NONE);
        loop {
            if child == NONE {
                if let Some(way) = self.way_down(node) {
                    return self.merge(top, node, way);
                }
                child = self.nodes[node as usize].first_child;
            } else {
                child = self.nodes[child as usize].next;
            }
            while child != NONE && self.labels[child as usize] != label {
                child = self.nodes[child as usize].next;
                self.work += 1;
            }
            if child != NONE {
                (node, child) = (child, NONE);
                continue;
            }
            self.labels[node as usize] += 1;
            self.counts[label as usize] -= 1;
            self.counts[label as usize + 1] += 1;
            self.nodes[node as usize].current_way = self.ways.range(node as usize).start as u32;
            if node == top {
                return self.wait(top);
            }
            (node, child) = (self.nodes[node as usize].parent, node);
        }
    }

    /// No path down can pass a label that no node has.
    fn cut_off(&mut self, top: u32) {
        let mut node = top;
        loop {
            self.counts[self.labels[node as usize] as usize] -= 1;
            self.labels[node as usize] = CUT_OFF;
            let mut next = self.nodes[node as usize].first_child;
            while next == NONE && node != top {
                (next, node) = (self.nodes[node as usize].next, self.nodes[node as usize].parent);
            }
            if next == NONE {
                return;
            }
            node = next;
        }
    }

    fn way_down(&mut self, node: u32) -> Option<u32> {
        let lower = self.labels[node as usize].checked_sub(1)?;
        let (first, end) = (self.nodes[node as usize].current_way as usize, self.ways.range(node as usize).end);
        let leads_down = |way: &Way| (self.labels[way.head as usize] == lower) & (way.room > 0.0);
        let place = self.ways.items[first..end].iter().position(leads_down).map_or(end, |place| first + place);
        self.nodes[node as usize].current_way = place as u32;
        self.work += 4 + place - first;
        (place < end).then_some(place as u32)
    }

    /// Hangs the tree from the head of `way`, which leaves `node`, and pushes its excess to the new top. A way that
    /// fills up is cut, and leaves the rest of the excess below it.
    fn merge(&mut self, top: u32, mut node: u32, mut way: u32) {
        while node != top {
            let Node { parent, way_up, .. } = self.nodes[node as usize];
            self.detach(node);
            self.attach(node, way);
            (node, way) = (parent, self.reverse[way_up as usize]);
        }
        self.attach(top, way);
        let mut amount = std::mem::take(&mut self.nodes[top as usize].excess);
        while self.nodes[node as usize].parent != NONE {
            let Node { parent, way_up, .. } = self.nodes[node as usize];
            let room = self.ways.items[way_up as usize].room;
            if room <= amount {
                self.detach(node);
                self.nodes[node as usize].excess = amount - room;
                self.wait(node);
                amount = room;
            }
            self.ways.items[way_up as usize].room -= amount;
            self.ways.items[self.reverse[way_up as usize] as usize].room += amount;
            self.work += 2;
            node = parent;
        }
        let was_waiting = self.nodes[node as usize].excess > 0.0;
        self.nodes[node as usize].excess += amount;
        if !was_waiting {
            self.wait(node);
        }
    }

    fn attach(&mut self, node: u32, way_up: u32) {
        let parent = self.ways.items[way_up as usize].head;
        let next = std::mem::replace(&mut self.nodes[parent as usize].first_child, node);
        self.nodes[node as usize] = Node { parent, way_up, previous: NONE, next, ..self.nodes[node as usize] };
        if next != NONE {
            self.nodes[next as usize].previous = node;
        }
    }

    fn detach(&mut self, node: u32) {
        let Node { parent, previous, next, .. } = self.nodes[node as usize];
        if previous == NONE {
            self.nodes[parent as usize].first_child = next;
        } else {
            self.nodes[previous as usize].next = next;
        }
        if next != NONE {
            self.nodes[next as usize].previous = previous;
        }
        self.nodes[node as usize].parent = NONE;
    }
}

/// More than any arc carries at a vertex, to stand in for an infinite bound.
fn plenty(graph: &Graph) -> f64 {
    let bounds = graph.parts().into_iter().flat_map(|(_, arcs)| arcs.lower.iter().chain(arcs.upper.iter()));
    1.0 + 2.0 * bounds.filter(|bound| bound.is_finite()).map(|bound| bound.abs()).sum::<f64>()
}
