//! The `centralpath` command: reads an MPS file, solves it and reports.

use crate::driver::{self, Clock, Method, Observer, PresolveLevel, PresolveReport, Progress, Settings, Status};
use crate::io::mps;
use crate::model::Solution;
use clap::{Command, arg, value_parser};
use std::ops::ControlFlow;
use std::path::PathBuf;
use std::process::ExitCode;
use std::time::Instant;

struct Log;

impl Observer for Log {
    fn presolved(&mut self, report: &PresolveReport) {
        println!("{report:?}");
    }

    fn iteration(&mut self, at: &Progress, _point: &dyn Fn() -> Solution) -> ControlFlow<()> {
        let Progress { iteration, primal_objective, dual_objective, primal_infeasibility, dual_infeasibility, .. } = at;
        print!("{iteration:4} {primal_objective:16.8e} {dual_objective:16.8e} {primal_infeasibility:9.1e}");
        println!(
            " {dual_infeasibility:9.1e} {:9.1e} {:5.3} {:5.3} {}",
            at.mu, at.primal_step, at.dual_step, at.last.correctors
        );
        ControlFlow::Continue(())
    }
}

pub fn run() -> ExitCode {
    let arguments = Command::new("centralpath")
        .arg(arg!(<FILE> "An MPS file, perhaps compressed with gzip").value_parser(value_parser!(PathBuf)))
        .arg(arg!(--method <METHOD> "The interior-point method").value_parser(["primal-dual", "self-dual"]))
        .arg(arg!(--presolve <LEVEL> "How much to presolve").value_parser(["off", "basic", "full"]))
        .arg(arg!(--threads <COUNT> "The most threads to use").value_parser(value_parser!(usize)))
        .arg(arg!(--crossover "Go on to a vertex"))
        .get_matches();
    let path: &PathBuf = arguments.get_one("FILE").expect("a required argument");
    let started = Instant::now();
    let (model, notices) = match mps::read_file(path) {
        Ok(read) => read,
        Err(error) => {
            eprintln!("{}", error.in_file(&path.to_string_lossy()));
            return ExitCode::FAILURE;
        }
    };
    notices.iter().for_each(|notice| eprintln!("{}:{}: note: {notice}", path.display(), notice.line));
    let lp = &model.lp;
    println!(
        "{} rows, {} columns, {} nonzeros, read in {:.3?}",
        lp.rows(),
        lp.cols(),
        lp.matrix.nonzeros(),
        started.elapsed()
    );
    let word = |name| arguments.get_one::<String>(name).map(String::as_str);
    let settings = Settings {
        method: if word("method") == Some("self-dual") { Method::SelfDual } else { Method::PrimalDual },
        presolve: match word("presolve") {
            Some("off") => PresolveLevel::Off,
            Some("basic") => PresolveLevel::Basic,
            _ => PresolveLevel::Full,
        },
        threads: arguments.get_one("threads").copied(),
        crossover: arguments.get_flag("crossover"),
        clock: Clock::Wall,
        ..Settings::default()
    };
    let started = Instant::now();
    let outcome = driver::solve(lp, &settings, &mut Log);
    println!("{:?}\n{:?}", outcome.progress, outcome.errors);
    match &outcome.status {
        Status::Infeasible(_) => print!("Infeasible"),
        Status::Unbounded(_) => print!("Unbounded"),
        status => print!("{status:?}"),
    }
    let objective = if model.maximise { -1.0 } else { 1.0 } * outcome.errors.primal_objective;
    println!(": objective {objective:.10e}, {} iterations, {:.3?}", outcome.progress.iteration, started.elapsed());
    if outcome.status == Status::Optimal { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}
