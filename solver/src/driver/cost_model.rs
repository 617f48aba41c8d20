//! The work of the interior point in the units of a simplex budget, each a little over a nanosecond, and the budgets that
//! this leaves for the simplex method.
//!
//! The weights were fitted to the times of the Netlib, Kennington, Meszaros and MIPLIB LPs that
//! `docs/reference/performance.md` names. A single estimate is often off by half.

use crate::base::{Statistics, memory};
use crate::linalg::expansion::is_tangled;
use crate::linalg::factor::Cost;
use crate::methods::WorkLimit;
use crate::methods::first_order::step_work;
use crate::methods::interior::has_dense_block;
use crate::methods::simplex::Forecast;
use crate::methods::working_set::Shape;
use crate::model::Lp;

/// The simplex method takes a step or two for each row, each at most a pass over the matrix. It goes first if one pass
/// for each row is within this share of the interior point's work.
const FEW_ROWS: f64 = 0.15;
/// It also goes first if the basis of the slacks violates at most this share of the rows.
const FEW_VIOLATIONS: f64 = 0.03;
/// That second rule needs this many rows for each column, if a vertex is wanted.
const LEAST_ROWS_FOR_VERTEX: f64 = 0.08;
/// The same if no vertex is wanted.
const LEAST_ROWS: f64 = 0.5;
/// It also needs an LP of this [`size`]. A smaller one has no second thread, whose analysis would hide a failed trial.
const LEAST_SIZE: f64 = 20_000.0;
/// A row that misses its bound by less may do so through rounding.
const VIOLATED: f64 = 1e-7;
/// A factor is costly if it takes this many times the rest of an iteration.
const COSTLY_FACTOR: f64 = 4.0;
/// The work of one operation of a factorisation, as a rule.
const FLOP: f64 = 0.035;
/// The same at best, once a better ordering and threads have helped.
const BEST_FLOP: f64 = 0.004;
/// The work that an interior point whose factor does not fit is put at: a trial then ends within some seconds, and the
/// caller learns of the lack of memory.
const WORK_WITHOUT_FACTOR: f64 = 3e9;
/// The steps of all the rounds of a working set, for each line of the short side.
const WORKING_SET_STEPS: f64 = 30.0;

/// The work of the interior point and the crossover on a network with a cheap factor, such as a grid, for each unit of
/// [`size`].
const NETWORK_BY_BARRIER: f64 = 2500.0;

/// A trial of the first-order method gets at most this share of the interior point's work,
const FIRST_ORDER_SHARE: f64 = 0.5;
/// and in any case that of this many steps on the whole LP.
const FIRST_ORDER_STEPS: f64 = 500.0;
/// It is made if the most is this many times the least: on a tangled LP, and on any other, where it fails more often.
const TANGLED_ODDS: f64 = 2.0;
const FIRST_ORDER_ODDS: f64 = 10.0;
/// The share of a tangled LP's shorter side that ends in the dense block of the factor.
const TANGLED_BLOCK: f64 = 0.8;
/// The work of an operation of a factor that is nearly dense, on two threads.
const DENSE_FLOP: f64 = 0.006;

/// The [`size`] of a tiny LP.
const TINY: f64 = 200.0;

/// The work budget of a trial of the simplex method.
struct Trial {
    /// The share of the interior point's work that it gets in any case.
    least: f64,
    /// The share that it gets if it promises to finish within that.
    most: f64,
    /// The steps that it is expected to take for each violated bound.
    steps_per_violation: u64,
}

const BY_COUNTS: Trial = Trial { least: 0.1, most: 2.0, steps_per_violation: 2 };
const BY_FACTOR: Trial = Trial { least: 0.02, most: 1.3, steps_per_violation: 8 };

impl Trial {
    fn against(&self, work: f64) -> Forecast {
        Forecast::new((self.least * work) as u64, (self.most * work) as u64, self.steps_per_violation)
    }
}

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

/// Steps from the model's basis get half the work of a solve from nothing, since those that have come so far are seldom
/// near their end. `cold_work` is that of an earlier such solve without its set-up, or zero.
pub fn warm_start(lp: &Lp, cold_work: u64) -> WorkLimit {
    let iterations = if cold_work > 0 { cold_work } else { (2000.0 * size(lp)) as u64 };
    let setup = (50_000.0 + 200.0 * size(lp)) as u64;
    WorkLimit::AtMost((iterations + setup) / 2)
}

/// A working set is tried if its steps promise to take less than a solve of the whole LP with a cheap factor, and gets
/// twice that. Each step passes over a few lines of the long side for each of the short, and over a dense basis.
pub fn working_set(lp: &Lp) -> Option<WorkLimit> {
    let Shape { short, long, .. } = Shape::of(lp)?;
    let (short, line) = (short as f64, lp.matrix.nonzeros() as f64 / long as f64);
    let steps = WORKING_SET_STEPS * short * short * (10.0 * line + short / 2.0);
    let whole = if has_dense_block(&lp.matrix) { 120.0 } else { 250.0 } * size(lp);
    (steps < whole).then_some(WorkLimit::AtMost((2.0 * whole) as u64))
}

/// The iterations of a solve that has ended.
pub fn spent(lp: &Lp, statistics: &Statistics) -> u64 {
    let factor = factor(statistics.system.factor_nonzeros as f64, statistics.system.factor_flops, FLOP);
    let interior = (statistics.iteration - statistics.first_order_iterations) as f64 * (passes(lp) + factor);
    interior as u64 + statistics.first_order_iterations as u64 * step_work(lp) + statistics.simplex_work
}

/// What the simplex method may spend before the interior point is set up, if the LP has few rows or is nearly solved.
pub fn trial_by_counts(lp: &Lp, wants_vertex: bool) -> Option<WorkLimit> {
    let lengths = lp.matrix.starts().windows(2).map(|pair| pair[1] - pair[0]);
    // Long columns are kept out of the normal equations.
    let assembly = lengths.map(|length| length * length.min(40)).sum::<usize>() as f64;
    let work = |wants_vertex: bool| 30_000.0 + if wants_vertex { 250.0 } else { 180.0 } * size(lp) + 2.0 * assembly;
    let rows = lp.rows() as f64;
    if rows * size(lp) <= FEW_ROWS * work(wants_vertex) {
        return Some(WorkLimit::Trial(BY_COUNTS.against(work(wants_vertex))));
    }
    let is_nearly_solved = rows >= if wants_vertex { LEAST_ROWS_FOR_VERTEX } else { LEAST_ROWS } * lp.cols() as f64
        && size(lp) >= LEAST_SIZE
        && !has_dense_block(&lp.matrix)
        && first_violations(lp) as f64 <= FEW_VIOLATIONS * rows;
    // Where these steps end they do so abruptly, and elsewhere they slow down without notice. So they get the larger
    // estimate, and no more.
    is_nearly_solved.then(|| WorkLimit::Trial(BY_COUNTS.against(work(true)).within(work(true) as u64)))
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
pub fn trial_by_factor(lp: &Lp, cost: &Cost) -> Option<WorkLimit> {
    let factor = factor(cost.nonzeros, cost.flops, BEST_FLOP);
    let work = size(lp).log2() * (passes(lp) + factor);
    let work = if cost.fits_in_memory() { work } else { work.min(WORK_WITHOUT_FACTOR) };
    (factor > COSTLY_FACTOR * passes(lp)).then(|| WorkLimit::Trial(BY_FACTOR.against(work)))
}

/// The least and the most work of a trial of the first-order method against a factor, if they are `odds` apart.
fn first_order(lp: &Lp, cost: &Cost, odds: f64) -> Option<(f64, f64)> {
    let most = FIRST_ORDER_SHARE * size(lp).log2() * factor(cost.nonzeros, cost.flops, DENSE_FLOP);
    let least = FIRST_ORDER_STEPS * step_work(lp) as f64;
    (most > odds * least).then_some((least, most))
}

/// What it may spend before any ordering, if the LP is large and tangled.
pub fn first_order_by_graph(lp: &Lp) -> Option<WorkLimit> {
    let block = TANGLED_BLOCK * lp.rows().min(lp.matrix.long_columns().0) as f64;
    let (least, most) = first_order(lp, &Cost::of_node(block as u32, 0), TANGLED_ODDS)?;
    is_tangled(&lp.matrix).then_some(WorkLimit::Between(least as u64, most as u64))
}

/// What it may spend once a first ordering has shown the factor.
pub fn first_order_by_factor(lp: &Lp, cost: &Cost) -> Option<WorkLimit> {
    let (_, most) = first_order(lp, cost, FIRST_ORDER_ODDS)?;
    Some(WorkLimit::Between((most / FIRST_ORDER_ODDS) as u64, most as u64))
}

/// Whether the few steps of a warm solve take less than finding the graph of a network again.
pub fn is_tiny(lp: &Lp) -> bool {
    size(lp) <= TINY
}

/// The network simplex method gets what the interior point would take at best.
pub fn network(lp: &Lp) -> WorkLimit {
    WorkLimit::AtMost((NETWORK_BY_BARRIER * size(lp)) as u64)
}

/// What it gets in a second attempt, if a first ordering shows that the interior point would take far more.
pub fn network_by_factor(lp: &Lp, cost: &Cost) -> Option<WorkLimit> {
    let work = size(lp).log2() * factor(cost.nonzeros, cost.flops, FLOP);
    (work > COSTLY_FACTOR * NETWORK_BY_BARRIER * size(lp)).then_some(WorkLimit::AtMost(work as u64))
}
