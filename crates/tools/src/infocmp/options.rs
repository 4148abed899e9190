//! `infocmp`'s arguments.

use recurses_terminfo::Naming;

use crate::command::{Command, Failure};
use crate::entry::facts;
use crate::listing::{Notation, Order, Style};
use crate::text::{c_number, shown};

const USAGE: &str = "[OPTION...] [TERMINAL...]

Prints one terminal's description, or compares several.

Notation:
  -I, -l      terminfo                 -L          terminfo with long names
  -C          termcap                  -K          termcap with BSD's escapes only
  -E, -e      C tables, C initializer  -Q 1|2|3    compiled: hexadecimal, base 64, both
  -i          explain the init strings -u          the first, written with use= of the rest
Comparison:
  -d          what differs             -c          what they have in common
  -n          what none has            -F          entries of two source files
  -p          ignore delays            -q          brief: no headings or comment
Contents:
  -x          extended capabilities    -R SET      only SVr1, Ultrix, HP, AIX or BSD
  -r          with -C, all capabilities; with -F, resolve use=
  -a          keep commented fields    -t          omit what termcap cannot express
  -T          no size limit            -U          with -F, infer nothing
Layout:
  -0          one line                 -1          one field on each line
  -w WIDTH    width of lines           -W          cut long strings too
  -f          indent conditions        -s d|i|l|c  sort by file, terminfo, long, termcap name
  -g          constants as %{65}       -G          constants as %'A'
Other:
  -A FOLDER   database of the first    -B FOLDER   database of the others
  -D          list the databases       -v LEVEL    report progress
  -V          print the version";

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Comparison {
    Different,
    Common,
    InNone,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Action {
    /// Lists or compares.
    #[default]
    Usual,
    CSource {
        tables: bool,
        initializer: bool,
    },
    Analysis,
    Files,
    Places,
    Version,
}

#[derive(Default)]
pub struct Options {
    pub action: Action,
    pub comparison: Option<Comparison>,
    /// `-u`
    pub is_relative: bool,
    pub style: Style,
    /// For the first terminal, and for the others.
    pub directories: [Option<Vec<u8>>; 2],
    pub names: Vec<Vec<u8>>,
    pub is_brief: bool,
    pub is_verbose: bool,
    pub ignores_delays: bool,
    pub keeps_commented: bool,
    pub is_literal: bool,
    pub resolves: bool,
}

fn number(text: &[u8]) -> Result<i32, Failure> {
    let number =
        c_number(text).filter(|(_, rest)| rest.is_empty()).map(|(number, _)| number as i32);
    number.ok_or_else(|| Failure::new(1, format!("Expected a number, not \"{}\"", shown(text))))
}

impl Options {
    pub fn parse(command: &Command) -> Result<Self, Failure> {
        let parsed =
            command.parse(&command.arguments, "01A:aB:CcDdEeFfGgIiKLlnpQ:qR:rs:TtUuVv:Ww:x");
        let mut options = Self { names: parsed.operands, ..Self::default() };
        let mut order = None;
        for (letter, value) in parsed.options {
            let style = &mut options.style;
            match letter {
                b'A' | b'B' => options.directories[usize::from(letter - b'A')] = Some(value),
                b'a' => (options.keeps_commented, style.extended) = (true, true),
                b'C' | b'K' => {
                    (style.notation, style.subset) = (Notation::Termcap, Some(&facts::BSD));
                    style.is_strict |= letter == b'K';
                    order.get_or_insert(Order::By(Naming::Termcap));
                }
                b'I' => {
                    (style.notation, style.subset) = (Notation::Terminfo, None);
                    order.get_or_insert(Order::By(Naming::Variable));
                }
                b'L' => {
                    style.notation = Notation::Variables;
                    order.get_or_insert(Order::By(Naming::Variable));
                }
                b'l' => style.notation = Notation::Terminfo,
                b'c' => {
                    (options.comparison, options.is_relative) = (Some(Comparison::Common), false)
                }
                b'd' => {
                    (options.comparison, options.is_relative) = (Some(Comparison::Different), false)
                }
                b'n' => {
                    (options.comparison, options.is_relative) = (Some(Comparison::InNone), false)
                }
                b'u' => (options.comparison, options.is_relative) = (None, true),
                b'D' => return Ok(Self { action: Action::Places, ..options }),
                b'V' => return Ok(Self { action: Action::Version, ..options }),
                b'E' | b'e' => {
                    let (tables, initializer) = match options.action {
                        Action::CSource { tables, initializer } => (tables, initializer),
                        _ => (false, false),
                    };
                    let (tables, initializer) =
                        (tables || letter == b'E', initializer || letter == b'e');
                    options.action = Action::CSource { tables, initializer };
                }
                b'F' => options.action = Action::Files,
                b'i' if options.action == Action::Usual => options.action = Action::Analysis,
                b'i' => {}
                b'p' => options.ignores_delays = true,
                b'Q' => style.encodings = number(&value)?,
                b'q' => options.is_brief = true,
                b'R' => style.subset = facts::subset(&value),
                b'r' => (style.subset, options.resolves) = (None, true),
                b's' => {
                    order = Some(match value.first() {
                        Some(b'd') => Order::File,
                        Some(b'i') => Order::By(Naming::Terminfo),
                        Some(b'l') => Order::By(Naming::Variable),
                        Some(b'c') => Order::By(Naming::Termcap),
                        _ => return Err(command.failure(1, "unknown sort mode")),
                    });
                }
                b'U' => options.is_literal = true,
                b'v' => options.is_verbose = number(&value)? != 0,
                b'w' => style.width = number(&value)?,
                _ if style.take_option(letter) => options.keeps_commented &= letter != b't',
                _ => return Err(command.usage(1, &value, USAGE)),
            }
        }
        options.style.order = order.unwrap_or(Order::By(Naming::Terminfo));
        Ok(options)
    }
}
