//! The iterate `(x, s, y, z)`, its residuals, and the measures of its progress. It is optimal when these vanish:
//!
//! ```text
//! |(b - Ax, h - Ex + s)| / (1 + |b|)     |c - A'y - E'z| / (1 + |c|)     max(s'z, |c'x - b'y - h'z|) / (1 + |c'x|)
//! ```

use super::form::Form;
use crate::base::memory;
use crate::linalg::vector;

/// An iterate or a direction, in the symbols of [`Form`]. The self-dual method appends `tau` to `s` and `kappa` to `z`.
pub struct Point {
    pub x: Vec<f64>,
    pub s: Vec<f64>,
    pub y: Vec<f64>,
    pub z: Vec<f64>,
}

impl Point {
    /// `pairs` is the length of `s` and `z`.
    pub fn zero(form: &Form, pairs: usize) -> Self {
        let (x, y) = (memory::zeros(form.cost.len()), memory::zeros(form.rhs.len()));
        Self { x, s: memory::zeros(pairs), y, z: memory::zeros(pairs) }
    }

    /// Moves the primal part by `primal` times the direction, and the dual part by `dual` times it.
    pub fn add(&mut self, primal: f64, dual: f64, direction: &Self) {
        vector::add_scaled(&mut self.x, primal, &direction.x);
        vector::add_scaled(&mut self.s, primal, &direction.s);
        vector::add_scaled(&mut self.y, dual, &direction.y);
        vector::add_scaled(&mut self.z, dual, &direction.z);
    }

    pub fn scale(&mut self, factor: f64) {
        [&mut self.x, &mut self.s, &mut self.y, &mut self.z].into_iter().for_each(|part| vector::scale(part, factor));
    }

    pub fn copy_from(&mut self, other: &Self) {
        for (own, other) in
            [(&mut self.x, &other.x), (&mut self.s, &other.s), (&mut self.y, &other.y), (&mut self.z, &other.z)]
        {
            vector::set(own, [other], |[value]| value);
        }
    }

    /// Whether no slack or multiplier is negative. A NaN passes: the measures report it.
    pub fn is_within_bounds(&self) -> bool {
        !self.s.iter().chain(&self.z).any(|&value| value < 0.0)
    }

    /// The average of the products `s z`.
    pub fn mu(&self) -> f64 {
        vector::dot(&self.s, &self.z) / self.s.len().max(1) as f64
    }
}

pub struct Residuals {
    /// `b - Ax`.
    pub primal: Vec<f64>,
    /// `h - Ex + s`.
    pub bound: Vec<f64>,
    /// `c - A'y - E'z`.
    pub dual: Vec<f64>,
}

impl Residuals {
    pub fn zero(form: &Form) -> Self {
        let [primal, bound, dual] = [&form.rhs, &form.bounds, &form.cost].map(|like| memory::zeros(like.len()));
        Self { primal, bound, dual }
    }

    pub fn compute(&mut self, form: &Form, point: &Point) {
        let Form { bounded, boxed, .. } = *form;
        form.times(&point.x, &mut self.primal, [&form.rhs], |ax, [b]| b - ax);

        // A residual within the rounding error of its terms is noise, which a huge bound would make huge.
        let bound_residual = |h: f64, ex: f64, s: f64| {
            let residual = (h - ex) + s;
            if residual.abs() <= f64::EPSILON * s { 0.0 } else { residual }
        };
        let (lower, upper) = self.bound.split_at_mut(bounded);
        vector::set(lower, [&form.bounds, &point.x, &point.s], move |[h, x, s]| bound_residual(h, x, s));
        vector::set(upper, [&form.bounds[bounded..], &point.x, &point.s[bounded..]], move |[h, x, s]| {
            bound_residual(h, -x, s)
        });

        form.transposed_times(&point.y, &mut self.dual, [&form.cost], |aty, [c]| c - aty);
        vector::add_scaled(&mut self.dual[..bounded], -1.0, &point.z);
        vector::add_scaled(&mut self.dual[..boxed], 1.0, &point.z[bounded..]);
    }
}

/// Of the scaled form. Norms are 2-norms.
#[derive(Clone, Copy, Debug, Default)]
pub struct Measures {
    pub primal_objective: f64,
    pub dual_objective: f64,
    /// The norm of the primal and bound residuals.
    pub primal_residual: f64,
    pub dual_residual: f64,
    /// `1 + |b|`, where `b` takes in the activities of the inequality rows and the variables that sit on a bound.
    pub primal_size: f64,
    /// `1 + |c|`.
    pub dual_size: f64,
    /// `s'z`, without `tau` and `kappa`.
    pub complementarity: f64,
    pub mu: f64,
}

impl Measures {
    pub fn of(form: &Form, point: &Point, residuals: &Residuals) -> Self {
        let complementarity = vector::dot(&point.s[..form.bounds.len()], &point.z);
        let held = vector::sum([&form.bounds, &point.s], |[h, s]| if s < h.abs() { h * h } else { 0.0 });
        Self {
            primal_objective: vector::dot(&form.cost, &point.x),
            dual_objective: vector::dot(&form.rhs, &point.y) + vector::dot(&form.bounds, &point.z),
            primal_residual: vector::norm(&residuals.primal).hypot(vector::norm(&residuals.bound)),
            dual_residual: vector::norm(&residuals.dual),
            primal_size: 1.0 + form.rhs_norm.hypot(held.sqrt()),
            dual_size: 1.0 + form.cost_norm,
            complementarity,
            mu: complementarity / form.bounds.len().max(1) as f64,
        }
    }

    pub fn primal_infeasibility(&self) -> f64 {
        self.primal_residual / self.primal_size
    }

    pub fn dual_infeasibility(&self) -> f64 {
        self.dual_residual / self.dual_size
    }

    /// The whole duality gap.
    pub fn gap(&self) -> f64 {
        self.complementarity.max((self.primal_objective - self.dual_objective).abs())
    }

    pub fn relative_gap(&self) -> f64 {
        self.gap() / (1.0 + self.primal_objective.abs())
    }

    /// The largest of the three relative errors.
    pub fn worst(&self) -> f64 {
        self.primal_infeasibility().max(self.dual_infeasibility()).max(self.relative_gap())
    }

    pub fn is_finite(&self) -> bool {
        (self.primal_objective + self.dual_objective + self.primal_residual + self.dual_residual + self.mu).is_finite()
    }
}
