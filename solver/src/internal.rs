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
    pub use crate::formats::*;
}

pub mod model {
    pub use crate::model::*;
    pub use crate::verify::Errors;
}
