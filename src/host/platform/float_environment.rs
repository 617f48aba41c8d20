//! A thread's floating-point environment: traps, rounding mode, flushing to zero, and the exception flags.

pub use processor::Environment;

/// All of the library's arithmetic is SSE or AVX, so one register holds everything, and a switch costs a few cycles.
#[cfg(all(target_arch = "x86_64", not(windows)))]
mod processor {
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

/// MinGW's logarithms and powers run on the x87, so its state counts too.
#[cfg(all(target_arch = "x86_64", windows))]
mod processor {
    use std::arch::asm;

    #[derive(Clone, Copy)]
    pub struct Environment {
        mxcsr: u32,
        /// Its words of control, status and tags, and then where the last instruction was.
        x87: [u32; 7],
    }

    impl Environment {
        pub fn current() -> Self {
            let (mut mxcsr, mut x87) = (0, [0; 7]);
            // SAFETY: stores 4 and 28 bytes. Storing the x87's state masks its traps, and loading it undoes that.
            unsafe {
                asm!("stmxcsr [{0}]", "fnstenv [{1}]", "fldenv [{1}]", in(reg) &raw mut mxcsr, in(reg) &raw mut x87);
            }
            Self { mxcsr, x87 }
        }

        pub fn install(self) {
            // SAFETY: the values came from the processor or are its defaults, and the x87's stack is empty at any call.
            unsafe {
                asm!("ldmxcsr [{}]", "fnclex", "fldenv [{}]", in(reg) &raw const self.mxcsr, in(reg) &raw const self.x87);
            }
        }

        pub fn install_default() {
            Self { mxcsr: 0x1f80, x87: [0x37f, 0, 0xffff, 0, 0, 0, 0] }.install();
        }
    }
}

/// The registers of control and status. Zero is the default of both.
#[cfg(target_arch = "aarch64")]
mod processor {
    use std::arch::asm;

    #[derive(Clone, Copy)]
    pub struct Environment(u64, u64);

    impl Environment {
        pub fn current() -> Self {
            let (control, status);
            // SAFETY: only reads the two registers.
            unsafe { asm!("mrs {}, fpcr", "mrs {}, fpsr", out(reg) control, out(reg) status, options(nostack)) };
            Self(control, status)
        }

        pub fn install(self) {
            // SAFETY: the values came from the registers or are their defaults. No arithmetic of ours runs under the host's.
            unsafe { asm!("msr fpcr, {}", "msr fpsr, {}", in(reg) self.0, in(reg) self.1, options(nostack)) };
        }

        pub fn install_default() {
            Self(0, 0).install();
        }
    }
}

/// Only Linux runs on other processors.
#[cfg(not(any(target_arch = "x86_64", target_arch = "aarch64")))]
mod processor {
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
