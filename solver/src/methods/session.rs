//! What all the attempts of a solve share, those on auxiliary LPs too: the threads, the limits, the counts and the
//! observer.

use super::simplex::WarmStart;
use crate::base::parallel::Team;
use crate::base::{AttemptReport, Clock, Deadline, PresolveReport, Statistics};
use crate::model::{Lp, Solution};
use crate::options::Options;
use crate::verify::Outcome;
use std::cell::{RefCell, RefMut};
use std::fmt;
use std::ops::ControlFlow;

/// Hears from a solve in full detail, always on the thread that called it. Every function may be left out.
///
/// ```
/// use centralpath_solver::{AttemptReport, Callbacks, Model, Observer, Options};
///
/// struct Route(Vec<&'static str>);
///
/// impl Observer for Route {
///     fn attempt_ended(&mut self, attempt: &AttemptReport) {
///         self.0.push(attempt.method);
///     }
/// }
///
/// let mut route = Route(Vec::new());
/// let solution = Model::new().solve_with(&Options::default(), Callbacks::default().observer(&mut route))?;
/// assert_eq!(route.0[0], solution.attempts()[0].method);
/// # Ok::<(), centralpath_solver::Error>(())
/// ```
#[allow(unused_variables)]
pub trait Observer {
    /// Only its method, form and depth are known yet.
    fn attempt_began(&mut self, attempt: &AttemptReport) {}

    /// Follows [`Self::attempt_began`], once any attempts within this one have ended.
    fn attempt_ended(&mut self, attempt: &AttemptReport) {}

    /// A remark of the running attempt, for people.
    fn note(&mut self, text: fmt::Arguments) {}

    /// Called before the interior point's first iteration.
    fn presolved(&mut self, report: &PresolveReport) {}

    /// Called at the interior point's start, which is iteration 0, and after each iteration; by the first-order method,
    /// after some. `point` computes the iterate in the model's variables. `Break` interrupts the solve.
    fn iteration(&mut self, statistics: &Statistics, point: &dyn Fn() -> Solution) -> ControlFlow<()> {
        ControlFlow::Continue(())
    }

    /// Whether [`Self::simplex`] is wanted. Each call costs a pass over the variables.
    fn follows_steps(&self) -> bool {
        true
    }

    /// Called now and then during simplex steps, with their count, the primal objective and the two infeasibilities
    /// brought up to date. `Break` interrupts the solve.
    fn simplex(&mut self, statistics: &Statistics) -> ControlFlow<()> {
        ControlFlow::Continue(())
    }

    /// Called very often during long work of any kind.
    fn tick(&mut self) {}
}

/// The observer of a solve that nobody watches.
impl Observer for () {
    fn follows_steps(&self) -> bool {
        false
    }
}

/// The driver's loop.
type Solve = fn(&Lp, &Options, &mut WarmStart, &mut Session) -> Outcome;

pub struct Session<'a> {
    pub team: Team,
    pub deadline: Deadline,
    pub statistics: Statistics,
    pub attempts: Vec<AttemptReport>,
    /// Whether the observer has seen a starting point.
    pub has_iterated: bool,
    /// The observer is also called from wherever the deadline is looked at.
    observer: &'a RefCell<&'a mut dyn Observer>,
    clock: Clock,
    started: f64,
    /// The rows and columns of the caller's LP.
    shape: (usize, usize),
    /// The attempts that have begun and not ended.
    depth: usize,
    objective_limit: Option<f64>,
    solve: Solve,
}

impl<'a> Session<'a> {
    pub fn new(
        lp: &Lp,
        options: &Options,
        deadline: Deadline,
        observer: &'a RefCell<&'a mut dyn Observer>,
        solve: Solve,
    ) -> Self {
        let is_external = options.interior.linear_solver.is_external();
        Self {
            team: Team::new(if is_external { Some(1) } else { options.threads.map(usize::from) }),
            deadline,
            statistics: Statistics::default(),
            attempts: Vec::new(),
            has_iterated: false,
            observer,
            clock: options.clock,
            started: options.clock.now(),
            shape: (lp.rows(), lp.cols()),
            depth: 0,
            objective_limit: options.objective_cutoff(),
            solve,
        }
    }

    /// Since the solve began, on the caller's choice of clock.
    pub fn seconds(&self) -> f64 {
        self.clock.now() - self.started
    }

    /// The objective that is to be proved out of reach. Attempts on an auxiliary LP have none.
    pub fn objective_limit(&self) -> Option<f64> {
        self.objective_limit.filter(|_| self.depth == 1)
    }

    pub fn observer(&self) -> RefMut<'a, &'a mut dyn Observer> {
        self.observer.borrow_mut()
    }

    /// Shows an iterate. That of an auxiliary LP is cut to the size of the caller's.
    pub fn show(&self, point: &dyn Fn() -> Solution) -> ControlFlow<()> {
        self.observer().iteration(&self.statistics, &|| {
            let mut point = point();
            point.x.resize(self.shape.1, 0.0);
            point.y.resize(self.shape.0, 0.0);
            point.z.resize(self.shape.1, 0.0);
            point
        })
    }

    /// Solves an LP from end to end, within this solve's limits and in sight of its observer.
    pub fn solve(&mut self, lp: &Lp, options: &Options, warm: &mut WarmStart) -> Outcome {
        (self.solve)(lp, options, warm, self)
    }

    /// The same for any thread, with counts of its own and out of the observer's sight.
    pub fn detached(&self) -> impl Fn(&Lp, &Options) -> Outcome + Sync + use<> {
        let Self { deadline, solve, .. } = *self;
        move |lp, options| {
            let mut nobody = ();
            let observer = RefCell::new(&mut nobody as &mut dyn Observer);
            let mut session =
                Session { objective_limit: None, ..Session::new(lp, options, deadline, &observer, solve) };
            session.solve(lp, options, &mut WarmStart::default())
        }
    }

    /// Reports that an attempt begins. The result holds the counts so far, for [`Self::end`].
    pub fn begin(&mut self, method: &'static str, form: &'static str) -> AttemptReport {
        let attempt = AttemptReport { method, form, depth: self.depth, ..AttemptReport::default() };
        self.observer().attempt_began(&attempt);
        self.depth += 1;
        let Statistics { iteration: iterations, simplex_iterations, .. } = self.statistics;
        AttemptReport { iterations, simplex_iterations, seconds: self.seconds(), ..attempt }
    }

    pub fn end(&mut self, mut attempt: AttemptReport) {
        self.depth -= 1;
        self.statistics.total.seconds = self.seconds();
        attempt.iterations = self.statistics.iteration - attempt.iterations;
        attempt.simplex_iterations = self.statistics.simplex_iterations - attempt.simplex_iterations;
        attempt.seconds = self.statistics.total.seconds - attempt.seconds;
        self.observer().attempt_ended(&attempt);
        self.attempts.push(attempt);
    }
}
