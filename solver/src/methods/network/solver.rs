//! The steps of the primal network simplex method.
//!
//! A basic arc that is beyond a bound rests on that bound, and an artificial arc beside it carries the difference, at a
//! cost that outweighs any path. An artificial arc that leaves the tree is gone. Those that end with no flow give way to
//! their real arcs, and the last steps are made with potentials that this cost has not blurred.

use super::graph::Graph;
use super::pricing::{Offer, Offers};
use super::tree::{Block, Link, Tree};
use super::{pseudoflow, start};
use crate::base::memory;
use crate::methods::simplex::{Budget, Halt, Report};
use crate::model::accurate::AccurateSum;
use crate::model::rounding::{DATUM_ROUNDING, SOLVE_ROUNDING};
use crate::model::{Basis, BasisStatus};

/// With more arcs than this for each node, only those are priced that a pass over all has found promising.
const DENSE: usize = 16;
/// A tree is far from feasible if more than one link in this many is artificial.
const FAR_FROM_FEASIBLE: usize = 20;
/// A block has this many offers, times the square root of their number.
const BLOCK: f64 = 1.5;
/// A reduced cost within this many times the tolerance may be the drift of the potentials.
const SUSPECT: f64 = 1e3;
/// The work for a step, and for each node of its cycle. An arc that is priced and a potential that changes are one each.
const STEP_WORK: usize = 60;
const CYCLE_WORK: usize = 6;

/// Why the steps have ended.
pub enum End {
    Optimal,
    /// Artificial arcs still carry flow. These row multipliers prove the LP infeasible, unless that flow is rounding.
    Short(Vec<f64>),
    /// The change of each column along a cycle of negative cost that nothing blocks.
    Unblocked(Vec<f64>),
    Halted(Halt),
}

pub struct Solver<'a> {
    graph: &'a Graph<'a>,
    pub statuses: Vec<BasisStatus>,
    pub tree: Tree,
    offers: Offers,
    /// Whether every nonbasic arc is on offer.
    offers_all: bool,
    /// Otherwise, how often the offers have been renewed.
    rounds: usize,
    has_artificials: bool,
    /// A flow up to this may be rounding error.
    negligible: f64,
    /// The size of the potentials, and so of their rounding errors.
    scale: f64,
    /// The steps since the potentials were made anew.
    age: usize,
}

impl<'a> Solver<'a> {
    /// Any statuses will do for a basis.
    pub fn new(graph: &'a Graph<'a>, basis: Option<Basis>, budget: &mut Budget) -> Self {
        let (arcs, is_cold) = (graph.ends.len(), basis.is_none());
        let offers_all = arcs <= DENSE * (graph.root() + 1);
        let mut statuses = basis.map_or_else(|| start::cold(graph), |basis| start::warm(graph, basis));
        let mut tops = Vec::new();
        let has_forest = is_cold && pseudoflow::suits(graph);
        if has_forest {
            pseudoflow::add_forest(graph, &mut statuses, budget);
        } else if is_cold && offers_all {
            tops = start::add_shortest_paths(graph, &mut statuses);
        }
        let tree = start::span(graph, &mut statuses, &tops);
        let mut solver = Self {
            graph,
            statuses,
            tree,
            offers: Offers::default(),
            offers_all,
            rounds: 0,
            has_artificials: false,
            negligible: 0.0,
            scale: 0.0,
            age: 0,
        };
        solver.make_feasible(is_cold && !has_forest);
        if offers_all {
            solver.offers.add(graph, &solver.statuses, arcs, |arc| arc);
        }
        solver
    }

    /// 1 if the arc points from the node to its parent, and else -1.
    fn sense(&self, node: usize) -> f64 {
        if self.graph.ends[self.tree.links[node].arc as usize][0] as usize == node { 1.0 } else { -1.0 }
    }

    /// What must flow from each node to its parent, given the nonbasic arcs.
    fn rising_flows(&self) -> Vec<AccurateSum> {
        let mut flows = start::excesses(self.graph, &self.statuses);
        for node in self.tree.upwards() {
            let flow = flows[node];
            flows[self.tree.parent(node)].add_sum(flow);
        }
        flows
    }

    /// The link of a real arc with this flow, which is taken to be within its bounds.
    fn link(&self, node: usize, flow: f64) -> Link {
        let arc = self.tree.links[node].arc;
        let (lower, upper) = self.graph.bounds(arc as usize);
        let (up, down) = ((upper - flow).max(0.0), (flow - lower).max(0.0));
        let link = Link { up, down, cost: self.graph.cost(arc as usize), arc, is_artificial: false };
        if self.sense(node) > 0.0 { link } else { link.reversed() }
    }

    /// Fills in the links. If the tree is to be strongly feasible, which rules out cycling, an arc with no room towards the
    /// root gets an artificial one too.
    fn make_feasible(&mut self, is_strong: bool) {
        let costs = self.graph.parts().map(|(_, arcs)| crate::linalg::vector::largest(&arcs.cost));
        let largest = costs[0].max(costs[1]);
        let penalty = if largest > 0.0 { largest * (self.graph.root() + 2) as f64 } else { 1.0 };
        let flows = self.rising_flows();
        self.negligible = SOLVE_ROUNDING * flows[self.graph.root()].size;
        for (node, rising) in flows[..self.graph.root()].iter().enumerate() {
            let (arc, sense) = (self.tree.links[node].arc, self.sense(node));
            let (lower, upper) = self.graph.bounds(arc as usize);
            let flow = sense * rising.value();
            let nearest = flow.max(lower).min(upper);
            let beyond = sense * (flow - nearest);
            let mut link = self.link(node, nearest);
            if beyond.abs() > DATUM_ROUNDING * rising.size || (is_strong && link.up == 0.0) {
                self.statuses[arc as usize] =
                    if nearest == lower { BasisStatus::AtLower } else { BasisStatus::AtUpper };
                link = Link { up: f64::INFINITY, down: beyond.abs(), cost: penalty, arc, is_artificial: true };
                link = if beyond < 0.0 { link.reversed() } else { link };
                self.has_artificials = true;
            }
            self.tree.links[node] = link;
        }
        self.refresh();
    }

    fn artificial_flows(&self) -> impl Iterator<Item = f64> {
        self.tree.links.iter().filter(|link| link.is_artificial).map(|link| link.up.min(link.down))
    }

    /// Puts the real arc in the place of each artificial one, whose flow is forgotten.
    pub fn drop_artificials(&mut self) {
        for node in 0..self.graph.root() {
            let Link { arc, is_artificial, .. } = self.tree.links[node];
            if is_artificial {
                let (lower, upper) = self.graph.bounds(arc as usize);
                let status = std::mem::replace(&mut self.statuses[arc as usize], BasisStatus::Basic);
                self.tree.links[node] = self.link(node, start::level(status, lower, upper));
            }
        }
        for place in (0..self.offers.len()).rev() {
            if self.statuses[self.offers.get(place).arc as usize] == BasisStatus::Basic {
                self.offers.replace(place, None);
            }
        }
        self.has_artificials = false;
        self.refresh();
    }

    fn refresh(&mut self) {
        self.scale = self.tree.set_potentials(|link| link.cost);
        self.age = 0;
    }

    fn tolerance(&self) -> f64 {
        SOLVE_ROUNDING * self.scale
    }

    /// After [`End::Short`] it may be called again, once the artificial arcs are dropped.
    pub fn run(&mut self, budget: &mut Budget) -> End {
        loop {
            if let Err(end) = self.exhaust_offers(budget) {
                return end;
            }
            budget.work += (self.offers.len() + 4 * self.graph.root()) as u64;
            if self.has_artificials && self.artificial_flows().all(|flow| flow <= self.negligible) {
                self.drop_artificials();
            } else if self.offers_all && self.age > 0 {
                self.refresh();
            } else if self.offers_all || !self.add_offers(budget) {
                break;
            }
        }
        if !self.has_artificials {
            self.bring_in_free_arcs(budget);
            self.refresh();
            return End::Optimal;
        }
        self.tree.set_potentials(|link| if link.is_artificial { link.cost.signum() } else { 0.0 });
        End::Short(self.graph.multipliers(&self.tree.potentials))
    }

    /// At an optimum their reduced costs are zero. Each enters unless it closes a cycle of free arcs, so that the point is
    /// a vertex if the LP has one.
    fn bring_in_free_arcs(&mut self, budget: &mut Budget) {
        for arc in 0..self.statuses.len() {
            if self.statuses[arc] != BasisStatus::Free {
                continue;
            }
            let first = self.offers.len();
            self.offers.add(self.graph, &self.statuses, 1, |_| arc);
            for place in first..self.offers.len() {
                let [tail, head] = self.offers.get(place).ends;
                let blocks = self.tree.find_cycle(tail, head);
                if self.pivot(place, blocks).is_some() {
                    budget.iterations += 1;
                    break;
                }
            }
        }
    }

    fn add_offers(&mut self, budget: &mut Budget) -> bool {
        self.rounds += 1;
        // Where the cheapest arcs cannot carry the flow, the optimum over a sample is the better guide to the rest.
        if self.rounds == 2 && self.artificial_flows().count() > self.graph.root() / FAR_FROM_FEASIBLE {
            self.offers = Offers::sample(self.graph, &self.statuses);
            return true;
        }
        budget.work += 2 * self.graph.ends.len() as u64;
        self.offers.keep_best(self.graph, &self.tree.potentials);
        self.offers.add_best(self.graph, &self.statuses, &self.tree.potentials, self.tolerance())
    }

    fn exhaust_offers(&mut self, budget: &mut Budget) -> Result<(), End> {
        let block = (BLOCK * (self.offers.len() as f64).sqrt()) as usize + 1;
        loop {
            budget.allow(|| self.report()).map_err(End::Halted)?;
            let (place, priced) = self.offers.choose(&self.tree.potentials, self.tolerance(), block);
            budget.work += priced as u64;
            let Some(place) = place else { return Ok(()) };
            let work = self.step(place, budget)?;
            budget.work += (STEP_WORK + work) as u64;
        }
    }

    /// Brings in the offer at this place. Returns the work on the tree.
    fn step(&mut self, place: usize, budget: &mut Budget) -> Result<usize, End> {
        let offer = self.offers.get(place);
        let reduced = offer.reduced_cost(&self.tree.potentials);
        let blocks = self.tree.find_cycle(offer.ends[0], offer.ends[1]);
        let work = CYCLE_WORK * self.tree.cycle_length();
        let sizes = offer.ends.map(|node| self.tree.potentials[node as usize].abs());
        self.scale = self.scale.max(sizes[0]).max(sizes[1]);
        if reduced > -SUSPECT * self.tolerance() && self.cycle_cost(offer) > 0.5 * reduced {
            if self.age > 0 {
                self.refresh();
            } else {
                self.scale = -2.0 * reduced / SOLVE_ROUNDING;
            }
            return Ok(work + self.graph.root());
        }
        let shifted = self.pivot(place, blocks).ok_or_else(|| End::Unblocked(self.direction(offer)))?;
        budget.iterations += 1;
        Ok(work + shifted)
    }

    /// Pushes flow round the cycle of the offer at this place, if anything blocks it. Returns how many potentials change.
    fn pivot(&mut self, place: usize, blocks: [Block; 2]) -> Option<usize> {
        let offer = self.offers.get(place);
        let reduced = offer.reduced_cost(&self.tree.potentials);
        let (lower, upper) = self.graph.bounds(offer.arc as usize);
        let (own_room, side) = (upper - lower, usize::from(blocks[1].room <= blocks[0].room));
        let amount = own_room.min(blocks[side].room);
        if amount == f64::INFINITY {
            return None;
        }
        if amount > 0.0 {
            self.tree.push_round_cycle(amount);
        }
        if own_room < blocks[1].room && own_room <= blocks[0].room {
            self.put_on_bound(offer.arc as usize, offer.ends[0] as usize, place);
            return Some(0);
        }
        let cut = self.tree.on_path(side, blocks[side].place);
        let leaving = self.tree.links[cut];
        let was = std::mem::replace(&mut self.statuses[offer.arc as usize], BasisStatus::Basic);
        if leaving.is_artificial {
            self.offers.replace(place, None);
        } else {
            self.put_on_bound(leaving.arc as usize, if side == 1 { cut } else { self.tree.parent(cut) }, place);
        }
        let down = if was == BasisStatus::Free { f64::INFINITY } else { amount };
        let link = Link { up: own_room - amount, down, cost: offer.cost, arc: offer.arc, is_artificial: false };
        let (link, shift) = if side == 0 { (link, reduced) } else { (link.reversed(), -reduced) };
        self.tree.exchange(side, blocks[side].place, offer.ends[1 - side], link);
        self.age += 1;
        Some(self.tree.shift(offer.ends[side] as usize, shift))
    }

    /// For an arc that can take no more flow from the node `from`. Its offer takes this place.
    fn put_on_bound(&mut self, arc: usize, from: usize, place: usize) {
        let is_forward = self.graph.ends[arc][0] as usize == from;
        // Both ends of an empty column are the root.
        let is_full = is_forward && self.statuses[arc] != BasisStatus::AtUpper;
        self.statuses[arc] = if is_full { BasisStatus::AtUpper } else { BasisStatus::AtLower };
        self.offers.replace(place, Offer::all_of(self.graph, arc, self.statuses[arc]).next());
    }

    /// The reduced cost of the offer whose cycle was found last, from the costs themselves.
    fn cycle_cost(&self, offer: Offer) -> f64 {
        let mut sum = AccurateSum::starting_at(offer.cost);
        self.tree.cycle_links().for_each(|(node, sign)| sum.add(sign, self.tree.links[node].cost));
        sum.value()
    }

    fn direction(&self, offer: Offer) -> Vec<f64> {
        let arc = offer.arc as usize;
        let is_forward = offer.ends == self.graph.ends[arc] && offer.cost == self.graph.cost(arc);
        let mut changes = memory::zeros(self.graph.ends.len());
        changes[arc] = if is_forward { 1.0 } else { -1.0 };
        self.tree
            .cycle_links()
            .for_each(|(node, sign)| changes[self.tree.links[node].arc as usize] = sign * self.sense(node));
        changes.truncate(self.graph.logical(0));
        changes.iter_mut().enumerate().for_each(|(j, change)| *change = self.graph.columns.value(j, *change));
        changes
    }

    /// Each basic arc with its flow, which is found anew from the nonbasic ones.
    pub fn basic_flows(&self) -> impl Iterator<Item = (usize, f64)> {
        let links = self.tree.links[..self.graph.root()].iter().zip(self.rising_flows()).enumerate();
        let real = links.filter(|(_, (link, _))| !link.is_artificial);
        real.map(|(node, (link, rising))| (link.arc as usize, self.sense(node) * rising.value() + 0.0))
    }

    fn report(&self) -> Report {
        let resting = self.statuses.iter().enumerate().map(|(arc, &status)| {
            let (lower, upper) = self.graph.bounds(arc);
            (arc, start::level(status, lower, upper))
        });
        let slopes = (0..self.offers.len()).map(|place| self.offers.get(place).reduced_cost(&self.tree.potentials));
        Report {
            objective: resting.chain(self.basic_flows()).map(|(arc, flow)| flow * self.graph.cost(arc)).sum(),
            primal_infeasibility: self.artificial_flows().fold(0.0, |sum, flow| sum + flow),
            dual_infeasibility: slopes.fold(0.0, |sum, slope| sum - slope.min(0.0)),
            ..Report::default()
        }
    }
}
