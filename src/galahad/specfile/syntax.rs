//! GALAHAD's specification files: blocks of `keyword value` lines between `BEGIN name` and `END`.

use solver::internal::formats::{Fault, Text, with_plain_blanks};
use solver::internal::memory::{self, Grow};

/// One line of a block. It is kept as bytes, because a file name or a prefix may be in any encoding.
#[derive(Debug, PartialEq)]
pub struct Command<'a> {
    /// Counted from 1.
    pub line: usize,
    pub keyword: &'a [u8],
    /// One word, or a quoted string with its quotes. It may be empty.
    pub value: &'a [u8],
}

/// The text as an editor may have saved it, without UTF-16, a byte-order mark, lone CRs or no-break spaces.
pub fn plain_text(saved: &[u8]) -> Vec<u8> {
    let decoded = || -> Result<_, Fault> {
        let (mut lines, mut text) = (Text::uncompressed(saved)?, Vec::new());
        while let Some(line) = lines.next_line(usize::MAX)? {
            text.append_all(with_plain_blanks(line).iter().copied().chain([b'\n']));
        }
        Ok(text)
    };
    decoded().unwrap_or_else(|_| memory::copy(saved))
}

/// The commands of the first block called `name`, which the end of the text may also close.
pub fn block<'a>(text: &'a [u8], name: &'a [u8]) -> impl Iterator<Item = Command<'a>> {
    let commands = (1..).zip(text.split(|&byte| byte == b'\n')).filter_map(|(line, text)| command(line, text));
    commands
        .skip_while(move |first| {
            !(first.keyword.eq_ignore_ascii_case(b"begin") && first.value.eq_ignore_ascii_case(name))
        })
        .skip(1)
        .take_while(|command| !command.keyword.get(..3).is_some_and(|start| start.eq_ignore_ascii_case(b"end")))
}

fn command(line: usize, text: &[u8]) -> Option<Command<'_>> {
    let (keyword, rest) = first_word(text);
    let rest = rest.trim_ascii_start();
    let quoted = match rest {
        [quote @ (b'"' | b'\''), inside @ ..] => inside.iter().position(|byte| byte == quote).map(|at| &rest[..at + 2]),
        _ => None,
    };
    (!keyword.is_empty()).then(|| Command { line, keyword, value: quoted.unwrap_or(first_word(rest).0) })
}

/// A word ends at a blank, or at the start of a comment.
fn first_word(text: &[u8]) -> (&[u8], &[u8]) {
    let text = text.trim_ascii_start();
    text.split_at(text.iter().position(|byte| byte.is_ascii_whitespace() || b"!*".contains(byte)).unwrap_or(text.len()))
}

pub fn parse_logical(value: &str) -> Option<bool> {
    let among = |words: &[&str]| words.iter().any(|word| word.eq_ignore_ascii_case(value));
    if among(&["", "on", "t", "true", ".true.", "yes", "y"]) {
        Some(true)
    } else {
        among(&["off", "f", "false", ".false.", "no", "n"]).then_some(false)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use proptest::prelude::*;

    #[test]
    fn only_the_first_block_of_a_name_is_read() {
        let text = "a 1\nBEGIN LPBX\nb 2\nEND\n begin lpb specification\n! c 3\n\n  d 4 5 * six\r\n\
                    e!7\nf \"x * y\" z\ng 'open\nEND LPB\nBEGIN LPB\nh 8";
        let word = |bytes| std::str::from_utf8(bytes).unwrap();
        let commands = block(text.as_bytes(), b"LPB");
        let found: Vec<_> =
            commands.map(|command| (command.line, word(command.keyword), word(command.value))).collect();
        assert_eq!(found, [(8, "d", "4"), (9, "e", ""), (10, "f", "\"x * y\""), (11, "g", "'open")]);
        assert_eq!(block(b"BEGIN CRO\nh 8", b"CRO").count(), 1);
    }

    #[test]
    fn the_ways_of_saving_give_one_text() {
        let utf16: Vec<u8> = "\u{feff}BEGIN LPB\r\na 1".encode_utf16().flat_map(u16::to_le_bytes).collect();
        for saved in ["\u{feff}BEGIN LPB\na 1".as_bytes(), "BEGIN\u{a0}LPB\ra 1\r".as_bytes(), &utf16] {
            assert_eq!(plain_text(saved), b"BEGIN LPB\na 1\n");
        }
    }

    #[test]
    fn logicals_have_many_spellings() {
        assert_eq!(["", ".True.", "OFF", "maybe"].map(parse_logical), [Some(true), Some(true), Some(false), None]);
    }

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: prop::test_runner::RngSeed::Fixed(1), ..Default::default() })]

        #[test]
        fn any_text_gives_keywords_without_blanks(body in "[ \t\n\r!*'\"aeEnd\u{e9}\u{a0}\u{2003}]{0,60}") {
            for command in block(format!("BEGIN LPB\n{body}").as_bytes(), b"LPB") {
                prop_assert!(!command.keyword.is_empty() && !command.keyword.iter().any(u8::is_ascii_whitespace));
            }
        }
    }
}
