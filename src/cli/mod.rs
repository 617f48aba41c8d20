//! The `centralpath` command: reads an MPS file, solves it and reports. `docs/reference/command-line.md` is its manual.

mod arguments;
mod explanation;
#[allow(unsafe_code)]
mod interrupt;
mod report;
mod solution_file;

use crate::host::guard;
use crate::host::units;
use crate::nag::Failure;
use crate::nag::handle::{Key, Log, Options, Task};
use arguments::Arguments;
use explanation::Explanation;
use report::{Report, Verdict};
use solution_file::SolutionFile;
use solver::internal::driver::{self, Clock, Observer, Outcome, PresolveReport, Progress};
use solver::internal::model::{Lp, Solution};
use solver::internal::mps::{self, Fault, Model};
use std::io::{self, Write};
use std::ops::ControlFlow;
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

pub fn run() -> ExitCode {
    let arguments = Arguments::parse();
    let options = arguments.options();
    let solver = options.as_ref().map(Options::linear_solver).unwrap_or_default();
    crate::mpi::command(solver, || run_with(&arguments, options)).into()
}

/// Gives the exit code.
fn run_with(arguments: &Arguments, options: Result<Options, Refusal>) -> u8 {
    let outcome = guard::run(|| execute(arguments, options?))
        .unwrap_or_else(|fault| Err(Refusal { verdict: Verdict::ERROR, message: Failure::from(fault).message }));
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

fn execute(arguments: &Arguments, mut options: Options) -> Result<Report, Refusal> {
    let started = Instant::now();
    let source = shown(&arguments.model);
    let is_piped = arguments.model == Path::new("-");
    let (mut model, notices) =
        match if is_piped { mps::read(io::stdin().lock()) } else { mps::read_file(&arguments.model) } {
            Ok(read) => read,
            Err(mps::Error { fault: Fault::CrossedBounds { name, lower, upper }, .. }) => {
                SolutionFile::create(arguments)?.map_or(Ok(()), |file| file.write(Verdict::INFEASIBLE, None))?;
                return Ok(Report::of_crossed_bounds(Explanation::of_crossed_bounds(&name, lower, upper)));
            }
            Err(error) => return Err(Refusal { verdict: Verdict::ERROR, message: error.in_file(&source) }),
        };
    let notices: Vec<_> = notices.iter().map(|notice| notice.in_file(&source)).collect();
    notices.iter().for_each(|notice| complain(notice));
    let solution_file = SolutionFile::create(arguments)?;
    reconcile(&mut model, &mut options);

    let (read_at, deadline) = (Instant::now(), options.settings().deadline);
    let outcome = solve(&model, &options, arguments.threads);
    let solved_at = Instant::now();
    let verdict = Verdict::of(&outcome.status, options.task());
    solution_file.map_or(Ok(()), |file| file.write(verdict, Some((&model, &outcome))))?;
    let explanation = arguments.explain.then(|| Explanation::of(&model, &outcome.status, deadline)).flatten();
    let seconds = [read_at - started, solved_at - read_at, started.elapsed()].map(|span| span.as_secs_f64());
    Ok(Report::of_solve(verdict, &model, &outcome, explanation, notices, seconds))
}

/// Applies the options that are about the model, and gives the options the model's sense.
fn reconcile(model: &mut Model, options: &mut Options) {
    if options.is_given(Key::Task) {
        model.set_sense(options.task() == Task::Maximise);
    } else if model.maximise {
        options.maximise();
    }
    let Lp { cost, offset, col_lower, col_upper, row_lower, row_upper, .. } = &mut model.lp;
    if options.task() == Task::FeasiblePoint {
        cost.fill(0.0);
        *offset = 0.0;
    }
    let infinite = options.real(Key::InfiniteBoundSize);
    col_lower
        .iter_mut()
        .chain(row_lower)
        .filter(|bound| **bound <= -infinite)
        .for_each(|bound| *bound = -f64::INFINITY);
    col_upper.iter_mut().chain(row_upper).filter(|bound| **bound >= infinite).for_each(|bound| *bound = f64::INFINITY);
}

fn solve(model: &Model, options: &Options, threads: Option<usize>) -> Outcome {
    let mut settings = driver::Settings { threads, ..options.settings() };
    if settings.clock == Clock::Off {
        settings.clock = Clock::Wall;
    }
    let watch = interrupt::Watch::start();
    let mut observer = Interruptible { log: Log::new(options, &model.lp, model.maximise), watch: &watch };
    let outcome = crate::mpi::solve(&model.lp, &settings, &mut observer);
    observer.log.summary(&outcome);
    if options.integer(Key::PrintFile) == units::STANDARD_OUTPUT && options.integer(Key::PrintLevel) > 0 {
        let _ = writeln!(io::stdout());
    }
    outcome
}

/// The library's log, and an end to the solve after Ctrl-C.
struct Interruptible<'a> {
    log: Log<'a>,
    watch: &'a interrupt::Watch,
}

impl Observer for Interruptible<'_> {
    fn presolved(&mut self, report: &PresolveReport) {
        self.log.presolved(report);
    }

    fn iteration(&mut self, progress: &Progress, point: &dyn Fn() -> Solution) -> ControlFlow<()> {
        self.log.iteration(progress, point)?;
        if self.watch.was_interrupted() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    }
}

fn shown(path: &Path) -> String {
    mps::printable(path.as_os_str().as_encoded_bytes()).into_owned()
}

fn complain(message: &str) {
    // With standard error closed, the exit code is all that is left.
    let _ = writeln!(io::stderr(), "{message}");
}
