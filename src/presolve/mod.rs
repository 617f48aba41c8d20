//! Reductions of an LP before it is solved, and their undo.

use crate::driver::PresolveLevel;
use crate::memory;
use crate::model::{Basis, Lp, Solution};

pub enum Presolved {
    /// The smaller LP, possibly with no rows or columns. Its offset keeps the objective value the same.
    Reduced(Box<(Lp, Postsolve)>),
    /// Row multipliers of the original LP that should pass [`Lp::is_infeasibility_ray`].
    Infeasible(Vec<f64>),
    /// A direction in the original columns that should pass [`Lp::is_improving_ray`].
    DualInfeasible(Vec<f64>),
}

pub fn presolve(lp: &Lp, _level: PresolveLevel) -> Presolved {
    Presolved::Reduced(Box::new((lp.clone(), Postsolve)))
}

/// Maps answers of the reduced LP to answers of the original one.
pub struct Postsolve;

impl Postsolve {
    /// For any iterate: its errors stay of the same size.
    pub fn solution(&self, _original: &Lp, reduced: &Solution) -> Solution {
        reduced.clone()
    }

    pub fn vertex(&self, _original: &Lp, reduced: &Solution, basis: &Basis) -> (Solution, Basis) {
        (reduced.clone(), Basis { cols: memory::copy(&basis.cols), rows: memory::copy(&basis.rows) })
    }

    pub fn infeasibility_ray(&self, _original: &Lp, y: &[f64]) -> Vec<f64> {
        memory::copy(y)
    }

    pub fn improving_ray(&self, _original: &Lp, direction: &[f64]) -> Vec<f64> {
        memory::copy(direction)
    }

    /// The name of each kind of reduction that was applied, and how often.
    pub fn reductions(&self) -> Vec<(&'static str, usize)> {
        Vec::new()
    }
}
