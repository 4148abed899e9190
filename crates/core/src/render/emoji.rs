//! Emoji whose width terminals disagree on: each is fenced in, so that it cannot move other text.

use std::ops::Range;

use super::line::Line;
use super::motion::Cursor;
use crate::window::{Cell, Glyphs, codes, row};

const JOINER: u32 = 0x200d;
/// Asks for the character before it to be drawn as an emoji, which some terminals make wider.
const EMOJI_STYLE: u32 = 0xfe0f;
/// How far past its cells a terminal may draw such a glyph.
const OVERHANG: usize = 2;

/// Whether `code` is a zero-width character that shapes an emoji.
fn is_emoji_mark(code: u32) -> bool {
    matches!(code, JOINER | 0x20e3 | 0xfe0e | EMOJI_STYLE | 0xe0020..=0xe007f)
}

fn is_skin_tone(code: u32) -> bool {
    (0x1f3fb..=0x1f3ff).contains(&code)
}

fn is_flag_letter(code: u32) -> bool {
    (0x1f1e6..=0x1f1ff).contains(&code)
}

fn is_doubtful(cell: Cell, glyphs: &mut Glyphs) -> bool {
    codes(glyphs.chars(cell)).any(|code| {
        is_emoji_mark(code)
            || is_skin_tone(code)
            || is_flag_letter(code)
            || glyphs.charset.is_new(code)
    })
}

pub fn any_doubtful(cells: &[Cell], glyphs: &mut Glyphs) -> bool {
    glyphs.charset.mends_emoji()
        && (glyphs.charset.has_met_new() || row::code_bits(cells) > 0xffff)
        && cells.iter().any(|&cell| !cell.is_plain() && is_doubtful(cell, glyphs))
}

/// Where the characters that a terminal may draw as one glyph, from column `start`, end.
fn glyph_end(row: &[Cell], start: usize, glyphs: &Glyphs) -> usize {
    let mut x = start;
    loop {
        let chars = glyphs.chars(row[x]);
        let opens_flag = x == start && is_flag_letter(chars[0]);
        x += 1 + usize::from(row.get(x + 1).is_some_and(|cell| cell.is_tail()));
        let Some(next) = row.get(x).map(|&cell| glyphs.base(cell)) else { return x };
        let is_joined = codes(chars).last() == Some(JOINER) && next > 0x7f;
        if !(is_joined
            || is_skin_tone(next) && chars[0] > 0x7f
            || opens_flag && is_flag_letter(next))
        {
            return x;
        }
    }
}

fn doubtful_glyphs(row: &[Cell], glyphs: &mut Glyphs) -> impl Iterator<Item = Range<usize>> {
    let mut x = 0;
    std::iter::from_fn(move || {
        loop {
            // Printable ASCII is never a part of one, unless the tail of something else follows it.
            x += row::plain_prefix(&row[x..]).saturating_sub(1);
            let start = Some(x).filter(|&x| x < row.len())?;
            x = glyph_end(row, start, glyphs);
            if any_doubtful(&row[start..x], glyphs) {
                return Some(start..x);
            }
        }
    })
}

impl Line<'_> {
    /// [`Line::update`] for a row that holds, or held, doubtful glyphs.
    pub fn update_with_emoji(&mut self, spans: &mut Vec<Range<usize>>) {
        // Forgetting the cells near a glyph may break up the tail of `shown`.
        self.tail_starts = [self.wanted.len() - 1; 2];
        spans.clear();
        spans.extend(doubtful_glyphs(self.shown, self.glyphs));
        // What an old glyph really covered is unknown, so a change near one repaints all of that.
        for span in spans.drain(..) {
            if self.differs_near(&span) {
                self.forget_near(&span);
            }
        }
        spans.extend(doubtful_glyphs(self.wanted, self.glyphs));
        let mut x = 0;
        for span in spans.drain(..) {
            // Spaces after a glyph are never sent again: that would erase one that covers them.
            let after = self.wanted[span.end..].iter().take(OVERHANG);
            let end = span.end + after.take_while(|cell| cell.code() == Cell::BLANK.code()).count();
            let has_changed = self.differs_near(&span);
            self.paint(x..span.start);
            if has_changed {
                self.forget_near(&span);
                self.paint_fenced(span, end);
            }
            x = end;
        }
        if let Some(rest) = row::difference(&self.wanted[x..], &self.shown[x..]) {
            self.update(x + rest.start..x + rest.end, false);
        }
    }

    fn reach(&self, span: &Range<usize>) -> Range<usize> {
        let mut end = self.wanted.len().min(span.end + OVERHANG);
        while end < self.wanted.len() && (self.wanted[end].is_tail() || self.shown[end].is_tail()) {
            end += 1;
        }
        span.start - usize::from(self.wanted[span.start].is_tail())..end
    }

    fn differs_near(&self, span: &Range<usize>) -> bool {
        self.wanted[self.reach(span)] != self.shown[self.reach(span)]
    }

    fn forget_near(&mut self, span: &Range<usize>) {
        let reach = self.reach(span);
        self.shown[reach].fill(Cell::UNKNOWN);
    }

    /// The glyph at column `x` in text style, which is one column wide on every terminal, if in
    /// emoji style it would hide the character after it, or be erased by it.
    fn narrowed(&mut self, x: usize) -> Option<Cell> {
        let neighbours = [x.wrapping_sub(1), x + 1].map(|x| self.wanted.get(x).copied());
        let is_in_run = neighbours.into_iter().flatten().any(|cell| is_doubtful(cell, self.glyphs));
        (self.device.widens_emoji || is_in_run).then(|| {
            let cell = self.wanted[x];
            let marks = codes(self.glyphs.chars(cell)).skip(1).filter(|&mark| mark != EMOJI_STYLE);
            marks.fold(cell.with_code(self.glyphs.base(cell)), |cell, mark| {
                self.glyphs.with_mark(cell, mark)
            })
        })
    }

    /// Sends the glyph in `span`, and before it the spaces that follow it up to column `end`.
    fn paint_fenced(&mut self, span: Range<usize>, end: usize) {
        let narrowed = if end == span.start + 1 { self.narrowed(span.start) } else { None };
        let cells =
            if narrowed.is_some() { narrowed.as_slice() } else { &self.wanted[span.clone()] };
        self.paint(span.end..end);
        let is_at_edge = span.end + OVERHANG > self.wanted.len();
        let is_last_row = self.y + 1 == self.device.size.0;
        // A terminal that draws it narrower must not leave old text in the rest of its cells.
        self.move_to(span.start);
        let blank = cells[0].style().with_code(Cell::BLANK.code());
        if span.len() > 1 {
            (0..span.len()).for_each(|_| self.device.print(&[blank], true, self.glyphs));
            self.device.advance(self.y, span.start, span.len());
            self.move_to(span.start);
        }
        // One that draws it wider must not wrap to the next row, or scroll.
        if !(is_at_edge
            && self.device.without_wrapping(|device| device.print_mixed(cells, self.glyphs)))
        {
            let would_scroll =
                is_last_row && span.end == self.wanted.len() && self.device.corner_scrolls();
            if !would_scroll {
                self.device.print_mixed(cells, self.glyphs);
            }
        }
        self.device.motion.cursor = Cursor::UNKNOWN;
        self.shown[span.clone()].copy_from_slice(&self.wanted[span]);
    }
}
