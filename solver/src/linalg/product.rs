//! A sparse matrix laid out for repeated products with a vector.
//!
//! Most lines of an LP are short, and a loop over each would mispredict its end. So within a window of consecutive
//! lines, the short ones are sorted by length and interleaved in bundles, which also gives independent sums
//! [KreutzerEtAl14].

use super::simd::prefetch;
use super::vector::{Formula, Inputs};
use crate::base::memory::{self, Grow};
use crate::base::parallel;
use crate::model::Matrix;

const WINDOW: usize = 256;
const BUNDLE: usize = 4;
/// Longer lines have a bundle to themselves.
const SHORT: usize = 32;
/// The entries in one task, enough to pay for handing it to another thread.
const TASK_ENTRIES: usize = 4096;
/// How many slices ahead are asked for. Unasked, half the time of a large product goes in waiting for them.
const AHEAD: isize = 48;

struct Bundle {
    /// The lines within the window. A short bundle repeats its last; a long line fills all lanes with its parts.
    lines: [u8; BUNDLE],
    depth: u32,
}

#[derive(Clone, Copy, Default)]
struct Slice {
    indices: [u32; BUNDLE],
    values: [f64; BUNDLE],
}

struct Window {
    first_bundle: usize,
    first_long_bundle: usize,
    first_slice: usize,
}

pub struct Product {
    /// With one more at the end.
    windows: Vec<Window>,
    bundles: Vec<Bundle>,
    slices: Vec<Slice>,
}

impl Product {
    /// The product with the transpose of `matrix`: each column becomes a line.
    pub fn of_columns(matrix: &Matrix) -> Self {
        let lines = matrix.cols();
        let mut product = Self {
            windows: memory::with_capacity(lines / WINDOW + 2),
            bundles: memory::with_capacity(lines / BUNDLE + 1),
            slices: memory::with_capacity((matrix.nonzeros() + matrix.nonzeros() / 8) / BUNDLE + SHORT),
        };
        for first in (0..lines).step_by(WINDOW) {
            product.add_window(matrix, first, WINDOW.min(lines - first));
        }
        let (bundles, first_slice) = (product.bundles.len(), product.slices.len());
        product.windows.push(Window { first_bundle: bundles, first_long_bundle: bundles, first_slice });
        product
    }

    fn add_window(&mut self, matrix: &Matrix, first: usize, count: usize) {
        let line = |line: u8| matrix.column(first + usize::from(line));
        let starts = &matrix.starts()[first..=first + count];
        let class = |k: usize| (starts[k + 1] - starts[k]).min(SHORT + 1);
        let mut next = [0; SHORT + 3];
        (0..count).for_each(|k| next[class(k) + 1] += 1);
        (1..next.len()).for_each(|length| next[length] += next[length - 1]);
        let short = next[SHORT + 1];
        let mut sorted = [0; WINDOW];
        for k in 0..count {
            sorted[next[class(k)]] = k as u8;
            next[class(k)] += 1;
        }

        let (first_bundle, first_slice) = (self.bundles.len(), self.slices.len());
        for group in sorted[..short].chunks(BUNDLE) {
            let lines: [u8; BUNDLE] = std::array::from_fn(|lane| group[lane.min(group.len() - 1)]);
            let slices = self.add_bundle(lines, line(lines[BUNDLE - 1]).0.len());
            for (lane, (indices, values)) in lines.map(line).into_iter().enumerate() {
                for (slice, (&index, &value)) in slices.iter_mut().zip(indices.iter().zip(values)) {
                    (slice.indices[lane], slice.values[lane]) = (index, value);
                }
            }
        }
        self.windows.push(Window { first_bundle, first_long_bundle: self.bundles.len(), first_slice });
        for &long in &sorted[short..count] {
            let (indices, values) = line(long);
            let slices = self.add_bundle([long; BUNDLE], indices.len().div_ceil(BUNDLE));
            for (p, (&index, &value)) in indices.iter().zip(values).enumerate() {
                (slices[p / BUNDLE].indices[p % BUNDLE], slices[p / BUNDLE].values[p % BUNDLE]) = (index, value);
            }
        }
    }

    fn add_bundle(&mut self, lines: [u8; BUNDLE], depth: usize) -> &mut [Slice] {
        self.bundles.append_one(Bundle { lines, depth: depth as u32 });
        let first = self.slices.len();
        self.slices.append_all(std::iter::repeat_n(Slice::default(), depth));
        &mut self.slices[first..]
    }

    /// `out[i] = formula(the product of line i with x, inputs[..][i])`, in one pass over memory.
    pub fn multiply_then<const N: usize>(
        &self,
        x: &[f64],
        out: &mut [f64],
        inputs: Inputs<N>,
        formula: impl Formula<N>,
    ) {
        self.each_window::<false>(0, x, out, &|first, products, out| finish(first, products, out, inputs, formula));
    }

    /// The same, with an entry of `addend` added to each product first.
    pub fn multiply_and_add_then<const N: usize>(
        &self,
        (x, addend): (&[f64], &[f64]),
        out: &mut [f64],
        inputs: Inputs<N>,
        formula: impl Formula<N>,
    ) {
        self.each_window::<false>(0, x, out, &|first, products, out| {
            let mut sums = *products;
            sums.iter_mut().zip(&addend[first..]).for_each(|(sum, addend)| *sum += addend);
            finish(first, &sums, out, inputs, formula);
        });
    }

    /// Adds to `addend` the products with each entry of the matrix squared.
    pub fn multiply_squares(&self, x: &[f64], out: &mut [f64], addend: &[f64]) {
        self.each_window::<true>(0, x, out, &|first, products, out| {
            finish(first, products, out, [addend], |p, [a]| p + a)
        });
    }

    /// `out` starts at the window `first`.
    fn each_window<const SQUARED: bool>(&self, first: usize, x: &[f64], out: &mut [f64], finish: Finish) {
        let windows = &self.windows[first..=first + out.len().div_ceil(WINDOW)];
        let (begin, end) = (windows[0].first_slice, windows[windows.len() - 1].first_slice);
        if windows.len() > 2 && (end - begin) * BUNDLE > 2 * TASK_ENTRIES && parallel::threads() > 1 {
            let middle = windows.partition_point(|w| w.first_slice < (begin + end) / 2).clamp(1, windows.len() - 2);
            let (left, right) = out.split_at_mut(middle * WINDOW);
            parallel::join(
                || self.each_window::<SQUARED>(first, x, left, finish),
                || self.each_window::<SQUARED>(first + middle, x, right, finish),
            );
            return;
        }
        let mut slices = &self.slices[begin..end];
        let mut sums = |bundle: &Bundle| {
            let (own, rest) = slices.split_at(bundle.depth as usize);
            slices = rest;
            own.iter().fold([0.0; BUNDLE], |sums, slice| {
                prefetch(std::slice::from_ref(slice), AHEAD);
                let entries = slice.values.map(|value| if SQUARED { value * value } else { value });
                std::array::from_fn(|lane| sums[lane] + entries[lane] * x[slice.indices[lane] as usize])
            })
        };
        let mut products = [0.0; WINDOW];
        for ((window, pair), out) in (first..).zip(windows.windows(2)).zip(out.chunks_mut(WINDOW)) {
            for bundle in &self.bundles[pair[0].first_bundle..pair[0].first_long_bundle] {
                bundle.lines.iter().zip(sums(bundle)).for_each(|(&line, sum)| products[usize::from(line)] = sum);
            }
            for bundle in &self.bundles[pair[0].first_long_bundle..pair[1].first_bundle] {
                products[usize::from(bundle.lines[0])] = sums(bundle).iter().sum();
            }
            finish(window * WINDOW, &products, out);
        }
    }
}

/// Takes the first line of a window, its products, and its part of the result.
type Finish<'a> = &'a (dyn Fn(usize, &[f64; WINDOW], &mut [f64]) + Sync);

#[inline]
fn finish<const N: usize>(
    first: usize,
    products: &[f64],
    out: &mut [f64],
    inputs: Inputs<N>,
    formula: impl Formula<N>,
) {
    let (products, inputs) = (&products[..out.len()], inputs.map(|input| &input[first..][..out.len()]));
    for i in 0..out.len() {
        out[i] = formula(products[i], std::array::from_fn(|k| inputs[k][i]));
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{Random, planted};

    #[test]
    fn the_product_matches_the_plain_one_for_short_long_and_empty_lines() {
        for (rows, cols, per_column) in [(0, 5, 0), (7, 1, 3), (300, 1000, 60), (40, 513, 3)] {
            let (lp, point) = planted(&mut Random(1), rows, cols, per_column);
            let mut out = vec![f64::NAN; cols];
            Product::of_columns(&lp.matrix).multiply_then(&point.y, &mut out, [], |product, []| product);
            assert_eq!(out, (0..cols).map(|j| lp.matrix.column_dot(j, &point.y)).collect::<Vec<_>>());
            let expected: Vec<_> = lp.cost.iter().zip(&out).map(|(cost, product)| cost - product).collect();
            Product::of_columns(&lp.matrix).multiply_then(&point.y, &mut out, [&lp.cost], |product, [c]| c - product);
            assert_eq!(out, expected);
        }
    }
}
