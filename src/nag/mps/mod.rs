//! NAG's routines for MPS files: e04saf reads into a handle, e04mxf reads into arrays, and e04mwf writes from them.

mod read_arrays;
mod read_handle;
mod write_arrays;

use super::{Charlen, Failure, Integer, string_length};
use crate::host::guard;
use solver::internal::formats::{Error, Fault, Labels};
use std::ffi::c_char;

/// The values of `ifail` for a file that is refused, in both readers.
const NOT_MPS: i32 = 3;
const CROSSED_BOUNDS: i32 = 10;
const NOT_LINEAR: i32 = 34;
const UNREADABLE: i32 = 35;

/// The length of `pnames`.
const LABEL_COUNT: usize = 5;

fn refusal(error: &Error, source: &str) -> Failure {
    let code = match error.fault {
        Fault::Unreadable(_) => UNREADABLE,
        Fault::NotLinear(_) => NOT_LINEAR,
        Fault::CrossedBounds { .. } => CROSSED_BOUNDS,
        _ => NOT_MPS,
    };
    Failure::new(code, error.in_file(source))
}

/// An argument that must lie in `least..=most`.
///
/// # Safety
/// A pointer that is not null leads to an `Integer`.
unsafe fn within(name: &'static str, pointer: *const Integer, least: isize, most: usize) -> Result<isize, Failure> {
    // SAFETY: the caller's promise.
    let value = unsafe { guard::value(name, pointer) }? as isize;
    if value < least || value > most as isize {
        let message = format!("On entry, {name} = {value}.\nConstraint: {least} <= {name} <= {most}.");
        return Err(Failure::new(super::BAD_ARGUMENT, message));
    }
    Ok(value)
}

/// A Fortran array of strings, each without the blanks around it. A C caller may end one with NUL.
///
/// # Safety
/// A pointer that is not null leads to `count` strings of `length` bytes, which stay unchanged for `'a`.
unsafe fn strings<'a>(
    name: &'static str,
    text: *const c_char,
    count: usize,
    length: Charlen,
) -> Result<impl Iterator<Item = &'a [u8]>, Failure> {
    let length = string_length(length);
    // SAFETY: the caller's promise.
    let bytes = unsafe { guard::slice(name, text.cast::<u8>(), count.saturating_mul(length)) }?;
    let before_nul = |string: &'a [u8]| string.split(|&byte| byte == 0).next().unwrap_or_default();
    Ok((0..count).map(move |k| before_nul(&bytes[k * length..][..length]).trim_ascii()))
}

/// The contents of `pnames`.
///
/// # Safety
/// As for [`strings`], with five of them.
unsafe fn labels(pnames: *const c_char, length: Charlen) -> Result<Labels, Failure> {
    // SAFETY: the caller's promise.
    let mut names = unsafe { strings("pnames", pnames, LABEL_COUNT, length) }?;
    let mut next = || names.next().unwrap_or_default().to_vec();
    Ok(Labels { problem: next(), objective: next(), rhs: next(), ranges: next(), bounds: next() })
}
