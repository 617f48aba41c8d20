//! The series against their definition, and every arc on LPs with a planted optimum.

use super::*;
use crate::base::Deadline;
use crate::base::Statistics;
use crate::driver;
use crate::methods::Observer;
use crate::methods::interior::Path;
use crate::model::Solution;
use crate::options;
use crate::options::{Method, Presolve};
use crate::testing::strict;
use crate::testing::{INF, Random, lp, planted};
use crate::verify::Status;
use std::ops::ControlFlow;

const ARCS: [Arc; 4] = [Arc::Zhang, Arc::ZhaoSun, Arc::ZhangThenZhaoSun, Arc::Mixed];

fn settings(method: Method, trajectory: Options) -> options::Options {
    options::Options { method, presolve: Presolve::No, iteration_limit: Some(500), trajectory, ..strict() }
}

#[test]
fn a_series_of_high_order_follows_its_trajectory() {
    let rows: [(f64, &[f64], f64); 2] = [(1.0, &[2.0, 1.0, 0.0], 9.0), (2.0, &[0.0, 1.0, 1.0], 2.0)];
    let lp = lp(&[1.0, 2.0, 0.0], &[(-1.0, 1.0), (3.0, INF), (-INF, 2.0)], &rows);
    let (step, t, target, w) = (0.05, 0.95f64, 0.3, 0.5);
    for (arc, series) in ARCS.into_iter().flat_map(|arc| [(arc, Series::Taylor), (arc, Series::Puiseux)]) {
        let settings = settings(Method::Trajectory, Options::default());
        let team = &mut crate::base::parallel::Team::new(None);
        let mut core = Core::new(
            crate::methods::interior::Symbolic::new(&lp, &settings, None, Deadline::default(), team),
            &settings,
            Deadline::default(),
            team,
        );
        Path::start(&mut core, &lp, Method::Trajectory, &settings);
        assert!(core.factorise());
        let (before, pairs) = (core.measures, core.point.s.len());
        let mut terms: Vec<Point> = (0..12).map(|_| Point::zero(&core.form, pairs)).collect();
        Curve::new(arc, series, target, (w, before.mu)).expand(&mut core, &mut terms, &mut vec![0.0; pairs]);
        let start = std::mem::replace(&mut core.point, Point::zero(&core.form, pairs));
        advance(&mut core.point, &start, &terms, step, step);
        core.measure();

        let level = if series == Series::Puiseux { t * t } else { t };
        for k in 0..pairs {
            let p = start.s[k] * start.z[k];
            let expected = match arc {
                Arc::ZhaoSun => level * p + w * level * (1.0 - t) * (before.mu - p),
                Arc::Mixed => t * t * p + (1.0 - t * t) * target,
                _ => level * p + (1.0 - level) * target,
            };
            assert!((core.point.s[k] * core.point.z[k] - expected).abs() < 1e-9, "{arc:?} {series:?}");
        }
        let left = if arc == Arc::Mixed { t } else { level };
        assert!((core.measures.primal_residual / before.primal_residual - left).abs() < 1e-8, "{arc:?} {series:?}");
        assert!((core.measures.dual_residual / before.dual_residual - left).abs() < 1e-8, "{arc:?} {series:?}");
    }
}

/// The order of each step. A step of another method is `None`.
#[derive(Default)]
struct Orders(Vec<Option<usize>>);

impl Observer for Orders {
    fn iteration(&mut self, progress: &Statistics, _point: &dyn Fn() -> Solution) -> ControlFlow<()> {
        self.0.extend((progress.iteration > 0).then_some(progress.trajectory.map(|step| step.order)));
        ControlFlow::Continue(())
    }
}

#[test]
fn every_arc_and_series_finds_a_planted_optimum() {
    let (runs, mut rescued) = (320, 0);
    for seed in 0..runs {
        let (lp, optimum) = planted(&mut Random(seed as u64), 12, 20, 4);
        let series = [Series::Taylor, Series::Puiseux][seed / 4 % 2];
        let (every_order, order) = (seed / 8 % 2 == 0, 1 + seed / 16 % 5);
        let options = Options { arc: ARCS[seed % 4], series, every_order, order, ..Options::default() };
        let mut orders = Orders::default();
        let outcome = driver::solve(&lp, &settings(Method::Trajectory, options), &mut orders);
        let objective = lp.objective(&optimum.x);
        assert_eq!(outcome.status, Status::Optimal, "seed {seed}");
        assert!((outcome.errors.primal_objective - objective).abs() < 1e-7 * (1.0 + objective.abs()), "seed {seed}");
        assert!(
            orders.0.iter().flatten().all(|&used| used <= order && (every_order || used % order == 0)),
            "seed {seed}"
        );
        rescued += usize::from(orders.0.contains(&None));
    }
    assert!(rescued <= runs / 100, "{rescued} solves needed the self-dual method");
}

#[test]
fn the_centre_of_a_polytope_balances_the_pull_of_its_bounds() {
    for seed in 0..20 {
        let mut random = Random(seed);
        let rows: Vec<Vec<f64>> = (0..6).map(|_| (0..4).map(|_| random.uniform(-3.0, 3.0)).collect()).collect();
        let rows: Vec<_> = rows.iter().map(|row| (-INF, &row[..], random.uniform(0.01, 5.0))).collect();
        let lp = lp(&[0.0; 4], &[(-1.0, 1e3); 4], &rows);
        let settings = options::Options { feasibility_only: true, ..settings(Method::Centre, Options::default()) };
        let outcome = driver::solve(&lp, &settings, &mut ());
        assert_eq!(outcome.status, Status::Optimal, "seed {seed}");
        let (x, activities) = (&outcome.solution.x, lp.activities(&outcome.solution.x));
        for (j, x) in x.iter().enumerate() {
            let from_rows: f64 = lp.matrix.entries(j).map(|(i, a)| a / (lp.row_upper[i] - activities[i])).sum();
            assert!((from_rows + 1.0 / (1e3 - x) - 1.0 / (x + 1.0)).abs() < 1e-7, "seed {seed}");
        }
    }
}
