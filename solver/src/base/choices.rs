//! The choices of method that both the settings and the reports of a solve speak of.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Method {
    /// Simplex steps or the primal-dual method, whichever the counts favour.
    Auto,
    Simplex,
    PrimalDual,
    SelfDual,
    /// Follows a power series, and has a stopping rule of its own.
    Trajectory,
    /// For the analytic centre, with `feasibility_only` and no presolve. `Status::Optimal` means that it was found.
    Centre,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PresolveLevel {
    Off,
    Basic,
    Full,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Scaling {
    Off,
    Arithmetic,
    Geometric,
}

/// The linear system that is factorised in each iteration.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Formulation {
    #[default]
    NormalEquations,
    Augmented,
}

/// The most centrality correctors in one iteration.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Correctors {
    /// As many as the operation counts of a factorisation and a solve justify, up to this.
    ByCost(usize),
    Fixed(usize),
}
