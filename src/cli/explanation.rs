//! Why a model has no optimum, in its own names.

use crate::native::conflict_text::{self, list, rounded};
use serde_json::{Value, json};
use solver::{Conflict, Error, Model, Options, Side, Solution, Status};

/// The most rows, columns and entries together for which the search runs unasked. It can cost far more than the solve.
const LARGEST_UNASKED: usize = 50_000;

/// What follows the count of the lines that the text leaves out.
pub const THE_REST: &str = ", which --json lists";

pub struct Explanation {
    pub text: Vec<String>,
    /// The member of the JSON result, and its value.
    pub json: Option<(&'static str, Value)>,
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
            return Ok(Some(Self::of_conflict(model, &conflict)?));
        }
        Ok(Some(Self::of_unbounded_ray(model, &model.short_unbounded_ray(solution, &options)?)))
    }

    fn of_conflict(model: &mut Model, conflict: &Conflict) -> Result<Self, Error> {
        let text = conflict_text::lines(model, &conflict.rows, &conflict.columns, conflict.is_irreducible, THE_REST)?;
        let rows = members(&conflict.rows, model.row_bounds(), |i| model.row_name(i));
        let bounds = members(&conflict.columns, model.column_bounds(), |j| model.column_name(j));
        let json = json!({ "rows": rows, "bounds": bounds, "irreducible": conflict.is_irreducible });
        Ok(Self { text, json: Some(("conflict", json)) })
    }

    fn of_unbounded_ray(model: &Model, rates: &[(usize, f64)]) -> Self {
        let name = |j: usize| model.column_name(j).unwrap_or_default();
        let mut text = vec!["The objective improves without limit as these variables move together:".into()];
        let line = |&(j, rate): &(usize, f64)| {
            format!("  {} {} at rate {}", name(j), if rate > 0.0 { "rises" } else { "falls" }, rounded(rate.abs()))
        };
        list(&mut text, rates.iter().map(line), "variables", THE_REST);
        let json = rates.iter().map(|&(j, rate)| json!({ "name": name(j), "rate": rate })).collect();
        Self { text, json: Some(("runaway", json)) }
    }
}

fn members<'a>(
    sides: &[(usize, Side)],
    (lower, upper): (&[f64], &[f64]),
    name: impl Fn(usize) -> Option<&'a str>,
) -> Value {
    let member = |&(k, side): &(usize, Side)| {
        let (side, value) = if side == Side::Lower { ("lower", lower[k]) } else { ("upper", upper[k]) };
        json!({ "name": name(k).unwrap_or_default(), "side": side, "value": value })
    };
    sides.iter().map(member).collect()
}
