//! LPs for the tests: small ones written out, and seeded random ones with a planted answer.

use crate::model::{Lp, Matrix, Solution};

pub const INF: f64 = f64::INFINITY;

/// An LP from its costs, column bounds, and rows as `(lower, dense coefficients, upper)`.
pub fn lp(cost: &[f64], bounds: &[(f64, f64)], rows: &[(f64, &[f64], f64)]) -> Lp {
    let entries = rows.iter().enumerate().flat_map(|(i, row)| row.1.iter().enumerate().map(move |(j, &a)| (i, j, a)));
    Lp {
        cost: cost.to_vec(),
        offset: 0.0,
        matrix: Matrix::from_triplets(rows.len(), cost.len(), entries),
        col_lower: bounds.iter().map(|b| b.0).collect(),
        col_upper: bounds.iter().map(|b| b.1).collect(),
        row_lower: rows.iter().map(|row| row.0).collect(),
        row_upper: rows.iter().map(|row| row.2).collect(),
    }
}

/// SplitMix64.
pub struct Random(pub u64);

impl Random {
    pub fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let z = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let z = (z ^ (z >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        ((z ^ (z >> 31)) % bound as u64) as usize
    }

    /// A whole number in `low..=high`.
    pub fn whole(&mut self, low: i32, high: i32) -> f64 {
        f64::from(low) + self.below((high - low + 1) as usize) as f64
    }

    pub fn uniform(&mut self, low: f64, high: f64) -> f64 {
        low + (high - low) * self.below(1 << 53) as f64 / (1u64 << 53) as f64
    }
}

/// A degenerate LP in whole numbers with every kind of bound, up to `per_column` entries a column, and one optimum.
pub fn planted(random: &mut Random, rows: usize, cols: usize, per_column: usize) -> (Lp, Solution) {
    let mut entries = Vec::new();
    for j in 0..cols {
        for _ in 0..random.below(per_column + 1).min(rows) {
            entries.push((random.below(rows), j, random.whole(-4, 4)));
        }
    }
    let matrix = Matrix::from_triplets(rows, cols, entries.into_iter());
    let x: Vec<f64> = (0..cols).map(|_| random.whole(-3, 5)).collect();
    let mut activities = vec![0.0; rows];
    matrix.add_product(1.0, &x, &mut activities);
    let (col_lower, col_upper, z) = bounds_around(random, &x);
    let (row_lower, row_upper, y) = bounds_around(random, &activities);
    let cost = (0..cols).map(|j| z[j] + matrix.column_dot(j, &y)).collect();
    (Lp { cost, offset: random.whole(-2, 2), matrix, col_lower, col_upper, row_lower, row_upper }, Solution { x, y, z })
}

/// Lower bounds, upper bounds and multipliers that are complementary at `values`.
fn bounds_around(random: &mut Random, values: &[f64]) -> (Vec<f64>, Vec<f64>, Vec<f64>) {
    let line = |&value: &f64| {
        let mut room = || if random.below(2) == 0 { INF } else { random.whole(1, 6) };
        let (below, above) = (value - room(), value + room());
        match random.below(7) {
            0 => (value, value, random.whole(-3, 3)),
            1 | 2 => (value, above, random.whole(0, 3)),
            3 => (below, value, random.whole(-3, 0)),
            _ => (below, above, 0.0),
        }
    };
    values.iter().map(line).collect()
}

/// How many seeds a property test tries: `usual`, unless `CENTRALPATH_TRIALS` asks for a long run.
pub fn trials(usual: u64) -> u64 {
    std::env::var("CENTRALPATH_TRIALS").map_or(usual, |count| count.parse().unwrap())
}

/// The primal-dual method with no crossover and no near miss.
pub fn strict() -> crate::Options {
    let mut options = crate::Options::default();
    (options.method, options.crossover, options.seeks_near_miss) = (crate::Method::PrimalDual, false, false);
    options
}
