//! The first basis: the logicals, with columns in place of as many fixed ones as keep it triangular [Bixby92].
//!
//! The logical of an equation must leave the basis sooner or later, so each that is replaced here saves a step. A
//! column may take a row in which all the earlier ones are zero. The columns least likely to leave again go first.

use super::tableau::{Place, Tableau};
use crate::base::memory;

/// The least pivot. The largest entry of a column is near 1.
const LEAST_PIVOT: f64 = 0.1;
/// A triangle with good pivots can still have an inverse that grows by a factor at each. This limits it.
const MOST_GROWTH: f64 = 1e6;
/// The exact weights of the new basis may cost this much for each entry of the matrix. The rest stay at 1.
const WEIGHT_WORK: u64 = 200;

pub fn start(tableau: &mut Tableau) {
    let (cols, variables) = (tableau.form.cols(), tableau.form.variables());
    (0..cols).for_each(|j| tableau.rest(j));
    (cols..variables).for_each(|j| tableau.set_place(j, Place::Basic));
    let mut is_open = memory::collect((cols..variables).map(|j| tableau.data.lower[j] == tableau.data.upper[j]));
    // For each row that a column has taken, a bound on the 1-norm of its column of the triangle's inverse.
    let mut growths = memory::zeros(is_open.len());
    let mut has_columns = false;
    for j in if is_open.contains(&true) { candidates(tableau) } else { Vec::new() } {
        let entries = tableau.form.matrix.entries(j);
        let open = entries.clone().filter(|&(i, a)| is_open[i] && a.abs() >= LEAST_PIVOT);
        let Some((row, pivot)) = open.max_by(|a, b| a.1.abs().total_cmp(&b.1.abs())) else { continue };
        let growth = (1.0 + entries.clone().map(|(i, a)| a.abs() * growths[i]).sum::<f64>()) / pivot.abs();
        if growth > MOST_GROWTH {
            continue;
        }
        growths[row] = growth;
        entries.for_each(|(i, _)| is_open[i] = false);
        tableau.set_place(j, Place::Basic);
        tableau.rest(cols + row);
        has_columns = true;
    }
    tableau.factorise_places();
    if has_columns {
        compute_weights(tableau);
    }
}

/// Free columns, then those with one bound, then boxed ones; and among those, the short first. A bounded column with a
/// cost is left out: it would move the multipliers from zero, and make more work for phase 1 than it saves.
fn candidates(tableau: &Tableau) -> Vec<usize> {
    let form = &tableau.form;
    let key = |j: usize| {
        let (lower, upper) = form.near_bounds(j);
        let (bounds, length) = (u64::from(lower) + u64::from(upper), form.matrix.entries(j).len().min(1 << 20) as u64);
        let is_wanted = tableau.place(j) != Place::Fixed && (bounds == 0 || form.cost[j] == 0.0);
        is_wanted.then_some(bounds << 60 | length << 33 | u64::from(form.cost[j] != 0.0) << 32 | j as u64)
    };
    let mut keys = memory::collect((0..form.cols()).filter_map(key));
    keys.sort_unstable();
    memory::collect(keys.into_iter().map(|key| key as u32 as usize))
}

fn compute_weights(tableau: &mut Tableau) {
    let mut work = 0;
    for j in memory::collect(tableau.lu.basics()) {
        tableau.compute_inverse_row(j);
        tableau.weights[j] = tableau.step.inverse_row.pairs().map(|(_, value)| value * value).sum();
        work += tableau.lu.take_work();
        if work > WEIGHT_WORK * tableau.form.matrix.nonzeros() as u64 {
            break;
        }
    }
    tableau.counts.work += work;
}
