//! From lines to records: the sections, and the grammar of each.
//!
//! No flag tells fixed format from free. A line is split at blanks, which serves both unless a name holds a space or
//! is left out. If that makes no valid record, and every line so far has the layout of fixed format, the line is cut
//! at the fixed columns instead. Once that has been needed, the fixed columns are tried first.

use super::builder::{Bound, Builder, Entry, Row, RowType};
use super::fields::{self, Fields, is_blank, number};
use crate::formats::names::quoted;
use crate::formats::{Error, Fault, LINE_LIMIT, Labels, NamedModel, Notice, Remark};

const BYTE_ORDER_MARK: &[u8] = "\u{feff}".as_bytes();
/// How PuLP records the sense.
const MAXIMISE_COMMENT: &[u8] = b"*SENSE:Max";

#[derive(Clone, Copy, PartialEq)]
enum Section {
    Name,
    Sense,
    ObjectiveName,
    Rows,
    Columns,
    Rhs,
    Ranges,
    Bounds,
    End,
    /// Holds what no LP has. It is refused at its first record.
    Beyond(&'static str),
}

const QUADRATIC_OBJECTIVE: Section = Section::Beyond("a quadratic objective");
const SECTIONS: [(&str, Section); 22] = [
    ("NAME", Section::Name),
    ("OBJSENSE", Section::Sense),
    ("OBJSENS", Section::Sense),
    ("OBJNAME", Section::ObjectiveName),
    ("ROWS", Section::Rows),
    ("COLUMNS", Section::Columns),
    ("RHS", Section::Rhs),
    ("RANGES", Section::Ranges),
    ("BOUNDS", Section::Bounds),
    ("ENDATA", Section::End),
    ("QUADOBJ", QUADRATIC_OBJECTIVE),
    ("QMATRIX", QUADRATIC_OBJECTIVE),
    ("QSECTION", Section::Beyond("quadratic terms")),
    ("QCMATRIX", Section::Beyond("a quadratic constraint")),
    ("CSECTION", Section::Beyond("a cone")),
    ("SOS", Section::Beyond("a special ordered set")),
    ("SETS", Section::Beyond("a special ordered set")),
    ("INDICATORS", Section::Beyond("an indicator constraint")),
    ("GENCONS", Section::Beyond("a general constraint")),
    ("PWLOBJ", Section::Beyond("a piecewise-linear objective")),
    ("LAZYCONS", Section::Beyond("lazy constraints for an integer solver")),
    ("USERCUTS", Section::Beyond("cuts for an integer solver")),
];

/// What the lines so far have shown of the format.
#[derive(Clone, Copy, PartialEq)]
enum Layout {
    Either,
    Free,
    Fixed,
}

/// A data line whose names and numbers have been looked up. An empty column or set name is one that was left out.
enum Record<'a> {
    Row(RowType, &'a [u8]),
    Marker {
        integer: bool,
    },
    /// Of a column, or of a set of right-hand sides or ranges.
    Entries(&'a [u8], Entry, Option<Entry>),
    Bound {
        set: &'a [u8],
        column: usize,
        bound: Bound,
    },
}

/// Takes a file's lines one at a time.
pub struct Parser {
    builder: Builder,
    /// The keyword, section and line of each header so far.
    headers: Vec<(&'static str, Section, u64)>,
    section: Section,
    layout: Layout,
}

impl Parser {
    /// `wanted` names the objective and the sets to use. Where it is empty, the file's first is used.
    pub fn new(wanted: Labels) -> Self {
        Self { builder: Builder::new(wanted), headers: Vec::new(), section: Section::Name, layout: Layout::Either }
    }

    pub fn lines_taken(&self) -> u64 {
        self.builder.line - 1
    }

    pub fn has_ended(&self) -> bool {
        self.section == Section::End
    }

    /// The keyword and line of each section so far.
    pub fn sections(&self) -> impl Iterator<Item = (&'static str, u64)> {
        self.headers.iter().map(|&(keyword, _, line)| (keyword, line))
    }

    /// A line that is refused does not count as taken.
    #[inline]
    pub fn take(&mut self, line: &[u8]) -> Result<(), Fault> {
        let outcome = if line.len() > LINE_LIMIT { Err(Fault::LongLine) } else { self.interpret(line) };
        outcome.map_err(|fault| if line.contains(&0) { Fault::NotText } else { fault })?;
        self.builder.line += 1;
        Ok(())
    }

    pub fn finish(self) -> Result<(NamedModel, Vec<Notice>), Error> {
        match self.section {
            Section::End => self.builder.finish(),
            _ if self.headers.is_empty() => Err(Fault::Empty.at(0)),
            _ => Err(Fault::CutOff.at(self.lines_taken())),
        }
    }

    fn interpret(&mut self, line: &[u8]) -> Result<(), Fault> {
        let line = line.strip_prefix(BYTE_ORDER_MARK).unwrap_or(line);
        if line.first() == Some(&b'*') {
            if line.starts_with(MAXIMISE_COMMENT) {
                self.builder.remark(Remark::SenseInComment, b"");
            }
            return Ok(());
        }
        let fields = Fields::free(line);
        let Some(&first) = fields.first().filter(|first| !matches!(**first, b"*" | b"$")) else { return Ok(()) };
        if let Some((keyword, section)) = self.header(line, &fields) {
            return self.open(keyword, section, &line.trim_ascii()[first.len()..]);
        }
        let outcome = match self.section {
            Section::Rows | Section::Columns | Section::Rhs | Section::Ranges | Section::Bounds => {
                self.recognise(line, &fields).map(|record| self.apply(record))
            }
            _ if is_comment(first) => return Ok(()),
            Section::Name => Err(Fault::NotMps(quoted(first))),
            Section::Sense | Section::ObjectiveName => return self.set_value(line.trim_ascii()),
            Section::Beyond(what) => Err(Fault::NotLinear(what)),
            Section::End => {
                self.builder.remark(Remark::TextAfterEnd, b"");
                return Ok(());
            }
        };
        outcome.unwrap_or_else(|fault| match fault {
            _ if is_comment(first) && !self.could_be_record(&fields) => Ok(()),
            Fault::Expected(_) if fields.len() == 1 && !is_blank(line[0]) => Err(Fault::UnknownSection(quoted(first))),
            _ => Err(fault),
        })
    }

    /// Whether a line that starts like a comment may be a faulty record of a name such as `*RHS*`.
    fn could_be_record(&self, fields: &[&[u8]]) -> bool {
        self.section != Section::Rows && fields.iter().any(|field| number(field).is_ok())
    }

    /// The section that a line opens. A column or set may be named like a section, and its records are longer.
    #[inline]
    fn header(&self, line: &[u8], fields: &[&[u8]]) -> Option<(&'static str, Section)> {
        let among_records = !matches!(self.section, Section::Name | Section::Sense | Section::ObjectiveName);
        if among_records && fields.len() > 1 && is_blank(line[0]) {
            return None;
        }
        let &(keyword, section) = SECTIONS.iter().find(|(word, _)| fields[0].eq_ignore_ascii_case(word.as_bytes()))?;
        let is_record = match self.section {
            Section::ObjectiveName => is_blank(line[0]) && self.builder.labels.objective.is_empty(),
            Section::Columns | Section::Rhs | Section::Ranges => {
                let has_comment = || is_comment(fields[1]) && self.builder.row(fields[1]).is_err();
                fields.len() > 2 && !has_comment() && keyword != "CSECTION"
            }
            _ => false,
        };
        (!is_record).then_some((keyword, section))
    }

    /// Starts a section. `rest` is what follows the keyword.
    fn open(&mut self, keyword: &'static str, section: Section, rest: &[u8]) -> Result<(), Fault> {
        match section {
            // Some files hold their quadratic part in a second block.
            Section::Beyond(what) if self.has_ended() => return Err(Fault::NotLinear(what)),
            Section::Beyond(_) => {
                self.section = section;
                return Ok(());
            }
            _ if self.has_ended() => {
                self.builder.remark(Remark::TextAfterEnd, b"");
                return Ok(());
            }
            _ => self.check_order(keyword, section)?,
        }
        self.headers.push((keyword, section, self.builder.line));
        self.section = section;
        match (section, rest.trim_ascii()) {
            (Section::Name, name) => self.builder.labels.problem = name.to_vec(),
            (Section::Sense | Section::ObjectiveName, value @ [_, ..]) => self.set_value(value)?,
            (Section::Columns, _) => self.builder.end_rows()?,
            _ => {}
        }
        Ok(())
    }

    fn check_order(&self, keyword: &'static str, section: Section) -> Result<(), Fault> {
        let seen = |section: Section| self.headers.iter().any(|header| header.1 == section);
        match section {
            _ if seen(section) => Err(Fault::MisplacedSection(keyword)),
            Section::Name | Section::ObjectiveName if seen(Section::Rows) => Err(Fault::MisplacedSection(keyword)),
            Section::Name | Section::ObjectiveName | Section::Sense | Section::Rows => Ok(()),
            _ if !seen(Section::Rows) => Err(Fault::MissingSection("ROWS")),
            _ if section != Section::Columns && !seen(Section::Columns) => Err(Fault::MissingSection("COLUMNS")),
            _ => Ok(()),
        }
    }

    /// Takes the value of OBJSENSE or OBJNAME.
    fn set_value(&mut self, value: &[u8]) -> Result<(), Fault> {
        if self.section == Section::ObjectiveName {
            if self.builder.labels.objective.is_empty() {
                self.builder.labels.objective = value.to_vec();
            }
            return Ok(());
        }
        let word = value.split(|&byte| is_blank(byte)).next().unwrap_or_default();
        let maximise = match &word.to_ascii_uppercase()[..] {
            b"MAX" | b"MAXIMIZE" | b"MAXIMISE" => true,
            b"MIN" | b"MINIMIZE" | b"MINIMISE" => false,
            _ => return Err(Fault::UnknownSense(quoted(value))),
        };
        match self.builder.maximise.replace(maximise) {
            Some(_) => Err(Fault::RepeatedValue { name: "the objective".into(), what: "sense" }),
            None => Ok(()),
        }
    }

    /// Reads a data line in the format that suits it.
    #[inline]
    fn recognise<'a>(&mut self, line: &'a [u8], free: &Fields<'a>) -> Result<Record<'a>, Fault> {
        let as_fixed = |parser: &Self| Some(parser.record(&Fields::fixed(line)?, true));
        if self.layout == Layout::Fixed {
            return match as_fixed(self) {
                Some(Ok(fixed)) => Ok(self.accept_fixed(line, fixed)),
                Some(Err(fault)) => self.record(free, false).or(Err(fault)),
                None => self.record(free, false),
            };
        }
        let record = self.record(free, false);
        if self.layout == Layout::Either {
            if record.is_ok() && !fields::is_aligned(line) {
                self.layout = Layout::Free;
            } else if record.is_err()
                && let Some(Ok(fixed)) = as_fixed(self)
            {
                return Ok(self.accept_fixed(line, fixed));
            }
        }
        record
    }

    fn accept_fixed<'a>(&mut self, line: &[u8], record: Record<'a>) -> Record<'a> {
        self.layout = Layout::Fixed;
        if let text @ [_, ..] = fields::past_the_card(line) {
            self.builder.remark(Remark::TextPastCard, text);
        }
        record
    }

    #[inline]
    fn record<'a>(&self, fields: &Fields<'a>, is_fixed: bool) -> Result<Record<'a>, Fault> {
        let is_row = |name: &[u8]| self.builder.row(name).is_ok();
        match self.section {
            Section::Rows => row_record(fields.without_comment(|_| false)),
            Section::Bounds => self.bound_record(fields.without_comment(|name| self.builder.column(name).is_ok())),
            Section::Columns => match *fields.without_comment(is_row) {
                [_, word, kind] | [_, _, word, kind] if word.eq_ignore_ascii_case(b"'MARKER'") => marker_record(kind),
                ref fields if fields.len() % 2 == 1 || is_fixed => self.entries_record(fields),
                _ => Err(Fault::Expected("a column name, then one or two pairs of a row name and a value")),
            },
            _ => self.entries_record(fields.without_comment(is_row)),
        }
    }

    #[inline]
    fn entries_record<'a>(&self, fields: &[&'a [u8]]) -> Result<Record<'a>, Fault> {
        let entry =
            |row: &[u8], value: &[u8]| -> Result<(Row, f64), Fault> { Ok((self.builder.row(row)?, number(value)?)) };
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
        let is_column = |name| self.builder.column(name).is_ok();
        let (set, column, value) = match *rest {
            [set, column, value] => (set, column, number(value)?),
            [set, column] if !needs_value && (is_column(column) || !is_column(set)) => (set, column, 0.0),
            [set, column] if is_column(column) && !is_column(set) => return Err(SHAPE),
            [column, value] => (&b""[..], column, number(value)?),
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
        Ok(Record::Bound { set, column: self.builder.column(column)?, bound })
    }

    #[inline]
    fn apply(&mut self, record: Record) -> Result<(), Fault> {
        let builder = &mut self.builder;
        match record {
            Record::Row(kind, name) => builder.add_row(kind, name),
            Record::Marker { integer } => {
                builder.among_integers = integer;
                Ok(())
            }
            Record::Entries(name, first, second) => {
                let mut entries = [first].into_iter().chain(second);
                match self.section {
                    Section::Columns => builder.add_entries(name, entries),
                    Section::Rhs => entries.try_for_each(|entry| builder.set_rhs(name, entry)),
                    _ => entries.try_for_each(|entry| builder.set_range(name, entry)),
                }
            }
            Record::Bound { set, column, bound } => builder.set_bound(set, column, bound),
        }
    }
}

fn is_comment(field: &[u8]) -> bool {
    matches!(field[0], b'*' | b'$')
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
