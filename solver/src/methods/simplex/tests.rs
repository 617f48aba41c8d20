use super::form::Form;
use super::tableau::Place;
use super::tolerances::Tolerances;
use super::*;
use crate::base::Deadline;
use crate::model::{BasisStatus, Matrix};
use crate::testing::{INF, Random, lp, planted};
use crate::verify::Errors;

pub fn from_nothing(lp: &Lp) -> Finish {
    Simplex::solve(lp, &mut generous(lp)).1
}

pub fn generous(lp: &Lp) -> Budget<'static> {
    Budget::generous(lp, Deadline::default())
}

pub fn reoptimise(lp: &Lp, basis: &Basis) -> Finish {
    super::reoptimise(lp, basis, &mut generous(lp))
}

/// Checks that the basis is square and nonsingular, determines the vertex, and carries every multiplier.
fn assert_basic(lp: &Lp, solution: &Solution, basis: &Basis) {
    let statuses: Vec<_> = basis.cols.iter().chain(&basis.rows).copied().collect();
    let multipliers = solution.z.iter().chain(&solution.y);
    for (status, &multiplier) in statuses.iter().zip(multipliers) {
        assert!(multiplier == 0.0 || matches!(status, BasisStatus::AtLower | BasisStatus::AtUpper));
    }
    for (j, status) in basis.cols.iter().enumerate() {
        match status {
            BasisStatus::AtLower => assert_eq!(solution.x[j], lp.col_lower[j]),
            BasisStatus::AtUpper => assert_eq!(solution.x[j], lp.col_upper[j]),
            BasisStatus::Free => assert_eq!(solution.x[j], 0.0),
            BasisStatus::Basic => {}
        }
    }
    let mut tableau = Tableau::new(Form::new(lp));
    tableau.load(statuses.iter().copied());
    assert!(statuses.iter().enumerate().all(|(j, &status)| tableau.lu.is_basic(j) == (status == BasisStatus::Basic)));
}

/// The verdict, once its evidence has been checked.
pub fn verdict(lp: &Lp, finish: &Finish) -> &'static str {
    match finish {
        Finish::Vertex(solution, _) if Errors::of(lp, solution).worst() > 1e-8 => "failed",
        Finish::Vertex(solution, basis) => {
            assert_basic(lp, solution, basis);
            "optimal"
        }
        Finish::Infeasible(ray) => {
            assert!(lp.is_infeasibility_ray(ray));
            "infeasible"
        }
        Finish::Unbounded(solution, ray) => {
            assert!(lp.is_improving_ray(ray) && Errors::of(lp, solution).infeasibility() <= 1e-6);
            "unbounded"
        }
        Finish::Halted(Halt::TimeLimit) => "time limit",
        Finish::Halted(_) | Finish::Failed => "failed",
    }
}

pub fn assert_optimum(lp: &Lp, finish: &Finish, optimum: f64, seed: u64) {
    assert_eq!(verdict(lp, finish), "optimal", "seed {seed}");
    let Finish::Vertex(solution, _) = finish else { unreachable!() };
    assert!((lp.objective(&solution.x) - optimum).abs() <= 1e-8 * (1.0 + optimum.abs()), "seed {seed}");
}

pub fn random_lp(random: &mut Random, most: usize) -> (Lp, Solution) {
    let (rows, cols, per_column) = (random.below(most), random.below(2 * most), 1 + random.below(6));
    planted(random, rows, cols, per_column)
}

/// Changes a few costs and row bounds, which leaves the LP optimal, infeasible or unbounded.
pub fn disturb(random: &mut Random, lp: &mut Lp) {
    for _ in 0..random.below(3).min(lp.cols()) {
        let j = random.below(lp.cols());
        lp.cost[j] += random.whole(-5, 5);
    }
    for _ in 0..random.below(3).min(lp.rows()) {
        let (i, shift) = (random.below(lp.rows()), random.whole(-9, 9));
        lp.row_lower[i] += shift;
        lp.row_upper[i] += shift;
    }
}

/// `min c'x` with `A x >= 1` and `x >= 0`.
fn covering(rows: usize, cost: Vec<f64>, entries: impl Iterator<Item = (usize, usize, f64)> + Clone) -> Lp {
    let cols = cost.len();
    let (col_lower, col_upper, matrix) = (vec![0.0; cols], vec![INF; cols], Matrix::from_triplets(rows, cols, entries));
    Lp { cost, offset: 0.0, matrix, col_lower, col_upper, row_lower: vec![1.0; rows], row_upper: vec![INF; rows] }
}

fn random_covering(random: &mut Random, rows: usize, cols: usize, per_column: usize) -> Lp {
    let entry = |k| (random.below(rows), k / per_column, random.uniform(0.5, 2.0));
    let entries: Vec<_> = (0..cols * per_column).map(entry).collect();
    covering(rows, (0..cols).map(|_| random.uniform(1.0, 2.0)).collect(), entries.into_iter())
}

/// The dual method alone, from the crash basis.
fn dual_steps(lp: &Lp, sifting: Option<&mut sifting::Sifting>) -> Tableau {
    let mut tableau = Tableau::new(Form::new(lp));
    crash::start(&mut tableau);
    tableau.compute_values();
    tableau.compute_reduced_costs();
    let job = &mut Job { lp, tableau: &mut tableau, budget: &mut generous(lp) };
    assert!(dual::run(job, &Tolerances::rough(), sifting).is_ok() && !tableau.violates_a_bound(1e-7));
    tableau
}

fn objective(lp: &Lp, finish: &Finish) -> f64 {
    let Finish::Vertex(solution, _) = finish else { panic!("no vertex") };
    lp.objective(&solution.x)
}

#[test]
fn a_cold_start_finds_planted_optima_and_the_verdicts_of_other_starts() {
    for seed in 0..1000 {
        let random = &mut Random(seed);
        let (mut lp, optimum) = random_lp(random, if seed % 50 == 0 { 300 } else { 20 });
        assert_optimum(&lp, &from_nothing(&lp), lp.objective(&optimum.x), seed);
        disturb(random, &mut lp);
        let verdicts = [from_nothing(&lp), reoptimise(&lp, &Basis::default())].map(|finish| verdict(&lp, &finish));
        assert!(verdicts[0] == verdicts[1] && verdicts[0] != "failed", "seed {seed}: {verdicts:?}");
    }
}

#[test]
fn phase_one_makes_the_basis_dual_feasible() {
    let mut needed = 0;
    for seed in 0..200 {
        let (lp, _) = random_lp(&mut Random(seed), 30);
        let job = &mut Job { lp: &lp, tableau: &mut Tableau::new(Form::new(&lp)), budget: &mut generous(&lp) };
        assert!(cold::reach_dual_feasibility(job, &Tolerances::rough()).is_ok());
        assert!(!job.tableau.violates_a_sign(1e-6), "seed {seed}");
        needed += usize::from(job.tableau.counts.steps > 0);
    }
    assert!(needed > 100);
}

#[test]
fn steepest_edge_weights_stay_the_norms_of_their_rows() {
    let mut tableau = dual_steps(&random_covering(&mut Random(0), 80, 160, 4), None);
    assert!(tableau.counts.steps > 40);
    for j in tableau.lu.basics().collect::<Vec<_>>() {
        tableau.compute_inverse_row(j);
        let norm: f64 = tableau.step.inverse_row.pairs().map(|(_, value)| value * value).sum();
        assert!((tableau.weights[j] - norm).abs() <= 1e-3 * norm);
    }
}

#[test]
fn primal_weights_stay_the_lengths_of_their_edges_from_one_run_to_the_next() {
    let random = &mut Random(0);
    let mut lp = random_covering(random, 80, 160, 4);
    let mut simplex = Simplex::solve(&lp, &mut generous(&lp)).0;
    simplex.tableau.primal_edges = None;
    let (reference, before): (Vec<_>, _) = (simplex.tableau.places().to_vec(), simplex.tableau.counts.steps);
    for _ in 0..3 {
        lp.cost.iter_mut().for_each(|cost| *cost = random.uniform(1.0, 2.0));
        assert_eq!(verdict(&lp, &simplex.resolve(&lp, &mut generous(&lp))), "optimal");
    }
    let tableau = &mut simplex.tableau;
    assert!(tableau.counts.steps > before + 30);
    for j in (0..240).filter(|&j| tableau.place(j) != Place::Basic).collect::<Vec<_>>() {
        tableau.compute_column(j);
        let measured = tableau.step.column.pairs().chain([(j, 1.0)]).filter(|&(k, _)| reference[k] != Place::Basic);
        let length: f64 = measured.map(|(_, value)| value * value).sum();
        assert!((tableau.primal_edges.as_ref().unwrap().weights[j] - length).abs() <= 1e-3 * (1.0 + length));
    }
}

#[test]
fn the_crash_leaves_out_columns_that_would_blow_up_the_inverse() {
    // The inverse of this triangle doubles with each row.
    let entries = (0..100).flat_map(|j| (0..=j).map(move |i| (i, j, if i == j { 1.0 } else { -1.0 })));
    let lp = Lp { row_upper: vec![1.0; 100], ..covering(100, vec![0.0; 100], entries) };
    let mut tableau = Tableau::new(Form::new(&lp));
    crash::start(&mut tableau);
    tableau.compute_values();
    assert!(tableau.lu.basics().filter(|&j| j < 100).count() > 10);
    assert!(tableau.values.iter().all(|value| value.abs() < 1e9));
}

#[test]
fn a_violation_at_a_degenerate_optimum_is_mended_without_making_others() {
    let mut lp = Lp { cost: vec![0.0; 300], ..random_covering(&mut Random(0), 100, 300, 5) };
    let (mut simplex, Finish::Vertex(solution, _)) = Simplex::solve(&lp, &mut generous(&lp)) else { panic!() };
    let j = solution.x.iter().position(|&x| x > 0.1).unwrap();
    lp.col_upper[j] = 0.01;
    let tableau = &mut simplex.tableau;
    tableau.form.take_bounds(&lp, &mut Vec::new());
    tableau.data.upper[j] = tableau.form.upper[j];
    let job = &mut Job { lp: &lp, tableau, budget: &mut generous(&lp) };
    assert!(job.tableau.violates_a_bound(1e-3) && penalty::run(job, &Tolerances::rough()).is_ok());
    tableau.restore_bounds(false);
    assert!(!tableau.violates_a_bound(1e-7) && tableau.place(j) == Place::Upper);
}

#[test]
fn devex_takes_over_where_only_the_weights_fill_in() {
    // `x_0 = 1`, and `x_i - x_0 >= 1`. Each row of the inverse has two entries, and its product with `B^-1` is full.
    let rows = 3000;
    let entries = (0..rows).map(|i| (i, i, 1.0)).chain((1..rows).map(|i| (i, 0, -1.0)));
    let mut lp = covering(rows, vec![1.0; rows], entries);
    (lp.col_lower[0], lp.row_upper[0]) = (-INF, 1.0);
    let tableau = dual_steps(&lp, None);
    assert!(tableau.lu.basics().all(|j| tableau.weights[j] == 1.0));
    assert_optimum(&lp, &from_nothing(&lp), 2.0 * rows as f64 - 1.0, 0);
}

#[test]
fn sifting_sets_most_columns_aside_and_still_finds_the_optimum() {
    let lp = random_covering(&mut Random(0), 150, 6000, 8);
    let tableau = dual_steps(&lp, Some(&mut sifting::Sifting::new(0)));
    assert!(tableau.places().iter().filter(|&&place| place == Place::SetAside).count() > 3000);
    assert_optimum(&lp, &from_nothing(&lp), objective(&lp, &reoptimise(&lp, &Basis::default())), 0);
}

#[test]
fn a_singular_basis_gives_way_to_the_last_sound_one() {
    let lp = lp(&[0.0; 3], &[(0.0, INF); 3], &[(1.0, &[1.0, 1.0, 2.0], 1.0), (1.0, &[1.0, -1.0, 2.0], 1.0)]);
    let mut tableau = Tableau::new(Form::new(&lp));
    let (basic, lower) = (BasisStatus::Basic, BasisStatus::AtLower);
    tableau.load([basic, basic, lower, lower, lower].into_iter());
    tableau.mark_sound();
    tableau.compute_column(2);
    tableau.compute_inverse_row(1);
    tableau.exchange(1, Place::Lower, 2, 1e-20);
    tableau.refresh();
    assert_eq!(tableau.places()[..3], [Place::Basic, Place::Basic, Place::Lower]);
    assert!(!tableau.violates_a_bound(0.0));
}

#[test]
fn a_cut_costs_its_pivots_and_no_factorisation() {
    let random = &mut Random(0);
    let mut lp = random_covering(random, 200, 400, 3);
    let (mut simplex, Finish::Vertex(solution, _)) = Simplex::solve(&lp, &mut generous(&lp)) else { panic!() };
    simplex.tableau.refactorise();
    let j = solution.x.iter().position(|&x| x > 0.1).unwrap();
    lp.matrix = Matrix::from_triplets(201, 400, lp.matrix.triplets().chain([(200, j, 1.0)]));
    lp.row_lower.push(-INF);
    lp.row_upper.push(0.999 * solution.x[j]);
    let mut budget = generous(&lp);
    assert_optimum(&lp, &simplex.resolve(&lp, &mut budget), objective(&lp, &from_nothing(&lp)), 0);
    assert_eq!((budget.iterations, simplex.tableau.lu.updates()), (1, 2));
}

#[test]
fn a_violation_inside_the_tolerance_is_not_exact_unless_rounding_explains_it() {
    let is_exact = |most: f64, second_cost: f64| {
        let rows: [(f64, &[f64], f64); 2] = [(0.1 + 0.2, &[1.0, 1.0], INF), (-INF, &[1.0, 0.0], most)];
        let lp = lp(&[0.3, second_cost], &[(0.0, INF); 2], &rows);
        let (basic, lower) = (BasisStatus::Basic, BasisStatus::AtLower);
        let mut simplex = Simplex::from_basis(&lp, &Basis { cols: vec![basic, lower], rows: vec![lower, basic] });
        assert_eq!(
            (verdict(&lp, &simplex.resolve(&lp, &mut generous(&lp))), simplex.tableau.counts.steps),
            ("optimal", 0)
        );
        assert!(!simplex.is_exactly_optimal(&lp, &Basis { cols: vec![lower, basic], rows: vec![lower, basic] }));
        simplex.is_exactly_optimal(&lp, &simplex.basis())
    };
    assert!(is_exact(1.0, 1.0) && is_exact(0.3, 0.3));
    assert!(!is_exact(0.3 - 1e-13, 1.0) && !is_exact(1.0, 0.3 - 1e-13));
}

#[test]
fn beales_example_does_not_cycle() {
    let rows: [(f64, &[f64], f64); 3] = [
        (-INF, &[0.25, -60.0, -0.04, 9.0], 0.0),
        (-INF, &[0.5, -90.0, -0.02, 3.0], 0.0),
        (-INF, &[0.0, 0.0, 1.0, 0.0], 1.0),
    ];
    let lp = lp(&[-0.75, 150.0, -0.02, 6.0], &[(0.0, INF); 4], &rows);
    assert_optimum(&lp, &reoptimise(&lp, &Basis::default()), -0.05, 0);
}

#[test]
fn a_tiny_cost_beside_a_huge_one_still_runs_away() {
    let lp = lp(&[1e9, -1e-9, 0.0], &[(0.0, INF); 3], &[(1.0, &[1.0, 0.0, 0.0], INF), (0.0, &[0.0, 1.0, -1.0], 0.0)]);
    assert_eq!(verdict(&lp, &reoptimise(&lp, &Basis::default())), "unbounded");
}
