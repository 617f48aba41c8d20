//! Sifting, for an LP whose columns far outnumber its rows [BixbyEtAl92].
//!
//! When most of the work goes into rows of the tableau, the columns with the largest reduced costs are *set aside* at
//! their lower bounds, and cost nothing. They are priced at each factorisation and at each optimum of the others. One
//! that has come to violate its sign is admitted again for good, so the process ends.

use super::tableau::{Place, Tableau};
use super::tolerances::Tolerances;
use super::{Job, Stop, cleanup};
use crate::base::memory;

/// The working set has this many columns for each row, and this many more.
const WORKING_SET: (usize, usize) = (3, 500);
/// Sifting starts if that is under this share of the columns, and the rows of the tableau take this share of the work.
const KEPT_SHARE: f64 = 0.34;
const WORK_SHARE: f64 = 0.5;
/// With more flips than this in an iteration, the long steps make good use of all the columns.
const MOST_FLIPS: usize = 2;
/// The columns that are admitted for a row which has no pivot among the others.
const FOR_A_ROW: usize = 20;

/// What decides whether to start.
#[derive(Default)]
pub struct Sifting {
    work_at_start: u64,
    row_work: u64,
    iterations: usize,
    flips: usize,
    has_started: bool,
}

impl Sifting {
    pub fn new(work: u64) -> Self {
        Self { work_at_start: work, ..Self::default() }
    }

    pub fn note(&mut self, row_work: u64, flips: usize) {
        self.row_work += row_work;
        self.iterations += 1;
        self.flips += flips;
    }

    /// Follows a computation of all the reduced costs. `work` is the total so far.
    pub fn review(&mut self, tableau: &mut Tableau, work: u64) {
        let kept = WORKING_SET.0 * tableau.form.rows() + WORKING_SET.1;
        if self.has_started {
            admit(tableau, tableau.form.rows(), |tableau, j| Some(tableau.reduced[j]).filter(|&reduced| reduced < 0.0));
        } else if (kept as f64) < KEPT_SHARE * tableau.form.cols() as f64
            && self.row_work as f64 > WORK_SHARE * (work - self.work_at_start) as f64
            && self.flips <= MOST_FLIPS * self.iterations
        {
            let at_lower = (0..tableau.form.cols()).filter(|&j| tableau.place(j) == Place::Lower);
            let mut ranked = memory::collect(at_lower.map(|j| (tableau.reduced[j], j)));
            move_least_to_front(&mut ranked, kept);
            ranked.iter().skip(kept).for_each(|&(_, j)| tableau.set_place(j, Place::SetAside));
            self.has_started = true;
        } else {
            *self = Self::new(work);
        }
    }
}

fn move_least_to_front(ranked: &mut [(f64, usize)], count: usize) {
    if ranked.len() > count {
        ranked.select_nth_unstable_by(count, |a, b| a.0.total_cmp(&b.0).then(a.1.cmp(&b.1)));
    }
}

/// Admits up to `most` of the columns that are set aside and have a `rank`, the least first. Returns whether any has.
fn admit(tableau: &mut Tableau, most: usize, rank: impl Fn(&Tableau, usize) -> Option<f64>) -> bool {
    let aside = (0..tableau.form.cols()).filter(|&j| tableau.place(j) == Place::SetAside);
    let mut ranked = memory::collect(aside.filter_map(|j| Some((rank(tableau, j)?, j))));
    move_least_to_front(&mut ranked, most);
    for &(_, j) in ranked.iter().take(most) {
        tableau.reduced[j] = tableau.reduced_cost(j);
        tableau.set_place(j, Place::Lower);
    }
    tableau.counts.work += tableau.form.cols() as u64;
    !ranked.is_empty()
}

/// Admits the first columns that would stop the subtraction of `direction` times the leaving row, if there are any.
pub fn admit_for_row(tableau: &mut Tableau, direction: f64) -> bool {
    if !tableau.places().contains(&Place::SetAside) {
        return false;
    }
    let mut inverse_row = memory::zeros(tableau.form.rows());
    tableau.step.inverse_row.pairs().for_each(|(i, value)| inverse_row[i] = direction * value);
    tableau.counts.work += 2 * tableau.form.matrix.nonzeros() as u64;
    admit(tableau, FOR_A_ROW, |tableau, j| {
        let rate = tableau.form.matrix.column_dot(j, &inverse_row);
        (rate > 0.0).then(|| tableau.reduced_cost(j).max(0.0) / rate)
    })
}

/// Goes on from an optimum of the working set until no other column violates its sign.
pub fn finish(job: &mut Job, tolerances: &Tolerances) -> Result<(), Stop> {
    let mut ray = None;
    while job.tableau.places().contains(&Place::SetAside) {
        cleanup::take_turns(job, *tolerances, false, &mut ray)?;
        job.tableau.counts.work += 2 * job.tableau.form.matrix.nonzeros() as u64;
        let violates =
            |tableau: &Tableau, j| Some(tableau.reduced_cost(j)).filter(|&reduced| reduced < -tolerances.dual);
        if ray.is_some() || !admit(job.tableau, job.tableau.form.rows().max(WORKING_SET.1), violates) {
            break;
        }
    }
    Ok(())
}

/// Admits every column.
pub fn release(tableau: &mut Tableau) {
    admit(tableau, usize::MAX, |_, _| Some(0.0));
}
