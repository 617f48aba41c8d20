//! Why a model has no optimum, in its own names.

use super::report::rounded;
use serde_json::{Value, json};
use solver::internal::analysis::{self, Conflict, Side};
use solver::internal::driver::{Deadline, Status};
use solver::internal::mps::{Model, Names, printable};

/// The most rows, bounds or variables that the text lists. The JSON has them all.
const MOST_LISTED: usize = 40;
/// The most terms of a row that are written out.
const MOST_TERMS: usize = 6;

pub struct Explanation {
    pub text: Vec<String>,
    /// The member of the JSON result, and its value.
    pub key: &'static str,
    pub json: Value,
}

/// One side of a row or of a column's bounds.
struct Limit<'a> {
    name: &'a [u8],
    side: Side,
    value: f64,
}

impl<'a> Limit<'a> {
    fn all(members: &[(usize, Side)], names: &'a Names, lower: &[f64], upper: &[f64]) -> Vec<Self> {
        let value = |k: usize, side| if side == Side::Lower { lower[k] } else { upper[k] };
        solver::internal::memory::collect(members.iter().map(|&(k, side)| Self {
            name: names.get(k),
            side,
            value: value(k, side),
        }))
    }

    fn relation(&self) -> String {
        format!("{} {}", if self.side == Side::Lower { ">=" } else { "<=" }, rounded(self.value))
    }

    fn json(&self) -> Value {
        let side = if self.side == Side::Lower { "lower" } else { "upper" };
        json!({ "name": printable(self.name), "side": side, "value": self.value })
    }
}

impl Explanation {
    pub fn of(model: &Model, status: &Status, deadline: Deadline) -> Option<Self> {
        match status {
            Status::Infeasible(ray) => Some(Self::of_conflict(model, &analysis::conflict(&model.lp, ray, deadline))),
            Status::Unbounded(ray) => Some(Self::of_runaway(model, &analysis::runaway(&model.lp, ray, deadline))),
            _ => None,
        }
    }

    pub fn of_crossed_bounds(name: &[u8], lower: f64, upper: f64) -> Self {
        let bounds = [(Side::Lower, lower), (Side::Upper, upper)].map(|(side, value)| Limit { name, side, value });
        Self::of_limits(&[], |_| String::new(), &bounds, true)
    }

    fn of_conflict(model: &Model, conflict: &Conflict) -> Self {
        let lp = &model.lp;
        let rows = Limit::all(&conflict.rows, &model.row_names, &lp.row_lower, &lp.row_upper);
        let bounds = Limit::all(&conflict.bounds, &model.col_names, &lp.col_lower, &lp.col_upper);
        let by_rows = lp.matrix.transpose();
        let sum = |k: usize| sum_text(by_rows.entries(conflict.rows[k].0), &model.col_names);
        Self::of_limits(&rows, sum, &bounds, conflict.irreducible)
    }

    fn of_limits(rows: &[Limit], sum: impl Fn(usize) -> String, bounds: &[Limit], is_irreducible: bool) -> Self {
        let mut text = vec![if is_irreducible {
            "These cannot all hold, and without any one of them the others can:".into()
        } else {
            "These cannot all hold (the search for a smaller set reached its limit):".into()
        }];
        let row_line =
            |(k, row): (usize, &Limit)| format!("  row {}: {} {}", printable(row.name), sum(k), row.relation());
        list(&mut text, rows.iter().enumerate().map(row_line), "rows");
        list(
            &mut text,
            bounds.iter().map(|bound| format!("  bound {} {}", printable(bound.name), bound.relation())),
            "bounds",
        );
        let members = |limits: &[Limit]| Value::from_iter(limits.iter().map(Limit::json));
        let json = json!({ "rows": members(rows), "bounds": members(bounds), "irreducible": is_irreducible });
        Self { text, key: "conflict", json }
    }

    fn of_runaway(model: &Model, rates: &[(usize, f64)]) -> Self {
        let name = |j: usize| printable(model.col_names.get(j));
        let mut text = vec!["The objective improves without limit as these variables move together:".into()];
        let line = |&(j, rate): &(usize, f64)| {
            format!("  {} {} at rate {}", name(j), if rate > 0.0 { "rises" } else { "falls" }, rounded(rate.abs()))
        };
        list(&mut text, rates.iter().map(line), "variables");
        Self {
            text,
            key: "runaway",
            json: rates.iter().map(|&(j, rate)| json!({ "name": name(j), "rate": rate })).collect(),
        }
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
fn sum_text(terms: impl ExactSizeIterator<Item = (usize, f64)>, names: &Names) -> String {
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
        text += &printable(names.get(j));
    }
    if count > MOST_TERMS { format!("{text} + ... ({count} terms)") } else { text }
}
