//! Approximate minimum degree, by faer.

use crate::linalg::Graph;
use crate::memory::{self, Grow};
use faer::dyn_stack::{MemBuffer, MemStack};
use faer::sparse::SymbolicSparseColMatRef;
use faer::sparse::linalg::amd;

pub fn minimum_degree(graph: &Graph) -> Vec<u32> {
    let n = graph.vertices();
    // AMD indexes its workspace of about 2.4 entries an edge with 31 bits.
    if 3 * graph.edges() + n > i32::MAX as usize {
        memory::fail();
    }
    // The upper triangle. Filling it by rows leaves each column sorted.
    let mut starts: Vec<u32> = memory::with_capacity(n + 1);
    starts.push(0);
    starts.append_all((0..n as u32).scan(0, |total, v| {
        *total += graph.around(v).iter().filter(|&&u| u < v).count() as u32;
        Some(*total)
    }));
    let (mut next, mut rows) = (memory::copy(&starts), memory::filled(graph.edges(), 0));
    for u in 0..n as u32 {
        for &v in graph.around(u).iter().filter(|&&v| v > u) {
            rows[next[v as usize] as usize] = u;
            next[v as usize] += 1;
        }
    }
    let pattern = SymbolicSparseColMatRef::new_checked(n, n, &starts, None, &rows);
    let mut scratch = MemBuffer::try_new(amd::order_scratch::<u32>(n, rows.len())).unwrap_or_else(|_| memory::fail());
    let mut order = memory::filled(n, 0);
    amd::order(&mut order, &mut next[..n], pattern, amd::Control::default(), MemStack::new(&mut scratch))
        .unwrap_or_else(|_| memory::fail());
    order
}
