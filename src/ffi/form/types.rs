//! `FIELDTYPE`, and the table of them.

use std::ffi::{c_int, c_long, c_ushort, c_void};
use std::ptr;

use recurses_core::System;
use recurses_core::arena::{Arena, Handle};
use recurses_widgets::outcome::{Fault, Outcome, ensure};

use super::{FIELD, builtin};

/// Simple types that one linked type may stand for.
const MAX_ALTERNATIVES: usize = 1024;

/// Bits of a type's `status`.
pub mod feature {
    pub const LINKED: u16 = 1;
    pub const ARGUMENTS: u16 = 2;
    pub const CHOICES: u16 = 4;
    pub const BUILT_IN: u16 = 8;
}

pub type FieldCheck = Option<unsafe extern "C-unwind" fn(*mut FIELD, *const c_void) -> bool>;
pub type CharacterCheck = Option<unsafe extern "C-unwind" fn(c_int, *const c_void) -> bool>;
/// Takes a pointer to a `va_list`.
pub type MakeArgument = Option<unsafe extern "C-unwind" fn(*mut c_void) -> *mut c_void>;
pub type CopyArgument = Option<unsafe extern "C-unwind" fn(*const c_void) -> *mut c_void>;
pub type FreeArgument = Option<unsafe extern "C-unwind" fn(*mut c_void)>;

/// What a field may hold.
// Laid out as ncurses' header says, up to `genericarg`.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct FieldType {
    pub status: c_ushort,
    pub r#ref: c_long,
    pub left: *mut FieldType,
    pub right: *mut FieldType,
    pub makearg: MakeArgument,
    pub copyarg: CopyArgument,
    pub freearg: FreeArgument,
    pub fieldcheck: FieldCheck,
    pub charcheck: CharacterCheck,
    pub enum_next: FieldCheck,
    pub enum_prev: FieldCheck,
    pub genericarg: CopyArgument,
    pub alternatives: usize,
}

impl FieldType {
    pub const PLAIN: Self = Self {
        status: 0,
        r#ref: 0,
        left: ptr::null_mut(),
        right: ptr::null_mut(),
        makearg: None,
        copyarg: None,
        freearg: None,
        fieldcheck: None,
        charcheck: None,
        enum_next: None,
        enum_prev: None,
        genericarg: None,
        alternatives: 1,
    };

    pub fn has(&self, feature: u16) -> bool {
        self.status & feature != 0
    }
}

/// The types that the program has made, and a way to the built-in ones.
pub struct Types {
    made: Arena<FieldType>,
    built_in: builtin::Table,
}

impl Types {
    pub fn new(system: &'static dyn System) -> Self {
        Self { made: Arena::new(system), built_in: builtin::Table::claim() }
    }

    #[inline(never)]
    pub fn get(&mut self, handle: *const FieldType) -> Outcome<&mut FieldType> {
        match self.built_in.get(handle) {
            Some(kind) => Ok(kind),
            None => Ok(self.made.get_mut(handle)?),
        }
    }

    /// `new_fieldtype`.
    pub fn add(
        &mut self,
        fieldcheck: FieldCheck,
        charcheck: CharacterCheck,
    ) -> Outcome<Handle<FieldType>> {
        ensure(fieldcheck.is_some() || charcheck.is_some(), Fault::BadArgument)?;
        Ok(self.made.insert(FieldType { fieldcheck, charcheck, ..FieldType::PLAIN })?)
    }

    /// `link_fieldtype`.
    pub fn link(
        &mut self,
        left: Handle<FieldType>,
        right: Handle<FieldType>,
    ) -> Outcome<Handle<FieldType>> {
        let (first, second) = (*self.get(left)?, *self.get(right)?);
        let alternatives = first.alternatives + second.alternatives;
        ensure(alternatives <= MAX_ALTERNATIVES, Fault::System)?;
        let inherited = (first.status | second.status) & (feature::ARGUMENTS | feature::CHOICES);
        let status = feature::LINKED | inherited;
        let linked = self.made.insert(FieldType {
            status,
            left,
            right,
            alternatives,
            ..FieldType::PLAIN
        })?;
        self.count_use(left, 1)?;
        self.count_use(right, 1)?;
        Ok(linked)
    }

    /// `free_fieldtype`.
    pub fn remove(&mut self, handle: Handle<FieldType>) -> Outcome {
        let kind = *self.get(handle)?;
        ensure(kind.r#ref == 0 && !kind.has(feature::BUILT_IN), Fault::Connected)?;
        self.made.remove(handle)?;
        if kind.has(feature::LINKED) {
            self.count_use(kind.left, -1)?;
            self.count_use(kind.right, -1)?;
        }
        Ok(())
    }

    pub fn count_use(&mut self, handle: Handle<FieldType>, change: c_long) -> Outcome {
        self.get(handle).map(|kind| kind.r#ref = kind.r#ref.wrapping_add(change))
    }

    /// The simple types that `handle` stands for, from left to right.
    pub fn alternatives(&mut self, handle: Handle<FieldType>) -> Outcome<Vec<Handle<FieldType>>> {
        let (mut waiting, mut found) = (vec![handle], Vec::new());
        while let Some(handle) = waiting.pop() {
            match self.get(handle)? {
                kind if kind.has(feature::LINKED) => waiting.extend([kind.right, kind.left]),
                _ => found.push(handle),
            }
        }
        Ok(found)
    }
}
