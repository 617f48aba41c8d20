//! GALAHAD's specfile, and a solve with its controls.
#![no_main]

libfuzzer_sys::fuzz_target!(|input: &[u8]| checks::call_from_c(c"specfile", input));
