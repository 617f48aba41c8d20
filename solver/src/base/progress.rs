//! What a solve reports while it runs.

use super::Formulation;
use super::trajectory::StepReport;

/// The problem that the iteration works on: equations only, with a slack for each inequality.
#[derive(Clone, Debug, Default)]
pub struct PresolveReport {
    pub variables: usize,
    pub free_variables: usize,
    pub rows: usize,
    pub nonzeros: usize,
    /// The name of each kind of reduction that was applied, and how often.
    pub reductions: Vec<(&'static str, usize)>,
}

/// The state after an iteration. Objectives include the offset; the other measures are of the presolved, scaled LP.
#[derive(Clone, Copy, Debug, Default)]
pub struct Progress {
    /// Of the interior-point methods.
    pub iteration: usize,
    /// Changes of the basis, those of crossover too.
    pub simplex_iterations: usize,
    /// Their counted operations.
    pub simplex_work: u64,
    pub primal_objective: f64,
    pub dual_objective: f64,
    /// `|Ax - b| / (1 + |b|)`.
    pub primal_infeasibility: f64,
    /// `|A'y + z - c| / (1 + |c|)`.
    pub dual_infeasibility: f64,
    /// `mu / (1 + |c'x|)`.
    pub complementarity: f64,
    /// The average complementarity product.
    pub mu: f64,
    pub sigma: f64,
    pub primal_step: f64,
    pub dual_step: f64,
    /// Present on self-dual iterations, which a primal-dual solve may also end with.
    pub self_dual: Option<SelfDualProgress>,
    /// Present on the iterations of `Method::Trajectory` and `Method::Centre`.
    pub trajectory: Option<StepReport>,
    /// This iteration switched to the augmented system, or started afresh.
    pub restarted: bool,
    pub system: SystemReport,
    /// The work of this iteration alone.
    pub last: Work,
    /// The work of the whole solve so far.
    pub total: Work,
    pub presolve_seconds: f64,
    /// Scaling, ordering, analysis and the starting point.
    pub setup_seconds: f64,
    /// The part of `setup_seconds` spent on ordering and analysis.
    pub analysis_seconds: f64,
    /// All simplex steps.
    pub crossover_seconds: f64,
}

/// The residuals and the gap of the embedding relative to those at the start, the relative difference of the
/// objectives, and the embedding's two variables.
#[derive(Clone, Copy, Debug, Default)]
pub struct SelfDualProgress {
    pub primal_infeasibility: f64,
    pub dual_infeasibility: f64,
    pub gap: f64,
    pub accuracy: f64,
    pub tau: f64,
    pub kappa: f64,
}

#[derive(Clone, Copy, Debug, Default)]
pub struct SystemReport {
    pub formulation: Formulation,
    /// Whether the caller supplied the factorisation.
    pub is_external: bool,
    /// Entries in one triangle of the matrix that is factorised.
    pub matrix_nonzeros: usize,
    pub factor_nonzeros: usize,
    pub factor_flops: f64,
    pub dense_columns: usize,
    /// The regularisation on the diagonal of the normal equations, or of the augmented system's zero block.
    pub perturbation: f64,
    pub corrector_limit: usize,
}

/// Counts, and times in seconds. The times are zero under `Clock::Off`.
#[derive(Clone, Copy, Debug, Default)]
pub struct Work {
    pub correctors: usize,
    pub refinements: usize,
    /// Those of `refinements` that were made for centrality correctors.
    pub corrector_refinements: usize,
    pub factorisations: usize,
    /// The largest relative residual that a solve of the Newton system left.
    pub solve_error: f64,
    pub seconds: f64,
    pub factor_seconds: f64,
    /// All solves with the factor, those for correctors and refinement too.
    pub solve_seconds: f64,
    pub corrector_seconds: f64,
    pub refinement_seconds: f64,
}

impl std::ops::AddAssign for Work {
    /// Leaves `seconds` alone: a whole solve takes longer than its iterations.
    fn add_assign(&mut self, other: Self) {
        self.correctors += other.correctors;
        self.refinements += other.refinements;
        self.corrector_refinements += other.corrector_refinements;
        self.factorisations += other.factorisations;
        self.solve_error = self.solve_error.max(other.solve_error);
        self.factor_seconds += other.factor_seconds;
        self.solve_seconds += other.solve_seconds;
        self.corrector_seconds += other.corrector_seconds;
        self.refinement_seconds += other.refinement_seconds;
    }
}
