//! Options as text: strings, files and the listing. A listing is a valid file.

use super::fault::Fault;
use super::table::{FIRST_OWN, GROUP_STARTS, Kind, TABLE};
use super::{Key, Options, Value, name_of};
use crate::host::format;
use crate::mpi;
use crate::nag::handle::codes::*;
use crate::nag::handle::{spells, squeezed};
use crate::nag::keywords::{Part, Unfinished, read_block, without_comment};
use crate::nag::quoted;
use std::io;
use std::num::IntErrorKind::{NegOverflow, PosOverflow};

/// The first word of e04mkf's options.
const SIMPLEX: &str = "Simplex";

impl Options {
    /// Applies `Name = value`, `Name = DEFAULT` or `Defaults`. NAG's names for e04mkf's options and strategies are
    /// not all known, so one that we lack is left for [`Self::take_warning`].
    pub fn set(&mut self, optstr: &[u8]) -> Result<(), Fault> {
        let is_lacking = |fault: &Fault| match fault {
            Fault::Unknown(_) => squeezed(optstr).take(SIMPLEX.len()).eq(squeezed(SIMPLEX.as_bytes())),
            Fault::Value { name, .. } => *name == TABLE[Key::Strategy as usize].0,
            _ => false,
        };
        match self.apply(optstr) {
            Err(fault) if is_lacking(&fault) => {
                self.ignored.get_or_insert_with(|| (quoted(without_comment(optstr)), 0)).1 += 1;
                Ok(())
            }
            result => result,
        }
    }

    /// What to say about the settings that were ignored since the last call.
    pub fn take_warning(&mut self) -> Option<String> {
        let (first, count) = self.ignored.take()?;
        let others = if count > 1 { format!(" (and {} more)", count - 1) } else { String::new() };
        Some(format!("Warning: the setting {first} is unknown, and is ignored{others}."))
    }

    /// Whether the user has tried to set any option of e04mkf's own.
    pub fn has_simplex_options(&self) -> bool {
        let mut options = TABLE.iter().zip(&self.given);
        self.ignored.is_some() || options.any(|((name, _), given)| name.starts_with(SIMPLEX) && given.is_some())
    }

    fn apply(&mut self, optstr: &[u8]) -> Result<(), Fault> {
        let mut parts = without_comment(optstr).splitn(2, |&byte| byte == b'=');
        let (name, text) = (parts.next().unwrap_or_default(), parts.next());
        if spells(first_word(name), "Defaults") {
            *self = Self { ignored: self.ignored.take(), ..Self::default() };
            return Ok(());
        }
        let Some(text) = text else {
            return Err(Fault::NoEqualsSign(quoted(optstr)));
        };
        let index = find(name)?;
        self.given[index] = if spells(text, "Default") { None } else { Some(parse(index, text.trim_ascii())?) };
        self.chosen[index] = None;
        Ok(())
    }

    pub fn get(&self, optstr: &[u8]) -> Result<Value, Fault> {
        find(optstr).map(|index| self.value(index))
    }

    /// Applies the lines from the first `Begin` to its `End`: all of them, or none. It reads no further than `End`.
    pub fn read(&mut self, next_line: impl FnMut() -> io::Result<Option<Vec<u8>>>) -> Result<(), Fault> {
        let mut changed = self.clone();
        let mut result = Ok(());
        let visit = |part, number, line: &[u8]| {
            let line = without_comment(line);
            if part == Part::Option && !line.is_empty() && result.is_ok() {
                result = changed.set(line).map_err(|fault| Fault::OnLine(number, Box::new(fault)));
            }
        };
        read_block(next_line, visit).map_err(|Unfinished { awaited, cause }| Fault::Missing {
            awaited,
            cause: cause.map_or("the file ended".into(), |cause| cause.to_string()),
        })?;
        result.map(|()| *self = changed)
    }

    /// e04mtf's options, and any others that are set.
    pub fn listing(&self) -> Vec<String> {
        self.list(|index, _| index < FIRST_OWN as usize)
    }

    /// e04mkf's options, and any others that are set.
    pub fn simplex_listing(&self) -> Vec<String> {
        self.list(|_, name| !name.starts_with("Lp"))
    }

    fn list(&self, shows_default: fn(usize, &str) -> bool) -> Vec<String> {
        let mut lines = vec![" Begin of Options".to_owned()];
        for (index, (name, _)) in TABLE.iter().enumerate() {
            if GROUP_STARTS.iter().any(|&key| key as usize == index) {
                lines.push(String::new());
            }
            let origin = match (self.chosen[index], self.given[index]) {
                (Some(_), _) => 'S',
                (None, Some(_)) => 'U',
                (None, None) if shows_default(index, name) => 'd',
                (None, None) => continue,
            };
            let value = match self.value(index) {
                Value::Integer(value) => value.to_string(),
                Value::Real(value) => format::es(value, 20, 5),
                Value::Word("FULL") => "Yes".into(),
                Value::Word(word) => capitalised(word),
            };
            lines.push(format!("     {name:30}={value:>20}     * {origin}"));
        }
        lines.push(" End of Options".into());
        lines
    }
}

fn first_word(line: &[u8]) -> &[u8] {
    line.split(u8::is_ascii_whitespace).next().unwrap_or_default()
}

fn capitalised(words: &str) -> String {
    let words: Vec<_> = words.split(' ').map(|word| format!("{}{}", &word[..1], word[1..].to_lowercase())).collect();
    words.join(" ")
}

fn find(name: &[u8]) -> Result<usize, Fault> {
    TABLE
        .iter()
        .position(|(known, _)| squeezed(name).eq(squeezed(known.as_bytes())))
        .ok_or_else(|| Fault::Unknown(quoted(name.trim_ascii())))
}

fn parse(index: usize, text: &[u8]) -> Result<Value, Fault> {
    let (name, kind) = &TABLE[index];
    let refuse = |code, constraint| Fault::Value { code, name, value: quoted(text), constraint };
    let number = str::from_utf8(text).unwrap_or_default();
    match *kind {
        Kind::Integer { least, most, .. } => match number.parse::<i64>() {
            Ok(value) if (least..=most).contains(&value) => Ok(Value::Integer(value)),
            Err(error) if !matches!(error.kind(), PosOverflow | NegOverflow) => {
                Err(refuse(NOT_A_NUMBER, format!("{name} is an integer")))
            }
            _ => Err(refuse(BAD_INTEGER, format!("{least} <= {name} <= {most}"))),
        },
        Kind::Real { least, closed, .. } => match format::parse_real(number) {
            Some(value) if value > least || (closed && value == least) => Ok(Value::Real(value)),
            Some(_) => Err(refuse(BAD_REAL, format!("{name} {} {least:.5E}", if closed { ">=" } else { ">" }))),
            None => Err(refuse(NOT_A_NUMBER, format!("{name} is a finite real number"))),
        },
        Kind::Word(words) => match words.iter().find(|spellings| spells(text, spellings)) {
            Some(&"MUMPS") if !mpi::AVAILABLE => Err(Fault::NoMumps),
            Some(spellings) => Ok(Value::Word(name_of(spellings))),
            None => Err(refuse(BAD_WORD, format!("{name} is one of {}", words.join("|").replace('|', ", ")))),
        },
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::host::units;
    use proptest::prelude::*;
    use solver::internal::formats::Text;

    fn read(options: &mut Options, file: &[u8]) -> Result<(), i32> {
        options.read(units::option_lines(Text::new(file))).map_err(|fault| fault.in_file("").code)
    }

    #[test]
    fn every_word_of_every_option_is_read_back_from_the_listing() {
        for (name, kind) in &TABLE {
            let Kind::Word(words) = kind else { continue };
            let offered = words.iter().filter(|&&word| word != "MUMPS" || mpi::AVAILABLE);
            for spelling in offered.flat_map(|spellings| spellings.split('|')) {
                let (mut options, mut copy) = (Options::default(), Options::default());
                options.set(format!("{name}={}", spelling.to_lowercase()).as_bytes()).unwrap();
                read(&mut copy, options.listing().join("\n").as_bytes()).unwrap();
                assert_eq!(copy.get(name.as_bytes()), options.get(name.as_bytes()), "{name} = {spelling}");
            }
        }
    }

    #[test]
    fn a_file_counts_from_begin_to_end_and_only_as_a_whole() {
        let mut options = Options::default();
        let file = "\u{feff}BEGIN here\r\n\r\n * note\r\n\tprint  level=4 * why\r\nend\r\nPrint Level = 5";
        assert_eq!(read(&mut options, file.as_bytes()), Ok(()));
        assert_eq!(read(&mut options, b"Print Level = 1"), Err(NO_BEGIN));
        assert_eq!(read(&mut options, b"Begin\nPrint Level = 1"), Err(NO_END));
        assert_eq!(read(&mut options, b"Begin\nPrint Level = 1\nTask = 3\nWhat = 1\nEnd"), Err(BAD_WORD));
        assert_eq!(options.get(b"Print Level"), Ok(Value::Integer(4)));
    }

    /// Lines that are nearly right, with any bytes between their parts.
    fn line() -> impl Strategy<Value = Vec<u8>> {
        let noise = || prop::collection::vec(prop_oneof![9 => Just(b' '), 1 => any::<u8>()], 0..3);
        let value = "[-+]?[0-9]{0,12}\\.?[0-9]{0,2}([dDeE]?[-+]?[0-9]{1,3})?|yes|no|default|max|sd|nan|inf";
        (0..TABLE.len(), noise(), value, noise()).prop_map(|(index, before, value, after)| {
            [TABLE[index].0.as_bytes(), &before, b"=", value.as_bytes(), &after, b"\n"].concat()
        })
    }

    proptest! {
        // PROPTEST_CASES makes a long run of it.
        #![proptest_config(ProptestConfig { rng_seed: prop::test_runner::RngSeed::Fixed(1), ..Default::default() })]

        #[test]
        fn any_file_is_refused_whole_or_gives_usable_settings(lines in prop::collection::vec(line(), 0..3)) {
            let mut options = Options::default();
            let before = options.listing();
            match read(&mut options, &[b"Begin\n", &lines.concat()[..], b"End"].concat()) {
                Ok(()) => prop_assert!(options.common().tolerance > 0.0 && options.listing().len() >= before.len()),
                Err(_) => prop_assert_eq!(options.listing(), before),
            }
        }
    }
}
