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
pub fn hexadecimal(field: &[u8]) -> Option<f64> {
    let text = str::from_utf8(field).ok()?.to_ascii_lowercase();
    let sign = if text.starts_with('-') { -1.0 } else { 1.0 };
    let text = text.strip_prefix(['-', '+']).unwrap_or(&text).strip_prefix("0x")?;
    let (digits, exponent) = text.split_once('p').unwrap_or((text, "0"));
    let (whole, fraction) = digits.split_once('.').unwrap_or((digits, ""));
    let (mut bits, mut exponent) = (0u64, i64::from(exponent.parse::<i32>().ok()?) - 4 * fraction.len() as i64);
    for digit in whole.chars().chain(fraction.chars()) {
        let digit = u64::from(digit.to_digit(16)?);
        // Digits beyond the first 60 bits count only for the direction of rounding.
        if bits >> 60 == 0 {
            bits = bits << 4 | digit;
        } else {
            (bits, exponent) = (bits | u64::from(digit != 0), exponent + 4);
        }
    }
    // In two steps, since the whole power may be out of range where the product is not.
    let power = |exponent: i64| f64::from_bits(((1023 + exponent.clamp(-1022, 1023)) as u64) << 52);
    (whole.len() + fraction.len() > 0)
        .then(|| sign * bits as f64 * power(exponent / 2) * power(exponent - exponent / 2))
}

/// Text that reads back as exactly `value`: the plain form if that is short, and otherwise the shortest.
pub fn exact_text(value: f64) -> String {
    let plain = value.to_string();
    if plain.len() <= PLAIN_WIDTH {
        return plain;
    }
    let bare = if value.abs() < 1.0 { plain.replacen("0.", ".", 1) } else { plain };
    std::cmp::min_by_key(bare, format!("{value:e}"), String::len)
}
