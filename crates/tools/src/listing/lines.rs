//! Fills lines with fields.

use super::style::Style;

/// The column after a tab.
const INDENT: i32 = 8;
/// `-W` never cuts a field into pieces narrower than this.
const MIN_CUT_WIDTH: i32 = 32;

pub struct Lines<'a> {
    style: &'a Style,
    pub text: Vec<u8>,
    /// As ncurses counts it, which leaves out the separators. Lines end where its lines do.
    column: i32,
    column_before_break: i32,
}

impl<'a> Lines<'a> {
    /// Starts with the entry's names.
    pub fn new(style: &'a Style, names: &[u8]) -> Self {
        let mut lines = Self { style, text: Vec::new(), column: 0, column_before_break: 0 };
        lines.text = bytes![names, lines.separator()];
        lines.column = lines.text.len() as i32;
        if !style.is_one_line {
            lines.break_line();
        }
        lines
    }

    fn separator(&self) -> &'static str {
        match self.style {
            style if style.is_termcap() => ":",
            style if style.width > 0 && !style.is_one_line => ", ",
            _ => ",",
        }
    }

    fn line_break(&self) -> &'static str {
        if self.style.is_termcap() { "\\\n\t:" } else { "\n\t" }
    }

    fn break_with(&mut self, line_break: &str) {
        self.trim_spaces();
        self.text.extend(line_break.bytes());
        self.column_before_break = std::mem::replace(&mut self.column, INDENT);
    }

    fn break_line(&mut self) {
        self.break_with(self.line_break());
    }

    /// Each kind of capability starts on a new line.
    pub fn start_group(&mut self) {
        if self.column != INDENT && !self.style.is_one_line {
            self.break_line();
        }
    }

    fn overflows(&self, length: usize) -> bool {
        self.column + (length + self.separator().len()) as i32 > self.style.width
    }

    fn make_room(&mut self, field: &[u8]) {
        if self.column > INDENT && self.overflows(field.len()) {
            self.break_line();
        }
    }

    /// Adds a field that `-W` must not cut, because it is commented out.
    pub fn add_whole(&mut self, field: &[u8]) {
        self.make_room(field);
        self.text.extend(field);
        self.text.extend(self.separator().bytes());
        self.column += field.len() as i32;
    }

    pub fn add(&mut self, field: &[u8]) {
        self.make_room(field);
        if self.style.cuts_long_fields && self.overflows(field.len()) {
            // Termcap's `name=` stays whole, and the pieces of its value line up after it.
            let value_start = field.iter().position(|&byte| byte == b'=').map_or(0, |at| at + 1);
            let is_termcap = self.style.is_termcap();
            let (name, rest) = field.split_at(if is_termcap { value_start } else { 0 });
            self.text.extend(name);
            self.column += name.len() as i32;
            let has_margin = !is_termcap && value_start > 0;
            let margin = if has_margin { value_start as i32 } else { self.column - INDENT };
            return self.add_in_pieces(
                rest,
                margin.clamp(0, INDENT),
                if name.is_empty() { 0 } else { 3 },
            );
        }
        self.add_whole(field);
    }

    /// The first piece follows `taken` columns, and each later one `margin` spaces.
    fn add_in_pieces(&mut self, field: &[u8], margin: i32, taken: i32) {
        let field = field.split(|&byte| byte == b' ').collect::<Vec<_>>().join(&b"\\s"[..]);
        let width = self.style.width.max(MIN_CUT_WIDTH);
        let line_break = if self.style.is_termcap() { "\\\n\t " } else { self.line_break() };
        let mut done = 0;
        // A field that `-f` has laid out is left as it is.
        let is_laid_out = field.contains(&b'\n');
        while done < field.len() {
            let left = field.len() - done;
            let mut size = left;
            if !is_laid_out && self.column + (left + self.separator().len()) as i32 > width {
                let room = if done > 0 { width - margin } else { width - taken };
                size = cut_point(&field[done..], left.min(room as usize));
            }
            if done > 0 {
                self.text.extend(std::iter::repeat_n(b' ', margin as usize));
            }
            self.text.extend(&field[done..][..size]);
            done += size;
            if done < field.len() {
                self.break_with(line_break);
            }
        }
        self.text.extend(self.separator().bytes());
        self.break_line();
    }

    fn trim_spaces(&mut self) {
        while self.text.pop_if(|byte| *byte == b' ').is_some() {}
    }

    /// Takes back a line break that no field has followed.
    pub fn trim_break(&mut self) {
        if let Some(text) = self.text.strip_suffix(self.line_break().as_bytes()) {
            self.text.truncate(text.len());
            self.column = self.column_before_break;
            if !self.style.is_termcap() {
                self.text.push(b' ');
            }
        }
    }

    pub fn finish(mut self) -> Vec<u8> {
        // As in ncurses, white space at the end of the last value takes the separator with it.
        let separator = self.separator().as_bytes()[0];
        for at in (1..self.text.len()).rev() {
            match self.text[at] {
                b' ' | b'\t' | b'\n' => self.text.truncate(at),
                b'\\' if self.style.is_termcap() => self.text.truncate(at),
                byte if byte == separator && self.text[at - 1] != b'\\' => {
                    self.text.truncate(at + 1)
                }
                _ => break,
            }
        }
        self.text
    }
}

/// Where to cut `text`, at `size` or just before, so as not to split an escape or a `%` code.
fn cut_point(text: &[u8], size: usize) -> usize {
    let piece = &text[..size];
    let last_mark = piece.iter().rposition(|byte| !byte.is_ascii_alphanumeric());
    let escape = last_mark.filter(|&at| at > 0 && text[at] == b'\\');
    let escape = escape.map(|at| at - usize::from(text[at - 1] == b'\\'));
    let code = piece.iter().rposition(|&byte| byte == b'%').filter(|&at| {
        let length = match &text[at + 1..] {
            [b'{', rest @ ..] => 3 + rest.iter().take_while(|&&byte| byte != b'}').count(),
            [b'\'', ..] => 4,
            [b'p' | b'P' | b'g', ..] => 3,
            _ => 2,
        };
        at + length > size
    });
    escape.or(code).filter(|&at| at > 0).unwrap_or(size)
}
