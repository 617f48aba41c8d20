//! The work of the interior point in the units of a simplex budget, each a little over a nanosecond, and how much of it
//! is worth staking on the simplex method.
//!
//! The weights were fitted to the times of the Netlib, Kennington, Meszaros and MIPLIB LPs that
//! `docs/reference/performance.md` names. A single estimate is often off by half.

use crate::base::{Progress, memory};
use crate::linalg::factor::Cost;
use crate::methods::simplex::Forecast;
use crate::model::Lp;

/// The simplex method takes a step or two for each row, each at most a pass over the matrix. It goes first if one pass
/// for each row is within this share of the interior point's work.
const FEW_ROWS: f64 = 0.15;
/// It also goes first if the basis of the rows has at most this share of them for its violations, and there are this many
/// rows for each column: with crossover, and without.
const FEW_VIOLATIONS: f64 = 0.03;
const LEAST_ROWS: [f64; 2] = [0.08, 0.5];
/// A smaller LP has no second thread, whose analysis would hide most of a trial that fails.
const LEAST_SIZE: f64 = 20_000.0;
/// It then gets these multiples of that work, which was estimated without the factor: in any case, and if it promises to
/// finish.
const FIRST_GRACE: f64 = 0.1;
const FIRST_STAKE: f64 = 2.0;
/// A row that misses its bound by less may do so through rounding.
const VIOLATED: f64 = 1e-7;
/// A factor is costly if it takes this many times the rest of an iteration.
const COSTLY_FACTOR: f64 = 4.0;
/// The shares of a costly solve that the simplex method gets in any case, and if it promises to finish.
const GRACE: f64 = 0.02;
const SECOND_STAKE: f64 = 1.3;
/// The steps that a violated bound is expected to take: when the counts decide, and with a costly factor.
const FIRST_STEPS: u64 = 2;
const SECOND_STEPS: u64 = 8;
/// The work of one operation of a factorisation: as a rule, and at best, once a better ordering and threads have helped.
const FLOP: f64 = 0.035;
const BEST_FLOP: f64 = 0.004;
/// A doubt about a point that passes the check is worth some seconds' work, or this many times the work so far if more.
const DOUBT_WORK: u64 = 3_000_000_000;
const DOUBT_SHARE: u64 = 3;

fn size(lp: &Lp) -> f64 {
    (lp.matrix.nonzeros() + 3 * (lp.rows() + lp.cols())) as f64
}

/// The passes over the matrix and the vectors in one iteration.
fn passes(lp: &Lp) -> f64 {
    9.0 * size(lp)
}

/// The factorisation and the solves of one iteration.
fn factor(nonzeros: f64, flops: f64, flop: f64) -> f64 {
    5.0 * nonzeros + flop * flops
}

/// Presolve, scaling, ordering and the checks.
pub fn overhead(lp: &Lp) -> u64 {
    (50_000.0 + 200.0 * size(lp)) as u64
}

/// A whole solve of an LP about which only the size is known.
pub fn typical(lp: &Lp) -> u64 {
    (2000.0 * size(lp)) as u64
}

/// The iterations of a solve that has ended.
pub fn spent(lp: &Lp, progress: &Progress) -> u64 {
    let factor = factor(progress.system.factor_nonzeros as f64, progress.system.factor_flops, FLOP);
    (progress.iteration as f64 * (passes(lp) + factor)) as u64 + progress.simplex_work
}

/// What a crossover, or refinement, may spend to settle a doubt.
pub fn for_doubt(lp: &Lp, progress: &Progress) -> u64 {
    DOUBT_WORK.max(DOUBT_SHARE * spent(lp, progress))
}

/// What the simplex method may spend before the interior point is set up, if the LP has few rows or is nearly solved.
pub fn stake_by_counts(lp: &Lp, wants_vertex: bool) -> Option<Forecast> {
    let (kind, lengths) = (usize::from(!wants_vertex), lp.matrix.starts().windows(2).map(|pair| pair[1] - pair[0]));
    // Long columns are kept out of the normal equations.
    let assembly = lengths.map(|length| length * length.min(40)).sum::<usize>() as f64;
    let work = |kind: usize| 30_000.0 + [250.0, 180.0][kind] * size(lp) + 2.0 * assembly;
    let stake = |work: f64| Forecast::new((FIRST_GRACE * work) as u64, (FIRST_STAKE * work) as u64, FIRST_STEPS);
    let rows = lp.rows() as f64;
    match () {
        () if rows * size(lp) <= FEW_ROWS * work(kind) => Some(stake(work(kind))),
        () if rows < LEAST_ROWS[kind] * lp.cols() as f64 || size(lp) < LEAST_SIZE => None,
        // Where these steps end they do so abruptly, and elsewhere they slow down without notice. So they get the larger
        // estimate, and no more.
        () if first_violations(lp) as f64 <= FEW_VIOLATIONS * rows => Some(stake(work(0)).within(work(0) as u64)),
        () => None,
    }
}

/// With each column on its cheaper bound: the rows that are violated, and the columns that have no such bound.
fn first_violations(lp: &Lp) -> usize {
    let mut unbounded = 0;
    let x = memory::collect((0..lp.cols()).map(|j| {
        let (cost, lower, upper) = (lp.cost[j], lp.col_lower[j], lp.col_upper[j]);
        let choices = if cost < 0.0 { [upper, lower] } else { [lower, upper] };
        unbounded += usize::from(cost != 0.0 && choices[0].is_infinite());
        choices.into_iter().find(|bound| bound.is_finite()).unwrap_or(0.0)
    }));
    let rows = lp.activities(&x).into_iter().zip(lp.row_lower.iter().zip(&lp.row_upper));
    unbounded + rows.filter(|&(value, (&lower, &upper))| value < lower - VIOLATED || value > upper + VIOLATED).count()
}

/// What it may spend once a first ordering has shown the factor, if that is costly.
pub fn stake_by_factor(lp: &Lp, cost: &Cost) -> Option<Forecast> {
    let (iterations, factor) = (size(lp).log2(), factor(cost.nonzeros, cost.flops, BEST_FLOP));
    let work = iterations * (passes(lp) + factor);
    let is_costly = factor > COSTLY_FACTOR * passes(lp);
    is_costly.then(|| Forecast::new((GRACE * work) as u64, (SECOND_STAKE * work) as u64, SECOND_STEPS))
}
