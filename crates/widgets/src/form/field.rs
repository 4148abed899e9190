//! `FIELD`, and making and freeing one.

use std::ffi::{c_int, c_short, c_ushort, c_void};
use std::ptr;

use recurses_core::arena::Handle;

use super::text::Text;
use super::{Fault, Form, Forms, Outcome, ensure};

#[allow(non_camel_case_types)]
pub type FIELD_CELL = *mut c_void;

/// Bits of a field's `opts`.
pub mod option {
    pub const VISIBLE: i32 = 0x01;
    pub const ACTIVE: i32 = 0x02;
    pub const PUBLIC: i32 = 0x04;
    pub const EDIT: i32 = 0x08;
    pub const WRAP: i32 = 0x10;
    pub const BLANK: i32 = 0x20;
    pub const AUTOSKIP: i32 = 0x40;
    pub const NULLOK: i32 = 0x80;
    pub const PASSOK: i32 = 0x100;
    pub const STATIC: i32 = 0x200;
    pub const DYNAMIC_JUSTIFY: i32 = 0x400;
    pub const NO_LEFT_STRIP: i32 = 0x800;
    pub const EDGE_INSERT_STAY: i32 = 0x1000;
    pub const INPUT_LIMIT: i32 = 0x2000;
    pub const STANDARD: i32 = 0x3ff;
    pub const ALL: i32 = 0x3fff;
}

/// Bits of a field's `status`.
pub mod mark {
    pub const CHANGED: u16 = 1;
    /// Every visible row must be copied to the form's window again.
    pub const SCROLLED: u16 = 2;
    pub const STARTS_PAGE: u16 = 4;
    pub const GROWS: u16 = 8;
}

/// Values of a field's `just`.
pub mod alignment {
    pub const NONE: i16 = 0;
    pub const CENTER: i16 = 2;
    pub const RIGHT: i16 = 3;
}

/// A field of a form.
// Programs read the members up to `usrptr` directly, so the library keeps that state in them and
// nowhere else.
#[repr(C)]
pub struct Field {
    pub status: c_ushort,
    pub rows: c_short,
    pub cols: c_short,
    pub frow: c_short,
    pub fcol: c_short,
    pub drows: c_int,
    pub dcols: c_int,
    pub maxgrow: c_int,
    pub nrow: c_int,
    pub nbuf: c_short,
    pub just: c_short,
    pub page: c_short,
    pub index: c_short,
    pub pad: c_int,
    pub fore: u32,
    pub back: u32,
    pub opts: c_int,
    pub snext: *mut Field,
    pub sprev: *mut Field,
    pub link: *mut Field,
    pub form: *mut Form,
    pub r#type: *mut c_void,
    pub arg: *mut c_void,
    pub buf: *mut FIELD_CELL,
    pub usrptr: *mut c_void,
    /// Shared by the ring of fields that `link` joins.
    pub(super) text: Handle<Text>,
    /// The host's key to the field's type and arguments, of which `type` and `arg` are copies.
    pub typing: *mut c_void,
}

impl Default for Field {
    fn default() -> Self {
        Self {
            status: 0,
            rows: 0,
            cols: 0,
            frow: 0,
            fcol: 0,
            drows: 0,
            dcols: 0,
            maxgrow: 0,
            nrow: 0,
            nbuf: 0,
            just: alignment::NONE,
            page: 0,
            index: 0,
            pad: b' '.into(),
            fore: 0,
            back: 0,
            opts: option::STANDARD,
            snext: ptr::null_mut(),
            sprev: ptr::null_mut(),
            link: ptr::null_mut(),
            form: ptr::null_mut(),
            r#type: ptr::null_mut(),
            arg: ptr::null_mut(),
            buf: ptr::null_mut(),
            usrptr: ptr::null_mut(),
            text: ptr::null_mut(),
            typing: ptr::null_mut(),
        }
    }
}

impl Field {
    pub fn has(&self, options: i32) -> bool {
        self.opts & options == options
    }

    pub fn is(&self, mark: u16) -> bool {
        self.status & mark != 0
    }

    pub fn set(&mut self, mark: u16, on: bool) {
        self.status = if on { self.status | mark } else { self.status & !mark };
    }

    pub(super) fn size(&self) -> (i32, i32) {
        (self.rows.into(), self.cols.into())
    }

    pub(super) fn position(&self) -> (i32, i32) {
        (self.frow.into(), self.fcol.into())
    }

    pub(super) fn is_selectable(&self) -> bool {
        self.has(option::VISIBLE | option::ACTIVE)
    }

    pub(super) fn is_one_line(&self) -> bool {
        self.rows == 1 && self.nrow == 0
    }

    /// Whether the value is larger than what shows of it.
    pub(super) fn scrolls(&self) -> bool {
        self.drows > self.rows.into() || self.dcols > self.cols.into()
    }

    /// Whether the field is edited in a pad, not directly in the form's window.
    pub(super) fn is_edited_aside(&self) -> bool {
        self.scrolls() || !self.has(option::PUBLIC)
    }

    pub(super) fn is_justified(&self) -> bool {
        let is_fixed = self.dcols == self.cols.into() && self.has(option::STATIC);
        self.just != alignment::NONE
            && self.is_one_line()
            && (is_fixed || self.has(option::DYNAMIC_JUSTIFY))
    }

    pub(super) fn describe(&mut self, text: &mut Text) {
        (self.drows, self.dcols, self.buf) = (text.rows, text.columns, text.exposed());
    }

    /// `move_field`.
    pub fn place(&mut self, at: (i32, i32)) -> Outcome {
        let (top, left) = (short(at.0)?, short(at.1)?);
        ensure(self.form.is_null(), Fault::Connected)?;
        (self.frow, self.fcol) = (top, left);
        Ok(())
    }

    /// A new field at `at` with this one's settings. It is in no form, is linked to no other field,
    /// and has no type.
    fn likeness(&self, at: (i32, i32)) -> Outcome<Self> {
        let mut field = Self {
            status: 0,
            page: 0,
            index: 0,
            snext: ptr::null_mut(),
            sprev: ptr::null_mut(),
            form: ptr::null_mut(),
            r#type: ptr::null_mut(),
            arg: ptr::null_mut(),
            typing: ptr::null_mut(),
            ..*self
        };
        field.place(at)?;
        Ok(field)
    }
}

fn short(value: i32) -> Outcome<i16> {
    i16::try_from(value).ok().filter(|&value| value >= 0).ok_or(Fault::BadArgument)
}

/// Where a new field gets its size and value from.
#[derive(Clone, Copy)]
pub enum Origin {
    Blank { size: (i32, i32), hidden_rows: i32, extra_buffers: i32, is_narrow: bool },
    CopyOf(Handle<Field>),
    LinkTo(Handle<Field>),
}

impl Forms {
    /// `new_field`, `dup_field` and `link_field`. The field has no type yet.
    pub fn add_field(&mut self, origin: Origin, at: (i32, i32)) -> Outcome<Handle<Field>> {
        match origin {
            Origin::Blank { size, hidden_rows, extra_buffers, is_narrow } => {
                let mut field = self.model_field.likeness(at)?;
                field.status = self.model_field.status;
                (field.rows, field.cols) = (short(size.0)?, short(size.1)?);
                (field.nrow, field.nbuf) = (short(hidden_rows)?.into(), short(extra_buffers)?);
                ensure(size.0 > 0 && size.1 > 0, Fault::BadArgument)?;
                let size = (size.0 + hidden_rows, size.1);
                let text = Text::new(self.system, size, extra_buffers as usize + 1, is_narrow)?;
                self.add_with_text(field, text)
            }
            Origin::CopyOf(original) => {
                let field = self.field(original)?.likeness(at)?;
                let text = self.texts.get(field.text)?;
                self.add_with_text(field, text.resized((text.rows, text.columns))?)
            }
            Origin::LinkTo(original) => {
                let field = self.field(original)?.likeness(at)?;
                let handle = self.fields.insert(field)?;
                self.field(original)?.link = handle;
                Ok(handle)
            }
        }
    }

    fn add_with_text(&mut self, mut field: Field, mut text: Text) -> Outcome<Handle<Field>> {
        field.describe(&mut text);
        let text = self.texts.insert(text)?;
        let handle = self.fields.insert(Field { text, ..field });
        let handle = handle.inspect_err(|_| drop(self.texts.remove(text)))?;
        self.field(handle)?.link = handle;
        Ok(handle)
    }

    /// The other fields that share this one's value.
    pub(super) fn linked_to(&self, field: Handle<Field>) -> Vec<Handle<Field>> {
        let next = |&handle: &Handle<Field>| Some(self.fields.get(handle).ok()?.link);
        std::iter::successors(next(&field), next).take_while(|&other| other != field).collect()
    }

    /// `free_field`. The field is returned so that the host can release its type.
    pub fn remove_field(&mut self, handle: Handle<Field>) -> Outcome<Field> {
        ensure(self.field(handle)?.form.is_null(), Fault::Connected)?;
        let before = self.linked_to(handle).pop();
        let field = self.fields.remove(handle)?;
        match before {
            Some(before) => self.field(before)?.link = field.link,
            None => drop(self.texts.remove(field.text)),
        }
        Ok(field)
    }

    /// A copy of the field's value, in the locale's encoding.
    pub fn value(&self, field: *const Field) -> Outcome<Vec<u8>> {
        let mut value = Vec::new();
        self.texts.get(self.fields.get(field)?.text)?.encode(0, &mut value).map(|()| value)
    }

    /// `field_buffer`: a terminated string, which lasts until the next call for that buffer.
    pub fn string(&mut self, field: *const Field, buffer: i32) -> Outcome<*mut u8> {
        let text = self.field(field)?.text;
        self.texts.get_mut(text)?.string(buffer)
    }
}
