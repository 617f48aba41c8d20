//! The files that the command writes. They are checked before the model is read, so that a bad path costs no solve.

use super::Refusal;
use super::arguments::Arguments;
use solver::{Error, OutputFile, ReadOptions};
use std::path::Path;

/// Gives the solution file, if one was asked for. No output may take the place of an input or of another output, but a
/// basis may replace the one that the solve started from.
pub fn check(arguments: &Arguments) -> Result<Option<OutputFile>, Refusal> {
    let model = if arguments.model == Path::new("-") { Path::new("/dev/stdin") } else { &arguments.model };
    let checked = |path: &Path, what: &str, more: &[(Option<&Path>, &str)]| {
        let output = OutputFile::new(path)?;
        let inputs = [(Some(model), "the model"), (arguments.option_file.as_deref(), "the options")];
        for (other, content) in inputs.iter().chain(more) {
            other.map_or(Ok(()), |other| output.spare(other, &format!("{what} would overwrite {content}")))?;
        }
        Ok::<_, Error>(output)
    };
    arguments.write.as_deref().map(|path| checked(path, "the new file", &[])).transpose()?;
    arguments.write_basis.as_deref().map(|path| checked(path, "the basis", &[])).transpose()?;
    let bases = [&arguments.read_basis, &arguments.write_basis].map(|path| (path.as_deref(), "the basis"));
    let solution = arguments.solution.as_deref().map(|path| checked(path, "the solution", &bases)).transpose()?;
    // As after `centralpath -s *.mps`, which makes the first model the output.
    match [&arguments.solution, &arguments.write_basis].into_iter().flatten().find(|path| holds_a_model(path)) {
        Some(path) => Err(Refusal::of_file(path, "the result would overwrite another model")),
        None => Ok(solution),
    }
}

fn holds_a_model(path: &Path) -> bool {
    let reader = ReadOptions::new().relax_integers(true);
    path.is_file() && reader.read(path).is_ok_and(|reading| reading.model.columns() > 0)
}
