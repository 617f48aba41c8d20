//! Models and bases in files, and the two files of AMPL's protocol.

mod ampl;
mod basis;
mod output;
mod read;
#[cfg(test)]
mod tests;
mod write;

pub use crate::formats::nl::Answer as AmplAnswer;
pub use ampl::AmplFile;
pub use output::OutputFile;
pub use read::{ReadOptions, Reading};

use super::{Error, ErrorKind};
use crate::formats::{self, Fault, Notice, printable};
use std::path::Path;

fn shown(path: &Path) -> String {
    printable(path.as_os_str().as_encoded_bytes()).into_owned()
}

fn refusal(error: &formats::Error, file: &str) -> Error {
    let kind = if matches!(error.fault, Fault::Unreadable(_)) { ErrorKind::File } else { ErrorKind::Format };
    Error::new(kind, error.in_file(file))
}

fn messages(notices: &[Notice], file: &str) -> Vec<String> {
    notices.iter().map(|notice| notice.in_file(file)).collect()
}
