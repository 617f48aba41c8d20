//! Windows, with the C runtime that MinGW-w64 links.

use super::{Loaded, function_at};
use libc::FILE;
use std::borrow::Cow;
use std::ffi::{CStr, CString, OsString, c_char, c_int, c_uint, c_void};
use std::io::{Error, Result};
use std::os::windows::ffi::{OsStrExt, OsStringExt};
use std::os::windows::raw::HANDLE;
use std::path::{Path, PathBuf};
use std::ptr::null_mut;

/// In UTF-8, which takes up to three bytes for each of the system's 32,767 units.
pub const LONGEST_PATH: usize = 3 << 15;
/// `CP_ACP`: the code page of the process.
const OWN_CODE_PAGE: u32 = 0;
const MOST_MODULES: usize = 2048;

#[link(name = "kernel32")]
unsafe extern "system" {
    safe fn GetCurrentProcess() -> HANDLE;
    fn GetModuleHandleA(name: *const c_char) -> HANDLE;
    fn GetModuleHandleExA(flags: u32, name: *const c_char, module: &mut HANDLE) -> i32;
    fn FreeLibrary(module: HANDLE) -> i32;
    fn GetProcAddress(module: HANDLE, name: *const c_char) -> *mut c_void;
    fn K32EnumProcessModules(process: HANDLE, modules: *mut HANDLE, bytes: u32, needed: &mut u32) -> i32;
    fn K32GetModuleBaseNameA(process: HANDLE, module: HANDLE, name: *mut u8, size: u32) -> u32;
    fn MultiByteToWideChar(page: u32, flags: u32, text: *const u8, length: i32, out: *mut u16, room: i32) -> i32;
}

unsafe extern "C" {
    safe fn __acrt_iob_func(index: c_uint) -> *mut FILE;
    safe fn _errno() -> *mut c_int;
    fn _wfopen(name: *const u16, mode: *const u16) -> *mut FILE;
}

/// The file that a caller's string names: in UTF-8 if it is valid as such, and otherwise in the process's code page.
pub fn path(name: &[u8]) -> Cow<'_, Path> {
    if let Ok(name) = str::from_utf8(name) {
        return Path::new(name).into();
    }
    let length = name.len().min(LONGEST_PATH);
    let (mut wide, room) = (vec![0; length], length as i32);
    // SAFETY: both arrays have at least the stated length.
    let count = unsafe { MultiByteToWideChar(OWN_CODE_PAGE, 0, name.as_ptr(), room, wide.as_mut_ptr(), room) };
    PathBuf::from(OsString::from_wide(&wide[..count as usize])).into()
}

/// Two hard links count as two files.
/// C's `stdin`, `stdout` and `stderr`.
pub fn standard_streams() -> [*mut FILE; 3] {
    [0, 1, 2].map(|index| __acrt_iob_func(index))
}

/// `fopen`, with a mode of `r`, `w` or `a`. The host's child processes do not inherit the file. Lines are written with
/// CR LF, and bytes are read as they are, since the file may be UTF-16.
pub fn open_stream(name: &[u8], mode: u8) -> Result<*mut FILE> {
    let name: Vec<u16> = path(CString::new(name)?.as_bytes()).as_os_str().encode_wide().chain([0]).collect();
    let mode = [mode, if mode == b'r' { b'b' } else { b't' }, b'N', 0].map(u16::from);
    // SAFETY: both strings end in NUL.
    let stream = unsafe { _wfopen(name.as_ptr(), mode.as_ptr()) };
    if stream.is_null() { Err(last_c_error()) } else { Ok(stream) }
}

/// Why a function of the C library has just failed. Rust's last error is the system's, which is not `errno`.
pub fn last_c_error() -> Error {
    // SAFETY: `errno` is this thread's, and `strerror` gives a string for any value.
    Error::other(unsafe { CStr::from_ptr(libc::strerror(*_errno())) }.to_string_lossy())
}

/// The C runtime cannot change the mode of an open descriptor, so it stays at the end that it found.
pub fn always_append(_descriptor: c_int) -> Result<()> {
    Ok(())
}

/// There is no `fork`.
pub fn around_fork(_before: extern "C" fn(), _in_parent: extern "C" fn(), _in_child: extern "C" fn()) {}

/// A DLL that the host has loaded. It stays loaded until it is released.
pub struct Library(HANDLE);

impl Library {
    pub fn if_loaded(name: &CStr) -> Option<Self> {
        let mut module = null_mut();
        // SAFETY: the name ends in NUL.
        (unsafe { GetModuleHandleExA(0, name.as_ptr(), &mut module) } != 0).then_some(Self(module))
    }

    /// # Safety
    /// `F` is the type of a pointer to the function of this name.
    pub unsafe fn function<F>(&self, name: &CStr) -> Option<F> {
        // SAFETY: the library is loaded, and the rest is the caller's promise.
        unsafe { function_at(GetProcAddress(self.0, name.as_ptr())) }
    }

    pub fn release(self) {
        // SAFETY: gives back the reference that `if_loaded` took.
        unsafe { FreeLibrary(self.0) };
    }
}

/// A function of the libgfortran in the process, if that is of gfortran 8 or later.
///
/// # Safety
/// `F` is the type of a pointer to the function of this name.
pub unsafe fn gfortran_function<F>(name: &CStr) -> Option<F> {
    // SAFETY: the name ends in NUL, and the rest is the caller's promise.
    unsafe {
        let module = GetModuleHandleA(c"libgfortran-5.dll".as_ptr());
        if module.is_null() { None } else { Library(module).function(name) }
    }
}

/// `None` if the stamp is still the one given. The paths have no folders.
pub fn loaded_since(stamp: u64) -> Option<Loaded> {
    let (process, mut modules, mut bytes) = (GetCurrentProcess(), [null_mut(); MOST_MODULES], 0);
    // SAFETY: the array has the stated size.
    unsafe { K32EnumProcessModules(process, modules.as_mut_ptr(), size_of_val(&modules) as u32, &mut bytes) };
    let paths = modules.iter().take(bytes as usize / size_of::<HANDLE>()).filter_map(|&module| {
        let mut name = [0; 256];
        // SAFETY: the array has the stated size. A module that has gone gives an empty name.
        let length = unsafe { K32GetModuleBaseNameA(process, module, name.as_mut_ptr(), name.len() as u32) };
        CString::new(&name[..length as usize]).ok()
    });
    (u64::from(bytes) != stamp).then(|| Loaded { stamp: bytes.into(), paths: paths.collect() })
}
