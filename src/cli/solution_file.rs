//! The solution file. A name is the last thing on its line, so whatever it holds, it cannot pass for another field.

use super::report::Verdict;
use super::solve::objective;
use solver::{BasisStatus, Error, Model, OutputFile, Solution, Status, exact_text};
use std::fs::File;
use std::io::{self, Read, Write};
use std::path::Path;

/// What every solution file starts with.
const OPENING: &str = "status ";

pub fn write(output: &OutputFile, verdict: Verdict, model: &Model, solution: &Solution) -> Result<(), Error> {
    output.write(|out| {
        writeln!(out, "{OPENING}{}", verdict.0)?;
        if solution.status() == Status::Infeasible { Ok(()) } else { point(out, model, solution) }
    })
}

/// Keeps an earlier solution from passing for that of a model which was refused. Any other file is left alone.
pub fn withdraw(output: &OutputFile, path: &Path) -> Result<(), Error> {
    let mut opening = [0; OPENING.len()];
    let is_read = path.is_file() && File::open(path).and_then(|mut file| file.read_exact(&mut opening)).is_ok();
    if is_read && opening == OPENING.as_bytes() {
        output.write(|out| writeln!(out, "{OPENING}{}", Verdict::ERROR.0))?;
    }
    Ok(())
}

fn point(out: &mut dyn Write, model: &Model, solution: &Solution) -> io::Result<()> {
    if let Some(objective) = objective(solution) {
        writeln!(out, "objective {}", exact_text(objective))?;
    }
    line(out, "kind", ["value", "dual", "slack"], "basis", "name")?;
    let (columns, rows) = solution.basis().map(|basis| (&basis.columns[..], &basis.rows[..])).unwrap_or_default();
    lines(out, "column", [solution.x(), solution.z()], model.column_bounds(), columns, |j| model.column_name(j))?;
    lines(out, "row", [solution.row_values(), solution.y()], model.row_bounds(), rows, |i| model.row_name(i))
}

/// `statuses` is empty if there is no basis.
fn lines<'n>(
    out: &mut dyn Write,
    kind: &str,
    [values, duals]: [&[f64]; 2],
    (lower, upper): (&[f64], &[f64]),
    statuses: &[BasisStatus],
    name: impl Fn(usize) -> Option<&'n str>,
) -> io::Result<()> {
    (0..values.len()).try_for_each(|k| {
        let slack = (values[k] - lower[k]).min(upper[k] - values[k]);
        let numbers = [values[k], duals[k], slack].map(|number| exact_text(number + 0.0));
        let status = statuses.get(k).map_or("-", |&status| word(status));
        line(out, kind, numbers.each_ref().map(String::as_str), status, name(k).unwrap_or_default())
    })
}

fn line(out: &mut dyn Write, kind: &str, [value, dual, slack]: [&str; 3], basis: &str, name: &str) -> io::Result<()> {
    writeln!(out, "{kind:6} {value:>23} {dual:>23} {slack:>23}  {basis:5}  {name}")
}

pub fn word(status: BasisStatus) -> &'static str {
    match status {
        BasisStatus::Basic => "basic",
        BasisStatus::AtLower => "lower",
        BasisStatus::AtUpper => "upper",
        BasisStatus::Free => "free",
    }
}
