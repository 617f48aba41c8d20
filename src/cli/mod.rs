//! The `centralpath` command: reads a model, solves it and reports. `docs/reference/command-line.md` is its manual.

mod ampl;
mod arguments;
mod conversion;
mod explanation;
mod mending;
mod outputs;
mod report;
mod sensitivity;
mod solution_file;
mod solve;

use crate::host::guard::{self, Fault};
use crate::nag::Failure;
use arguments::{Arguments, Choices};
use explanation::Explanation;
use report::{Report, Verdict};
use sensitivity::Sensitivity;
use solver::{Model, ReadOptions, Solution, Status};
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
}

impl From<Fault> for Refusal {
    fn from(fault: Fault) -> Self {
        Self { verdict: Verdict::ERROR, message: Failure::from(fault).message }
    }
}

impl From<solver::Error> for Refusal {
    fn from(error: solver::Error) -> Self {
        Self { verdict: Verdict::ERROR, message: error.to_string() }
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
    let outcome = guarded(|| execute(arguments, choices));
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

/// Turns a lack of memory, or a panic, into a refusal.
fn guarded<T>(body: impl FnOnce() -> Result<T, Refusal>) -> Result<T, Refusal> {
    guard::run(body).unwrap_or_else(|fault| Err(fault.into()))
}

fn execute(arguments: &Arguments, choices: Result<Choices, Refusal>) -> Result<Report, Refusal> {
    let solution_output = outputs::check(arguments)?;
    if let Some(path) = &arguments.write {
        return conversion::convert(arguments, &choices?, path);
    }
    let started = Instant::now();
    let Solved { mut model, solution, choices, notices, seconds_to_read } =
        guarded(|| read_and_solve(arguments, choices?)).inspect_err(|_| {
            if let Some((output, path)) = solution_output.as_ref().zip(arguments.solution.as_ref()) {
                solution_file::withdraw(output, path).unwrap_or_else(|error| complain(&error.to_string()));
            }
        })?;
    let verdict = Verdict::of(solution.status(), choices.nag.task());
    solution_output.map_or(Ok(()), |output| solution_file::write(&output, verdict, &model, &solution))?;
    let basis_notices = match (&arguments.write_basis, solution.basis()) {
        (Some(path), Some(basis)) => model.write_basis(basis, path)?,
        (Some(path), None) => {
            vec![format!("{}: note: not written, since the solve found no optimal basis", shown(path))]
        }
        (None, _) => Vec::new(),
    };
    let explanation = Explanation::of(&mut model, &solution, choices.options.clone(), arguments.explain)?;
    let seconds = [seconds_to_read, solution.seconds(), started.elapsed().as_secs_f64()];
    let mut report = Report::of_solve(verdict, &mut model, &solution, explanation, notices, seconds)?;
    basis_notices.into_iter().for_each(|notice| report.add_notice(notice));
    if arguments.feasibility_relaxation && solution.status() == Status::Infeasible {
        let mut options = choices.options.clone();
        options.time_limit = options.time_limit.map(|limit| (limit - started.elapsed().as_secs_f64()).max(0.0));
        report.explain(mending::explain(&model, &options)?);
    }
    match arguments.ranging.then(|| Sensitivity::of(&model, &solution, choices.options)) {
        Some(Ok(sensitivity)) => report.add_ranging(&sensitivity, arguments.json),
        Some(Err(cause)) => report.add_notice(format!("--ranging: note: {cause}")),
        None => {}
    }
    Ok(report)
}

struct Solved {
    model: Model,
    solution: Solution,
    choices: Choices,
    notices: Vec<String>,
    seconds_to_read: f64,
}

fn read_and_solve(arguments: &Arguments, mut choices: Choices) -> Result<Solved, Refusal> {
    let started = Instant::now();
    let reading = arguments.read_model(ReadOptions::new().relax_integers(arguments.relax_integers))?;
    reading.notices.iter().for_each(|notice| complain(notice));
    let mut model = reading.model;
    choices.nag.reconcile(&mut model)?;
    if let Some(path) = &arguments.read_basis {
        model.set_basis(&model.read_basis(path)?)?;
    }
    let seconds_to_read = started.elapsed().as_secs_f64();
    let solution = solve::solve(&mut model, &mut choices)?;
    Ok(Solved { model, solution, choices, notices: reading.notices, seconds_to_read })
}

fn shown(path: &Path) -> String {
    solver::printable(path.as_os_str().as_encoded_bytes()).into_owned()
}

fn complain(message: &str) {
    // With standard error closed, the exit code is all that is left.
    let _ = writeln!(io::stderr(), "{message}");
}
