//! One call of `lpb_solve_lp`, from the LP to the answer and its record.

use super::dump;
use super::monitor::Monitor;
use super::options::Options;
use super::report::{Crossover, Summary};
use super::status::{Code, Refusal};
use crate::host::platform;
use crate::mpi;
use solver::internal::analysis::Side;
use solver::internal::analysis::activity::{self, Activity};
use solver::internal::driver::{self, Formulation, Method, Outcome, Settings, Status, centre, separable};
use solver::internal::memory;
use solver::internal::model::{Basis, Lp, Solution};
use solver::internal::trajectory::{self, Measures};
use std::io::Write;

pub struct Answer {
    pub point: Solution,
    /// Of the variables, then the constraints.
    pub statuses: Vec<i8>,
    pub summary: Summary,
}

/// Where a method ended.
struct Ending {
    code: Code,
    point: Solution,
    basis: Option<Basis>,
}

impl From<Outcome> for Ending {
    fn from(outcome: Outcome) -> Self {
        let code = match outcome.status {
            Status::Optimal => Code::Ok,
            Status::Infeasible(_) => Code::Infeasible,
            Status::Unbounded(_) => Code::Unbounded,
            Status::Suboptimal => Code::TinyStep,
            Status::Stalled | Status::SeemsInfeasibleOrUnbounded => Code::IllConditioned,
            Status::IterationLimit => Code::IterationLimit,
            Status::TimeLimit | Status::Stopped => Code::TimeLimit,
        };
        Self { code, point: outcome.solution, basis: outcome.basis }
    }
}

/// `guess` is the caller's point if `options` reads it. Without `wants_statuses` there is no crossover.
pub fn solve(lp: &Lp, options: &Options, guess: Solution, wants_statuses: bool) -> Result<Answer, Refusal> {
    let mut monitor = Monitor::start(options);
    let solver = options.settings.linear_solver;
    if !mpi::is_silent(solver) {
        write_dumps(lp, options, &guess);
    }
    if mpi::on_any_rank(solver, monitor.deadline.has_passed()) {
        return Err(Code::TimeLimit.because("the time limit was reached before the first iteration"));
    }
    monitor.log.problem(lp);
    let mut settings = Settings { deadline: monitor.deadline, ..settings_for(lp, options, guess) };
    let wants_centre = !settings.feasibility_only && lp.cost.iter().all(|&cost| cost == 0.0);
    settings.crossover &= wants_statuses && !wants_centre;
    let is_separable = lp.matrix.nonzeros() == 0;
    let mut ending = if is_separable {
        let (verdict, point) = separable::solve(lp, settings.feasibility_only, options.primal_tolerance(0.0));
        let code = match verdict {
            separable::Verdict::Optimal => Code::Ok,
            separable::Verdict::Infeasible => Code::Infeasible,
            separable::Verdict::Unbounded => Code::Unbounded,
        };
        Ending { code, point, basis: None }
    } else if wants_centre {
        let found = centre::find(lp, &settings, options.least_potential, |settings| run(lp, settings, &mut monitor));
        settings.feasibility_only = true;
        let ending = Ending::from(found.outcome);
        if found.is_unbounded { Ending { code: Code::NoCentre, ..ending } } else { ending }
    } else {
        run(lp, &settings, &mut monitor).into()
    };
    if options.move_onto_bounds && ending.code == Code::Ok {
        activity::move_onto_bounds(lp, &mut ending.point);
    }
    let mut activities = match &ending.basis {
        Some(basis) => activity::by_basis(lp, &ending.point, basis),
        None => activity::by_indicator(lp, &ending.point, monitor.before_latest.as_ref(), options.indicator),
    };
    let crossover = if ending.code != Code::Ok || !options.settings.crossover || !wants_statuses {
        Crossover::NotAsked
    } else if ending.basis.is_some()
        || ((wants_centre || is_separable) && centre::mark_dependent(lp, &mut activities, monitor.deadline))
    {
        Crossover::Done { dependent: activities.iter().filter(|one| matches!(one, Activity::Degenerate(_))).count() }
    } else {
        Crossover::Failed
    };
    let statuses = memory::collect(activities.into_iter().map(status_of));
    let mut summary = summarise(lp, &ending, crossover, &mut monitor);
    summary.potential = (wants_centre && summary.feasible).then(|| trajectory::potential(lp, &ending.point.x));
    let below_limit = options.least_objective.is_some_and(|least| summary.objective < least);
    if below_limit && summary.feasible && !settings.feasibility_only {
        summary.code = Code::Unbounded;
    }
    monitor.log.summary(lp, &summary, &statuses);
    Ok(Answer { point: ending.point, statuses, summary })
}

/// A file that cannot be written does not stop the solve.
fn write_dumps(lp: &Lp, options: &Options, guess: &Solution) {
    let write = |name: &Option<Vec<u8>>, contents: &dyn Fn(&mut dyn Write) -> std::io::Result<()>| {
        let Some(path) = name.as_deref().map(platform::path) else { return };
        if let Err(error) = dump::to_file(&path, contents) {
            options.printing.error(&format!("{path:?} cannot be written: {error}"));
        }
    };
    write(&options.sif_file, &|out| dump::sif(out, lp));
    write(&options.qplib_file, &|out| dump::qplib(out, lp, guess, options.infinity));
}

fn settings_for(lp: &Lp, options: &Options, guess: Solution) -> Settings {
    let mut settings = options.settings.clone();
    if let Some(start) = &mut settings.trajectory.start {
        start.guess = guess;
    }
    let has_longer_column = |most| (0..lp.cols()).any(|j| lp.matrix.entries(j).len() > most);
    if options.longest_schur_column.is_some_and(has_longer_column) {
        settings.formulation = Some(Formulation::Augmented);
    }
    settings
}

fn run(lp: &Lp, settings: &Settings, monitor: &mut Monitor) -> Outcome {
    let outcome = mpi::solve(lp, settings, monitor);
    monitor.add_run(outcome.progress);
    if settings.method == Method::Centre {
        // No product falls on the way to the centre, so Tapia's indicator has nothing to compare.
        monitor.before_latest = None;
    }
    outcome
}

/// An entry of `x_stat` or `c_stat`.
fn status_of(activity: Activity) -> i8 {
    match activity {
        Activity::Degenerate(Side::Lower) => -2,
        Activity::Active(Side::Lower) => -1,
        Activity::Inactive => 0,
        Activity::Active(Side::Upper) => 1,
        Activity::Degenerate(Side::Upper) => 2,
    }
}

fn summarise(lp: &Lp, ending: &Ending, crossover: Crossover, monitor: &mut Monitor) -> Summary {
    let Ending { code, ref point, .. } = *ending;
    let last = Measures::of(lp, point);
    monitor.pass_checkpoints(monitor.progress.iteration, last);
    let initial = monitor.initial.unwrap_or(last);
    let is_within_tolerance = last.primal <= monitor.options.primal_tolerance(initial.primal);
    Summary {
        code,
        // GALAHAD counts the iteration that it did not make.
        iterations: monitor.progress.iteration + usize::from(code == Code::IterationLimit),
        objective: lp.objective(&point.x),
        initial,
        last,
        feasible: matches!(code, Code::Ok | Code::Unbounded | Code::NoCentre)
            || (code != Code::Infeasible && is_within_tolerance),
        potential: None,
        checkpoints: std::mem::take(&mut monitor.checkpoints),
        bisections: monitor.bisections,
        threads: driver::default_threads(),
        progress: monitor.progress,
        crossover,
        clock_seconds: monitor.clock_seconds(),
        cpu_seconds: monitor.cpu_seconds(),
    }
}
