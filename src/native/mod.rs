//! The library's own C functions: a thin layer over the solver's `Model`. Their comments address the C caller, and
//! become both `include/centralpath.h` and `docs/reference/c-api.md`.
//!
//! Every export is `unsafe` for one reason: a pointer that is not null must lead to as much as its comment says.
#![allow(clippy::missing_safety_doc, clippy::upper_case_acronyms, non_camel_case_types)]

mod arguments;
mod call;
mod callbacks;
pub(crate) mod conflict_text;
mod data;
mod e04mtf_options;
mod edit;
mod entries;
mod lifetime;
mod names;
mod ranging;
mod results;
mod solve;
mod stop;
mod tableau;
mod variants;

use callbacks::Listeners;
use solver::{Model, Options, Solution, Stop};
use std::collections::VecDeque;

/// A linear program with its options, its callbacks and its latest solution. One thread may use it at a time.
#[derive(Default)]
pub struct centralpath_model {
    model: Model,
    options: Options,
    /// Once any option has been set under the name that e04mtf has for it.
    e04mtf: Option<crate::nag::handle::Options>,
    listeners: Listeners,
    stopper: stop::Stopper,
    /// Made from `stopper` when that changes, so that a solve need not.
    stop: Option<Stop>,
    /// Until the LP is changed.
    solution: Option<Solution>,
    /// The solutions of LPs that were made from the model since. The first is shown in the place of its own.
    variants: VecDeque<Solution>,
}

impl centralpath_model {
    fn drop_solutions(&mut self) {
        if let Some(solution) = self.solution.take() {
            self.model.recycle(solution);
        }
        self.variants.clear();
    }

    /// The options of the next solve or search.
    fn options(&self) -> Result<Options, solver::Error> {
        let mut options =
            self.e04mtf.as_ref().map_or_else(|| Ok(self.options.clone()), |nag| nag.over(&self.options))?;
        options.stop = self.stop.clone();
        Ok(options)
    }
}
