//! `--write`: the model in another format, with its names and its integer columns.

use super::arguments::{Arguments, Choices, bad_usage};
use super::report::Report;
use super::{Refusal, complain};
use crate::nag::handle::{Key, Task};
use solver::{ErrorKind, ReadOptions, Sense};
use std::path::Path;

pub fn convert(arguments: &Arguments, Choices { nag, .. }: &Choices, path: &Path) -> Result<Report, Refusal> {
    let mut reading = arguments.read_model(ReadOptions::new().relax_integers(true))?;
    if arguments.relax_integers {
        reading.integer_columns.clear();
    } else if !reading.integer_columns.is_empty() {
        // It says that they are relaxed, but they are written as they were.
        reading.notices.pop();
    }
    match nag.is_given(Key::Task).then(|| nag.task()) {
        Some(Task::Maximise) => reading.model.set_sense(Sense::Maximize),
        Some(Task::Minimise) => reading.model.set_sense(Sense::Minimize),
        _ => {}
    }
    let written = reading.write(path).map_err(|error| match error.kind() {
        ErrorKind::InvalidArgument => bad_usage("--write", error),
        _ => error.into(),
    })?;
    let notices = [reading.notices, written].concat();
    notices.iter().for_each(|notice| complain(notice));
    Ok(Report::of_conversion(notices))
}
