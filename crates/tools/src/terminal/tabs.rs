//! `tabs`: sets the terminal's tab stops.

use recurses_terminfo::cap;
use rustix::stdio::stdout;
use rustix::termios::OutputModes;

use super::device::Device;
use super::output::Terminal;
use super::stops::{self, FORMATS};
use crate::command::{Command, Failure, Outcome, complain, print_version, variable};
use crate::text::{decimal, shown, span};

const USAGE: &str = "[OPTION...] [STOP,STOP,...]

Stops are columns in order, as in 1,11,21 or 1,+10,+10.

  -NUMBER      a stop every NUMBER columns; the default is -8, and -0 clears them all
  -a, -a2      for S/370 assembler       -c, -c2, -c3  for COBOL
  -f           for FORTRAN               -p            for PL/I
  -s           for SNOBOL                -u            for UNIVAC assembler
  +m[COLUMNS]  a left margin, by default of 10
  -d           show a ruler, the stops asked for, and the stops that are set
  -n           change nothing
  -T TERMINAL  the terminal's name, instead of $TERM
  -V           print the version";

const DEFAULT_MARGIN: i32 = 10;

#[derive(Default)]
struct Options {
    list: Vec<u8>,
    margin: Option<i32>,
    name: Option<Vec<u8>>,
    shows_ruler: bool,
    changes_nothing: bool,
    wants_version: bool,
}

impl Options {
    /// `-a2`, `-8` and `+m` are beyond `getopt`.
    fn parse(command: &Command) -> Result<Self, Failure> {
        let usage = || command.usage(1, b"", USAGE);
        let mut options = Self { list: b"8".into(), ..Self::default() };
        // Whether the next plain argument adds to the list, and does not replace it.
        let mut is_list_open = false;
        let mut words = command.arguments.iter();
        while let Some(word) = words.next() {
            let mut rest = match &word[..] {
                [b'-', rest @ ..] => rest,
                [b'+', b'm', digits @ ..] if digits.iter().all(u8::is_ascii_digit) => {
                    options.margin =
                        Some(if digits.is_empty() { DEFAULT_MARGIN } else { decimal(digits) });
                    continue;
                }
                [b'+', b'm', ..] => return Err(usage()),
                _ => {
                    if !std::mem::replace(&mut is_list_open, true) {
                        options.list.clear();
                    }
                    stops::append(&mut options.list, word);
                    continue;
                }
            };
            while let Some((&letter, after)) = rest.split_first() {
                let format = FORMATS.iter().find(|(name, _)| rest.starts_with(name.as_bytes()));
                let before = std::mem::replace(&mut rest, after);
                match (letter, format) {
                    (_, Some((name, list))) => {
                        (options.list, rest, is_list_open) =
                            (list.as_bytes().into(), &before[name.len()..], false);
                    }
                    (b'0'..=b'9', _) => {
                        let list;
                        (list, rest) =
                            span(before, |byte| byte.is_ascii_digit() || b", +".contains(&byte));
                        (options.list, is_list_open) = (list.into(), false);
                    }
                    (b'd', _) => options.shows_ruler = true,
                    (b'n', _) => options.changes_nothing = true,
                    (b'T', _) if rest.is_empty() => {
                        options.name = Some(words.next().ok_or_else(usage)?.clone())
                    }
                    (b'T', _) => options.name = Some(std::mem::take(&mut rest).into()),
                    (b'V', _) => return Ok(Self { wants_version: true, ..options }),
                    _ => return Err(usage()),
                }
            }
        }
        Ok(options)
    }
}

pub fn run(command: &Command) -> Outcome {
    let options = Options::parse(command)?;
    if options.wants_version {
        return print_version();
    }
    let name = options.name.clone().or_else(|| variable("TERM")).unwrap_or("ansi+tabs".into());
    let mut terminal = Terminal::open_screen(&name, true)?;
    for (text, verb) in [(cap::CLEAR_ALL_TABS, "reset"), (cap::SET_TAB, "set")] {
        if !terminal.has(text) {
            return Err(
                command.failure(1, format!("terminal type '{}' cannot {verb} tabs", shown(&name)))
            );
        }
    }
    if let Some(odd) = options.list.iter().find(|byte| !b"0123456789, +".contains(byte)) {
        return Err(command.failure(1, format!("unexpected character found '{}'", shown(&[*odd]))));
    }
    // The tty must not turn the carriage returns into newlines.
    let device = Device::on(stdout()).filter(|_| !options.changes_nothing);
    if let Some(device) = &device {
        let mut modes = device.modes.clone();
        modes.output_modes -= OutputModes::OCRNL;
        device.set_modes(&modes);
    }
    let newline = if device.is_some() { "\r\n" } else { "\n" };
    let outcome = set(command, &mut terminal, &options, newline).and(terminal.flush());
    device.inspect(|device| device.set_modes(&device.modes));
    outcome.map(|()| 0)
}

fn set(
    command: &Command,
    terminal: &mut Terminal,
    options: &Options,
    newline: &str,
) -> Result<(), Failure> {
    let mut width = terminal.size[1].min(i16::MAX.into());
    let margin = options.margin.unwrap_or(0).min(width);
    // What is added to each stop, where the terminal cannot keep a margin.
    let mut offset = margin;
    if !options.changes_nothing {
        // ECMA-48's sequence clears the whole line. Others may clear only from the cursor onwards.
        if !matches!(terminal.description.text(cap::CLEAR_ALL_TABS), Some(b"\x1b[3g" | b"\x9b3g")) {
            terminal.put_plain("\r");
        }
        terminal.put(cap::CLEAR_ALL_TABS, &[], 1)?;
    }
    if options.margin.is_some() {
        terminal.put_plain("\r");
        if set_margin(terminal, margin, width, options.changes_nothing)? {
            offset = 0;
        }
        width -= margin;
    }
    let list = options.list.strip_suffix(b",").unwrap_or(&options.list);
    let stops = stops::columns(list, offset, width);
    match &stops {
        Ok(stops) if !options.changes_nothing => set_stops(terminal, stops, width)?,
        Ok(_) => {}
        Err(message) => complain(&format!("{}: {message}", command.name)),
    }
    if options.shows_ruler {
        for line in [bytes!["tabs ", list]]
            .into_iter()
            .chain(stops.iter().flat_map(|stops| ruler(stops, width)))
        {
            terminal.put_plain(bytes![line, newline]);
        }
    }
    Ok(())
}

/// Returns whether the terminal can keep the margin itself.
fn set_margin(
    terminal: &mut Terminal,
    margin: i32,
    width: i32,
    is_dry: bool,
) -> Result<bool, Failure> {
    let can_clear = terminal.has(cap::CLEAR_MARGINS);
    let can_set = [cap::SET_LEFT_MARGIN, cap::SET_LEFT_MARGIN_PARM, cap::SET_LR_MARGIN]
        .iter()
        .any(|&text| terminal.has(text));
    // The cursor cannot move left of an old margin, so that goes first.
    if !is_dry {
        terminal.put(cap::CLEAR_MARGINS, &[], 1)?;
    }
    if can_clear && margin > 0 {
        terminal.put_plain("\r");
    }
    if margin == 0 || is_dry {
        return Ok(if margin == 0 { can_clear } else { can_set });
    }
    let column = margin - 1;
    if terminal.has(cap::SET_LEFT_MARGIN) {
        if !terminal.put(cap::COLUMN_ADDRESS, &[column], 1)?
            && column > 0
            && !terminal.put(cap::PARM_RIGHT_CURSOR, &[column], 1)?
        {
            terminal.put_plain(" ".repeat(column as usize));
        }
        return terminal.put(cap::SET_LEFT_MARGIN, &[], 1);
    }
    Ok(terminal.put(cap::SET_LEFT_MARGIN_PARM, &[column, width], 1)?
        || terminal.put(cap::SET_LR_MARGIN, &[column, width], 1)?)
}

fn set_stops(terminal: &mut Terminal, stops: &[i32], width: i32) -> Result<(), Failure> {
    if !stops.is_empty() {
        terminal.put_plain("\r");
    }
    let mut column = 1;
    for &stop in stops {
        terminal.put_plain(" ".repeat((stop.min(width) - column).max(0) as usize));
        if stop > width {
            break;
        }
        terminal.put(cap::SET_TAB, &[], 1)?;
        column = stop;
    }
    terminal.put_plain("\r");
    Ok(())
}

/// The columns' numbers, then the stops as asked for, then the stops as the terminal has them.
fn ruler(stops: &[i32], width: i32) -> [Vec<u8>; 3] {
    let mark = |column: i32| match column % 10 {
        0 => char::from_digit((column / 10) as u32, 36)
            .map_or(b'*', |digit| digit.to_ascii_uppercase() as u8),
        5 => b'+',
        _ => b'-',
    };
    let has_room = stops.iter().all(|&stop| stop <= width);
    let stops: Vec<i32> = stops.iter().copied().take_while(|&stop| stop <= width).collect();
    let asked = (1..=width).map(|column| if stops.contains(&column) { b'*' } else { b'-' });
    let mut actual: Vec<u8> = stops
        .iter()
        .flat_map(|&stop| if stop == 1 { &b"*"[..] } else { b"\t*" })
        .copied()
        .collect();
    if has_room {
        actual.extend(b"\t+");
    }
    [(1..=width).map(mark).collect(), asked.collect(), actual]
}
