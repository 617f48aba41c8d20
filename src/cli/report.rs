//! How the command ends: its status and exit code, and the result as text or JSON.

use super::Refusal;
use super::explanation::Explanation;
use super::sensitivity::Sensitivity;
use super::solve::objective;
use crate::nag::handle::Task;
use crate::native::conflict_text::rounded;
use serde_json::{Value, json};
use solver::Statistics;
use solver::{AttemptReport, Error, Model, Sense, Solution, Status};
use std::io::{self, BufWriter, Write};

/// A status as it is printed, and its exit code.
#[derive(Clone, Copy, PartialEq)]
pub struct Verdict(pub &'static str, u8);

impl Verdict {
    pub const ERROR: Self = Self("error", 1);
    pub const BAD_USAGE: Self = Self("error", 2);
    pub const INFEASIBLE: Self = Self("infeasible", 3);

    pub fn of(status: Status, task: Task) -> Self {
        match status {
            Status::Optimal if task == Task::FeasiblePoint => Self("feasible", 0),
            Status::Optimal => Self("optimal", 0),
            Status::Infeasible => Self::INFEASIBLE,
            Status::Unbounded => Self("unbounded", 4),
            Status::InfeasibleOrUnbounded => Self("infeasible_or_unbounded", 5),
            Status::IterationLimit => Self("iteration_limit", 6),
            Status::TimeLimit => Self("time_limit", 6),
            Status::ObjectiveLimit => Self("objective_limit", 6),
            Status::Suboptimal => Self("suboptimal", 7),
            Status::Interrupted => Self("interrupted", 130),
            _ => Self("stalled", 7),
        }
    }

    pub fn exit_code(self) -> u8 {
        self.1
    }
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

    pub fn of_conversion(notices: Vec<String>) -> Self {
        let mut report = Self::new(Verdict("written", 0));
        report.json["notices"] = notices.into();
        report
    }

    /// `seconds` are those of reading, of solving, and of the whole run.
    pub fn of_solve(
        verdict: Verdict,
        model: &mut Model,
        solution: &Solution,
        explanation: Option<Explanation>,
        notices: Vec<String>,
        seconds: [f64; 3],
    ) -> Result<Self, Error> {
        let (progress, objective) = (solution.statistics(), objective(solution));
        let json = json!({
            "status": verdict.0,
            "objective": objective,
            "dual_objective": objective.map(|_| solution.dual_objective()),
            "iterations": solution.iterations(),
            "simplex_iterations": solution.simplex_iterations(),
            "sense": if model.sense() == Sense::Maximize { "maximize" } else { "minimize" },
            "rows": model.rows(),
            "columns": model.columns(),
            "nonzeros": model.matrix()?.values.len(),
            "factor_nonzeros": progress.system.factor_nonzeros,
            "primal_infeasibility": solution.primal_infeasibility(),
            "dual_infeasibility": solution.dual_infeasibility(),
            "gap": solution.gap(),
            "worst_violation": solution.worst_violation(),
            "near_miss": solution.near_miss(),
            "bounds_gave_way": solution.bounds_gave_way(),
            "vertex": solution.basis().is_some(),
            "notices": notices,
            "attempts": Value::from_iter(solution.attempts().iter().map(attempt)),
            "seconds": phases(progress, seconds),
        });
        let mut report = Self { json, ..Self::new(verdict) };
        report.add_line("Status", verdict.0);
        if let Some(objective) = objective {
            report.add_line("Objective", &rounded(objective));
        }
        if let Some(miss) = solution.near_miss() {
            let sequel =
                if solution.bounds_gave_way() { "its bounds were relaxed" } else { "see --feasibility-tolerance" };
            report.add_line("Near miss", &format!("infeasible by only {miss:.1e}: {sequel}"));
        }
        report.add_line("Iterations", &solution.iterations().to_string());
        if solution.simplex_iterations() > 0 {
            report.add_line("Simplex", &format!("{} steps", solution.simplex_iterations()));
        }
        report.add_line("Seconds", &format!("{:.3} to read, {:.3} to solve", seconds[0], seconds[1]));
        explanation.into_iter().for_each(|explanation| report.explain(explanation));
        Ok(report)
    }

    fn add_line(&mut self, label: &str, value: &str) {
        self.text.push(format!("{label:12}{value}"));
    }

    pub fn explain(&mut self, explanation: Explanation) {
        self.text.push(String::new());
        self.text.extend(explanation.text);
        if let Some((key, value)) = explanation.json {
            self.json[key] = value;
        }
    }

    /// Only the form that will be printed is made, since it is as long as the model.
    pub fn add_ranging(&mut self, sensitivity: &Sensitivity, as_json: bool) {
        if as_json {
            self.json["ranging"] = sensitivity.json();
        } else {
            self.text.push(String::new());
            self.text.extend(sensitivity.text());
        }
    }

    pub fn add_notice(&mut self, notice: String) {
        super::complain(&notice);
        if let Some(notices) = self.json["notices"].as_array_mut() {
            notices.push(notice.into());
        }
    }

    pub fn print(&self, out: &mut impl Write, as_json: bool) -> io::Result<()> {
        let mut out = BufWriter::new(out);
        if as_json {
            writeln!(out, "{}", self.json)?;
        } else {
            self.text.iter().try_for_each(|line| writeln!(out, "{line}"))?;
        }
        out.flush()
    }
}

fn attempt(attempt: &AttemptReport) -> Value {
    json!({
        "method": attempt.method,
        "form": attempt.form,
        "ending": attempt.ending,
        "check": attempt.check,
        "iterations": attempt.iterations,
        "simplex_iterations": attempt.simplex_iterations,
        "seconds": attempt.seconds,
        "depth": attempt.depth,
    })
}

fn phases(progress: &Statistics, [read, solve, total]: [f64; 3]) -> Value {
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
