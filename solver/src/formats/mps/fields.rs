//! The fields of a line, split at blanks or cut at the columns of fixed format.

use crate::formats::text::is_blank;
use std::ops::{Deref, Range};

/// One more than any record has, so that a line with too many shows as such.
const MOST_FIELDS: usize = 6;
/// The fields of fixed format, as columns counted from 0. Each number may run on to the blank before the next field.
const FIXED_FIELDS: [Range<usize>; 6] = [1..3, 4..12, 14..22, 24..38, 39..47, 49..71];
/// The columns between them, which are blank.
const FIXED_GAPS: [usize; 10] = [0, 3, 12, 13, 22, 23, 38, 47, 48, 71];
/// The columns after them, where a card may have its sequence number.
const SEQUENCE_NUMBER: Range<usize> = 72..80;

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

/// The line up to its trailing comment, which is known as in [`Fields::without_comment`], and may have any length.
pub fn before_comment(line: &[u8], is_name: impl Fn(&[u8]) -> bool) -> &[u8] {
    let mut starts = (0..line.len()).filter(|&at| !is_blank(line[at]) && (at == 0 || is_blank(line[at - 1]))).skip(2);
    let word = |at: usize| line[at..].split(|&byte| is_blank(byte)).next().unwrap_or_default();
    &line[..starts.find(|&at| matches!(line[at], b'$' | b'*') && !is_name(word(at))).unwrap_or(line.len())]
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
