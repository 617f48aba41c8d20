//! Passes over dense vectors: vectorised by run-time dispatch, threaded when long, and summed in a fixed order.
//!
//! Each takes several input vectors and a formula of their entries. Inputs may be longer than the first vector.

use super::simd::with_simd;
use crate::base::parallel;
use std::array::from_fn;

/// Longer passes are halved, and the halves may run side by side.
const PIECE: usize = 8192;
/// Independent partial results, enough to hide the latency of an addition.
const LANES: usize = 8;

pub type Inputs<'a, const N: usize> = [&'a [f64]; N];

/// A function of one value and of an entry of each input.
pub trait Formula<const N: usize>: Fn(f64, [f64; N]) -> f64 + Sync + Copy + Send {}

impl<const N: usize, F: Fn(f64, [f64; N]) -> f64 + Sync + Copy + Send> Formula<N> for F {}

/// `out[i] = formula(out[i], inputs[..][i])`.
#[inline]
pub fn update<const N: usize>(out: &mut [f64], inputs: Inputs<N>, formula: impl Formula<N>) {
    if out.len() > PIECE {
        let (left, right) = out.split_at_mut(out.len() / 2);
        let rest = inputs.map(|input| &input[left.len()..]);
        parallel::join(|| update(left, inputs, formula), || update(right, rest, formula));
        return;
    }
    with_simd!(|_simd| update_piece(out, inputs, formula));
}

#[inline(always)]
fn update_piece<const N: usize>(out: &mut [f64], mut inputs: Inputs<N>, formula: impl Fn(f64, [f64; N]) -> f64) {
    let len = out.len();
    for input in &mut inputs {
        *input = &input[..len];
    }
    for i in 0..len {
        out[i] = formula(out[i], from_fn(|k| inputs[k][i]));
    }
}

/// `out[i] = formula(inputs[..][i])`.
#[inline]
pub fn set<const N: usize>(out: &mut [f64], inputs: Inputs<N>, formula: impl Fn([f64; N]) -> f64 + Sync + Copy + Send) {
    update(out, inputs, move |_, entries| formula(entries));
}

/// `out[i] = from[places[i]]`.
pub fn gather(out: &mut [f64], from: &[f64], places: &[u32]) {
    if out.len() > PIECE && parallel::threads() > 1 {
        let ((left, right), places) = (out.split_at_mut(places.len() / 2), places.split_at(places.len() / 2));
        parallel::join(|| gather(left, from, places.0), || gather(right, from, places.1));
        return;
    }
    out.iter_mut().zip(places).for_each(|(entry, &place)| *entry = from[place as usize]);
}

/// `whole` with `values` in the `places`.
pub fn scatter<T: Copy>(mut whole: Vec<T>, places: &[usize], values: &[T]) -> Vec<T> {
    places.iter().zip(values).for_each(|(&place, &value)| whole[place] = value);
    whole
}

/// `out += scale * x`.
pub fn add_scaled(out: &mut [f64], scale: f64, x: &[f64]) {
    update(out, [x], move |out, [x]| out + scale * x);
}

pub fn scale(out: &mut [f64], factor: f64) {
    update(out, [], move |out, []| out * factor);
}

#[inline]
pub fn sum<const N: usize>(inputs: Inputs<N>, term: impl Fn([f64; N]) -> f64 + Sync + Copy + Send) -> f64 {
    reduce(inputs, move |entries| [term(entries)], |a, b| a + b)[0]
}

/// The largest term, or zero. A NaN is passed over.
#[inline]
pub fn max<const N: usize>(inputs: Inputs<N>, term: impl Fn([f64; N]) -> f64 + Sync + Copy + Send) -> f64 {
    maxima(inputs, move |entries| [term(entries)])[0]
}

pub fn dot(a: &[f64], b: &[f64]) -> f64 {
    sum([a, b], |[a, b]| a * b)
}

pub fn norm(a: &[f64]) -> f64 {
    dot(a, a).sqrt()
}

pub fn largest(a: &[f64]) -> f64 {
    max([a], |[a]| a.abs())
}

/// The largest of each of several terms, or zero, in one pass.
#[inline]
pub fn maxima<const N: usize, const M: usize>(
    inputs: Inputs<N>,
    terms: impl Fn([f64; N]) -> [f64; M] + Sync + Copy + Send,
) -> [f64; M] {
    reduce(inputs, terms, |a, b| if b > a { b } else { a })
}

fn reduce<const N: usize, const M: usize>(
    inputs: Inputs<N>,
    terms: impl Fn([f64; N]) -> [f64; M] + Sync + Copy + Send,
    combine: impl Fn(f64, f64) -> f64 + Sync + Copy + Send,
) -> [f64; M] {
    let len = inputs[0].len();
    if len > PIECE {
        let (left, right) = (inputs.map(|input| &input[..len / 2]), inputs.map(|input| &input[len / 2..]));
        let (left, right) = parallel::join(|| reduce(left, terms, combine), || reduce(right, terms, combine));
        return from_fn(|m| combine(left[m], right[m]));
    }
    with_simd!(|_simd| {
        let whole = len / LANES;
        let mut chunks: [&[[f64; LANES]]; N] = [&[]; N];
        for k in 0..N {
            chunks[k] = &inputs[k].as_chunks().0[..whole];
        }
        let mut lanes = [[0.0; LANES]; M];
        #[expect(clippy::needless_range_loop, reason = "the index runs within each input, not over the inputs")]
        for c in 0..whole {
            for lane in 0..LANES {
                let terms = terms(from_fn(|k| chunks[k][c][lane]));
                (0..M).for_each(|m| lanes[m][lane] = combine(lanes[m][lane], terms[m]));
            }
        }
        // Hiding the lanes keeps the optimiser from reshaping the loop above around the final sum.
        let lanes = std::hint::black_box(lanes);
        let tail = (whole * LANES..len).map(|i| terms(from_fn(|k| inputs[k][i])));
        let results: [f64; M] = from_fn(|m| lanes[m].into_iter().fold(0.0, combine));
        tail.fold(results, |results, terms| from_fn(|m| combine(results[m], terms[m])))
    })
}
