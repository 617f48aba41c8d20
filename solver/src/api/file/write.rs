//! Writing a model.

use super::{OutputFile, Reading, messages, shown};
use crate::api::checks::{self, Axis, invalid};
use crate::api::error::fallible;
use crate::api::{Error, ErrorKind, Model, Sense};
use crate::base::memory;
use crate::formats::{self, Format, NamedModel, printable};
use std::path::Path;

impl Model {
    /// Writes the model in the format that the file's extension names, `.mps` or `.lp`, as an [`OutputFile`]. Missing
    /// names are made up. The notices that it returns tell of names that the format cannot hold, which are replaced.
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
        self.write_with_integers(path.as_ref(), &[])
    }

    fn write_with_integers(&self, path: &Path, integers: &[usize]) -> Result<Vec<String>, Error> {
        let file = shown(path);
        let format =
            Format::of_path(path).ok_or_else(|| invalid(format!("{file}: the extension must be .mps or .lp")))?;
        integers.iter().enumerate().try_for_each(|(k, &j)| checks::index(Axis::Column, k, j, self.columns()))?;
        if let Some((axis, index)) = self.crossed_bounds() {
            let name = if axis == Axis::Row { self.row_name(index) } else { self.column_name(index) };
            let name = name.map_or(index.to_string(), |name| printable(name.as_bytes()).into());
            let message =
                format!("{file}: not written, since no number is within the bounds of {} {name}", axis.word());
            return Err(Error::new(ErrorKind::Format, message));
        }
        fallible(|| {
            let mut named = NamedModel { integers: memory::copy(integers), ..self.named() };
            named.integers.sort_unstable();
            let notices = OutputFile::new(path)?.write(|out| formats::write(&named, format, out))?;
            Ok(messages(&notices, &file))
        })
    }

    /// A copy for the formats.
    pub(super) fn named(&self) -> NamedModel {
        NamedModel {
            maximise: self.sense == Sense::Maximize,
            labels: self.labels.clone(),
            row_names: self.row_names.compacted(),
            col_names: self.column_names.compacted(),
            ..NamedModel::unnamed(self.current_lp().into_owned())
        }
    }
}

impl Reading {
    /// As [`Model::write`], but with `integer_columns` marked as integer: this converts a file and loses nothing.
    pub fn write(&self, path: impl AsRef<Path>) -> Result<Vec<String>, Error> {
        self.model.write_with_integers(path.as_ref(), &self.integer_columns)
    }
}
