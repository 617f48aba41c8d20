//! Arrays that outlast their use, so that the next solve of the same size allocates nothing. Their content means nothing.

use crate::methods::simplex::pricing::Pricing;
use crate::model::accurate::AccurateSum;
use crate::model::{Basis, Solution};

#[derive(Default)]
pub struct Spare {
    pub sums: Vec<[f64; 2]>,
    pub accurate_sums: Vec<AccurateSum>,
    pub pairs: Vec<(usize, f64)>,
    pub variables: Vec<u32>,
    pub pricing: Pricing,
    /// These two come back from the caller, with an answer that is no longer needed.
    pub point: Solution,
    pub basis: Basis,
}
