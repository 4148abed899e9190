//! Finding words among the columns of a field.

use std::ops::Range;

/// Says for each column of a field whether it is blank, with the rows laid end to end. A forward
/// search that finds nothing returns the column where it started.
pub struct Blanks(pub Vec<bool>);

impl Blanks {
    pub fn len(&self) -> i32 {
        self.0.len() as i32
    }

    pub fn is_blank(&self, column: i32) -> bool {
        self.0.get(column as usize).is_none_or(|&blank| blank)
    }

    fn first(&self, columns: Range<i32>, blank: bool) -> i32 {
        columns.clone().find(|&column| self.is_blank(column) == blank).unwrap_or(columns.start)
    }

    fn after_last(&self, end: i32, blank: bool) -> i32 {
        (0..end).rfind(|&column| self.is_blank(column) == blank).map_or(0, |column| column + 1)
    }

    pub fn text_from(&self, start: i32) -> i32 {
        self.first(start..self.len(), false)
    }

    /// The start of the word after the one at `start`. If there is no further word, the end of the
    /// word at `start`.
    pub fn next_word(&self, start: i32) -> i32 {
        self.text_from(self.first(start..self.len(), true))
    }

    pub fn text_end_before(&self, end: i32) -> i32 {
        self.after_last(end, false)
    }

    pub fn text_end(&self) -> i32 {
        self.text_end_before(self.len())
    }

    /// The start of the word that reaches up to `end`, or `end` if none does.
    pub fn word_start(&self, end: i32) -> i32 {
        self.after_last(end, true)
    }

    pub fn previous_word(&self, from: i32) -> i32 {
        let end = self.text_end_before(from);
        let start = self.word_start(end);
        if end == from { self.word_start(self.text_end_before(start)) } else { start }
    }
}
