//! All state of the library, which `ffi::entry` lends out one call at a time.

use crate::terminfo::Terminals;
use crate::window::Windows;

#[derive(Default)]
pub struct Library {
    pub terminals: Terminals,
    pub windows: Windows,
}
