//! `FORM`.

use std::ffi::{c_int, c_short, c_ushort, c_void};
use std::ptr;

use recurses_core::arena::Handle;
use recurses_core::window::Window;

use super::Field;
use super::changes::Changes;

/// A function of the program's, which only the host can call.
pub type Hook = Option<unsafe extern "C-unwind" fn(*mut Form)>;

/// Bits of a form's `status`.
pub mod state {
    pub const POSTED: u16 = 0x01;
    pub const IN_HOOK: u16 = 0x02;
    pub const OVERWRITING: u16 = 0x04;
    /// The window has edits that the field's value lacks.
    pub const EDITED: u16 = 0x10;
    /// The value has edits that have not been validated.
    pub const UNCHECKED: u16 = 0x20;
}

/// Indices of a page's first and last fields, as given and as they lie on the screen.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct _PAGE {
    pub pmin: c_short,
    pub pmax: c_short,
    pub smin: c_short,
    pub smax: c_short,
}

/// A form.
// Programs read the members up to `fieldterm` directly, so the library keeps that state in them and
// nowhere else.
#[repr(C)]
pub struct Form {
    pub status: c_ushort,
    pub rows: c_short,
    pub cols: c_short,
    pub currow: c_int,
    pub curcol: c_int,
    pub toprow: c_int,
    pub begincol: c_int,
    pub maxfield: c_short,
    pub maxpage: c_short,
    pub curpage: c_short,
    pub opts: c_int,
    pub win: *mut Window,
    pub sub: *mut Window,
    pub w: *mut Window,
    pub field: *mut *mut Field,
    pub current: *mut Field,
    pub page: *mut _PAGE,
    pub usrptr: *mut c_void,
    pub forminit: Option<unsafe extern "C-unwind" fn(*mut Form)>,
    pub formterm: Option<unsafe extern "C-unwind" fn(*mut Form)>,
    pub fieldinit: Option<unsafe extern "C-unwind" fn(*mut Form)>,
    pub fieldterm: Option<unsafe extern "C-unwind" fn(*mut Form)>,
    /// A copy of the program's array, which it may free or change at any time.
    pub(super) members: Vec<Handle<Field>>,
    pub(super) pages: Vec<_PAGE>,
    /// The start of a multibyte character that is being typed a byte at a time.
    pub(super) pending: Vec<u8>,
    /// The cursor may stand just past the view's right edge, so the last character stays in sight.
    pub(super) view_lags: bool,
    pub(super) changes: Changes,
}

impl Default for Form {
    fn default() -> Self {
        Self {
            status: 0,
            rows: 0,
            cols: 0,
            currow: 0,
            curcol: 0,
            toprow: 0,
            begincol: 0,
            maxfield: -1,
            maxpage: -1,
            curpage: -1,
            opts: Self::ALL_OPTIONS,
            win: ptr::null_mut(),
            sub: ptr::null_mut(),
            w: ptr::null_mut(),
            field: ptr::null_mut(),
            current: ptr::null_mut(),
            page: ptr::null_mut(),
            usrptr: ptr::null_mut(),
            forminit: None,
            formterm: None,
            fieldinit: None,
            fieldterm: None,
            members: Vec::new(),
            pages: Vec::new(),
            pending: Vec::new(),
            view_lags: false,
            changes: Changes::ALL,
        }
    }
}

impl Form {
    pub const NEW_LINE_LEAVES: c_int = 1;
    pub const BACKSPACE_LEAVES: c_int = 2;
    pub const ALL_OPTIONS: c_int = 3;

    pub fn is(&self, state: u16) -> bool {
        self.status & state != 0
    }

    pub fn is_posted(&self) -> bool {
        self.is(state::POSTED)
    }

    /// While a hook runs, the form refuses to move its focus or to be unposted.
    pub fn set_in_hook(&mut self, on: bool) {
        self.status = self.status & !state::IN_HOOK | if on { state::IN_HOOK } else { 0 };
    }

    pub(super) fn cursor(&self) -> (i32, i32) {
        (self.currow, self.curcol)
    }

    pub(super) fn set_cursor(&mut self, (row, column): (i32, i32)) {
        (self.currow, self.curcol) = (row, column);
    }

    /// Puts the cursor and the view at the start of the field.
    pub(super) fn rewind(&mut self) {
        (self.currow, self.curcol, self.toprow, self.begincol) = (0, 0, 0, 0);
        self.pending.clear();
    }

    /// The fields of the current page, in the order given.
    pub(super) fn on_page(&self) -> &[Handle<Field>] {
        let page = self.pages.get(self.curpage as usize);
        page.and_then(|page| self.members.get(page.pmin as usize..=page.pmax as usize))
            .unwrap_or_default()
    }
}
