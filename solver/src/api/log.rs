//! The log for people, which every interface of ours shares. `docs/guide/log.md` explains its lines.

use super::{AttemptReport, Sense, Solution, Statistics};
use crate::model::Lp;
use std::fmt;
use std::time::Instant;

/// Simplex steps get a line at most this often, in seconds.
const SIMPLEX_INTERVAL: f64 = 1.0;
/// After this many seconds without a line, the log says what is still running.
const LONGEST_SILENCE: f64 = 1.5;
/// Sizes of one kind that differ by more than this factor invite trouble.
const WIDE_RANGE: f64 = 1e10;
/// So do costs and bounds above this.
const HUGE: f64 = 1e10;

const TITLES: &str = "  seconds     steps  primal objective    dual objective  primal inf.    dual inf.  relative gap";
const SIMPLEX_TITLES: &str = "  seconds     steps         objective  primal inf.    dual inf.";

pub struct Log<'a> {
    write: &'a mut dyn FnMut(&str),
    started: Instant,
    /// When the latest line was written.
    latest: f64,
    /// The attempts that have begun and not ended, the innermost last.
    running: Vec<AttemptReport>,
    /// Whether the innermost has a table yet.
    has_table: bool,
}

/// The least and the greatest size among the values that are neither zero nor infinite.
fn range<'v>(values: impl IntoIterator<Item = &'v f64>) -> Option<(f64, f64)> {
    let sizes = values.into_iter().map(|value| value.abs()).filter(|size| *size > 0.0 && size.is_finite());
    sizes.fold(None, |range, size| {
        range.map_or(Some((size, size)), |(least, most)| Some((size.min(least), size.max(most))))
    })
}

impl<'a> Log<'a> {
    pub fn new(write: &'a mut dyn FnMut(&str)) -> Self {
        Self { write, started: Instant::now(), latest: 0.0, running: Vec::new(), has_table: false }
    }

    fn seconds(&self) -> f64 {
        self.started.elapsed().as_secs_f64()
    }

    fn line(&mut self, text: fmt::Arguments) {
        (self.write)(&text.to_string());
        self.latest = self.seconds();
    }

    /// A line with the time and the name of the innermost attempt.
    pub fn note(&mut self, text: fmt::Arguments) {
        let Some(&AttemptReport { method, form, depth, .. }) = self.running.last() else { return };
        let (seconds, indent) = (self.seconds(), 2 * depth);
        let place = if form == "original" { String::new() } else { format!(" on the {form} LP") };
        self.line(format_args!("{seconds:9.2}  {:indent$}{method}{place}: {text}", ""));
    }

    pub fn begin(&mut self, lp: &Lp, sense: Sense) {
        let (version, nonzeros) = (env!("CARGO_PKG_VERSION"), lp.matrix.nonzeros());
        let goal = if sense == Sense::Maximize { "maximize" } else { "minimize" };
        self.line(format_args!(
            "centralpath {version}: {goal}, {} rows, {} columns, {nonzeros} nonzeros",
            lp.rows(),
            lp.cols()
        ));
        let bounds = [&lp.col_lower, &lp.col_upper, &lp.row_lower, &lp.row_upper].into_iter().flatten();
        let ranges = [("entries", range(lp.matrix.values())), ("costs", range(&lp.cost)), ("bounds", range(bounds))];
        let ranges = ranges.into_iter().filter_map(|(kind, range)| Some((kind, range?)));
        let texts: Vec<_> =
            ranges.clone().map(|(kind, (least, most))| format!("{kind} {least:.0e} to {most:.0e}")).collect();
        if !texts.is_empty() {
            self.line(format_args!("Sizes: {}", texts.join(", ")));
        }
        for (kind, (least, most)) in ranges {
            if most > WIDE_RANGE * least {
                let digits = (most / least).log10();
                self.line(format_args!(
                    "Warning: the {kind} span {digits:.0} powers of ten, which can cost time and accuracy"
                ));
            } else if most > HUGE {
                self.line(format_args!(
                    "Warning: the {kind} reach {most:.0e}, and larger units would suit them better"
                ));
            }
        }
    }

    pub fn attempt_began(&mut self, attempt: &AttemptReport) {
        self.running.push(*attempt);
        self.has_table = false;
    }

    pub fn attempt_ended(&mut self, attempt: &AttemptReport) {
        let mut text = String::from(attempt.ending);
        for (count, unit) in [(attempt.iterations, "iterations"), (attempt.simplex_iterations, "steps")] {
            if count > 0 {
                text += &format!(", {count} {unit}");
            }
        }
        if !attempt.check.is_empty() {
            text += &format!("; its point is {}", attempt.check);
        }
        self.note(format_args!("{text}"));
        self.running.pop();
        self.has_table = false;
    }

    fn start_table(&mut self, titles: &str) {
        if !std::mem::replace(&mut self.has_table, true) {
            self.line(format_args!("{titles}"));
        }
    }

    pub fn iteration(&mut self, now: &Statistics) {
        let Statistics { primal_objective: primal, dual_objective: dual, iteration, .. } = *now;
        let gap = (primal - dual).abs() / (1.0 + primal.abs());
        let residuals = format!("{:12.2e} {:12.2e}", now.primal_infeasibility, now.dual_infeasibility);
        self.start_table(TITLES);
        let seconds = self.seconds();
        self.line(format_args!("{seconds:9.2} {iteration:9} {primal:17.9e} {dual:17.9e} {residuals} {gap:13.2e}"));
    }

    /// Steps that end within a moment get no line but that of their attempt.
    pub fn simplex(&mut self, now: &Statistics) {
        let seconds = self.seconds();
        if seconds < self.latest + SIMPLEX_INTERVAL {
            return;
        }
        if !self.has_table {
            self.note(format_args!("running"));
        }
        self.start_table(SIMPLEX_TITLES);
        let Statistics { primal_objective: objective, simplex_iterations: steps, pushes_left, .. } = *now;
        let measures = format!("{objective:17.9e} {:12.2e} {:12.2e}", now.primal_infeasibility, now.dual_infeasibility);
        let measures = if objective.is_nan() { "" } else { &measures };
        let left = if pushes_left > 0 { format!("  {pushes_left} pushes left") } else { String::new() };
        self.line(format_args!("{seconds:9.2} {steps:9} {measures}{left}"));
    }

    pub fn tick(&mut self) {
        if self.seconds() >= self.latest + LONGEST_SILENCE {
            self.note(format_args!("running"));
        }
    }

    pub fn end(&mut self, solution: &Solution) {
        if let Some(miss) = solution.near_miss() {
            let sequel = if solution.bounds_gave_way() { ", so its bounds were relaxed" } else { "" };
            self.line(format_args!("The model is infeasible by only {miss:.1e}{sequel}"));
        }
        let (status, objective, seconds) = (solution.status(), solution.objective(), solution.seconds());
        let objective = if objective.is_finite() { format!(", objective {objective:.9e}") } else { String::new() };
        let first_order = solution.statistics().first_order_iterations;
        let counts = if first_order > 0 { format!("{first_order} first-order, ") } else { String::new() };
        let interior = solution.iterations() - first_order;
        let counts = format!("{counts}{interior} interior and {} simplex iterations", solution.simplex_iterations());
        self.line(format_args!("Status: {status}{objective}, {counts}, {seconds:.3} s"));
    }
}
