//! `--read-basis` and `--write-basis`.

use super::{Arguments, Refusal, shown};
use solver::Basis;
use solver::internal::formats::mps::BasisFormat;
use solver::internal::formats::{self, NamedModel};
use solver::internal::{memory, model};
use std::fs::{self, File};
use std::path::Path;

pub fn read(arguments: &Arguments, model: &NamedModel) -> Result<Option<Basis>, Refusal> {
    let Some(path) = &arguments.read_basis else { return Ok(None) };
    let read = formats::open(path).and_then(|text| BasisFormat::new(model).read(model, text));
    let model::Basis { cols: columns, rows } = read.map_err(|error| Refusal::of_reading(&error, path))?;
    Ok(Some(Basis { columns, rows }))
}

/// It is opened before the solve, so that a bad path is found early, and changed only once there is a basis: it may
/// be the file that the solve started from.
pub struct BasisFile<'a> {
    path: &'a Path,
    out: File,
    format: BasisFormat,
    /// Whether we made the file, and have not written it.
    is_blank: bool,
}

impl<'a> BasisFile<'a> {
    pub fn open(arguments: &'a Arguments, model: &NamedModel) -> Result<Option<Self>, Refusal> {
        let Some(path) = &arguments.write_basis else { return Ok(None) };
        arguments.spare_model(path, "the basis")?;
        let is_blank = fs::symlink_metadata(path).is_err();
        let out = File::options().append(true).create(true).open(path);
        let out = out.map_err(|cause| Refusal::of_file(path, cause))?;
        Ok(Some(Self { path, out, format: BasisFormat::new(model), is_blank }))
    }

    /// Gives the notices.
    pub fn write(mut self, basis: Option<&Basis>) -> Result<Vec<String>, Refusal> {
        let file = shown(self.path);
        let Some(Basis { columns, rows }) = basis else {
            return Ok(vec![format!("{file}: note: not written, since the solve found no optimal basis")]);
        };
        let basis = model::Basis { cols: memory::copy(columns), rows: memory::copy(rows) };
        // A pipe or a terminal has nothing to cut.
        let emptied = self.out.metadata().and_then(|kind| if kind.is_file() { self.out.set_len(0) } else { Ok(()) });
        emptied
            .and_then(|()| self.format.write(&basis, &self.out))
            .map_err(|cause| Refusal::of_file(self.path, cause))?;
        self.is_blank = false;
        Ok(self.format.notices().iter().map(|notice| notice.in_file(&file)).collect())
    }
}

impl Drop for BasisFile<'_> {
    fn drop(&mut self) {
        if self.is_blank {
            // An empty file that stays behind does no harm.
            let _ = fs::remove_file(self.path);
        }
    }
}
