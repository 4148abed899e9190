//! Giving fields their types, and calling the types' functions.
//!
//! A type's functions trust the argument that they are given. So the arguments are kept here, where
//! no other code can mix them up, and a field holds only a key to its own.

use std::ffi::c_void;
use std::{mem, ptr};

use recurses_core::System;
use recurses_core::arena::{Arena, Handle};
use recurses_os::unwinder;
use recurses_widgets::form::Question;
use recurses_widgets::form::field::Origin;
use recurses_widgets::form::request::Way;
use recurses_widgets::outcome::{Fault, Outcome, ensure};

use super::types::{FieldType, feature};
use super::{FIELD, step, with_library};

/// One of the simple types that a field's type stands for, with the field's argument to it.
#[derive(Clone, Copy)]
struct Binding {
    kind: Handle<FieldType>,
    argument: *mut c_void,
}

/// A field's type, which cannot be freed while this exists.
struct Typing {
    kind: Handle<FieldType>,
    bindings: Vec<Binding>,
}

pub struct Typings(Arena<Typing>);

impl Typings {
    pub fn new(system: &'static dyn System) -> Self {
        Self(Arena::new(system))
    }
}

fn look_up(kind: Handle<FieldType>) -> Outcome<FieldType> {
    with_library(|all| all.types.get(kind).copied())
}

/// The alternative at `index`, and its argument.
fn alternative(
    all: &mut super::Library,
    typing: Handle<Typing>,
    index: usize,
) -> Outcome<(FieldType, *mut c_void)> {
    let binding = *all.typings.0.get(typing)?.bindings.get(index).ok_or(Fault::NoMatch)?;
    Ok((*all.types.get(binding.kind)?, binding.argument))
}

/// Frees the arguments, and gives up the use of the type. Does nothing for null.
fn release(typing: Handle<Typing>) {
    let Ok(typing) = with_library(|all| Ok(all.typings.0.remove(typing)?)) else { return };
    let free_arguments = || {
        for binding in typing.bindings.iter().filter(|binding| !binding.argument.is_null()) {
            if let Ok(FieldType { freearg: Some(free), .. }) = look_up(binding.kind) {
                // SAFETY: this type made the argument, whose one record has left the arena, so it
                // is freed only once.
                unsafe { free(binding.argument) };
            }
        }
    };
    let stop_using = || _ = with_library(|all| all.types.count_use(typing.kind, -1));
    unwinder::prepare();
    unwinder::finally(free_arguments, stop_using);
}

/// A [`Typing`] that no field has. It is released when this is dropped, which may be because the
/// program has thrown a C++ exception.
struct Spare(Handle<Typing>);

impl Drop for Spare {
    fn drop(&mut self) {
        if !self.0.is_null() {
            release(self.0);
        }
    }
}

/// Gives the field a type with its arguments, or for null none, and releases those that it had.
fn replace(field: Handle<FIELD>, mut spare: Spare) -> Outcome {
    with_library(|all| {
        let field = all.forms.field_or_model(field)?;
        (field.r#type, field.arg) = match all.typings.0.get_mut(spare.0) {
            Ok(Typing { kind, bindings }) => match bindings[..] {
                [only] => (kind.cast(), only.argument),
                _ if bindings.iter().all(|it| it.argument.is_null()) => {
                    (kind.cast(), ptr::null_mut())
                }
                _ => (kind.cast(), bindings.as_mut_ptr().cast()),
            },
            Err(_) => Default::default(),
        };
        spare.0 = mem::replace(&mut field.typing, spare.0.cast()).cast();
        Ok(())
    })
}

/// Gives the field a type.
///
/// # Safety
/// For each alternative that takes an argument, `supply` gives null, or one that the alternative's
/// functions accept.
unsafe fn bind(
    field: Handle<FIELD>,
    kind: Handle<FieldType>,
    supply: &mut dyn FnMut(usize, &FieldType) -> *mut c_void,
) -> Outcome {
    if kind.is_null() {
        return Ok(());
    }
    let draft = Spare(with_library(|all| {
        let unbound = |kind| Binding { kind, argument: ptr::null_mut() };
        let bindings = all.types.alternatives(kind)?.into_iter().map(unbound).collect();
        let typing = all.typings.0.insert(Typing { kind, bindings })?;
        all.types.count_use(kind, 1).map(|()| typing)
    })?);
    unwinder::prepare();
    let mut is_complete = true;
    let nth = |index| Some((index, with_library(|all| alternative(all, draft.0, index)).ok()?.0));
    for (index, simple) in (0..).map_while(nth).filter(|(_, it)| it.has(feature::ARGUMENTS)) {
        let argument = supply(index, &simple);
        is_complete &= !argument.is_null();
        with_library(|all| {
            all.typings.0.get_mut(draft.0)?.bindings[index].argument = argument;
            Ok(())
        })?;
    }
    ensure(is_complete, Fault::System)?;
    replace(field, draft)
}

/// `set_field_type`.
///
/// # Safety
/// `arguments` points to a `va_list` that holds the arguments which the type takes.
pub unsafe fn set_type(
    field: Handle<FIELD>,
    kind: Handle<FieldType>,
    arguments: *mut c_void,
) -> Outcome {
    ensure(kind.is_null() || look_up(kind).is_ok(), Fault::BadArgument)?;
    replace(field, Spare(ptr::null_mut()))?;
    // SAFETY: each alternative makes its own argument, from the part of the list that is meant for
    // it.
    unsafe {
        bind(field, kind, &mut |_, simple| {
            simple.makearg.map_or(ptr::null_mut(), |make| make(arguments))
        })
    }
}

fn copy_type(from: Handle<FIELD>, to: Handle<FIELD>) -> Outcome {
    let (original, kind) = with_library(|all| {
        let typing = all.forms.field_or_model(from)?.typing.cast();
        Ok((typing, all.typings.0.get(typing).map_or(ptr::null_mut(), |typing| typing.kind)))
    })?;
    // SAFETY: both typings are of one type, so the argument at an index suits the same alternative
    // in each. It is looked up anew each time, in case a callback has released the original.
    unsafe {
        bind(
            to,
            kind,
            &mut |index, _| match with_library(|all| alternative(all, original, index)) {
                Ok((simple, argument)) => simple.copyarg.map_or(argument, |copy| copy(argument)),
                Err(_) => ptr::null_mut(),
            },
        )
    }
}

/// `new_field`, `dup_field` and `link_field`.
pub fn create_field(origin: Origin, at: (i32, i32)) -> Outcome<Handle<FIELD>> {
    let field = step(|state| state.forms.add_field(origin, at))?;
    let model = match origin {
        Origin::Blank { .. } => ptr::null_mut(),
        Origin::CopyOf(original) | Origin::LinkTo(original) => original,
    };
    match copy_type(model, field) {
        Ok(()) => Ok(field),
        Err(_) => free_field(field).and(Err(Fault::System)),
    }
}

pub fn free_field(field: Handle<FIELD>) -> Outcome {
    step(|state| Ok(state.forms.remove_field(field)?.typing.cast())).map(|it| drop(Spare(it)))
}

/// Whether any of the field's alternatives says yes; `None` if it has no type.
pub fn ask(field: Handle<FIELD>, question: Question) -> Option<bool> {
    let nth = |index| {
        with_library(|all| {
            let typing = all.forms.field(field)?.typing.cast();
            alternative(all, typing, index)
        })
        .ok()
    };
    let mut answer = None;
    unwinder::prepare();
    for (simple, argument) in (0..).map_while(nth) {
        // SAFETY: the field has just been found, the argument is this alternative's own, and
        // nothing is borrowed.
        let is_yes = unsafe {
            match question {
                Question::Value => simple.fieldcheck.is_none_or(|check| check(field, argument)),
                Question::Character(code) => {
                    simple.charcheck.is_none_or(|check| check(code, argument))
                }
                Question::Choice(way) => {
                    let choose =
                        if way == Way::Forward { simple.enum_next } else { simple.enum_prev };
                    choose.is_some_and(|choose| choose(field, argument))
                }
            }
        };
        if *answer.insert(is_yes) {
            break;
        }
    }
    answer
}
