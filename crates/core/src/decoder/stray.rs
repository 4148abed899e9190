//! Finds the keys and reports that a terminal sends because another program asked for them.

use super::event::X10_PREFIX;
use super::extended_keys::{self, Plain};
use super::keys::ESCAPE;
use crate::system::Locale;

/// Anything longer is taken for text.
const LONGEST: usize = 1024;
const BELL: u8 = 7;

pub enum Stray {
    /// A key, and what a terminal in its plain mode sends for it, which may be nothing.
    Key(Plain),
    /// A report of the focus or the mouse.
    Event,
    /// The answer to a question.
    Reply,
    PasteMark {
        opens: bool,
    },
}

pub enum Found {
    /// The first `length` bytes are one.
    Whole {
        stray: Stray,
        length: usize,
    },
    /// More bytes may make one.
    Start,
    Nothing,
}

/// What `bytes` start with. Replies and paste marks count only `in_line`: any program that reads
/// single keys may be waiting for them.
pub fn find(bytes: &[u8], in_line: bool, locale: &dyn Locale) -> Found {
    let found = match bytes {
        _ if bytes.len() > LONGEST => Found::Nothing,
        [ESCAPE] => Found::Start,
        [ESCAPE, b'[', b'M', rest @ ..] if rest.len() < 3 => Found::Start,
        [ESCAPE, b'[', b'M', ..] => {
            Found::Whole { stray: Stray::Event, length: X10_PREFIX.len() + 3 }
        }
        [ESCAPE, b'[', rest @ ..] => control_sequence(rest, locale),
        [ESCAPE, b']' | b'P' | b'_'] if in_line => Found::Start,
        // Only the starts that replies have, so that what is typed after Alt-P is not held up.
        [ESCAPE, b']', b'0'..=b'9' | b'l' | b'L', ..]
        | [ESCAPE, b'P', b'!'..=b'?', ..]
        | [ESCAPE, b'_', b'G', ..]
            if in_line =>
        {
            control_string(&bytes[2..])
        }
        _ => Found::Nothing,
    };
    match found {
        Found::Whole { stray: Stray::Reply | Stray::PasteMark { .. }, .. } if !in_line => {
            Found::Nothing
        }
        found => found,
    }
}

/// `bytes` follow `CSI`.
fn control_sequence(bytes: &[u8], locale: &dyn Locale) -> Found {
    let is_parameter = |byte: &u8| matches!(byte, b'0'..=b'?' | b'-' | b'$');
    let Some(end) = bytes.iter().position(|byte| !is_parameter(byte)) else {
        // rxvt ends some keys with a dollar sign.
        return if matches!(bytes, [_, b'$'] | [_, _, b'$']) {
            Found::Nothing
        } else {
            Found::Start
        };
    };
    let stray = match (&bytes[..end], bytes[end]) {
        ([], b'I' | b'O') | ([b'<', ..], b'm') | ([_, ..], b'M') => Some(Stray::Event),
        (b"200", b'~') => Some(Stray::PasteMark { opens: true }),
        (b"201", b'~') => Some(Stray::PasteMark { opens: false }),
        ([b'?' | b'>' | b'=', ..], b'@'..=b'~')
        | ([_, ..], b'R' | b'n' | b't')
        | ([.., b'$'], b'y') => Some(Stray::Reply),
        (parameters, last) => extended_keys::plain(parameters, last, locale).map(Stray::Key),
    };
    stray.map_or(Found::Nothing, |stray| Found::Whole { stray, length: end + 3 })
}

/// `bytes` follow `OSC`, `DCS` or `APC`. Any other control character shows that they were typed.
fn control_string(bytes: &[u8]) -> Found {
    let end = bytes.iter().position(|&byte| byte < b' ').unwrap_or(bytes.len());
    match bytes[end..] {
        [] | [ESCAPE] => Found::Start,
        [BELL, ..] => Found::Whole { stray: Stray::Reply, length: end + 3 },
        [ESCAPE, b'\\', ..] => Found::Whole { stray: Stray::Reply, length: end + 4 },
        _ => Found::Nothing,
    }
}
