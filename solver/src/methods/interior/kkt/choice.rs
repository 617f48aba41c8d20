//! Chooses which columns to eliminate and how to order the rest, by the estimated cost of an iteration.
//!
//! That cost is `assembly + factorisation + solves`, each a count of operations with fixed weights. Eliminating a
//! column of `k` entries takes `k (k + 1) / 2` products, and joins its rows in a clique.
//!
//! Analysis takes time too. So a second system is looked at only if cheap bounds leave it a chance, and more orderings
//! only if the factorisation is costly enough to pay for them. Those run side by side.

use super::KnownOrdering;
use crate::base::memory::{self, Grow};
use crate::base::parallel::{self, Team};
use crate::base::{Deadline, Formulation};
use crate::linalg::factor::{Cost, Supernodes};
use crate::linalg::ordering::{Domains, Ordering};
use crate::linalg::{Graph, NONE};
use crate::methods::interior::form::Form;
use crate::model::Matrix;
use std::ops::ControlFlow;

/// The nanoseconds, in the units of [`Cost`], of adding one product of two entries to the matrix.
const PRODUCT: f64 = 1.0;
/// The ordering budgets, in iterations. Another system may halve their cost, so gets the most. Nested dissection
/// mostly takes off a quarter.
const LARGE_BUDGET: f64 = 8.0;
const DISSECTION_BUDGET: f64 = 4.0;
/// Another greedy ordering gains less, and seldom anything over dissection. So does the augmented system where no
/// column is dense.
const MEDIUM_BUDGET: f64 = 1.5;
const SMALL_BUDGET: f64 = 0.5;
/// The longest column of the greedy ordering that dissection leaves in its place, in a first trial and a second.
const DOMAIN_COLUMNS: [u32; 2] = [20, 8];
/// The nanoseconds, for each vertex and edge, that no further ordering comes under.
const LEAST_PRICE: f64 = 150.0;
/// No further ordering is tried for a factor that would not fit in memory if it were this many times smaller.
const MOST_SHRINKAGE: f64 = 8.0;
/// The other system gets more orderings too if it is within this factor of the best.
const RUNNER_UP: f64 = 1.5;
/// The normal equations are the more accurate, so the augmented system must be this much cheaper.
const AUGMENTED_HANDICAP: f64 = 1.2;
/// The augmented system stands a chance only if the normal equations take this many products for each entry of `A`:
/// as a rule, and in a wide LP. That has under these shares of rows for its columns, and of dense columns for its rows.
const PRODUCTS_PER_ENTRY: [f64; 2] = [3.0, 20.0];
const WIDE: f64 = 0.6;
const FEW_DENSE: f64 = 0.02;
/// A dense column has more entries than this, and more than `DENSE_RATIO` times the mean.
const DENSE_LENGTH: usize = 40;
const DENSE_RATIO: usize = 10;
/// The rows between looks at the deadline.
const POLL: usize = 256;

/// A system to factorise. Its vertices are the rows, then the kept columns.
pub struct Plan {
    pub formulation: Formulation,
    pub kept: Vec<u32>,
    pub dense_columns: usize,
    pub graph: Graph,
    pub supernodes: Supernodes,
    /// Of forming the matrix.
    pub assembly_cost: f64,
    /// Whether it is the [dense](super::dense) system, which has vertices of its own.
    pub is_dense: bool,
}

/// The systems that stand a chance, each with its first ordering. None, if the deadline passed during a long analysis.
pub struct Shortlist {
    plans: Vec<Plan>,
    is_improved: bool,
}

impl Shortlist {
    pub fn new(form: &Form, forced: Option<Formulation>, deadline: Deadline, team: &mut Team) -> Self {
        if let (Some(block), None) = (&form.block, forced) {
            return Self { plans: vec![super::dense::plan(block, form.matrix.rows())], is_improved: true };
        }
        let normal = Candidate::new(form, Formulation::NormalEquations, dense_length(form));
        let augmented = Candidate::new(form, Formulation::Augmented, 1);
        let (first, second) = match forced {
            Some(Formulation::NormalEquations) => (normal, None),
            Some(Formulation::Augmented) => (augmented, None),
            None if favours_dual(form, &normal, &augmented) => (augmented, None),
            None if favours_primal(form, &normal, &augmented) => (normal, None),
            None if normal.least_cost > products(form.transpose()) + augmented.least_cost => (augmented, Some(normal)),
            None => (normal, Some(augmented)),
        };
        let iterations = if first.kept == 0 { MEDIUM_BUDGET } else { LARGE_BUDGET };
        let analyse_first = || first.analyse(form, deadline);
        let Some(second) = second else {
            return Self { plans: Vec::from_iter(team.run(analyse_first)), is_improved: false };
        };
        let stands_a_chance = |plan: &Option<Plan>| {
            plan.as_ref().is_some_and(|plan| second.least_cost < plan.cost() && second.price < iterations * plan.cost())
        };
        let (plan, other) =
            team.run(|| parallel::speculate(analyse_first, stands_a_chance, || second.analyse(form, deadline)));
        let plans = plan.into_iter().chain(other.flatten()).collect();
        Self { plans, is_improved: false }
    }

    /// With no search, if `known` is for this pattern.
    pub fn from_known(
        form: &Form,
        forced: Option<Formulation>,
        known: &KnownOrdering,
        deadline: Deadline,
    ) -> Option<Self> {
        if form.block.is_some() || !known.fits(&form.matrix, forced) {
            return None;
        }
        let longest = if known.formulation == Formulation::Augmented { 1 } else { dense_length(form) };
        let plan =
            Candidate::new(form, known.formulation, longest).plan(form, deadline, |_| Some(known.supernodes.clone()));
        Some(Self { plans: Vec::from_iter(plan), is_improved: true })
    }

    /// Tries the further orderings, and gives what a later LP of this pattern needs of the best.
    pub fn settle(
        &mut self,
        form: &Form,
        forced: Option<Formulation>,
        deadline: Deadline,
        team: &mut Team,
    ) -> Option<KnownOrdering> {
        let _ = self.improve(deadline, team, None::<fn() -> ControlFlow<()>>);
        let best = self.best().filter(|best| !best.is_dense && !deadline.has_passed())?;
        Some(KnownOrdering::new(&form.matrix, forced, best.formulation, best.supernodes.clone()))
    }

    fn best(&self) -> Option<&Plan> {
        self.plans.iter().min_by(|a, b| a.cost().total_cmp(&b.cost()))
    }

    /// Of the best plan so far.
    pub fn factor_cost(&self) -> Cost {
        self.best().map(|plan| plan.supernodes.cost).unwrap_or_default()
    }

    /// Tries the further orderings that may pay, unless `rival` breaks. With a thread to spare they start meanwhile.
    pub fn improve<R>(
        &mut self,
        deadline: Deadline,
        team: &mut Team,
        rival: Option<impl FnOnce() -> ControlFlow<R>>,
    ) -> ControlFlow<R> {
        let cost = self.factor_cost();
        let Self { plans, is_improved } = self;
        let is_worthwhile = !std::mem::replace(is_improved, true)
            && !plans.iter().all(Plan::is_cheap)
            && Cost { stored: cost.stored / MOST_SHRINKAGE, ..cost }.fits_in_memory();
        let domains = plans.iter().filter(|_| is_worthwhile);
        let domains: Vec<_> = domains.map(|plan| DOMAIN_COLUMNS.map(|most| plan.supernodes.domains(most))).collect();
        let mut trials = further_orderings(plans, &domains);
        team.grow(trials.len() + usize::from(rival.is_some()));
        team.run(|| {
            let rival = || rival.map_or(ControlFlow::Continue(()), |rival| rival());
            parallel::for_each_after(rival, trials.iter_mut(), |(index, ordering, result)| {
                let graph = &plans[*index].graph;
                *result = ordering.order(graph, deadline).map(|order| Supernodes::new(graph, &order));
            })
        })?;
        for (index, _, result) in trials {
            if let Some(better) = result.filter(|new| new.cost.iteration() < plans[index].supernodes.cost.iteration()) {
                plans[index].supernodes = better;
            }
        }
        ControlFlow::Continue(())
    }

    /// `None` if the deadline passes during a long analysis.
    pub fn choose(mut self, form: &Form, deadline: Deadline, team: &mut Team) -> Option<Plan> {
        let _ = self.improve(deadline, team, None::<fn() -> ControlFlow<()>>);
        let (plans, dense) = (self.plans, dense_length(form));
        let best = plans.into_iter().min_by(|a, b| a.cost().total_cmp(&b.cost()))?;
        let dense_columns = best.kept.iter().filter(|&&j| form.matrix.column(j as usize).0.len() > dense).count();
        (!deadline.for_work(best.cost()).has_passed()).then_some(Plan { dense_columns, ..best })
    }
}

impl Plan {
    /// Whether no further ordering could pay.
    fn is_cheap(&self) -> bool {
        DISSECTION_BUDGET * self.supernodes.cost.factorise
            < LEAST_PRICE * (self.graph.vertices() + self.graph.edges()) as f64
    }

    fn cost(&self) -> f64 {
        handicap(self.formulation) * (self.assembly_cost + self.supernodes.cost.iteration())
    }
}

fn dense_length(form: &Form) -> usize {
    DENSE_LENGTH.max(DENSE_RATIO * form.matrix.nonzeros() / form.matrix.cols().max(1))
}

fn handicap(formulation: Formulation) -> f64 {
    if formulation == Formulation::Augmented { AUGMENTED_HANDICAP } else { 1.0 }
}

fn lengths(matrix: &Matrix) -> impl Iterator<Item = usize> {
    matrix.starts().windows(2).map(|pair| pair[1] - pair[0])
}

/// The products that eliminating every column of `matrix` takes.
fn products(matrix: &Matrix) -> f64 {
    lengths(matrix).map(|length| (length * (length + 1) / 2) as f64).sum()
}

/// The augmented system stands no chance if eliminating the columns takes few products. It has little where they far
/// outnumber the rows, since its ordering then eliminates them first anyway, unless many are dense.
fn favours_primal(form: &Form, normal: &Candidate, augmented: &Candidate) -> bool {
    let (rows, entries) = (form.matrix.rows() as f64, form.matrix.nonzeros() as f64);
    let is_wide = rows < WIDE * augmented.kept as f64 && (normal.kept as f64) < FEW_DENSE * rows;
    normal.products < PRODUCTS_PER_ENTRY[usize::from(is_wide)] * entries
}

/// With far more rows than columns, the ordering of the augmented system eliminates the rows first, which leaves the
/// normal equations of the dual LP: the smaller matrix.
fn favours_dual(form: &Form, normal: &Candidate, augmented: &Candidate) -> bool {
    form.matrix.rows() > 3 * augmented.kept && normal.products > products(form.transpose())
}

/// Each with the index of its plan, and a place for its result. Only the plans that have `domains` get any.
fn further_orderings<'a>(
    plans: &[Plan],
    domains: &'a [[Domains; 2]],
) -> Vec<(usize, Ordering<'a>, Option<Supernodes>)> {
    let best = plans.iter().map(Plan::cost).fold(f64::INFINITY, f64::min);
    let (plans, mut trials) = (&plans[..domains.len()], Vec::new());
    for rank in 0..4 {
        for (index, plan) in plans.iter().enumerate().filter(|(_, plan)| plan.cost() <= RUNNER_UP * best) {
            // With its budget as the first trial, and as a later one.
            let (ordering, budgets) = [
                (Ordering::Dissection(&domains[index][0]), [DISSECTION_BUDGET; 2]),
                (Ordering::Dissection(&domains[index][1]), [MEDIUM_BUDGET; 2]),
                (Ordering::MeanFill, [MEDIUM_BUDGET, SMALL_BUDGET]),
                (Ordering::Degree, [SMALL_BUDGET; 2]),
            ][rank];
            let iterations = budgets[usize::from(trials.iter().any(|&(other, _, _)| other == index))];
            // The further behind a plan is, the less likely it is to win.
            let worth = iterations * plan.supernodes.cost.factorise * (best / plan.cost()).powi(3);
            let (vertices, edges) = (plan.graph.vertices() as f64, plan.graph.edges() as f64);
            let is_repeat = rank == 1 && domains[index][1].vertices.len() == domains[index][0].vertices.len();
            if !is_repeat && ordering.price(vertices, edges, plan.supernodes.cost.nonzeros) < worth {
                trials.push((index, ordering, None));
            }
        }
    }
    trials
}

struct Candidate {
    formulation: Formulation,
    /// Columns up to this length are eliminated.
    longest: usize,
    kept: usize,
    /// With one for each entry of a kept column.
    products: f64,
    /// A lower bound on [`Plan::cost`].
    least_cost: f64,
    /// The estimated cost of analysing it.
    price: f64,
}

impl Candidate {
    fn new(form: &Form, formulation: Formulation, longest: usize) -> Self {
        let (mut products, mut clique, mut kept, mut kept_entries) = (0.0, 0, 0, 0.0);
        for length in lengths(&form.matrix) {
            if length <= longest {
                (products, clique) = (products + (length * (length + 1) / 2) as f64, clique.max(length));
            } else {
                (kept, kept_entries) = (kept + 1, kept_entries + length as f64);
            }
        }
        let rows = form.matrix.rows() as f64;
        let edges = products.min(rows * rows / 2.0) + kept_entries;
        products += kept_entries;
        // A kept column costs at least its entries in the factor, and an eliminated one makes a dense block.
        let kept_cost = kept_entries * Cost::of_node(1, 8).iteration() / 16.0;
        let least_cost =
            handicap(formulation) * (PRODUCT * products + kept_cost + Cost::of_node(clique as u32, 0).iteration());
        let price = 2.0 * PRODUCT * products + Ordering::Fill.price(rows + kept as f64, edges, edges);
        Self { formulation, longest, kept, products, least_cost, price }
    }

    fn analyse(&self, form: &Form, deadline: Deadline) -> Option<Plan> {
        self.plan(form, deadline, |graph| Some(Supernodes::new(graph, &Ordering::Fill.order(graph, deadline)?)))
    }

    fn plan(&self, form: &Form, deadline: Deadline, order: impl FnOnce(&Graph) -> Option<Supernodes>) -> Option<Plan> {
        let is_kept = |&j: &u32| form.matrix.column(j as usize).0.len() > self.longest;
        let kept = memory::collect((0..form.matrix.cols() as u32).filter(is_kept));
        let graph = graph(form, &kept, deadline.for_work(self.price))?;
        let supernodes = order(&graph)?;
        let assembly_cost = PRODUCT * self.products;
        Some(Plan {
            formulation: self.formulation,
            kept,
            dense_columns: 0,
            graph,
            supernodes,
            assembly_cost,
            is_dense: false,
        })
    }
}

/// Two rows are neighbours if an eliminated column meets both. A kept column is the neighbour of its rows.
fn graph(form: &Form, kept: &[u32], deadline: Deadline) -> Option<Graph> {
    let rows = form.matrix.rows();
    let mut vertex = memory::filled(form.matrix.cols(), NONE);
    kept.iter().zip(rows as u32..).for_each(|(&j, v)| vertex[j as usize] = v);
    let mut starts = memory::with_capacity(rows + kept.len() + 1);
    let mut neighbours = memory::with_capacity(2 * form.matrix.nonzeros());
    let (mut seen_from, mut found) = (memory::filled(rows, NONE), memory::filled(rows + kept.len() + 1, 0));
    for i in 0..rows {
        if i % POLL == 0 && deadline.has_passed() {
            return None;
        }
        starts.push(neighbours.len());
        seen_from[i] = i as u32;
        let mut count = 0;
        for &j in form.transpose().column(i).0 {
            if vertex[j as usize] != NONE {
                found[count] = vertex[j as usize];
                count += 1;
                continue;
            }
            for &other in form.matrix.column(j as usize).0 {
                found[count] = other;
                count += usize::from(std::mem::replace(&mut seen_from[other as usize], i as u32) != i as u32);
            }
            if count + 1 == rows + kept.len() {
                break;
            }
        }
        neighbours.append_all(found[..count].iter().copied());
    }
    for &j in kept {
        starts.push(neighbours.len());
        neighbours.append_all(form.matrix.column(j as usize).0.iter().copied());
    }
    starts.push(neighbours.len());
    Some(Graph { starts, neighbours })
}
