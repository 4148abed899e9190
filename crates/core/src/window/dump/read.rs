//! `getwin`. Nothing in the file is trusted.

use super::{ATTRIBUTE_NAMES, Field, MAGIC, ROWS, fields};
use crate::arena::Handle;
use crate::error::{Error, Result, require};
use crate::window::attrs::{self, Attrs};
use crate::window::complex::Chars;
use crate::window::state::pdat;
use crate::window::{Cell, Home, Window, Windows, flag};

/// A limit on a line's length. It is more than the widest row needs, even with every attribute and
/// combining mark on every cell.
const LONGEST_LINE: usize = 8 << 20;
const LONGEST_HEADER_LINE: usize = 1024;
const MOST_HEADER_LINES: usize = 100;

/// Appends a line to `text`, and returns it without its end.
fn read_line<'a>(
    next: &mut dyn FnMut() -> Option<u8>,
    text: &'a mut Vec<u8>,
    limit: usize,
) -> Result<&'a [u8]> {
    let start = text.len();
    loop {
        let byte = next().or((text.len() > start).then_some(b'\n')).ok_or(Error::Refused)?;
        require(text.len() - start <= limit)?;
        text.try_reserve(1)?;
        text.push(byte);
        if byte == b'\n' {
            return lines(&text[start..]).next().ok_or(Error::Refused);
        }
    }
}

/// A dump is text, and may have been through an editor that ends lines with a carriage return too.
fn lines(text: &[u8]) -> impl Iterator<Item = &[u8]> {
    text.split(|&byte| byte == b'\n').map(|line| line.strip_suffix(b"\r").unwrap_or(line))
}

/// The text of one dump, whose bytes `next` gives. It reads no further, since the file may hold more.
pub fn read_dump(next: &mut dyn FnMut() -> Option<u8>) -> Result<Vec<u8>> {
    let (mut text, mut last_row) = (Vec::new(), 0);
    require(read_line(next, &mut text, LONGEST_HEADER_LINE)?.starts_with(MAGIC))?;
    for count in 0.. {
        let line = read_line(next, &mut text, LONGEST_HEADER_LINE)?;
        match split(line, b'=') {
            _ if count == MOST_HEADER_LINES => return Err(Error::Refused),
            Some((b"_maxy", digits)) => last_row = number(digits, 10)?,
            Some(_) => {}
            None if line == ROWS.as_bytes() => break,
            None => return Err(Error::Refused),
        }
    }
    require((0..i16::MAX.into()).contains(&last_row))?;
    for y in 0..=last_row {
        let line = read_line(next, &mut text, LONGEST_LINE)?;
        require(number(split(line, b':').ok_or(Error::Refused)?.0, 10)? == y + 1)?;
    }
    Ok(text)
}

fn number(digits: &[u8], radix: u32) -> Result<i64> {
    let text = str::from_utf8(digits).map_err(|_| Error::Refused)?;
    i64::from_str_radix(text, radix).map_err(|_| Error::Refused)
}

fn split(text: &[u8], separator: u8) -> Option<(&[u8], &[u8])> {
    text.iter().position(|&byte| byte == separator).map(|at| (&text[..at], &text[at + 1..]))
}

/// The cells of one line. The style carries over from line to line.
#[derive(Default)]
struct Cells<'a> {
    rest: &'a [u8],
    video: Attrs,
    pair: i32,
}

impl Cells<'_> {
    fn take_style(&mut self) -> Result {
        while let Some(rest) = self.rest.strip_prefix(b"\\{") {
            let names;
            (names, self.rest) = split(rest, b'}').ok_or(Error::Refused)?;
            self.video = 0;
            for name in names.split(|&byte| byte == b'|') {
                match name {
                    [b'C', digits @ ..] => {
                        self.pair = number(digits, 10)?.clamp(0, i32::MAX.into()) as i32
                    }
                    _ => {
                        self.video |= ATTRIBUTE_NAMES
                            .iter()
                            .find(|known| known.0.as_bytes() == name)
                            .map_or(0, |known| known.1)
                    }
                }
            }
        }
        Ok(())
    }

    fn take_code(&mut self) -> Result<u32> {
        let (start, count, radix) = match *self.rest {
            [b'\\', b'u', ..] => (2, 4, 16),
            [b'\\', b'U', ..] => (2, 8, 16),
            [b'\\', b'0'..=b'7', ..] => (1, 3, 8),
            [b'\\', escaped, ..] => {
                self.rest = &self.rest[2..];
                return Ok(if escaped == b's' { b' ' } else { escaped }.into());
            }
            _ => return self.rest.split_off_first().map(|&byte| byte.into()).ok_or(Error::Refused),
        };
        let digits = self.rest.split_off(..start + count).ok_or(Error::Refused)?;
        Ok(number(&digits[start..], radix)? as u32)
    }

    fn take_cell(&mut self, windows: &mut Windows) -> Result<Cell> {
        self.take_style()?;
        let mut chars: Chars = [self.take_code()?, 0, 0, 0, 0];
        let mut count = 1;
        while let Some(rest) = self.rest.strip_prefix(b"\\+") {
            self.rest = rest;
            let mark = self.take_code()?;
            chars.get_mut(count).into_iter().for_each(|slot| *slot = mark);
            count += 1;
        }
        Ok(Cell::new(windows.glyphs.code_for(chars)).with_style(self.video, self.pair))
    }
}

impl Windows {
    /// Makes a window from what [`read_dump`] gave.
    pub fn load(&mut self, home: &Home, text: &[u8]) -> Result<Handle<Window>> {
        let mut lines = lines(text).skip(1);
        let mut saved = self.read_header(home, &mut lines)?;
        let handle = if saved.is_pad() {
            self.create_pad(home, saved.size())
        } else {
            self.create(home, saved.size(), (0, 0))
        }?;
        let window = self.arena.get_mut(handle)?;
        saved.touched = std::mem::take(&mut window.touched);
        (saved.grid, saved.serial, saved._line) = (window.grid, window.serial, window._line);
        *window = saved;
        self.read_rows(handle, &mut lines).map(|()| handle).inspect_err(|_| _ = self.delete(handle))
    }

    fn read_header(
        &mut self,
        home: &Home,
        lines: &mut dyn Iterator<Item = &[u8]>,
    ) -> Result<Window> {
        let mut window = Window::new(home, (1, 1), (0, 0), 0)?;
        for (name, _) in fields(&mut Window::new(home, (1, 1), (0, 0), 0)?) {
            self.set_field(&mut window, name.as_bytes(), None)?;
        }
        for line in lines {
            match split(line, b'=') {
                Some((b"flag", name)) => self.set_field(&mut window, name, Some(b""))?,
                Some((name, value)) => self.set_field(&mut window, name, Some(value))?,
                None if line == ROWS.as_bytes() => return checked(window),
                None => break,
            }
        }
        Err(Error::Refused)
    }

    /// Sets the field `name` from its text in the dump. With no `value`, sets what the field's
    /// absence stands for. Unknown names are ignored.
    fn set_field(&mut self, window: &mut Window, name: &[u8], value: Option<&[u8]>) -> Result {
        let integer = || value.map_or(Ok(0), |digits| number(digits, 10));
        let mut cells = Cells { rest: value.unwrap_or_default(), ..Cells::default() };
        let found = fields(window).into_iter().find(|field| field.0.as_bytes() == name);
        match found.map(|field| field.1) {
            Some(Field::Short(slot)) => {
                *slot = integer()?.try_into().map_err(|_| Error::Refused)?
            }
            Some(Field::Int(slot)) => *slot = integer()?.try_into().map_err(|_| Error::Refused)?,
            Some(Field::Flag(slot)) => *slot = value.is_some(),
            Some(Field::Attrs(slot)) => {
                cells.take_style()?;
                *slot = cells.video | attrs::color_pair(cells.pair);
            }
            Some(Field::Background) if value.is_some() => {
                window.background = cells.take_cell(self)?;
                window._bkgrnd = self.glyphs.complex(window.background);
            }
            _ => {}
        }
        Ok(())
    }

    fn read_rows(
        &mut self,
        handle: Handle<Window>,
        lines: &mut dyn Iterator<Item = &[u8]>,
    ) -> Result {
        let (height, width) = self.get(handle).map(|window| (window.height(), window.width()))?;
        let mut style = (0, 0);
        self.glyphs.charset.current();
        for y in 0..height {
            let (_, rest) =
                lines.next().and_then(|line| split(line, b':')).ok_or(Error::Refused)?;
            let (mut cells, mut x) = (Cells { rest, video: style.0, pair: style.1 }, 0);
            // A row is short if it was written in a locale with other widths.
            while x < width && !cells.rest.is_empty() {
                let cell = cells.take_cell(self)?;
                let columns = self.glyphs.charset.width(self.glyphs.base(cell)).max(1) as usize;
                let grid = self.get(handle)?.grid;
                let slots = &mut self.grids[grid].row_mut(y)[x..width.min(x + columns)];
                cell.store_in(slots);
                x += columns;
            }
            style = (cells.video, cells.pair);
        }
        Ok(())
    }
}

/// Brings the fields that drawing relies on into range.
fn checked(mut window: Window) -> Result<Window> {
    let (last_row, last_column) = (window._maxy, window._maxx);
    require(last_row >= 0 && last_column >= 0)?;
    // A window that hangs over the screen's edge leaves the cursor of `newscr` outside it.
    (window._cury, window._curx) =
        (window._cury.clamp(0, last_row), window._curx.clamp(0, last_column));
    window._regtop = window._regtop.clamp(0, last_row);
    window._regbottom = window._regbottom.clamp(window._regtop, last_row);
    for position in [&mut window._begy, &mut window._begx, &mut window._yoffset] {
        *position = (*position).max(0);
    }
    window._flags &= !flag::SUBWINDOW;
    if !window.is_pad() {
        window._pad = pdat::UNSET;
    }
    Ok(window)
}
