//! A description in a form that can be edited, merged and compared.

mod binary;
mod capability;
pub mod facts;

use std::collections::BTreeMap;
use std::rc::Rc;

pub use capability::{Capability, KINDS};
use recurses_terminfo::{Flag, Kind, Number, Text, cap};

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub enum Value {
    #[default]
    Absent,
    /// Written `name@`: absent, whatever the entries that this one uses may say.
    Cancelled,
    True,
    Number(i32),
    Text(Rc<[u8]>),
}

impl Value {
    pub fn is_present(&self) -> bool {
        !matches!(self, Self::Absent | Self::Cancelled)
    }

    pub fn text(&self) -> Option<&[u8]> {
        if let Self::Text(text) = self { Some(text) } else { None }
    }
}

/// A `use=` field.
#[derive(Clone, Debug)]
pub struct Use {
    pub name: Vec<u8>,
    pub line: usize,
    pub column: usize,
}

#[derive(Clone, Debug, Default)]
pub struct Entry {
    /// The aliases and the long name, separated by `|`.
    pub names: Vec<u8>,
    /// In the order of a compiled file. An extended capability stays listed when it is absent,
    /// because the file keeps its name.
    pub values: BTreeMap<Capability, Value>,
    pub uses: Vec<Use>,
}

impl Entry {
    pub fn primary_name(&self) -> &[u8] {
        self.names.split(|&byte| byte == b'|').next().unwrap_or_default()
    }

    /// The names that the entry is filed under: all but the long name, unless that is alone.
    pub fn aliases(&self) -> impl Iterator<Item = &[u8]> {
        let end = self.names.iter().rposition(|&byte| byte == b'|').unwrap_or(self.names.len());
        self.names[..end].split(|&byte| byte == b'|')
    }

    pub fn long_name(&self) -> Option<&[u8]> {
        Some(&self.names[self.names.iter().rposition(|&byte| byte == b'|')? + 1..])
    }

    pub fn get(&self, capability: &Capability) -> &Value {
        self.values.get(capability).unwrap_or(&Value::Absent)
    }

    pub fn value(&self, capability: impl Into<Capability>) -> &Value {
        self.get(&capability.into())
    }

    pub fn has(&self, capability: impl Into<Capability>) -> bool {
        self.value(capability).is_present()
    }

    /// Whether the entry neither gives nor cancels the capability.
    pub fn omits(&self, capability: impl Into<Capability>) -> bool {
        *self.value(capability) == Value::Absent
    }

    pub fn number(&self, number: Number) -> Option<i32> {
        if let Value::Number(number) = self.value(number) { Some(*number) } else { None }
    }

    pub fn text(&self, text: Text) -> Option<&[u8]> {
        self.value(text).text()
    }

    pub fn set(&mut self, capability: impl Into<Capability>, value: Value) {
        let capability = capability.into();
        if value == Value::Absent && !capability.is_extended() {
            self.values.remove(&capability);
        } else {
            self.values.insert(capability, value);
        }
    }

    pub fn set_flag(&mut self, flag: Flag, is_set: bool) {
        self.set(flag, if is_set { Value::True } else { Value::Absent });
    }

    pub fn set_text(&mut self, text: Text, value: &[u8]) {
        self.set(text, Value::Text(value.into()));
    }

    pub fn remove(&mut self, capability: impl Into<Capability>) {
        self.set(capability, Value::Absent);
    }

    /// Orders the pairs of `acsc` by their first byte, keeping the last of any that repeat.
    pub fn sort_line_drawing(&mut self) {
        let map = self.text(cap::ACS_CHARS).unwrap_or_default();
        if !map.iter().step_by(2).is_sorted_by(|first, second| first < second) {
            let (pairs, odd) = map.as_chunks();
            let sorted: BTreeMap<u8, u8> =
                pairs.iter().map(|&[letter, byte]| (letter, byte)).collect();
            let sorted: Vec<u8> = sorted.into_iter().flat_map(<[u8; 2]>::from).collect();
            self.set_text(cap::ACS_CHARS, &bytes![sorted, odd]);
        }
    }

    /// This entry with all that it takes from `bases`, the entries that its `use=` fields name.
    pub fn merged(&self, bases: &[&Self]) -> Self {
        let mut merged = Self { names: self.names.clone(), ..Self::default() };
        for (layer, is_own) in bases.iter().rev().map(|&base| (base, false)).chain([(self, true)]) {
            for (capability, value) in &layer.values {
                let capability =
                    typed_as_in(capability, value, bases.iter().copied().chain([self]));
                match value {
                    Value::Absent => _ = merged.values.entry(capability).or_default(),
                    Value::Cancelled if !is_own => merged.remove(capability),
                    _ => merged.set(capability, value.clone()),
                }
            }
        }
        merged
    }
}

/// `name@` does not say what kind an extended capability is, so it is read as a string. This gives
/// it the kind that the name has in `others`.
fn typed_as_in<'a>(
    capability: &Capability,
    value: &Value,
    others: impl Iterator<Item = &'a Entry>,
) -> Capability {
    if *value == Value::Cancelled && capability.is_extended() && capability.kind == Kind::Text {
        for other in others {
            let mut retyped =
                [Kind::Flag, Kind::Number].map(|kind| capability.as_kind(kind)).into_iter();
            if let Some(known) = retyped.find(|retyped| other.values.contains_key(retyped)) {
                return known;
            }
        }
    }
    capability.clone()
}
