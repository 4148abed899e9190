//! Names for keys, such as `<Down>`, `<F2>`, `<C-x>` and `<M-u>`.

/// Splits `text` into characters and named keys.
pub fn split(mut text: &str) -> Vec<&str> {
    let mut keys = Vec::new();
    while let Some(first) = text.chars().next() {
        let name = text.find('>').map(|end| &text[..=end]);
        let name = name.filter(|name| sequence(name, "xterm", false).is_some());
        let (key, rest) = text.split_at(name.map_or(first.len_utf8(), str::len));
        keys.push(key);
        text = rest;
    }
    keys
}

/// What `terminal` sends for a named key.
pub fn sequence(key: &str, terminal: &str, application_mode: bool) -> Option<String> {
    let name = key.strip_prefix('<')?.strip_suffix('>')?;
    let cursor_key = |last: char| format!("\x1b{}{last}", if application_mode { 'O' } else { '[' });
    let numbered = |number: u8| format!("\x1b[{number}~");
    let is_xterm = terminal.starts_with("xterm");
    Some(match name {
        "Enter" => "\r".into(),
        "Tab" => "\t".into(),
        "Esc" => "\x1b".into(),
        "Backspace" => "\x7f".into(),
        "BackTab" => "\x1b[Z".into(),
        "Up" => cursor_key('A'),
        "Down" => cursor_key('B'),
        "Right" => cursor_key('C'),
        "Left" => cursor_key('D'),
        "Home" if is_xterm => cursor_key('H'),
        "End" if is_xterm => cursor_key('F'),
        "Home" => numbered(1),
        "Insert" => numbered(2),
        "Delete" => numbered(3),
        "End" => numbered(4),
        "PageUp" => numbered(5),
        "PageDown" => numbered(6),
        _ => match *name.as_bytes() {
            [b'C', b'-', letter] => char::from(letter & 0x1f).into(),
            [b'M', b'-', letter] => format!("\x1b{}", char::from(letter)),
            _ => match name.strip_prefix('F')?.parse::<u8>().ok()? {
                n @ 1..=5 if terminal == "linux" => format!("\x1b[[{}", char::from(b'@' + n)),
                n @ 1..=4 => format!("\x1bO{}", char::from(b'O' + n)),
                5 => numbered(15),
                n @ 6..=10 => numbered(n + 11),
                n @ 11..=12 => numbered(n + 12),
                _ => return None,
            },
        },
    })
}
