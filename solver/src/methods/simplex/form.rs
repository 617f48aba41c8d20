//! The LP as the simplex method sees it: scaled, and with a variable for each row.
//!
//! ```text
//! minimise c'v   subject to   [A -I] v = 0,   lower <= v <= upper
//! ```
//!
//! The *logical* of a row is its activity, and its reduced cost is the multiplier of the row. All scale factors are
//! powers of two, so scaling changes no digit.

use crate::base::memory::{self, Grow};
use crate::linalg::curtis_reid::{curtis_reid, power_of_two, rough_log};
use crate::linalg::vector;
use crate::model::{Lp, Matrix};

/// A bound beyond this stands for "no bound" in most models. Resting on one would cost the other values their digits.
pub const FAR: f64 = 1e9;
/// Costs and bounds below this are likely to be what a cancellation left, and do not steer the scaling.
const DUST: f64 = 1e-13;
/// Typical costs and bounds are brought between 1 and this, where absolute tolerances make sense.
const LARGEST_TYPICAL: f64 = 64.0;

/// Changed entries keep the old scales if they leave each column's largest entry within this factor of 1.
const STILL_BALANCED: f64 = 32.0;

pub struct Form {
    /// `[A -I]`.
    pub matrix: Matrix,
    pub cost: Vec<f64>,
    pub lower: Vec<f64>,
    pub upper: Vec<f64>,
    /// A variable of the LP is this times the scaled one.
    pub scale: Vec<f64>,
    /// The LP's objective is `offset` plus this times the scaled one.
    pub cost_scale: f64,
    pub offset: f64,
    /// The least scaled cost that is not dust.
    pub least_cost: f64,
    /// Whether any finite bound is, or has been, far.
    pub has_far_bounds: bool,
    /// The variables whose bounds have given way to rounding, each with the two that it had before.
    conceded: Vec<(usize, [f64; 2])>,
    /// The scale of a variable that has no entry to go by.
    unit: f64,
    /// Room for the sizes of the costs.
    sizes: Vec<f64>,
}

fn lower_bounds(lp: &Lp) -> impl Iterator<Item = &f64> {
    lp.col_lower.iter().chain(&lp.row_lower)
}

fn upper_bounds(lp: &Lp) -> impl Iterator<Item = &f64> {
    lp.col_upper.iter().chain(&lp.row_upper)
}

fn is_far(bound: f64) -> bool {
    (FAR..f64::INFINITY).contains(&bound.abs())
}

impl Form {
    pub fn new(lp: &Lp) -> Self {
        let row_scales = curtis_reid(&lp.matrix).rows.into_iter().map(power_of_two);
        let mut scale = memory::collect(std::iter::repeat_n(1.0, lp.cols()).chain(row_scales));
        let matrix = scaled_matrix(&lp.matrix, &mut scale, 0);
        let bounds = lower_bounds(lp).zip(&scale).chain(upper_bounds(lp).zip(&scale));
        let mut sizes = memory::with_capacity(2 * scale.len());
        bounds
            .filter(|(b, _)| (DUST..FAR).contains(&b.abs()))
            .for_each(|(bound, scale)| sizes.push(bound.abs() / scale));
        let unit = excess(&mut sizes);
        scale.iter_mut().for_each(|scale| *scale *= unit);
        Self::assemble(lp, matrix, scale, unit)
    }

    /// The form of an edited LP, whose first columns and rows are our variables `columns` and `rows`, with their scales.
    pub fn adapted(&self, lp: &Lp, columns: &[u32], rows: &[u32], has_changed_entries: bool) -> Self {
        let mut scale = memory::filled(lp.cols() + lp.rows(), self.unit);
        let (column_scale, row_scale) = scale.split_at_mut(lp.cols());
        column_scale.iter_mut().zip(columns).for_each(|(scale, &j)| *scale = self.scale[j as usize]);
        row_scale.iter_mut().zip(rows).for_each(|(scale, &j)| *scale = self.scale[j as usize]);
        let mut sizes = memory::zeros(lp.rows() - rows.len());
        for (j, scale) in column_scale[..columns.len()].iter().enumerate() {
            for (i, a) in lp.matrix.entries(j).rev().take_while(|&(i, _)| i >= rows.len()) {
                sizes[i - rows.len()] = sizes[i - rows.len()].max(a.abs() * scale);
            }
        }
        for (scale, size) in row_scale[rows.len()..].iter_mut().zip(sizes).filter(|&(_, size)| size > 0.0) {
            *scale = power_of_two(rough_log(size));
        }
        let matrix = scaled_matrix(&lp.matrix, &mut scale, columns.len());
        let is_balanced = |j: usize| {
            let most = matrix.entries(j).map(|(_, a)| a.abs()).reduce(f64::max);
            most.is_none_or(|most| (1.0 / STILL_BALANCED..STILL_BALANCED).contains(&most))
        };
        if has_changed_entries && !(0..lp.cols()).all(is_balanced) {
            return Self::new(lp);
        }
        Self::assemble(lp, matrix, scale, self.unit)
    }

    fn assemble(lp: &Lp, matrix: Matrix, scale: Vec<f64>, unit: f64) -> Self {
        let scaled = |columns: &[f64], rows: &[f64]| {
            let mut bounds = memory::with_capacity(scale.len());
            bounds.extend_from_slice(columns);
            bounds.extend_from_slice(rows);
            vector::update(&mut bounds, [&scale], |bound, [scale]| bound / scale);
            bounds
        };
        let mut form = Self {
            matrix,
            cost: memory::zeros(scale.len()),
            lower: scaled(&lp.col_lower, &lp.row_lower),
            upper: scaled(&lp.col_upper, &lp.row_upper),
            cost_scale: 1.0,
            offset: lp.offset,
            least_cost: f64::INFINITY,
            has_far_bounds: lower_bounds(lp).chain(upper_bounds(lp)).fold(false, |any, &bound| any | is_far(bound)),
            scale,
            conceded: Vec::new(),
            unit,
            sizes: Vec::new(),
        };
        form.scale_costs(lp);
        form
    }

    fn scale_costs(&mut self, lp: &Lp) {
        let dust = DUST * vector::largest(&lp.cost).min(1.0);
        let costs = lp.cost.iter().zip(&self.scale);
        let sizes = &mut self.sizes;
        sizes.clear();
        memory::make_room(sizes, lp.cols());
        sizes.extend(costs.clone().filter(|(c, _)| c.abs() > dust).map(|(c, s)| c.abs() * s));
        self.cost_scale = excess(sizes);
        self.least_cost = sizes.iter().fold(f64::INFINITY, |least, size| size.min(least)) / self.cost_scale;
        let factor = self.cost_scale.recip();
        vector::set(&mut self.cost[..lp.cols()], [&lp.cost, &self.scale], move |[cost, scale]| cost * scale * factor);
    }

    /// Takes the objective of `lp`, which has the same matrix. Returns whether a cost has changed.
    pub fn take_costs(&mut self, lp: &Lp) -> bool {
        let (inputs, unit) = ([&lp.cost[..], &self.scale, &self.cost], self.cost_scale);
        let has_changed = vector::max(inputs, move |[cost, scale, own]| (cost * scale - own * unit).abs()) > 0.0;
        if has_changed {
            self.scale_costs(lp);
        }
        self.offset = lp.offset;
        has_changed
    }

    /// Moves a bound by at least `shift`: the lower one if that is negative, else the upper one, and both if they are
    /// equal. This lasts until the LP's constraints change.
    pub fn concede(&mut self, j: usize, shift: f64) {
        if self.conceded.iter().all(|&(other, _)| other != j) {
            self.conceded.append_one((j, [self.lower[j], self.upper[j]]));
        }
        let old = if shift < 0.0 { self.lower[j] } else { self.upper[j] };
        let new = match old + shift {
            new if (new - old).abs() >= shift.abs() => new,
            new if shift < 0.0 => new.next_down(),
            new => new.next_up(),
        };
        [&mut self.lower[j], &mut self.upper[j]].into_iter().filter(|own| **own == old).for_each(|own| *own = new);
    }

    fn swap_conceded(&mut self) {
        for (j, [lower, upper]) in &mut self.conceded {
            std::mem::swap(lower, &mut self.lower[*j]);
            std::mem::swap(upper, &mut self.upper[*j]);
        }
    }

    /// Takes the bounds of `lp`, which has the same matrix. Lists the variables whose bounds have changed.
    pub fn take_bounds(&mut self, lp: &Lp, changed: &mut Vec<u32>) {
        changed.clear();
        self.swap_conceded();
        for (first, lowers, uppers) in [(0, &lp.col_lower, &lp.col_upper), (lp.cols(), &lp.row_lower, &lp.row_upper)] {
            let is_same = |own: &[f64], given: &[f64]| {
                // Equal infinities differ by a NaN, which is passed over.
                vector::max([given, &own[first..], &self.scale[first..]], |[given, own, s]| (own * s - given).abs())
                    == 0.0
            };
            if is_same(&self.lower, lowers) && is_same(&self.upper, uppers) {
                continue;
            }
            let own = self.lower[first..].iter_mut().zip(&mut self.upper[first..]).zip(&self.scale[first..]);
            for (k, (((own_lower, own_upper), scale), (&lower, &upper))) in
                own.zip(lowers.iter().zip(uppers)).enumerate()
            {
                if (*own_lower * scale != lower) | (*own_upper * scale != upper) {
                    (*own_lower, *own_upper) = (lower / scale, upper / scale);
                    self.has_far_bounds |= is_far(lower) || is_far(upper);
                    changed.append_one((first + k) as u32);
                }
            }
        }
        if changed.is_empty() {
            self.swap_conceded();
        } else {
            changed.append_all(self.conceded.drain(..).map(|(j, _)| j as u32));
        }
    }

    pub fn cols(&self) -> usize {
        self.variables() - self.rows()
    }

    pub fn rows(&self) -> usize {
        self.matrix.rows()
    }

    pub fn variables(&self) -> usize {
        self.matrix.cols()
    }

    /// Whether the lower and the upper bound of a variable are fit to rest on without need.
    #[inline]
    pub fn near_bounds(&self, j: usize) -> (bool, bool) {
        (self.lower[j] * self.scale[j] > -FAR, self.upper[j] * self.scale[j] < FAR)
    }
}

/// The power of two by which the median of `sizes` lies outside the typical range.
fn excess(sizes: &mut [f64]) -> f64 {
    if sizes.is_empty() {
        return 1.0;
    }
    let median = *sizes.select_nth_unstable_by((sizes.len() - 1) / 2, f64::total_cmp).1;
    power_of_two(rough_log(median / median.clamp(1.0, LARGEST_TYPICAL)))
}

/// `[A -I]` with the rows divided by their scales. The columns from `first_new` on get scales that bring their largest
/// entries near 1.
fn scaled_matrix(matrix: &Matrix, scale: &mut [f64], first_new: usize) -> Matrix {
    let (rows, nonzeros) = (matrix.rows(), matrix.nonzeros());
    let (column_scale, row_scale) = scale.split_at_mut(matrix.cols());
    let mut values: Vec<f64> = memory::with_capacity(nonzeros + rows);
    for (j, scale) in column_scale.iter_mut().enumerate() {
        let start = values.len();
        let known = if j < first_new { *scale } else { 1.0 };
        values.extend(matrix.entries(j).map(|(i, value)| value * known / row_scale[i]));
        if j >= first_new
            && let Some(most) = values[start..].iter().map(|value| value.abs()).reduce(f64::max)
        {
            *scale = power_of_two(-rough_log(most));
            values[start..].iter_mut().for_each(|value| *value *= *scale);
        }
    }
    matrix.with_logicals(values)
}
