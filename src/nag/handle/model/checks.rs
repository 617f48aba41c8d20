//! Checks of a caller's sizes, indices, numbers and bounds. Each message names the argument and the entry.

use super::Bounds;
use crate::nag::handle::codes::*;
use crate::nag::{Failure, Integer};
use solver::internal::memory::{self, Grow};
use std::fmt::{self, Display};

/// The most variables and rows together: two multipliers for each can be counted in 32 bits.
pub const MOST_COMPONENTS: usize = (1 << 30) - 1;
/// The most entries in one call.
pub const MOST_ENTRIES: usize = i32::MAX as usize;

/// The name of a scalar argument, or of the element of an array with this 0-based index.
#[derive(Clone, Copy)]
pub struct Name(pub &'static str, pub Option<usize>);

impl Display for Name {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self.1 {
            Some(index) => write!(out, "{}({})", self.0, index + 1),
            None => out.write_str(self.0),
        }
    }
}

pub fn size(name: &str, value: Integer, most: usize) -> Result<usize, Failure> {
    let fitting = usize::try_from(value).ok().filter(|&size| size <= most);
    fitting.ok_or_else(|| violated(BAD_ARGUMENT, format_args!("{name} = {value}"), format!("0 <= {name} <= {most}")))
}

/// The 0-based form of an index in `1..=count`.
#[inline]
pub fn index(code: i32, name: Name, value: Integer, count: usize) -> Result<usize, Failure> {
    let fitting = Some((value as usize).wrapping_sub(1)).filter(|&index| index < count);
    fitting.ok_or_else(|| violated(code, format_args!("{name} = {value}"), format!("1 <= {name} <= {count}")))
}

pub fn indices(code: i32, name: &'static str, values: &[Integer], count: usize) -> Result<(), Failure> {
    let fault = values.iter().position(|&value| (value as usize).wrapping_sub(1) >= count);
    fault.map_or(Ok(()), |k| index(code, Name(name, Some(k)), values[k], count).map(drop))
}

#[inline]
pub fn finite(name: Name, value: f64) -> Result<(), Failure> {
    if value.is_finite() {
        return Ok(());
    }
    Err(violated(NOT_FINITE, format_args!("{name} = {value}"), format!("{name} is finite")))
}

pub fn all_finite(name: &'static str, values: &[f64]) -> Result<(), Failure> {
    let fault = values.iter().position(|value| !value.is_finite());
    fault.map_or(Ok(()), |k| finite(Name(name, Some(k)), values[k]))
}

#[inline]
pub fn bounds((low, lower): (Name, f64), (up, upper): (Name, f64), infinite: f64) -> Result<(), Failure> {
    if lower <= upper && lower < infinite && upper > -infinite {
        return Ok(());
    }
    let constraint = if lower >= infinite {
        format!("{low} < bigbnd = {infinite:E}")
    } else if upper <= -infinite {
        format!("{up} > -bigbnd = -{infinite:E}")
    } else {
        format!("{low} <= {up}")
    };
    Err(violated(BAD_BOUNDS, format_args!("{low} = {lower:E} and {up} = {upper:E}"), constraint))
}

/// The pairs of `bl` and `bu`, once all have passed.
pub fn all_bounds(bl: &[f64], bu: &[f64], infinite: f64) -> Result<impl ExactSizeIterator<Item = Bounds>, Failure> {
    for (k, (&lower, &upper)) in bl.iter().zip(bu).enumerate() {
        bounds((Name("bl", Some(k)), lower), (Name("bu", Some(k)), upper), infinite)?;
    }
    Ok(bl.iter().zip(bu).map(move |(&lower, &upper)| Bounds::new(lower, upper, infinite)))
}

/// A sparse matrix as a caller gives it, with the names of its three arrays.
pub struct Triplets<'a> {
    pub names: [&'static str; 3],
    pub rows: &'a [Integer],
    pub columns: &'a [Integer],
    pub values: &'a [f64],
}

impl Triplets<'_> {
    pub fn check(&self, rows: usize, columns: usize) -> Result<(), Failure> {
        let [row_name, column_name, value_name] = self.names;
        indices(BAD_POSITION, row_name, self.rows, rows)?;
        indices(BAD_POSITION, column_name, self.columns, columns)?;
        if let Some((row, column)) = self.repeated_position() {
            let found = format_args!(
                "more than one element of {value_name} has {row_name} = {row} and {column_name} = {column}"
            );
            return Err(violated(BAD_POSITION, found, "each element has its own position"));
        }
        all_finite(value_name, self.values)
    }

    /// The checked entries, 0-based.
    pub fn entries(&self) -> impl ExactSizeIterator<Item = super::Entry> {
        let entries = self.rows.iter().zip(self.columns).zip(self.values);
        entries.map(|((&i, &j), &value)| super::Entry { row: i as u32 - 1, column: j as u32 - 1, value })
    }

    /// Entries nearly always come line by line, and then only each line needs sorting, if that.
    fn repeated_position(&self) -> Option<(Integer, Integer)> {
        if self.rows.is_sorted() {
            repeated_in_a_line(self.rows, self.columns)
        } else if self.columns.is_sorted() {
            repeated_in_a_line(self.columns, self.rows).map(|(column, row)| (row, column))
        } else {
            let packed = self.entries().map(|entry| u64::from(entry.row) << 32 | u64::from(entry.column));
            repeated(&mut memory::collect(packed)).map(|key| ((key >> 32) as Integer + 1, key as u32 as Integer + 1))
        }
    }
}

fn repeated_in_a_line(lines: &[Integer], mut places: &[Integer]) -> Option<(Integer, Integer)> {
    let mut scratch = Vec::new();
    lines.chunk_by(Integer::eq).find_map(|line| {
        let places = places.split_off(..line.len())?;
        if places.is_sorted_by(Integer::lt) {
            return None;
        }
        scratch.clear();
        scratch.append_all(places.iter().copied());
        repeated(&mut scratch).map(|place| (line[0], place))
    })
}

fn repeated<T: Ord + Copy>(items: &mut [T]) -> Option<T> {
    items.sort_unstable();
    items.windows(2).find(|pair| pair[0] == pair[1]).map(|pair| pair[0])
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_repeated_position_is_found_in_any_order() {
        let find = |rows, columns| Triplets { names: [""; 3], rows, columns, values: &[1.0; 4] }.repeated_position();
        assert_eq!(find(&[1, 2, 2, 2], &[3, 3, 1, 3]), Some((2, 3)));
        assert_eq!(find(&[2, 2, 1, 2], &[1, 3, 3, 3]), Some((2, 3)));
        assert_eq!(find(&[2, 1, 3, 2], &[3, 1, 2, 3]), Some((2, 3)));
        assert_eq!(find(&[1, 2, 2, 2], &[3, 3, 1, 2]), None);
        assert_eq!(find(&[2, 1, 3, 2], &[3, 2, 2, 1]), None);
    }
}
