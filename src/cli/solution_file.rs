//! The solution file. A name is the last thing on its line, so whatever it holds, it cannot pass for another field.

use super::report::{Verdict, objective};
use super::{Arguments, Refusal};
use solver::internal::driver::{Outcome, Status};
use solver::internal::model::BasisStatus;
use solver::internal::mps::{Model, exact_text, printable};
use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::os::unix::fs::MetadataExt;
use std::path::Path;

pub struct SolutionFile<'a> {
    path: &'a Path,
    out: BufWriter<File>,
}

impl<'a> SolutionFile<'a> {
    /// Creates the file, if one was asked for, so that a bad path is found before the solve.
    pub fn create(arguments: &'a Arguments) -> Result<Option<Self>, Refusal> {
        let Some(path) = &arguments.solution else { return Ok(None) };
        let identity = |path| fs::metadata(path).ok().map(|file| (file.dev(), file.ino()));
        if identity(path).is_some_and(|file| Some(file) == identity(&arguments.model)) {
            return Err(Refusal::of_file(path, "the solution would overwrite the model"));
        }
        let file = File::create(path).map_err(|cause| Refusal::of_file(path, cause))?;
        Ok(Some(Self { path, out: BufWriter::new(file) }))
    }

    pub fn write(mut self, verdict: Verdict, solved: Option<(&Model, &Outcome)>) -> Result<(), Refusal> {
        writeln!(self.out, "status {}", verdict.0)
            .and_then(|()| solved.map_or(Ok(()), |(model, outcome)| self.point(model, outcome)))
            .and_then(|()| self.out.flush())
            .map_err(|cause| Refusal::of_file(self.path, cause))
    }

    fn point(&mut self, model: &Model, outcome: &Outcome) -> io::Result<()> {
        let (lp, solution, basis) = (&model.lp, &outcome.solution, outcome.basis.as_ref());
        if matches!(outcome.status, Status::Infeasible(_)) {
            return Ok(());
        }
        if let Some(objective) = objective(model, outcome) {
            writeln!(self.out, "objective {}", exact_text(objective))?;
        }
        self.line("kind", ["value", "dual", "slack"], "basis", "name")?;
        let activities = lp.activities(&solution.x);
        for (kind, names, values, duals, lower, upper, statuses) in [
            (
                "column",
                &model.col_names,
                &solution.x,
                &solution.z,
                &lp.col_lower,
                &lp.col_upper,
                basis.map(|basis| &basis.cols),
            ),
            (
                "row",
                &model.row_names,
                &activities,
                &solution.y,
                &lp.row_lower,
                &lp.row_upper,
                basis.map(|basis| &basis.rows),
            ),
        ] {
            for (k, name) in names.iter().enumerate() {
                let slack = (values[k] - lower[k]).min(upper[k] - values[k]);
                let numbers = [values[k], model.in_own_sense(duals[k]), slack].map(|number| exact_text(number + 0.0));
                let status = statuses.map_or("-", |statuses| word(statuses[k]));
                self.line(kind, numbers.each_ref().map(String::as_str), status, &printable(name))?;
            }
        }
        Ok(())
    }

    fn line(&mut self, kind: &str, [value, dual, slack]: [&str; 3], basis: &str, name: &str) -> io::Result<()> {
        writeln!(self.out, "{kind:6} {value:>23} {dual:>23} {slack:>23}  {basis:5}  {name}")
    }
}

fn word(status: BasisStatus) -> &'static str {
    match status {
        BasisStatus::Basic => "basic",
        BasisStatus::AtLower => "lower",
        BasisStatus::AtUpper => "upper",
        BasisStatus::Free => "free",
    }
}
