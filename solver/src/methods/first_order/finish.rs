//! From a point that is accurate to about four digits to an optimal vertex, with one factorisation.
//!
//! The variables that are off their bounds make a basis `B` that is right but for a few. Those are among the basic
//! variables that the point has nearest a bound, and the nonbasic ones with the least reduced costs: the *doubtful* ones.
//! Their block of the tableau `B^-1 N` is a small dense LP, whose optimal basis says which of them trade places. If the
//! result violates other bounds or signs, more variables become doubtful, and the same factors serve again.

use super::exchange::Exchange;
use super::guess::is_off_bounds;
use super::vertex::Vertex;
use crate::base::memory::{self, Grow};
use crate::base::{Deadline, parallel};
use crate::linalg::factor::dense_lu::{Row, WIDTH};
use crate::linalg::vector;
use crate::methods::simplex::form::Form;
use crate::methods::simplex::lu::{PivotRule, SplitLu};
use crate::methods::simplex::{Budget, Finish, Halt, reoptimise};
use crate::model::BasisStatus::{self, AtLower, AtUpper, Basic, Free};
use crate::model::{Basis, Lp, Matrix, Solution};

const PIVOT_RULE: PivotRule = PivotRule { threshold: 0.1, floors: &[0.05, 1e-3], binds_singletons: true };
const MOST_ROUNDS: usize = 12;
/// The point is too rough if the factors disagree with it on more than this many batches of variables.
const MOST_MISPLACED: usize = 4;
/// On scaled values and reduced costs.
const TOLERANCE: f64 = 1e-9;
/// No column of the small LP moves further, so that it has an optimum, whose violations show what it lacks.
const FURTHEST: f64 = 1e4;
/// Smaller entries of the tableau are rounding error.
const NOISE: f64 = 1e-12;

/// The vertex, unless the point proves too rough. About `batch` variables of each kind become doubtful at a time.
pub fn finish(lp: &Lp, point: &Solution, batch: usize, budget: &mut Budget) -> Result<Option<(Solution, Basis)>, Halt> {
    let (form, deadline) = (Form::new(lp), budget.deadline);
    let offered = memory::collect((0..form.variables() as u32).filter(|&j| is_off_bounds(lp, point, j as usize)));
    let lu = SplitLu::new(&form.matrix, &offered, PIVOT_RULE, deadline).ok_or(Halt::TimeLimit)?;
    let Some(mut block) = Block::new(lp, point, &form, &lu, batch) else { return Ok(None) };
    let mut basis = Basis::default();
    for _ in 0..MOST_ROUNDS {
        if !memory::is_available(size_of::<f64>() * lp.rows() * block.nonbasics.doubtful.len()) {
            break;
        }
        block.extend_tableau(deadline);
        if deadline.has_passed() {
            return Err(Halt::TimeLimit);
        }
        block.extend_basis(&mut basis);
        basis = match reoptimise(&block.lp(), &basis, budget) {
            Finish::Vertex(_, basis) => basis,
            Finish::Infeasible(_) => {
                block.nonbasics.doubt(batch);
                continue;
            }
            Finish::Halted(halt) => return Err(halt),
            Finish::Unbounded(..) | Finish::Failed => break,
        };
        let Some((mut vertex, exchange)) = block.trade(&basis, deadline) else { break };
        exchange.correct(&mut vertex);
        let violation = |j: usize| vertex.violation(&form, j);
        let violated = block.basics.doubt_violated(batch, violation) + block.nonbasics.doubt_violated(batch, violation);
        if violated == 0 {
            let mut statuses = block.nonbasics.doubtful.iter().map(|&j| (j, vertex.statuses[j]));
            if statuses.any(|(j, status)| block.is_cut_short(j, status)) {
                break;
            }
            exchange.correct(&mut vertex);
            return Ok(Some(vertex.unscaled(lp, &form)));
        }
    }
    Ok(None)
}

/// The basic or the nonbasic variables of `B` that can change their status.
#[derive(Default)]
struct Side {
    doubtful: Vec<usize>,
    /// The others with their margins at the point, the least last.
    sure: Vec<(f64, usize)>,
}

impl Side {
    fn doubt(&mut self, count: usize) {
        self.doubtful.append_all(self.sure.drain(self.sure.len().saturating_sub(count)..).rev().map(|(_, j)| j));
    }

    /// Doubts the variables whose violations begin first on the way from the point to the vertex, and as many of the
    /// least margins, since those are likely to be violated next. Returns how many are violated.
    fn doubt_violated(&mut self, batch: usize, violation: impl Fn(usize) -> f64) -> usize {
        let violated = self.sure.iter().enumerate().map(|(k, &(margin, j))| (margin, violation(j), k));
        let violated = violated.filter(|&(_, violation, _)| violation > TOLERANCE);
        let mut firsts = memory::collect(violated.map(|(margin, violation, k)| (margin / violation, k)));
        firsts.sort_by(|a, b| a.0.total_cmp(&b.0));
        let mut is_taken = memory::filled(self.sure.len(), false);
        for &(_, k) in firsts.iter().take(batch) {
            is_taken[k] = true;
            self.doubtful.append_one(self.sure[k].1);
        }
        memory::delete(&mut self.sure, &is_taken);
        if !firsts.is_empty() {
            self.doubt(batch.min(2 * firsts.len() + batch / 4));
        }
        firsts.len()
    }
}

/// The doubtful variables, and their block of the tableau.
struct Block<'a> {
    form: &'a Form,
    lu: &'a SplitLu,
    /// That of `B`.
    first: Vertex,
    basics: Side,
    nonbasics: Side,
    /// The whole columns of the tableau for the doubtful nonbasic variables, in panels.
    tableau: Vec<Vec<Row>>,
}

impl<'a> Block<'a> {
    fn new(lp: &Lp, point: &Solution, form: &'a Form, lu: &'a SplitLu, batch: usize) -> Option<Self> {
        let activities = lp.activities(&point.x);
        let values = memory::collect(point.x.iter().chain(&activities).zip(&form.scale).map(|(x, scale)| x / scale));
        let statuses = memory::filled(values.len(), Basic);
        let mut first = Vertex { statuses, values, multipliers: memory::zeros(lp.rows()) };
        let [mut basics, mut nonbasics] = <[Side; 2]>::default();
        let reduced_costs = lp.reduced_costs(&point.y);
        for (j, &multiplier) in reduced_costs.iter().chain(&point.y).enumerate() {
            let (above, below) = (first.values[j] - form.lower[j], form.upper[j] - first.values[j]);
            let (side, margin) = if lu.slot(j).is_some() {
                (&mut basics, above.min(below))
            } else {
                let is_lower = if j >= lp.cols() && multiplier != 0.0 { multiplier > 0.0 } else { above <= below };
                let (bound, margin) = if is_lower { (AtLower, multiplier) } else { (AtUpper, -multiplier) };
                first.set_status(form, j, if above.min(below).is_finite() { bound } else { Free });
                let is_fixed = form.lower[j] == form.upper[j];
                (&mut nonbasics, if is_fixed { f64::INFINITY } else { margin * form.scale[j] })
            };
            if lu.slot(j).is_some() != is_off_bounds(lp, point, j) {
                side.doubtful.append_one(j);
            } else if margin.is_finite() {
                side.sure.append_one((margin, j));
            }
        }
        for side in [&mut basics, &mut nonbasics] {
            if side.doubtful.len() > MOST_MISPLACED * batch {
                return None;
            }
            side.sure.sort_unstable_by(|a, b| b.0.total_cmp(&a.0).then(a.1.cmp(&b.1)));
            side.doubt(batch);
        }
        Exchange::new(form, lu, Vec::new(), Vec::new(), |_, _| 0.0, Deadline::default())?.correct(&mut first);
        Some(Self { form, lu, first, basics, nonbasics, tableau: Vec::new() })
    }

    /// Fills the last panel too, which costs no more. It is left unfinished if the deadline passes.
    fn extend_tableau(&mut self, deadline: Deadline) {
        let (count, old) = (self.nonbasics.doubtful.len(), self.tableau.len());
        self.nonbasics.doubt(count.next_multiple_of(WIDTH) - count);
        let columns = self.nonbasics.doubtful.chunks(WIDTH);
        self.tableau.resize(columns.len(), Vec::new());
        parallel::for_each(self.tableau.iter_mut().zip(columns).skip(old), |(panel, columns)| {
            if !deadline.has_passed() {
                *panel = self.lu.ftran_columns(&self.form.matrix, columns);
            }
        });
    }

    /// Gives a basis of the small LP the statuses in `B` of the variables that have become doubtful since.
    fn extend_basis(&self, basis: &mut Basis) {
        for (statuses, side) in [(&mut basis.rows, &self.basics), (&mut basis.cols, &self.nonbasics)] {
            statuses.append_all(side.doubtful[statuses.len()..].iter().map(|&j| self.first.statuses[j]));
        }
    }

    fn slot(&self, row: usize) -> usize {
        self.lu.slot(self.basics.doubtful[row]).expect("these variables are basic")
    }

    fn entry(&self, row: usize, col: usize) -> f64 {
        self.tableau[col / WIDTH][self.slot(row)].0[col % WIDTH]
    }

    /// The small LP, with the objective of the whole. Its columns and rows are the changes of the doubtful variables from
    /// their first values.
    fn lp(&self) -> Lp {
        let (Self { form, first, .. }, rows, cols) = (self, &self.basics.doubtful, &self.nonbasics.doubtful);
        let room = |lines: &[usize], bounds: &[f64], most: f64| {
            memory::collect(lines.iter().map(|&j| (bounds[j] - first.values[j]).clamp(-most, most)))
        };
        let entries = (0..cols.len()).flat_map(|col| (0..rows.len()).map(move |row| (row, col, -self.entry(row, col))));
        Lp {
            cost: memory::collect(cols.iter().map(|&j| form.cost_scale * first.reduced_cost(form, j))),
            offset: form.offset + form.cost_scale * vector::dot(&form.cost, &first.values),
            matrix: Matrix::from_triplets(rows.len(), cols.len(), entries.filter(|entry| entry.2.abs() > NOISE)),
            col_lower: room(cols, &form.lower, FURTHEST),
            col_upper: room(cols, &form.upper, FURTHEST),
            row_lower: room(rows, &form.lower, f64::INFINITY),
            row_upper: room(rows, &form.upper, f64::INFINITY),
        }
    }

    /// Whether a column of the small LP that has this status rests short of its own bound.
    fn is_cut_short(&self, j: usize, status: BasisStatus) -> bool {
        let bound = if status == AtLower { self.form.lower[j] } else { self.form.upper[j] };
        status != Basic && (bound - self.first.values[j]).abs() > FURTHEST
    }

    /// The statuses and the solves that a `basis` of the small LP stands for. The basic values do not follow yet.
    fn trade(&self, basis: &Basis, deadline: Deadline) -> Option<(Vertex, Exchange<'a>)> {
        let (rows, cols, mut vertex) = (&self.basics.doubtful, &self.nonbasics.doubtful, self.first.copy());
        rows.iter().zip(&basis.rows).for_each(|(&j, &status)| vertex.set_status(self.form, j, status));
        for (&j, &status) in cols.iter().zip(&basis.cols) {
            vertex.set_status(self.form, j, status);
            if self.is_cut_short(j, status) {
                vertex.values[j] = self.first.values[j] + if status == AtLower { -FURTHEST } else { FURTHEST };
            }
        }
        let leaving = memory::collect((0..rows.len()).filter(|&row| basis.rows[row] != Basic));
        let entering = memory::collect((0..cols.len()).filter(|&col| basis.cols[col] == Basic));
        let slots = memory::collect(leaving.iter().map(|&row| self.slot(row)));
        let variables = memory::collect(entering.iter().map(|&col| cols[col]));
        let entry = |row: usize, col: usize| self.entry(leaving[row], entering[col]);
        Some((vertex, Exchange::new(self.form, self.lu, slots, variables, entry, deadline)?))
    }
}
