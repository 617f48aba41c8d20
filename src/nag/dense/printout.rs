//! The printout on the advisory unit, and the monitoring file.

use super::call::state_code;
use super::options::{DenseOptions, Flag, Variant, Whole};
use crate::host::format::{es, g, g1p};
use crate::host::units::{self, Unit};
use crate::nag::{Integer, UNIT_ROUNDOFF, advisory_unit};
use solver::internal::active_set::{Iteration, Outcome, Point, Problem, Settings, State, Status};

/// The least Print Level that gives: a line per iteration,
const ITERATION_LEVEL: Integer = 5;
/// the final table as well as those lines,
const FULL_LEVEL: Integer = 10;
/// each iterate in the monitoring file,
const ITERATE_LEVEL: Integer = 20;
/// and the diagonal of `T` with it.
const FACTOR_LEVEL: Integer = 30;

pub(super) const SUMMARY_HEADING: &str = "  Itn     Step Ninf Sinf/Objective  Norm Gz";
const MONITOR_HEADING: &str =
    "  Itn  Jdel   Jadd      Step Ninf Sinf/Objective  Bnd  Lin  Art   Zr  Norm Gz NOpt    Min Lm   Cond T";

/// The lengths of `iwork` and `work`.
pub(super) struct Workspace {
    pub provided: [i128; 2],
    pub needed: [i128; 2],
}

pub(super) struct Printer<'a> {
    options: &'a DenseOptions,
    settings: &'a Settings,
    cols: usize,
    level: Integer,
    advisory: Unit,
    monitor: Option<Unit>,
    tracker: Tracker,
}

/// What the long line of an iteration says about the working set.
pub(super) struct Columns {
    /// A constraint's number and the letter of its state, or zero.
    pub deleted: (usize, char),
    pub added: (usize, char),
    pub bounds: usize,
    pub rows: usize,
    /// These two make up the dimension of the null space.
    pub artificial: usize,
    pub reduced: usize,
    /// Of the factor `T`, by its diagonal.
    pub condition: f64,
}

pub(super) struct Tracker {
    cols: usize,
    /// Whether the null space was all artificial constraints after the last iteration.
    artificial: bool,
}

impl Tracker {
    pub fn new(cols: usize) -> Self {
        Self { cols, artificial: true }
    }

    /// For each iteration in turn.
    pub fn columns(&mut self, progress: &Iteration) -> Columns {
        let (step, states) = (&progress.step, &progress.point.states);
        let frees_artificial = progress.iteration > 0 && step.released.is_none() && self.artificial;
        self.artificial = progress.iteration == 0 || progress.reduced_gradient == 0.0;
        let artificial = if self.artificial { progress.null_space } else { 0 };
        let sizes = progress.diagonal.iter().map(|entry| entry.abs());
        Columns {
            deleted: if frees_artificial { (0, 'A') } else { constraint_label(step.released) },
            added: constraint_label(step.added),
            bounds: states[..self.cols].iter().filter(|&&state| state_code(state) > 0).count(),
            rows: progress.diagonal.len(),
            artificial,
            reduced: progress.null_space - artificial,
            condition: (sizes.clone().fold(0.0, f64::max) / sizes.fold(f64::INFINITY, f64::min)).max(1.0),
        }
    }
}

/// The message for a status.
pub(super) fn verdict(status: Status, has_cost: bool) -> &'static str {
    match status {
        Status::Optimal if has_cost => "Optimal LP solution.",
        Status::Optimal => "Feasible point found.",
        Status::WeakMinimum => "Weak LP solution.",
        Status::Unbounded => "LP solution is unbounded.",
        Status::Infeasible => "No feasible point for the linear constraints.",
        Status::IterationLimit => "Too many iterations.",
        Status::IllConditioned => "The working set is too ill-conditioned to go on.",
    }
}

/// Writes lines as Fortran's formats leave them, with one blank for an empty line. A failure does not stop the solve.
pub(super) fn write(unit: Unit, lines: impl IntoIterator<Item = impl AsRef<str>>) {
    let _ = units::write_lines(unit, lines.into_iter().map(|line| format!("{:1}", line.as_ref().trim_end())));
}

impl<'a> Printer<'a> {
    pub fn new(options: &'a DenseOptions, settings: &'a Settings, cols: usize) -> Self {
        let (level, file) = (options.whole(Whole::PrintLevel), options.whole(Whole::MonitoringFile));
        let monitor = (file >= 0 && level >= ITERATION_LEVEL).then_some(file as Unit);
        Self { options, settings, cols, level, advisory: advisory_unit(), monitor, tracker: Tracker::new(cols) }
    }

    fn routine(&self) -> &'static str {
        if self.options.variant == Variant::Shared { "E04MFF" } else { "E04MFA" }
    }

    fn problem_type(&self) -> &'static str {
        if self.options.is(Flag::FeasiblePoint) { "FP" } else { "LP" }
    }

    pub fn follows_iterations(&self) -> bool {
        self.level >= ITERATION_LEVEL
    }

    pub fn parameters(&self, rows: usize, workspace: &Workspace) {
        if self.level <= 0 {
            return;
        }
        let (options, settings) = (self.options, self.settings);
        let item = |name: &str, value: &dyn ToString| format!("{name:.<23}{:>10}", value.to_string());
        let real = |name: &str, value: f64| item(name, &es(value, 10, 2));
        let pair = |left: String, right: String| format!(" {left}       {right}");
        let lengths =
            |lead: &str, [integers, reals]: [i128; 2]| format!(" {lead:26}IWORK({integers:8}),  WORK({reals:8}).");
        let start = if options.is(Flag::WarmStart) { "WARM start" } else { "COLD start" };
        let minimum_sum = if settings.minimise_violations { "YES" } else { "NO" };
        write(self.advisory, ["", &format!(" *** {}", self.routine()), "", " Parameters", " ----------", ""]);
        let lines = [
            format!(" {}", item("Problem type", &self.problem_type())),
            String::new(),
            pair(item("Linear constraints", &rows), real("Feasibility tolerance", settings.feasibility_tolerance)),
            pair(item("Variables", &self.cols), real("Optimality tolerance", settings.optimality_tolerance)),
            String::new(),
            pair(real("Infinite bound size", options.infinite_bound()), item(start, &"")),
            pair(real("Infinite step size", settings.infinite_step), real("EPS (machine precision)", UNIT_ROUNDOFF)),
            String::new(),
            pair(
                item("Check frequency", &settings.check_frequency),
                item("Expand frequency", &options.expand_frequency()),
            ),
            pair(item("Minimum sum of infeas", &minimum_sum), real("Crash tolerance", settings.crash_tolerance)),
            String::new(),
            pair(item("Print level", &self.level), item("Iteration limit", &settings.iteration_limit)),
            format!(" {}", item("Monitoring file", &options.whole(Whole::MonitoringFile))),
            String::new(),
            lengths("Workspace provided is", workspace.provided),
            lengths("To solve problem we need", workspace.needed),
        ];
        write(self.advisory, lines);
    }

    pub fn iteration(&mut self, progress: &Iteration) {
        let first = progress.iteration == 0;
        if self.monitor != Some(self.advisory) {
            if first {
                write(self.advisory, ["", "", SUMMARY_HEADING]);
            }
            write(self.advisory, [summary_line(progress)]);
        }
        let Some(unit) = self.monitor else { return };
        if first || self.level >= ITERATE_LEVEL {
            write(unit, ["", "", MONITOR_HEADING]);
        }
        write(unit, [self.monitor_line(progress)]);
        if self.level >= ITERATE_LEVEL {
            self.iterate(unit, &progress.point);
        }
        if self.level >= FACTOR_LEVEL && !progress.diagonal.is_empty() {
            write(unit, ["", " Diagonal of the working set factor T"]);
            write(unit, progress.diagonal.chunks(5).map(|five| five.iter().map(|&t| es(t, 15, 6)).collect::<String>()));
        }
    }

    fn monitor_line(&mut self, progress: &Iteration) -> String {
        let Columns { deleted, added, bounds, rows, artificial, reduced, condition } = self.tracker.columns(progress);
        let [deleted, added] = [deleted, added].map(|(number, letter)| format!("{number:6}{letter}"));
        format!(
            "{:5}{deleted}{added}{}{bounds:5}{rows:5}{artificial:5}{reduced:5}{}{:>5}{}{}",
            progress.iteration,
            step_and_objective(progress),
            es(progress.reduced_gradient, 9, 1),
            progress.step.nonoptimal.map_or(String::new(), |count| count.to_string()),
            es(progress.step.multiplier, 10, 2),
            es(condition, 9, 1),
        )
    }

    fn iterate(&self, unit: Unit, point: &Point) {
        write(unit, ["", "       istate          Value      Lagr Mult"]);
        let line = |j: usize| {
            let (value, multiplier) = (es(point.values[j], 15, 6), es(point.multipliers[j], 15, 6));
            format!("{}{:7}{value}{multiplier}", self.name(j), state_code(point.states[j]))
        };
        write(unit, (0..point.values.len()).map(line));
    }

    fn name(&self, j: usize) -> String {
        if j < self.cols { format!(" V{:4}", j + 1) } else { format!(" L{:4}", j + 1 - self.cols) }
    }

    pub fn result(&self, problem: &Problem, outcome: &Outcome) {
        if self.level <= 0 {
            return;
        }
        let point = &outcome.point;
        if !(ITERATION_LEVEL..FULL_LEVEL).contains(&self.level) {
            for (title, range) in [("Varbl", 0..self.cols), ("L Con", self.cols..point.values.len())] {
                if !range.is_empty() {
                    let heading =
                        format!(" {title} State     Value       Lower Bound   Upper Bound    Lagr Mult   Slack");
                    write(self.advisory, ["", "", &heading, ""]);
                    write(self.advisory, range.map(|j| self.table_line(problem, point, j)));
                }
            }
        }
        let has_cost = problem.cost.is_some();
        write(self.advisory, ["", &format!(" Exit {} - {}", self.routine(), verdict(outcome.status, has_cost))]);
        let measure = match point.violations() {
            0 => has_cost.then_some("Final LP objective value"),
            _ if outcome.status == Status::Infeasible && self.settings.minimise_violations => {
                Some("Minimum sum of infeasibilities")
            }
            _ => Some("Final sum of infeasibilities"),
        };
        if let Some(measure) = measure {
            write(self.advisory, ["", &format!(" {measure} ={}", g(point.objective, 16, 7))]);
        }
        let closing = format!(" Exit from {} problem after{:6} iterations.", self.problem_type(), outcome.iterations);
        write(self.advisory, ["", &closing]);
    }

    fn table_line(&self, problem: &Problem, point: &Point, j: usize) -> String {
        let ((lower, upper), value, multiplier) = (problem.bounds(j), point.values[j], point.multipliers[j]);
        let (slack, state) = (residual(problem, point, j), state_letters(point.states[j]));
        let key = match point.states[j] {
            State::BelowLower | State::AboveUpper => 'I',
            State::Inactive if slack.abs() <= self.settings.feasibility_tolerance => 'D',
            State::AtLower | State::AtUpper if multiplier.abs() <= self.settings.optimality_tolerance => 'A',
            State::Temporary => 'A',
            _ => ' ',
        };
        let wide = |number: f64| match number {
            0.0 => format!("{:14}", "       ."),
            _ if number.is_infinite() => format!("{:14}", "      None"),
            _ => g1p(number, 14, 6),
        };
        let narrow = |number: f64, zero: &str| if number == 0.0 { format!("{zero:12}") } else { g1p(number, 12, 4) };
        let tail =
            if slack.is_finite() { narrow(multiplier, "       .") + &narrow(slack, "     .") } else { String::new() };
        format!("{} {key}  {state} {}{}{}{tail}", self.name(j), wide(value), wide(lower), wide(upper))
    }
}

/// The distance of a constraint to its nearer bound: negative outside it.
pub(super) fn residual(problem: &Problem, point: &Point, j: usize) -> f64 {
    let ((lower, upper), value) = (problem.bounds(j), point.values[j]);
    if (value - lower).abs() <= (upper - value).abs() { value - lower } else { upper - value }
}

pub(super) fn state_letters(state: State) -> &'static str {
    match state {
        State::BelowLower => "--",
        State::AboveUpper => "++",
        State::Inactive => "FR",
        State::Equality => "EQ",
        State::AtLower => "LL",
        State::AtUpper => "UL",
        State::Temporary => "TF",
    }
}

pub(super) fn summary_line(progress: &Iteration) -> String {
    format!("{:5}{}{}", progress.iteration, step_and_objective(progress), es(progress.reduced_gradient, 9, 1))
}

fn step_and_objective(progress: &Iteration) -> String {
    let point = &progress.point;
    format!("{}{:5}{}", es(progress.step.length, 9, 1), point.violations(), es(point.objective, 15, 6))
}

fn constraint_label(constraint: Option<(usize, State)>) -> (usize, char) {
    match constraint {
        None => (0, ' '),
        Some((j, State::AtLower)) => (j + 1, 'L'),
        Some((j, State::AtUpper)) => (j + 1, 'U'),
        Some((j, State::Equality)) => (j + 1, 'E'),
        Some((j, _)) => (j + 1, 'F'),
    }
}
