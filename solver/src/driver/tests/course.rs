//! Options, limits, stops and changes of course.

use super::judge::judge;
use super::planted::{Case, Family};
use super::*;
use crate::model::{Lp, Matrix, Solution};
use crate::testing::{INF, Random, lp, planted};
use std::ops::ControlFlow;

fn every_setting() -> Vec<Options> {
    let mut all = Vec::new();
    for (method, presolve) in METHODS.into_iter().flat_map(|method| LEVELS.map(|level| (method, level))) {
        for scaling in [Scaling::Off, Scaling::Arithmetic, Scaling::Geometric] {
            for formulation in [None, Some(Formulation::NormalEquations), Some(Formulation::Augmented)] {
                let interior = InteriorOptions { scaling, formulation, ..InteriorOptions::default() };
                let settings = Options { method, presolve, interior, ..strict() };
                all.extend([false, true].map(|crossover| Options { crossover, ..settings.clone() }));
            }
        }
    }
    all
}

fn unreduced(method: Method) -> Options {
    Options { method, presolve: Presolve::No, ..strict() }
}

/// Keeps what it is shown, and ends the solve at iteration `stop`.
#[derive(Default)]
struct Witness {
    seen: Vec<Statistics>,
    stop: Option<usize>,
}

impl Observer for Witness {
    fn iteration(&mut self, progress: &Statistics, point: &dyn Fn() -> Solution) -> ControlFlow<()> {
        assert!(progress.iteration == self.seen.len() && !point().x.is_empty());
        self.seen.push(*progress);
        if self.stop == Some(progress.iteration) { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    }
}

#[test]
fn every_setting_finds_the_one_optimum_and_its_multipliers() {
    let rows: [(f64, &[f64], f64); 3] =
        [(-INF, &[1.0, 2.0, 0.0], 4.0), (1.0, &[1.0, -1.0, 1.0], 1.0), (-9.0, &[1.0, 1.0, 1.0], 9.0)];
    let lp = lp(&[-1.0, -1.0, 0.0], &[(0.0, 3.0), (0.0, INF), (-INF, INF)], &rows);
    for settings in every_setting() {
        let Outcome { status, solution: Solution { x, y, z }, basis, .. } = solve(&lp, &settings, &mut ());
        assert_eq!((status, basis.is_some()), (Status::Optimal, settings.crossover), "{settings:?}");
        let expected = [3.0, 0.5, -1.5, -0.5, 0.0, 0.0, -0.5, 0.0, 0.0];
        let found = [x, y, z].concat();
        assert!(found.iter().zip(expected).all(|(a, b)| (a - b).abs() < 1e-6), "{found:?} under {settings:?}");
    }
}

#[test]
fn every_setting_reaches_each_kind_of_verdict() {
    for case in (0..12).map(|seed| Case::new(Family::Degenerate, seed)) {
        for settings in every_setting() {
            assert_eq!(judge(&case, &solve(&case.plain, &settings, &mut ())), Ok(true), "{settings:?}");
        }
    }
}

#[test]
fn an_lp_that_is_infeasible_on_both_sides_is_infeasible() {
    let lp = lp(&[-1.0, -1.0], &[(0.0, INF); 2], &[(1.0, &[1.0, -1.0], INF), (1.0, &[-1.0, 1.0], INF)]);
    for settings in every_setting() {
        let Outcome { status: Status::Infeasible, ray: y, .. } = solve(&lp, &settings, &mut ()) else {
            panic!("{settings:?}")
        };
        assert!(y[0] > 0.0 && (y[0] - y[1]).abs() <= 1e-7 * y[0], "{y:?}");
    }
}

#[test]
fn an_lp_may_have_no_variables() {
    for settings in every_setting() {
        assert_eq!(solve(&lp(&[], &[], &[]), &settings, &mut ()).status, Status::Optimal);
        let status = solve(&lp(&[], &[], &[(1.0, &[], 2.0)]), &settings, &mut ()).status;
        assert!(matches!(status, Status::Infeasible), "{status:?} under {settings:?}");
    }
}

#[test]
fn a_dense_column_stays_out_of_the_factor() {
    // Minimise t + the sum of x, with x[i] + t >= 1: the normal equations would be full.
    let rows = 1000;
    let lp = Lp {
        cost: vec![1.0; rows + 1],
        offset: 0.0,
        matrix: Matrix::from_triplets(rows, rows + 1, (0..rows).flat_map(|i| [(i, i, 1.0), (i, rows, 1.0)])),
        col_lower: vec![0.0; rows + 1],
        col_upper: vec![INF; rows + 1],
        row_lower: vec![1.0; rows],
        row_upper: vec![INF; rows],
    };
    for formulation in [None, Some(Formulation::NormalEquations)] {
        let interior = InteriorOptions { formulation, ..InteriorOptions::default() };
        let outcome = solve(&lp, &Options { interior, ..unreduced(Method::PrimalDual) }, &mut ());
        let system = outcome.statistics.system;
        assert!(outcome.status == Status::Optimal && (lp.objective(&outcome.solution.x) - 1.0).abs() < 1e-6);
        assert!(system.dense_columns == 1 && system.factor_nonzeros < 20 * rows, "{system:?}");
    }
}

#[test]
fn limits_and_stops_end_the_solve_with_a_point() {
    let (lp, _) = planted(&mut Random(1), 40, 60, 4);
    for method in METHODS {
        let check = |settings: Options, stop, status, iterations| {
            let mut witness = Witness { stop, ..Witness::default() };
            let outcome = solve(&lp, &settings, &mut witness);
            assert_eq!((outcome.status, outcome.statistics.iteration), (status, iterations), "{method:?}");
            assert_eq!((witness.seen.len(), outcome.solution.x.len()), (iterations + 1, lp.cols()));
            assert_eq!(outcome.errors.primal_objective, lp.objective(&outcome.solution.x));
        };
        check(Options { iteration_limit: Some(2), ..unreduced(method) }, None, Status::IterationLimit, 2);
        check(Options { time_limit: Some(0.0), ..unreduced(method) }, None, Status::TimeLimit, 0);
        check(Options { stop: Some(Stop::when(|| true)), ..unreduced(method) }, None, Status::Interrupted, 0);
        check(unreduced(method), Some(0), Status::Interrupted, 0);
        check(unreduced(method), Some(3), Status::Interrupted, 3);
    }
}

#[test]
fn a_feasible_point_is_enough_when_that_is_asked_for() {
    let lp = lp(&[-1.0, 0.0], &[(0.0, INF); 2], &[(1.0, &[1.0, -1.0], 1.0)]);
    for settings in every_setting() {
        let outcome = solve(&lp, &Options { feasibility_only: true, ..settings }, &mut ());
        let x = outcome.solution.x;
        assert!(outcome.status == Status::Optimal && (x[0] - x[1] - 1.0).abs() < 1e-6 && x[1] >= 0.0, "{x:?}");
    }
}

#[test]
fn inaccurate_normal_equations_give_way_to_the_augmented_system() {
    let normal = Some(Formulation::NormalEquations);
    let interior = InteriorOptions { formulation: normal, scaling: Scaling::Off, ..InteriorOptions::default() };
    let settings = Options { interior, ..unreduced(Method::PrimalDual) };
    let switches = |seed: &u64| {
        let (case, mut witness) = (Case::new(Family::Scaled, *seed), Witness::default());
        let outcome = solve(&case.disguised(), &settings, &mut witness);
        let first = witness.seen.iter().find(|progress| progress.system.formulation == Formulation::Augmented);
        assert!(first.is_none_or(|progress| progress.restarted), "seed {seed}");
        assert_eq!(judge(&case, &outcome), Ok(true), "seed {seed}");
        first.is_some()
    };
    assert_ne!((0..1000).filter(switches).count(), 0, "no LP needed the switch");
}
