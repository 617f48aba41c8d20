//! The syntax of option strings and option files.
//!
//! `*` starts a comment, and a file's options stand between a `Begin` line and an `End` line. Outside the handle suite,
//! a string is a name and perhaps a value, separated by blanks or `=`. Each word of a name may be cut short, and each
//! but the first left out, as long as one option is meant. Case and blanks in a name do not count.

use super::{Failure, quoted};
use crate::host::units::{self, Unit};
use std::io;

/// The most characters before a comment. NAG's limit is 72.
const LONGEST_OPTION: usize = 256;
/// How many of a file's invalid lines are described.
const MOST_COMPLAINTS: usize = 10;

/// The codes of a failure to read options, which are e04mgf's values of `inform`.
pub const BAD_UNIT: i32 = 1;
const NO_END: i32 = 2;
const NO_BEGIN: i32 = 3;
pub const INVALID_OPTION: i32 = 5;

/// What is wrong with a string, as the end of a sentence about it.
pub type Fault = &'static str;

pub fn without_comment(text: &[u8]) -> &[u8] {
    text.split(|&byte| byte == b'*').next().unwrap_or_default().trim_ascii()
}

/// The words of a string, in lower case. Real files have invisible characters in them, so all but ASCII is blank.
pub fn words(text: &[u8]) -> Result<Vec<String>, Fault> {
    let text = Some(without_comment(text)).filter(|text| text.len() <= LONGEST_OPTION).ok_or("is too long")?;
    let words = text.split(|&byte| byte == b'=' || !byte.is_ascii_graphic()).filter(|word| !word.is_empty());
    Ok(words.map(|word| String::from_utf8_lossy(word).to_lowercase().replace("imis", "imiz")).collect())
}

/// Whether the words stand for the name `full`.
pub fn names(words: &[String], full: &str) -> bool {
    abbreviates(words.concat().as_bytes(), &full.to_ascii_lowercase())
}

/// The one meaning that a string has.
pub fn only<T: PartialEq>(mut meanings: impl Iterator<Item = T>) -> Result<T, Fault> {
    let first = meanings.next().ok_or("is not an option, or lacks a valid value")?;
    if meanings.all(|other| other == first) { Ok(first) } else { Err("could be more than one option") }
}

/// Whether `given`, which has no blanks, is made of beginnings of the words of `name`, the first among them.
fn abbreviates(given: &[u8], name: &str) -> bool {
    let (word, rest) = name.split_once(' ').unwrap_or((name, ""));
    let shared = given.iter().zip(word.bytes()).take_while(|&(&a, b)| a == b).count();
    let mut tails = std::iter::successors(Some(rest), |tail| tail.split_once(' ').map(|(_, later)| later));
    shared > 0 && (shared == given.len() || tails.any(|tail| (1..=shared).any(|cut| abbreviates(&given[cut..], tail))))
}

fn starts_with_word(line: &[u8], word: &str) -> bool {
    let first = line.trim_ascii_start().split(|byte| !byte.is_ascii_alphanumeric()).next();
    first.is_some_and(|first| first.eq_ignore_ascii_case(word.as_bytes()))
}

/// A caller's text as an echo shows it.
pub fn printable(text: &[u8]) -> String {
    let text = text.trim_ascii_end();
    String::from_utf8_lossy(&text[..text.len().min(LONGEST_OPTION)]).replace(char::is_control, " ")
}

/// An echo that cannot be written is no reason to refuse the option.
pub fn echo(unit: Unit, text: &[u8]) {
    let _ = units::write_line(unit, format!("      {}", printable(text)));
}

/// The part that a line plays in a file.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Part {
    Begin,
    Option,
    End,
}

/// A file that ended, or could not be read, before the line that was awaited.
pub struct Unfinished {
    pub awaited: Part,
    pub cause: Option<io::Error>,
}

/// Visits the lines from the first `Begin` to its `End`, with their numbers. It reads no further.
pub fn read_block(
    mut next_line: impl FnMut() -> io::Result<Option<Vec<u8>>>,
    mut visit: impl FnMut(Part, u64, &[u8]),
) -> Result<(), Unfinished> {
    let mut awaited = Part::Begin;
    for number in 1.. {
        let line = next_line().map_err(|cause| Unfinished { awaited, cause: Some(cause) })?;
        let line = line.ok_or(Unfinished { awaited, cause: None })?;
        if awaited == Part::Begin {
            if starts_with_word(&line, "begin") {
                visit(Part::Begin, number, &line);
                awaited = Part::End;
            }
        } else if starts_with_word(&line, "end") {
            visit(Part::End, number, &line);
            break;
        } else {
            visit(Part::Option, number, &line);
        }
    }
    Ok(())
}

/// Applies the block on a unit, whose argument is called `name`. The valid lines take effect even if others are not.
pub fn apply_block(
    name: &str,
    unit: Unit,
    mut apply: impl FnMut(Part, &[u8]) -> Result<(), Fault>,
) -> Result<(), Failure> {
    let mut complaints = Vec::new();
    let visit = |part, _, line: &[u8]| {
        if let Err(fault) = apply(part, line)
            && complaints.len() < MOST_COMPLAINTS
        {
            complaints.push(format!("On {name} = {unit}, the line {} {fault}.", quoted(line.trim_ascii())));
        }
    };
    read_block(units::option_lines(units::text(unit)), visit).map_err(|Unfinished { awaited, cause }| match cause {
        Some(cause) => Failure::new(BAD_UNIT, format!("Cannot read from {name} = {unit}: {cause}.")),
        None => Failure::new(
            if awaited == Part::End { NO_END } else { NO_BEGIN },
            format!("The file on {name} = {unit} ended before {awaited:?}."),
        ),
    })?;
    if complaints.is_empty() { Ok(()) } else { Err(Failure::new(INVALID_OPTION, complaints.join("\n"))) }
}
