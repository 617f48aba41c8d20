//! A row's side of 1e20 or more stands for infinity, unless the row's entries are so large that it may be meant as it is.

use super::names::quoted;
use super::{Error, Fault, INFINITE_BOUND, Names};
use crate::base::memory::{self, Grow};
use crate::model::Matrix;

/// The side that is written for a row that has none, whatever its entries. Not every reader takes `-inf` there.
pub const NO_SIDE: f64 = -1e30;
/// Programs write these for infinity.
const USUAL_INFINITIES: [f64; 2] = [INFINITE_BOUND, 1e30];
/// A usual infinity is one if it is at least this many times the row's largest entry.
const LEAST_RATIO: f64 = 1e12;

/// The row, value and line of each finite side that has been taken for infinity.
#[derive(Default)]
pub struct HugeSides(Vec<(usize, f64, u64)>);

impl HugeSides {
    #[inline]
    pub fn watch(&mut self, row: usize, side: f64, line: u64) {
        if side.abs() >= INFINITE_BOUND && side.is_finite() && side != NO_SIDE {
            self.0.append_one((row, side, line));
        }
    }

    /// Refuses a side that would be finite if its row were divided by its largest entry.
    pub fn check(&self, matrix: &Matrix, row_names: &Names) -> Result<(), Error> {
        if self.0.is_empty() {
            return Ok(());
        }
        let mut largest = memory::zeros(row_names.len());
        matrix.triplets().for_each(|(i, _, value)| largest[i] = value.abs().max(largest[i]));
        let least_ratio = |side: f64| if USUAL_INFINITIES.contains(&side.abs()) { LEAST_RATIO } else { INFINITE_BOUND };
        match self.0.iter().find(|&&(i, side, _)| side.abs() < least_ratio(side) * largest[i]) {
            Some(&(i, side, line)) => {
                Err(Fault::HugeSide { row: quoted(row_names.get(i)), side, entry: largest[i] }.at(line))
            }
            None => Ok(()),
        }
    }
}
