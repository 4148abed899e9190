//! Vector kernels over rows of cells.

use super::cell::Cell;
use crate::sys::vector;

const BLOCK: usize = 16;

/// Runs `kernel` over `length` cells: in line if they are too few to be worth a call.
#[inline(always)]
fn vectorized<R>(length: usize, kernel: impl FnOnce() -> R) -> R {
    if length < 4 { kernel() } else { vector::vectorized(kernel) }
}

#[inline(always)]
fn blocks_differ(a: &[Cell; BLOCK], b: &[Cell; BLOCK]) -> bool {
    a.iter().zip(b).fold(0, |bits, (a, b)| bits | (a.0 ^ b.0)) != 0
}

#[inline(always)]
fn block_holds_other(block: &[Cell; BLOCK], cell: Cell) -> bool {
    block.iter().fold(0, |bits, other| bits | (other.0 ^ cell.0)) != 0
}

/// A bit for each cell that differs.
#[inline(always)]
fn differing(a: &[Cell; BLOCK], b: &[Cell; BLOCK]) -> u16 {
    (0_u64..).zip(a.iter().zip(b)).fold(0, |bits, (bit, (a, b))| bits | u64::from(a != b) << bit)
        as u16
}

#[inline(always)]
fn leading_equal(a: &[Cell], b: &[Cell]) -> usize {
    let mut start = 0;
    for (a, b) in a.as_chunks().0.iter().zip(b.as_chunks().0) {
        if blocks_differ(a, b) {
            return start + differing(a, b).trailing_zeros() as usize;
        }
        start += BLOCK;
    }
    match (a.last_chunk(), b.last_chunk()) {
        // The last block overlaps the one before, which spares a loop over the rest.
        (Some(last_a), Some(last_b)) => {
            a.len() - BLOCK + differing(last_a, last_b).trailing_zeros() as usize
        }
        _ => a.iter().zip(b).take_while(|(a, b)| a == b).count(),
    }
}

#[inline(always)]
fn trailing_equal(a: &[Cell], b: &[Cell]) -> usize {
    let mut skipped = 0;
    for (a, b) in a.as_rchunks().1.iter().rev().zip(b.as_rchunks().1.iter().rev()) {
        if blocks_differ(a, b) {
            return skipped + differing(a, b).leading_zeros() as usize;
        }
        skipped += BLOCK;
    }
    let rest = a[..a.len() - skipped].iter().rev().zip(b[..b.len() - skipped].iter().rev());
    skipped + rest.take_while(|(a, b)| a == b).count()
}

/// How many cells at the start of two rows of one length are equal.
#[inline]
pub fn common_prefix(a: &[Cell], b: &[Cell]) -> usize {
    vectorized(
        a.len(),
        #[inline(always)]
        || leading_equal(a, b),
    )
}

/// From the first to the last cell in which two rows of one length differ.
#[inline]
pub fn difference(a: &[Cell], b: &[Cell]) -> Option<std::ops::Range<usize>> {
    vectorized(
        a.len(),
        #[inline(always)]
        || {
            let start = leading_equal(a, b);
            if start == a.len() {
                return None;
            }
            Some(start..a.len() - trailing_equal(&a[start..], &b[start..]))
        },
    )
}

#[inline]
pub fn count_differences(a: &[Cell], b: &[Cell]) -> usize {
    vectorized(
        a.len(),
        #[inline(always)]
        || a.iter().zip(b).map(|(a, b)| usize::from(a != b)).sum(),
    )
}

#[inline]
pub fn count_other_than(row: &[Cell], cell: Cell) -> usize {
    vectorized(
        row.len(),
        #[inline(always)]
        || row.iter().map(|&other| usize::from(other != cell)).sum(),
    )
}

/// The length of `row` without the copies of `cell` at its end.
#[inline]
pub fn trimmed_length(row: &[Cell], cell: Cell) -> usize {
    vectorized(
        row.len(),
        #[inline(always)]
        || {
            let blocks = row.as_rchunks().1.iter().rev();
            let skipped =
                BLOCK * blocks.take_while(|block| !block_holds_other(block, cell)).count();
            row[..row.len() - skipped].iter().rposition(|&other| other != cell).map_or(0, |x| x + 1)
        },
    )
}

#[inline]
pub fn fill(row: &mut [Cell], cell: Cell) {
    vectorized(
        row.len(),
        #[inline(always)]
        || row.fill(cell),
    );
}

/// Whether every cell is one column of printable ASCII.
#[inline]
pub fn is_plain(row: &[Cell]) -> bool {
    vectorized(
        row.len(),
        #[inline(always)]
        || {
            // Either sum has a high bit unless the low 24 bits are from space to tilde.
            let outside = |cell: &Cell| cell.0.wrapping_sub(0x20) | cell.0.wrapping_add(1);
            row.iter().fold(0, |bits, cell| bits | outside(cell)) & 0xff_ff80 == 0
        },
    )
}

/// How many bytes at the start of `text` are printable ASCII.
#[inline]
pub fn printable_prefix(text: &[u8]) -> usize {
    let is_printable = |byte: &u8| byte.wrapping_sub(0x20) < 0x5f;
    let all_printable = |block: &&[u8; 16]| block.iter().fold(true, |all, b| all & is_printable(b));
    let start = 16 * text.as_chunks().0.iter().take_while(all_printable).count();
    start + text[start..].iter().take_while(|byte| is_printable(byte)).count()
}

/// Writes `text` in `style`, with `blank` for each space.
#[inline]
pub fn widen(row: &mut [Cell], text: &[u8], style: Cell, blank: Cell) {
    vectorized(
        row.len(),
        #[inline(always)]
        || {
            if blank == style.with_code(b' '.into()) {
                for (cell, &byte) in row.iter_mut().zip(text) {
                    *cell = Cell(style.0 | u64::from(byte));
                }
            } else {
                for (cell, &byte) in row.iter_mut().zip(text) {
                    *cell = if byte == b' ' { blank } else { Cell(style.0 | u64::from(byte)) };
                }
            }
        },
    );
}

/// Writes the low byte of each cell's character.
#[inline]
pub fn narrow(text: &mut [u8], row: &[Cell]) {
    vectorized(
        row.len(),
        #[inline(always)]
        || {
            for (byte, cell) in text.iter_mut().zip(row) {
                *byte = cell.0 as u8;
            }
        },
    );
}

/// Facts about up to 64 cells, a bit for each.
#[derive(Default)]
pub struct Patterns {
    pub unchanged: u64,
    pub same_as_next: u64,
    pub new_style: u64,
}

#[inline]
pub fn patterns(wanted: &[Cell], shown: &[Cell]) -> Patterns {
    vectorized(
        wanted.len(),
        #[inline(always)]
        || {
            let mut found = Patterns::default();
            for (bit, (wanted, shown)) in (0_u64..).zip(wanted.iter().zip(shown)) {
                found.unchanged |= u64::from(wanted == shown) << bit;
            }
            for (bit, (cell, next)) in (0_u64..).zip(wanted.iter().zip(&wanted[1..])) {
                found.same_as_next |= u64::from(cell == next) << bit;
                found.new_style |= u64::from(cell.style() != next.style()) << bit;
            }
            found.new_style <<= 1;
            found
        },
    )
}

#[inline]
pub fn fingerprint(row: &[Cell]) -> u64 {
    const LANES: usize = 8;
    let mix =
        |hash: u64, value: u64| (hash.rotate_left(23) ^ value).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    vectorized(
        row.len(),
        #[inline(always)]
        || {
            let (blocks, rest) = row.as_chunks::<LANES>();
            let mut lanes = [0_u64; LANES];
            for block in blocks {
                for (lane, cell) in lanes.iter_mut().zip(block) {
                    *lane = (*lane << 3).wrapping_add(*lane).wrapping_add(cell.0);
                }
            }
            lanes.into_iter().chain(rest.iter().map(|cell| cell.0)).fold(0, mix)
        },
    )
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn difference_spans_the_unequal_cells_at_every_position() {
        for start in 0..50 {
            for end in start + 1..=50 {
                let mut changed = [Cell::BLANK; 50];
                (changed[start], changed[end - 1]) = (Cell::new(65), Cell::new(65));
                assert_eq!(difference(&changed, &[Cell::BLANK; 50]), Some(start..end));
                assert_eq!(trimmed_length(&changed, Cell::BLANK), end);
            }
        }
    }

    #[test]
    fn plain_rows_agree_with_plain_cells() {
        for code in (0..0x200).chain([0x3f_ffff]) {
            let cell = Cell::new(code).with_style(!0, 9);
            assert_eq!(is_plain(&[Cell::BLANK, cell]), (0x20..0x7f).contains(&code), "{code:x}");
        }
    }
}
