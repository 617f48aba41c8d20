//! The OpenMP runtimes in the process. The library links none.
//!
//! They are found by their file names, since one that came with a Python extension is hidden from `dlsym`, and has
//! pinned the calling thread all the same.
//!
//! Any question starts a runtime of LLVM or Intel, and the second of those to start in a process aborts it. So they
//! are asked only once the host has started them. Until then they have pinned no thread and have no settings.

use super::cores::Cores;
use crate::host::fork::{self, Global};
use crate::host::platform::{self, Library};
use std::ffi::{CStr, c_int, c_void};

/// How the runtimes of GCC, LLVM, Intel and NVIDIA begin. Python's wheels add a hash.
const NAMES: [&str; 5] = ["libgomp", "libomp", "libiomp5", "libiomp5md", "libnvomp"];

/// A fixed number, so that unloading the library leaks nothing.
pub type Runtimes = [Option<Runtime>; 4];

#[derive(Clone, Copy)]
pub struct Runtime {
    in_parallel: extern "C" fn() -> c_int,
    max_threads: extern "C" fn() -> c_int,
    place_count: extern "C" fn() -> c_int,
    place_size: extern "C" fn(c_int) -> c_int,
    place_cores: unsafe extern "C" fn(c_int, *mut c_int),
    /// In the runtimes of LLVM and Intel: the number of threads known, which is zero before the start.
    known_threads: Option<extern "C" fn(*const c_void) -> c_int>,
}

impl Runtime {
    fn in_file(path: &CStr) -> Option<Self> {
        let library = Library::if_loaded(path)?;
        // SAFETY: the fields have the types that OpenMP 4.5 gives these functions. The last ignores its pointer.
        let runtime = || unsafe {
            Some(Self {
                in_parallel: library.function(c"omp_in_parallel")?,
                max_threads: library.function(c"omp_get_max_threads")?,
                place_count: library.function(c"omp_get_num_places")?,
                place_size: library.function(c"omp_get_place_num_procs")?,
                place_cores: library.function(c"omp_get_place_proc_ids")?,
                known_threads: library.function(c"__kmpc_global_num_threads"),
            })
        };
        // A runtime stays loaded, so that these pointers stay valid.
        runtime().or_else(|| {
            library.release();
            None
        })
    }

    fn may_be_asked(&self) -> bool {
        self.known_threads.is_none_or(|count| count(std::ptr::null()) > 0)
    }

    pub fn is_in_parallel_region(&self) -> bool {
        (self.in_parallel)() != 0
    }

    pub fn threads(&self) -> usize {
        (self.max_threads)().max(1) as usize
    }

    /// There are none unless threads are bound.
    pub fn places(&self) -> impl Iterator<Item = Cores> {
        (0..(self.place_count)()).map(|place| {
            let mut numbers = vec![0; (self.place_size)(place).max(0) as usize];
            // SAFETY: there is room for the cores of this place.
            unsafe { (self.place_cores)(place, numbers.as_mut_ptr()) };
            Cores::numbered(numbers.into_iter().map(|number| number as usize))
        })
    }
}

/// The runtimes that may be asked.
pub fn running() -> Runtimes {
    loaded().map(|runtime| runtime.filter(Runtime::may_be_asked))
}

/// The search is repeated only after the host has loaded something.
fn loaded() -> Runtimes {
    static LATEST: Global<(u64, Runtimes)> = Global::new((0, [None; _]));
    let (stamp, runtimes) = LATEST.with(|latest| *latest);
    // The C library does not release the lock of its list in a child.
    let Some(loaded) = fork::postponed(|| platform::loaded_since(stamp)) else { return runtimes };
    let mut found = loaded.paths.iter().filter(|path| names_a_runtime(path)).filter_map(|path| Runtime::in_file(path));
    let runtimes = std::array::from_fn(|_| found.next());
    LATEST.with(|latest| *latest = (loaded.stamp, runtimes));
    runtimes
}

fn names_a_runtime(path: &CStr) -> bool {
    let file = path.to_bytes().rsplit(|&byte| byte == b'/').next().unwrap_or_default();
    NAMES.iter().any(|name| matches!(file.strip_prefix(name.as_bytes()), Some([b'.' | b'-', ..])))
}
