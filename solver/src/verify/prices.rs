//! The dual residual of each column in a unit of its own, which no scaling of rows or columns changes.
//!
//! In a norm, one large cost hides the whole residual of a small one, and with it a better point or an improving ray.

use crate::base::memory;
use crate::model::{Lp, Solution};

impl Lp {
    /// The largest residual of `c = A'y + z` in one column, over the sizes of its terms. Since those may all vanish,
    /// what they would be at the rows' [`Lp::prices`] is added. A column is passed over if no cost comes near it, or if
    /// its bound keeps the residual from changing the objective by a relative `tolerance`.
    pub fn worst_column_residual(&self, Solution { x, y, z }: &Solution, tolerance: f64) -> f64 {
        let (prices, harmless) = (self.prices(), tolerance * self.objective(x).abs());
        let relative = |j: usize| {
            let (mut residual, mut size, mut price) = (self.cost[j] - z[j], z[j].abs(), self.cost[j].abs());
            for (i, a) in self.matrix.entries(j) {
                residual -= a * y[i];
                size += (a * y[i]).abs();
                price += a.abs() * prices[i];
            }
            let gain = residual * (x[j] - if residual > 0.0 { self.col_lower[j] } else { self.col_upper[j] });
            if price > 0.0 && gain > harmless { residual.abs() / (size + price) } else { 0.0 }
        };
        (0..self.cols()).map(relative).fold(0.0, f64::max)
    }

    /// For each row, the largest multiplier that the cost of one of its columns suggests.
    fn prices(&self) -> Vec<f64> {
        let mut prices = memory::zeros(self.rows());
        for (j, cost) in self.cost.iter().enumerate().filter(|(_, cost)| **cost != 0.0) {
            for (i, a) in self.matrix.entries(j).filter(|(_, a)| *a != 0.0) {
                prices[i] = prices[i].max((cost / a).abs());
            }
        }
        prices
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{INF, lp};

    #[test]
    fn a_huge_cost_does_not_hide_the_residual_of_a_small_one() {
        let lp = lp(&[1e6, 1e-5], &[(0.0, INF), (-INF, INF)], &[]);
        assert_eq!(lp.worst_column_residual(&Solution { z: vec![1e6, 0.0], ..Solution::origin(&lp) }, 1e-8), 1.0);
    }

    #[test]
    fn a_near_bound_makes_a_residual_harmless() {
        let lp = lp(&[1e6, 1e-5], &[(1.0, INF), (-1.0, 1.0)], &[]);
        let point = Solution { z: vec![1e6, 0.0], ..Solution::origin(&lp) };
        assert_eq!([1e-8, 1e-12].map(|tolerance| lp.worst_column_residual(&point, tolerance)), [0.0, 1.0]);
    }
}
