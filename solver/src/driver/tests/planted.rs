//! Seeded LPs whose verdict is known by construction, in the shapes that trouble solvers.

use crate::model::{Lp, Matrix};
use crate::testing::{INF, Random, planted};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Truth {
    Optimal(f64),
    /// Only huge bounds stop the objective, at a value that is not known.
    FarOptimum,
    Infeasible,
    Unbounded,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Family {
    Degenerate,
    RankDeficient,
    NoInterior,
    FreeAndFixed,
    EmptyLines,
    NoRows,
    HugeBounds,
    BigM,
    TinyCosts,
    HugeCosts,
    /// One cost of 1e9 among ordinary ones, which dominates any norm.
    OneHugeCost,
    /// One right-hand side of 1e9, likewise.
    OneHugeRow,
    Scaled,
}

/// The solver is given `disguised()`, and its answer is judged on `plain`, where the numbers that matter are near one.
pub struct Case {
    pub plain: Lp,
    pub truth: Truth,
    /// A disguised entry is `row_scale[i] * a * col_scale[j]`, and a disguised cost `cost_scale * c * col_scale[j]`.
    pub row_scale: Vec<f64>,
    pub col_scale: Vec<f64>,
    pub cost_scale: f64,
}

impl Case {
    pub fn new(family: Family, seed: u64) -> Self {
        let random = &mut Random(seed);
        let most = if seed.is_multiple_of(5) { 30 } else { 8 };
        let rows = if family == Family::NoRows { 0 } else { 1 + random.below(most) };
        let cols = 1 + random.below(most + 4);
        let mut draft = Symbolic::new(random, rows, cols);
        match random.below(4) {
            0 if rows > 0 => draft.make_infeasible(random),
            1 => draft.make_unbounded(random),
            _ => {}
        }
        draft.reshape(family, random);
        let truth = draft.truth;
        let plain = draft.finish();
        let mut scales = |count| -> Vec<f64> {
            (0..count).map(|_| if family == Family::Scaled { 10f64.powf(random.whole(-6, 6)) } else { 1.0 }).collect()
        };
        let cost_scale = match family {
            Family::TinyCosts => 1e-9,
            Family::HugeCosts => 1e9,
            _ => 1.0,
        };
        Self { row_scale: scales(plain.rows()), col_scale: scales(plain.cols()), cost_scale, plain, truth }
    }

    pub fn disguised(&self) -> Lp {
        let Self { plain, row_scale, col_scale, cost_scale, .. } = self;
        let of_rows = |bounds: &[f64]| bounds.iter().zip(row_scale).map(|(bound, scale)| bound * scale).collect();
        let of_cols = |bounds: &[f64]| bounds.iter().zip(col_scale).map(|(bound, scale)| bound / scale).collect();
        let entries = plain.matrix.triplets().map(|(i, j, a)| (i, j, row_scale[i] * a * col_scale[j]));
        Lp {
            cost: plain.cost.iter().zip(col_scale).map(|(cost, scale)| cost_scale * cost * scale).collect(),
            offset: plain.offset * cost_scale,
            matrix: Matrix::from_triplets(plain.rows(), plain.cols(), entries),
            col_lower: of_cols(&plain.col_lower),
            col_upper: of_cols(&plain.col_upper),
            row_lower: of_rows(&plain.row_lower),
            row_upper: of_rows(&plain.row_upper),
        }
    }
}

/// A bound or a row: `lower <= terms . x <= upper`.
#[derive(Clone)]
struct Line {
    terms: Vec<(usize, f64)>,
    lower: f64,
    upper: f64,
}

impl Line {
    fn at(&self, x: &[f64]) -> f64 {
        self.terms.iter().map(|&(j, a)| a * x[j]).sum()
    }

    /// Makes `value` the bound on the side of the sign of `multiplier`.
    fn hold(&mut self, multiplier: f64, value: f64) {
        if multiplier > 0.0 {
            (self.lower, self.upper) = (value, self.upper.max(value));
        } else if multiplier < 0.0 {
            (self.lower, self.upper) = (self.lower.min(value), value);
        }
    }

    /// The terms of `self + weight * other`, equal to the same sum of the lower bounds.
    fn plus(&self, weight: f64, other: &Self) -> Self {
        let terms = self.terms.iter().copied().chain(other.terms.iter().map(|&(j, a)| (j, weight * a))).collect();
        let value = self.lower + weight * other.lower;
        Self { terms, lower: value, upper: value }
    }
}

/// An LP in whole numbers that is still being shaped. No change after the planting alters `truth` without saying so.
struct Symbolic {
    cost: Vec<f64>,
    offset: f64,
    cols: Vec<Line>,
    rows: Vec<Line>,
    truth: Truth,
    /// Feasible unless the LP is not, and optimal if it has an optimum.
    point: Vec<f64>,
    /// The improving ray, or zero.
    ray: Vec<f64>,
}

impl Symbolic {
    fn new(random: &mut Random, rows: usize, cols: usize) -> Self {
        let (lp, optimum) = planted(random, rows, cols, 4);
        let by_rows = lp.matrix.transpose();
        let row = |i| Line { terms: by_rows.entries(i).collect(), lower: lp.row_lower[i], upper: lp.row_upper[i] };
        let col = |j| Line { terms: vec![(j, 1.0)], lower: lp.col_lower[j], upper: lp.col_upper[j] };
        Self {
            cols: (0..cols).map(col).collect(),
            rows: (0..rows).map(row).collect(),
            truth: Truth::Optimal(lp.objective(&optimum.x)),
            point: optimum.x,
            ray: vec![0.0; cols],
            offset: lp.offset,
            cost: lp.cost,
        }
    }

    /// Makes a combination of rows and bounds read `0 >= 1`.
    fn make_infeasible(&mut self, random: &mut Random) {
        let (broken, mut z) = (random.below(self.rows.len()), vec![0.0; self.cols.len()]);
        for (i, row) in self.rows.iter_mut().enumerate() {
            let y = if i == broken { 1.0 } else { random.whole(-2, 2) * random.whole(0, 1) };
            row.hold(y, row.at(&self.point) + f64::from(i == broken));
            row.terms.iter().for_each(|&(j, a)| z[j] -= a * y);
        }
        self.cols.iter_mut().zip(z).for_each(|(col, z)| col.hold(z, col.at(&self.point)));
        self.truth = Truth::Infeasible;
    }

    /// Clears the way for a direction along which the objective falls at a rate of one.
    fn make_unbounded(&mut self, random: &mut Random) {
        self.ray.fill_with(|| random.whole(-2, 2) * random.whole(0, 1));
        let leader = random.below(self.ray.len());
        self.ray[leader] = 1.0;
        for line in self.cols.iter_mut().chain(&mut self.rows) {
            let change = line.at(&self.ray);
            line.upper = if change > 0.0 { INF } else { line.upper };
            line.lower = if change < 0.0 { -INF } else { line.lower };
        }
        self.cost[leader] -= 1.0 + self.cost.iter().zip(&self.ray).map(|(cost, d)| cost * d).sum::<f64>();
        self.truth = Truth::Unbounded;
    }

    fn reshape(&mut self, family: Family, random: &mut Random) {
        match family {
            Family::RankDeficient => self.add_dependent_equations(random),
            Family::NoInterior => self.hide_equations(),
            Family::FreeAndFixed => self.free_and_fix(random),
            Family::EmptyLines => {
                for (lower, upper) in [(0.0, 0.0), (-INF, INF), (-1.0, INF), (-INF, 0.0)] {
                    self.rows.push(Line { terms: Vec::new(), lower, upper });
                    self.add_col(0.0, lower, upper);
                }
            }
            Family::HugeBounds => self.close_with_huge_bounds(random),
            Family::BigM => self.add_switches(random),
            Family::OneHugeCost => self.add_penalty(random),
            Family::OneHugeRow => {
                let terms = vec![(self.add_col(0.0, 0.0, INF), 1.0), (self.add_col(0.0, 0.0, INF), 2.0)];
                self.rows.push(Line { terms, lower: 1e9, upper: 1e9 });
            }
            Family::Degenerate | Family::NoRows | Family::TinyCosts | Family::HugeCosts | Family::Scaled => {}
        }
    }

    /// A column that is zero at the point and along the ray.
    fn add_col(&mut self, cost: f64, lower: f64, upper: f64) -> usize {
        let j = self.cols.len();
        self.cols.push(Line { terms: vec![(j, 1.0)], lower, upper });
        self.cost.push(cost);
        self.point.push(0.0);
        self.ray.push(0.0);
        j
    }

    fn add_dependent_equations(&mut self, random: &mut Random) {
        let equations: Vec<_> = self.rows.iter().chain(&self.cols).filter(|line| line.lower == line.upper).collect();
        let sums = equations.iter().map(|one| one.plus(random.whole(-3, 3), equations[random.below(equations.len())]));
        self.rows.extend(sums.collect::<Vec<_>>());
    }

    /// Each equation becomes `>=`, and their sum `<=`.
    fn hide_equations(&mut self) {
        let mut sum = Line { terms: Vec::new(), lower: 0.0, upper: 0.0 };
        for line in self.rows.iter_mut().chain(&mut self.cols).filter(|line| line.lower == line.upper) {
            sum = sum.plus(1.0, line);
            line.upper = INF;
        }
        self.rows.push(Line { lower: -INF, ..sum });
    }

    /// Frees columns by making rows of their bounds, which a column that is fixed at one shifts.
    fn free_and_fix(&mut self, random: &mut Random) {
        let one = self.add_col(0.0, 1.0, 1.0);
        for col in &mut self.cols[..one] {
            if random.below(3) > 0 {
                let shift = random.whole(-3, 3);
                let terms = vec![col.terms[0], (one, shift)];
                self.rows.push(Line { terms, lower: col.lower + shift, upper: col.upper + shift });
                (col.lower, col.upper) = (-INF, INF);
            }
        }
    }

    fn close_with_huge_bounds(&mut self, random: &mut Random) {
        if self.truth == Truth::Unbounded && random.below(2) == 0 {
            self.truth = Truth::FarOptimum;
            self.ray.fill(0.0);
        }
        let huge = 10f64.powf(random.whole(9, 19));
        for line in self.cols.iter_mut().chain(&mut self.rows) {
            let change = line.at(&self.ray);
            line.upper = if change > 0.0 { INF } else { line.upper.min(huge) };
            line.lower = if change < 0.0 { -INF } else { line.lower.max(-huge) };
        }
    }

    /// Rows `x <= its value at the point + M t`, with a cost on `t` in [0, 1].
    fn add_switches(&mut self, random: &mut Random) {
        for j in 0..self.cols.len() {
            if self.ray[j] <= 0.0 && random.below(2) == 0 {
                let switch = self.add_col(random.whole(0, 3), 0.0, 1.0);
                let terms = vec![(j, 1.0), (switch, -10f64.powf(random.whole(4, 9)))];
                self.rows.push(Line { terms, lower: -INF, upper: self.point[j] });
            }
        }
    }

    /// A column that may relax a row at a price that is never worth paying.
    fn add_penalty(&mut self, random: &mut Random) {
        let (penalty, row) = (self.add_col(1e9, 0.0, INF), random.below(self.rows.len()));
        if self.truth != Truth::Infeasible {
            self.rows[row].terms.push((penalty, 1.0));
        }
    }

    fn finish(self) -> Lp {
        let entries = self.rows.iter().enumerate().flat_map(|(i, row)| row.terms.iter().map(move |&(j, a)| (i, j, a)));
        let bounds = |lines: &[Line]| lines.iter().map(|line| (line.lower, line.upper)).unzip();
        let ((col_lower, col_upper), (row_lower, row_upper)) = (bounds(&self.cols), bounds(&self.rows));
        let matrix = Matrix::from_triplets(self.rows.len(), self.cols.len(), entries);
        Lp { cost: self.cost, offset: self.offset, matrix, col_lower, col_upper, row_lower, row_upper }
    }
}
