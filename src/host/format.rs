//! Fortran's edit descriptors, as gfortran prints them, and its forms of numbers on input.
//!
//! Each field is right-aligned in `width` columns, and is all asterisks if the value does not fit.

/// The columns of an exponent such as `E+01`, which G leaves blank when it prints without one.
const EXPONENT_WIDTH: usize = 4;

/// `Iw`.
pub fn i(value: impl std::fmt::Display, width: usize) -> String {
    field(&value.to_string(), width)
}

/// `Fw.d`.
pub fn f(value: f64, width: usize, decimals: usize) -> String {
    real_field(value, width, || format!("{value:.decimals$}{}", if decimals == 0 { "." } else { "" }))
}

/// `ESw.d`, which is also `1P,Ew.d`: `1.234E+01`.
pub fn es(value: f64, width: usize, decimals: usize) -> String {
    real_field(value, width, || {
        let (digits, power) = rounded(value, decimals + 1);
        format!("{}{}.{}{}", sign(value), &digits[..1], &digits[1..], exponent(power))
    })
}

/// `Ew.d`: `0.123E+02`.
pub fn e(value: f64, width: usize, digits: usize) -> String {
    real_field(value, width, || {
        let (digits, power) = rounded(value, digits);
        format!("{}0.{digits}{}", sign(value), exponent(if value == 0.0 { 0 } else { power + 1 }))
    })
}

/// `Gw.d`.
pub fn g(value: f64, width: usize, digits: usize) -> String {
    without_exponent(value, width, digits).unwrap_or_else(|| e(value, width, digits))
}

/// `1P,Gw.d`.
pub fn g1p(value: f64, width: usize, digits: usize) -> String {
    without_exponent(value, width, digits).unwrap_or_else(|| es(value, width, digits))
}

/// C's `%w.de`, which grows to fit: `1.234e+01`.
pub fn c_e(value: f64, width: usize, decimals: usize) -> String {
    if !value.is_finite() {
        return format!("{:>width$}", value.to_string().to_lowercase());
    }
    let (digits, power) = rounded(value, decimals + 1);
    format!("{:>width$}", format!("{}{}.{}e{power:+03}", sign(value), &digits[..1], &digits[1..]))
}

/// G's form for a value that rounds to at least 0.1 and less than `10^digits`, or is zero.
fn without_exponent(value: f64, width: usize, digits: usize) -> Option<String> {
    let whole_digits = usize::try_from(value.is_finite().then(|| rounded(value, digits).1 + 1)?).ok()?;
    let text = f(value, width.saturating_sub(EXPONENT_WIDTH), digits.checked_sub(whole_digits)?);
    Some(if text.starts_with('*') { "*".repeat(width) } else { format!("{text:width$}") })
}

/// The first `count` significant digits of a finite value, and the power of ten of the first.
fn rounded(value: f64, count: usize) -> (String, i32) {
    let text = format!("{:.*e}", count.saturating_sub(1), value.abs());
    let (mantissa, power) = text.split_once('e').unwrap_or((&text, "0"));
    (mantissa.replace('.', ""), power.parse().unwrap_or(0))
}

fn sign(value: f64) -> &'static str {
    if value.is_sign_negative() { "-" } else { "" }
}

/// A third digit takes the place of the letter.
fn exponent(power: i32) -> String {
    if power.abs() < 100 { format!("E{power:+03}") } else { format!("{power:+}") }
}

fn real_field(value: f64, width: usize, finite: impl FnOnce() -> String) -> String {
    let text = if value.is_nan() {
        "NaN".into()
    } else if value.is_infinite() {
        let long = format!("{}Infinity", sign(value));
        if long.len() <= width { long } else { format!("{}Inf", sign(value)) }
    } else {
        finite()
    };
    // The zero before the point is the first thing to go.
    match text.strip_prefix(sign(value)).and_then(|digits| digits.strip_prefix("0.")) {
        Some(fraction) if text.len() > width => field(&format!("{}.{fraction}", sign(value)), width),
        _ => field(&text, width),
    }
}

fn field(text: &str, width: usize) -> String {
    if text.len() > width { "*".repeat(width) } else { format!("{text:>width$}") }
}

/// A finite number in Fortran's I, F, E or D form, such as `3`, `.5`, `1.0D+25` or `1.5-120`.
pub fn parse_real(text: &str) -> Option<f64> {
    let text = text.trim();
    let mut standard = text.replace(['D', 'd', 'E'], "e");
    let bare_exponent = standard.rfind(['+', '-']).filter(|&at| at > 0 && !standard.contains('e'));
    if let Some(at) = bare_exponent {
        standard.insert(at, 'e');
    }
    standard.parse().ok().filter(|value: &f64| value.is_finite())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn fields_are_as_fortran_prints_them() {
        let cases = [
            (es(-0.0786591, 13, 5), " -7.86591E-02"),
            (es(9.9996, 10, 3), " 1.000E+01"),
            (es(0.0, 9, 1), "  0.0E+00"),
            (es(1.5e-120, 10, 2), "  1.50-120"),
            (es(-1.0, 7, 1), "*******"),
            (es(f64::NEG_INFINITY, 10, 2), " -Infinity"),
            (es(f64::NAN, 5, 1), "  NaN"),
            (e(0.02359648, 16, 7), "   0.2359648E-01"),
            (e(-12.0, 8, 2), "-.12E+02"),
            (e(0.0, 9, 2), " 0.00E+00"),
            (g(92.5, 16, 7), "    92.50000    "),
            (g(0.02359648, 16, 7), "   0.2359648E-01"),
            (g(0.0, 12, 4), "   0.000    "),
            (g(9999.4, 12, 4), "   9999.    "),
            (g1p(9999.6, 12, 4), "  9.9996E+03"),
            (g1p(-0.09999999999, 14, 6), " -0.100000    "),
            (g1p(-0.01, 14, 6), " -1.000000E-02"),
            (f(0.25, 3, 2), ".25"),
            (f(28.784, 8, 2), "   28.78"),
            (c_e(-355.0, 12, 4), " -3.5500e+02"),
            (c_e(1e-120, 3, 1), "1.0e-120"),
            (i(-12, 4), " -12"),
            (i(12345, 4), "****"),
        ];
        for (printed, expected) in cases {
            assert_eq!(printed, expected);
        }
    }

    #[test]
    fn numbers_are_read_in_every_fortran_form() {
        for (text, value) in [("3", 3.0), (" +.5 ", 0.5), ("1.0D+25", 1e25), ("-2.d-3", -2e-3), ("1.5-120", 1.5e-120)] {
            assert_eq!(parse_real(text), Some(value), "{text}");
        }
        for text in ["", "-", "1,5", "1e", "nan", "inf", "1e999", "1 2", "--1", "0x10", "é-1"] {
            assert_eq!(parse_real(text), None, "{text}");
        }
    }
}
