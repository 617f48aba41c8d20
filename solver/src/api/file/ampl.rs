//! The files of AMPL's protocol, for a program that is called as its solver.

use super::{AmplAnswer, OutputFile, ReadOptions, Reading, refusal, shown};
use crate::api::Error;
use crate::api::error::fallible;
use crate::formats::{self, nl};
use std::path::{Path, PathBuf};

/// A `.nl` file, which is answered in the `.sol` file beside it. `docs/reference/ampl.md` describes the protocol.
#[derive(Debug)]
pub struct AmplFile {
    path: PathBuf,
    /// The answer repeats its options and sizes.
    header: nl::Header,
}

impl AmplFile {
    /// Nothing is read yet.
    pub fn new(path: impl AsRef<Path>) -> Self {
        Self { path: path.as_ref().into(), header: nl::Header::default() }
    }

    /// Reads the model, in the text form or the binary one.
    pub fn read(&mut self, options: ReadOptions) -> Result<Reading, Error> {
        let file = shown(&self.path);
        fallible(|| {
            let mut text = formats::open(&self.path).map_err(|error| refusal(&error, &file))?;
            self.header = nl::Header::read(&mut text).map_err(|error| refusal(&error, &file))?;
            options.reading(nl::read(&self.header, &mut text), &file)
        })
    }

    /// Writes the `.sol` file, as an [`OutputFile`]. A model that was refused, or not read, can be answered too.
    pub fn answer(&self, answer: &AmplAnswer) -> Result<(), Error> {
        let output = OutputFile::new(self.path.with_extension("sol"))?;
        output.spare(&self.path, "the answer would overwrite the model")?;
        output.write(|out| answer.write(&self.header, out))
    }
}
