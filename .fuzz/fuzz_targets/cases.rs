#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| loopsat::fuzz::cases::certificate(bytes));
