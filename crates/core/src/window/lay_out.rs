//! Turning runs of spacing characters into cells, by the widths that are known already.

use super::cell::Cell;
use super::rendition::Rendition;
use super::utf8;
use crate::charset::{KnownWidths, decode_utf8};

/// The units of a string: the bytes of UTF-8, or wide characters.
pub(super) trait Encoding: Sized {
    /// The first character of `text`, which is not empty, and its length.
    fn next(text: &[Self]) -> Option<(u32, usize)>;

    /// Does as much of [`lay_out`]'s work as there is a quicker way for.
    #[inline]
    fn lay_out_start(_: &mut [Cell], _: &[Self], _: KnownWidths, _: Cell) -> (usize, usize) {
        (0, 0)
    }
}

impl Encoding for u8 {
    #[inline]
    fn next(text: &[u8]) -> Option<(u32, usize)> {
        if text[0].is_ascii() { Some((text[0].into(), 1)) } else { decode_utf8(text) }
    }

    #[inline]
    fn lay_out_start(
        cells: &mut [Cell],
        text: &[u8],
        widths: KnownWidths,
        blank: Cell,
    ) -> (usize, usize) {
        utf8::lay_out_start(cells, text, widths, blank)
    }
}

impl Encoding for u32 {
    #[inline]
    fn next(text: &[u32]) -> Option<(u32, usize)> {
        (text[0] < Cell::FIRST_CLUSTER).then_some((text[0], 1))
    }
}

/// Stores a spacing character at the start of `room`, which then shrinks. Says whether it did.
#[inline(always)]
pub(super) fn place(room: &mut &mut [Cell], cell: Cell, width: i8) -> bool {
    match (width, &mut **room) {
        (1, [_, ..]) => cell.store_in(room.split_off_mut(..1).unwrap_or_default()),
        // Two tails in a row are left to `add_double`.
        (2, [_, old, after, ..]) if Cell(old.0 & after.0).is_tail() => return false,
        (2, [_, _, ..]) => cell.store_in(room.split_off_mut(..2).unwrap_or_default()),
        _ => return false,
    }
    true
}

/// Fills `cells` with the spacing characters at the start of `text`, and returns how many cells,
/// and units of text, that took.
#[inline(never)]
pub(super) fn lay_out<T: Encoding>(
    cells: &mut [Cell],
    text: &[T],
    widths: KnownWidths,
    rendition: Rendition,
) -> (usize, usize) {
    let size = cells.len();
    let (mut room, mut rest) = (cells, text);
    while !rest.is_empty()
        && let Some((code, length)) = T::next(rest)
    {
        if !place(&mut room, rendition.apply(Cell::new(code)), widths.of(code)) {
            break;
        }
        rest = &rest[length..];
    }
    (size - room.len(), text.len() - rest.len())
}
