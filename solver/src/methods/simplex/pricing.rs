//! The choice among the variables that violate a bound, or the sign of their reduced cost.
//!
//! The *merit* of a variable is its squared violation over the squared length of its edge, and the best is chosen. A
//! list holds every variable whose merit is over a cut-off, so that a choice need not look at the others
//! [HallMcKinnon05]. The cut-off rises when the list grows long, and falls when it runs out.

use crate::base::memory::{self, Grow};

#[derive(Clone, Copy, PartialEq)]
enum State {
    Unlisted,
    Listed,
    /// Its violation is rounding error, or no step can mend it.
    Excused,
}

#[derive(Default)]
pub struct Pricing {
    /// Room for sorting the list.
    ranked: Vec<u64>,
    listed: Vec<u32>,
    states: Vec<State>,
    tolerance: f64,
    cutoff: f64,
    /// The length that a long list is cut to.
    kept: usize,
    /// Whether every variable must be looked at again.
    is_stale: bool,
    /// Operations since this was last taken.
    pub work: u64,
}

impl Pricing {
    /// A new one, which takes over the memory of this.
    pub fn renew(&mut self, variables: usize, tolerance: f64) -> Self {
        let Self { ranked, mut listed, states, .. } = std::mem::take(self);
        listed.clear();
        let states = memory::collect_in(states, std::iter::repeat_n(State::Unlisted, variables));
        let kept = 16 + variables.isqrt() / 2;
        Self { ranked, listed, states, tolerance, cutoff: 0.0, kept, is_stale: true, work: 0 }
    }

    /// To be called whenever a merit may have grown.
    #[inline(always)]
    pub fn note(&mut self, variable: usize, violation: f64, weight: f64) {
        let counts = (violation > self.tolerance) & (violation * violation > self.cutoff * weight);
        if counts & (self.states[variable] == State::Unlisted) {
            self.states[variable] = State::Listed;
            self.listed.append_one(variable as u32);
        }
    }

    /// To be called when any merit may have grown.
    pub fn forget(&mut self) {
        self.is_stale = true;
    }

    pub fn excuse(&mut self, variable: usize) {
        self.states[variable] = State::Excused;
        self.listed.retain(|&other| other as usize != variable);
    }

    /// The variable of the greatest merit. `measure` gives the violation and the weight of each that may violate.
    #[inline]
    pub fn choose<I: Iterator<Item = usize>>(
        &mut self,
        all: impl Fn() -> I,
        measure: impl Fn(usize) -> (f64, f64),
    ) -> Option<usize> {
        loop {
            if std::mem::take(&mut self.is_stale) {
                self.cutoff = 0.0;
                for variable in all() {
                    let (violation, weight) = measure(variable);
                    self.note(variable, violation, weight);
                    self.work += 3;
                }
            }
            if self.listed.len() > 4 * self.kept {
                self.shorten(&measure);
            }
            let best = self.best_listed(&measure);
            if best.is_some() || self.cutoff == 0.0 {
                return best;
            }
            self.is_stale = true;
        }
    }

    #[inline]
    fn best_listed(&mut self, measure: impl Fn(usize) -> (f64, f64)) -> Option<usize> {
        let (mut best, mut best_merit, mut kept) = (None, -1.0, 0);
        // A little under the cut-off, so that rounding does not drop the variable that set it.
        let (listed, cutoff) = (self.listed.as_mut_slice(), 0.999 * self.cutoff);
        for k in 0..listed.len() {
            let variable = listed[k] as usize;
            let (violation, weight) = measure(variable);
            let square = violation * violation;
            let stays = (violation > self.tolerance) & (square >= cutoff * weight);
            self.states[variable] = if stays { State::Listed } else { State::Unlisted };
            listed[kept] = variable as u32;
            kept += usize::from(stays);
            if stays & (square > best_merit * weight) {
                (best, best_merit) = (Some(variable), square / weight);
            }
        }
        self.work += 4 * listed.len() as u64;
        self.listed.truncate(kept);
        best
    }

    #[inline(never)]
    fn shorten(&mut self, measure: impl Fn(usize) -> (f64, f64)) {
        let mut ranked = memory::collect_in(
            std::mem::take(&mut self.ranked),
            self.listed.iter().map(|&variable| {
                let (violation, weight) = measure(variable as usize);
                let merit = if violation > self.tolerance { (violation * violation / weight).min(1e38) } else { 0.0 };
                // The bits of a positive number rise with it.
                u64::from(!(merit as f32).to_bits()) << 32 | u64::from(variable)
            }),
        );
        let last = *ranked.select_nth_unstable(self.kept).1;
        self.cutoff = self.cutoff.max(f64::from(f32::from_bits(!(last >> 32) as u32)));
        ranked[self.kept..].iter().for_each(|&key| self.states[key as u32 as usize] = State::Unlisted);
        self.work += 12 * ranked.len() as u64;
        self.listed.clear();
        self.listed.extend(ranked[..self.kept].iter().map(|&key| key as u32));
        self.ranked = ranked;
    }
}
