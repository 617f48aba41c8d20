//! Whether simplex steps or an interior-point method go first.

use super::{End, Run};
use crate::driver::reduction::Reduction;
use crate::driver::{Method, WarmStart};
use crate::ipm::Core;
use crate::model::{Basis, Lp};
use crate::simplex;
use std::ops::ControlFlow;

impl Run<'_> {
    /// Simplex steps from the basis that the model has kept.
    pub(super) fn warm_start(&mut self, lp: &Lp, warm: &mut WarmStart) -> Option<End> {
        let basis = warm.basis(lp).filter(|_| matches!(self.settings.method, Method::Auto | Method::Simplex))?;
        let finish = self.with_budget(lp, |budget| simplex::reoptimise(lp, &basis, budget));
        self.conclude(Reduction { original: lp, presolved: None }, finish)
    }

    /// Either ends the solve by simplex steps, or sets up the interior-point method that is to go on.
    pub(super) fn begin(&mut self, reduction: Reduction) -> ControlFlow<End, (Core, Method)> {
        let (lp, method) = (reduction.lp(), self.settings.method);
        if method == Method::Simplex {
            let finish = self.with_budget(lp, |budget| simplex::reoptimise(lp, &Basis::default(), budget));
            self.conclude(reduction, finish).map_or(ControlFlow::Continue(()), ControlFlow::Break)?;
            self.settings.crossover = true;
        }
        let method = if matches!(method, Method::Auto | Method::Simplex) { Method::PrimalDual } else { method };
        ControlFlow::Continue((self.set_up(reduction), method))
    }
}
