//! What a solve reports, while it runs and when it has ended.
#![warn(missing_docs)]

use super::trajectory::StepReport;

/// The state of a solve. The objectives are in the model's sense, with its constant. While an interior-point method
/// runs, the other measures are those of the presolved and scaled LP.
///
/// ```
/// # use centralpath_solver::{Model, Options};
/// # let mut model = Model::new();
/// model.add_column(2.0, 1.0, 5.0, &[])?;
/// let solution = model.solve(&Options::default())?;
/// assert_eq!(solution.statistics().primal_objective, 2.0);
/// # Ok::<(), centralpath_solver::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Statistics {
    /// Of the interior-point and the first-order methods.
    pub iteration: usize,
    /// Those of them that the first-order method took.
    pub first_order_iterations: usize,
    /// Changes of the basis, those of crossover too.
    pub simplex_iterations: usize,
    /// Their counted operations.
    pub simplex_work: u64,
    /// The variables that a running crossover has yet to push.
    pub pushes_left: usize,
    /// `c'x`.
    pub primal_objective: f64,
    /// Each dual times its bound.
    pub dual_objective: f64,
    /// `|Ax - b| / (1 + |b|)`. During simplex steps, the sum of the violations.
    pub primal_infeasibility: f64,
    /// `|A'y + z - c| / (1 + |c|)`. During simplex steps, the sum of the violations.
    pub dual_infeasibility: f64,
    /// `mu / (1 + |c'x|)`.
    pub complementarity: f64,
    /// The average complementarity product.
    pub mu: f64,
    /// The share of `mu` that the last step aimed at.
    pub sigma: f64,
    /// The length of the last step in `x`.
    pub primal_step: f64,
    /// The same in the duals.
    pub dual_step: f64,
    /// Present on self-dual iterations, which a primal-dual solve may also end with.
    pub self_dual: Option<SelfDualReport>,
    #[doc(hidden)]
    pub trajectory: Option<StepReport>,
    /// This iteration switched to the augmented system, or started afresh.
    pub restarted: bool,
    /// Of the latest interior-point method.
    pub system: SystemReport,
    /// The work of this iteration alone.
    pub last: Work,
    /// The work of the whole solve so far.
    pub total: Work,
    /// With the search for symmetry.
    pub presolve_seconds: f64,
    /// Scaling, ordering, analysis and the starting point.
    pub setup_seconds: f64,
    /// The part of `setup_seconds` spent on ordering and analysis.
    pub analysis_seconds: f64,
    /// All simplex steps.
    pub crossover_seconds: f64,
    /// Once the solve has ended: the 2-norm of the answer's violations of rows and bounds.
    pub absolute_primal_infeasibility: f64,
    /// Likewise that of `c - A'y - z`.
    pub absolute_dual_infeasibility: f64,
    /// Likewise the sum of each dual times the distance to its bound.
    pub absolute_complementarity: f64,
}

/// One stage of a solve, such as presolve or a run of one method. The words are for people, and may change.
///
/// ```
/// # use centralpath_solver::{Model, Options};
/// # let mut model = Model::new();
/// for attempt in model.solve(&Options::default())?.attempts() {
///     println!("{} on the {} LP: {}", attempt.method, attempt.form, attempt.ending);
/// }
/// # Ok::<(), centralpath_solver::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct AttemptReport {
    /// Such as `presolve`, `simplex` or `crossover`.
    pub method: &'static str,
    /// What it worked on: the `original` LP, or such as the `presolved` one.
    pub form: &'static str,
    /// Why it ended. It is empty until then.
    pub ending: &'static str,
    /// What the check on the model's own data made of the point that it left, or nothing.
    pub check: &'static str,
    /// Its interior-point or first-order iterations.
    pub iterations: usize,
    /// Its simplex steps.
    pub simplex_iterations: usize,
    /// Its time.
    pub seconds: f64,
    /// Zero, or more for a part of the next attempt that has a lesser depth.
    pub depth: usize,
}

/// The LP that the interior point works on: equations only, with a slack for each inequality.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct PresolveReport {
    /// With the slacks.
    pub variables: usize,
    /// Those with no bound.
    pub free_variables: usize,
    /// The equations.
    pub rows: usize,
    /// Their entries.
    pub nonzeros: usize,
    /// The name of each kind of reduction that was applied, and how often.
    pub reductions: Vec<(&'static str, usize)>,
}

/// The state of the homogeneous self-dual embedding.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct SelfDualReport {
    /// Relative to that at the start.
    pub primal_infeasibility: f64,
    /// Relative to that at the start.
    pub dual_infeasibility: f64,
    /// Relative to that at the start.
    pub gap: f64,
    /// The relative difference of the objectives.
    pub accuracy: f64,
    /// It stays away from zero if there is an optimum.
    pub tau: f64,
    /// It stays away from zero if there is none.
    pub kappa: f64,
}

/// The linear system that is factorised in each interior-point iteration.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Formulation {
    /// With a border for any dense columns.
    #[default]
    NormalEquations,
    /// The quasi-definite augmented system.
    Augmented,
}

/// The size of that system and of its factor.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct SystemReport {
    /// Which system it is.
    pub formulation: Formulation,
    /// Whether the caller supplied the factorisation.
    pub is_external: bool,
    /// Entries in one triangle of the matrix that is factorised.
    pub matrix_nonzeros: usize,
    /// Entries in its factor.
    pub factor_nonzeros: usize,
    /// The operations of one factorisation.
    pub factor_flops: f64,
    /// The memory of the factor.
    pub factor_bytes: f64,
    /// Those that are kept out of the normal equations.
    pub dense_columns: usize,
    /// The regularisation on the diagonal of the normal equations, or of the augmented system's zero block.
    pub perturbation: f64,
    /// The most centrality correctors in an iteration.
    pub corrector_limit: usize,
}

/// A line for the log.
impl std::fmt::Display for SystemReport {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        let system = match self.formulation {
            Formulation::NormalEquations => "normal equations",
            Formulation::Augmented => "augmented system",
        };
        write!(out, "factor of the {system}: {} nonzeros, ", self.factor_nonzeros)?;
        write!(out, "{:.1e} operations, {}", self.factor_flops, super::memory::memory_text(self.factor_bytes))
    }
}

/// The counts of the interior point's work, and its times in seconds.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Work {
    /// Centrality correctors.
    pub correctors: usize,
    /// Steps of iterative refinement.
    pub refinements: usize,
    /// Those of `refinements` that were made for centrality correctors.
    pub corrector_refinements: usize,
    /// Of the linear system.
    pub factorisations: usize,
    /// The largest relative residual that a solve of the Newton system left.
    pub solve_error: f64,
    /// In all.
    pub seconds: f64,
    /// For the factorisations.
    pub factor_seconds: f64,
    /// All solves with the factor, those for correctors and refinement too.
    pub solve_seconds: f64,
    /// For the correctors.
    pub corrector_seconds: f64,
    /// For iterative refinement.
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
