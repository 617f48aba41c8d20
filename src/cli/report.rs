//! How the command ends: its status and exit code, and the result as text or JSON.

use super::Refusal;
use super::explanation::Explanation;
use crate::nag::handle::Task;
use serde_json::{Value, json};
use solver::internal::driver::{Outcome, Progress, Status};
use solver::internal::mps::Model;
use std::io::{self, Write};

/// A status as it is printed, and its exit code.
#[derive(Clone, Copy, PartialEq)]
pub struct Verdict(pub &'static str, u8);

impl Verdict {
    pub const ERROR: Self = Self("error", 1);
    pub const BAD_USAGE: Self = Self("error", 2);
    pub const INFEASIBLE: Self = Self("infeasible", 3);

    pub fn of(status: &Status, task: Task) -> Self {
        match status {
            Status::Optimal if task == Task::FeasiblePoint => Self("feasible", 0),
            Status::Optimal => Self("optimal", 0),
            Status::Infeasible(_) => Self::INFEASIBLE,
            Status::Unbounded(_) => Self("unbounded", 4),
            Status::SeemsInfeasibleOrUnbounded => Self("infeasible_or_unbounded", 5),
            Status::IterationLimit => Self("iteration_limit", 6),
            Status::TimeLimit => Self("time_limit", 6),
            Status::Suboptimal => Self("suboptimal", 7),
            Status::Stalled => Self("stalled", 7),
            Status::Stopped => Self("interrupted", 130),
        }
    }

    pub fn exit_code(self) -> u8 {
        self.1
    }
}

/// The objective at the solve's point, in the file's sense. There is none if the LP has no optimum.
pub fn objective(model: &Model, outcome: &Outcome) -> Option<f64> {
    let has_none =
        matches!(outcome.status, Status::Infeasible(_) | Status::Unbounded(_) | Status::SeemsInfeasibleOrUnbounded);
    (!has_none).then(|| model.in_own_sense(outcome.errors.primal_objective))
}

pub struct Report {
    pub verdict: Verdict,
    text: Vec<String>,
    json: Value,
}

impl Report {
    fn new(verdict: Verdict) -> Self {
        Self { verdict, text: Vec::new(), json: json!({ "status": verdict.0, "objective": null, "iterations": 0 }) }
    }

    /// It has no text, since the message goes to standard error.
    pub fn of_refusal(refusal: Refusal) -> Self {
        let mut report = Self::new(refusal.verdict);
        report.json["message"] = refusal.message.into();
        report
    }

    pub fn of_crossed_bounds(explanation: Explanation) -> Self {
        let mut report = Self::new(Verdict::INFEASIBLE);
        report.add_line("Status", report.verdict.0);
        report.explain(explanation);
        report
    }

    /// `seconds` are those of reading, of solving, and of the whole run.
    pub fn of_solve(
        verdict: Verdict,
        model: &Model,
        outcome: &Outcome,
        explanation: Option<Explanation>,
        notices: Vec<String>,
        seconds: [f64; 3],
    ) -> Self {
        let (Outcome { errors, progress, .. }, objective) = (outcome, objective(model, outcome));
        let json = json!({
            "status": verdict.0,
            "objective": objective,
            "dual_objective": objective.map(|_| model.in_own_sense(errors.dual_objective)),
            "iterations": progress.iteration,
            "sense": if model.maximise { "maximize" } else { "minimize" },
            "rows": model.lp.rows(),
            "columns": model.lp.cols(),
            "nonzeros": model.lp.matrix.nonzeros(),
            "factor_nonzeros": progress.system.factor_nonzeros,
            "primal_infeasibility": errors.primal_relative,
            "dual_infeasibility": errors.dual_relative,
            "gap": errors.gap_relative,
            "vertex": outcome.basis.is_some(),
            "notices": notices,
            "seconds": phases(progress, seconds),
        });
        let mut report = Self { json, ..Self::new(verdict) };
        report.add_line("Status", verdict.0);
        if let Some(objective) = objective {
            report.add_line("Objective", &rounded(objective));
        }
        report.add_line("Iterations", &progress.iteration.to_string());
        report.add_line("Seconds", &format!("{:.3} to read, {:.3} to solve", seconds[0], seconds[1]));
        explanation.into_iter().for_each(|explanation| report.explain(explanation));
        report
    }

    fn add_line(&mut self, label: &str, value: &str) {
        self.text.push(format!("{label:12}{value}"));
    }

    fn explain(&mut self, explanation: Explanation) {
        self.text.push(String::new());
        self.text.extend(explanation.text);
        self.json[explanation.key] = explanation.json;
    }

    pub fn print(&self, out: &mut impl Write, as_json: bool) -> io::Result<()> {
        if as_json {
            writeln!(out, "{}", self.json)
        } else {
            self.text.iter().try_for_each(|line| writeln!(out, "{line}"))
        }
    }
}

fn phases(progress: &Progress, [read, solve, total]: [f64; 3]) -> Value {
    json!({
        "read": read,
        "presolve": progress.presolve_seconds,
        "setup": progress.setup_seconds,
        "analysis": progress.analysis_seconds,
        "iterations": progress.total.seconds - progress.presolve_seconds - progress.setup_seconds - progress.crossover_seconds,
        "factorization": progress.total.factor_seconds,
        "substitution": progress.total.solve_seconds,
        "crossover": progress.crossover_seconds,
        "solve": solve,
        "total": total,
    })
}

/// A number for people to read: to ten significant digits.
pub fn rounded(value: f64) -> String {
    solver::internal::mps::exact_text(format!("{value:.9e}").parse().unwrap_or(value))
}
