//! Runs the schedule: fills the panels with the matrix, updates and factorises them.

use super::panel::{self, Scratch};
use super::solve::Solver;
use super::structure::{Group, Stage, Structure, Task, Triangle};
use crate::linalg::simd::with_simd;
use crate::{memory, parallel};
use pulp::Simd;

/// A stage with fewer multiplications is not worth sharing among threads.
const THREADED_STAGE: f64 = 400_000.0;

pub struct Factor {
    structure: Structure,
    /// Where each entry of the triangle lies in its panel's column.
    entry_rows: Vec<u32>,
    /// The sign of each column's pivot.
    signs: Vec<f64>,
    values: Vec<f64>,
    scratch: Vec<Scratch>,
    solver: Solver,
}

impl Factor {
    /// The pivots of the vertices below `positive` are positive, and the others negative.
    pub fn new(structure: Structure, positive: usize) -> Self {
        let values = memory::zeros(structure.values);
        let mut position = memory::filled(structure.order.len(), 0);
        let mut entry_rows = memory::with_capacity(structure.triangle.rows.len());
        for panel in &structure.panels {
            let rows = &structure.rows[panel.rows..][..panel.height as usize];
            rows.iter().zip(0..).for_each(|(&row, place)| position[row as usize] = place);
            let Triangle { starts, rows } = &structure.triangle;
            let entries = &rows[starts[panel.columns().start]..starts[panel.columns().end]];
            entry_rows.extend(entries.iter().map(|&row| position[row as usize]));
        }
        let signs = memory::collect(structure.order.iter().map(|&v| if (v as usize) < positive { 1.0 } else { -1.0 }));
        Self { solver: Solver::new(&structure), structure, entry_rows, signs, values, scratch: Vec::new() }
    }

    pub fn structure(&self) -> &Structure {
        &self.structure
    }

    /// Factorises the matrix whose triangle has these values.
    pub fn factorise(&mut self, matrix: &[f64]) {
        let Self { structure, entry_rows, signs, values, scratch, .. } = self;
        scratch.resize_with(parallel::threads(), || Scratch::new(structure));
        let job = Job { structure, entry_rows, signs, matrix };

        let pieces = parallel::pieces(values, structure.groups.iter().map(|group| group.values.len()));
        parallel::for_each_with(scratch, structure.groups.iter().zip(pieces), |scratch, (group, values)| {
            with_simd!(|simd| job.factorise_group(simd, group, values, scratch));
        });
        for stage in &structure.stages {
            let threads = if stage.multiplications < THREADED_STAGE { 1 } else { scratch.len().min(stage.tasks.len()) };
            job.run_stage(stage, values, &mut scratch[..threads]);
        }
    }

    /// Replaces a right-hand side, indexed by vertex, with the solution.
    pub fn solve(&mut self, vector: &mut [f64]) {
        self.solver.solve(&self.structure, &self.values, vector);
    }
}

struct Job<'a> {
    structure: &'a Structure,
    entry_rows: &'a [u32],
    signs: &'a [f64],
    matrix: &'a [f64],
}

impl Job<'_> {
    #[inline(always)]
    fn factorise_group<S: Simd>(&self, simd: S, group: &Group, values: &mut [f64], scratch: &mut Scratch) {
        for p in group.panels.clone() {
            let panel = &self.structure.panels[p];
            let (finished, rest) = values.split_at_mut(panel.offset - group.values.start);
            self.run_task(
                simd,
                &self.structure.tasks[p],
                &mut rest[..panel.len()],
                (finished, group.values.start),
                scratch,
            );
        }
    }

    fn run_stage(&self, stage: &Stage, values: &mut [f64], scratch: &mut [Scratch]) {
        let (finished, mut rest) = values.split_at_mut(stage.unfinished);
        let mut offset = stage.unfinished;
        let tasks = self.structure.tasks[stage.tasks.clone()].iter().map(|task| {
            let panel = &self.structure.panels[task.target as usize];
            let (target, after) = std::mem::take(&mut rest)[panel.offset - offset..].split_at_mut(panel.len());
            (rest, offset) = (after, panel.offset + panel.len());
            (task, target)
        });
        parallel::for_each_with(scratch, tasks, |scratch, (task, target)| {
            with_simd!(|simd| self.run_task(simd, task, target, (finished, 0), scratch));
        });
    }

    /// `finished` holds the sources, and comes with the offset of its first value.
    #[inline(always)]
    fn run_task<S: Simd>(
        &self,
        simd: S,
        task: &Task,
        values: &mut [f64],
        finished: (&[f64], usize),
        scratch: &mut Scratch,
    ) {
        let Structure { panels, rows, updates, triangle, .. } = self.structure;
        let target = &panels[task.target as usize];
        let (width, height) = (target.width as usize, target.height as usize);
        let (values, sizes) = values.split_at_mut(width * height);
        if task.loads {
            values.fill(0.0);
            for (j, column) in target.columns().enumerate() {
                let (entries, values) = (triangle.column(column), &mut values[j * height..][..height]);
                sizes[j] = self.matrix[entries.start].abs();
                for (&row, &value) in self.entry_rows[entries.clone()].iter().zip(&self.matrix[entries]) {
                    values[row as usize] = value;
                }
            }
        }
        let mut panel = panel::Target { values, sizes, height };
        if !task.updates.is_empty() {
            scratch.enter(&rows[target.rows..][..height]);
        }
        for update in &updates[task.updates.clone()] {
            let source = &panels[update.source as usize];
            let values = &finished.0[source.offset - finished.1..][..source.len()];
            let rows = &rows[source.rows..][update.first as usize..source.height as usize];
            panel.subtract(simd, source, values, rows, update.count as usize, scratch);
        }
        if task.finishes {
            panel.factorise(simd, &self.signs[target.columns()], scratch);
        }
    }
}
