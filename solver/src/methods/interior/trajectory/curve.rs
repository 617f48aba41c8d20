//! Residual trajectories, and the power series that follow them.
//!
//! At the step `a`, with `t = 1 - a`, a trajectory has the residuals `r` and products `p = s z` of the iterate
//! changed into:
//!
//! ```text
//!                      residuals   products
//! Zhang, Taylor        t r         t p + (1 - t) target
//! Zhang, Puiseux       t^2 r       t^2 p + (1 - t^2) target
//! Zhao-Sun, Taylor     t r         t p + w t (1 - t) (mu - p)
//! Zhao-Sun, Puiseux    t^2 r       t^2 p + w t^2 (1 - t) (mu - p)
//! mixed                t r         t^2 p + (1 - t^2) target
//! ```
//!
//! Matching powers of `a` in `v + a d1 + a^2 d2 + ...` gives the Newton equations for each term `dj`, with the products
//! of the earlier terms on the right. So one factorisation serves every order.

use super::{Arc, Series};
use crate::linalg::vector;
use crate::methods::interior::Core;
use crate::methods::interior::point::Point;

/// The coefficients of `a`, `a^2` and `a^3`.
type Cubic = [f64; 3];

/// `t` and `t^2`, less their constant terms.
const LINEAR: Cubic = [-1.0, 0.0, 0.0];
const SQUARE: Cubic = [-2.0, 1.0, 0.0];

/// The residuals change by `residual` times themselves, and each product by `own` times itself plus `common`.
#[derive(Clone, Copy)]
pub struct Curve {
    residual: Cubic,
    own: Cubic,
    common: Cubic,
}

impl Curve {
    /// `weight` is `w`, and `mu` the average product.
    pub fn new(arc: Arc, series: Series, target: f64, (weight, mu): (f64, f64)) -> Self {
        let (level, bulge) = match series {
            Series::Taylor => (LINEAR, [1.0, -1.0, 0.0]),
            Series::Puiseux => (SQUARE, [1.0, -2.0, 1.0]),
        };
        match arc {
            Arc::Zhang | Arc::ZhangThenZhaoSun => {
                Self { residual: level, own: level, common: level.map(|c| -c * target) }
            }
            Arc::Mixed => Self { residual: LINEAR, own: SQUARE, common: SQUARE.map(|c| -c * target) },
            Arc::ZhaoSun => Self {
                residual: level,
                own: std::array::from_fn(|j| level[j] - weight * bulge[j]),
                common: bulge.map(|c| c * weight * mu),
            },
        }
    }

    /// Solves for the terms of the series at the factorised iterate. `products` is workspace.
    pub fn expand(&self, core: &mut Core, terms: &mut [Point], products: &mut [f64]) {
        for j in 0..terms.len() {
            let (earlier, rest) = terms.split_at_mut(j);
            let [residual, own, common] = [self.residual, self.own, self.common].map(|c| *c.get(j).unwrap_or(&0.0));
            vector::set(products, [&core.point.s, &core.point.z], move |[s, z]| own * s * z + common);
            for (first, second) in earlier.iter().zip(earlier.iter().rev()) {
                vector::update(products, [&first.s, &second.z], |product, [ds, dz]| product - ds * dz);
            }
            core.solve(-residual, products, &mut rest[0]);
        }
    }

    /// The share of a residual that is left by a step along the series of this order.
    pub fn residual_left(&self, order: usize, step: f64) -> f64 {
        (1.0 + self.residual.iter().take(order).rev().fold(0.0, |sum, c| (sum + c) * step)).max(0.0)
    }

    /// A first-order Puiseux step reaches zero residuals half way.
    pub fn longest_step(&self, order: usize) -> f64 {
        if order == 1 { -self.residual[0].recip() } else { 1.0 }
    }

    /// The derivative of `products + residual` at the start, where `products` is the sum of `pairs` of them.
    pub fn slope(&self, products: f64, pairs: usize, residual: f64) -> f64 {
        self.own[0] * products + self.common[0] * pairs as f64 + self.residual[0] * residual
    }
}

/// `out = start + step terms[0] + step^2 terms[1] + ...`, for the part of the terms that `part` picks.
pub fn evaluate(out: &mut [f64], start: &[f64], terms: &[Point], part: fn(&Point) -> &[f64], step: f64) {
    match terms {
        [] => out.copy_from_slice(start),
        [first] => vector::set(out, [start, part(first)], move |[v, d1]| v + step * d1),
        [first, second, higher @ ..] => {
            vector::set(out, [start, part(first), part(second)], move |[v, d1, d2]| v + step * (d1 + step * d2));
            (3..).zip(higher).for_each(|(power, term)| vector::add_scaled(out, step.powi(power), part(term)));
        }
    }
}

/// A step up to `limit` at which an entry of the series reaches zero and none is negative, or else `limit`.
pub fn boundary(start: &[f64], terms: &[Point], part: fn(&Point) -> &[f64], limit: f64) -> f64 {
    let rate = match terms {
        [first] => vector::max([start, part(first)], |[v, d1]| -d1 / v),
        // The larger root in `1 / step`. Without a real one the square root is NaN, which `max` passes over.
        [first, second] => vector::max([start, part(first), part(second)], |[v, d1, d2]| {
            ((d1 * d1 - 4.0 * v * d2).sqrt() - d1) / (2.0 * v)
        }),
        _ => return boundary_by_bisection(start, terms, part, limit),
    };
    rate.recip().min(limit)
}

fn boundary_by_bisection(start: &[f64], terms: &[Point], part: fn(&Point) -> &[f64], limit: f64) -> f64 {
    /// Each shortening may bring the step into a dip of an entry that was passed before.
    const SWEEPS: usize = 4;
    const BISECTIONS: usize = 40;
    let terms: Vec<&[f64]> = terms.iter().rev().map(part).collect();
    let mut step = limit;
    for _ in 0..SWEEPS {
        let before = step;
        for (i, value) in start.iter().enumerate() {
            let is_positive = |step: f64| value + terms.iter().fold(0.0, |sum, term| (sum + term[i]) * step) > 0.0;
            if !is_positive(step) {
                let halve = |(low, high): (f64, f64), _| {
                    let middle = low.midpoint(high);
                    if is_positive(middle) { (middle, high) } else { (low, middle) }
                };
                step = (0..BISECTIONS).fold((0.0, step), halve).0;
            }
        }
        if step == before {
            break;
        }
    }
    step
}
