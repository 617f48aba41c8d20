//! An LP as a circulation in a directed graph.
//!
//! Each row is a node, and one more node is the root. Once the rows are scaled, a column has the entry `s` at its tail and
//! `-s` at its head, and `s` times its value is the flow on its arc. A missing entry stands for the root. The logical of a
//! row is one more column, with the entry -1. So the flow into each node equals the flow out, and a basis is a spanning
//! tree.

use crate::base::memory;
use crate::model::rounding::SOLVE_ROUNDING;
use crate::model::{Lp, Matrix};
use std::borrow::Cow;
use std::ops::RangeInclusive;

/// Within these scales no cost, bound or sum of them overflows that would not in the LP itself.
const SCALES: RangeInclusive<f64> = 1e-40..=1e40;

/// The arcs are the columns, and then the logicals.
pub struct Graph<'a> {
    /// The tail and the head of each arc.
    pub ends: Vec<[u32; 2]>,
    pub columns: Arcs<'a>,
    pub logicals: Arcs<'a>,
    /// What each row is multiplied by.
    pub factors: Vec<f64>,
}

/// Costs and bounds in units of flow.
pub struct Arcs<'a> {
    pub cost: Cow<'a, [f64]>,
    pub lower: Cow<'a, [f64]>,
    pub upper: Cow<'a, [f64]>,
    /// The flow for one unit of each variable, or nothing if all are 1.
    scales: Vec<f64>,
}

impl<'a> Arcs<'a> {
    fn new(cost: Cow<'a, [f64]>, lower: &'a [f64], upper: &'a [f64], scales: Vec<f64>) -> Option<Self> {
        if scales.is_empty() {
            return Some(Self { cost, lower: lower.into(), upper: upper.into(), scales });
        }
        let scaled = |bounds: &[f64]| memory::collect(bounds.iter().zip(&scales).map(|(bound, s)| bound * s)).into();
        let (lower, upper) = (scaled(lower), scaled(upper));
        let cost = memory::collect(cost.iter().zip(&scales).map(|(cost, s)| cost / s)).into();
        scales.iter().all(|scale| SCALES.contains(scale)).then_some(Self { cost, lower, upper, scales })
    }

    /// The value of variable `k` at this flow.
    pub fn value(&self, k: usize, flow: f64) -> f64 {
        self.scales.get(k).map_or(flow, |scale| flow / scale)
    }
}

impl<'a> Graph<'a> {
    /// `logical_costs` has a cost for the value of each row.
    pub fn of(lp: &'a Lp, logical_costs: Vec<f64>) -> Option<Self> {
        let factors = row_factors(&lp.matrix)?;
        let root = lp.rows() as u32;
        let directed = |one: u32, other: u32, entry: f64| if entry > 0.0 { [one, other] } else { [other, one] };
        let first_entry = |j: usize| lp.matrix.entries(j).next().map_or(1.0, |(i, a)| a * factors[i]);
        let mut ends = memory::with_capacity(lp.cols() + lp.rows());
        let mut is_scaled = false;
        let (indices, values) = (lp.matrix.indices(), lp.matrix.values());
        ends.extend(lp.matrix.starts().windows(2).map(|range| {
            let (first, length) = (range[0], range[1] - range[0]);
            if length == 0 {
                return [root; 2];
            }
            let entry = values[first] * factors[indices[first] as usize];
            is_scaled |= entry.abs() != 1.0;
            directed(indices[first], if length == 2 { indices[first + 1] } else { root }, entry)
        }));
        ends.extend((0..root).zip(&factors).map(|(i, factor)| directed(i, root, -factor)));
        let scales = memory::collect((0..if is_scaled { lp.cols() } else { 0 }).map(|j| first_entry(j).abs()));
        let columns = Arcs::new(lp.cost.as_slice().into(), &lp.col_lower, &lp.col_upper, scales)?;
        let scales = memory::collect(factors.iter().map(|factor| factor.abs()));
        let logicals = Arcs::new(logical_costs.into(), &lp.row_lower, &lp.row_upper, scales)?;
        Some(Self { ends, columns, logicals, factors })
    }

    /// The last node, and so the number of rows.
    #[inline]
    pub fn root(&self) -> usize {
        self.factors.len()
    }

    pub fn logical(&self, node: usize) -> usize {
        self.columns.cost.len() + node
    }

    #[inline]
    fn place(&self, arc: usize) -> (&Arcs<'a>, usize) {
        arc.checked_sub(self.columns.cost.len()).map_or((&self.columns, arc), |row| (&self.logicals, row))
    }

    #[inline]
    pub fn cost(&self, arc: usize) -> f64 {
        let (arcs, k) = self.place(arc);
        arcs.cost[k]
    }

    #[inline]
    pub fn bounds(&self, arc: usize) -> (f64, f64) {
        let (arcs, k) = self.place(arc);
        (arcs.lower[k], arcs.upper[k])
    }

    /// The columns and the logicals, each with the number of its first arc.
    pub fn parts(&self) -> [(usize, &Arcs<'a>); 2] {
        [(0, &self.columns), (self.logical(0), &self.logicals)]
    }

    /// The multipliers of the rows at these potentials.
    pub fn multipliers(&self, potentials: &[f64]) -> Vec<f64> {
        memory::collect(self.factors.iter().zip(potentials).map(|(factor, potential)| factor * potential + 0.0))
    }
}

/// Whether no column has more than two entries.
pub fn has_short_columns(matrix: &Matrix) -> bool {
    matrix.nonzeros() <= 2 * matrix.cols() && matrix.starts().windows(2).all(|range| range[1] - range[0] <= 2)
}

/// Factors of the rows with which the entries of each column of two cancel. There are none if some cycle has a gain.
fn row_factors(matrix: &Matrix) -> Option<Vec<f64>> {
    let rows = matrix.rows();
    let mut factors = memory::filled(rows, 1.0);
    // The rows that the columns so far connect form a ring, and share a leader that knows their number.
    let mut leader = memory::collect(0..rows as u32);
    let mut ring = memory::copy(&leader);
    let mut members = memory::filled(rows, 1u32);
    for range in matrix.starts().windows(2) {
        let (&[i, k], &[a, b]) = (&matrix.indices()[range[0]..range[1]], &matrix.values()[range[0]..range[1]]) else {
            if range[1] - range[0] > 2 {
                return None;
            }
            continue;
        };
        let (i, k) = (i as usize, k as usize);
        let (a, b) = (a * factors[i], b * factors[k]);
        let (one, other) = (leader[i] as usize, leader[k] as usize);
        if one == other {
            if (a + b).abs() <= SOLVE_ROUNDING * a.abs() {
                continue;
            }
            return None;
        }
        let (small, large, ratio) =
            if members[one] < members[other] { (one, other, -b / a) } else { (other, one, -a / b) };
        let mut row = small;
        for _ in 0..members[small] {
            factors[row] *= ratio;
            leader[row] = large as u32;
            row = ring[row] as usize;
        }
        members[large] += members[small];
        ring.swap(small, large);
    }
    Some(factors)
}
