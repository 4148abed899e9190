//! Rows whose text takes more or fewer columns on the terminal than it has cells.
//!
//! ncurses sends such cells one after another, so the text reads well and whatever follows it is
//! moved sideways. Here the same happens, but the row is back in step at the next gap or line.

use std::collections::BTreeMap;
use std::ops::Range;

use crate::System;
use crate::system::Decoded;
use crate::window::{Cell, Glyphs, Part, attrs, row};

/// This many spaces separate two columns of text, where fewer only separate words.
const GAP: usize = 6;
const BOX_DRAWING: Range<u32> = 0x2500..0x2580;
const LONGEST_CHARACTER: usize = 4;

fn is_line(cell: Cell) -> bool {
    BOX_DRAWING.contains(&cell.code()) || cell.is_plain() && cell.attrs() & attrs::ALTCHARSET != 0
}

fn blank_like(cell: Cell) -> Cell {
    cell.with_code(Cell::BLANK.code()).with_part(Part::Whole)
}

/// Builds `flowed`, as wide as `row`. `take` appends the character at a column, and returns how
/// many cells of `row` that used.
fn reflow(
    row: &[Cell],
    flowed: &mut Vec<Cell>,
    mut take: impl FnMut(usize, &mut Vec<Cell>) -> usize,
) {
    flowed.clear();
    let mut x = 0;
    while let Some(&cell) = row.get(x) {
        if flowed.len() != x && (cell.code() == Cell::BLANK.code() || is_line(cell)) {
            let run = row[x..].iter().take_while(|next| next.code() == cell.code()).count();
            let is_gap = run >= GAP && cell.code() == Cell::BLANK.code();
            if flowed.len() > x && (is_gap || is_line(cell) && x + run > flowed.len()) {
                // The gap or line gets shorter, but never vanishes.
                x = flowed.len().min(x + run - 1);
            } else if is_gap || is_line(cell) {
                flowed.resize(x, blank_like(row[if is_gap { x } else { x - 1 }]));
            }
        }
        x += take(x, flowed);
    }
    flowed.resize(row.len(), blank_like(row[row.len() - 1]));
}

/// Joins the bytes of multibyte characters, which a program of the narrow library stores one to a
/// cell. Says whether the row has any such bytes; only then is `flowed` filled.
pub fn join_bytes(row: &[Cell], flowed: &mut Vec<Cell>, glyphs: &mut Glyphs) -> bool {
    let is_high_byte = |cell: &Cell| (0x80..=0xff).contains(&cell.code());
    if !row.iter().any(is_high_byte) {
        return false;
    }
    reflow(row, flowed, |x, flowed| {
        let cell = row[x];
        let bytes: [u8; LONGEST_CHARACTER] = std::array::from_fn(|offset| {
            row.get(x + offset).and_then(|cell| u8::try_from(cell.code()).ok()).unwrap_or(0)
        });
        let Some(Decoded::Char { code, length: length @ 2.. }) =
            is_high_byte(&cell).then(|| glyphs.charset.system.locale().decode(&bytes))
        else {
            flowed.push(cell);
            return 1;
        };
        let cell = cell.with_code(glyphs.code_for_char(code));
        match glyphs.charset.width(code) {
            0 => join_mark(flowed, code, glyphs),
            1 => flowed.push(cell),
            2 => flowed.extend([Part::Lead, Part::Tail].map(|part| cell.with_part(part))),
            _ => flowed.push(blank_like(cell)),
        }
        length
    });
    true
}

/// Puts `mark` on the last character of `cells`, if there is one.
fn join_mark(cells: &mut [Cell], mark: u32, glyphs: &mut Glyphs) {
    let start = cells.iter().rposition(|cell| !cell.is_tail()).unwrap_or(cells.len());
    for cell in &mut cells[start..] {
        *cell = glyphs.with_mark(*cell, mark);
    }
}

/// What becomes of a double-width character whose second column holds something else.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Fate {
    /// The program wrote over it, so its first column is shown blank.
    Cut,
    /// The program took it for one column wide, so it is shown and what follows moves right.
    Spread,
}

/// Whether `left` starts a double-width character whose second column `right` has taken.
#[inline]
fn is_overlap(left: Cell, right: Cell) -> bool {
    left.is_lead() & !right.is_tail()
}

/// The fates of the characters on the screen that lack their second column, by row and column.
/// They are remembered because the cells alone often cannot tell the two apart.
#[derive(Default)]
pub struct Overlaps(BTreeMap<(usize, usize), (Cell, Fate)>);

impl Overlaps {
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Makes room for such characters in row `y`, which now shows `shown`. Says whether the row
    /// has any; only then is `flowed` filled.
    pub fn spread(
        &mut self,
        y: usize,
        row: &[Cell],
        shown: &[Cell],
        flowed: &mut Vec<Cell>,
        system: &dyn System,
    ) -> bool {
        let earlier: Vec<_> =
            self.0.range((y, 0)..(y + 1, 0)).map(|(&at, &was)| (at, was)).collect();
        earlier.iter().for_each(|(at, _)| _ = self.0.remove(at));
        let has_overlap = row::vectorized(
            #[inline(always)]
            || {
                let pairs = row.iter().zip(&row[1..]);
                pairs.fold(false, |any, (&left, &right)| any | is_overlap(left, right))
            },
        );
        if !has_overlap {
            return false;
        }
        system.hold_signals();
        let has = |parts: [Part; 3]| {
            row.windows(3).any(|cells| cells.iter().map(|cell| cell.part()).eq(parts))
        };
        let evident = if has([Part::Lead; 3]) {
            Some(Fate::Spread)
        } else {
            has([Part::Lead, Part::Tail, Part::Lead]).then_some(Fate::Cut)
        };
        reflow(row, flowed, |x, flowed| {
            let (cell, is_behind) = (row[x], flowed.len() > x);
            if row.get(x + 1).is_some_and(|&next| is_overlap(cell, next)) {
                let remembered = earlier.iter().find(|(at, was)| at.1 == x && was.0 == cell);
                // As on ncurses, a character is cut only if it was already on the screen.
                let by_history =
                    if shown[x] == cell && !is_behind { Fate::Cut } else { Fate::Spread };
                let fate = evident.or(remembered.map(|(_, was)| was.1)).unwrap_or(by_history);
                self.0.insert((y, x), (cell, fate));
                match fate {
                    Fate::Cut => flowed.push(blank_like(cell)),
                    Fate::Spread => flowed.extend([cell, cell.with_part(Part::Tail)]),
                }
            } else if !(is_behind && cell.is_tail() && row[x - 1].part() != Part::Lead) {
                flowed.push(cell);
            }
            1
        });
        true
    }
}
