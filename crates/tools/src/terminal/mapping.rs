//! `tset -m`: chooses a terminal by the port's type and speed, as in `dialup>9600:vt100`.

use std::cmp::Ordering;

use crate::text::{decimal, shown, span};

pub struct Mapping {
    /// Empty for any.
    port: Vec<u8>,
    /// A speed, and how the line's speed may compare with it.
    test: Option<(u32, Vec<Ordering>)>,
    pub terminal: Vec<u8>,
}

impl Mapping {
    /// `-a`, `-d` and `-p` give the `port` themselves. The error is a message.
    pub fn parse(text: &[u8], port: Option<&str>) -> Result<Self, String> {
        let illegal = || format!("illegal -m option format: {}", shown(text));
        let (own_port, rest) = span(text, |byte| !b"><@=!:".contains(&byte));
        let (own_port, rest) = if rest.is_empty() { (rest, own_port) } else { (own_port, rest) };
        let (operators, rest) = span(rest, |byte| b"><@=!".contains(&byte));
        let has = |operator| operators.contains(&operator);
        let (speed, terminal) = match rest.iter().position(|&byte| byte == b':') {
            Some(at) if operators.is_empty() == (at == 0) && !(has(b'<') && has(b'>')) => {
                (&rest[..at], &rest[at + 1..])
            }
            None if operators.is_empty() => (operators, rest),
            _ => return Err(illegal()),
        };
        let mut test = None;
        if !speed.is_empty() {
            let digits = speed.strip_prefix(b"B").unwrap_or(speed);
            if digits.is_empty()
                || !digits.iter().all(|byte| byte.is_ascii_digit() || *byte == b'.')
            {
                return Err(format!("unknown baud rate {}", shown(speed)));
            }
            let orders = [
                (Ordering::Less, has(b'<')),
                (Ordering::Equal, has(b'@') || has(b'=')),
                (Ordering::Greater, has(b'>')),
            ];
            let allowed = orders.into_iter().filter(|&(_, is_named)| is_named != has(b'!'));
            test = Some((decimal(digits) as u32, allowed.map(|(order, _)| order).collect()));
        }
        Ok(Self {
            port: port.map_or(own_port, str::as_bytes).into(),
            test,
            terminal: terminal.into(),
        })
    }

    pub fn applies(&self, port: &[u8], speed: u32) -> bool {
        (self.port.is_empty() || self.port == port)
            && self.test.as_ref().is_none_or(|(limit, allowed)| allowed.contains(&speed.cmp(limit)))
    }
}
