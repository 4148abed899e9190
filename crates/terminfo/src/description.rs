//! What one terminal can do.

use std::cell::Cell;

use super::capability::{Flag, Kind, Number, Text, cap};

/// Where a string lies in [`Description::table`]. A NUL follows it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Span {
    pub start: u16,
    pub end: u16,
}

/// Each list holds all the standard capabilities, then the extended ones. The cells are for the
/// few that change while a description is shared: the size, what `filter` takes away, and what
/// `tgetent` derives.
#[derive(Debug)]
pub struct Description {
    pub table: Vec<u8>,
    pub names: Span,
    pub flags: Vec<Cell<bool>>,
    /// Negative if absent or cancelled.
    pub numbers: Vec<Cell<i32>>,
    pub texts: Vec<Cell<Option<Span>>>,
    /// Those of the flags, then of the numbers, then of the strings.
    pub extended_names: Vec<Span>,
}

impl Description {
    /// With empty lists, which must be filled to their standard lengths.
    pub fn named(table: Vec<u8>, names: Span) -> Self {
        let (flags, numbers, texts, extended_names) = Default::default();
        Self { table, names, flags, numbers, texts, extended_names }
    }

    /// The aliases and the long name, separated by `|`.
    pub fn names(&self) -> &[u8] {
        self.bytes(self.names)
    }

    #[inline]
    pub fn flag(&self, flag: Flag) -> bool {
        self.flag_at(flag.0.into())
    }

    #[inline]
    pub fn number(&self, number: Number) -> Option<i32> {
        self.number_at(number.0.into())
    }

    #[inline]
    pub fn text(&self, text: Text) -> Option<&[u8]> {
        self.text_at(text.0.into())
    }

    /// Whether the terminal can insert and delete characters.
    pub fn can_edit_cells(&self) -> bool {
        let has = |text| self.text(text).is_some();
        let has_mode = has(cap::ENTER_INSERT_MODE) && has(cap::EXIT_INSERT_MODE);
        (has(cap::INSERT_CHARACTER) || has(cap::PARM_ICH) || has_mode)
            && (has(cap::DELETE_CHARACTER) || has(cap::PARM_DCH))
    }

    /// Whether the terminal can insert and delete lines.
    pub fn can_edit_lines(&self) -> bool {
        let has = |text| self.text(text).is_some();
        (has(cap::INSERT_LINE) || has(cap::PARM_INSERT_LINE))
            && (has(cap::DELETE_LINE) || has(cap::PARM_DELETE_LINE))
    }

    pub fn extended_flag(&self, name: &str) -> bool {
        self.find_extended(Kind::Flag, name.as_bytes()).is_some_and(|index| self.flag_at(index))
    }

    pub fn extended_number(&self, name: &str) -> Option<i32> {
        self.number_at(self.find_extended(Kind::Number, name.as_bytes())?)
    }

    pub fn extended_text(&self, name: &str) -> Option<&[u8]> {
        self.text_at(self.find_extended(Kind::Text, name.as_bytes())?)
    }

    /// Names and values in file order, absent ones included.
    pub fn extended_texts(&self) -> impl Iterator<Item = (&[u8], Option<&[u8]>)> {
        let names = self.extended_names_of(Kind::Text).iter().zip(Kind::Text.count()..);
        names.map(|(&name, index)| (self.bytes(name), self.text_at(index)))
    }

    /// The index of the standard or extended capability with this terminfo name.
    pub fn find(&self, kind: Kind, name: &[u8]) -> Option<usize> {
        kind.find(name).or_else(|| self.find_extended(kind, name))
    }

    /// The index of the capability whose termcap name is the first two bytes of `name`.
    pub fn find_termcap(&self, kind: Kind, name: &[u8]) -> Option<usize> {
        let code = name.first_chunk()?;
        kind.find_termcap(*code).or_else(|| self.find_extended(kind, code))
    }

    #[inline]
    pub fn flag_at(&self, index: usize) -> bool {
        self.flags.get(index).is_some_and(Cell::get)
    }

    #[inline]
    pub fn number_at(&self, index: usize) -> Option<i32> {
        self.numbers.get(index).map(Cell::get).filter(|&number| number >= 0)
    }

    /// A NUL follows the string in memory.
    #[inline]
    pub fn text_at(&self, index: usize) -> Option<&[u8]> {
        Some(self.bytes(self.texts.get(index)?.get()?))
    }

    pub fn find_extended(&self, kind: Kind, name: &[u8]) -> Option<usize> {
        let mut names = self.extended_names_of(kind).iter();
        Some(kind.count() + names.position(|&span| self.bytes(span).iter().eq(name))?)
    }

    pub fn extended_names_of(&self, kind: Kind) -> &[Span] {
        let (flags, rest) = self.extended_names.split_at(self.flags.len() - Kind::Flag.count());
        let (numbers, texts) = rest.split_at(self.numbers.len() - Kind::Number.count());
        [flags, numbers, texts][kind as usize]
    }

    #[inline]
    pub fn bytes(&self, span: Span) -> &[u8] {
        &self.table[span.start.into()..span.end.into()]
    }

    /// Gives each list just the standard capabilities, those it lacked being absent.
    pub fn fit_standard_lists(&mut self) {
        self.flags.resize(Kind::Flag.count(), Cell::new(false));
        self.numbers.resize(Kind::Number.count(), Cell::new(-1));
        self.texts.resize(Kind::Text.count(), Cell::new(None));
    }

    /// Lays the table out as C programs such as tack expect to walk it: the terminal's names, each
    /// string's value in order, then the extended names, with nothing between but their NULs.
    pub fn repack(&mut self) {
        let length = |span: Span| usize::from(span.end - span.start) + 1;
        let spans = self.texts.iter().filter_map(Cell::get).chain(self.extended_names.clone());
        let size = length(self.names) + spans.map(length).sum::<usize>();
        // Only a damaged file, whose strings overlap, can hold more than a span can count.
        if size > u16::MAX.into() {
            return;
        }
        let old = std::mem::replace(&mut self.table, Vec::with_capacity(size + self.texts.len()));
        let values = self.texts.iter_mut().filter_map(|text| text.get_mut().as_mut());
        for span in [&mut self.names].into_iter().chain(values).chain(&mut self.extended_names) {
            let start = self.table.len() as u16;
            self.table.extend_from_slice(&old[span.start.into()..span.end.into()]);
            *span = Span { start, end: self.table.len() as u16 };
            self.table.push(0);
        }
        // Those who walk it count absent strings too, and so may go this much further.
        self.table.resize(size + self.texts.len(), 0);
    }

    /// Ends each string at its first NUL, which a program may have put there.
    pub fn measure_texts(&self) {
        for slot in &self.texts {
            slot.set(slot.get().map(|span| {
                let length = self.bytes(span).iter().take_while(|&&byte| byte != 0).count();
                Span { end: span.start + length as u16, ..span }
            }));
        }
    }

    /// Puts `replacement` wherever a string has the byte `prototype`.
    pub fn replace_in_texts(&mut self, prototype: u8, replacement: u8) {
        for span in self.texts.iter().filter_map(Cell::get) {
            let text = &mut self.table[span.start.into()..span.end.into()];
            text.iter_mut().filter(|byte| **byte == prototype).for_each(|byte| *byte = replacement);
        }
    }
}
