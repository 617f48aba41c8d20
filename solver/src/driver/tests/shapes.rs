//! The methods for LPs of a special shape, each against the simplex method on the whole LP.

use super::*;
use crate::model::{BasisStatus, Lp, Matrix};
use crate::testing::{INF, Random, trials};
use std::num::NonZeroUsize;

#[derive(Clone, Copy, Debug, PartialEq)]
enum Twist {
    None,
    Infeasible,
    Unbounded,
    Scaled,
}

const TWISTS: [Twist; 4] = [Twist::None, Twist::Infeasible, Twist::Unbounded, Twist::Scaled];

/// A dense LP in whole numbers with a degenerate optimum, and `slacks` more columns of one entry. Its first rows are
/// equations, and its first columns have every kind of bound.
fn dense(random: &mut Random, (rows, cols, slacks): (usize, usize, usize), twist: Twist) -> Lp {
    let mut entries: Vec<_> = (0..rows * cols).map(|k| (k % rows, k / rows, random.whole(-4, 4))).collect();
    entries.extend((0..slacks).map(|k| (rows - 1 - k, cols + k, 1.0)));
    let (short, equations) = (rows.min(cols), 1 + random.below(rows.min(cols) / 2));
    // The last row repeats the one before. The last dense column only ever loosens a row.
    let copies: Vec<_> = entries.iter().filter(|e| e.0 == rows - 2).map(|&(_, j, a)| (rows - 1, j, a)).collect();
    entries.retain(|e| e.0 != rows - 1);
    entries.extend(copies);
    if twist == Twist::Unbounded {
        entries
            .iter_mut()
            .filter(|e| e.1 == cols - 1)
            .for_each(|e| e.2 = if e.0 < equations { 0.0 } else { e.2.abs() });
    }
    let matrix = Matrix::from_triplets(rows, cols + slacks, entries.into_iter());

    let column = |j: usize| {
        let x = random.whole(-1, 2);
        match random.below(if j < short { 6 } else { 3 }) {
            _ if j >= cols - 1 => (x, x, INF, random.whole(3, 5)),
            0 => (x, x, INF, random.whole(0, 9)),
            1 => (x, -INF, x, random.whole(-9, 0)),
            2 => (x, x, x + random.whole(0, 2), 40.0 * short as f64),
            3 => (x, x - 3.0, x + 3.0, 0.0),
            _ => (x, -INF, INF, 0.0),
        }
    };
    let columns: Vec<_> = (0..cols + slacks).map(column).collect();
    let mut activities = vec![0.0; rows];
    matrix.add_product(1.0, &columns.iter().map(|column| column.0).collect::<Vec<_>>(), &mut activities);
    let row = |(i, &value): (usize, &f64)| match random.below(rows) {
        _ if i < equations => (value, value, random.whole(-2, 2)),
        draw if draw < 2 * short => (value, INF, random.whole(0, 2)),
        _ => (value - random.whole(1, 20), INF, 0.0),
    };
    let (row_lower, row_upper, y): (Vec<_>, Vec<_>, Vec<_>) = activities.iter().enumerate().map(row).collect();
    let cost = columns.iter().enumerate().map(|(j, column)| column.3 + matrix.column_dot(j, &y)).collect();
    let (col_lower, col_upper) = columns.iter().map(|column| (column.1, column.2)).unzip();
    let mut lp = Lp { cost, offset: 1.0, matrix, col_lower, col_upper, row_lower, row_upper };
    match twist {
        Twist::None => {}
        Twist::Infeasible => (lp.row_lower[rows - 1], lp.row_upper[rows - 1]) = (-INF, lp.row_lower[rows - 2] - 1.0),
        Twist::Unbounded => lp.cost[cols - 1] = -1.0,
        Twist::Scaled => scale(random, &mut lp),
    }
    lp
}

fn scale(random: &mut Random, lp: &mut Lp) {
    let mut factors = |count| (0..count).map(|_| 4f64.powf(random.whole(-7, 7))).collect::<Vec<_>>();
    let (rows, cols) = (factors(lp.rows()), factors(lp.cols()));
    let entries = lp.matrix.triplets().map(|(i, j, a)| (i, j, rows[i] * a * cols[j]));
    lp.matrix = Matrix::from_triplets(rows.len(), cols.len(), entries);
    for (i, factor) in rows.iter().enumerate() {
        lp.row_lower[i] *= factor;
        lp.row_upper[i] *= factor;
    }
    for (j, factor) in cols.iter().enumerate() {
        lp.cost[j] *= factor;
        lp.col_lower[j] /= factor;
        lp.col_upper[j] /= factor;
    }
}

/// The outcome under `options`, which must be that of the simplex method, and the same on any number of threads.
fn compared(lp: &Lp, twist: Twist, options: &Options) -> Outcome {
    let [one, three] =
        [1, 3].map(|threads| solve(lp, &Options { threads: NonZeroUsize::new(threads), ..options.clone() }, &mut ()));
    assert_eq!((one.status, &one.solution, &one.ray), (three.status, &three.solution, &three.ray));
    let general = solve(lp, &Options { method: Method::Simplex, ..Options::default() }, &mut ());
    let status = match twist {
        Twist::Infeasible => Status::Infeasible,
        Twist::Unbounded => Status::Unbounded,
        Twist::None | Twist::Scaled => Status::Optimal,
    };
    assert_eq!([one.status, general.status], [status; 2], "{twist:?} {:?}", one.attempts);
    if status == Status::Optimal {
        let [found, expected] = [&one, &general].map(|outcome| lp.objective(&outcome.solution.x));
        assert!((found - expected).abs() <= 1e-7 * (1.0 + expected.abs()), "{twist:?}: {found} for {expected}");
        let statuses = one.basis.iter().flat_map(|basis| basis.cols.iter().chain(&basis.rows));
        let basic = statuses.filter(|&&status| status == BasisStatus::Basic).count();
        assert_eq!(basic, if options.crossover { lp.rows() } else { 0 });
    }
    one
}

fn has_finished(outcome: &Outcome, method: &str) -> bool {
    outcome.attempts.iter().any(|attempt| (attempt.method, attempt.ending, attempt.depth) == (method, "finished", 0))
}

#[test]
fn a_working_set_settles_tall_and_wide_lps() {
    for (shape, twist) in [(2000, 6, 0), (6, 2000, 0)].into_iter().flat_map(|s| TWISTS.map(|t| (s, t))) {
        let settles = |&seed: &u64| {
            has_finished(&compared(&dense(&mut Random(seed), shape, twist), twist, &Options::default()), "working set")
        };
        let seeds = trials(4);
        assert!(2 * (0..seeds).filter(settles).count() as u64 > seeds, "{shape:?} {twist:?}");
    }
}

#[test]
fn a_working_set_obeys_the_limits() {
    let lp = dense(&mut Random(0), (2000, 6, 0), Twist::None);
    let late = solve(&lp, &Options { time_limit: Some(0.0), ..Options::default() }, &mut ());
    assert_eq!((late.status, late.solution.x.len(), late.solution.y.len()), (Status::TimeLimit, 6, 2000));
    let limited = solve(&lp, &Options { iteration_limit: Some(100), ..Options::default() }, &mut ());
    assert!(limited.attempts.iter().all(|attempt| attempt.method != "working set"));
}

#[test]
fn the_interior_point_settles_dense_blocks_with_a_small_factor() {
    let shapes = [(300, 20, 0), (300, 20, 150), (60, 150, 0), (60, 150, 30)];
    for (seed, shape) in (0..trials(2)).flat_map(|seed| shapes.map(|shape| (seed, shape))) {
        for (twist, method) in TWISTS.into_iter().flat_map(|t| [Method::Auto, Method::SelfDual].map(|m| (t, m))) {
            let lp = dense(&mut Random(seed), shape, twist);
            let options = Options { method, crossover: method == Method::Auto, presolve: Presolve::No, ..strict() };
            let statistics = compared(&lp, twist, &options).statistics;
            let is_dense = statistics.system.formulation == Formulation::NormalEquations;
            assert!(!is_dense || statistics.system.factor_nonzeros < 3000, "{shape:?}");
            assert!(method == Method::Auto || statistics.iteration > 0);
        }
    }
}

#[test]
fn far_more_equations_than_columns_get_no_dense_factor() {
    let mut lp = dense(&mut Random(0), (900, 5, 0), Twist::None);
    lp.row_lower = lp.activities(&solve(&lp, &Options::default(), &mut ()).solution.x);
    lp.row_upper = lp.row_lower.clone();
    let outcome = solve(&lp, &Options { presolve: Presolve::No, ..strict() }, &mut ());
    assert!(outcome.status == Status::Optimal && outcome.statistics.system.factor_nonzeros < 9000);
}

/// Small dense LPs whose rows and columns are interleaved. One of them has the twist.
fn interleaved(random: &mut Random, count: usize, twist: Twist) -> Lp {
    let odd = random.below(count);
    let parts: Vec<_> =
        (0..count).map(|k| dense(random, (12, 20, 0), if k == odd { twist } else { Twist::None })).collect();
    let mixed =
        |of: fn(&Lp) -> &Vec<f64>| (0..count * of(&parts[0]).len()).map(|p| of(&parts[p % count])[p / count]).collect();
    let entries =
        (0..count).flat_map(|k| parts[k].matrix.triplets().map(move |(i, j, a)| (i * count + k, j * count + k, a)));
    Lp {
        cost: mixed(|lp| &lp.cost),
        offset: 3.0,
        matrix: Matrix::from_triplets(12 * count, 20 * count, entries),
        col_lower: mixed(|lp| &lp.col_lower),
        col_upper: mixed(|lp| &lp.col_upper),
        row_lower: mixed(|lp| &lp.row_lower),
        row_upper: mixed(|lp| &lp.row_upper),
    }
}

#[test]
fn independent_blocks_are_solved_apart() {
    for (seed, twist) in (0..trials(2)).flat_map(|seed| TWISTS.map(|twist| (seed, twist))) {
        let lp = interleaved(&mut Random(seed), 150, twist);
        let options = Options { presolve: Presolve::No, ..Options::default() };
        assert!(has_finished(&compared(&lp, twist, &options), "blocks"), "{twist:?}");
    }
}

#[test]
fn an_infeasible_block_outweighs_an_unbounded_one() {
    let mut lp = interleaved(&mut Random(0), 150, Twist::Unbounded);
    let last = lp.rows() - 1;
    (lp.row_lower[last], lp.row_upper[last]) = (-INF, lp.row_lower[last - 150] - 1.0);
    compared(&lp, Twist::Infeasible, &Options { presolve: Presolve::No, ..Options::default() });
}

#[test]
fn the_observer_interrupts_working_sets_and_blocks() {
    struct Impatient;
    impl Observer for Impatient {
        fn simplex(&mut self, _: &Statistics) -> std::ops::ControlFlow<()> {
            std::ops::ControlFlow::Break(())
        }
    }
    let options = Options { presolve: Presolve::No, threads: NonZeroUsize::new(1), ..Options::default() };
    let random = &mut Random(0);
    for (lp, method) in
        [(dense(random, (2000, 6, 0), Twist::None), "working set"), (interleaved(random, 150, Twist::None), "blocks")]
    {
        let outcome = solve(&lp, &options, &mut Impatient);
        assert_eq!((outcome.status, outcome.attempts.last().unwrap().method), (Status::Interrupted, method));
    }
}
