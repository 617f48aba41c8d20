//! Numbers as text, in both directions.

use super::Fault;
use super::names::quoted;

/// A whole number with this many digits is exact in a double.
const EXACT_DIGITS: usize = 15;
/// A number is written plainly if that takes no more characters than a field of fixed MPS has.
pub const PLAIN_WIDTH: usize = 12;

/// The value of a decimal number, which may be infinite and is never NaN. The exponent's letter may be E or D.
#[inline]
pub fn number(field: &[u8]) -> Result<f64, Fault> {
    let (sign, digits) = field.strip_prefix(b"-").map_or((1.0, field), |digits| (-1.0, digits));
    let digits = digits.strip_suffix(b".").unwrap_or(digits);
    if (1..=EXACT_DIGITS).contains(&digits.len()) && digits.iter().all(u8::is_ascii_digit) {
        return Ok(sign * digits.iter().fold(0, |sum, digit| 10 * sum + i64::from(digit - b'0')) as f64);
    }
    let parse = |text: &str| text.parse().or_else(|_| text.replace(['d', 'D'], "e").parse::<f64>()).ok();
    str::from_utf8(field).ok().and_then(parse).filter(|value| !value.is_nan()).ok_or_else(|| not_a_number(field))
}

#[cold]
pub fn not_a_number(field: &[u8]) -> Fault {
    if field.contains(&b',') { Fault::Comma(quoted(field)) } else { Fault::NotNumber(quoted(field)) }
}

/// The value of a number as C's `%a` prints it, such as `-0x1.4p+1`.
#[cfg(feature = "files")]
pub fn hexadecimal(field: &[u8]) -> Option<f64> {
    let text = str::from_utf8(field).ok()?;
    let exponent = if text.contains(['p', 'P']) { "" } else { "p0" };
    hexf_parse::parse_hexf64(&[text, exponent].concat(), false).ok()
}

/// Text that reads back as exactly `value`: the plain form if that is short, and otherwise the shortest.
///
/// ```
/// assert_eq!([0.25, 1e-30].map(centralpath_solver::exact_text), ["0.25", "1e-30"]);
/// ```
pub fn exact_text(value: f64) -> String {
    let plain = value.to_string();
    if plain.len() <= PLAIN_WIDTH {
        return plain;
    }
    std::cmp::min_by_key(plain, format!("{value:e}"), String::len)
}
