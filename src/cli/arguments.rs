//! The command's arguments. A flag with the name of one of the solver's options sets that option.

use super::Refusal;
use super::report::Verdict;
use crate::host::platform;
use crate::host::units::{self, STANDARD_ERROR, STANDARD_OUTPUT};
use crate::mpi;
use crate::nag::handle::{self, Key, Task, Value};
use clap::{ArgAction, ArgMatches, Command, arg, value_parser};
use solver::internal::formats::{self, NamedModel, Notice, Text};
use solver::{Method, Options};
use std::fmt::Display;
use std::fs::File;
use std::path::{Path, PathBuf};

const AFTERWORD: &str = "\
For AMPL, Pyomo and JuMP, `centralpath STUB -AMPL [key=value ...]` reads STUB.nl and writes STUB.sol.

Exit codes: 0 optimal, 1 error, 2 bad usage, 3 infeasible, 4 unbounded, 5 infeasible or unbounded,
6 limit reached, 7 no further progress, 130 interrupted.";

pub struct Arguments {
    pub model: PathBuf,
    pub solution: Option<PathBuf>,
    pub write: Option<PathBuf>,
    pub read_basis: Option<PathBuf>,
    pub write_basis: Option<PathBuf>,
    pub ranging: bool,
    pub json: bool,
    pub explain: bool,
    matches: ArgMatches,
}

/// How to solve.
pub struct Choices {
    pub options: Options,
    /// Those of `--option`, which also govern the log, the task and the interior point's details.
    pub nag: handle::Options,
}

fn command() -> Command {
    let path = || value_parser!(PathBuf);
    Command::new("centralpath")
        .version(env!("CARGO_PKG_VERSION"))
        .about("Solves a linear program.")
        .after_help(AFTERWORD)
        .arg_required_else_help(true)
        .args_override_self(true)
        .disable_version_flag(true)
        .args([
            arg!(<MODEL> "A file in MPS, LP or .nl format, perhaps compressed; - for standard input")
                .value_parser(path()),
            arg!(-s --solution <FILE> "Write names, values, duals and slacks to a file").value_parser(path()),
            arg!(--write <FILE> "Write the model to a .mps or .lp file, and do not solve it")
                .value_parser(path())
                .conflicts_with_all(["solution", "ranging", "read-basis", "write-basis"]),
            arg!(--ranging "Report how far each cost and bound may move before the basis changes"),
            arg!(--"read-basis" <FILE> "Start from the basis in this file, in MPS basis format").value_parser(path()),
            arg!(--"write-basis" <FILE> "Write the optimal basis to a file, in that format").value_parser(path()),
            arg!(--json "Print the result as one JSON object, and the log on standard error"),
            arg!(-q --quiet "Print no log"),
            arg!(--method <METHOD> "The method [default: auto]").value_parser([
                "auto",
                "simplex",
                "primal-dual",
                "self-dual",
            ]),
            arg!(--crossover "Always end at a vertex, with its basis"),
            arg!(--presolve <LEVEL> "How much to presolve [default: full]").value_parser(["full", "basic", "no"]),
            arg!(--tolerance <NUMBER> "The bound on the relative residuals and gap [default: 1.05e-8]"),
            arg!(--"feasibility-tolerance" <NUMBER> "How far each bound of an infeasible LP may give way [default: 0]"),
            arg!(--"iteration-limit" <COUNT> "Stop after this many iterations; the default method is then primal-dual"),
            arg!(--"time-limit" <SECONDS> "Stop after this much time"),
            arg!(--threads <COUNT> "The most threads to use [default: every core]"),
            arg!(--"linear-solver" <SOLVER> "What factorises; mumps uses the ranks of mpirun [default: built-in]")
                .value_parser(["built-in", "mumps"]),
            arg!(--maximize "Maximize, whatever the file says").conflicts_with("minimize"),
            arg!(--minimize "Minimize, whatever the file says"),
            arg!(--"no-explain" "Do not look for the cause of infeasibility or unboundedness"),
            arg!(-o --option <SETTING> "Set an option of e04mtf, as \"Name = value\"; may be repeated")
                .action(ArgAction::Append),
            arg!(--"option-file" <FILE> "Read such options from between Begin and End lines").value_parser(path()),
            arg!(-V --version "Print version").visible_short_alias('v').action(ArgAction::Version),
        ])
}

impl Arguments {
    /// Ends the process after `--help`, `--version` or bad usage.
    pub fn parse() -> Self {
        let matches = command().get_matches();
        Self {
            model: matches.get_one("MODEL").cloned().unwrap_or_default(),
            solution: matches.get_one("solution").cloned(),
            write: matches.get_one("write").cloned(),
            read_basis: matches.get_one("read-basis").cloned(),
            write_basis: matches.get_one("write-basis").cloned(),
            ranging: matches.get_flag("ranging"),
            json: matches.get_flag("json"),
            explain: !matches.get_flag("no-explain"),
            matches,
        }
    }

    pub fn read_model(&self) -> Result<(NamedModel, Vec<Notice>), formats::Error> {
        if self.model == Path::new("-") {
            formats::read(std::io::stdin().lock())
        } else {
            formats::read_file(&self.model)
        }
    }

    /// Creates a file for `what`, unless it is the model's.
    pub fn create(&self, path: &Path, what: &str) -> Result<File, Refusal> {
        self.spare_model(path, what)?;
        File::create(path).map_err(|cause| Refusal::of_file(path, cause))
    }

    /// Refuses to put `what` in the model's file.
    pub fn spare_model(&self, path: &Path, what: &str) -> Result<(), Refusal> {
        if platform::is_same_file(path, &self.model) {
            return Err(Refusal::of_file(path, format_args!("{what} would overwrite the model")));
        }
        Ok(())
    }

    /// The option file, then each `--option`, then the other flags.
    pub fn choices(&self) -> Result<Choices, Refusal> {
        let mut nag = self.nag_options()?;
        let mut options = nag.common();
        options.crossover |= self.matches.get_flag("crossover") || self.ranging || self.write_basis.is_some();
        for name in Options::names() {
            let flag = name.replace('_', "-");
            if let Ok(Some(value)) = self.matches.try_get_one::<String>(&flag) {
                options.set(name, value).map_err(|error| bad_usage(&format!("--{flag}"), error))?;
            }
        }
        // A count of iterations means little unless the method is known.
        if !(self.matches.contains_id("method") || nag.asks_for_interior_point()) {
            options.method = match (options.iteration_limit, &self.read_basis) {
                (None, _) => Method::Auto,
                (Some(_), Some(_)) => Method::Simplex,
                (Some(_), None) => options.method,
            };
        }
        if self.read_basis.is_some() && !matches!(options.method, Method::Auto | Method::Simplex) {
            return Err(bad_usage("--read-basis", "only --method auto or simplex can start from a basis"));
        }
        nag.mirror(&options);
        Ok(Choices { options, nag })
    }

    fn nag_options(&self) -> Result<handle::Options, Refusal> {
        let mut nag = handle::Options::default();
        nag.give(Key::PrintOptions, Value::Word("NO"));
        if let Some(path) = self.matches.get_one::<PathBuf>("option-file") {
            read_file(&mut nag, path)?;
        }
        for setting in self.matches.get_many::<String>("option").into_iter().flatten() {
            nag.set(setting.as_bytes()).map_err(|fault| bad_usage("--option", fault))?;
        }
        if nag.has_simplex_options() {
            let advice = "the Simplex options are e04mkf's: use --method simplex and the other flags";
            return Err(bad_usage("--option", advice));
        }
        match self.matches.get_one::<String>("linear-solver").map(String::as_str) {
            Some("mumps") if !mpi::AVAILABLE => return Err(bad_usage("--linear-solver", mpi::HOW_TO_GET)),
            Some("mumps") => nag.give(Key::LinearSolver, Value::Word("MUMPS")),
            Some(_) => nag.reset(Key::LinearSolver),
            None => {}
        }
        for (flag, task) in [("maximize", Task::Maximise), ("minimize", Task::Minimise)] {
            if self.matches.get_flag(flag) {
                nag.set_task(task);
            }
        }
        if self.matches.get_flag("quiet") {
            nag.give(Key::PrintLevel, Value::Integer(0));
        }
        for key in [Key::PrintFile, Key::MonitoringFile] {
            if self.json && nag.integer(key) == STANDARD_OUTPUT {
                nag.give(key, Value::Integer(STANDARD_ERROR));
            }
        }
        Ok(nag)
    }
}

fn read_file(options: &mut handle::Options, path: &Path) -> Result<(), Refusal> {
    let file = File::open(path).map_err(|cause| Refusal::of_file(path, cause))?;
    let outcome = options.read(units::option_lines(Text::new(file)));
    outcome.map_err(|fault| bad_usage(&super::shown(path), fault))
}

pub fn bad_usage(source: &str, cause: impl Display) -> Refusal {
    Refusal { verdict: Verdict::BAD_USAGE, message: format!("{source}: {cause}") }
}
