//! Solves with the factor: `x = P' L'^-1 D^-1 L^-1 P b`.
//!
//! Each group works on a vector of its own: its columns, its boundary, and a tile of zeros for the padding. On the way
//! up the boundaries are added to the top in the order of the groups; on the way down they are copies of it.

use super::lanes::LANES;
use super::leaves;
use super::panel::{Aligned, Panel};
use super::structure::{Group, Structure};
use super::sweep::Sweep;
use crate::base::{memory, parallel};
use crate::linalg::{NONE, vector};

/// The nanoseconds of a solve from which its groups go to several threads.
const THREADED_SOLVE: f64 = 20_000.0;

pub struct Solver {
    /// [`Structure::rows`], as places in the vector of the panel's group or of the top.
    places: Vec<u32>,
    /// The vectors of the groups and the top, one after the other.
    vectors: Vec<f64>,
    /// Where each vertex lies in them.
    homes: Vec<u32>,
    /// For each thread, room for the rows of a panel.
    gathered: Vec<Aligned>,
    tallest: usize,
}

impl Solver {
    pub fn new(structure: &Structure) -> Self {
        let (top_panel, top_column) = structure.top();
        let mut places = memory::copy(&structure.rows);
        let mut place = memory::filled(structure.order.len(), 0);
        let mut renumber = |panels: &[Panel], columns: &mut dyn Iterator<Item = usize>| {
            let count = columns.zip(0..).map(|(column, local)| place[column] = local).count();
            let end = panels.iter().map(|panel| panel.rows + panel.padded_height()).max();
            if let (Some(first), Some(end)) = (panels.first(), end) {
                for (k, row) in places[first.rows..end].iter_mut().enumerate() {
                    *row = if *row == NONE { (count + k % LANES) as u32 } else { place[*row as usize] };
                }
            }
        };
        for group in &structure.groups {
            let boundary = group.boundary.iter().map(|&column| column as usize);
            renumber(&structure.panels[group.panels.clone()], &mut group.columns.clone().chain(boundary));
        }
        renumber(&structure.panels[top_panel..], &mut (top_column..structure.order.len()));
        let (mut homes, mut boundaries) = (place, 0);
        let groups = structure.groups.iter().map(|group| (group.columns.clone(), group.boundary.len() + LANES));
        for (columns, boundary) in groups.chain([(top_column..structure.order.len(), 0)]) {
            columns.for_each(|column| homes[structure.order[column] as usize] = (column + boundaries) as u32);
            boundaries += boundary;
        }
        let tallest = structure.panels.iter().map(Panel::padded_height).max().unwrap_or(0);
        Self {
            places,
            vectors: memory::zeros(structure.order.len() + boundaries + LANES),
            homes,
            gathered: Vec::new(),
            tallest,
        }
    }

    pub fn solve(&mut self, structure: &Structure, values: &[f64], vector: &mut [f64]) {
        let Structure { groups, panels, order, .. } = structure;
        let threads = if structure.cost.solve < THREADED_SOLVE { 1 } else { parallel::threads() };
        self.gathered.resize_with(threads, || Aligned::zeros(self.tallest));
        let (top_panel, top_column) = structure.top();
        let top_start = self.vectors.len() - (order.len() - top_column + LANES);
        let (lower, top) = self.vectors.split_at_mut(top_start);
        let lengths = || groups.iter().map(|group| group.columns.len() + group.boundary.len() + LANES);
        let sweep = Sweep { places: &self.places, values };
        let split = |group: &Group| {
            let own = &panels[group.panels.clone()];
            (&sweep.places[own[0].rows..], &own[leaves::count(&group.leaves)..])
        };
        let load = |local: &mut [f64], vertices: &[u32]| {
            local.iter_mut().zip(vertices).for_each(|(entry, &vertex)| *entry = vector[vertex as usize]);
        };

        let tasks = groups.iter().zip(parallel::pieces(lower, lengths()));
        parallel::for_each_with(&mut self.gathered, tasks, |gathered, (group, local)| {
            load(local, &order[group.columns.clone()]);
            local[group.columns.len()..].fill(0.0);
            let (places, others) = split(group);
            leaves::forward(&group.leaves, &values[group.values.start..], places, local);
            sweep.forward(others, local, gathered);
        });
        load(top, &order[top_column..]);
        top[order.len() - top_column..].fill(0.0);
        for (group, local) in groups.iter().zip(parallel::pieces(lower, lengths())) {
            for (&column, value) in group.boundary.iter().zip(&local[group.columns.len()..]) {
                top[column as usize - top_column] += value;
            }
        }
        sweep.forward(&panels[top_panel..], top, &mut self.gathered[0]);

        sweep.backward(&panels[top_panel..], top, &mut self.gathered[0]);
        let tasks = groups.iter().zip(parallel::pieces(lower, lengths()));
        parallel::for_each_with(&mut self.gathered, tasks, |gathered, (group, local)| {
            for (&column, value) in group.boundary.iter().zip(&mut local[group.columns.len()..]) {
                *value = top[column as usize - top_column];
            }
            let (places, others) = split(group);
            sweep.backward(others, local, gathered);
            leaves::backward(&group.leaves, &values[group.values.start..], places, local);
        });
        vector::gather(vector, &self.vectors, &self.homes);
    }
}
