//! The way back: the records of the reductions, undone in reverse order.
//!
//! Each undo takes an answer of the LP after its reduction to one of the LP before it, and keeps the residuals and the
//! complementarity about the same size. None asks whether a value is on its bound. A multiplier goes to the side that
//! its sign names or, at a vertex, that its status names.
//!
//! Rays take the same way. An improving ray is a point of the LP with every finite bound set to zero, and an
//! infeasibility ray is a set of multipliers of the LP with no cost.

use super::dynamic_matrix::Entry;
use super::interval::{Interval, Pair, Side};
use super::{columns, parallel, rows, slack, substitution};
use crate::base::memory::{self, Grow};
use crate::model::{Basis, BasisStatus, Lp, Solution};

/// A sum in a ray that is this small beside its terms is a residual of the certificate, and is not passed on.
const RAY_NOISE: f64 = 1e-11;
/// The same for a solution: a few roundings.
const SOLUTION_NOISE: f64 = 4.0 * f64::EPSILON;

#[derive(Clone, Copy, Debug)]
pub enum Rule {
    EmptyRow,
    SingletonRow,
    RedundantRow,
    RedundantSide,
    ForcingRow,
    EmptyColumn,
    FixedColumn,
    DualFixing,
    ForcingColumn,
    SlackColumn,
    FreeSingleton,
    DoubletonEquation,
    Substitution,
    TightRow,
    DominatedColumn,
    ParallelRow,
    ParallelColumn,
    DependentEquation,
}

/// In the order of [`Rule`].
pub const RULE_NAMES: [&str; Rule::DependentEquation as usize + 1] = [
    "empty rows",
    "singleton rows",
    "redundant rows",
    "redundant row bounds",
    "forcing rows",
    "empty columns",
    "fixed columns",
    "dual fixings",
    "forcing columns",
    "slack columns",
    "free singleton columns",
    "doubleton equations",
    "substitutions",
    "tight rows",
    "dominated columns",
    "parallel rows",
    "parallel columns",
    "dependent equations",
];

pub enum Record {
    Fixed(columns::Fixed),
    ForcingColumn(columns::Forcing),
    ForcingRow(rows::Forcing),
    OneSided(rows::OneSided),
    BoundsFromRow(rows::BoundsFromRow),
    Slacks(slack::Slacks),
    Substituted(substitution::Substituted),
    MergedRows(parallel::MergedRows),
    MergedColumns(parallel::MergedColumns),
}

/// A line in [`Saved`].
#[derive(Clone, Copy)]
pub struct Span {
    start: usize,
    end: usize,
}

/// Copies of lines as they were when a record was made.
#[derive(Default)]
pub struct Saved(Vec<Entry>);

impl Saved {
    pub fn save(&mut self, line: &[Entry]) -> Span {
        let start = self.0.len();
        self.0.append_all(line.iter().copied());
        Span { start, end: self.0.len() }
    }
}

impl std::ops::Index<Span> for Saved {
    type Output = [Entry];

    fn index(&self, span: Span) -> &[Entry] {
        &self.0[span.start..span.end]
    }
}

/// A row or column of the reduced LP.
pub struct Kept {
    index: u32,
    has_equal_bounds: bool,
}

impl Kept {
    pub fn list(alive: &[bool], bounds: &[Interval]) -> Vec<Self> {
        let mut kept = memory::with_capacity(alive.iter().filter(|alive| **alive).count());
        let lines = (0..alive.len()).filter(|&line| alive[line]);
        kept.extend(lines.map(|line| Self { index: line as u32, has_equal_bounds: bounds[line].is_point() }));
        kept
    }

    /// Its number in the original LP.
    pub fn index(&self) -> usize {
        self.index as usize
    }
}

/// An answer on its way back, in the original numbering.
pub struct Point {
    pub x: Vec<f64>,
    pub y: Vec<f64>,
    pub z: Vec<f64>,
    /// Between equal bounds, a nonbasic status names the side of the multiplier.
    basis: Option<Basis>,
    is_ray: bool,
}

impl Point {
    pub fn is_vertex(&self) -> bool {
        self.basis.is_some()
    }

    /// A cost or a bound as this kind of answer sees it.
    pub fn datum(&self, value: f64) -> f64 {
        if self.is_ray && value.is_finite() { 0.0 } else { value }
    }

    pub fn bounds(&self, bounds: Interval) -> Interval {
        Pair(bounds.0.map(|bound| self.datum(bound)))
    }

    /// The datum `start`, less a line times a vector.
    pub fn remainder(&self, start: f64, line: &[Entry], vector: &[f64]) -> f64 {
        self.less(self.datum(start), line.iter().map(|entry| entry.value * vector[entry.index()]))
    }

    /// `start` less the terms, and exactly zero if they cancel.
    pub fn less(&self, start: f64, terms: impl IntoIterator<Item = f64>) -> f64 {
        let (sum, size) = terms.into_iter().fold((start, 0.0), |(sum, size), term| (sum - term, size + term.abs()));
        if sum.abs() < size * if self.is_ray { RAY_NOISE } else { SOLUTION_NOISE } { 0.0 } else { sum }
    }

    pub fn col_status(&self, j: usize) -> Option<BasisStatus> {
        self.basis.as_ref().map(|basis| basis.cols[j])
    }

    pub fn row_status(&self, i: usize) -> Option<BasisStatus> {
        self.basis.as_ref().map(|basis| basis.rows[i])
    }

    /// The bound that holds a column, if any does.
    pub fn col_side(&self, j: usize) -> Option<Side> {
        holding_side(self.col_status(j), self.z[j])
    }

    pub fn row_side(&self, i: usize) -> Option<Side> {
        holding_side(self.row_status(i), self.y[i])
    }

    pub fn set_col_status(&mut self, j: usize, status: BasisStatus) {
        if let Some(basis) = &mut self.basis {
            basis.cols[j] = status;
        }
    }

    pub fn set_row_status(&mut self, i: usize, status: BasisStatus) {
        if let Some(basis) = &mut self.basis {
            basis.rows[i] = status;
        }
    }
}

fn holding_side(status: Option<BasisStatus>, multiplier: f64) -> Option<Side> {
    match status {
        None => (multiplier != 0.0).then(|| Side::of(multiplier)),
        Some(BasisStatus::AtLower) => Some(Side::Lower),
        Some(BasisStatus::AtUpper) => Some(Side::Upper),
        Some(BasisStatus::Basic | BasisStatus::Free) => None,
    }
}

/// Maps answers of the reduced LP to answers of the original one.
#[derive(Default)]
pub struct Postsolve {
    pub(super) rows: Vec<Kept>,
    pub(super) cols: Vec<Kept>,
    pub(super) records: Vec<Record>,
    pub(super) saved: Saved,
    pub(super) counts: [usize; RULE_NAMES.len()],
}

impl Postsolve {
    pub(super) fn with_room(records: usize, entries: usize) -> Self {
        Self {
            records: memory::with_capacity(records),
            saved: Saved(memory::with_capacity(entries)),
            ..Self::default()
        }
    }

    /// For any iterate: its errors stay of the same size.
    pub fn solution(&self, original: &Lp, reduced: &Solution) -> Solution {
        let Point { x, y, z, .. } = self.undo(self.point(original, reduced));
        Solution { x, y, z }
    }

    pub fn vertex(&self, original: &Lp, reduced: &Solution, basis: &Basis) -> (Solution, Basis) {
        let basis = Some(Basis {
            cols: spread_statuses(&self.cols, &basis.cols, &reduced.z, original.cols()),
            rows: spread_statuses(&self.rows, &basis.rows, &reduced.y, original.rows()),
        });
        let Point { x, y, z, basis, .. } = self.undo(Point { basis, ..self.point(original, reduced) });
        (Solution { x, y, z }, basis.unwrap_or_default())
    }

    pub fn infeasibility_ray(&self, original: &Lp, y: &[f64]) -> Vec<f64> {
        let entries = self.rows.iter().map(Kept::index).zip(y.iter().copied());
        self.restore_infeasibility_ray(original, entries)
    }

    pub fn improving_ray(&self, original: &Lp, direction: &[f64]) -> Vec<f64> {
        let entries = self.cols.iter().map(Kept::index).zip(direction.iter().copied());
        self.restore_improving_ray(original, entries)
    }

    /// The name of each kind of reduction that was applied, and how often.
    pub fn reductions(&self) -> Vec<(&'static str, usize)> {
        RULE_NAMES.into_iter().zip(self.counts).filter(|rule| rule.1 > 0).collect()
    }

    pub(super) fn restore_infeasibility_ray(&self, original: &Lp, y: impl Iterator<Item = (usize, f64)>) -> Vec<f64> {
        let mut ray = zero_ray(original);
        y.for_each(|(i, value)| ray.y[i] = value);
        // The reduced matrix is gone. Its product with y is that of the original matrix, once the rows that were added
        // to others have their share.
        for record in self.records.iter().rev() {
            if let Record::Substituted(record) = record {
                record.restore_multiplier(&mut ray, &self.saved);
            }
        }
        for j in 0..original.cols() {
            ray.z[j] = ray.less(0.0, original.matrix.entries(j).map(|(i, a)| a * ray.y[i]));
        }
        for record in &self.records {
            if let Record::Substituted(record) = record {
                ray.y[record.row] = 0.0;
            }
        }
        self.undo(ray).y
    }

    pub(super) fn restore_improving_ray(&self, original: &Lp, x: impl Iterator<Item = (usize, f64)>) -> Vec<f64> {
        let mut ray = zero_ray(original);
        x.for_each(|(j, value)| ray.x[j] = value);
        self.undo(ray).x
    }

    fn point(&self, original: &Lp, reduced: &Solution) -> Point {
        let spread = |kept: &[Kept], values: &[f64], len: usize| {
            let mut spread = memory::zeros(len);
            kept.iter().zip(values).for_each(|(line, &value)| spread[line.index()] = value);
            spread
        };
        Point {
            x: spread(&self.cols, &reduced.x, original.cols()),
            y: spread(&self.rows, &reduced.y, original.rows()),
            z: spread(&self.cols, &reduced.z, original.cols()),
            basis: None,
            is_ray: false,
        }
    }

    fn undo(&self, mut point: Point) -> Point {
        for record in self.records.iter().rev() {
            match record {
                Record::Fixed(record) => record.undo(&mut point, &self.saved),
                Record::ForcingColumn(record) => record.undo(&mut point, &self.saved),
                Record::ForcingRow(record) => record.undo(&mut point, &self.saved),
                Record::OneSided(record) => record.undo(&mut point),
                Record::BoundsFromRow(record) => record.undo(&mut point),
                Record::Slacks(record) => record.undo(&mut point, &self.saved),
                Record::Substituted(record) => record.undo(&mut point, &self.saved),
                Record::MergedRows(record) => record.undo(&mut point),
                Record::MergedColumns(record) => record.undo(&mut point),
            }
        }
        point
    }
}

fn zero_ray(lp: &Lp) -> Point {
    let (x, y, z) = (memory::zeros(lp.cols()), memory::zeros(lp.rows()), memory::zeros(lp.cols()));
    Point { x, y, z, basis: None, is_ray: true }
}

fn spread_statuses(kept: &[Kept], statuses: &[BasisStatus], multipliers: &[f64], len: usize) -> Vec<BasisStatus> {
    let mut spread = memory::filled(len, BasisStatus::Basic);
    for ((line, &status), &multiplier) in kept.iter().zip(statuses).zip(multipliers) {
        let is_either_side = line.has_equal_bounds && status != BasisStatus::Basic;
        spread[line.index()] = if is_either_side { Side::of(multiplier).status() } else { status };
    }
    spread
}
