//! The guard that every export runs in, and the checks of the caller's pointers.
//!
//! Inside [`run`] a panic prints nothing and ends at the guard, and arithmetic is IEEE's default: round to nearest, no
//! traps, gradual underflow. Outside it, and inside [`in_host`], the host has its own environment, flags included.

use super::platform::Environment;
use solver::internal::memory::OutOfMemory;
use std::any::Any;
use std::cell::Cell;
use std::ffi::{CStr, c_char};
use std::panic::{self, AssertUnwindSafe, PanicHookInfo};
use std::sync::{Mutex, Once, OnceLock};

/// The start of the names of the library's own threads, whose panics are passed on to a guarded thread.
const WORKER_PREFIX: &str = "centralpath-";

thread_local! {
    /// The host's environment while this thread runs the library's code. It has no destructor to outlive the library.
    static HOST: Cell<Option<Environment>> = const { Cell::new(None) };
}

/// Where the latest panic was raised, for the message of an internal error. It is no `Global`, since a panic may be
/// raised inside one. Nobody waits for its lock.
static PANIC_PLACE: Mutex<String> = Mutex::new(String::new());

/// Why an export's body did not return.
#[derive(Debug, PartialEq)]
pub enum Fault {
    OutOfMemory,
    /// A panic, with its text and place.
    Internal(String),
    Mpi(crate::mpi::Error),
}

/// Runs the body of an export. Within another guard it only catches.
pub fn run<T>(body: impl FnOnce() -> T) -> Result<T, Fault> {
    let is_outermost = HOST.get().is_none();
    if is_outermost {
        silence_own_panics();
        HOST.set(Some(Environment::current()));
        Environment::install_default();
    }
    let result = panic::catch_unwind(AssertUnwindSafe(|| fenced(body))).map_err(fault_of);
    if is_outermost && let Some(host) = HOST.take() {
        host.install();
    }
    result
}

/// Runs the host's code, such as a monitor, from inside [`run`]. What it does to its environment lasts.
pub fn in_host<T>(callback: impl FnOnce() -> T) -> T {
    let Some(host) = HOST.take() else { return callback() };
    host.install();
    let result = fenced(callback);
    HOST.set(Some(Environment::current()));
    Environment::install_default();
    result
}

/// Keeps the compiler from moving arithmetic across a change of environment.
#[inline(never)]
fn fenced<T>(body: impl FnOnce() -> T) -> T {
    body()
}

/// Wraps the panic hook once. A Rust host shares the hook with us, and its own panics still reach what it had set.
fn silence_own_panics() {
    type Hook = Box<dyn Fn(&PanicHookInfo) + Send + Sync>;
    // Kept here and not in our hook, which then needs no allocation that unloading the library would leak.
    static HOSTS_HOOK: OnceLock<Hook> = OnceLock::new();
    static WRAPPED: Once = Once::new();
    if WRAPPED.is_completed() || std::thread::panicking() {
        return;
    }
    let wrap = || {
        HOSTS_HOOK.get_or_init(panic::take_hook);
        panic::set_hook(Box::new(|info| {
            let on_worker = || std::thread::current().name().is_some_and(|name| name.starts_with(WORKER_PREFIX));
            if HOST.get().is_none() && !on_worker() {
                HOSTS_HOOK.wait()(info);
            } else if let (Some(place), Ok(mut latest)) = (info.location(), PANIC_PLACE.try_lock()) {
                *latest = place.to_string();
            }
        }));
    };
    super::fork::postponed(|| WRAPPED.call_once(wrap));
}

fn fault_of(payload: Box<dyn Any + Send>) -> Fault {
    if payload.is::<OutOfMemory>() {
        return Fault::OutOfMemory;
    }
    if let Some(error) = payload.downcast_ref::<crate::mpi::Error>() {
        return Fault::Mpi(error.clone());
    }
    let text = payload.downcast_ref::<String>().map(String::as_str).or(payload.downcast_ref::<&str>().copied());
    let place = PANIC_PLACE.try_lock().map(|mut place| std::mem::take(&mut *place)).unwrap_or_default();
    Fault::Internal(format!("{} ({place})", text.unwrap_or("unknown cause")))
}

/// A pointer argument that cannot be used, by name.
#[derive(Debug, PartialEq, thiserror::Error)]
pub enum BadPointer {
    #[error("{0} is a null pointer")]
    Null(&'static str),
    #[error("{0} is not aligned for its type")]
    Misaligned(&'static str),
    #[error("{0} would be larger than the address space")]
    TooLong(&'static str),
}

fn check<T>(name: &'static str, pointer: *const T, len: usize) -> Result<(), BadPointer> {
    if pointer.is_null() {
        Err(BadPointer::Null(name))
    } else if !pointer.is_aligned() {
        Err(BadPointer::Misaligned(name))
    } else if len > isize::MAX as usize / size_of::<T>().max(1) {
        Err(BadPointer::TooLong(name))
    } else {
        Ok(())
    }
}

/// An input array. With `len` 0 the pointer is not looked at.
///
/// # Safety
/// A pointer that is not null leads to `len` values, which stay unchanged for `'a`.
pub unsafe fn slice<'a, T>(name: &'static str, pointer: *const T, len: usize) -> Result<&'a [T], BadPointer> {
    if len == 0 {
        return Ok(&[]);
    }
    check(name, pointer, len)?;
    // SAFETY: checked above, and the caller answers for the length.
    Ok(unsafe { std::slice::from_raw_parts(pointer, len) })
}

/// An output array. With `len` 0 the pointer is not looked at.
///
/// # Safety
/// A pointer that is not null leads to `len` values, which nothing else uses for `'a`.
pub unsafe fn slice_mut<'a, T>(name: &'static str, pointer: *mut T, len: usize) -> Result<&'a mut [T], BadPointer> {
    if len == 0 {
        return Ok(&mut []);
    }
    check(name, pointer, len)?;
    // SAFETY: checked above, and the caller answers for the length.
    Ok(unsafe { std::slice::from_raw_parts_mut(pointer, len) })
}

/// An input scalar.
///
/// # Safety
/// A pointer that is not null leads to a value.
pub unsafe fn value<T: Copy>(name: &'static str, pointer: *const T) -> Result<T, BadPointer> {
    check(name, pointer, 1)?;
    // SAFETY: checked above.
    Ok(unsafe { *pointer })
}

/// An output scalar.
///
/// # Safety
/// A pointer that is not null leads to a value, which nothing else uses for `'a`.
pub unsafe fn value_mut<'a, T>(name: &'static str, pointer: *mut T) -> Result<&'a mut T, BadPointer> {
    check(name, pointer, 1)?;
    // SAFETY: checked above.
    Ok(unsafe { &mut *pointer })
}

/// The bytes of a C string.
///
/// # Safety
/// A pointer that is not null leads to a string that ends in NUL and stays unchanged for `'a`.
pub unsafe fn c_string<'a>(name: &'static str, pointer: *const c_char) -> Result<&'a [u8], BadPointer> {
    check(name, pointer, 1)?;
    // SAFETY: checked above, and the caller answers for the NUL.
    Ok(unsafe { CStr::from_ptr(pointer) }.to_bytes())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_panic_is_told_from_a_failed_allocation() {
        assert_eq!(run(|| solver::internal::memory::zeros(usize::MAX / 16).len()), Err(Fault::OutOfMemory));
        let Err(Fault::Internal(text)) = run(|| panic!("broken {}", 7)) else { panic!("not caught") };
        assert!(text.starts_with("broken 7"), "{text}");
        assert_eq!(run(|| run(|| in_host(|| 3))), Ok(Ok(3)));
        assert!(HOST.get().is_none());
    }

    /// The hook belongs to the whole process, so this test runs itself again in a process of its own.
    #[test]
    fn only_the_hosts_own_panics_reach_its_hook() {
        const AS_HOST: &str = "CENTRALPATH_TEST_AS_HOST";
        if std::env::var_os(AS_HOST).is_some() {
            panic::set_hook(Box::new(|info| eprintln!("{}", info.payload().downcast_ref::<&str>().unwrap())));
            let worker = std::thread::Builder::new().name(format!("{WORKER_PREFIX}0"));
            assert!(run(|| panic!("ours")).is_err());
            assert!(worker.spawn(|| panic!("our worker's")).unwrap().join().is_err());
            assert!(run(|| in_host(|| panic!("the callback's"))).is_err());
            assert!(panic::catch_unwind(|| panic!("the host's")).is_err());
            return;
        }
        let mut host = std::process::Command::new(std::env::current_exe().unwrap());
        let output = host.args(["only_the_hosts_own_panics", "--nocapture"]).env(AS_HOST, "1").output().unwrap();
        assert!(output.status.success());
        assert_eq!(String::from_utf8_lossy(&output.stderr), "the callback's\nthe host's\n");
    }

    #[test]
    fn bad_pointers_are_named() {
        let values = [1.0, 2.0];
        let good: *const f64 = values.as_ptr();
        // SAFETY: each pointer is refused, unused, or leads to `values`.
        unsafe {
            assert_eq!(slice("x", good, 2), Ok(&values[..]));
            assert_eq!(slice::<f64>("x", std::ptr::null(), 0), Ok(&[][..]));
            assert_eq!(slice::<f64>("x", std::ptr::null(), 1), Err(BadPointer::Null("x")));
            assert_eq!(value("x", good.byte_add(1)), Err(BadPointer::Misaligned("x")));
            assert_eq!(slice("x", good, usize::MAX / 8), Err(BadPointer::TooLong("x")));
        }
    }
}
