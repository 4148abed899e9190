//! Which part of the window that is being edited has been drawn in.
//!
//! A field that grows can hold a very long text. Looking only at this part keeps the cost of a key
//! from growing with it.

use std::ops::Range;

/// A part of a window: the rows from `top` up to but not including `bottom`, from column `left` to
/// the right edge.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Area {
    top: i32,
    bottom: i32,
    pub left: i32,
}

impl Area {
    pub const NOTHING: Self = Self { top: i32::MAX, bottom: 0, left: i32::MAX };
    pub const ALL: Self = Self { top: 0, bottom: i32::MAX, left: 0 };

    /// What drawing at a position can change. It may cut a double-width character before it, and a
    /// control character may lead to the next row.
    pub fn around((row, column): (i32, i32)) -> Self {
        Self { top: row.max(0), bottom: row.saturating_add(2), left: (column - 1).max(0) }
    }

    pub fn from_row(row: i32) -> Self {
        Self { top: row.max(0), ..Self::ALL }
    }

    /// The area's rows, cut to a window that has `count` of them.
    pub fn rows(self, count: i32) -> Range<i32> {
        self.top.min(count)..self.bottom.min(count)
    }

    fn include(&mut self, other: Self) {
        *self = Self {
            top: self.top.min(other.top),
            bottom: self.bottom.max(other.bottom),
            left: self.left.min(other.left),
        };
    }
}

/// Three areas, which say what has been drawn since the window was last shown, since it was last
/// read into the field's value, and since it was last loaded from that value.
#[derive(Clone, Copy)]
pub struct Changes {
    pub unshown: Area,
    pub unread: Area,
    pub unloaded: Area,
}

impl Changes {
    pub const ALL: Self = Self { unshown: Area::ALL, unread: Area::ALL, unloaded: Area::ALL };

    pub fn note(&mut self, area: Area) {
        [&mut self.unshown, &mut self.unread, &mut self.unloaded]
            .into_iter()
            .for_each(|it| it.include(area));
    }
}
