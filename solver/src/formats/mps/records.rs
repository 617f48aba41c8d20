//! The grammar of a data line: from its fields to a record. Nothing is changed here, so a line can be tried in
//! several ways.

use super::builder::{Builder, Entry, Row, RowType};
use super::fields::Fields;
use super::parser::Section;
use crate::formats::Fault;
use crate::formats::columns::Bound;
use crate::formats::names::quoted;
use crate::formats::number::{hexadecimal, number};

/// A data line whose rows and numbers have been looked up. An empty column or set name is one that was left out.
pub enum Record<'a> {
    Row(RowType, &'a [u8]),
    Marker {
        integer: bool,
    },
    /// Of a column, or of a set of right-hand sides or ranges.
    Entries(&'a [u8], Entry, Option<Entry>),
    Bound {
        set: &'a [u8],
        column: &'a [u8],
        bound: Bound,
    },
}

pub struct Grammar<'b> {
    pub builder: &'b Builder,
    pub section: Section,
    /// Whether numbers may be hexadecimal, and a bound may bring a new column.
    pub is_lenient: bool,
}

impl Grammar<'_> {
    /// Whether a field that starts like a comment is a name that this section may refer to.
    pub fn is_name(&self, field: &[u8]) -> bool {
        match self.section {
            Section::Rows => false,
            Section::Bounds => self.builder.has_column(field),
            _ => self.builder.row(field).is_ok(),
        }
    }

    #[inline]
    fn number(&self, field: &[u8]) -> Result<f64, Fault> {
        number(field).or_else(|fault| hexadecimal(field).filter(|_| self.is_lenient).ok_or(fault))
    }

    #[inline]
    pub fn record<'a>(&self, fields: &Fields<'a>, is_fixed: bool) -> Result<Record<'a>, Fault> {
        let fields = fields.without_comment(|name| self.is_name(name));
        match self.section {
            Section::Rows => row_record(fields),
            Section::Bounds => self.bound_record(fields),
            Section::Columns => match *fields {
                [_, word, kind] | [_, _, word, kind] if word.eq_ignore_ascii_case(b"'MARKER'") => marker_record(kind),
                _ if fields.len() % 2 == 1 || is_fixed => self.entries_record(fields),
                _ => Err(Fault::Expected("a column name, then one or two pairs of a row name and a value")),
            },
            _ => self.entries_record(fields),
        }
    }

    #[inline]
    fn entries_record<'a>(&self, fields: &[&'a [u8]]) -> Result<Record<'a>, Fault> {
        let entry = |row: &[u8], value: &[u8]| -> Result<(Row, f64), Fault> {
            Ok((self.builder.row(row)?, self.number(value)?))
        };
        let (name, pairs) = if fields.len() % 2 == 1 { (fields[0], &fields[1..]) } else { (&b""[..], fields) };
        match *pairs {
            [row, value] => Ok(Record::Entries(name, entry(row, value)?, None)),
            [row, value, next_row, next] => Ok(Record::Entries(name, entry(row, value)?, Some(entry(next_row, next)?))),
            _ => Err(Fault::Expected("a name, then one or two pairs of a row name and a value")),
        }
    }

    fn bound_record<'a>(&self, fields: &[&'a [u8]]) -> Result<Record<'a>, Fault> {
        const SHAPE: Fault = Fault::Expected("a bound type, a set name, a column name and a value");
        let [kind, ref rest @ ..] = *fields else { return Err(SHAPE) };
        let code = <[u8; 2]>::try_from(kind).unwrap_or_default().map(|letter| letter.to_ascii_uppercase());
        let needs_value = !matches!(&code, b"FR" | b"MI" | b"PL" | b"BV" | b"SC" | b"SI");
        let is_column = |name| self.builder.has_column(name);
        let is_set = |name: &[u8]| name == self.builder.labels.bounds;
        let is_value = |before, field| self.is_lenient && !is_set(before) && number(field).is_ok();
        let (set, column, value) = match *rest {
            [set, column, value] => (set, column, self.number(value)?),
            [set, column] if !needs_value && (is_column(column) || !is_column(set) && !is_value(set, column)) => {
                (set, column, 0.0)
            }
            [set, column] if is_column(column) && !is_column(set) => return Err(SHAPE),
            [column, value] => (&b""[..], column, self.number(value)?),
            [column] if !needs_value => (&b""[..], column, 0.0),
            _ => return Err(SHAPE),
        };
        let (lower, upper) = match &code {
            b"LO" | b"LI" => (Some(value), None),
            b"UP" | b"UI" => (None, Some(value)),
            b"FX" => (Some(value), Some(value)),
            b"FR" => (Some(f64::NEG_INFINITY), Some(f64::INFINITY)),
            b"MI" => (Some(f64::NEG_INFINITY), None),
            b"PL" => (None, Some(f64::INFINITY)),
            b"BV" => (Some(0.0), Some(1.0)),
            b"SC" | b"SI" => return Err(Fault::NotLinear("a semi-continuous variable")),
            _ => return Err(Fault::UnknownBoundType(quoted(kind))),
        };
        let bound = Bound { lower, upper, integer: matches!(&code, b"LI" | b"UI" | b"BV") };
        // A line with only the set's name lacks its column, and does not bring a new one.
        if is_column(column) || self.is_lenient && !(set.is_empty() && is_set(column)) {
            Ok(Record::Bound { set, column, bound })
        } else {
            Err(Fault::UnknownColumn(quoted(column)))
        }
    }
}

fn row_record<'a>(fields: &[&'a [u8]]) -> Result<Record<'a>, Fault> {
    let kind = match *fields {
        [b"N" | b"n", _] => RowType::Free,
        [b"E" | b"e", _] => RowType::Equal,
        [b"L" | b"l", _] => RowType::Less,
        [b"G" | b"g", _] => RowType::Greater,
        [other, _] => return Err(Fault::UnknownRowType(quoted(other))),
        _ => return Err(Fault::Expected("a row type and a row name")),
    };
    Ok(Record::Row(kind, fields[1]))
}

fn marker_record(kind: &[u8]) -> Result<Record<'static>, Fault> {
    match &kind.to_ascii_uppercase()[..] {
        b"'INTORG'" => Ok(Record::Marker { integer: true }),
        b"'INTEND'" => Ok(Record::Marker { integer: false }),
        b"'SOSORG'" => Err(Fault::NotLinear("a special ordered set")),
        _ => Err(Fault::UnknownMarker(quoted(kind))),
    }
}
