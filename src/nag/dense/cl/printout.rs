//! What e04mfc prints, or shows to `print_fun` instead.

use super::members::ARRAYS;
use super::output::Output;
use super::types::{Nag_E04_Opt, Nag_EndState, Nag_PrintType, Nag_Search_State};
use crate::host::format::c_e;
use crate::host::guard;
use crate::nag::cl::{Boolean, NagComm, number_of};
use crate::nag::dense::call::state_code;
use crate::nag::dense::printout::{Columns, Tracker, residual, state_letters};
use crate::nag::{Failure, Integer, UNIT_ROUNDOFF};
use solver::internal::active_set::{Iteration, Outcome, Point, Problem, Status};
use solver::internal::memory;
use std::ffi::c_int;

const HEADING: &str = "  Itn Jdel  Jadd   Step    Ninf  Sinf/Obj    Bnd  Lin  Nart  Nrz  Norm Gz";
const LONG_HEADING: &str = "   NOpt     Min LM   Cond T";

pub struct Printer<'a> {
    /// Resolved.
    options: Nag_E04_Opt,
    problem: &'a Problem<'a>,
    comm: *mut NagComm,
    output: Output,
    tracker: Tracker,
    has_begun: bool,
}

/// The message for a status.
pub fn verdict(status: Status, has_cost: bool) -> &'static str {
    match status {
        Status::Optimal if has_cost => "Optimal LP solution found.",
        Status::WeakMinimum => "Optimal LP solution found, but it is not unique.",
        _ => crate::nag::dense::printout::verdict(status, has_cost),
    }
}

impl<'a> Printer<'a> {
    /// # Safety
    /// `comm` is null or leads to a `NagComm`, and `print_fun` can be called.
    pub unsafe fn new(mut options: Nag_E04_Opt, problem: &'a Problem, comm: *mut NagComm) -> Result<Self, Failure> {
        let is_quiet =
            options.print_fun.is_some() || number_of(options.print_level) == Nag_PrintType::Nag_NoPrint as c_int;
        let output = Output::open(if is_quiet && options.list == 0 { b"" } else { options.outfile_name() })?;
        Ok(Self { options, problem, comm, output, tracker: Tracker::new(problem.cols), has_begun: false })
    }

    fn level_is(&self, levels: &[Nag_PrintType]) -> bool {
        levels.iter().any(|&level| level as c_int == number_of(self.options.print_level))
    }

    pub fn follows_iterations(&self) -> bool {
        !self.level_is(&[Nag_PrintType::Nag_NoPrint, Nag_PrintType::Nag_Soln])
    }

    pub fn parameters(&mut self) {
        if self.options.list == 0 {
            return;
        }
        let item = |name: &str, value: &str| {
            let dotted = 33usize.saturating_sub(value.len()).min(24);
            format!("{name:.<dotted$} {value:>9}")
        };
        let mut options = self.options;
        let mut member = |name| match name {
            "" => String::new(),
            "machine precision" => item(name, &c_e(UNIT_ROUNDOFF, 0, 2)),
            _ => item(name, &options.member(name).text()),
        };
        let settings = [
            ["prob", "start"],
            ["ftol", "reset_ftol"],
            ["fcheck", "crash_tol"],
            ["inf_bound", "inf_step"],
            ["max_iter", "machine precision"],
            ["optim_tol", "min_infeas"],
            ["print_level", ""],
            ["outfile", ""],
        ];
        let [state, ax, lambda] =
            [0, 1, 2].map(|k| item(ARRAYS[k], if self.options.is_callers(k) { "User" } else { "Nag" }));
        let Problem { rows, cols, .. } = self.problem;
        let sizes = format!("Linear constraints............{rows:4}    Number of variables...........{cols:4}");
        self.output.lines(["", "Parameters to e04mfc", "--------------------", "", &sizes, ""]);
        self.output.lines(settings.map(|pair| pair.map(&mut member).join("    ")));
        self.output.lines(["", "Memory allocation:", &state, &format!("{ax}    {lambda}")]);
    }

    fn begin_results(&mut self) {
        if !std::mem::replace(&mut self.has_begun, true) {
            self.output.lines(["", "Results from e04mfc:", "-------------------"]);
        }
    }

    pub fn iteration(&mut self, progress: &Iteration) {
        use Nag_PrintType::*;
        let (columns, point) = (self.tracker.columns(progress), &progress.point);
        if self.options.print_fun.is_some() {
            return self.call_back(
                point,
                progress.iteration,
                Some((progress, &columns)),
                Nag_EndState::Nag_EndStateNotSet,
            );
        }
        let is_long = !self.level_is(&[Nag_Iter, Nag_Soln_Iter]);
        let has_tables = self.level_is(&[Nag_Soln_Iter_Const, Nag_Soln_Iter_Full]);
        self.begin_results();
        if progress.iteration == 0 || has_tables {
            self.output.lines(["", &[HEADING, if is_long { LONG_HEADING } else { "" }].concat(), ""]);
        }
        let Columns { deleted, added, bounds, rows, artificial, reduced, condition } = columns;
        let [deleted, added] = [deleted, added].map(|(number, letter)| format!("{number:4} {letter}"));
        let (step, objective) = (c_e(progress.step.length, 9, 1), c_e(point.objective, 13, 4));
        let mut line = format!("{:4}{deleted}{added}{step}{:4}{objective}", progress.iteration, point.violations());
        line += &format!("{bounds:5}{rows:5}{artificial:5}{reduced:6}{}", c_e(progress.reduced_gradient, 11, 2));
        if is_long {
            let nonoptimal = progress.step.nonoptimal.map_or(String::new(), |count| count.to_string());
            line += &format!("{nonoptimal:>6}{}{}", c_e(progress.step.multiplier, 11, 2), c_e(condition, 9, 1));
        }
        self.output.lines([line]);
        if has_tables {
            self.tables(point);
        }
        if self.level_is(&[Nag_Soln_Iter_Full]) && rows > 0 {
            self.output.lines(["", "Diagonal of the working set factor T:"]);
            self.output
                .lines(progress.diagonal.chunks(5).map(|five| five.iter().map(|&t| c_e(t, 15, 6)).collect::<String>()));
        }
    }

    pub fn result(&mut self, outcome: &Outcome) {
        use Nag_PrintType::*;
        let (point, has_cost) = (&outcome.point, self.problem.cost.is_some());
        let shows_solution = !self.level_is(&[Nag_NoPrint, Nag_Iter, Nag_Iter_Long]);
        if self.options.print_fun.is_some() && shows_solution {
            self.call_back(point, outcome.iterations, None, end_state(outcome.status, has_cost));
        }
        if self.options.print_fun.is_some() || self.level_is(&[Nag_NoPrint]) {
            return;
        }
        self.begin_results();
        if shows_solution {
            self.output.lines(["", "Final solution:"]);
            self.tables(point);
        }
        let exit = format!("Exit after {} iterations.", outcome.iterations);
        self.output.lines(["", &exit, "", verdict(outcome.status, has_cost)]);
        if has_cost || point.violations() > 0 {
            let measure = if point.violations() > 0 { "sum of infeasibilities" } else { "LP objective value" };
            self.output.lines(["", &format!("Final {measure} = {}", c_e(point.objective, 0, 7))]);
        }
    }

    pub fn close(self) -> Result<(), Failure> {
        self.output.close()
    }

    fn tables(&mut self, point: &Point) {
        let (problem, cols) = (self.problem, self.problem.cols);
        let number = |value: f64, width: usize, decimals| match value.is_finite() {
            true => c_e(value, width, decimals),
            false => format!("{:width$}", "   None"),
        };
        for (title, letter, range) in [("Varbl", 'V', 0..cols), ("LCon ", 'L', cols..point.values.len())] {
            let line = |j: usize| {
                let ((lower, upper), state) = (problem.bounds(j), state_letters(point.states[j]));
                let numbers = [
                    number(point.values[j], 14, 5),
                    number(lower, 13, 4),
                    number(upper, 12, 4),
                    number(point.multipliers[j], 11, 3),
                    number(residual(problem, point, j), 12, 3),
                ];
                format!(" {letter}{:4}    {state}{}", j + 1 - range.start, numbers.concat())
            };
            if !range.is_empty() {
                let columns = "State    Value      Lower Bound  Upper Bound    Lagr Mult    Residual";
                self.output.lines(["", &format!("  {title} {columns}"), ""]);
                self.output.lines(range.clone().map(line));
            }
        }
    }

    /// Without `step`, the point is the result.
    fn call_back(&mut self, point: &Point, iteration: usize, step: Option<(&Iteration, &Columns)>, end: Nag_EndState) {
        let Some(print_fun) = self.options.print_fun else { return };
        let states = memory::collect(point.states.iter().map(|&state| state_code(state)));
        let count = |of: fn(&Iteration, &Columns) -> usize| step.map_or(0, |(p, c)| of(p, c) as Integer);
        let real = |of: fn(&Iteration, &Columns) -> f64| step.map_or(0.0, |(p, c)| of(p, c));
        let state = Nag_Search_State {
            first: Boolean::from(!std::mem::replace(&mut self.has_begun, true)),
            iter: iteration as Integer,
            n: self.problem.cols as Integer,
            nclin: self.problem.rows as Integer,
            jdel: count(|_, columns| columns.deleted.0),
            jadd: count(|_, columns| columns.added.0),
            step: real(|progress, _| progress.step.length),
            ninf: point.violations() as Integer,
            f: point.objective,
            bnd: count(|_, columns| columns.bounds),
            lin: count(|_, columns| columns.rows),
            nart: count(|_, columns| columns.artificial),
            nrz: count(|_, columns| columns.reduced),
            norm_gz: real(|progress, _| progress.reduced_gradient),
            nopt: count(|progress, _| progress.step.nonoptimal.unwrap_or(0)),
            min_lm: real(|progress, _| progress.step.multiplier),
            condt: real(|_, columns| columns.condition),
            x: point.values.as_ptr(),
            ax: point.values[self.problem.cols..].as_ptr(),
            state: states.as_ptr(),
            lambda: point.multipliers.as_ptr(),
            diagt: step.map_or(&[][..], |(progress, _)| &progress.diagonal).as_ptr(),
            bl: self.problem.lower.as_ptr(),
            bu: self.problem.upper.as_ptr(),
            endstate: end,
        };
        // SAFETY: the promise made to `new`. Zeros are a valid `NagComm`.
        unsafe {
            let mut own: NagComm = std::mem::zeroed();
            let comm = if self.comm.is_null() { &raw mut own } else { self.comm };
            ((*comm).it_prt, (*comm).sol_prt) = (step.is_some().into(), step.is_none().into());
            guard::in_host(|| print_fun(&state, comm));
        }
    }
}

fn end_state(status: Status, has_cost: bool) -> Nag_EndState {
    match status {
        Status::Optimal if has_cost => Nag_EndState::Nag_Optimal,
        Status::Optimal => Nag_EndState::Nag_Feasible,
        Status::WeakMinimum => Nag_EndState::Nag_Weakmin,
        Status::Unbounded => Nag_EndState::Nag_Unbounded,
        Status::Infeasible => Nag_EndState::Nag_Infeasible,
        Status::IterationLimit | Status::IllConditioned => Nag_EndState::Nag_Too_Many_Iter,
    }
}
