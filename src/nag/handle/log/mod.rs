//! The printout of e04mtf and e04mkf, on the primary and the monitoring unit, each at its own level.

mod iterations;
mod sections;

use super::model::Selection;
use super::options::{Key, Options, Task};
use super::statistics;
use crate::host::units::{self, Unit};
use crate::mpi;
use solver::Point;
use solver::{Clock, Method, Observer, PresolveReport, Statistics};
use solver::{Model, Sense, Solution};
use std::ops::ControlFlow;

/// The level from which statistics and a line for each iteration are printed.
const NORMAL: i64 = 2;
/// Longer lines and more statistics.
const LONG: i64 = 3;
/// A paragraph for each iteration.
const DETAILED: i64 = 4;
/// Simplex steps get a line at most this often, in seconds.
const SIMPLEX_LINE_INTERVAL: f64 = 1.0;

#[derive(Clone, Copy, PartialEq)]
enum Table {
    PrimalDual,
    SelfDual,
    Simplex,
}

/// Whose printout it is.
#[derive(Clone, Copy, PartialEq)]
enum Style {
    E04mtf,
    E04mkf,
    /// The command's, with a method that e04mtf lacks.
    Own,
}

pub struct Log<'a> {
    style: Style,
    options: &'a Options,
    /// Whether the model is the minimisation that stands for the caller's maximisation.
    maximise: bool,
    /// The unit and level of each stream that prints anything.
    streams: Vec<(Unit, i64)>,
    /// Of the columns and the rows, where their numbers are not the LP's.
    numbering: Option<(&'a Selection, &'a Selection)>,
    /// The one that has been started.
    table: Option<Table>,
    /// When the next line for simplex steps is due. e04mtf's own methods have none.
    simplex_line_due: Option<f64>,
}

impl<'a> Log<'a> {
    /// Prints all that comes before presolve.
    pub fn new(options: &'a Options, model: &mut Model, maximise: bool, method: Method) -> Self {
        let is_e04mtf = matches!(method, Method::PrimalDual | Method::SelfDual);
        Self::begin(if is_e04mtf { Style::E04mtf } else { Style::Own }, options, model, maximise)
    }

    pub(super) fn of_e04mkf(options: &'a Options, model: &mut Model, maximise: bool) -> Self {
        Self::begin(Style::E04mkf, options, model, maximise)
    }

    fn begin(style: Style, options: &'a Options, model: &mut Model, maximise: bool) -> Self {
        let is_silent = || style != Style::E04mkf && mpi::is_silent(options.linear_solver());
        let streams = [(Key::PrintFile, Key::PrintLevel), (Key::MonitoringFile, Key::MonitoringLevel)]
            .into_iter()
            .map(|(unit, level)| (options.integer(unit), options.integer(level)))
            .filter(|&(unit, level)| unit >= 0 && level > 0 && !is_silent());
        let (streams, simplex_line_due) = (streams.collect(), (style != Style::E04mtf).then_some(0.0));
        let log = Self { style, options, maximise, streams, numbering: None, table: None, simplex_line_due };
        log.print(1, |level| sections::title(style, level));
        if options.word(Key::PrintOptions) == "YES" {
            let listing = if style == Style::E04mkf { Options::simplex_listing } else { Options::listing };
            log.print(1, |_| listing(options).into_iter().chain([String::new()]));
        }
        let nonzeros = model.matrix().map_or(0, |matrix| matrix.values.len());
        log.print(NORMAL, |level| sections::problem(model, nonzeros, options.task() != Task::FeasiblePoint, level));
        log
    }

    pub(super) fn numbered(self, columns: &'a Selection, rows: &'a Selection) -> Self {
        Self { numbering: Some((columns, rows)), ..self }
    }

    /// Prints all that comes after the iterations.
    pub fn summary(&mut self, model: &Model, solution: &Solution) {
        let progress = statistics::in_sense(*solution.statistics(), self.maximise);
        if self.simplex_line_due.is_some() && (progress.simplex_iterations > 0 || self.table.is_none()) {
            self.simplex_line(&progress);
        }
        self.print(1, |level| sections::summary(self.style, solution.status(), &progress, self.options.task(), level));
        if self.is_timed() {
            self.print(NORMAL, |_| sections::timing(self.style, &progress));
        }
        if !self.streams.is_empty() && self.options.word(Key::PrintSolution) != "NO" {
            self.solution(model, solution);
        }
    }

    fn solution(&self, model: &Model, solution: &Solution) {
        let ((col_lower, col_upper), (row_lower, row_upper)) = (model.column_bounds(), model.row_bounds());
        // The tables have the multipliers of a minimisation.
        let sign = if model.sense() == Sense::Maximize { -1.0 } else { 1.0 };
        let columns = || numbers(self.numbering.map(|(columns, _)| columns));
        self.print(1, |_| sections::primal_table(columns(), col_lower, col_upper, solution.x()));
        if self.options.word(Key::PrintSolution) == "X" {
            return;
        }
        if col_lower.iter().chain(col_upper).any(|bound| bound.is_finite()) {
            self.print(1, |_| sections::dual_table("Box bounds", columns(), col_lower, col_upper, solution.z(), sign));
        }
        if model.rows() > 0 {
            let (title, rows) = ("Linear constraints", || numbers(self.numbering.map(|(_, rows)| rows)));
            self.print(1, |_| sections::dual_table(title, rows(), row_lower, row_upper, solution.y(), sign));
        }
    }

    /// `progress` is in the caller's sense.
    fn simplex_line(&mut self, progress: &Statistics) {
        let is_new_table = self.table.replace(Table::Simplex) != Some(Table::Simplex);
        self.print(NORMAL, |_| iterations::simplex_lines(progress, is_new_table));
    }

    pub(super) fn shows_iterations(&self) -> bool {
        self.streams.iter().any(|&(_, level)| level >= NORMAL)
    }

    fn is_timed(&self) -> bool {
        self.options.word(Key::StatsTime) != "NO"
    }

    /// Prints the lines for its level on each stream of at least level `least`.
    fn print<L: IntoIterator<Item = String>>(&self, least: i64, lines: impl Fn(i64) -> L) {
        for &(unit, level) in self.streams.iter().filter(|(_, level)| *level >= least) {
            // e04mtf has no code for a failed write, and the answer is still wanted.
            let _ = units::write_lines(unit, lines(level));
        }
    }
}

/// The caller's 0-based number for each of the LP's.
fn numbers(selection: Option<&Selection>) -> Box<dyn Iterator<Item = usize> + '_> {
    match selection {
        Some(selection) => Box::new(selection.originals()),
        None => Box::new(0..),
    }
}

impl Observer for Log<'_> {
    fn presolved(&mut self, report: &PresolveReport) {
        self.print(NORMAL, |level| sections::presolved(report, level));
    }

    fn iteration(&mut self, progress: &Statistics, _point: &dyn Fn() -> Point) -> ControlFlow<()> {
        let progress = statistics::in_sense(*progress, self.maximise);
        let table = if progress.self_dual.is_some() { Table::SelfDual } else { Table::PrimalDual };
        let is_new_table = self.table.replace(table) != Some(table);
        self.print(NORMAL, |level| {
            // A paragraph of details has come between this line and the last heading.
            let is_parted = level >= DETAILED && progress.iteration > 1;
            let mut lines = if is_new_table || is_parted { iterations::heading(&progress, level) } else { Vec::new() };
            lines.push(iterations::line(&progress, level));
            if level >= DETAILED && progress.iteration > 0 {
                lines.extend(iterations::details(&progress, self.is_timed()));
            }
            lines
        });
        ControlFlow::Continue(())
    }

    fn follows_steps(&self) -> bool {
        self.simplex_line_due.is_some() && self.shows_iterations()
    }

    fn simplex(&mut self, progress: &Statistics) -> ControlFlow<()> {
        if self.simplex_line_due.is_some_and(|due| Clock::Wall.now() >= due) {
            self.simplex_line_due = Some(Clock::Wall.now() + SIMPLEX_LINE_INTERVAL);
            self.simplex_line(&statistics::in_sense(*progress, self.maximise));
        }
        ControlFlow::Continue(())
    }
}
