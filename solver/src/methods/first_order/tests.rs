use crate::driver::solve;
use crate::linalg::expansion::is_tangled;
use crate::model::{BasisStatus, Lp, Matrix};
use crate::options::{Method, Options, Presolve};
use crate::testing::{INF, Random, planted, trials};
use crate::verify::{Outcome, Status};
use std::num::NonZeroUsize;

fn by_name() -> Options {
    Options { method: Method::FirstOrder, presolve: Presolve::No, ..Options::default() }
}

fn methods(outcome: &Outcome) -> Vec<&'static str> {
    outcome.attempts.iter().map(|attempt| attempt.method).collect()
}

fn assemble(cost: Vec<f64>, bounds: Vec<(f64, f64)>, sides: Vec<(f64, f64)>, entries: Vec<(usize, usize, f64)>) -> Lp {
    let matrix = Matrix::from_triplets(sides.len(), cost.len(), entries.into_iter());
    let (col_lower, col_upper) = bounds.into_iter().unzip();
    let (row_lower, row_upper) = sides.into_iter().unzip();
    Lp { cost, offset: 0.0, matrix, col_lower, col_upper, row_lower, row_upper }
}

/// Six random entries in each boxed column. The rows are demands, but for some equations and ranges.
fn covering(random: &mut Random, rows: usize) -> Lp {
    let entries: Vec<_> = (0..12 * rows).map(|k| (random.below(rows), k / 6, random.uniform(0.5, 1.5))).collect();
    let mut demands = vec![0.0; rows];
    entries.iter().for_each(|&(i, _, entry)| demands[i] += 0.1 * entry);
    let sides = demands.iter().enumerate().map(|(i, &demand)| (demand, demand + [0.0, 0.1, INF, INF, INF][i % 5]));
    let cost = (0..2 * rows).map(|_| random.uniform(1.0, 2.0)).collect();
    assemble(cost, vec![(0.0, 0.3); 2 * rows], sides.collect(), entries)
}

/// A fit of free columns, with a penalty on either side of each equation. One of the two is bounded from above.
fn fit(random: &mut Random, rows: usize) -> Lp {
    let cols = rows / 2;
    let mut entries: Vec<_> = (0..5 * rows).map(|k| (k / 5, random.below(cols), random.uniform(-1.0, 1.0))).collect();
    entries.extend((0..2 * rows).map(|k| (k % rows, cols + k, 2.0)));
    let mut columns = vec![(0.0, (-INF, INF)); cols];
    columns.extend((0..rows).map(|_| (random.uniform(1.0, 2.0), (0.5, INF))));
    columns.extend((0..rows).map(|_| (-random.uniform(1.0, 2.0), (-INF, -0.25))));
    let sides = (0..rows).map(|_| random.uniform(-1.0, 1.0)).map(|side| (side, side)).collect();
    let (cost, bounds) = columns.into_iter().unzip();
    assemble(cost, bounds, sides, entries)
}

/// The values of a discounted decision process with four actions in each state.
fn decisions(random: &mut Random, states: usize) -> Lp {
    let mut entries: Vec<_> = (0..4 * states).map(|i| (i, i / 4, 1.0)).collect();
    entries.extend((0..12 * states).map(|k| (k / 3, random.below(states), -0.3)));
    let sides = (0..4 * states).map(|_| (random.uniform(0.0, 1.0), INF)).collect();
    assemble(vec![1.0; states], vec![(-INF, INF); states], sides, entries)
}

#[test]
fn the_finish_alone_reaches_the_vertex_of_the_simplex_method() {
    for (seed, make) in (0..trials(2)).flat_map(|seed| [covering, fit, decisions].map(|make| (seed, make))) {
        let lp = make(&mut Random(seed), 400);
        let [ours, simplex] =
            [Method::FirstOrder, Method::Simplex].map(|method| solve(&lp, &Options { method, ..by_name() }, &mut ()));
        assert_eq!((ours.status, methods(&ours)), (Status::Optimal, vec!["first-order"]), "seed {seed}");
        let differences = ours.solution.x.iter().zip(&simplex.solution.x).map(|(a, b)| (a - b).abs());
        assert!(differences.fold(0.0, f64::max) < 1e-8, "seed {seed}");
        let basis = ours.basis.unwrap();
        assert_eq!(
            basis.cols.iter().chain(&basis.rows).filter(|&&status| status == BasisStatus::Basic).count(),
            lp.rows()
        );
    }
}

#[test]
fn auto_takes_it_for_a_tangled_lp_without_an_ordering_and_threads_change_nothing() {
    let lp = covering(&mut Random(0), 2500);
    let [one, three] = [1, 3].map(|threads| {
        solve(&lp, &Options { method: Method::Auto, threads: NonZeroUsize::new(threads), ..by_name() }, &mut ())
    });
    assert_eq!((one.status, methods(&one).last()), (Status::Optimal, Some(&"first-order")));
    assert!(!methods(&one).contains(&"ordering"));
    assert_eq!((one.solution, one.basis), (three.solution, three.basis));
}

#[test]
fn a_graph_with_small_separators_is_not_tangled() {
    let random = &mut Random(0);
    let mut with_rows = |row: &dyn Fn(usize, usize) -> usize| {
        let entries: Vec<_> = (0..36_000).map(|k| (row(k / 6, random.below(3000)), k / 6, 1.0)).collect();
        let matrix = Matrix::from_triplets(3000, 6000, entries.into_iter());
        [is_tangled(&matrix), is_tangled(&matrix.transpose())]
    };
    assert_eq!(with_rows(&|_, any| any), [true; 2]);
    assert_eq!(with_rows(&|j, any| (j / 2 + any % 200) % 3000), [false; 2], "a band");
    assert_eq!(with_rows(&|j, any| if any < 300 { any % 5 } else { j / 200 * 100 + any % 100 }), [false; 2], "blocks");
}

#[test]
fn a_degenerate_lp_is_solved_with_a_vertex_and_without() {
    for (seed, crossover) in (0..trials(10)).flat_map(|seed| [(seed, false), (seed, true)]) {
        let (lp, optimum) = planted(&mut Random(seed), 60, 100, 4);
        let outcome = solve(&lp, &Options { crossover, ..by_name() }, &mut ());
        assert_eq!((outcome.status, outcome.basis.is_some() || !crossover), (Status::Optimal, true), "seed {seed}");
        assert!((outcome.errors.primal_objective - lp.objective(&optimum.x)).abs() < 1e-6, "seed {seed}");
        assert_eq!(outcome.statistics.iteration, outcome.statistics.first_order_iterations, "seed {seed}");
    }
}

#[test]
fn a_loose_tolerance_and_the_limits_stop_it_early() {
    let lp = covering(&mut Random(0), 400);
    let full = solve(&lp, &by_name(), &mut ());
    let rough = solve(&lp, &Options { tolerance: 0.1, crossover: false, ..by_name() }, &mut ());
    assert_eq!((rough.status, rough.basis.is_some()), (Status::Optimal, false));
    assert!(rough.statistics.iteration < full.statistics.iteration);
    assert!((rough.errors.primal_objective / full.errors.primal_objective - 1.0).abs() < 0.1);
    let cut = solve(&lp, &Options { iteration_limit: Some(130), ..by_name() }, &mut ());
    assert_eq!((cut.status, cut.statistics.iteration), (Status::IterationLimit, 130));
    assert!((cut.errors.primal_objective / full.errors.primal_objective - 1.0).abs() < 0.2);
    assert_eq!(solve(&lp, &Options { time_limit: Some(0.0), ..by_name() }, &mut ()).status, Status::TimeLimit);
}

#[test]
fn it_finds_the_rays_of_a_plain_conflict_and_of_a_plain_direction() {
    let mut infeasible = covering(&mut Random(0), 100);
    infeasible.row_lower[2] = 100.0;
    let mut unbounded = covering(&mut Random(0), 100);
    let entries = unbounded.matrix.triplets().filter(|&(i, j, _)| j > 0 || unbounded.row_upper[i] == INF);
    unbounded.matrix = Matrix::from_triplets(100, 200, entries);
    (unbounded.cost[0], unbounded.col_upper[0]) = (-1.0, INF);
    for (lp, status) in [(infeasible, Status::Infeasible), (unbounded, Status::Unbounded)] {
        let outcome = solve(&lp, &by_name(), &mut ());
        let first = outcome.attempts[0];
        assert_eq!((outcome.status, first.method, first.ending), (status, "first-order", "finished"));
    }
}
