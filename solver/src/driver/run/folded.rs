//! The solve of an LP with symmetry through its folded LP. A basis then takes a crossover in the whole LP, which has
//! far fewer pushes to make from a vertex of the folded one than from its interior.

use super::{End, Run};
use crate::driver::record::Record;
use crate::driver::reduction::Reduction;
use crate::driver::{Method, PresolveLevel, Status};
use crate::model::Lp;
use crate::transforms::presolve::{Folding, presolve_folded};

/// The share of the rows, and of the columns, that a fold may leave. A milder one gains nothing, and hides reductions
/// from presolve.
const SHARE: f64 = 0.8;
/// A basis takes a crossover in the whole LP, without presolve. Only a fold that leaves less than this pays for that.
const SHARE_FOR_BASIS: f64 = 0.5;

impl Run<'_> {
    pub(super) fn with_folding(&mut self, original: &Lp) -> Option<End> {
        if self.settings.presolve != PresolveLevel::Full {
            return None;
        }
        let wants_basis = self.settings.crossover || self.settings.method == Method::Simplex;
        let (start, deadline) = (self.settings.clock.now(), self.settings.deadline);
        let folding = Folding::find(original, if wants_basis { SHARE_FOR_BASIS } else { SHARE }, deadline);
        let presolved = folding.map(|folding| presolve_folded(folding, deadline));
        self.progress.presolve_seconds += self.settings.clock.now() - start;

        let presolved = presolved?;
        self.is_preliminary = wants_basis;
        let end = self.solve_presolved(original, presolved);
        self.is_preliminary = false;
        let is_optimal = matches!(end, None | Some(End::Status(Status::Optimal)));
        if wants_basis && is_optimal && self.record.has_huge_multipliers() {
            self.record = Record::default();
            return None;
        }
        let best = self.record.without_basis();
        match (end, best) {
            (Some(End::Status(Status::Optimal)), Some(optimum)) if wants_basis => {
                let optimum = optimum.clone();
                self.simplex(Reduction { original, presolved: None }, &optimum)
            }
            (end, _) => end,
        }
    }
}
