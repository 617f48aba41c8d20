//! What Linux does in its own way.

use super::Loaded;
use libc::FILE;
use std::ffi::{CStr, c_int, c_void};

/// C's `stdin`, `stdout` and `stderr`.
pub fn standard_streams() -> [*mut FILE; 3] {
    unsafe extern "C" {
        static mut stdin: *mut FILE;
        static mut stdout: *mut FILE;
        static mut stderr: *mut FILE;
    }
    // SAFETY: the C library has set these before any of our code runs.
    unsafe { [stdin, stdout, stderr] }
}

/// `None` if the stamp is still the one given.
pub fn loaded_since(stamp: u64) -> Option<Loaded> {
    /// Gives 1 to end the walk.
    unsafe extern "C" fn visit(object: *mut libc::dl_phdr_info, _size: usize, search: *mut c_void) -> c_int {
        // SAFETY: the C library describes a loaded object, and passes on the pointer that it was given.
        let (object, (known, loaded)) = unsafe { (&*object, &mut *search.cast::<(u64, Loaded)>()) };
        loaded.stamp = object.dlpi_adds;
        if loaded.stamp != *known && !object.dlpi_name.is_null() {
            // SAFETY: the name ends in NUL.
            loaded.paths.push(unsafe { CStr::from_ptr(object.dlpi_name) }.into());
        }
        c_int::from(loaded.stamp == *known)
    }
    let mut search = (stamp, Loaded { stamp, paths: Vec::new() });
    // SAFETY: `visit` is given the pair that it expects.
    unsafe { libc::dl_iterate_phdr(Some(visit), (&raw mut search).cast()) };
    (search.1.stamp != stamp).then_some(search.1)
}

/// The cores that a thread may run on, as a mask of bits.
pub mod affinity {
    use std::ffi::c_ulong;
    use std::os::unix::thread::JoinHandleExt;
    use std::thread::JoinHandle;

    /// Whether this thread's mask could be had.
    pub fn get(mask: &mut [c_ulong]) -> bool {
        // SAFETY: the mask has the stated size.
        unsafe { libc::sched_getaffinity(0, size_of_val(mask), mask.as_mut_ptr().cast()) == 0 }
    }

    /// For the thread that is given, or else this one.
    pub fn set(thread: Option<&JoinHandle<()>>, mask: &[c_ulong]) {
        // SAFETY: the mask has the stated size, and a thread that has a handle has not been joined.
        unsafe {
            let thread = thread.map_or_else(|| libc::pthread_self(), |thread| thread.as_pthread_t() as _);
            libc::pthread_setaffinity_np(thread, size_of_val(mask), mask.as_ptr().cast());
        }
    }
}
