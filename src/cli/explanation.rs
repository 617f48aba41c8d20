//! Why a model has no optimum, in its own names.

use super::report::rounded;
use serde_json::{Value, json};
use solver::internal::driver::Deadline;
use solver::internal::{analysis, extension, memory};
use solver::{Conflict, Error, Model, Options, Side, Solution, Status};

/// The most rows, bounds or variables that the text lists. The JSON has them all.
const MOST_LISTED: usize = 40;
/// The most terms of a row that are written out.
const MOST_TERMS: usize = 6;
/// The most rows, columns and entries together for which the search runs unasked. It can cost far more than the solve.
const LARGEST_UNASKED: usize = 50_000;

pub struct Explanation {
    pub text: Vec<String>,
    /// The member of the JSON result, and its value.
    pub json: Option<(&'static str, Value)>,
}

/// One side of a row or of a column's bounds.
struct Limit<'a> {
    name: &'a str,
    side: Side,
    value: f64,
}

impl<'a> Limit<'a> {
    fn all(
        members: &[(usize, Side)],
        (lower, upper): (&[f64], &[f64]),
        name: impl Fn(usize) -> Option<&'a str>,
    ) -> Vec<Self> {
        let value = |k: usize, side| if side == Side::Lower { lower[k] } else { upper[k] };
        let limit = |&(k, side)| Self { name: name(k).unwrap_or_default(), side, value: value(k, side) };
        memory::collect(members.iter().map(limit))
    }

    fn relation(&self) -> String {
        format!("{} {}", if self.side == Side::Lower { ">=" } else { "<=" }, rounded(self.value))
    }

    fn json(&self) -> Value {
        let side = if self.side == Side::Lower { "lower" } else { "upper" };
        json!({ "name": self.name, "side": side, "value": self.value })
    }
}

impl Explanation {
    /// `is_asked` is `None` if no flag says. The search has the time that the solve has left.
    pub fn of(
        model: &mut Model,
        solution: &Solution,
        mut options: Options,
        is_asked: Option<bool>,
    ) -> Result<Option<Self>, Error> {
        if is_asked == Some(false) || !matches!(solution.status(), Status::Infeasible | Status::Unbounded) {
            return Ok(None);
        }
        if is_asked.is_none() && model.rows() + model.columns() + model.matrix()?.values.len() > LARGEST_UNASKED {
            let text = vec!["The model is large, so the cause is sought only with --explain.".into()];
            return Ok(Some(Self { text, json: None }));
        }
        options.time_limit = options.time_limit.map(|limit| (limit - solution.seconds()).max(0.0));
        if solution.status() == Status::Infeasible {
            let conflict = model.conflict(solution, &options)?;
            return Ok(Some(Self::of_conflict(model, &conflict)));
        }
        Ok(solution.unbounded_ray().map(|ray| {
            let rates =
                analysis::short_unbounded_ray(extension::lp(model), ray, Deadline::after(options.time_limit, None));
            Self::of_unbounded_ray(model, &rates)
        }))
    }

    fn of_conflict(model: &mut Model, conflict: &Conflict) -> Self {
        let by_rows = extension::lp(model).matrix.transpose();
        let rows = Limit::all(&conflict.rows, model.row_bounds(), |i| model.row_name(i));
        let bounds = Limit::all(&conflict.columns, model.column_bounds(), |j| model.column_name(j));
        let sum = |k: usize| sum_text(by_rows.entries(conflict.rows[k].0), model);
        let mut text = vec![if conflict.is_irreducible {
            "These cannot all hold, and without any one of them the others can:".into()
        } else {
            "These cannot all hold (the search for a smaller set reached its limit):".into()
        }];
        let row_line = |(k, row): (usize, &Limit)| format!("  row {}: {} {}", row.name, sum(k), row.relation());
        list(&mut text, rows.iter().enumerate().map(row_line), "rows");
        list(&mut text, bounds.iter().map(|bound| format!("  bound {} {}", bound.name, bound.relation())), "bounds");
        let members = |limits: &[Limit]| Value::from_iter(limits.iter().map(Limit::json));
        let json =
            json!({ "rows": members(&rows), "bounds": members(&bounds), "irreducible": conflict.is_irreducible });
        Self { text, json: Some(("conflict", json)) }
    }

    fn of_unbounded_ray(model: &Model, rates: &[(usize, f64)]) -> Self {
        let name = |j: usize| model.column_name(j).unwrap_or_default();
        let mut text = vec!["The objective improves without limit as these variables move together:".into()];
        let line = |&(j, rate): &(usize, f64)| {
            format!("  {} {} at rate {}", name(j), if rate > 0.0 { "rises" } else { "falls" }, rounded(rate.abs()))
        };
        list(&mut text, rates.iter().map(line), "variables");
        let json = rates.iter().map(|&(j, rate)| json!({ "name": name(j), "rate": rate })).collect();
        Self { text, json: Some(("runaway", json)) }
    }
}

fn list(text: &mut Vec<String>, lines: impl ExactSizeIterator<Item = String>, kind: &str) {
    let left_out = lines.len().saturating_sub(MOST_LISTED);
    text.extend(lines.take(MOST_LISTED));
    if left_out > 0 {
        text.push(format!("  ... and {left_out} more {kind}, which --json lists"));
    }
}

/// A row as it would be written by hand: `2 x - y + ... (9 terms)`.
fn sum_text(terms: impl ExactSizeIterator<Item = (usize, f64)>, model: &Model) -> String {
    let count = terms.len();
    let mut text = String::from(if count == 0 { "0" } else { "" });
    for (j, value) in terms.take(MOST_TERMS) {
        text += match (text.is_empty(), value < 0.0) {
            (true, false) => "",
            (true, true) => "-",
            (false, false) => " + ",
            (false, true) => " - ",
        };
        if value.abs() != 1.0 {
            text += &(rounded(value.abs()) + " ");
        }
        text += model.column_name(j).unwrap_or_default();
    }
    if count > MOST_TERMS { format!("{text} + ... ({count} terms)") } else { text }
}
