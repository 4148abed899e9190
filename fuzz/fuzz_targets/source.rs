//! Terminfo and termcap source, compiled and listed. The first byte chooses the options.
#![no_main]

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    if let Some((&first, rest)) = data.split_first() {
        recurses_tools::exercise::source(first, rest);
    }
});
