//! The list in `$TERMINFO`, with the entries that it spells out as `hex:` or `b64:`. Reads no file.
#![no_main]

use std::ffi::OsStr;
use std::os::unix::ffi::OsStrExt;

use recurses_terminfo::{database, places};

libfuzzer_sys::fuzz_target!(|list: &[u8]| {
    if list.contains(&0) {
        return;
    }
    // SAFETY: no other thread reads the environment.
    unsafe { std::env::set_var("TERMINFO", OsStr::from_bytes(list)) };
    let mut found = places::places(false);
    assert!(found.iter().all(|place| !place.is_empty()));
    found.retain(|place| places::is_inline(place));
    if let Some(entry) = database::find(&found, b"dumb", true) {
        assert!(entry.is_named(b"dumb"));
    }
});
