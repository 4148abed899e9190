//! Making a screen: `newterm`, and the requests that come before it.

use std::ffi::c_int;
use std::ptr;

use recurses_terminfo::cap;

use super::color::Colors;
use super::source::Source;
use super::{Console, InputModes, Labels, Phase, Session};
use crate::arena::Handle;
use crate::decoder::{Keymap, Mouse, Queue};
use crate::error::{Result, require};
use crate::render::{LineDrawing, Output, Renderer};
use crate::system::Exported;
use crate::terminal::{Terminal, Terminals};
use crate::window::{Home, Window, Windows};

const MAX_RIPPED: usize = 5;

/// The program's function that is given a ripped-off row, and the screen's width.
pub type RipCallback = unsafe extern "C-unwind" fn(*mut Window, c_int) -> c_int;

#[derive(Clone, Copy)]
enum Rip {
    Rows { count: i32, callback: Option<RipCallback> },
    Labels,
}

/// What has been asked of the next screen.
#[derive(Default)]
pub struct Preparation {
    pub is_filter: bool,
    rips: Vec<Rip>,
    label_format: Option<i32>,
}

impl Preparation {
    /// Asks for `count` rows off the top, or, if that is negative, off the bottom.
    pub fn rip_rows(&mut self, count: i32, callback: Option<RipCallback>) -> Result {
        self.rip(Rip::Rows { count, callback })
    }

    /// `slk_init`.
    pub fn ask_for_labels(&mut self, format: i32) -> Result {
        require((0..=3).contains(&format) && self.label_format.is_none())?;
        self.label_format = Some(format);
        self.rip(Rip::Labels)
    }

    fn rip(&mut self, rip: Rip) -> Result {
        require(self.rips.len() < MAX_RIPPED)?;
        self.rips.push(rip);
        Ok(())
    }
}

#[derive(Clone, Copy)]
pub struct Streams {
    pub output_fd: c_int,
    pub input_fd: c_int,
    /// Whether the program is linked to the narrow library.
    pub is_narrow: bool,
}

pub(super) fn renderer_for(
    terminal: &Terminal,
    windows: &mut Windows,
    streams: Streams,
) -> Renderer {
    // The narrow library knows nothing of UTF-8.
    let is_utf8 = windows.glyphs.charset.current().is_utf8() && !streams.is_narrow;
    let lines = LineDrawing::new(terminal.system, &terminal.description, is_utf8);
    Renderer::new(
        Output::new(terminal.system, streams.output_fd, terminal.padding),
        &terminal.description,
        lines,
    )
}

impl Session {
    /// A screen with no windows yet, known by the address `screen`.
    pub fn new(
        screen: usize,
        handle: Handle<Terminal>,
        terminals: &mut Terminals,
        windows: &mut Windows,
        streams: Streams,
        is_filter: bool,
    ) -> Result<Self> {
        let (mut rows, columns) = terminals.measure_screen(handle)?;
        if is_filter {
            rows = 1;
            terminals.use_filter(handle);
        }
        terminals.set_size(handle, rows, columns);
        let system = terminals.system;
        if let Some(delay) = system.number(c"ESCDELAY") {
            system.exports().set(Exported::EscapeDelay, delay);
        }
        let terminal = terminals.arena.get(handle)?;
        let is_xterm_like = system.counts_as_xterm(&terminal.description);
        let meta = system.line_settings(&terminal.shell_modes).keeps_eighth_bit;
        if is_xterm_like && !streams.is_narrow && system.is_utf8_in_environment() {
            system.stand_in_for_missing_locale();
        }
        let legacy_coding = system.locale().is_c_locale().into();
        Ok(Self {
            terminal: handle,
            description: terminal.description.clone(),
            home: Home {
                screen,
                rows,
                columns,
                top_offset: 0,
                free_rows: rows,
                legacy_coding,
                is_narrow: streams.is_narrow,
                is_xterm_like,
            },
            stdscr: ptr::null_mut(),
            curscr: ptr::null_mut(),
            newscr: ptr::null_mut(),
            renderer: renderer_for(terminal, windows, streams),
            colors: Colors::new(system, &terminal.description),
            labels: None,
            ripped_below: Vec::new(),
            phase: Phase::Fresh,
            resizes_seen: system.resize_count(),
            visibility: Default::default(),
            first_strings: Some(terminal.description.table.clone()),
            modes: InputModes {
                echo: true,
                newline: true,
                raw: false,
                cbreak: false,
                half_delay: 0,
                meta,
            },
            saved_tty: terminal.program_modes,
            has_tty: true,
            input_fd: streams.input_fd,
            source: Source::new(terminal, streams.input_fd),
            queue: Queue::default(),
            mouse: Mouse::default(),
            keymap: Keymap::default(),
            is_keypad_on: false,
            opener: system.process_id(),
        })
    }

    /// Returns the renderer that was in use.
    fn replace_renderer(&mut self, terminal: &Terminal, windows: &mut Windows) -> Renderer {
        let (output_fd, is_narrow) = (self.renderer.device.output.fd(), self.home.is_narrow);
        let mut renderer = renderer_for(
            terminal,
            windows,
            Streams { output_fd, input_fd: self.input_fd, is_narrow },
        );
        renderer.options = self.renderer.options;
        *renderer.device.pen.palette_mut() = std::mem::take(self.renderer.device.pen.palette_mut());
        renderer.set_size(self.home.rows as usize, self.home.columns as usize);
        std::mem::replace(&mut self.renderer, renderer)
    }
}

impl Console<'_> {
    /// Makes the windows and takes the terminal. Returns the calls that ripped-off rows are owed.
    pub fn open(
        &mut self,
        preparation: &mut Preparation,
    ) -> Result<Vec<(RipCallback, Handle<Window>)>> {
        let session = &mut *self.session;
        let size = (session.home.rows, session.home.columns);
        require(size.0 > 0 && size.1 > 0)?;
        session.newscr = self.windows.create(&session.home, size, (0, 0))?;
        session.curscr = self.windows.create(&session.home, size, (0, 0))?;
        self.windows.get_mut(session.curscr)?._clear = false;
        session.renderer.set_size(size.0 as usize, size.1 as usize);

        let mut owed = Vec::new();
        let label_format = preparation.label_format.take();
        for rip in std::mem::take(&mut preparation.rips) {
            match (rip, label_format) {
                (Rip::Rows { count, callback: Some(callback) }, _) => {
                    owed.push((callback, self.rip(count.saturating_abs(), count > 0)?))
                }
                (Rip::Labels, Some(format)) => self.open_labels(format)?,
                _ => {}
            }
        }
        let session = &mut *self.session;
        require(session.home.free_rows > 0)?;
        session.stdscr =
            self.windows.create(&session.home, (session.home.free_rows, size.1), (0, 0))?;

        // Without a tty there are no modes to set, and drawing still works.
        let _ = self.take_tty();
        let output = &mut self.session.renderer.device.output;
        output.put_capability(&self.session.description, cap::ENA_ACS);
        self.take_terminal();
        Ok(owed)
    }

    /// Takes `count` rows away from `stdscr`, and returns a window on them.
    pub(super) fn rip(&mut self, count: i32, is_top: bool) -> Result<Handle<Window>> {
        let home = &mut self.session.home;
        let top = if is_top { 0 } else { home.free_rows - count };
        let window = self.windows.create(home, (count, home.columns), (top, 0))?;
        home.free_rows -= count;
        if is_top {
            home.top_offset += count;
        } else {
            self.session.ripped_below.push((window, home.rows - home.top_offset - home.free_rows));
        }
        Ok(window)
    }

    fn open_labels(&mut self, format: i32) -> Result {
        let mut labels = Labels::new(format, self.session.home.columns, &self.session.description);
        if labels.rows() > 0 {
            labels.window = self.rip(labels.rows(), false)?;
        }
        self.session.labels = Some(labels);
        Ok(())
    }

    /// `restartterm`: goes on with the description of another terminal.
    pub fn switch_terminal(&mut self, handle: Handle<Terminal>) -> Result {
        let old = self.terminal().map(|terminal| (terminal.shell_modes, terminal.program_modes));
        let (session, terminal) = (&mut *self.session, self.terminals.arena.get_mut(handle)?);
        if let Ok(modes) = old {
            (terminal.shell_modes, terminal.program_modes) = modes;
        }
        let _ = session.renderer.device.output.flush();
        session.replace_renderer(terminal, self.windows);
        (session.terminal, session.description) = (handle, terminal.description.clone());
        session.keymap = Keymap::default();
        session.source = Source::new(terminal, session.input_fd);
        let _ = self.restore_program_modes();
        self.follow_terminal_size(false);
        self.plan_restoration();
        Ok(())
    }

    /// The renderer keeps copies of the description's strings. Some programs overwrite those that
    /// `tigetstr` gives them, so the first refresh looks at them again.
    #[cold]
    pub(super) fn adopt_edited_strings(&mut self) -> Result {
        self.system.hold_signals();
        let session = &mut *self.session;
        if session.first_strings.take().is_some_and(|first| first != session.description.table)
            && let Ok(terminal) = self.terminals.arena.get(session.terminal)
        {
            session.description.measure_texts();
            let former = session.replace_renderer(terminal, self.windows);
            session.renderer.device.output = former.device.output;
            self.distrust_terminal()?;
            self.plan_restoration();
        }
        Ok(())
    }

    /// Deletes every window of the screen, which is about to go.
    pub fn close(&mut self) {
        let screen = self.session.home.screen;
        self.system.set_restoration(screen, None);
        // Newest first, so subwindows go before their parents.
        for window in self.windows.of_screen(screen) {
            let _ = self.windows.delete(window);
        }
    }
}
