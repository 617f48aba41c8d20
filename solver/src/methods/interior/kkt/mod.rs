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
//! serves them all. The columns of a [dense] block are either all kept or all eliminated.

mod assembly;
mod choice;
mod dense;
mod known;

use super::form::Form;
use crate::base::memory;
use crate::base::parallel::Team;
use crate::base::{Deadline, Formulation, SystemReport};
use crate::linalg::factor::{self, Backend, Factor, Structure, Triangle};
use crate::linalg::vector;
use crate::options::LinearSolver;
use assembly::Assembly;
use choice::Plan;
pub use choice::Shortlist;
use dense::DenseSystem;
pub use known::KnownOrdering;

pub struct KktSystem {
    pub report: SystemReport,
    linear_solver: LinearSolver,
    deadline: Deadline,
    /// The estimated nanoseconds of a factorisation and of a solve.
    pub costs: (f64, f64),
    kept: Vec<u32>,
    /// `None` once the deadline has cut the analysis or a factorisation short. Solves then give `dy = 0`.
    reduced_system: Option<ReducedSystem>,
    /// `1 / D` for the eliminated columns and zero for the kept ones, then a one.
    weights: Vec<f64>,
    /// `f` times the weights.
    weighted: Vec<f64>,
    /// Workspace: a value for each row, then for each kept column.
    reduced: Vec<f64>,
}

/// What is left after the columns have been eliminated.
struct ReducedSystem {
    filling: Filling,
    factor: Box<dyn Backend>,
    /// The values of the factor's triangle.
    matrix: Vec<f64>,
}

enum Filling {
    Sparse(Assembly),
    Dense(DenseSystem),
}

impl KktSystem {
    pub fn new(
        form: &Form,
        shortlist: Shortlist,
        linear_solver: LinearSolver,
        deadline: Deadline,
        team: &mut Team,
    ) -> Self {
        let plan = shortlist.choose(form, deadline, team);
        let cost = plan.as_ref().map(|plan| plan.supernodes.cost).unwrap_or_default();
        if !linear_solver.is_external() && !cost.fits_in_memory() {
            memory::fail_for_factor(cost.bytes());
        }
        let mut system = Self {
            report: SystemReport { is_external: linear_solver.is_external(), ..SystemReport::default() },
            linear_solver,
            deadline,
            costs: (0.0, 0.0),
            kept: Vec::new(),
            reduced_system: None,
            weights: memory::filled(form.cost.len() + 1, 1.0),
            weighted: memory::zeros(form.cost.len()),
            reduced: memory::zeros(form.rhs.len() + plan.as_ref().map_or(0, |plan| plan.kept.len())),
        };
        if let Some(plan) = plan {
            team.run(|| system.lay_out(form, plan));
        }
        system
    }

    fn lay_out(&mut self, form: &Form, plan: Plan) {
        let Plan { formulation, kept, dense_columns, graph, supernodes, assembly_cost, is_dense } = plan;
        let block = form.block.as_ref().filter(|_| is_dense);
        let positive = block.map_or(form.rhs.len(), |block| dense::rows_left(block, form.rhs.len()));
        let cost = supernodes.cost;
        self.costs = (assembly_cost + cost.factorise, cost.solve);
        let assemble = |order: &[u32], triangle: &Triangle| match block {
            Some(block) => Filling::Dense(DenseSystem::new(block)),
            None => Filling::Sparse(Assembly::new(form, &kept, order, triangle)),
        };
        let (factor, filling): (Box<dyn Backend>, _) = if let LinearSolver::External(make) = self.linear_solver
            && graph.vertices() > 0
        {
            let (order, triangle) = factor::pattern(&graph, &supernodes);
            drop((graph, supernodes));
            let factor = make(order, triangle, positive);
            let (order, triangle) = factor.pattern();
            let filling = assemble(order, triangle);
            (factor, filling)
        } else {
            let supernodes = supernodes.balanced(&graph);
            let structure = Structure::new(&graph, &supernodes);
            drop((graph, supernodes));
            let (factor, filling) = Factor::beside(structure, positive, assemble);
            (Box::new(factor.until(self.deadline.for_work(self.costs.0))), filling)
        };
        let entries = factor.pattern().1.rows.len();
        self.report = SystemReport {
            formulation,
            matrix_nonzeros: entries,
            factor_nonzeros: cost.nonzeros as usize,
            factor_flops: cost.flops,
            factor_bytes: cost.bytes(),
            dense_columns,
            ..self.report
        };
        (self.kept, self.reduced_system) =
            (kept, Some(ReducedSystem { filling, factor, matrix: memory::zeros(entries) }));
    }

    /// Starts again with the augmented system.
    pub fn augment(&mut self, form: &Form, team: &mut Team) {
        self.reduced_system = None;
        let shortlist = Shortlist::new(form, Some(Formulation::Augmented), self.deadline, team);
        *self = Self::new(form, shortlist, self.linear_solver, self.deadline, team);
    }

    pub fn is_abandoned(&self) -> bool {
        self.reduced_system.is_none()
    }

    /// The columns whose equation in `f` a solve satisfies only as well as the factor allows. It meets the others
    /// exactly.
    pub fn kept(&self) -> &[u32] {
        &self.kept
    }

    /// Takes the diagonals `D` and `R`.
    pub fn factorise(&mut self, form: &Form, columns: &[f64], rows: &[f64]) {
        debug_assert!(columns.len() == form.cost.len() && rows.len() == form.rhs.len());
        let Some(ReducedSystem { filling, factor, matrix }) = &mut self.reduced_system else { return };
        vector::set(&mut self.weights[..columns.len()], [columns], |[d]| d.recip());
        self.kept.iter().for_each(|&j| self.weights[j as usize] = 0.0);
        let (of_rows, of_kept) = self.reduced.split_at_mut(rows.len());
        form.rows.multiply_squares(&self.weights, of_rows, rows);
        of_kept.iter_mut().zip(&self.kept).for_each(|(entry, &j)| *entry = -columns[j as usize]);

        let (order, triangle) = factor.pattern();
        let deadline = self.deadline.for_work(self.costs.0);
        match (filling, &form.block) {
            (Filling::Dense(system), Some(block)) => {
                system.fill(block, (&self.weights, &self.reduced), (order, triangle), matrix, deadline);
            }
            (Filling::Dense(_), None) => unreachable!("a dense system is planned for a block"),
            (Filling::Sparse(assembly), _) => {
                assembly.fill(&self.weights, triangle, matrix);
                for (&vertex, &diagonal) in order.iter().zip(&triangle.starts) {
                    matrix[diagonal] = self.reduced[vertex as usize];
                }
            }
        }
        factor.factorise(matrix);
        if deadline.has_passed() {
            self.reduced_system = None;
        }
    }

    pub fn solve(&mut self, form: &Form, f: &[f64], g: &[f64], dx: &mut [f64], dy: &mut [f64]) {
        vector::set(&mut self.weighted, [&self.weights, f], |[weight, f]| weight * f);
        let (rows, kept) = self.reduced.split_at_mut(g.len());
        // A block that is kept has no weights, and so no part in either product.
        let skips_block = !self.kept.is_empty();
        let plus_g = |product: f64, [g]: [f64; 1]| product + g;
        if skips_block {
            form.rows.multiply_then(&self.weighted, rows, [g], plus_g);
        } else {
            form.times(&self.weighted, rows, [g], plus_g);
        }
        kept.iter_mut().zip(&self.kept).for_each(|(entry, &j)| *entry = f[j as usize]);

        match (&mut self.reduced_system, &form.block) {
            (Some(ReducedSystem { filling: Filling::Dense(system), factor, .. }), Some(block)) => {
                system.solve(block, factor.as_mut(), &mut self.reduced);
            }
            (Some(system), _) => system.factor.solve(&mut self.reduced),
            (None, _) => self.reduced.fill(0.0),
        }

        let (rows, kept) = self.reduced.split_at(g.len());
        vector::set(dy, [rows], |[dy]| dy);
        let eliminated = |aty: f64, [weight, f]: [f64; 2]| weight * (aty - f);
        if skips_block {
            form.cols.multiply_then(dy, dx, [&self.weights, f], eliminated);
        } else {
            form.transposed_times(dy, dx, [&self.weights, f], eliminated);
        }
        kept.iter().zip(&self.kept).for_each(|(&entry, &j)| dx[j as usize] = entry);
    }
}
