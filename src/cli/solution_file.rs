//! The solution file. A name is the last thing on its line, so whatever it holds, it cannot pass for another field.

use super::report::Verdict;
use super::solve::objective;
use super::{Arguments, Refusal};
use solver::internal::formats::exact_text;
use solver::{BasisStatus, Model, Solution, Status};
use std::fs::File;
use std::io::{self, BufWriter, Write};
use std::path::Path;

pub struct SolutionFile<'a> {
    path: &'a Path,
    out: BufWriter<File>,
}

impl<'a> SolutionFile<'a> {
    /// Creates the file, if one was asked for, so that a bad path is found before the solve.
    pub fn create(arguments: &'a Arguments) -> Result<Option<Self>, Refusal> {
        let Some(path) = &arguments.solution else { return Ok(None) };
        Ok(Some(Self { path, out: BufWriter::new(arguments.create(path, "the solution")?) }))
    }

    pub fn write(mut self, verdict: Verdict, solved: Option<(&Model, &Solution)>) -> Result<(), Refusal> {
        writeln!(self.out, "status {}", verdict.0)
            .and_then(|()| solved.map_or(Ok(()), |(model, solution)| self.point(model, solution)))
            .and_then(|()| self.out.flush())
            .map_err(|cause| Refusal::of_file(self.path, cause))
    }

    fn point(&mut self, model: &Model, solution: &Solution) -> io::Result<()> {
        if solution.status() == Status::Infeasible {
            return Ok(());
        }
        if let Some(objective) = objective(solution) {
            writeln!(self.out, "objective {}", exact_text(objective))?;
        }
        self.line("kind", ["value", "dual", "slack"], "basis", "name")?;
        let (columns, rows) = solution.basis().map(|basis| (&basis.columns[..], &basis.rows[..])).unwrap_or_default();
        self.lines("column", [solution.x(), solution.z()], model.column_bounds(), columns, |j| model.column_name(j))?;
        self.lines("row", [solution.row_values(), solution.y()], model.row_bounds(), rows, |i| model.row_name(i))
    }

    /// `statuses` is empty if there is no basis.
    fn lines<'n>(
        &mut self,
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
            self.line(kind, numbers.each_ref().map(String::as_str), status, name(k).unwrap_or_default())
        })
    }

    fn line(&mut self, kind: &str, [value, dual, slack]: [&str; 3], basis: &str, name: &str) -> io::Result<()> {
        writeln!(self.out, "{kind:6} {value:>23} {dual:>23} {slack:>23}  {basis:5}  {name}")
    }
}

pub fn word(status: BasisStatus) -> &'static str {
    match status {
        BasisStatus::Basic => "basic",
        BasisStatus::AtLower => "lower",
        BasisStatus::AtUpper => "upper",
        BasisStatus::Free => "free",
    }
}
