//! Parameterized strings. The first 36 bytes are the nine arguments.
#![no_main]

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    if let Some((arguments, source)) = data.split_at_checked(36) {
        let numbers = arguments.as_chunks().0.iter().map(|&bytes| i32::from_le_bytes(bytes));
        recurses_core::terminal::exercise::string(source, &numbers.collect::<Vec<_>>());
    }
});
