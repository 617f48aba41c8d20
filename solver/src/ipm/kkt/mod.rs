//! The KKT system of an iteration, for a positive diagonal `D` and a small one `R`:
//!
//! ```text
//! -D dx + A' dy = f
//!  A dx + R  dy = g
//! ```
//!
//! Some columns are eliminated in advance, by `dx = (A' dy - f) / D`, and the others are *kept*. Eliminating all gives
//! the normal equations, and keeping all gives the augmented system. Keeping only the dense columns gives normal
//! equations with a border, whose factor stays sparse. Each is quasi-definite [Vanderbei95], so one factorisation
//! serves them all.

mod assembly;
mod choice;

use super::form::Form;
use crate::base::memory;
use crate::base::parallel::Team;
use crate::base::{Formulation, SystemReport};
use crate::ipm::LinearSolver;
use crate::linalg::factor::{self, Backend, Factor, Structure};
use crate::linalg::vector;
use assembly::Assembly;
use choice::Plan;

pub struct KktSystem {
    pub report: SystemReport,
    pub linear_solver: LinearSolver,
    /// The estimated nanoseconds of a factorisation and of a solve.
    pub costs: (f64, f64),
    kept: Vec<u32>,
    assembly: Assembly,
    factor: Box<dyn Backend>,
    /// The values of the factor's triangle.
    matrix: Vec<f64>,
    /// `1 / D` for the eliminated columns and zero for the kept ones, then a one.
    weights: Vec<f64>,
    /// `f` times the weights.
    weighted: Vec<f64>,
    /// Workspace: a value for each row, then for each kept column.
    reduced: Vec<f64>,
}

impl KktSystem {
    pub fn new(form: &Form, formulation: Option<Formulation>, linear_solver: LinearSolver, team: &mut Team) -> Self {
        let Plan { formulation, kept, dense_columns, graph, supernodes, assembly_cost } =
            Plan::choose(form, formulation, team);
        let cost = supernodes.cost;
        let factor: Box<dyn Backend> = if let LinearSolver::External(make) = linear_solver
            && graph.vertices() > 0
        {
            let (order, triangle) = factor::pattern(&graph, &supernodes);
            drop((graph, supernodes));
            make(order, triangle, form.rhs.len())
        } else {
            let structure = Structure::new(&graph, &supernodes);
            drop((graph, supernodes));
            Box::new(Factor::new(structure, form.rhs.len()))
        };
        let (order, triangle) = factor.pattern();
        let entries = triangle.rows.len();
        Self {
            report: SystemReport {
                formulation,
                is_external: linear_solver.is_external(),
                matrix_nonzeros: entries,
                factor_nonzeros: cost.nonzeros as usize,
                factor_flops: cost.flops,
                dense_columns,
                ..SystemReport::default()
            },
            linear_solver,
            costs: (assembly_cost + cost.factorise, cost.solve),
            assembly: Assembly::new(form, &kept, order, triangle),
            matrix: memory::zeros(entries),
            weights: memory::filled(form.cost.len() + 1, 1.0),
            weighted: memory::zeros(form.cost.len()),
            reduced: memory::zeros(order.len()),
            factor,
            kept,
        }
    }

    /// The columns whose equation in `f` a solve satisfies only as well as the factor allows. It meets the others
    /// exactly.
    pub fn kept(&self) -> &[u32] {
        &self.kept
    }

    /// Takes the diagonals `D` and `R`.
    pub fn factorise(&mut self, form: &Form, columns: &[f64], rows: &[f64]) {
        debug_assert!(columns.len() == form.cost.len() && rows.len() == form.rhs.len());
        vector::set(&mut self.weights[..columns.len()], [columns], |[d]| d.recip());
        self.kept.iter().for_each(|&j| self.weights[j as usize] = 0.0);
        let (of_rows, of_kept) = self.reduced.split_at_mut(rows.len());
        form.rows.multiply_squares(&self.weights, of_rows);
        vector::add_scaled(of_rows, 1.0, rows);
        of_kept.iter_mut().zip(&self.kept).for_each(|(entry, &j)| *entry = -columns[j as usize]);

        let (order, triangle) = self.factor.pattern();
        self.assembly.fill(&self.weights, triangle, &mut self.matrix);
        for (&vertex, &diagonal) in order.iter().zip(&triangle.starts) {
            self.matrix[diagonal] = self.reduced[vertex as usize];
        }
        self.factor.factorise(&mut self.matrix);
    }

    pub fn solve(&mut self, form: &Form, f: &[f64], g: &[f64], dx: &mut [f64], dy: &mut [f64]) {
        vector::set(&mut self.weighted, [&self.weights, f], |[weight, f]| weight * f);
        let (rows, kept) = self.reduced.split_at_mut(g.len());
        form.rows.multiply(&self.weighted, rows);
        vector::add_scaled(rows, 1.0, g);
        kept.iter_mut().zip(&self.kept).for_each(|(entry, &j)| *entry = f[j as usize]);

        self.factor.solve(&mut self.reduced);

        let (rows, kept) = self.reduced.split_at(g.len());
        vector::set(dy, [rows], |[dy]| dy);
        form.cols.multiply(dy, dx);
        vector::update(dx, [&self.weights, f], |aty, [weight, f]| weight * (aty - f));
        kept.iter().zip(&self.kept).for_each(|(&entry, &j)| dx[j as usize] = entry);
    }
}
