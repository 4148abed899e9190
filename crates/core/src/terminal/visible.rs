//! The start of a `TERMINAL`, which C reads directly.

use std::cell::Cell;
use std::ffi::c_int;
use std::ptr;

use recurses_terminfo::{Description, Kind, Number, Text};

/// C's `TERMTYPE`, whose numbers are shorts, or `TERMTYPE2`, whose numbers are ints.
#[repr(C)]
struct Header<N> {
    names: *const u8,
    table: *const u8,
    flags: *const Cell<u8>,
    numbers: *const Cell<N>,
    texts: *const Cell<*const u8>,
    extended_table: *const u8,
    extended_names: *const *const u8,
    counts: [u16; 3],
    extended_counts: [u16; 3],
}

/// What the headers point to. These are copies, since some programs write to them.
struct Arrays {
    flags: Vec<Cell<u8>>,
    short_numbers: Vec<Cell<i16>>,
    numbers: Vec<Cell<c_int>>,
    texts: Vec<Cell<*const u8>>,
    extended_names: Vec<*const u8>,
}

/// ncurses keeps its own fields between the headers. Measured in 6.4 to 6.6, they take 616 bytes
/// where a pointer has eight, and 424 where it has four.
const GAP: usize = 232 + 48 * size_of::<usize>();

#[repr(C)]
pub(super) struct Visible {
    /// Read by the capability macros of `term.h`.
    public: Header<i16>,
    gap: [u8; GAP],
    /// Read by the `clear`, `tput`, `tset` and `tabs` of ncurses 6.5 and later.
    private: Header<c_int>,
    arrays: Arrays,
}

fn address(text: Option<&[u8]>) -> *const u8 {
    text.map_or(ptr::null(), <[u8]>::as_ptr)
}

impl Arrays {
    fn header<N>(&self, description: &Description, numbers: &[Cell<N>]) -> Header<N> {
        let first_name = self.extended_names.first();
        let first_value = description.extended_texts().find_map(|(_, value)| value);
        Header {
            names: description.names().as_ptr(),
            table: description.names().as_ptr(),
            flags: self.flags.as_ptr(),
            numbers: numbers.as_ptr(),
            texts: self.texts.as_ptr(),
            extended_table: first_value
                .map(<[u8]>::as_ptr)
                .or(first_name.copied())
                .unwrap_or_default(),
            extended_names: first_name.map_or(ptr::null(), |_| self.extended_names.as_ptr()),
            counts: [self.flags.len(), numbers.len(), self.texts.len()].map(|count| count as u16),
            extended_counts: [Kind::Flag, Kind::Number, Kind::Text]
                .map(|kind| description.extended_names_of(kind).len() as u16),
        }
    }
}

impl Visible {
    pub fn new(description: &Description) -> Self {
        let shorten = |number: i32| number.clamp(i16::MIN.into(), i16::MAX.into()) as i16;
        let text = |index| Cell::new(address(description.text_at(index)));
        let name = |&span| description.bytes(span).as_ptr();
        let arrays = Arrays {
            flags: description.flags.iter().map(|flag| Cell::new(flag.get().into())).collect(),
            short_numbers: description.numbers.iter().map(|n| shorten(n.get()).into()).collect(),
            numbers: description.numbers.clone(),
            texts: (0..description.texts.len()).map(text).collect(),
            extended_names: description.extended_names.iter().map(name).collect(),
        };
        Self {
            public: arrays.header(description, &arrays.short_numbers),
            gap: [0; GAP],
            private: arrays.header(description, &arrays.numbers),
            arrays,
        }
    }

    pub fn set_number(&self, number: Number, value: i32) {
        self.arrays.short_numbers[usize::from(number.0)].set(value as i16);
        self.arrays.numbers[usize::from(number.0)].set(value);
    }

    pub fn set_text(&self, text: Text, value: Option<&[u8]>) {
        self.arrays.texts[usize::from(text.0)].set(address(value));
    }
}
