//! Alacritty's terminal, corrected where it is unlike the terminals that the tests stand for.

use std::collections::BTreeSet;
use std::ops::Range;

use alacritty_terminal::Term;
use alacritty_terminal::event::VoidListener;
use alacritty_terminal::grid::Dimensions;
use alacritty_terminal::index::{Column, Line};
use alacritty_terminal::term::cell::{Cell, Flags};
use alacritty_terminal::term::test::TermSize;
use alacritty_terminal::term::{Config, TermMode};
use alacritty_terminal::vte::ansi::{
    Attr, CharsetIndex, ClearMode, Color, Handler, LineClearMode, Mode, NamedColor, NamedMode,
    PrivateMode, Rgb, StandardCharset, TabulationClearMode,
};

use crate::Locale;

const REVERSE_VIDEO: u16 = 5;
const BLINKING_CURSOR: u16 = 12;
/// GNU Screen's mode for a cursor of normal visibility.
const NORMAL_CURSOR: u16 = 34;
/// Modes that a snapshot shows in another way, or that only group output.
const UNLISTED_MODES: [u16; 4] = [7, 25, 1049, 2026];

pub struct Terminal {
    pub term: Term<VoidListener>,
    pub modes: BTreeSet<u16>,
    pub very_visible_cursor: bool,
    pub bells: usize,
    pub flashes: usize,
    pub replies: Vec<u8>,
    pub inserting: bool,
    pub region: Range<usize>,
    pub charset: CharsetIndex,
    locale: Locale,
    erases_in_colour: bool,
    has_line_drawing_set: bool,
}

impl Terminal {
    pub fn new(name: &str, locale: Locale, rows: usize, columns: usize) -> Terminal {
        let config = Config { scrolling_history: 0, ..Config::default() };
        Terminal {
            term: Term::new(config, &TermSize::new(columns, rows), VoidListener),
            modes: BTreeSet::new(),
            very_visible_cursor: false,
            bells: 0,
            flashes: 0,
            replies: Vec::new(),
            inserting: false,
            region: 0..rows,
            charset: CharsetIndex::G0,
            locale,
            erases_in_colour: name.starts_with("xterm") || name == "linux",
            has_line_drawing_set: name != "linux" || locale != Locale::Utf8,
        }
    }

    pub fn resize(&mut self, rows: usize, columns: usize) {
        self.term.resize(TermSize::new(columns, rows));
        self.region = 0..rows;
    }

    pub fn cursor(&self) -> (usize, usize) {
        let point = self.term.grid().cursor.point;
        (point.line.0 as usize, point.column.0)
    }

    fn cell(&mut self, y: usize, x: usize) -> &mut Cell {
        &mut self.term.grid_mut()[Line(y as i32)][Column(x)]
    }

    /// Runs an action that makes blanks. Each of them also cancels a pending wrap.
    fn erasing(&mut self, action: impl FnOnce(&mut Term<VoidListener>)) {
        let cursor = &mut self.term.grid_mut().cursor;
        cursor.input_needs_wrap = false;
        let background = cursor.template.bg;
        if !self.erases_in_colour {
            cursor.template.bg = Color::Named(NamedColor::Background);
        }
        action(&mut self.term);
        self.term.grid_mut().cursor.template.bg = background;
    }

    /// Blanks a wide character that a cut before column `x` of the cursor's row would halve.
    fn cut(&mut self, x: usize) {
        let y = self.cursor().0;
        if (1..self.term.columns()).contains(&x)
            && self.cell(y, x).flags.contains(Flags::WIDE_CHAR_SPACER)
        {
            self.cell(y, x).flags.remove(Flags::WIDE_CHAR_SPACER);
            self.cell(y, x - 1).clear_wide();
        }
    }

    fn erase_rows(&mut self, rows: Range<usize>) {
        self.erasing(|term| {
            let (blank, columns) = (Cell::from(term.grid().cursor.template.bg), term.columns());
            for y in rows {
                term.grid_mut()[Line(y as i32)][..Column(columns)].fill(blank.clone());
            }
        });
    }

    /// The cell of the character just written.
    fn previous_cell(&mut self) -> &mut Cell {
        let (y, x) = self.cursor();
        let x = x.saturating_sub(usize::from(!self.term.grid().cursor.input_needs_wrap));
        let is_second_half = self.cell(y, x).flags.contains(Flags::WIDE_CHAR_SPACER);
        self.cell(y, x.saturating_sub(usize::from(is_second_half)))
    }

    fn switch_mode(&mut self, mode: Mode, on: bool) {
        match mode {
            Mode::Named(NamedMode::Insert) => self.inserting = on,
            Mode::Unknown(NORMAL_CURSOR) => self.very_visible_cursor = !on,
            _ if on => self.term.set_mode(mode),
            _ => self.term.unset_mode(mode),
        }
    }
}

macro_rules! unchanged {
    ($($name:ident($($parameter:ident: $kind:ty),*);)*) => {
        $(fn $name(&mut self, $($parameter: $kind),*) { self.term.$name($($parameter),*) })*
    };
}

macro_rules! erasing {
    ($($name:ident($($parameter:ident: $kind:ty),*);)*) => {
        $(fn $name(&mut self, $($parameter: $kind),*) {
            self.erasing(|term| term.$name($($parameter),*))
        })*
    };
}

impl Handler for Terminal {
    unchanged! {
        goto(y: i32, x: usize);
        goto_line(y: i32);
        goto_col(x: usize);
        move_forward(count: usize);
        move_backward(count: usize);
        move_down_and_cr(count: usize);
        move_up_and_cr(count: usize);
        move_forward_tabs(count: u16);
        move_backward_tabs(count: u16);
        backspace();
        carriage_return();
        set_horizontal_tabstop();
        clear_tabs(mode: TabulationClearMode);
        save_cursor_position();
        restore_cursor_position();
        set_keypad_application_mode();
        unset_keypad_application_mode();
        set_color(index: usize, colour: Rgb);
        reset_color(index: usize);
    }

    erasing! {
        linefeed();
        reverse_index();
        scroll_up(count: usize);
        scroll_down(count: usize);
    }

    fn input(&mut self, character: char) {
        let Some(width) = self.locale.width(character) else { return };
        if width == 0 {
            return self.previous_cell().push_zerowidth(character);
        }
        let overflows = self.cursor().1 + width > self.term.columns();
        // Wrapping here leaves no mark on the row, so a resize never joins rows.
        if self.term.grid().cursor.input_needs_wrap || overflows {
            if self.term.mode().contains(TermMode::LINE_WRAP) {
                self.carriage_return();
                self.linefeed();
            } else if overflows {
                return;
            }
        }
        if self.inserting {
            self.insert_blank(width);
        }
        let x = self.cursor().1;
        self.cut(x);
        self.cut(x + width);
        if character.is_ascii() {
            self.term.input(character);
        } else {
            // Alacritty has a table of widths of its own; a stand-in makes it follow the locale's.
            self.term.input(if width == 1 { 'é' } else { '一' });
            self.previous_cell().c = character;
        }
    }

    fn put_tab(&mut self, count: u16) {
        self.term.move_forward_tabs(count);
    }

    fn move_up(&mut self, count: usize) {
        let y = self.cursor().0;
        let top = if y >= self.region.start { self.region.start } else { 0 };
        self.term.move_up(count.min(y - top));
    }

    fn move_down(&mut self, count: usize) {
        let y = self.cursor().0;
        let end = if y < self.region.end { self.region.end } else { self.term.screen_lines() };
        self.term.move_down(count.min(end - 1 - y));
    }

    fn set_scrolling_region(&mut self, top: usize, bottom: Option<usize>) {
        let rows = self.term.screen_lines();
        let bottom = bottom.unwrap_or(rows).min(rows);
        if top < bottom {
            self.region = top - 1..bottom;
            self.term.set_scrolling_region(top, Some(bottom));
        }
    }

    fn insert_blank_lines(&mut self, count: usize) {
        self.erasing(|term| term.insert_blank_lines(count));
        self.carriage_return();
    }

    fn delete_lines(&mut self, count: usize) {
        let count = count.min(self.region.end.saturating_sub(self.cursor().0));
        self.erasing(|term| term.delete_lines(count));
        self.carriage_return();
    }

    fn insert_blank(&mut self, count: usize) {
        self.cut(self.cursor().1);
        self.cut(self.term.columns().saturating_sub(count).max(self.cursor().1));
        self.erasing(|term| term.insert_blank(count));
    }

    fn delete_chars(&mut self, count: usize) {
        let x = self.cursor().1;
        let count = count.min(self.term.columns() - x);
        self.cut(x);
        self.cut(x + count);
        self.erasing(|term| term.delete_chars(count));
    }

    fn erase_chars(&mut self, count: usize) {
        self.cut(self.cursor().1);
        self.cut(self.cursor().1 + count);
        self.erasing(|term| term.erase_chars(count));
    }

    fn clear_line(&mut self, mode: LineClearMode) {
        self.cut(self.cursor().1 + usize::from(matches!(mode, LineClearMode::Left)));
        self.erasing(|term| term.clear_line(mode));
    }

    fn clear_screen(&mut self, mode: ClearMode) {
        let (y, rows) = (self.cursor().0, self.term.screen_lines());
        let (line, rows) = match mode {
            ClearMode::Below => (LineClearMode::Right, y + 1..rows),
            ClearMode::Above => (LineClearMode::Left, 0..y),
            ClearMode::All => (LineClearMode::All, 0..rows),
            ClearMode::Saved => return,
        };
        self.clear_line(line);
        self.erase_rows(rows);
    }

    /// Alacritty has no blink, so the underline colour stands for it.
    fn terminal_attribute(&mut self, attribute: Attr) {
        self.term.terminal_attribute(match attribute {
            Attr::BlinkSlow | Attr::BlinkFast => Attr::UnderlineColor(Some(Color::Indexed(0))),
            Attr::CancelBlink => Attr::UnderlineColor(None),
            Attr::UnderlineColor(_) => return,
            other => other,
        });
    }

    fn configure_charset(&mut self, index: CharsetIndex, charset: StandardCharset) {
        if self.has_line_drawing_set {
            self.term.configure_charset(index, charset);
        }
    }

    fn set_active_charset(&mut self, index: CharsetIndex) {
        self.charset = index;
        self.term.set_active_charset(index);
    }

    fn set_mode(&mut self, mode: Mode) {
        self.switch_mode(mode, true);
    }

    fn unset_mode(&mut self, mode: Mode) {
        self.switch_mode(mode, false);
    }

    fn set_private_mode(&mut self, mode: PrivateMode) {
        match mode.raw() {
            REVERSE_VIDEO => self.flashes += 1,
            BLINKING_CURSOR => self.very_visible_cursor = true,
            number if UNLISTED_MODES.contains(&number) => {}
            number => drop(self.modes.insert(number)),
        }
        self.term.set_private_mode(mode);
    }

    fn unset_private_mode(&mut self, mode: PrivateMode) {
        self.very_visible_cursor &= mode.raw() != BLINKING_CURSOR;
        self.modes.remove(&mode.raw());
        self.term.unset_private_mode(mode);
    }

    fn bell(&mut self) {
        self.bells += 1;
    }

    fn device_status(&mut self, request: usize) {
        if request == 6 {
            let (y, x) = self.cursor();
            self.replies.extend(format!("\x1b[{};{}R", y + 1, x + 1).bytes());
        }
    }

    fn reset_state(&mut self) {
        self.term.reset_state();
        self.modes.clear();
        self.region = 0..self.term.screen_lines();
        self.charset = CharsetIndex::G0;
        (self.inserting, self.very_visible_cursor) = (false, false);
    }
}
