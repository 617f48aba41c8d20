//! What follows an improving ray: the search for a feasible point, which decides between unbounded and infeasible.

use super::simplex::WarmStart;
use super::{Context, Ending, Method, Reason};
use crate::model::Lp;
use crate::options::Options;
use crate::verify::Candidate;
use std::rc::Rc;

pub struct Feasibility;

impl Method for Feasibility {
    fn name(&self) -> &'static str {
        "feasible point"
    }

    fn run(&self, lp: &Lp, _: Option<&Rc<Candidate>>, cx: &mut Context) -> Ending {
        let options =
            Options { feasibility_only: true, crossover: false, seeks_near_miss: false, ..cx.options.clone() };
        let outcome = cx.session.solve(lp, &options, &mut WarmStart::default());
        cx.verifier.offer_feasibility(outcome);
        Reason::Finished.into()
    }
}
