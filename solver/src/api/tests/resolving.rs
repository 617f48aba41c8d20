//! Solving again after edits of every kind, and the simplex method's limits and reports.

use crate::api::*;
use crate::testing::{self, INF, Random};
use std::ops::ControlFlow;

const STATUSES: [BasisStatus; 4] = [BasisStatus::Basic, BasisStatus::AtLower, BasisStatus::AtUpper, BasisStatus::Free];

fn with(method: Method) -> Options {
    Options { method, ..Options::default() }
}

/// Edits a model around a point, which most bounds admit, so that it is often feasible and often degenerate.
struct Editor {
    random: Random,
    model: Model,
    point: Vec<f64>,
    /// The usual number of rows, and of columns.
    size: usize,
}

impl Editor {
    fn number(&mut self) -> f64 {
        self.random.whole(-4, 4) * [1.0, 1.0, 1.0, 0.125, 16.0][self.random.below(5)]
    }

    fn bounds_around(&mut self, value: f64) -> (f64, f64) {
        let value = if self.random.below(25) == 0 { value + self.number() } else { value };
        let mut room = || [0.0, 1.0, 3.0, 20.0, INF][self.random.below(5)];
        (value - room(), value + room())
    }

    /// A few different indices below `count`.
    fn some(&mut self, count: usize, most: usize) -> Vec<usize> {
        let mut indices: Vec<_> = (0..=self.random.below(most)).map(|_| self.random.below(count.max(1))).collect();
        indices.sort_unstable();
        indices.dedup();
        indices.retain(|&index| index < count);
        indices
    }

    fn entries(&mut self, count: usize) -> Vec<(usize, f64)> {
        self.some(count, 5).into_iter().map(|index| (index, self.number())).collect()
    }

    fn add_column(&mut self) {
        let (cost, (lower, upper), entries) = (self.number(), self.bounds_around(0.0), self.entries(self.model.rows()));
        self.model.add_column(cost, lower, upper, &entries).unwrap();
        self.point.push(0.0);
    }

    fn add_row(&mut self) {
        let entries = self.entries(self.point.len());
        let (lower, upper) = self.bounds_around(entries.iter().map(|&(j, a)| a * self.point[j]).sum());
        self.model.add_row(lower, upper, &entries).unwrap();
    }

    /// On a copy, since reading the matrix would merge the entries that wait.
    fn row_values(&self) -> Vec<f64> {
        self.model.current_lp().activities(&self.point)
    }

    fn set_row_bounds(&mut self, rows: Vec<usize>) {
        let values = self.row_values();
        for i in rows {
            let (lower, upper) = self.bounds_around(values[i]);
            self.model.set_row_bounds([(i, lower, upper)]).unwrap();
        }
    }

    fn set_column_bounds(&mut self, columns: Vec<usize>) {
        for j in columns {
            let (lower, upper) = self.bounds_around(self.point[j]);
            self.model.set_column_bounds([(j, lower, upper)]).unwrap();
        }
    }

    /// Any statuses at all, or the present ones with a few changed.
    fn set_basis(&mut self) {
        let (columns, rows) = (self.point.len(), self.model.rows());
        let of_rows = || Basis { columns: vec![BasisStatus::Free; columns], rows: vec![BasisStatus::Basic; rows] };
        let mut basis = self.model.basis().unwrap().unwrap_or_else(of_rows);
        let (odds, kinds) = ([1, 1, 8][self.random.below(3)], [0..4, 0..1, 1..4][self.random.below(3)].clone());
        for status in basis.columns.iter_mut().chain(&mut basis.rows) {
            if self.random.below(odds) == 0 {
                *status = STATUSES[kinds.start + self.random.below(kinds.len())];
            }
        }
        self.model.set_basis(&basis).unwrap();
    }

    fn edit(&mut self) {
        let (m, n) = (self.model.rows(), self.point.len());
        let (rows, columns) = (self.some(m, 3), self.some(n, 3));
        let batch = if self.random.below(20) == 0 { self.size } else { 1 };
        match self.random.below(14) {
            0 | 1 if n < 2 * self.size => (0..batch).for_each(|_| self.add_column()),
            2 | 3 if m < 2 * self.size => (0..batch).for_each(|_| self.add_row()),
            0 | 4 => {
                self.model.delete_columns(columns.clone()).unwrap();
                columns.iter().rev().for_each(|&j| _ = self.point.remove(j));
            }
            2 | 5 => self.model.delete_rows(rows).unwrap(),
            6 => self.set_column_bounds(columns),
            7 => self.set_row_bounds(rows),
            8 | 9 => {
                let costs: Vec<_> = columns.into_iter().map(|j| (j, self.number())).collect();
                self.model.set_costs(costs).unwrap();
            }
            10 => {
                let entries: Vec<_> = rows.into_iter().zip(columns).map(|(i, j)| (i, j, self.number())).collect();
                self.model.set_entries(entries).unwrap();
            }
            11 => self.model.set_sense([Sense::Minimize, Sense::Maximize][self.random.below(2)]),
            12 => self.set_basis(),
            _ => self.model.set_constant(self.random.whole(-9, 9)).unwrap(),
        }
    }

    /// Leads back towards an LP that has an optimum.
    fn mend(&mut self, solution: &Solution) {
        if let Some(ray) = solution.unbounded_ray() {
            let moving = (0..ray.len()).filter(|&j| ray[j] != 0.0);
            self.model.set_column_bounds(moving.map(|j| (j, self.point[j] - 9.0, self.point[j] + 9.0))).unwrap();
        } else if solution.status() == Status::Infeasible {
            let (values, (lower, upper)) = (self.row_values(), self.model.row_bounds());
            let rows = (0..values.len()).filter(|&i| !(lower[i]..=upper[i]).contains(&values[i])).collect();
            let (lower, upper) = self.model.column_bounds();
            let columns = (0..lower.len()).filter(|&j| !(lower[j]..=upper[j]).contains(&self.point[j])).collect();
            self.set_row_bounds(rows);
            self.set_column_bounds(columns);
        } else if self.random.below(3) == 0 {
            self.point = solution.x().iter().map(|x| x.round().clamp(-99.0, 99.0)).collect();
        }
    }
}

/// The basis has a variable for each row, and each of the others is where its status says.
fn is_vertex(model: &Model, solution: &Solution) -> bool {
    let Some(Basis { columns, rows }) = solution.basis() else { return false };
    let holds = |statuses: &[BasisStatus], values: &[f64], (lower, upper): (&[f64], &[f64])| {
        let is_near = |k: usize, bound: f64| (values[k] - bound).abs() <= 1e-6 * (1.0 + values[k].abs());
        statuses.iter().enumerate().all(|(k, status)| match status {
            BasisStatus::AtLower => is_near(k, lower[k]),
            BasisStatus::AtUpper => is_near(k, upper[k]),
            _ => true,
        })
    };
    columns.iter().chain(rows).filter(|&&status| status == BasisStatus::Basic).count() == model.rows()
        && holds(columns, solution.x(), model.column_bounds())
        && holds(rows, solution.row_values(), model.row_bounds())
}

#[test]
fn each_warm_answer_after_random_edits_is_the_cold_one() {
    let (mut verdicts, mut fallbacks) = ([0; 3], 0);
    for seed in 0..testing::trials(24) {
        let (method, size) = ([Method::Auto, Method::Simplex][seed as usize % 2], [3, 8, 30][seed as usize % 3]);
        let mut editor = Editor { random: Random(seed), model: Model::new(), point: Vec::new(), size };
        (0..size).for_each(|_| editor.add_column());
        (0..size).for_each(|_| editor.add_row());
        for step in 0..60 {
            (0..=editor.random.below(3)).for_each(|_| editor.edit());
            if editor.random.below(10) == 0 {
                // A solve that is cut short must leave a state that the next can use.
                editor.model.solve(&Options { iteration_limit: Some(1), ..with(Method::Simplex) }).unwrap();
                editor.edit();
            }
            let mut fresh = editor.model.try_clone().unwrap();
            fresh.clear_basis();
            let (warm, cold) =
                (editor.model.solve(&with(method)).unwrap(), fresh.solve(&with(Method::SelfDual)).unwrap());
            let context = format!("seed {seed}, step {step}: {} and {}", warm.objective(), cold.objective());
            assert_eq!(warm.status(), cold.status(), "{context}");
            let verdict =
                [Status::Optimal, Status::Infeasible, Status::Unbounded].iter().position(|&s| s == warm.status());
            verdicts[verdict.expect(&context)] += 1;
            fallbacks += usize::from(method == Method::Simplex && warm.iterations() > 0);
            if warm.status() == Status::Optimal {
                assert!(
                    (warm.objective() - cold.objective()).abs() <= 1e-7 * (1.0 + cold.objective().abs()),
                    "{context}"
                );
                assert!(is_vertex(&editor.model, &warm), "{context}");
                if editor.random.below(4) == 0 {
                    assert_eq!(editor.model.solve(&with(method)).unwrap().simplex_iterations(), 0, "{context}");
                }
            }
            editor.mend(&warm);
        }
    }
    let solves: usize = verdicts.iter().sum();
    println!("optimal, infeasible and unbounded: {verdicts:?}; {fallbacks} simplex solves needed the interior point");
    assert!(
        verdicts.iter().all(|&count| count > solves / 20) && fallbacks <= solves / 1000,
        "{verdicts:?}, {fallbacks}"
    );
}

/// A covering LP that takes some hundreds of steps: from nothing, and from a basis that is far from optimal.
fn starts() -> [Model; 2] {
    let (mut random, mut cold, rows) = (Random(1), Model::new(), 300);
    (0..rows).for_each(|_| _ = cold.add_row(1.0, INF, &[]).unwrap());
    for j in 0..2 * rows {
        let entries: Vec<_> = (0..5).map(|k| ((j + 60 * k + random.below(60)) % rows, random.whole(1, 9))).collect();
        cold.add_column(random.whole(5, 9), 0.0, INF, &entries).unwrap();
    }
    let mut warm = cold.try_clone().unwrap();
    warm.solve(&with(Method::Simplex)).unwrap();
    warm.set_costs((0..2 * rows).map(|j| (j, random.whole(1, 30))).collect::<Vec<_>>()).unwrap();
    [cold, warm]
}

/// The solve, and the count of steps and the objective at each report. It is stopped at report number `last`.
fn watched(model: &mut Model, options: &Options, last: usize) -> (Solution, Vec<(usize, f64)>) {
    let mut reports = Vec::new();
    let mut watch = |now: &Progress| {
        assert!(now.stage == Stage::Simplex && now.primal_infeasibility >= 0.0 && now.dual_infeasibility >= 0.0);
        reports.push((now.simplex_iterations, now.objective));
        if reports.len() == last { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    };
    (model.solve_with(options, Callbacks::default().progress(&mut watch)).unwrap(), reports)
}

#[test]
fn the_simplex_method_reports_progress_and_repeats_exactly_on_any_threads() {
    for (mut one, mut other) in starts().into_iter().zip(starts()) {
        let on = |threads: usize| Options { threads: threads.try_into().ok(), ..with(Method::Simplex) };
        let ((first, reports), (second, again)) = (watched(&mut one, &on(1), 0), watched(&mut other, &on(3), 0));
        assert_eq!((first.status(), first.iterations()), (Status::Optimal, 0));
        assert!(reports.len() > 1 && reports.is_sorted_by_key(|report| report.0), "{reports:?}");
        assert!(reports.iter().all(|&(steps, objective)| steps <= first.simplex_iterations() && objective.is_finite()));
        assert_eq!((reports, first.simplex_iterations()), (again, second.simplex_iterations()));
        assert_eq!((first.x(), first.y(), first.basis()), (second.x(), second.y(), second.basis()));
    }
}

#[test]
fn the_simplex_method_obeys_limits_and_a_stop_and_can_go_on() {
    let simplex = with(Method::Simplex);
    let optima = starts().map(|mut model| model.solve(&with(Method::PrimalDual)).unwrap().objective());
    for (options, last, status) in [
        (Options { iteration_limit: Some(0), ..simplex.clone() }, 0, Status::IterationLimit),
        (Options { iteration_limit: Some(17), ..simplex.clone() }, 0, Status::IterationLimit),
        (Options { time_limit: Some(0.0), ..simplex.clone() }, 0, Status::TimeLimit),
        (simplex.clone(), 2, Status::Interrupted),
    ] {
        for (mut model, optimum) in starts().into_iter().zip(optima) {
            let (halted, reports) = watched(&mut model, &options, last);
            let steps = if last > 0 { reports[last - 1].0 } else { options.iteration_limit.unwrap_or(0) };
            assert_eq!((halted.status(), halted.simplex_iterations(), halted.basis()), (status, steps, None));
            assert!(halted.x().iter().all(|x| x.is_finite()));
            assert!((model.solve(&simplex).unwrap().objective() - optimum).abs() < 1e-7, "{status}");
        }
    }
}

#[test]
fn a_kept_ordering_gives_the_iterates_of_a_new_one() {
    let options = with(Method::PrimalDual).with_crossover(false).with_presolve(Presolve::No);
    for seed in 0..20 {
        let mut model = Model::of(testing::planted(&mut Random(seed), 60, 90, 4).0, Sense::Minimize);
        model.solve(&options).unwrap();
        assert!(model.warm.ordering.is_some());
        let (row, column, value) = model.lp.matrix.triplets().next().unwrap();
        // The first edit keeps the pattern, and the second does not.
        for value in [2.0 * value, 0.0] {
            model.set_entries([(row, column, value)]).unwrap();
            let mut fresh = model.clone();
            fresh.clear_basis();
            let (found, expected) = (model.solve(&options).unwrap(), fresh.solve(&options).unwrap());
            assert_eq!((found.status(), found.x()), (expected.status(), expected.x()), "seed {seed}");
        }
    }
}
