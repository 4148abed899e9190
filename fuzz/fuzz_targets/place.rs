//! The list in `$TERMINFO`, with the entries that it spells out as `hex:` or `b64:`. Reads no file.
#![no_main]

use std::ffi::CString;

use recurses_terminfo::{database, places};

libfuzzer_sys::fuzz_target!(|list: &[u8]| {
    let Ok(setting) = CString::new([b"TERMINFO=", list].concat()) else { return };
    // SAFETY: no other thread reads the environment, and the setting is taken out before it is freed.
    // `setenv` would keep a copy of every value.
    let mut found = unsafe {
        libc::putenv(setting.as_ptr().cast_mut());
        let found = places::places(false);
        libc::unsetenv(c"TERMINFO".as_ptr());
        found
    };
    assert!(found.iter().all(|place| !place.is_empty()));
    found.retain(|place| places::is_inline(place));
    if let Some(entry) = database::find(&found, b"dumb", true) {
        assert!(entry.is_named(b"dumb"));
    }
});
