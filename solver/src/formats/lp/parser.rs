//! The statements of LP format.
//!
//! Line endings count as blanks, and no keyword is reserved: a column may be called `bin` or `end`. So a word opens a
//! section only where one can start, and only if what follows does not show it to be a name.

use super::builder::Builder;
use super::lookalikes::starts_comment;
use super::scanner::Scanner;
use super::words::{self, Comparison, Section};
use crate::formats::columns::Bound;
use crate::formats::messages::note;
use crate::formats::names::quoted;
use crate::formats::{Error, Fault, NamedModel, Notice, Remark, Text};

pub fn read(text: Text) -> Result<(NamedModel, Vec<Notice>), Error> {
    let (scanner, builder) = (Scanner::new(text), Builder::default());
    let mut parser = Parser {
        scanner,
        builder,
        section: Section::Constraints,
        has_met_rows: false,
        label_was_alone: false,
        may_be_bounds: false,
    };
    parser.file().map_err(|fault| {
        let Scanner { line, last_line, .. } = parser.scanner;
        // These show only once their statement has been passed.
        let is_behind = matches!(
            fault,
            Fault::CutOff(_) | Fault::Infinite { .. } | Fault::RepeatedBound { .. } | Fault::BoundOrRow
        );
        let is_syntax = matches!(fault, Fault::Unexpected { .. } | Fault::TermOnRight);
        let fault = if is_syntax { parser.refuse_comment().err().unwrap_or(fault) } else { fault };
        fault.at(if is_behind { last_line } else { line })
    })?;
    parser.builder.labels.problem = parser.scanner.problem_name;
    parser.builder.finish()
}

struct Parser<'a> {
    scanner: Scanner<'a>,
    builder: Builder,
    section: Section,
    has_met_rows: bool,
    /// Whether the last name of a row or of the objective had a line to itself.
    label_was_alone: bool,
    /// Whether the last name of a row was `Bounds`.
    may_be_bounds: bool,
}

/// What is left of a sum of terms once its columns have gone to the builder.
#[derive(Default)]
struct Sum {
    constant: f64,
    has_constant: bool,
    columns: usize,
}

impl Parser<'_> {
    fn file(&mut self) -> Result<(), Fault> {
        self.scanner.advance(0)?;
        match words::keyword(self.scanner.rest()) {
            Some((section @ (Section::Objective { .. } | Section::Constraints), length)) => {
                self.open(section, length)?
            }
            _ if self.scanner.rest().is_empty() => return Err(Fault::Empty),
            _ => return Err(self.scanner.unexpected("Minimize or Maximize")),
        }
        match self.section {
            Section::Objective { maximise } => self.objective(maximise)?,
            _ => note(&mut self.builder.notices, Remark::NoObjective, self.scanner.last_line, b""),
        }
        while self.section != Section::End {
            match (self.header(), self.section) {
                _ if self.scanner.rest().is_empty() => return Err(Fault::CutOff("End")),
                (Some((section, length)), _) => self.open_unless_column(section, length)?,
                (None, Section::Constraints) => self.constraint()?,
                (None, Section::Bounds) => self.bound()?,
                (None, Section::Integers | Section::Binaries) => self.integer()?,
                (None, Section::Beyond(what)) => return Err(Fault::NotLinear(what)),
                (None, _) => return Err(self.scanner.unexpected("+, - or Subject To")),
            }
        }
        while let Some((Section::End, length)) = words::keyword(self.scanner.rest()) {
            self.scanner.advance(length)?;
        }
        if self.scanner.rest().is_empty() { Ok(()) } else { Err(Fault::AfterEnd("End")) }
    }

    /// Refuses another language's mark for a comment, unless it starts the name of a known column.
    fn refuse_comment(&self) -> Result<(), Fault> {
        if starts_comment(self.scanner.rest()) && !self.builder.has_column(self.scanner.name()) {
            return Err(Fault::ForeignComment(quoted(self.scanner.word())));
        }
        Ok(())
    }

    /// The section that this word opens, and the length of its keyword.
    fn header(&self) -> Option<(Section, usize)> {
        let rest = self.scanner.rest();
        let (section, length) = words::keyword(rest)?;
        let next = &rest[length + words::blanks(&rest[length..], false)..];
        let is_column = || self.builder.has_column(&rest[..length]);
        let is_name = match (section, self.section) {
            (Section::Objective { .. }, _) => true,
            (Section::Constraints, Section::Objective { .. }) => false,
            (Section::Constraints, _) if self.has_met_rows => true,
            _ if words::comparison(next).is_some() => true,
            _ if words::sign(next).is_some() => section != Section::Bounds || is_column(),
            // `Bounds:` alone on its line is a header, unless that is how this file names its rows.
            (_, Section::Constraints) if next.starts_with(b":") => {
                self.label_was_alone || !words::ends_line(&next[1..])
            }
            (_, Section::Bounds) => next[..words::name(next)].eq_ignore_ascii_case(b"free"),
            (_, Section::Integers | Section::Binaries) => {
                let is_last = words::blanks(next, true) == next.len();
                !is_last && is_column() && (section == self.section || self.scanner.is_indented)
            }
            _ => false,
        };
        (!is_name).then_some((section, length))
    }

    fn open_unless_column(&mut self, section: Section, length: usize) -> Result<(), Fault> {
        let word = &self.scanner.rest()[..length];
        let is_listing = matches!(self.section, Section::Integers | Section::Binaries);
        if is_listing && section != Section::End && self.builder.has_column(word) {
            return Err(Fault::KeywordOrName(quoted(word)));
        }
        self.open(section, length)
    }

    fn open(&mut self, section: Section, length: usize) -> Result<(), Fault> {
        self.section = section;
        self.has_met_rows |= section == Section::Constraints;
        self.scanner.advance_across_lines(length)?;
        if self.scanner.rest().starts_with(b":") { self.scanner.advance(1) } else { Ok(()) }
    }

    fn objective(&mut self, maximise: bool) -> Result<(), Fault> {
        self.builder.maximise = maximise;
        let rest = self.scanner.rest();
        if words::starts_with(rest, "multi-objectives") {
            return Err(Fault::NotLinear("several objectives"));
        }
        let is_header = matches!(words::keyword(rest), Some((Section::Constraints, _))) && !self.scanner.is_indented;
        if let Some((name, length)) = words::label(rest).filter(|_| !(is_header && self.scanner.starts_line())) {
            self.builder.name_objective(&rest[..name])?;
            self.pass_label(length)?;
        }
        if !self.ends_objective() {
            let constant = self.sum()?.constant;
            self.builder.set_constant(constant)?;
        }
        Ok(())
    }

    fn pass_label(&mut self, length: usize) -> Result<(), Fault> {
        self.scanner.advance_across_lines(length)?;
        self.label_was_alone = self.scanner.starts_line();
        Ok(())
    }

    /// Whether a word that could be a column of the objective opens the next section instead.
    fn ends_objective(&self) -> bool {
        match self.header() {
            Some((Section::Constraints, length)) => {
                let could_be_name = length <= "s.t".len() || words::starts_with(self.scanner.rest(), "constraints");
                self.scanner.starts_line() || !could_be_name
            }
            Some((Section::Bounds | Section::End, _)) => self.scanner.starts_line(),
            _ => false,
        }
    }

    /// Reads terms for as long as signs join them.
    fn sum(&mut self) -> Result<Sum, Fault> {
        let (mut sum, in_objective) = (Sum::default(), self.section != Section::Constraints);
        let quadratic = if in_objective { "a quadratic objective" } else { "a quadratic constraint" };
        let mut sign = self.scanner.signs()?;
        if sign.is_none() && words::comparison(self.scanner.rest()).is_some() {
            return Ok(sum);
        }
        loop {
            let coefficient = self.scanner.number()?;
            let is_product = coefficient.is_some() && self.scanner.rest().starts_with(b"*");
            if is_product {
                self.scanner.advance(1)?;
            }
            let value = sign.unwrap_or(1.0) * coefficient.unwrap_or(1.0);
            let name = self.scanner.name();
            if coefficient.is_some() && !is_product && (name.is_empty() || self.ends_sum(sum.columns > 0)) {
                (sum.constant, sum.has_constant) = (sum.constant + value, true);
            } else if !name.is_empty() {
                if coefficient.is_none() && sign.is_none() || self.scanner.starts_line() {
                    self.refuse_comment()?;
                }
                let (column, is_new) = self.builder.add_term(name, value, in_objective, self.scanner.line)?;
                self.builder.lookalikes.may_be_typed |= is_new && sign.is_none();
                if words::is_dash(&self.scanner.rest()[name.len()..]) {
                    self.builder.lookalikes.note_dash_after(column);
                }
                sum.columns += 1;
                self.scanner.advance(name.len())?;
            } else if !self.scanner.rest().starts_with(b"[") {
                return Err(self.scanner.unexpected("a number or a name"));
            }
            if self.is_at_quadratic() {
                return Err(Fault::NotLinear(quadratic));
            }
            sign = self.scanner.signs()?;
            if sign.is_none() {
                return Ok(sum);
            }
        }
    }

    /// Whether the name after a number starts something new, so that the number is a constant.
    #[inline]
    fn ends_sum(&self, has_columns: bool) -> bool {
        if self.section == Section::Constraints {
            return !has_columns && self.scanner.starts_line() && self.is_at_statement();
        }
        self.ends_objective()
    }

    fn is_at_statement(&self) -> bool {
        words::label(self.scanner.rest()).is_some() || self.header().is_some()
    }

    #[inline]
    fn is_at_quadratic(&self) -> bool {
        match self.scanner.rest() {
            [b'[' | b'^', ..] => true,
            [b'*', factor @ ..] => words::numeral(&factor[words::blanks(factor, true)..]) == 0,
            _ => false,
        }
    }

    /// `sum <= b`, `b <= sum` or `l <= sum <= u`, with any comparison, and perhaps a name in front.
    fn constraint(&mut self) -> Result<(), Fault> {
        let rest = self.scanner.rest();
        let label = words::label(rest);
        self.builder.start_row(label.map(|(name, _)| &rest[..name]), self.scanner.line)?;
        if let Some((name, length)) = label {
            // A row that a program wrote is indented, and its first term has a sign.
            let terms = &rest[length + words::blanks(&rest[length..], true)..];
            let may_be_typed = !(self.scanner.is_indented && matches!(terms, [b'+' | b'-' | b'<' | b'=' | b'>', ..]));
            if may_be_typed {
                self.refuse_comment()?;
            }
            self.may_be_bounds = may_be_typed && matches!(words::keyword(rest), Some((Section::Bounds, _)));
            if self.may_be_bounds {
                note(&mut self.builder.notices, Remark::KeywordAsName, self.scanner.line, &rest[..name]);
            }
            self.pass_label(length)?;
        } else if words::comparison(rest).is_some() {
            note(&mut self.builder.notices, Remark::EmptyRow, self.scanner.line, b"");
        }
        let mut sides = Bound::default();
        let mut sum = self.sum()?;
        let mut comparison = self.scanner.comparison()?;
        if let Some(first) = comparison.filter(|_| sum.has_constant && sum.columns == 0) {
            restrict(&mut sides, first.mirrored(), sum.constant);
            if label.is_none() && self.is_at_last_number() {
                return self.right_side().and_then(|value| self.builder.end_row(sides, value, self.scanner.last_line));
            }
            sum = self.sum()?;
            comparison = self.second_comparison(first)?;
        } else if comparison.is_none() {
            return Err(self.scanner.unexpected("+, -, <=, >= or ="));
        }
        if let Some(comparison) = comparison {
            restrict(&mut sides, comparison, self.right_side()?);
        }
        // As a row it would leave the column's lower bound of 0 in force.
        if self.may_be_bounds && sum.columns == 1 && sides.lower.is_some_and(|lower| lower < 0.0) {
            return Err(Fault::BoundOrRow);
        }
        self.builder.end_row(sides, sum.constant, self.scanner.last_line)
    }

    /// Whether a number stands here that ends its line. Among rows without names, it then ends its row as well.
    fn is_at_last_number(&self) -> bool {
        let rest = self.scanner.rest();
        let rest = &rest[words::sign(rest).map_or(0, |(_, length)| length)..];
        words::numeral(rest) > 0 && words::ends_line(&rest[words::numeral(rest)..])
    }

    /// The second comparison of `l <= x <= u`, if there is one.
    fn second_comparison(&mut self, first: Comparison) -> Result<Option<Comparison>, Fault> {
        match words::comparison(self.scanner.rest()) {
            Some((second, _)) if second != first || first == Comparison::Equal => {
                Err(Fault::Expected("two comparisons that are both <= or both >="))
            }
            _ => self.scanner.comparison(),
        }
    }

    fn right_side(&mut self) -> Result<f64, Fault> {
        let sign = self.scanner.signs()?.unwrap_or(1.0);
        let Some(value) = self.scanner.number()? else {
            let is_term = !(self.scanner.name().is_empty() || self.scanner.starts_line() || self.is_at_statement());
            return Err(if is_term { Fault::TermOnRight } else { self.scanner.unexpected("a number") });
        };
        match self.scanner.rest() {
            [b'-', b'>', ..] | [b'<', b'-', ..] => Err(Fault::NotLinear("an indicator constraint")),
            [b';', ..] => Err(Fault::Semicolon),
            // HiGHS writes so a row that has no name and no terms.
            _ if self.section == Section::Constraints && self.scanner.starts_line() => Ok(sign * value),
            rest if words::comparison(rest).is_some() => Err(self.scanner.unexpected("the next statement")),
            // More on the line must be a whole statement: `x <= 2 y` is not `x <= 2` and the start of another.
            rest if !(self.scanner.starts_line() || rest.is_empty() || self.is_at_statement()) => {
                let line = rest.iter().take_while(|byte| !matches!(byte, b'\n' | b'\\' | b':'));
                let is_whole = line.enumerate().any(|(at, _)| words::comparison(&rest[at..]).is_some());
                let is_bound = self.section == Section::Bounds;
                if is_whole || is_bound { Ok(sign * value) } else { Err(Fault::TermOnRight) }
            }
            _ => Ok(sign * value),
        }
    }

    /// `x free`, `x <= b`, `b <= x` or `l <= x <= u`, with any comparison.
    fn bound(&mut self) -> Result<(), Fault> {
        let (mut bound, line) = (Bound::default(), self.scanner.line);
        let sign = self.scanner.signs()?;
        let first = match self.scanner.number()? {
            Some(value) => {
                let first = self.scanner.comparison()?.ok_or_else(|| self.scanner.unexpected("<=, >= or ="))?;
                restrict(&mut bound, first.mirrored(), sign.unwrap_or(1.0) * value);
                Some(first)
            }
            None if sign.is_some() => return Err(self.scanner.unexpected("a number")),
            None => None,
        };
        let name = self.column_name()?.to_vec();
        self.scanner.advance(name.len())?;
        if first.is_none() && self.scanner.name().eq_ignore_ascii_case(b"free") {
            (bound.lower, bound.upper) = (Some(f64::NEG_INFINITY), Some(f64::INFINITY));
            self.scanner.advance(self.scanner.name().len())?;
        } else {
            let last = match first {
                Some(first) => self.second_comparison(first)?,
                None => Some(self.scanner.comparison()?.ok_or_else(|| self.scanner.unexpected("<=, >=, = or free"))?),
            };
            if let Some(last) = last {
                restrict(&mut bound, last, self.right_side()?);
            }
        }
        self.builder.bound(&name, bound, line)
    }

    fn column_name(&mut self) -> Result<&[u8], Fault> {
        self.refuse_comment()?;
        let name = self.scanner.name();
        self.builder.lookalikes.may_be_typed |= name.contains(&b',') && !self.builder.has_column(name);
        Some(self.scanner.name()).filter(|name| !name.is_empty()).ok_or_else(|| self.scanner.unexpected("a name"))
    }

    fn integer(&mut self) -> Result<(), Fault> {
        let length = self.column_name()?.len();
        self.builder.mark_integer(
            &self.scanner.rest()[..length],
            self.section == Section::Binaries,
            self.scanner.line,
        )?;
        self.scanner.advance(length)
    }
}

/// Applies `x comparison value` to the bounds of `x`.
fn restrict(bound: &mut Bound, comparison: Comparison, value: f64) {
    if comparison != Comparison::Less {
        bound.lower = Some(value + 0.0);
    }
    if comparison != Comparison::Greater {
        bound.upper = Some(value + 0.0);
    }
}
