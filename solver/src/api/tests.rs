mod ranging;
mod resolving;

use super::*;
use crate::testing::{INF, Random};

/// What a model should hold, kept in the plainest way.
#[derive(Clone, Debug, Default, PartialEq)]
struct Dense {
    /// Cost, lower and upper bound, and name.
    columns: Vec<(f64, f64, f64, Option<String>)>,
    /// Lower and upper bound, and entries.
    rows: Vec<(f64, f64, Vec<f64>)>,
}

impl Dense {
    fn of(model: &Model) -> Self {
        let mut model = model.try_clone().unwrap();
        let ((lower, upper), width) = (model.column_bounds(), model.columns());
        let column = |(j, cost)| (cost, lower[j], upper[j], model.column_name(j).map(String::from));
        let columns = model.costs().enumerate().map(column).collect();
        let (lower, upper) = model.row_bounds();
        let mut rows: Vec<_> = lower.iter().zip(upper).map(|(&l, &u)| (l, u, vec![0.0; width])).collect();
        let Sparse { starts, indices, values } = model.matrix().unwrap();
        for j in 0..width {
            (starts[j]..starts[j + 1]).for_each(|p| rows[indices[p] as usize].2[j] = values[p]);
        }
        assert!(!values.contains(&0.0));
        Self { columns, rows }
    }

    fn model(&self, sense: Sense) -> Model {
        let mut model = Model::new();
        model.set_sense(sense);
        self.columns.iter().for_each(|c| _ = model.add_column(c.0, c.1, c.2, &[]).unwrap());
        self.rows.iter().for_each(|r| _ = model.add_row(r.0, r.1, &backwards(&r.2)).unwrap());
        model
    }
}

fn backwards(values: &[f64]) -> Vec<(usize, f64)> {
    values.iter().copied().enumerate().rev().collect()
}

fn edit_both(random: &mut Random, model: &mut Model, dense: &mut Dense) {
    let (m, n) = (dense.rows.len(), dense.columns.len());
    let (i, j, value) = (random.below(m.max(1)), random.below(n.max(1)), random.whole(-2, 2));
    let mut side = |least| if random.below(4) == 0 { INF } else { random.whole(least, 5) };
    let (lower, upper) = (-side(-1), side(1));
    let entries: Vec<_> = (0..m.max(n)).map(|_| random.whole(-2, 2)).collect();
    match random.below(12) {
        0 | 1 if n < 8 => {
            assert_eq!(model.add_column(value, lower, upper, &backwards(&entries[..m])), Ok(n));
            dense.columns.push((value, lower, upper, None));
            dense.rows.iter_mut().zip(entries).for_each(|(row, entry)| row.2.push(entry));
        }
        2 | 3 if m < 8 => {
            assert_eq!(model.add_row(lower, upper, &backwards(&entries[..n])), Ok(m));
            dense.rows.push((lower, upper, entries[..n].to_vec()));
        }
        4 if n > 0 => {
            model.delete_columns([j, j]).unwrap();
            dense.columns.remove(j);
            dense.rows.iter_mut().for_each(|row| _ = row.2.remove(j));
        }
        5 if m > 0 => {
            model.delete_rows([i]).unwrap();
            dense.rows.remove(i);
        }
        6 if n > 0 => {
            model.set_column_bounds([(j, lower, upper)]).unwrap();
            model.set_costs([(j, value)]).unwrap();
            dense.columns[j] = (value, lower, upper, dense.columns[j].3.take());
        }
        7 if m > 0 => {
            model.set_row_bounds([(i, lower, upper)]).unwrap();
            (dense.rows[i].0, dense.rows[i].1) = (lower, upper);
        }
        8 | 9 if m * n > 0 => {
            model.set_entries([(i, j, 9.0), (i, j, value)]).unwrap();
            dense.rows[i].2[j] = value;
        }
        10 if n > 0 => {
            let name = "é".repeat(random.below(9));
            model.set_column_name(j, &name).unwrap();
            dense.columns[j].3 = Some(name).filter(|name| !name.is_empty());
        }
        _ => model.set_sense(if value > 0.0 { Sense::Maximize } else { Sense::Minimize }),
    }
}

#[test]
fn random_edits_agree_with_a_dense_model_and_warm_solves_with_cold_ones() {
    let cold = Options { method: Method::SelfDual, ..Options::default() };
    for seed in 0..20 {
        let (mut random, mut model, mut dense) = (Random(seed), Model::new(), Dense::default());
        for step in 0..200 {
            edit_both(&mut random, &mut model, &mut dense);
            assert_eq!(Dense::of(&model), dense, "seed {seed}, step {step}");
            if random.below(5) > 0 {
                continue;
            }
            let found = model.solve(&Options::default()).unwrap();
            let expected = dense.model(model.sense()).solve(&cold).unwrap();
            assert_eq!(found.status(), expected.status(), "seed {seed}, step {step}");
            if found.status() == Status::Optimal {
                assert!((found.objective() - expected.objective()).abs() < 1e-7, "seed {seed}, step {step}");
                for (j, column) in dense.columns.iter().enumerate() {
                    let price: f64 = dense.rows.iter().zip(found.y()).map(|(row, y)| row.2[j] * y).sum();
                    assert!((column.0 - price - found.z()[j]).abs() < 1e-7, "seed {seed}, step {step}");
                }
            }
        }
    }
}

fn small() -> Model {
    let rows = vec![(1.0, 4.0, vec![1.0, 1.0]), (-INF, 3.0, vec![2.0, -1.0])];
    Dense { columns: vec![(1.0, 0.0, 2.0, None), (2.0, 0.0, INF, None)], rows }.model(Sense::Minimize)
}

#[test]
fn a_refused_edit_names_its_argument_and_changes_nothing() {
    type Edit = fn(&mut Model) -> Result<(), Error>;
    fn rows(model: &mut Model, starts: &[usize], indices: &[u32], values: &[f64]) -> Result<(), Error> {
        model.add_rows(&[0.0; 2], &[1.0; 2], Sparse { starts, indices, values })
    }
    let cases: [(Edit, &str); 17] = [
        (|m| m.add_column(INF, 0.0, 1.0, &[]).map(drop), "cost[0] is inf"),
        (|m| m.add_column(0.0, 0.0, f64::NAN, &[]).map(drop), "upper[0] is NaN"),
        (|m| m.add_column(0.0, 0.0, 1.0, &[(1 << 32, 1.0)]).map(drop), "row[0] is 4294967296"),
        (|m| m.add_columns(&[], &[0.0], &[1.0], Sparse::default()), "cost has 0 elements"),
        (|m| m.add_rows(&[0.0], &[], Sparse::default()), "upper has 0 elements"),
        (|m| rows(m, &[0, 1], &[0], &[1.0]), "start has 2 elements"),
        (|m| rows(m, &[0, 1, 0], &[0], &[1.0]), "start[2] is 0"),
        (|m| rows(m, &[0, 1, 2], &[0], &[1.0]), "start[2] is 2"),
        (|m| rows(m, &[0, 1, 2], &[0, 1], &[1.0, f64::NAN]), "value[1] is NaN"),
        (|m| rows(m, &[0, 0, 3], &[1, 0, 1], &[1.0; 3]), "column 1 appears twice in new row 1"),
        (|m| m.set_column_bounds([(0, 1.0, 1.0), (2, 0.0, 0.0)]), "column[1] is 2"),
        (|m| m.set_costs([(0, 5.0), (1, -INF)]), "cost[1] is -inf"),
        (|m| m.set_entries([(0, 0, 5.0), (2, 0, 1.0)]), "row[1] is 2"),
        (|m| m.delete_rows([0, 7]), "row[1] is 7"),
        (|m| m.set_row_name(2, "r"), "row is 2"),
        (|m| m.set_constant(f64::NAN), "constant is NaN"),
        (|m| m.set_basis(&Basis::default()), "columns has 0 elements"),
    ];
    let mut model = small();
    for (edit, message) in cases {
        let error = edit(&mut model).unwrap_err();
        assert!(error.kind() == ErrorKind::InvalidArgument && error.to_string().starts_with(message), "{error}");
        assert_eq!(Dense::of(&model), Dense::of(&small()), "{message}");
    }
}

#[test]
fn bounds_that_no_number_satisfies_are_their_own_conflict() {
    let (options, both) = (Options::default(), [(1, Side::Lower), (1, Side::Upper)]);
    for (lower, upper, sides) in [(2.0, 1.0, &both[..]), (1e20, INF, &both[..1]), (0.0, -INF, &both[1..])] {
        let mut model = small();
        model.set_row_bounds([(1, lower, upper)]).unwrap();
        let solution = model.solve(&options).unwrap();
        assert_eq!((solution.status(), solution.infeasibility_ray()), (Status::Infeasible, None));
        assert_eq!(model.conflict(&solution, &options).unwrap().rows, sides);
        model.set_row_bounds([(1, -INF, INF)]).unwrap();
        assert_eq!(model.conflict(&solution, &options).unwrap_err().kind(), ErrorKind::Unavailable);
        assert_eq!(model.solve(&options).unwrap().objective(), 1.0);
        model.set_column_bounds([(1, lower, upper)]).unwrap();
        assert_eq!(model.solve(&options).and_then(|s| model.conflict(&s, &options)).unwrap().columns, sides);
    }
}

#[test]
fn every_option_reads_back_and_refuses_what_it_cannot_use() {
    let mut options = Options::default();
    let good = [
        ("Method", " Self_Dual ", "self-dual"),
        ("crossover", "False", "no"),
        ("presolve", "off", "no"),
        ("tolerance", "1D-6", "1e-6"),
        ("iteration-limit", "1e4", "10000"),
        ("time_limit", "0", "0"),
        ("objective_limit", "-2.5", "-2.5"),
        ("threads", "3", "3"),
    ];
    good.iter().for_each(|(name, value, _)| options.set(name, value).unwrap());
    let changed = options.clone();
    let bad = [("tolerance", "0"), ("time_limit", "nan"), ("threads", "0"), ("iteration_limit", "1.5"), ("x", "1")];
    for (name, value) in Options::names()
        .flat_map(|name| [(name, ""), (name, if name == "objective_limit" { "nan" } else { "-1" })])
        .chain(bad)
    {
        assert_eq!(options.set(name, value).unwrap_err().kind(), ErrorKind::InvalidOption, "{name} = {value}");
        assert_eq!(options, changed);
    }
    good.iter().for_each(|(name, _, text)| assert_eq!(options.get(name).unwrap(), *text));
    Options::names().for_each(|name| options.set(name, "default").unwrap());
    assert_eq!(options, Options::default());
    options.tolerance = f64::NAN;
    assert_eq!(small().solve(&options).unwrap_err().kind(), ErrorKind::InvalidOption);
}

#[test]
fn a_callbacks_panic_reaches_the_caller_and_the_model_lives_on() {
    let mut model = small();
    let options = Options { method: Method::PrimalDual, presolve: Presolve::No, ..Options::default() };
    let solve = || model.solve_with(&options, Callbacks::default().progress(&mut |_| panic!("the caller's")));
    assert!(std::panic::catch_unwind(std::panic::AssertUnwindSafe(solve)).is_err());
    assert_eq!(model.solve(&options).unwrap().objective(), 1.0);
}

#[test]
fn missing_and_repeated_names_are_written_apart() {
    let mut model = small();
    model.add_column(0.5, -INF, 3.0, &[(1, 4.0)]).unwrap();
    (1..3).for_each(|j| model.set_column_name(j, "C1").unwrap());
    model.set_sense(Sense::Maximize);
    let path = std::env::temp_dir().join(format!("centralpath-names-{}.mps", std::process::id()));
    assert_eq!(model.write(&path).unwrap().len(), 1);
    let read = Model::read(&path).unwrap().model;
    std::fs::remove_file(path).unwrap();
    ["C1_2", "C1", "C1_3"].iter().enumerate().for_each(|(j, name)| model.set_column_name(j, name).unwrap());
    assert_eq!((Dense::of(&read), read.sense()), (Dense::of(&model), Sense::Maximize));
}

#[test]
fn models_and_solutions_can_move_between_threads() {
    let mut model = small();
    assert_eq!(std::thread::spawn(move || model.solve(&Options::default())).join().unwrap().unwrap().x(), [1.0, 0.0]);
}
