//! What `auto` chooses.

use super::*;
use crate::model::{Lp, Matrix};
use crate::testing::{INF, Random, planted};
use std::num::NonZeroUsize;

/// `min c'x` with `A x >= 1` in the first `demands` rows, `A x <= 100` in the rest, and `x >= 0`.
fn covering(rows: usize, demands: usize, cols: usize, per_column: usize) -> Lp {
    let random = &mut Random(0);
    let row = |k: usize| if k.is_multiple_of(per_column) { k / per_column % rows } else { random.below(rows) };
    let rows_of: Vec<_> = (0..cols * per_column).map(row).collect();
    let entries: Vec<_> = (0..).zip(rows_of).map(|(k, i)| (i, k / per_column, random.uniform(0.5, 2.0))).collect();
    let (row_lower, row_upper) = (0..rows).map(|i| if i < demands { (1.0, INF) } else { (-INF, 100.0) }).unzip();
    let (cost, col_lower, col_upper) =
        ((0..cols).map(|_| random.uniform(1.0, 2.0)).collect(), vec![0.0; cols], vec![INF; cols]);
    let matrix = Matrix::from_triplets(rows, cols, entries.into_iter());
    Lp { cost, offset: 0.0, matrix, col_lower, col_upper, row_lower, row_upper }
}

/// One entry for each column, but for a first few, which keep it from being a network.
fn nearly_diagonal(rows: usize, demands: usize, cols: usize) -> Lp {
    let lp = covering(rows, demands, cols, 1);
    let corner = (0..9).map(|k| (k / 3, k % 3, 0.1));
    Lp { matrix: Matrix::from_triplets(rows, cols, lp.matrix.triplets().chain(corner)), ..lp }
}

fn auto() -> Options {
    Options { method: Method::Auto, presolve: Presolve::No, ..strict() }
}

/// Whether the interior point, and the simplex method, took steps. Threads must change nothing.
fn methods_used(lp: &Lp, settings: Options) -> (bool, bool) {
    let [one, two] =
        [1, 2].map(|threads| solve(lp, &Options { threads: NonZeroUsize::new(threads), ..settings.clone() }, &mut ()));
    assert_eq!((one.status, &one.solution), (Status::Optimal, &two.solution));
    (one.statistics.iteration > 0, one.statistics.simplex_iterations > 0)
}

#[test]
fn few_rows_get_the_simplex_method_unless_the_iteration_limit_is_low() {
    let lp = covering(10, 10, 300, 3);
    assert_eq!(methods_used(&lp, auto()), (false, true));
    assert_eq!(methods_used(&lp, Options { iteration_limit: Some(1000), ..auto() }), (false, true));
    assert_eq!(methods_used(&lp, Options { iteration_limit: Some(999), ..auto() }), (true, false));
}

#[test]
fn a_cheap_factor_gets_the_interior_point() {
    assert_eq!(methods_used(&nearly_diagonal(1000, 1000, 2000), auto()), (true, false));
}

#[test]
fn a_costly_factor_is_spared_if_a_few_steps_will_do() {
    assert_eq!(methods_used(&covering(800, 20, 1600, 6), auto()), (false, true));
}

#[test]
fn steps_that_drag_are_given_up() {
    let lp = covering(800, 800, 1600, 6);
    let settings = |method| Options { method, ..auto() };
    let [tried, whole] =
        [Method::Auto, Method::Simplex].map(|m| solve(&lp, &settings(m), &mut ()).statistics.simplex_work);
    assert!(methods_used(&lp, auto()).0 && (1..whole / 3).contains(&tried), "{tried} of {whole}");
}

#[test]
fn a_nearly_solved_lp_gets_the_simplex_method_even_with_a_cheap_factor() {
    assert_eq!(methods_used(&nearly_diagonal(4000, 40, 4000), auto()), (false, true));
    assert_eq!(methods_used(&nearly_diagonal(4000, 400, 4000), auto()), (true, false));
}

#[test]
fn crossover_begins_once_the_partition_shows_and_ends_at_the_same_optimum() {
    let mut iterations = [0; 2];
    for seed in 0..10 {
        let (lp, optimum) = planted(&mut Random(seed), 300, 500, 4);
        for (count, method) in iterations.iter_mut().zip([Method::Auto, Method::PrimalDual]) {
            let outcome = solve(&lp, &Options { method, crossover: true, ..auto() }, &mut ());
            assert_eq!((outcome.status, outcome.basis.is_some()), (Status::Optimal, true));
            assert!((outcome.errors.primal_objective - lp.objective(&optimum.x)).abs() < 1e-8, "seed {seed}");
            *count += outcome.statistics.iteration;
        }
    }
    assert!((1..iterations[1]).contains(&iterations[0]), "{iterations:?}");
}

#[test]
fn an_early_crossover_changes_no_verdict_on_the_edge_of_feasibility() {
    for miss in [0.0, 1e-10, 1e-5] {
        let mut lp = covering(500, 500, 1000, 2);
        lp.col_upper.fill(9.0);
        lp.row_lower[0] = lp.activities(&lp.col_upper)[0] + miss;
        let [early, late] = [Method::Auto, Method::PrimalDual]
            .map(|method| solve(&lp, &Options { method, crossover: true, ..auto() }, &mut ()).status);
        assert_eq!([early == Status::Optimal, late == Status::Optimal], [miss == 0.0; 2], "{miss}");
        assert_eq!(early == Status::Infeasible, miss > 0.0);
    }
}
