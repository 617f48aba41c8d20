//! Reading a model.

use super::{messages, refusal, shown};
use crate::api::error::fallible;
use crate::api::{Error, Model, Sense};
use crate::formats::{self, Fault, NamedModel, Notice, Remark};
use crate::model::MOST_LINES;
use std::io::Read;
use std::path::Path;

/// A model from a file, and what its reader should know. See [`ReadOptions`] for an example.
#[derive(Debug)]
#[non_exhaustive]
pub struct Reading {
    /// The LP. Characters of a name that could steer a terminal are escaped.
    pub model: Model,
    /// The columns that the file marks as integer. They are continuous in `model`, which is then only a relaxation.
    pub integer_columns: Vec<usize>,
    /// Readings that the file's author may not expect, each as `file:line: note: ...`. If there are integer columns, the
    /// last says that they are relaxed.
    pub notices: Vec<String>,
}

/// How to read a model.
///
/// ```
/// use centralpath_solver::{Model, ReadOptions};
///
/// let text = "Maximize\n x\nSubject To\n 2 x <= 3\nGeneral\n x\nEnd\n";
/// assert!(Model::read_from(text.as_bytes(), "example").is_err());
///
/// let reading = ReadOptions::new().relax_integers(true).read_from(text.as_bytes(), "example")?;
/// assert_eq!(reading.model.column_name(0), Some("x"));
/// assert_eq!(reading.integer_columns, [0]);
/// assert!(reading.notices[0].contains("relaxed to continuous"));
/// # Ok::<(), centralpath_solver::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default)]
pub struct ReadOptions {
    relax_integers: bool,
}

impl ReadOptions {
    /// Those of [`Model::read`].
    pub fn new() -> Self {
        Self::default()
    }

    /// Whether integer columns are made continuous. By default, a file that has any is refused.
    #[must_use]
    pub fn relax_integers(self, relax_integers: bool) -> Self {
        Self { relax_integers }
    }

    /// Reads a file, whose format and compression are known by its content.
    pub fn read(self, path: impl AsRef<Path>) -> Result<Reading, Error> {
        let path = path.as_ref();
        fallible(|| self.reading(formats::open(path).and_then(formats::read), &shown(path)))
    }

    /// Reads to the end of `source`, which messages call `name`.
    pub fn read_from(self, source: impl Read, name: &str) -> Result<Reading, Error> {
        fallible(|| self.reading(formats::text_of(source).and_then(formats::read), name))
    }

    pub(super) fn reading(
        self,
        read: Result<(NamedModel, Vec<Notice>), formats::Error>,
        file: &str,
    ) -> Result<Reading, Error> {
        let (named, mut notices) = read.map_err(|error| refusal(&error, file))?;
        if named.lp.rows() + named.lp.cols() > MOST_LINES {
            return Err(refusal(&Fault::TooManyNames.at(0), file));
        }
        notices.sort_by_key(|notice| notice.remark == Remark::Integer);
        if let Some(notice) = notices.last().filter(|notice| notice.remark == Remark::Integer && !self.relax_integers) {
            return Err(refusal(&Fault::Integer(notice.subject.clone()).at(notice.line), file));
        }
        let mut model = Model::of(named.lp, if named.maximise { Sense::Maximize } else { Sense::Minimize });
        model.labels = named.labels;
        model.row_names = named.row_names;
        model.column_names = named.col_names;
        model.row_names.make_printable();
        model.column_names.make_printable();
        Ok(Reading { model, integer_columns: named.integers, notices: messages(&notices, file) })
    }
}

impl Model {
    /// Reads a file, whose format and compression are known by its content. One that has integer columns is refused,
    /// unless [`ReadOptions`] relax them. See [`Self::write`] for an example.
    pub fn read(path: impl AsRef<Path>) -> Result<Reading, Error> {
        ReadOptions::new().read(path)
    }

    /// Reads to the end of `source`, which messages call `name`. See [`ReadOptions`] for an example.
    pub fn read_from(source: impl Read, name: &str) -> Result<Reading, Error> {
        ReadOptions::new().read_from(source, name)
    }
}
