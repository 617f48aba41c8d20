//! The arrays `rinfo` and `stats` of e04mtf and e04mkf.

use solver::internal::driver::{Formulation, Method, Outcome, Progress, SelfDualProgress, Work};

/// The length of each array.
pub const LEN: usize = 100;

/// Progress with the objectives in the caller's sense.
pub fn in_sense(progress: Progress, maximise: bool) -> Progress {
    // Subtracting from zero makes no negative zero.
    let turned = |objective: f64| if maximise { 0.0 - objective } else { objective };
    Progress {
        primal_objective: turned(progress.primal_objective),
        dual_objective: turned(progress.dual_objective),
        ..progress
    }
}

/// The last iteration, with the objectives of the point that is returned, and its errors if it is no iterate.
pub fn final_progress(outcome: &Outcome) -> Progress {
    let (mut progress, errors) = (outcome.progress, &outcome.errors);
    (progress.primal_objective, progress.dual_objective) = (errors.primal_objective, errors.dual_objective);
    if progress.iteration == 0 || outcome.basis.is_some() {
        progress.primal_infeasibility = errors.primal_relative;
        progress.dual_infeasibility = errors.dual_relative;
        progress.complementarity = errors.gap_relative;
        progress.self_dual = Some(SelfDualProgress {
            primal_infeasibility: errors.primal_relative,
            dual_infeasibility: errors.dual_relative,
            gap: errors.gap_relative,
            accuracy: (errors.primal_objective - errors.dual_objective).abs() / (1.0 + errors.dual_objective.abs()),
            ..progress.self_dual.unwrap_or_default()
        });
    }
    progress
}

pub fn rinfo(progress: &Progress, method: Method) -> [f64; LEN] {
    let mut rinfo = [0.0; LEN];
    let (formulation, factorisation) = match progress.system.formulation {
        Formulation::Augmented => (0.0, 4.0),
        Formulation::NormalEquations => (1.0, 3.0),
    };
    rinfo[..4].copy_from_slice(&[progress.primal_objective, progress.dual_objective, formulation, factorisation]);
    match (method, progress.self_dual) {
        (Method::PrimalDual, _) => rinfo[4..11].copy_from_slice(&[
            progress.dual_infeasibility,
            progress.primal_infeasibility,
            progress.complementarity,
            progress.mu,
            progress.sigma,
            progress.primal_step,
            progress.dual_step,
        ]),
        (Method::SelfDual, Some(embedding)) => rinfo[14..21].copy_from_slice(&[
            embedding.primal_infeasibility,
            embedding.dual_infeasibility,
            embedding.gap,
            embedding.accuracy,
            embedding.tau,
            embedding.kappa,
            progress.primal_step,
        ]),
        _ => {}
    }
    rinfo
}

/// e04mkf's has the places of e04mtf's that mean something at a vertex.
pub fn simplex_rinfo(progress: &Progress) -> [f64; LEN] {
    let mut all = rinfo(progress, Method::PrimalDual);
    all[2..4].fill(0.0);
    all[7..].fill(0.0);
    all
}

pub fn simplex_stats(progress: &Progress) -> [f64; LEN] {
    let mut stats = [0.0; LEN];
    (stats[0], stats[5], stats[6]) =
        (progress.simplex_iterations as f64, progress.total.seconds, progress.presolve_seconds);
    stats
}

/// `work` is that of the last iteration for a monitor, and the total on exit.
pub fn stats(progress: &Progress, work: &Work) -> [f64; LEN] {
    let mut stats = [0.0; LEN];
    stats[..17].copy_from_slice(&[
        progress.iteration as f64,
        work.correctors as f64,
        work.refinements as f64,
        progress.system.perturbation,
        work.factorisations as f64,
        progress.total.seconds,
        progress.presolve_seconds,
        progress.last.seconds,
        work.factor_seconds,
        work.solve_seconds,
        work.corrector_seconds,
        progress.setup_seconds,
        progress.system.matrix_nonzeros as f64,
        progress.system.factor_nonzeros as f64,
        work.solve_error,
        progress.system.dense_columns as f64,
        progress.system.corrector_limit as f64,
    ]);
    stats
}
