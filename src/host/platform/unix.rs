//! What Linux and macOS share.

use libc::FILE;
use std::borrow::Cow;
use std::ffi::{CStr, CString, OsStr, c_int, c_void};
use std::io::{Error, Result};
use std::os::unix::ffi::OsStrExt;
use std::path::Path;

/// In bytes, with the NUL.
pub const LONGEST_PATH: usize = libc::PATH_MAX as usize;

/// The file that a caller's string names.
pub fn path(name: &[u8]) -> Cow<'_, Path> {
    Path::new(OsStr::from_bytes(name)).into()
}

/// `fopen`, with a mode of `r`, `w` or `a`. The host's child processes do not inherit the file.
pub fn open_stream(name: &[u8], mode: u8) -> Result<*mut FILE> {
    let (name, mode) = (CString::new(name)?, [mode, b'e', 0]);
    // SAFETY: both strings end in NUL.
    let stream = unsafe { libc::fopen(name.as_ptr(), mode.as_ptr().cast()) };
    if stream.is_null() { Err(Error::last_os_error()) } else { Ok(stream) }
}

/// Why a function of the C library has just failed.
pub fn last_c_error() -> Error {
    Error::last_os_error()
}

/// Sends each later write to the end of the file, wherever that is by then.
pub fn always_append(descriptor: c_int) -> Result<()> {
    // SAFETY: only the flags of this descriptor change.
    let status =
        unsafe { libc::fcntl(descriptor, libc::F_SETFL, libc::fcntl(descriptor, libc::F_GETFL) | libc::O_APPEND) };
    if status < 0 { Err(Error::last_os_error()) } else { Ok(()) }
}

pub fn around_fork(before: extern "C" fn(), in_parent: extern "C" fn(), in_child: extern "C" fn()) {
    // SAFETY: the handlers take no arguments. glibc forgets them when we are unloaded, and macOS never unloads a
    // library that has thread-local variables.
    unsafe { libc::pthread_atfork(Some(before), Some(in_parent), Some(in_child)) };
}

/// A shared library that the host has loaded. It stays loaded until it is released.
pub struct Library(*mut c_void);

impl Library {
    pub fn if_loaded(path: &CStr) -> Option<Self> {
        // SAFETY: nothing is loaded, and the result is a pointer.
        unsafe { found(libc::dlopen(path.as_ptr(), libc::RTLD_LAZY | libc::RTLD_NOLOAD)) }.map(Self)
    }

    /// # Safety
    /// `F` is the type of a pointer to the function of this name.
    pub unsafe fn function<F>(&self, name: &CStr) -> Option<F> {
        // SAFETY: the library is open, and the rest is the caller's promise.
        unsafe { found(libc::dlsym(self.0, name.as_ptr())) }
    }

    pub fn release(self) {
        // SAFETY: the library is open.
        unsafe { libc::dlclose(self.0) };
    }
}

/// A function of the libgfortran in the process, if that is of gfortran 8 or later.
///
/// # Safety
/// `F` is the type of a pointer to the function of this name.
pub unsafe fn gfortran_function<F>(name: &CStr) -> Option<F> {
    #[cfg(target_env = "gnu")]
    // SAFETY: both strings end in NUL.
    let address = unsafe { libc::dlvsym(libc::RTLD_DEFAULT, name.as_ptr(), c"GFORTRAN_8".as_ptr()) };
    #[cfg(not(target_env = "gnu"))]
    // SAFETY: the string ends in NUL.
    let address = unsafe { libc::dlsym(libc::RTLD_DEFAULT, name.as_ptr()) };
    // SAFETY: the caller's promise.
    unsafe { found(address) }
}

/// What the dynamic linker has just found, if anything.
///
/// # Safety
/// `F` is the type of a pointer to it.
unsafe fn found<F>(address: *mut c_void) -> Option<F> {
    if address.is_null() {
        // SAFETY: only clears the error, which the host would otherwise take for its own.
        unsafe { libc::dlerror() };
    }
    // SAFETY: the caller's promise.
    unsafe { super::function_at(address) }
}
