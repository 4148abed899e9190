//! The rule for the attributes and pair that a character gets in a window.

use std::hint::select_unpredictable;

use super::{Cell, Window};

/// What a window and its background add to each character that is written there.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Rendition {
    space: Cell,
}

impl Rendition {
    /// That of a new window.
    pub const PLAIN: Self = Self { space: Cell::BLANK };

    /// What a bare space becomes, which has the background's character.
    #[inline]
    pub fn space(self) -> Cell {
        self.space
    }

    /// `cell` as it is stored. It gains the video attributes, and the pair unless it has its own.
    #[inline]
    pub fn apply(self, cell: Cell) -> Cell {
        let styled = match cell.pair() {
            0 => Cell(cell.0 | self.space.style().0),
            pair => cell.with_style(cell.attrs() | self.space.attrs(), pair),
        };
        select_unpredictable(cell == Cell::BLANK, self.space, styled)
    }
}

impl Window {
    /// The window's attributes together with the background's, and its pair or else the background's.
    #[inline]
    pub fn rendition(&self) -> Rendition {
        let pair = select_unpredictable(self.pair() != 0, self.pair(), self.background.pair());
        Rendition { space: self.background.with_style(self._attrs | self.background.attrs(), pair) }
    }

    /// `cell` as it is stored when it is written here.
    #[inline]
    pub fn render(&self, cell: Cell) -> Cell {
        self.rendition().apply(cell)
    }
}
