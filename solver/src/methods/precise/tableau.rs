//! A basis of the scaled LP `M v = 0, lower <= v <= upper`, with `M = [A -I]`, and what is computed from it.
//!
//! Each computed vector comes with its *sensitivity*: how far each entry would move, to first order, if every datum
//! changed by its own size. For `v_B = -B^-1 N v_N` that is `|B^-1| |M| |v|`, which one more solve estimates, with
//! random signs on `|M| |v|`. An entry under a few roundings of its sensitivity could be zero for all that the data say.

use super::double_double::{CANCELLED, DoubleDouble};
use super::lu::Lu;
use crate::base::Jitter;
use crate::base::memory;
use crate::linalg::scaling;
use crate::methods::simplex::form::FAR;
use crate::model::{Basis, BasisStatus, Lp, Matrix, Solution};
use crate::options::Scaling;

pub struct Computed {
    pub entries: Vec<DoubleDouble>,
    pub sensitivity: Vec<f64>,
}

pub struct Tableau<'a> {
    pub lp: &'a Lp,
    pub matrix: Matrix,
    /// The caller's value of one unit of each variable: a power of two.
    pub units: Vec<f64>,
    /// The scaled data, as they have given way to rounding.
    pub cost: Vec<DoubleDouble>,
    pub lower: Vec<DoubleDouble>,
    pub upper: Vec<DoubleDouble>,
    pub status: Vec<BasisStatus>,
    pub lu: Lu,
    /// In products.
    pub work: u64,
    pub jitter: Jitter,
}

impl<'a> Tableau<'a> {
    /// There is no basis until [`Self::factorise`].
    pub fn new(lp: &'a Lp) -> Self {
        let (row_factors, col_units) = scaling::factors(&lp.matrix, Scaling::Arithmetic);
        let (rows, cols) = (lp.rows(), lp.cols());
        let mut entries = memory::with_capacity(lp.matrix.nonzeros() + rows);
        for (j, unit) in col_units.iter().enumerate() {
            entries.extend(lp.matrix.entries(j).map(|(i, a)| row_factors[i] * a * unit));
        }
        let matrix = lp.matrix.with_logicals(entries);
        let units = memory::collect(col_units.iter().copied().chain(row_factors.iter().map(|factor| 1.0 / factor)));
        let scaled = |cols: &[f64], rows: &[f64]| {
            memory::collect(cols.iter().chain(rows).zip(&units).map(|(bound, unit)| DoubleDouble::from(bound / unit)))
        };
        let costs = lp.cost.iter().chain(std::iter::repeat(&0.0));
        Self {
            cost: memory::collect(costs.zip(&units).map(|(cost, unit)| DoubleDouble::from(cost * unit))),
            lower: scaled(&lp.col_lower, &lp.row_lower),
            upper: scaled(&lp.col_upper, &lp.row_upper),
            status: memory::filled(cols + rows, BasisStatus::Free),
            lu: Lu::default(),
            work: 0,
            jitter: Jitter::default(),
            lp,
            matrix,
            units,
        }
    }

    pub fn variables(&self) -> std::ops::Range<usize> {
        0..self.matrix.cols()
    }

    /// Takes statuses that may be too few, or name a bound that is missing.
    pub fn load(&mut self, basis: &Basis) {
        let mut given = basis.cols.iter().chain(&basis.rows);
        for j in self.variables() {
            self.status[j] = match given.next() {
                Some(BasisStatus::Basic) => BasisStatus::Basic,
                Some(BasisStatus::AtLower) if self.lower[j].rounded().is_finite() => BasisStatus::AtLower,
                Some(BasisStatus::AtUpper) if self.upper[j].rounded().is_finite() => BasisStatus::AtUpper,
                _ => self.resting_status(j),
            };
        }
    }

    /// The bound nearer to zero, or zero itself where that is allowed and both bounds are far.
    fn resting_status(&self, j: usize) -> BasisStatus {
        let (lower, upper) = (self.lower[j].rounded() * self.units[j], self.upper[j].rounded() * self.units[j]);
        if lower <= -FAR && upper >= FAR {
            return BasisStatus::Free;
        }
        if lower.abs() <= upper.abs() { BasisStatus::AtLower } else { BasisStatus::AtUpper }
    }

    /// Logicals replace the dependent ones among the basic variables. Fails only on the limit.
    pub fn factorise(&mut self, cancelled: f64, work_limit: u64) -> Option<()> {
        let offered = memory::collect(self.variables().filter(|&j| self.status[j] == BasisStatus::Basic));
        self.lu = Lu::new(&self.matrix, &offered, cancelled, work_limit)?;
        self.work += self.lu.factor_work;
        offered.into_iter().for_each(|j| self.status[j] = self.resting_status(j));
        self.lu.basics.iter().for_each(|&j| self.status[j] = BasisStatus::Basic);
        Some(())
    }

    fn with_random_signs(&mut self, sizes: impl Iterator<Item = f64>) -> Vec<DoubleDouble> {
        memory::collect(
            sizes.map(|size| DoubleDouble::from((size * self.jitter.draw()).copysign(self.jitter.draw() - 1.5))),
        )
    }

    /// The vertex.
    pub fn values(&mut self) -> Computed {
        let nonbasic = self.variables().map(|j| match self.status[j] {
            BasisStatus::AtLower => self.lower[j],
            BasisStatus::AtUpper => self.upper[j],
            BasisStatus::Basic | BasisStatus::Free => DoubleDouble::ZERO,
        });
        self.complete(memory::collect(nonbasic))
    }

    /// The change in every variable when a nonbasic one moves by `rate`.
    pub fn edge(&mut self, entering: usize, rate: f64) -> Computed {
        let mut nonbasic = memory::filled(self.matrix.cols(), DoubleDouble::ZERO);
        nonbasic[entering] = rate.into();
        self.complete(nonbasic)
    }

    /// Fills in the basic entries, which are zero on entry, so that `M entries = 0`.
    fn complete(&mut self, mut entries: Vec<DoubleDouble>) -> Computed {
        let mut basic = memory::filled(self.matrix.rows(), DoubleDouble::ZERO);
        for (j, &value) in entries.iter().enumerate().filter(|(_, value)| !value.is_zero()) {
            self.matrix.entries(j).for_each(|(i, a)| basic[i] = basic[i].less(a.into(), value, CANCELLED));
        }
        self.lu.solve(&mut basic);
        self.lu.basics.iter().zip(basic).for_each(|(&j, value)| entries[j] = value);
        let sizes = self.row_sizes(&entries);
        let mut effect = self.with_random_signs(sizes.into_iter());
        self.lu.solve(&mut effect);
        let mut sensitivity = memory::zeros(entries.len());
        self.lu.basics.iter().zip(effect).for_each(|(&j, effect)| sensitivity[j] = effect.size());
        self.work += 2 * self.lu.solve_work + (self.matrix.nonzeros() + self.matrix.cols()) as u64;
        Computed { entries, sensitivity }
    }

    /// `|M| |vector|`.
    pub fn row_sizes(&self, vector: &[DoubleDouble]) -> Vec<f64> {
        let mut sizes = memory::zeros(self.matrix.rows());
        for (j, value) in vector.iter().enumerate().filter(|(_, value)| !value.is_zero()) {
            self.matrix.entries(j).for_each(|(i, a)| sizes[i] += a.abs() * value.size());
        }
        sizes
    }

    /// `cost - M'y`, with the `y` that makes it zero for the basic variables. The logicals' entries are `y` itself,
    /// plus their cost. For the cost `e_r`, this is minus the row of the tableau of the basic variable `r`.
    pub fn reduced(&mut self, cost: &[DoubleDouble]) -> Computed {
        let mut y = memory::collect(self.lu.basics.iter().map(|&j| cost[j]));
        self.lu.solve_transposed(&mut y);
        let terms =
            |matrix: &Matrix, j, y: &[DoubleDouble]| matrix.entries(j).map(|(i, a)| a.abs() * y[i].size()).sum::<f64>();
        let sizes = memory::collect(self.lu.basics.iter().map(|&j| cost[j].size() + terms(&self.matrix, j, &y)));
        let mut effect = self.with_random_signs(sizes.into_iter());
        self.lu.solve_transposed(&mut effect);
        let (mut entries, mut sensitivity) =
            (memory::filled(cost.len(), DoubleDouble::ZERO), memory::zeros(cost.len()));
        for j in self.variables().filter(|&j| self.status[j] != BasisStatus::Basic) {
            let products = self.matrix.entries(j).filter(|&(i, _)| !y[i].is_zero());
            entries[j] = products.fold(cost[j], |sum, (i, a)| sum.less(a.into(), y[i], CANCELLED));
            let through_y: f64 = self.matrix.entries(j).map(|(i, a)| a * effect[i].rounded()).sum();
            sensitivity[j] = cost[j].size() + terms(&self.matrix, j, &y) + through_y.abs();
        }
        self.work += 2 * self.lu.solve_work + (self.matrix.nonzeros() + self.matrix.cols()) as u64;
        Computed { entries, sensitivity }
    }

    /// How far `value` may rise, or else fall, before it meets a bound of variable `j`. Negative beyond the bound.
    pub fn room(&self, j: usize, value: DoubleDouble, rises: bool) -> f64 {
        match if rises { self.upper[j] } else { self.lower[j] } {
            bound if bound.rounded().is_infinite() => f64::INFINITY,
            bound if rises => (bound - value).rounded(),
            bound => (value - bound).rounded(),
        }
    }

    /// Whether variable `j` is nonbasic and can rise, or else fall.
    pub fn can_move(&self, j: usize, rises: bool) -> bool {
        let blocked = if rises { BasisStatus::AtUpper } else { BasisStatus::AtLower };
        self.status[j] != BasisStatus::Basic && self.status[j] != blocked && self.lower[j] != self.upper[j]
    }

    /// Returns whether the pivot that the `edge` of `entering` gives is usable.
    pub fn exchange(&mut self, leaving: usize, at_upper: bool, entering: usize, edge: &[DoubleDouble]) -> bool {
        let position = self.lu.basics.iter().position(|&j| j == leaving);
        let Some(position) = position.filter(|_| edge[leaving].rounded().is_normal()) else { return false };
        let column = memory::collect(self.lu.basics.iter().map(|&j| -(edge[j] * edge[entering])));
        self.lu.exchange(position, entering, &column);
        self.status[entering] = BasisStatus::Basic;
        self.status[leaving] = if at_upper { BasisStatus::AtUpper } else { BasisStatus::AtLower };
        true
    }

    /// The vertex in the caller's doubles, within its bounds and with multipliers of the right signs.
    pub fn solution(&self, values: &[DoubleDouble], reduced: &[DoubleDouble]) -> Solution {
        let lp = self.lp;
        let value = |j: usize| (values[j].rounded() * self.units[j]).max(lp.col_lower[j]).min(lp.col_upper[j]);
        let multiplier = |j: usize| match reduced[j].rounded() / self.units[j] {
            multiplier if self.can_move(j, multiplier < 0.0) && !self.is_equality(j) => 0.0,
            multiplier => multiplier,
        };
        Solution {
            x: memory::collect((0..lp.cols()).map(value)),
            y: memory::collect(self.variables().skip(lp.cols()).map(multiplier)),
            z: memory::collect((0..lp.cols()).map(multiplier)),
        }
    }

    /// In the caller's LP.
    fn is_equality(&self, j: usize) -> bool {
        match j.checked_sub(self.lp.cols()) {
            Some(i) => self.lp.row_lower[i] == self.lp.row_upper[i],
            None => self.lp.col_lower[j] == self.lp.col_upper[j],
        }
    }

    /// Between equal bounds, the status names the side of the multiplier.
    pub fn basis(&self, reduced: &[DoubleDouble]) -> Basis {
        let status = |j: usize| match self.status[j] {
            status if status == BasisStatus::Basic || !self.is_equality(j) => status,
            _ if reduced[j].rounded() < 0.0 => BasisStatus::AtUpper,
            _ => BasisStatus::AtLower,
        };
        let (cols, rows) = (0..self.lp.cols(), self.variables().skip(self.lp.cols()));
        Basis { cols: memory::collect(cols.map(status)), rows: memory::collect(rows.map(status)) }
    }
}
