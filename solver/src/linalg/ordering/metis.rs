//! Nested dissection by METIS [KarypisKumar98], through the glue that keeps it away from the host's state.

use crate::base::{Deadline, memory};
use crate::linalg::Graph;
use metis_sys::{METIS_NOPTIONS, idx_t};
use std::ffi::{c_int, c_void};

/// METIS prints when an allocation fails, so it runs only if this many bytes per list entry and vertex are to be had.
const BYTES_PER_ENTRY: usize = 64;
/// Vertices with more than a tenth of this times the mean degree are ordered last, outside the dissection.
const PRUNING_FACTOR: idx_t = 200;

unsafe extern "C" {
    fn centralpath_metis_order(
        vertices: *mut idx_t,
        starts: *mut idx_t,
        neighbours: *mut idx_t,
        options: *mut idx_t,
        order: *mut idx_t,
        rank: *mut idx_t,
        should_stop: unsafe extern "C" fn(*const c_void) -> c_int,
        context: *const c_void,
    ) -> c_int;
}

/// # Safety
/// `deadline` points to a [`Deadline`].
unsafe extern "C" fn has_passed(deadline: *const c_void) -> c_int {
    // SAFETY: the caller's promise.
    c_int::from(unsafe { *deadline.cast::<Deadline>() }.has_passed())
}

/// `None` if the graph is too large for METIS's indices or for the memory, or the deadline passes.
pub fn nested_dissection(graph: &Graph, deadline: Deadline) -> Option<Vec<u32>> {
    let entries = graph.neighbours.len() + graph.vertices();
    if graph.edges() == 0 || idx_t::try_from(entries).is_err() {
        return None;
    }
    let mut vertices = graph.vertices() as idx_t;
    let mut starts = memory::collect(graph.starts.iter().map(|&start| start as idx_t));
    let mut neighbours = memory::collect(graph.neighbours.iter().map(|&vertex| vertex as idx_t));
    let (mut order, mut rank) = (memory::filled(graph.vertices(), 0), memory::filled(graph.vertices(), 0));
    if !memory::is_available(entries * BYTES_PER_ENTRY) {
        return None;
    }
    let mut options = [-1; METIS_NOPTIONS as usize];
    options[metis_sys::moptions_et_METIS_OPTION_SEED as usize] = 1;
    options[metis_sys::moptions_et_METIS_OPTION_PFACTOR as usize] = PRUNING_FACTOR;
    // SAFETY: the arrays hold a symmetric graph without loops, `order` and `rank` have an entry for each vertex, and
    // `options` has METIS's length. `deadline` outlives the call. METIS keeps no pointer, and its error jumps cross no
    // Rust frame.
    let status = unsafe {
        centralpath_metis_order(
            &mut vertices,
            starts.as_mut_ptr(),
            neighbours.as_mut_ptr(),
            options.as_mut_ptr(),
            order.as_mut_ptr(),
            rank.as_mut_ptr(),
            has_passed,
            (&raw const deadline).cast(),
        )
    };
    (status == metis_sys::rstatus_et_METIS_OK).then(|| memory::collect(order.iter().map(|&vertex| vertex as u32)))
}
