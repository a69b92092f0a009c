#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| -> libfuzzer_sys::Corpus {
    koblenz_fuzz::system(bytes, koblenz_notation::Format::Ctrl)
});
