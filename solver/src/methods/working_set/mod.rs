//! Working sets of rows for a tall LP, and of columns for a wide one. `docs/internals/shapes.md` describes them.
//!
//! Each round solves a [`Part`] of the LP from the basis of the round before, and admits some of the rows and columns
//! that contradict its answer. Nothing leaves, so the rounds end. An answer that nothing contradicts is one of the whole LP.

mod part;
mod pricing;
mod start;

pub use start::Shape;

use super::simplex::WarmStart;
use super::{Context, Ending, Left, Method, Reason, WorkLimit};
use crate::model::Lp;
use crate::options::{self, Options, Presolve};
use crate::verify::{Candidate, Outcome, Ray, Source, Status};
use part::Part;
use pricing::Pricing;
use std::rc::Rc;

/// The method gives up once the part has this share of the entries.
const LARGEST_SHARE: f64 = 0.4;
/// The work of a round for each entry of the LP, and for each of the part, apart from its steps.
const ROUND_WORK: (u64, u64) = (2, 20);
/// A step is put at no less than one unit of work for so many entries of the part.
const ENTRIES_PER_STEP_WORK: usize = 4;

pub struct WorkingSet;

impl Method for WorkingSet {
    fn name(&self) -> &'static str {
        "working set"
    }

    fn run(&self, lp: &Lp, _: Option<&Rc<Candidate>>, cx: &mut Context) -> Ending {
        let Some(shape) = Shape::of(lp) else { return Reason::Unsuited.into() };
        let Some(mut admitted) = shape.first_lines(lp) else { return Reason::Unsuited.into() };
        let mut work_left = if let WorkLimit::AtMost(work) = cx.work { work } else { u64::MAX };
        let (mut part, mut warm) = (Part::new(lp), WarmStart::default());
        let pricing = Pricing::new(lp, shape.batch());
        loop {
            part.admit(&admitted);
            let small = part.lp();
            let (entries, small_entries) = (lp.matrix.nonzeros(), small.matrix.nonzeros());
            work_left = work_left.saturating_sub(ROUND_WORK.0 * entries as u64 + ROUND_WORK.1 * small_entries as u64);
            if work_left == 0 || small_entries as f64 > LARGEST_SHARE * entries as f64 {
                return Reason::OutOfWork.into();
            }
            cx.note(format_args!("has {} rows and {} columns", small.rows(), small.cols()));
            let outcome = solve_within(&mut work_left, &small, &mut warm, cx);
            admitted = match outcome.status {
                Status::Optimal => {
                    let point = part.whole_point(&outcome.solution);
                    let violated = pricing.violated_by(&part, &point);
                    if let Some(basis) = outcome.basis.filter(|_| violated.is_empty()) {
                        let vertex = Candidate::with_basis(point, part.whole_basis(&basis), Source::Vertex);
                        let review = cx.propose(&vertex);
                        return Reason::Finished.leaving(Left::Point(vertex, Some(review)));
                    }
                    violated
                }
                Status::Infeasible | Status::Unbounded => {
                    let ray = part.whole_ray(outcome.status, &outcome.ray);
                    let spoilers = match &ray {
                        Ray::Farkas(y) => pricing.columns_against(&part, y),
                        Ray::Improving(direction) => pricing.rows_against(&part, direction),
                    };
                    if spoilers.is_empty() && cx.propose_ray(ray) {
                        return Reason::Finished.into();
                    }
                    spoilers
                }
                Status::TimeLimit | Status::Interrupted => {
                    cx.propose(&Candidate::point(part.whole_point(&outcome.solution), Source::Vertex));
                    return Reason::Halted(outcome.status).into();
                }
                Status::IterationLimit => return Reason::OutOfWork.into(),
                _ => return Reason::Failed.into(),
            };
            if admitted.is_empty() {
                return Reason::Failed.into();
            }
        }
    }
}

/// Takes simplex steps on a part, and subtracts their work.
fn solve_within(work_left: &mut u64, small: &Lp, warm: &mut WarmStart, cx: &mut Context) -> Outcome {
    let before = cx.session.statistics;
    let step_work = 1 + small.rows() + small.cols() + small.matrix.nonzeros() / ENTRIES_PER_STEP_WORK;
    let steps = usize::try_from(*work_left / step_work as u64).unwrap_or(usize::MAX);
    let options = Options {
        method: options::Method::Simplex,
        presolve: Presolve::No,
        iteration_limit: Some(before.simplex_iterations.saturating_add(steps)),
        seeks_near_miss: false,
        ..cx.options.clone()
    };
    let outcome = cx.session.solve(small, &options, warm);
    *work_left = work_left.saturating_sub(cx.session.statistics.simplex_work - before.simplex_work);
    outcome
}
