//! The rows and columns of a tableau, less any dense part of rank one.
//!
//! One long column in the basis, with one long row that is active, fills the whole tableau `T`. That is so in every model
//! which shares a budget so as to raise a common level. Exchanging the column `h` for the row's logical `q` gives a
//! sparse tableau `S`, and with `u[h] = 1` and no entry of `S` for `h` or `q`,
//!
//! ```text
//! T[i][k] = S[i][k] + u[i] v[k],     u[i] = T[i][q] / T[h][q],     v[k] = T[h][k]
//! ```

use super::NOISE;
use crate::base::memory;
use crate::methods::simplex::packed::{Entry, entry_of, largest};
use crate::methods::simplex::tableau::{Place, Tableau};
use crate::model::Lp;

/// A row or column is refined if it has an entry above the noise that is below this share of its largest, or of 1.
const DOUBTFUL: f64 = 1e-9;
/// Refinement may take as much work as the rest, and this much more.
const REFINEMENT_WORK: i64 = 100_000_000;
/// The part of rank one is kept apart if it has this many times the entries of the matrix.
const DENSE: usize = 100;
/// The least pivot of the exchange, as a share of the largest entry in its row.
const PIVOT_SHARE: f64 = 1e-3;
/// An entry that is below this share of its part of rank one has cancelled.
const CANCELLED: f64 = 1e-11;

pub struct Lines {
    pub tableau: Tableau,
    /// The work that is left for refinement.
    allowance: i64,
    /// `h` and `q`, once they are exchanged.
    exchanged: Option<[usize; 2]>,
    /// `u` and `v`, by variable, or empty.
    factors: Vec<f64>,
}

impl Lines {
    pub fn new(lp: &Lp, tableau: Tableau) -> Self {
        let mut lines = Self { tableau, allowance: REFINEMENT_WORK, exchanged: None, factors: Vec::new() };
        if let Some((exchanged, factors)) = lines.rank_one_part(lp) {
            if lines.exchange(exchanged) {
                (lines.exchanged, lines.factors) = (Some(exchanged), factors);
            } else {
                lines.exchange([exchanged[1], exchanged[0]]);
            }
        }
        lines
    }

    fn rank_one_part(&mut self, lp: &Lp) -> Option<([usize; 2], Vec<f64>)> {
        let mut row_lengths = memory::filled(lp.rows(), 0);
        lp.matrix.indices().iter().for_each(|&i| row_lengths[i as usize] += 1);
        let is_basic = |j: usize| self.tableau.place(j) == Place::Basic;
        let h = (0..lp.cols()).filter(|&j| is_basic(j)).max_by_key(|&j| lp.matrix.entries(j).len())?;
        let i = (0..lp.rows()).filter(|&i| !is_basic(lp.cols() + i)).max_by_key(|&i| row_lengths[i])?;
        let q = lp.cols() + i;
        if lp.matrix.entries(h).len().saturating_mul(row_lengths[i]) < DENSE * lp.matrix.nonzeros() {
            return None;
        }
        let mut factors = memory::zeros(lp.cols() + lp.rows());
        let row = self.solve(h);
        let pivot = Some(entry_of(row, q)).filter(|pivot| pivot.abs() > NOISE.max(PIVOT_SHARE * largest(row)))?;
        row.iter().map(Entry::pair).filter(|(_, v)| v.abs() > NOISE).for_each(|(k, v)| factors[k] = v);
        self.solve(q)
            .iter()
            .map(Entry::pair)
            .filter(|(_, t)| t.abs() > NOISE)
            .for_each(|(i, t)| factors[i] = t / pivot);
        Some(([h, q], factors))
    }

    /// Returns whether the new basis is nonsingular. If not, the old one is left to the caller to restore.
    fn exchange(&mut self, [leaving, entering]: [usize; 2]) -> bool {
        let mut places = memory::copy(self.tableau.places());
        (places[leaving], places[entering]) = (Place::Superbasic, Place::Basic);
        let set = |tableau: &mut Tableau| places.iter().enumerate().for_each(|(j, &place)| tableau.set_place(j, place));
        set(&mut self.tableau);
        let is_sound = self.tableau.factorise_places();
        set(&mut self.tableau);
        is_sound
    }

    /// The factors of the part of rank one, by variable. Empty if there is none.
    pub fn factors(&self) -> &[f64] {
        &self.factors
    }

    /// The row of a basic variable, or the column of a nonbasic one, without the entries that only the part of rank one has.
    pub fn compute(&mut self, j: usize) -> impl Iterator<Item = (usize, f64)> {
        let exchanged = self.exchanged;
        let is_exchanged = move |j: usize| exchanged.is_some_and(|pair| pair.contains(&j));
        let length = if is_exchanged(j) { 0 } else { self.solve(j).len() };
        let this = &*self;
        let entries = this.latest(j)[..length].iter().map(Entry::pair).filter(move |&(other, _)| !is_exchanged(other));
        entries.map(move |(other, sparse)| {
            let dense = this.factors.get(j).map_or(0.0, |factor| factor * this.factors[other]);
            (other, if (sparse + dense).abs() > CANCELLED * dense.abs() { sparse + dense } else { 0.0 })
        })
    }

    fn solve(&mut self, j: usize) -> &[Entry] {
        let is_row = self.tableau.place(j) == Place::Basic;
        if is_row {
            self.tableau.compute_inverse_row(j);
            self.tableau.price();
        } else {
            self.tableau.compute_column(j);
        }
        self.allowance += self.take_work();
        let doubtful = NOISE..DOUBTFUL * largest(self.latest(j)).max(1.0);
        if self.allowance > 0 && self.latest(j).iter().any(|entry| doubtful.contains(&entry.value.abs())) {
            if is_row {
                self.tableau.refine_row(j)
            } else {
                self.tableau.refine_column(j)
            }
            self.allowance -= self.take_work();
        }
        self.latest(j)
    }

    fn latest(&self, j: usize) -> &[Entry] {
        if self.tableau.place(j) == Place::Basic { &self.tableau.step.row } else { &self.tableau.step.column }
    }

    fn take_work(&mut self) -> i64 {
        (std::mem::take(&mut self.tableau.counts.work) + self.tableau.lu.take_work()) as i64
    }
}
