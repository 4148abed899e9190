//! Sends a terminal its initialization or reset strings, in the order of terminfo(5).

use std::fs::File;
use std::io::Read;
use std::process;

use recurses_terminfo::{Text, cap};
use rustix::termios::OutputModes;

use super::device::{Device, system_failure};
use super::output::Terminal;
use crate::command::{Command, Failure, path};
use crate::text::shown;

/// A description could name an endless file such as /dev/zero. Real ones are under 1 KiB.
const MAX_FILE_SIZE: u64 = 1 << 20;
const USUAL_TAB_WIDTH: i32 = 8;

/// Returns whether anything was sent, in which case `ending` follows it. The caller sets the tty's modes afterwards.
pub fn initialize(
    command: &Command,
    terminal: &mut Terminal,
    device: Option<&Device>,
    is_reset: bool,
    ending: &str,
) -> Result<bool, Failure> {
    // The tty must not change the strings on their way.
    if let Some(device) = device {
        let mut modes = device.modes.clone();
        modes.output_modes -= OutputModes::OPOST;
        device.set_modes(&modes);
    }
    let outcome = send_strings(command, terminal, is_reset);
    if matches!(outcome, Ok(true)) {
        terminal.put_plain(ending);
    }
    let flushed = terminal.flush();
    device.inspect(|device| device.set_modes(&device.modes));
    flushed.and(outcome)
}

fn send_strings(
    command: &Command,
    terminal: &mut Terminal,
    is_reset: bool,
) -> Result<bool, Failure> {
    let [first, second, file, third] = [
        (cap::RESET_1STRING, cap::INIT_1STRING),
        (cap::RESET_2STRING, cap::INIT_2STRING),
        (cap::RESET_FILE, cap::INIT_FILE),
        (cap::RESET_3STRING, cap::INIT_3STRING),
    ]
    .map(|(reset, init)| if is_reset && terminal.has(reset) { reset } else { init });
    if let Some(program) = terminal.description.text(cap::INIT_PROG) {
        // The shell reports a program that is missing, and the strings may serve without it.
        let _ = process::Command::new("/bin/sh").arg("-c").arg(path(program)).status();
    }
    Ok(terminal.put(first, &[], 0)?
        | terminal.put(second, &[], 0)?
        | clear_margins(terminal)?
        | set_tabs(terminal)?
        | send_file(command, terminal, file)?
        | terminal.put(third, &[], 0)?)
}

fn clear_margins(terminal: &mut Terminal) -> Result<bool, Failure> {
    let last = terminal.size[1] - 1;
    if terminal.put(cap::CLEAR_MARGINS, &[], 0)?
        || terminal.put(cap::SET_LR_MARGIN, &[0, last], 0)?
    {
        return Ok(true);
    }
    if terminal.has(cap::SET_LEFT_MARGIN_PARM) && terminal.has(cap::SET_RIGHT_MARGIN_PARM) {
        terminal.put(cap::SET_LEFT_MARGIN_PARM, &[0], 0)?;
        return terminal.put(cap::SET_RIGHT_MARGIN_PARM, &[last], 0);
    }
    if !terminal.has(cap::SET_LEFT_MARGIN) || !terminal.has(cap::SET_RIGHT_MARGIN) {
        return Ok(false);
    }
    return_carriage(terminal)?;
    terminal.put(cap::SET_LEFT_MARGIN, &[], 0)?;
    if !terminal.put(cap::PARM_RIGHT_CURSOR, &[last], 0)? {
        terminal.put_plain(" ".repeat(last.min(i16::MAX.into()) as usize));
    }
    terminal.put(cap::SET_RIGHT_MARGIN, &[], 0)?;
    return_carriage(terminal).map(|()| true)
}

fn return_carriage(terminal: &mut Terminal) -> Result<(), Failure> {
    if !terminal.put(cap::CARRIAGE_RETURN, &[], 0)? {
        terminal.put_plain("\r");
    }
    Ok(())
}

/// Terminals start with a stop every eight columns, so only other widths are set.
fn set_tabs(terminal: &mut Terminal) -> Result<bool, Failure> {
    let width = terminal.description.number(cap::INIT_TABS).unwrap_or(USUAL_TAB_WIDTH);
    if width == USUAL_TAB_WIDTH || !terminal.has(cap::SET_TAB) || !terminal.has(cap::CLEAR_ALL_TABS)
    {
        return Ok(false);
    }
    return_carriage(terminal)?;
    terminal.put(cap::CLEAR_ALL_TABS, &[], 0)?;
    if width > 1 {
        let columns = terminal.size[1].min(i16::MAX.into());
        for _ in (width..columns).step_by(width as usize) {
            terminal.put_plain(" ".repeat(width as usize));
            terminal.put(cap::SET_TAB, &[], 0)?;
        }
        return_carriage(terminal)?;
    }
    Ok(true)
}

fn send_file(command: &Command, terminal: &mut Terminal, text: Text) -> Result<bool, Failure> {
    let Some(name) = terminal.description.text(text) else { return Ok(false) };
    let mut contents = Vec::new();
    File::open(path(name))
        .and_then(|file| file.take(MAX_FILE_SIZE).read_to_end(&mut contents))
        .map_err(|error| system_failure(command, &shown(name), &error))?;
    terminal.put_plain(&contents);
    Ok(!contents.is_empty())
}
