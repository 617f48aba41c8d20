//! Compares the flop rate of the sparse factorisation on one dense front with that of faer's dense Cholesky.

use centralpath_solver::internal::factor::{Factor, Graph, Structure, Supernodes};
use faer::dyn_stack::{MemBuffer, MemStack};
use faer::linalg::cholesky::llt::factor as llt;
use faer::{Mat, Par};
use std::time::Instant;

const RUNS: usize = 5;

fn entry(order: usize, i: usize, j: usize) -> f64 {
    if i == j { order as f64 } else { 1.0 / (1 + i.abs_diff(j)) as f64 }
}

fn seconds(work: impl FnOnce()) -> f64 {
    let start = Instant::now();
    work();
    start.elapsed().as_secs_f64()
}

/// The best time of each: faer, then ours on one thread and on two.
fn race(order: usize) -> [f64; 3] {
    let vertices: Vec<u32> = (0..order as u32).collect();
    let neighbours = vertices.iter().flat_map(|v| vertices.iter().filter(move |u| *u != v)).copied().collect();
    let graph = Graph { starts: (0..=order).map(|v| v * (order - 1)).collect(), neighbours };
    let mut factor = Factor::new(Structure::new(&graph, &Supernodes::new(&graph, &vertices)), order);
    let triangle = &factor.structure().triangle;
    let column = |j| triangle.rows[triangle.column(j)].iter().map(move |&i| entry(order, i as usize, j));
    let values: Vec<f64> = (0..order).flat_map(column).collect();
    let mut scratch = MemBuffer::new(llt::cholesky_in_place_scratch::<f64>(order, Par::Seq, Default::default()));

    let mut best = [f64::INFINITY; 3];
    for _ in 0..RUNS {
        let (mut matrix, stack) = (Mat::from_fn(order, order, |i, j| entry(order, i, j)), MemStack::new(&mut scratch));
        best[0] = best[0].min(seconds(|| {
            llt::cholesky_in_place(matrix.as_mut(), Default::default(), Par::Seq, stack, Default::default())
                .expect("the matrix is diagonally dominant");
        }));
        for (threads, best) in best.iter_mut().enumerate().skip(1) {
            let mut team = centralpath_solver::internal::factor::Team::new(Some(threads));
            team.grow(threads);
            *best = best.min(seconds(|| team.run(|| factor.factorise(&values))));
        }
    }
    best
}

fn main() {
    println!(
        "Gflop/s on a dense matrix, best of {RUNS}\n{:>6} {:>8} {:>8} {:>10}",
        "order", "faer", "ours", "2 threads"
    );
    for order in [250, 1000, 4000] {
        let [faer, one, two] = race(order).map(|seconds| (order as f64).powi(3) / 3e9 / seconds);
        println!("{order:6} {faer:8.1} {one:8.1} {two:10.1}");
    }
}
