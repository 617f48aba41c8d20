//! Chooses which columns to eliminate and how to order the rest, by the estimated cost of an iteration.
//!
//! Analysis takes time too, so a candidate is looked at only if a cheap bound leaves it a chance, and only if the best
//! so far is costly enough to pay for the look.

use super::super::form::Form;
use crate::driver::Formulation;
use crate::linalg::factor::{Cost, Supernodes};
use crate::linalg::{Graph, NONE, ordering};
use crate::memory::{self, Grow};
use crate::parallel;

// Times are in the nanoseconds of `Cost`.
/// Adding one product of two entries to the matrix.
const PRODUCT: f64 = 1.0;
/// Ordering by minimum degree and pricing the result, for each edge and vertex.
const MINIMUM_DEGREE: (f64, f64) = (40.0, 300.0);
/// The same by nested dissection.
const NESTED_DISSECTION: (f64, f64) = (500.0, 5000.0);
/// A second opinion is sought if it costs less than this many iterations: a tenth or so of a solve that it might halve.
const SECOND_OPINION: f64 = 8.0;
/// The normal equations are the more accurate, so the augmented system must be this much cheaper.
const AUGMENTED_HANDICAP: f64 = 1.3;
/// A dense column has more entries than this, and more than `DENSE_RATIO` times the mean.
const DENSE_LENGTH: usize = 40;
const DENSE_RATIO: usize = 8;

/// A system to factorise. Its vertices are the rows, then the kept columns.
pub struct Plan {
    pub formulation: Formulation,
    pub kept: Vec<u32>,
    pub dense_columns: usize,
    pub graph: Graph,
    pub supernodes: Supernodes,
    /// Of forming the matrix.
    pub assembly_cost: f64,
}

impl Plan {
    pub fn choose(form: &Form, forced: Option<Formulation>) -> Self {
        let starts = form.matrix.starts();
        let longest = starts.windows(2).map(|pair| pair[1] - pair[0]).max().unwrap_or(0);
        let structural = starts.windows(2).filter(|pair| pair[1] - pair[0] > 1).count();
        let mean = (form.matrix.nonzeros() + structural).saturating_sub(form.matrix.cols()) / structural.max(1);
        let dense = DENSE_LENGTH.max(DENSE_RATIO * mean);

        let mut candidates = Vec::new();
        if forced != Some(Formulation::Augmented) {
            candidates.push(Candidate::new(form, Formulation::NormalEquations, dense));
            if longest > dense {
                candidates.push(Candidate::new(form, Formulation::NormalEquations, longest));
            }
        }
        if forced != Some(Formulation::NormalEquations) {
            candidates.push(Candidate::new(form, Formulation::Augmented, 1));
        }
        candidates.sort_by(|a, b| a.guess.total_cmp(&b.guess));

        let mut best = candidates[0].analyse(form);
        for candidate in &candidates[1..] {
            if candidate.least_cost < best.cost()
                && candidate.analysis_cost < crate::tune("SO", SECOND_OPINION) * best.cost()
            {
                let plan = candidate.analyse(form);
                if plan.cost() < best.cost() {
                    best = plan;
                }
            }
        }
        best.try_nested_dissection();
        best.dense_columns = best.kept.iter().filter(|&&j| form.matrix.column(j as usize).0.len() > dense).count();
        best
    }

    fn cost(&self) -> f64 {
        handicap(self.formulation) * (self.assembly_cost + self.supernodes.cost.iteration())
    }

    fn try_nested_dissection(&mut self) {
        let price =
            NESTED_DISSECTION.0 * self.graph.edges() as f64 + NESTED_DISSECTION.1 * self.graph.vertices() as f64;
        let t = std::time::Instant::now();
        if price
            < crate::tune("SOND", SECOND_OPINION) * self.supernodes.cost.factorise / parallel::threads().min(1) as f64
            && let Some(order) = ordering::nested_dissection(&self.graph)
        {
            let supernodes = Supernodes::new(&self.graph, &order);
            if crate::tune("V", 0.0) > 0.0 {
                eprintln!("  ND price {:.3e} took {:?} {:.3?}", price, t.elapsed(), supernodes.cost);
            }
            if supernodes.cost.iteration() < self.supernodes.cost.iteration() {
                self.supernodes = supernodes;
            }
        }
    }
}

fn handicap(formulation: Formulation) -> f64 {
    if formulation == Formulation::Augmented { crate::tune("HANDI", AUGMENTED_HANDICAP) } else { 1.0 }
}

struct Candidate {
    formulation: Formulation,
    /// Columns up to this length are eliminated.
    longest: usize,
    assembly_cost: f64,
    /// A lower bound on [`Plan::cost`].
    least_cost: f64,
    /// Only for deciding which candidate to analyse first.
    guess: f64,
    analysis_cost: f64,
}

impl Candidate {
    fn new(form: &Form, formulation: Formulation, longest: usize) -> Self {
        let (mut products, mut clique, mut kept, mut kept_entries) = (0.0, 0, 0.0, 0.0);
        for length in form.matrix.starts().windows(2).map(|pair| pair[1] - pair[0]) {
            if length <= longest {
                (products, clique) = (products + (length * (length + 1) / 2) as f64, clique.max(length));
            } else {
                (kept, kept_entries) = (kept + 1.0, kept_entries + length as f64);
            }
        }
        let rows = form.matrix.rows() as f64;
        let assembly_cost = PRODUCT * (products + kept_entries);
        let kept_cost = kept * Cost::of_node(1, 1).iteration().min(50.0) + 2.0 * kept_entries;
        let least_cost =
            handicap(formulation) * (assembly_cost + kept_cost + Cost::of_node(clique as u32, 0).iteration());
        // The augmented system can do no better than eliminate the columns or, as for the dual LP, the rows.
        let row_products: f64 = form.transpose.starts().windows(2).map(|p| ((p[1] - p[0]) as f64).powi(2) / 2.0).sum();
        let guess = least_cost + if formulation == Formulation::Augmented { row_products } else { 0.0 };
        let edges = products.min(rows * rows / 2.0) + kept_entries;
        let analysis_cost = 2.0 * assembly_cost + MINIMUM_DEGREE.0 * edges + MINIMUM_DEGREE.1 * (rows + kept);
        Self { formulation, longest, assembly_cost, least_cost, guess, analysis_cost }
    }

    fn analyse(&self, form: &Form) -> Plan {
        let is_kept = |&j: &u32| form.matrix.column(j as usize).0.len() > self.longest;
        let kept = memory::collect((0..form.matrix.cols() as u32).filter(is_kept));
        let t = std::time::Instant::now();
        let graph = graph(form, &kept);
        let t1 = t.elapsed();
        let supernodes = Supernodes::new(&graph, &ordering::minimum_degree(&graph));
        if crate::tune("V", 0.0) > 0.0 {
            eprintln!(
                "  {:?} kept {} v {} e {} asm {:.2e} price {:.2e} took {:?} {:?} {:.3?}",
                self.formulation,
                kept.len(),
                graph.vertices(),
                graph.edges(),
                self.assembly_cost,
                self.analysis_cost,
                t1,
                t.elapsed(),
                supernodes.cost
            );
        }
        Plan {
            formulation: self.formulation,
            kept,
            dense_columns: 0,
            graph,
            supernodes,
            assembly_cost: self.assembly_cost,
        }
    }
}

/// Two rows are neighbours if an eliminated column meets both. A kept column is the neighbour of its rows.
fn graph(form: &Form, kept: &[u32]) -> Graph {
    let rows = form.matrix.rows();
    let mut vertex = memory::filled(form.matrix.cols(), NONE);
    kept.iter().zip(rows as u32..).for_each(|(&j, v)| vertex[j as usize] = v);
    let mut starts = memory::with_capacity(rows + kept.len() + 1);
    let mut neighbours = memory::with_capacity(2 * form.matrix.nonzeros());
    let (mut seen_from, mut found) = (memory::filled(rows, NONE), memory::filled(rows + kept.len() + 1, 0));
    for i in 0..rows {
        starts.push(neighbours.len());
        seen_from[i] = i as u32;
        let mut count = 0;
        for &j in form.transpose.column(i).0 {
            if vertex[j as usize] != NONE {
                found[count] = vertex[j as usize];
                count += 1;
                continue;
            }
            for &other in form.matrix.column(j as usize).0 {
                found[count] = other;
                count += usize::from(std::mem::replace(&mut seen_from[other as usize], i as u32) != i as u32);
            }
        }
        neighbours.append_all(found[..count].iter().copied());
    }
    for &j in kept {
        starts.push(neighbours.len());
        neighbours.append_all(form.matrix.column(j as usize).0.iter().copied());
    }
    starts.push(neighbours.len());
    Graph { starts, neighbours }
}
