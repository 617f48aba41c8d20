//! The OpenMP runtimes in the process. The library links none.
//!
//! They are found by their file names, since one that came with a Python extension is hidden from `dlsym`, and has
//! pinned the calling thread all the same.

use super::cores::Cores;
use crate::host::fork::{self, Global};
use crate::host::symbols;
use std::ffi::{CStr, CString, c_int, c_void};

/// How the runtimes of GCC, LLVM, Intel and NVIDIA begin. Python's wheels add a hash.
const NAMES: [&str; 4] = ["libgomp", "libomp", "libiomp5", "libnvomp"];

/// A fixed number, so that unloading the library leaks nothing.
pub type Runtimes = [Option<Runtime>; 4];

#[derive(Clone, Copy)]
pub struct Runtime {
    in_parallel: extern "C" fn() -> c_int,
    max_threads: extern "C" fn() -> c_int,
    place_count: extern "C" fn() -> c_int,
    place_size: extern "C" fn(c_int) -> c_int,
    place_cores: unsafe extern "C" fn(c_int, *mut c_int),
}

impl Runtime {
    fn in_file(path: &CStr) -> Option<Self> {
        // SAFETY: nothing is loaded, and the fields have the types that OpenMP 4.5 gives these functions.
        unsafe {
            let library: *mut c_void =
                symbols::found(libc::dlopen(path.as_ptr(), libc::RTLD_LAZY | libc::RTLD_NOLOAD))?;
            let address = |name: &CStr| libc::dlsym(library, name.as_ptr());
            let runtime = || {
                Some(Self {
                    in_parallel: symbols::found(address(c"omp_in_parallel"))?,
                    max_threads: symbols::found(address(c"omp_get_max_threads"))?,
                    place_count: symbols::found(address(c"omp_get_num_places"))?,
                    place_size: symbols::found(address(c"omp_get_place_num_procs"))?,
                    place_cores: symbols::found(address(c"omp_get_place_proc_ids"))?,
                })
            };
            // A runtime stays open, so that these pointers stay valid.
            runtime().or_else(|| {
                libc::dlclose(library);
                None
            })
        }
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

/// The search is repeated only after the host has loaded something.
pub fn loaded() -> Runtimes {
    static LATEST: Global<(u64, Runtimes)> = Global::new((0, [None; _]));
    let (searched_at, runtimes) = LATEST.with(|latest| *latest);
    let mut search = Search { loads: searched_at, is_stale: false, paths: Vec::new() };
    // The C library does not release this function's lock in a child.
    // SAFETY: `visit` is given the `Search` that it expects.
    fork::postponed(|| unsafe { libc::dl_iterate_phdr(Some(visit), (&raw mut search).cast()) });
    if !search.is_stale {
        return runtimes;
    }
    let mut found = search.paths.iter().filter_map(|path| Runtime::in_file(path));
    let runtimes = std::array::from_fn(|_| found.next());
    LATEST.with(|latest| *latest = (search.loads, runtimes));
    runtimes
}

struct Search {
    /// The number of objects that the process has ever loaded.
    loads: u64,
    is_stale: bool,
    paths: Vec<CString>,
}

/// Gives 1 to end the walk.
unsafe extern "C" fn visit(object: *mut libc::dl_phdr_info, _size: usize, search: *mut c_void) -> c_int {
    // SAFETY: the C library describes a loaded object, and passes on the pointer that `loaded` gave it.
    let (object, search) = unsafe { (&*object, &mut *search.cast::<Search>()) };
    search.is_stale |= std::mem::replace(&mut search.loads, object.dlpi_adds) != object.dlpi_adds;
    if search.is_stale && !object.dlpi_name.is_null() {
        // SAFETY: the name ends in NUL.
        let path = unsafe { CStr::from_ptr(object.dlpi_name) };
        let file = path.to_bytes().rsplit(|&byte| byte == b'/').next().unwrap_or_default();
        if NAMES.iter().any(|name| matches!(file.strip_prefix(name.as_bytes()), Some([b'.' | b'-', ..]))) {
            search.paths.push(path.into());
        }
    }
    c_int::from(!search.is_stale)
}
