//! The one table of the options' names, and of their values as text.

use super::{Error, ErrorKind, Method, Options, Presolve};
use std::num::NonZeroUsize;

/// One option. `set` gets its text trimmed and in lower case.
struct Entry {
    name: &'static str,
    expected: &'static str,
    set: fn(&mut Options, &str) -> Option<()>,
    get: fn(&Options) -> String,
    /// Whether the field holds a value that can be used.
    is_valid: fn(&Options) -> bool,
}

/// The first word for a value is the one that is read back.
const METHODS: &[(&str, Method)] = &[
    ("auto", Method::Auto),
    ("simplex", Method::Simplex),
    ("primal-dual", Method::PrimalDual),
    ("self-dual", Method::SelfDual),
    ("first-order", Method::FirstOrder),
];
const LEVELS: &[(&str, Presolve)] = &[("full", Presolve::Full), ("basic", Presolve::Basic), ("no", Presolve::No)];
const SWITCH: &[(&str, bool)] = &[
    ("yes", true),
    ("no", false),
    ("true", true),
    ("false", false),
    ("on", true),
    ("off", false),
    ("1", true),
    ("0", false),
];
/// The text of an option that is `None`.
const UNSET: &str = "default";

const TABLE: &[Entry] = &[
    Entry {
        name: "method",
        expected: "auto, simplex, primal-dual, self-dual or first-order",
        set: |options, text| meaning(METHODS, text).map(|method| options.method = method),
        get: |options| word(METHODS, options.method),
        is_valid: |_| true,
    },
    Entry {
        name: "crossover",
        expected: "yes or no",
        set: |options, text| meaning(SWITCH, text).map(|is_on| options.crossover = is_on),
        get: |options| word(SWITCH, options.crossover),
        is_valid: |_| true,
    },
    Entry {
        name: "presolve",
        expected: "full, basic or no",
        set: |options, text| {
            let switched = meaning(SWITCH, text).map(|is_on| if is_on { Presolve::Full } else { Presolve::No });
            meaning(LEVELS, text).or(switched).map(|level| options.presolve = level)
        },
        get: |options| word(LEVELS, options.presolve),
        is_valid: |_| true,
    },
    Entry {
        name: "tolerance",
        expected: "a finite number above 1.1e-16",
        set: |options, text| number(text).map(|tolerance| options.tolerance = tolerance),
        get: |options| format!("{:e}", options.tolerance),
        is_valid: |options| options.tolerance > f64::EPSILON / 2.0 && options.tolerance.is_finite(),
    },
    Entry {
        name: "feasibility_tolerance",
        expected: "a finite number from 0",
        set: |options, text| number(text).map(|tolerance| options.feasibility_tolerance = tolerance),
        get: |options| format!("{:e}", options.feasibility_tolerance),
        is_valid: |options| options.feasibility_tolerance >= 0.0 && options.feasibility_tolerance.is_finite(),
    },
    Entry {
        name: "iteration_limit",
        expected: "a whole number from 0",
        set: |options, text| optional(text, count).map(|limit| options.iteration_limit = limit),
        get: |options| optional_text(options.iteration_limit),
        is_valid: |_| true,
    },
    Entry {
        name: "time_limit",
        expected: "a number of seconds from 0",
        set: |options, text| optional(text, number).map(|limit| options.time_limit = limit),
        get: |options| optional_text(options.time_limit),
        is_valid: |options| options.time_limit.is_none_or(|seconds| seconds >= 0.0),
    },
    Entry {
        name: "objective_limit",
        expected: "a number",
        set: |options, text| optional(text, number).map(|limit| options.objective_limit = limit),
        get: |options| optional_text(options.objective_limit.map(super::exact_text)),
        is_valid: |options| options.objective_limit.is_none_or(|limit| !limit.is_nan()),
    },
    Entry {
        name: "threads",
        expected: "a whole number from 1",
        set: |options, text| optional(text, |text| NonZeroUsize::new(count(text)?)).map(|most| options.threads = most),
        get: |options| optional_text(options.threads),
        is_valid: |_| true,
    },
];

fn is_spelled(text: &str, word: &str) -> bool {
    let plain = |byte: u8| if byte == b'-' { b'_' } else { byte.to_ascii_lowercase() };
    text.bytes().map(plain).eq(word.bytes().map(plain))
}

fn meaning<T: Copy>(words: &[(&str, T)], text: &str) -> Option<T> {
    words.iter().find(|(word, _)| is_spelled(text, word)).map(|&(_, meaning)| meaning)
}

fn word<T: PartialEq>(words: &[(&str, T)], value: T) -> String {
    words.iter().find(|(_, meaning)| *meaning == value).map_or("", |(word, _)| word).into()
}

/// Fortran's `1d-6` too.
fn number(text: &str) -> Option<f64> {
    text.replace('d', "e").parse().ok()
}

/// `1e4` and `inf` too.
fn count(text: &str) -> Option<usize> {
    let is_whole = |number: &f64| *number >= 0.0 && number.trunc() == *number;
    text.parse().ok().or_else(|| number(text).filter(is_whole).map(|number| number as usize))
}

fn optional<T>(text: &str, parse: fn(&str) -> Option<T>) -> Option<Option<T>> {
    if text == UNSET { Some(None) } else { parse(text).map(Some) }
}

fn optional_text(value: Option<impl ToString>) -> String {
    value.map_or(UNSET.into(), |value| value.to_string())
}

/// A caller's text as a message repeats it.
fn quoted(text: &str) -> String {
    const MOST_CHARACTERS: usize = 80;
    format!("{:?}", text.chars().take(MOST_CHARACTERS).collect::<String>())
}

impl Entry {
    fn named(name: &str) -> Result<&'static Self, Error> {
        TABLE.iter().find(|entry| is_spelled(name.trim(), entry.name)).ok_or_else(|| {
            let names = Options::names().collect::<Vec<_>>().join(", ");
            Error::new(
                ErrorKind::InvalidOption,
                format!("there is no option {}: the options are {names}", quoted(name)),
            )
        })
    }

    fn refusal(&self, value: &str) -> Error {
        Error::new(ErrorKind::InvalidOption, format!("{} must be {}, not {}", self.name, self.expected, quoted(value)))
    }
}

impl Options {
    /// Sets the field `name` from text. Letter case does not matter, and `-` and `_` are alike. The value `default`
    /// restores any option.
    pub fn set(&mut self, name: &str, value: &str) -> Result<(), Error> {
        /// No value is longer, and so the copies that parsing makes are small.
        const LONGEST: usize = 1000;
        let (entry, text, mut changed) = (Entry::named(name)?, value.trim(), self.clone());
        let text = match text.len() {
            LONGEST.. => return Err(entry.refusal(value)),
            _ if is_spelled(text, UNSET) => (entry.get)(&Self::default()),
            _ => text.to_ascii_lowercase(),
        };
        (entry.set)(&mut changed, &text).filter(|()| (entry.is_valid)(&changed)).ok_or_else(|| entry.refusal(value))?;
        *self = changed;
        Ok(())
    }

    /// The field `name` as text that [`Self::set`] takes back.
    pub fn get(&self, name: &str) -> Result<String, Error> {
        Entry::named(name).map(|entry| (entry.get)(self))
    }

    /// The name of every option.
    ///
    /// ```
    /// assert!(centralpath_solver::Options::names().any(|name| name == "time_limit"));
    /// ```
    pub fn names() -> impl Iterator<Item = &'static str> {
        TABLE.iter().map(|entry| entry.name)
    }

    /// Refuses a field that is out of range.
    pub(crate) fn check(&self) -> Result<(), Error> {
        if let Some(entry) = TABLE.iter().find(|entry| !(entry.is_valid)(self)) {
            return Err(entry.refusal(&(entry.get)(self)));
        }
        if self.interior.self_dual_tolerance > 0.0 {
            return Ok(());
        }
        Err(Error::new(ErrorKind::InvalidOption, "self_dual_tolerance must be a positive number"))
    }
}
