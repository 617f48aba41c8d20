//! Reports from a running solve: the lines of its log, and its progress.

use super::error::fallible;
use super::log::Log;
use super::{AttemptReport, Error, ErrorKind, Observer, Point, PresolveReport, Sense, Statistics};
use crate::base::Clock;
use std::ops::ControlFlow;

type OnProgress<'a> = dyn FnMut(&Progress) -> ControlFlow<()> + 'a;

/// Who hears from a solve, always on the thread that called it. By default nobody does.
///
/// ```
/// use centralpath_solver::{Callbacks, Model, Options, Progress, Status};
/// use std::ops::ControlFlow;
///
/// # let mut model = Model::new();
/// # model.add_column(1.0, 0.0, 1.0, &[])?;
/// let mut lines = Vec::new();
/// let mut log = |line: &str| lines.push(line.to_owned());
/// let mut watch = |now: &Progress| if now.seconds < 60.0 { ControlFlow::Continue(()) } else { ControlFlow::Break(()) };
/// let solution = model.solve_with(&Options::default(), Callbacks::default().log(&mut log).progress(&mut watch))?;
/// assert_eq!(solution.status(), Status::Optimal);
/// assert!(lines.last().unwrap().starts_with("Status: optimal"));
/// # Ok::<(), centralpath_solver::Error>(())
/// ```
#[derive(Default)]
pub struct Callbacks<'a> {
    log: Option<&'a mut dyn FnMut(&str)>,
    progress: Option<&'a mut OnProgress<'a>>,
    observer: Option<&'a mut dyn Observer>,
}

impl<'a> Callbacks<'a> {
    /// Sends each line of the log to `log`, without a line ending. The log is for people, and its layout may change.
    pub fn log(self, log: &'a mut dyn FnMut(&str)) -> Self {
        Self { log: Some(log), ..self }
    }

    /// Calls `progress` at the interior point's start, after each of its iterations, and now and then during simplex
    /// steps. `Break` ends the solve as [`Status::Interrupted`](super::Status::Interrupted).
    pub fn progress(self, progress: &'a mut dyn FnMut(&Progress) -> ControlFlow<()>) -> Self {
        Self { progress: Some(progress), ..self }
    }

    /// Tells `observer` everything that the log and the progress are made from. See [`Observer`] for an example.
    pub fn observer(self, observer: &'a mut dyn Observer) -> Self {
        Self { observer: Some(observer), ..self }
    }
}

/// Which method is at work. See [`Progress`] for an example.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Stage {
    /// An interior-point method, or the first-order method, which reports only some of its iterations.
    InteriorPoint,
    /// The simplex method, on its own or in a crossover.
    Simplex,
}

/// The state of a running solve. The infeasibilities are those of the presolved, scaled LP.
///
/// ```
/// # use centralpath_solver::{Callbacks, Model, Options, Progress, Stage, Status};
/// # use std::ops::ControlFlow;
/// # let (mut model, mut options) = (Model::new(), Options::default());
/// # model.add_column(1.0, 0.0, 1.0, &[])?;
/// # options.set("presolve", "no")?;
/// options.set("method", "primal-dual")?;
/// let mut first = None;
/// let mut stop_at_once = |now: &Progress| {
///     assert_eq!((now.stage, now.iterations), (Stage::InteriorPoint, 0));
///     first = now.x().ok();
///     ControlFlow::Break(())
/// };
/// let solution = model.solve_with(&options, Callbacks::default().progress(&mut stop_at_once))?;
/// assert_eq!((solution.status(), first.unwrap().len()), (Status::Interrupted, 1));
/// # Ok::<(), centralpath_solver::Error>(())
/// ```
pub struct Progress<'a> {
    /// Which method is at work.
    pub stage: Stage,
    /// Interior-point and first-order iterations so far.
    pub iterations: usize,
    /// Simplex steps so far.
    pub simplex_iterations: usize,
    /// The objective at the current point, in the model's sense.
    pub objective: f64,
    /// How far the point is from feasible.
    pub primal_infeasibility: f64,
    /// How far its duals are from feasible.
    pub dual_infeasibility: f64,
    /// Since the solve began.
    pub seconds: f64,
    point: Option<&'a dyn Fn() -> Point>,
}

impl Progress<'_> {
    /// Computes the current value of each column. Only [`Stage::InteriorPoint`] has them.
    pub fn x(&self) -> Result<Vec<f64>, Error> {
        let point = self.point.ok_or(Error::new(ErrorKind::Unavailable, "simplex steps do not show their point"))?;
        fallible(|| Ok(point().x))
    }
}

/// Hands the driver's reports to the callbacks, in the model's sense.
pub struct Reporter<'a> {
    pub log: Option<Log<'a>>,
    progress: Option<&'a mut OnProgress<'a>>,
    observer: Option<&'a mut dyn Observer>,
    sense: Sense,
    started: f64,
    /// The most columns of a point that are shown.
    columns: usize,
}

impl<'a> Reporter<'a> {
    pub fn new(Callbacks { log, progress, observer }: Callbacks<'a>, sense: Sense) -> Self {
        Self { log: log.map(Log::new), progress, observer, sense, started: Clock::Wall.now(), columns: usize::MAX }
    }

    /// For an LP whose first `columns` are the caller's.
    pub fn showing(self, columns: usize) -> Self {
        Self { columns, ..self }
    }

    pub fn seconds(&self) -> f64 {
        Clock::Wall.now() - self.started
    }

    fn tell(&mut self, log: impl FnOnce(&mut Log), observer: impl FnOnce(&mut dyn Observer)) {
        if let Some(own) = &mut self.log {
            log(own);
        }
        if let Some(own) = &mut self.observer {
            observer(*own);
        }
    }

    fn report_progress(&mut self, now: &Statistics, point: Option<&dyn Fn() -> Point>) -> ControlFlow<()> {
        let Some(callback) = &mut self.progress else { return ControlFlow::Continue(()) };
        callback(&Progress {
            stage: if point.is_some() { Stage::InteriorPoint } else { Stage::Simplex },
            iterations: now.iteration,
            simplex_iterations: now.simplex_iterations,
            objective: now.primal_objective,
            primal_infeasibility: now.primal_infeasibility,
            dual_infeasibility: now.dual_infeasibility,
            seconds: Clock::Wall.now() - self.started,
            point,
        })
    }
}

impl Observer for Reporter<'_> {
    fn attempt_began(&mut self, attempt: &AttemptReport) {
        self.tell(|log| log.attempt_began(attempt), |observer| observer.attempt_began(attempt));
    }

    fn attempt_ended(&mut self, attempt: &AttemptReport) {
        self.tell(|log| log.attempt_ended(attempt), |observer| observer.attempt_ended(attempt));
    }

    fn note(&mut self, text: std::fmt::Arguments) {
        self.tell(|log| log.note(text), |observer| observer.note(text));
    }

    fn presolved(&mut self, report: &PresolveReport) {
        self.tell(|_| (), |observer| observer.presolved(report));
    }

    fn iteration(&mut self, statistics: &Statistics, point: &dyn Fn() -> Point) -> ControlFlow<()> {
        let sense = self.sense;
        let now = sense.of_statistics(*statistics);
        let columns = self.columns;
        let point = || {
            let mut point = sense.of_point(point());
            point.x.truncate(columns);
            point.z.truncate(columns);
            point
        };
        self.log.iter_mut().for_each(|log| log.iteration(&now));
        self.observer.iter_mut().try_for_each(|observer| observer.iteration(&now, &point))?;
        self.report_progress(&now, Some(&point))
    }

    fn follows_steps(&self) -> bool {
        self.log.is_some() || self.progress.is_some() || self.observer.iter().any(|observer| observer.follows_steps())
    }

    fn simplex(&mut self, statistics: &Statistics) -> ControlFlow<()> {
        let now = self.sense.of_statistics(*statistics);
        self.log.iter_mut().for_each(|log| log.simplex(&now));
        self.observer.iter_mut().try_for_each(|observer| observer.simplex(&now))?;
        self.report_progress(&now, None)
    }

    fn tick(&mut self) {
        self.tell(|log| log.tick(), |observer| observer.tick());
    }
}
