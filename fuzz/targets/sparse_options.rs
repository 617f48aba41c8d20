//! e04nrf, and a solve with the options that it accepts.
#![no_main]

libfuzzer_sys::fuzz_target!(|input: &[u8]| checks::call_from_c(c"sparse_options", input));
