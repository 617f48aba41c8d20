//! The rows and columns that the steps work on. The others are held as they are, and folded into the costs and sides.
//!
//! Leaving out what rests firmly makes a step cheaper. It also makes it longer, since the part is scaled on its own.

use super::steps::{Caps, Pair, Steps};
use super::whole::{PerLine, Whole, balanced};
use crate::base::memory;
use crate::linalg::{NONE, vector};
use crate::model::Matrix;

/// The resting lines that are kept in any case, beside a share of the number of moving ones.
const LEAST_SPARE: usize = 20;
/// With more than this share of the lines, the part takes all that can move.
const NEARLY_ALL: f64 = 0.9;

/// The numbers of some lines, rising.
pub type Lines = PerLine<usize>;

/// The lines that move or would, and a `spare` share more of those with the least `margins`.
pub fn select(margins: &PerLine<f64>, spare: f64) -> Lines {
    let choose = |margins: &[f64]| {
        let mut resting = memory::collect(margins.iter().copied().filter(|&margin| margin > 0.0));
        let moving = margins.len() - resting.len();
        let more = (LEAST_SPARE as f64 + spare * (moving + 1) as f64).min(margins.len() as f64) as usize;
        let is_nearly_all = more >= resting.len() || (moving + more) as f64 > NEARLY_ALL * margins.len() as f64;
        let most = if is_nearly_all { f64::MAX } else { *resting.select_nth_unstable_by(more, f64::total_cmp).1 };
        memory::collect((0..margins.len()).filter(|&k| margins[k] <= most.min(f64::MAX)))
    };
    Lines { rows: choose(&margins.rows), cols: choose(&margins.cols) }
}

impl Lines {
    /// The entries of `matrix` in these lines, as a share of all, if rows and columns are chosen independently.
    pub fn share(&self, matrix: &Matrix) -> f64 {
        let entries: usize = self.cols.iter().map(|&j| matrix.column(j).0.len()).sum();
        entries as f64 / matrix.nonzeros().max(1) as f64 * self.rows.len() as f64 / matrix.rows().max(1) as f64
    }

    fn of(&self, values: &PerLine<f64>) -> PerLine<f64> {
        let pick = |lines: &[usize], values: &[f64]| memory::collect(lines.iter().map(|&k| values[k]));
        PerLine { rows: pick(&self.rows, &values.rows), cols: pick(&self.cols, &values.cols) }
    }
}

pub struct Part {
    pub lines: Lines,
    /// The whole LP's `x` and `y` are these times ours.
    scale: PerLine<f64>,
    pub steps: Steps,
}

impl Part {
    pub fn new(whole: &Whole, lines: Lines) -> Self {
        let Lines { rows, cols } = &lines;
        let mut matrix = submatrix(&whole.lp.matrix, &lines);
        let scale = balanced(&matrix, &lines.of(&whole.base), lines.of(&whole.scale));
        matrix.scale(&scale.rows, &scale.cols);
        let mut held = whole.point.copy();
        cols.iter().for_each(|&j| held.x[j] = 0.0);
        rows.iter().for_each(|&i| held.y[i] = 0.0);
        let taken = whole.lp.activities(&held.x);
        let mut lp = whole.lp.part(rows, cols, matrix);
        for (k, (&j, scale)) in cols.iter().zip(&scale.cols).enumerate() {
            lp.cost[k] = (lp.cost[k] - whole.lp.matrix.column_dot(j, &held.y)) * scale;
            lp.col_lower[k] /= scale;
            lp.col_upper[k] /= scale;
        }
        for (k, (&i, scale)) in rows.iter().zip(&scale.rows).enumerate() {
            lp.row_lower[k] = (lp.row_lower[k] - taken[i]) * scale;
            lp.row_upper[k] = (lp.row_upper[k] - taken[i]) * scale;
        }
        let [lower, upper] = [&whole.caps.lower, &whole.caps.upper].map(|caps| scaled(caps, rows, &scale.rows));
        Self { steps: Steps::new(lp, Caps { lower, upper }), lines, scale }
    }

    /// Our share of a point of the whole LP.
    pub fn restrict(&self, point: &Pair) -> Pair {
        Pair {
            x: scaled(&point.x, &self.lines.cols, &self.scale.cols),
            y: scaled(&point.y, &self.lines.rows, &self.scale.rows),
        }
    }

    /// Writes our point into the whole LP's. What is on a bound or a cap lands exactly on it.
    pub fn extend(&self, point: &Pair, whole: &mut Whole) {
        let unscaled = |value: f64, scale: f64, lower: f64, upper: f64| match value {
            _ if value <= lower / scale => lower,
            _ if value >= upper / scale => upper,
            _ => (value * scale).max(lower).min(upper),
        };
        for ((&j, &scale), &x) in self.lines.cols.iter().zip(&self.scale.cols).zip(&point.x) {
            whole.point.x[j] = unscaled(x, scale, whole.lp.col_lower[j], whole.lp.col_upper[j]);
        }
        for ((&i, &scale), &y) in self.lines.rows.iter().zip(&self.scale.rows).zip(&point.y) {
            whole.point.y[i] = unscaled(y, scale, whole.caps.lower[i], whole.caps.upper[i]);
        }
        whole.price();
    }

    /// The fixed-point error that the lines outside would add, if the primal weight is `weight`.
    pub fn miss(&self, margins: &PerLine<f64>, weight: f64) -> f64 {
        let outside = |margins: &[f64], lines: &[usize]| {
            let mut margins = memory::copy(margins);
            lines.iter().for_each(|&k| margins[k] = 0.0);
            vector::sum([&margins], |[margin]| margin.min(0.0).powi(2))
        };
        (outside(&margins.cols, &self.lines.cols) / weight + outside(&margins.rows, &self.lines.rows) * weight).sqrt()
    }

    /// Makes our lines count as moving, so that the next part has them all.
    pub fn keep(&self, margins: &mut PerLine<f64>) {
        self.lines.rows.iter().for_each(|&i| margins.rows[i] = 0.0);
        self.lines.cols.iter().for_each(|&j| margins.cols[j] = 0.0);
    }
}

fn scaled(values: &[f64], lines: &[usize], scale: &[f64]) -> Vec<f64> {
    memory::collect(lines.iter().zip(scale).map(|(&k, scale)| values[k] / scale))
}

fn submatrix(matrix: &Matrix, Lines { rows, cols }: &Lines) -> Matrix {
    let mut places = memory::filled(matrix.rows(), NONE);
    rows.iter().zip(0..).for_each(|(&i, place)| places[i] = place);
    let most: usize = cols.iter().map(|&j| matrix.column(j).0.len()).sum();
    let (mut indices, mut values) = (memory::filled(most, 0), memory::zeros(most));
    let (mut starts, mut count) = (memory::with_capacity(cols.len() + 1), 0);
    for &j in cols {
        starts.push(count);
        for (i, value) in matrix.entries(j) {
            (indices[count], values[count]) = (places[i], value);
            count += usize::from(places[i] != NONE);
        }
    }
    starts.push(count);
    indices.truncate(count);
    values.truncate(count);
    Matrix::from_columns(rows.len(), starts, indices, values)
}
