//! LPB's printout.

use super::options::{self, Controls};
use super::records::{Control, Int, Real};
use super::report::Summary;
use super::status::{Code, Refusal};
use crate::host::format::{es, f, i};
use crate::host::units::{self, Unit};
use solver::Point;
use solver::internal::Lp;
use solver::internal::trajectory::{Arc, Series, StepReport};
use solver::{Formulation, LinearSolver, PresolveReport, Statistics};
use std::ops::RangeInclusive;
use std::time::Instant;

const HEADING: &str = " Iter   p-feas  d-feas com-slk    obj     step   target   arc bt     time";
const FEASIBLE: &str = " ========================= feasible point found =========================";
const RULE: &str = "    =-=-=-=-=-=-=-=-=-=-=-=-=-=-=-=-=-=-=-=-=-=-=-=-=-=-=-=-=-=-=-=-=-=";

/// The print levels that add the linear algebra, and the iterates.
const DETAIL_LEVEL: i64 = 2;
const POINT_LEVEL: i64 = 4;

pub struct Printing {
    error: Unit,
    out: Unit,
    level: i64,
    iterations: RangeInclusive<i64>,
    prefix: Vec<u8>,
    solver: LinearSolver,
}

impl Printing {
    pub fn of<I: Int, R: Real>(control: &Control<I, R>) -> Self {
        let (last, quoted) = (control.stop_print.into(), control.prefix.get());
        Self {
            error: control.error.into(),
            out: control.out.into(),
            level: control.print_level.into(),
            iterations: control.start_print.into()..=if last < 0 { i64::MAX } else { last },
            prefix: quoted.get(1..quoted.len().saturating_sub(1)).unwrap_or_default().into(),
            solver: options::linear_solver(control),
        }
    }

    fn write(&self, unit: Unit, text: &str) {
        if unit > 0 && self.level > 0 && !crate::mpi::is_silent(self.solver) {
            let prefixed = |line: &str| if line.is_empty() { vec![] } else { [&self.prefix, line.as_bytes()].concat() };
            // A unit that cannot be written is no reason to stop solving.
            let _ = units::write_lines(unit, text.split('\n').map(prefixed));
        }
    }

    pub fn refusal(&self, routine: &str, refusal: &Refusal) {
        self.error(&format!("Error return {} from {routine}: {}", refusal.code as i32, refusal.message));
    }

    pub fn error(&self, message: &str) {
        self.write(self.error, &format!(" ** {message}"));
    }
}

pub struct Log<'a> {
    options: &'a Controls,
    /// What follows the dimensions after preprocessing, until it has been printed.
    preamble: String,
    has_heading: bool,
    feasible: bool,
}

impl<'a> Log<'a> {
    pub fn new(options: &'a Controls) -> Self {
        Self { options, preamble: String::new(), has_heading: false, feasible: false }
    }

    fn is_on(&self) -> bool {
        self.options.printing.out > 0 && self.options.printing.level > 0
    }

    fn write(&self, text: &str) {
        self.options.printing.write(self.options.printing.out, text);
    }

    pub fn problem(&mut self, lp: &Lp) {
        if !self.is_on() {
            return;
        }
        self.write(&format!("\n{}", dimensions("before", lp.cols(), lp.rows(), lp.matrix.nonzeros())));
        let equalities = lp.row_lower.iter().zip(&lp.row_upper).filter(|(lower, upper)| lower == upper).count();
        let largest = lp.matrix.values().iter().fold(0.0, |largest, value| value.abs().max(largest));
        let accuracy = &self.options.settings.trajectory.accuracy;
        self.preamble = format!(
            "\n {equalities} equalit{} from {} constraint{}\n\n maximum element of A ={}\n",
            if equalities == 1 { "y" } else { "ies" },
            lp.rows(),
            if lp.rows() == 1 { "" } else { "s" },
            es(largest, 11, 4),
        );
        for (name, tolerance) in ["Primal", "Dual", "Slackness"].into_iter().zip(accuracy.0) {
            self.preamble += &format!("\n  {name:9} convergence tolerance ={}", es(tolerance.absolute, 11, 4));
        }
    }

    pub fn presolved(&mut self, report: &PresolveReport) {
        if self.is_on() {
            self.write(&dimensions("after", report.variables, report.rows, report.nonzeros));
            self.has_heading = false;
        }
    }

    fn end_preamble(&mut self) {
        let preamble = std::mem::take(&mut self.preamble);
        if !preamble.is_empty() {
            self.write(&preamble);
        }
    }

    pub fn iteration(&mut self, iteration: usize, progress: &Statistics, started: Instant, point: &dyn Fn() -> Point) {
        let printing = &self.options.printing;
        if !self.is_on() {
            return;
        }
        let was_feasible = self.feasible;
        self.feasible |= progress.trajectory.is_some_and(|step| step.feasible);
        if !printing.iterations.contains(&(iteration as i64)) {
            return;
        }
        self.end_preamble();
        if !std::mem::replace(&mut self.has_heading, true) || printing.level >= DETAIL_LEVEL {
            self.write(&format!("\n{HEADING}"));
        }
        if self.feasible && !was_feasible {
            self.write(&format!("\n{FEASIBLE}\n"));
        }
        self.write(&(table_row(iteration, progress) + &f(started.elapsed().as_secs_f64(), 9, 2)));
        if printing.level >= DETAIL_LEVEL {
            let (entries, work) = (progress.system.factor_nonzeros, progress.last);
            let (residual, refinements) = (es(work.solve_error, 11, 4), work.refinements);
            self.write(&format!("  factor entries = {entries}, refinements = {refinements}, residual ={residual}"));
        }
        if printing.level >= POINT_LEVEL {
            let Point { x, y, z } = point();
            for (name, values) in [("X", x), ("Y", y), ("Z", z)] {
                for line in values.chunks(5) {
                    self.write(&line.iter().fold(format!("  {name} "), |text, &value| text + &es(value, 12, 4)));
                }
            }
        }
    }

    /// `statuses` are those of the variables, then the constraints.
    pub fn summary(&mut self, lp: &Lp, summary: &Summary, statuses: &[i8]) {
        if !self.is_on() {
            return;
        }
        self.end_preamble();
        let method = &self.options.settings.trajectory;
        let active = |statuses: &[i8]| format!("{}/{}", statuses.iter().filter(|&&s| s != 0).count(), statuses.len());
        let (variables, constraints) = statuses.split_at(lp.cols());
        let gammas = summary.progress.trajectory.map_or([method.centrality, method.pace], |step| step.gammas);
        let arc = match method.arc {
            Arc::Zhang => "Zhang",
            Arc::ZhaoSun => "Zhao-Sun",
            Arc::ZhangThenZhaoSun => "Zhang-Zhao-Sun",
            Arc::Mixed => "Zhang-Puiseux",
        };
        let system = match summary.progress.system.formulation {
            Formulation::NormalEquations => "Schur-complement",
            Formulation::Augmented => "Augmented system",
        };
        let lines = [
            format!("\n  Final objective function value is{}", es(summary.objective, 22, 14)),
            format!("  Total number of iterations = {}", summary.iterations),
            format!("  Total number of backtracks = {}\n", summary.bisections),
            format!("  Norm of projected gradient is{}", es(summary.last.dual, 11, 4)),
            format!("  Norm of infeasibility is{}", es(summary.last.primal, 11, 4)),
            format!("  gamma_c,f are{}{}", es(gammas[0], 11, 4), es(gammas[1], 11, 4)),
            format!("  Maximum order {} {:?} fit to the {arc} arc is used", method.order, method.series),
            format!("  Computed constraint residual is{}", es(summary.last.primal, 11, 4)),
            format!("  Indicators: n_active/n, m_active/m = {}, {}", active(variables), active(constraints)),
        ];
        self.write(&lines.join("\n"));
        if let Some(warning) = warning(summary.code) {
            self.write(&format!("\n  Warning - {warning}"));
        }
        self.write(&format!("  {system} factorization is used"));
        self.write(&format!("  Linear system solver {} (preconditioner = 2) is used", summary.solver_name()));
        self.write(&timings(summary));
    }
}

fn dimensions(when: &str, n: usize, m: usize, entries: usize) -> String {
    format!(" problem dimensions {when} preprocessing: \n n = {n:8} m = {m:8} a_ne = {entries:8}")
}

/// All but the time.
fn table_row(iteration: usize, progress: &Statistics) -> String {
    let relative = [progress.primal_infeasibility, progress.dual_infeasibility, progress.mu];
    let measures = progress.trajectory.map_or(relative, |step| step.measures.all());
    let measures = measures.map(|measure| es(measure, 8, 1)).concat() + &es(progress.primal_objective, 9, 1);
    let target = es(progress.trajectory.map_or(progress.sigma * progress.mu, |step| step.target), 8, 1);
    if progress.iteration == 0 {
        return format!("{} {measures}     -  {target}    -   -", i(iteration, 5));
    }
    let arc = progress.trajectory.map_or("    SD  -".into(), arc_column);
    format!("{}r{measures}{}{target}{arc}", i(iteration, 5), es(progress.primal_step.min(progress.dual_step), 8, 1))
}

fn arc_column(step: StepReport) -> String {
    let series = if step.series == Series::Puiseux { 'P' } else { 'T' };
    let arc = match step.arc {
        Arc::Zhang | Arc::ZhangThenZhaoSun => "Zh",
        Arc::ZhaoSun => "ZS",
        Arc::Mixed => "ZP",
    };
    format!("{}{series}{arc}{}", i(step.order, 3), i(step.bisections, 3))
}

fn warning(code: Code) -> Option<&'static str> {
    Some(match code {
        Code::Infeasible => "the constraints are inconsistent",
        Code::Unbounded => "the problem is unbounded from below",
        Code::NoCentre => "the analytic center appears to be unbounded",
        Code::IllConditioned => "no further progress is possible",
        Code::TinyStep => "the step is too small to make further progress",
        Code::IterationLimit => "iteration bound exceeded",
        Code::TimeLimit => "time limit exceeded",
        _ => return None,
    })
}

fn timings(summary: &Summary) -> String {
    let rows = [
        format!("{:26}LPB total time", ""),
        f(summary.clock_seconds, 36, 2),
        "    preprocess    analyse    factorize     solve     crossover".into(),
        summary.phases().map(|seconds| f(seconds, 12, 2)).concat(),
    ];
    format!("\n{RULE}\n{}{RULE}", rows.map(|row| format!("    ={row:65}=\n")).concat())
}
