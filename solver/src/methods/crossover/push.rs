//! From an interior point to a basis, by Megiddo's pushes [Megiddo91].
//!
//! Each variable is first put on a bound, or its reduced cost is made zero, whichever is the smaller change. The point
//! is then exactly optimal for an LP with slightly different data. The first basis takes as many of the variables
//! between their bounds as are independent. A *dual push* takes a basic variable's reduced cost to zero, and a *primal
//! push* takes a nonbasic variable to a bound. Either may be stopped by another variable, which then trades places with
//! it. No push loses optimality or makes more work, so each variable needs at most one.

use crate::base::memory::{self, Grow};
use crate::linalg::curtis_reid::{power_of_two, rough_log};
use crate::methods::simplex::lu::PivotRule;
use crate::methods::simplex::ratio::Leeway;
use crate::methods::simplex::tableau::{Place, Tableau};
use crate::methods::simplex::{Budget, Job, Stop};
use crate::model::{Lp, Solution};

/// Large pivots first: a column that is nearly dependent on the others is better left to a push.
const SELECTION_RULE: PivotRule = PivotRule { threshold: 0.1, floors: &[0.05, 1e-3, 1e-5], binds_singletons: true };
/// A push may take other variables a little past their limits, for the sake of a larger pivot. Simplex steps mend that.
const LEEWAY: Leeway = Leeway { tolerance: 1e-7, negligible: 1e-7 };
/// Smaller entries of a column are left out. The rounding error of one dense column would otherwise reach every row.
const NOISE: f64 = 1e-11;
/// A diverged point is cut back to this, so that sums of its values stay finite.
const LARGEST_VALUE: f64 = 1e30;
/// The rate between distances and reduced costs depends on the partition that it decides, and settles this fast.
const RATE_PASSES: usize = 3;
/// A distance and a reduced cost are compared as they would be after this many more steps like the last.
const FORESIGHT: i32 = 4;
/// The longest line that the first round of pushes takes, and the factor from each round to the next.
const FIRST_LENGTH: usize = 16;
const LENGTH_GROWTH: usize = 8;
/// It also grows once this many lines in a row were found too long, since a dense one is computed in full.
const MOST_MISSES: usize = 32;
/// The pushes start again, up to this often in all, after a basis that was singular.
const MOST_PASSES: usize = 4;

pub fn to_basis(job: &mut Job, point: &Solution, indicators: &[f64]) -> Result<(), Stop> {
    make_complementary(job.lp, job.tableau, point, indicators);
    from_places(job)
}

/// From a tableau whose values, reduced costs and places are complementary, and that has no basis yet.
pub(super) fn from_places(job: &mut Job) -> Result<(), Stop> {
    let (tableau, budget) = (&mut *job.tableau, &mut *job.budget);
    tableau.choose_basis(&superbasics(tableau), SELECTION_RULE);
    for _ in 0..MOST_PASSES {
        let has_reduced_cost =
            |tableau: &Tableau, j: usize| tableau.place(j) == Place::Basic && tableau.reduced[j] != 0.0;
        let dual_pushes = sorted(tableau, has_reduced_cost, |j| -tableau.reduced[j].abs());
        budget.pushes_left = dual_pushes.len() + tableau.places().iter().filter(|&&p| p == Place::Superbasic).count();
        let was_dual_sound = shortest_first(tableau, budget, &dual_pushes, push_dual)?;
        let primal_pushes = superbasics(tableau);
        budget.pushes_left = primal_pushes.len();
        if shortest_first(tableau, budget, &primal_pushes, push_primal)? && was_dual_sound {
            break;
        }
    }
    // The pushes have kept up the values and reduced costs of slightly different data.
    (tableau.data.has_shifted_bounds, tableau.data.has_shifted_costs) = (true, true);
    Ok(())
}

/// The nonbasic variables between their bounds, the furthest inside first.
fn superbasics(tableau: &Tableau) -> Vec<u32> {
    sorted(tableau, |tableau, j| tableau.place(j) == Place::Superbasic, |j| tableau.bound_violation(j))
}

/// Pushes a variable, unless its line of the tableau is longer than a limit. It then returns a length that the line
/// has at least.
type Push = fn(&mut Tableau, usize, usize) -> Result<(), usize>;

/// A pivot adds its line to those of the pushes that it touches. So long lines wait, as in a minimum-degree ordering.
/// Returns false if the basis was found singular on the way, which leaves more to push.
fn shortest_first(tableau: &mut Tableau, budget: &mut Budget, variables: &[u32], push: Push) -> Result<bool, Stop> {
    let mut was_sound = true;
    let mut waiting = memory::collect(variables.iter().map(|&j| (j as usize, 0)));
    let mut longest = FIRST_LENGTH;
    let mut misses = 0;
    while !waiting.is_empty() {
        let mut put_off = Vec::new();
        for (j, length) in waiting {
            if length > longest {
                put_off.append_one((j, length));
                continue;
            }
            if let Err(length) = push(tableau, j, longest) {
                put_off.append_one((j, length));
                misses += 1;
            } else {
                budget.pushes_left -= 1;
                misses = 0;
            }
            if misses > MOST_MISSES {
                longest *= LENGTH_GROWTH;
                misses = 0;
            }
            if tableau.needs_refactorisation() {
                was_sound &= tableau.refactorise_in_place();
            }
            tableau.check_limits(budget)?;
        }
        waiting = put_off;
        longest *= LENGTH_GROWTH;
    }
    Ok(was_sound)
}

/// The variables that are `wanted`, by rising `key`.
fn sorted(tableau: &Tableau, wanted: impl Fn(&Tableau, usize) -> bool, key: impl Fn(usize) -> f64) -> Vec<u32> {
    // The sign and leading bits of the key go above the variable's number, so that whole numbers can be sorted.
    let packed = |j: usize| {
        let bits = (key(j) as f32).to_bits();
        u64::from(if bits >> 31 == 1 { !bits } else { bits | 1 << 31 }) << 32 | j as u64
    };
    let mut keyed = memory::collect((0..tableau.form.variables()).filter(|&j| wanted(tableau, j)).map(packed));
    keyed.sort_unstable();
    memory::collect(keyed.into_iter().map(|packed| packed as u32))
}

pub(super) fn tame(value: f64) -> f64 {
    if value.is_nan() { 0.0 } else { value.clamp(-LARGEST_VALUE, LARGEST_VALUE) }
}

fn make_complementary(lp: &Lp, tableau: &mut Tableau, point: &Solution, indicators: &[f64]) {
    let (form, activities) = (&tableau.form, lp.activities(&point.x));
    let pairs = point.x.iter().chain(&activities).zip(point.z.iter().chain(&point.y));
    for (j, (value, multiplier)) in pairs.enumerate() {
        tableau.values[j] = tame(value / form.scale[j]).max(form.lower[j]).min(form.upper[j]);
        tableau.reduced[j] = tame(multiplier * form.scale[j] / form.cost_scale);
    }
    let rate = exchange_rate(tableau);
    for j in 0..tableau.form.variables() {
        let rate = rate / indicators.get(j).map_or(1.0, |indicator| indicator.powi(FORESIGHT));
        let (value, reduced, lower, upper) =
            (tableau.values[j], tableau.reduced[j], tableau.data.lower[j], tableau.data.upper[j]);
        if lower == upper {
            tableau.set_place(j, Place::Fixed);
        } else if value - lower <= rate * reduced.max(0.0) {
            tableau.rest_at(j, Place::Lower);
            tableau.reduced[j] = reduced.max(0.0);
        } else if upper - value <= rate * (-reduced).max(0.0) {
            tableau.rest_at(j, Place::Upper);
            tableau.reduced[j] = reduced.min(0.0);
        } else {
            tableau.reduced[j] = 0.0;
        }
    }
}

/// The distance from a bound that weighs as much as a reduced cost of 1: the typical size of the distances that
/// outweigh their reduced costs, over that of the reduced costs that outweigh their distances.
fn exchange_rate(tableau: &Tableau) -> f64 {
    let pairs = (0..tableau.form.variables()).map(|j| (-tableau.bound_violation(j), tableau.reduced[j]));
    let pairs = pairs.filter(|&(distance, reduced)| distance.is_normal() && reduced.is_normal());
    let logs = memory::collect(pairs.map(|(distance, reduced)| (rough_log(distance), rough_log(reduced))));
    let mut log_rate = 0.0;
    for _ in 0..RATE_PASSES {
        // Each mean starts with one typical member, of size 1.
        let (mut sums, mut counts) = ([0.0; 2], [1.0; 2]);
        for &(distance, reduced) in &logs {
            let side = usize::from(distance <= reduced + log_rate);
            sums[side] += f64::from([distance, reduced][side]);
            counts[side] += 1.0;
        }
        log_rate = (sums[0] / counts[0] - sums[1] / counts[1]) as f32;
    }
    power_of_two(log_rate)
}

/// Gives up a `solve` as soon as its result is seen to be too long.
fn within(tableau: &mut Tableau, longest: usize, solve: impl FnOnce(&mut Tableau)) -> Result<(), usize> {
    tableau.lu.limit_reach(longest);
    solve(tableau);
    if tableau.lu.end_limit() { Err(longest + 1) } else { Ok(()) }
}

fn push_dual(tableau: &mut Tableau, leaving: usize, longest: usize) -> Result<(), usize> {
    let reduced = tableau.reduced[leaving];
    if tableau.place(leaving) != Place::Basic || reduced == 0.0 {
        return Ok(());
    }
    let direction = reduced.signum();
    within(tableau, longest, |tableau| tableau.compute_inverse_row(leaving))?;
    if tableau.step.inverse_row.len() > longest {
        return Err(tableau.step.inverse_row.len());
    }
    tableau.price();
    let Some(point) = tableau.dual_ratio_test(direction, LEEWAY, reduced.abs()) else {
        tableau.move_reduced_costs(leaving, reduced);
        return Ok(());
    };
    tableau.move_reduced_costs(leaving, direction * point.step());
    tableau.lu.ftran_entering(tableau.form.matrix.entries(point.variable), None);
    tableau.exchange(leaving, if reduced > 0.0 { Place::Lower } else { Place::Upper }, point.variable, point.pivot);
    Ok(())
}

fn push_primal(tableau: &mut Tableau, entering: usize, longest: usize) -> Result<(), usize> {
    let place = tableau.resting_place(entering);
    let distance = tableau.value_at(entering, place) - tableau.values[entering];
    let direction = distance.signum();
    within(tableau, longest, |tableau| tableau.compute_rough_column(entering, NOISE))?;
    if tableau.step.column.len() > longest {
        return Err(tableau.step.column.len());
    }
    let Some(point) = tableau.primal_ratio_test(direction, LEEWAY, distance.abs()) else {
        tableau.move_values(entering, distance);
        tableau.rest_at(entering, place);
        return Ok(());
    };
    tableau.move_values(entering, direction * point.step());
    tableau.lu.btran_leaving(point.variable, None);
    let place = if direction * point.pivot > 0.0 { Place::Lower } else { Place::Upper };
    tableau.exchange(point.variable, place, entering, point.pivot);
    Ok(())
}
