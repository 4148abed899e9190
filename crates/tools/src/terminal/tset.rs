//! `tset` and `reset`: settle which terminal this is, and set it and its tty up.

use std::io::{self, BufRead, Read};
use std::time::Duration;

use recurses_terminfo::cap;
use rustix::termios::Termios;

use super::device::Device;
use super::initialize::initialize;
use super::mapping::Mapping;
use super::modes::{self, DELETE, KEYS, control};
use super::output::Terminal;
use crate::command::{
    Command, Failure, Outcome, complain, print, print_to_stderr, print_version, variable,
};
use crate::text::{shown, visible};

const USAGE: &str = "[OPTION...] [TERMINAL]

  -c          set the tty's modes and keys, and send the terminal's strings
  -w          tell the system the window's size, if it has none (default: -c -w)
  -e KEY      the key that erases a character, such as ^H
  -k KEY      the key that erases the line
  -i KEY      the key that interrupts
  -I          send the terminal no strings
  -Q          do not report the keys
  -m MAPPING  choose the terminal by port and speed, as in dialup>9600:vt100
  -q          only print the terminal's name
  -r          also print the name on standard error
  -s          print shell commands that set TERM
  -V          print the version";

/// A hardware terminal ignores what arrives while it resets itself.
const SETTLING_TIME: Duration = Duration::from_secs(1);
const MAX_NAME_LENGTH: u64 = 4096;

#[derive(Default)]
struct Options {
    /// The letters of the options that take no value.
    switches: Vec<u8>,
    /// In the order of [`KEYS`].
    keys: [Option<u8>; 3],
    mappings: Vec<Mapping>,
    name: Option<Vec<u8>>,
}

/// Gives `-e`, `-i` and `-k` their historic defaults where no value follows, and reads `-` as `-q`.
fn modernized(arguments: &[Vec<u8>]) -> Vec<Vec<u8>> {
    let words = arguments.iter().enumerate().map(|(at, word)| {
        let is_bare = arguments.get(at + 1).is_none_or(|next| next.starts_with(b"-"));
        match &word[..] {
            b"-" => "-q".into(),
            b"-e" if is_bare => "-e^H".into(),
            b"-i" if is_bare => "-i^C".into(),
            b"-k" if is_bare => "-k^U".into(),
            _ => word.clone(),
        }
    });
    words.collect()
}

impl Options {
    fn parse(command: &Command) -> Result<Self, Failure> {
        let mut parsed = command.parse(&modernized(&command.arguments), "a:cd:e:Ii:k:m:p:qQrSsVw");
        let mut options = Self { name: parsed.operands.pop(), ..Self::default() };
        for (letter, value) in parsed.options {
            let mapping =
                |port| Mapping::parse(&value, port).map_err(|message| command.failure(1, message));
            let key = match value[..] {
                [b'^', b'?', ..] => DELETE,
                [b'^', letter, ..] => control(letter),
                _ => value.first().copied().unwrap_or_default(),
            };
            match letter {
                b'a' => options.mappings.push(mapping(Some("arpanet"))?),
                b'd' => options.mappings.push(mapping(Some("dialup"))?),
                b'p' => options.mappings.push(mapping(Some("plugboard"))?),
                b'm' => options.mappings.push(mapping(None)?),
                b'e' => options.keys[0] = Some(key),
                b'k' => options.keys[1] = Some(key),
                b'i' => options.keys[2] = Some(key),
                b'?' => return Err(command.usage(1, &value, USAGE)),
                _ => options.switches.push(letter),
            }
        }
        if parsed.operands.is_empty() || options.has(b'V') {
            Ok(options)
        } else {
            Err(command.usage(1, b"", USAGE))
        }
    }

    fn has(&self, letter: u8) -> bool {
        self.switches.contains(&letter)
    }
}

fn ask(default: Option<&[u8]>) -> Result<Vec<u8>, Failure> {
    loop {
        let hint = default.map(|name| format!("[{}] ", shown(name))).unwrap_or_default();
        print_to_stderr(format!("Terminal type? {hint}"));
        let mut line = Vec::new();
        let size =
            io::stdin().lock().take(MAX_NAME_LENGTH).read_until(b'\n', &mut line).unwrap_or(0);
        match (line.strip_suffix(b"\n").unwrap_or(&line), default) {
            ([], None) if size == 0 => {
                complain("");
                return Err(Failure::new(1, ""));
            }
            ([], None) => {}
            ([], Some(name)) | (name, _) => return Ok(name.into()),
        }
    }
}

/// The terminal and its name. Asks the user until the name is a known one.
fn identify(
    command: &Command,
    options: &Options,
    device: &Device,
) -> Result<(Vec<u8>, Terminal), Failure> {
    let mut name = options.name.clone().unwrap_or_else(|| {
        let port = variable("TERM").unwrap_or("unknown".into());
        let mapping = options
            .mappings
            .iter()
            .find(|mapping| mapping.applies(&port, device.modes.output_speed()));
        mapping.map_or(port, |mapping| mapping.terminal.clone())
    });
    if let Some(guess) = name.strip_prefix(b"?") {
        name = ask(Some(guess).filter(|guess| !guess.is_empty()))?;
    }
    loop {
        complain(&match Terminal::open(&name, Some(device), true) {
            Ok(terminal) if !terminal.description.flag(cap::HARD_COPY) => {
                return Ok((name, terminal));
            }
            Ok(_) => format!(
                "{}: can't initialize terminal type {} (error 1)",
                command.name,
                shown(&name)
            ),
            Err(_) => format!("{}: unknown terminal type {}", command.name, shown(&name)),
        });
        name = ask(None)?;
    }
}

/// Names each key that has changed, or is not the usual one.
fn report_keys(old: &Termios, new: &Termios, terminal: &Terminal) {
    for (name, code, default) in KEYS {
        let (old, new) = (old.special_codes[code], new.special_codes[code]);
        let key = match new {
            _ if old == new && new == default => continue,
            0 => "undef".into(),
            DELETE => "delete".into(),
            _ if terminal.description.text(cap::KEY_BACKSPACE) == Some(&[new]) => {
                "backspace".into()
            }
            1..0x20 => format!("control-{0} (^{0})", char::from(new ^ 0x40)),
            _ => visible(new),
        };
        complain(&format!("{name} {} {key}.", if old == new { "is" } else { "set to" }));
    }
}

/// The shell evaluates these, so a name with any special character in it is quoted.
fn shell_commands(name: &[u8]) -> Vec<u8> {
    let is_plain = name.iter().all(|byte| byte.is_ascii_alphanumeric() || b"+-._".contains(byte));
    let escaped = name.split(|&byte| byte == b'\'').collect::<Vec<_>>().join(&b"'\\''"[..]);
    let name = if is_plain { escaped } else { bytes!["'", escaped, "'"] };
    match variable("SHELL").is_some_and(|shell| shell.ends_with(b"csh")) {
        true => bytes!["set noglob;\nsetenv TERM ", name, ";\nunset noglob;\n"],
        false => bytes!["TERM=", name, ";\n"],
    }
}

pub fn run(command: &Command) -> Outcome {
    let options = Options::parse(command)?;
    if options.has(b'V') {
        return print_version();
    }
    let is_reset = command.name == "reset";
    let device = Device::required(command)?;
    let mut wanted = device.modes.clone();
    if is_reset && !options.has(b'q') {
        // First of all, so that the user can answer a question about the terminal's type.
        modes::make_sane(&mut wanted);
        device.set_modes(&wanted);
    }
    let (name, mut terminal) = identify(command, &options, &device)?;
    terminal.uses_stderr = true;
    if options.has(b'q') {
        print(bytes![name, "\n"])?;
    } else {
        if options.has(b'w') || !options.has(b'c') {
            terminal.size = device.agree_on_size(terminal.size);
        }
        if options.has(b'c') || !options.has(b'w') {
            modes::set_up(&mut wanted, &terminal.description, options.keys);
            let outcome = if options.has(b'I') {
                Ok(false)
            } else {
                initialize(command, &mut terminal, Some(&device), is_reset, "\r")
            };
            if matches!(outcome, Ok(true)) {
                std::thread::sleep(SETTLING_TIME);
            }
            device.set_modes(&wanted);
            outcome?;
        }
        if options.has(b'r') {
            complain(&format!("Terminal type is {}.", shown(&name)));
        }
        if !options.has(b'Q') {
            report_keys(&device.modes, &wanted, &terminal);
        }
    }
    if options.has(b'S') {
        device.set_modes(&device.modes);
        return Err(command.failure(1, "The -S option is not supported under terminfo."));
    }
    if options.has(b's') {
        print(shell_commands(&name))?;
    }
    Ok(0)
}
