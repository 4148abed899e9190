//! The standard capabilities: their numbers and their three sets of names.

include!(concat!(env!("OUT_DIR"), "/capabilities.rs"));

/// A standard boolean capability.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Flag(pub u16);

/// A standard numeric capability.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Number(pub u16);

/// A standard string capability.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Text(pub u16);

impl Text {
    /// Such as `key_up`.
    pub const fn long_name(self) -> &'static str {
        Kind::Text.name(Naming::Variable, self.0 as usize)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Kind {
    Flag,
    Number,
    Text,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Naming {
    /// `cursor_address`
    Variable,
    /// `cup`
    Terminfo,
    /// `cm`
    Termcap,
}

impl Kind {
    /// How many standard capabilities are of this kind.
    pub const fn count(self) -> usize {
        [44, 39, 414][self as usize]
    }

    const fn first_row(self) -> usize {
        match self {
            Self::Flag => 0,
            Self::Number => Self::Flag.count(),
            Self::Text => Self::Flag.count() + Self::Number.count(),
        }
    }

    /// A NUL follows the name in memory.
    pub const fn name(self, naming: Naming, index: usize) -> &'static str {
        name_in_row(naming, self.first_row() + index)
    }

    /// The index of the standard capability with this terminfo name.
    pub fn find(self, name: &[u8]) -> Option<usize> {
        self.search(Naming::Terminfo, name)
    }

    /// The index of the standard capability with this termcap name; the later, if two share it.
    pub fn find_termcap(self, code: [u8; 2]) -> Option<usize> {
        self.search(Naming::Termcap, &code)
    }

    fn search(self, naming: Naming, name: &[u8]) -> Option<usize> {
        if name.len() > size_of::<u64>() {
            return None;
        }
        let key = name.iter().fold(0, |key, &byte| key << 8 | u64::from(byte));
        let (table, first) = (usize::from(naming == Naming::Termcap), self.first_row());
        let keys = &SORTED_KEYS[table][first..][..self.count()];
        let place = keys.partition_point(|&other| other < key);
        (keys.get(place)? == &key).then(|| usize::from(SORTED_ROWS[table][first + place]) - first)
    }
}

const fn name_in_row(naming: Naming, row: usize) -> &'static str {
    let starts = &NAME_STARTS[naming as usize];
    NAMES.split_at(starts[row + 1] as usize - 1).0.split_at(starts[row] as usize).1
}
