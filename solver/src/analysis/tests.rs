use super::*;
use crate::model::Matrix;
use crate::testing::{INF, Random, lp, planted};
use crate::verify::Outcome;

fn solve(lp: &Lp) -> Outcome {
    driver::solve(lp, &Options { method: crate::Method::Simplex, ..crate::testing::strict() }, &mut ())
}

fn can_hold(lp: &Lp, rows: &[(usize, Side)], bounds: &[(usize, Side)]) -> bool {
    let only = |members: &[(usize, Side)], side: Side, bounds: &[f64], missing: f64| {
        (0..bounds.len()).map(|k| if members.contains(&(k, side)) { bounds[k] } else { missing }).collect()
    };
    let part = Lp {
        col_lower: only(bounds, Side::Lower, &lp.col_lower, -INF),
        col_upper: only(bounds, Side::Upper, &lp.col_upper, INF),
        row_lower: only(rows, Side::Lower, &lp.row_lower, -INF),
        row_upper: only(rows, Side::Upper, &lp.row_upper, INF),
        ..lp.without_objective()
    };
    let status = solve(&part).status;
    assert!(matches!(status, Status::Optimal | Status::Infeasible));
    status == Status::Optimal
}

fn assert_irreducible(lp: &Lp, Conflict { rows, bounds, irreducible }: &Conflict) {
    assert!(*irreducible && !can_hold(lp, rows, bounds));
    let without = |sides: &[(usize, Side)], k: usize| [&sides[..k], &sides[k + 1..]].concat();
    assert!((0..rows.len()).all(|k| can_hold(lp, &without(rows, k), bounds)));
    assert!((0..bounds.len()).all(|k| can_hold(lp, rows, &without(bounds, k))));
}

/// Rows 0 to 2 conflict in a chain, and row 3 conflicts with one bound.
fn two_conflicts() -> (Lp, [f64; 4]) {
    let rows: [(f64, &[f64], f64); 4] = [
        (1.0, &[1.0, -1.0, 0.0, 0.0], INF),
        (1.0, &[0.0, 1.0, -1.0, 0.0], INF),
        (-INF, &[1.0, 0.0, -1.0, 0.0], 1.0),
        (5.0, &[0.0, 0.0, 0.0, 1.0], 5.0),
    ];
    let (lp, ray) = (lp(&[0.0; 4], &[(0.0, INF), (0.0, INF), (0.0, INF), (0.0, 2.0)], &rows), [1.0, 1.0, -1.0, 1.0]);
    assert!(lp.is_infeasibility_ray(&ray));
    (lp, ray)
}

#[test]
fn the_smaller_of_two_conflicts_is_named() {
    let (lp, ray) = two_conflicts();
    let expected = Conflict { rows: vec![(3, Side::Lower)], bounds: vec![(3, Side::Upper)], irreducible: true };
    assert_eq!(conflict(&lp, &ray, &Options::default()), expected);
}

#[test]
fn without_time_the_ray_is_reported_as_it_is() {
    let (lp, ray) = two_conflicts();
    let found = conflict(&lp, &ray, &Options { time_limit: Some(0.0), ..Options::default() });
    assert_eq!((found.rows.len(), found.bounds.len(), found.irreducible), (4, 1, false));
}

#[test]
fn conflicts_are_irreducible() {
    let mut explained = 0;
    for seed in 0..400 {
        let random = &mut Random(seed);
        let (lp, _) = planted(random, 30, 25, 7);
        // Two sets of shifted rows give two rays, whose sum is a proof that can be reduced.
        let mut shifted = lp.without_objective();
        let mut sum = vec![0.0; lp.rows()];
        for _ in 0..2 {
            let (i, shift) = (random.below(lp.rows()), random.whole(-30, 30));
            shifted.row_lower[i] += shift;
            shifted.row_upper[i] += shift;
            if let Outcome { status: Status::Infeasible, ray, .. } = solve(&shifted) {
                sum.iter_mut().zip(ray).for_each(|(sum, y)| *sum += y);
            }
        }
        if shifted.is_infeasibility_ray(&sum) {
            assert_irreducible(&shifted, &conflict(&shifted, &sum, &Options::default()));
            explained += 1;
        }
    }
    assert!(explained > 100);
}

/// A search whose steps grew as the square of the chain would take minutes.
#[test]
fn a_long_chain_is_one_conflict() {
    let links = 20_000;
    let lp = Lp {
        cost: vec![0.0; links + 1],
        offset: 0.0,
        matrix: Matrix::from_triplets(links, links + 1, (0..links).flat_map(|k| [(k, k, -1.0), (k, k + 1, 1.0)])),
        col_lower: vec![0.0; links + 1],
        col_upper: vec![links as f64 - 0.5; links + 1],
        row_lower: vec![1.0; links],
        row_upper: vec![INF; links],
    };
    let found = conflict(&lp, &vec![1.0; links], &Options::default());
    assert!(found.irreducible && found.rows.len() == links);
    assert_eq!(found.bounds, [(0, Side::Lower), (links, Side::Upper)]);
}

#[test]
fn a_bound_takes_part_even_if_its_multiplier_is_below_the_rounding_of_the_others() {
    // Without its upper bound, x1 could mend the first row by growing to 1e15.
    let rows: [(f64, &[f64], f64); 2] = [(2.0, &[1.0, 1.0 + 1e-15], INF), (-INF, &[1.0, 1.0], 1.0)];
    let lp = lp(&[0.0; 2], &[(-INF, INF), (-INF, 5.0)], &rows);
    assert_eq!(conflict(&lp, &[1.0, -1.0], &Options::default()).bounds, [(1, Side::Upper)]);
}

#[test]
fn only_the_variables_that_must_run_away_are_named() {
    // x0 needs x1 to fall twice as fast. x2 and x3 may follow, but gain nothing.
    let rows: [(f64, &[f64], f64); 2] = [(-INF, &[2.0, 1.0, 0.0, 0.0], 4.0), (0.0, &[0.0, 0.0, 1.0, -1.0], 0.0)];
    let lp = lp(&[-1.0, 0.0, 0.0, 0.0], &[(0.0, INF), (-INF, 3.0), (0.0, INF), (0.0, INF)], &rows);
    assert_eq!(short_unbounded_ray(&lp, &[1.0, -7.0, 9.0, 9.0], &Options::default()), [(1, -1.0), (0, 0.5)]);
}

#[test]
fn what_runs_away_is_a_ray() {
    let mut explained = 0;
    for seed in 0..200 {
        let random = &mut Random(seed);
        let (mut lp, _) = planted(random, 12, 40, 6);
        lp.cost.iter_mut().for_each(|cost| *cost += random.whole(-2, 2));
        if let Outcome { status: Status::Unbounded, ray: direction, .. } = solve(&lp) {
            let mut ray = vec![0.0; lp.cols()];
            for (j, rate) in short_unbounded_ray(&lp, &direction, &Options::default()) {
                assert!(rate * direction[j] > 0.0);
                ray[j] = rate;
            }
            assert!(lp.is_improving_ray(&ray), "seed {seed}");
            explained += 1;
        }
    }
    assert!(explained > 100);
}
