//! `MENU`: the fields that programs read, and ours after them.

use std::ffi::{c_char, c_int, c_short, c_uchar, c_uint, c_ushort, c_void};
use std::ptr::null_mut;

use recurses_core::System;
use recurses_core::arena::Handle;
use recurses_core::error::try_filled;
use recurses_core::window::{Window, attrs};

use super::{Item, ItemArray, Text};
use crate::outcome::Outcome;

/// A function of the program's, which only the host can call.
pub type Hook<T> = Option<unsafe extern "C-unwind" fn(*mut Menu<T>)>;

/// Bits of `opt`.
pub mod option {
    pub const ONE_VALUE: i32 = 0x01;
    pub const SHOW_DESCRIPTIONS: i32 = 0x02;
    pub const ROW_MAJOR: i32 = 0x04;
    pub const IGNORE_CASE: i32 = 0x08;
    pub const SHOW_MATCH: i32 = 0x10;
    pub const NO_WRAPPING: i32 = 0x20;
    pub const RETURN_CLICKS: i32 = 0x40;
    pub const ALL: i32 = 0x7f;
}

/// Bits of `status`.
pub mod state {
    pub const POSTED: u16 = 1;
    pub const IN_HOOK: u16 = 2;
    /// The items have not been given their places since the grid changed.
    pub const UNARRANGED: u16 = 4;
    pub const OWN_MARK: u16 = 8;
}

#[repr(C)]
pub struct Menu<T> {
    pub height: c_short,
    pub width: c_short,
    pub rows: c_short,
    pub cols: c_short,
    pub frows: c_short,
    pub fcols: c_short,
    pub arows: c_short,
    pub namelen: c_short,
    pub desclen: c_short,
    pub marklen: c_short,
    pub itemlen: c_short,
    pub spc_desc: c_short,
    pub spc_cols: c_short,
    pub spc_rows: c_short,
    pub pattern: *mut c_char,
    pub pindex: c_short,
    pub win: *mut Window,
    pub sub: *mut Window,
    pub userwin: *mut Window,
    pub usersub: *mut Window,
    pub items: *mut *mut Item<T>,
    pub nitems: c_short,
    pub curitem: *mut Item<T>,
    pub toprow: c_short,
    pub fore: c_uint,
    pub back: c_uint,
    pub grey: c_uint,
    pub pad: c_uchar,
    pub menuinit: Option<unsafe extern "C-unwind" fn(*mut Menu<T>)>,
    pub menuterm: Option<unsafe extern "C-unwind" fn(*mut Menu<T>)>,
    pub iteminit: Option<unsafe extern "C-unwind" fn(*mut Menu<T>)>,
    pub itemterm: Option<unsafe extern "C-unwind" fn(*mut Menu<T>)>,
    pub userptr: *mut c_void,
    pub mark: *mut c_char,
    pub opt: c_int,
    pub status: c_ushort,
    /// The program's array, and what it held when the menu was last looked at while not posted.
    pub(super) lent: Option<ItemArray<T>>,
    pub(super) list: Vec<Handle<Item<T>>>,
    /// The storage that `pattern` and `mark` point to, each with its terminating NUL.
    pub(super) typed: Vec<u8>,
    pub(super) mark_bytes: Vec<u8>,
}

impl<T: Text> Default for Menu<T> {
    fn default() -> Self {
        let mut mark_bytes = b"-\0".to_vec();
        Self {
            height: 16,
            width: 1,
            rows: 16,
            cols: 1,
            frows: 16,
            fcols: 1,
            arows: 16,
            namelen: 0,
            desclen: 0,
            marklen: 1,
            itemlen: 1,
            spc_desc: 1,
            spc_cols: 1,
            spc_rows: 1,
            pattern: null_mut(),
            pindex: 0,
            win: null_mut(),
            sub: null_mut(),
            userwin: null_mut(),
            usersub: null_mut(),
            items: null_mut(),
            nitems: 0,
            curitem: null_mut(),
            toprow: 0,
            fore: attrs::REVERSE,
            back: 0,
            grey: attrs::UNDERLINE,
            pad: b' ',
            menuinit: None,
            menuterm: None,
            iteminit: None,
            itemterm: None,
            userptr: null_mut(),
            mark: mark_bytes.as_mut_ptr().cast(),
            opt: option::ALL,
            status: 0,
            lent: None,
            list: Vec::new(),
            typed: Vec::new(),
            mark_bytes,
        }
    }
}

/// The row at the top of the view, and the current item.
pub struct Place<T> {
    pub top: i32,
    pub item: Handle<Item<T>>,
}

impl<T: Text> Menu<T> {
    /// A new menu with this one's settings.
    pub(super) fn offspring(&self, system: &dyn System) -> Outcome<Self> {
        let (lent, list, typed, mark_bytes) = Default::default();
        let (rows, cols) = (self.frows, self.fcols);
        let mut menu = Self { rows, cols, status: 0, lent, list, typed, mark_bytes, ..*self };
        menu.store_mark(system, self.mark_text())?;
        Ok(menu)
    }

    pub(super) fn mark_text(&self) -> &[u8] {
        self.mark_bytes.split_last().map_or(&[], |(_, text)| text)
    }

    pub(super) fn store_mark(&mut self, system: &dyn System, text: &[u8]) -> Outcome {
        let mut bytes = try_filled(0, text.len() + 1)?;
        system.require_memory()?;
        bytes[..text.len()].copy_from_slice(text);
        self.mark = if text.is_empty() { null_mut() } else { bytes.as_mut_ptr().cast() };
        self.mark_bytes = bytes;
        Ok(())
    }

    pub(super) fn has(&self, option: i32) -> bool {
        self.opt & option != 0
    }

    pub(super) fn is(&self, state: u16) -> bool {
        self.status & state != 0
    }

    pub(super) fn is_posted(&self) -> bool {
        self.is(state::POSTED)
    }

    /// While a hook runs, the menu refuses to move or to be unposted.
    pub fn set_in_hook(&mut self, on: bool) {
        self.status = self.status & !state::IN_HOOK | if on { state::IN_HOOK } else { 0 };
    }

    pub(super) fn allows_many(&self) -> bool {
        !self.has(option::ONE_VALUE)
    }

    pub fn is_connected(&self) -> bool {
        !self.list.is_empty()
    }

    pub(super) fn count(&self) -> i32 {
        self.list.len() as i32
    }

    /// The item at `index` in the list, or null if there is none.
    pub(super) fn item_at(&self, index: i32) -> Handle<Item<T>> {
        self.list.get(index as usize).copied().unwrap_or_default()
    }
}
