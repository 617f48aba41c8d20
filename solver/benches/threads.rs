//! The speed-up of default solves: measured on two threads, and predicted for more. It takes the model files that are
//! named, or else a generated LP of many periods.

use centralpath_solver::internal::rehearse;
use centralpath_solver::{Error, Model, Options, ReadOptions, Status};
use std::time::Instant;

const PREDICTED: [usize; 3] = [2, 8, 16];

/// Products are made on shared machines, and stored from one period to the next.
fn generated() -> Result<Model, Error> {
    const PERIODS: usize = 1000;
    const PRODUCTS: usize = 30;
    const MACHINES: usize = 10;
    let mut state = 0.5f64;
    let mut between = |low: f64, high: f64| {
        state = (state * 997.0 + 0.381_966).fract();
        low + (high - low) * state
    };
    let mut model = Model::new();
    let mut stocks = [None; PRODUCTS];
    for _ in 0..PERIODS {
        let machines = model.rows();
        for _ in 0..MACHINES {
            let row = model.add_row(f64::NEG_INFINITY, between(150.0, 300.0), &[])?;
            model.add_column(between(2.0, 4.0), 0.0, f64::INFINITY, &[(row, -1.0)])?;
        }
        for (product, stock) in stocks.iter_mut().enumerate() {
            let demand = between(5.0, 40.0);
            let row = model.add_row(demand, demand, stock.map(|column| (column, 0.99)).as_slice())?;
            let [one, other, third] = [0, 1, 3].map(|k| (machines + (product + k) % MACHINES, between(0.5, 2.0)));
            model.add_column(between(5.0, 10.0), 0.0, f64::INFINITY, &[(row, 1.0), one, other, third])?;
            *stock = Some(model.add_column(between(0.1, 0.5), 0.0, 100.0, &[(row, -1.0)])?);
        }
    }
    Ok(model)
}

fn solve(model: &mut Model, threads: usize) {
    let mut options = Options::default();
    options.threads = threads.try_into().ok();
    model.clear_basis();
    assert_eq!(model.solve(&options).map(|solution| solution.status()).ok(), Some(Status::Optimal));
}

/// The time on one thread, and the speed-ups.
fn figures(model: &mut Model) -> Result<Vec<f64>, Error> {
    model.matrix()?;
    let [alone, paired] = [1, 2].map(|threads| {
        let start = Instant::now();
        solve(model, threads);
        start.elapsed().as_secs_f64()
    });
    let predicted = PREDICTED.map(|threads| alone / rehearse(|| solve(model, threads)));
    Ok([alone, alone / paired].into_iter().chain(predicted).collect())
}

fn print(name: &str, figures: &[f64]) {
    println!("{name:<28}{}", figures.iter().map(|figure| format!("{figure:>14.2}")).collect::<String>());
}

fn main() -> Result<(), Error> {
    let predicted = PREDICTED.map(|threads| format!("{:>14}", format!("predicted {threads}"))).concat();
    println!("{:<28}{:>14}{:>14}{predicted}", "LP", "seconds on 1", "measured 2");
    let mut all = Vec::new();
    for path in std::env::args().skip(1) {
        all.push(figures(&mut ReadOptions::new().relax_integers(true).read(&path)?.model)?);
        print(path.rsplit('/').next().unwrap_or_default(), &all[all.len() - 1]);
    }
    if all.is_empty() {
        print("generated", &figures(&mut generated()?)?);
    } else {
        let mean = |k: usize| (all.iter().map(|row| row[k].ln()).sum::<f64>() / all.len() as f64).exp();
        print("geometric mean", &Vec::from_iter((0..all[0].len()).map(mean)));
    }
    Ok(())
}
