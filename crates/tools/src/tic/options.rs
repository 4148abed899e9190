//! The arguments of `tic`, `captoinfo` and `infotocap`.

use std::fs;

use crate::command::{Command, Failure, cause, path};
use crate::entry::facts;
use crate::listing::{Notation, Order, Style};
use crate::source;
use crate::text::shown;

pub const SYNOPSIS: &str = "[OPTION...] FILE";
const HELP: &str = "

Compiles terminfo or termcap source. FILE may be - for standard input.

Compiling:
  -x          keep extended capabilities   -o FOLDER  database to write to
  -c          only check                   -e NAMES   only these entries: a,b or a file
  -s          print a summary              -v[LEVEL]  also warn of doubtful capabilities
  -a          keep commented fields        -U, -N     infer nothing
  -D          list the databases           -V         print the version
Printing source instead:
  -I          terminfo                     -L         terminfo with long names
  -C          termcap                      -K         only BSD's termcap escapes
  -r          resolve use=                 -R SET     only SVr1, Ultrix, HP, AIX or BSD
  -q          without comments             -Q[1|2|3]  compiled: hexadecimal, base 64, both
  -T          no size limit                -t         omit what termcap cannot express
  -0          one line                     -1         one field on each line
  -w[WIDTH]   width of lines               -W         cut long strings too
  -f          indent conditions            -g, -G     constants as %{65}, or as %'A'";

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Action {
    #[default]
    Compile,
    Translate,
    Places,
    Version,
}

#[derive(Default)]
pub struct Options {
    pub action: Action,
    pub only_checks: bool,
    pub style: Style,
    pub parsing: source::Options,
    pub directory: Option<Vec<u8>>,
    /// `-e`
    pub wanted: Option<Vec<Vec<u8>>>,
    pub resolves: bool,
    pub is_brief: bool,
    pub has_summary: bool,
    pub is_verbose: bool,
    pub files: Vec<Vec<u8>>,
}

/// A list with commas, or the lines of a file if the value has a slash.
fn wanted_names(command: &Command, value: &[u8]) -> Result<Vec<Vec<u8>>, Failure> {
    let (list, separator) = match value.contains(&b'/') {
        true => (fs::read(path(value)), b'\n'),
        false => (Ok(value.into()), b','),
    };
    let list =
        list.map_err(|error| command.failure(1, format!("{} {}", shown(value), cause(&error))))?;
    let names = list.split(|&byte| byte == separator).map(<[u8]>::trim_ascii);
    Ok(names.filter(|name| !name.is_empty()).map(<[u8]>::to_vec).collect())
}

impl Options {
    pub fn parse(command: &Command) -> Result<Self, Failure> {
        let parsed = command.parse(&command.arguments, "0123456789CDGIKLNQR:TUVWace:fgo:qrstvwx");
        let mut options = Self { files: parsed.operands, ..Self::default() };
        match command.name.as_str() {
            "captoinfo" => options.translate_to(Notation::Terminfo),
            "infotocap" => options.translate_to(Notation::Termcap),
            _ => {}
        }
        let mut subset = None;
        let mut is_raw = false;
        // The digits of `-w72` arrive as options of their own.
        let mut last_letter = 0;
        for (letter, value) in parsed.options {
            let style = &mut options.style;
            let append =
                |number: i32| number.saturating_mul(10).saturating_add((letter & 15).into());
            match (letter, last_letter) {
                (b'0'..=b'9', b'Q') => style.encodings = append(style.encodings),
                (b'0'..=b'9', b'w') => style.width = append(style.width),
                (b'0'..=b'9', b'v') => {}
                (b'Q', _) => style.encodings = 0,
                (b'w', _) => style.width = 0,
                (b'v', _) => options.is_verbose = true,
                (b'C', _) => options.translate_to(Notation::Termcap),
                (b'I', _) => options.translate_to(Notation::Terminfo),
                (b'L', _) => options.translate_to(Notation::Variables),
                (b'D', _) => return Ok(Self { action: Action::Places, ..options }),
                (b'V', _) => return Ok(Self { action: Action::Version, ..options }),
                (b'K', _) => style.is_strict = true,
                (b'N', _) => is_raw = true,
                (b'U', _) => options.parsing.is_literal = true,
                (b'R', _) => subset = Some(value),
                (b'a', _) => (options.parsing.keeps_commented, style.extended) = (true, true),
                (b'c', _) => options.only_checks = true,
                (b'e', _) => options.wanted = Some(wanted_names(command, &value)?),
                (b'o', _) => options.directory = Some(value),
                (b'q', _) => options.is_brief = true,
                (b'r', _) => options.resolves = true,
                (b's', _) => options.has_summary = true,
                _ if style.take_option(letter) => options.parsing.keeps_commented &= letter != b't',
                _ => return Err(command.usage(1, &value, &format!("{SYNOPSIS}{HELP}"))),
            }
            if !letter.is_ascii_digit() {
                last_letter = letter;
            }
        }
        let Self { style, parsing, .. } = &mut options;
        style.subset = subset.and_then(|name| facts::subset(&name));
        if is_raw && !style.is_termcap() {
            style.notation = Notation::Literal;
        }
        parsing.is_literal |= is_raw;
        (parsing.extended, parsing.is_strict) = (style.extended, style.is_strict);
        Ok(options)
    }

    fn translate_to(&mut self, notation: Notation) {
        self.action = Action::Translate;
        self.style.notation = notation;
        self.style.order = Order::By(self.style.naming());
    }
}
