//! One running program, on a pty behind an emulator.

use std::fs::File;
use std::io::{Read, Write};
use std::process::{Child, Command, ExitStatus};
use std::time::{Duration, Instant};

use crate::{Emulator, Snapshot, idle, sys};

/// Only a failing test waits this long.
pub(crate) const PATIENCE: Duration = Duration::from_secs(60);

pub struct Session {
    pub emulator: Emulator,
    /// Every byte that the program has sent.
    pub output: Vec<u8>,
    /// For a program that wakes by itself: take a wait with a time limit as being at rest.
    pub ticking: bool,
    child: Child,
    master: File,
    slave: File,
}

impl Session {
    pub fn start(mut command: Command, emulator: Emulator) -> Session {
        let (master, slave) = sys::open_pty();
        let rows = emulator.snapshot().rows;
        sys::set_size(&master, rows.len() as u16, rows[0].len() as u16);
        let tty = || slave.try_clone().expect("a descriptor is free");
        command.stdin(tty()).stdout(tty()).stderr(tty());
        sys::lead_session(&mut command);
        let child = command.spawn().unwrap_or_else(|error| {
            panic!(
                "cannot run {:?} (`make check` installs programs): {error}",
                command.get_program()
            )
        });
        Session { emulator, output: Vec::new(), ticking: false, child, master, slave }
    }

    /// Feeds the emulator what has arrived, and says whether anything had.
    fn receive(&mut self) -> bool {
        let mut buffer = [0; 1 << 14];
        let Ok(length @ 1..) = self.master.read(&mut buffer) else { return false };
        self.output.extend(&buffer[..length]);
        self.emulator.feed(&buffer[..length]);
        let replies = self.emulator.take_replies();
        self.send(&replies);
        true
    }

    fn wait_until(&mut self, what: &str, mut is_done: impl FnMut(&mut Session) -> bool) {
        let start = Instant::now();
        while self.receive() || !is_done(self) {
            let waited = start.elapsed();
            assert!(waited < PATIENCE, "gave up waiting for {what}\n{}", self.emulator.snapshot());
            sys::readable(&self.master, (waited.as_micros() as u32 / 8).clamp(100, 10_000));
        }
    }

    pub fn send(&mut self, mut bytes: &[u8]) {
        if !bytes.is_empty() {
            self.wait_until("room for input", |session| {
                bytes = &bytes[session.master.write(bytes).unwrap_or(0)..];
                bytes.is_empty()
            });
        }
    }

    pub fn resize(&mut self, rows: usize, columns: usize) {
        self.emulator.resize(rows, columns);
        sys::set_size(&self.master, rows as u16, columns as u16);
    }

    pub fn signal(&mut self, signal: i32) {
        assert!(self.exit_status().is_none(), "the program has already ended");
        sys::signal(self.child.id(), signal);
    }

    pub fn exit_status(&mut self) -> Option<ExitStatus> {
        self.child.try_wait().expect("the child is ours")
    }

    pub fn tty_modes(&self) -> String {
        sys::tty_modes(&self.slave)
    }

    /// Whether the program has ended, or has read all input and waits, and all output is here.
    fn is_at_rest(&mut self) -> bool {
        if self.exit_status().is_some() {
            return !self.receive();
        }
        let (process, ticking) = (self.child.id(), self.ticking);
        let Some(before) = idle::waiting(process, ticking) else { return false };
        !sys::readable(&self.slave, 0)
            && !self.receive()
            && idle::waiting(process, ticking) == Some(before)
            // A process that has just ended looks as if it were waiting.
            && self.exit_status().is_none()
    }

    /// Waits until the program has nothing more to do.
    pub fn settle(&mut self) -> Snapshot {
        self.wait_until("the program to wait for input (is it `ticking`?)", Session::is_at_rest);
        self.emulator.snapshot()
    }

    /// Waits until the program is at rest with `text` on its screen.
    pub fn expect(&mut self, text: &str) -> Snapshot {
        self.wait_until(&format!("{text:?}"), |session| {
            let has_ended = session.exit_status().is_some();
            if !session.is_at_rest() {
                return false;
            }
            let screen = session.emulator.snapshot();
            let is_shown = screen.contains(text);
            assert!(is_shown || !has_ended, "the program ended without showing {text:?}\n{screen}");
            is_shown
        });
        self.emulator.snapshot()
    }

    pub fn wait_for_exit(&mut self) -> ExitStatus {
        self.wait_until("the program to end", |session| session.exit_status().is_some());
        self.settle();
        self.exit_status().expect("it has ended")
    }
}

impl Drop for Session {
    fn drop(&mut self) {
        if self.exit_status().is_none() {
            for process in idle::family(self.child.id()) {
                sys::signal(process, libc::SIGKILL);
            }
            let _ = self.child.wait();
        }
    }
}
