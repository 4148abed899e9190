//! Compiled terminfo entries.
#![no_main]

libfuzzer_sys::fuzz_target!(|file: &[u8]| recurses_core::terminal::exercise::entry(file));
