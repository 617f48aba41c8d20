//! Runs the schedule: fills the panels with the matrix, updates and factorises them.
//!
//! A panel `T` is the factor of `M[.., T] - sum(L[.., S] D[S] L[T, S]')`, over the panels `S` with rows in `T`.

use super::lanes::{LANES, Lanes, with_lanes};
use super::panel::Aligned;
use super::solve::Solver;
use super::structure::{Group, Stage, Structure, Task, Triangle};
use super::update::{Scratch, Target};
use super::{elimination, leaves};
use crate::base::{Deadline, memory, parallel};
use crate::linalg::simd::prefetch;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

/// A stage with fewer multiplications is not worth sharing among threads.
const THREADED_STAGE: f64 = 100_000.0;
/// The deadline is looked at before each group, each panel of this many values, and one in this many of the others.
const POLL: usize = 4096;
/// How many updates ahead a source is asked for.
const AHEAD: usize = 4;

pub struct Factor {
    structure: Structure,
    /// Where each entry of the triangle lies in its panel.
    entry_places: Vec<u32>,
    /// The sign of each column's pivot.
    signs: Vec<f64>,
    values: Aligned,
    /// The values of the collectors.
    collected: Aligned,
    scratch: Vec<Scratch>,
    solver: Solver,
    deadline: Deadline,
}

impl Factor {
    /// The pivots of the vertices below `positive` are positive, and the others negative.
    #[cfg(any(test, feature = "yardstick"))]
    pub fn new(structure: Structure, positive: usize) -> Self {
        Self::beside(structure, positive, |_, _| ()).0
    }

    /// [`Self::new`], and meanwhile some other `work` on the order and the triangle.
    pub fn beside<T: Send>(
        structure: Structure,
        positive: usize,
        work: impl FnOnce(&[u32], &Triangle) -> T + Send,
    ) -> (Self, T) {
        let ((values, entry_places, solver), result) = parallel::join(
            || (Aligned::zeros(structure.values), entry_places(&structure), Solver::new(&structure)),
            || work(&structure.order, &structure.triangle),
        );
        let collected = Aligned::zeros(structure.groups.iter().map(Group::collected).sum());
        let signs = memory::collect(structure.order.iter().map(|&v| if (v as usize) < positive { 1.0 } else { -1.0 }));
        let (scratch, deadline) = Default::default();
        (Self { solver, structure, entry_places, signs, values, collected, scratch, deadline }, result)
    }

    /// Once `deadline` has passed, a factorisation may end early and leave a factor that is of no use.
    pub fn until(self, deadline: Deadline) -> Self {
        Self { deadline, ..self }
    }

    pub fn structure(&self) -> &Structure {
        &self.structure
    }

    /// Factorises the matrix whose triangle has these values.
    pub fn factorise(&mut self, matrix: &[f64]) {
        let Self { structure, entry_places, signs, values, collected, scratch, .. } = self;
        scratch.resize_with(parallel::threads(), || Scratch::new(structure));
        let job =
            Job { structure, entry_places, signs, matrix, deadline: self.deadline, is_late: AtomicBool::new(false) };

        let pieces = parallel::pieces(values, structure.groups.iter().map(|group| group.values.len()));
        let pieces = pieces.zip(parallel::pieces(collected, structure.groups.iter().map(Group::collected)));
        parallel::for_each_with(
            scratch,
            structure.groups.iter().zip(pieces),
            |scratch, (group, (values, collected))| {
                with_lanes!(|simd| job.factorise_group(simd, group, values, scratch));
                let pieces =
                    parallel::pieces(collected, group.collectors.iter().map(|collector| collector.values.len()));
                for (collector, sums) in group.collectors.iter().zip(pieces) {
                    let task = Task {
                        target: collector.target,
                        updates: collector.updates.clone(),
                        loads: false,
                        finishes: false,
                    };
                    sums.fill(0.0);
                    job.run(&task, sums, (values, group.values.start), &[], scratch);
                }
            },
        );
        for stage in &structure.stages {
            let threads = if stage.multiplications < THREADED_STAGE { 1 } else { scratch.len().min(stage.tasks.len()) };
            job.run_stage(stage, values, collected, &mut scratch[..threads]);
        }
    }

    /// Replaces a right-hand side, indexed by vertex, with the solution.
    pub fn solve(&mut self, vector: &mut [f64]) {
        self.solver.solve(&self.structure, &self.values, vector);
    }
}

fn entry_places(structure: &Structure) -> Vec<u32> {
    let mut position = memory::filled(structure.order.len(), 0);
    let mut places = memory::with_capacity(structure.triangle.rows.len());
    for panel in &structure.panels {
        let rows = &structure.rows[panel.rows..][..panel.height as usize];
        rows.iter().zip(0..).for_each(|(&row, own)| position[row as usize] = panel.place(own));
        for (column, shift) in panel.columns().zip((0..).step_by(LANES)) {
            let entries = &structure.triangle.rows[structure.triangle.column(column)];
            places.extend(entries.iter().map(|&row| position[row as usize] + shift));
        }
    }
    places
}

struct Job<'a> {
    structure: &'a Structure,
    entry_places: &'a [u32],
    signs: &'a [f64],
    matrix: &'a [f64],
    deadline: Deadline,
    is_late: AtomicBool,
}

impl Job<'_> {
    fn poll(&self) {
        if self.deadline.has_passed() {
            self.is_late.store(true, Relaxed);
        }
    }

    #[inline(always)]
    fn factorise_group<S: Lanes>(&self, simd: S, group: &Group, values: &mut [f64], scratch: &mut Scratch) {
        self.poll();
        let first = self.structure.triangle.starts[group.columns.start];
        let (matrix, places) = (&self.matrix[first..], &self.entry_places[first..]);
        leaves::factorise(&group.leaves, matrix, places, &self.signs[group.columns.start..], values);
        for p in group.panels.clone().skip(leaves::count(&group.leaves)) {
            let panel = &self.structure.panels[p];
            let (finished, rest) = values.split_at_mut(panel.offset - group.values.start);
            self.run_task(
                simd,
                &self.structure.tasks[p],
                &mut rest[..panel.len()],
                (finished, group.values.start),
                &[],
                scratch,
            );
        }
    }

    fn run_stage(&self, stage: &Stage, values: &mut [f64], collected: &[f64], scratch: &mut [Scratch]) {
        let (finished, mut rest) = values.split_at_mut(stage.unfinished);
        let mut offset = stage.unfinished;
        let tasks = self.structure.tasks[stage.tasks.clone()].iter().map(|task| {
            let panel = &self.structure.panels[task.target as usize];
            let (target, after) = std::mem::take(&mut rest)[panel.offset - offset..].split_at_mut(panel.len());
            (rest, offset) = (after, panel.offset + panel.len());
            (task, target)
        });
        parallel::for_each_with(scratch, tasks, |scratch, (task, target)| {
            self.run(task, target, (finished, 0), collected, scratch);
        });
    }

    fn run(
        &self,
        task: &Task,
        values: &mut [f64],
        finished: (&[f64], usize),
        collected: &[f64],
        scratch: &mut Scratch,
    ) {
        with_lanes!(|simd| self.run_task(simd, task, values, finished, collected, scratch));
    }

    /// `finished` holds the sources, and comes with the offset of its first value. Within a group, `collected` is
    /// empty.
    #[inline(always)]
    fn run_task<S: Lanes>(
        &self,
        simd: S,
        task: &Task,
        values: &mut [f64],
        finished: (&[f64], usize),
        collected: &[f64],
        scratch: &mut Scratch,
    ) {
        let Structure { panels, rows, updates, triangle, .. } = self.structure;
        let panel = panels[task.target as usize];
        if values.len() >= POLL || (task.target as usize).is_multiple_of(POLL) {
            self.poll();
        }
        if self.is_late.load(Relaxed) {
            return;
        }
        let (entries, sizes) = values.split_at_mut(panel.entries());
        if task.loads {
            entries.fill(0.0);
            let starts = &triangle.starts[panel.columns().start..=panel.columns().end];
            let range = starts[0]..starts[starts.len() - 1];
            for (&place, &value) in self.entry_places[range.clone()].iter().zip(&self.matrix[range]) {
                entries[place as usize] = value;
            }
            for (size, column) in sizes.iter_mut().zip(starts.windows(2)) {
                *size = self.matrix[column[0]].abs();
            }
        }
        if task.loads && !collected.is_empty() {
            for Group { collectors, .. } in &self.structure.groups {
                if let Ok(k) = collectors.binary_search_by_key(&task.target, |collector| collector.target) {
                    values
                        .iter_mut()
                        .zip(&collected[collectors[k].values.clone()])
                        .for_each(|(value, sum)| *value += sum);
                }
            }
        }
        let (entries, sizes) = values.split_at_mut(panel.entries());
        let mut target = Target { entries, sizes, panel };
        if !task.updates.is_empty() {
            scratch.enter(&panel, &rows[panel.rows..][..panel.height as usize]);
        }
        for (k, &update) in task.updates.clone().zip(&updates[task.updates.clone()]) {
            // The sources lie far apart. Asking for one takes its panel, which was asked for before.
            if let Some([soon, .., later]) = updates.get(k + AHEAD..=k + 2 * AHEAD) {
                let source = &panels[soon.source as usize];
                prefetch(panels, later.source as isize);
                prefetch(rows, (source.rows + soon.first as usize) as isize);
                prefetch(
                    finished.0,
                    (source.offset + source.place(soon.first) as usize) as isize - finished.1 as isize,
                );
            }
            let source = &panels[update.source as usize];
            let (values, rows) =
                (&finished.0[source.offset - finished.1..], &rows[source.rows..][..source.height as usize]);
            target.subtract(simd, (source, values, rows), update, scratch);
        }
        if task.finishes {
            elimination::factorise(simd, target, &self.signs[panel.columns()], &mut scratch.product.scaled);
        }
    }
}
