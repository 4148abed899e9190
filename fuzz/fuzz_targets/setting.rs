//! Lists of tab stops and `tset`'s mappings. The first byte is the screen's width.
#![no_main]

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    if let Some((&first, rest)) = data.split_first() {
        recurses_tools::exercise::setting(first, rest);
    }
});
