//! The order of a solve's attempts, which only this file knows. It goes by counts and by the history, never by a clock.
//!
//! The [`ROUTES`] are tried in turn. Each makes a form of the LP, and searches that for an optimum. Whatever point a
//! search leaves is first taken as far as it will go by [`Situation::follow_up`].

use super::cost_model;
use super::history::{Attempt, Entry, History};
use crate::linalg::factor::Cost;
use crate::methods::blocks::Blocks;
use crate::methods::crossover::{Crossover, GivenPoint};
use crate::methods::feasibility::Feasibility;
use crate::methods::first_order::FirstOrder;
use crate::methods::interior::{Interior, Ordering, has_dense_block};
use crate::methods::near_miss::NearMiss;
use crate::methods::network::Network;
use crate::methods::precise::PreciseSimplex;
use crate::methods::reduce::{Fold, Presolve};
use crate::methods::simplex::{Cleanup, ColdSimplex, WarmSimplex, WarmStart, cleanup};
use crate::methods::working_set::WorkingSet;
use crate::methods::{Left, Method, Reason, WorkLimit};
use crate::model::Lp;
use crate::options::{self, Method as Choice, Options};
use crate::transforms::Form;
use crate::verify::{Candidate, Source, Status};
use std::rc::Rc;

/// The interior point needs far fewer, so a limit from here on is only a safeguard.
const AMPLE_ITERATIONS: usize = 1000;

/// It is asked once on its route, and may propose an attempt.
type Rule = fn(&Situation) -> Option<Attempt>;

/// The route is given up unless each of the `transforms` leaves a form.
struct Route {
    transforms: &'static [Rule],
    search: &'static [Rule],
}

const ROUTES: [Route; 4] = [
    Route { transforms: &[], search: SHORT_CUTS },
    Route { transforms: &[FOLD, PRESOLVE], search: SEARCH },
    Route { transforms: &[PRESOLVE], search: SEARCH },
    Route { transforms: &[], search: SEARCH },
];

const FOLD: Rule = |s| s.attempt(&Fold).filter(|_| s.options.presolve == options::Presolve::Full);
const PRESOLVE: Rule =
    |s| s.attempt(&Presolve).filter(|_| s.options.presolve != options::Presolve::No && !s.is_dense());

/// What is tried on the caller's own LP, before anything is spent on reducing it.
const SHORT_CUTS: &[Rule] = &[|s| s.given_point(), |s| s.network(), |s| s.warm_start(), |s| s.working_set()];

const SEARCH: &[Rule] = &[
    |s| s.network().filter(|_| !s.form.is_original()),
    |s| s.attempt(&ColdSimplex).filter(|_| s.options.method == Choice::Simplex),
    |s| s.attempt(&FirstOrder).filter(|_| s.options.method == Choice::FirstOrder && !s.has_tried_first_order()),
    |s| s.attempt(&Blocks).filter(|_| s.may_choose() && Blocks::may_split(s.lp())),
    |s| s.simplex_trial(|| cost_model::trial_by_counts(s.lp(), s.options.crossover)),
    |s| s.first_order_trial(|| cost_model::first_order_by_graph(s.lp())),
    |s| s.attempt(&Ordering),
    |s| s.network_by_factor(),
    |s| s.simplex_trial(|| s.latest_factor().and_then(|cost| cost_model::trial_by_factor(s.lp(), cost))),
    |s| s.first_order_for_lack_of_memory(),
    |s| s.first_order_trial(|| cost_model::first_order_by_factor(s.lp(), s.factor()?)),
    |s| s.attempt(&Interior::TO_PARTITION).filter(|_| s.may_cross_early()),
    |s| s.chosen_interior_point(),
    |s| s.attempt(&Interior::SELF_DUAL).filter(|_| s.may_fall_back_on_self_dual()),
];

pub struct Policy<'a> {
    original: &'a Lp,
    options: &'a Options,
    has_basis: bool,
    has_point: bool,
    /// The most work that a solve from nothing has taken, or zero.
    cold_work: u64,
    route: usize,
    /// On this route: the rules that have been asked, the place of its first attempt in the history, and its form.
    asked: usize,
    first: usize,
    form: Form,
}

impl<'a> Policy<'a> {
    pub fn new(original: &'a Lp, options: &'a Options, warm: &WarmStart) -> Self {
        Self {
            original,
            options,
            has_basis: warm.has_basis(),
            has_point: warm.has_point(),
            cold_work: warm.cold_work,
            route: 0,
            asked: 0,
            first: 0,
            form: Form::default(),
        }
    }

    pub fn next(&mut self, history: &History) -> Option<Attempt> {
        if history.limit().is_some() {
            return None;
        }
        if let Some(verdict) = history.standing.verdict {
            return Situation { policy: self, history }.after_verdict(verdict);
        }
        if let Some(Entry { left: Left::Form(form), .. }) = history.entries.last() {
            self.form = form.clone();
        }
        Situation { policy: self, history }.follow_up().or_else(|| self.next_on_route(history))
    }

    fn next_on_route(&mut self, history: &History) -> Option<Attempt> {
        // Another route to the vertex of an answer that passes would take as long as the one that was too long.
        let is_too_costly = |entry: &Entry| entry.reason == Reason::OutOfWork && entry.attempt.start.is_some();
        if history.entries.iter().any(Entry::passes) && history.entries.iter().any(is_too_costly) {
            return None;
        }
        // The point of the first-order method is worth more than the news that the factor does not fit.
        let has_stalled = history.of(&FirstOrder).any(|entry| entry.reason == Reason::Stalled);
        if has_stalled && (Situation { policy: self, history }).lacks_memory() {
            return None;
        }
        loop {
            let Route { transforms, search } = ROUTES.get(self.route)?;
            let is_open = self.form.depth() == self.asked.min(transforms.len())
                && !history.entries[self.first..].iter().any(Entry::passes);
            let Some(rule) = transforms.iter().chain(*search).nth(self.asked).filter(|_| is_open) else {
                self.route += 1;
                (self.asked, self.first, self.form) = (0, history.entries.len(), Form::default());
                continue;
            };
            self.asked += 1;
            if let Some(attempt) = rule(&Situation { policy: self, history }) {
                return Some(attempt);
            }
        }
    }
}

/// What a rule may look at.
struct Situation<'a> {
    policy: &'a Policy<'a>,
    history: &'a History,
}

impl<'a> std::ops::Deref for Situation<'a> {
    type Target = Policy<'a>;

    fn deref(&self) -> &Policy<'a> {
        self.policy
    }
}

impl Situation<'_> {
    fn lp(&self) -> &Lp {
        self.form.lp(self.original)
    }

    fn on_route(&self) -> &[Entry] {
        &self.history.entries[self.first..]
    }

    /// From nothing, on the route's form.
    fn attempt(&self, method: &'static dyn Method) -> Option<Attempt> {
        Some(Attempt { method, form: self.form.clone(), start: None, work: WorkLimit::None })
    }

    /// A low limit on iterations means those of the interior point, and leaves `auto` no choice.
    fn may_choose(&self) -> bool {
        self.options.method == Choice::Auto
            && self.options.iteration_limit.is_none_or(|limit| limit >= AMPLE_ITERATIONS)
    }

    /// Presolve would then take longer than the solve, and seldom finds anything, unless equations must be dependent.
    fn is_dense(&self) -> bool {
        let lp = self.lp();
        let equations = lp.row_lower.iter().zip(&lp.row_upper).filter(|(lower, upper)| lower == upper);
        self.may_choose() && self.form.is_original() && has_dense_block(&lp.matrix) && equations.count() <= lp.cols()
    }

    fn given_point(&self) -> Option<Attempt> {
        self.has_point.then(|| self.warm_steps(&GivenPoint))?
    }

    fn warm_start(&self) -> Option<Attempt> {
        self.has_basis.then(|| self.warm_steps(&WarmSimplex))?
    }

    fn warm_steps(&self, method: &'static dyn Method) -> Option<Attempt> {
        match self.options.method {
            Choice::Auto => Some(self.attempt(method)?.within(cost_model::warm_start(self.lp(), self.cold_work))),
            Choice::Simplex => self.attempt(method),
            _ => None,
        }
    }

    fn working_set(&self) -> Option<Attempt> {
        let work = self.may_choose().then(|| cost_model::working_set(self.lp()))??;
        Some(self.attempt(&WorkingSet)?.within(work))
    }

    /// Once it has found a network in one form of the LP, it would do no better in another.
    fn network(&self) -> Option<Attempt> {
        let is_warm = self.has_basis && self.form.is_original();
        if is_warm && cost_model::is_tiny(self.lp()) {
            return None;
        }
        let may_suit = if is_warm { Network::may_start_warm } else { Network::may_suit };
        let is_new = self.history.of(&Network).all(|entry| entry.reason == Reason::Unsuited);
        let attempt = self.attempt(&Network).filter(|_| self.may_choose() && is_new && may_suit(self.lp()))?;
        Some(attempt.within(cost_model::network(self.lp())))
    }

    /// A network that was given up for the interior point gets more work if the factor turns out to be costly.
    fn network_by_factor(&self) -> Option<Attempt> {
        let was_given_up = self.history.of(&Network).last()?.reason == Reason::OutOfWork;
        let work = cost_model::network_by_factor(self.lp(), self.latest_factor()?)?;
        Some(self.attempt(&Network).filter(|_| was_given_up && Network::may_suit(self.lp()))?.within(work))
    }

    fn simplex_trial(&self, work: impl FnOnce() -> Option<WorkLimit>) -> Option<Attempt> {
        let work = self.may_choose().then(work)??;
        Some(self.attempt(&ColdSimplex)?.within(work))
    }

    /// One form of an LP suits it about as well as another.
    fn has_tried_first_order(&self) -> bool {
        self.history.of(&FirstOrder).next().is_some()
    }

    /// Under a limit on iterations, it could use up those that the interior point needs.
    fn first_order_trial(&self, work: impl FnOnce() -> Option<WorkLimit>) -> Option<Attempt> {
        let may_try = self.may_choose() && self.options.iteration_limit.is_none() && !self.has_tried_first_order();
        let work = may_try.then(work)??;
        Some(self.attempt(&FirstOrder)?.within(work))
    }

    /// With no limit on its work, even after a trial, since no other method is likely to finish.
    fn first_order_for_lack_of_memory(&self) -> Option<Attempt> {
        let has_hope = self.history.of(&FirstOrder).all(|entry| entry.reason == Reason::OutOfWork);
        self.attempt(&FirstOrder).filter(|_| self.may_choose() && has_hope && self.lacks_memory())
    }

    fn lacks_memory(&self) -> bool {
        !self.options.interior.linear_solver.is_external() && self.factor().is_some_and(|cost| !cost.fits_in_memory())
    }

    /// What the ordering on this route has shown.
    fn factor(&self) -> Option<&Cost> {
        self.on_route().iter().find_map(|entry| if let Left::Factor(cost) = &entry.left { Some(cost) } else { None })
    }

    /// The same, if nothing has been tried since.
    fn latest_factor(&self) -> Option<&Cost> {
        self.factor().filter(|_| self.on_route().last().is_some_and(|entry| entry.attempt.is(&Ordering)))
    }

    fn may_cross_early(&self) -> bool {
        let has_crossed = self.history.entries.iter().any(|entry| entry.reason == Reason::PartitionShows);
        self.may_choose() && self.options.crossover && !has_crossed
    }

    /// After an early crossover that has failed, the primal-dual method starts again and goes to its end.
    fn chosen_interior_point(&self) -> Option<Attempt> {
        let has_failed =
            |entry: &Entry| entry.attempt.is(&Interior::TO_PARTITION) && entry.reason != Reason::PartitionShows;
        let method: &'static Interior = match self.options.method {
            Choice::Auto | Choice::Simplex | Choice::FirstOrder | Choice::PrimalDual => &Interior::PRIMAL_DUAL,
            Choice::SelfDual => &Interior::SELF_DUAL,
            Choice::Trajectory => &Interior::TRAJECTORY,
            Choice::Centre => &Interior::CENTRE,
        };
        self.attempt(method).filter(|_| !self.on_route().iter().any(has_failed))
    }

    fn may_fall_back_on_self_dual(&self) -> bool {
        !matches!(self.options.method, Choice::SelfDual | Choice::Centre)
            && self.on_route().iter().all(|entry| entry.reason != Reason::OutOfIterations)
    }

    fn after_verdict(&self, verdict: Status) -> Option<Attempt> {
        let method: &'static dyn Method = match verdict {
            Status::InfeasibleOrUnbounded => &Feasibility,
            Status::Infeasible if self.options.seeks_near_miss => &NearMiss,
            _ => return None,
        };
        let is_done = self.history.of(method).chain(self.history.of(&NearMiss)).next().is_some();
        (!is_done).then(|| Attempt { method, form: Form::default(), start: None, work: WorkLimit::None })
    }

    /// The way from the point of the latest attempt to a vertex beyond doubt: a crossover, one in the caller's own LP, a
    /// clean-up there, and steps in extra precision.
    fn follow_up(&self) -> Option<Attempt> {
        let last = self.history.entries.last().filter(|last| !last.attempt.is(&PreciseSimplex))?;
        let Attempt { form, start, .. } = &last.attempt;
        let here = |method: &'static dyn Method, point: &Rc<Candidate>| {
            Some(Attempt { method, form: form.clone(), start: Some(Rc::clone(point)), work: WorkLimit::None })
        };
        let restored = |method: &'static dyn Method, point: &Rc<Candidate>| {
            let start = Some(form.restore(self.original, Rc::clone(point)));
            Some(Attempt { method, form: Form::default(), start, work: WorkLimit::None })
        };
        let Left::Point(point, review) = &last.left else {
            let start = start.as_ref().filter(|start| !matches!(start.source, Source::Partition(_)))?;
            return if form.is_original() { here(&PreciseSimplex, start) } else { restored(&Crossover, start) };
        };
        if point.source == Source::Abandoned {
            return here(&PreciseSimplex, point).filter(|_| form.is_original());
        }
        let Some(review) = review.filter(|_| point.is_vertex()) else {
            return here(&Crossover, point).filter(|_| self.is_worth_a_crossover(last));
        };
        let is_in_doubt = review.grade.is_in_doubt();
        if review.has_huge_multipliers() && review.grade.passes() {
            // Restored, these multipliers are too large even for extra precision, and no start for a crossover.
            return here(&PreciseSimplex, point).filter(|_| form.keeps_bases() || !self.options.wants_basis());
        }
        if !form.keeps_bases() {
            return restored(&Crossover, point);
        }
        // More steps with the same factors would find an accurate vertex again.
        let has_own_solver = form.is_original() && (last.attempt.is(&WarmSimplex) || last.attempt.is(&ColdSimplex));
        let is_clean =
            last.attempt.is(&Cleanup) || (has_own_solver && is_in_doubt && cleanup::is_accurate(&review.errors));
        restored(if is_clean { &PreciseSimplex } else { &Cleanup }, point)
    }

    /// Of an interior point. One that is far from optimal is left to the self-dual method, unless that found it.
    fn is_worth_a_crossover(&self, last: &Entry) -> bool {
        last.attempt.start.is_none()
            && !last.attempt.is(&Interior::CENTRE)
            && (last.passes()
                || self.history.standing.is_nearly_optimal
                || last.attempt.is(&Interior::SELF_DUAL)
                || matches!(last.reason, Reason::PartitionShows | Reason::Converged | Reason::OutOfIterations))
    }
}
