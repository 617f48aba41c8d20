//! `centralpath STUB -AMPL [key=value ...]`: reads `STUB.nl` and answers in `STUB.sol`. `docs/reference/ampl.md` is its
//! manual.

use super::arguments::{Choices, bad_usage};
use super::report::{Verdict, rounded};
use super::{Refusal, complain, shown, solve};
use crate::host::guard;
use crate::nag::handle::{self, Key, Value};
use solver::internal::formats::nl::{self, Answer, Header};
use solver::internal::formats::{self, Fault, Text};
use solver::internal::{extension, memory};
use solver::{Options, Solution, Status};
use std::ffi::{OsStr, OsString};
use std::fs::File;
use std::io::{self, Write};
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

/// Gives the exit code, if the arguments ask for this protocol. It is 0 whenever the model was solved, to any status.
pub fn run() -> Option<u8> {
    let mut words: Vec<OsString> = std::env::args_os().skip(1).collect();
    words.remove(words.iter().position(|word| word == FLAG)?);
    let outcome = guard::run(|| execute(&words)).unwrap_or_else(|fault| Err(fault.into()));
    Some(
        outcome
            .inspect_err(|refusal| complain(&refusal.message))
            .map_or_else(|refusal| refusal.verdict.exit_code(), |()| 0),
    )
}

fn execute(words: &[OsString]) -> Result<(), Refusal> {
    let (stub, settings) = words.split_first().ok_or_else(|| bad_usage(FLAG, "the name of a .nl file is missing"))?;
    let choices = choices(settings)?;
    let has_extension = Path::new(stub).extension() == Some(OsStr::new("nl"));
    let question =
        PathBuf::from(if has_extension { stub.clone() } else { [stub, OsStr::new("nl")].join(OsStr::new(".")) });
    let answer = question.with_extension("sol");
    let refusal = |error| Refusal::of_reading(&error, &question);
    let mut text = formats::open(&question).map_err(refusal)?;
    let header = Header::read(&mut text).map_err(refusal)?;
    let out = File::create(&answer).map_err(|cause| Refusal::of_file(&answer, cause))?;
    // AMPL, which leaves out the extension, has a suffix `rc` of its own.
    let call = Call { question, answer, header, out, gives_reduced_costs: has_extension };
    call.respond(&mut text, choices).or_else(|refusal| {
        let message = [format!("{SOLVER}: error"), refusal.message.clone()];
        call.write(&Answer { message: &message, code: FAILED, ..Answer::default() }).and(Err(refusal))
    })
}

/// The settings of the environment, and then those of the command line, each as `key=value` or `key value`.
fn choices(settings: &[OsString]) -> Result<Choices, Refusal> {
    let all = [&[std::env::var_os(VARIABLE).unwrap_or_default()], settings].concat().join(OsStr::new(" "));
    let all = all.to_string_lossy();
    let mut words = all.split(|c: char| c.is_whitespace() || "=\"'".contains(c)).filter(|word| !word.is_empty());
    let (mut options, mut nag) = (Options::default(), handle::Options::default());
    options.feasibility_tolerance = 0.0;
    nag.give(Key::PrintOptions, Value::Word("NO"));
    nag.give(Key::PrintLevel, Value::Integer(0));
    while let Some(key) = words.next() {
        match (key, words.next().unwrap_or_default()) {
            ("outlev", "0") => nag.give(Key::PrintLevel, Value::Integer(0)),
            ("outlev", "1") => nag.reset(Key::PrintLevel),
            ("outlev", _) => return Err(bad_usage(FLAG, "outlev must be 0 or 1")),
            (_, value) => options.set(key, value).map_err(|error| bad_usage(FLAG, error))?,
        }
    }
    nag.mirror(&options);
    Ok(Choices { options, nag })
}

struct Call {
    question: PathBuf,
    answer: PathBuf,
    header: Header,
    out: File,
    gives_reduced_costs: bool,
}

impl Call {
    fn respond(&self, text: &mut Text, mut choices: Choices) -> Result<(), Refusal> {
        let (file, notices) = match nl::read(&self.header, text) {
            Err(formats::Error { fault: fault @ Fault::CrossedBounds { .. }, .. }) => {
                let message = [format!("{SOLVER}: {}", Verdict::INFEASIBLE.0), fault.to_string()];
                return self.report(&Answer { message: &message, code: INFEASIBLE, ..Answer::default() });
            }
            read => read.map_err(|error| Refusal::of_reading(&error, &self.question))?,
        };
        let is_relaxed = !file.integers.is_empty();
        let mut model = extension::model_of_file(file);
        choices.nag.reconcile(&mut model)?;
        let solution = solve::solve(&mut model, &choices)?;

        let verdict = Verdict::of(solution.status(), choices.nag.task()).0;
        let scope = if is_relaxed { " for the relaxation without integers" } else { "" };
        let objective = solve::objective(&solution);
        let value = objective.map_or(String::new(), |objective| format!("; objective {}", rounded(objective)));
        let mut message = vec![format!("{SOLVER}: {verdict}{scope}{value}")];
        message.extend(notices.iter().map(|notice| notice.in_file(&shown(&self.question))));
        let mut answer = Answer { message: &message, code: code(solution.status(), is_relaxed), ..Answer::default() };
        let suffixes = self.suffixes(&solution, model.sense() == solver::Sense::Maximize);
        if objective.is_some() {
            (answer.values, answer.duals, answer.suffixes) = (solution.x(), solution.y(), &suffixes);
        } else if solution.status() == Status::Unbounded {
            answer.values = solution.x();
        }
        self.report(&answer)
    }

    /// The reduced costs, as Pyomo reads them, and split by the bound that they belong to, as JuMP does.
    fn suffixes(&self, solution: &Solution, maximise: bool) -> Vec<(&'static str, Vec<f64>)> {
        let part = |is_lower: bool| {
            memory::collect(solution.z().iter().map(|&z| if ((z > 0.0) != maximise) == is_lower { z } else { 0.0 }))
        };
        let whole = self.gives_reduced_costs.then(|| ("rc", memory::copy(solution.z())));
        whole.into_iter().chain([("lower_bound_duals", part(true)), ("upper_bound_duals", part(false))]).collect()
    }

    fn report(&self, answer: &Answer) -> Result<(), Refusal> {
        // The caller reads the file, whether or not the message can be shown.
        let _ = writeln!(io::stdout(), "{}", answer.message.join("\n"));
        self.write(answer)
    }

    fn write(&self, answer: &Answer) -> Result<(), Refusal> {
        answer.write(&self.header, &self.out).map_err(|cause| Refusal::of_file(&self.answer, cause))
    }
}

/// The optimum of a relaxation is not that of the model, so it is never called solved.
fn code(status: Status, is_relaxed: bool) -> u16 {
    match status {
        Status::Optimal if is_relaxed => IN_DOUBT + 1,
        Status::Optimal => SOLVED,
        Status::Suboptimal => IN_DOUBT,
        Status::Infeasible => INFEASIBLE,
        Status::Unbounded => UNBOUNDED,
        Status::IterationLimit => AT_LIMIT,
        Status::TimeLimit => AT_LIMIT + 1,
        Status::Interrupted => AT_LIMIT + 2,
        Status::InfeasibleOrUnbounded => FAILED + 1,
        _ => FAILED + 2,
    }
}
