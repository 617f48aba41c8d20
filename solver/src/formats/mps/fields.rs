//! The fields of a line, split at blanks or cut at the columns of fixed format, and the numbers in them.

use crate::formats::Fault;
use crate::formats::names::quoted;
use std::ops::{Deref, Range};

/// One more than any record has, so that a line with too many shows as such.
const MOST_FIELDS: usize = 6;
/// The fields of fixed format, as columns counted from 0. Each number may run on to the blank before the next field.
const FIXED_FIELDS: [Range<usize>; 6] = [1..3, 4..12, 14..22, 24..38, 39..47, 49..71];
/// The columns between them, which are blank.
const FIXED_GAPS: [usize; 10] = [0, 3, 12, 13, 22, 23, 38, 47, 48, 71];
/// The columns after them, where a card may have its sequence number.
const SEQUENCE_NUMBER: Range<usize> = 72..80;
/// A whole number with this many digits is exact in a double.
const EXACT_DIGITS: usize = 15;

#[derive(Default)]
pub struct Fields<'a> {
    items: [&'a [u8]; MOST_FIELDS],
    count: usize,
}

impl<'a> Fields<'a> {
    #[inline]
    pub fn free(line: &'a [u8]) -> Self {
        let mut fields = Self::default();
        let mut rest = line;
        while fields.count < MOST_FIELDS
            && let Some(start) = rest.iter().position(|&byte| !is_blank(byte))
        {
            rest = &rest[start..];
            let (field, after) = rest.split_at(rest.iter().position(|&byte| is_blank(byte)).unwrap_or(rest.len()));
            fields.push(field);
            rest = after;
        }
        fields
    }

    /// The fields that are not empty, if the line has the layout of fixed format.
    pub fn fixed(line: &'a [u8]) -> Option<Self> {
        let cut = |columns: &Range<usize>| line[offset(line, columns.start)..offset(line, columns.end)].trim_ascii();
        if cut(&SEQUENCE_NUMBER).contains(&b' ') || !is_aligned(line) || line.trim_ascii_end().contains(&b'\t') {
            return None;
        }
        let mut fields = Self::default();
        FIXED_FIELDS.iter().map(cut).filter(|field| !field.is_empty()).for_each(|field| fields.push(field));
        Some(fields)
    }

    #[inline]
    fn push(&mut self, field: &'a [u8]) {
        self.items[self.count] = field;
        self.count += 1;
    }

    /// Drops a trailing comment: from the third field or later, one that starts with `$` or `*` and is no name.
    #[inline]
    pub fn without_comment(&self, is_name: impl Fn(&[u8]) -> bool) -> &[&'a [u8]] {
        let starts_comment = |&k: &usize| matches!(self[k][0], b'$' | b'*') && !is_name(self[k]);
        &self[..(2..self.count).find(starts_comment).unwrap_or(self.count)]
    }
}

impl<'a> Deref for Fields<'a> {
    type Target = [&'a [u8]];

    #[inline]
    fn deref(&self) -> &Self::Target {
        &self.items[..self.count]
    }
}

/// Space, tab, and the controls that editors leave behind: vertical tab, form feed, return and DOS's end of file.
#[inline]
pub fn is_blank(byte: u8) -> bool {
    byte <= b' ' && matches!(byte, b' ' | b'\t'..=b'\r' | 0x1a)
}

/// Whether the columns between the fields of fixed format are blank.
#[inline]
pub fn is_aligned(line: &[u8]) -> bool {
    let blank_at = |position: usize| line.get(position).is_none_or(|&byte| is_blank(byte));
    if line.is_ascii() {
        FIXED_GAPS.into_iter().all(blank_at)
    } else {
        FIXED_GAPS.iter().all(|&c| blank_at(offset(line, c)))
    }
}

/// The text beyond the last column of a card.
pub fn past_the_card(line: &[u8]) -> &[u8] {
    if line.len() > SEQUENCE_NUMBER.end { line[offset(line, SEQUENCE_NUMBER.end)..].trim_ascii() } else { &[] }
}

/// Where a column starts. A character of UTF-8 takes one column.
fn offset(line: &[u8], column: usize) -> usize {
    match str::from_utf8(line) {
        Ok(text) if !text.is_ascii() => text.char_indices().nth(column).map_or(line.len(), |(offset, _)| offset),
        _ => column.min(line.len()),
    }
}

/// The value of a field, which may be infinite and is never NaN. The exponent's letter may be E or D.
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
fn not_a_number(field: &[u8]) -> Fault {
    if field.contains(&b',') { Fault::Comma(quoted(field)) } else { Fault::NotNumber(quoted(field)) }
}
