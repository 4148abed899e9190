//! Turns the `$<…>` marks in a string into pad characters or pauses.

use super::capability::cap;
use super::description::Description;

/// The longest that all the marks of one string may delay it. The slowest real entries ask for 5 s.
const MAX_STRING_DELAY: u32 = 5_000;
/// The most pad characters for one delay: 30 s at 38400 baud.
const MAX_PAD_COUNT: u64 = 128_000;
/// A character is reckoned as nine bits on the line.
const BITS_PER_CHARACTER: u64 = 9;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Piece<'a> {
    Bytes(&'a [u8]),
    Pad { byte: u8, count: usize },
    Sleep { milliseconds: u32 },
}

/// How a terminal waits. The default never does.
#[derive(Clone, Copy, Debug, Default)]
pub struct Padding {
    byte: u8,
    /// The terminal has no pad character.
    sleeps: bool,
    baud_rate: u32,
    /// Whether a screen honours delays that are not marked mandatory.
    advisory_delays: bool,
}

impl Description {
    pub fn pad_byte(&self) -> u8 {
        self.text(cap::PAD_CHAR).and_then(<[u8]>::first).map_or(0, |&byte| byte)
    }
}

impl Padding {
    pub fn new(description: &Description, baud_rate: i32) -> Self {
        let threshold = description.number(cap::PADDING_BAUD_RATE);
        Self {
            byte: description.pad_byte(),
            sleeps: description.flag(cap::NO_PAD_CHAR),
            baud_rate: baud_rate.try_into().unwrap_or(0),
            advisory_delays: !description.flag(cap::XON_XOFF)
                && threshold.is_none_or(|threshold| threshold != 0 && baud_rate >= threshold)
                && std::env::var_os("NCURSES_NO_PADDING").is_none(),
        }
    }

    /// With another pad character and `B…` speed code, which termcap programs choose themselves.
    pub fn with_line(self, byte: u8, speed_code: u32) -> Self {
        Self { byte, baud_rate: baud_rate(speed_code).try_into().unwrap_or(0), ..self }
    }

    /// Honouring only the delays that are marked mandatory.
    pub fn mandatory_only(self) -> Self {
        Self { advisory_delays: false, ..self }
    }

    /// What to send for `bytes`. `always_delay` is for `bel`, `flash` and output with no screen.
    pub fn pieces<'a>(
        &self,
        bytes: &'a [u8],
        affected_lines: i32,
        always_delay: bool,
    ) -> impl Iterator<Item = Piece<'a>> + use<'a> {
        let padding = *self;
        let (mut rest, mut allowance) = (bytes, MAX_STRING_DELAY);
        std::iter::from_fn(move || {
            while let Some((mark, after)) = Mark::parse(rest, affected_lines) {
                rest = after;
                if always_delay || mark.is_mandatory || padding.advisory_delays {
                    let milliseconds = mark.milliseconds.min(allowance);
                    allowance -= milliseconds;
                    match padding.delay(milliseconds as i32) {
                        Piece::Pad { count: 0, .. } | Piece::Sleep { milliseconds: 0 } => {}
                        piece => return Some(piece),
                    }
                }
            }
            let plain;
            (plain, rest) = rest.split_at(plain_length(rest));
            (!plain.is_empty()).then_some(Piece::Bytes(plain))
        })
    }

    pub fn delay(&self, milliseconds: i32) -> Piece<'static> {
        let milliseconds = milliseconds.try_into().unwrap_or(0);
        if self.sleeps {
            return Piece::Sleep { milliseconds };
        }
        let bits = u64::from(milliseconds) * u64::from(self.baud_rate) / 1000;
        let count = (bits / BITS_PER_CHARACTER).min(MAX_PAD_COUNT) as usize;
        Piece::Pad { byte: self.byte, count }
    }
}

/// The length of the delay mark that `bytes` starts with, or zero.
pub fn mark_length(bytes: &[u8]) -> usize {
    Mark::parse(bytes, 1).map_or(0, |(_, rest)| bytes.len() - rest.len())
}

/// How much of `bytes` comes before the first delay mark.
fn plain_length(bytes: &[u8]) -> usize {
    let mut at = 0;
    while let Some(&byte) = bytes.get(at) {
        if byte == b'$' && Mark::parse(&bytes[at..], 1).is_some() {
            return at;
        }
        // The byte after any other `$` is plain, even if it is a `$`.
        at += if byte == b'$' { 2 } else { 1 };
    }
    bytes.len()
}

struct Mark {
    milliseconds: u32,
    is_mandatory: bool,
}

impl Mark {
    /// The mark that `bytes` starts with, and what follows it.
    fn parse(bytes: &[u8], affected_lines: i32) -> Option<(Self, &[u8])> {
        let mut rest = bytes.strip_prefix(b"$<")?;
        if !matches!(rest.first()?, b'0'..=b'9' | b'.') || !rest.contains(&b'>') {
            return None;
        }
        let mut tenths = 0_i32;
        while let [digit @ b'0'..=b'9', after @ ..] = rest {
            tenths = tenths.saturating_add((digit - b'0').into()).saturating_mul(10);
            rest = after;
        }
        if let Some(fraction) = rest.strip_prefix(b".") {
            let digits = fraction.iter().take_while(|byte| byte.is_ascii_digit()).count();
            if digits > 0 {
                tenths = tenths.saturating_add((fraction[0] - b'0').into());
            }
            rest = &fraction[digits..];
        }
        let mut is_mandatory = false;
        loop {
            match rest.split_off_first()? {
                b'*' => tenths = tenths.saturating_mul(affected_lines),
                b'/' => is_mandatory = true,
                _ => break,
            }
        }
        Some((Self { milliseconds: (tenths / 10).try_into().unwrap_or(0), is_mandatory }, rest))
    }
}

/// Bits per second for a termios `B…` code, or -1 for an unknown code.
pub fn baud_rate(code: u32) -> i32 {
    const LOW: [i32; 16] =
        [0, 50, 75, 110, 134, 150, 200, 300, 600, 1200, 1800, 2400, 4800, 9600, 19200, 38400];
    const HIGH: [i32; 15] = [
        57_600, 115_200, 230_400, 460_800, 500_000, 576_000, 921_600, 1_000_000, 1_152_000,
        1_500_000, 2_000_000, 2_500_000, 3_000_000, 3_500_000, 4_000_000,
    ];
    let high = || HIGH.get(code.checked_sub(crate::linux::B57600)? as usize);
    LOW.get(code as usize).or_else(high).map_or(-1, |&rate| rate)
}
