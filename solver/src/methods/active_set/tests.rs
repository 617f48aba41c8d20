//! Small LPs written out, and seeded random ones whose answers are planted and judged apart from the solver.

use super::*;
use crate::testing::{INF, Random};

const DEFAULTS: Settings = Settings {
    feasibility_tolerance: DEFAULT_TOLERANCE,
    optimality_tolerance: DEFAULT_TOLERANCE,
    crash_tolerance: 0.01,
    infinite_step: 1e20,
    check_frequency: 50,
    expand_frequency: Some(5),
    iteration_limit: 2000,
    minimise_violations: false,
};

#[derive(Clone, Debug)]
struct Dense {
    cost: Vec<f64>,
    rows: Vec<Vec<f64>>,
    /// For the variables, then the rows.
    bounds: Vec<(f64, f64)>,
}

fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

impl Dense {
    fn new(cost: &[f64], bounds: &[(f64, f64)], rows: &[(f64, &[f64], f64)]) -> Self {
        let bounds = bounds.iter().copied().chain(rows.iter().map(|row| (row.0, row.2))).collect();
        Self { cost: cost.to_vec(), rows: rows.iter().map(|row| row.1.to_vec()).collect(), bounds }
    }

    fn solve_with(
        &self,
        settings: &Settings,
        x: &[f64],
        warm: Option<&[State]>,
        observer: Option<Observer>,
    ) -> Outcome {
        let (cols, rows) = (self.cost.len(), self.rows.len());
        let matrix: Vec<f64> = (0..cols).flat_map(|j| self.rows.iter().map(move |row| row[j])).collect();
        let (lower, upper): (Vec<f64>, Vec<f64>) = self.bounds.iter().copied().unzip();
        let cost = Some(&self.cost[..]);
        let problem =
            Problem { cols, rows, matrix: &matrix, stride: rows, lower: &lower, upper: &upper, infinity: 1e20, cost };
        solve(&problem, settings, &x[..cols], warm, observer)
    }

    fn solve(&self, settings: &Settings) -> Outcome {
        self.solve_with(settings, &vec![0.0; self.cost.len()], None, None)
    }

    fn resume(&self, from: &Point) -> Outcome {
        self.solve_with(&DEFAULTS, &from.values, Some(&from.states), None)
    }

    fn values(&self, x: &[f64]) -> Vec<f64> {
        x.iter().copied().chain(self.rows.iter().map(|row| dot(row, x))).collect()
    }

    /// The combination of all the normals with these weights.
    fn combination(&self, weights: &[f64]) -> Vec<f64> {
        let (own, of_rows) = weights.split_at(self.cost.len());
        (0..own.len()).map(|j| own[j] + self.rows.iter().zip(of_rows).map(|(row, y)| row[j] * y).sum::<f64>()).collect()
    }

    fn push_row(&mut self, row: Vec<f64>, bounds: (f64, f64)) {
        self.rows.push(row);
        self.bounds.push(bounds);
    }

    /// Changes the units of the variables and rows by up to `10^orders` each way. Minimum values stay as they were.
    fn rescale(&mut self, random: &mut Random, orders: f64) {
        let n = self.cost.len();
        for j in 0..self.bounds.len() {
            let factor = 10f64.powf(random.uniform(-orders, orders));
            self.bounds[j] = (self.bounds[j].0 * factor, self.bounds[j].1 * factor);
            if j < n {
                self.cost[j] /= factor;
                self.rows.iter_mut().for_each(|row| row[j] /= factor);
            } else {
                self.rows[j - n].iter_mut().for_each(|entry| *entry *= factor);
            }
        }
    }
}

/// A matrix of whole numbers with empty, duplicate and dependent rows, and a point.
fn random_matrix(random: &mut Random, size: usize) -> (Dense, Vec<f64>) {
    let (n, m, density) = (1 + random.below(size), random.below(2 * size), 1 + random.below(4));
    let mut rows: Vec<Vec<f64>> = Vec::new();
    for i in 0..m {
        rows.push(if i > 0 && random.below(5) == 0 {
            let (a, b, weight) = (random.below(i), random.below(i), random.whole(-1, 1));
            rows[a].iter().zip(&rows[b]).map(|(a, b)| a + weight * b).collect()
        } else {
            (0..n).map(|_| if random.below(4) < density { random.whole(-4, 4) } else { 0.0 }).collect()
        });
    }
    (Dense { cost: vec![0.0; n], rows, bounds: Vec::new() }, (0..n).map(|_| random.whole(-3, 5)).collect())
}

/// A degenerate LP with every kind of bound, and its least objective.
fn planted_minimum(random: &mut Random, size: usize) -> (Dense, f64) {
    let (mut lp, x) = random_matrix(random, size);
    let mut multipliers = Vec::new();
    for value in lp.values(&x) {
        let mut room = || if random.below(2) == 0 { INF } else { random.whole(1, 6) };
        let (below, above) = (value - room(), value + room());
        let (bounds, multiplier) = match random.below(9) {
            0 => ((value, value), random.whole(-3, 3)),
            1 | 2 => ((value, above), random.whole(0, 3)),
            3 => ((below, value), random.whole(-3, 0)),
            _ => ((below, above), 0.0),
        };
        lp.bounds.push(bounds);
        multipliers.push(multiplier);
    }
    lp.cost = lp.combination(&multipliers);
    let objective = dot(&lp.cost, &x);
    (lp, objective)
}

/// A feasible LP whose bounds leave open a ray of descent.
fn planted_ray(random: &mut Random, size: usize) -> Dense {
    let (mut lp, _) = planted_minimum(random, size);
    let mut ray: Vec<f64> = lp.cost.iter().map(|_| random.whole(-1, 1)).collect();
    ray[0] = 1.0;
    let rates = lp.values(&ray);
    for (bounds, rate) in lp.bounds.iter_mut().zip(rates) {
        *bounds = (if rate < 0.0 { -INF } else { bounds.0 }, if rate > 0.0 { INF } else { bounds.1 });
    }
    lp.cost[0] -= dot(&lp.cost, &ray) + 1.0;
    lp
}

/// An LP with one more row, which a combination of the other constraints contradicts.
fn planted_conflict(random: &mut Random, size: usize) -> Dense {
    let (mut lp, _) = planted_minimum(random, size);
    let weights: Vec<f64> = lp.bounds.iter().map(|b| if b.0.is_finite() { random.whole(0, 2) } else { 0.0 }).collect();
    let least: f64 = weights.iter().zip(&lp.bounds).filter(|(w, _)| **w > 0.0).map(|(w, b)| w * b.0).sum();
    lp.push_row(lp.combination(&weights), (-INF, least - random.whole(1, 3)));
    lp
}

/// Asserts the conditions for a minimum of an LP with data of order one.
fn assert_minimum(lp: &Dense, outcome: &Outcome, case: u64) {
    assert!(matches!(outcome.status, Status::Optimal | Status::WeakMinimum), "case {case}: {:?}", outcome.status);
    let Point { values, multipliers, states, .. } = &outcome.point;
    for (j, value) in lp.values(&values[..lp.cost.len()]).into_iter().enumerate() {
        let ((lower, upper), multiplier) = (lp.bounds[j], multipliers[j]);
        let consistent = match states[j] {
            State::AtLower => (value - lower).abs() < 1e-9 && multiplier >= 0.0,
            State::AtUpper => (value - upper).abs() < 1e-9 && multiplier <= 0.0,
            State::Equality => lower == upper,
            State::Inactive => multiplier == 0.0,
            State::Temporary => multiplier == 0.0 && outcome.status == Status::WeakMinimum,
            State::BelowLower | State::AboveUpper => false,
        };
        let feasible = (lower - value).max(value - upper) <= DEFAULT_TOLERANCE;
        assert!(consistent && feasible && (value - values[j]).abs() < 1e-9, "case {case}, constraint {j}");
    }
    assert!(lp.combination(multipliers).iter().zip(&lp.cost).all(|(sum, c)| (sum - c).abs() < 1e-8), "case {case}");
}

/// Runs `trial` on seeds. `CENTRALPATH_TRIALS` sets how many.
fn for_seeds(usual: u64, mut trial: impl FnMut(u64, &mut Random)) -> u64 {
    let count = std::env::var("CENTRALPATH_TRIALS").map_or(usual, |count| count.parse().unwrap());
    (0..count).for_each(|seed| trial(seed, &mut Random(seed)));
    count
}

fn size_for(seed: u64) -> usize {
    [3, 6, 12, 12, 30][seed as usize % 5]
}

#[test]
fn planted_minima_are_found_from_any_start_and_a_warm_start_takes_no_step() {
    for_seeds(3000, |seed, random| {
        let (lp, objective) = planted_minimum(random, size_for(seed));
        let x: Vec<f64> = lp.cost.iter().map(|_| random.whole(-6, 6) / 2.0).collect();
        let choices = [State::Inactive, State::AtLower, State::AtUpper, State::Equality, State::Temporary];
        let wishes: Vec<State> = lp.bounds.iter().map(|_| choices[random.below(5)]).collect();
        let settings = Settings {
            check_frequency: 1 + random.below(9),
            expand_frequency: [None, Some(1), Some(5), Some(5)][random.below(4)],
            crash_tolerance: [0.0, 0.01, 1.0][random.below(3)],
            iteration_limit: (5 * lp.bounds.len()).max(50),
            ..DEFAULTS
        };
        let outcome = lp.solve_with(&settings, &x, (seed % 3 == 0).then_some(&wishes), None);
        assert_minimum(&lp, &outcome, seed);
        assert!((outcome.point.objective - objective).abs() < 1e-7, "case {seed}");
        let again = lp.resume(&outcome.point);
        assert_minimum(&lp, &again, seed);
        assert_eq!(again.iterations, 0, "case {seed}");
    });
}

/// Solves planted LPs of all three kinds after `distort`, which returns the factor by which it has changed objectives.
/// No verdict may be wrong, and at most one in a thousand missing.
fn assert_verdicts(rays: bool, distort: impl Fn(&mut Dense, &mut Random) -> f64) {
    let mut undecided = 0;
    let count = for_seeds(3000, |seed, random| {
        let (mut lp, expected, objective) = match seed % 3 {
            0 if rays => (planted_ray(random, size_for(seed)), Status::Unbounded, 0.0),
            1 => (planted_conflict(random, size_for(seed)), Status::Infeasible, 0.0),
            _ => {
                let (lp, objective) = planted_minimum(random, size_for(seed));
                (lp, Status::Optimal, objective)
            }
        };
        let factor = distort(&mut lp, random);
        let Outcome { status, point, .. } = lp.solve(&DEFAULTS);
        match status {
            Status::IllConditioned | Status::IterationLimit => undecided += 1,
            Status::Optimal | Status::WeakMinimum => {
                assert_eq!(expected, Status::Optimal, "case {seed}");
                let error = (point.objective / factor - objective).abs();
                assert!(error <= 1e-6 * (1.0 + objective.abs()), "case {seed}: the objective is off by {error}");
            }
            _ => assert_eq!(status, expected, "case {seed}"),
        }
    });
    println!("{undecided} of {count} undecided");
    assert!(undecided * 1000 <= count, "{undecided} of {count} undecided");
}

#[test]
fn verdicts_hold_on_whole_numbers() {
    assert_verdicts(true, |_, _| 1.0);
}

#[test]
fn verdicts_hold_in_any_units() {
    assert_verdicts(true, |lp, random| {
        lp.rescale(random, 6.0);
        1.0
    });
}

#[test]
fn verdicts_hold_with_tiny_and_huge_costs() {
    assert_verdicts(true, |lp, random| {
        let factor = [1e-9, 1e9][random.below(2)];
        lp.cost.iter_mut().for_each(|cost| *cost *= factor);
        factor
    });
}

#[test]
fn verdicts_hold_with_huge_finite_bounds() {
    assert_verdicts(false, |lp, random| {
        for bounds in &mut lp.bounds {
            let huge = 10f64.powf(random.uniform(9.0, 19.0));
            *bounds = (bounds.0.max(-huge), bounds.1.min(huge));
        }
        1.0
    });
}

#[test]
fn verdicts_hold_with_big_m_rows() {
    // Each new row, x[j] <= M s, has its own switch s >= 0 at no cost.
    assert_verdicts(true, |lp, random| {
        for _ in 0..3 {
            let n = lp.cost.len();
            lp.cost.push(0.0);
            lp.bounds.insert(n, (0.0, INF));
            lp.rows.iter_mut().for_each(|row| row.push(0.0));
            let mut row = vec![0.0; n + 1];
            (row[random.below(n)], row[n]) = (1.0, -10f64.powf(random.whole(4, 9)));
            lp.push_row(row, (-INF, 0.0));
        }
        1.0
    });
}

#[test]
fn iterates_keep_the_promises_and_watching_changes_nothing() {
    for_seeds(500, |seed, random| {
        let (lp, _) = planted_minimum(random, size_for(seed));
        let mut last = (usize::MAX, INF);
        let mut watch = |progress: &Iteration| {
            let now = (progress.point.violations(), progress.point.objective);
            let turned_feasible = now.0 == 0 && last.0 > 0;
            assert!(now.0 <= last.0 && (turned_feasible || now.1 <= last.1 + 1e-5), "case {seed}: {last:?} {now:?}");
            last = now;
        };
        let watched = lp.solve_with(&DEFAULTS, &vec![0.0; lp.cost.len()], None, Some(&mut watch));
        assert_eq!(watched, lp.solve(&DEFAULTS), "case {seed}");
    });
}

#[test]
fn the_least_sum_of_violations_is_that_of_the_elastic_lp() {
    for_seeds(1500, |seed, random| {
        let mut lp = planted_conflict(random, size_for(seed));
        for bounds in &mut lp.bounds {
            let shift = random.whole(-9, 9) * (seed % 2) as f64;
            *bounds = (bounds.0 + shift, bounds.1 + shift);
        }
        let Outcome { status, point, .. } = lp.solve(&Settings { minimise_violations: true, ..DEFAULTS });
        if status != Status::Infeasible {
            assert!(seed % 2 == 1 && point.violations() == 0, "case {seed}: {status:?}");
            return;
        }
        let values = lp.values(&point.values[..lp.cost.len()]);
        let sum: f64 = values.iter().zip(&lp.bounds).map(|(v, b)| (b.0 - v).max(v - b.1).max(0.0)).sum();
        assert!((sum - point.objective).abs() < 1e-6, "case {seed}");
        assert!((sum - least_violation_by_elastic_lp(&lp)).abs() < 1e-6, "case {seed}");
    });
}

/// The least sum of violations, as the checked minimum of an LP with two elastic variables for each constraint.
fn least_violation_by_elastic_lp(lp: &Dense) -> f64 {
    let (n, count) = (lp.cost.len(), lp.bounds.len());
    let cost: Vec<f64> = (0..n + 2 * count).map(|j| f64::from(j >= n)).collect();
    let bounds = (0..n + 2 * count).map(|j| (if j < n { -INF } else { 0.0 }, INF)).collect();
    let mut elastic = Dense { cost, rows: Vec::new(), bounds };
    for k in 0..count {
        let mut row = if k < n { (0..n).map(|j| f64::from(j == k)).collect() } else { lp.rows[k - n].clone() };
        row.extend((0..2 * count).map(|j| f64::from(j == 2 * k) - f64::from(j == 2 * k + 1)));
        elastic.push_row(row, lp.bounds[k]);
    }
    let outcome = elastic.solve(&DEFAULTS);
    assert_minimum(&elastic, &outcome, 0);
    outcome.point.objective
}

#[test]
fn a_slightly_changed_lp_takes_a_small_share_of_the_cold_iterations() {
    let random = &mut Random(1);
    let mut lp = Dense { cost: Vec::new(), rows: Vec::new(), bounds: vec![(0.0, 2.0); 50] };
    lp.cost.resize_with(50, || random.uniform(-1.0, 1.0));
    for _ in 0..20 {
        let row: Vec<f64> = (0..50).map(|_| random.uniform(-1.0, 1.0)).collect();
        let middle: f64 = row.iter().sum();
        lp.push_row(row, (middle - 0.5, middle + 0.5));
    }
    let (mut point, mut warm, mut cold) = (lp.solve(&DEFAULTS).point, 0, 0);
    for case in 0..100 {
        lp.rows.iter_mut().flatten().chain(&mut lp.cost).for_each(|entry| *entry *= random.uniform(0.99, 1.01));
        let outcome = lp.resume(&point);
        assert_minimum(&lp, &outcome, case);
        (point, warm, cold) = (outcome.point, warm + outcome.iterations, cold + lp.solve(&DEFAULTS).iterations);
    }
    assert!(warm > 0 && warm * 20 < cold, "{warm} warm and {cold} cold");
}

#[test]
fn beales_lp_does_not_cycle() {
    let rows: [(f64, &[f64], f64); 2] = [(-INF, &[0.25, -8.0, -1.0, 9.0], 0.0), (-INF, &[0.5, -12.0, -0.5, 3.0], 0.0)];
    let lp = Dense::new(&[-0.75, 20.0, -0.5, 6.0], &[(0.0, INF), (0.0, INF), (0.0, 1.0), (0.0, INF)], &rows);
    let outcome = lp.solve(&DEFAULTS);
    assert_minimum(&lp, &outcome, 0);
    assert!((outcome.point.objective + 1.25).abs() < 1e-14);
}

#[test]
fn thousands_of_rows_on_a_few_variables() {
    // The best approximation of t^5 on [-1, 1] by a quartic misses by 2^-4. The grid holds the extreme points.
    let mut lp = Dense::new(&[0.0, 0.0, 0.0, 0.0, 0.0, 1.0], &[(-INF, INF); 6], &[]);
    for t in (0..=2500).map(|k| (f64::from(k) * std::f64::consts::PI / 2500.0).cos()) {
        let row = |sign: f64| (0..5).map(|power| t.powi(power)).chain([sign]).collect();
        lp.push_row(row(1.0), (t.powi(5), INF));
        lp.push_row(row(-1.0), (-INF, t.powi(5)));
    }
    let outcome = lp.solve(&DEFAULTS);
    assert_minimum(&lp, &outcome, 0);
    assert!((outcome.point.objective - 0.0625).abs() < 1e-7);
}

#[test]
fn a_great_many_variables_on_one_row_need_no_square_matrix() {
    let n = 200_000;
    let cost: Vec<f64> = (0..n).map(|j| 1.0 + f64::from((j + 7) % n)).collect();
    let lp = Dense::new(&cost, &vec![(0.0, INF); cost.len()], &[(3.0, &vec![1.0; cost.len()], 3.0)]);
    assert_eq!(lp.solve(&DEFAULTS).point.objective, 3.0);
}

#[test]
fn a_violation_within_the_tolerance_is_feasible() {
    let lp = Dense::new(&[1.0], &[(0.0, 1.0)], &[(1e-3 + 1e-7, &[1e-3], INF)]);
    assert_eq!(lp.solve(&DEFAULTS).status, Status::Infeasible);
    let outcome = lp.solve(&Settings { feasibility_tolerance: 2e-7, ..DEFAULTS });
    assert_eq!(outcome.status, Status::Optimal);
    assert!(outcome.point.values[0] <= 1.0 + 2e-7 && outcome.point.values[1] >= 1e-3 - 1e-7);
}

/// Solves an LP with errors of 1e-4 in its bounds, under a tolerance of 1e-3. Fixed variables get no tolerance, so
/// their values have errors only if `everywhere`.
fn assert_errors_are_covered(seed: u64, everywhere: bool) {
    let random = &mut Random(seed);
    let (mut lp, _) = planted_minimum(random, size_for(seed));
    for (j, bounds) in lp.bounds.iter_mut().enumerate() {
        let error = random.uniform(-1e-4, 1e-4);
        if everywhere || j >= lp.cost.len() || bounds.0 < bounds.1 {
            *bounds = (bounds.0 + error, bounds.1 + error);
        }
    }
    let Outcome { status, point, .. } = lp.solve(&Settings { feasibility_tolerance: 1e-3, ..DEFAULTS });
    assert!(matches!(status, Status::Optimal | Status::WeakMinimum), "case {seed}: {status:?}");
    let values = lp.values(&point.values[..lp.cost.len()]);
    assert!(values.iter().zip(&lp.bounds).all(|(v, b)| (b.0 - v).max(v - b.1) <= 1.000001e-3), "case {seed}");
    assert!(values[..lp.cost.len()].iter().zip(&lp.bounds).all(|(v, b)| b.0 < b.1 || *v == b.0), "case {seed}");
}

#[test]
fn errors_in_the_data_are_covered_by_a_tolerance_above_them() {
    for_seeds(1500, |seed, _| assert_errors_are_covered(seed, false));
}

#[test]
fn a_range_narrower_than_the_least_step_does_not_cycle() {
    [7424, 36364, 82644].into_iter().for_each(|seed| assert_errors_are_covered(seed, true));
}

#[test]
fn a_penalty_cost_hides_no_small_one_unless_the_tolerance_is_loosened() {
    let lp = Dense::new(&[1e9, -1e-4], &[(0.0, INF), (0.0, 5.0)], &[]);
    assert_eq!(lp.solve(&DEFAULTS).point.values, [0.0, 5.0]);
    let loose = lp.solve(&Settings { optimality_tolerance: 1e-3, ..DEFAULTS });
    assert_eq!((loose.status, loose.point.values), (Status::WeakMinimum, vec![0.0, 0.0]));
}

/// Cold, warm from no working set, and warm from the minimum of the LP without its upper bounds on variables.
fn outcomes_from_every_start(lp: &Dense) -> Vec<Outcome> {
    let mut open = lp.clone();
    open.bounds[..lp.cost.len()].iter_mut().for_each(|bounds| bounds.1 = INF);
    let start = open.solve(&DEFAULTS).point;
    let none = vec![State::Inactive; lp.bounds.len()];
    let mut outcomes = Vec::new();
    for minimise_violations in [false, true] {
        let settings = Settings { minimise_violations, ..DEFAULTS };
        outcomes.push(lp.solve(&settings));
        outcomes.push(lp.solve_with(&settings, &start.values, Some(&none), None));
        outcomes.push(lp.solve_with(&settings, &start.values, Some(&start.states), None));
    }
    outcomes
}

fn assert_infeasible_from_every_start(lp: &Dense) {
    for outcome in outcomes_from_every_start(lp) {
        assert!(outcome.status == Status::Infeasible && outcome.point.violations() > 0, "{lp:?}\n{outcome:?}");
    }
}

#[test]
fn a_closed_switch_stays_closed_however_big_its_m() {
    for big in (4..=12).map(|power| 3.0 * 10f64.powi(power)) {
        let link: (f64, &[f64], f64) = (-INF, &[1.0, -big, 0.0], 0.0);
        // The switch is fixed, held by a bound, or held by a row.
        let closings = [((0.0, 0.0), INF), ((-1.0, 0.0), INF), ((0.0, 1.0), 1.0)];
        for (switch, most) in closings {
            let bounds = |need: f64| [(need, INF), switch, (1.0, 1.0)];
            let closing: (f64, &[f64], f64) = (-INF, &[0.0, 1.0, 1.0], most);
            let demand: (f64, &[f64], f64) = (7.0, &[1.0, 0.0, 0.0], INF);
            assert_infeasible_from_every_start(&Dense::new(&[3.0, 900.0, 0.0], &bounds(7.0), &[link, closing]));
            assert_infeasible_from_every_start(&Dense::new(&[3.0, 900.0, 0.0], &bounds(0.0), &[link, closing, demand]));

            // A dearer source meets the demand.
            let demand: (f64, &[f64], f64) = (7.0, &[1.0, 0.0, 0.0, 1.0], INF);
            let rows = [(-INF, &[1.0, -big, 0.0, 0.0][..], 0.0), (-INF, &[0.0, 1.0, 1.0, 0.0], most), demand];
            let lp = Dense::new(&[1.0, 0.0, 0.0, 5.0], &[(0.0, INF), switch, (1.0, 1.0), (0.0, INF)], &rows);
            for Outcome { status, point, .. } in outcomes_from_every_start(&lp) {
                assert!(matches!(status, Status::Optimal | Status::WeakMinimum), "{lp:?}: {status:?}");
                assert!((point.objective - 35.0).abs() < 1e-6 && point.values[2] == 1.0, "{lp:?}\n{point:?}");
            }
        }
    }
}

#[test]
fn a_chain_of_conversions_makes_nothing_from_nothing() {
    for (links, source) in (2..=6).flat_map(|links| [(links, (0.0, 0.0)), (links, (-1.0, 0.0))]) {
        let mut lp = Dense::new(&vec![1.0; links + 1], &vec![(0.0, INF); links + 1], &[]);
        (lp.bounds[0], lp.bounds[links]) = (source, (5.0, INF));
        for link in 0..links {
            lp.push_row(
                (0..=links).map(|j| 3600.0 * f64::from(j == link) - f64::from(j == link + 1)).collect(),
                (0.0, 0.0),
            );
        }
        assert_infeasible_from_every_start(&lp);
    }
}

#[test]
fn a_row_of_tiny_entries_gets_a_verdict() {
    for small in (4..=12).map(|power| 2.0 * 10f64.powi(-power)) {
        assert_infeasible_from_every_start(&Dense::new(&[1.0], &[(0.0, 1.0)], &[(9.0 * small, &[small], INF)]));
    }
}

#[test]
fn a_row_may_miss_by_the_tolerance_but_a_fixed_variable_may_not() {
    let lp = Dense::new(&[1.0, 1.0], &[(0.0, 1.0), (1.0, 1.0)], &[(2.0 + 5e-9, &[1.0, 1.0], INF)]);
    for Outcome { status, point, .. } in outcomes_from_every_start(&lp) {
        assert!(matches!(status, Status::Optimal | Status::WeakMinimum) && point.values[1] == 1.0, "{point:?}");
    }
}
