//! Tells without an ordering whether a matrix is *tangled*: its graph has no small separators, so that a factor of its
//! normal equations is nearly dense.
//!
//! Take the lines of the shorter side, with two as neighbours if a line of the other side meets both. A breadth-first
//! search of a graph with small separators keeps meeting vertices that it has seen, and its frontier stays thin. In an
//! expander nearly every neighbour is new, and half of the graph is in the frontier after a few levels.

use crate::base::memory;
use crate::model::Matrix;

/// A line with this many times the mean number of entries would be ordered last, and is left out.
const DENSE_RATIO: usize = 10;
/// The search must see this share of the vertices,
const SEEN: f64 = 0.7;
/// before it has met each of them this many times on average. A random graph takes 1.7.
const MEETINGS: f64 = 8.0;
/// The square of that average, times the share of them that has left the frontier, must stay under this too. Random
/// graphs with 30 to 60 neighbours a vertex give 0.1 to 0.2, and the Kennington, Meszaros and MIPLIB LPs 0.35 and more.
const EFFORT: f64 = 0.3;
/// The searches, from different vertices, that must all agree.
const SEARCHES: usize = 3;

pub fn is_tangled(matrix: &Matrix) -> bool {
    let transpose = matrix.transpose();
    let is_wide = matrix.rows() <= matrix.long_columns().0;
    let (vertices, links) = if is_wide { (&transpose, matrix) } else { (matrix, &transpose) };
    (0..SEARCHES).all(|k| expands(vertices, links, (2 * k + 1) * vertices.cols() / (2 * SEARCHES)))
}

/// Whether each column is neither dense nor a singleton.
fn ordinary_columns(matrix: &Matrix) -> Vec<bool> {
    let (count, entries) = matrix.long_columns();
    let lengths = 2..=DENSE_RATIO * entries / count.max(1);
    memory::collect((0..matrix.cols()).map(|j| lengths.contains(&matrix.column(j).0.len())))
}

/// The vertices are the columns of `vertices`, and `links` is its transpose. The search starts at or after `first`.
fn expands(vertices: &Matrix, links: &Matrix, first: usize) -> bool {
    let (mut is_new, mut is_unused) = (ordinary_columns(vertices), ordinary_columns(links));
    let goal = SEEN * vertices.long_columns().0 as f64;
    let Some(first) = (first..vertices.cols()).find(|&vertex| is_new[vertex]) else { return false };
    let mut queue = memory::with_capacity(vertices.cols());
    queue.push(first);
    is_new[first] = false;
    let (mut expanded, mut meetings) = (0, 0);
    while expanded < queue.len() {
        let average = meetings as f64 / goal;
        if average > MEETINGS || average * average * expanded as f64 > EFFORT * goal {
            break;
        }
        if queue.len() as f64 >= goal {
            return true;
        }
        for &link in vertices.column(queue[expanded]).0 {
            if std::mem::take(&mut is_unused[link as usize]) {
                let neighbours = links.column(link as usize).0;
                meetings += neighbours.len() - 1;
                queue.extend(neighbours.iter().map(|&v| v as usize).filter(|&v| std::mem::take(&mut is_new[v])));
            }
        }
        expanded += 1;
    }
    false
}
