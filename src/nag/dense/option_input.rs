//! Option strings and option files, and their echo.

use super::options::{DenseOptions, Flag, Real, Variant, Whole};
use crate::host::format::parse_real;
use crate::host::units::{self, Unit};
use crate::nag::keywords::{Fault, INVALID_OPTION, Part, apply_block, echo, names, only, words};
use crate::nag::{Failure, Integer, advisory_unit, quoted};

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
    fn apply(self, options: &mut DenseOptions) {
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
                *options = DenseOptions::new(options.variant);
                options.set_flag(Flag::Titled, titled);
            }
        }
    }
}

/// What a value means for an option that takes one.
fn with_value(kind: Kind, value: &[String]) -> Option<Change> {
    let is_one_of = |spellings: &[&str]| spellings.iter().any(|spelling| names(value, spelling));
    match (kind, value) {
        (Kind::Whole(option), [number]) => {
            parse_real(number).filter(|v| v.fract() == 0.0).map(|v| Change::Whole(option, v as Integer))
        }
        (Kind::Real(option), [number]) => parse_real(number).map(|v| Change::Real(option, v)),
        (Kind::YesOrNo(flag), _) => is_one_of(&["yes", "no"]).then(|| Change::Flag(flag, is_one_of(&["yes"]))),
        (Kind::ProblemType, _) if is_one_of(&["lp", "linear programming"]) => Some(Change::ProblemType(Some(false))),
        (Kind::ProblemType, _) if is_one_of(&["fp", "feasible point"]) => Some(Change::ProblemType(Some(true))),
        (Kind::ProblemType, [first, ..]) => first.starts_with(char::is_alphabetic).then_some(Change::ProblemType(None)),
        _ => None,
    }
}

/// The change that a string asks for. A name takes as many of the words as it can, and the rest are its value.
fn parse(text: &[u8]) -> Result<Change, Fault> {
    let words = words(text)?;
    if words.is_empty() {
        return Ok(Change::Nothing);
    }
    only(NAMES.iter().filter_map(|&(full, kind)| {
        let length = (1..=words.len()).take_while(|&length| names(&words[..length], full)).last()?;
        match (kind, &words[length..]) {
            (Kind::Switch(flag, value), []) => Some(Change::Flag(flag, value)),
            (Kind::Defaults, []) => Some(Change::Defaults),
            (_, value) => with_value(kind, value),
        }
    }))
}

/// Applies a string, and tells whether it is to be echoed: `List` is, and `Nolist` is not.
fn apply(options: &mut DenseOptions, change: Result<Change, Fault>) -> bool {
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

/// e04mhf and e04mha.
pub(super) fn set(options: &mut DenseOptions, text: &[u8]) -> Result<(), Failure> {
    let change = parse(text);
    if apply(options, change) && !text.trim_ascii().is_empty() {
        if !options.is(Flag::Titled) {
            echo_title(if options.variant == Variant::Shared { "Calls to E04MHF" } else { "Calls to E04MHA" });
            options.set_flag(Flag::Titled, true);
        }
        echo(advisory_unit(), text);
    }
    change.map(drop).map_err(|fault| Failure::new(INVALID_OPTION, format!("On entry, str = {} {fault}.", quoted(text))))
}

/// e04mgf and e04mga. The valid lines take effect even if others are not.
pub(super) fn read_file(options: &mut DenseOptions, unit: Unit) -> Result<(), Failure> {
    // The title waits for a line to echo, so that a file that starts with Nolist prints nothing.
    let mut waiting = None;
    let mut any_option = false;
    apply_block("ioptns", unit, |part, line| {
        if part == Part::Begin {
            options.end_listing();
            waiting = Some(line.to_vec());
            return Ok(());
        }
        let change = if part == Part::End { Ok(Change::Nothing) } else { parse(line) };
        any_option |= part == Part::End || change != Ok(Change::Nothing);
        if apply(options, change) && any_option && !line.trim_ascii().is_empty() {
            if let Some(begin) = waiting.take() {
                echo_title("OPTIONS file");
                echo(advisory_unit(), &begin);
            }
            echo(advisory_unit(), line);
        }
        change.map(drop)
    })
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
            ("Problem Type = Feasible Point", Change::ProblemType(Some(true))),
            ("Problem Type = Linear Program", Change::ProblemType(Some(false))),
            ("Problem Type = Least Squares", Change::ProblemType(None)),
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
        let mut options = DenseOptions::new(Variant::Reentrant);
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
