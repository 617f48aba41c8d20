use super::conflict::restricted;
use super::*;
use crate::testing::{INF, Random, lp, planted};

fn can_hold(lp: &Lp, rows: &[(usize, Side)], bounds: &[(usize, Side)]) -> bool {
    let mut part = restricted(lp, rows);
    part.col_lower.fill(-INF);
    part.col_upper.fill(INF);
    for &(j, side) in bounds {
        match side {
            Side::Lower => part.col_lower[j] = lp.col_lower[j],
            Side::Upper => part.col_upper[j] = lp.col_upper[j],
        }
    }
    match solve(&part, &Basis::default(), Deadline::default()) {
        Finish::Vertex(..) => true,
        Finish::Infeasible(_) => false,
        _ => panic!("no verdict"),
    }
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
    assert_eq!(conflict(&lp, &ray, Deadline::default()), expected);
}

#[test]
fn without_time_the_ray_is_reported_as_it_is() {
    let (lp, ray) = two_conflicts();
    let found = conflict(&lp, &ray, Deadline::after(Some(0.0), None));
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
            if let Finish::Infeasible(ray) = solve(&shifted, &Basis::default(), Deadline::default()) {
                sum.iter_mut().zip(ray).for_each(|(sum, y)| *sum += y);
            }
        }
        if shifted.is_infeasibility_ray(&sum) {
            assert_irreducible(&shifted, &conflict(&shifted, &sum, Deadline::default()));
            explained += 1;
        }
    }
    assert!(explained > 100);
}

#[test]
fn only_the_variables_that_must_run_away_are_named() {
    // x0 needs x1 to fall twice as fast. x2 and x3 may follow, but gain nothing.
    let rows: [(f64, &[f64], f64); 2] = [(-INF, &[2.0, 1.0, 0.0, 0.0], 4.0), (0.0, &[0.0, 0.0, 1.0, -1.0], 0.0)];
    let lp = lp(&[-1.0, 0.0, 0.0, 0.0], &[(0.0, INF), (-INF, 3.0), (0.0, INF), (0.0, INF)], &rows);
    assert_eq!(short_unbounded_ray(&lp, &[1.0, -7.0, 9.0, 9.0], Deadline::default()), [(1, -1.0), (0, 0.5)]);
}

#[test]
fn what_runs_away_is_a_ray() {
    let mut explained = 0;
    for seed in 0..200 {
        let random = &mut Random(seed);
        let (mut lp, _) = planted(random, 12, 40, 6);
        lp.cost.iter_mut().for_each(|cost| *cost += random.whole(-2, 2));
        if let Finish::Unbounded(_, direction) = solve(&lp, &Basis::default(), Deadline::default()) {
            let mut ray = vec![0.0; lp.cols()];
            for (j, rate) in short_unbounded_ray(&lp, &direction, Deadline::default()) {
                assert!(rate * direction[j] > 0.0);
                ray[j] = rate;
            }
            assert!(lp.is_improving_ray(&ray), "seed {seed}");
            explained += 1;
        }
    }
    assert!(explained > 100);
}
