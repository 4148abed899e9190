//! `WINDOW`: position, options and rendition. Its cells are in a [`super::Grid`].

use std::ffi::{c_int, c_short, c_void};
use std::hint::select_unpredictable;
use std::ptr;

use super::attrs::{self, Attrs};
use super::cell::Cell;
use super::complex::cchar_t;
use super::family::Kin;
use super::touch::Touched;
use crate::cold_path;
use crate::error::try_filled;
use crate::error::{Result, require};

/// Bits of `_flags`.
pub mod flag {
    pub const SUBWINDOW: i16 = 0x01;
    pub const REACHES_RIGHT_EDGE: i16 = 0x02;
    pub const COVERS_SCREEN: i16 = 0x04;
    pub const REACHES_CORNER: i16 = 0x08;
    pub const PAD: i16 = 0x10;
    pub const CURSOR_MOVED: i16 = 0x20;
    pub const JUST_WRAPPED: i16 = 0x40;
}

/// The arguments of a pad's last refresh.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
#[allow(non_camel_case_types)]
pub struct pdat {
    pub _pad_y: c_short,
    pub _pad_x: c_short,
    pub _pad_top: c_short,
    pub _pad_left: c_short,
    pub _pad_bottom: c_short,
    pub _pad_right: c_short,
}

impl pdat {
    pub const UNSET: Self = Self {
        _pad_y: -1,
        _pad_x: -1,
        _pad_top: -1,
        _pad_left: -1,
        _pad_bottom: -1,
        _pad_right: -1,
    };
}

/// What a window needs to know of the screen that it is made on.
#[derive(Clone, Copy, Debug, Default)]
pub struct Home {
    /// The screen's address; this layer only compares it.
    pub screen: usize,
    pub rows: i32,
    pub columns: i32,
    /// Rows that were ripped off the top, and rows that remain for `stdscr`.
    pub top_offset: i32,
    pub free_rows: i32,
    /// The level of `use_legacy_coding`.
    pub legacy_coding: u8,
    /// Whether the program is linked to the narrow library, whose characters are bytes.
    pub is_narrow: bool,
    /// Whether the terminal gets our additions to ncurses.
    pub is_xterm_like: bool,
}

/// The start of a multibyte character that arrives one `waddch` at a time.
#[derive(Clone, Copy, Default)]
pub(super) struct Partial {
    pub bytes: [u8; 7],
    pub length: u8,
    pub at: (i16, i16),
}

/// A window or a pad.
// Programs' macros read and write the underscored fields directly, so the library keeps that state
// in them and nowhere else.
#[repr(C)]
pub struct Window {
    pub _cury: c_short,
    pub _curx: c_short,
    pub _maxy: c_short,
    pub _maxx: c_short,
    pub _begy: c_short,
    pub _begx: c_short,
    pub _flags: c_short,
    pub _attrs: u32,
    pub _bkgd: u32,
    pub _notimeout: bool,
    pub _clear: bool,
    pub _leaveok: bool,
    pub _scroll: bool,
    pub _idlok: bool,
    pub _idcok: bool,
    pub _immed: bool,
    pub _sync: bool,
    pub _use_keypad: bool,
    pub _delay: c_int,
    pub _line: *mut c_void,
    pub _regtop: c_short,
    pub _regbottom: c_short,
    pub _parx: c_int,
    pub _pary: c_int,
    pub _parent: *mut Window,
    pub _pad: pdat,
    pub _yoffset: c_short,
    pub _bkgrnd: cchar_t,
    pub _color: c_int,
    /// `_bkgrnd` as a cell.
    pub(super) background: Cell,
    pub(super) grid: usize,
    /// Row and column of the grid at which this window starts.
    pub(super) origin: (usize, usize),
    pub(super) touched: Vec<Touched>,
    /// Bit `y % 64` is set if row `y` may be touched, so that a refresh can skip the others.
    pub(super) touched_groups: u64,
    /// Rows outside these two are known to be wholly touched, so scrolling a tall pad can skip them.
    pub(super) maybe_untouched: Touched,
    pub(super) partial: Partial,
    /// Where this pad's cursor was last in view during the current call, under `immedok`, or -1.
    pub(super) passed_cursor: (i16, i16),
    pub legacy_coding: u8,
    pub is_narrow: bool,
    pub(super) is_xterm_like: bool,
    pub(super) kin: Kin,
    /// Orders windows by age.
    pub(super) serial: u64,
    pub screen: usize,
    /// The address of the form that made this window to edit a field in, or zero.
    pub form: usize,
}

// The arena finds a slot soonest if its size is a power of two.
const _: () = assert!(size_of::<usize>() < 8 || size_of::<Option<Window>>() == 256);

impl Window {
    /// A wholly touched window, not yet tied to a grid.
    pub(super) fn new(home: &Home, size: (i32, i32), at: (i32, i32), flags: i16) -> Result<Self> {
        let (rows, columns) = size;
        super::check_size(rows, columns)?;
        let is_pad = flags & flag::PAD != 0;
        let is_screen_sized = !is_pad && size == (home.rows, home.columns);
        let mut flags = flags;
        if !is_pad && at.1.wrapping_add(columns) == home.columns {
            flags |= flag::REACHES_RIGHT_EDGE;
            if is_screen_sized && at == (0, 0) {
                flags |= flag::COVERS_SCREEN;
            }
            if at.0.wrapping_add(rows) == home.rows {
                flags |= flag::REACHES_CORNER;
            }
        }
        Ok(Self {
            _cury: 0,
            _curx: 0,
            _maxy: rows as i16 - 1,
            _maxx: columns as i16 - 1,
            _begy: at.0 as i16,
            _begx: at.1 as i16,
            _flags: flags,
            _attrs: 0,
            _bkgd: if home.is_narrow { b' '.into() } else { 0 },
            _notimeout: false,
            _clear: is_screen_sized,
            _leaveok: false,
            _scroll: false,
            _idlok: false,
            _idcok: true,
            _immed: false,
            _sync: false,
            _use_keypad: false,
            _delay: -1,
            _line: ptr::null_mut(),
            _regtop: 0,
            _regbottom: rows as i16 - 1,
            _parx: -1,
            _pary: -1,
            _parent: ptr::null_mut(),
            _pad: pdat::UNSET,
            _yoffset: home.top_offset as i16,
            _bkgrnd: cchar_t::new(b' '.into(), 0),
            _color: 0,
            background: Cell::BLANK,
            grid: 0,
            origin: (0, 0),
            touched: try_filled(Touched { first: 0, last: columns as i16 - 1 }, rows as usize)?,
            touched_groups: !0,
            partial: Partial::default(),
            passed_cursor: (-1, -1),
            maybe_untouched: Touched::ALL,
            kin: Kin::default(),
            serial: 0,
            screen: home.screen,
            form: 0,
            legacy_coding: home.legacy_coding,
            is_narrow: home.is_narrow,
            is_xterm_like: home.is_xterm_like,
        })
    }

    #[inline]
    pub fn height(&self) -> usize {
        (self._maxy as usize).wrapping_add(1)
    }

    #[inline]
    pub fn width(&self) -> usize {
        (self._maxx as usize).wrapping_add(1)
    }

    pub fn size(&self) -> (i32, i32) {
        (self.height() as i32, self.width() as i32)
    }

    pub fn position(&self) -> (i32, i32) {
        (self._begy.into(), self._begx.into())
    }

    #[inline]
    pub fn has(&self, flag: i16) -> bool {
        self._flags & flag != 0
    }

    pub fn is_pad(&self) -> bool {
        self.has(flag::PAD)
    }

    /// Whether bytes beyond ASCII are parts of the locale's characters, and not each one of its own.
    #[inline]
    pub fn decodes_bytes(&self) -> bool {
        self.legacy_coding == 0 && !self.is_narrow
    }

    /// Row and column of the cursor, which some calls leave outside the window.
    #[inline]
    pub fn cursor(&self) -> Result<(usize, usize)> {
        let (y, x) = (self._cury as usize, self._curx as usize);
        require(y < self.height() && x < self.width())?;
        Ok((y, x))
    }

    #[inline]
    pub fn move_to(&mut self, y: i32, x: i32) -> Result {
        require(y | x >= 0 && y <= self._maxy.into() && x <= self._maxx.into())?;
        (self._cury, self._curx) = (y as i16, x as i16);
        self.note_moved();
        Ok(())
    }

    #[inline]
    pub(super) fn note_moved(&mut self) {
        // The flags seldom change. Storing them anyway would stall the next call's load.
        if self._flags & (flag::JUST_WRAPPED | flag::CURSOR_MOVED) != flag::CURSOR_MOVED {
            cold_path();
            self._flags = self._flags & !flag::JUST_WRAPPED | flag::CURSOR_MOVED;
        }
    }

    pub fn set_scroll_region(&mut self, top: i32, bottom: i32) -> Result {
        require(0 <= top && top < bottom && bottom <= self._maxy.into())?;
        (self._regtop, self._regbottom) = (top as i16, bottom as i16);
        Ok(())
    }

    /// Whether a position on the screen is inside the window, or where a pad was last shown.
    pub fn encloses(&self, y: i32, x: i32) -> bool {
        let area = if self.is_pad() { self.last_view().1 } else { self.bounds() };
        let y = y.saturating_sub(self._yoffset.into());
        let is_placed = !self.is_pad() || area.top >= 0;
        is_placed && (area.top..=area.bottom).contains(&y) && (area.left..=area.right).contains(&x)
    }

    /// Converts a position to or from the screen's coordinates, if it is inside the window.
    pub fn convert(&self, y: i32, x: i32, to_screen: bool) -> Option<(i32, i32)> {
        let (top, left) = (i32::from(self._begy) + i32::from(self._yoffset), i32::from(self._begx));
        if to_screen {
            Some((y.checked_add(top)?, x.checked_add(left)?)).filter(|&(y, x)| self.encloses(y, x))
        } else {
            self.encloses(y, x).then(|| (y - top, x - left))
        }
    }

    /// The pair that new text gets.
    #[inline]
    pub fn pair(&self) -> i32 {
        if self._color != 0 { self._color } else { attrs::pair_number(self._attrs) }
    }

    #[inline]
    pub fn attrs_on(&mut self, added: Attrs) {
        self._color =
            select_unpredictable(added & attrs::COLOR != 0, attrs::pair_number(added), self._color);
        self._attrs = attrs::turn_on(self._attrs, added);
    }

    #[inline]
    pub fn attrs_off(&mut self, removed: Attrs) {
        self._color = select_unpredictable(removed & attrs::COLOR != 0, 0, self._color);
        self._attrs = attrs::turn_off(self._attrs, removed);
    }

    #[inline]
    pub fn set_attrs(&mut self, attrs: Attrs) {
        (self._attrs, self._color) = (attrs, attrs::pair_number(attrs));
    }

    /// The narrow library keeps the pair among the attributes.
    pub fn set_pair(&mut self, pair: i32) {
        if self.is_narrow {
            cold_path();
            self.set_attrs(self._attrs & !attrs::COLOR | attrs::color_pair(pair));
        } else {
            self._color = pair;
        }
    }
}
