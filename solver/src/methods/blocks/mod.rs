//! Independent blocks, each solved by the method that suits it and on a thread of its own. `docs/internals/shapes.md`
//! describes them.

mod batches;

use super::{Context, Ending, Left, Method, Reason};
use crate::base::{Statistics, memory, parallel};
use crate::linalg::vector::scatter;
use crate::model::{Basis, BasisStatus, Lp, Solution};
use crate::options::{Options, Presolve};
use crate::verify::{Candidate, Outcome, Ray, Source, Status};
use batches::{Batch, Batches};
use std::num::NonZeroUsize;
use std::rc::Rc;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

pub struct Blocks;

impl Blocks {
    /// By the counts alone.
    pub fn may_split(lp: &Lp) -> bool {
        batches::is_large_enough(lp)
    }
}

impl Method for Blocks {
    fn name(&self) -> &'static str {
        "blocks"
    }

    fn run(&self, lp: &Lp, _: Option<&Rc<Candidate>>, cx: &mut Context) -> Ending {
        let Some(batches) = Batches::find(lp) else { return Reason::Unsuited.into() };
        cx.note(format_args!("solves {} independent blocks as {} LPs", batches.blocks, batches.list.len()));
        let Some(outcomes) = solve_each(lp, &batches, cx) else { return Reason::Halted(Status::Interrupted).into() };
        let statistics = &mut cx.session.statistics;
        if let Some(longest) = outcomes.iter().map(|outcome| &outcome.statistics).max_by_key(|own| own.iteration) {
            statistics.iteration += longest.iteration;
            statistics.first_order_iterations += longest.first_order_iterations;
        }
        for outcome in &outcomes {
            statistics.simplex_iterations += outcome.statistics.simplex_iterations;
            statistics.simplex_work += outcome.statistics.simplex_work;
        }
        let solved = || batches.list.iter().zip(&outcomes);
        let with = |status: Status| solved().find(|(_, outcome)| outcome.status == status);
        let ray = if let Some((batch, outcome)) = with(Status::Infeasible) {
            Ray::Farkas(scatter(memory::zeros(lp.rows()), &batch.rows, &outcome.ray))
        } else if let Some((batch, outcome)) = with(Status::Unbounded) {
            Ray::Improving(scatter(memory::zeros(lp.cols()), &batch.cols, &outcome.ray))
        } else if with(Status::TimeLimit).is_some() {
            cx.propose(&joined(lp, solved(), false));
            return Reason::Halted(Status::TimeLimit).into();
        } else if outcomes.iter().all(|outcome| outcome.status == Status::Optimal) {
            let point = joined(lp, solved(), outcomes.iter().all(|outcome| outcome.basis.is_some()));
            let review = cx.propose(&point);
            return Reason::Finished.leaving(Left::Point(point, Some(review)));
        } else {
            return Reason::Failed.into();
        };
        if cx.propose_ray(ray) { Reason::Finished } else { Reason::Failed }.into()
    }
}

/// The outcomes up to the first that settles or ends the whole solve. `None` if the observer interrupts, which it may
/// after each batch that the calling thread solves.
fn solve_each(lp: &Lp, batches: &Batches, cx: &mut Context) -> Option<Vec<Outcome>> {
    let options = Options {
        presolve: if cx.form.is_original() { cx.options.presolve } else { Presolve::No },
        threads: NonZeroUsize::new(1),
        seeks_near_miss: false,
        ..cx.options.clone()
    };
    let (count, solve) = (batches.list.len(), cx.session.detached());
    let is_last = |outcome: &Outcome| matches!(outcome.status, Status::Infeasible | Status::TimeLimit);
    let (next, outcomes) = (AtomicUsize::new(0), memory::collect((0..count).map(|_| OnceLock::new())));
    let solve_next = || {
        let k = next.fetch_add(1, Relaxed);
        let outcome = outcomes.get(k)?.get_or_init(|| solve(&batches.lp(lp, k), &options));
        if is_last(outcome) {
            next.store(count, Relaxed);
        }
        Some(())
    };
    let is_interrupted = cx.with_team(|cx, team| {
        let unknown = Statistics { primal_objective: f64::NAN, ..cx.session.statistics };
        let interrupts =
            |()| cx.session.observer().follows_steps() && cx.session.observer().simplex(&unknown).is_break();
        let watch = || {
            let is_interrupted = std::iter::from_fn(solve_next).any(interrupts);
            next.store(count, Relaxed);
            is_interrupted
        };
        let help = || parallel::for_each(0..parallel::threads(), |_| std::iter::from_fn(solve_next).for_each(drop));
        team.grow(count);
        team.run(|| parallel::join(watch, help).0)
    });
    let mut outcomes = memory::collect(outcomes.into_iter().map_while(OnceLock::into_inner));
    outcomes.truncate(outcomes.iter().position(is_last).map_or(count, |last| last + 1));
    (!is_interrupted).then_some(outcomes)
}

fn joined<'a>(lp: &Lp, solved: impl Iterator<Item = (&'a Batch, &'a Outcome)>, is_vertex: bool) -> Rc<Candidate> {
    let Solution { mut x, mut y, mut z } = Solution::origin(lp);
    let [mut cols, mut rows] = [lp.cols(), lp.rows()].map(|count| memory::filled(count, BasisStatus::Basic));
    for (batch, outcome) in solved {
        x = scatter(x, &batch.cols, &outcome.solution.x);
        y = scatter(y, &batch.rows, &outcome.solution.y);
        z = scatter(z, &batch.cols, &outcome.solution.z);
        if let Some(basis) = &outcome.basis {
            cols = scatter(cols, &batch.cols, &basis.cols);
            rows = scatter(rows, &batch.rows, &basis.rows);
        }
    }
    if is_vertex {
        Candidate::with_basis(Solution { x, y, z }, Basis { cols, rows }, Source::Vertex)
    } else {
        Candidate::point(Solution { x, y, z }, Source::Estimate { iteration: None, is_near: true })
    }
}
