use super::*;
use crate::base::Deadline;
use crate::base::parallel::Team;
use crate::linalg::Graph;
use crate::linalg::ordering::{Domains, Ordering};
use crate::testing::Random;
use std::collections::BTreeMap;

/// A random quasi-definite matrix by rows, whose first `positive` pivots are positive.
fn matrix(random: &mut Random, n: usize, positive: usize, per_row: usize, band: usize) -> Vec<BTreeMap<u32, f64>> {
    let mut rows = vec![BTreeMap::new(); n];
    for i in (0..n).flat_map(|i| std::iter::repeat_n(i, per_row)) {
        let (j, value) = ((i + random.below(band)) % n, random.uniform(-1.0, 1.0));
        rows[i].insert(j as u32, value);
        rows[j].insert(i as u32, value);
    }
    for (i, row) in rows.iter_mut().enumerate() {
        let size = 1.0 + row.len() as f64;
        row.insert(i as u32, if i < positive { size } else { -size });
    }
    rows
}

fn graph_of(rows: &[BTreeMap<u32, f64>]) -> Graph {
    let mut graph = Graph { starts: vec![0], neighbours: Vec::new() };
    for (row, i) in rows.iter().zip(0..) {
        graph.neighbours.extend(row.keys().filter(|&&j| j != i));
        graph.starts.push(graph.neighbours.len());
    }
    graph
}

/// Solves for the right-hand side whose solution is all ones.
fn solve(rows: &[BTreeMap<u32, f64>], positive: usize, order: &[u32], threads: usize) -> Vec<f64> {
    let graph = graph_of(rows);
    let mut factor = Factor::new(Structure::new(&graph, &Supernodes::new(&graph, order).balanced(&graph)), positive);
    let Structure { order, triangle, .. } = factor.structure();
    let entries = (0..rows.len()).flat_map(|j| triangle.rows[triangle.column(j)].iter().map(move |&i| (i, j)));
    let values: Vec<f64> = entries.map(|(i, j)| rows[order[j] as usize][&order[i as usize]]).collect();
    let mut x: Vec<f64> = rows.iter().map(|row| row.values().sum()).collect();
    let mut team = Team::new(Some(threads));
    team.grow(threads);
    team.run(|| {
        factor.factorise(&values);
        factor.factorise(&values);
        factor.solve(&mut x);
    });
    x
}

#[test]
fn every_ordering_and_shape_solves_and_threads_change_no_bit() {
    let shapes = [(0, 0, 1), (1, 0, 1), (30, 1, 30), (200, 2, 200), (5000, 2, 12), (1500, 5, 1500), (4000, 3, 300)];
    for (seed, (n, per_row, band)) in shapes.into_iter().enumerate() {
        let rows = matrix(&mut Random(seed as u64), n, n / 2, per_row, band);
        let graph = graph_of(&rows);
        let greedy = Ordering::Fill.order(&graph, Deadline::default()).unwrap();
        let domains = Supernodes::new(&graph, &greedy).domains(12);
        for order in [Ordering::Fill, Ordering::MeanFill, Ordering::Degree, Ordering::Dissection(&domains)]
            .map(|ordering| ordering.order(&graph, Deadline::default()))
            .iter()
            .flatten()
        {
            let x = solve(&rows, n / 2, order, 1);
            assert!(x.iter().all(|x| (x - 1.0).abs() < 1e-11), "seed {seed}");
            assert_eq!(x, solve(&rows, n / 2, order, 3), "seed {seed}");
        }
    }
}

#[test]
fn every_instruction_set_solves_dense_blocks_of_every_width() {
    for level in 0..=2 {
        lanes::HIGHEST_LEVEL.set(level);
        for (n, per_row) in (2..40).map(|n| (n, 3 * n)).chain([(300, 100), (700, 3)]) {
            let rows = matrix(&mut Random(n as u64), n, n / 3, per_row, n);
            let x = solve(&rows, n / 3, &Ordering::Fill.order(&graph_of(&rows), Deadline::default()).unwrap(), 1);
            assert!(x.iter().all(|x| (x - 1.0).abs() < 1e-11), "order {n} at level {level}");
        }
    }
}

#[test]
fn a_chain_is_turned_into_two_groups_without_more_fill() {
    let rows = matrix(&mut Random(1), 12_000, 6000, 6, 25);
    let (graph, order) = (graph_of(&rows), Vec::from_iter(0..12_000));
    let fill = |order: &[u32]| tree::Tree::new(&graph, order).below.iter().sum::<u32>();
    let one_ended = Structure::new(&graph, &Supernodes::new(&graph, &order));
    let turned = Structure::new(&graph, &Supernodes::new(&graph, &order).balanced(&graph));
    assert!(one_ended.top().1 < 2000 && turned.top().1 > 11_800);
    assert_eq!(turned.groups.iter().filter(|group| group.columns.len() > 5000).count(), 2);
    assert!(fill(&turned.order) <= fill(&order));
    let x = solve(&rows, 6000, &order, 1);
    assert!(x.iter().all(|x| (x - 1.0).abs() < 1e-11));
    assert_eq!(x, solve(&rows, 6000, &order, 3));
}

#[test]
fn a_singular_consistent_system_is_solved() {
    let rows = vec![BTreeMap::from([(0, 1.0), (1, 1.0)]); 2];
    let x = solve(&rows, 2, &[0, 1], 1);
    assert!((x[0] + x[1] - 2.0).abs() < 1e-12 && x[1].abs() < 2.0);
}

#[test]
fn long_orderings_and_factorisations_end_at_their_deadline() {
    let rows = matrix(&mut Random(1), 12_000, 12_000, 2, 12);
    let (graph, past) = (graph_of(&rows), Deadline::after(Some(0.0)));
    let dissection = Ordering::Dissection(&Domains::default());
    assert!([Ordering::Fill, dissection].iter().all(|ordering| ordering.order(&graph, past).is_none()));

    let order = dissection.order(&graph, Deadline::default()).expect("METIS works after a stop");
    let mut factor = Factor::new(Structure::new(&graph, &Supernodes::new(&graph, &order)), rows.len()).until(past);
    factor.factorise(&vec![1.0; factor.structure().triangle.rows.len()]);
    let mut x = vec![1.0; rows.len()];
    factor.solve(&mut x);
    assert!(x.iter().any(|x| !x.is_finite()), "every pivot was set");
}

#[test]
fn linking_vertices_go_last_and_their_updates_are_collected() {
    const LINKS: u32 = 5;
    let (n, random) = (20_000, &mut Random(1));
    let mut rows = matrix(random, n, n, 1, 4);
    for i in LINKS..n as u32 {
        let link = random.below(3 * LINKS as usize) as u32;
        if link < LINKS {
            rows[i as usize].insert(link, 0.01);
            rows[link as usize].insert(i, 0.01);
            rows[link as usize].insert(link, 100.0);
        }
    }
    let graph = graph_of(&rows);
    let order = Ordering::Fill.order(&graph, Deadline::default()).unwrap();
    assert!(order[n - LINKS as usize..].iter().all(|&vertex| vertex < LINKS));
    let structure = Structure::new(&graph, &Supernodes::new(&graph, &order));
    assert!(structure.groups.iter().any(|group| group.collected() > 0 && leaves::count(&group.leaves) > 0));
    let x = solve(&rows, n, &order, 1);
    assert!(x.iter().all(|x| (x - 1.0).abs() < 1e-11));
    assert_eq!(x, solve(&rows, n, &order, 3));
}
