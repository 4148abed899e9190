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

    /// `cell` as it is stored. A bare space takes the background's character too.
    #[inline]
    pub fn apply(self, cell: Cell) -> Cell {
        select_unpredictable(cell == Cell::BLANK, self.space, self.restyle(cell.with_both_pairs()))
    }

    /// `cell` gains the video attributes, and the pair unless it has its own. It must have come from
    /// [`Cell::with_both_pairs`] or [`Cell::from_chtype`], or have no pair.
    #[inline]
    pub fn restyle(self, cell: Cell) -> Cell {
        let (style, video) = (self.space.style(), Cell(0).with_attrs(self.space.video()));
        Cell(cell.0 | select_unpredictable(cell.full_pair() == 0, style, video).0)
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
