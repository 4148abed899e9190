//! Lends the library's state to one call at a time.
//!
//! Nothing that waits for input or runs the program's code, stdio included, may run inside
//! [`enter`]: take what is needed, leave, wait or call, and enter again.

mod catch_up;
pub mod earlier_handler;
mod extensions;
pub mod handlers;

use std::any::Any;

use recurses_core::error::{Error, Result};
use recurses_core::window::OpenRow;
use recurses_core::{State, System, cold_path, printf};
pub use recurses_os::lock::guarded;
use recurses_os::lock::{self, Guarded, Held, Owner, Purpose, fork};
use recurses_os::{Linux, heap, processor, signals};
use recurses_widgets::panel::{PanelState, Panels};

pub use self::catch_up::{defer_refresh, defer_resize};
use self::extensions::Extensions;
use crate::globals::Globals;

pub static SYSTEM: Linux = Linux(&Globals);

#[global_allocator]
static HEAP: heap::Heap = heap::Heap;

/// Built on first use, so that loading the library costs nothing.
static LIBRARY: Guarded<Option<Library>> = Guarded::new(None);

pub struct Library {
    pub row: OpenRow,
    pub state: State,
    pub print_buffer: printf::Buffer,
    /// Room for any one call to work in. Allocating afresh would hold signals back, which is slow.
    pub bytes: Vec<u8>,
    pub codes: Vec<u32>,
    pub panels: Panels,
    extensions: Extensions,
}

// SAFETY: its handles are only keys, and every clone of each `Rc` in it is made and dropped with the
// lock held, so the whole passes from thread to thread together.
unsafe impl Send for Library {}

impl Library {
    /// The state, with all that was drawn or uncovered on record.
    #[inline]
    pub fn close_row(&mut self) -> &mut State {
        if self.with_panels().owes_touches() {
            cold_path();
            self.with_panels().touch_uncovered();
        }
        &mut self.state
    }

    /// For calls on panels, which keep their own record up to date.
    #[inline]
    pub fn with_panels(&mut self) -> PanelState<'_> {
        self.row.close(&mut self.state.windows);
        PanelState { panels: &mut self.panels, curses: &mut self.state }
    }

    fn start() -> Self {
        SYSTEM.hold_signals();
        processor::choose_vectors();
        fork::watch();
        Self {
            row: OpenRow::default(),
            state: State::new(&SYSTEM),
            print_buffer: [0; _],
            bytes: Vec::new(),
            codes: Vec::new(),
            panels: Panels::new(&SYSTEM),
            extensions: Extensions::default(),
        }
    }

    fn recover(&mut self) {
        fork::end_wait();
        signals::forget_frame();
        heap::avoid_malloc(false);
        // The open row may be half set up. Recovery takes every row to have been written.
        self.row = OpenRow::default();
        self.state.recover();
    }
}

impl Owner for Library {
    fn prepare(held: &mut Held) {
        match LIBRARY.get(held) {
            Some(library) => library.recover(),
            vacant => *vacant = Some(Self::start()),
        }
    }

    fn catch_up() {
        let _ = enter(catch_up::run);
    }
}

/// Runs `action` with the open row left open. If it panics, or the caller is a signal handler that
/// interrupted another call, gives what `failed` makes of that.
#[inline(always)]
pub fn enter_or<A, R>(
    purpose: Purpose,
    arguments: A,
    action: impl FnOnce(&mut Library, A) -> R,
    failed: impl Fn(Error) -> R + Copy,
) -> R {
    lock::with::<Library, _, _>(
        purpose,
        arguments,
        #[inline(always)]
        move |held, arguments| match LIBRARY.get(held) {
            Some(library) => action(library, arguments),
            None => {
                cold_path();
                failed(Error::Refused)
            }
        },
        failed,
    )
}

/// Runs `action` on the library's state. Fails if it panics, and with [`Error::Busy`] if the caller
/// is a signal handler that interrupted another call.
#[inline]
pub fn enter<R>(action: impl FnOnce(&mut State) -> Result<R>) -> Result<R> {
    enter_keeping_row(move |library| action(library.close_row()))
}

/// [`enter`] for a call that only reads, or deals with the open row itself.
#[inline]
pub fn enter_keeping_row<R>(action: impl FnOnce(&mut Library) -> Result<R>) -> Result<R> {
    enter_or(Purpose::Other, (), move |library, ()| action(library), Err)
}

/// [`enter`] for reading a key, which does not queue behind other threads' drawing.
#[inline]
pub fn enter_to_read<R>(action: impl FnOnce(&mut State) -> Result<R>) -> Result<R> {
    enter_or(Purpose::Input, (), move |library, ()| action(library.close_row()), Err)
}

/// [`enter`] for forms or menus, which also get their own state, made on first use.
#[inline]
pub fn enter_with<T: Any, R>(
    make: fn(&'static dyn System) -> T,
    action: impl FnOnce(&mut State, &mut T) -> Result<R>,
) -> Result<R> {
    enter_keeping_row(move |library| {
        library.close_row();
        action(&mut library.state, library.extensions.get(|| make(&SYSTEM))?)
    })
}
