//! One call of `lpb_solve_lp`, from the LP to the answer and its record.

use super::dump;
use super::monitor::Monitor;
use super::options::Controls;
use super::report::{Crossover, Summary};
use super::status::{Code, Refusal};
use crate::host::platform;
use crate::mpi;
use solver::internal::trajectory::{self, Activity, Measures};
use solver::internal::{self, Lp, memory};
use solver::{Basis, Formulation, Method, Model, OutputFile, Point, Side, Solution, Status, Stop};
use std::io::Write;

pub struct Answer {
    pub point: Point,
    pub row_values: Vec<f64>,
    /// Of the variables, then the constraints.
    pub statuses: Vec<i8>,
    pub summary: Summary,
}

/// Where a method ended.
struct Ending {
    code: Code,
    point: Point,
    basis: Option<Basis>,
}

fn code_of(status: Status) -> Code {
    match status {
        Status::Optimal => Code::Ok,
        Status::Infeasible => Code::Infeasible,
        Status::Unbounded => Code::Unbounded,
        Status::Suboptimal => Code::TinyStep,
        Status::IterationLimit => Code::IterationLimit,
        Status::TimeLimit | Status::Interrupted => Code::TimeLimit,
        _ => Code::IllConditioned,
    }
}

impl From<Solution> for Ending {
    fn from(solution: Solution) -> Self {
        let [x, y, z] = [solution.x(), solution.y(), solution.z()].map(memory::copy);
        let basis = solution
            .basis()
            .map(|basis| Basis { columns: memory::copy(&basis.columns), rows: memory::copy(&basis.rows) });
        Self { code: code_of(solution.status()), point: Point { x, y, z }, basis }
    }
}

/// `guess` is the caller's point if `options` reads it. Without `wants_statuses` there is no crossover.
pub fn solve(lp: Lp, options: &Controls, guess: Point, wants_statuses: bool) -> Result<Answer, Refusal> {
    let mut monitor = Monitor::start(options);
    let solver = options.settings.interior.linear_solver;
    if !mpi::is_silent(solver) {
        write_dumps(&lp, options, &guess);
    }
    if mpi::on_any_rank(solver, monitor.limits.have_passed()) {
        return Err(Code::TimeLimit.because("the time limit was reached before the first iteration"));
    }
    monitor.log.problem(&lp);
    let mut settings = settings_for(&lp, options, guess);
    let limits = monitor.limits;
    settings.stop = Some(Stop::when(move || limits.have_passed()));
    let wants_centre = !settings.feasibility_only && lp.cost.iter().all(|&cost| cost == 0.0);
    settings.crossover &= wants_statuses && !wants_centre;
    let is_separable = lp.matrix.nonzeros() == 0;
    let model = &mut internal::model_of_lp(lp);
    let mut ending = if is_separable {
        let tolerance = options.primal_tolerance(0.0);
        let (status, point) = trajectory::solve_separable(internal::lp(model), settings.feasibility_only, tolerance);
        Ending { code: code_of(status), point, basis: None }
    } else if wants_centre {
        let solve = |model: &mut Model, settings: &solver::Options| run(model, settings, &mut monitor);
        let found = trajectory::find_centre(model, &settings, options.least_potential, solve);
        settings.feasibility_only = true;
        let ending = Ending::from(found.solution);
        if found.is_unbounded { Ending { code: Code::NoCentre, ..ending } } else { ending }
    } else {
        run(model, &settings, &mut monitor).into()
    };
    let lp = internal::lp(model);
    if options.move_onto_bounds && ending.code == Code::Ok {
        trajectory::move_onto_bounds(lp, &mut ending.point);
    }
    let mut activities = match &ending.basis {
        Some(basis) => trajectory::by_basis(lp, &ending.point, basis),
        None => trajectory::by_indicator(lp, &ending.point, monitor.before_latest.as_ref(), options.indicator),
    };
    let crossover = if ending.code != Code::Ok || !options.settings.crossover || !wants_statuses {
        Crossover::NotAsked
    } else if ending.basis.is_some()
        || ((wants_centre || is_separable) && trajectory::mark_dependent(lp, &mut activities, &settings))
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
    Ok(Answer { row_values: lp.activities(&ending.point.x), point: ending.point, statuses, summary })
}

/// A file that cannot be written does not stop the solve.
fn write_dumps(lp: &Lp, options: &Controls, guess: &Point) {
    let write = |name: &Option<Vec<u8>>, contents: &dyn Fn(&mut dyn Write) -> std::io::Result<()>| {
        let Some(path) = name.as_deref().map(platform::path) else { return };
        if let Err(error) = OutputFile::new(&path).and_then(|file| file.write(contents)) {
            options.printing.error(&format!("{path:?} cannot be written: {error}"));
        }
    };
    write(&options.sif_file, &|out| dump::sif(out, lp));
    write(&options.qplib_file, &|out| dump::qplib(out, lp, guess, options.infinity));
}

fn settings_for(lp: &Lp, options: &Controls, guess: Point) -> solver::Options {
    let mut settings = options.settings.clone();
    if let Some(start) = &mut settings.trajectory.start {
        start.guess = guess;
    }
    let has_longer_column = |most| (0..lp.cols()).any(|j| lp.matrix.entries(j).len() > most);
    if options.longest_schur_column.is_some_and(has_longer_column) {
        settings.interior.formulation = Some(Formulation::Augmented);
    }
    settings
}

fn run(model: &mut Model, settings: &solver::Options, monitor: &mut Monitor) -> Solution {
    // The controls lead only to options that the solver accepts.
    let solution = mpi::solve(model, settings, monitor).unwrap_or_else(|_| memory::fail());
    monitor.add_run(*solution.statistics());
    if settings.method == Method::Centre {
        // No product falls on the way to the centre, so Tapia's indicator has nothing to compare.
        monitor.before_latest = None;
    }
    solution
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
        threads: internal::default_threads(),
        progress: monitor.progress,
        crossover,
        clock_seconds: monitor.clock_seconds(),
        cpu_seconds: monitor.cpu_seconds(),
    }
}
