//! A conflict in the model's own names, for the C function and for the command.

use solver::{Error, Model, Side};
use std::collections::BTreeMap;

/// The most rows, bounds or variables that are listed.
const MOST_LISTED: usize = 40;
/// The most terms of a row that are written out.
const MOST_TERMS: usize = 6;

/// The first terms of a row, and how many it has.
#[derive(Default)]
struct Sum {
    first: Vec<(usize, f64)>,
    count: usize,
}

/// `sequel` follows the count of what a long list leaves out.
pub fn lines(
    model: &mut Model,
    rows: &[(usize, Side)],
    columns: &[(usize, Side)],
    is_irreducible: bool,
    sequel: &str,
) -> Result<Vec<String>, Error> {
    let sums = sums(model, rows.iter().take(MOST_LISTED).map(|&(i, _)| i))?;
    let mut text = vec![if is_irreducible {
        "These cannot all hold, and without any one of them the others can:".into()
    } else {
        "These cannot all hold (the search for a smaller set reached its limit):".into()
    }];
    let row_line = |&(i, side): &(usize, Side)| {
        let name = model.row_name(i).map_or_else(|| i.to_string(), String::from);
        format!("  row {name}: {} {}", sum_text(&sums[&i], model), relation(model.row_bounds(), i, side))
    };
    let bound_line = |&(j, side): &(usize, Side)| {
        format!("  bound {} {}", column_text(model, j), relation(model.column_bounds(), j, side))
    };
    list(&mut text, rows.iter().map(row_line), "rows", sequel);
    list(&mut text, columns.iter().map(bound_line), "bounds", sequel);
    Ok(text)
}

/// Adds the first few `lines` to `text`, and a count of the others.
pub fn list(text: &mut Vec<String>, lines: impl ExactSizeIterator<Item = String>, kind: &str, sequel: &str) {
    let left_out = lines.len().saturating_sub(MOST_LISTED);
    text.extend(lines.take(MOST_LISTED));
    if left_out > 0 {
        text.push(format!("  ... and {left_out} more {kind}{sequel}"));
    }
}

/// To ten digits.
pub fn rounded(value: f64) -> String {
    solver::exact_text(format!("{value:.9e}").parse().unwrap_or(value))
}

fn sums(model: &mut Model, rows: impl Iterator<Item = usize>) -> Result<BTreeMap<usize, Sum>, Error> {
    let mut sums: BTreeMap<_, _> = rows.map(|i| (i, Sum::default())).collect();
    let matrix = model.matrix()?;
    for (j, ends) in matrix.starts.windows(2).enumerate() {
        for entry in ends[0]..ends[1] {
            if let Some(sum) = sums.get_mut(&(matrix.indices[entry] as usize)) {
                sum.count += 1;
                sum.first.extend((sum.count <= MOST_TERMS).then_some((j, matrix.values[entry])));
            }
        }
    }
    Ok(sums)
}

fn column_text(model: &Model, j: usize) -> String {
    model.column_name(j).map_or_else(|| format!("x[{j}]"), String::from)
}

fn relation((lower, upper): (&[f64], &[f64]), k: usize, side: Side) -> String {
    if side == Side::Lower { format!(">= {}", rounded(lower[k])) } else { format!("<= {}", rounded(upper[k])) }
}

/// A row as it would be written by hand: `2 x - y + ... (9 terms)`.
fn sum_text(Sum { first, count }: &Sum, model: &Model) -> String {
    let mut text = String::from(if first.is_empty() { "0" } else { "" });
    for &(j, value) in first {
        text += match (text.is_empty(), value < 0.0) {
            (true, false) => "",
            (true, true) => "-",
            (false, false) => " + ",
            (false, true) => " - ",
        };
        if value.abs() != 1.0 {
            text += &(rounded(value.abs()) + " ");
        }
        text += &column_text(model, j);
    }
    if *count > MOST_TERMS { format!("{text} + ... ({count} terms)") } else { text }
}
