//! The parts of the printout before and after the iteration log.

use super::{LONG, NORMAL, Style};
use crate::host::format::es;
use crate::nag::handle::Task;
use crate::nag::handle::solve::multiplier_pair;
use solver::Model;
use solver::{PresolveReport, Statistics, Status};
use std::fmt::Display;

const STATISTICS_WIDTH: usize = 37;
const SUMMARY_WIDTH: usize = 50;
const SUMMARY_RULE: usize = 78;

pub fn rule(dashes: usize) -> String {
    format!(" {}", "-".repeat(dashes))
}

/// A label, and a value that ends in column `width`.
pub fn labelled(label: &str, value: impl Display, width: usize) -> String {
    format!("{label} {:>1$}", value.to_string(), width.saturating_sub(label.len() + 1))
}

fn statistic(label: &str, value: impl Display) -> String {
    labelled(label, value, STATISTICS_WIDTH)
}

pub fn title(style: Style, level: i64) -> Vec<String> {
    let title = match style {
        Style::E04mtf => "E04MT, Interior point method for LP problems",
        Style::E04mkf => "E04MK, Simplex method for LP problems",
        Style::Own => concat!("centralpath ", env!("CARGO_PKG_VERSION")),
    };
    if level < NORMAL {
        return vec![format!(" {title}")];
    }
    vec![String::new(), rule(title.len() + 2), format!("  {title}"), rule(title.len() + 2), String::new()]
}

/// The numbers of free, fixed and two-sided pairs of bounds.
fn kinds_of_bounds((lower, upper): (&[f64], &[f64])) -> (usize, usize, usize) {
    let count = |test: fn(f64, f64) -> bool| lower.iter().zip(upper).filter(|(l, u)| test(**l, **u)).count();
    (
        count(|lower, upper| lower.is_infinite() && upper.is_infinite()),
        count(|lower, upper| lower == upper),
        count(|lower, upper| lower.is_finite() && upper.is_finite() && lower < upper),
    )
}

pub fn problem(model: &Model, nonzeros: usize, has_objective: bool, level: i64) -> Vec<String> {
    let (free, fixed, boxed) = kinds_of_bounds(model.column_bounds());
    let (_, equalities, ranges) = kinds_of_bounds(model.row_bounds());
    let lines = [
        (NORMAL, " Problem Statistics".into()),
        (NORMAL, statistic("   No of variables", model.columns())),
        (NORMAL, statistic("     free (unconstrained)", free)),
        (NORMAL, statistic("     bounded", model.columns() - free)),
        (LONG, statistic("       on both sides", boxed)),
        (LONG, statistic("       fixed", fixed)),
        (NORMAL, statistic("   No of lin. constraints", model.rows())),
        (LONG, statistic("     equalities", equalities)),
        (LONG, statistic("     ranges", ranges)),
        (NORMAL, statistic("     nonzeroes", nonzeros)),
        (NORMAL, statistic("   Objective function", if has_objective { "Linear" } else { "None" })),
        (NORMAL, String::new()),
    ];
    lines.into_iter().filter(|(least, _)| *least <= level).map(|(_, line)| line).collect()
}

pub fn presolved(report: &PresolveReport, level: i64) -> Vec<String> {
    let mut lines = Vec::new();
    if level >= LONG && !report.reductions.is_empty() {
        lines.push(" Presolve Operations".into());
        lines.extend(report.reductions.iter().map(|(name, count)| statistic(&format!("   {name}"), count)));
        lines.push(String::new());
    }
    lines.extend([
        " Presolved Problem Measures".into(),
        statistic("   No of variables", report.variables),
        statistic("     free (unconstrained)", report.free_variables),
        statistic("   No of lin. constraints", report.rows),
        statistic("     nonzeroes", report.nonzeros),
        String::new(),
        String::new(),
    ]);
    lines
}

fn status_line(status: Status, task: Task) -> String {
    let text = match status {
        Status::Optimal if task == Task::FeasiblePoint => "converged, a feasible point found",
        Status::Optimal => "converged, an optimal solution found",
        Status::Suboptimal => "stopped, a suboptimal solution found",
        Status::Infeasible => "stopped, the problem is primal infeasible",
        Status::Unbounded => "stopped, the problem is dual infeasible (unbounded)",
        Status::InfeasibleOrUnbounded => "stopped, the problem seems to be primal or dual infeasible",
        Status::IterationLimit => "stopped, maximum number of iterations exceeded",
        Status::TimeLimit => "stopped, time limit exceeded",
        Status::Interrupted => "stopped, user requested termination",
        _ => "stopped, no progress",
    };
    format!(" Status: {text}")
}

pub fn summary(style: Style, status: Status, progress: &Statistics, task: Task, level: i64) -> Vec<String> {
    let status = status_line(status, task);
    let measures = [
        (" Final primal objective value", progress.primal_objective),
        (" Final dual objective value", progress.dual_objective),
        (" Absolute primal infeasibility", progress.absolute_primal_infeasibility),
        (" Relative primal infeasibility", progress.primal_infeasibility),
        (" Absolute dual infeasibility", progress.absolute_dual_infeasibility),
        (" Relative dual infeasibility", progress.dual_infeasibility),
        (" Absolute complementarity gap", progress.absolute_complementarity),
        (" Relative complementarity gap", progress.complementarity),
    ];
    let (objectives, iterations) = match style {
        Style::E04mkf => (&[(" Final objective value", progress.primal_objective)][..], progress.simplex_iterations),
        _ => (&measures[..2], progress.iteration),
    };
    if level < NORMAL {
        let objectives = objectives.iter().map(|(label, value)| format!("{label:29}{}", es(*value, 14, 6)));
        return [status].into_iter().chain(objectives).collect();
    }
    let mut lines = vec![rule(SUMMARY_RULE), status, rule(SUMMARY_RULE)];
    let measures = objectives.iter().chain(&measures[2..]);
    lines.extend(measures.map(|&(label, value)| labelled(label, es(value, 14, 6), SUMMARY_WIDTH)));
    lines.push(labelled(" Iterations", iterations, SUMMARY_WIDTH));
    lines
}

pub fn timing(style: Style, progress: &Statistics) -> Vec<String> {
    let (total, work) = (progress.total.seconds, &progress.total);
    let core = total - progress.presolve_seconds;
    let time = |label, seconds: f64| labelled(label, format!("{seconds:.2} sec"), SUMMARY_WIDTH);
    let part = |label, seconds: f64, whole: f64| {
        format!("{}   ({:5.1}%)", time(label, seconds), if whole > 0.0 { 100.0 * seconds / whole } else { 0.0 })
    };
    let mut lines = vec![
        String::new(),
        " Timing".into(),
        time("   Total time", total),
        part("   Presolver", progress.presolve_seconds, total),
        part("   Core", core, total),
    ];
    if style == Style::E04mkf {
        return lines;
    }
    lines.extend([
        part("     Initialization", progress.setup_seconds, core),
        part("     Factorization", work.factor_seconds, core),
        part("     Compute directions", work.solve_seconds, core),
        part("     Weighted MCC", work.corrector_seconds, core),
        part("   Iterative refinement", work.refinement_seconds, total),
    ]);
    if progress.crossover_seconds > 0.0 {
        lines.push(part("   Crossover", progress.crossover_seconds, total));
    }
    lines
}

fn bound(value: f64, width: usize) -> String {
    if value.is_finite() { es(value, width, 5) } else { format!("{:>width$}", format!("{value}   ")) }
}

fn bounded_value(number: usize, lower: f64, value: f64, upper: f64) -> String {
    format!("{:6}{}{}{}", number + 1, bound(lower, 14), es(value, 15, 5), bound(upper, 15))
}

pub fn primal_table(
    numbers: impl Iterator<Item = usize>,
    lower: &[f64],
    upper: &[f64],
    x: &[f64],
) -> impl Iterator<Item = String> {
    let heading = ["", " Primal variables:", "   idx   Lower bound       Value       Upper bound"].map(String::from);
    let line = |(k, number): (usize, usize)| bounded_value(number, lower[k], x[k], upper[k]).trim_end().to_owned();
    heading.into_iter().chain((0..x.len()).zip(numbers).map(line))
}

pub fn dual_table(
    title: &str,
    numbers: impl Iterator<Item = usize>,
    lower: &[f64],
    upper: &[f64],
    multipliers: &[f64],
    sign: f64,
) -> impl Iterator<Item = String> {
    let titles = "   idx   Lower bound       Value       Upper bound       Value";
    let line = move |(k, number): (usize, usize)| {
        let [of_lower, of_upper] = multiplier_pair(sign * multipliers[k]);
        bounded_value(number, lower[k], of_lower, upper[k]) + &es(of_upper, 15, 5)
    };
    let heading = [String::new(), format!(" {title} dual variables:"), titles.into()];
    heading.into_iter().chain((0..multipliers.len()).zip(numbers).map(line))
}
