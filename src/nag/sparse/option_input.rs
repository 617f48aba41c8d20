//! Option strings and option files, and their echo. Names are abbreviated as for e04mff.

use super::INVALID_INPUT;
use super::options::{Key, Kind, PHRASES, SparseOptions, TABLE};
use crate::host::format::parse_real;
use crate::host::units::Unit;
use crate::nag::keywords::{Fault, Part, apply_block, echo, names, only, printable, words};
use crate::nag::{ClCode, Failure, Integer, advisory_unit, quoted};

#[derive(Clone, Copy, Debug, PartialEq)]
enum Change {
    Nothing,
    /// A place in [`TABLE`], and its value.
    Value(usize, f64),
    Defaults,
}

/// The place of the option that `name` stands for, among those whose kind `fits`.
fn place(name: &[String], fits: impl Fn(Kind) -> bool) -> Result<usize, Fault> {
    only((0..TABLE.len()).filter(|&k| names(name, TABLE[k].0) && fits(TABLE[k].1)))
}

fn with_value(name: &[String], value: f64) -> Result<Change, Fault> {
    let fits = |kind| value.is_finite() && (kind == Kind::Real || value.fract() == 0.0);
    place(name, fits).map(|place| Change::Value(place, value))
}

fn parse(text: &[u8]) -> Result<Change, Fault> {
    let words = words(text)?;
    let Some((last, name)) = words.split_last() else { return Ok(Change::Nothing) };
    if let Some(value) = parse_real(last) {
        return with_value(name, value);
    }
    let change =
        |effect: Option<(Key, f64)>| effect.map_or(Change::Nothing, |(key, to)| Change::Value(key as usize, to));
    let phrases =
        PHRASES.iter().map(|&(phrase, effect)| (phrase, change(effect))).chain([("Defaults", Change::Defaults)]);
    only(phrases.filter(|(phrase, _)| names(&words, phrase)).map(|(_, change)| change))
}

fn apply(options: &mut SparseOptions, text: &[u8], change: Result<Change, Fault>) -> Result<(), Fault> {
    match change {
        Ok(Change::Value(place, value)) => options.0[place] = value,
        Ok(Change::Defaults) => *options = SparseOptions::default(),
        Ok(Change::Nothing) | Err(_) => {}
    }
    if options.is(Key::List) {
        echo(options.unit(Key::PrintFile).unwrap_or_else(advisory_unit), text);
    }
    change.map(drop)
}

fn invalid(message: String) -> Failure {
    Failure::new(INVALID_INPUT, message).in_cl(ClCode::NE_E04_OPTION_INVALID)
}

fn bad_string(text: &[u8]) -> impl FnOnce(Fault) -> Failure {
    move |fault| invalid(format!("On entry, string = {} {fault}.", quoted(text)))
}

pub fn set(options: &mut SparseOptions, text: &[u8]) -> Result<(), Failure> {
    apply(options, text, parse(text)).map_err(bad_string(text))
}

/// The words of a name that comes with its value apart. Some callers leave a value in it too, which does not count.
fn name_in(text: &[u8]) -> Result<Vec<String>, Fault> {
    let mut words = words(text)?;
    words.pop_if(|last| parse_real(last).is_some());
    Ok(words)
}

pub fn set_number(options: &mut SparseOptions, text: &[u8], value: f64) -> Result<(), Failure> {
    let line = format!("{} = {value}", printable(text));
    apply(options, line.as_bytes(), name_in(text).and_then(|name| with_value(&name, value))).map_err(bad_string(text))
}

fn get(options: &SparseOptions, text: &[u8], kind: Kind, otherwise: Fault) -> Result<f64, Failure> {
    let place = name_in(text).and_then(|name| place(&name, |its| its == kind).map_err(|_| otherwise));
    place.map(|place| options.0[place]).map_err(bad_string(text))
}

pub fn get_integer(options: &SparseOptions, text: &[u8]) -> Result<Integer, Failure> {
    get(options, text, Kind::Whole, "does not name one integer option").map(|value| value as Integer)
}

pub fn get_real(options: &SparseOptions, text: &[u8]) -> Result<f64, Failure> {
    get(options, text, Kind::Real, "does not name one real option")
}

/// `name` is that of the unit's argument. The valid lines take effect even if others are not.
pub fn read_file(options: &mut SparseOptions, name: &str, unit: Unit) -> Result<(), Failure> {
    apply_block(name, unit, |part, line| if part == Part::Option { apply(options, line, parse(line)) } else { Ok(()) })
        .map_err(|failure| invalid(failure.message))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_full_name_means_its_own_option() {
        for (place, (name, ..)) in TABLE.iter().enumerate().filter(|(_, entry)| entry.1 != Kind::Hidden) {
            assert_eq!(parse(format!("{name} = 7").as_bytes()), Ok(Change::Value(place, 7.0)), "{name}");
        }
        for (phrase, _) in PHRASES {
            assert!(parse(phrase.as_bytes()).is_ok(), "{phrase}");
        }
    }
}
