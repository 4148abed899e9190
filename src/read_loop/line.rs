//! `wgetnstr` and `wgetn_wstr`: reading a line, with echo, erase and kill.

use super::key::{Input, next_character, next_key};
use super::reader::with_console;
use recurses_core::arena::Handle;
use recurses_core::decoder::keys;
use recurses_core::error::{Error, Result};
use recurses_core::screen::{Console, InputModes};
use recurses_core::system::Modes;
use recurses_core::window::{Canvas, Cell, Window, flag};

/// The limit for a caller that gives none: POSIX's `LINE_MAX`, less the terminator.
const DEFAULT_LIMIT: usize = 2047;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Encoding {
    Bytes,
    Wide,
}

pub struct Line {
    /// Bytes or characters, as asked for.
    pub text: Vec<u32>,
    pub was_resized: bool,
    /// Whether reading failed or timed out before the line was finished.
    pub was_cut_short: bool,
}

struct Editor {
    window: Handle<Window>,
    encoding: Encoding,
    limit: usize,
    text: Vec<u32>,
    /// Where the echo starts.
    start: (i32, i32),
    erase: u32,
    kill: u32,
    saved_modes: InputModes,
    /// `None` if there is no tty, as when both input and output are pipes.
    saved_tty: Option<Modes>,
    /// The modes on record as the program's, which a refresh after `endwin` goes back to.
    saved_record: Modes,
}

impl Editor {
    fn begin(
        console: &mut Console,
        window: Handle<Window>,
        limit: i32,
        encoding: Encoding,
    ) -> Result<Self> {
        let saved_tty = console.current_tty().ok();
        let terminal = console.terminal()?;
        let (shell, saved_record) =
            (terminal.system.line_settings(&terminal.shell_modes), terminal.program_modes);
        let saved_modes = console.session.modes;
        // Keys must come one by one. Whether the interrupt key works stays the program's choice.
        if saved_tty.is_some() {
            if saved_modes.raw { console.set_raw(true) } else { console.set_cbreak(true) }?;
        }
        (console.session.modes.echo, console.session.modes.newline) = (false, true);
        let state = console.windows.get(window)?;
        Ok(Self {
            window,
            encoding,
            limit: usize::try_from(limit).unwrap_or(DEFAULT_LIMIT),
            text: Vec::new(),
            start: (state._cury.into(), state._curx.into()),
            erase: shell.erase.into(),
            kill: shell.kill.into(),
            saved_modes,
            saved_tty,
            saved_record,
        })
    }

    fn echo(&self, canvas: &mut Canvas, code: u32) -> Result {
        match self.encoding {
            Encoding::Bytes => canvas.add_byte(Cell::new(code)),
            Encoding::Wide => canvas.add_wide_text(&[code]),
        }
    }

    /// Shortens the text, and wipes what was echoed beyond it.
    fn truncate(&mut self, console: &mut Console, length: usize) -> Result {
        let is_echoed = self.saved_modes.echo && length < self.text.len();
        self.text.truncate(length);
        let mut canvas = console.windows.canvas(self.window)?;
        let cursor =
            |canvas: &Canvas| (i32::from(canvas.window._cury), i32::from(canvas.window._curx));
        let old_end = cursor(&canvas);
        if is_echoed && canvas.window.move_to(self.start.0, self.start.1).is_ok() {
            // The line is a C string, which a NUL ends.
            let _ = self
                .text
                .iter()
                .take_while(|&&code| code != 0)
                .try_for_each(|&code| self.echo(&mut canvas, code));
            let end = cursor(&canvas);
            let mut last = (-1, 0);
            // Scrolling and the corner both keep the cursor from getting further.
            while (last..old_end).contains(&cursor(&canvas)) && cursor(&canvas) != last {
                last = cursor(&canvas);
                let _ = canvas.add_wide(Cell::BLANK);
            }
            canvas.window.move_to(end.0, end.1)?;
        }
        Ok(())
    }

    fn append(&mut self, console: &mut Console, code: u32) -> Result {
        self.text.try_reserve(1)?;
        self.text.push(code);
        if !self.saved_modes.echo {
            return Ok(());
        }
        let mut canvas = console.windows.canvas(self.window)?;
        let was_on_last_row = canvas.window._cury == canvas.window._maxy;
        if self.echo(&mut canvas, code).is_err() {
            // What cannot be shown in the corner is not accepted.
            let _ = canvas.add_wide(Cell::BLANK);
            return self.truncate(console, self.text.len() - 1);
        }
        let window = canvas.window;
        if window.has(flag::JUST_WRAPPED)
            && window._scroll
            && was_on_last_row
            && window._cury == window._maxy
        {
            self.start.0 = (self.start.0 - 1).max(0);
        }
        window._flags &= !flag::JUST_WRAPPED;
        let _ = console.refresh(self.window);
        Ok(())
    }

    /// Acts on one key, and says whether the line is finished.
    fn handle(&mut self, console: &mut Console, input: Input) -> Result<bool> {
        let one_shorter = self.text.len().saturating_sub(1);
        match input {
            Input::Character(10 | 13) | Input::FunctionKey(keys::DOWN | keys::ENTER) => {
                let mut canvas = console.windows.canvas(self.window)?;
                if self.saved_modes.echo
                    && canvas.window._scroll
                    && canvas.window._cury == canvas.window._maxy
                {
                    canvas.add_byte(Cell::new(10))?;
                }
                return Ok(true);
            }
            Input::FunctionKey(keys::RESIZE) if self.encoding == Encoding::Bytes => {
                return Ok(true);
            }
            Input::FunctionKey(keys::LEFT | keys::BACKSPACE) => {
                self.truncate(console, one_shorter)?
            }
            Input::Character(code) if code == self.erase => self.truncate(console, one_shorter)?,
            Input::Character(code) if code == self.kill => {
                // One by one, since a backspace or tab among them moved the echo of the rest.
                for length in (0..self.text.len().min(DEFAULT_LIMIT)).rev() {
                    self.truncate(console, length)?;
                }
            }
            Input::Character(code) if self.text.len() < self.limit => self.append(console, code)?,
            _ => _ = console.alert(true),
        }
        Ok(false)
    }

    fn finish(&self, console: &mut Console) -> Result {
        let window = console.windows.get_mut(self.window)?;
        (window._cury, window._curx) = (window._maxy.min(window._cury.saturating_add(1)), 0);
        window._flags &= !flag::JUST_WRAPPED;
        let _ = console.refresh(self.window);
        console.session.modes = self.saved_modes;
        console.terminal()?.program_modes = self.saved_record;
        self.saved_tty.map_or(Ok(()), |modes| console.set_tty(&modes))
    }
}

/// Reads at most `limit` bytes or characters.
pub fn read_line(window: Handle<Window>, limit: i32, encoding: Encoding) -> Result<Line> {
    let mut editor =
        with_console(window, |console| Editor::begin(console, window, limit, encoding))?;
    let last = loop {
        let input = match encoding {
            Encoding::Wide => next_character(window, None),
            Encoding::Bytes => next_key(window, None, false).and_then(|key| match key {
                ..0 => Err(Error::Refused),
                0..keys::MIN => Ok(Input::Character(key as u32 & 0xff)),
                _ => Ok(Input::FunctionKey(key)),
            }),
        };
        match input.and_then(|input| with_console(window, |console| editor.handle(console, input)))
        {
            Ok(false) => {}
            Ok(true) => break input.ok(),
            Err(_) => break None,
        }
    };
    let _ = with_console(window, |console| editor.finish(console));
    Ok(Line {
        text: editor.text,
        was_resized: last == Some(Input::FunctionKey(keys::RESIZE)),
        was_cut_short: last.is_none(),
    })
}
