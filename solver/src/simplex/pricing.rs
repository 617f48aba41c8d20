//! The choice among the variables that violate a bound, or the sign of their reduced cost.

use crate::base::memory::{self, Grow};

/// A list that holds every violating variable, so that a choice need not look at the others.
pub struct Pricing {
    listed: Vec<u32>,
    is_listed: Vec<bool>,
    /// Estimates of the squared lengths of the edges.
    pub weights: Vec<f64>,
    /// The violation that each variable is allowed. It is raised where a violation turns out to be rounding error.
    allowed: Vec<f64>,
}

impl Pricing {
    pub fn new(variables: usize, tolerance: f64) -> Self {
        Self {
            listed: Vec::new(),
            is_listed: memory::filled(variables, false),
            weights: memory::filled(variables, 1.0),
            allowed: memory::filled(variables, tolerance),
        }
    }

    pub fn len(&self) -> usize {
        self.listed.len()
    }

    /// To be called whenever a violation may have grown.
    #[inline]
    pub fn note(&mut self, variable: usize, violation: f64) {
        if violation > self.allowed[variable] && !self.is_listed[variable] {
            self.is_listed[variable] = true;
            self.listed.append_one(variable as u32);
        }
    }

    pub fn excuse(&mut self, variable: usize, violation: f64) {
        self.allowed[variable] = 2.0 * violation;
    }

    /// The variable with the largest violation for the length of its edge.
    pub fn choose(&mut self, violation: impl Fn(usize) -> f64) -> Option<usize> {
        let (mut best, mut best_merit) = (None, -1.0);
        self.listed.retain(|&variable| {
            let j = variable as usize;
            let violation = violation(j);
            self.is_listed[j] = violation > self.allowed[j];
            if self.is_listed[j] && violation * violation > best_merit * self.weights[j] {
                (best, best_merit) = (Some(j), violation * violation / self.weights[j]);
            }
            self.is_listed[j]
        });
        best
    }
}
