//! From C's counts, arrays and strings to Rust's, and back.

use super::call::{Refusal, Reply};
use crate::host::guard;
use crate::host::platform;
use solver::Sparse;
use solver::internal::memory;
use std::borrow::Cow;
use std::ffi::c_char;
use std::path::Path;

/// A count of lines or of changes, or one index.
pub fn size(name: &str, value: i64) -> Reply<usize> {
    let size = i32::try_from(value).ok().and_then(|value| usize::try_from(value).ok());
    size.ok_or_else(|| Refusal::argument(format!("{name} is {value}, but must be from 0 to {}", i32::MAX)))
}

/// Looks at the values from index `first` on.
fn none_negative<T: Copy + Into<i64>>(name: &str, values: &[T], first: usize) -> Reply {
    // This pass has no early exit, and so is vectorised.
    if values.iter().skip(first).fold(0, |bits, &value| bits | value.into()) >= 0 {
        return Ok(());
    }
    match (first..values.len()).find(|&k| values[k].into() < 0) {
        Some(k) => Err(Refusal::argument(format!("{name}[{k}] is {}, which is negative", values[k].into()))),
        None => Ok(()),
    }
}

/// # Safety
/// As for [`guard::slice`].
pub unsafe fn indices<'a>(
    name: &'static str,
    pointer: *const i32,
    len: usize,
) -> Reply<impl Iterator<Item = usize> + Clone + 'a> {
    // SAFETY: the caller's contract is the same.
    let indices = unsafe { guard::slice::<'a>(name, pointer, len) }?;
    none_negative(name, indices, 0)?;
    Ok(indices.iter().map(|&index| index as usize))
}

/// The entries of new rows or columns.
#[derive(Default)]
pub struct Entries<'a> {
    starts: Vec<usize>,
    indices: &'a [u32],
    values: &'a [f64],
}

impl Entries<'_> {
    /// # Safety
    /// `start` is null or leads to `lines + 1` values, and the other two to as many as the last of those says.
    pub unsafe fn new(
        lines: usize,
        start: *const i64,
        name: &'static str,
        index: *const i32,
        value: *const f64,
    ) -> Reply<Self> {
        if start.is_null() || lines == 0 {
            return Ok(Self::default());
        }
        // SAFETY: the caller answers for the lengths, and an `i32` that is not negative is the same `u32`.
        unsafe {
            let start = guard::slice("start", start, lines + 1)?;
            none_negative("start", start, 0)?;
            let starts = memory::collect(start.iter().map(|&start| usize::try_from(start).unwrap_or(usize::MAX)));
            // The model refuses starts that fall. They must not decide how much is read before then.
            let len = if starts.is_sorted() { starts[lines] } else { 0 };
            let values = guard::slice("value", value, len)?;
            none_negative(name, guard::slice(name, index, len)?, starts[0])?;
            Ok(Self { starts, indices: guard::slice(name, index.cast(), len)?, values })
        }
    }

    pub fn sparse(&self) -> Sparse<'_> {
        Sparse { starts: &self.starts, indices: self.indices, values: self.values }
    }
}

/// # Safety
/// As for [`guard::c_string`].
pub unsafe fn text<'a>(name: &'static str, pointer: *const c_char) -> Reply<&'a str> {
    // SAFETY: the caller's contract is the same.
    let bytes = unsafe { guard::c_string(name, pointer) }?;
    str::from_utf8(bytes).map_err(|_| Refusal::argument(format!("{name} is not UTF-8")))
}

/// # Safety
/// As for [`guard::c_string`].
pub unsafe fn path<'a>(pointer: *const c_char) -> Reply<Cow<'a, Path>> {
    // SAFETY: the caller's contract is the same.
    Ok(platform::path(unsafe { guard::c_string("path", pointer) }?))
}

/// An input array that the caller may leave out.
///
/// # Safety
/// As for [`guard::slice`].
pub unsafe fn optional<'a>(name: &'static str, pointer: *const f64, len: usize) -> Reply<Option<&'a [f64]>> {
    // SAFETY: the caller's contract is the same.
    Ok((!pointer.is_null()).then(|| unsafe { guard::slice(name, pointer, len) }).transpose()?)
}

/// An output array that the caller may not want.
///
/// # Safety
/// As for [`guard::slice_mut`].
pub unsafe fn output<'a, T>(name: &'static str, pointer: *mut T, len: usize) -> Reply<&'a mut [T]> {
    // SAFETY: the caller's contract is the same.
    Ok(unsafe { guard::slice_mut(name, pointer, if pointer.is_null() { 0 } else { len }) }?)
}

/// Writes as many `values` as `output` has room for.
pub fn fill<T>(output: &mut [T], values: impl IntoIterator<Item = T>) {
    output.iter_mut().zip(values).for_each(|(place, value)| *place = value);
}

/// Writes `values` to an output array that the caller may not want.
///
/// # Safety
/// A pointer that is not null leads to room for all of them.
pub unsafe fn put<T: Copy>(name: &'static str, pointer: *mut T, values: &[T]) -> Reply {
    // SAFETY: the caller answers for the length.
    unsafe { output(name, pointer, values.len()) }.map(|output| fill(output, values.iter().copied()))
}

/// Gives the length of `text`, and the text itself if there is a buffer.
///
/// # Safety
/// `buffer` is null or leads to `capacity` bytes, and `length` is null or leads to a value.
pub unsafe fn put_text(text: impl AsRef<[u8]>, buffer: *mut c_char, capacity: i64, length: *mut i64) -> Reply {
    let text = text.as_ref();
    // SAFETY: the caller answers for both, and no more than `capacity` bytes are written.
    unsafe {
        put("length", length, &[text.len() as i64])?;
        if !buffer.is_null() && capacity <= text.len() as i64 {
            return Err(Refusal::argument(format!("capacity is {capacity}, but must be at least {}", text.len() + 1)));
        }
        fill(output("buffer", buffer.cast(), text.len() + 1)?, text.iter().copied().chain([0]));
    }
    Ok(())
}
