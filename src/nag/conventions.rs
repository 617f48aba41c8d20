//! The types of NAG's FL interface, and its strings.

use crate::host::guard::{self, BadPointer};
use std::ffi::c_char;

/// NAG's integer: 32 bits, or 64 in the library built for `CENTRALPATH_ILP64`.
#[cfg(not(feature = "ilp64"))]
pub type Integer = std::ffi::c_int;
/// NAG's integer in the 64-bit library.
#[cfg(all(feature = "ilp64", not(windows)))]
pub type Integer = std::ffi::c_long;
/// NAG's integer in the 64-bit library on Windows, where `long` has 32 bits.
#[cfg(all(feature = "ilp64", windows))]
pub type Integer = std::ffi::c_longlong;

/// A Fortran logical: zero is false.
pub type Logical = Integer;

/// The hidden length of a Fortran string. Only its low 32 bits are read, so a caller may pass an `int`.
pub type Charlen = usize;

/// The number of characters that a hidden length stands for. A negative one is an empty string, as in Fortran.
pub fn string_length(length: Charlen) -> usize {
    (length as i32).max(0) as usize
}

/// A Fortran string without its trailing blanks. It also ends at a NUL, for C callers that pass a buffer's size.
///
/// # Safety
/// A pointer that is not null leads to `length` bytes, which stay unchanged for `'a`.
pub unsafe fn fortran_string<'a>(
    name: &'static str,
    text: *const c_char,
    length: Charlen,
) -> Result<&'a [u8], BadPointer> {
    let length = string_length(length);
    // SAFETY: `strnlen` reads no further than `length`.
    let length = if text.is_null() { length } else { unsafe { libc::strnlen(text, length) } };
    // SAFETY: the caller's promise.
    let bytes = unsafe { guard::slice(name, text.cast::<u8>(), length) }?;
    Ok(&bytes[..bytes.iter().rposition(|&byte| byte != b' ').map_or(0, |last| last + 1)])
}

/// Assigns as Fortran does: `text` is cut, or padded with blanks.
pub fn assign_string(target: &mut [u8], text: &[u8]) {
    let kept = text.len().min(target.len());
    target[..kept].copy_from_slice(&text[..kept]);
    target[kept..].fill(b' ');
}

/// A caller's text as a message may show it: short, and with no control characters.
pub fn quoted(text: &[u8]) -> String {
    const MOST_SHOWN: usize = 48;
    let shown = String::from_utf8_lossy(&text[..text.len().min(MOST_SHOWN)]).replace(char::is_control, "?");
    format!("'{shown}{}'", if text.len() > MOST_SHOWN { "..." } else { "" })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_string_ends_at_its_blanks_or_a_nul_and_the_length_has_32_bits() {
        // SAFETY: each length is within the text.
        let read = |text: &'static [u8], length| unsafe { fortran_string("text", text.as_ptr().cast(), length) };
        assert_eq!(read(b" a b  ", 6), Ok(&b" a b"[..]));
        assert_eq!(read(b"ab \0cd", 6), Ok(&b"ab"[..]));
        assert_eq!(read(b"abcd", 0xdead_beef_0000_0002), Ok(&b"ab"[..]));
        assert_eq!(read(b"abcd", 0xffff_ffff), Ok(&b""[..]));
    }
}
