//! Simplex steps in double-double arithmetic, with no feasibility or optimality tolerance.
//!
//! Values and reduced costs are computed afresh for each step. While a bound is violated the step is a dual one, under
//! costs that are shifted to make the basis dual feasible; otherwise it is a primal one. A violation is passed over only
//! if it is both within the rounding of the data and too small to show in the answer. Where no step can mend it, and
//! its ray is too weak to be a certificate, one datum is relaxed by a few roundings.

use super::double_double::{CANCELLED, DoubleDouble};
use super::tableau::{Computed, Tableau};
use crate::base::memory;
use crate::methods::simplex::Finish;
use crate::model::BasisStatus;
use crate::model::rounding::{DATUM_ROUNDING, DUST};
use crate::verify::exactness::{cost_unit, is_harmless};

/// The perturbation that breaks ties in the ratio tests, relative to the largest cost or value.
const TIE_BREAK: f64 = 1e-22;
/// The most that a datum is relaxed, relative to the terms beside it.
const MOST_GIVEN: f64 = 1e-10;
/// After this many changes between dual and primal steps, more is put down to rounding with each.
const EXACT_TURNS: i32 = 8;

/// A variable with a violation of its bounds or of the sign of its reduced cost, and which way it should go.
#[derive(Clone, Copy)]
struct Violation {
    variable: usize,
    rises: bool,
    size: f64,
}

pub struct Steps<'a> {
    pub tableau: Tableau<'a>,
    /// The costs of the dual steps, while they last.
    shifted: Option<Vec<DoubleDouble>>,
    turns: i32,
}

impl<'a> Steps<'a> {
    pub fn new(tableau: Tableau<'a>) -> Self {
        Self { tableau, shifted: None, turns: 0 }
    }

    /// Takes one step, or finds the verdict.
    pub fn take(&mut self) -> Option<Finish> {
        let values = self.tableau.values();
        if !values.entries.iter().all(|value| value.rounded().is_finite()) {
            return Some(Finish::Failed);
        }
        let worst = |violations: Vec<Violation>| violations.into_iter().max_by(|a, b| a.size.total_cmp(&b.size));
        if let Some(leaving) = worst(self.bound_violations(&values)) {
            return self.dual_step(leaving, &values.entries);
        }
        self.turns += i32::from(self.shifted.take().is_some());
        let reduced = self.reduced_costs();
        match worst(self.sign_violations(&reduced)) {
            Some(entering) => self.primal_step(entering, &values, &reduced.entries),
            None => {
                let solution = self.tableau.solution(&values.entries, &reduced.entries);
                Some(Finish::Vertex(solution, self.tableau.basis(&reduced.entries)))
            }
        }
    }

    fn reduced_costs(&mut self) -> Computed {
        let cost = memory::copy(&self.tableau.cost);
        self.tableau.reduced(&cost)
    }

    /// Gives the rounding error that entry `j` may have.
    fn noise<'v>(&self, vector: &'v Computed) -> impl Fn(usize) -> f64 + use<'v> {
        let rounding = DATUM_ROUNDING * 2f64.powi((self.turns - EXACT_TURNS).max(0));
        let floor = CANCELLED * largest(&vector.entries);
        move |j| rounding * vector.sensitivity[j] + floor
    }

    fn bound_violations(&self, values: &Computed) -> Vec<Violation> {
        let (tableau, noise) = (&self.tableau, self.noise(values));
        let violation = |&j: &usize| {
            let rises = tableau.room(j, values.entries[j], false) < 0.0;
            let size = -tableau.room(j, values.entries[j], !rises);
            // Putting a variable back on its bound moves its rows.
            let row_units = &tableau.units[tableau.lp.cols()..];
            let reach =
                || tableau.matrix.entries(j).map(|(i, a)| a.abs() * row_units[i]).fold(tableau.units[j], f64::max);
            let counts = !is_harmless(size, noise(j), reach, 1.0);
            counts.then_some(Violation { variable: j, rises, size })
        };
        memory::collect(tableau.lu.basics.iter().filter_map(violation))
    }

    fn sign_violations(&self, reduced: &Computed) -> Vec<Violation> {
        let (tableau, noise) = (&self.tableau, self.noise(reduced));
        let unit = cost_unit(tableau.lp);
        let violation = |j: usize| {
            let (rises, size) = (reduced.entries[j].rounded() < 0.0, reduced.entries[j].size());
            let reach = || 1f64.max(tableau.matrix.entries(j).map(|(_, a)| a.abs()).sum()) / tableau.units[j];
            let counts = tableau.can_move(j, rises) && !is_harmless(size, noise(j), reach, unit);
            counts.then_some(Violation { variable: j, rises, size })
        };
        memory::collect(tableau.variables().filter_map(violation))
    }

    /// The entries of a row or an edge, with those that may be rounding error set to zero.
    fn without_noise(&self, line: &Computed) -> Vec<f64> {
        let noise = self.noise(line);
        let entries = line.entries.iter().enumerate();
        memory::collect(entries.map(|(j, entry)| if entry.size() <= noise(j) { 0.0 } else { entry.rounded() }))
    }

    fn dual_step(&mut self, leaving: Violation, values: &[DoubleDouble]) -> Option<Finish> {
        let (cols, tableau) = (self.tableau.lp.cols(), &mut self.tableau);
        let shifted = self.shifted.get_or_insert_with(|| memory::copy(&tableau.cost));
        let reduced = shift_costs(tableau, shifted);
        // The row is the reduced cost of the violation.
        let mut cost = memory::filled(values.len(), DoubleDouble::ZERO);
        cost[leaving.variable] = if leaving.rises { -1.0 } else { 1.0 }.into();
        let row = tableau.reduced(&cost);
        let (clean, exact) = (self.without_noise(&row), rounded(&row.entries));
        let tableau = &mut self.tableau;
        let choose = |tableau: &Tableau, row: &[f64]| {
            let candidates = tableau.variables().filter(|&j| row[j] != 0.0 && tableau.can_move(j, row[j] < 0.0));
            least(candidates.map(|j| (j, (reduced[j] / row[j]).abs())))
        };
        let mut entering = choose(tableau, &clean);
        if entering.is_none() {
            let of_rows = |row: &[f64]| memory::collect((cols..row.len()).map(|j| row[j] - cost[j].rounded()));
            let units = &tableau.units[cols..];
            let rays = [&clean, &exact].map(|row| memory::collect(of_rows(row).iter().zip(units).map(|(y, u)| y / u)));
            let concession = Concession::for_rows(tableau, &of_rows(&clean), leaving.size, values);
            if !concession.is_some_and(|concession| concession.is_dust)
                && let Some(ray) = rays.into_iter().find(|ray| tableau.lp.is_infeasibility_ray(ray))
            {
                return Some(Finish::Infeasible(ray));
            }
            if let Some(concession) = concession {
                concession.make(tableau);
                return None;
            }
            entering = choose(tableau, &exact);
        }
        let Some((entering, _)) = entering else { return Some(Finish::Failed) };
        let edge = tableau.edge(entering, 1.0).entries;
        (!tableau.exchange(leaving.variable, !leaving.rises, entering, &edge)).then_some(Finish::Failed)
    }

    fn primal_step(&mut self, entering: Violation, values: &Computed, reduced: &[DoubleDouble]) -> Option<Finish> {
        let Violation { variable: entering, rises, size: gain } = entering;
        let edge = self.tableau.edge(entering, if rises { 1.0 } else { -1.0 });
        let (mut clean, exact) = (self.without_noise(&edge), rounded(&edge.entries));
        clean[entering] = exact[entering];
        let (tableau, values) = (&mut self.tableau, &values.entries);
        let tie = TIE_BREAK * largest(values).clamp(DUST, 1.0);
        let choose = |tableau: &mut Tableau, edge: &[f64]| {
            let moving = tableau.variables().filter(|&j| edge[j] != 0.0);
            let room = |j: usize| tableau.room(j, values[j], edge[j] > 0.0).max(tie * tableau.jitter.draw());
            let rooms = memory::collect(moving.clone().map(room));
            least(moving.zip(rooms).map(|(j, room)| (j, room / edge[j].abs())))
        };
        let mut leaving = choose(tableau, &clean);
        if leaving.is_none() {
            let (lp, units) = (tableau.lp, &tableau.units);
            let rays = [&clean, &exact].map(|edge| memory::collect((0..lp.cols()).map(|j| edge[j] * units[j])));
            if let Some(ray) = rays.into_iter().find(|ray| lp.is_improving_ray(ray)) {
                return Some(Finish::Unbounded(tableau.solution(values, reduced), ray));
            }
            let heaviest = least(tableau.variables().map(|j| (j, -tableau.cost[j].size() * clean[j].abs())));
            if let Some((j, _)) = heaviest.filter(|&(_, term)| gain <= MOST_GIVEN * term.abs()) {
                tableau.cost[j] = tableau.cost[j] + (MARGIN * gain / clean[j]).into();
                return None;
            }
            leaving = choose(tableau, &exact);
        }
        let Some((leaving, _)) = leaving else { return Some(Finish::Failed) };
        let at_upper = exact[leaving] > 0.0;
        if leaving == entering {
            tableau.status[entering] = if at_upper { BasisStatus::AtUpper } else { BasisStatus::AtLower };
            return None;
        }
        // A violation that was passed over must not turn the step backwards.
        if tableau.room(leaving, values[leaving], at_upper) < 0.0 {
            *if at_upper { &mut tableau.upper[leaving] } else { &mut tableau.lower[leaving] } = values[leaving];
        }
        (!tableau.exchange(leaving, at_upper, entering, &edge.entries)).then_some(Finish::Failed)
    }
}

/// A datum is relaxed by this multiple of the least that would do.
const MARGIN: f64 = 1.001;

/// The move of one row's bound that cancels a contradiction.
#[derive(Clone, Copy)]
struct Concession {
    logical: usize,
    /// Negative for the lower bound.
    shift: f64,
    /// Whether it is no more than a cancellation may have left in a bound that was meant to be zero.
    is_dust: bool,
}

impl Concession {
    /// For the contradiction of the given size under the scaled multipliers `y`, unless it is too large.
    fn for_rows(tableau: &Tableau, y: &[f64], contradiction: f64, values: &[DoubleDouble]) -> Option<Self> {
        let (sizes, cols) = (tableau.row_sizes(values), tableau.lp.cols());
        let dust = |i: usize| DUST / tableau.units[cols + i].max(1.0);
        let allowed = |i: usize| MOST_GIVEN * sizes[i] + dust(i);
        let (i, most) = least((0..y.len()).map(|i| (i, -y[i].abs() * allowed(i))))?;
        let (shift, is_dust) = (-MARGIN * contradiction / y[i], contradiction <= dust(i) * y[i].abs());
        (contradiction <= most.abs()).then_some(Self { logical: cols + i, shift, is_dust })
    }

    fn make(self, tableau: &mut Tableau) {
        let Self { logical, shift, .. } = self;
        let (bounds, side) = if shift < 0.0 {
            (&mut tableau.lower, BasisStatus::AtLower)
        } else {
            (&mut tableau.upper, BasisStatus::AtUpper)
        };
        bounds[logical] = bounds[logical] + shift.into();
        if tableau.status[logical] != BasisStatus::Basic {
            tableau.status[logical] = side;
        }
    }
}

/// Shifts `cost` until each variable that can move loses by it, if only a little. Returns the reduced costs.
fn shift_costs(tableau: &mut Tableau, cost: &mut [DoubleDouble]) -> Vec<f64> {
    let (reduced, scale) = (tableau.reduced(cost).entries, largest(&tableau.cost));
    let tie = TIE_BREAK * if scale > 0.0 { scale } else { 1.0 };
    memory::collect(tableau.variables().map(|j| {
        let wanted = match (tableau.can_move(j, true), tableau.can_move(j, false)) {
            (true, true) => 0.0,
            (true, false) if reduced[j].rounded() <= 0.0 => tie * tableau.jitter.draw(),
            (false, true) if reduced[j].rounded() >= 0.0 => -tie * tableau.jitter.draw(),
            _ => return reduced[j].rounded(),
        };
        cost[j] = cost[j] - reduced[j] + wanted.into();
        // Among free variables the largest pivot wins.
        if wanted == 0.0 { tie * TIE_BREAK } else { wanted }
    }))
}

/// The item with the least finite key.
fn least(items: impl Iterator<Item = (usize, f64)>) -> Option<(usize, f64)> {
    items.filter(|item| item.1.is_finite()).min_by(|a, b| a.1.total_cmp(&b.1))
}

fn largest(entries: &[DoubleDouble]) -> f64 {
    entries.iter().fold(0.0, |most, entry| entry.size().max(most))
}

fn rounded(entries: &[DoubleDouble]) -> Vec<f64> {
    memory::collect(entries.iter().map(|entry| entry.rounded()))
}
