//! Checks of a caller's lengths, indices and numbers. Each message names the argument and the entry.

use super::{Error, ErrorKind, Sparse};
use crate::base::memory::Grow;
use crate::model::{MOST_LINES, have_rising_indices};

/// Rows or columns.
#[derive(Clone, Copy, PartialEq)]
pub enum Axis {
    Row,
    Column,
}

impl Axis {
    pub fn word(self) -> &'static str {
        if self == Self::Row { "row" } else { "column" }
    }

    pub fn other(self) -> Self {
        if self == Self::Row { Self::Column } else { Self::Row }
    }
}

#[cold]
pub fn invalid(message: String) -> Error {
    Error::new(ErrorKind::InvalidArgument, message)
}

#[inline]
pub fn index(axis: Axis, k: usize, index: usize, count: usize) -> Result<(), Error> {
    if index < count {
        return Ok(());
    }
    Err(invalid(format!("{0}[{k}] is {index}, but the number of {0}s is {count}", axis.word())))
}

/// An index that is an argument of its own.
pub fn line(axis: Axis, index: usize, count: usize) -> Result<(), Error> {
    if index < count {
        return Ok(());
    }
    Err(invalid(format!("{0} is {index}, but the number of {0}s is {count}", axis.word())))
}

#[inline]
pub fn finite(name: &str, k: usize, value: f64) -> Result<(), Error> {
    if value.is_finite() { Ok(()) } else { Err(invalid(format!("{name}[{k}] is {value}, but must be finite"))) }
}

#[inline]
pub fn bounds(k: usize, lower: f64, upper: f64) -> Result<(), Error> {
    if !lower.is_nan() && !upper.is_nan() {
        return Ok(());
    }
    Err(invalid(format!("{}[{k}] is NaN", if lower.is_nan() { "lower" } else { "upper" })))
}

/// Of new rows or columns.
pub fn costs_and_bounds(cost: &[f64], lower: &[f64], upper: &[f64]) -> Result<(), Error> {
    if any(cost, |cost| !cost.is_finite()) || any(lower, f64::is_nan) || any(upper, f64::is_nan) {
        cost.iter().enumerate().try_for_each(|(k, &cost)| finite("cost", k, cost))?;
        (0..lower.len()).try_for_each(|k| bounds(k, lower[k], upper[k]))?;
    }
    Ok(())
}

/// A pass without an early exit is several times as fast, so the culprit is sought only if there is one.
fn any<T: Copy>(values: &[T], is_bad: impl Fn(T) -> bool) -> bool {
    values.iter().fold(false, |any, &value| any | is_bad(value))
}

pub fn length(name: &str, found: usize, expected: usize) -> Result<(), Error> {
    if found == expected {
        return Ok(());
    }
    Err(invalid(format!("{name} has {found} elements, but must have {expected}")))
}

/// `count` finite numbers.
pub fn numbers(name: &str, values: &[f64], count: usize) -> Result<(), Error> {
    length(name, values.len(), count)?;
    // A pass without an early exit is several times as fast, so the culprit is sought only if there is one.
    if values.iter().fold(true, |all, value| all & value.is_finite()) {
        return Ok(());
    }
    values.iter().enumerate().try_for_each(|(k, &value)| finite(name, k, value))
}

/// A number from 0, which may be infinite.
pub fn amount(name: &str, k: usize, value: f64) -> Result<(), Error> {
    if value >= 0.0 { Ok(()) } else { Err(invalid(format!("{name}[{k}] is {value}, but must be from 0"))) }
}

/// `count` such numbers.
pub fn amounts(name: &str, values: &[f64], count: usize) -> Result<(), Error> {
    length(name, values.len(), count)?;
    values.iter().enumerate().try_for_each(|(k, &value)| amount(name, k, value))
}

pub fn room(present: usize, more: usize) -> Result<(), Error> {
    if more <= MOST_LINES.saturating_sub(present) {
        return Ok(());
    }
    Err(invalid(format!("a model holds at most {MOST_LINES} rows and columns together")))
}

/// The entries of `lines` new rows or columns, whose indices count along `across`, of which there are `count`.
pub fn entries(entries: Sparse, lines: usize, across: Axis, count: usize) -> Result<(), Error> {
    let Sparse { starts, indices, values } = entries;
    length("value", values.len(), indices.len())?;
    if starts.is_empty() && indices.is_empty() {
        return Ok(());
    }
    length("start", starts.len(), lines + 1)?;
    if let Some(k) = starts.windows(2).position(|pair| pair[0] > pair[1]) {
        return Err(invalid(format!("start[{}] is {}, which is less than start[{k}]", k + 1, starts[k + 1])));
    }
    if starts[lines] > indices.len() {
        let (end, held) = (starts[lines], indices.len());
        return Err(invalid(format!("start[{lines}] is {end}, but the number of entries is {held}")));
    }
    let used = starts[0]..starts[lines];
    if any(&indices[used.clone()], |i| i >= count as u32) || any(&values[used.clone()], |value| !value.is_finite()) {
        for k in used {
            index(across, k, indices[k] as usize, count)?;
            finite("value", k, values[k])?;
        }
    }
    if have_rising_indices(starts, indices) {
        return Ok(());
    }
    let mut sorted = Vec::new();
    for (line, ends) in starts.windows(2).enumerate() {
        let indices = &indices[ends[0]..ends[1]];
        if indices.is_sorted_by(|a, b| a < b) {
            continue;
        }
        sorted.clear();
        sorted.append_all(indices.iter().copied());
        sorted.sort_unstable();
        if let Some(pair) = sorted.windows(2).find(|pair| pair[0] == pair[1]) {
            let (across, along) = (across.word(), across.other().word());
            return Err(invalid(format!("{across} {} appears twice in new {along} {line}", pair[0])));
        }
    }
    Ok(())
}
