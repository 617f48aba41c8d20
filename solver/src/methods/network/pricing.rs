//! The nonbasic arcs that are priced, and the search among them for one that may enter.

use super::graph::Graph;
use crate::base::Jitter;
use crate::base::memory::{self, Grow};
use crate::linalg::simd::with_simd;
use crate::model::BasisStatus;
use std::hint::select_unpredictable;

/// The arcs that are priced side by side. It does not depend on the instruction set, so neither does the choice.
const LANES: usize = 8;
/// A pass over all arcs adds up to this many for each node.
const PER_NODE: usize = 4;
/// A sample has this many for each node, which is fewer than a dense graph has.
const SAMPLE: usize = 8;

/// A nonbasic arc, turned the way in which its flow can change.
#[derive(Clone, Copy)]
pub struct Offer {
    pub arc: u32,
    pub ends: [u32; 2],
    pub cost: f64,
}

impl Offer {
    /// One for an arc on a bound, two for a free one, and none for one that is basic or fixed.
    #[inline]
    pub fn all_of(graph: &Graph, arc: usize, status: BasisStatus) -> impl Iterator<Item = Self> {
        let (lower, upper) = graph.bounds(arc);
        let ([tail, head], cost) = (graph.ends[arc], graph.cost(arc));
        let may_leave = |bound: BasisStatus| lower < upper && (status == bound || status == BasisStatus::Free);
        let forward = may_leave(BasisStatus::AtLower).then_some(Self { arc: arc as u32, ends: [tail, head], cost });
        let backward = Self { arc: arc as u32, ends: [head, tail], cost: -cost };
        forward.into_iter().chain(may_leave(BasisStatus::AtUpper).then_some(backward))
    }

    pub fn reduced_cost(&self, potentials: &[f64]) -> f64 {
        self.cost + (potentials[self.ends[1] as usize] - potentials[self.ends[0] as usize])
    }
}

#[derive(Default)]
pub struct Offers {
    arcs: Vec<u32>,
    ends: Vec<[u32; 2]>,
    costs: Vec<f64>,
    /// Where the next block starts.
    cursor: usize,
}

impl Offers {
    /// One arc, at random, of each stretch of the graph's arcs.
    pub fn sample(graph: &Graph, statuses: &[BasisStatus]) -> Self {
        let count = SAMPLE * (graph.root() + 1);
        let stretch = graph.ends.len() / count;
        let mut jitter = Jitter::default();
        let arcs = memory::collect((0..count).map(|k| k * stretch + ((jitter.draw() - 1.0) * stretch as f64) as usize));
        let mut offers = Self::default();
        offers.add(graph, statuses, count, |k| arcs[k]);
        offers
    }

    pub fn len(&self) -> usize {
        self.arcs.len()
    }

    pub fn get(&self, place: usize) -> Offer {
        Offer { arc: self.arcs[place], ends: self.ends[place], cost: self.costs[place] }
    }

    pub fn replace(&mut self, place: usize, offer: Option<Offer>) {
        if let Some(Offer { arc, ends, cost }) = offer {
            (self.arcs[place], self.ends[place], self.costs[place]) = (arc, ends, cost);
        } else {
            self.arcs.swap_remove(place);
            self.ends.swap_remove(place);
            self.costs.swap_remove(place);
        }
    }

    /// Adds the arcs `arc(0..count)`. Neighbours are set far apart, so that a block samples many nodes.
    pub fn add(&mut self, graph: &Graph, statuses: &[BasisStatus], count: usize, arc: impl Fn(usize) -> usize) {
        memory::make_room(&mut self.arcs, count);
        memory::make_room(&mut self.ends, count);
        memory::make_room(&mut self.costs, count);
        let stride = (count / (graph.root() + 1)).max(3);
        for first in 0..stride {
            for arc in (first..count).step_by(stride).map(&arc) {
                Offer::all_of(graph, arc, statuses[arc]).for_each(|offer| {
                    self.arcs.append_one(offer.arc);
                    self.ends.append_one(offer.ends);
                    self.costs.append_one(offer.cost);
                });
            }
        }
    }

    /// Withdraws all but a few offers for each node, those of least reduced cost.
    pub fn keep_best(&mut self, graph: &Graph, potentials: &[f64]) {
        let count = PER_NODE * (graph.root() + 1);
        if self.len() > count {
            let mut costs = memory::collect((0..self.len()).map(|place| self.get(place).reduced_cost(potentials)));
            let (_, &mut most, _) = costs.select_nth_unstable_by(count, f64::total_cmp);
            for place in (0..self.len()).rev() {
                if self.get(place).reduced_cost(potentials) > most {
                    self.replace(place, None);
                }
            }
        }
    }

    /// Prices all arcs of the graph, and adds the best few at each node. Returns whether any was below `-tolerance`.
    pub fn add_best(&mut self, graph: &Graph, statuses: &[BasisStatus], potentials: &[f64], tolerance: f64) -> bool {
        // The other end of an arc decides for which of a node's places it competes.
        let mut least = memory::filled(PER_NODE * potentials.len(), -tolerance);
        let mut best = memory::filled(least.len(), u32::MAX);
        for (first, arcs) in graph.parts() {
            let data = graph.ends[first..].iter().zip(&statuses[first..]).zip(arcs.cost.iter());
            for (k, ((&[tail, head], &status), cost)) in data.enumerate() {
                let (tail, head) = (tail as usize, head as usize);
                let reduced = cost + (potentials[head] - potentials[tail]);
                let slope = if status == BasisStatus::AtLower { reduced } else { slope_off_lower(status, reduced) };
                if slope >= -tolerance {
                    continue;
                }
                for place in [PER_NODE * tail + head % PER_NODE, PER_NODE * head + tail % PER_NODE] {
                    if slope < least[place] && arcs.lower[k] < arcs.upper[k] {
                        (least[place], best[place]) = (slope, (first + k) as u32);
                    }
                }
            }
        }
        best.retain(|&arc| arc != u32::MAX);
        best.sort_unstable();
        best.dedup();
        self.add(graph, statuses, best.len(), |k| best[k] as usize);
        !best.is_empty()
    }

    /// The place of the best offer in the first block that has one below `-tolerance`, and the number priced.
    pub fn choose(&mut self, potentials: &[f64], tolerance: f64, block: usize) -> (Option<usize>, usize) {
        let mut priced = 0;
        while priced < self.len() {
            let start = if self.cursor < self.len() { self.cursor } else { 0 };
            self.cursor = (start + block.next_multiple_of(LANES)).min(self.len());
            priced += self.cursor - start;
            let (ends, costs) = (&self.ends[start..self.cursor], &self.costs[start..self.cursor]);
            let (reduced, place) = with_simd!(|_simd| least_reduced_cost(ends, costs, potentials));
            if reduced < -tolerance {
                return (Some(start + place), priced);
            }
        }
        (None, priced)
    }
}

#[cold]
fn slope_off_lower(status: BasisStatus, reduced: f64) -> f64 {
    match status {
        BasisStatus::AtUpper => -reduced,
        BasisStatus::Free => -reduced.abs(),
        _ => 0.0,
    }
}

/// With its place. The number of potentials is a power of two.
#[inline(always)]
fn least_reduced_cost(ends: &[[u32; 2]], costs: &[f64], potentials: &[f64]) -> (f64, usize) {
    assert!(!potentials.is_empty());
    let mask = potentials.len() - 1;
    let potential = |node: u32| potentials[node as usize & mask];
    let (whole_ends, other_ends) = ends.as_chunks::<LANES>();
    let (whole_costs, other_costs) = costs.as_chunks::<LANES>();
    let mut least = [0.0; LANES];
    let mut chunks = [0.0; LANES];
    let mut chunk = 0.0;
    for (ends, costs) in whole_ends.iter().zip(whole_costs) {
        for lane in 0..LANES {
            let reduced = costs[lane] + (potential(ends[lane][1]) - potential(ends[lane][0]));
            let is_less = reduced < least[lane];
            chunks[lane] = if is_less { chunk } else { chunks[lane] };
            least[lane] = if is_less { reduced } else { least[lane] };
        }
        chunk += 1.0;
    }
    let mut best = (0.0, 0);
    for lane in 0..LANES {
        best = select_unpredictable(least[lane] < best.0, (least[lane], LANES * chunks[lane] as usize + lane), best);
    }
    for (k, (&[tail, head], cost)) in other_ends.iter().zip(other_costs).enumerate() {
        let reduced = cost + (potential(head) - potential(tail));
        best = select_unpredictable(reduced < best.0, (reduced, LANES * whole_ends.len() + k), best);
    }
    best
}
