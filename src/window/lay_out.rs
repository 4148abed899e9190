//! Turning runs of spacing characters into cells, by the widths that are known already.

use std::hint::select_unpredictable;

use super::cell::{Cell, Part};
use super::utf8;
use crate::sys::locale::{KnownWidths, decode_utf8};

/// The units of a string: the bytes of UTF-8, or wide characters.
pub(super) trait Encoding: Sized {
    /// The first character of `text`, which is not empty, and its length.
    fn next(text: &[Self]) -> Option<(u32, usize)>;

    /// Does as much of [`lay_out`]'s work as there is a quicker way for.
    #[inline(always)]
    fn lay_out_start(_: &mut [Cell], _: &[Self], _: KnownWidths, _: Cell) -> (usize, usize) {
        (0, 0)
    }
}

impl Encoding for u8 {
    #[inline(always)]
    fn next(text: &[u8]) -> Option<(u32, usize)> {
        if text[0].is_ascii() { Some((text[0].into(), 1)) } else { decode_utf8(text) }
    }

    #[inline(always)]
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
    #[inline(always)]
    fn next(text: &[u32]) -> Option<(u32, usize)> {
        (text[0] < Cell::FIRST_CLUSTER).then_some((text[0], 1))
    }
}

/// Stores a spacing character at the start of `room`, which then shrinks. Says whether it did.
#[inline(always)]
pub(super) fn place(room: &mut &mut [Cell], cell: Cell, width: i8) -> bool {
    match (width, &mut **room) {
        (1, [only, ..]) => {
            *only = cell;
            _ = room.split_off_first_mut();
        }
        // Two tails in a row are left to `add_double`.
        (2, [_, old, after, ..]) if Cell(old.0 & after.0).is_tail() => return false,
        (2, [lead, tail, ..]) => {
            (*lead, *tail) = (cell.with_part(Part::Lead), cell.with_part(Part::Tail));
            _ = room.split_off_mut(..2);
        }
        _ => return false,
    }
    true
}

/// Fills `cells` with the spacing characters at the start of `text`, in the style of
/// `blank`, which is what a space becomes. Returns how many cells, and units of text, that took.
#[inline(never)]
pub(super) fn lay_out<T: Encoding>(
    cells: &mut [Cell],
    text: &[T],
    widths: KnownWidths,
    blank: Cell,
) -> (usize, usize) {
    let (size, style) = (cells.len(), blank.style());
    let (mut room, mut rest) = (cells, text);
    while !rest.is_empty()
        && let Some((code, length)) = T::next(rest)
    {
        let cell =
            select_unpredictable(code == b' '.into(), blank, Cell(style.0 | u64::from(code)));
        if !place(&mut room, cell, widths.of(code)) {
            break;
        }
        rest = &rest[length..];
    }
    (size - room.len(), text.len() - rest.len())
}
