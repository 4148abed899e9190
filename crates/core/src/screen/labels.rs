//! Soft labels: the terminal's own if it has them, else drawn on ripped-off rows.

use std::ffi::{CString, c_char};
use std::ptr;

use recurses_terminfo::{Description, cap};

use super::Console;
use crate::arena::Handle;
use crate::error::{Error, Result, require};
use crate::system::Decoded;
use crate::window::attrs::{self, Attrs};
use crate::window::{Cell, Halves, Window, cchar_t};

/// The format with twelve labels and a row of numbers above them.
const NUMBERED: i32 = 3;
/// More than any terminal has, of labels or of characters in one.
const HARDWARE_LIMIT: i32 = 256;

#[derive(Clone, Default)]
struct Label {
    text: Option<CString>,
    /// `text` padded to the label's width.
    justified: Vec<u8>,
    is_changed: bool,
}

pub struct Labels {
    format: i32,
    labels: Vec<Label>,
    width: i32,
    is_hardware: bool,
    pub(super) window: Handle<Window>,
    pub(super) is_hidden: bool,
    /// Whether all must be drawn again.
    pub is_touched: bool,
    /// The width that the labels are spread over.
    pub(super) columns: i32,
    pub style: cchar_t,
}

impl Labels {
    pub(super) fn new(format: i32, columns: i32, description: &Description) -> Self {
        let number = |number| description.number(number).unwrap_or(0).min(HARDWARE_LIMIT);
        let is_hardware = format < 2 && number(cap::NUM_LABELS) > 0;
        let (count, width) = match format {
            _ if is_hardware => (
                number(cap::NUM_LABELS).max(8),
                (number(cap::LABEL_WIDTH) * number(cap::LABEL_HEIGHT)).max(1),
            ),
            0 | 1 => (8, 8),
            _ => (12, 5),
        };
        let doubts_standout =
            description.number(cap::NO_COLOR_VIDEO).is_none_or(|bits| bits & 1 != 0);
        Self {
            format,
            labels: vec![
                Label { justified: vec![b' '; width as usize], ..Label::default() };
                count as usize
            ],
            width,
            is_hardware,
            window: ptr::null_mut(),
            is_hidden: false,
            is_touched: true,
            columns,
            style: cchar_t::new(0, if doubts_standout { attrs::REVERSE } else { attrs::STANDOUT }),
        }
    }

    pub(super) fn rows(&self) -> i32 {
        if self.is_hardware { 0 } else { 1 + i32::from(self.format == NUMBERED) }
    }

    /// Where each label starts. Groups are spread over the width, and neighbours are a column apart.
    fn positions(&self, columns: i32) -> impl Iterator<Item = i32> + use<> {
        let group_starts: &[i32] = match self.format {
            0 => &[3, 5],
            1 => &[4],
            _ => &[4, 8],
        };
        let (count, gaps, width) =
            (self.labels.len() as i32, group_starts.len() as i32, self.width);
        let gap = ((columns - count * width - (count - 1 - gaps)) / gaps).max(1);
        (0..count).map(move |index| {
            index * (width + 1)
                + (gap - 1) * group_starts.iter().filter(|&&start| start <= index).count() as i32
        })
    }

    fn label(&mut self, number: i32) -> Result<&mut Label> {
        self.labels.get_mut((number as usize).wrapping_sub(1)).ok_or(Error::Refused)
    }

    /// `slk_label`.
    pub fn text(&mut self, number: i32) -> Result<*const c_char> {
        Ok(self.label(number)?.text.get_or_insert_default().as_ptr())
    }

    pub fn attrs_on(&mut self, added: Attrs) {
        self.style.attr |= added;
        if added & attrs::COLOR != 0 {
            self.style.set_pair(attrs::pair_number(added));
        }
    }

    pub fn attrs_off(&mut self, removed: Attrs) {
        self.style.attr &= !removed;
        if removed & attrs::COLOR != 0 {
            self.style.set_pair(0);
        }
    }
}

impl Console<'_> {
    pub fn labels(&mut self) -> Result<&mut Labels> {
        self.session.labels.as_mut().ok_or(Error::Refused)
    }

    /// `slk_set`: keeps the printable start of `text` that fits.
    pub fn set_label(&mut self, number: i32, text: &[u8], justification: i32) -> Result {
        require((0..=2).contains(&justification))?;
        let labels = self.session.labels.as_mut().ok_or(Error::Refused)?;
        let text = &text
            [text.iter().take_while(|byte| byte.is_ascii_whitespace() || **byte == 11).count()..];
        let (mut end, mut spare) = (0, labels.width);
        while let Decoded::Char { code, length } = self.system.locale().decode(&text[end..]) {
            match self.windows.glyphs.charset.current().width(code) {
                width @ 0.. if width <= spare => (end, spare) = (end + length, spare - width),
                _ => break,
            }
        }
        let before = (spare * justification / 2) as usize;
        let mut justified = vec![b' '; spare as usize];
        justified.splice(before..before, text[..end].iter().copied());
        *labels.label(number)? =
            Label { text: CString::new(&text[..end]).ok(), justified, is_changed: true };
        Ok(())
    }

    /// Sets the labels' pair, and their attributes if `video` is given.
    pub fn set_label_style(&mut self, video: Option<Attrs>, pair: i32) -> Result {
        require(self.session.colors.is_valid_pair(pair))?;
        let style = &mut self.labels()?.style;
        style.attr = video.unwrap_or(style.attr) & !attrs::CHARTEXT;
        if pair > 0 || video.is_none() {
            style.set_pair(pair);
        }
        Ok(())
    }

    /// `slk_noutrefresh`.
    pub fn stage_labels(&mut self) -> Result {
        let session = &mut *self.session;
        let labels = session.labels.as_mut().ok_or(Error::Refused)?;
        if labels.is_hidden {
            return Ok(());
        }
        let is_touched = std::mem::take(&mut labels.is_touched);
        let is_due = |label: &mut Label| std::mem::take(&mut label.is_changed) || is_touched;
        if labels.is_hardware {
            let output = &mut session.renderer.device.output;
            for (number, label) in (1..).zip(&mut labels.labels) {
                if is_due(label) {
                    output.put_label(
                        session.description.text(cap::PLAB_NORM),
                        number,
                        &label.justified,
                    );
                }
            }
            output.put_capability(&session.description, cap::LABEL_ON);
            return Ok(());
        }

        let stdscr_attrs = self.windows.get(session.stdscr).map_or(0, |window| window._attrs);
        let columns = labels.columns;
        let mut canvas = self.windows.canvas(labels.window)?;
        // On a narrow screen, moving and adding fail for what does not fit.
        let is_any_due = is_touched || labels.labels.iter().any(|label| label.is_changed);
        if labels.format == NUMBERED && is_any_due && canvas.window.move_to(0, 0).is_ok() {
            let line = Cell::from_chtype(u32::from(b'q') | attrs::ALTCHARSET);
            canvas.horizontal_line(line, i32::MAX, Halves::Blanked)?;
            for (number, x) in (1..).zip(labels.positions(columns)) {
                let _ = canvas
                    .window
                    .move_to(0, x)
                    .and_then(|()| canvas.add_bytes(format!("F{number}").as_bytes()));
            }
        }
        let row = labels.rows() - 1;
        for (x, label) in labels.positions(columns).zip(&mut labels.labels) {
            if is_due(label) {
                let _ = canvas.window.move_to(row, x);
                canvas.window.set_attrs(labels.style.attr);
                if canvas.window.pair() == 255 {
                    // The attributes have room for no higher pair than this.
                    canvas.window.set_pair(labels.style.pair().max(255));
                }
                let _ = canvas.add_bytes(&label.justified);
                canvas.window.set_attrs(stdscr_attrs);
            }
        }
        self.windows.compose(labels.window, session.newscr)
    }

    /// `slk_refresh`.
    pub fn refresh_labels(&mut self) -> Result {
        self.stage_labels()?;
        if self.labels()?.is_hidden { Ok(()) } else { self.update() }
    }

    /// `slk_restore`.
    pub fn show_labels(&mut self) -> Result {
        let labels = self.labels()?;
        (labels.is_hidden, labels.is_touched) = (false, true);
        self.refresh_labels()
    }

    /// `slk_clear`.
    pub fn hide_labels(&mut self) -> Result {
        self.labels()?.is_hidden = true;
        if self.labels()?.is_hardware {
            self.send(cap::LABEL_OFF);
            return Ok(());
        }
        let window = self.erase_labels()?;
        self.refresh(window)
    }

    fn erase_labels(&mut self) -> Result<Handle<Window>> {
        let stdscr = self.windows.get(self.session.stdscr)?;
        let (background, attrs) = (stdscr._bkgrnd, stdscr._attrs);
        let window = self.labels()?.window;
        let mut canvas = self.windows.canvas(window)?;
        let background = canvas.glyphs.cell(&background);
        canvas.set_background(background);
        canvas.window.set_attrs(attrs);
        canvas.erase()?;
        Ok(window)
    }

    /// Takes the labels out of the next frame if they are shown, and says whether they were.
    pub(super) fn lift_labels(&mut self) -> Result<bool> {
        let Ok(labels) = self.labels() else { return Ok(false) };
        let is_shown = !labels.is_hidden;
        if is_shown && !labels.is_hardware {
            let window = self.erase_labels()?;
            self.stage(window)?;
        }
        Ok(is_shown)
    }
}
