//! Models in files.

use super::checks::invalid;
use super::error::fallible;
use super::names::Names;
use super::{Error, ErrorKind, Model, Sense};
use crate::formats::{self, Fault, Format, NamedModel, Notice, Remark, printable};
use std::fs::File;
use std::io::Read;
use std::path::Path;

/// A model from a file, and what its reader should know.
///
/// ```
/// let text = "NAME\nROWS\n N cost\nCOLUMNS\n x cost 2\nBOUNDS\n BV B x\nENDATA\n";
/// let reading = centralpath_solver::Model::read_from(text.as_bytes(), "example")?;
/// assert_eq!(reading.model.column_name(0), Some("x"));
/// assert_eq!(reading.integer_columns, [0]);
/// assert!(reading.notices[0].contains("relaxed to continuous"));
/// # Ok::<(), centralpath_solver::Error>(())
/// ```
#[derive(Debug)]
#[non_exhaustive]
pub struct Reading {
    /// The LP. Characters of a name that could steer a terminal are escaped.
    pub model: Model,
    /// The columns that the file marks as integer. They are continuous in `model`, which is then only a relaxation.
    pub integer_columns: Vec<usize>,
    /// Readings that the file's author may not expect, each as `file:line: note: ...`.
    pub notices: Vec<String>,
}

impl Model {
    /// Reads a file, whose format and compression are known by its content. See [`Self::write`] for an example.
    ///
    /// A lower bound above its upper bound is refused, with the line that gives it.
    pub fn read(path: impl AsRef<Path>) -> Result<Reading, Error> {
        let path = path.as_ref();
        fallible(|| reading(formats::read_file(path), &shown(path)))
    }

    /// Reads to the end of `source`, which messages call `name`. See [`Reading`] for an example.
    pub fn read_from(source: impl Read, name: &str) -> Result<Reading, Error> {
        fallible(|| reading(formats::read(source), name))
    }

    /// Writes the model in the format that the file's extension names, `.mps` or `.lp`. Missing names are made up.
    /// The notices that it returns tell of names that the format cannot hold, which are replaced.
    ///
    /// ```
    /// # use centralpath_solver::Model;
    /// # let mut model = Model::new();
    /// # let path = std::env::temp_dir().join(format!("centralpath-{}.mps", std::process::id()));
    /// model.add_column(2.0, 0.0, 5.0, &[])?;
    /// model.write(&path)?;
    /// assert_eq!(Model::read(&path)?.model.column_bounds(), model.column_bounds());
    /// # std::fs::remove_file(path).unwrap();
    /// # Ok::<(), centralpath_solver::Error>(())
    /// ```
    pub fn write(&self, path: impl AsRef<Path>) -> Result<Vec<String>, Error> {
        let (path, file) = (path.as_ref(), shown(path.as_ref()));
        let format =
            Format::of_path(path).ok_or_else(|| invalid(format!("{file}: the extension must be .mps or .lp")))?;
        if let Some((axis, index)) = self.crossed_bounds() {
            let message =
                format!("{file}: not written, since no number is within the bounds of {} {index}", axis.word());
            return Err(Error::new(ErrorKind::Format, message));
        }
        fallible(|| {
            let mut notices = Vec::new();
            let mut distinct = |names, count, stem| {
                distinct(names, count, stem, &mut notices)
                    .map_err(|fault| Error::new(ErrorKind::Format, fault.at(0).in_file(&file)))
            };
            let named = NamedModel {
                maximise: self.sense == Sense::Maximize,
                labels: self.labels.clone(),
                row_names: distinct(&self.row_names, self.rows(), "R")?,
                col_names: distinct(&self.column_names, self.columns(), "C")?,
                ..NamedModel::unnamed(self.current_lp().into_owned())
            };
            let written = File::create(path).and_then(|out| formats::write(&named, format, out));
            notices.extend(written.map_err(|cause| Error::new(ErrorKind::File, format!("{file}: {cause}")))?);
            Ok(notices.iter().map(|notice| notice.in_file(&file)).collect())
        })
    }

    pub(super) fn of_file(named: NamedModel) -> Self {
        let mut model = Self::of(named.lp, if named.maximise { Sense::Maximize } else { Sense::Minimize });
        model.labels = named.labels;
        for (names, given) in [(&mut model.row_names, named.row_names), (&mut model.column_names, named.col_names)] {
            given.iter().enumerate().for_each(|(index, name)| names.set(index, &printable(name)));
        }
        model
    }
}

fn shown(path: &Path) -> String {
    printable(path.as_os_str().as_encoded_bytes()).into_owned()
}

fn reading(read: Result<(NamedModel, Vec<Notice>), formats::Error>, file: &str) -> Result<Reading, Error> {
    let (mut named, notices) = read.map_err(|error| {
        let kind = if matches!(error.fault, Fault::Unreadable(_)) { ErrorKind::File } else { ErrorKind::Format };
        Error::new(kind, error.in_file(file))
    })?;
    let notices = notices.iter().map(|notice| notice.in_file(file)).collect();
    let integer_columns = std::mem::take(&mut named.integers);
    Ok(Reading { model: Model::of_file(named), integer_columns, notices })
}

/// A different name for each of `count` lines. The first to have a name keeps it, and the others get a number behind.
fn distinct(given: &Names, count: usize, stem: &str, notices: &mut Vec<Notice>) -> Result<formats::Names, Fault> {
    let (mut in_use, mut names, mut serial) = (formats::Names::default(), formats::Names::default(), 1);
    for name in (0..count).filter_map(|index| given.get(index)) {
        in_use.add(name.as_bytes())?;
    }
    for index in 0..count {
        let wanted = match given.get(index) {
            Some(name) if names.add(name.as_bytes())? => continue,
            Some(name) => {
                formats::note(notices, Remark::Renamed, 0, name.as_bytes());
                name.to_owned()
            }
            None => format!("{stem}{}", index + 1),
        };
        let mut name = wanted.clone();
        while !in_use.add(name.as_bytes())? {
            serial += 1;
            name = format!("{wanted}_{serial}");
        }
        names.add(name.as_bytes())?;
    }
    Ok(names)
}
