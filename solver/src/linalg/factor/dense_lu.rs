//! The factorisation `P M = L U` of a dense square matrix, blocked and right-looking, with partial pivoting.
//!
//! The matrix is cut into panels of [`WIDTH`] columns, each stored by rows. So a swap moves whole cache lines, the
//! product needs no packing, and a block of right-hand sides is one more panel. One task owns a panel at a time.
//!
//! A column that depends on those before it is replaced by a column of the identity, so the factors are never singular.

use super::lanes::{LANES, Lanes, Tile, with_lanes};
use crate::base::{Deadline, memory, parallel};

pub const WIDTH: usize = 48;
const TILES: usize = WIDTH / LANES;

/// One row of a panel.
#[derive(Clone, Copy)]
#[repr(align(64))]
pub struct Row(pub [f64; WIDTH]);

impl Row {
    pub const ZERO: Self = Self([0.0; WIDTH]);

    #[inline(always)]
    fn tiles(&self) -> &[Tile] {
        self.0.as_chunks().0
    }

    #[inline(always)]
    fn subtract<S: Lanes>(&mut self, simd: S, factor: f64, other: &Self) {
        for (own, other) in self.0.as_chunks_mut().0.iter_mut().zip(other.tiles()) {
            *own = simd.unload(simd.mul_add(simd.splat(-factor), simd.load(other), simd.load(own)));
        }
    }

    #[inline(always)]
    fn dot<S: Lanes>(&self, simd: S, x: &[f64]) -> f64 {
        let mut sum = simd.splat(0.0);
        for (own, x) in self.tiles().iter().zip(x.as_chunks().0) {
            sum = simd.mul_add(simd.load(own), simd.load(x), sum);
        }
        simd.sum(sum)
    }
}

/// What was done for one column.
#[derive(Clone, Copy, Default)]
struct Pivot {
    swapped_with: usize,
    is_replaced: bool,
}

pub struct DenseLu {
    panels: Vec<Vec<Row>>,
    /// The row of the matrix in each place of the factors.
    pub rows: Vec<usize>,
    /// Whether each column has become that of the identity for the row in its place.
    pub is_replaced: Vec<bool>,
}

impl DenseLu {
    /// Takes `(row, column, value)` entries. No pivot is smaller than `floor`. `None` if the deadline passes.
    pub fn new(
        order: usize,
        entries: impl Iterator<Item = (usize, usize, f64)>,
        floor: f64,
        deadline: Deadline,
    ) -> Option<Self> {
        let padded = order.next_multiple_of(WIDTH);
        let mut panels = memory::collect((0..padded / WIDTH).map(|_| memory::filled(padded, Row::ZERO)));
        entries.for_each(|(i, j, value)| panels[j / WIDTH][i].0[j % WIDTH] = value);
        let mut pivots = memory::filled(panels.len(), [Pivot::default(); WIDTH]);
        if let Some(panel) = panels.first_mut() {
            pivots[0] = with_lanes!(|simd| factorise_panel(simd, panel, 0, floor));
        }
        for current in 0..panels.len() {
            if deadline.has_passed() {
                return None;
            }
            let (source, swaps, first) = (std::mem::take(&mut panels[current]), pivots[current], current * WIDTH);
            // The next panel goes first and is factorised at once, while other threads bring the rest up to date.
            let mut targets = memory::collect(panels.iter_mut().zip(&mut pivots).enumerate());
            targets.rotate_left(current);
            parallel::for_each(targets.into_iter().skip(1), |(number, (target, pivots))| {
                swaps.iter().zip(first..).for_each(|(pivot, row)| target.swap(row, pivot.swapped_with));
                if number > current {
                    with_lanes!(|simd| forward(simd, &source, first, target));
                }
                if number == current + 1 {
                    *pivots = with_lanes!(|simd| factorise_panel(simd, target, first + WIDTH, floor));
                }
            });
            panels[current] = source;
        }
        let (mut rows, pivots) = (memory::collect(0..order), &pivots.as_flattened()[..order]);
        pivots.iter().enumerate().for_each(|(row, pivot)| rows.swap(row, pivot.swapped_with));
        Some(Self { panels, rows, is_replaced: memory::collect(pivots.iter().map(|pivot| pivot.is_replaced)) })
    }

    /// The length of the vectors of a solve. It leaves their entries beyond the order as they are.
    pub fn padded_order(&self) -> usize {
        self.panels.len() * WIDTH
    }

    fn numbered_panels(&self) -> impl DoubleEndedIterator<Item = (usize, &[Row])> {
        self.panels.iter().enumerate().map(|(number, panel)| (number * WIDTH, &panel[..]))
    }

    /// Solves `L U X = B` in place.
    pub fn solve_block(&self, block: &mut [Row]) {
        for (first, panel) in self.numbered_panels() {
            with_lanes!(|simd| forward(simd, panel, first, block));
        }
        for (first, panel) in self.numbered_panels().rev() {
            with_lanes!(|simd| backward(simd, panel, first, block));
        }
    }

    /// Solves `L U x = b` in place.
    pub fn solve(&self, x: &mut [f64]) {
        with_lanes!(|simd| {
            for (first, panel) in self.numbered_panels() {
                let mut known = Row::ZERO;
                for i in first..panel.len() {
                    x[i] -= panel[i].dot(simd, &known.0);
                    if i < first + WIDTH {
                        known.0[i - first] = x[i];
                    }
                }
            }
            for (first, panel) in self.numbered_panels().rev() {
                let mut known = Row::ZERO;
                for i in (0..first + WIDTH).rev() {
                    x[i] -= panel[i].dot(simd, &known.0);
                    if i >= first {
                        x[i] /= panel[i].0[i - first];
                        known.0[i - first] = x[i];
                    }
                }
            }
        });
    }

    /// Solves `U'L'y = c` in place.
    pub fn solve_transposed(&self, y: &mut [f64]) {
        with_lanes!(|simd| {
            for (first, panel) in self.numbered_panels() {
                let mut sums = Row::ZERO;
                for i in 0..first + WIDTH {
                    if i >= first {
                        y[i] = (y[i] + sums.0[i - first]) / panel[i].0[i - first];
                    }
                    sums.subtract(simd, y[i], &panel[i]);
                }
            }
            for (first, panel) in self.numbered_panels().rev() {
                let mut sums = Row::ZERO;
                for i in (first..panel.len()).rev() {
                    if i < first + WIDTH {
                        y[i] += sums.0[i - first];
                    }
                    sums.subtract(simd, y[i], &panel[i]);
                }
            }
        });
    }
}

/// Factorises a panel that is up to date, and whose diagonal starts in the row `first`.
#[inline(always)]
fn factorise_panel<S: Lanes>(simd: S, panel: &mut [Row], first: usize, floor: f64) -> [Pivot; WIDTH] {
    let mut pivots = [Pivot::default(); WIDTH];
    for (k, record) in pivots.iter_mut().enumerate() {
        let (mut best, mut size) = (first + k, 0.0);
        for (i, row) in panel.iter().enumerate().skip(first + k) {
            if row.0[k].abs() > size {
                (best, size) = (i, row.0[k].abs());
            }
        }
        *record = Pivot { swapped_with: best, is_replaced: size < floor };
        panel.swap(first + k, best);
        if record.is_replaced {
            panel.iter_mut().enumerate().for_each(|(i, row)| row.0[k] = f64::from(i == first + k));
            continue;
        }
        let mut upper = panel[first + k];
        let inverse = upper.0[k].recip();
        upper.0[..=k].fill(0.0);
        for row in &mut panel[first + k + 1..] {
            let multiplier = row.0[k] * inverse;
            row.subtract(simd, multiplier, &upper);
            row.0[k] = multiplier;
        }
    }
    pivots
}

/// Applies to `target` the inverse of the columns of `L` in a panel.
#[inline(always)]
fn forward<S: Lanes>(simd: S, panel: &[Row], first: usize, target: &mut [Row]) {
    let (own, below) = target[first..panel.len()].split_at_mut(WIDTH);
    for i in 1..WIDTH {
        let mut row = own[i];
        for (&factor, known) in panel[first + i].0.iter().zip(&own[..i]) {
            row.subtract(simd, factor, known);
        }
        own[i] = row;
    }
    subtract_product(simd, &panel[first + WIDTH..], own, below);
}

/// The same for its columns of `U`.
#[inline(always)]
fn backward<S: Lanes>(simd: S, panel: &[Row], first: usize, target: &mut [Row]) {
    let (above, own) = target[..first + WIDTH].split_at_mut(first);
    for i in (0..WIDTH).rev() {
        let (mut row, factors) = (own[i], &panel[first + i].0);
        for (&factor, known) in factors.iter().zip(&*own).skip(i + 1) {
            row.subtract(simd, factor, known);
        }
        own[i] = Row(row.0.map(|value| value / factors[i]));
    }
    subtract_product(simd, &panel[..first], own, above);
}

/// `out -= left * right`, for a square `right`.
#[inline(always)]
fn subtract_product<S: Lanes>(simd: S, left: &[Row], right: &[Row], out: &mut [Row]) {
    const ROWS: usize = 4;
    for (left, out) in left.as_chunks::<ROWS>().0.iter().zip(out.as_chunks_mut().0) {
        if S::ROOMY {
            subtract_block::<S, ROWS, TILES>(simd, left, right, out, 0);
        } else {
            for tile in 0..TILES {
                subtract_block::<S, ROWS, 1>(simd, left, right, out, tile);
            }
        }
    }
}

/// That for `R` rows and the `N` tiles from `first`, whose sums stay in the registers.
#[inline(always)]
fn subtract_block<S: Lanes, const R: usize, const N: usize>(
    simd: S,
    left: &[Row; R],
    right: &[Row],
    out: &mut [Row; R],
    first: usize,
) {
    let mut sums = [[simd.splat(0.0); N]; R];
    for (k, right) in right[..WIDTH].iter().enumerate() {
        let tiles = &right.tiles()[first..first + N];
        for r in 0..R {
            let factor = simd.splat(left[r].0[k]);
            for j in 0..N {
                sums[r][j] = simd.mul_add(factor, simd.load(&tiles[j]), sums[r][j]);
            }
        }
    }
    for r in 0..R {
        let tiles = &mut out[r].0.as_chunks_mut().0[first..first + N];
        for j in 0..N {
            tiles[j] = simd.unload(simd.mul_add(simd.splat(-1.0), sums[r][j], simd.load(&tiles[j])));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::linalg::factor::lanes::HIGHEST_LEVEL;
    use crate::testing::Random;

    #[test]
    fn every_solve_meets_its_equations_once_dependent_columns_are_replaced() {
        for (order, level) in [0, 1, 5, WIDTH, 2 * WIDTH + 7].into_iter().flat_map(|n| (0..3).map(move |l| (n, l))) {
            HIGHEST_LEVEL.set(level);
            let random = &mut Random(order as u64);
            let mut draw = || (0..order).map(|_| random.uniform(-1.0, 1.0)).collect::<Vec<_>>();
            let mut columns: Vec<_> = (0..order).map(|_| draw()).collect();
            (3..order).step_by(50).for_each(|j| columns[j] = columns[j - 2].clone());
            let entries = (0..order * order).map(|k| (k % order, k / order, columns[k / order][k % order]));
            let lu = DenseLu::new(order, entries, 1e-7, Deadline::default()).unwrap();
            assert!((0..order).all(|j| lu.is_replaced[j] == (j % 50 == 3)));
            let entry = |i: usize, j: usize| if lu.is_replaced[j] { f64::from(i == j) } else { columns[j][lu.rows[i]] };
            let mut rhs = draw();
            rhs.resize(lu.padded_order(), 1.0);
            let (mut x, mut y) = (rhs.clone(), rhs.clone());
            let mut block: Vec<_> = rhs.iter().map(|&value| Row([value; WIDTH])).collect();
            lu.solve(&mut x);
            lu.solve_transposed(&mut y);
            lu.solve_block(&mut block);
            for i in 0..order {
                assert!(((0..order).map(|j| entry(i, j) * x[j]).sum::<f64>() - rhs[i]).abs() < 1e-9);
                assert!(((0..order).map(|j| entry(j, i) * y[j]).sum::<f64>() - rhs[i]).abs() < 1e-9);
                assert!(block[i].0.iter().all(|value| (value - x[i]).abs() < 1e-9));
            }
            assert_eq!([&x[order..], &y[order..]], [&rhs[order..]; 2]);
        }
    }
}
