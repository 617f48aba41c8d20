//! The files that the command writes. They are checked before the model is read, so that a bad path costs no solve.

use super::arguments::Arguments;
use solver::{Error, OutputFile};
use std::path::Path;

/// Gives the solution file, if one was asked for. No output may take the place of an input or of another output, but a
/// basis may replace the one that the solve started from.
pub fn check(arguments: &Arguments) -> Result<Option<OutputFile>, Error> {
    let model = if arguments.model == Path::new("-") { Path::new("/dev/stdin") } else { &arguments.model };
    let checked = |path: &Path, what: &str, more: &[(Option<&Path>, &str)]| {
        let output = OutputFile::new(path)?;
        let inputs = [(Some(model), "the model"), (arguments.option_file.as_deref(), "the options")];
        for (other, content) in inputs.iter().chain(more) {
            other.map_or(Ok(()), |other| output.spare(other, &format!("{what} would overwrite {content}")))?;
        }
        Ok(output)
    };
    arguments.write.as_deref().map(|path| checked(path, "the new file", &[])).transpose()?;
    arguments.write_basis.as_deref().map(|path| checked(path, "the basis", &[])).transpose()?;
    let bases = [&arguments.read_basis, &arguments.write_basis].map(|path| (path.as_deref(), "the basis"));
    arguments.solution.as_deref().map(|path| checked(path, "the solution", &bases)).transpose()
}
