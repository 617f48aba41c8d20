//! Each end of each interval is tried by solving again, just inside it and just outside.

use crate::api::*;
use crate::testing::{self, Random};

const NUDGE: f64 = 1e-3;
/// How far out an infinite end is tried.
const FAR: f64 = 1e3;

/// A number that has an interval. Bounds are those of the columns, and then of the rows.
#[derive(Clone, Copy, Debug)]
enum Datum {
    Cost(usize),
    Bound(usize, Side),
}

/// The value, dual, status and bounds of a column or row.
fn line(model: &Model, solution: &Solution, k: usize) -> (f64, f64, BasisStatus, [f64; 2]) {
    let basis = solution.basis().unwrap();
    let (k, values, duals, statuses, (lower, upper)) = match k.checked_sub(model.columns()) {
        None => (k, solution.x(), solution.z(), &basis.columns, model.column_bounds()),
        Some(i) => (i, solution.row_values(), solution.y(), &basis.rows, model.row_bounds()),
    };
    (values[k], duals[k], statuses[k], [lower[k], upper[k]])
}

/// A copy of the model with one datum at `new`, and its objective at the old basis.
fn changed(model: &Model, solution: &Solution, datum: Datum, new: f64) -> (Model, f64) {
    let mut copy = model.try_clone().unwrap();
    copy.set_basis(solution.basis().unwrap()).unwrap();
    let gain = match datum {
        Datum::Cost(j) => {
            copy.set_costs([(j, new)]).unwrap();
            (new - model.costs().nth(j).unwrap()) * solution.x()[j]
        }
        Datum::Bound(k, side) => {
            let (value, dual, status, [lower, upper]) = line(model, solution, k);
            let (lower, upper, is_active) = match side {
                _ if lower == upper => (new, new, true),
                Side::Lower => (new, upper, status == BasisStatus::AtLower),
                Side::Upper => (lower, new, status == BasisStatus::AtUpper),
            };
            match k.checked_sub(model.columns()) {
                None => copy.set_column_bounds([(k, lower, upper)]).unwrap(),
                Some(i) => copy.set_row_bounds([(i, lower, upper)]).unwrap(),
            }
            if is_active { (new - value) * dual } else { 0.0 }
        }
    };
    (copy, solution.objective() + gain)
}

/// Whether `model`, solved from the basis of `before`, keeps it. Equal bounds have no side.
fn keeps_basis(model: &mut Model, before: &Solution) -> bool {
    let after = model.solve(&Options { method: Method::Simplex, ..Options::default() }).unwrap();
    let is_same = |k| {
        let ((_, _, old, [lower, upper]), (_, _, new, _)) = (line(model, before, k), line(model, &after, k));
        old == new || lower == upper && old != BasisStatus::Basic && new != BasisStatus::Basic
    };
    after.status() == Status::Optimal && (0..model.columns() + model.rows()).all(is_same)
}

fn try_ends(model: &Model, solution: &Solution, datum: Datum, [least, most]: [f64; 2], seed: u64) {
    let context = format!("seed {seed}, {datum:?} in [{least}, {most}]");
    // A solve rests a free variable on any bound that it is given.
    let may_move = matches!(datum, Datum::Bound(k, _) if line(model, solution, k).2 == BasisStatus::Free);
    let anchor = 0f64.clamp(least, most);
    for (end, inwards) in [(least, 1.0), (most, -1.0)] {
        let inside =
            if end.is_finite() { end + inwards * NUDGE.min((most - least) / 2.0) } else { anchor - inwards * FAR };
        let (mut copy, expected) = changed(model, solution, datum, inside);
        assert!(may_move || keeps_basis(&mut copy, solution), "{context}: {inside} is outside");
        copy.clear_basis();
        let found = copy.solve(&Options::default()).unwrap().objective();
        assert!((found - expected).abs() <= 1e-7 * (1.0 + expected.abs()), "{context}: {found}, not {expected}");
        if end.is_finite() {
            let (mut copy, _) = changed(model, solution, datum, end - inwards * NUDGE);
            assert!(!keeps_basis(&mut copy, solution), "{context}: {end} is no end");
        }
    }
}

/// Odd seeds maximise. Every other pair is degenerate, and the rest have their costs and bounds moved apart.
fn random_model(seed: u64) -> Model {
    let mut random = Random(seed);
    let (rows, columns) = (1 + random.below(7), 1 + random.below(7));
    let mut lp = testing::planted(&mut random, rows, columns, 4).0;
    if seed % 4 >= 2 {
        let lowers = lp.col_lower.iter_mut().chain(&mut lp.row_lower);
        for (lower, upper) in lowers.zip(lp.col_upper.iter_mut().chain(&mut lp.row_upper)).filter(|(l, u)| l < u) {
            (*lower, *upper) = (*lower - random.whole(1, 9) / 8.0, *upper + random.whole(1, 9) / 8.0);
        }
        lp.cost.iter_mut().for_each(|cost| *cost *= 1.0 + random.whole(0, 3) / 16.0);
    }
    let mut model = crate::drop_in::model_of_lp(lp);
    if seed % 2 == 1 {
        let negated: Vec<_> = model.costs().map(|cost| -cost).enumerate().collect();
        model.set_sense(Sense::Maximize);
        model.set_costs(negated).unwrap();
    }
    model
}

#[test]
fn the_basis_holds_just_inside_each_end_and_not_just_outside() {
    let mut ranged = 0;
    for seed in 0..testing::trials(60) {
        let mut model = random_model(seed);
        let solution = model.solve(&Options::default()).unwrap();
        if solution.status() != Status::Optimal {
            continue;
        }
        ranged += 1;
        let Ranging { costs, column_lower, column_upper, row_lower, row_upper } =
            model.ranging(&solution, &Options::default()).unwrap();
        costs.iter().enumerate().for_each(|(j, &ends)| try_ends(&model, &solution, Datum::Cost(j), ends, seed));
        for (side, columns, rows) in [(Side::Lower, column_lower, row_lower), (Side::Upper, column_upper, row_upper)] {
            for (k, ends) in columns.into_iter().chain(rows).enumerate() {
                try_ends(&model, &solution, Datum::Bound(k, side), ends, seed);
            }
        }
    }
    assert!(ranged > 40);
}

/// Raises a level that each `x[i]` must be above, within one budget. Some rows have a second way to gain, or an own cap.
fn shared_budget(seed: u64, size: usize) -> Model {
    let (random, mut model) = (&mut Random(seed), Model::new());
    let budget = model.add_row(-testing::INF, 4.0 * size as f64, &[]).unwrap();
    let level = model.add_column(-(size as f64), 0.0, testing::INF, &[]).unwrap();
    for _ in 0..size {
        let row = model.add_row(random.uniform(0.0, 1.0), testing::INF, &[(level, -random.uniform(0.5, 1.5))]).unwrap();
        for _ in 0..=usize::from(random.below(5) == 0) {
            let entries = [(budget, random.uniform(1.0, 2.0)), (row, 1.0)];
            model.add_column(random.uniform(0.0, 0.3), 0.0, random.uniform(6.0, 9.0), &entries).unwrap();
        }
    }
    model
}

#[test]
fn a_long_row_with_a_long_column_has_the_right_ends() {
    // The last is large enough that a pass over its whole tableau would take minutes.
    for (seed, size, tried) in [(1, 400, 12), (2, 1500, 4), (3, 60_000, 0)] {
        let mut model = shared_budget(seed, size);
        let solution = model.solve(&Options::default()).unwrap();
        let Ranging { costs, row_lower, row_upper, .. } = model.ranging(&solution, &Options::default()).unwrap();
        assert!(row_upper[0].iter().all(|end| end.is_finite()) && row_upper[0][0] < 4.0 * size as f64);
        for k in 0..tried {
            let (side, ends) = if k == 0 { (Side::Upper, row_upper[k]) } else { (Side::Lower, row_lower[k]) };
            try_ends(&model, &solution, Datum::Cost(k), costs[k], seed);
            try_ends(&model, &solution, Datum::Bound(model.columns() + k, side), ends, seed);
        }
    }
}

#[test]
fn it_refuses_the_solution_of_another_model_and_obeys_the_time_limit() {
    let mut model = crate::drop_in::model_of_lp(testing::planted(&mut Random(1), 100, 150, 4).0);
    let solution = model.solve(&Options::default()).unwrap();
    let refusal = |model: &Model, time_limit| {
        let error = model.ranging(&solution, &Options { time_limit, ..Options::default() }).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Unavailable);
        error.to_string()
    };
    assert_eq!(refusal(&model, Some(0.0)), "ranging reached the time limit, or was interrupted");
    model.set_costs([(0, 100.0)]).unwrap();
    assert_eq!(refusal(&model, None), "the solution is not that of this model");
    model.delete_rows([0]).unwrap();
    assert_eq!(refusal(&model, None), "the solution is not that of this model");
}
