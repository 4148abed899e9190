//! A `SCREEN`: one terminal, its windows, colours, modes and input.

mod color;
mod controls;
mod cursor;
mod labels;
mod modes;
mod mouse;
mod open;
mod pair_lookup;
mod pairs;
mod placement;
mod resize;
mod source;
mod update;

use std::ffi::c_int;
use std::rc::Rc;

pub use color::has_colors;
pub use controls::{alert, print};
pub use labels::Labels;
pub use open::{Preparation, RipCallback, Streams};
pub use placement::Restore;

use recurses_terminfo::Description;

use self::color::Colors;
use self::source::Source;
use crate::System;
use crate::arena::Handle;
use crate::decoder::{Keymap, Mouse, Queue};
use crate::render::Renderer;
use crate::system::Modes;
use crate::terminal::Terminal;
use crate::window::{Home, Window, Windows};

/// A terminal in use by curses. One from `new_prescr` has no terminal yet.
#[derive(Default)]
pub struct Screen(pub Option<Box<Session>>);

#[derive(Clone, Copy, PartialEq, Eq)]
enum Phase {
    /// Nothing has been drawn yet.
    Fresh,
    Drawing,
    /// `endwin` gave the terminal back.
    Ended,
}

/// How `getch` treats input.
#[derive(Clone, Copy)]
pub struct InputModes {
    pub echo: bool,
    /// Whether Return is read as a newline.
    pub newline: bool,
    pub raw: bool,
    pub cbreak: bool,
    /// Tenths of a second to wait, or 0.
    pub half_delay: i32,
    /// Whether bytes keep their eighth bit.
    pub meta: bool,
}

pub struct Session {
    pub terminal: Handle<Terminal>,
    pub description: Rc<Description>,
    pub home: Home,
    pub stdscr: Handle<Window>,
    pub curscr: Handle<Window>,
    pub newscr: Handle<Window>,
    pub renderer: Renderer,
    pub colors: Colors,
    pub labels: Option<Labels>,
    /// Windows taken from the bottom by `ripoffline`, and how many rows from it each starts.
    ripped_below: Vec<(Handle<Window>, i32)>,
    phase: Phase,
    /// The value of the SIGWINCH counter that has been acted on.
    resizes_seen: u32,
    visibility: cursor::Visibility,
    /// The description's strings as the renderer took them, until the first refresh.
    first_strings: Option<Vec<u8>>,
    pub modes: InputModes,
    saved_tty: Modes,
    /// False once setting a mode has shown that there is no tty to gather lines.
    pub has_tty: bool,
    pub input_fd: c_int,
    pub source: Source,
    pub queue: Queue,
    pub mouse: Mouse,
    pub keymap: Keymap,
    is_keypad_on: bool,
    /// The process that opened the screen.
    opener: u32,
}

impl Session {
    pub fn is_ended(&self) -> bool {
        self.phase == Phase::Ended
    }
}

/// A screen together with what it draws from and on.
pub struct Console<'a> {
    pub session: &'a mut Session,
    pub windows: &'a mut Windows,
    pub terminals: &'a mut crate::terminal::Terminals,
    pub system: &'static dyn System,
    /// Whether the exported variables describe this screen.
    pub is_current: bool,
}
