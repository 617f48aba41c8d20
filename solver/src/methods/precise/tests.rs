use super::*;
use crate::base::Deadline;
use crate::testing::{INF, Random, lp, planted};
use crate::verify::Errors;

fn refined(lp: &Lp, start: &Basis) -> (Finish, usize) {
    let mut budget = Budget::generous(lp, Deadline::default());
    (solve(lp, start, &mut budget), budget.iterations)
}

fn optimum(lp: &Lp, start: &Basis) -> (Solution, Basis) {
    let Finish::Vertex(solution, basis) = refined(lp, start).0 else { panic!("no optimum of {lp:?}") };
    (solution, basis)
}

#[test]
fn any_statuses_lead_to_the_optimum_and_its_basis_to_no_step() {
    use BasisStatus::*;
    for seed in 0..300 {
        let random = &mut Random(seed);
        let (rows, cols) = (random.below(25), 1 + random.below(30));
        let (lp, planted) = planted(random, rows, cols, 4);
        let mut statuses = |count| (0..count).map(|_| [Basic, AtLower, AtUpper, Free][random.below(4)]).collect();
        let (solution, basis) = optimum(&lp, &Basis { cols: statuses(cols), rows: statuses(rows) });
        assert!((lp.objective(&solution.x) - lp.objective(&planted.x)).abs() < 1e-11, "seed {seed}");
        assert!(Errors::of(&lp, &solution).worst() < 1e-12, "seed {seed}");
        assert_eq!(refined(&lp, &basis).1, 0, "seed {seed}");
    }
}

#[test]
fn rows_that_are_dependent_but_for_rounding_count_as_dependent() {
    for size in [1.0, 1e7] {
        let rows = [(size, &[1.0, 2.0, 3.0][..], size), (0.1 * size, &[0.1, 0.2, 0.1 * 3.0], 0.1 * size)];
        let rows = [rows[0], rows[1], (0.7 * size, &[0.7, 1.4, 2.1], 0.7 * size)];
        let (solution, _) = optimum(&lp(&[1.0; 3], &[(0.0, INF); 3], &rows), &Basis::default());
        assert!((solution.x[2] * 3.0 / size - 1.0).abs() < 1e-14, "{solution:?}");
    }
}

#[test]
fn dust_in_a_bound_is_no_contradiction_but_a_small_number_is() {
    let sum_at_most = |most| refined(&lp(&[1.0; 2], &[(0.0, INF); 2], &[(-INF, &[1.0; 2], most)]), &Basis::default()).0;
    assert!(matches!(sum_at_most(0.3 - (0.1 + 0.2)), Finish::Vertex(..)));
    assert!(matches!(sum_at_most(-1e-12), Finish::Infeasible(_)));
}

#[test]
fn a_gain_in_the_last_digit_is_no_ray_but_a_small_one_is() {
    let trade = |price: f64| lp(&[0.3e6, -price], &[(0.0, INF); 2], &[(0.0, &[1.0, -1.0], 0.0)]);
    assert!(matches!(refined(&trade(0.3e6f64.next_up()), &Basis::default()).0, Finish::Vertex(..)));
    assert!(matches!(refined(&trade(0.3e6 + 1e-6), &Basis::default()).0, Finish::Unbounded(..)));
}
