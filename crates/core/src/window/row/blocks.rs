//! Covering a row with blocks of fixed size. The last block overlaps the one before, which spares a
//! loop over what is left.

use std::ops::Range;

/// Ranges of `N` that cover `0..length`, which must be at least `N`.
#[inline]
pub fn cover<const N: usize>(length: usize) -> impl Iterator<Item = Range<usize>> {
    let (last, mut next) = (length.checked_sub(N).expect("a whole block"), 0);
    std::iter::from_fn(move || {
        let start = (next < length).then_some(next.min(last))?;
        next += N;
        Some(start..start + N)
    })
}

/// Four ranges of four that cover `0..length`, which is from four to sixteen. They overlap if it is
/// short, so that no branch depends on it.
#[inline]
pub fn quarters(length: usize) -> [Range<usize>; 4] {
    let last = length - 4;
    [0..4, last.min(4)..last.min(4) + 4, last.min(8)..last.min(8) + 4, last..length]
}
