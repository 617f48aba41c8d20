//! Everyday LPs with a feature that misleads a tolerance, and answers that are known in closed form.

use super::*;
use crate::model::{Lp, Matrix};
use crate::testing::{INF, Random, lp, planted};

fn assert_optimum(lp: &Lp, optimum: f64) {
    for settings in routes() {
        let Outcome { status, errors, .. } = solve(lp, &settings, &mut ());
        let is_right = (errors.primal_objective - optimum).abs() <= 1e-6 * (1.0 + optimum.abs());
        assert!(status == Status::Optimal && is_right, "{status:?} at {errors:?} of {lp:?} under {settings:?}");
    }
}

#[test]
fn nothing_grows_on_a_trace_that_has_no_supply() {
    for trace in [1e-4, 3e-6, 2e-8] {
        // Three forms of a carrier pass it round, and the last column drains it.
        let rows: [&[f64]; 3] =
            [&[1.0, -1.0, 0.0, 1.0, -trace], &[0.0, 1.0, -1.0, 0.0, 0.0], &[-1.0, 0.0, 1.0, -1.0, 0.0]];
        let bounds = [(-1e6, 1e6), (1e5, 1e6), (0.0, 1e6), (-1e6, 1e6), (0.0, 3.0)];
        assert_optimum(&lp(&[0.0, 0.0, 0.0, 0.0, -1.0], &bounds, &rows.map(|row| (0.0, row, 0.0))), 0.0);
    }
}

#[test]
fn a_discount_near_one_has_a_far_optimum_and_no_ray() {
    for loss in [2f64.powi(-20), 2f64.powi(-27), 2f64.powi(-33)] {
        let (stay, go) = (1.0 - (1.0 - loss) / 2.0, -(1.0 - loss) / 2.0);
        let rows: [&[f64]; 3] = [&[stay, go, 0.0], &[0.0, stay, go], &[go, 0.0, stay]];
        assert_optimum(&lp(&[1.0; 3], &[(-INF, INF); 3], &rows.map(|row| (2.0, row, INF))), 6.0 / loss);
        assert_optimum(&lp(&[-2.0; 3], &[(0.0, INF); 3], &rows.map(|row| (1.0, row, 1.0))), -6.0 / loss);
    }
}

#[test]
fn nearly_parallel_rows_meet_where_they_do() {
    for apart in [2f64.powi(-20), 2f64.powi(-27)] {
        let rows: [(f64, &[f64], f64); 2] = [(9.0, &[1.0, 1.0], INF), (-INF, &[1.0 + apart, 1.0], 9.0 + 2.0 * apart)];
        assert_optimum(&lp(&[-1.0, 0.0], &[(0.0, 50.0); 2], &rows), -2.0);
    }
}

#[test]
fn a_point_that_misses_a_nearly_parallel_row_by_a_trace_is_not_the_optimum() {
    let rows: [(f64, &[f64], f64); 2] =
        [(-INF, &[12.000002, 12.000003], 120.000029), (39.999993, &[3.999999, 4.0], INF)];
    for settings in routes() {
        let Outcome { status, errors, .. } = solve(&lp(&[0.0, 8.0], &[(0.0, 50.0); 2], &rows), &settings, &mut ());
        assert!(status == Status::Optimal && (errors.primal_objective - 1.5078154e-5).abs() < 1e-6, "{settings:?}");
    }
}

#[test]
fn a_residual_that_stops_falling_hides_no_far_optimum() {
    // A fit in the 1-norm by two nearly parallel columns. The optimum is that of QSopt_ex.
    let points = [
        (56.0, [8.000000001, 7.999999994]),
        (23.0, [1.000000004, 1.000000009]),
        (50.0, [5.999999994, 6.000000005]),
        (83.0, [8.0, 8.0]),
        (65.0, [5.000000007, 5.000000009]),
        (76.0, [5.000000008, 5.000000001]),
    ];
    let mut rows = [[0.0; 14]; 6];
    for (i, row) in rows.iter_mut().enumerate() {
        [row[2 * i], row[2 * i + 1]] = [1.0, -1.0];
        [row[12], row[13]] = points[i].1;
    }
    let rows: Vec<_> = rows.iter().zip(points).map(|(row, (y, _))| (y, &row[..], y)).collect();
    let mut bounds = [(0.0, INF); 14];
    bounds[12..].fill((-INF, INF));
    let costs = [2.0, 4.0, 4.0, 5.0, 1.0, 5.0, 3.0, 4.0, 5.0, 3.0, 1.0, 5.0, 1.0, 1.0];
    assert_optimum(&lp(&costs, &bounds, &rows), 307.123076);
}

#[test]
fn a_line_is_fitted_to_readings_of_a_clock() {
    // All readings but one lie on a line, and that one is 3 off.
    for start in [1.7e9, 1.7e12] {
        let entries = (0..9).flat_map(|i| {
            [(0, 1.0), (1, start + 128.0 * i as f64), (2 + i, 1.0), (11 + i, -1.0)].map(|(j, a)| (i, j, a))
        });
        let readings: Vec<f64> = (0..9).map(|i| 20.0 + f64::from(i) / 4.0 + if i == 4 { 3.0 } else { 0.0 }).collect();
        let lp = Lp {
            cost: (0..20).map(|j| f64::from(j >= 2)).collect(),
            offset: 0.0,
            matrix: Matrix::from_triplets(9, 20, entries),
            col_lower: (0..20).map(|j| if j < 2 { -INF } else { 0.0 }).collect(),
            col_upper: vec![INF; 20],
            row_lower: readings.clone(),
            row_upper: readings,
        };
        assert_optimum(&lp, 3.0);
    }
}

/// `x[t + 1] = 2 x[t] + up[t] - down[t]` from 1 to 0. The least effort is 2, all of it in the first step.
fn unstable_chain(steps: usize) -> Lp {
    let entries = (0..steps).flat_map(|t| [(0, 2.0), (1, 1.0), (2, -1.0), (3, -1.0)].map(|(k, a)| (t, 3 * t + k, a)));
    let cols = 3 * steps + 1;
    let bound = |j: usize, free: f64| {
        if j == 0 {
            1.0
        } else if j == cols - 1 {
            0.0
        } else {
            free
        }
    };
    Lp {
        cost: (0..cols).map(|j| f64::from(j % 3 > 0)).collect(),
        offset: 0.0,
        matrix: Matrix::from_triplets(steps, cols, entries),
        col_lower: (0..cols).map(|j| bound(j, if j % 3 == 0 { -INF } else { 0.0 })).collect(),
        col_upper: (0..cols).map(|j| bound(j, INF)).collect(),
        row_lower: vec![0.0; steps],
        row_upper: vec![0.0; steps],
    }
}

#[test]
fn presolve_does_not_follow_an_unstable_chain_far() {
    let lp = unstable_chain(120);
    assert_optimum(&lp, 2.0);
    let Statistics { iteration, simplex_iterations, .. } = solve(&lp, &strict(), &mut ()).statistics;
    assert!(iteration < 20 && simplex_iterations == 0, "{iteration} and {simplex_iterations}");
}

#[test]
fn a_chain_of_forced_zeros_may_need_huge_multipliers() {
    // `x[t] <= 1.1 x[t - 1] + 1.7 x[t - 2]` from nothing, so the reward at the end is out of reach.
    let steps = 90;
    let chain = (0..steps).flat_map(|t| [(t, t, -1.7), (t, t + 1, -1.1), (t, t + 2, 1.0)]);
    let others =
        [(steps, steps + 2, 1.0), (steps, steps + 3, 2.0), (steps + 1, steps + 2, 3.0), (steps + 1, steps + 3, 1.0)];
    let lp = Lp {
        cost: (0..steps + 4).map(|j| if j > steps { -1.0 } else { 0.0 }).collect(),
        offset: 0.0,
        matrix: Matrix::from_triplets(steps + 2, steps + 4, chain.chain(others)),
        col_lower: vec![0.0; steps + 4],
        col_upper: (0..steps + 4).map(|j| if j < 2 { 0.0 } else { 9.0 }).collect(),
        row_lower: vec![-INF; steps + 2],
        row_upper: (0..steps + 2).map(|i| if i < steps { 0.0 } else { 5.0 }).collect(),
    };
    for settings in routes().filter(|settings| settings.presolve != Presolve::No) {
        let Outcome { status, errors, statistics: progress, .. } = solve(&lp, &settings, &mut ());
        let is_right = status == Status::Optimal && (errors.primal_objective + 3.0).abs() < 1e-7;
        assert!(is_right && progress.simplex_iterations < 10, "{status:?} at {errors:?} under {settings:?}");
    }
}

#[test]
fn a_thin_gain_or_shortfall_is_not_overlooked() {
    for margin in [1e-6, 3e-9] {
        let trade = lp(
            &[0.0, 0.0, -1.0],
            &[(0.0, INF); 3],
            &[(-INF, &[1.0, -1.0 - margin, 1.0], 9.0), (-INF, &[-1.0, 1.0], 0.0)],
        );
        let rows: [(f64, &[f64], f64); 3] =
            [(1.0, &[1.0, 1.0], INF), (1.0, &[0.0, 1.0, 1.0], INF), (-INF, &[1.0, 2.0, 1.0], 2.0 - margin)];
        for settings in routes() {
            assert!(matches!(solve(&trade, &settings, &mut ()).status, Status::Unbounded), "{margin} {settings:?}");
            let status = solve(&lp(&[1.0; 3], &[(0.0, INF); 3], &rows), &settings, &mut ()).status;
            assert!(matches!(status, Status::Infeasible), "{margin} {settings:?}");
        }
    }
}

/// Both make the multipliers huge beside the reduced costs that decide the last steps.
#[test]
fn neither_a_held_objective_nor_huge_penalties_make_the_steps_go_round() {
    for seed in 0..crate::testing::trials(6) {
        let (mut base, optimum) = planted(&mut Random(seed), 150, 250, 5);
        base.cost.iter_mut().for_each(|cost| *cost /= 7.0);
        let (rows, cols, best) = (base.rows(), base.cols(), base.objective(&optimum.x));

        let mut held = base.clone();
        let cut = base.cost.iter().enumerate().map(|(j, &cost)| (rows, j, cost));
        held.matrix = Matrix::from_triplets(rows + 1, cols, base.matrix.triplets().chain(cut));
        held.row_lower.push(-INF);
        held.row_upper.push(best - base.offset - 1e-9 * best.abs());

        let mut elastic = base.clone();
        let slacks = (0..2 * rows).map(|k| (k / 2, cols + k, [1.0, -1.0][k % 2]));
        elastic.matrix = Matrix::from_triplets(rows, cols + 2 * rows, base.matrix.triplets().chain(slacks));
        for (part, more) in [(&mut elastic.cost, 1e14), (&mut elastic.col_lower, 0.0), (&mut elastic.col_upper, INF)] {
            part.resize(cols + 2 * rows, more);
        }
        for method in [Method::Auto, Method::Simplex, Method::PrimalDual] {
            let [held, elastic] =
                [&held, &elastic].map(|lp| solve(lp, &Options { method, ..Options::default() }, &mut ()));
            assert!(matches!(held.status, Status::Infeasible | Status::Optimal), "seed {seed}, {:?}", held.attempts);
            assert!(
                elastic.status == Status::Optimal && (elastic.errors.primal_objective - best).abs() < 1e-6,
                "seed {seed}"
            );
            let steps = [held, elastic].map(|outcome| outcome.statistics.simplex_iterations);
            assert!(steps.iter().all(|&steps| steps < 20 * rows), "seed {seed}, {method:?}: {steps:?}");
        }
    }
}

#[test]
fn success_under_tight_tolerances_meets_both_and_reports_its_own_point() {
    for seed in 0..40 {
        let (mut lp, _) = planted(&mut Random(seed), 30, 50, 5);
        lp.cost.iter_mut().for_each(|cost| *cost /= 3.0);
        let mut tight = Options { tolerance: 1e-14, ..strict() };
        tight.interior.self_dual_tolerance = 1e-14;
        let Outcome { status, errors, statistics: progress, .. } =
            solve(&lp, &Options { method: Method::SelfDual, ..tight }, &mut ());
        assert!(matches!(status, Status::Optimal | Status::Suboptimal), "seed {seed}: {status:?}");
        assert!((progress.primal_objective - errors.primal_objective).abs() < 1e-11, "seed {seed}");
        assert!(status != Status::Optimal || progress.self_dual.unwrap().accuracy <= 1e-14, "seed {seed}");
    }
}
