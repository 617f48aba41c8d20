//! What the C library in this workspace needs beyond the public API. It may change in any release.

pub use crate::api::extension;
pub use crate::base::{memory, parallel};
pub use crate::methods::interior::trajectory;

pub mod active_set {
    pub use crate::methods::active_set::{
        DEFAULT_TOLERANCE, Observer, Outcome, Point, Problem, Progress, Settings, State, Status, confirm, solve,
    };
}

pub mod analysis {
    pub use crate::analysis::*;
}

pub mod driver {
    pub use crate::driver::*;
}

pub mod factor {
    pub use crate::linalg::Graph;
    pub use crate::linalg::factor::*;
}

pub mod formats {
    // For option files.
    pub use crate::formats::{Fault, Text, with_plain_blanks};
    // For the MPS routines.
    pub use crate::formats::mps::{Dialect, Parser, read as read_mps, write as write_mps};
    pub use crate::formats::{
        Error, INFINITE_BOUND, Labels, NAME_LIMIT, NamedModel, Names, Notice, Remark, open, saturated,
    };

    #[cfg(fuzzing)]
    pub use crate::formats::*;
}

pub mod model {
    pub use crate::model::*;
    pub use crate::verify::Errors;
}
