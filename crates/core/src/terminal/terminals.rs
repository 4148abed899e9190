//! All terminals that have been set up, and which is current.

use std::ffi::c_int;
use std::ptr;

use recurses_terminfo::{Description, builtin, cap, database, places};

use super::expander::Expander;
use super::record::Terminal;
use super::setup_error::{MAX_NAME_LENGTH, SetupError};
use crate::arena::{Arena, Handle};
use crate::error::Result;
use crate::system::{Exported, System};

pub(super) const STANDARD_OUTPUT: c_int = 1;
const STANDARD_ERROR: c_int = 2;
const DEFAULT_SIZE: (i32, i32) = (24, 80);
const DEFAULT_TAB_SIZE: i32 = 8;

/// Where the screen size comes from, besides the description.
#[derive(Clone, Copy, Debug)]
pub struct SizeSources {
    pub use_env: bool,
    pub use_tioctl: bool,
}

impl Default for SizeSources {
    fn default() -> Self {
        Self { use_env: true, use_tioctl: false }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
struct RepeatedSize {
    device: Option<(u32, u32)>,
    size: i32,
}

pub struct Terminals {
    pub system: &'static dyn System,
    pub arena: Arena<Terminal>,
    pub size_sources: SizeSources,
    pub expander: Expander,
    /// What `LINES` and `COLUMNS` said when they last matched a tty's real size. Such a value, as a
    /// shell exports it, must not pin the screen to that size after a resize.
    repeated_sizes: [Option<RepeatedSize>; 2],
}

impl Terminals {
    pub fn new(system: &'static dyn System) -> Self {
        Self {
            system,
            arena: Arena::new(system),
            size_sources: SizeSources::default(),
            expander: Expander::default(),
            repeated_sizes: [None; 2],
        }
    }

    pub fn current(&self) -> Handle<Terminal> {
        self.system.exports().terminal().cast()
    }

    /// Returns the terminal that was current.
    pub fn set_current(&mut self, handle: Handle<Terminal>) -> Handle<Terminal> {
        let (former, exports) = (self.current(), self.system.exports());
        let variables = exports.template_variables().exchange(Default::default());
        if let Ok(terminal) = self.arena.get_mut(former) {
            terminal.static_variables = variables;
        }
        let terminal = self.arena.get(handle).ok();
        exports.set_terminal(handle.cast(), terminal.map(|terminal| &terminal.description));
        if let Some(Terminal { static_variables, description, program_modes, .. }) = terminal {
            exports.template_variables().exchange(*static_variables);
            exports.set(Exported::PadByte, description.pad_byte().into());
            let speed_code = self.system.line_settings(program_modes).speed_code;
            exports.set(Exported::SpeedCode, speed_code as i32);
        }
        former
    }

    /// Zeroes `%gA` to `%gZ` of a terminal, or those in use if `handle` is none.
    pub fn clear_static_variables(&mut self, handle: Handle<Terminal>) {
        let is_current = handle == self.current();
        match self.arena.get_mut(handle) {
            Ok(terminal) if !is_current => terminal.static_variables = Default::default(),
            _ => _ = self.system.exports().template_variables().exchange(Default::default()),
        }
    }

    pub fn delete(&mut self, handle: Handle<Terminal>) -> Result {
        self.arena.remove(handle)?;
        if handle == self.current() {
            self.set_current(ptr::null_mut());
        }
        Ok(())
    }

    /// Loads the terminal `name`, or that in `$TERM`, and makes it current. With `reuse_current`,
    /// keeps the current one if it has the same name and descriptor.
    pub fn setup(
        &mut self,
        name: Option<&[u8]>,
        fd: c_int,
        reuse_current: bool,
    ) -> std::result::Result<Handle<Terminal>, SetupError> {
        let system = self.system;
        let own_name = system.variable(c"TERM").filter(|name| !name.is_empty());
        let name = name.or(own_name.as_deref()).ok_or(SetupError::NoName)?;
        if name.len() > MAX_NAME_LENGTH {
            return Err(SetupError::NameTooLong);
        }
        // With output redirected, the modes and size are still to be had from standard error.
        let is_redirected = fd == STANDARD_OUTPUT && !system.is_terminal(fd);
        let fd = if is_redirected { STANDARD_ERROR } else { fd };

        let mut handle = self.current();
        let is_same = |terminal: &Terminal| {
            terminal.fd == fd
                && terminal.name.as_bytes() == name
                && terminal.description.is_named(name)
        };
        if !(reuse_current && self.arena.get(handle).is_ok_and(is_same)) {
            let description = load(system, name, own_name.as_deref() == Some(name))
                .ok_or_else(|| SetupError::not_found(name, system))?;
            handle = self.open(description, name, fd).map_err(|_| SetupError::NoMemory)?;
        }
        let (rows, columns) = self.measure_screen(handle).map_err(|_| SetupError::NoMemory)?;
        system.exports().set(Exported::Lines, rows);
        system.exports().set(Exported::Columns, columns);
        self.check_suitable(handle, name).map(|()| handle)
    }

    /// Makes a terminal of a description, and makes it current.
    pub fn open(
        &mut self,
        description: Description,
        name: &[u8],
        fd: c_int,
    ) -> Result<Handle<Terminal>> {
        let mut terminal = Terminal::new(self.system, description, name, fd);
        if terminal.record_shell_modes().is_ok() && terminal.record_program_modes().is_ok() {
            terminal.update_speed();
        }
        let handle = self.arena.insert(terminal)?;
        self.set_current(handle);
        Ok(handle)
    }

    fn check_suitable(
        &mut self,
        handle: Handle<Terminal>,
        name: &[u8],
    ) -> std::result::Result<(), SetupError> {
        let Ok(Terminal { description, .. }) = self.arena.get(handle) else { return Ok(()) };
        let has = |text| description.text(text).is_some();
        if description.flag(cap::GENERIC_TYPE) {
            let moves = has(cap::CURSOR_ADDRESS) || has(cap::CURSOR_DOWN) && has(cap::CURSOR_HOME);
            if moves && has(cap::CLEAR_SCREEN) {
                return Err(SetupError::WronglyGeneric(name.into()));
            }
            _ = self.delete(handle);
            Err(SetupError::Generic(name.into()))
        } else if description.flag(cap::HARD_COPY) {
            Err(SetupError::Hardcopy(name.into()))
        } else {
            Ok(())
        }
    }

    /// Rows and columns, by the rules of `use_env` and `use_tioctl`. Also sets `TABSIZE`.
    pub fn measure_screen(&mut self, handle: Handle<Terminal>) -> Result<(i32, i32)> {
        let (system, terminal) = (self.system, self.arena.get(handle)?);
        let number = |number| terminal.description.number(number);
        system.exports().set(Exported::TabSize, number(cap::INIT_TABS).unwrap_or(DEFAULT_TAB_SIZE));
        let described = (number(cap::LINES).unwrap_or(-1), number(cap::COLUMNS).unwrap_or(-1));
        let SizeSources { use_env, use_tioctl } = self.size_sources;
        if !use_env && !use_tioctl {
            return Ok(described);
        }
        let tty_size = system.size(terminal.fd);
        let measured = tty_size.unwrap_or(described);
        let mut choose = |axis: usize, measured: i32, described: i32, default: i32| {
            let variable = [c"LINES", c"COLUMNS"][axis];
            let mut asked = system.number(variable).filter(|&size| use_env && size > 0);
            if use_tioctl && measured >= 0 && asked.take().is_some() {
                system.set_variable(variable, measured);
            }
            // A shell that exports the tty's size does not mean to fix the screen at that size.
            if let Some(size) = asked
                && tty_size.is_ok()
                && system.counts_as_xterm(&terminal.description)
            {
                let said = Some(RepeatedSize { device: system.device(terminal.fd), size });
                if size == measured {
                    self.repeated_sizes[axis] = said;
                }
                asked.take_if(|_| self.repeated_sizes[axis] == said && measured > 0);
            }
            [asked.unwrap_or(measured), described].into_iter().find(|&n| n > 0).unwrap_or(default)
        };
        let rows = choose(0, measured.0, described.0, DEFAULT_SIZE.0);
        let columns = choose(1, measured.1, described.1, DEFAULT_SIZE.1);
        self.set_size(handle, rows, columns);
        Ok((rows, columns))
    }

    /// Records the size in the `lines` and `cols` capabilities.
    pub fn set_size(&mut self, handle: Handle<Terminal>, rows: i32, columns: i32) {
        if let Ok(terminal) = self.arena.get(handle) {
            terminal.set_number(cap::LINES, rows);
            terminal.set_number(cap::COLUMNS, columns);
        }
    }

    /// Removes the capabilities, such as `cup` and `clear`, that would move the cursor off the one
    /// line of a `filter` screen.
    pub fn use_filter(&mut self, handle: Handle<Terminal>) {
        let Ok(terminal) = self.arena.get(handle) else { return };
        for text in [
            cap::CLEAR_SCREEN,
            cap::CURSOR_DOWN,
            cap::PARM_DOWN_CURSOR,
            cap::CURSOR_ADDRESS,
            cap::CURSOR_UP,
            cap::PARM_UP_CURSOR,
            cap::ROW_ADDRESS,
        ] {
            terminal.set_text(text, None);
        }
        if terminal.description.flag(cap::BACK_COLOR_ERASE) {
            terminal.set_text(cap::CLR_EOS, None);
        }
        terminal.set_text(cap::CURSOR_HOME, Some(cap::CARRIAGE_RETURN));
    }
}

/// Finds the description called `name`. If none is installed, a stand-in is tried only if `is_own`
/// says that this is the user's own terminal.
fn load(system: &(dyn System + 'static), name: &[u8], is_own: bool) -> Option<Description> {
    let is_privileged = system.is_privileged();
    let places = places::places(is_privileged);
    let extended = system.exports().get(Exported::ReadsExtendedNames) != 0;
    let installed = |name: &[u8]| {
        database::find(&places, name, extended).or_else(|| {
            let place = (!is_privileged).then(places::beside_program)??;
            database::find(&[place], name, extended)
        })
    };
    let mut description = installed(name).or_else(|| {
        if !is_own || !database::is_valid_name(name) || system.is_strict() {
            return None;
        }
        builtin::stand_in(name, extended, installed)
    })?;
    if let Some(&[prototype, ..]) = description.text(cap::COMMAND_CHARACTER)
        && let Some(&[replacement]) = system.variable(c"CC").as_deref()
    {
        description.replace_in_texts(prototype, replacement);
    }
    Some(description)
}
