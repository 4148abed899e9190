//! Screen dumps, loaded and drawn through the C interface.
#![no_main]

use recurses as _;

unsafe extern "C" {
    fn exercise_dump(data: *const u8, size: usize) -> i32;
}

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    // SAFETY: the pointer and length are those of a slice.
    unsafe { exercise_dump(data.as_ptr(), data.len()) };
});
