//! The homogeneous self-dual embedding [XuHungYe96]:
//!
//! ```text
//! Ax = b tau     Ex - s = h tau     A'y + E'z = c tau     b'y + h'z - c'x = kappa     tau, kappa >= 0
//! ```
//!
//! It is homogeneous, so the iterate is divided by `tau` after each step. It then has the residuals and the Newton
//! system of the primal-dual method, and grows into a ray if there is no optimum.
//!
//! A direction is the primal-dual one plus `dtau` times the *response* to a unit change of `tau`. The response is found
//! as the iterate plus a solve for its residuals, and the gap equation is written in residuals too. That way `b`, `c`
//! and `h`, which may be huge, never have to cancel.

use super::Core;
use super::point::{Measures, Point, Residuals};
use crate::base::SelfDualReport;
use crate::base::memory::Grow;
use crate::linalg::vector;

pub struct Embedding {
    response: Point,
    /// The coefficient of `dtau` in the gap equation.
    pivot: f64,
    /// The product of all the values that the iterate was divided by.
    tau: f64,
    /// The primal, dual and gap residuals at the start, or 1 if that is more.
    initial: [f64; 3],
}

impl Embedding {
    /// Appends `tau` and `kappa` to a starting point.
    pub fn new(core: &mut Core) -> Self {
        let kappa = if core.measures.mu > 0.0 { core.measures.mu } else { 1.0 };
        core.point.s.append_one(1.0);
        core.point.z.append_one(kappa);
        let initial = residuals(&core.measures, kappa).map(|residual| residual.max(1.0));
        Self { response: Point::zero(&core.form, core.point.s.len()), pivot: 0.0, tau: 1.0, initial }
    }

    /// Follows each factorisation. `products` is scratch.
    pub fn prepare(&mut self, core: &mut Core, products: &mut [f64]) {
        let last = core.form.bounds.len();
        vector::set(products, [&core.point.s, &core.point.z], |[s, z]| -2.0 * s * z);
        core.solve(1.0, products, &mut self.response);
        self.pivot = against(&core.residuals, &self.response) + core.measures.complementarity + core.point.z[last];
        (self.response.s[last], self.response.z[last]) = (0.0, 0.0);
        self.response.add(1.0, 1.0, &core.point);
    }

    /// Turns the primal-dual direction for `eta` and `products` into that of the embedding.
    pub fn complete(&self, core: &Core, eta: f64, products: &[f64], direction: &mut Point) {
        let last = core.form.bounds.len();
        let kappa = core.point.z[last];
        let wanted = vector::sum([products], |[product]| product) + eta * (core.measures.complementarity + kappa);
        let dtau = (wanted - against(&core.residuals, direction)) / self.pivot;
        direction.add(dtau, dtau, &self.response);
        (direction.s[last], direction.z[last]) = (dtau, products[last] - kappa * dtau);
    }

    /// Divides the iterate by its `tau`.
    pub fn normalise(&mut self, point: &mut Point) {
        let tau = point.s[point.s.len() - 1];
        point.scale(tau.recip());
        self.tau *= tau;
    }

    pub fn progress(&self, core: &Core) -> SelfDualReport {
        let (measures, kappa) = (&core.measures, core.point.z[core.form.bounds.len()]);
        let now = residuals(measures, kappa);
        let [primal_infeasibility, dual_infeasibility, gap] =
            std::array::from_fn(|k| self.tau * now[k] / self.initial[k]);
        let accuracy =
            (measures.primal_objective - measures.dual_objective).abs() / (1.0 + measures.dual_objective.abs());
        SelfDualReport {
            primal_infeasibility,
            dual_infeasibility,
            gap,
            accuracy,
            tau: self.tau,
            kappa: self.tau * kappa,
        }
    }
}

fn residuals(measures: &Measures, kappa: f64) -> [f64; 3] {
    let gap = kappa + measures.primal_objective - measures.dual_objective;
    [measures.primal_residual, measures.dual_residual, gap.abs()]
}

/// The part of a direction's change of `b'y + h'z - c'x` that the residuals cause.
fn against(residuals: &Residuals, direction: &Point) -> f64 {
    vector::dot(&residuals.primal, &direction.y) + vector::dot(&residuals.bound, &direction.z)
        - vector::dot(&residuals.dual, &direction.x)
}
