//! Basis files.

use super::{OutputFile, messages, refusal, shown};
use crate::api::checks::{self, invalid};
use crate::api::error::fallible;
use crate::api::{Basis, BasisStatus, Error, Model};
use crate::base::memory;
use crate::formats;
use crate::formats::mps::BasisFormat;
use crate::model;
use std::path::Path;

impl Model {
    /// Reads a basis for [`Self::set_basis`], in MPS basis format or in HiGHS's. See [`Self::write_basis`] for an
    /// example.
    pub fn read_basis(&self, path: impl AsRef<Path>) -> Result<Basis, Error> {
        let path = path.as_ref();
        fallible(|| {
            let named = self.named();
            let read = formats::open(path).and_then(|text| BasisFormat::new(&named).read(&named, text));
            let model::Basis { cols: columns, rows } = read.map_err(|error| refusal(&error, &shown(path)))?;
            Ok(Basis { columns, rows })
        })
    }

    /// Writes a basis of this model in MPS basis format, as an [`OutputFile`]. The notices that it returns tell of names
    /// that are replaced.
    ///
    /// ```
    /// # use centralpath_solver::{Model, Options};
    /// # let path = std::env::temp_dir().join(format!("centralpath-{}.bas", std::process::id()));
    /// let mut model = Model::read_from("max x + y\nst\n x + 2 y <= 4\nend".as_bytes(), "example")?.model;
    /// let solution = model.solve(&Options::default())?;
    /// model.write_basis(solution.basis().unwrap(), &path)?;
    /// assert_eq!(Some(&model.read_basis(&path)?), solution.basis());
    /// # std::fs::remove_file(path).unwrap();
    /// # Ok::<(), centralpath_solver::Error>(())
    /// ```
    pub fn write_basis(&self, basis: &Basis, path: impl AsRef<Path>) -> Result<Vec<String>, Error> {
        let path = path.as_ref();
        checks::length("columns", basis.columns.len(), self.columns())?;
        checks::length("rows", basis.rows.len(), self.rows())?;
        let basic = basis.columns.iter().chain(&basis.rows).filter(|&&status| status == BasisStatus::Basic).count();
        if basic != self.rows() {
            return Err(invalid(format!("the basis has {basic} basic variables, but must have {}", self.rows())));
        }
        fallible(|| {
            let format = BasisFormat::new(&self.named());
            let basis = model::Basis { cols: memory::copy(&basis.columns), rows: memory::copy(&basis.rows) };
            OutputFile::new(path)?.write(|out| format.write(&basis, out))?;
            Ok(messages(format.notices(), &shown(path)))
        })
    }
}
