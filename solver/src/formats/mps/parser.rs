//! From lines to records: the sections, and the choice between fixed and free format.
//!
//! No flag tells fixed format from free. A line is split at blanks, which serves both unless a name holds a space or
//! is left out. If that makes no valid record, and every line so far has the layout of fixed format, the line is cut
//! at the fixed columns instead. Once that has been needed, the fixed columns are tried first.

use super::Dialect;
use super::builder::Builder;
use super::fields::{self, Fields};
use super::records::{Grammar, Record};
use crate::formats::names::quoted;
use crate::formats::number::{hexadecimal, number};
use crate::formats::text::{is_blank, with_plain_blanks};
use crate::formats::{Error, Fault, LINE_LIMIT, Labels, NamedModel, Notice, Remark, Text};
use std::borrow::Cow;

/// How PuLP records the sense.
const MAXIMISE_COMMENT: &[u8] = b"*SENSE:MAX";

#[derive(Clone, Copy, PartialEq)]
pub enum Section {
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
    pub fn new(wanted: Labels, dialect: Dialect) -> Self {
        Self {
            builder: Builder::new(wanted, dialect),
            headers: Vec::new(),
            section: Section::Name,
            layout: Layout::Either,
        }
    }

    fn has_ended(&self) -> bool {
        self.section == Section::End
    }

    /// The keyword and line of each section so far.
    pub fn sections(&self) -> impl Iterator<Item = (&'static str, u64)> {
        self.headers.iter().map(|&(keyword, _, line)| (keyword, line))
    }

    /// Takes the lines of `text`. In the strict dialect, it leaves those after ENDATA.
    pub fn take(&mut self, text: &mut Text) -> Result<(), Error> {
        while !(self.has_ended() && self.builder.dialect == Dialect::Strict) {
            let number = text.lines_taken() + 1;
            let Some(line) = text.next_line(LINE_LIMIT).map_err(|fault| fault.at(number))? else { break };
            self.builder.line = number;
            let outcome = match with_plain_blanks(line) {
                Cow::Owned(plain) if !self.has_blanks_in_names(line) => self.interpret(&plain),
                _ => self.interpret(line),
            };
            outcome.map_err(|fault| fault.unless_binary(line).at(number))?;
        }
        Ok(())
    }

    pub fn finish(self) -> Result<(NamedModel, Vec<Notice>), Error> {
        match self.section {
            Section::End => self.builder.finish(),
            _ if self.headers.is_empty() => Err(Fault::Empty.at(0)),
            _ => Err(Fault::CutOff("ENDATA").at(self.builder.line)),
        }
    }

    /// Whether the no-break spaces of a line lie within names, so that it is a record as it stands.
    #[cold]
    fn has_blanks_in_names(&self, line: &[u8]) -> bool {
        let fields = Fields::free(line);
        let is_inner = |field: &&[u8]| {
            let plain = with_plain_blanks(field);
            plain.trim_ascii().len() == plain.len()
        };
        fields.iter().all(is_inner) && self.grammar(false).record(&fields, false).is_ok()
    }

    fn interpret(&mut self, line: &[u8]) -> Result<(), Fault> {
        if line.first() == Some(&b'*') {
            if line.get(..MAXIMISE_COMMENT.len()).is_some_and(|start| start.eq_ignore_ascii_case(MAXIMISE_COMMENT)) {
                self.builder.sense_comment = Some(self.builder.line);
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
                self.leave_out_line();
                return Ok(());
            }
        };
        outcome.unwrap_or_else(|fault| match fault {
            _ if is_comment(first) && !self.could_be_record(&fields) => Ok(()),
            Fault::Expected(_) if fields.len() == 1 && !is_blank(line[0]) => Err(Fault::UnknownSection(quoted(first))),
            _ => Err(fault),
        })
    }

    fn leave_out_line(&mut self) {
        self.builder.leave_out(Remark::TextAfterEnd, b"", Fault::AfterEnd("ENDATA"));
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
            Section::End if self.has_ended() => return Ok(()),
            _ if self.has_ended() => {
                self.leave_out_line();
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

    #[inline]
    fn grammar(&self, is_lenient: bool) -> Grammar<'_> {
        Grammar { builder: &self.builder, section: self.section, is_lenient }
    }

    /// Reads a data line strictly if that can be done in either format, and otherwise as the dialect allows.
    #[inline]
    fn recognise<'a>(&mut self, line: &'a [u8], free: &Fields<'a>) -> Result<Record<'a>, Fault> {
        let strictly = self.in_either_format(line, free, false);
        if strictly.is_ok()
            || self.builder.dialect == Dialect::Strict
            || is_comment(free[0]) && !self.could_be_record(free)
        {
            return strictly;
        }
        let record = self.in_either_format(line, free, true)?;
        if let Some(field) = free.iter().find(|field| hexadecimal(field).is_some()) {
            self.builder.remark(Remark::Hexadecimal, field);
        }
        Ok(record)
    }

    #[inline]
    fn in_either_format<'a>(
        &mut self,
        line: &'a [u8],
        free: &Fields<'a>,
        is_lenient: bool,
    ) -> Result<Record<'a>, Fault> {
        let grammar = self.grammar(is_lenient);
        let bare = || fields::before_comment(line, |name| grammar.is_name(name));
        let as_fixed = || {
            let attempt = |line| Some(grammar.record(&Fields::fixed(line)?, true).map(|record| (line, record)));
            attempt(line).filter(Result::is_ok).or_else(|| attempt(bare()))
        };
        if self.layout == Layout::Fixed {
            return match as_fixed() {
                Some(Ok((line, fixed))) => Ok(self.accept_fixed(line, fixed)),
                Some(Err(fault)) => grammar.record(free, false).or(Err(fault)),
                None => grammar.record(free, false),
            };
        }
        let record = grammar.record(free, false);
        if self.layout == Layout::Either {
            if record.is_ok() && !fields::is_aligned(line) && !fields::is_aligned(bare()) {
                self.layout = Layout::Free;
            } else if record.is_err()
                && let Some(Ok((line, fixed))) = as_fixed()
            {
                return Ok(self.accept_fixed(line, fixed));
            }
        }
        record
    }

    fn accept_fixed<'a>(&mut self, line: &[u8], record: Record<'a>) -> Record<'a> {
        self.layout = Layout::Fixed;
        let bare = || fields::before_comment(line, |name| self.grammar(false).is_name(name));
        if !fields::past_the_card(line).is_empty()
            && let text @ [_, ..] = fields::past_the_card(bare())
        {
            self.builder.leave_out(Remark::TextPastCard, text, Fault::PastCard(quoted(text)));
        }
        record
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
