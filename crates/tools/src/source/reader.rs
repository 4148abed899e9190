//! Hands out a source's bytes one at a time, without comment lines or indentation.

use super::report::Report;

const TAB_WIDTH: usize = 8;
/// What indentation becomes when it is pasted from a web page.
const NO_BREAK_SPACE: &[u8] = "\u{a0}".as_bytes();

pub struct Reader<'a> {
    text: &'a [u8],
    position: usize,
    /// Where the current line starts.
    pub line_start: usize,
    /// Where the last line that held part of an entry ends.
    pub content_end: usize,
    is_line_over: bool,
    pub report: Report,
}

impl<'a> Reader<'a> {
    /// Every line of `text`, the last too, must end with a newline.
    pub fn new(text: &'a [u8], report: Report) -> Self {
        Self { text, position: 0, line_start: 0, content_end: 0, is_line_over: true, report }
    }

    /// The column of the byte last read, counted from one.
    pub fn column(&self) -> usize {
        self.report.column.unwrap_or_default()
    }

    /// What is still unread on the current line, with its newline.
    pub fn rest_of_line(&self) -> &'a [u8] {
        if self.is_line_over { &[] } else { &self.text[self.position..self.content_end] }
    }

    /// Moves to the next line that is not a comment.
    fn start_line(&mut self) -> Option<()> {
        loop {
            let rest = &self.text[self.position..];
            let length = rest.iter().position(|&byte| byte == b'\n')? + 1;
            self.report.line += 1;
            self.line_start = self.position;
            if rest[0] == b'#' {
                self.position += length;
                continue;
            }
            let mut column = 0;
            loop {
                let (width, size) = match &self.text[self.position..] {
                    [b' ', ..] => (1, 1),
                    [b'\t', ..] => (TAB_WIDTH - column % TAB_WIDTH, 1),
                    rest if rest.starts_with(NO_BREAK_SPACE) => (1, NO_BREAK_SPACE.len()),
                    _ => break,
                };
                column += width;
                self.position += size;
            }
            self.report.column = Some(column);
            self.content_end = self.line_start + length;
            self.is_line_over = false;
            return Some(());
        }
    }

    pub fn next(&mut self) -> Option<u8> {
        if self.is_line_over {
            self.start_line()?;
        }
        let byte = self.text[self.position];
        self.position += 1;
        self.report.column = Some(self.column() + 1);
        self.is_line_over = byte == b'\n';
        Some(byte)
    }

    /// Takes back the byte last read.
    pub fn back(&mut self) {
        self.position -= 1;
        self.report.column = Some(self.column().saturating_sub(1));
        self.is_line_over = false;
    }
}
