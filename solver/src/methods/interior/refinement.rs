//! Improves a solution of the [`KktSystem`] until it meets the equations without `R`.
//!
//! The factor may be far off in a few directions, where pivots were regularised or repaired. Plain refinement crawls
//! there, so each correction is combined with the earlier ones to leave the least residual (the method of generalised
//! conjugate residuals [EisenstatElmanSchultz83]). For the equations `K v = r` and the factor `F`, a step is
//!
//! ```text
//! d = F^-1 r,   made so that K d is orthonormal to the earlier K d;     v += (K d)'r d;     r -= (K d)'r K d
//! ```

use super::form::Form;
use super::kkt::KktSystem;
use crate::base::memory;
use crate::linalg::vector;

/// Refinement ends once this many steps in a row have each left more than `SLOW` of the residual.
const SLOW_STEPS: usize = 2;
const SLOW: f64 = 0.7;
/// A correction must change the left sides by this share of the residual, or its weight would magnify its errors.
const USEFUL: f64 = 1e-4;
/// The corrections that are kept for combining. After as many steps, the method starts again.
const MEMORY: usize = 8;

/// The equations `A' dy - D dx = f` and `A dx = g`, with the norm of the residual that each may leave.
pub struct Equations<'a> {
    pub form: &'a Form,
    pub diagonal: &'a [f64],
    pub f: &'a [f64],
    pub g: &'a [f64],
    pub allowed_f: f64,
    pub allowed_g: f64,
}

impl Equations<'_> {
    /// The left sides in units of the allowed residuals: every row, then the kept columns.
    fn apply(&self, kept: &[u32], dx: &[f64], dy: &[f64], out: &mut [f64]) {
        let (rows, columns) = out.split_at_mut(dy.len());
        let unit = self.allowed_g.recip();
        self.form.times(dx, rows, [], move |product, []| product * unit);
        let of_block = self.form.block.as_ref().filter(|_| !kept.is_empty()).map(|block| block.transposed_times(dy));
        for (k, (out, j)) in columns.iter_mut().zip(kept.iter().map(|&j| j as usize)).enumerate() {
            let product = of_block.as_ref().map_or_else(|| self.form.matrix.column_dot(j, dy), |products| products[k]);
            *out = (product - self.diagonal[j] * dx[j]) / self.allowed_f;
        }
    }
}

struct Correction {
    dx: Vec<f64>,
    dy: Vec<f64>,
    /// Its left sides. These are orthonormal.
    image: Vec<f64>,
}

#[derive(Default)]
pub struct Refinement {
    residual: Vec<f64>,
    /// The residual of a sum of solutions.
    deferred: Vec<f64>,
    f: Vec<f64>,
    g: Vec<f64>,
    corrections: Vec<Correction>,
}

impl Refinement {
    /// The norm of the residual, where 1 is just good enough.
    pub fn measure(&mut self, equations: &Equations, kkt: &KktSystem, dx: &[f64], dy: &[f64]) -> f64 {
        if self.residual.len() != dy.len() + kkt.kept().len() {
            *self = Self { residual: memory::zeros(dy.len() + kkt.kept().len()), ..Self::default() };
        }
        equations.apply(kkt.kept(), dx, dy, &mut self.residual);
        let (rows, columns) = self.residual.split_at_mut(dy.len());
        let unit = equations.allowed_g.recip();
        vector::update(rows, [equations.g], move |left, [g]| unit * g - left);
        for (left, &j) in columns.iter_mut().zip(kkt.kept()) {
            *left = equations.f[j as usize] / equations.allowed_f - *left;
        }
        vector::norm(&self.residual)
    }

    /// Adds the residual to the deferred one, with a weight for its rows and one for its kept columns.
    pub fn defer(&mut self, rows: usize, weights: [f64; 2]) {
        if self.deferred.is_empty() {
            self.deferred = memory::zeros(self.residual.len());
        }
        vector::add_scaled(&mut self.deferred[..rows], weights[0], &self.residual);
        vector::add_scaled(&mut self.deferred[rows..], weights[1], &self.residual[rows..]);
    }

    /// Takes the deferred residual in place of a `measure`.
    pub fn resume(&mut self) -> f64 {
        std::mem::swap(&mut self.residual, &mut self.deferred);
        self.deferred.fill(0.0);
        vector::norm(&self.residual)
    }

    /// Follows `measure`, and aims at a norm of `goal`. Returns the steps taken and the norm that is left.
    pub fn improve(
        &mut self,
        equations: &Equations,
        kkt: &mut KktSystem,
        (dx, dy): (&mut [f64], &mut [f64]),
        goal: f64,
        limit: usize,
    ) -> (usize, f64) {
        if self.f.len() != dx.len() || self.g.len() != dy.len() {
            (self.f, self.g) = (memory::zeros(dx.len()), memory::zeros(dy.len()));
        }
        let (mut error, mut steps, mut slow) = (vector::norm(&self.residual), 0, 0);
        while error > goal && steps < limit && slow < SLOW_STEPS {
            let index = steps % MEMORY;
            if index == self.corrections.len() {
                let [dx, dy, image] = [dx.len(), dy.len(), self.residual.len()].map(memory::zeros);
                self.corrections.push(Correction { dx, dy, image });
            }
            steps += 1;
            if !self.find_correction(equations, kkt, index) {
                break;
            }
            let new = &self.corrections[index];
            let weight = vector::dot(&new.image, &self.residual);
            vector::add_scaled(dx, weight, &new.dx);
            vector::add_scaled(dy, weight, &new.dy);
            vector::add_scaled(&mut self.residual, -weight, &new.image);
            let previous = std::mem::replace(&mut error, vector::norm(&self.residual));
            slow = if error > SLOW * previous { slow + 1 } else { 0 };
        }
        (steps, error)
    }

    /// Solves for the residual, and keeps what is new in the result. Returns whether there is any.
    fn find_correction(&mut self, equations: &Equations, kkt: &mut KktSystem, index: usize) -> bool {
        let (rows, columns) = self.residual.split_at(self.g.len());
        let allowed_g = equations.allowed_g;
        vector::set(&mut self.g, [rows], move |[residual]| allowed_g * residual);
        kkt.kept().iter().zip(columns).for_each(|(&j, residual)| self.f[j as usize] = equations.allowed_f * residual);
        let (earlier, [new, ..]) = self.corrections.split_at_mut(index) else { return false };
        kkt.solve(equations.form, &self.f, &self.g, &mut new.dx, &mut new.dy);
        equations.apply(kkt.kept(), &new.dx, &new.dy, &mut new.image);

        let whole = vector::norm(&new.image);
        for old in earlier {
            let overlap = vector::dot(&new.image, &old.image);
            for (new, old) in [(&mut new.dx, &old.dx), (&mut new.dy, &old.dy), (&mut new.image, &old.image)] {
                vector::add_scaled(new, -overlap, old);
            }
        }
        let size = vector::norm(&new.image);
        let useful = size > USEFUL * whole.max(vector::norm(&self.residual)) && size.is_finite();
        if useful {
            [&mut new.dx, &mut new.dy, &mut new.image].into_iter().for_each(|part| vector::scale(part, size.recip()));
        }
        useful
    }
}
