//! The rules together, on seeded random LPs.

use super::checks::{Verdict, check, interior_optimum, rescaled, simplex};
use super::undo::RULE_NAMES;
use super::{Presolved, Problem, presolve, schedule};
use crate::base::Deadline;
use crate::methods::simplex::Finish;
use crate::model::{Lp, Matrix, Solution};
use crate::options::Presolve;
use crate::testing::{INF, Random, planted};
use crate::verify::Errors;

const LEVELS: [Presolve; 2] = [Presolve::Basic, Presolve::Full];

/// A small LP with an optimum, in which some rows and columns are combinations of others.
fn sample(random: &mut Random) -> Lp {
    let (rows, cols, per_column) = (1 + random.below(12), 1 + random.below(20), 2 + random.below(8));
    let (mut lp, Solution { x, y, .. }) = planted(random, rows, cols, per_column);
    let mut entries: Vec<_> = lp.matrix.triplets().collect();
    let activities = lp.activities(&x);
    for i in rows..rows + random.below(3) {
        let mut activity = 0.0;
        for _ in 0..=random.below(2) {
            let (source, factor) = (random.below(rows), random.whole(-2, 2));
            entries.extend(lp.matrix.triplets().filter(|entry| entry.0 == source).map(|(_, j, a)| (i, j, factor * a)));
            activity += factor * activities[source];
            if random.below(2) == 0 {
                (lp.row_lower[source], lp.row_upper[source]) = (activities[source], activities[source]);
            }
        }
        let (below, above) = [(0.0, 0.0), (0.0, INF), (1.0, 0.0)][random.below(3)];
        lp.row_lower.push(activity - below);
        lp.row_upper.push(activity + above);
    }
    for j in cols..cols + random.below(3) {
        let (source, factor) = (random.below(cols), random.whole(-2, 2));
        let copy: Vec<_> =
            entries.iter().filter(|entry| entry.1 == source).map(|&(i, _, a)| (i, j, factor * a)).collect();
        entries.extend(copy);
        lp.cost.push(factor * lp.matrix.column_dot(source, &y) + random.whole(0, 1));
        lp.col_lower.push(0.0);
        lp.col_upper.push([INF, 2.0][random.below(2)]);
    }
    lp.matrix = Matrix::from_triplets(lp.row_lower.len(), lp.cost.len(), entries.into_iter());
    lp
}

/// Checks LPs whose answer is `expected`, and that each rule took part in some whose answer came from the solver.
fn assert_comes_back(expected: Verdict, samples: u64, spoil: impl Fn(&mut Random, &mut Lp)) {
    let (mut fired, mut tried, mut lost) = ([0; RULE_NAMES.len()], 0, Vec::new());
    for seed in 0..samples {
        let mut random = Random(seed);
        let mut lp = sample(&mut random);
        spoil(&mut random, &mut lp);
        for level in LEVELS {
            let presolved = presolve(&lp, level, Deadline::default());
            tried += 1;
            match check(&lp, &presolved) {
                Some(verdict) => assert_eq!(verdict, expected, "seed {seed}"),
                None => lost.push(seed),
            }
            if let Presolved::Reduced(reduced) = presolved {
                fired.iter_mut().zip(reduced.1.counts).for_each(|(total, count)| *total += count);
            }
        }
    }
    // Deductions from implied bounds assume that there is an optimum. Without one, a ray may be lost.
    let allowed = if expected == Verdict::Optimal { 0 } else { tried / 100 };
    assert!(lost.len() <= allowed, "of {tried}, seeds {lost:?}");
    assert!(fired.iter().all(|&count| count > 0), "{:?}", RULE_NAMES.iter().zip(fired).collect::<Vec<_>>());
}

#[test]
fn optima_come_back_as_interior_points_and_as_vertices() {
    assert_comes_back(Verdict::Optimal, 3000, |_, _| ());
}

#[test]
fn infeasibility_rays_come_back() {
    assert_comes_back(Verdict::Infeasible, 3000, |random, lp| {
        // A new row that asks for a better objective than the best.
        let Finish::Vertex(best, _) = simplex(lp) else { panic!("no optimum: {lp:?}") };
        let (i, shortfall) = (lp.rows(), random.whole(1, 3));
        let entries = lp.matrix.triplets().chain(lp.cost.iter().enumerate().map(|(j, &cost)| (i, j, cost)));
        lp.matrix = Matrix::from_triplets(i + 1, lp.cols(), entries);
        lp.row_lower.push(-INF);
        lp.row_upper.push(lp.objective(&best.x).round() - lp.offset - shortfall);
    });
}

#[test]
fn improving_rays_come_back() {
    assert_comes_back(Verdict::DualInfeasible, 3000, |random, lp| {
        // A new column that, together with some of the others, changes no row and gains.
        let (j, mut cost, mut entries) = (lp.cols(), -1.0, lp.matrix.triplets().collect::<Vec<_>>());
        for source in (0..j).filter(|&source| lp.col_upper[source] == INF && lp.matrix.entries(source).len() > 1) {
            let factor = random.whole(0, 2);
            cost -= factor * lp.cost[source];
            entries.extend(lp.matrix.entries(source).map(|(i, a)| (i, j, -factor * a)));
        }
        lp.matrix = Matrix::from_triplets(lp.rows(), j + 1, entries.into_iter());
        lp.cost.push(cost);
        lp.col_lower.push(0.0);
        lp.col_upper.push(INF);
    });
}

/// Asserts that presolve gives no verdict on altered samples, and that their optima nearly always come back.
fn assert_withstands(alter: impl Fn(&mut Random, Lp) -> Lp) {
    const SAMPLES: u64 = 2000;
    let mut lost = Vec::new();
    for seed in 0..SAMPLES {
        let mut random = Random(seed);
        let lp = sample(&mut random);
        let lp = alter(&mut random, lp);
        let Presolved::Reduced(reduced) = presolve(&lp, Presolve::Full, Deadline::default()) else {
            panic!("a verdict for seed {seed}")
        };
        let errors = interior_optimum(&reduced.0).map(|solution| Errors::of(&lp, &reduced.1.solution(&lp, &solution)));
        if errors.is_none_or(|errors| errors.worst() > 1e-6) {
            lost.push((seed, errors.map(|errors| errors.worst())));
        }
    }
    assert!(lost.len() <= SAMPLES as usize / 1000, "{lost:?}");
}

#[test]
fn rows_and_columns_may_have_any_scale() {
    assert_withstands(|random, lp| {
        let mut factors = |count| (0..count).map(|_| 10f64.powf(random.uniform(-6.0, 6.0))).collect::<Vec<_>>();
        rescaled(&lp, &factors(lp.rows()), &factors(lp.cols()))
    });
}

#[test]
fn costs_may_be_tiny_or_huge() {
    assert_withstands(|random, mut lp| {
        let factor = [1e-9, 1e9][random.below(2)];
        lp.cost.iter_mut().for_each(|cost| *cost *= factor);
        lp
    });
}

#[test]
fn huge_bounds_may_stand_for_infinite_ones() {
    assert_withstands(|random, mut lp| {
        for bounds in [&mut lp.col_lower, &mut lp.col_upper, &mut lp.row_lower, &mut lp.row_upper] {
            for bound in bounds.iter_mut().filter(|bound| bound.is_infinite()) {
                if random.below(2) == 0 {
                    *bound = bound.signum() * 10f64.powf(random.whole(9, 19));
                }
            }
        }
        lp
    });
}

#[test]
fn an_early_iterate_keeps_its_objective() {
    for seed in 0..1000 {
        let lp = sample(&mut Random(seed));
        let Presolved::Reduced(reduced) = presolve(&lp, Presolve::Full, Deadline::default()) else {
            panic!("a verdict for seed {seed}")
        };
        let start = Solution::origin(&reduced.0);
        assert!((lp.objective(&reduced.1.solution(&lp, &start).x) - reduced.0.objective(&start.x)).abs() < 1e-9);
    }
}

/// `x[0] = 1` and `x[k] - x[k + 1] = 0` in both orders, under one row that holds every column.
#[test]
fn a_cascade_under_a_dense_row_takes_linear_work() {
    const COLS: usize = 20_000;
    for (level, is_reversed) in LEVELS.into_iter().flat_map(|level| [(level, false), (level, true)]) {
        let col = |k: usize| if is_reversed { COLS - 1 - k } else { k };
        let links = (1..COLS).flat_map(|k| [(k, col(k - 1), 1.0), (k, col(k), -1.0)]);
        let entries = links.chain([(0, col(0), 1.0)]).chain((0..COLS).map(|j| (COLS, j, 1.0)));
        let mut row_lower = vec![0.0; COLS + 1];
        (row_lower[0], row_lower[COLS]) = (1.0, COLS as f64);
        let lp = Lp {
            cost: vec![1.0; COLS],
            offset: 0.0,
            matrix: Matrix::from_triplets(COLS + 1, COLS, entries),
            col_lower: vec![0.0; COLS],
            col_upper: vec![INF; COLS],
            row_upper: row_lower.clone(),
            row_lower,
        };
        let mut problem = Problem::new(&lp);
        assert!(schedule::reduce(&mut problem, level, Deadline::default()).is_ok());
        assert_eq!((problem.matrix.nonzeros, problem.offset), (0, COLS as f64));
        assert!(problem.work < 20 * lp.matrix.nonzeros(), "{}", problem.work);
    }
}

#[test]
fn a_long_presolve_ends_at_its_deadline_and_keeps_what_it_found() {
    let lp = planted(&mut Random(1), 40_000, 80_000, 5).0;
    let entries_left = |deadline| match presolve(&lp, Presolve::Full, deadline) {
        Presolved::Reduced(reduced) => reduced.0.matrix.nonzeros(),
        _ => panic!("a verdict"),
    };
    let (all, some) = (entries_left(Deadline::default()), entries_left(Deadline::after(Some(0.0))));
    assert!(all < some && some < lp.matrix.nonzeros(), "{all} {some}");
}
