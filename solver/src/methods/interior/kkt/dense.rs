//! The KKT system of a matrix that is a dense block `B` and columns of one entry. Eliminating those leaves a diagonal `S`
//! for the rows.
//!
//! A wide block is eliminated too, which leaves `S + B D^-1 B'`. A tall one is kept, and the rows are eliminated instead,
//! which leaves `-(D + B' S^-1 B)`. The equations stay as a border of that, since their `S` is all but zero.

use super::super::block::Block;
use super::choice::Plan;
use crate::base::{Deadline, Formulation, memory};
use crate::linalg::Graph;
use crate::linalg::factor::{Backend, Cost, Gram, Supernodes, Triangle};

/// The system's vertices are its rows and then its columns, and each is a neighbour of every other.
pub fn plan(block: &Block, rows: usize) -> Plan {
    let (kept, lines, length) = if block.is_tall {
        (memory::copy(&block.columns), rows, block.columns.len())
    } else {
        (Vec::new(), block.columns.len(), rows)
    };
    let positive = rows_left(block, rows) as u32;
    let vertices = positive + kept.len() as u32;
    let mut neighbours = memory::with_capacity(vertices as usize * vertices as usize);
    (0..vertices).for_each(|vertex| neighbours.extend((0..vertex).chain(vertex + 1..vertices)));
    let starts = memory::collect((0..=vertices as usize).map(|vertex| vertex * (vertices as usize - 1)));
    let graph = Graph { starts, neighbours };
    let supernodes = Supernodes::new(&graph, &memory::collect((positive..vertices).chain(0..positive)));
    let assembly_cost = Cost::of_gram(lines, length);
    Plan {
        formulation: Formulation::NormalEquations,
        kept,
        dense_columns: 0,
        graph,
        supernodes,
        assembly_cost,
        is_dense: true,
    }
}

/// The rows that are vertices of the system.
pub fn rows_left(block: &Block, rows: usize) -> usize {
    if block.is_tall { block.equations.len() } else { rows }
}

pub struct DenseSystem {
    gram: Gram,
    /// Of each line of the block: `1 / D`, or `1 / S` and zero for an equation.
    weights: Vec<f64>,
}

impl DenseSystem {
    pub fn new(block: &Block) -> Self {
        Self { gram: Gram::of(&block.lines), weights: Vec::new() }
    }

    /// `diagonal` has `S`, and then `-D` of the kept columns.
    pub fn fill(
        &mut self,
        block: &Block,
        (column_weights, diagonal): (&[f64], &[f64]),
        (order, triangle): (&[u32], &Triangle),
        values: &mut [f64],
        deadline: Deadline,
    ) {
        let (of_rows, of_kept) =
            diagonal.split_at(diagonal.len() - if block.is_tall { block.columns.len() } else { 0 });
        if block.is_tall {
            self.weights = memory::collect(of_rows.iter().map(|s| s.recip()));
            block.equations.iter().for_each(|&i| self.weights[i as usize] = 0.0);
        } else {
            self.weights = block.gather(column_weights);
        }
        block.lines.gram(&self.weights, &mut self.gram, deadline);

        let border = block.equations.len();
        let entry = |low: usize, high: usize| {
            let own = |entry: &dyn Fn() -> f64| if low == high { entry() } else { 0.0 };
            match (block.is_tall, low < border, high < border) {
                (false, ..) => own(&|| of_rows[low]) + self.gram.get(low, high),
                (true, true, true) => own(&|| of_rows[block.equations[low] as usize]),
                (true, true, false) => block.lines.get(block.equations[low] as usize, high - border),
                (true, false, _) => own(&|| of_kept[low - border]) - self.gram.get(low - border, high - border),
            }
        };
        for (column, &vertex) in order.iter().enumerate() {
            for p in triangle.column(column) {
                let other = order[triangle.rows[p] as usize];
                values[p] = entry(vertex.min(other) as usize, vertex.max(other) as usize);
            }
        }
    }

    /// Replaces a right-hand side, for the rows and then the kept columns, with the solution.
    pub fn solve(&self, block: &Block, factor: &mut dyn Backend, vector: &mut [f64]) {
        if !block.is_tall {
            return factor.solve(vector);
        }
        let (rows, kept) = vector.split_at_mut(self.weights.len());
        let eliminated = block.transposed_times(&memory::collect(rows.iter().zip(&self.weights).map(|(g, w)| g * w)));
        let of_equations = block.equations.iter().map(|&i| rows[i as usize]);
        let mut small = memory::collect(of_equations.chain(kept.iter().zip(eliminated).map(|(f, sum)| f - sum)));
        factor.solve(&mut small);
        let (of_equations, dx) = small.split_at(block.equations.len());
        kept.copy_from_slice(dx);
        for ((entry, product), weight) in rows.iter_mut().zip(block.times(dx)).zip(&self.weights) {
            *entry = weight * (*entry - product);
        }
        block.equations.iter().zip(of_equations).for_each(|(&i, &dy)| rows[i as usize] = dy);
    }
}
