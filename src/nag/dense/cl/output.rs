//! Where a CL routine prints: standard output, or a file that it appends to.

use crate::host::platform;
use crate::host::units::{self, STANDARD_OUTPUT};
use crate::nag::{BAD_ARGUMENT, ClCode, Failure, quoted};
use std::fs::File;
use std::io::{self, Write};

pub struct Output {
    file: Option<File>,
    name: String,
    /// The first write that failed. Nothing is written after it.
    fault: Option<io::Error>,
}

impl Output {
    pub fn open(name: &[u8]) -> Result<Self, Failure> {
        let shown = quoted(name);
        let append = || File::options().append(true).create(true).open(platform::path(name));
        let file = (name != b"stdout" && !name.is_empty()).then(append).transpose().map_err(|cause| {
            let message = format!("Cannot open outfile = {shown} for appending: {cause}.");
            Failure::new(BAD_ARGUMENT, message).in_cl(ClCode::NE_NOT_APPEND_FILE)
        })?;
        Ok(Self { file, name: shown, fault: None })
    }

    pub fn lines(&mut self, lines: impl IntoIterator<Item = impl AsRef<str>>) {
        let mut lines = lines.into_iter().map(|line| line.as_ref().trim_end().to_owned());
        if self.fault.is_none() {
            self.fault = match &mut self.file {
                Some(file) => lines.try_for_each(|line| file.write_all((line + "\n").as_bytes())).err(),
                None => units::write_lines(STANDARD_OUTPUT, lines).err(),
            };
        }
    }

    pub fn close(self) -> Result<(), Failure> {
        let message = |cause| format!("Cannot write to outfile = {}: {cause}.", self.name);
        self.fault.map_or(Ok(()), |cause| Err(Failure::new(BAD_ARGUMENT, message(cause)).in_cl(ClCode::NE_WRITE_ERROR)))
    }
}
