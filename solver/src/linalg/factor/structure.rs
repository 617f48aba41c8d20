//! The layout of the factor and the schedule of its work.
//!
//! The tree is cut into *groups* of whole subtrees, which are independent of each other, and the *top* above them.
//! Columns and panels are numbered group by group, then the top. The top is worked through in *stages*: a stage applies
//! the updates of the panels that the stage before finished, a task for each target, and finishes the targets that wait
//! for nothing more. So the next panel of a large supernode is factorised while the rest is still being updated.
//!
//! A small panel of the top may get an update from nearly every panel below it, as that of the linking columns does. A
//! group then sums its own updates in a *collector*, a copy of that panel, while they are still in its cache.

use super::groups::cut;
use super::lanes::LANES;
use super::panel::Panel;
use super::supernodes::{Cost, LEAF_HEIGHT, Node, Supernodes};
use crate::base::memory::{self, Grow};
use crate::base::parallel;
use crate::linalg::{Graph, NONE, invert};
use std::ops::Range;

/// Wide enough for the matrix product to run near its peak, narrow enough for three bands to fit the nearest cache.
pub(super) const PANEL_WIDTH: usize = 128;
/// A collector takes at least this many updates, and has at most this many values for each.
const COLLECTED_UPDATES: usize = 64;
const VALUES_PER_UPDATE: usize = 8;

/// The `count` rows of the panel `source` from its row `first` are columns of the target.
#[derive(Clone, Copy, Default)]
pub(super) struct Update {
    pub source: u32,
    pub first: u32,
    pub count: u32,
}

/// Work on one panel. Its first task loads the matrix's entries, and its last factorises it.
#[derive(Clone)]
pub(super) struct Task {
    pub target: u32,
    pub updates: Range<usize>,
    pub loads: bool,
    pub finishes: bool,
}

pub(super) struct Collector {
    pub target: u32,
    pub updates: Range<usize>,
    /// Among the values of all collectors.
    pub values: Range<usize>,
}

pub(super) type Leaves = [usize; LEAF_HEIGHT as usize];

pub(super) struct Group {
    /// Also its tasks: each of its panels has one.
    pub panels: Range<usize>,
    /// Its first panels are leaves: this many of height 1, then of height 2, and so on.
    pub leaves: Leaves,
    pub columns: Range<usize>,
    pub values: Range<usize>,
    /// The columns of the top that its panels have rows in.
    pub boundary: Vec<u32>,
    /// In the order of their targets.
    pub collectors: Vec<Collector>,
}

pub(super) struct Stage {
    pub tasks: Range<usize>,
    /// Where the values of the panels that are not yet finished begin.
    pub unfinished: usize,
    pub multiplications: f64,
}

/// The lower triangle of the permuted matrix by columns, each with its diagonal entry first.
pub struct Triangle {
    pub starts: Vec<usize>,
    pub rows: Vec<u32>,
}

impl Triangle {
    pub(super) fn new(graph: &Graph, order: &[u32]) -> Self {
        let rank = invert(order);
        let mut starts = memory::with_capacity(order.len() + 1);
        // One spare place lets the loop write every neighbour, and keep it or not without a branch.
        let (mut rows, mut end) = (memory::filled(order.len() + graph.edges() + 1, 0), 0);
        for (&vertex, column) in order.iter().zip(0..) {
            starts.push(end);
            rows[end] = column;
            end += 1;
            for &neighbour in graph.around(vertex) {
                rows[end] = rank[neighbour as usize];
                end += usize::from(rows[end] > column);
            }
        }
        starts.push(end);
        rows.truncate(end);
        Self { starts, rows }
    }

    #[inline]
    pub fn column(&self, column: usize) -> Range<usize> {
        self.starts[column]..self.starts[column + 1]
    }
}

pub struct Structure {
    /// The vertex of each column.
    pub order: Vec<u32>,
    pub triangle: Triangle,
    pub cost: Cost,
    pub(super) panels: Vec<Panel>,
    pub(super) rows: Vec<u32>,
    pub(super) updates: Vec<Update>,
    pub(super) tasks: Vec<Task>,
    pub(super) groups: Vec<Group>,
    pub(super) stages: Vec<Stage>,
    pub(super) values: usize,
}

impl Group {
    /// How many values its collectors have.
    pub fn collected(&self) -> usize {
        self.collectors.iter().map(|collector| collector.values.len()).sum()
    }
}

impl Structure {
    pub fn new(graph: &Graph, supernodes: &Supernodes) -> Self {
        let (nodes, number, group_ends) = cut(supernodes);
        let mut next_column = memory::collect(starts_of(nodes.iter().map(|node| node.width as usize)));
        let first_column = memory::copy(&next_column);
        let mut order = memory::filled(graph.vertices(), 0);
        for &(vertex, node) in &supernodes.columns {
            let next = &mut next_column[number[node as usize] as usize];
            order[*next] = vertex;
            *next += 1;
        }
        let ((row_starts, rows), triangle) =
            parallel::join(|| list_rows(graph, &order, &nodes, &first_column), || Triangle::new(graph, &order));

        let mut panels = memory::with_capacity(nodes.len());
        let mut first_panel = memory::with_capacity(nodes.len() + 1);
        for (s, node) in nodes.iter().enumerate() {
            first_panel.push(panels.len());
            let count = node.width.div_ceil(PANEL_WIDTH as u32);
            let widest =
                if count == 1 { node.width } else { node.width.div_ceil(count).next_multiple_of(LANES as u32) };
            panels.append_all((0..node.width).step_by(widest as usize).map(|skip| Panel {
                offset: 0,
                rows: row_starts[s] + skip as usize,
                first: first_column[s] as u32 + skip,
                width: widest.min(node.width - skip),
                height: node.width + node.below - skip,
            }));
        }
        first_panel.push(panels.len());

        let (updates, tasks, groups, stages) = Default::default();
        let cost = supernodes.cost;
        let mut structure = Self { order, triangle, cost, panels, rows, updates, tasks, groups, stages, values: 0 };
        structure.lay_out_groups(group_ends.iter().map(|&(end, leaves)| (first_panel[end], leaves)));
        structure.schedule();
        structure
    }

    /// The first panel and the first column of the top.
    pub(super) fn top(&self) -> (usize, usize) {
        self.groups.last().map_or((0, 0), |group| (group.panels.end, group.columns.end))
    }

    fn place(&mut self, panel: usize) {
        let panel = &mut self.panels[panel];
        panel.offset = self.values.next_multiple_of(Panel::grain(panel.width));
        self.values = panel.offset + panel.len();
    }

    fn lay_out_groups(&mut self, panel_ends: impl Iterator<Item = (usize, Leaves)>) {
        let mut last_group = memory::filled(self.order.len(), usize::MAX);
        for (number, (end, leaves)) in panel_ends.enumerate() {
            let ((begin, first_column), first_value) = (self.top(), self.values);
            (begin..end).for_each(|panel| self.place(panel));
            let columns = first_column..self.panels[end - 1].columns().end;
            let mut boundary = Vec::new();
            for panel in &self.panels[begin..end] {
                // A panel that has a row within the group passes all its other rows on to that row's panel.
                let below = &self.rows[panel.rows_below()];
                if below.first().is_some_and(|&row| row as usize >= columns.end) {
                    let is_new = |row: &u32| std::mem::replace(&mut last_group[*row as usize], number) != number;
                    boundary.append_all(below.iter().copied().filter(is_new));
                }
            }
            boundary.sort_unstable();
            self.groups.append_one(Group {
                panels: begin..end,
                leaves,
                columns,
                values: first_value..self.values,
                boundary,
                collectors: Vec::new(),
            });
        }
    }

    /// Calls `visit` with the target of every update, in the order of the sources.
    fn each_update(
        &self,
        panel_of: &[u32],
        sources: impl Iterator<Item = usize>,
        mut visit: impl FnMut(usize, Update),
    ) {
        for source in sources {
            let panel = self.panels[source];
            let mut first = panel.width;
            for run in self.rows[panel.rows_below()].chunk_by(|&a, &b| panel_of[a as usize] == panel_of[b as usize]) {
                visit(
                    panel_of[run[0] as usize] as usize,
                    Update { source: source as u32, first, count: run.len() as u32 },
                );
                first += run.len() as u32;
            }
        }
    }

    fn schedule(&mut self) {
        let (count, top) = (self.panels.len(), self.top().0);
        let mut panel_of = memory::with_capacity(self.order.len());
        self.panels.iter().zip(0..).for_each(|(panel, p)| panel_of.extend(panel.columns().map(|_| p)));

        // The stage that finishes each panel. The groups are stage 0.
        let mut stage = memory::collect((0..count).map(|p| u32::from(p >= top)));
        let mut lengths = memory::filled(count, 0);
        self.each_update(&panel_of, 0..count, |target, update| {
            lengths[target] += 1;
            if target >= top {
                stage[target] = stage[target].max(stage[update.source as usize] + 1);
            }
        });
        let mut by_stage = memory::collect(top..count);
        by_stage.sort_unstable_by_key(|&p| (stage[p], p));
        by_stage.iter().for_each(|&panel| self.place(panel));

        let starts = memory::collect(starts_of(lengths.into_iter()));
        let (mut next, mut updates) = (memory::copy(&starts), memory::filled(starts[count], Update::default()));
        self.each_update(&panel_of, (0..top).chain(by_stage.iter().copied()), |target, update| {
            updates[next[target]] = update;
            next[target] += 1;
        });
        self.updates = updates;

        let task = |p: usize, updates, loads, finishes| Task { target: p as u32, updates, loads, finishes };
        self.tasks = memory::collect((0..top).map(|p| task(p, starts[p]..starts[p + 1], true, true)));
        let mut staged = Vec::new();
        for &p in &by_stage {
            let first = self.collect(p, starts[p]..starts[p + 1]);
            let mut begin = first;
            if begin == starts[p + 1] {
                staged.append_one((stage[p], task(p, begin..begin, true, true)));
            }
            let after = |update: &Update| stage[update.source as usize] + 1;
            for run in self.updates[first..starts[p + 1]].chunk_by(|a, b| after(a) == after(b)) {
                let end = begin + run.len();
                staged.append_one((after(&run[0]), task(p, begin..end, begin == first, end == starts[p + 1])));
                begin = end;
            }
        }
        let mut end = 0;
        for group in &mut self.groups {
            group.collectors.sort_unstable_by_key(|collector| collector.target);
            for collector in &mut group.collectors {
                collector.values = end..end + self.panels[collector.target as usize].len().next_multiple_of(LANES);
                end = collector.values.end;
            }
        }
        staged.sort_unstable_by_key(|(stage, task)| (*stage, self.panels[task.target as usize].offset));
        for run in staged.chunk_by(|a, b| a.0 == b.0) {
            let begin = self.tasks.len();
            self.tasks.append_all(run.iter().map(|(_, task)| task.clone()));
            let multiplications = self.tasks[begin..].iter().map(|task| self.multiplications(task)).sum();
            let unfinished = self.panels[run[0].1.target as usize].offset;
            self.stages.append_one(Stage { tasks: begin..self.tasks.len(), unfinished, multiplications });
        }
    }

    /// Moves those `updates` of a panel of the top that go to collectors to the front. Returns where the others begin.
    fn collect(&mut self, target: usize, updates: Range<usize>) -> usize {
        let least = COLLECTED_UPDATES.max(self.panels[target].len() / VALUES_PER_UPDATE);
        let (mut others, mut next) = (updates.start, updates.start);
        if updates.len() < least || self.groups.len() == 1 {
            return others;
        }
        for group in &mut self.groups {
            let count =
                self.updates[next..updates.end].partition_point(|update| (update.source as usize) < group.panels.end);
            next += count;
            if count >= least {
                self.updates[others..next].rotate_right(count);
                group.collectors.append_one(Collector {
                    target: target as u32,
                    updates: others..others + count,
                    values: 0..0,
                });
                others += count;
            }
        }
        others
    }

    /// The work of a task, with a scattered entry counted as a few multiplications.
    fn multiplications(&self, task: &Task) -> f64 {
        let of = |width: u32, rows: u32, cols: u32| f64::from(width + 8) * f64::from(rows) * f64::from(cols);
        let updates = self.updates[task.updates.clone()].iter().map(|update| {
            let source = self.panels[update.source as usize];
            of(source.width, source.height - update.first, update.count)
        });
        let target = self.panels[task.target as usize];
        updates.sum::<f64>() + if task.finishes { of(target.width, target.height, target.width) } else { 0.0 }
    }
}

/// The running totals of `lengths`, from zero to their sum.
pub(super) fn starts_of(lengths: impl Iterator<Item = usize>) -> impl Iterator<Item = usize> {
    let mut total = 0;
    std::iter::once(0).chain(lengths).map(move |length| {
        total += length;
        total
    })
}

/// Each node's rows in rising order, padded with `NONE` as its panels are. Row `i` lies in the nodes on the
/// paths from its entries' nodes up to its own.
fn list_rows(graph: &Graph, order: &[u32], nodes: &[Node], first_column: &[usize]) -> (Vec<usize>, Vec<u32>) {
    let padded = |node: &Node| ((node.width + node.below) as usize).next_multiple_of(Panel::grain(node.width));
    let starts = memory::collect(starts_of(nodes.iter().map(padded)));
    let mut node_of_vertex = memory::filled(order.len(), 0);
    for s in 0..nodes.len() {
        order[first_column[s]..first_column[s + 1]].iter().for_each(|&v| node_of_vertex[v as usize] = s as u32);
    }
    let (mut next, mut rows) = (memory::copy(&starts), memory::filled(starts[nodes.len()], NONE));
    let mut last_row = memory::filled(nodes.len(), NONE);
    for (&vertex, row) in order.iter().zip(0..) {
        let own = node_of_vertex[vertex as usize];
        let mut add = |s: u32| {
            rows[next[s as usize]] = row;
            next[s as usize] += 1;
        };
        add(own);
        for &neighbour in graph.around(vertex) {
            let mut s = node_of_vertex[neighbour as usize];
            while s < own && std::mem::replace(&mut last_row[s as usize], row) != row {
                add(s);
                s = nodes[s as usize].parent;
            }
        }
    }
    debug_assert!(nodes.iter().enumerate().all(|(s, node)| next[s] == starts[s] + (node.width + node.below) as usize));
    (starts, rows)
}
