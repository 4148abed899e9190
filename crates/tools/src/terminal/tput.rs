//! `tput`: prints capabilities, and initializes the terminal.

use std::io::{self, BufRead, Read};

use recurses_terminfo::{Arguments, Kind, MAX_PARAMETERS, Number, Template, cap};

use super::device::Device;
use super::initialize::initialize;
use super::modes;
use super::output::Terminal;
use crate::command::{Command, Failure, Outcome, print_version, variable};
use crate::text::{c_number, defused, is_space, shown};

const USAGE: &str = "[-x] [-T TERMINAL] COMMAND...
       tput [-T TERMINAL] -S

Commands:
  NAME [PARAMETER...]  print a capability, such as cols, bold or cup 2 10
  clear                clear the screen and the scrollback
  init, reset          set the terminal up, or recover it
  longname             print the terminal's full name
Options:
  -S           read commands from standard input, a line at a time
  -T TERMINAL  the terminal's name, instead of $TERM
  -x           with clear, keep the scrollback
  -V           print the version";

const USAGE_STATUS: u8 = 2;
const UNKNOWN_TERMINAL_STATUS: u8 = 3;
/// Also the status that `-S` adds its count of failed commands to.
const UNKNOWN_NAME_STATUS: u8 = 4;
const MAX_LINE_LENGTH: u64 = 1 << 20;

struct Tput<'a> {
    command: &'a Command,
    terminal: Terminal,
    device: Option<Device>,
    clears_scrollback: bool,
}

pub fn run(command: &Command) -> Outcome {
    let parsed = command.parse(&command.arguments, "ST:Vx");
    let (mut name, mut clears_scrollback, mut reads_commands) = (None, true, false);
    for (letter, value) in parsed.options {
        match letter {
            b'S' => reads_commands = true,
            b'T' => name = Some(value),
            b'V' => return print_version(),
            b'x' => clears_scrollback = false,
            _ => return Err(command.usage(USAGE_STATUS, &value, USAGE)),
        }
    }
    let mut words: Vec<&[u8]> = parsed.operands.iter().map(Vec::as_slice).collect();
    if command.name == "init" {
        words.insert(0, b"init");
    }
    let needs_device = matches!(words.first(), Some(&(b"init" | b"reset"))) && !reads_commands;
    let device = if needs_device { Some(Device::required(command)?) } else { Device::inherited() };
    let reads_environment = name.is_none();
    let name = name.or_else(|| variable("TERM")).filter(|name| !name.is_empty());
    let name = name
        .ok_or_else(|| command.failure(USAGE_STATUS, "No value for $TERM and no -T specified"))?;
    let terminal = Terminal::open(&name, device.as_ref(), reads_environment).map_err(|_| {
        command.failure(UNKNOWN_TERMINAL_STATUS, format!("unknown terminal \"{}\"", shown(&name)))
    })?;
    let mut tput = Tput { command, terminal, device, clears_scrollback };
    let outcome = match words[..] {
        _ if reads_commands => tput.run_lines(),
        [] => Err(command.usage(USAGE_STATUS, b"", USAGE)),
        _ => tput.run_words(&words),
    };
    tput.terminal.flush().and(outcome)
}

impl Tput<'_> {
    /// Stops at the first command that fails.
    fn run_words(&mut self, mut words: &[&[u8]]) -> Outcome {
        while !words.is_empty() {
            let status = self.run_first(&mut words)?;
            if status != 0 {
                return Ok(status);
            }
        }
        Ok(0)
    }

    fn run_lines(&mut self) -> Outcome {
        let mut failures = 0_u8;
        let mut line = Vec::new();
        while io::stdin()
            .lock()
            .take(MAX_LINE_LENGTH)
            .read_until(b'\n', &mut line)
            .is_ok_and(|size| size > 0)
        {
            let words: Vec<&[u8]> =
                line.split(|&byte| is_space(byte)).filter(|word| !word.is_empty()).collect();
            let mut words = &words[..];
            while !words.is_empty() {
                failures = failures.saturating_add((self.run_first(&mut words)? != 0).into());
            }
            self.terminal.flush()?;
            line.clear();
        }
        Ok(if failures == 0 { 0 } else { UNKNOWN_NAME_STATUS.saturating_add(failures) })
    }

    /// Runs the command that `words` start with, and takes it and its parameters off them.
    fn run_first(&mut self, words: &mut &[&[u8]]) -> Outcome {
        let Some(&name) = words.split_off_first() else { return Ok(0) };
        let description = &self.terminal.description;
        match name {
            b"init" | b"reset" => self.set_up(name == b"reset")?,
            b"longname" => {
                let long_name = description.names().rsplit(|&byte| byte == b'|').next();
                self.terminal.put_plain(defused(long_name.unwrap_or_default()));
            }
            b"clear" => {
                return Ok(if self.terminal.clear(self.clears_scrollback)? {
                    0
                } else {
                    USAGE_STATUS
                });
            }
            _ => return self.put_capability(name, words),
        }
        Ok(0)
    }

    fn set_up(&mut self, is_reset: bool) -> Result<(), Failure> {
        let Some(device) = &self.device else {
            return initialize(self.command, &mut self.terminal, None, is_reset, "").map(|_| ());
        };
        let mut wanted = device.modes.clone();
        if is_reset {
            modes::make_sane(&mut wanted);
        }
        self.terminal.size = device.agree_on_size(self.terminal.size);
        modes::set_up(&mut wanted, &self.terminal.description, [None; 3]);
        let outcome = initialize(self.command, &mut self.terminal, Some(device), is_reset, "");
        device.set_modes(&wanted);
        outcome.map(|_| ())
    }

    fn put_capability(&mut self, name: &[u8], words: &mut &[&[u8]]) -> Outcome {
        let description = &self.terminal.description;
        let kinds = [Kind::Flag, Kind::Number, Kind::Text];
        let found = kinds.into_iter().find_map(|kind| Some((kind, description.find(kind, name)?)));
        let Some((kind, index)) = found else {
            let message = format!("unknown terminfo capability '{}'", shown(name));
            return Err(self.command.failure(UNKNOWN_NAME_STATUS, message));
        };
        match kind {
            Kind::Flag => return Ok((!description.flag_at(index)).into()),
            Kind::Number => {
                let number = match Number(index as u16) {
                    cap::LINES => self.terminal.size[0],
                    cap::COLUMNS => self.terminal.size[1],
                    _ => description.number_at(index).unwrap_or(-1),
                };
                self.terminal.put_plain(format!("{number}\n"));
            }
            Kind::Text => {
                let Some(source) = description.text_at(index) else { return Ok(1) };
                let text = if words.is_empty() { source.into() } else { expand(source, words) };
                self.terminal.put_promptly(&text)?;
            }
        }
        Ok(0)
    }
}

/// Takes as many of `words` as the string has parameters. A word that is no number counts as zero.
fn expand(source: &[u8], words: &mut &[&[u8]]) -> Vec<u8> {
    let template = Template::compile(source);
    let signature = template.signature();
    let given = words.split_off(..signature.count().min(words.len())).unwrap_or_default();
    let (mut numbers, mut texts) = ([0; MAX_PARAMETERS], [None; MAX_PARAMETERS]);
    for (place, &word) in given.iter().enumerate() {
        if signature.is_text(place) {
            texts[place] = Some(word);
        } else if let Some((number, [])) = c_number(word) {
            numbers[place] = number as i32;
        }
    }
    let mut text = Vec::new();
    template.expand(Arguments { numbers: &numbers, texts: &texts }, &crate::VARIABLES, &mut text);
    text
}
