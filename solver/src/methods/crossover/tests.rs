use super::*;
use crate::base::Deadline;
use crate::methods::simplex::tableau::Place;
use crate::methods::simplex::tests::{assert_optimum, disturb, from_nothing, generous, random_lp, reoptimise, verdict};
use crate::methods::simplex::{self, Halt};
use crate::model::{Basis, BasisStatus, Matrix};
use crate::testing::{INF, Random, lp, planted};

fn crossover(lp: &Lp, point: &Solution) -> Finish {
    super::crossover(lp, point, &[], &mut generous(lp))
}

fn random_point(random: &mut Random, lp: &Lp) -> Solution {
    let size = 10f64.powf(random.whole(-3, 12));
    let mut values = |count: usize| (0..count).map(|_| random.uniform(-size, size)).collect();
    Solution { x: values(lp.cols()), y: values(lp.rows()), z: values(lp.cols()) }
}

/// The same LP in other units, from 1e-6 to 1e6 times its own, with the objective times `cost_unit`.
fn rescaled(random: &mut Random, lp: &Lp, cost_unit: f64) -> Lp {
    let mut units = |count: usize| (0..count).map(|_| 10f64.powf(random.uniform(-6.0, 6.0))).collect::<Vec<_>>();
    let (rows, cols) = (units(lp.rows()), units(lp.cols()));
    let times = |values: &[f64], units: &[f64]| values.iter().zip(units).map(|(value, unit)| value * unit).collect();
    let entries = lp.matrix.triplets().map(|(i, j, a)| (i, j, a * rows[i] / cols[j]));
    Lp {
        cost: lp.cost.iter().zip(&cols).map(|(cost, unit)| cost * cost_unit / unit).collect(),
        offset: lp.offset * cost_unit,
        matrix: Matrix::from_triplets(lp.rows(), lp.cols(), entries),
        col_lower: times(&lp.col_lower, &cols),
        col_upper: times(&lp.col_upper, &cols),
        row_lower: times(&lp.row_lower, &rows),
        row_upper: times(&lp.row_upper, &rows),
    }
}

/// Runs the seeds, from nothing, from the rows' basis and from a random point. `case` gives an LP and its verdict, if that is known.
/// A few may fail, but none may be wrong.
fn assert_rarely_fails(case: impl Fn(&mut Random) -> (Lp, Option<&'static str>)) {
    const SEEDS: u64 = 2000;
    let (mut failed, mut wrong) = (Vec::new(), Vec::new());
    for seed in 0..SEEDS {
        let random = &mut Random(seed);
        let (lp, expected) = case(random);
        for finish in
            [from_nothing(&lp), reoptimise(&lp, &Basis::default()), crossover(&lp, &random_point(random, &lp))]
        {
            match verdict(&lp, &finish) {
                "failed" => failed.push(seed),
                found if expected.is_some_and(|expected| expected != found) => wrong.push((seed, found)),
                _ => {}
            }
        }
    }
    assert!(wrong.is_empty() && failed.len() as u64 <= 3 * SEEDS / 1000, "wrong {wrong:?}, failed {failed:?}");
}

#[test]
fn planted_optima_are_found_from_any_start() {
    for seed in 0..1000 {
        let random = &mut Random(seed);
        let (lp, optimum) = random_lp(random, if seed % 50 == 0 { 300 } else { 20 });
        let value = lp.objective(&optimum.x);
        assert_optimum(&lp, &crossover(&lp, &optimum), value, seed);
        assert_optimum(&lp, &crossover(&lp, &random_point(random, &lp)), value, seed);
        let all = [BasisStatus::Basic, BasisStatus::AtLower, BasisStatus::AtUpper, BasisStatus::Free];
        let mut statuses = |count: usize| (0..count).map(|_| all[random.below(4)]).collect();
        let basis = Basis { cols: statuses(lp.cols()), rows: statuses(lp.rows()) };
        assert_optimum(&lp, &reoptimise(&lp, &basis), value, seed);
    }
}

#[test]
fn the_pushes_alone_take_an_exact_optimum_to_an_optimal_basis() {
    for seed in 0..300 {
        let (lp, optimum) = random_lp(&mut Random(seed), 40);
        let job = &mut Job { lp: &lp, tableau: &mut Tableau::new(Form::new(&lp)), budget: &mut generous(&lp) };
        assert!(push::to_basis(job, &optimum, &[]).is_ok());
        let pushes = job.tableau.counts.steps;
        assert!(matches!(cleanup::finish(job, true), Ok(Finish::Vertex(..))));
        assert_eq!(job.tableau.counts.steps, pushes, "seed {seed}");
    }
}

#[test]
fn units_do_not_change_the_verdict() {
    assert_rarely_fails(|random| {
        let (mut lp, _) = random_lp(random, 20);
        disturb(random, &mut lp);
        let expected = verdict(&lp, &reoptimise(&lp, &Basis::default()));
        assert_ne!(expected, "failed");
        let cost_unit = [1e-9, 1.0, 1.0, 1e9][random.below(4)];
        lp.offset = 1000.0;
        (rescaled(random, &lp, cost_unit), Some(expected))
    });
}

#[test]
fn huge_bounds_keep_an_optimum() {
    assert_rarely_fails(|random| {
        let (mut lp, _) = random_lp(random, 20);
        let bounds = [&mut lp.col_lower, &mut lp.col_upper, &mut lp.row_lower, &mut lp.row_upper];
        for bound in bounds.into_iter().flatten().filter(|bound| bound.is_infinite()) {
            *bound = 10f64.powf(random.whole(9, 19)).copysign(*bound);
        }
        (lp, Some("optimal"))
    });
}

#[test]
fn big_entries_and_mixed_costs_get_a_verdict() {
    assert_rarely_fails(|random| {
        let (mut lp, _) = random_lp(random, 20);
        lp.cost.iter_mut().for_each(|cost| *cost *= [1e-9, 1.0, 1.0, 1.0, 1e9][random.below(5)]);
        let big = |(i, j, a): (usize, usize, f64)| (i, j, if random.below(15) == 0 { a * 1e6 } else { a });
        let entries: Vec<_> = lp.matrix.triplets().map(big).collect();
        lp.matrix = Matrix::from_triplets(lp.rows(), lp.cols(), entries.into_iter());
        (lp, None)
    });
}

#[test]
fn small_units_do_not_hide_a_ray() {
    let unbounded = lp(&[-1e-10, 0.0, 1.0], &[(0.0, INF); 3], &[(0.0, &[1.0, -1.0, 0.0], 0.0)]);
    let infeasible = lp(&[0.0], &[(0.0, 1.0)], &[(2e-12, &[1e-12], INF)]);
    for (lp, expected) in [(unbounded, "unbounded"), (infeasible, "infeasible")] {
        let origin = Solution { z: lp.cost.clone(), ..Solution::origin(&lp) };
        assert!(Errors::of(&lp, &origin).worst() <= OPTIMAL_POINT);
        assert_eq!(verdict(&lp, &crossover(&lp, &origin)), expected);
    }
}

#[test]
fn an_lp_on_the_edge_keeps_its_optimum() {
    let lp = lp(&[1.0], &[(0.0, 1.0)], &[(1.0 + 4e-9, &[1.0], INF)]);
    let point = Solution { x: vec![1.0], y: vec![1.0], z: vec![0.0] };
    assert_eq!(verdict(&lp, &crossover(&lp, &point)), "optimal");
    assert_eq!(verdict(&lp, &reoptimise(&lp, &Basis::default())), "infeasible");
}

#[test]
fn limits_end_the_steps() {
    let (lp, _) = planted(&mut Random(1), 50, 80, 4);
    let late = &mut Budget::generous(&lp, Deadline::after(Some(0.0)));
    assert_eq!(verdict(&lp, &super::crossover(&lp, &Solution::origin(&lp), &[], late)), "time limit");
    let finish = simplex::reoptimise(&lp, &Basis::default(), &mut Budget::new(Deadline::default(), 1000));
    assert!(matches!(finish, Finish::Halted(Halt::WorkLimit)));
}

#[test]
fn runs_repeat_exactly() {
    let (lp, _) = planted(&mut Random(2), 200, 300, 5);
    let run = || match crossover(&lp, &Solution::origin(&lp)) {
        Finish::Vertex(solution, basis) => (solution, basis),
        _ => panic!("no vertex"),
    };
    assert_eq!(run(), run());
}

#[test]
fn pushes_along_a_path_take_little_more_than_linear_work() {
    // No flow runs along a path, so each node has a dual push. Taken from one end, each would move all before it.
    let work = |size: usize| {
        let entries = (0..size - 1).flat_map(|j| [(j, j, 1.0), (j + 1, j, -1.0)]);
        let lp = Lp {
            cost: vec![0.0; size - 1],
            offset: 0.0,
            matrix: Matrix::from_triplets(size, size - 1, entries),
            col_lower: vec![0.0; size - 1],
            col_upper: vec![INF; size - 1],
            row_lower: vec![0.0; size],
            row_upper: vec![0.0; size],
        };
        let y: Vec<_> = (0..size).map(|i| i as f64 - size as f64).collect();
        let point = Solution { x: vec![0.0; size - 1], z: lp.reduced_costs(&y), y };
        let budget = &mut generous(&lp);
        assert_optimum(&lp, &super::crossover(&lp, &point, &[], budget), 0.0, 0);
        budget.work
    };
    assert!(work(8000) < 16 * work(1000));
}

#[test]
fn a_trend_outweighs_the_sizes_of_a_distance_and_its_reduced_cost() {
    let lp = lp(&[1.0, 1.001], &[(0.0, INF); 2], &[(1.0, &[1.0, 1.0], 1.0)]);
    let point = Solution { x: vec![0.4, 0.6], y: vec![0.9], z: vec![0.1, 0.101] };
    let pivots = |indicators: &[f64]| {
        let budget = &mut generous(&lp);
        assert_optimum(&lp, &super::crossover(&lp, &point, indicators, budget), 1.0, 0);
        budget.iterations
    };
    assert!(pivots(&[10.0, 0.1, 1.0]) == 0 && pivots(&[0.1, 10.0, 1.0]) > 0);
}

#[test]
fn a_basis_that_proves_singular_leaves_the_point_where_it_is() {
    let with_entry = |a: f64| lp(&[0.0; 2], &[(0.0, 9.0); 2], &[(7.0, &[1.0, 1.0], 7.0), (7.0, &[1.0, a], 7.0)]);
    let mut tableau = Tableau::new(Form::new(&with_entry(-1.0)));
    tableau.load([BasisStatus::Basic; 2].into_iter().chain([BasisStatus::AtLower; 2]));
    tableau.form = Form::new(&with_entry(1.0));
    tableau.values[..2].copy_from_slice(&[3.0, 4.0]);
    assert!(!tableau.refactorise_in_place());
    assert!(tableau.values[..2] == [3.0, 4.0] && tableau.places()[..2].contains(&Place::Superbasic));
}
