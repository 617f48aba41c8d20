//! LPB's status codes.

use crate::host::guard::{BadPointer, Fault};
use crate::host::handles::Unavailable;
use crate::mpi::{self, Stage};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Code {
    #[default]
    Ok = 0,
    Allocation = -1,
    Restriction = -3,
    BadBounds = -4,
    Infeasible = -5,
    Unbounded = -7,
    NoCentre = -8,
    Analysis = -9,
    Factorisation = -10,
    Solution = -11,
    IllConditioned = -16,
    TinyStep = -17,
    IterationLimit = -18,
    TimeLimit = -19,
    UnknownSolver = -26,
    Internal = -50,
    MissingArgument = -79,
    UnknownStorage = -90,
}

impl Code {
    pub fn because(self, message: impl Into<String>) -> Refusal {
        Refusal { code: self, message: message.into() }
    }
}

/// Why a call did nothing.
#[derive(Clone, Debug)]
pub struct Refusal {
    pub code: Code,
    pub message: String,
}

/// Refuses with status -3 unless `holds`.
pub fn require(holds: bool, message: impl FnOnce() -> String) -> Result<(), Refusal> {
    if holds { Ok(()) } else { Err(Code::Restriction.because(message())) }
}

impl From<BadPointer> for Refusal {
    fn from(pointer: BadPointer) -> Self {
        let code = if matches!(pointer, BadPointer::Null(_)) { Code::MissingArgument } else { Code::Restriction };
        code.because(pointer.to_string())
    }
}

impl From<Unavailable> for Refusal {
    fn from(handle: Unavailable) -> Self {
        Code::Restriction.because(match handle {
            Unavailable::Unknown => "data did not come from lpb_initialize, or has been terminated",
            Unavailable::InUse => "data is in use by another call",
        })
    }
}

impl From<Fault> for Refusal {
    fn from(fault: Fault) -> Self {
        match fault {
            Fault::OutOfMemory => Code::Allocation.because("lpb: workspace"),
            Fault::Mpi(mpi::Error { stage, message }) => match stage {
                Stage::Call => Code::Restriction.because(message),
                Stage::Analysis => Code::Analysis.because(message),
                Stage::Factorisation => Code::Factorisation.because(message),
                Stage::Solution => Code::Solution.because(message),
            },
            Fault::Internal(text) => Code::Internal.because(format!("internal error: {text}")),
        }
    }
}
