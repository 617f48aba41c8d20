//! The steps of reflected Halpern PDHG on a scaled LP whose matrix has a norm of at most 1. They take nearly all of the
//! method's time, and need only two products and passes over vectors.
//!
//! With the primal weight `w`, `tau = eta / w` and `sigma = eta w`, the PDHG map takes `(x, y)` to
//!
//! ```text
//! xb = clip(x - tau (c - A'y), l, u)
//! yb = max(0, y + sigma (L - a)) + min(0, y + sigma (U - a)),  with a = A (2 xb - x),  and then clipped to its caps
//! ```
//!
//! Step `k` after a restart at the *anchor* sets `(x, y)` to `((k + 1) (2 (xb, yb) - (x, y)) + anchor) / (k + 2)`.

use crate::base::{memory, parallel};
use crate::linalg::Product;
use crate::linalg::vector::{self, Formula};
use crate::model::Lp;

/// The product of the two step sizes must stay under the inverse square of the norm.
pub const ETA: f64 = 0.998;

/// Values for the columns, and multipliers for the rows.
#[derive(Default)]
pub struct Pair {
    pub x: Vec<f64>,
    pub y: Vec<f64>,
}

impl Pair {
    pub fn copy(&self) -> Self {
        Self { x: memory::copy(&self.x), y: memory::copy(&self.y) }
    }
}

/// A lower and an upper bound for the multiplier of each row.
pub struct Caps {
    pub lower: Vec<f64>,
    pub upper: Vec<f64>,
}

pub struct Steps {
    pub lp: Lp,
    pub caps: Caps,
    by_rows: Product,
    by_cols: Product,
    weight: f64,
    anchor: Pair,
    point: Pair,
    reflected: Pair,
    /// Since the last restart.
    pub count: usize,
}

impl Steps {
    /// A restart must follow.
    pub fn new(lp: Lp, caps: Caps) -> Self {
        let (by_rows, by_cols) =
            parallel::join(|| Product::of_columns(&lp.matrix.transpose()), || Product::of_columns(&lp.matrix));
        let [anchor, point, reflected] = Default::default();
        Self { lp, caps, by_rows, by_cols, weight: 1.0, anchor, point, reflected, count: 0 }
    }

    pub fn restart(&mut self, anchor: Pair, weight: f64) {
        (self.point, self.reflected) = (anchor.copy(), anchor.copy());
        (self.anchor, self.weight, self.count) = (anchor, weight, 0);
    }

    pub fn step(&mut self) {
        let mut reflected = std::mem::take(&mut self.reflected);
        self.map_x(&mut reflected.x, |new, [old]| 2.0 * new - old);
        self.map_y(&reflected.x, &mut reflected.y, |new, [old]| 2.0 * new - old);
        let pull = 1.0 / (self.count + 2) as f64;
        let mix = move |[reflected, anchor]: [f64; 2]| reflected + pull * (anchor - reflected);
        vector::set(&mut self.point.x, [&reflected.x, &self.anchor.x], mix);
        vector::set(&mut self.point.y, [&reflected.y, &self.anchor.y], mix);
        self.reflected = reflected;
        self.count += 1;
    }

    /// The point `(xb, yb)`, which is within its bounds, and its distance from `(x, y)` in the norm in which the map does
    /// not expand: the *fixed-point error*.
    pub fn look(&self) -> (Pair, f64) {
        let Pair { x, y } = &self.point;
        let (mut new, mut work) = (self.point.copy(), self.point.copy());
        self.map_x(&mut new.x, |new, _| new);
        vector::set(&mut work.x, [&new.x, x], |[new, old]| 2.0 * new - old);
        self.map_y(&work.x, &mut new.y, |new, _| new);
        vector::set(&mut work.x, [&new.x, x], |[new, old]| new - old);
        self.by_rows.multiply_then(&work.x, &mut work.y, [], |product, []| product);
        let weight = self.weight;
        let of_y = vector::sum([&new.y, y, &work.y], move |[new, old, a]| {
            (new - old) * ((new - old) / weight + 2.0 * ETA * a)
        });
        (new, (weight * vector::dot(&work.x, &work.x) + of_y).abs().sqrt())
    }

    /// `out = result(xb, x)`.
    fn map_x(&self, out: &mut [f64], result: impl Formula<1>) {
        let (Lp { cost, col_lower, col_upper, .. }, tau) = (&self.lp, ETA / self.weight);
        let inputs = [&self.point.x[..], cost, col_lower, col_upper];
        self.by_cols.multiply_then(&self.point.y, out, inputs, move |aty, [x, cost, lower, upper]| {
            result(clip(x - tau * (cost - aty), lower, upper), [x])
        });
    }

    /// `out = result(yb, y)`.
    fn map_y(&self, reflected_x: &[f64], out: &mut [f64], result: impl Formula<1>) {
        let (Lp { row_lower, row_upper, .. }, sigma) = (&self.lp, ETA * self.weight);
        let inputs = [&self.point.y[..], row_lower, row_upper, &self.caps.lower, &self.caps.upper];
        self.by_rows.multiply_then(reflected_x, out, inputs, move |a, [y, lower, upper, least, most]| {
            result(clip(y + sigma * (lower - a), 0.0, most) + clip(y + sigma * (upper - a), least, 0.0), [y])
        });
    }
}

/// Plain comparisons become single instructions, which `f64::max` and `f64::min` do not.
#[inline(always)]
fn clip(value: f64, lower: f64, upper: f64) -> f64 {
    let raised = if value > lower { value } else { lower };
    if raised < upper { raised } else { upper }
}
