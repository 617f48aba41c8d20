//! Factors for a basis that fills in and is never updated: `B = L S U D`, where `S` is the identity but for a dense block.
//!
//! That block keeps its dense factors, so it takes a sixth of the memory that it would in an [`Lu`], and many columns are
//! solved for at the speed of a matrix product.

use super::factor::Term;
use super::{Lu, PivotRule};
use crate::base::{Deadline, memory};
use crate::linalg::factor::dense_lu::{DenseLu, Row};
use crate::linalg::simd::with_simd;
use crate::model::Matrix;

/// The dense factors take over once one entry in this many is nonzero.
const DENSE_SHARE: usize = 12;
/// A dense column with no larger pivot depends on the others.
const LEAST_PIVOT: f64 = 1e-7;

pub struct SplitLu {
    sparse: Lu,
    dense: DenseLu,
    /// The first slot of the dense block.
    first: usize,
}

impl SplitLu {
    /// As [`Lu::factorise`]. `None` if the deadline passes.
    pub fn new(matrix: &Matrix, offered: &[u32], rule: PivotRule, deadline: Deadline) -> Option<Self> {
        let mut sparse = Lu::default();
        let elimination = &mut sparse.elimination;
        let has_block =
            elimination.run_while_sparse(matrix, offered, rule, DENSE_SHARE, || deadline.has_passed()).is_some();
        if deadline.has_passed() {
            return None;
        }
        let (mut rows, columns, entries) = elimination.nucleus.remainder();
        rows.truncate(if has_block { rows.len() } else { 0 });
        let bytes = size_of::<f64>() as f64 * (rows.len() as f64).powi(2);
        if !memory::is_available(bytes as usize) {
            memory::fail_for_factor(bytes);
        }
        let entries = entries.filter(|&(_, column, _)| column < rows.len());
        let dense = DenseLu::new(rows.len(), entries, LEAST_PIVOT, deadline)?;
        let first = elimination.record.pivots.len();
        for (k, &row) in dense.rows.iter().enumerate() {
            if dense.is_replaced[k] {
                elimination.record.add_logical(rows[row] as usize);
            } else {
                elimination.record.add_pivot(rows[row] as usize, columns[k] as usize, 1.0);
            }
        }
        sparse.assemble(matrix, offered);
        sparse.elimination = Default::default();
        Some(Self { sparse, dense, first })
    }

    /// The variable in each slot.
    pub fn basics(&self) -> &[u32] {
        &self.sparse.variable_in
    }

    pub fn slot(&self, variable: usize) -> Option<usize> {
        self.sparse.is_basic(variable).then(|| self.sparse.slot_of[variable] as usize)
    }

    /// The slots, with room for the padding of the dense block.
    fn zeros<T: Clone>(&self, zero: T) -> Vec<T> {
        memory::filled(self.sparse.order().max(self.first + self.dense.padded_order()), zero)
    }

    /// `B^-1 rhs`, from rows to slots.
    pub fn ftran(&self, rhs: &[f64]) -> Vec<f64> {
        let (lu, mut x) = (&self.sparse, self.zeros(0.0));
        lu.row_slot.iter().zip(rhs).for_each(|(&slot, &value)| x[slot as usize] = value);
        sweep(lu.lower.columns.terms.iter(), &mut x);
        self.dense.solve(&mut x[self.first..]);
        sweep(lu.upper.rows.terms.iter().rev(), &mut x);
        memory::collect(x.iter().zip(&lu.inverse_pivots).map(|(x, inverse)| x * inverse))
    }

    /// `B^-T rhs`, from slots to rows.
    pub fn btran(&self, rhs: &[f64]) -> Vec<f64> {
        let (lu, mut y) = (&self.sparse, self.zeros(0.0));
        y.iter_mut().zip(rhs.iter().zip(&lu.inverse_pivots)).for_each(|(y, (value, inverse))| *y = value * inverse);
        sweep(lu.upper.columns.terms.iter(), &mut y);
        self.dense.solve_transposed(&mut y[self.first..]);
        sweep(lu.lower.rows.terms.iter().rev(), &mut y);
        memory::collect(lu.row_slot.iter().map(|&slot| y[slot as usize]))
    }

    /// `B^-1` times as many `columns` of the matrix as a [`Row`] holds, by slot.
    pub fn ftran_columns(&self, matrix: &Matrix, columns: &[usize]) -> Vec<Row> {
        let (lu, mut x) = (&self.sparse, self.zeros(Row::ZERO));
        for (k, &j) in columns.iter().enumerate() {
            matrix.entries(j).for_each(|(i, value)| x[lu.row_slot[i] as usize].0[k] = value);
        }
        sweep_block(lu.lower.columns.terms.iter(), &mut x);
        self.dense.solve_block(&mut x[self.first..]);
        sweep_block(lu.upper.rows.terms.iter().rev(), &mut x);
        x.iter_mut().zip(&lu.inverse_pivots).for_each(|(row, inverse)| row.0.iter_mut().for_each(|x| *x *= inverse));
        x
    }
}

fn sweep<'a>(terms: impl Iterator<Item = &'a Term>, x: &mut [f64]) {
    terms.for_each(|term| x[term.target as usize] -= term.value * x[term.source as usize]);
}

fn sweep_block<'a>(terms: impl Iterator<Item = &'a Term>, x: &mut [Row]) {
    with_simd!(|_simd| {
        for term in terms {
            let pair = x.get_disjoint_mut([term.target as usize, term.source as usize]);
            let [target, source] = pair.expect("a factor has no terms on its diagonal");
            for (target, source) in target.0.iter_mut().zip(&source.0) {
                *target -= term.value * source;
            }
        }
    });
}
