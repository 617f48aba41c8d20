//! LPs made of shuffled copies of a small one.

use super::*;
use crate::base::PresolveReport;
use crate::driver;
use crate::methods::Observer;
use crate::model::Basis;
use crate::model::BasisStatus;
use crate::options::Method;
use crate::options::Options;
use crate::testing::strict;
use crate::testing::{INF, Random, planted};
use crate::verify::Errors;
use crate::verify::{Outcome, Status};

const COPIES: usize = 60;

/// Each entry joins the copies of its row to those of its column by a rotation of its own, so they do not fall apart.
fn lifted(random: &mut Random, base: &Lp) -> Lp {
    let mut entries = Vec::new();
    for (i, j, a) in base.matrix.triplets() {
        let turn = random.below(COPIES);
        entries.extend((0..COPIES).map(|k| (k * base.rows() + i, (k + turn) % COPIES * base.cols() + j, a)));
    }
    Lp {
        cost: base.cost.repeat(COPIES),
        offset: COPIES as f64 * base.offset,
        matrix: Matrix::from_triplets(COPIES * base.rows(), COPIES * base.cols(), entries.into_iter()),
        col_lower: base.col_lower.repeat(COPIES),
        col_upper: base.col_upper.repeat(COPIES),
        row_lower: base.row_lower.repeat(COPIES),
        row_upper: base.row_upper.repeat(COPIES),
    }
}

fn sample(random: &mut Random) -> (Lp, Solution) {
    planted(random, 12, 24, 6)
}

/// Notes whether the solve folded, if it gets as far as a report.
struct Folded(bool);

impl Observer for Folded {
    fn presolved(&mut self, report: &PresolveReport) {
        self.0 = report.reductions.iter().any(|reduction| reduction.0 == "folded rows");
    }
}

#[test]
fn an_optimum_unfolds_for_every_method_and_becomes_a_vertex_on_request() {
    for seed in 0..6 {
        let random = &mut Random(seed);
        let (base, optimum) = sample(random);
        let lp = lifted(random, &base);
        let folded = Folding::find(&lp, 0.5, Deadline::default()).expect("it folds").lp;
        assert!(folded.rows() <= base.rows() && folded.cols() <= base.cols());
        for method in [Method::PrimalDual, Method::SelfDual, Method::Trajectory, Method::Auto, Method::Simplex] {
            for crossover in [false, true] {
                let mut folded = Folded(true);
                let outcome = driver::solve(
                    &lp,
                    &Options { method, crossover, iteration_limit: Some(10_000), ..strict() },
                    &mut folded,
                );
                assert_eq!((outcome.status, folded.0), (Status::Optimal, true), "seed {seed}");
                assert!(Errors::of(&lp, &outcome.solution).worst() < 1e-7);
                let expected = COPIES as f64 * base.objective(&optimum.x);
                assert!((lp.objective(&outcome.solution.x) - expected).abs() < 1e-6 * (1.0 + expected.abs()));
                assert!(outcome.basis.is_some() || !(crossover || method == Method::Simplex));
                if let Some(Basis { cols, rows }) = outcome.basis {
                    assert_eq!(
                        cols.iter().chain(&rows).filter(|&&status| status == BasisStatus::Basic).count(),
                        lp.rows()
                    );
                }
            }
        }
    }
}

#[test]
fn rays_unfold() {
    for seed in 0..6 {
        let random = &mut Random(seed);
        let (base, optimum) = sample(random);
        let solve = |lp: &Lp| driver::solve(lp, &strict(), &mut ());

        // Copies of a row that asks for a better objective than the best.
        let mut infeasible = base.clone();
        let entries = base.matrix.triplets().chain(base.cost.iter().enumerate().map(|(j, &c)| (base.rows(), j, c)));
        infeasible.matrix = Matrix::from_triplets(base.rows() + 1, base.cols(), entries);
        infeasible.row_lower.push(-INF);
        infeasible.row_upper.push(base.objective(&optimum.x) - base.offset - 1.0);
        let lp = lifted(random, &infeasible);
        assert!(
            matches!(solve(&lp), Outcome { status: Status::Infeasible, ray, .. } if lp.is_infeasibility_ray(&ray)),
            "seed {seed}"
        );

        let (col_lower, col_upper) = (vec![-INF; base.cols()], vec![INF; base.cols()]);
        let lp = lifted(random, &Lp { col_lower, col_upper, ..base });
        assert!(
            matches!(solve(&lp), Outcome { status: Status::Unbounded, ray, .. } if lp.is_improving_ray(&ray)),
            "seed {seed}"
        );
    }
}

/// The rows `x[k] + x[k + 1] >= 1`, with the given cost at one end and 1 elsewhere.
fn chain(links: usize, first_cost: f64) -> Lp {
    let entries = (0..links).flat_map(|k| [(k, k, 1.0), (k, k + 1, 1.0)]);
    Lp {
        cost: (0..=links).map(|k| if k == 0 { first_cost } else { 1.0 }).collect(),
        offset: 0.0,
        matrix: Matrix::from_triplets(links, links + 1, entries),
        col_lower: vec![0.0; links + 1],
        col_upper: vec![INF; links + 1],
        row_lower: vec![1.0; links],
        row_upper: vec![INF; links],
    }
}

#[test]
fn a_long_chain_folds_in_half_unless_its_ends_differ() {
    let find = |first_cost| Folding::find(&chain(5000, first_cost), 0.9, Deadline::default());
    assert_eq!(find(1.0).map(|folding| (folding.lp.rows(), folding.lp.cols())), Some((2500, 2501)));
    assert!(find(1.0f64.next_up()).is_none());
}

#[test]
fn the_screen_turns_away_an_lp_without_symmetry() {
    let lp = planted(&mut Random(1), 500, 1000, 8).0;
    assert!(screen::colours(&lp, [400, 800]).is_none());
}
