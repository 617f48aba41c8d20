//! The command's arguments. A flag with the name of one of the solver's options sets that option.

use super::Refusal;
use super::report::Verdict;
use crate::host::units::{self, STANDARD_ERROR, STANDARD_OUTPUT};
use crate::mpi;
use crate::nag::handle::{self, Key, Task, Value};
use clap::{ArgAction, ArgMatches, Command, arg, value_parser};
use solver::{Error, Method, Options, ReadOptions, Reading};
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
    pub option_file: Option<PathBuf>,
    pub relax_integers: bool,
    pub ranging: bool,
    pub feasibility_relaxation: bool,
    pub json: bool,
    pub explain: Option<bool>,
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
            arg!(-s --solution <FILE> "Write names, values, duals and slacks to a file; - for standard output")
                .value_parser(path()),
            arg!(--write <FILE> "Write the model to a .mps or .lp file, and do not solve it")
                .value_parser(path())
                .conflicts_with_all(["solution", "ranging", "feasibility-relaxation", "read-basis", "write-basis"]),
            arg!(--"relax-integers" "Make integer columns continuous; without this, a model that has any is refused"),
            arg!(--ranging "Report how far each cost and bound may move before the basis changes"),
            arg!(--"feasibility-relaxation" "If the model is infeasible, report which bounds to move, and how far"),
            arg!(--"read-basis" <FILE> "Start from the basis in this file, in MPS basis format or HiGHS's")
                .value_parser(path()),
            arg!(--"write-basis" <FILE> "Write the optimal basis to a file, in MPS basis format").value_parser(path()),
            arg!(--json "Print the result as one JSON object, and the log on standard error"),
            arg!(-q --quiet "Print no log"),
            arg!(--method <METHOD> "auto, simplex, primal-dual, self-dual or first-order [default: auto]"),
            arg!(--crossover "End at a vertex, with its basis [default]").overrides_with("no-crossover"),
            arg!(--"no-crossover" "Accept an optimum that is no vertex").conflicts_with_all(["ranging", "write-basis"]),
            arg!(--presolve <LEVEL> "How much to presolve: full, basic or no [default: full]"),
            arg!(--tolerance <NUMBER> "The bound on the relative residuals and gap [default: 1.05e-8]"),
            arg!(--"feasibility-tolerance" <NUMBER> "How far each bound of an infeasible LP may move [default: 1e-7]"),
            arg!(--"iteration-limit" <COUNT> "Stop after this many iterations"),
            arg!(--"time-limit" <SECONDS> "Stop after this much time"),
            arg!(--"objective-limit" <NUMBER> "End with the status objective_limit if the optimum is worse than this")
                .allow_negative_numbers(true),
            arg!(--threads <COUNT> "The most threads to use [default: every core]"),
            arg!(--"linear-solver" <SOLVER> "What factorises; mumps uses the ranks of mpirun [default: built-in]")
                .value_parser(["built-in", "mumps"]),
            arg!(--maximize "Maximize, whatever the file says").conflicts_with("minimize"),
            arg!(--minimize "Minimize, whatever the file says"),
            arg!(--explain "Look for the cause of infeasibility or unboundedness [default for a small model]")
                .overrides_with("no-explain"),
            arg!(--"no-explain" "Do not look for it"),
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
            solution: output(&matches, "solution"),
            write: matches.get_one("write").cloned(),
            read_basis: matches.get_one("read-basis").cloned(),
            write_basis: output(&matches, "write-basis"),
            option_file: matches.get_one("option-file").cloned(),
            relax_integers: matches.get_flag("relax-integers"),
            ranging: matches.get_flag("ranging"),
            feasibility_relaxation: matches.get_flag("feasibility-relaxation"),
            json: matches.get_flag("json"),
            explain: switch(&matches, "explain"),
            matches,
        }
    }

    pub fn read_model(&self, reader: ReadOptions) -> Result<Reading, Error> {
        if self.model == Path::new("-") {
            reader.read_from(std::io::stdin().lock(), "-")
        } else {
            reader.read(&self.model)
        }
    }

    /// The library's defaults, then the option file, then each `--option`, then the other flags.
    pub fn choices(&self) -> Result<Choices, Refusal> {
        let mut nag = self.nag_options()?;
        let mut options = nag.over(&Options::default())?;
        if nag.asks_for_interior_point() {
            options.method = nag.common().method;
        }
        options.crossover = switch(&self.matches, "crossover").unwrap_or(options.crossover);
        options.crossover |= self.ranging || self.write_basis.is_some();
        for name in Options::names() {
            let flag = name.replace('_', "-");
            if let Ok(Some(value)) = self.matches.try_get_one::<String>(&flag) {
                options.set(name, value).map_err(|error| bad_usage(&format!("--{flag}"), error))?;
            }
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
        if let Some(path) = &self.option_file {
            read_file(&mut nag, path)?;
        }
        for setting in self.matches.get_many::<String>("option").into_iter().flatten() {
            nag.set(setting.as_bytes()).map_err(|fault| bad_option(setting, fault))?;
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

fn output(matches: &ArgMatches, flag: &str) -> Option<PathBuf> {
    matches.get_one(flag).map(|path: &PathBuf| if path == Path::new("-") { "/dev/stdout".into() } else { path.clone() })
}

/// Points to our own flag, if a setting that e04mtf does not know has its name.
fn bad_option(setting: &str, fault: impl Display) -> Refusal {
    let name = setting.split('=').next().unwrap_or_default().trim();
    match Options::names().find(|ours| ours.eq_ignore_ascii_case(name)) {
        Some(ours) => bad_usage("--option", format_args!("{fault} Use --{} instead.", ours.replace('_', "-"))),
        None => bad_usage("--option", fault),
    }
}

/// Whether `--name` or `--no-name` was given.
fn switch(matches: &ArgMatches, name: &str) -> Option<bool> {
    if matches.get_flag(name) { Some(true) } else { matches.get_flag(&format!("no-{name}")).then_some(false) }
}

fn read_file(options: &mut handle::Options, path: &Path) -> Result<(), Refusal> {
    let file = File::open(path).map_err(|cause| Refusal::of_file(path, cause))?;
    let outcome = options.read(units::option_file_lines(file));
    outcome.map_err(|fault| bad_usage(&super::shown(path), fault))
}

pub fn bad_usage(source: &str, cause: impl Display) -> Refusal {
    Refusal { verdict: Verdict::BAD_USAGE, message: format!("{source}: {cause}") }
}
