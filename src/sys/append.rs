//! Appending a few bytes to a vector by stores of a fixed size, which need no call and no branch on
//! the length.

/// Lets `write` fill `N` bytes after the end, and keeps as many as it says. They start as `initial`.
#[inline(always)]
pub fn append_within<const N: usize>(
    bytes: &mut Vec<u8>,
    initial: &[u8; N],
    write: impl FnOnce(&mut [u8; N]) -> usize,
) {
    #[cold]
    #[inline(never)]
    fn grow(bytes: &mut Vec<u8>, room: usize) {
        bytes.reserve(room);
    }
    if bytes.capacity() - bytes.len() < N {
        grow(bytes, N);
    }
    let start = bytes.len();
    // SAFETY: there is room for `N` bytes, and all of them are written before any is kept.
    unsafe {
        let room = bytes.as_mut_ptr().add(start).cast::<[u8; N]>();
        room.write(*initial);
        bytes.set_len(start + write(&mut *room).min(N));
    }
}
