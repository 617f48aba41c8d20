//! The bounds to move, and how far, to make an infeasible model feasible.

use super::explanation::{Explanation, THE_REST};
use crate::native::conflict_text::{list, rounded};
use serde_json::{Value, json};
use solver::{Error, Model, Options, Status};

/// One bound's move.
struct Move<'a> {
    kind: &'static str,
    name: &'a str,
    side: &'static str,
    from: f64,
    to: f64,
}

impl Move<'_> {
    fn text(&self) -> String {
        let Self { kind, name, side, from, to } = *self;
        let distance = rounded((to - from).abs());
        format!("  {kind} {name}: {side} bound by {distance}, from {} to {}", rounded(from), rounded(to))
    }

    fn json(&self) -> Value {
        json!({ "kind": self.kind, "name": self.name, "side": self.side, "from": self.from, "to": self.to })
    }
}

/// A column's bounds move only if they cross, since the rows can make up for any others.
pub fn explain(model: &Model, options: &Options) -> Result<Explanation, Error> {
    let (lower, upper) = model.column_bounds();
    let penalty = |(lower, upper)| if lower > upper { 1.0 } else { f64::INFINITY };
    let column_penalties: Vec<_> = lower.iter().zip(upper).map(penalty).collect();
    let relaxation = model.feasibility_relaxation(&vec![1.0; model.rows()], &column_penalties, options)?;
    let found = &relaxation.solution;
    if found.status() != Status::Optimal {
        let text = vec![format!("The search for bounds to move has ended as: {}.", found.status())];
        return Ok(Explanation { text, json: None });
    }
    let mut moves = Vec::new();
    for (kind, violations, values, (lower, upper), name) in [
        ("row", &relaxation.row_violations, found.row_values(), model.row_bounds(), Model::row_name as fn(_, _) -> _),
        ("column", &relaxation.column_violations, found.x(), model.column_bounds(), Model::column_name),
    ] {
        for (k, &to) in values.iter().enumerate().filter(|&(k, _)| violations[k] > 0.0) {
            let name = name(model, k).unwrap_or_default();
            moves.extend((to < lower[k]).then_some(Move { kind, name, side: "lower", from: lower[k], to }));
            moves.extend((to > upper[k]).then_some(Move { kind, name, side: "upper", from: upper[k], to }));
        }
    }
    let total = found.objective();
    let mut text = vec![format!("The model becomes feasible if these bounds move, by {} in all:", rounded(total))];
    list(&mut text, moves.iter().map(Move::text), "bounds", THE_REST);
    let json = json!({ "total": total, "moves": Value::from_iter(moves.iter().map(Move::json)) });
    Ok(Explanation { text, json: Some(("relaxation", json)) })
}
