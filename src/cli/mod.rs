//! The `centralpath` command: reads a model, solves it and reports. `docs/reference/command-line.md` is its manual.

mod ampl;
mod arguments;
mod basis_file;
mod conversion;
mod explanation;
#[allow(unsafe_code)]
mod interrupt;
mod report;
mod sensitivity;
mod solution_file;
mod solve;

use crate::host::guard::{self, Fault};
use crate::nag::Failure;
use arguments::{Arguments, Choices};
use basis_file::BasisFile;
use explanation::Explanation;
use report::{Report, Verdict};
use sensitivity::Sensitivity;
use solution_file::SolutionFile;
use solver::ErrorKind;
use solver::internal::{extension, formats};
use std::io::{self, Write};
use std::path::Path;
use std::process::ExitCode;
use std::time::Instant;

/// Why the command ends without a solve or its results.
struct Refusal {
    verdict: Verdict,
    message: String,
}

impl Refusal {
    fn of_file(path: &Path, cause: impl std::fmt::Display) -> Self {
        Self { verdict: Verdict::ERROR, message: format!("{}: {cause}", shown(path)) }
    }

    fn of_reading(error: &formats::Error, path: &Path) -> Self {
        Self { verdict: Verdict::ERROR, message: error.in_file(&shown(path)) }
    }
}

impl From<Fault> for Refusal {
    fn from(fault: Fault) -> Self {
        Self { verdict: Verdict::ERROR, message: Failure::from(fault).message }
    }
}

impl From<solver::Error> for Refusal {
    fn from(error: solver::Error) -> Self {
        match error.kind() {
            ErrorKind::OutOfMemory => Fault::OutOfMemory.into(),
            _ => Self { verdict: Verdict::ERROR, message: error.to_string() },
        }
    }
}

pub fn run() -> ExitCode {
    if let Some(code) = ampl::run() {
        return code.into();
    }
    let arguments = Arguments::parse();
    let choices = arguments.choices();
    let solver = choices.as_ref().map(|choices| choices.nag.linear_solver()).unwrap_or_default();
    crate::mpi::command(solver, || run_with(&arguments, choices)).into()
}

/// Gives the exit code.
fn run_with(arguments: &Arguments, choices: Result<Choices, Refusal>) -> u8 {
    let outcome = guard::run(|| execute(arguments, choices?)).unwrap_or_else(|fault| Err(fault.into()));
    let report = outcome.unwrap_or_else(|refusal| {
        complain(&refusal.message);
        Report::of_refusal(refusal)
    });
    match report.print(&mut io::stdout().lock(), arguments.json) {
        Err(cause) if cause.kind() != io::ErrorKind::BrokenPipe => {
            complain(&format!("standard output: {cause}"));
            Verdict::ERROR.exit_code()
        }
        _ => report.verdict.exit_code(),
    }
}

fn execute(arguments: &Arguments, mut choices: Choices) -> Result<Report, Refusal> {
    if let Some(path) = &arguments.write {
        return conversion::convert(arguments, &choices, path);
    }
    let started = Instant::now();
    let source = shown(&arguments.model);
    let (file, notices) = match arguments.read_model() {
        Ok(read) => read,
        Err(formats::Error { fault: formats::Fault::CrossedBounds { is_row, name, lower, upper }, .. }) => {
            SolutionFile::create(arguments)?.map_or(Ok(()), |file| file.write(Verdict::INFEASIBLE, None))?;
            let explanation = Explanation::of_crossed_bounds(is_row, &formats::printable(&name), lower, upper);
            return Ok(Report::of_crossed_bounds(explanation));
        }
        Err(error) => return Err(Refusal::of_reading(&error, &arguments.model)),
    };
    let notices: Vec<_> = notices.iter().map(|notice| notice.in_file(&source)).collect();
    notices.iter().for_each(|notice| complain(notice));
    let start = basis_file::read(arguments, &file)?;
    let (basis_file, solution_file) = (BasisFile::open(arguments, &file)?, SolutionFile::create(arguments)?);
    let mut model = extension::model_of_file(file);
    choices.nag.reconcile(&mut model)?;
    start.map_or(Ok(()), |basis| model.set_basis(&basis))?;

    let reading = started.elapsed().as_secs_f64();
    let solution = solve::solve(&mut model, &choices)?;
    let verdict = Verdict::of(solution.status(), choices.nag.task());
    solution_file.map_or(Ok(()), |file| file.write(verdict, Some((&model, &solution))))?;
    let basis_notices = basis_file.map_or(Ok(Vec::new()), |file| file.write(solution.basis()))?;
    let options = choices.options;
    let explanation = if arguments.explain { Explanation::of(&mut model, &solution, options.clone())? } else { None };
    let seconds = [reading, solution.seconds(), started.elapsed().as_secs_f64()];
    let mut report = Report::of_solve(verdict, &mut model, &solution, explanation, notices, seconds)?;
    basis_notices.into_iter().for_each(|notice| report.add_notice(notice));
    match arguments.ranging.then(|| Sensitivity::of(&model, &solution, options)) {
        Some(Ok(sensitivity)) => report.add_ranging(&sensitivity, arguments.json),
        Some(Err(cause)) => report.add_notice(format!("--ranging: note: {cause}")),
        None => {}
    }
    Ok(report)
}

fn shown(path: &Path) -> String {
    formats::printable(path.as_os_str().as_encoded_bytes()).into_owned()
}

fn complain(message: &str) {
    // With standard error closed, the exit code is all that is left.
    let _ = writeln!(io::stderr(), "{message}");
}
