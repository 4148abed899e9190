//! Whether a program asked for the wide or the narrow libraries.
//!
//! Symbol versions usually tell: a narrow program's `initscr` is another function. A program that
//! was linked where ncurses has no versions, as on Fedora, always reaches the wide one. So does
//! any program on cargo's cdylib. Then the names of the libraries that it was linked to must tell.

use std::ffi::CStr;

use once_cell::race::OnceBool;

use super::objects;
use crate::globals;

/// Through which version of a function a call came in.
#[derive(Clone, Copy)]
pub enum Width {
    Narrow,
    WideOrUnversioned,
}

/// One of the libraries whose two widths differ.
#[derive(Clone, Copy)]
pub enum Part {
    Curses,
    Forms,
    Menus,
}

impl Width {
    pub fn is_narrow(self, part: Part) -> bool {
        static HAS_NARROW_FORMS: OnceBool = OnceBool::new();
        static HAS_NARROW_MENUS: OnceBool = OnceBool::new();
        match (self, part) {
            (Self::Narrow, Part::Curses) => {
                globals::adopt_narrow_copies();
                true
            }
            (Self::Narrow, _) => true,
            (_, Part::Curses) => are_callers_narrow(
                [c"libncurses.so.6", c"libncursesw.so.6"],
                &[c"initscr", c"newterm", c"newterm_sp"],
            ),
            (_, Part::Forms) => HAS_NARROW_FORMS.get_or_init(|| {
                are_callers_narrow([c"libform.so.6", c"libformw.so.6"], &[c"new_field"])
            }),
            (_, Part::Menus) => HAS_NARROW_MENUS.get_or_init(|| {
                are_callers_narrow([c"libmenu.so.6", c"libmenuw.so.6"], &[c"new_item"])
            }),
        }
    }
}

/// Whether the files that call these functions were all linked to the narrow soname.
fn are_callers_narrow(sonames: [&CStr; 2], functions: &[&CStr]) -> bool {
    let has_caller = |soname: &CStr| {
        let mut is_found = false;
        objects::each(|object| {
            is_found |= object.needed().find(|needed| sonames.contains(needed)) == Some(soname)
                && !object.bindings(|name| functions.contains(&name)).is_empty();
        });
        is_found
    };
    has_caller(sonames[0]) && !has_caller(sonames[1])
}
