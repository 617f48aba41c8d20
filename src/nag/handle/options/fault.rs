//! Why the text of an option is refused: in plain words for the command, and in NAG's for the routines.

use crate::mpi;
use crate::nag::Failure;
use crate::nag::handle::codes::*;
use crate::nag::keywords::Part;

/// Each `String` from the caller's text is already quoted.
#[derive(Debug, PartialEq, thiserror::Error)]
pub enum Fault {
    #[error("{0} has no '='.")]
    NoEqualsSign(String),
    #[error("the option {0} is unknown.")]
    Unknown(String),
    #[error("{name} cannot be {value}. Constraint: {constraint}.")]
    Value { code: i32, name: &'static str, value: String, constraint: String },
    #[error("{}", mpi::HOW_TO_GET)]
    NoMumps,
    #[error("No '{awaited:?}' line was found: {cause}.")]
    Missing { awaited: Part, cause: String },
    #[error("Line {0}: {1}")]
    OnLine(u64, Box<Fault>),
}

impl Fault {
    /// A routine's failure, where the argument for the file is called `file`.
    pub fn in_file(self, file: &str) -> Failure {
        match self {
            Self::NoEqualsSign(text) => Failure::new(NO_EQUALS_SIGN, format!("On entry, optstr = {text} has no '='.")),
            Self::Unknown(name) => {
                Failure::new(UNKNOWN_OPTION, format!("On entry, the option {name} in optstr is unknown."))
            }
            Self::Value { code, name, value, constraint } => {
                violated(code, format_args!("optstr gives {name} the value {value}"), constraint)
            }
            Self::NoMumps => Failure::new(BAD_WORD, mpi::HOW_TO_GET),
            Self::Missing { awaited, cause } => {
                let code = if awaited == Part::End { NO_END } else { NO_BEGIN };
                Failure::new(code, format!("No '{awaited:?}' line was found in {file}: {cause}."))
            }
            Self::OnLine(number, fault) => {
                let Failure { code, message, .. } = fault.in_file(file);
                Failure::new(code, format!("Line {number} read from {file}:\n{message}"))
            }
        }
    }
}

impl From<Fault> for Failure {
    fn from(fault: Fault) -> Self {
        fault.in_file("infile")
    }
}
