//! The mouse on the Linux console, through libgpm, which is loaded only when it is needed.

use std::ffi::{CStr, c_int, c_void};
use std::mem::transmute;
use std::ptr::NonNull;
use std::sync::OnceLock;
use std::sync::atomic::AtomicBool;
use std::sync::atomic::Ordering::Relaxed;

use recurses_core::system::{ConsoleEvent, MouseServer};

use crate::lock::without_jumps;
use crate::{cancellation, environment, tty};

const DOWN: c_int = 4;
const UP: c_int = 8;
/// A flag in the mask of events that are left to the server. With it, the server also handles the
/// events that it sends to us.
const HARD: c_int = 256;
/// The three Shift keys, with which the user selects and pastes text through the server.
const SHIFT_KEYS: u16 = 0x31;
/// What `Gpm_Open` returns when it takes the terminal for an xterm, and turns on that one's mouse.
const OPENED_XTERM: c_int = -2;

/// C's `Gpm_Connect`.
#[repr(C)]
#[derive(Default)]
struct Request {
    event_mask: u16,
    default_mask: u16,
    least_modifiers: u16,
    most_modifiers: u16,
    process: c_int,
    console: c_int,
}

/// C's `Gpm_Event`.
#[repr(C)]
#[derive(Default)]
struct Event {
    buttons: u8,
    modifiers: u8,
    console: u16,
    movement: [i16; 2],
    /// Counted from 1.
    x: i16,
    y: i16,
    kind: c_int,
    clicks: c_int,
    margin: c_int,
    wheel: [i16; 2],
}

type Open = unsafe extern "C" fn(&mut Request, c_int) -> c_int;
type Close = unsafe extern "C" fn() -> c_int;
type GetEvent = unsafe extern "C" fn(&mut Event) -> c_int;

struct Library {
    open: Open,
    close: Close,
    get_event: GetEvent,
}

/// libgpm keeps one connection for the whole process.
static IS_CONNECTED: AtomicBool = AtomicBool::new(false);

/// Loads libgpm on first use. It is never unloaded, because it installs signal handlers.
fn library() -> Option<&'static Library> {
    static LIBRARY: OnceLock<Option<Library>> = OnceLock::new();
    // SAFETY: the names are C strings, and the types are those that gpm.h declares.
    let load = || unsafe {
        let handle = NonNull::new(libc::dlopen(c"libgpm.so.2".as_ptr(), libc::RTLD_NOW))?;
        let find = |name: &CStr| NonNull::new(libc::dlsym(handle.as_ptr(), name.as_ptr()));
        Some(Library {
            open: transmute::<NonNull<c_void>, Open>(find(c"Gpm_Open")?),
            close: transmute::<NonNull<c_void>, Close>(find(c"Gpm_Close")?),
            get_event: transmute::<NonNull<c_void>, GetEvent>(find(c"Gpm_GetEvent")?),
        })
    };
    LIBRARY.get_or_init(load).as_ref()
}

/// Whether `TERM` is one for which the server is asked. libgpm writes to standard output, so that
/// must be a terminal.
fn is_for_this_terminal() -> bool {
    let Some(name) = environment::get(c"TERM") else { return false };
    let is_listed = match environment::get(c"NCURSES_GPM_TERMS") {
        Some(list) => {
            !name.is_empty() && list.split(|byte| b"|:".contains(byte)).any(|it| it == name)
        }
        None => name.windows(5).any(|part| part == b"linux"),
    };
    is_listed && tty::is_terminal(libc::STDOUT_FILENO)
}

pub struct Connection {
    library: &'static Library,
    fd: c_int,
}

impl Connection {
    /// Asks the server for presses and releases. Fails on other terminals, and without the library or the
    /// server.
    pub fn open() -> Option<Self> {
        let is_wanted = is_for_this_terminal() && !IS_CONNECTED.load(Relaxed);
        let library = is_wanted.then(|| without_jumps(library))??;
        let mut request = Request {
            event_mask: (DOWN | UP) as u16,
            default_mask: !(DOWN | UP | HARD) as u16,
            most_modifiers: !SHIFT_KEYS,
            ..Request::default()
        };
        // SAFETY: `request` is a whole `Gpm_Connect`.
        let fd = cancellation::postponed(|| unsafe { (library.open)(&mut request, 0) });
        if fd < 0 && fd != OPENED_XTERM {
            return None;
        }
        IS_CONNECTED.store(true, Relaxed);
        Some(Self { library, fd }).filter(|_| fd >= 0)
    }
}

impl MouseServer for Connection {
    fn fd(&self) -> c_int {
        self.fd
    }

    fn has_event(&self) -> bool {
        tty::has_input(self.fd)
    }

    fn read(&self) -> Option<ConsoleEvent> {
        let mut event = Event::default();
        // SAFETY: `event` is a whole `Gpm_Event`.
        let count = cancellation::postponed(|| unsafe { (self.library.get_event)(&mut event) });
        (count > 0).then(|| ConsoleEvent {
            y: i32::from(event.y) - 1,
            x: i32::from(event.x) - 1,
            is_press: (event.kind & (DOWN | UP) != 0).then_some(event.kind & DOWN != 0),
            buttons: [4, 2, 1].map(|bit| event.buttons & bit != 0),
        })
    }
}

impl Drop for Connection {
    fn drop(&mut self) {
        // SAFETY: libgpm stays loaded, and this closes the connection that `open` made, once.
        without_jumps(|| cancellation::postponed(|| unsafe { (self.library.close)() }));
        IS_CONNECTED.store(false, Relaxed);
    }
}
