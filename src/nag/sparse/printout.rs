//! The Print File, the Summary File and the Solution File. NAG's layouts are not public, so these are our own.

use super::options::{Key, Kind, SparseOptions, TABLE};
use super::solve::{AT_LOWER, AT_UPPER, Answer, BASIC, Problem};
use crate::host::format::es;
use crate::host::units::{self, Unit};
use crate::nag::Failure;

/// The caller's `prob`, and an element of `names`. They are read only if they are to be printed.
#[derive(Clone, Copy)]
pub struct Labels<'a> {
    pub prob: &'a dyn Fn() -> Result<String, Failure>,
    pub name: &'a dyn Fn(usize) -> Result<String, Failure>,
}

pub struct Printer<'a> {
    options: &'a SparseOptions,
    labels: Labels<'a>,
    has_names: bool,
    logs: Vec<Unit>,
    tables: Vec<Unit>,
}

/// A failure does not stop the solve.
fn write(unit: Unit, lines: impl IntoIterator<Item = impl AsRef<str>>) {
    let _ = units::write_lines(unit, lines.into_iter().map(|line| format!(" {}", line.as_ref().trim_end())));
}

impl<'a> Printer<'a> {
    /// `lines` counts the variables and the rows.
    pub fn new(options: &'a SparseOptions, labels: Labels<'a>, has_names: bool, lines: usize) -> Result<Self, Failure> {
        let unless_quiet = |key| options.unit(key).filter(|_| options.is(Key::PrintLevel));
        let print = unless_quiet(Key::PrintFile);
        let distinct = |first: Option<Unit>, second: Option<Unit>| {
            first.into_iter().chain(second.filter(|_| second != first)).collect::<Vec<_>>()
        };
        let logs = distinct(print, unless_quiet(Key::SummaryFile));
        let tables = distinct(print.filter(|_| options.is(Key::PrintsSolution)), options.unit(Key::SolutionFile));
        if !tables.is_empty() {
            (labels.prob)()?;
            (0..if has_names { lines } else { 0 }).try_for_each(|k| (labels.name)(k).map(drop))?;
        }
        Ok(Self { options, labels, has_names, logs, tables })
    }

    pub fn logs(&self) -> bool {
        !self.logs.is_empty()
    }

    pub fn log(&self, line: &str) {
        self.logs.iter().for_each(|&unit| write(unit, [line]));
    }

    pub fn parameters(&self, problem: &Problem) {
        let (options, cols) = (self.options, problem.cost.len());
        let is_wanted = options.is(Key::PrintLevel) && options.is(Key::PrintsParameters);
        let Some(unit) = options.unit(Key::PrintFile).filter(|_| is_wanted) else { return };
        let line = |key: Key, value: f64| match TABLE[key as usize] {
            (name, Kind::Real, _) => format!("{name:.<26}{}", es(value, 10, 2)),
            (name, ..) => format!("{name:.<26}{value:10}"),
        };
        let task = ["Maximize", "Feasible Point", "Minimize"][(options.get(Key::Direction) + 1.0) as usize % 3];
        write(unit, ["", "Parameters", "==========", "", task]);
        let limit = options.iteration_limit(problem.lower.len() - cols, cols);
        write(unit, [line(Key::IterationLimit, limit as f64), line(Key::InfiniteBound, options.infinite_bound())]);
        let keys = [
            Key::FeasibilityTolerance,
            Key::OptimalityTolerance,
            Key::ElasticMode,
            Key::ElasticObjective,
            Key::ElasticWeight,
        ];
        write(unit, keys.map(|key| line(key, options.get(key))));
        write(unit, [""]);
    }

    pub fn result(&self, problem: &Problem, answer: &Answer) {
        for &unit in &self.logs {
            let found = if self.options.get(Key::Direction) == 0.0 {
                "Feasible point found."
            } else {
                "Optimal solution found."
            };
            let verdict = answer.failure().map_or(found.into(), |failure| failure.message);
            let measure = match answer.violations {
                0 => format!("Objective value{}", es(answer.objective, 19, 10)),
                count => format!("Infeasibilities {count}, with sum{}", es(answer.violation_sum, 19, 10)),
            };
            write(
                unit,
                ["", &format!("E04NQ EXIT -- {verdict}"), &format!("Iterations {}", answer.iterations), &measure],
            );
        }
        let cols = problem.cost.len();
        for &unit in &self.tables {
            write(unit, ["", &format!("Problem name {}", (self.labels.prob)().unwrap_or_default())]);
            for (title, last, range) in
                [("Rows", "Dual Activity", cols..answer.values.len()), ("Columns", "Reduced Gradnt", 0..cols)]
            {
                let heading = format!("Number Name     State       Activity    Lower Limit    Upper Limit {last:>14}");
                write(unit, ["", title, "", &heading]);
                write(unit, range.map(|k| self.table_line(problem, answer, k)));
            }
        }
    }

    fn table_line(&self, problem: &Problem, answer: &Answer, k: usize) -> String {
        let (lower, upper) = (problem.lower[k], problem.upper[k]);
        let name = match k.checked_sub(problem.cost.len()) {
            _ if self.has_names => (self.labels.name)(k).unwrap_or_default(),
            Some(row) => format!("r{}", row + 1),
            None => format!("x{}", k + 1),
        };
        let state = match answer.states[k] {
            AT_LOWER | AT_UPPER if lower == upper => "EQ",
            AT_LOWER => "LL",
            AT_UPPER => "UL",
            BASIC => "BS",
            _ => "SBS",
        };
        let number = |value: f64| if value.is_finite() { es(value, 15, 6) } else { format!("{:>15}", "None") };
        format!(
            "{:6} {name:8} {state:>5}{}",
            k + 1,
            [answer.values[k], lower, upper, answer.multipliers[k]].map(number).concat()
        )
    }
}
