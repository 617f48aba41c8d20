//! What macOS does in its own way.

use super::Loaded;
use libc::FILE;
use std::ffi::{CStr, c_char};

unsafe extern "C" {
    // From <stdio.h>.
    static mut __stdinp: *mut FILE;
    static mut __stdoutp: *mut FILE;
    static mut __stderrp: *mut FILE;
    // From <mach-o/dyld.h>.
    safe fn _dyld_image_count() -> u32;
    safe fn _dyld_get_image_name(index: u32) -> *const c_char;
}

/// C's `stdin`, `stdout` and `stderr`.
pub fn standard_streams() -> [*mut FILE; 3] {
    // SAFETY: the C library has set these before any of our code runs.
    unsafe { [__stdinp, __stdoutp, __stderrp] }
}

/// `None` if the stamp is still the one given.
pub fn loaded_since(stamp: u64) -> Option<Loaded> {
    let count = _dyld_image_count();
    // The name is null if another thread has made the list shorter.
    let names = (0..count).map(|index| _dyld_get_image_name(index)).filter(|name| !name.is_null());
    // SAFETY: a name ends in NUL, and is copied at once.
    let paths = names.map(|name| unsafe { CStr::from_ptr(name) }.into());
    (u64::from(count) != stamp).then(|| Loaded { stamp: count.into(), paths: paths.collect() })
}
