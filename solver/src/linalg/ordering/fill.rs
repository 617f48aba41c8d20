//! Approximate minimum fill [RothbergEisenstat98] and minimum degree, on the quotient graph and with the degree bounds
//! of [AmestoyDavisDuff96]. A vertex with `d` neighbours, `c` of them in one clique, makes at most
//! `(d (d - 1) - c (c - 1)) / 2` new edges.
//!
//! An eliminated vertex becomes an *element*: the clique of its remaining neighbours, the *variables*. A variable lists
//! its elements, then the variables next to it that share no element with it. Variables with equal lists are merged
//! into a *supervariable*.
//!
//! LPs have long rows among short ones, and rescanning a long list after each small elimination takes quadratic time.
//! So a long list is left *stale* until many of its entries may have changed. It stays valid, since
//! an entry that has since become an element, or been absorbed into one, leads to that element.

use super::dense::{append_dense, sparse_limit};
use super::queue::Queue;
use crate::base::Deadline;
use crate::base::memory::{self, Grow};
use crate::linalg::Graph;

/// Once one element holds this share of the remaining vertices, their order hardly matters, and they go by their
/// scores.
const NEARLY_FULL: f64 = 0.93;
/// A list is long if it has more entries than this, plus twice those of the new element.
const SHORT_LIST: u32 = 32;
/// Each elimination that passes a long list by counts as this many entries less.
const CREDIT: u32 = 2;
/// The eliminations between looks at the deadline.
const POLL: usize = 256;

/// What the next variable to be eliminated has least of.
#[derive(Clone, Copy)]
pub enum Score {
    /// Its fill, over the square root of the number of its vertices.
    Fill,
    /// Its fill, over the number of its vertices.
    MeanFill,
    Degree,
}

#[derive(Clone, Copy, PartialEq)]
enum State {
    Variable,
    Element,
    /// An element that is part of the element `link`.
    Absorbed,
    /// A variable that is ordered with another.
    Gone,
}

#[derive(Clone, Copy)]
struct Node {
    start: usize,
    len: u32,
    /// How many of a variable's entries are elements.
    elements: u32,
    /// A bound on the weight of a variable's neighbours, or the weight of an element's variables.
    degree: u32,
    /// For a variable, the credit of its stale list, or zero. For an absorbed element, where it went.
    link: u32,
    state: State,
}

struct Elimination {
    score: Score,
    nodes: Vec<Node>,
    lists: Vec<u32>,
    /// The vertices in each variable: negated while it is in the new element, and zero for anything else.
    weight: Vec<i32>,
    /// For an element, `stamp` plus the weight of its variables outside the new element; zero once it is absorbed.
    outside: Vec<u64>,
    stamp: u64,
    /// The vertices of a supervariable, as a ring.
    next_merged: Vec<u32>,
    /// The variables of the new element whose lists were scanned, each with a hash of its list.
    scanned: Vec<(u32, u32)>,
    seen: Vec<u64>,
    queue: Queue,
    remaining: u32,
    order: Vec<u32>,
}

pub fn greedy_order(graph: &Graph, score: Score, deadline: Deadline) -> Option<Vec<u32>> {
    let n = graph.vertices() as u32;
    let limit = sparse_limit(graph);
    let is_dense = |vertex: u32| graph.around(vertex).len() > limit;
    let mut elimination = Elimination::new(graph, score, is_dense);
    (0..n).filter(|&vertex| !is_dense(vertex)).for_each(|vertex| elimination.enqueue(vertex, 0));
    for step in 0.. {
        let Some(pivot) = elimination.queue.pop() else { break };
        if step % POLL == 0 && deadline.has_passed() {
            return None;
        }
        elimination.eliminate(pivot);
    }
    let mut order = elimination.order;
    append_dense(&mut order, graph, limit);
    Some(order)
}

impl Elimination {
    fn new(graph: &Graph, score: Score, is_dense: impl Fn(u32) -> bool) -> Self {
        let n = graph.vertices();
        let weight = memory::collect((0..n as u32).map(|vertex| i32::from(!is_dense(vertex))));
        let remaining = weight.iter().sum::<i32>() as u32;
        let mut lists = memory::with_capacity(graph.neighbours.len() * 3 / 2 + 4 * n);
        let nodes = memory::collect((0..n as u32).map(|vertex| {
            let start = lists.len();
            if remaining as usize == n {
                lists.extend_from_slice(graph.around(vertex));
            } else if !is_dense(vertex) {
                lists.extend(graph.around(vertex).iter().filter(|&&other| weight[other as usize] > 0));
            }
            let len = (lists.len() - start) as u32;
            let state = if is_dense(vertex) { State::Gone } else { State::Variable };
            Node { start, len, elements: 0, degree: len, link: 0, state }
        }));
        Self {
            score,
            nodes,
            lists,
            weight,
            outside: memory::filled(n, 1),
            stamp: 2,
            next_merged: memory::collect(0..n as u32),
            scanned: memory::with_capacity(n),
            seen: memory::filled(n, 0),
            queue: Queue::new(n),
            remaining,
            order: memory::with_capacity(n),
        }
    }

    /// `clique` is the weight of the variable's neighbours that are known to be joined already.
    fn enqueue(&mut self, variable: u32, clique: u32) {
        let (degree, clique) = (self.nodes[variable as usize].degree as f32, clique as f32);
        let fill = (degree * (degree - 1.0) - clique * (clique - 1.0)) / 2.0;
        let weight = self.weight[variable as usize] as f32;
        let score = match self.score {
            Score::Fill => fill / weight.sqrt(),
            Score::MeanFill => fill / weight,
            Score::Degree => degree * (degree - 1.0) / 2.0,
        };
        self.queue.push(variable, score);
    }

    /// Appends a variable's vertices to the order.
    fn emit(&mut self, variable: u32) {
        self.remaining -= std::mem::take(&mut self.weight[variable as usize]).unsigned_abs();
        let mut vertex = variable;
        loop {
            self.order.push(vertex);
            vertex = self.next_merged[vertex as usize];
            if vertex == variable {
                break;
            }
        }
    }

    fn eliminate(&mut self, pivot: u32) {
        if self.nodes[pivot as usize].link != 0 {
            self.freshen(pivot);
        }
        self.emit(pivot);
        self.form_element(pivot);
        self.measure_elements(pivot);
        self.prune_lists(pivot);
        self.merge_supervariables();
        self.finish_element(pivot);
        if f64::from(self.nodes[pivot as usize].degree) >= NEARLY_FULL * f64::from(self.remaining) {
            while let Some(variable) = self.queue.pop() {
                self.emit(variable);
            }
        }
    }

    /// Rewrites a stale list as live elements, each once, and then variables.
    fn freshen(&mut self, variable: u32) {
        let Node { start, len, .. } = self.nodes[variable as usize];
        let (mut elements, mut end) = (start, start);
        self.stamp += 1;
        for p in start..start + len as usize {
            let mut entry = self.lists[p];
            while self.nodes[entry as usize].state == State::Absorbed {
                let link = self.nodes[entry as usize].link;
                if self.nodes[link as usize].state == State::Absorbed {
                    self.nodes[entry as usize].link = self.nodes[link as usize].link;
                }
                entry = link;
            }
            let state = self.nodes[entry as usize].state;
            if state != State::Gone && std::mem::replace(&mut self.seen[entry as usize], self.stamp) != self.stamp {
                self.lists[end] = entry;
                if state == State::Element {
                    self.lists.swap(elements, end);
                    elements += 1;
                }
                end += 1;
            }
        }
        let node = &mut self.nodes[variable as usize];
        (node.len, node.elements, node.link) = ((end - start) as u32, (elements - start) as u32, 0);
    }

    fn absorb(&mut self, element: u32, into: u32) {
        let node = &mut self.nodes[element as usize];
        (node.state, node.link, self.outside[element as usize]) = (State::Absorbed, into, 0);
    }

    /// Lists the pivot's neighbours at the end of `lists`, marks them, and absorbs its elements.
    fn form_element(&mut self, pivot: u32) {
        if self.lists.capacity() - self.lists.len() < self.remaining as usize {
            self.compact();
        }
        let Node { start, len, elements, .. } = self.nodes[pivot as usize];
        let (first, mut degree) = (self.lists.len(), 0);
        for k in 0..=elements as usize {
            let members = if k < elements as usize {
                let element = self.lists[start + k];
                let node = self.nodes[element as usize];
                self.absorb(element, pivot);
                node.start..node.start + node.len as usize
            } else {
                start + k..start + len as usize
            };
            for p in members {
                let variable = self.lists[p];
                let weight = self.weight[variable as usize];
                if weight > 0 {
                    self.weight[variable as usize] = -weight;
                    self.lists.push(variable);
                    degree += weight as u32;
                }
            }
        }
        let len = (self.lists.len() - first) as u32;
        self.nodes[pivot as usize] = Node { start: first, len, elements: 0, degree, link: 0, state: State::Element };
        // Until it is finished the new element counts as absorbed, so that pruning drops any entry for it.
        self.outside[pivot as usize] = 0;
    }

    /// Copies the live lists to fresh storage.
    fn compact(&mut self) {
        let is_live = |node: &Node| matches!(node.state, State::Variable | State::Element);
        let live: usize = self.nodes.iter().filter(|node| is_live(node)).map(|node| node.len as usize).sum();
        let mut lists = memory::with_capacity(2 * live + 4 * self.nodes.len());
        for node in self.nodes.iter_mut().filter(|node| is_live(node)) {
            let old = std::mem::replace(&mut node.start, lists.len());
            lists.extend_from_slice(&self.lists[old..old + node.len as usize]);
        }
        self.lists = lists;
    }

    /// Chooses the variables to scan, and finds how much of each of their elements lies outside the new one.
    fn measure_elements(&mut self, pivot: u32) {
        let Node { start, len, .. } = self.nodes[pivot as usize];
        let short = SHORT_LIST + 2 * len;
        self.scanned.clear();
        for p in start..start + len as usize {
            let variable = self.lists[p];
            let node = &mut self.nodes[variable as usize];
            if node.link + short < node.len {
                node.link += CREDIT;
                continue;
            }
            if node.link != 0 {
                self.freshen(variable);
            }
            self.scanned.append_one((0, variable));
        }
        // Past every value that an earlier elimination left in `outside`.
        self.stamp += self.nodes.len() as u64 + 1;
        for &(_, variable) in &self.scanned {
            let Node { start, elements, .. } = self.nodes[variable as usize];
            let weight = u64::from(self.weight[variable as usize].unsigned_abs());
            for &element in &self.lists[start..start + elements as usize] {
                let outside = &mut self.outside[element as usize];
                if *outside >= self.stamp {
                    *outside -= weight;
                } else if *outside != 0 {
                    *outside = self.stamp + u64::from(self.nodes[element as usize].degree) - weight;
                }
            }
        }
    }

    /// Drops from each scanned list what the new element covers, and bounds the weight of the neighbours outside it.
    fn prune_lists(&mut self, pivot: u32) {
        let mut kept = 0;
        for k in 0..self.scanned.len() {
            let variable = self.scanned[k].1;
            let Node { start, len, elements, .. } = self.nodes[variable as usize];
            let list = &mut self.lists[start..start + len as usize];
            let (mut end, mut beyond, mut hash) = (0, 0, 0u32);
            for p in 0..elements as usize {
                let element = list[p];
                let outside = self.outside[element as usize];
                if outside == self.stamp {
                    let node = &mut self.nodes[element as usize];
                    (node.state, node.link, self.outside[element as usize]) = (State::Absorbed, pivot, 0);
                }
                let keep = outside > self.stamp;
                list[end] = element;
                end += usize::from(keep);
                beyond += outside.saturating_sub(self.stamp);
                hash = hash.wrapping_add(if keep { element } else { 0 });
            }
            let elements_end = end;
            for p in elements as usize..list.len() {
                let other = list[p];
                let weight = self.weight[other as usize];
                list[end] = other;
                end += usize::from(weight > 0);
                beyond += weight.max(0) as u64;
                hash = hash.wrapping_add(if weight > 0 { other } else { 0 });
            }
            if end == 0 {
                // Its neighbours are the new element's, so it goes now at no cost.
                self.nodes[pivot as usize].degree -= self.weight[variable as usize].unsigned_abs();
                self.nodes[variable as usize].state = State::Gone;
                self.queue.remove(variable);
                self.emit(variable);
                continue;
            }
            // The entry that led to the pivot was dropped, which leaves room.
            list[end] = list[elements_end];
            list[elements_end] = pivot;
            let node = &mut self.nodes[variable as usize];
            (node.len, node.elements) = (end as u32 + 1, elements_end as u32 + 1);
            node.degree = u64::from(node.degree).min(beyond) as u32;
            self.scanned[kept] = (hash, variable);
            kept += 1;
        }
        self.scanned.truncate(kept);
    }

    fn merge_supervariables(&mut self) {
        self.scanned.sort_unstable();
        for k in 1..self.scanned.len() {
            let (hash, variable) = self.scanned[k - 1];
            if self.scanned[k].0 != hash || self.weight[variable as usize] == 0 {
                continue;
            }
            let list = |node: Node| node.start..node.start + node.len as usize;
            let node = self.nodes[variable as usize];
            self.stamp += 1;
            self.lists[list(node)].iter().for_each(|&entry| self.seen[entry as usize] = self.stamp);
            for &(_, other) in self.scanned[k..].iter().take_while(|entry| entry.0 == hash) {
                let twin = self.nodes[other as usize];
                if twin.state == State::Variable
                    && twin.len == node.len
                    && self.lists[list(twin)].iter().all(|&entry| self.seen[entry as usize] == self.stamp)
                {
                    self.weight[variable as usize] += std::mem::take(&mut self.weight[other as usize]);
                    self.nodes[other as usize].state = State::Gone;
                    self.next_merged.swap(variable as usize, other as usize);
                    self.queue.remove(other);
                }
            }
        }
    }

    /// Unmarks the new element's variables, and scores again those that were scanned.
    fn finish_element(&mut self, pivot: u32) {
        let Node { start, len, degree, .. } = self.nodes[pivot as usize];
        let mut end = start;
        for p in start..start + len as usize {
            let variable = self.lists[p];
            let weight = -self.weight[variable as usize];
            if weight == 0 {
                continue;
            }
            (self.weight[variable as usize], self.lists[end]) = (weight, variable);
            end += 1;
            let node = &mut self.nodes[variable as usize];
            if node.link == 0 {
                node.degree = (node.degree + degree).min(self.remaining) - weight as u32;
                self.queue.remove(variable);
                self.enqueue(variable, degree - weight as u32);
            }
        }
        self.lists.truncate(end);
        (self.nodes[pivot as usize].len, self.outside[pivot as usize]) = ((end - start) as u32, 1);
    }
}
