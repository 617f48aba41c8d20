//! The command's arguments. Most flags are short forms of the library's options, whose table checks their values.

use super::Refusal;
use super::report::Verdict;
use crate::host::units::{self, Mode, STANDARD_ERROR, STANDARD_OUTPUT, Unit};
use crate::nag::handle::{Key, Options};
use clap::{ArgAction, ArgMatches, Command, arg, value_parser};
use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};

/// Each flag that takes a value, and the option that it sets.
const VALUE_FLAGS: [(&str, &str); 6] = [
    ("linear-solver", "LPIPM Linear Solver"),
    ("method", "LPIPM Algorithm"),
    ("presolve", "LP Presolve"),
    ("tolerance", "LPIPM Stop Tolerance"),
    ("iteration-limit", "LPIPM Iteration Limit"),
    ("time-limit", "Time Limit"),
];
const SWITCHES: [(&str, &str); 4] = [
    ("crossover", "LP Crossover = Yes"),
    ("maximize", "Task = Maximize"),
    ("minimize", "Task = Minimize"),
    ("quiet", "Print Level = 0"),
];
/// The unit that the option file is read through.
const OPTION_UNIT: Unit = 1000;

const EXIT_CODES: &str = "\
Exit codes: 0 optimal, 1 error, 2 bad usage, 3 infeasible, 4 unbounded, 5 infeasible or unbounded,
6 limit reached, 7 no further progress, 130 interrupted.";

pub struct Arguments {
    pub model: PathBuf,
    pub solution: Option<PathBuf>,
    pub threads: Option<usize>,
    pub json: bool,
    pub explain: bool,
    matches: ArgMatches,
}

fn command() -> Command {
    let path = || value_parser!(PathBuf);
    Command::new("centralpath")
        .version(env!("CARGO_PKG_VERSION"))
        .about("Solves a linear program by an interior-point method.")
        .after_help(EXIT_CODES)
        .arg_required_else_help(true)
        .args_override_self(true)
        .args([
            arg!(<MODEL> "An MPS file, fixed or free, perhaps compressed with gzip; - for standard input")
                .value_parser(path()),
            arg!(-s --solution <FILE> "Write names, values, duals and slacks to a file").value_parser(path()),
            arg!(--json "Print the result as one JSON object, and the log on standard error"),
            arg!(-q --quiet "Print no log"),
            arg!(--method <METHOD> "The method [default: primal-dual]").value_parser(["primal-dual", "self-dual"]),
            arg!(--crossover "Go on from the interior optimum to a vertex and its basis"),
            arg!(--presolve <LEVEL> "How much to presolve [default: full]").value_parser(["full", "basic", "no"]),
            arg!(--tolerance <NUMBER> "The bound on the relative residuals and gap [default: 1.05e-8]"),
            arg!(--"iteration-limit" <COUNT> "Stop after this many iterations [default: 100]"),
            arg!(--"time-limit" <SECONDS> "Stop after this much time"),
            arg!(--threads <COUNT> "The most threads to use [default: every core]")
                .value_parser(value_parser!(NonZeroUsize)),
            arg!(--"linear-solver" <SOLVER> "What factorises; mumps uses the ranks of mpirun [default: built-in]")
                .value_parser(["built-in", "mumps"]),
            arg!(--maximize "Maximize, whatever the file says").conflicts_with("minimize"),
            arg!(--minimize "Minimize, whatever the file says"),
            arg!(--"no-explain" "Do not look for the cause of infeasibility or unboundedness"),
            arg!(-o --option <SETTING> "Set a library option, as \"Name = value\"; may be repeated")
                .action(ArgAction::Append),
            arg!(--"option-file" <FILE> "Read library options from between Begin and End lines").value_parser(path()),
        ])
}

impl Arguments {
    /// Ends the process after `--help`, `--version` or bad usage.
    pub fn parse() -> Self {
        let matches = command().get_matches();
        Self {
            model: matches.get_one("MODEL").cloned().unwrap_or_default(),
            solution: matches.get_one("solution").cloned(),
            threads: matches.get_one("threads").copied().map(NonZeroUsize::get),
            json: matches.get_flag("json"),
            explain: !matches.get_flag("no-explain"),
            matches,
        }
    }

    /// The option file, then each `--option`, then the other flags.
    pub fn options(&self) -> Result<Options, Refusal> {
        let mut options = Options::default();
        set(&mut options, "option", "Print Options = No")?;
        if let Some(path) = self.matches.get_one::<PathBuf>("option-file") {
            read_file(&mut options, path)?;
        }
        for setting in self.matches.get_many::<String>("option").into_iter().flatten() {
            set(&mut options, "option", setting)?;
        }
        for (flag, name) in VALUE_FLAGS {
            if let Some(value) = self.matches.get_one::<String>(flag) {
                set(&mut options, flag, &format!("{name} = {value}"))?;
            }
        }
        for (flag, setting) in SWITCHES.into_iter().filter(|(flag, _)| self.matches.get_flag(flag)) {
            set(&mut options, flag, setting)?;
        }
        for (key, name) in [(Key::PrintFile, "Print File"), (Key::MonitoringFile, "Monitoring File")] {
            if self.json && options.integer(key) == STANDARD_OUTPUT {
                set(&mut options, "json", &format!("{name} = {STANDARD_ERROR}"))?;
            }
        }
        Ok(options)
    }
}

fn set(options: &mut Options, flag: &str, setting: &str) -> Result<(), Refusal> {
    options.set(setting.as_bytes()).map_err(|failure| bad_usage(&format!("--{flag}"), &failure.message))
}

fn read_file(options: &mut Options, path: &Path) -> Result<(), Refusal> {
    units::open(OPTION_UNIT, path.as_os_str().as_encoded_bytes(), Mode::Read)
        .map_err(|cause| Refusal::of_file(path, cause))?;
    let outcome = options.read("infile", || units::read_line(OPTION_UNIT));
    units::close(OPTION_UNIT).map_err(|cause| Refusal::of_file(path, cause))?;
    outcome.map_err(|failure| bad_usage(&super::shown(path), &failure.message))
}

/// The library's message, without the names of the routine's arguments.
fn bad_usage(source: &str, message: &str) -> Refusal {
    let plain = [
        ("On entry, ", ""),
        ("optstr = ", ""),
        (" in optstr", ""),
        ("optstr", "this"),
        (" read from infile", ""),
        (" in infile", ""),
        ("\n", " "),
    ];
    let message = plain.iter().fold(message.to_owned(), |message, (from, to)| message.replace(from, to));
    Refusal { verdict: Verdict::BAD_USAGE, message: format!("{source}: {message}") }
}
