//! Option strings and option files, and their echo.

use super::options::{Flag, Options, Real, Variant, Whole};
use crate::host::format::parse_real;
use crate::host::units::{self, Unit};
use crate::nag::keywords::{MOST_COMPLAINTS, abbreviates, plain, printable, starts_with_word};
use crate::nag::{Failure, Integer, advisory_unit, quoted};

/// The values of `inform`.
pub(super) const BAD_UNIT: i32 = 1;
const NO_END: i32 = 2;
const NO_BEGIN: i32 = 3;
pub(super) const INVALID_OPTION: i32 = 5;

/// What a name stands for.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Kind {
    Whole(Whole),
    Real(Real),
    Switch(Flag, bool),
    YesOrNo(Flag),
    ProblemType,
    Defaults,
}

const NAMES: [(&str, Kind); 19] = [
    ("check frequency", Kind::Whole(Whole::CheckFrequency)),
    ("cold start", Kind::Switch(Flag::WarmStart, false)),
    ("crash tolerance", Kind::Real(Real::CrashTolerance)),
    ("defaults", Kind::Defaults),
    ("expand frequency", Kind::Whole(Whole::ExpandFrequency)),
    ("feasibility tolerance", Kind::Real(Real::FeasibilityTolerance)),
    ("infinite bound size", Kind::Real(Real::InfiniteBound)),
    ("infinite step size", Kind::Real(Real::InfiniteStep)),
    ("iterations limit", Kind::Whole(Whole::IterationLimit)),
    ("iters", Kind::Whole(Whole::IterationLimit)),
    ("itns", Kind::Whole(Whole::IterationLimit)),
    ("list", Kind::Switch(Flag::List, true)),
    ("minimum sum of infeasibilities", Kind::YesOrNo(Flag::MinimumSum)),
    ("monitoring file", Kind::Whole(Whole::MonitoringFile)),
    ("nolist", Kind::Switch(Flag::List, false)),
    ("optimality tolerance", Kind::Real(Real::OptimalityTolerance)),
    ("print level", Kind::Whole(Whole::PrintLevel)),
    ("problem type", Kind::ProblemType),
    ("warm start", Kind::Switch(Flag::WarmStart, true)),
];

/// What a string asks for.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Change {
    Nothing,
    Whole(Whole, Integer),
    Real(Real, f64),
    Flag(Flag, bool),
    /// Whether the type is FP, if it is known at all.
    ProblemType(Option<bool>),
    Defaults,
}

impl Change {
    fn apply(self, options: &mut Options) {
        match self {
            Self::Nothing => {}
            Self::Whole(option, value) => options.set_whole(option, value),
            Self::Real(option, value) => options.set_real(option, value),
            Self::Flag(flag, value) => options.set_flag(flag, value),
            Self::ProblemType(feasible_point) => {
                options.set_flag(Flag::FeasiblePoint, feasible_point == Some(true));
                options.set_flag(Flag::UnknownType, feasible_point.is_none());
            }
            Self::Defaults => {
                let titled = options.is(Flag::Titled);
                *options = Options::new(options.variant);
                options.set_flag(Flag::Titled, titled);
            }
        }
    }
}

/// What a value means for an option that takes one.
fn with_value(kind: Kind, value: &str) -> Option<Change> {
    let begins = |word: &str| word.starts_with(value);
    match kind {
        Kind::Whole(option) => {
            parse_real(value).filter(|v| v.fract() == 0.0).map(|v| Change::Whole(option, v as Integer))
        }
        Kind::Real(option) => parse_real(value).map(|v| Change::Real(option, v)),
        Kind::YesOrNo(flag) => (begins("yes") || begins("no")).then(|| Change::Flag(flag, begins("yes"))),
        Kind::ProblemType if begins("lp") || begins("linear") => Some(Change::ProblemType(Some(false))),
        Kind::ProblemType if begins("fp") || begins("feasible") => Some(Change::ProblemType(Some(true))),
        Kind::ProblemType => {
            (value.starts_with(char::is_alphabetic) && !begins("type")).then_some(Change::ProblemType(None))
        }
        Kind::Switch(..) | Kind::Defaults => None,
    }
}

/// The change that a string asks for, or what is wrong with it.
fn parse(text: &[u8]) -> Result<Change, &'static str> {
    let text = plain(text).ok_or("is too long")?;
    let words: Vec<&str> = text.split_ascii_whitespace().collect();
    let Some((value, name)) = words.split_last() else { return Ok(Change::Nothing) };
    let (name, whole) = (name.concat(), words.concat());
    let names = |given: &str, full| abbreviates(given.as_bytes(), full);
    let mut meanings = NAMES.iter().filter_map(|&(full, kind)| match kind {
        Kind::Switch(flag, value) => names(&whole, full).then_some(Change::Flag(flag, value)),
        Kind::Defaults => names(&whole, full).then_some(Change::Defaults),
        _ => with_value(kind, value).filter(|_| names(&name, full)),
    });
    match meanings.next() {
        Some(first) if meanings.all(|other| other == first) => Ok(first),
        Some(_) => Err("could be more than one option"),
        None if NAMES.iter().any(|(full, _)| names(&name, full) || names(&whole, full)) => {
            Err("lacks a valid value for its option")
        }
        None => Err("is not an option"),
    }
}

/// Applies a string, and tells whether it is to be echoed: `List` is, and `Nolist` is not.
fn apply(options: &mut Options, change: Result<Change, &str>) -> bool {
    let listed = options.is(Flag::List);
    let change = change.unwrap_or(Change::Nothing);
    change.apply(options);
    if change == Change::Defaults { listed } else { options.is(Flag::List) }
}

fn echo_title(title: &str) {
    let rule = "-".repeat(title.len());
    // An echo that cannot be written is no reason to refuse the option.
    let _ = units::write_lines(advisory_unit(), ["", "", title, &rule, ""].map(|line| format!(" {line}")));
}

fn echo(text: &[u8]) {
    let _ = units::write_line(advisory_unit(), format!("      {}", printable(text)));
}

/// e04mhf and e04mha.
pub(super) fn set(options: &mut Options, text: &[u8]) -> Result<(), Failure> {
    let change = parse(text);
    if apply(options, change) && !text.trim_ascii().is_empty() {
        if !options.is(Flag::Titled) {
            echo_title(if options.variant == Variant::Shared { "Calls to E04MHF" } else { "Calls to E04MHA" });
            options.set_flag(Flag::Titled, true);
        }
        echo(text);
    }
    change.map(drop).map_err(|fault| Failure::new(INVALID_OPTION, format!("On entry, str = {} {fault}.", quoted(text))))
}

/// e04mgf and e04mga. The valid lines take effect even if others are not.
pub(super) fn read_file(options: &mut Options, unit: Unit) -> Result<(), Failure> {
    let mut lines = units::option_lines(units::text(unit));
    let mut next_line = |code: i32, missing: &str| match lines() {
        Ok(Some(line)) => Ok(line),
        Ok(None) => Err(Failure::new(code, format!("The file on ioptns = {unit} ended before {missing}."))),
        Err(cause) => Err(Failure::new(BAD_UNIT, format!("Cannot read from ioptns = {unit}: {cause}."))),
    };
    let mut begin = next_line(NO_BEGIN, "Begin")?;
    while !starts_with_word(&begin, "begin") {
        begin = next_line(NO_BEGIN, "Begin")?;
    }
    options.end_listing();
    // The title waits for a line to echo, so that a file that starts with Nolist prints nothing.
    let mut waiting = Some(begin);
    let (mut complaints, mut any_option) = (Vec::new(), false);
    loop {
        let line = next_line(NO_END, "End")?;
        let ended = starts_with_word(&line, "end");
        let change = if ended { Ok(Change::Nothing) } else { parse(&line) };
        any_option |= ended || change != Ok(Change::Nothing);
        if apply(options, change) && any_option && !line.trim_ascii().is_empty() {
            if let Some(begin) = waiting.take() {
                echo_title("OPTIONS file");
                echo(&begin);
            }
            echo(&line);
        }
        if let Err(fault) = change
            && complaints.len() < MOST_COMPLAINTS
        {
            complaints.push(format!("On ioptns = {unit}, the line {} {fault}.", quoted(line.trim_ascii())));
        }
        if ended {
            return if complaints.is_empty() {
                Ok(())
            } else {
                Err(Failure::new(INVALID_OPTION, complaints.join("\n")))
            };
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::Random;

    #[test]
    fn names_may_be_cut_joined_and_in_any_case() {
        let cases = [
            ("Print Level = 5", Change::Whole(Whole::PrintLevel, 5)),
            ("  PRINTLEVEL=5 * less", Change::Whole(Whole::PrintLevel, 5)),
            ("pr 5", Change::Whole(Whole::PrintLevel, 5)),
            ("Iteration Limit 1.0D3", Change::Whole(Whole::IterationLimit, 1000)),
            ("It = 1e30", Change::Whole(Whole::IterationLimit, Integer::MAX)),
            ("Itns 7", Change::Whole(Whole::IterationLimit, 7)),
            ("Infinite Bound Size = 1.0D+25", Change::Real(Real::InfiniteBound, 1e25)),
            ("inf step 1d5", Change::Real(Real::InfiniteStep, 1e5)),
            ("Feas Tol .001", Change::Real(Real::FeasibilityTolerance, 1e-3)),
            ("Min Sum = Y", Change::Flag(Flag::MinimumSum, true)),
            ("Minimum Infeasibilities no", Change::Flag(Flag::MinimumSum, false)),
            ("No List", Change::Flag(Flag::List, false)),
            ("warm", Change::Flag(Flag::WarmStart, true)),
            ("Problem Type = Feasible", Change::ProblemType(Some(true))),
            ("prob LP", Change::ProblemType(Some(false))),
            ("Problem Type = QP2", Change::ProblemType(None)),
            ("Defaults", Change::Defaults),
            (" * a comment", Change::Nothing),
        ];
        for (text, change) in cases {
            assert_eq!(parse(text.as_bytes()), Ok(change), "{text}");
        }
    }

    #[test]
    fn a_string_that_is_unclear_is_refused() {
        let unclear = ["Infinite Size 1e9", "C 1", "Print Level", "Print Level = 2.5", "Level 5", "Problem Type"];
        for text in unclear.into_iter().chain(["Crash = NaN", "Warm Start = 1", "Min Sum maybe", "Lists", "Printer 1"])
        {
            assert!(parse(text.as_bytes()).is_err(), "{text}");
        }
    }

    #[test]
    fn damaged_strings_leave_usable_settings() {
        let mut random = Random(3);
        let mut options = Options::new(Variant::Reentrant);
        let values = ["0", "-1", "1e308", "1d-320", "yes", "fp", "", "\u{e9}-1", "99999999999999999999"];
        for _ in 0..20_000 {
            let mut text =
                format!("{} = {}", NAMES[random.below(NAMES.len())].0, values[random.below(values.len())]).into_bytes();
            for _ in 0..random.below(3) {
                let at = random.below(text.len());
                text[at] = random.below(256) as u8;
            }
            apply(&mut options, parse(&text));
            let settings = options.settings(10);
            assert!(settings.check_frequency > 0 && settings.expand_frequency != Some(0));
            assert!(
                settings.feasibility_tolerance > 0.0 && settings.infinite_step > 0.0 && options.infinite_bound() > 0.0
            );
        }
    }
}
