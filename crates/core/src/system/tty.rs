//! Terminals as devices: their modes, size and output, and the console's mouse.

use crate::error::Result;

/// A file descriptor.
pub type Fd = i32;

/// A tty's modes, in a form that only the [`Tty`] understands.
#[derive(Clone, Copy, Default)]
pub struct Modes(pub [u32; 16]);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ModeChange {
    /// Curses echoes and maps Return itself, and starts out reading key by key.
    Start,
    Cbreak(bool),
    Raw(bool),
    /// Whether the interrupt, quit and suspend keys discard what is queued.
    FlushOnSignal(bool),
    /// Stops the tty expanding tabs.
    KeepTabs,
}

/// What the core needs to know of some [`Modes`].
#[derive(Clone, Copy, Default)]
pub struct LineSettings {
    /// These two are zero if they are turned off.
    pub erase: u8,
    pub kill: u8,
    /// The `B…` code of the output speed.
    pub speed_code: u32,
    pub keeps_eighth_bit: bool,
}

/// The bytes and modes that give one terminal back to the shell. They are worked out beforehand,
/// because a signal handler cannot use the library's state.
pub struct Restoration {
    /// The process that opened the screen, as opposed to its forked children.
    pub opener: u32,
    pub output_fd: Fd,
    /// What `endwin` sends, preceded by what undoes the modes that an interrupted frame may have
    /// left on, such as a scrolling region.
    pub bytes: Vec<u8>,
    /// The part of that which resets modes and leaves the picture alone.
    pub mode_bytes: Vec<u8>,
    pub tty_fd: Fd,
    pub modes: Modes,
}

/// What the Linux console's mouse did.
pub struct ConsoleEvent {
    pub y: i32,
    pub x: i32,
    /// True for a press, false for a release, and nothing for a movement.
    pub is_press: Option<bool>,
    /// Whether the left, middle and right buttons are down after a press, or have come up.
    pub buttons: [bool; 3],
}

/// A connection to the server of the Linux console's mouse, which ends when this is dropped.
pub trait MouseServer {
    fn fd(&self) -> Fd;
    /// Whether [`Self::read`] would return at once.
    fn has_event(&self) -> bool;
    /// Gives nothing if the server has gone.
    fn read(&self) -> Option<ConsoleEvent>;
}

pub trait Tty {
    fn is_terminal(&self, fd: Fd) -> bool;
    /// The major and minor numbers of the terminal that `fd` leads to.
    fn device(&self, fd: Fd) -> Option<(u32, u32)>;
    /// Rows and columns as the kernel knows them; either may be zero.
    fn size(&self, fd: Fd) -> Result<(i32, i32)>;
    /// Counts SIGWINCH, so that each screen can tell whether it has seen the last one.
    fn resize_count(&self) -> u32;

    fn modes(&self, fd: Fd) -> Result<Modes>;
    /// Applies `modes` once pending output has been sent.
    fn set_modes(&self, fd: Fd, modes: &Modes) -> Result;
    /// `shell` has the modes that the program started with.
    fn change_modes(&self, modes: &mut Modes, change: ModeChange, shell: &Modes);
    fn line_settings(&self, modes: &Modes) -> LineSettings;

    /// Sends all of `bytes`, and then pauses. An `endwin` in a signal handler may overwrite them.
    fn send(&self, fd: Fd, bytes: &mut [u8], pause_milliseconds: u32) -> Result;
    fn discard_input(&self, fd: Fd);
    /// Says how to give the terminal of the screen at this address back, or that it has been.
    fn set_restoration(&self, screen: usize, restoration: Option<Restoration>);
    /// Fails unless the terminal is the Linux console, and the server is running.
    fn connect_mouse_server(&self) -> Option<Box<dyn MouseServer>>;
}
