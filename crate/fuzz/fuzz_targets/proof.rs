#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| koblenz_fuzz::proof(bytes));
