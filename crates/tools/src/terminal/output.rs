//! A terminal's description, and the bytes that are on their way to it.

use std::time::Duration;

use recurses_terminfo::{Description, Padding, Piece, Template, Text, cap};

use super::device::Device;
use crate::command::{Failure, print_to_stderr, send, variable};
use crate::database;
use crate::text::{c_number, shown};

const DEFAULT_SIZE: [i32; 2] = [24, 80];

pub struct Terminal {
    pub description: Description,
    /// Rows and columns.
    pub size: [i32; 2],
    padding: Padding,
    pending: Vec<u8>,
    /// `tset` writes there, since its standard output is for the shell to evaluate.
    pub uses_stderr: bool,
}

impl Terminal {
    /// With `reads_environment`, `LINES` and `COLUMNS` override the tty's size. The error is the
    /// cause, in `setupterm`'s words.
    pub fn open(
        name: &[u8],
        device: Option<&Device>,
        reads_environment: bool,
    ) -> Result<Self, &'static str> {
        let mut description = database::describe(name).ok_or("unknown terminal type.")?;
        // A generic entry, such as `unknown` or `dialup`, says too little to drive anything.
        let can_move = description.text(cap::CURSOR_ADDRESS).is_some()
            || [cap::CURSOR_DOWN, cap::CURSOR_HOME]
                .iter()
                .all(|&text| description.text(text).is_some());
        if description.flag(cap::GENERIC_TYPE)
            && !(can_move && description.text(cap::CLEAR_SCREEN).is_some())
        {
            return Err("I need something more specific.");
        }
        if let Some(&[prototype, ..]) = description.text(cap::COMMAND_CHARACTER)
            && let Some(&[replacement]) = variable("CC").as_deref()
        {
            description.replace_in_texts(prototype, replacement);
        }
        let window = device.map_or([0, 0], Device::size);
        let size =
            [(0, "LINES", cap::LINES), (1, "COLUMNS", cap::COLUMNS)].map(|(axis, name, number)| {
                let chosen =
                    variable(name).filter(|_| reads_environment).and_then(|value| match c_number(
                        &value,
                    )? {
                        (value, []) => i32::try_from(value).ok(),
                        _ => None,
                    });
                let sources = [chosen, Some(window[axis]), description.number(number)];
                sources.into_iter().flatten().find(|&size| size > 0).unwrap_or(DEFAULT_SIZE[axis])
            });
        let speed = device.map_or(0, |device| device.modes.output_speed() as i32);
        let padding = Padding::new(&description, speed);
        Ok(Self { description, size, padding, pending: Vec::new(), uses_stderr: false })
    }

    /// For `clear` and `tabs`, which need a screen, and fail as a curses program does.
    pub fn open_screen(name: &[u8], reads_environment: bool) -> Result<Self, Failure> {
        let terminal = Self::open(name, Device::inherited().as_ref(), reads_environment).and_then(
            |terminal| {
                let is_hard_copy = terminal.description.flag(cap::HARD_COPY);
                if is_hard_copy { Err("I can't handle hardcopy terminals.") } else { Ok(terminal) }
            },
        );
        terminal.map_err(|cause| Failure::new(1, format!("'{}': {cause}", shown(name))))
    }

    pub fn has(&self, text: Text) -> bool {
        self.description.text(text).is_some()
    }

    /// Queues bytes in which nothing is a delay.
    pub fn put_plain(&mut self, bytes: impl AsRef<[u8]>) {
        self.pending.extend(bytes.as_ref());
    }

    /// Queues a string, with padding or a pause for each of its delays.
    pub fn put_padded(&mut self, text: &[u8], affected_lines: i32) -> Result<(), Failure> {
        self.put_pieces(self.padding.pieces(text, affected_lines, true))
    }

    /// The same, but only for the delays that are marked mandatory.
    pub fn put_promptly(&mut self, text: &[u8]) -> Result<(), Failure> {
        self.put_pieces(self.padding.mandatory_only().pieces(text, 1, false))
    }

    fn put_pieces<'a>(&mut self, pieces: impl Iterator<Item = Piece<'a>>) -> Result<(), Failure> {
        for piece in pieces {
            match piece {
                Piece::Bytes(bytes) => self.put_plain(bytes),
                Piece::Pad { byte, count } => self.pending.extend(std::iter::repeat_n(byte, count)),
                Piece::Sleep { milliseconds } => {
                    self.flush()?;
                    std::thread::sleep(Duration::from_millis(milliseconds.into()));
                }
            }
        }
        Ok(())
    }

    /// Queues a capability with its parameters, if it takes any. Returns whether the terminal has it.
    pub fn put(
        &mut self,
        text: Text,
        parameters: &[i32],
        affected_lines: i32,
    ) -> Result<bool, Failure> {
        let Some(source) = self.description.text(text) else { return Ok(false) };
        let mut expanded = Vec::new();
        match parameters {
            [] => expanded.extend(source),
            _ => Template::compile(source).expand_numbers(
                parameters,
                &crate::VARIABLES,
                &mut expanded,
            ),
        }
        self.put_padded(&expanded, affected_lines).map(|()| true)
    }

    /// Returns whether the terminal can clear its screen.
    pub fn clear(&mut self, clears_scrollback: bool) -> Result<bool, Failure> {
        let lines = self.size[0];
        let can_clear = self.put(cap::CLEAR_SCREEN, &[], lines)?;
        if let Some(text) =
            self.description.extended_text("E3").filter(|_| clears_scrollback).map(<[u8]>::to_vec)
        {
            self.put_padded(&text, lines)?;
        }
        Ok(can_clear)
    }

    pub fn flush(&mut self) -> Result<(), Failure> {
        let pending = std::mem::take(&mut self.pending);
        if self.uses_stderr {
            print_to_stderr(pending);
            return Ok(());
        }
        send(pending)
    }
}
