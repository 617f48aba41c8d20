//! `--ranging`: the interval of each cost and bound, in the model's own names.

use super::solution_file::word;
use crate::native::conflict_text::rounded;
use serde_json::{Value, json};
use solver::{BasisStatus, Error, Model, Options, Ranging, Solution};

/// Longer names push their own lines out, and not the whole table.
const WIDEST_NAME: usize = 32;

pub struct Sensitivity<'a> {
    model: &'a Model,
    solution: &'a Solution,
    ranging: Ranging,
}

/// A column or a row. The pairs are for its lower and its upper bound.
struct Line<'a> {
    name: &'a str,
    value: f64,
    dual: f64,
    status: BasisStatus,
    bounds: [f64; 2],
    intervals: [[f64; 2]; 2],
}

impl<'a> Sensitivity<'a> {
    /// It has the time that the solve has left.
    pub fn of(model: &'a Model, solution: &'a Solution, mut options: Options) -> Result<Self, Error> {
        options.time_limit = options.time_limit.map(|limit| (limit - solution.seconds()).max(0.0));
        Ok(Self { model, solution, ranging: model.ranging(solution, &options)? })
    }

    fn columns(&self) -> impl Iterator<Item = Line<'_>> {
        let (Self { model, solution, ranging }, (lower, upper)) = (self, self.model.column_bounds());
        solution.basis().into_iter().flat_map(|basis| &basis.columns).enumerate().map(|(j, &status)| Line {
            name: model.column_name(j).unwrap_or_default(),
            value: solution.x()[j],
            dual: solution.z()[j],
            status,
            bounds: [lower[j], upper[j]],
            intervals: [ranging.column_lower[j], ranging.column_upper[j]],
        })
    }

    fn rows(&self) -> impl Iterator<Item = Line<'_>> {
        let (Self { model, solution, ranging }, (lower, upper)) = (self, self.model.row_bounds());
        solution.basis().into_iter().flat_map(|basis| &basis.rows).enumerate().map(|(i, &status)| Line {
            name: model.row_name(i).unwrap_or_default(),
            value: solution.row_values()[i],
            dual: solution.y()[i],
            status,
            bounds: [lower[i], upper[i]],
            intervals: [ranging.row_lower[i], ranging.row_upper[i]],
        })
    }

    pub fn text(&self) -> Vec<String> {
        let widths = self.columns().chain(self.rows()).map(|line| line.name.chars().count());
        let width = widths.fold("column".len(), usize::max).min(WIDEST_NAME);
        let entry = |name: &str, word: &str, [a, b, c, d, e]: [&str; 5]| {
            format!("{name:width$}  {word:5} {a:>16} {b:>16} {c:>16} {d:>16} {e:>16}")
        };
        let numbers = |name: &str, word: &str, numbers: [f64; 5]| {
            entry(name, word, numbers.map(|number| rounded(number + 0.0)).each_ref().map(String::as_str))
        };
        let mut text =
            vec!["The basis stays optimal while any one cost or bound moves between least and greatest.".into()];
        text.extend([String::new(), entry("column", "basis", ["value", "dual", "cost", "least", "greatest"])]);
        text.extend(self.columns().zip(self.model.costs()).zip(&self.ranging.costs).map(|((line, cost), ends)| {
            numbers(line.name, word(line.status), [line.value, line.dual, cost, ends[0], ends[1]])
        }));
        let tables: [(_, &mut dyn Iterator<Item = Line>); 2] =
            [("row", &mut self.rows()), ("column", &mut self.columns())];
        for (kind, lines) in tables {
            text.extend([String::new(), entry(kind, "side", ["value", "dual", "bound", "least", "greatest"])]);
            for line in lines {
                text.extend(line.sides().map(|(side, figures)| numbers(line.name, side, figures)));
            }
        }
        text
    }

    pub fn json(&self) -> Value {
        let with_cost = |(line, ends): (Line, &[f64; 2])| {
            let mut json = line.json();
            json["cost"] = json!(ends);
            json
        };
        let columns: Value = self.columns().zip(&self.ranging.costs).map(with_cost).collect();
        Value::from_iter([("columns", columns), ("rows", self.rows().map(|line| line.json()).collect())])
    }
}

impl Line<'_> {
    /// For each finite bound: its side, and the value, that bound's dual, the bound and its interval.
    fn sides(&self) -> impl Iterator<Item = (&'static str, [f64; 5])> {
        let is_fixed = self.bounds[0] == self.bounds[1];
        let sides: &[_] = if is_fixed { &["both"] } else { &["lower", "upper"] };
        let all = sides.iter().zip(self.bounds).zip(self.intervals);
        all.filter(|((_, bound), _)| bound.is_finite()).map(move |((&side, bound), [least, greatest])| {
            let dual = if is_fixed || side == word(self.status) { self.dual } else { 0.0 };
            (side, [self.value, dual, bound, least, greatest])
        })
    }

    fn json(&self) -> Value {
        let Self { name, value, dual, status, intervals: [lower, upper], .. } = *self;
        json!({ "name": name, "value": value, "dual": dual, "basis": word(status), "lower": lower, "upper": upper })
    }
}
