//! `centralpath STUB -AMPL [key=value ...]`: reads `STUB.nl` and answers in `STUB.sol`. `docs/reference/ampl.md` is its
//! manual.

use super::arguments::{Choices, bad_usage};
use super::report::Verdict;
use super::{Refusal, complain, guarded, solve};
use crate::nag::handle::{self, Key, Value};
use crate::native::conflict_text::rounded;
use solver::internal::memory;
use solver::{AmplAnswer, AmplFile, Options, ReadOptions, Sense, Solution, Status, exact_text};
use std::ffi::{OsStr, OsString};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

const FLAG: &str = "-AMPL";
const VARIABLE: &str = "centralpath_options";
const SOLVER: &str = concat!("centralpath ", env!("CARGO_PKG_VERSION"));

/// The protocol's codes for a result, each the start of a hundred.
const SOLVED: u16 = 0;
const IN_DOUBT: u16 = 100;
const INFEASIBLE: u16 = 200;
const UNBOUNDED: u16 = 300;
const AT_LIMIT: u16 = 400;
const FAILED: u16 = 500;

/// The bits of `wantsol`.
const WRITE_FILE: u8 = 1;
const PRINT_VALUES: u8 = 2;
const PRINT_DUALS: u8 = 4;
const PRINT_NO_MESSAGE: u8 = 8;

/// Gives the exit code, if the arguments ask for this protocol. It is 0 whenever the model was solved, to any status.
pub fn run() -> Option<u8> {
    let mut words: Vec<OsString> = std::env::args_os().skip(1).collect();
    let flag = words.iter().position(|word| word == FLAG).map(|at| words.remove(at));
    if flag.is_none() && !words.iter().skip(1).any(|word| word.as_encoded_bytes().starts_with(b"wantsol=")) {
        return None;
    }
    let outcome = execute(&words, if flag.is_some() { WRITE_FILE } else { 0 });
    Some(
        outcome
            .inspect_err(|refusal| complain(&refusal.message))
            .map_or_else(|refusal| refusal.verdict.exit_code(), |()| 0),
    )
}

fn execute(words: &[OsString], wanted: u8) -> Result<(), Refusal> {
    let (stub, settings) = words.split_first().ok_or_else(|| bad_usage(FLAG, "the name of a .nl file is missing"))?;
    let has_extension = Path::new(stub).extension() == Some(OsStr::new("nl"));
    let path = PathBuf::from(if has_extension { stub.clone() } else { [stub, OsStr::new("nl")].join(OsStr::new(".")) });
    // AMPL, which leaves out the extension, has a suffix `rc` of its own.
    let mut call =
        Call { file: AmplFile::new(&path), reader: ReadOptions::new(), wanted, gives_reduced_costs: has_extension };
    let outcome = guarded(|| call.take(settings).and_then(|choices| call.respond(choices)));
    outcome.inspect_err(|refusal| {
        if call.wanted & WRITE_FILE != 0 && (path.exists() || path.with_extension("sol").exists()) {
            let message = [format!("{SOLVER}: error"), refusal.message.clone()];
            // If this cannot be written either, the exit code tells the caller not to read it.
            let _ = call.file.answer(&AmplAnswer { message: &message, code: FAILED, ..AmplAnswer::default() });
        }
    })
}

struct Call {
    file: AmplFile,
    reader: ReadOptions,
    /// The bits of `wantsol`.
    wanted: u8,
    gives_reduced_costs: bool,
}

impl Call {
    /// Takes the settings of the environment, and then those of the command line, each as `key=value` or `key value`.
    fn take(&mut self, settings: &[OsString]) -> Result<Choices, Refusal> {
        let all = [&[std::env::var_os(VARIABLE).unwrap_or_default()], settings].concat().join(OsStr::new(" "));
        let all = all.to_string_lossy();
        let mut words = all.split(|c: char| c.is_whitespace() || "=\"'".contains(c)).filter(|word| !word.is_empty());
        let mut options = Options::default();
        let mut nag = handle::Options::default();
        nag.give(Key::PrintOptions, Value::Word("NO"));
        nag.give(Key::PrintLevel, Value::Integer(0));
        let always_wanted = self.wanted;
        while let Some(key) = words.next() {
            let value = words.next().unwrap_or_default();
            let whole = |most: u8| {
                let number = value.parse().ok().filter(|&number: &u8| number <= most);
                number.ok_or_else(|| bad_usage(FLAG, format_args!("{key} must be a whole number from 0 to {most}")))
            };
            match key {
                "outlev" if whole(2)? == 0 => nag.give(Key::PrintLevel, Value::Integer(0)),
                "outlev" => nag.reset(Key::PrintLevel),
                "relax" => self.reader = self.reader.relax_integers(whole(1)? == 1),
                "wantsol" => self.wanted = always_wanted | whole(15)?,
                "timelim" | "timelimit" => options.set("time_limit", value).map_err(|error| bad_usage(key, error))?,
                _ => options.set(key, value).map_err(|error| bad_usage(FLAG, error))?,
            }
        }
        nag.mirror(&options);
        Ok(Choices { options, nag })
    }

    fn respond(&mut self, mut choices: Choices) -> Result<(), Refusal> {
        let mut reading = self.file.read(self.reader)?;
        choices.nag.reconcile(&mut reading.model)?;
        let solution = solve::solve(&mut reading.model, &mut choices)?;

        let verdict = Verdict::of(solution.status(), choices.nag.task()).0;
        let scope = if reading.integer_columns.is_empty() { "" } else { " for the relaxation without integers" };
        let objective = solve::objective(&solution);
        let value = objective.map_or(String::new(), |objective| format!("; objective {}", rounded(objective)));
        let message = [vec![format!("{SOLVER}: {verdict}{scope}{value}")], reading.notices].concat();
        let mut answer = AmplAnswer { message: &message, code: code(solution.status()), ..AmplAnswer::default() };
        let suffixes = self.suffixes(&solution, reading.model.sense() == Sense::Maximize);
        if objective.is_some() {
            answer = AmplAnswer { values: solution.x(), duals: solution.y(), suffixes: &suffixes, ..answer };
        } else if solution.status() == Status::Unbounded {
            answer.values = solution.x();
        }
        // The caller reads the file, whether or not anything can be shown.
        let _ = self.print(&answer);
        if self.wanted & WRITE_FILE != 0 {
            self.file.answer(&answer)?;
        }
        Ok(())
    }

    /// The reduced costs, as Pyomo reads them, and split by the bound that they belong to, as JuMP does.
    fn suffixes(&self, solution: &Solution, maximise: bool) -> Vec<(&'static str, Vec<f64>)> {
        let part = |is_lower: bool| {
            memory::collect(solution.z().iter().map(|&z| if ((z > 0.0) != maximise) == is_lower { z } else { 0.0 }))
        };
        let whole = self.gives_reduced_costs.then(|| ("rc", memory::copy(solution.z())));
        whole.into_iter().chain([("lower_bound_duals", part(true)), ("upper_bound_duals", part(false))]).collect()
    }

    fn print(&self, answer: &AmplAnswer) -> io::Result<()> {
        let mut out = BufWriter::new(io::stdout().lock());
        if self.wanted & PRINT_NO_MESSAGE == 0 {
            writeln!(out, "{}", answer.message.join("\n"))?;
        }
        for (bit, heading, stem, numbers) in [
            (PRINT_VALUES, "variable    value", 'v', answer.values),
            (PRINT_DUALS, "constraint  dual value", 'c', answer.duals),
        ] {
            if self.wanted & bit != 0 && !numbers.is_empty() {
                writeln!(out, "\n{heading}")?;
                (0..)
                    .zip(numbers)
                    .try_for_each(|(k, &number)| writeln!(out, "{stem}{k:<10} {}", exact_text(number + 0.0)))?;
            }
        }
        out.flush()
    }
}

fn code(status: Status) -> u16 {
    match status {
        Status::Optimal => SOLVED,
        Status::Suboptimal => IN_DOUBT,
        Status::Infeasible => INFEASIBLE,
        Status::Unbounded => UNBOUNDED,
        Status::IterationLimit | Status::ObjectiveLimit => AT_LIMIT,
        Status::TimeLimit => AT_LIMIT + 1,
        Status::Interrupted => AT_LIMIT + 2,
        Status::InfeasibleOrUnbounded => FAILED + 1,
        _ => FAILED + 2,
    }
}
