//! Which infeasible LPs are taken for feasible ones with rounded data.

use super::*;
use crate::model::{Lp, Matrix};
use crate::testing::{INF, Random, lp, planted};

fn lenient() -> impl Iterator<Item = Options> {
    routes().map(|route| Options { seeks_near_miss: true, ..route })
}

/// Pairs of rows `x >= 1 + miss` and `x <= 1`.
fn short_by(miss: f64, pairs: usize) -> Lp {
    Lp {
        cost: vec![1.0; pairs],
        offset: 0.0,
        matrix: Matrix::from_triplets(2 * pairs, pairs, (0..2 * pairs).map(|i| (i, i / 2, 1.0))),
        col_lower: vec![-INF; pairs],
        col_upper: vec![INF; pairs],
        row_lower: [1.0 + miss, -INF].repeat(pairs),
        row_upper: [INF, 1.0].repeat(pairs),
    }
}

#[test]
fn a_near_miss_is_named_and_bounds_are_relaxed_within_the_tolerance() {
    for lenient in lenient() {
        let strict = Options { feasibility_tolerance: 0.0, ..lenient.clone() };
        let review = |miss, options| {
            let Outcome { status, errors, near_miss, .. } = solve(&short_by(miss, 20), options, &mut ());
            assert!(status == Status::Infeasible || errors.worst_violation < 1.0001e-7, "{options:?}");
            (status == Status::Optimal, near_miss.map(|miss| (miss * 1e9).round()))
        };
        assert_eq!(review(3e-8, &strict), (false, Some(30.0)), "{strict:?}");
        assert_eq!(review(3e-8, &lenient), (true, Some(30.0)), "{strict:?}");
        // Both rows of a pair are relaxed.
        assert_eq!(review(1.5e-7, &lenient), (true, Some(100.0)), "{strict:?}");
        assert_eq!(review(4e-7, &lenient), (false, Some(400.0)), "{strict:?}");
        assert_eq!(review(1e-5, &lenient), (false, None), "{strict:?}");
        assert_eq!(review(0.0, &lenient), (true, None), "{strict:?}");
    }
}

#[test]
fn no_coefficient_magnifies_the_tolerance() {
    for big in (4..=12).map(|power| 3.0 * 10f64.powi(power)) {
        let link: (f64, &[f64], f64) = (-INF, &[1.0, -big, 0.0], 0.0);
        let closed = lp(&[1.0, 9.0], &[(50.0, INF), (0.0, 0.0)], &[(-INF, &[1.0, -big], 0.0)]);
        let capped = lp(&[1.0, 9.0], &[(50.0, INF), (-1.0, 0.0)], &[(-INF, &[1.0, -big], 0.0)]);
        let by_row = lp(&[1.0; 3], &[(50.0, INF), (0.0, 1.0), (1.0, 2.0)], &[link, (1.0, &[0.0, 1.0, 1.0], 1.0)]);
        let crossed = lp(&[-1.0, 0.0], &[(0.0, 9.0), (1e-8, 0.0)], &[(-INF, &[1.0, -big], 0.0)]);
        let small_row = lp(&[1.0], &[(0.0, 1.0)], &[(9.0 / big, &[1.0 / big], INF)]);
        let small_constant = lp(&[1.0], &[(1.0, 1.0)], &[(9.0 / big, &[1.0 / big], INF)]);
        for (k, lp) in [closed, capped, by_row, crossed, small_row, small_constant].iter().enumerate() {
            for options in lenient() {
                let Outcome { status, near_miss, .. } = solve(lp, &options, &mut ());
                assert_eq!((status, near_miss), (Status::Infeasible, None), "{k} with {big:e} under {options:?}");
            }
        }
    }
}

#[test]
fn no_chain_of_conversions_magnifies_the_tolerance() {
    for (links, factor) in (2..=6).flat_map(|links| [(links, 1e3), (links, 3600.0)]) {
        let mut col_lower = vec![0.0; links + 1];
        let mut col_upper = vec![INF; links + 1];
        (col_lower[0], col_upper[0], col_lower[links]) = (-1.0, 0.0, 40.0);
        let matrix =
            Matrix::from_triplets(links, links + 1, (0..links).flat_map(|k| [(k, k, factor), (k, k + 1, -1.0)]));
        let (row_lower, row_upper) = (vec![0.0; links], vec![0.0; links]);
        let lp = Lp { cost: vec![1.0; links + 1], offset: 0.0, matrix, col_lower, col_upper, row_lower, row_upper };
        for options in lenient() {
            assert_eq!(solve(&lp, &options, &mut ()).status, Status::Infeasible, "{links} links, {options:?}");
        }
    }
}

#[test]
fn the_objective_gains_nothing_from_a_near_miss_beside_a_closed_switch() {
    let rows: [(f64, &[f64], f64); 2] = [(2.0 + 1e-8, &[1.0, 1.0, 0.0, 0.0], INF), (-INF, &[0.0, 0.0, 1.0, -1e9], 0.0)];
    let lp = lp(&[0.0, 0.0, -1.0, 0.0], &[(0.0, 1.0), (0.0, 1.0), (0.0, 1e3), (-1.0, 0.0)], &rows);
    for options in lenient() {
        let Outcome { status, errors, .. } = solve(&lp, &options, &mut ());
        assert!(status == Status::Optimal && errors.primal_objective.abs() < 1e-7, "{errors:?} under {options:?}");
    }
}

#[test]
fn masses_that_were_normalised_in_single_precision_can_be_transported() {
    let mut near_misses = 0;
    for (seed, side) in (0..12).zip([3, 10, 25].into_iter().cycle()) {
        let random = &mut Random(seed);
        let mut masses = || {
            let raw: Vec<f32> = (0..side).map(|_| random.uniform(0.1, 1.0) as f32).collect();
            raw.iter().map(|mass| f64::from(mass / raw.iter().sum::<f32>())).collect::<Vec<_>>()
        };
        let sums = [masses(), masses()].concat();
        let arcs = side * side;
        let entries = (0..arcs).flat_map(|j| [(j / side, j, 1.0), (side + j % side, j, 1.0)]);
        let lp = Lp {
            cost: (0..arcs).map(|_| random.uniform(0.0, 1.0)).collect(),
            offset: 0.0,
            matrix: Matrix::from_triplets(2 * side, arcs, entries),
            col_lower: vec![0.0; arcs],
            col_upper: vec![INF; arcs],
            row_lower: sums.clone(),
            row_upper: sums,
        };
        for options in lenient() {
            let Outcome { status, errors, near_miss, attempts, .. } = solve(&lp, &options, &mut ());
            assert!(status == Status::Optimal && errors.worst_violation < 1.0001e-7, "seed {seed}, {attempts:?}");
            near_misses += usize::from(near_miss.is_some());
        }
    }
    assert!(near_misses > 100, "{near_misses}");
}

#[test]
fn columns_may_be_fixed_at_a_rounded_optimum() {
    for seed in 0..10 {
        let (mut lp, optimum) = planted(&mut Random(seed), 60, 80, 4);
        lp.col_lower = optimum.x.iter().enumerate().map(|(j, x)| x + 1e-9 * (j % 3) as f64).collect();
        lp.col_upper = lp.col_lower.clone();
        let outcome = solve(&lp, &Options::default(), &mut ());
        assert_eq!((outcome.status, outcome.solution.x), (Status::Optimal, lp.col_lower), "seed {seed}");
    }
}

#[test]
fn bounds_stay_if_the_optimum_would_hang_on_the_shifts() {
    for (entry, is_relaxed) in [(1.0, true), (1e-6, false)] {
        let rows: [(f64, &[f64], f64); 2] = [(1e-8, &[-entry, 1.0], INF), (-INF, &[0.0, 1.0], 0.0)];
        let outcome = solve(&lp(&[-1.0, 0.0], &[(0.0, 1.0), (-INF, INF)], &rows), &Options::default(), &mut ());
        assert_eq!(outcome.status == Status::Optimal, is_relaxed);
    }
}

#[test]
fn a_bound_of_a_column_is_relaxed_where_its_row_cannot_be() {
    let outcome = solve(&lp(&[1.0], &[(0.0, 1.0)], &[(1000.0 + 2e-5, &[1000.0], INF)]), &Options::default(), &mut ());
    assert!(outcome.status == Status::Optimal && (outcome.solution.x[0] - 1.0 - 2e-8).abs() < 2e-10, "{outcome:?}");
}

#[test]
fn the_search_is_watched_and_a_limit_is_reported_as_one() {
    struct Impatient;
    impl Observer for Impatient {
        fn iteration(&mut self, _: &Statistics, point: &dyn Fn() -> crate::Point) -> std::ops::ControlFlow<()> {
            assert_eq!(point().x.len(), 81);
            std::ops::ControlFlow::Break(())
        }
    }
    let (mut lp, _) = planted(&mut Random(1), 60, 80, 4);
    lp.matrix = Matrix::from_triplets(62, 81, lp.matrix.triplets().chain([(60, 80, 1.0), (61, 80, 3.0)]));
    for (part, more) in [(&mut lp.cost, 0.0), (&mut lp.col_lower, 0.0), (&mut lp.col_upper, 1.0)] {
        part.push(more);
    }
    lp.row_lower.extend([0.33333334, -INF]);
    lp.row_upper.extend([INF, 1.0]);
    let options = Options { method: Method::PrimalDual, ..Options::default() };
    assert_eq!(solve(&lp, &options, &mut ()).status, Status::Optimal);
    assert_eq!(solve(&lp, &options, &mut Impatient).status, Status::Interrupted);
    assert_eq!(solve(&lp, &Options { iteration_limit: Some(2), ..options }, &mut ()).status, Status::IterationLimit);
}
