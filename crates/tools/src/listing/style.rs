//! The options that shape a listing.

use recurses_terminfo::{Kind, Naming};

use super::escape::Constants;
use crate::entry::Capability;
use crate::entry::facts::Set;

/// `-0` is a width that no entry reaches.
const UNLIMITED_WIDTH: i32 = 65533;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Notation {
    Terminfo,
    /// Terminfo with the C variables' names.
    Variables,
    Termcap,
    /// `tic -N`: terminfo with the obsolete capabilities.
    Literal,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Order {
    File,
    By(Naming),
}

#[derive(Clone)]
pub struct Style {
    pub notation: Notation,
    pub order: Order,
    /// Only these standard capabilities are listed.
    pub subset: Option<&'static Set>,
    pub width: i32,
    pub is_one_line: bool,
    /// `-W`
    pub cuts_long_fields: bool,
    /// `-f`
    pub indents_conditions: bool,
    pub constants: Constants,
    /// `-K`
    pub is_strict: bool,
    /// `-t`
    pub omits_untranslatable: bool,
    /// Whether capabilities are dropped to keep within the size that old libraries read.
    pub is_limited: bool,
    /// `-x`
    pub extended: bool,
    /// `-Q`: 1 prints the compiled entry in hexadecimal, 2 in base 64, and 3 in both.
    pub encodings: i32,
}

impl Default for Style {
    fn default() -> Self {
        Self {
            notation: Notation::Terminfo,
            order: Order::By(Naming::Terminfo),
            subset: None,
            width: 60,
            is_one_line: false,
            cuts_long_fields: false,
            indents_conditions: false,
            constants: Constants::AsStored,
            is_strict: false,
            omits_untranslatable: false,
            is_limited: true,
            extended: false,
            encodings: 0,
        }
    }
}

impl Style {
    /// Takes one of the options that `tic` and `infocmp` share. Returns whether it was one.
    pub fn take_option(&mut self, letter: u8) -> bool {
        match letter {
            b'0' => (self.width, self.is_one_line) = (UNLIMITED_WIDTH, true),
            b'1' => self.width = 0,
            b'f' => self.indents_conditions = true,
            b'G' => self.constants = Constants::Quoted,
            b'g' => self.constants = Constants::Decimal,
            b'T' => self.is_limited = false,
            b't' => self.omits_untranslatable = true,
            b'W' => self.cuts_long_fields = true,
            b'x' => self.extended = true,
            _ => return false,
        }
        true
    }

    pub fn is_termcap(&self) -> bool {
        self.notation == Notation::Termcap
    }

    pub fn naming(&self) -> Naming {
        match self.notation {
            Notation::Terminfo | Notation::Literal => Naming::Terminfo,
            Notation::Variables => Naming::Variable,
            Notation::Termcap => Naming::Termcap,
        }
    }

    /// Whether the capability is one of termcap's obsolete ones, and those are left out.
    pub fn hides(&self, capability: &Capability) -> bool {
        let shows_all = self.order == Order::By(Naming::Variable)
            || self.extended
            || self.notation != Notation::Terminfo;
        !shows_all && capability.terminfo_name().starts_with(b"OT")
    }

    /// Puts standard capabilities in the chosen order. Extended ones stay last.
    pub fn sort(&self, capabilities: &mut [Capability]) {
        if let Order::By(naming) = self.order {
            let standard = capabilities.partition_point(|capability| !capability.is_extended());
            capabilities[..standard]
                .sort_by(|first, second| first.name(naming).cmp(second.name(naming)));
        }
    }

    /// The capabilities of one kind that any of `listed` holds, sorted and without repeats.
    pub fn ordered<'a>(
        &self,
        kind: Kind,
        listed: impl Iterator<Item = &'a Capability>,
    ) -> Vec<Capability> {
        let mut capabilities: Vec<_> =
            listed.filter(|capability| capability.kind == kind).cloned().collect();
        capabilities.sort();
        capabilities.dedup();
        self.sort(&mut capabilities);
        capabilities
    }
}
