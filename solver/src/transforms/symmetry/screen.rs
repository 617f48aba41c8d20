//! A quick way to see that an LP does not fold: a few rounds of colour refinement, by hashing.
//!
//! A line's first colour is a hash of its cost and bounds. Each round mixes in the sum of `hash(a, colour)` over its
//! entries `a` and the lines that cross it there. Lines of one class keep one colour, so the number of colours is a
//! lower bound on the number of classes. The sums are of integers, and so need neither an order nor a tolerance.

use crate::base::memory;
use crate::model::Lp;

/// The rounds go on while they multiply the number of colours by this.
const GROWTH: f64 = 1.05;
/// With this many bits for each line, collisions hide about 2% of the colours.
const BITS_PER_LINE: usize = 16;

/// Spreads each bit of `word` over the result.
#[inline]
pub fn mix(word: u64) -> u64 {
    let wide = u128::from(word ^ 0x243f_6a88_85a3_08d3) * 0x9e37_79b9_7f4a_7c15;
    wide as u64 ^ (wide >> 64) as u64
}

/// A hash of a number, with -0 as 0, and a colour.
#[inline]
pub fn blend(value: f64, colour: u64) -> u64 {
    mix(mix((value + 0.0).to_bits()) ^ colour)
}

/// The colours of the rows and of the columns, unless there are more than the `most` of either.
pub fn colours(lp: &Lp, most: [usize; 2]) -> Option<[Vec<u64>; 2]> {
    let of_bounds = |lower: &[f64], upper: &[f64]| {
        memory::collect(lower.iter().zip(upper).map(|(&lower, &upper)| blend(lower, blend(upper, 0))))
    };
    let (mut rows, mut cols) = (of_bounds(&lp.row_lower, &lp.row_upper), of_bounds(&lp.col_lower, &lp.col_upper));
    cols.iter_mut().zip(&lp.cost).for_each(|(colour, &cost)| *colour = blend(cost, *colour));
    let count = |colours: &[u64], most: usize| Some(distinct(colours)).filter(|&count| count <= most);
    let mut counts = [1, count(&cols, most[1])?];
    loop {
        for (j, &colour) in cols.iter().enumerate() {
            lp.matrix.entries(j).for_each(|(i, a)| rows[i] = rows[i].wrapping_add(blend(a, colour)));
        }
        rows.iter_mut().for_each(|colour| *colour = mix(*colour));
        let row_count = count(&rows, most[0])?;
        for (j, colour) in cols.iter_mut().enumerate() {
            *colour = mix(lp.matrix.entries(j).fold(*colour, |sum, (i, a)| sum.wrapping_add(blend(a, rows[i]))));
        }
        let before = std::mem::replace(&mut counts, [row_count, count(&cols, most[1])?]);
        if (0..2).all(|side| (counts[side] as f64) < GROWTH * before[side] as f64) {
            return Some([rows, cols]);
        }
    }
}

/// A lower bound on the number of different colours.
fn distinct(colours: &[u64]) -> usize {
    let words = (colours.len() * BITS_PER_LINE).div_ceil(64).next_power_of_two();
    let mut bits = memory::filled(words, 0u64);
    colours.iter().for_each(|&colour| bits[(colour >> 6) as usize & (words - 1)] |= 1 << (colour % 64));
    bits.iter().map(|word| word.count_ones() as usize).sum()
}
