//! `--write`: the model in another format, with its names and its integer columns.

use super::arguments::{Arguments, Choices, bad_usage};
use super::report::Report;
use super::{Refusal, complain, shown};
use crate::nag::handle::{Key, Task};
use solver::internal::formats::{self, Format, Remark};
use std::path::Path;

pub fn convert(arguments: &Arguments, Choices { nag, .. }: &Choices, path: &Path) -> Result<Report, Refusal> {
    let format = Format::of_path(path).ok_or_else(|| bad_usage("--write", "the name must end in .mps or .lp"))?;
    let (mut model, read) = arguments.read_model().map_err(|error| Refusal::of_reading(&error, &arguments.model))?;
    if nag.is_given(Key::Task) {
        model.set_sense(nag.task() == Task::Maximise);
    }
    let out = arguments.create(path, "the new file")?;
    let written = formats::write(&model, format, out).map_err(|cause| Refusal::of_file(path, cause))?;
    // Nothing is relaxed here.
    let read = read.iter().filter(|notice| notice.remark != Remark::Integer);
    let mut notices: Vec<_> = read.map(|notice| notice.in_file(&shown(&arguments.model))).collect();
    notices.extend(written.iter().map(|notice| notice.in_file(&shown(path))));
    notices.iter().for_each(|notice| complain(notice));
    Ok(Report::of_conversion(notices))
}
