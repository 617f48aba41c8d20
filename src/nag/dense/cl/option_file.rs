//! The option files of e04xyc.
//!
//! ```text
//! Any text.
//! begin e04mfc
//!   print_level = Nag_Soln   /* a comment */
//!   ftol 1e-10
//! end
//! ```
//!
//! The first set for e04mfc is read. It ends at `end`, at the next `begin`, or with the file.

use super::members::{ARRAYS, OTHERS, SETTINGS};
use super::types::Nag_E04_Opt;
use crate::host::platform;
use crate::host::units::{self, STANDARD_INPUT};
use crate::nag::{BAD_ARGUMENT, ClCode, Failure, quoted};
use solver::internal::formats::Text;
use std::collections::VecDeque;
use std::fs::File;
use std::io;

const ROUTINE_NAMES: [&str; 3] = ["e04mfc", "nag_opt_lp", "nag_opt_lp_solve"];

fn is(word: &[u8], name: &str) -> bool {
    word.eq_ignore_ascii_case(name.as_bytes())
}

pub fn names_e04mfc(word: &[u8]) -> bool {
    ROUTINE_NAMES.iter().any(|name| is(word, name))
}

/// The words of a file, without its comments.
struct Words {
    next_line: Box<dyn FnMut() -> io::Result<Option<Vec<u8>>>>,
    name: String,
    line_number: usize,
    rest_of_line: VecDeque<Vec<u8>>,
    in_comment: bool,
}

impl Words {
    fn failure(&self, code: ClCode, complaint: String) -> Failure {
        Failure::new(BAD_ARGUMENT, format!("In line {} of opt_file = {}, {complaint}.", self.line_number, self.name))
            .in_cl(code)
    }

    /// Whether there was another line.
    fn read_line(&mut self) -> Result<bool, Failure> {
        self.line_number += 1;
        let line = (self.next_line)().map_err(|cause| self.failure(ClCode::NE_NOT_READ_FILE, cause.to_string()))?;
        let Some(line) = line else { return Ok(false) };
        let (mut rest, mut kept) = (&line[..], Vec::new());
        while let Some((&byte, after)) = rest.split_first() {
            let is_delimiter = rest.starts_with(if self.in_comment { b"*/" } else { b"/*" });
            self.in_comment ^= is_delimiter;
            kept.push(if is_delimiter || self.in_comment { b' ' } else { byte });
            rest = &after[usize::from(is_delimiter)..];
        }
        let words = kept.split(|byte| byte.is_ascii_whitespace() || b"=,;".contains(byte));
        self.rest_of_line = words.filter(|word| !word.is_empty()).map(Vec::from).collect();
        Ok(true)
    }

    /// Whether the file has a set for e04mfc.
    fn skip_to_set(&mut self) -> Result<bool, Failure> {
        while self.read_line()? {
            if self.rest_of_line.pop_front().is_some_and(|word| is(&word, "begin")) {
                let nameless = || "begin is not followed by the name of a function".into();
                match self.rest_of_line.pop_front() {
                    None => return Err(self.failure(ClCode::NE_INVALID_BEGIN, nameless())),
                    Some(name) if names_e04mfc(&name) => return Ok(true),
                    Some(_) => {}
                }
            }
            // Only a set has comments.
            self.in_comment = false;
        }
        Ok(false)
    }

    fn next_in_set(&mut self) -> Result<Option<Vec<u8>>, Failure> {
        while self.rest_of_line.is_empty() && self.read_line()? {}
        match self.rest_of_line.pop_front() {
            None if self.in_comment => Err(self.failure(ClCode::NE_UNBALANCED_COMMENT, "a comment has no end".into())),
            word => Ok(word.filter(|word| !is(word, "end") && !is(word, "begin"))),
        }
    }
}

/// Changes `options`, and gives the members that were set, in the order in which each first came.
pub fn read(name: &[u8], options: &mut Nag_E04_Opt) -> Result<Vec<&'static str>, Failure> {
    let file = (name != b"stdin").then(|| File::open(platform::path(name))).transpose().map_err(|cause| {
        let message = format!("Cannot open opt_file = {} for reading: {cause}.", quoted(name));
        Failure::new(BAD_ARGUMENT, message).in_cl(ClCode::NE_NOT_READ_FILE)
    })?;
    let next_line = Box::new(units::option_lines(file.map_or_else(|| units::text(STANDARD_INPUT), Text::new)));
    let mut words =
        Words { next_line, name: quoted(name), line_number: 0, rest_of_line: VecDeque::new(), in_comment: false };
    let mut changed = Vec::new();
    if !words.skip_to_set()? {
        return Ok(changed);
    }
    let setting = |word: &[u8]| SETTINGS.into_iter().find(|name| is(word, name));
    while let Some(word) = words.next_in_set()? {
        let Some(name) = setting(&word) else {
            let (code, complaint) = match () {
                () if word.starts_with(b"*/") => (ClCode::NE_UNBALANCED_COMMENT, "ends no comment"),
                () if ARRAYS.iter().chain(&OTHERS).any(|name| is(&word, name)) => {
                    (ClCode::NE_INVALID_OPTION, "cannot be set for e04mfc from a file")
                }
                () => (ClCode::NE_FIELD_UNKNOWN, "is no member of the options"),
            };
            return Err(words.failure(code, format!("{} {complaint}", quoted(&word))));
        };
        let Some(value) = words.next_in_set()?.filter(|value| setting(value).is_none()) else {
            return Err(words.failure(ClCode::NE_NO_VALUE, format!("{name} has no value")));
        };
        let mut member = options.member(name);
        if !member.assign(&value) {
            return Err(words.failure(ClCode::NE_INVALID_VALUE, format!("{} is no value for {name}", quoted(&value))));
        }
        member.check(name)?;
        if !changed.contains(&name) {
            changed.push(name);
        }
    }
    Ok(changed)
}
