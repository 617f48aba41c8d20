//! Run-time choice of the instruction set.

/// Runs `$body` with `$simd` bound to the instruction set of [`arch`]. Whatever it calls must be inlined.
macro_rules! with_simd {
    (|$simd:ident| $body:expr) => {
        match $crate::linalg::simd::arch() {
            #[cfg(target_arch = "x86_64")]
            pulp::Arch::V3($simd) => $simd.vectorize($crate::linalg::simd::once(
                #[inline(always)]
                || $body,
            )),
            #[cfg(target_arch = "aarch64")]
            pulp::Arch::Neon($simd) => $simd.vectorize($crate::linalg::simd::once(
                #[inline(always)]
                || $body,
            )),
            _ => {
                let $simd = pulp::Scalar::new();
                $body
            }
        }
    };
}
pub(crate) use with_simd;

/// Stops short of AVX-512, which only the factorisation gains enough from to have code of its own.
#[inline(always)]
pub fn arch() -> pulp::Arch {
    #[cfg(target_arch = "x86_64")]
    return pulp::x86::V3::try_new().map_or(pulp::Arch::Scalar, pulp::Arch::V3);
    #[cfg(not(target_arch = "x86_64"))]
    pulp::Arch::new()
}

/// Makes a closure `FnOnce`. Any other is called through a shim that is compiled without the instruction set.
#[inline(always)]
pub fn once<R, F: FnOnce() -> R>(work: F) -> F {
    work
}

/// Asks for the cache line of an item, at any distance from the start of `items`. Outside them it has no use, and does
/// no harm.
#[inline(always)]
pub fn prefetch<T>(_items: &[T], _distance: isize) {
    #[cfg(target_arch = "x86_64")]
    #[allow(unsafe_code)]
    // SAFETY: every x86-64 processor has the instruction, which takes any address and changes nothing that a program sees.
    unsafe {
        use std::arch::x86_64::{_MM_HINT_T0, _mm_prefetch};
        _mm_prefetch::<_MM_HINT_T0>(_items.as_ptr().wrapping_offset(_distance).cast());
    }
}
