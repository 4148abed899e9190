//! The tables of capability names, each in file order and ending in a null pointer.

use std::ptr;
use std::sync::atomic::AtomicPtr;

use recurses_terminfo::{Kind, Naming};

use crate::ffi::types::c_char;

const fn table<const N: usize>(kind: Kind, naming: Naming) -> [AtomicPtr<c_char>; N] {
    assert!(N == kind.count() + 1);
    let mut table = [const { AtomicPtr::new(ptr::null_mut()) }; N];
    let mut index = 0;
    while index < kind.count() {
        table[index] = AtomicPtr::new(kind.name(naming, index).as_ptr().cast_mut().cast());
        index += 1;
    }
    table
}

/// Terminfo names of the boolean capabilities.
#[unsafe(no_mangle)]
pub static boolnames: [AtomicPtr<c_char>; 45] = table(Kind::Flag, Naming::Terminfo);

/// Termcap names of the boolean capabilities.
#[unsafe(no_mangle)]
pub static boolcodes: [AtomicPtr<c_char>; 45] = table(Kind::Flag, Naming::Termcap);

/// Variable names of the boolean capabilities.
#[unsafe(no_mangle)]
pub static boolfnames: [AtomicPtr<c_char>; 45] = table(Kind::Flag, Naming::Variable);

/// Terminfo names of the numeric capabilities.
#[unsafe(no_mangle)]
pub static numnames: [AtomicPtr<c_char>; 40] = table(Kind::Number, Naming::Terminfo);

/// Termcap names of the numeric capabilities.
#[unsafe(no_mangle)]
pub static numcodes: [AtomicPtr<c_char>; 40] = table(Kind::Number, Naming::Termcap);

/// Variable names of the numeric capabilities.
#[unsafe(no_mangle)]
pub static numfnames: [AtomicPtr<c_char>; 40] = table(Kind::Number, Naming::Variable);

/// Terminfo names of the string capabilities.
#[unsafe(no_mangle)]
pub static strnames: [AtomicPtr<c_char>; 415] = table(Kind::Text, Naming::Terminfo);

/// Termcap names of the string capabilities.
#[unsafe(no_mangle)]
pub static strcodes: [AtomicPtr<c_char>; 415] = table(Kind::Text, Naming::Termcap);

/// Variable names of the string capabilities.
#[unsafe(no_mangle)]
pub static strfnames: [AtomicPtr<c_char>; 415] = table(Kind::Text, Naming::Variable);
