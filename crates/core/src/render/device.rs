//! The terminal as something to draw on: print here, erase there.

use recurses_terminfo::{Description, cap};

use super::axis::Reprint;
use super::capability::{Fixed, IMPOSSIBLE, Parameterized, Repeatable};
use super::encode::encode;
use super::line_drawing::{Form, LineDrawing};
use super::marks::Marks;
use super::motion::{Cursor, Motion};
use super::output::Output;
use super::palette::DEFAULTS;
use super::pen::Pen;
use super::sideways::Sideways;
use crate::window::attrs::{self, Attrs};
use crate::window::{Cell, Glyphs, Part, row};
use crate::{System, cold_path};

/// Attributes that make no difference to a space.
const UNSEEN_ON_BLANK: Attrs = attrs::BOLD | attrs::DIM | attrs::BLINK | attrs::ITALIC;

/// What printing in the last column does to the cursor.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Margin {
    Stays,
    Wraps,
    WrapsLate,
}

pub struct Device {
    pub output: Output,
    pub motion: Motion,
    pub pen: Pen,
    pub lines: LineDrawing,
    pub size: (usize, usize),
    /// For the row that is being painted.
    pub marks: Marks,
    pub sideways: Sideways,
    pub widens_emoji: bool,
    pub erase_line: Fixed,
    pub erase_line_start: Fixed,
    pub erase_below: Fixed,
    pub erase_screen: Fixed,
    pub erase_cells: Parameterized,
    pub repeat: Parameterized,
    pub insert_cells: Repeatable,
    pub delete_cells: Repeatable,
    insert_mode: (Fixed, Fixed),
    wrap_mode: (Fixed, Fixed),
    /// What undoes modes that other programs leave behind, apart from those above.
    plain_modes: Vec<Fixed>,
    margin: Margin,
    erases_in_color: bool,
    moves_with_attrs: bool,
}

/// Whether the terminal is one that gives a second column to a character with U+FE0F.
/// The variables tell even when `TERM` says xterm or tmux.
fn widens_emoji(system: &dyn System, description: &Description) -> bool {
    const NAMES: [&[u8]; 5] = [b"kitty", b"ghostty", b"wezterm", b"foot", b"contour"];
    let mut words = description.names().split(|byte| !byte.is_ascii_alphabetic());
    words.any(|word| NAMES.contains(&word))
        || [c"KITTY_WINDOW_ID", c"GHOSTTY_RESOURCES_DIR", c"WEZTERM_PANE"]
            .into_iter()
            .any(|name| system.variable(name).is_some())
}

fn plain_modes(output: &Output, description: &Description) -> Vec<Fixed> {
    let reset = description.text(cap::EXIT_ATTRIBUTE_MODE).unwrap_or_default();
    let is_in_reset = |text: &[u8]| reset.windows(text.len().max(1)).any(|part| part == text);
    let ordinary_set =
        description.text(cap::EXIT_ALT_CHARSET_MODE).filter(|text| !is_in_reset(text));
    let mut texts = vec![description.text(cap::ENA_ACS), ordinary_set];
    if output.system.counts_as_xterm(description) {
        // These also obey Shift Out, even where their description does not use it.
        texts.extend([Some(&b"\x0f"[..]), description.text(cap::CLEAR_MARGINS)]);
    }
    texts.into_iter().map(|text| Fixed::new(output, text)).collect()
}

impl Device {
    pub fn new(output: Output, description: &Description, lines: LineDrawing) -> Self {
        let fixed = |text| Fixed::new(&output, description.text(text));
        let parameterized = |text| Parameterized::new(&output, description.text(text));
        Self {
            motion: Motion::new(&output, description),
            pen: Pen::new(&output, description),
            lines,
            size: (1, 1),
            marks: Marks::default(),
            sideways: Sideways::default(),
            widens_emoji: widens_emoji(output.system, description),
            erase_line: fixed(cap::CLR_EOL),
            erase_line_start: fixed(cap::CLR_BOL),
            erase_below: fixed(cap::CLR_EOS),
            erase_screen: fixed(cap::CLEAR_SCREEN),
            erase_cells: parameterized(cap::ERASE_CHARS),
            repeat: parameterized(cap::REPEAT_CHAR),
            insert_cells: Repeatable::new(
                &output,
                description,
                cap::INSERT_CHARACTER,
                cap::PARM_ICH,
            ),
            delete_cells: Repeatable::new(
                &output,
                description,
                cap::DELETE_CHARACTER,
                cap::PARM_DCH,
            ),
            insert_mode: (fixed(cap::ENTER_INSERT_MODE), fixed(cap::EXIT_INSERT_MODE)),
            wrap_mode: (fixed(cap::ENTER_AM_MODE), fixed(cap::EXIT_AM_MODE)),
            plain_modes: plain_modes(&output, description),
            margin: match (
                description.flag(cap::AUTO_RIGHT_MARGIN),
                description.flag(cap::EAT_NEWLINE_GLITCH),
            ) {
                (false, _) => Margin::Stays,
                (true, false) => Margin::Wraps,
                (true, true) => Margin::WrapsLate,
            },
            erases_in_color: description.flag(cap::BACK_COLOR_ERASE),
            moves_with_attrs: description.flag(cap::MOVE_STANDOUT_MODE),
            output,
        }
    }

    /// Ends any character set and side margins that another program has left on.
    pub fn end_foreign_modes(&mut self) {
        self.plain_modes.iter().for_each(|mode| mode.put(&mut self.output));
    }

    /// Sets the pen and the modes of printing, whatever they were.
    pub fn reset(&mut self) {
        self.pen.reset_fully(&mut self.output);
        self.insert_mode.1.put(&mut self.output);
        let wrap_mode =
            if self.margin == Margin::Stays { &self.wrap_mode.1 } else { &self.wrap_mode.0 };
        wrap_mode.put(&mut self.output);
        self.motion.cursor = Cursor::UNKNOWN;
    }

    /// Says whether another process may have changed the pen or moved the cursor.
    #[inline]
    pub fn set_doubted(&mut self, is_doubted: bool) {
        self.pen.set_doubted(is_doubted);
        self.motion.is_doubted = is_doubted;
    }

    /// Whether erasing, with the pen set to its style, leaves cells that look like `cell`.
    #[inline]
    pub fn can_erase_to(&self, cell: Cell) -> bool {
        cell.code_as(Part::Whole) == Cell::BLANK.code()
            && cell.video() & !UNSEEN_ON_BLANK == 0
            && (self.erases_in_color || self.pen.palette().colors(cell.pair()) == DEFAULTS)
    }

    /// Sets the pen for an erase that should leave `wish`, and returns what it will leave.
    pub fn prepare_erase(&mut self, wish: Cell) -> Cell {
        let blank = if self.can_erase_to(wish) { wish } else { Cell::BLANK };
        self.pen.select(&mut self.output, blank.style());
        if self.can_erase_to(blank) { blank } else { Cell::UNKNOWN }
    }

    /// `shown` is the target row, or empty. Says whether the terminal could make the move.
    #[inline]
    pub fn move_to(&mut self, y: usize, x: usize, shown: &[Cell]) -> bool {
        self.motion.cursor == Cursor::at(y, x) || self.travel(y, x, shown)
    }

    /// [`Self::move_to`] from one run of changed cells to the next.
    #[inline(always)]
    pub fn move_on(&mut self, y: usize, x: usize, shown: &[Cell]) {
        if self.motion.cursor == Cursor::at(y, x) {
            return;
        }
        let (output, reprint) = (&mut self.output, Reprint { row: shown, style: self.pen.style() });
        if !(self.moves_with_attrs
            && (self.motion.skip(output, y, x) || self.motion.leap(output, y, x, reprint)))
        {
            self.travel(y, x, shown);
        }
    }

    #[inline(never)]
    fn travel(&mut self, y: usize, x: usize, shown: &[Cell]) -> bool {
        if !self.moves_with_attrs && self.pen.has_attrs() {
            self.pen.select(&mut self.output, Cell::BLANK.style());
        }
        self.motion.go(&mut self.output, y, x, &Reprint { row: shown, style: self.pen.style() })
    }

    /// Records that `count` columns were printed from `x`.
    #[inline]
    pub fn advance(&mut self, y: usize, x: usize, count: usize) {
        self.motion.cursor = if x + count < self.size.1 {
            Cursor::at(y, x + count)
        } else {
            self.after_last_column(y)
        };
    }

    #[inline]
    fn after_last_column(&self, y: usize) -> Cursor {
        cold_path();
        match self.margin {
            Margin::Stays => Cursor::at(y, self.size.1 - 1),
            Margin::WrapsLate => Cursor::UNKNOWN,
            Margin::Wraps if self.motion.can_address() => Cursor::UNKNOWN,
            Margin::Wraps => Cursor::at((y + 1).min(self.size.0 - 1), 0),
        }
    }

    /// Sends cells of one style, from a repaired row. `is_plain` promises printable ASCII.
    #[inline]
    pub fn print(&mut self, cells: &[Cell], is_plain: bool, glyphs: &mut Glyphs) {
        if self.prepare_print(cells, glyphs) {
            match cells {
                _ if !is_plain => encode(cells, glyphs, &mut self.output),
                [cell] => self.output.bytes.push(cell.code() as u8),
                _ => row::narrow(&mut self.output.bytes, cells),
            }
        }
    }

    /// [`Self::print`] for printable ASCII, whose bytes `self.marks` has from `place` on.
    #[inline(always)]
    pub fn print_ascii(&mut self, cells: &[Cell], place: usize, glyphs: &mut Glyphs) {
        if self.prepare_print(cells, glyphs) {
            self.output.put_start(self.marks.text(place), cells.len());
            let mut sent = row::STRETCH;
            while sent < cells.len() {
                self.output.put_start(self.marks.text(place + sent), cells.len() - sent);
                sent += row::STRETCH;
            }
        }
    }

    /// Sets the pen, and says whether the text is still to be sent. Line-drawing characters are
    /// sent here.
    #[inline(always)]
    fn prepare_print(&mut self, cells: &[Cell], glyphs: &mut Glyphs) -> bool {
        let style = cells[0].style();
        let is_text = style.attrs() & attrs::ALTCHARSET == 0;
        if is_text {
            self.pen.select(&mut self.output, style);
        } else {
            self.print_alternate(cells, glyphs);
        }
        is_text
    }

    /// Sends cells of any styles.
    pub fn print_mixed(&mut self, cells: &[Cell], glyphs: &mut Glyphs) {
        for run in cells.chunk_by(|a, b| a.style() == b.style()) {
            self.print(run, false, glyphs);
        }
    }

    #[inline(never)]
    fn print_alternate(&mut self, cells: &[Cell], glyphs: &mut Glyphs) {
        // This counts as a change of style even in Unicode, so a pen that is in doubt gets reset.
        self.pen.forget_style();
        for run in cells.chunk_by(|a, b| a == b) {
            let (style, form) = (run[0].style(), self.lines.form(run[0].code()));
            let is_text = matches!(form, Some(Form::Text(_)));
            let ordinary = style.with_attrs(style.attrs() & !attrs::ALTCHARSET);
            self.pen.select(&mut self.output, if is_text { ordinary } else { style });
            match form {
                Some(Form::Alternate(byte)) => self.output.bytes.extend(run.iter().map(|_| byte)),
                Some(Form::Text(text)) => {
                    let mut bytes = [0; 4];
                    let length = text.encode_utf8(&mut bytes).len();
                    run.iter().for_each(|_| self.output.put_start(&bytes, length));
                }
                None => encode(run, glyphs, &mut self.output),
            }
        }
    }

    /// The one byte that prints `cell`, if `rep` can repeat it.
    pub fn repeatable_byte(&self, cell: Cell) -> Option<u8> {
        match self.lines.form(cell.code()) {
            // Some terminals that pass for xterm lack it, and in UTF-8 ncurses has never shown that up.
            _ if !self.repeat.exists() || self.lines.is_utf8 || !cell.is_plain() => None,
            _ if cell.attrs() & attrs::ALTCHARSET == 0 => Some(cell.code() as u8),
            Some(Form::Alternate(byte @ 0x20..0x7f)) => Some(byte),
            _ => None,
        }
    }

    /// Whether printing in the last cell of the screen would scroll it.
    pub fn corner_scrolls(&self) -> bool {
        self.margin == Margin::Wraps || self.margin == Margin::WrapsLate && !self.motion.is_ansi()
    }

    /// Runs `print` with wrapping off, and says whether the terminal has such a mode.
    pub fn without_wrapping(&mut self, print: impl FnOnce(&mut Self)) -> bool {
        let has_mode = self.wrap_mode.0.exists() && self.wrap_mode.1.exists();
        if has_mode {
            self.wrap_mode.1.put(&mut self.output);
            print(self);
            self.wrap_mode.0.put(&mut self.output);
            self.motion.cursor = Cursor::UNKNOWN;
        }
        has_mode
    }

    /// Whether the terminal can both delete and insert cells.
    pub fn can_shift(&mut self) -> bool {
        self.delete_cells.cost(1).max(self.insert_cost(1)) < IMPOSSIBLE
    }

    /// What inserting `count` columns costs beyond printing them.
    pub fn insert_cost(&mut self, count: usize) -> usize {
        self.insert_cells.cost(count).min(self.insert_mode.0.cost() + self.insert_mode.1.cost())
    }

    /// Prints `cells` at the cursor, pushing the rest of the row right.
    pub fn insert(&mut self, cells: &[Cell], glyphs: &mut Glyphs) {
        if self.insert_cells.cost(cells.len()) == self.insert_cost(cells.len()) {
            self.insert_cells.put(&mut self.output, cells.len());
            self.print_mixed(cells, glyphs);
        } else {
            self.insert_mode.0.put(&mut self.output);
            self.print_mixed(cells, glyphs);
            self.insert_mode.1.put(&mut self.output);
        }
    }
}
