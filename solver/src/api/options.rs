//! The options of a solve, and the one table of their names and their values as text.

use super::{Error, ErrorKind};
use crate::driver::{self, Deadline, PresolveLevel, Settings};
use std::num::NonZeroUsize;

/// How to solve. Set the fields, or set them by name as C, Python and the command do.
///
/// ```
/// use centralpath_solver::{Method, Options};
///
/// let mut options = Options::default();
/// options.method = Method::PrimalDual;
/// options.set("time-limit", "2.5")?;
/// assert_eq!(options.time_limit, Some(2.5));
/// assert_eq!(options.get("method")?, "primal-dual");
/// # Ok::<(), centralpath_solver::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Options {
    /// As text: `auto` (the default), `simplex`, `primal-dual` or `self-dual`.
    pub method: Method,
    /// Whether an optimum must be a vertex, with a basis. As text: `yes` (the default) or `no`.
    pub crossover: bool,
    /// As text: `full` (the default), `basic` or `no`.
    pub presolve: Presolve,
    /// The bound on the relative residuals and gap of an optimum. Above 1.1e-16, and by default 1.05e-8.
    pub tolerance: f64,
    /// How far each bound may give way, once the model is proved infeasible as it stands. From 0, and by default 1e-7.
    /// See [`Solution::near_miss`](super::Solution::near_miss).
    ///
    /// ```
    /// # use centralpath_solver::{Model, Options};
    /// let mut model = Model::new();
    /// model.add_column(1.0, 0.1 + 0.2, 0.3, &[])?;
    /// let solution = model.solve(&Options::default())?;
    /// assert!(solution.bounds_gave_way() && (solution.objective() - 0.3).abs() < 1e-16);
    /// # Ok::<(), centralpath_solver::Error>(())
    /// ```
    pub feasibility_tolerance: f64,
    /// The most iterations. By default there is no limit, but `PrimalDual` and `SelfDual` hand over to simplex steps
    /// after 100.
    pub iteration_limit: Option<usize>,
    /// The most seconds on the wall clock, from 0. By default there is no limit.
    pub time_limit: Option<f64>,
    /// The most threads. By default every core, within `OMP_NUM_THREADS`. Results do not depend on it.
    pub threads: Option<NonZeroUsize>,
}

/// The algorithm. See [`Options`] for an example.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Method {
    /// Chooses by the model, and starts from its basis if it has one.
    #[default]
    Auto,
    /// The dual or the primal simplex method, from the model's basis if it has one.
    Simplex,
    /// The primal-dual interior-point method.
    PrimalDual,
    /// The homogeneous self-dual interior-point method.
    SelfDual,
}

/// How much a model is reduced before it is solved.
///
/// ```
/// # use centralpath_solver::{Options, Presolve};
/// let mut options = Options::default();
/// options.set("presolve", "no")?;
/// assert_eq!(options.presolve, Presolve::No);
/// # Ok::<(), centralpath_solver::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Presolve {
    /// Every reduction.
    #[default]
    Full,
    /// The cheap reductions only.
    Basic,
    /// None.
    No,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            method: Method::Auto,
            crossover: true,
            presolve: Presolve::Full,
            tolerance: Settings::default().tolerance,
            feasibility_tolerance: 1e-7,
            iteration_limit: None,
            time_limit: None,
            threads: None,
        }
    }
}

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
        expected: "auto, simplex, primal-dual or self-dual",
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

    /// The time limit starts to run here.
    pub(super) fn settings(&self) -> Result<Settings, Error> {
        if let Some(entry) = TABLE.iter().find(|entry| !(entry.is_valid)(self)) {
            return Err(entry.refusal(&(entry.get)(self)));
        }
        let defaults = Settings::default();
        let (method, iteration_limit) = match self.method {
            Method::Auto => (driver::Method::Auto, usize::MAX),
            Method::Simplex => (driver::Method::Simplex, usize::MAX),
            Method::PrimalDual => (driver::Method::PrimalDual, defaults.iteration_limit),
            Method::SelfDual => (driver::Method::SelfDual, defaults.iteration_limit),
        };
        Ok(Settings {
            method,
            crossover: self.crossover,
            presolve: match self.presolve {
                Presolve::Full => PresolveLevel::Full,
                Presolve::Basic => PresolveLevel::Basic,
                Presolve::No => PresolveLevel::Off,
            },
            tolerance: self.tolerance,
            reviews_infeasibility: true,
            feasibility_tolerance: self.feasibility_tolerance,
            iteration_limit: self.iteration_limit.unwrap_or(iteration_limit),
            may_finish_past_limit: self.iteration_limit.is_none(),
            deadline: Deadline::after(self.time_limit, None),
            threads: self.threads.map(NonZeroUsize::get),
            ..defaults
        })
    }
}
