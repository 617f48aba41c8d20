//! e04saf, and a solve of the model that it accepts.
#![no_main]

libfuzzer_sys::fuzz_target!(|input: &[u8]| checks::call_from_c(c"solve", input));
