//! A thread's floating-point environment: traps, rounding mode, flushing to zero, and the exception flags.

pub use platform::Environment;

/// All of the library's arithmetic is SSE or AVX, so one register holds everything, and a switch costs a few cycles.
#[cfg(target_arch = "x86_64")]
mod platform {
    use std::arch::asm;

    /// MXCSR with every trap masked and nothing else set.
    const DEFAULT: u32 = 0x1f80;

    #[derive(Clone, Copy)]
    pub struct Environment(u32);

    impl Environment {
        pub fn current() -> Self {
            let mut register = 0;
            // SAFETY: stores four bytes in `register`.
            unsafe { asm!("stmxcsr [{}]", in(reg) &raw mut register, options(nostack)) };
            Self(register)
        }

        pub fn install(self) {
            // SAFETY: the value came from the register or is its default. No arithmetic of ours runs under the host's.
            unsafe { asm!("ldmxcsr [{}]", in(reg) &raw const self.0, options(nostack)) };
        }

        pub fn install_default() {
            Self(DEFAULT).install();
        }
    }
}

#[cfg(not(target_arch = "x86_64"))]
mod platform {
    use std::ffi::c_int;

    /// Room for any `fenv_t`.
    #[derive(Clone, Copy)]
    #[repr(C)]
    pub struct Environment([u64; 8]);

    /// `FE_DFL_ENV` on Linux.
    const DEFAULT: *const Environment = usize::MAX as _;

    unsafe extern "C" {
        fn fegetenv(environment: *mut Environment) -> c_int;
        fn fesetenv(environment: *const Environment) -> c_int;
    }

    impl Environment {
        pub fn current() -> Self {
            let mut environment = Self([0; 8]);
            // SAFETY: there is room for a `fenv_t`.
            unsafe { fegetenv(&mut environment) };
            environment
        }

        pub fn install(self) {
            // SAFETY: the value came from `fegetenv`. No arithmetic of ours runs under the host's environment.
            unsafe { fesetenv(&self) };
        }

        pub fn install_default() {
            // SAFETY: the C library knows this value.
            unsafe { fesetenv(DEFAULT) };
        }
    }
}
