//! All that depends on the operating system or the processor. Elsewhere, `libc` serves only for what ISO C has.
//!
//! `unix` and `windows` offer the same items. `linux` and `macos` hold what those two systems do not share.

#[cfg(not(target_pointer_width = "64"))]
compile_error!("centralpath needs a 64-bit target: the parameter blocks of libgfortran are laid out for one");
#[cfg(not(any(target_os = "linux", target_os = "macos", windows)))]
compile_error!("centralpath runs on Linux, macOS and Windows");

mod float_environment;
#[cfg(target_os = "linux")]
mod linux;
#[cfg(target_os = "macos")]
mod macos;
#[cfg(unix)]
mod unix;
#[cfg(windows)]
mod windows;

pub use float_environment::Environment;
#[cfg(target_os = "linux")]
pub use linux::*;
#[cfg(target_os = "macos")]
pub use macos::*;
#[cfg(unix)]
pub use unix::*;
#[cfg(windows)]
pub use windows::*;

use std::ffi::{CString, c_void};

/// Has the `extern "C" fn` of this name run when the library is loaded.
macro_rules! run_on_load {
    ($function:ident) => {
        #[used]
        #[cfg_attr(target_os = "linux", unsafe(link_section = ".init_array"))]
        #[cfg_attr(target_os = "macos", unsafe(link_section = "__DATA,__mod_init_func,mod_init_funcs"))]
        #[cfg_attr(windows, unsafe(link_section = ".CRT$XCU"))]
        static ON_LOAD: extern "C" fn() = $function;
    };
}
pub(super) use run_on_load;

/// The shared libraries in the process.
pub struct Loaded {
    /// Changes when the host loads another. It is never zero.
    pub stamp: u64,
    pub paths: Vec<CString>,
}

/// # Safety
/// `F` is the type of a pointer to the function, if there is one at this address.
unsafe fn function_at<F>(address: *mut c_void) -> Option<F> {
    // SAFETY: the caller's promise.
    (!address.is_null()).then(|| unsafe { std::mem::transmute_copy::<*mut c_void, F>(&address) })
}

/// Only Linux lets an OpenMP runtime pin a thread in such a way that new threads inherit it.
#[cfg(not(target_os = "linux"))]
pub mod affinity {
    use std::ffi::c_ulong;

    pub fn get(_mask: &mut [c_ulong]) -> bool {
        false
    }

    pub fn set(_thread: Option<&std::thread::JoinHandle<()>>, _mask: &[c_ulong]) {}
}
