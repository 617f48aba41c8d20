//! The words of LP format. Each function looks at the start of some text, and most give the length of what is there.

use crate::formats::text::{first_character, is_blank, is_wide_blank};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Section {
    Objective {
        maximise: bool,
    },
    Constraints,
    Bounds,
    Integers,
    Binaries,
    End,
    /// Holds what no LP has. It is refused unless it is empty.
    Beyond(&'static str),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Comparison {
    Less,
    Equal,
    Greater,
}

impl Comparison {
    /// The comparison that holds with the two sides exchanged.
    pub fn mirrored(self) -> Self {
        match self {
            Self::Less => Self::Greater,
            Self::Equal => Self::Equal,
            Self::Greater => Self::Less,
        }
    }
}

/// The longest word of a keyword.
const LONGEST_KEYWORD: usize = 15;
/// The longest text in brackets that may hold operators and still be part of a name. It keeps the search linear.
const LONGEST_INDEX: usize = 256;

/// The section that a keyword of one or two words opens.
pub fn keyword(text: &[u8]) -> Option<(Section, usize)> {
    let (first, length) = lower_case_word(text)?;
    let pair = |expected: &str, across_lines| {
        let gap = length + blanks(&text[length..], across_lines);
        let (second, more) = lower_case_word(&text[gap..])?;
        (expected.as_bytes() == &second[..more]).then_some(gap + more)
    };
    let constraints = || pair("constraints", false);
    let section = match &first[..length] {
        b"min" | b"minimize" | b"minimise" | b"minimum" | b"minimization" | b"minimisation" => {
            Section::Objective { maximise: false }
        }
        b"max" | b"maximize" | b"maximise" | b"maximum" | b"maximization" | b"maximisation" => {
            Section::Objective { maximise: true }
        }
        b"subject" => return Some((Section::Constraints, pair("to", true)?)),
        b"such" => return Some((Section::Constraints, pair("that", true)?)),
        b"s." => return Some((Section::Constraints, pair("t.", false)?)),
        b"constraints" => Section::Constraints,
        b"st" | b"st." | b"s.t." | b"s.t" | b"subjectto" | b"subject_to" | b"suchthat" => Section::Constraints,
        b"bound" | b"bounds" => Section::Bounds,
        b"general" if constraints().is_some() => {
            return Some((Section::Beyond("a general constraint"), constraints()?));
        }
        b"gen" | b"gens" | b"general" | b"generals" | b"int" | b"ints" | b"integer" | b"integers" => Section::Integers,
        b"bin" | b"bins" | b"binary" | b"binaries" => Section::Binaries,
        b"end" => Section::End,
        b"semi" | b"semis" | b"semi-continuous" | b"semicontinuous" => Section::Beyond("a semi-continuous variable"),
        b"sos" | b"sos1" | b"sos2" => Section::Beyond("a special ordered set"),
        b"pwlobj" => Section::Beyond("a piecewise-linear objective"),
        b"pwl" => Section::Beyond("a piecewise-linear constraint"),
        b"gencons" | b"genconstrs" => Section::Beyond("a general constraint"),
        b"lazy" => return Some((Section::Beyond("lazy constraints for an integer solver"), constraints()?)),
        b"user" => return Some((Section::Beyond("cuts for an integer solver"), pair("cuts", false)?)),
        _ => return None,
    };
    Some((section, length))
}

/// A name that is short enough for a keyword, in lower case, and its length.
fn lower_case_word(text: &[u8]) -> Option<([u8; LONGEST_KEYWORD], usize)> {
    let length = if starts_with(text, "semi-continuous") { LONGEST_KEYWORD } else { name(text) };
    let mut word = [0; LONGEST_KEYWORD];
    word.get_mut(..length)?.copy_from_slice(&text[..length]);
    word.make_ascii_lowercase();
    Some((word, length))
}

/// Whether a text that starts so is in LP format.
pub fn opens_model(text: &[u8]) -> bool {
    text.starts_with(b"\\") || matches!(keyword(text), Some((Section::Objective { .. } | Section::Constraints, _)))
}

pub fn starts_with(text: &[u8], word: &str) -> bool {
    text.get(..word.len()).is_some_and(|start| start.eq_ignore_ascii_case(word.as_bytes()))
}

pub fn is_infinity(name: &[u8]) -> bool {
    name.eq_ignore_ascii_case(b"inf") || name.eq_ignore_ascii_case(b"infinity") || name == "\u{221e}".as_bytes()
}

/// White space, within the line or across its end.
#[inline]
pub fn blanks(text: &[u8], across_lines: bool) -> usize {
    let mut length = 0;
    loop {
        match text.get(length) {
            Some(&byte) if is_blank(byte) && (across_lines || byte != b'\n') => length += 1,
            Some(0x80..) if wide_blank(&text[length..]) > 0 => length += wide_blank(&text[length..]),
            _ => return length,
        }
    }
}

#[cold]
fn wide_blank(text: &[u8]) -> usize {
    first_character(text).filter(|&(c, _)| is_wide_blank(c)).map_or(0, |(_, length)| length)
}

/// Whether nothing but a comment is left on this line.
pub fn ends_line(text: &[u8]) -> bool {
    matches!(text[blanks(text, false)..], [] | [b'\n' | b'\\', ..])
}

/// The value of a sign. A word processor's minus and dash count.
#[inline]
pub fn sign(text: &[u8]) -> Option<(f64, usize)> {
    match text {
        [b'+', ..] => Some((1.0, 1)),
        [b'-', ..] => Some((-1.0, 1)),
        [0xe2, 0x88, 0x92, ..] => Some((-1.0, 3)),
        _ if is_dash(text) => Some((-1.0, 3)),
        _ => None,
    }
}

#[inline]
pub fn comparison(text: &[u8]) -> Option<(Comparison, usize)> {
    match text {
        [b'<', b'=', ..] | [b'=', b'<', ..] => Some((Comparison::Less, 2)),
        [b'>', b'=', ..] | [b'=', b'>', ..] => Some((Comparison::Greater, 2)),
        [b'=', b'=', ..] => Some((Comparison::Equal, 2)),
        [b'<', ..] => Some((Comparison::Less, 1)),
        [b'>', ..] => Some((Comparison::Greater, 1)),
        [b'=', ..] => Some((Comparison::Equal, 1)),
        [0xe2, 0x89, 0xa4, ..] => Some((Comparison::Less, 3)),
        [0xe2, 0x89, 0xa5, ..] => Some((Comparison::Greater, 3)),
        _ => None,
    }
}

/// A number without a sign. An `e` belongs to it only if digits follow, so `2e3` is 2000 and `2ex` is 2 times `ex`.
#[inline]
pub fn numeral(text: &[u8]) -> usize {
    let digits_from = |at: usize| at + text[at..].iter().take_while(|byte| byte.is_ascii_digit()).count();
    let whole = digits_from(0);
    let length = if text.get(whole) == Some(&b'.') { digits_from(whole + 1) } else { whole };
    match text[length..] {
        _ if whole == 0 && length <= 1 => 0,
        [b'e' | b'E', b'0'..=b'9', ..] => digits_from(length + 1),
        [b'e' | b'E', b'+' | b'-', b'0'..=b'9', ..] => digits_from(length + 2),
        _ => length,
    }
}

/// The bytes that are part of a name wherever they stand.
const IS_PLAIN: [bool; 256] = {
    let (mut table, mut byte) = ([false; 256], b'!');
    while byte <= b'~' {
        table[byte as usize] =
            !matches!(byte, b'+' | b'-' | b'*' | b'^' | b'<' | b'=' | b'>' | b':' | b';' | b'\\' | b'(' | b'[');
        byte += 1;
    }
    table
};

/// A name runs to a blank or an operator. An index in brackets may hold operators, as in `x[t-1]`.
#[inline]
pub fn name(text: &[u8]) -> usize {
    let mut length = 0;
    loop {
        length += text[length..].iter().take_while(|&&byte| IS_PLAIN[usize::from(byte)]).count();
        length += match text[length..] {
            [b'(' | b'[', ..] if length > 0 => index(&text[length..]).unwrap_or(1),
            // As in `(a,1)`. Brackets that group terms are no name.
            [b'(', ..] if text[1..].iter().take_while(|&&byte| IS_PLAIN[usize::from(byte)]).any(|&b| b == b')') => 1,
            [b';', next, ..] if length > 0 && IS_PLAIN[usize::from(next)] => 1,
            [0x80..=0xff, ..] => match first_character(&text[length..]) {
                Some((c, more)) if is_letter(c, length == 0) => more,
                _ => return length,
            },
            _ => return length,
        };
    }
}

/// Whether a character beyond ASCII is part of a name, and not a blank or a mathematical sign.
fn is_letter(c: char, is_first: bool) -> bool {
    let is_operator = matches!(c, '\u{2010}'..='\u{2015}' | '\u{2212}' | '\u{2260}' | '\u{2264}' | '\u{2265}');
    let may_be_operator = matches!(c, '\u{b7}' | '\u{d7}' | '\u{f7}' | '\u{22c5}' | '\u{80}'..='\u{9f}');
    !(is_wide_blank(c) || is_operator || is_first && may_be_operator)
}

/// Whether a word processor's dash stands here.
#[inline]
pub fn is_dash(text: &[u8]) -> bool {
    matches!(text, [0xe2, 0x80, 0x90..=0x95, ..])
}

/// From an opening bracket to the one that closes it, if no blank or comparison comes first.
fn index(text: &[u8]) -> Option<usize> {
    let is_inside = |byte: &&u8| **byte > b' ' && !matches!(byte, b'<' | b'=' | b'>' | b'\\');
    let mut depth = 0;
    let last = text.iter().take(LONGEST_INDEX).take_while(is_inside).position(|byte| {
        depth += i32::from(matches!(byte, b'(' | b'[')) - i32::from(matches!(byte, b')' | b']'));
        depth == 0
    });
    last.map(|last| last + 1)
}

/// The length of a row's name, and that with its colon. Such a name may also start with a digit, or hold dashes.
#[inline]
pub fn label(text: &[u8]) -> Option<(usize, usize)> {
    let mut length = name(text);
    while let Some((-1.0, dash)) = sign(&text[length..]).filter(|_| length > 0) {
        length += dash + name(&text[length + dash..]);
    }
    let colon = length + blanks(&text[length..], true);
    match text[colon..] {
        _ if length == 0 => None,
        [b':', b':', ..] => Some((length, colon + 2)),
        [b':', ..] => Some((length, colon + 1)),
        _ => None,
    }
}
