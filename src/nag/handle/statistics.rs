//! The arrays `rinfo` and `stats` of e04mtf and e04mkf.

use solver::{Formulation, Method, Statistics, Work};

/// The length of each array.
pub const LEN: usize = 100;

/// The statistics with the objectives in the caller's sense.
pub fn in_sense(mut progress: Statistics, maximise: bool) -> Statistics {
    if maximise {
        // Subtracting from zero makes no negative zero.
        progress.primal_objective = 0.0 - progress.primal_objective;
        progress.dual_objective = 0.0 - progress.dual_objective;
    }
    progress
}

pub fn rinfo(progress: &Statistics, method: Method) -> [f64; LEN] {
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
pub fn simplex_rinfo(progress: &Statistics) -> [f64; LEN] {
    let mut all = rinfo(progress, Method::PrimalDual);
    all[2..4].fill(0.0);
    all[7..].fill(0.0);
    all
}

pub fn simplex_stats(progress: &Statistics) -> [f64; LEN] {
    let mut stats = [0.0; LEN];
    (stats[0], stats[5], stats[6]) =
        (progress.simplex_iterations as f64, progress.total.seconds, progress.presolve_seconds);
    stats
}

/// `work` is that of the last iteration for a monitor, and the total on exit.
pub fn stats(progress: &Statistics, work: &Work) -> [f64; LEN] {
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
