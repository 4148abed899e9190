//! `clear`: clears the screen and the scrollback.

use super::output::Terminal;
use crate::command::{Command, Failure, Outcome, print_version, variable};

const USAGE: &str = "[-x] [-T TERMINAL]

  -x           keep the scrollback
  -T TERMINAL  the terminal's name, instead of $TERM
  -V           print the version";

pub fn run(command: &Command) -> Outcome {
    let parsed = command.parse(&command.arguments, "T:Vx");
    let (mut name, mut clears_scrollback) = (None, true);
    for (letter, value) in parsed.options {
        match letter {
            b'T' => name = Some(value),
            b'V' => return print_version(),
            b'x' => clears_scrollback = false,
            _ => return Err(command.usage(1, &value, USAGE)),
        }
    }
    if !parsed.operands.is_empty() {
        return Err(command.usage(1, b"", USAGE));
    }
    let reads_environment = name.is_none();
    let name = name.or_else(|| variable("TERM"));
    let name = name.ok_or_else(|| Failure::new(1, "TERM environment variable not set."))?;
    let mut terminal = Terminal::open_screen(&name, reads_environment)?;
    let can_clear = terminal.clear(clears_scrollback)?;
    terminal.flush().map(|()| u8::from(!can_clear))
}
