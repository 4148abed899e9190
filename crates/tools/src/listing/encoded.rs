//! Prints a compiled entry as text that `TERMINFO` can hold, for `-Q`.

use super::style::Style;

const BASE64_DIGITS: &[u8; 64] =
    b"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_";

/// One piece for each byte of the file, holding the digits that the byte completes.
fn base64(file: &[u8]) -> Vec<Vec<u8>> {
    let mut pieces = Vec::new();
    for group in file.chunks(3) {
        let bits = (0..3).fold(0, |bits, at| bits << 8 | usize::from(*group.get(at).unwrap_or(&0)));
        let digit = |at: usize| BASE64_DIGITS[bits >> (18 - 6 * at) & 63];
        pieces.extend([vec![digit(0)], vec![digit(1)]]);
        match group.len() {
            1 => pieces.push("==".into()),
            2 => pieces.extend([vec![digit(2)], "=".into()]),
            _ => pieces.push(vec![digit(2), digit(3)]),
        }
    }
    pieces
}

pub fn encoded(file: &[u8], style: &Style) -> Vec<u8> {
    let mut pieces: Vec<Vec<u8>> = Vec::new();
    if style.encodings & 1 != 0 {
        pieces.push("hex:".into());
        pieces.extend(file.iter().map(|byte| format!("{byte:02X}").into()));
    }
    if style.encodings & 3 == 3 {
        // As in ncurses, the columns go on being counted across this newline.
        pieces.push("\n".into());
    }
    if style.encodings & 2 != 0 {
        pieces.push("b64:".into());
        pieces.extend(base64(file));
    }
    let (mut text, mut column) = (Vec::new(), 0);
    for piece in pieces {
        if column > 0 && column + piece.len() as i32 > style.width {
            text.push(b'\n');
            column = 0;
        }
        column += piece.len() as i32;
        text.extend(piece);
    }
    text
}
