//! The `REQ_*` codes.

use crate::RequestNames;

pub const NAMES: RequestNames = RequestNames(
    "NEXT_PAGE\0PREV_PAGE\0FIRST_PAGE\0LAST_PAGE\0NEXT_FIELD\0PREV_FIELD\0\
    FIRST_FIELD\0LAST_FIELD\0SNEXT_FIELD\0SPREV_FIELD\0SFIRST_FIELD\0SLAST_FIELD\0LEFT_FIELD\0\
    RIGHT_FIELD\0UP_FIELD\0DOWN_FIELD\0NEXT_CHAR\0PREV_CHAR\0NEXT_LINE\0PREV_LINE\0NEXT_WORD\0\
    PREV_WORD\0BEG_FIELD\0END_FIELD\0BEG_LINE\0END_LINE\0LEFT_CHAR\0RIGHT_CHAR\0UP_CHAR\0\
    DOWN_CHAR\0NEW_LINE\0INS_CHAR\0INS_LINE\0DEL_CHAR\0DEL_PREV\0DEL_LINE\0DEL_WORD\0CLR_EOL\0\
    CLR_EOF\0CLR_FIELD\0OVL_MODE\0INS_MODE\0SCR_FLINE\0SCR_BLINE\0SCR_FPAGE\0SCR_BPAGE\0\
    SCR_FHPAGE\0SCR_BHPAGE\0SCR_FCHAR\0SCR_BCHAR\0SCR_HFLINE\0SCR_HBLINE\0SCR_HFHALF\0\
    SCR_HBHALF\0VALIDATION\0NEXT_CHOICE\0PREV_CHOICE\0",
);

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Way {
    Forward,
    Back,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Goal {
    Adjacent(Way),
    First,
    Last,
}

/// A move to another field.
#[derive(Clone, Copy)]
pub enum Hop {
    Listed(Goal),
    Sorted(Goal),
    InRow(Way),
    OtherRow(Way),
}

/// A move inside the field.
#[derive(Clone, Copy)]
pub enum Motion {
    Character(Way),
    Line(Way),
    Word(Way),
    FieldEnd(Way),
    LineEnd(Way),
    Across(Way),
    Down(Way),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Edit {
    InsertBlank,
    InsertLine,
    DeleteCharacter,
    Backspace,
    DeleteLine,
    DeleteWord,
    ClearToLineEnd,
    ClearToFieldEnd,
    Clear,
}

#[derive(Clone, Copy)]
pub enum Distance {
    One,
    View,
    HalfView,
}

#[derive(Clone, Copy)]
pub enum Request {
    Page(Goal),
    Hop(Hop),
    Move(Motion),
    NewLine,
    Edit(Edit),
    Overwrite(bool),
    Scroll { sideways: bool, distance: Distance, way: Way },
    Validate,
    Choose(Way),
}

impl Way {
    pub fn sign(self) -> i32 {
        if self == Self::Forward { 1 } else { -1 }
    }
}

impl Request {
    pub fn decode(code: i32) -> Option<Self> {
        use Edit::*;
        let number = usize::try_from(code.checked_sub(RequestNames::FIRST_CODE)?).ok()?;
        // Most requests come in pairs of opposites, in one order or the other.
        let ways = [Way::Forward, Way::Back];
        let (way, reverse) = (ways[number % 2], ways[1 - number % 2]);
        let goal = [Goal::Adjacent(way), Goal::Adjacent(way), Goal::First, Goal::Last][number % 4];
        Some(match number {
            0..4 => Self::Page(goal),
            4..8 => Self::Hop(Hop::Listed(goal)),
            8..12 => Self::Hop(Hop::Sorted(goal)),
            12 | 13 => Self::Hop(Hop::InRow(reverse)),
            14 | 15 => Self::Hop(Hop::OtherRow(reverse)),
            16 | 17 => Self::Move(Motion::Character(way)),
            18 | 19 => Self::Move(Motion::Line(way)),
            20 | 21 => Self::Move(Motion::Word(way)),
            22 | 23 => Self::Move(Motion::FieldEnd(reverse)),
            24 | 25 => Self::Move(Motion::LineEnd(reverse)),
            26 | 27 => Self::Move(Motion::Across(reverse)),
            28 | 29 => Self::Move(Motion::Down(reverse)),
            30 => Self::NewLine,
            31..34 => Self::Edit([InsertBlank, InsertLine, DeleteCharacter][number - 31]),
            34..37 => Self::Edit([Backspace, DeleteLine, DeleteWord][number - 34]),
            37..40 => Self::Edit([ClearToLineEnd, ClearToFieldEnd, Clear][number - 37]),
            40 | 41 => Self::Overwrite(number == 40),
            42..54 => {
                let distance = [Distance::One, Distance::View, Distance::HalfView][number / 2 % 3];
                Self::Scroll { sideways: number >= 48, distance, way }
            }
            54 => Self::Validate,
            55 | 56 => Self::Choose(reverse),
            _ => return None,
        })
    }
}
