//! The connected components of the matrix, and the batches in which they are solved.

use crate::base::DisjointSets;
use crate::base::memory::{self, Grow};
use crate::model::{Lp, Matrix};

/// Small blocks are put together until they have this many entries, rows and columns.
const BATCH_SIZE: usize = 2000;
/// Each batch has one thread, so the largest must be under one in this many of the whole.
const LEAST_BATCHES: usize = 8;

/// Rows and columns of the whole LP, each list rising.
#[derive(Default)]
pub struct Batch {
    pub rows: Vec<usize>,
    pub cols: Vec<usize>,
}

pub struct Batches {
    pub blocks: usize,
    pub list: Vec<Batch>,
    /// The place of each row in its batch.
    places: Vec<u32>,
}

fn size(lp: &Lp) -> usize {
    lp.matrix.nonzeros() + lp.rows() + lp.cols()
}

pub fn is_large_enough(lp: &Lp) -> bool {
    lp.rows() >= LEAST_BATCHES && size(lp) >= 2 * LEAST_BATCHES * BATCH_SIZE
}

/// For each row, the first of its block, and for each of those the size of the block. `None`
/// as soon as some block is seen to be too large.
fn first_rows(lp: &Lp) -> Option<(Vec<usize>, Vec<usize>)> {
    let (mut sets, mut sizes) = (DisjointSets::new(lp.rows()), memory::filled(lp.rows(), 1));
    for j in 0..lp.cols() {
        let [first, others @ ..] = lp.matrix.column(j).0 else { continue };
        let mut root = sets.find(*first as usize);
        let mut total = sizes[root] + others.len() + 2;
        for &i in others {
            let other = sets.find(i as usize);
            if other != root {
                sets.join(root, other);
                total += sizes[other];
                root = root.min(other);
            }
        }
        sizes[root] = total;
        if LEAST_BATCHES * total > size(lp) {
            return None;
        }
    }
    Some((memory::collect((0..lp.rows()).map(|i| sets.find(i))), sizes))
}

impl Batches {
    /// An empty column goes to the first batch.
    pub fn find(lp: &Lp) -> Option<Self> {
        let (first_rows, sizes) = first_rows(lp)?;
        let mut batches = Self { blocks: 0, list: Vec::new(), places: memory::with_capacity(lp.rows()) };
        let (mut batch_of, mut filled) = (memory::with_capacity(lp.rows()), BATCH_SIZE);
        for (i, &first) in first_rows.iter().enumerate() {
            if first == i {
                if filled >= BATCH_SIZE {
                    batches.list.append_one(Batch::default());
                    filled = 0;
                }
                filled += sizes[i];
                batches.blocks += 1;
            }
            batch_of.push(if first == i { batches.list.len() - 1 } else { batch_of[first] });
            let rows = &mut batches.list[batch_of[i]].rows;
            batches.places.push(rows.len() as u32);
            rows.append_one(i);
        }
        if batches.list.len() < LEAST_BATCHES {
            return None;
        }
        for j in 0..lp.cols() {
            let batch = lp.matrix.column(j).0.first().map_or(0, |&i| batch_of[i as usize]);
            batches.list[batch].cols.append_one(j);
        }
        Some(batches)
    }

    pub fn lp(&self, whole: &Lp, batch: usize) -> Lp {
        let Batch { rows, cols } = &self.list[batch];
        let column =
            |(col, &j): (usize, &usize)| whole.matrix.entries(j).map(move |(i, a)| (self.places[i] as usize, col, a));
        whole.part(rows, cols, Matrix::from_triplets(rows.len(), cols.len(), cols.iter().enumerate().flat_map(column)))
    }
}
