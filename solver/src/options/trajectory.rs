//! What a caller can choose about the trajectory method. Targets, margins and tolerances are in the units of the LP.

use crate::base::trajectory::{Arc, Measures, Series};
use crate::model::Solution;
use std::cmp::Ordering;

#[derive(Clone, Debug, PartialEq)]
pub struct Options {
    pub arc: Arc,
    pub series: Series,
    /// At least 1.
    pub order: usize,
    /// Try the lower orders too.
    pub every_order: bool,
    /// `None` starts as the other methods do. A start of the caller's needs presolve off.
    pub start: Option<Start>,
    pub first_target: Option<f64>,
    /// The iterations for which the first target is kept.
    pub fixed_target_iterations: usize,
    /// Of the residuals in the merit function.
    pub residual_weight: f64,
    /// The least product over the average, as a share of that ratio at the start.
    pub centrality: f64,
    /// The sum of the products over the norm of the residuals, as a share of that ratio at the start.
    pub pace: f64,
    /// No extrapolation is tried above this target.
    pub extrapolation_target: f64,
    /// The method is given up after `.1` iterations in a row bring no measure under `.0` times its least value.
    pub patience: Option<(f64, usize)>,
    pub accuracy: Accuracy,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            arc: Arc::Zhang,
            series: Series::Taylor,
            order: 2,
            every_order: true,
            start: None,
            first_target: None,
            fixed_target_iterations: 0,
            residual_weight: 1.0,
            centrality: 1e-5,
            pace: 1e-5,
            extrapolation_target: 1e-5,
            patience: None,
            accuracy: Accuracy::default(),
        }
    }
}

/// A starting point made from the caller's guess.
#[derive(Clone, Debug, PartialEq)]
pub struct Start {
    pub guess: Solution,
    /// The least distance to a bound.
    pub primal_margin: f64,
    /// The least multiplier of a bound.
    pub dual_margin: f64,
    /// Choose the multipliers so that all products are equal.
    pub balance: bool,
    /// Take the multipliers from `c - A'y` and not from the guess.
    pub estimate_duals: bool,
}

/// How a tolerance compares with its default.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Demand {
    /// It alone decides.
    Looser,
    /// It is aimed at, but a sound answer that will not improve is accepted.
    Usual,
    /// It is insisted on, down to rounding.
    Tighter,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Tolerance {
    pub absolute: f64,
    /// To the measure at the starting point.
    pub relative: f64,
    /// The default of `absolute`.
    pub usual: f64,
}

impl Tolerance {
    /// The relative tolerance counts once [`Accuracy::anchor`] has folded it in, and may loosen or not.
    pub fn demand(&self) -> Demand {
        match self.absolute.total_cmp(&self.usual) {
            Ordering::Greater => Demand::Looser,
            Ordering::Less => Demand::Tighter,
            Ordering::Equal => Demand::Usual,
        }
    }
}

/// The tolerances, in the order of [`Measures::all`].
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Accuracy(pub [Tolerance; 3]);

impl Default for Accuracy {
    fn default() -> Self {
        let usual = f64::EPSILON.sqrt();
        Self([Tolerance { absolute: usual, relative: 0.0, usual }; 3])
    }
}

impl Accuracy {
    /// Folds the relative tolerances into the absolute ones, for good.
    pub fn anchor(&mut self, initial: Measures) {
        for (tolerance, initial) in self.0.iter_mut().zip(initial.all()) {
            tolerance.absolute = tolerance.absolute.max(std::mem::take(&mut tolerance.relative) * initial);
        }
    }

    pub fn is_loosened(&self) -> bool {
        self.0.iter().any(|tolerance| tolerance.demand() == Demand::Looser)
    }
}
