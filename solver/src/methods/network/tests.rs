//! Seeded networks, in disguise and transposed, against the general simplex method.

use super::*;
use crate::driver::{resolve, solve};
use crate::methods::simplex::WarmStart;
use crate::model::Matrix;
use crate::options::{Method as Choice, Options};
use crate::testing::{INF, Random, trials};
use crate::verify::{Outcome, Status};

/// Bounds around a value, often through it, and now and then past it.
fn around(random: &mut Random, value: f64, may_miss: bool) -> (f64, f64) {
    let value = value + if may_miss && random.below(8) == 0 { random.whole(-9, 9) } else { 0.0 };
    let mut room = || [0.0, 0.0, 1.0, 4.0, INF][random.below(5)];
    (value - room(), value + room())
}

/// A degenerate network in whole numbers, whose rows and columns are then multiplied by `scale`.
fn network(random: &mut Random, is_transposed: bool, scale: fn(&mut Random) -> f64) -> Lp {
    let nodes = 1 + random.below(25);
    let per_node = [2, 4, 40][random.below(3)];
    let arcs = 1 + random.below(nodes * per_node);
    let mut entries = Vec::new();
    for arc in 0..arcs {
        for sign in [1.0, -1.0] {
            entries.extend(Some((random.below(nodes + 1), arc, sign)).filter(|entry| entry.0 < nodes));
        }
    }
    let plain = Matrix::from_triplets(nodes, arcs, entries.into_iter());
    let plain = if is_transposed { plain.transpose() } else { plain };
    let (rows, cols) = (plain.rows(), plain.cols());
    let x: Vec<f64> = (0..cols).map(|_| random.whole(-2, 4)).collect();
    let mut activities = vec![0.0; rows];
    plain.add_product(1.0, &x, &mut activities);
    let (may_miss, may_fall) = (random.below(3) == 0, random.below(3) == 0);
    let row_scales: Vec<f64> = (0..rows).map(|_| scale(random)).collect();
    let col_scales: Vec<f64> = (0..cols).map(|_| scale(random)).collect();
    let scaled = |(lower, upper): (f64, f64), s: f64| ((lower * s).min(upper * s), (lower * s).max(upper * s));
    let columns: Vec<_> = x.iter().map(|&x| around(random, x, false)).collect();
    let cost = columns.iter().zip(&col_scales).map(|(&(lower, upper), s)| {
        s * random.whole(if may_fall || upper < INF { -5 } else { 0 }, if may_fall || lower > -INF { 5 } else { 0 })
    });
    let cost = cost.collect();
    let (col_lower, col_upper) = columns.iter().zip(&col_scales).map(|(&range, s)| scaled(range, 1.0 / s)).unzip();
    let (row_lower, row_upper) =
        activities.iter().zip(&row_scales).map(|(&value, &s)| scaled(around(random, value, may_miss), s)).unzip();
    let entries = plain.triplets().map(|(i, j, a)| (i, j, a * row_scales[i] * col_scales[j]));
    let matrix = Matrix::from_triplets(rows, cols, entries);
    Lp { cost, offset: 0.0, matrix, col_lower, col_upper, row_lower, row_upper }
}

fn sign(random: &mut Random) -> f64 {
    [1.0, -1.0][random.below(2)]
}

fn route(outcome: &Outcome) -> Vec<&'static str> {
    outcome.attempts.iter().filter(|attempt| attempt.depth == 0).map(|attempt| attempt.method).collect()
}

fn assert_agrees(lp: &Lp, outcome: &Outcome, seed: u64) {
    let general = solve(lp, &Options { method: Choice::Simplex, ..Options::default() }, &mut ());
    assert_eq!(outcome.status, general.status, "seed {seed}");
    if general.status == Status::Optimal {
        let (found, expected) = (outcome.errors.primal_objective, general.errors.primal_objective);
        assert!((found - expected).abs() <= 1e-7 * (1.0 + expected.abs()), "seed {seed}: {found}, not {expected}");
        let Basis { cols, rows } = outcome.basis.as_ref().unwrap();
        assert_eq!(cols.iter().chain(rows).filter(|&&status| status == BasisStatus::Basic).count(), lp.rows());
    }
}

fn assert_needs_no_other(outcome: &Outcome, seed: u64) {
    let route = route(outcome);
    assert_eq!(route[0], Network.name(), "seed {seed}");
    assert!(route[1..].iter().all(|name| ["near miss", "feasible point"].contains(name)), "seed {seed}: {route:?}");
}

#[test]
fn networks_and_their_transposes_get_each_verdict_with_no_other_method() {
    for is_transposed in [false, true] {
        let mut statuses = Vec::new();
        // Fewer seeds would not show each verdict.
        for seed in 0..trials(400).max(100) {
            let lp = network(&mut Random(seed), is_transposed, |random| sign(random) * random.whole(-2, 2).exp2());
            let outcome = solve(&lp, &Options::default(), &mut ());
            assert_agrees(&lp, &outcome, seed);
            if lp.cost.iter().any(|&cost| cost != 0.0) {
                assert_needs_no_other(&outcome, seed);
            }
            statuses.push(outcome.status);
        }
        assert!(
            [Status::Optimal, Status::Infeasible, Status::Unbounded].iter().all(|status| statuses.contains(status))
        );
    }
}

#[test]
fn networks_with_few_costs_of_one_size_get_each_verdict_from_a_pseudoflow() {
    let mut statuses = Vec::new();
    for seed in 0..trials(600) {
        let random = &mut Random(seed);
        let mut lp = network(random, false, sign);
        let (share, most) = (3 + random.below(20), lp.cols() / 2);
        lp.cost =
            (0..lp.cols()).map(|j| if j < most && random.below(share) == 0 { sign(random) } else { 0.0 }).collect();
        assert!(pseudoflow::suits(&Graph::of(&lp, vec![0.0; lp.rows()]).unwrap()));
        let outcome = solve(&lp, &Options::default(), &mut ());
        assert_agrees(&lp, &outcome, seed);
        assert_needs_no_other(&outcome, seed);
        statuses.push(outcome.status);
    }
    assert!([Status::Optimal, Status::Infeasible, Status::Unbounded].iter().all(|status| statuses.contains(status)));
}

#[test]
fn a_maximum_flow_needs_hardly_a_step() {
    for seed in 0..trials(20) {
        let (random, nodes, arcs) = (&mut Random(seed), 300, 1500);
        let ends = |j: usize| if j == 0 { (1, 0) } else { (random.below(nodes), random.below(nodes)) };
        let ends: Vec<_> = (0..arcs).map(ends).collect();
        let entries = ends.iter().enumerate().flat_map(|(j, &(tail, head))| [(tail, j, 1.0), (head, j, -1.0)]);
        let lp = Lp {
            cost: (0..arcs).map(|j| if j == 0 { -1.0 } else { 0.0 }).collect(),
            offset: 0.0,
            matrix: Matrix::from_triplets(nodes, arcs, entries),
            col_lower: vec![0.0; arcs],
            col_upper: (0..arcs).map(|j| if j == 0 { INF } else { random.uniform(0.1, 9.0) }).collect(),
            row_lower: vec![0.0; nodes],
            row_upper: vec![0.0; nodes],
        };
        let outcome = solve(&lp, &Options::default(), &mut ());
        assert_agrees(&lp, &outcome, seed);
        assert!(outcome.statistics.simplex_iterations < nodes / 10, "seed {seed}");
    }
}

#[test]
fn badly_scaled_networks_are_found() {
    for seed in 0..trials(300) {
        let scale = |random: &mut Random| sign(random) * 10f64.powf(random.whole(-3, 3));
        let lp = network(&mut Random(seed), seed % 2 == 0, scale);
        let outcome = solve(&lp, &Options::default(), &mut ());
        assert_agrees(&lp, &outcome, seed);
        let is_found = outcome.attempts[0].ending != Reason::Unsuited.words();
        assert!(is_found || lp.cost.iter().all(|&cost| cost == 0.0), "seed {seed}");
    }
}

#[test]
fn a_changed_network_starts_from_its_basis_or_from_any_statuses() {
    for seed in 0..trials(400) {
        let random = &mut Random(seed);
        let mut lp = network(random, false, sign);
        let warm = &mut WarmStart::default();
        if resolve(&lp, &Options::default(), warm, &mut ()).status == Status::Optimal {
            assert_eq!(resolve(&lp, &Options::default(), warm, &mut ()).statistics.simplex_iterations, 0, "{seed}");
        }
        for round in 0..4 {
            let j = random.below(lp.cols());
            lp.cost[j] = random.whole(-5, 5);
            (lp.col_lower[j], lp.col_upper[j]) = around(random, 1.0, true);
            if round == 3 {
                let all = [BasisStatus::Basic, BasisStatus::AtLower, BasisStatus::AtUpper, BasisStatus::Free];
                let mut any = |count: usize| (0..count).map(|_| all[random.below(4)]).collect();
                warm.set_basis(Basis { cols: any(lp.cols()), rows: any(lp.rows()) });
            }
            let outcome = resolve(&lp, &Options::default(), warm, &mut ());
            assert_agrees(&lp, &outcome, seed);
            // A tiny one is left to the general method.
            if lp.rows() + lp.cols() > 66 {
                assert_needs_no_other(&outcome, seed);
            }
        }
    }
}

/// Between two sets of `side` points, whose masses are normalised in single precision.
fn transport(random: &mut Random, side: usize) -> Lp {
    let mut masses = Vec::new();
    for _ in 0..2 {
        let weights: Vec<f32> = (0..side).map(|_| random.uniform(0.1, 1.0) as f32).collect();
        let total = weights.iter().map(|&weight| f64::from(weight)).sum::<f64>() as f32;
        masses.extend(weights.iter().map(|weight| f64::from(weight / total)));
    }
    let arcs = side * side;
    let entries = (0..arcs).flat_map(|j| [(j / side, j, 1.0), (side + j % side, j, 1.0)]);
    Lp {
        cost: (0..arcs).map(|_| random.uniform(0.0, 1.0)).collect(),
        offset: 0.0,
        matrix: Matrix::from_triplets(2 * side, arcs, entries),
        col_lower: vec![0.0; arcs],
        col_upper: vec![INF; arcs],
        row_lower: masses.clone(),
        row_upper: masses,
    }
}

#[test]
fn masses_in_single_precision_are_a_near_miss_that_needs_no_general_search() {
    for seed in 0..trials(10) {
        let outcome = solve(&transport(&mut Random(seed), 40), &Options::default(), &mut ());
        assert_eq!(outcome.status, Status::Optimal, "seed {seed}");
        let expected = [Network.name(), "near miss", "clean-up"];
        let methods: Vec<_> = outcome.attempts.iter().map(|attempt| attempt.method).collect();
        assert!(methods.iter().all(|name| expected.contains(name)), "seed {seed}: {methods:?}");
    }
}

#[test]
fn a_cycle_with_a_gain_is_no_network() {
    let lp = crate::testing::lp(&[1.0; 2], &[(0.0, INF); 2], &[(1.0, &[1.0, -1.0], 1.0), (0.0, &[-1.0, 2.0], 0.0)]);
    let outcome = solve(&lp, &Options::default(), &mut ());
    assert_eq!((outcome.attempts[0].ending, outcome.status), (Reason::Unsuited.words(), Status::Optimal));
}
