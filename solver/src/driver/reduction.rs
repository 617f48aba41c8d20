//! The caller's LP beside the one that is solved in its place.

use crate::model::{Lp, Solution};
use crate::transforms::presolve::Postsolve;

#[derive(Clone, Copy)]
pub struct Reduction<'a> {
    pub original: &'a Lp,
    pub presolved: Option<&'a (Lp, Postsolve)>,
}

impl<'a> Reduction<'a> {
    /// The LP to solve.
    pub fn lp(&self) -> &'a Lp {
        self.presolved.map_or(self.original, |(lp, _)| lp)
    }

    pub fn solution(&self, reduced: Solution) -> Solution {
        match self.presolved {
            Some((_, undo)) => undo.solution(self.original, &reduced),
            None => reduced,
        }
    }

    /// The ray in the caller's rows, if it is a proof there.
    pub fn infeasibility_ray(&self, y: Vec<f64>) -> Option<Vec<f64>> {
        let y = self.presolved.map(|(_, undo)| undo.infeasibility_ray(self.original, &y)).unwrap_or(y);
        self.original.is_infeasibility_ray(&y).then_some(y)
    }

    /// The ray in the caller's columns, if it is a proof there.
    pub fn improving_ray(&self, direction: Vec<f64>) -> Option<Vec<f64>> {
        let direction =
            self.presolved.map(|(_, undo)| undo.improving_ray(self.original, &direction)).unwrap_or(direction);
        self.original.is_improving_ray(&direction).then_some(direction)
    }
}
