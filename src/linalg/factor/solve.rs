//! Solves with the factor.
//!
//! Each group works on a vector of its own: its columns, then its boundary. On the way up the boundaries are added to
//! the top in the order of the groups; on the way down they are copies of it.

use super::structure::{Panel, Structure};
use crate::linalg::dense::{self, Block};
use crate::linalg::simd::with_simd;
use crate::{memory, parallel};
use pulp::Simd;

/// The nanoseconds of a solve from which its groups go to several threads.
const THREADED_SOLVE: f64 = 50_000.0;
/// The values of a panel from which its product is cut in pieces for several threads.
const THREADED_PANEL: usize = 48 * 1024;

pub struct Solver {
    /// [`Structure::rows`], as places in the vector of the panel's group or of the top.
    places: Vec<u32>,
    /// The vectors of the groups and the top, one after the other.
    vectors: Vec<f64>,
    /// For each thread, room for the rows of a panel.
    gathered: Vec<Vec<f64>>,
    tallest: usize,
}

impl Solver {
    pub fn new(structure: &Structure) -> Self {
        let (top_panel, top_column) = structure.top();
        let mut places = memory::copy(&structure.rows);
        let mut place = memory::filled(structure.order.len(), 0);
        let mut renumber = |panels: &[Panel], columns: &mut dyn Iterator<Item = usize>| {
            columns.zip(0..).for_each(|(column, local)| place[column] = local);
            if let (Some(first), Some(last)) = (panels.first(), panels.last()) {
                places[first.rows..last.rows_below().end].iter_mut().for_each(|row| *row = place[*row as usize]);
            }
        };
        for group in &structure.groups {
            let boundary = group.boundary.iter().map(|&column| column as usize);
            renumber(&structure.panels[group.panels.clone()], &mut group.columns.clone().chain(boundary));
        }
        renumber(&structure.panels[top_panel..], &mut (top_column..structure.order.len()));
        let boundaries: usize = structure.groups.iter().map(|group| group.boundary.len()).sum();
        let tallest = structure.panels.iter().map(|panel| panel.height as usize).max().unwrap_or(0);
        Self { places, vectors: memory::zeros(structure.order.len() + boundaries), gathered: Vec::new(), tallest }
    }

    pub fn solve(&mut self, structure: &Structure, values: &[f64], vector: &mut [f64]) {
        let Structure { groups, panels, order, .. } = structure;
        let threads = if structure.cost.solve < THREADED_SOLVE { 1 } else { parallel::threads() };
        self.gathered.resize_with(threads, || memory::zeros(self.tallest));
        let (top_panel, top_column) = structure.top();
        let top_start = self.vectors.len() - (order.len() - top_column);
        let (lower, top) = self.vectors.split_at_mut(top_start);
        let lengths = || groups.iter().map(|group| group.columns.len() + group.boundary.len());
        let sweep = Sweep { places: &self.places, values };
        let load = |local: &mut [f64], vertices: &[u32]| {
            local.iter_mut().zip(vertices).for_each(|(entry, &vertex)| *entry = vector[vertex as usize]);
        };

        let tasks = groups.iter().zip(parallel::pieces(lower, lengths()));
        parallel::for_each_with(&mut self.gathered, tasks, |gathered, (group, local)| {
            load(local, &order[group.columns.clone()]);
            local[group.columns.len()..].fill(0.0);
            sweep.forward(&panels[group.panels.clone()], local, gathered);
        });
        load(top, &order[top_column..]);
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
            sweep.backward(&panels[group.panels.clone()], local, gathered);
        });
        let mut store = |local: &[f64], vertices: &[u32]| {
            local.iter().zip(vertices).for_each(|(&entry, &vertex)| vector[vertex as usize] = entry);
        };
        for (group, local) in groups.iter().zip(parallel::pieces(lower, lengths())) {
            store(local, &order[group.columns.clone()]);
        }
        store(top, &order[top_column..]);
    }
}

struct Sweep<'a> {
    places: &'a [u32],
    values: &'a [f64],
}

impl Sweep<'_> {
    /// A panel's values, the place of its first column, and the places of its rows below.
    #[inline(always)]
    fn open(&self, panel: &Panel) -> (Block<'_>, usize, &[u32]) {
        let (rows, cols) = (panel.height as usize, panel.width as usize);
        let places = &self.places[panel.rows..][..rows];
        let block = Block { data: &self.values[panel.offset..][..rows * cols], rows, cols, stride: rows };
        (block, places[0] as usize, &places[cols..])
    }

    /// Applies the inverse of `L D`.
    fn forward(&self, panels: &[Panel], x: &mut [f64], gathered: &mut [f64]) {
        with_simd!(|simd| for panel in panels {
            let (block, first, below) = self.open(panel);
            match block.cols {
                1 => forward_thin::<1>(block, first, below, x),
                2 => forward_thin::<2>(block, first, below, x),
                3 => forward_thin::<3>(block, first, below, x),
                4 => forward_thin::<4>(block, first, below, x),
                _ => forward_wide(simd, block, first, below, x, gathered),
            }
        });
    }

    /// Applies the inverse of `L'`.
    fn backward(&self, panels: &[Panel], x: &mut [f64], gathered: &mut [f64]) {
        with_simd!(|simd| for panel in panels.iter().rev() {
            let (block, first, below) = self.open(panel);
            match block.cols {
                1 => backward_thin::<1>(block, first, below, x),
                2 => backward_thin::<2>(block, first, below, x),
                3 => backward_thin::<3>(block, first, below, x),
                4 => backward_thin::<4>(block, first, below, x),
                _ => backward_wide(simd, block, first, below, x, gathered),
            }
        });
    }
}

/// Solves with the `W` columns at the start of `block`'s diagonal, and divides `x` by their pivots. Returns the
/// solution from before the division.
#[inline(always)]
fn forward_triangle<const W: usize>(block: Block, x: &mut [f64]) -> [f64; W] {
    let mut solved: [f64; W] = std::array::from_fn(|k| x[k]);
    for k in 0..W {
        let column = &block.column(k)[..W];
        for i in k + 1..W {
            solved[i] -= column[i] * solved[k];
        }
        x[k] = solved[k] / column[k];
    }
    solved
}

#[inline(always)]
fn backward_triangle<const W: usize>(block: Block, mut solved: [f64; W], x: &mut [f64]) {
    for k in (0..W).rev() {
        let column = &block.column(k)[..W];
        for i in k + 1..W {
            solved[k] -= column[i] * solved[i];
        }
    }
    x[..W].copy_from_slice(&solved);
}

#[inline(always)]
fn forward_thin<const W: usize>(block: Block, first: usize, below: &[u32], x: &mut [f64]) {
    let solved = forward_triangle::<W>(block, &mut x[first..first + W]);
    let lower: [&[f64]; W] = std::array::from_fn(|k| &block.column(k)[W..][..below.len()]);
    for (i, &place) in below.iter().enumerate() {
        x[place as usize] -= (0..W).map(|k| lower[k][i] * solved[k]).sum::<f64>();
    }
}

#[inline(always)]
fn backward_thin<const W: usize>(block: Block, first: usize, below: &[u32], x: &mut [f64]) {
    let lower: [&[f64]; W] = std::array::from_fn(|k| &block.column(k)[W..][..below.len()]);
    let mut solved: [f64; W] = std::array::from_fn(|k| x[first + k]);
    for (i, &place) in below.iter().enumerate() {
        let known = x[place as usize];
        (0..W).for_each(|k| solved[k] -= lower[k][i] * known);
    }
    backward_triangle(block, solved, &mut x[first..]);
}

/// The columns from `j`, at most four, from their diagonal down to row `end`.
#[inline(always)]
fn strip(block: Block<'_>, j: usize, end: usize) -> Block<'_> {
    Block { data: &block.data[j * (block.stride + 1)..], rows: end - j, cols: (block.cols - j).min(4), ..block }
}

/// The rows that go with the strips; those of a large panel below its diagonal block are left to the threads.
#[inline(always)]
fn strip_end(block: Block) -> usize {
    if (block.rows - block.cols) * block.cols < THREADED_PANEL { block.rows } else { block.cols }
}

#[inline(always)]
fn forward_wide<S: Simd>(_: S, block: Block, first: usize, below: &[u32], x: &mut [f64], gathered: &mut [f64]) {
    let (width, end) = (block.cols, strip_end(block));
    let gathered = &mut gathered[..block.rows];
    gathered[..width].copy_from_slice(&x[first..first + width]);
    gathered[width..].fill(0.0);
    for j in (0..width).step_by(4) {
        let strip = strip(block, j, end);
        let (own, rest) = gathered[j..].split_at_mut(strip.cols);
        for k in 0..strip.cols {
            let column = &strip.column(k)[..own.len()];
            (k + 1..own.len()).for_each(|i| own[i] -= column[i] * own[k]);
            x[first + j + k] = own[k] / column[k];
        }
        dense::subtract_product(rest, strip.part(strip.cols, strip.rows - strip.cols), own);
    }
    let (own, rest) = gathered.split_at_mut(width);
    if end < block.rows {
        subtract_threaded(rest, block.part(width, below.len()), own);
    }
    below.iter().zip(rest).for_each(|(&place, value)| x[place as usize] += *value);
}

#[inline(always)]
fn backward_wide<S: Simd>(simd: S, block: Block, first: usize, below: &[u32], x: &mut [f64], gathered: &mut [f64]) {
    let (width, end) = (block.cols, strip_end(block));
    let (own, rest) = gathered[..block.rows].split_at_mut(width);
    own.copy_from_slice(&x[first..first + width]);
    below.iter().zip(&mut *rest).for_each(|(&place, value)| *value = x[place as usize]);
    if end < block.rows {
        subtract_transposed_threaded(own, block.part(width, below.len()), rest);
    }
    for j in (0..width).step_by(4).rev() {
        let strip = strip(block, j, end);
        let (own, rest) = gathered[j..].split_at_mut(strip.cols);
        dense::subtract_transposed_product(simd, own, strip.part(strip.cols, strip.rows - strip.cols), rest);
        for k in (0..strip.cols).rev() {
            let column = &strip.column(k)[..own.len()];
            (k + 1..own.len()).for_each(|i| own[k] -= column[i] * own[i]);
        }
    }
    x[first..first + width].copy_from_slice(&gathered[..width]);
}

/// Each entry's sum is the same wherever the rows are cut.
fn subtract_threaded(out: &mut [f64], block: Block, x: &[f64]) {
    let rows = block.rows.div_ceil(parallel::threads()).next_multiple_of(64);
    parallel::for_each(out.chunks_mut(rows).enumerate(), |(piece, out)| {
        with_simd!(|_simd| dense::subtract_product(out, block.part(piece * rows, out.len()), x));
    });
}

fn subtract_transposed_threaded(out: &mut [f64], block: Block, x: &[f64]) {
    const COLUMNS: usize = 16;
    parallel::for_each(out.chunks_mut(COLUMNS).enumerate(), |(piece, out)| {
        let block = Block { data: &block.data[piece * COLUMNS * block.stride..], cols: out.len(), ..block };
        with_simd!(|simd| dense::subtract_transposed_product(simd, out, block, x));
    });
}
