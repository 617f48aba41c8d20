//! The work of the interior point in the units of a simplex budget, each about a nanosecond, so that the two compare.
//!
//! The weights were fitted to the times of the Netlib and Kennington LPs.

use crate::base::Progress;
use crate::model::Lp;

fn size(lp: &Lp) -> u64 {
    (lp.matrix.nonzeros() + 3 * (lp.rows() + lp.cols())) as u64
}

/// Presolve, scaling, ordering and the checks.
pub fn overhead(lp: &Lp) -> u64 {
    50_000 + 150 * size(lp)
}

/// A whole solve of an LP about which only the size is known.
pub fn typical(lp: &Lp) -> u64 {
    2000 * size(lp)
}

/// The iterations of a solve that has ended.
pub fn spent(lp: &Lp, progress: &Progress) -> u64 {
    let iteration =
        12 * size(lp) + 10 * progress.system.factor_nonzeros as u64 + (progress.system.factor_flops / 40.0) as u64;
    progress.iteration as u64 * iteration + progress.simplex_work
}
