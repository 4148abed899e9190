//! The text format of `putwin` and `scr_dump`, which is ncurses 6's.
//!
//! After a line with a magic number come `name=value` lines for the fields that are not zero, then
//! `rows:` and a line for each row. In rows, `\{BOLD|C2}` sets the attributes and, if it names one,
//! the pair; `\+` joins a mark to the character before; and `\s`, `\\`, `\ooo`, `\uXXXX` and
//! `\UXXXXXXXX` are characters. A double-width character is written once.

mod read;
mod write;

pub use self::read::read_dump;
use super::Window;
use super::attrs::{self, Attrs};

const MAGIC: &[u8] = b"\x88\x88\x88\x88ncurses";
const ROWS: &str = "rows:";

const ATTRIBUTE_NAMES: [(&str, Attrs); 16] = [
    ("STANDOUT", attrs::STANDOUT),
    ("UNDERLINE", attrs::UNDERLINE),
    ("REVERSE", attrs::REVERSE),
    ("BLINK", attrs::BLINK),
    ("DIM", attrs::DIM),
    ("BOLD", attrs::BOLD),
    ("ALTCHARSET", attrs::ALTCHARSET),
    ("INVIS", attrs::INVIS),
    ("PROTECT", attrs::PROTECT),
    ("HORIZONTAL", attrs::HORIZONTAL),
    ("LEFT", attrs::LEFT),
    ("LOW", attrs::LOW),
    ("RIGHT", attrs::RIGHT),
    ("TOP", attrs::TOP),
    ("VERTICAL", attrs::VERTICAL),
    ("ITALIC", attrs::ITALIC),
];

enum Field<'a> {
    Short(&'a mut i16),
    Int(&'a mut i32),
    Flag(&'a mut bool),
    Attrs(&'a mut Attrs),
    Background,
}

/// The fields of a dump, in its order.
fn fields(window: &mut Window) -> [(&'static str, Field<'_>); 30] {
    use Field::{Attrs, Background, Flag, Int, Short};
    [
        ("_cury", Short(&mut window._cury)),
        ("_curx", Short(&mut window._curx)),
        ("_maxy", Short(&mut window._maxy)),
        ("_maxx", Short(&mut window._maxx)),
        ("_begy", Short(&mut window._begy)),
        ("_begx", Short(&mut window._begx)),
        ("_flags", Short(&mut window._flags)),
        ("_attrs", Attrs(&mut window._attrs)),
        ("_bkgd", Attrs(&mut window._bkgd)),
        ("_notimeout", Flag(&mut window._notimeout)),
        ("_clear", Flag(&mut window._clear)),
        ("_leaveok", Flag(&mut window._leaveok)),
        ("_scroll", Flag(&mut window._scroll)),
        ("_idlok", Flag(&mut window._idlok)),
        ("_idcok", Flag(&mut window._idcok)),
        ("_immed", Flag(&mut window._immed)),
        ("_sync", Flag(&mut window._sync)),
        ("_use_keypad", Flag(&mut window._use_keypad)),
        ("_delay", Int(&mut window._delay)),
        ("_regtop", Short(&mut window._regtop)),
        ("_regbottom", Short(&mut window._regbottom)),
        ("_pad._pad_y", Short(&mut window._pad._pad_y)),
        ("_pad._pad_x", Short(&mut window._pad._pad_x)),
        ("_pad._pad_top", Short(&mut window._pad._pad_top)),
        ("_pad._pad_left", Short(&mut window._pad._pad_left)),
        ("_pad._pad_bottom", Short(&mut window._pad._pad_bottom)),
        ("_pad._pad_right", Short(&mut window._pad._pad_right)),
        ("_yoffset", Short(&mut window._yoffset)),
        ("_bkgrnd", Background),
        ("_color", Int(&mut window._color)),
    ]
}
