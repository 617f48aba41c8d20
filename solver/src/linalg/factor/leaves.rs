//! The leaves of a group: short columns that no other column updates.
//!
//! They are most of the columns of a sparse LP, and do not depend on each other. Sorted by height, they are factorised
//! and solved by loops of fixed length that read nothing but their values and rows:
//!
//! ```text
//! l = m / d          forward   x[rows] -= l x[own];   x[own] /= d          backward   x[own] -= l' x[rows]
//! ```

use super::elimination::regularised_pivot;
use super::structure::Leaves;
use crate::linalg::simd::prefetch;

/// Evaluates `$body` for the leaves of each height `$h`, with the range of their columns, and where their rows and
/// their values start.
macro_rules! for_each_height {
    ($leaves:expr, |$h:ident, $columns:ident, $rows:ident, $values:ident| $body:expr) => {
        for_each_height!($leaves, |$h, $columns, $rows, $values| $body, 1 2 3 4 5 6 7 8)
    };
    ($leaves:expr, |$h:ident, $columns:ident, $rows:ident, $values:ident| $body:expr, $($height:literal)*) => {
        let mut next = (0, 0);
        $({
            const $h: usize = $height;
            let ($columns, $rows, $values) = (next.0..next.0 + $leaves[$h - 1], next.1, next.0 + next.1);
            next = ($columns.end, $rows + $h * $columns.len());
            $body;
        })*
        debug_assert!(next.0 == count($leaves) && next.1 >= next.0);
    };
}

pub fn count(leaves: &Leaves) -> usize {
    leaves.iter().sum()
}

/// Each slice starts at the first leaf. `matrix` holds their columns of the triangle, and `places` their rows in a
/// panel.
pub fn factorise(leaves: &Leaves, matrix: &[f64], places: &[u32], signs: &[f64], values: &mut [f64]) {
    for_each_height!(leaves, |H, columns, first_row, first_value| {
        let entries = matrix[first_row..].as_chunks::<H>().0.iter().zip(places[first_row..].as_chunks::<H>().0);
        let panels = values[first_value..].as_chunks_mut::<{ H + 1 }>().0;
        for ((&sign, (entries, places)), panel) in signs[columns].iter().zip(entries).zip(panels) {
            panel[0] = regularised_pivot(entries[0], entries[0].abs(), sign);
            let inverse = panel[0].recip();
            (1..H).for_each(|k| panel[places[k] as usize] = entries[k] * inverse);
            panel[H] = inverse;
        }
    });
}

#[inline(always)]
fn look_ahead(values: &[f64], places: &[u32]) {
    const ENTRIES: isize = 256;
    prefetch(values, ENTRIES);
    prefetch(places, ENTRIES);
}

/// `x` is the vector of the group, and `places` are those of the rows in it.
pub fn forward(leaves: &Leaves, values: &[f64], places: &[u32], x: &mut [f64]) {
    for_each_height!(leaves, |H, columns, first_row, first_value| {
        let panels = values[first_value..].as_chunks::<{ H + 1 }>().0;
        for ((own, panel), places) in columns.zip(panels).zip(places[first_row..].as_chunks::<H>().0) {
            look_ahead(panel, places);
            let solved = x[own];
            x[own] = solved * panel[H];
            (1..H).for_each(|k| x[places[k] as usize] -= panel[k] * solved);
        }
    });
}

pub fn backward(leaves: &Leaves, values: &[f64], places: &[u32], x: &mut [f64]) {
    for_each_height!(leaves, |H, columns, first_row, first_value| {
        let panels = values[first_value..].as_chunks::<{ H + 1 }>().0;
        for ((own, panel), places) in columns.zip(panels).zip(places[first_row..].as_chunks::<H>().0) {
            look_ahead(panel, places);
            x[own] = (1..H).fold(x[own], |sum, k| sum - panel[k] * x[places[k] as usize]);
        }
    });
}
