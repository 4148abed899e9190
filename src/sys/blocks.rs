//! Loops over a few blocks of fixed size. The compiler would unroll such a loop and add another for
//! what is left, which is several times the work for the short rows of a terminal.

use std::arch::asm;
use std::hint::assert_unchecked;
use std::ops::{ControlFlow, Range};

/// Calls `step` with ranges of `N` that cover `0..length`, until it breaks. The last overlaps the
/// one before. `length` must be at least `N`.
#[inline(always)]
pub fn try_cover<const N: usize, B>(
    length: usize,
    mut step: impl FnMut(Range<usize>) -> ControlFlow<B>,
) -> ControlFlow<B> {
    let (last, mut x) = (length.checked_sub(N).expect("a whole block"), 0);
    while x < last {
        // SAFETY: `x` is before `last`. Saying so spares `step` its tests of bounds.
        unsafe { assert_unchecked(x <= x.wrapping_add(N) && x.wrapping_add(N) <= length) };
        step(x..x + N)?;
        x += N;
        // SAFETY: there is no instruction. It only hides how many turns there will be.
        unsafe { asm!("/* {} */", inout(reg) x, options(nomem, nostack, pure, preserves_flags)) };
    }
    step(last..length)
}

/// [`try_cover`] to the end.
#[inline(always)]
pub fn cover<const N: usize>(length: usize, mut step: impl FnMut(Range<usize>)) {
    let _ = try_cover::<N, ()>(
        length,
        #[inline(always)]
        |block| {
            step(block);
            ControlFlow::Continue(())
        },
    );
}

/// Four ranges of four that cover `0..length`, which is from four to sixteen. They overlap if it is
/// short, so that no branch depends on it.
#[inline(always)]
pub fn quarters(length: usize) -> [Range<usize>; 4] {
    let last = length - 4;
    [0..4, last.min(4)..last.min(4) + 4, last.min(8)..last.min(8) + 4, last..length]
}
