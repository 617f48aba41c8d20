//! What the vendors' routines in this workspace need beyond the public API. It may change in any release.

pub use crate::base::memory;
pub use crate::base::parallel::{Host, count_in_environment, default_threads, rehearse, set_host};
pub use crate::drop_in::{lp, model_of_lp};
pub use crate::model::{Lp, Matrix};

/// The trajectory method, with its measures and the statuses that it reports.
pub mod trajectory {
    pub use crate::base::trajectory::{Arc, Measures, Series, StepReport};
    pub use crate::drop_in::activity::{Activity, Indicator, by_basis, by_indicator, move_onto_bounds};
    pub use crate::drop_in::centre::{Centring, find_centre, mark_dependent};
    pub use crate::drop_in::separable::solve_separable;
    pub use crate::options::trajectory::{Accuracy, Options, Start, Tolerance};
    pub use crate::verify::absolute::potential;
}

/// A solve whose outcome can be sent to other processes.
pub mod distributed {
    pub use crate::driver::solve;
    pub use crate::drop_in::solution_of;
    pub use crate::model::Basis;
    pub use crate::verify::{Errors, Outcome};
}

pub mod active_set {
    pub use crate::methods::active_set::{
        DEFAULT_TOLERANCE, Iteration, Observer, Outcome, Point, Problem, Settings, State, Status, confirm, solve,
    };
}

#[cfg(feature = "files")]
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

/// For the benchmark of the dense kernels.
#[cfg(feature = "yardstick")]
pub mod factor {
    pub use crate::base::parallel::Team;
    pub use crate::linalg::Graph;
    pub use crate::linalg::factor::{Factor, Structure, Supernodes};
}
