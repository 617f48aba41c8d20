//! Reports from a running solve: the lines of its log, and its progress.

use super::error::fallible;
use super::{Error, ErrorKind, Sense, Solution};
use crate::driver::{self, Observer, PresolveReport};
use crate::model::{self, Lp};
use std::ops::ControlFlow;
use std::time::Instant;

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
}

/// Which method is at work. See [`Progress`] for an example.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Stage {
    /// An interior-point method.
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
    /// Interior-point iterations so far.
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
    point: Option<&'a dyn Fn() -> model::Solution>,
}

impl Progress<'_> {
    /// Computes the current value of each column. Only [`Stage::InteriorPoint`] has them.
    pub fn x(&self) -> Result<Vec<f64>, Error> {
        let point = self.point.ok_or(Error::new(ErrorKind::Unavailable, "simplex steps do not show their point"))?;
        fallible(|| Ok(point().x))
    }
}

/// Simplex steps get a line of the log at most this often, in seconds.
const SIMPLEX_LINE_INTERVAL: f64 = 1.0;

/// Turns the driver's reports into calls of the callbacks.
pub struct Reporter<'a> {
    callbacks: Callbacks<'a>,
    sense: Sense,
    started: Instant,
    /// The stage and the time of the latest line of the table.
    latest_line: Option<(Stage, f64)>,
}

impl<'a> Reporter<'a> {
    pub fn new(callbacks: Callbacks<'a>, sense: Sense) -> Self {
        Self { callbacks, sense, started: Instant::now(), latest_line: None }
    }

    pub fn seconds(&self) -> f64 {
        self.started.elapsed().as_secs_f64()
    }

    pub fn begin(&mut self, lp: &Lp) {
        let (version, nonzeros) = (env!("CARGO_PKG_VERSION"), lp.matrix.nonzeros());
        self.log(|| format!("centralpath {version}: {} rows, {} columns, {nonzeros} nonzeros", lp.rows(), lp.cols()));
    }

    pub fn end(&mut self, solution: &Solution) {
        if let Some(miss) = solution.near_miss() {
            let sequel = if solution.bounds_gave_way() { ", so its bounds gave way" } else { "" };
            self.log(|| format!("The model is infeasible by only {miss:.1e}{sequel}"));
        }
        self.log(|| {
            let (status, objective, seconds) = (solution.status(), solution.objective(), solution.seconds());
            let objective = if objective.is_finite() { format!(", objective {objective:.9e}") } else { String::new() };
            let (interior, simplex) = (solution.iterations(), solution.simplex_iterations());
            format!("Status: {status}{objective}, {interior} interior and {simplex} simplex iterations, {seconds:.3} s")
        });
    }

    fn log(&mut self, line: impl FnOnce() -> String) {
        if let Some(log) = &mut self.callbacks.log {
            log(&line());
        }
    }

    fn report(&mut self, state: &driver::Progress, point: Option<&dyn Fn() -> model::Solution>) -> ControlFlow<()> {
        if self.callbacks.log.is_none() && self.callbacks.progress.is_none() {
            return ControlFlow::Continue(());
        }
        let progress = Progress {
            stage: if point.is_some() { Stage::InteriorPoint } else { Stage::Simplex },
            iterations: state.iteration,
            simplex_iterations: state.simplex_iterations,
            objective: self.sense.turned(state.primal_objective),
            primal_infeasibility: state.primal_infeasibility,
            dual_infeasibility: state.dual_infeasibility,
            seconds: self.seconds(),
            point,
        };
        self.log_progress(&progress);
        self.callbacks.progress.as_mut().map_or(ControlFlow::Continue(()), |callback| callback(&progress))
    }

    fn log_progress(&mut self, progress: &Progress) {
        let Progress { stage, objective, primal_infeasibility: primal, dual_infeasibility: dual, seconds, .. } =
            *progress;
        let (title, count) = match stage {
            Stage::InteriorPoint => ("interior", progress.iterations),
            Stage::Simplex => ("simplex", progress.simplex_iterations),
        };
        match self.latest_line.filter(|&(latest, _)| latest == stage) {
            None => self.log(|| format!("{title:>9}         objective  primal inf.   dual inf.   seconds")),
            Some((Stage::Simplex, then)) if seconds < then + SIMPLEX_LINE_INTERVAL => return,
            Some(_) => {}
        }
        self.latest_line = Some((stage, seconds));
        self.log(|| format!("{count:9} {objective:17.9e} {primal:12.2e} {dual:11.2e} {seconds:9.2}"));
    }
}

impl Observer for Reporter<'_> {
    fn presolved(&mut self, report: &PresolveReport) {
        let PresolveReport { rows, variables, nonzeros, .. } = report;
        self.log(|| format!("Working on {rows} rows, {variables} variables, {nonzeros} nonzeros"));
    }

    fn iteration(&mut self, progress: &driver::Progress, point: &dyn Fn() -> model::Solution) -> ControlFlow<()> {
        self.report(progress, Some(point))
    }

    fn follows_steps(&self) -> bool {
        self.callbacks.log.is_some() || self.callbacks.progress.is_some()
    }

    fn simplex(&mut self, progress: &driver::Progress) -> ControlFlow<()> {
        self.report(progress, None)
    }
}
