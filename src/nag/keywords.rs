//! The syntax of option strings outside the handle suite.
//!
//! A string is a name and perhaps a value, separated by blanks or `=`; `*` starts a comment. Each word of a name may be
//! cut short, and each but the first left out, as long as one option is meant. Case and blanks in a name do not count.

/// The most characters before a comment. NAG's limit is 72.
const LONGEST_OPTION: usize = 256;
/// How many of a file's invalid lines are described.
pub const MOST_COMPLAINTS: usize = 10;

/// The text before any comment, in lower case and with blanks for `=`, unless it is too long.
pub fn plain(text: &[u8]) -> Option<String> {
    let text = text.split(|&byte| byte == b'*').next().unwrap_or_default().trim_ascii();
    (text.len() <= LONGEST_OPTION).then(|| String::from_utf8_lossy(text).to_ascii_lowercase().replace('=', " "))
}

/// Whether `given`, which has no blanks, is made of beginnings of the words of `name`, the first among them.
pub fn abbreviates(given: &[u8], name: &str) -> bool {
    let (word, rest) = name.split_once(' ').unwrap_or((name, ""));
    let shared = given.iter().zip(word.bytes()).take_while(|&(&a, b)| a == b).count();
    let mut tails = std::iter::successors(Some(rest), |tail| tail.split_once(' ').map(|(_, later)| later));
    shared > 0 && (shared == given.len() || tails.any(|tail| (1..=shared).any(|cut| abbreviates(&given[cut..], tail))))
}

pub fn starts_with_word(line: &[u8], word: &str) -> bool {
    let first = line.trim_ascii_start().split(|byte| !byte.is_ascii_alphanumeric()).next();
    first.is_some_and(|first| first.eq_ignore_ascii_case(word.as_bytes()))
}

/// A caller's text as an echo shows it.
pub fn printable(text: &[u8]) -> String {
    let text = text.trim_ascii_end();
    String::from_utf8_lossy(&text[..text.len().min(LONGEST_OPTION)]).replace(char::is_control, " ")
}
