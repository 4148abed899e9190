//! Names one capability, standard or extended.

use std::collections::BTreeMap;
use std::rc::Rc;
use std::sync::OnceLock;

use recurses_terminfo::{Flag, Kind, Naming, Number, Text};

pub const KINDS: [Kind; 3] = [Kind::Flag, Kind::Number, Kind::Text];

/// Sorts as a compiled file does: by kind, then standard ones by number, then the rest by name.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Capability {
    pub kind: Kind,
    identity: Identity,
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Identity {
    Standard(u16),
    Extended(Rc<[u8]>),
}

/// The index for each kind and long name. The library has no use for such a table.
fn long_names<'a>() -> &'a BTreeMap<(Kind, &'a [u8]), usize> {
    static TABLE: OnceLock<BTreeMap<(Kind, &[u8]), usize>> = OnceLock::new();
    TABLE.get_or_init(|| {
        let of_kind = |kind: Kind| {
            (0..kind.count())
                .map(move |index| ((kind, kind.name(Naming::Variable, index).as_bytes()), index))
        };
        KINDS.into_iter().flat_map(of_kind).collect()
    })
}

impl Capability {
    pub fn standard(kind: Kind, index: usize) -> Self {
        Self { kind, identity: Identity::Standard(index as u16) }
    }

    pub fn extended(kind: Kind, name: &[u8]) -> Self {
        Self { kind, identity: Identity::Extended(name.into()) }
    }

    pub fn all_standard(kind: Kind) -> impl Iterator<Item = Self> {
        (0..kind.count()).map(move |index| Self::standard(kind, index))
    }

    /// The standard capability of this kind that has the name.
    pub fn find_of_kind(kind: Kind, naming: Naming, name: &[u8]) -> Option<Self> {
        let index = match naming {
            Naming::Terminfo => kind.find(name),
            Naming::Termcap => kind.find_termcap(name.try_into().ok()?),
            Naming::Variable => long_names().get(&(kind, name)).copied(),
        };
        Some(Self::standard(kind, index?))
    }

    pub fn find(naming: Naming, name: &[u8]) -> Option<Self> {
        KINDS.into_iter().rev().find_map(|kind| Self::find_of_kind(kind, naming, name))
    }

    /// Its number among the standard capabilities of its kind.
    pub fn index(&self) -> Option<usize> {
        if let Identity::Standard(index) = self.identity { Some(index.into()) } else { None }
    }

    pub fn is_extended(&self) -> bool {
        self.index().is_none()
    }

    pub fn is(&self, other: impl Into<Self>) -> bool {
        *self == other.into()
    }

    /// The extended capability of another kind that has the same name.
    pub fn as_kind(&self, kind: Kind) -> Self {
        Self::extended(kind, self.terminfo_name())
    }

    pub fn name(&self, naming: Naming) -> &[u8] {
        match &self.identity {
            Identity::Standard(index) => self.kind.name(naming, (*index).into()).as_bytes(),
            Identity::Extended(name) => name,
        }
    }

    pub fn terminfo_name(&self) -> &[u8] {
        self.name(Naming::Terminfo)
    }
}

impl From<Flag> for Capability {
    fn from(flag: Flag) -> Self {
        Self::standard(Kind::Flag, flag.0.into())
    }
}

impl From<Number> for Capability {
    fn from(number: Number) -> Self {
        Self::standard(Kind::Number, number.0.into())
    }
}

impl From<Text> for Capability {
    fn from(text: Text) -> Self {
        Self::standard(Kind::Text, text.0.into())
    }
}
