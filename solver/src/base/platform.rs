//! All that the solver asks of the operating system, beyond Rust's standard library.

pub use system::{block_signals, cpu_seconds, wall_seconds};

/// Asks for huge pages within a large array: they take fewer faults to fill and fewer look-ups to read.
#[cfg(target_os = "linux")]
pub fn prefer_huge_pages<T>(array: &mut [T]) {
    const HUGE_PAGE: usize = 2 << 20;
    let (bytes, start) = (size_of_val(array), array.as_mut_ptr().cast::<u8>());
    if bytes >= 2 * HUGE_PAGE {
        let skip = start.align_offset(HUGE_PAGE);
        // SAFETY: the range lies within the array, and this advice changes no content. It may be refused.
        unsafe { libc::madvise(start.add(skip).cast(), (bytes - skip) / HUGE_PAGE * HUGE_PAGE, libc::MADV_HUGEPAGE) };
    }
}

#[cfg(not(target_os = "linux"))]
pub fn prefer_huge_pages<T>(_array: &mut [T]) {}

/// Lets the allocator keep about this much between uses. glibc hands freed memory back to the system, at the price of a
/// fault for each page when it is next used, beyond twice the largest block that it has mapped and freed.
pub fn expect_allocations(bytes: usize) {
    /// Larger blocks do not count.
    const LARGEST_BLOCK: usize = 31 << 20;
    if cfg!(all(target_os = "linux", target_env = "gnu")) {
        super::memory::is_available(bytes.min(LARGEST_BLOCK));
    }
}

/// Follows the allocation of an array. Most are too small for huge pages of their own, so these are asked for in the
/// stretch of glibc's heap that the next ones will come from.
#[inline]
pub fn expect_more_arrays(bytes: usize) {
    const LEAST_ARRAY: usize = 256 << 10;
    const STRETCH: usize = 8 << 20;
    let mut ahead = Vec::<u8>::new();
    let has_heap = cfg!(all(target_os = "linux", target_env = "gnu"));
    if has_heap && bytes >= LEAST_ARRAY && ahead.try_reserve_exact(STRETCH).is_ok() {
        prefer_huge_pages(ahead.spare_capacity_mut());
    }
}

#[cfg(unix)]
mod system {
    pub fn wall_seconds() -> f64 {
        seconds(libc::CLOCK_MONOTONIC)
    }

    /// Of all the threads of the process.
    pub fn cpu_seconds() -> f64 {
        seconds(libc::CLOCK_PROCESS_CPUTIME_ID)
    }

    fn seconds(clock: libc::clockid_t) -> f64 {
        let mut time = libc::timespec { tv_sec: 0, tv_nsec: 0 };
        // SAFETY: `time` is a valid place for the result.
        unsafe { libc::clock_gettime(clock, &mut time) };
        time.tv_sec as f64 + 1e-9 * time.tv_nsec as f64
    }

    /// Leaves the signals that are sent to the process to its other threads.
    pub fn block_signals() {
        let mut all = std::mem::MaybeUninit::uninit();
        // SAFETY: `sigfillset` initialises the set before `pthread_sigmask` reads it. Only this thread's mask changes.
        unsafe {
            libc::sigfillset(all.as_mut_ptr());
            libc::pthread_sigmask(libc::SIG_BLOCK, all.as_ptr(), std::ptr::null_mut());
        }
    }
}

#[cfg(windows)]
mod system {
    use std::os::windows::raw::HANDLE;
    use std::sync::LazyLock;
    use std::time::Instant;

    /// The unit of a `FILETIME`, in seconds.
    const TICK: f64 = 1e-7;

    #[link(name = "kernel32")]
    unsafe extern "system" {
        safe fn GetCurrentProcess() -> HANDLE;
        fn GetProcessTimes(process: HANDLE, start: &mut u64, end: &mut u64, kernel: &mut u64, user: &mut u64) -> i32;
    }

    pub fn wall_seconds() -> f64 {
        static START: LazyLock<Instant> = LazyLock::new(Instant::now);
        START.elapsed().as_secs_f64()
    }

    pub fn cpu_seconds() -> f64 {
        let (mut kernel, mut user) = (0, 0);
        // SAFETY: the handle is always valid, and a `FILETIME` is the two halves of a `u64`.
        unsafe { GetProcessTimes(GetCurrentProcess(), &mut 0, &mut 0, &mut kernel, &mut user) };
        TICK * (kernel + user) as f64
    }

    /// Ctrl-C is handled on a new thread, and never interrupts ours.
    pub fn block_signals() {}
}
